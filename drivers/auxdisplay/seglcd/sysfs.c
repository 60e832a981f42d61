// SPDX-License-Identifier: GPL-2.0
/* The files of a display. Documentation/ABI/testing/sysfs-driver-pca85162 describes them. */

#include <linux/cleanup.h>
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

static const char * const blink_modes[] = { "normal", "alternate" };
/* Index + 1 is the mask of banks. */
static const char * const input_banks[] = { "0", "1", "both" };

static unsigned int get_setting(struct device *dev, enum seglcd_setting setting)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	return seglcd_get_settings(&display->picture).value[setting];
}

/* These three return what a store of @count bytes does. */
static ssize_t set_setting(struct device *dev, enum seglcd_setting setting, unsigned int value,
			   size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ret;

	ret = seglcd_change_setting(&display->worker, setting, value);
	if (ret)
		return ret;

	return count;
}

static ssize_t set_flag(struct device *dev, enum seglcd_setting setting, const char *buf,
			size_t count)
{
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;

	return set_setting(dev, setting, on, count);
}

static ssize_t set_number(struct device *dev, enum seglcd_setting setting, const char *buf,
			  size_t count, unsigned int least, unsigned int most)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value < least || value > most)
		return -EINVAL;

	return set_setting(dev, setting, value, count);
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct seglcd_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", display->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_ENABLE));
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return set_flag(dev, SEGLCD_ENABLE, buf, count);
}
static DEVICE_ATTR_RW(enable);

static ssize_t lamp_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_LAMP_TEST));
}

static ssize_t lamp_test_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	return set_flag(dev, SEGLCD_LAMP_TEST, buf, count);
}
static DEVICE_ATTR_RW(lamp_test);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_BLINK));
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	return set_flag(dev, SEGLCD_BLINK, buf, count);
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_period_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_BLINK_PERIOD_MS));
}

static ssize_t blink_period_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return set_number(dev, SEGLCD_BLINK_PERIOD_MS, buf, count, MIN_BLINK_MS, MAX_BLINK_MS);
}
static DEVICE_ATTR_RW(blink_period_ms);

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

static ssize_t blink_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", blink_modes[get_setting(dev, SEGLCD_BLINK_ALTERNATE)]);
}

static ssize_t blink_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	int index = sysfs_match_string(blink_modes, buf);

	if (index < 0)
		return index;

	return set_setting(dev, SEGLCD_BLINK_ALTERNATE, index, count);
}
static DEVICE_ATTR_RW(blink_mode);

static ssize_t input_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", input_banks[get_setting(dev, SEGLCD_INPUT_BANKS) - 1]);
}

static ssize_t input_bank_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	int index = sysfs_match_string(input_banks, buf);

	if (index < 0)
		return index;

	return set_setting(dev, SEGLCD_INPUT_BANKS, index + 1, count);
}
static DEVICE_ATTR_RW(input_bank);

static ssize_t output_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_OUTPUT_BANK));
}

static ssize_t output_bank_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	return set_number(dev, SEGLCD_OUTPUT_BANK, buf, count, 0, SEGLCD_BANKS - 1);
}
static DEVICE_ATTR_RW(output_bank);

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
	&dev_attr_enable.attr,
	&dev_attr_lamp_test.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_period_ms.attr,
	&dev_attr_blink_hw_periods_ms.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_input_bank.attr,
	&dev_attr_output_bank.attr,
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
