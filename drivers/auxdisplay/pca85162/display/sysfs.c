// SPDX-License-Identifier: GPL-2.0
/* The control files of a display. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../pca85162.h"

#define MIN_BLINK_MS	50
#define MAX_BLINK_MS	60000
#define MIN_INTERVAL_MS	100
#define MAX_INTERVAL_MS	3600000

static const char * const pca85162_blink_modes[] = { "normal", "alternate" };
/* Index + 1 is the mask of banks. */
static const char * const pca85162_input_banks[] = { "0", "1", "both" };

static struct pca85162_settings pca85162_settings(struct device *dev)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);
	struct pca85162_settings settings;

	scoped_guard(spinlock_irqsave, &lcd->lock)
		settings = lcd->settings;

	return settings;
}

/* Have @parse change a copy of the settings, and wait until the chips have taken it. */
static int pca85162_set(struct device *dev, const char *buf,
			int (*parse)(const char *buf, struct pca85162_settings *settings))
{
	struct pca85162 *lcd = dev_get_drvdata(dev);
	struct pca85162_settings settings;

	guard(mutex)(&lcd->update_lock);

	settings = lcd->settings;

	return parse(buf, &settings) ?: pca85162_apply(lcd, &settings);
}

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", pca85162_settings(dev).enable);
}

static int enable_parse(const char *buf, struct pca85162_settings *settings)
{
	return kstrtobool(buf, &settings->enable);
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return pca85162_set(dev, buf, enable_parse) ?: count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", pca85162_settings(dev).blink);
}

static int blink_parse(const char *buf, struct pca85162_settings *settings)
{
	settings->blink_start = ktime_get_boottime();

	return kstrtobool(buf, &settings->blink);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	return pca85162_set(dev, buf, blink_parse) ?: count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_period_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", pca85162_settings(dev).blink_period_ms);
}

static int blink_period_ms_parse(const char *buf, struct pca85162_settings *settings)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms < MIN_BLINK_MS || ms > MAX_BLINK_MS)
		return -EINVAL;

	if (ms != settings->blink_period_ms)
		settings->blink_start = ktime_get_boottime();
	settings->blink_period_ms = ms;
	return 0;
}

static ssize_t blink_period_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return pca85162_set(dev, buf, blink_period_ms_parse) ?: count;
}
static DEVICE_ATTR_RW(blink_period_ms);

static ssize_t blink_hw_periods_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u %u %u\n", pca85162_blink_ms(lcd->clock_hz, 1),
			  pca85162_blink_ms(lcd->clock_hz, 2), pca85162_blink_ms(lcd->clock_hz, 3));
}
static DEVICE_ATTR_RO(blink_hw_periods_ms);

static ssize_t blink_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", pca85162_blink_modes[pca85162_settings(dev).alternate]);
}

static int blink_mode_parse(const char *buf, struct pca85162_settings *settings)
{
	int index = sysfs_match_string(pca85162_blink_modes, buf);

	if (index < 0)
		return index;

	settings->alternate = index;
	return 0;
}

static ssize_t blink_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	return pca85162_set(dev, buf, blink_mode_parse) ?: count;
}
static DEVICE_ATTR_RW(blink_mode);

static ssize_t input_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int index = pca85162_settings(dev).input_banks - 1;

	return sysfs_emit(buf, "%s\n", pca85162_input_banks[index]);
}

static int input_bank_parse(const char *buf, struct pca85162_settings *settings)
{
	int index = sysfs_match_string(pca85162_input_banks, buf);

	if (index < 0)
		return index;

	settings->input_banks = index + 1;
	return 0;
}

static ssize_t input_bank_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	return pca85162_set(dev, buf, input_bank_parse) ?: count;
}
static DEVICE_ATTR_RW(input_bank);

static ssize_t output_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", pca85162_settings(dev).output_bank);
}

static int output_bank_parse(const char *buf, struct pca85162_settings *settings)
{
	if (kstrtou8(buf, 10, &settings->output_bank) || settings->output_bank >= PCA85162_BANKS)
		return -EINVAL;

	return 0;
}

static ssize_t output_bank_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	return pca85162_set(dev, buf, output_bank_parse) ?: count;
}
static DEVICE_ATTR_RW(output_bank);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);
	bool sync;

	if (kstrtobool(buf, &sync) || !sync)
		return -EINVAL;

	scoped_guard(spinlock_irqsave, &lcd->lock)
		pca85162_sign_of_life(lcd);

	guard(mutex)(&lcd->update_lock);

	return pca85162_apply(lcd, &lcd->settings) ?: count;
}
static DEVICE_ATTR_WO(sync);

/* Returns milliseconds, 0 for off, or an error. */
static int pca85162_parse_interval(const char *buf)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || (ms && ms < MIN_INTERVAL_MS) || ms > MAX_INTERVAL_MS)
		return -EINVAL;

	return ms;
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);
	int ms = pca85162_parse_interval(buf);

	if (ms < 0)
		return ms;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (!lcd->refresh_ms)
			lcd->refreshed = ktime_get_boottime();
		WRITE_ONCE(lcd->refresh_ms, ms);
		pca85162_changed(lcd);
	}

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->timeout_ms));
}

static ssize_t timeout_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct pca85162 *lcd = dev_get_drvdata(dev);
	int ms = pca85162_parse_interval(buf);

	if (ms < 0)
		return ms;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		/* On or off starts afresh, but a new length must not revive a dead reading. */
		if (!lcd->timeout_ms || !ms)
			pca85162_sign_of_life(lcd);
		WRITE_ONCE(lcd->timeout_ms, ms);
		pca85162_changed(lcd);
	}

	return count;
}
static DEVICE_ATTR_RW(timeout_ms);

static struct attribute *pca85162_attrs[] = {
	&dev_attr_enable.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_period_ms.attr,
	&dev_attr_blink_hw_periods_ms.attr,
	&dev_attr_blink_mode.attr,
	&dev_attr_input_bank.attr,
	&dev_attr_output_bank.attr,
	&dev_attr_sync.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_timeout_ms.attr,
	NULL
};

static const struct attribute_group pca85162_group = {
	.attrs = pca85162_attrs,
};

const struct attribute_group *pca85162_groups[] = {
	&pca85162_group,
	NULL
};
