// SPDX-License-Identifier: GPL-2.0
/* The files of a display. Documentation/ABI/testing/sysfs-driver-pca85162 describes them. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "core.h"

#define MIN_BLINK_MS	50
#define MAX_BLINK_MS	60000
#define MIN_INTERVAL_MS	100
#define MAX_INTERVAL_MS	3600000

static const char * const blink_modes[] = { "normal", "alternate" };
/* Index + 1 is the mask of banks. */
static const char * const input_banks[] = { "0", "1", "both" };

static unsigned int get_setting(struct device *dev, enum seglcd_setting setting)
{
	return seglcd_get_settings(dev_get_drvdata(dev)).value[setting];
}

static int set_setting(struct device *dev, enum seglcd_setting setting, unsigned int value)
{
	return seglcd_change_setting(dev_get_drvdata(dev), setting, value);
}

static int set_flag(struct device *dev, enum seglcd_setting setting, const char *buf)
{
	bool on;

	return kstrtobool(buf, &on) ?: set_setting(dev, setting, on);
}

static int set_number(struct device *dev, enum seglcd_setting setting, const char *buf,
		      unsigned int least, unsigned int most)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value < least || value > most)
		return -EINVAL;

	return set_setting(dev, setting, value);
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
	return set_flag(dev, SEGLCD_ENABLE, buf) ?: count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t lamp_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_LAMP_TEST));
}

static ssize_t lamp_test_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	return set_flag(dev, SEGLCD_LAMP_TEST, buf) ?: count;
}
static DEVICE_ATTR_RW(lamp_test);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_BLINK));
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	return set_flag(dev, SEGLCD_BLINK, buf) ?: count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_period_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_BLINK_PERIOD_MS));
}

static ssize_t blink_period_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return set_number(dev, SEGLCD_BLINK_PERIOD_MS, buf, MIN_BLINK_MS, MAX_BLINK_MS) ?: count;
}
static DEVICE_ATTR_RW(blink_period_ms);

static ssize_t blink_hw_periods_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	const struct seglcd_display *display = dev_get_drvdata(dev);
	const struct seglcd_geometry *geometry = &display->lcd->geometry;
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

	return set_setting(dev, SEGLCD_BLINK_ALTERNATE, index) ?: count;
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

	return set_setting(dev, SEGLCD_INPUT_BANKS, index + 1) ?: count;
}
static DEVICE_ATTR_RW(input_bank);

static ssize_t output_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_setting(dev, SEGLCD_OUTPUT_BANK));
}

static ssize_t output_bank_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	return set_number(dev, SEGLCD_OUTPUT_BANK, buf, 0, SEGLCD_BANKS - 1) ?: count;
}
static DEVICE_ATTR_RW(output_bank);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	ktime_t now;
	bool sync;

	if (kstrtobool(buf, &sync) || !sync)
		return -EINVAL;

	/* This is a sign of life for the display's timeout, but not for those of its lines. */
	now = seglcd_begin_write(display);
	seglcd_timeout_restart(&display->picture.live.timeout, now, SEGLCD_BOTH_BANKS);
	seglcd_end_write(display, now);

	return seglcd_sync(display) ?: count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t update_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ret;

	ret = seglcd_write_update(display, buf, count) ?: seglcd_sync(display);

	/* It has been taken. Taking it again after a sleep would pass old values off as new. */
	if (ret == -ERESTARTNOINTR)
		return count;

	return ret ?: count;
}
static DEVICE_ATTR_WO(update);

static ssize_t hold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!seglcd_get_hold(dev_get_drvdata(dev)));
}

static ssize_t hold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	bool hold;

	if (kstrtobool(buf, &hold))
		return -EINVAL;

	seglcd_set_hold(display, hold);
	if (hold)
		return count;

	return seglcd_sync(display) ?: count;
}
static DEVICE_ATTR_RW(hold);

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
	int ms = seglcd_parse_interval(buf);

	if (ms < 0)
		return ms;

	seglcd_set_refresh(dev_get_drvdata(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->picture.lock);

	return sysfs_emit(buf, "%u\n", display->picture.live.timeout.ms);
}

static ssize_t timeout_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(dev);
	int ms = seglcd_parse_interval(buf);
	ktime_t now;

	if (ms < 0)
		return ms;

	now = seglcd_begin_write(display);
	seglcd_timeout_set(&display->picture.live.timeout, now, ms);
	seglcd_end_write(display, now);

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
	&dev_attr_hold.attr,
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
	seglcd_read_ram(dev_get_drvdata(kobj_to_dev(kobj)), (u8 *)buf, off, count);

	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	seglcd_write_ram(dev_get_drvdata(kobj_to_dev(kobj)), (const u8 *)buf, off, count);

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
	ram->attr.size = display->lcd->geometry.outputs;
	sysfs_bin_attr_init(&ram->attr);

	ret = device_create_bin_file(ram->dev, &ram->attr);
	if (ret)
		return ret;

	return devm_add_action_or_reset(ram->dev, ram_remove, ram);
}
