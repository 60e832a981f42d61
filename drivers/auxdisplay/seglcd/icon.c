// SPDX-License-Identifier: GPL-2.0
/* Icons and bar graphs, as LED class devices. */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kconfig.h>
#include <linux/kstrtox.h>
#include <linux/leds.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <uapi/linux/uleds.h>

#include "display.h"
#include "picture.h"
#include "worker.h"

struct seglcd_icon {
	struct led_classdev led;
	struct list_head entry;
	struct seglcd_display *display;
	unsigned int index;	/* among the icons of the glass */
	bool had_trigger;	/* when its brightness was last set */
};

static struct seglcd_icon *to_icon(struct led_classdev *led)
{
	return container_of(led, struct seglcd_icon, led);
}

static void icon_draw(struct seglcd_icon *icon, unsigned long planes, unsigned int level)
{
	seglcd_set_icon(&icon->display->picture, icon->index, planes, level);
	seglcd_update_soon(&icon->display->worker);
}

void seglcd_icon_set_blink(struct seglcd_icon *icon, bool blink)
{
	icon_draw(icon, BIT(SEGLCD_BLINK_PLANE), blink ? UINT_MAX : 0);
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_icon *icon = to_icon(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%d\n", seglcd_icon_blinks(&icon->display->picture, icon->index));
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	bool blink;
	int ret;

	ret = kstrtobool(buf, &blink);
	if (ret)
		return ret;

	seglcd_icon_set_blink(to_icon(dev_get_drvdata(dev)), blink);

	return count;
}
static DEVICE_ATTR_RW(blink);

static struct attribute *icon_attrs[] = {
	&dev_attr_blink.attr,
	NULL
};
ATTRIBUTE_GROUPS(icon);

#ifdef CONFIG_LEDS_TRIGGERS
/* The trigger display-blink lights the icon, and sets its file "blink". */
static int blink_activate(struct led_classdev *led)
{
	seglcd_icon_set_blink(to_icon(led), true);
	led_set_brightness(led, led->brightness ? led->brightness : led->max_brightness);

	return 0;
}

static void blink_deactivate(struct led_classdev *led)
{
	icon_draw(to_icon(led), SEGLCD_BOTH_BANKS | BIT(SEGLCD_BLINK_PLANE), 0);
}

/* Only LEDs of this type are offered the trigger. */
static struct led_hw_trigger_type trigger_type;

static struct led_trigger blink_trigger = {
	.name = "display-blink",
	.activate = blink_activate,
	.deactivate = blink_deactivate,
	.trigger_type = &trigger_type,
};

static void offer_trigger(struct led_classdev *led)
{
	led->trigger_type = &trigger_type;
}

bool seglcd_icon_has_trigger(struct seglcd_icon *icon)
{
	return READ_ONCE(icon->led.trigger);
}

int seglcd_register_trigger(void)
{
	return led_trigger_register(&blink_trigger);
}

void seglcd_unregister_trigger(void)
{
	led_trigger_unregister(&blink_trigger);
}
#else
static void offer_trigger(struct led_classdev *led)
{
}

bool seglcd_icon_has_trigger(struct seglcd_icon *icon)
{
	return false;
}

int seglcd_register_trigger(void)
{
	return 0;
}

void seglcd_unregister_trigger(void)
{
}
#endif

/* Triggers call this from any context, and during suspend. */
static void icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct seglcd_icon *icon = to_icon(led);
	unsigned long banks = READ_ONCE(icon->display->picture.settings.value[SEGLCD_INPUT_BANKS]);
	bool triggered = seglcd_icon_has_trigger(icon);

	/*
	 * A trigger knows nothing of banks, so it draws in both. So does the first call without
	 * one: that is the LED core switching the icon off, after it has taken the trigger away.
	 */
	if (triggered || READ_ONCE(icon->had_trigger))
		banks = SEGLCD_BOTH_BANKS;
	WRITE_ONCE(icon->had_trigger, triggered);

	icon_draw(icon, banks, brightness);
}

/* As a write to the icon's file "brightness" */
void seglcd_icon_set_brightness(struct seglcd_icon *icon, unsigned long brightness)
{
	if (IS_ENABLED(CONFIG_LEDS_CLASS))
		led_set_brightness(&icon->led, min_t(unsigned long, brightness, UINT_MAX));
}

