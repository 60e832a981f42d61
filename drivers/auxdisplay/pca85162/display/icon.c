// SPDX-License-Identifier: GPL-2.0
/* Icons and bar graphs, as LED class devices. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "glass.h"
#include "../pca85162.h"

struct pca85162_icon {
	struct led_classdev led;
	struct pca85162 *lcd;
	const struct pca85162_icon_wiring *wiring;
	bool had_trigger;
};

static bool pca85162_has_trigger(struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

/* A max-brightness property lets @brightness exceed the number of elements. */
static void pca85162_icon_paint(struct pca85162_icon *icon, unsigned long banks,
				unsigned int brightness)
{
	unsigned int bank;

	for_each_set_bit(bank, &banks, PCA85162_BANKS)
		pca85162_draw_icon(icon->lcd->picture[bank], icon->wiring, brightness);
}

/* Triggers call this from any context, and during suspend. */
static void pca85162_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct pca85162_icon *icon = container_of(led, struct pca85162_icon, led);
	bool has_trigger = pca85162_has_trigger(led);
	struct pca85162 *lcd = icon->lcd;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		/* The LED core switches an icon off after it has taken the trigger away. */
		if (has_trigger || icon->had_trigger)
			pca85162_icon_paint(icon, PCA85162_BOTH_BANKS, brightness);
		else
			pca85162_icon_paint(icon, lcd->settings.input_banks, brightness);

		icon->had_trigger = has_trigger;
		pca85162_changed(lcd);
	}
}

/* What follows the device's name in the LED's. The LED core would silently cut a long one. */
static int pca85162_icon_suffix(struct pca85162 *lcd, struct led_init_data init,
				char suffix[LED_MAX_NAME_SIZE])
{
	int ret;

	init.devicename = "";
	ret = led_compose_name(lcd->dev, &init, suffix);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "%pfw: cannot name the LED\n", init.fwnode);

	if (strlen(dev_name(lcd->dev)) + strlen(suffix) >= LED_MAX_NAME_SIZE)
		return pca85162_refuse(lcd->dev, init.fwnode, "the name %s%s is over %d bytes",
				       dev_name(lcd->dev), suffix, LED_MAX_NAME_SIZE - 1);

	return 0;
}

/* The LED core takes the trigger away before the files, so a write could attach another. */
static void pca85162_icon_close(void *data)
{
	struct led_classdev *led = data;

	scoped_guard(mutex, &led->led_access)
		led_sysfs_disable(led);
}

static int pca85162_add_icon(struct pca85162 *lcd, const struct pca85162_icon_wiring *wiring)
{
	char label[sizeof(":led-65535-3")], suffix[LED_MAX_NAME_SIZE];
	struct led_init_data init = {
		.fwnode = wiring->node,
		.devicename = dev_name(lcd->dev),
		.devname_mandatory = true,
		.default_label = label,
	};
	struct pca85162_icon *icon;
	u32 most = pca85162_icon_levels(wiring);
	int ret;

	snprintf(label, sizeof(label), ":led-%u-%u", wiring->elements[0] / PCA85162_MAX_BACKPLANES,
		 wiring->elements[0] % PCA85162_MAX_BACKPLANES);

	ret = pca85162_icon_suffix(lcd, init, suffix);
	if (ret)
		return ret;

	icon = devm_kzalloc(lcd->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	/* The LED core reads this as well, but too late for the default state. */
	fwnode_property_read_u32(wiring->node, "max-brightness", &most);

	icon->lcd = lcd;
	icon->wiring = wiring;
	icon->led.max_brightness = most;
	icon->led.brightness = wiring->default_on ? most : 0;
	icon->led.brightness_set = pca85162_icon_set;
	pca85162_icon_set(&icon->led, icon->led.brightness);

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

	ret = devm_led_classdev_register_ext(lcd->dev, &icon->led, &init);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "%pfw: cannot add the LED\n", wiring->node);

	return devm_add_action_or_reset(lcd->dev, pca85162_icon_close, &icon->led);
}

int pca85162_add_icons(struct pca85162 *lcd)
{
	int ret;

	for (unsigned int i = 0; i < lcd->glass.num_icons; i++) {
		ret = pca85162_add_icon(lcd, &lcd->glass.icons[i]);
		if (ret)
			return ret;
	}

	return 0;
}
