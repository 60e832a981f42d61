// SPDX-License-Identifier: GPL-2.0
/* The files of a display. Documentation/ABI/testing/sysfs-driver-pca85162 describes them. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "compose.h"
#include "display.h"
#include "picture.h"
#include "update.h"

#define MIN_BLINK_MS	50
#define MAX_BLINK_MS	60000
#define MIN_INTERVAL_MS	100
#define MAX_INTERVAL_MS	3600000

static const char * const blink_modes[] = { "normal", "alternate" };
/* Index + 1 is the mask of banks. */
static const char * const input_banks[] = { "0", "1", "both" };

static struct seglcd_picture *to_picture(struct device *dev)
{
	return &((struct seglcd_display *)dev_get_drvdata(dev))->picture;
}

static struct seglcd_update *to_update(struct device *dev)
{
	return &((struct seglcd_display *)dev_get_drvdata(dev))->update;
}

static unsigned int get_setting(struct device *dev, enum seglcd_setting setting)
{
	return seglcd_picture_settings(to_picture(dev)).value[setting];
}

static int set_flag(struct device *dev, enum seglcd_setting setting, const char *buf)
{
	bool on;

	return kstrtobool(buf, &on) ?: seglcd_update_set(to_update(dev), setting, on);
}

static int set_number(struct device *dev, enum seglcd_setting setting, const char *buf,
		      unsigned int least, unsigned int most)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value < least || value > most)
		return -EINVAL;

	return seglcd_update_set(to_update(dev), setting, value);
}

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
	const unsigned int *ms = to_picture(dev)->geometry->blink_ms;

	return sysfs_emit(buf, "%u %u %u\n", ms[0], ms[1], ms[2]);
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

	return seglcd_update_set(to_update(dev), SEGLCD_BLINK_ALTERNATE, index) ?: count;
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

	return seglcd_update_set(to_update(dev), SEGLCD_INPUT_BANKS, index + 1) ?: count;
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
	bool sync;

	if (kstrtobool(buf, &sync) || !sync)
		return -EINVAL;

	seglcd_picture_sign_of_life(to_picture(dev));

	return seglcd_update_sync(to_update(dev)) ?: count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t hold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!seglcd_picture_hold(to_picture(dev)));
}

static ssize_t hold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	bool hold;

	if (kstrtobool(buf, &hold))
		return -EINVAL;

	seglcd_picture_set_hold(to_picture(dev), hold);
	if (hold)
		return count;

	return seglcd_update_sync(to_update(dev)) ?: count;
}
static DEVICE_ATTR_RW(hold);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool failing = seglcd_update_is_failing(to_update(dev));

	return sysfs_emit(buf, "%s\n", failing ? "failed" : "ok");
}
static DEVICE_ATTR_RO(status);

/**
 * seglcd_parse_interval() - read the value of refresh_ms or of a timeout_ms
 * @buf: what was written
 *
 * Return: milliseconds, 0 for off, or -EINVAL.
 */
int seglcd_parse_interval(const char *buf)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || (ms && ms < MIN_INTERVAL_MS) || ms > MAX_INTERVAL_MS)
		return -EINVAL;

	return ms;
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", seglcd_update_refresh(to_update(dev)));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int ms = seglcd_parse_interval(buf);

	if (ms < 0)
		return ms;

	seglcd_update_set_refresh(to_update(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", seglcd_picture_timeout(to_picture(dev)));
}

static ssize_t timeout_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int ms = seglcd_parse_interval(buf);

	if (ms < 0)
		return ms;

	seglcd_picture_set_timeout(to_picture(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(timeout_ms);

static struct attribute *seglcd_attrs[] = {
	&dev_attr_enable.attr,
	&dev_attr_lamp_test.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_period_ms.attr,
	&dev_attr_blink_hw_periods_ms.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_input_bank.attr,
	&dev_attr_output_bank.attr,
	&dev_attr_sync.attr,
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
