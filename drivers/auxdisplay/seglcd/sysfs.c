// SPDX-License-Identifier: GPL-2.0
/* The files of a display. Documentation/ABI/testing/sysfs-driver-pca85162 describes them. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "picture.h"
#include "seglcd.h"
#include "worker.h"

#define MIN_BLINK_MS	50
#define MAX_BLINK_MS	60000
#define MIN_INTERVAL_MS	100
#define MAX_INTERVAL_MS	3600000

/* A control file. A write waits until the chips have the new value. */
struct control_attribute {
	struct device_attribute attr;
	enum seglcd_setting setting;
	bool is_boolean;
	unsigned int least, most;	/* of any other */
	const char * const *names;	/* of its values from @least on, or NULL for numbers */
};

static ssize_t control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct control_attribute *file = container_of(attr, struct control_attribute, attr);
	struct seglcd_display *display = dev_get_drvdata(dev);
	unsigned int value = seglcd_get_settings(&display->picture).value[file->setting];

	if (file->names)
		return sysfs_emit(buf, "%s\n", file->names[value - file->least]);

	return sysfs_emit(buf, "%u\n", value);
}

/* Returns the value, or -EINVAL. */
static int control_parse(const struct control_attribute *file, const char *buf)
{
	unsigned int value;
	int index;
	bool on;

	if (file->is_boolean)
		return kstrtobool(buf, &on) ? -EINVAL : on;

	if (file->names) {
		index = __sysfs_match_string(file->names, file->most - file->least + 1, buf);
		return index < 0 ? index : file->least + index;
	}

	if (kstrtouint(buf, 10, &value) || value < file->least || value > file->most)
		return -EINVAL;

	return value;
}

static ssize_t control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct control_attribute *file = container_of(attr, struct control_attribute, attr);
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ret;

	ret = control_parse(file, buf);
	if (ret < 0)
		return ret;

	ret = seglcd_change_setting(&display->worker, file->setting, ret);
	if (ret)
		return ret;

	return count;
}

#define CONTROL_ATTR(_name, _setting, ...)					\
	struct control_attribute control_attr_##_name = {			\
		.attr = __ATTR(_name, 0644, control_show, control_store),	\
		.setting = _setting,						\
		__VA_ARGS__							\
	}

static const char * const blink_modes[] = { "normal", "alternate" };
static const char * const input_banks[] = { "0", "1", "both" };

static CONTROL_ATTR(enable, SEGLCD_ENABLE, .is_boolean = true);
static CONTROL_ATTR(lamp_test, SEGLCD_LAMP_TEST, .is_boolean = true);
static CONTROL_ATTR(blink, SEGLCD_BLINK, .is_boolean = true);
static CONTROL_ATTR(blink_period_ms, SEGLCD_BLINK_PERIOD_MS, .least = MIN_BLINK_MS,
		    .most = MAX_BLINK_MS);
static CONTROL_ATTR(blink_mode, SEGLCD_BLINK_ALTERNATE, .most = 1, .names = blink_modes);
static CONTROL_ATTR(input_bank, SEGLCD_INPUT_BANKS, .least = 1, .most = SEGLCD_BOTH_BANKS,
		    .names = input_banks);
static CONTROL_ATTR(output_bank, SEGLCD_OUTPUT_BANK, .most = SEGLCD_BANKS - 1);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct seglcd_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", display->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t blink_hw_periods_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	const struct seglcd_display *display = dev_get_drvdata(dev);
	const struct seglcd_geometry *geometry = display->picture.geometry;
	int len = 0;

	for (unsigned int i = 0; i < geometry->num_blink_rates; i++)
		len += sysfs_emit_at(buf, len, "%s%u", i ? " " : "", geometry->blink_ms[i]);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(blink_hw_periods_ms);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	bool sync;
	int ret;

	if (kstrtobool(buf, &sync) || !sync)
		return -EINVAL;

	/* This is a sign of life for the display's timeout, but not for those of its lines. */
	seglcd_picture_lock(&display->picture);
	display->picture.timeout.written = display->picture.now;
	seglcd_end_write(display);

	ret = seglcd_sync(&display->worker);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t update_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ret;

	ret = seglcd_write_update(display, buf, count);
	if (ret)
		return ret;

	/* It has been taken, so it must not start again after a sleep: its values would be old. */
	ret = seglcd_sync(&display->worker);
	if (ret && ret != -ERESTARTNOINTR)
		return ret;

	return count;
}
static DEVICE_ATTR_WO(update);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", READ_ONCE(display->worker.pace.failing) ? "failed" : "ok");
}
static DEVICE_ATTR_RO(status);

/* The value of refresh_ms or of a timeout_ms: milliseconds, 0 for off, or -EINVAL */
int seglcd_parse_interval(const char *buf)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || (ms && ms < MIN_INTERVAL_MS) || ms > MAX_INTERVAL_MS)
		return -EINVAL;

	return ms;
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->worker.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ms = seglcd_parse_interval(buf);

	if (ms < 0)
		return ms;

	seglcd_set_refresh(&display->worker, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->picture.lock);

	return sysfs_emit(buf, "%u\n", display->picture.timeout.ms);
}

static ssize_t timeout_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ms = seglcd_parse_interval(buf);

	if (ms < 0)
		return ms;

	seglcd_picture_lock(&display->picture);
	seglcd_timeout_set(&display->picture.timeout, display->picture.now, ms);
	seglcd_end_write(display);

	return count;
}
static DEVICE_ATTR_RW(timeout_ms);

static struct attribute *seglcd_attrs[] = {
	&dev_attr_label.attr,
	&control_attr_enable.attr.attr,
	&control_attr_lamp_test.attr.attr,
	&control_attr_blink.attr.attr,
	&control_attr_blink_period_ms.attr.attr,
	&dev_attr_blink_hw_periods_ms.attr,
	&control_attr_blink_mode.attr.attr,
	&control_attr_input_bank.attr.attr,
	&control_attr_output_bank.attr.attr,
	&dev_attr_sync.attr,
	&dev_attr_update.attr,
	&dev_attr_status.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_timeout_ms.attr,
	NULL
};

static const struct attribute_group seglcd_group = {
	.attrs = seglcd_attrs,
};

const struct attribute_group *seglcd_groups[] = {
	&seglcd_group,
	NULL
};
EXPORT_SYMBOL_NS_GPL(seglcd_groups, "SEGLCD");

/* sysfs keeps @off and @count within the size of the file. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t off, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	seglcd_read_ram(&display->picture, (u8 *)buf, off, count);

	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	seglcd_write_ram(&display->picture, (const u8 *)buf, off, count);
	seglcd_update_soon(&display->worker);

	return count;
}

static BIN_ATTR_RW(ram, 0);

/* A display's copy of that attribute. It cannot be const, since it holds the file's size. */
struct ram_file {
	struct device *dev;
	typeof(bin_attr_ram) attr;
};

static void ram_remove(void *data)
{
	struct ram_file *ram = data;

	device_remove_bin_file(ram->dev, &ram->attr);
}

int seglcd_add_ram(struct seglcd_display *display)
{
	struct ram_file *ram;
	int ret;

	ram = devm_kzalloc(display->dev, sizeof(*ram), GFP_KERNEL);
	if (!ram)
		return -ENOMEM;

	ram->dev = display->dev;
	ram->attr = bin_attr_ram;
	ram->attr.size = display->picture.geometry->outputs;
	sysfs_bin_attr_init(&ram->attr);

	ret = device_create_bin_file(ram->dev, &ram->attr);
	if (ret)
		return ret;

	return devm_add_action_or_reset(ram->dev, ram_remove, ram);
}