/* By its LED's name after the label and the colons. NULL for none, and -EINVAL if two fit. */
struct seglcd_icon *seglcd_find_icon(struct seglcd_display *display, const char *name)
{
	size_t label_len = strlen(display->label);
	struct seglcd_icon *icon, *found = NULL;

	list_for_each_entry(icon, &display->icons, entry) {
		const char *suffix = dev_name(icon->led.dev) + label_len;

		if (strcmp(name, suffix + strspn(suffix, ":")))
			continue;
		if (found)
			return ERR_PTR(-EINVAL);

		found = icon;
	}

	return found;
}

/* What follows the display's name in the LED's. The LED core would silently cut a long one. */
static int icon_suffix(struct device *dev, struct led_init_data init,
		       char suffix[LED_MAX_NAME_SIZE])
{
	const char *prefix = init.devicename;
	int ret;

	init.devicename = "";
	ret = led_compose_name(dev, &init, suffix);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: cannot name the LED\n", init.fwnode);

	if (strlen(prefix) + strlen(suffix) >= LED_MAX_NAME_SIZE)
		return seglcd_refuse(dev, init.fwnode, "the name %s%s is over %d bytes",
				     prefix, suffix, LED_MAX_NAME_SIZE - 1);

	return 0;
}

/* The LED core takes the trigger away before the files, so a write could attach another. */
static void icon_close(void *data)
{
	struct led_classdev *led = data;

	scoped_guard(mutex, &led->led_access)
		led_sysfs_disable(led);
}

static int add_icon(struct seglcd_display *display, unsigned int index)
{
	const struct seglcd_icon_wiring *wiring = &display->glass.icons[index];
	struct device *dev = display->dev;
	char label[sizeof(":led-65535-3")], suffix[LED_MAX_NAME_SIZE];
	struct led_init_data init = {
		.fwnode = wiring->node,
		.devicename = display->label,
		.devname_mandatory = true,
		.default_label = label,
	};
	struct seglcd_icon *icon;
	u32 most = seglcd_icon_levels(wiring);
	int ret;

	snprintf(label, sizeof(label), ":led-%u-%u", wiring->elements[0] / SEGLCD_MAX_BACKPLANES,
		 wiring->elements[0] % SEGLCD_MAX_BACKPLANES);

	ret = icon_suffix(dev, init, suffix);
	if (ret)
		return ret;

	icon = devm_kzalloc(dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	/* The LED core reads this as well, but too late for the default state. */
	fwnode_property_read_u32(wiring->node, "max-brightness", &most);

	icon->display = display;
	icon->index = index;
	icon->led.max_brightness = most;
	icon->led.brightness = wiring->default_on ? most : 0;
	icon->led.brightness_set = icon_set;
	icon->led.groups = icon_groups;
	offer_trigger(&icon->led);
	icon_set(&icon->led, icon->led.brightness);

	/*
	 * The LED core attaches the node after adding its device, which on removal puts a
	 * software node that it never got. So do what the node is needed for here.
	 */
	if (is_software_node(wiring->node)) {
		init.fwnode = NULL;
		init.default_label = suffix + strlen(":");
		fwnode_property_read_string(wiring->node, "linux,default-trigger",
					    &icon->led.default_trigger);
	}

	ret = devm_led_classdev_register_ext(dev, &icon->led, &init);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: cannot add the LED\n", wiring->node);

	list_add_tail(&icon->entry, &display->icons);

	return devm_add_action_or_reset(dev, icon_close, &icon->led);
}

/* Add an LED for each icon, and draw those that are on by default. */
int seglcd_add_icons(struct seglcd_display *display)
{
	int ret;

	INIT_LIST_HEAD(&display->icons);

	if (!IS_ENABLED(CONFIG_LEDS_CLASS)) {
		if (display->glass.num_icons)
			dev_warn(display->dev,
				 "no LED class in this kernel, so icons have no devices\n");
		return 0;
	}

	for (unsigned int i = 0; i < display->glass.num_icons; i++) {
		ret = add_icon(display, i);
		if (ret)
			return ret;
	}

	return 0;
}
