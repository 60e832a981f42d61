// SPDX-License-Identifier: GPL-2.0
/* The ram file: the picture, a byte for each output. */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../pca85162.h"

/* sysfs keeps @off and @count within the size of the file. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t off, size_t count)
{
	struct pca85162 *lcd = dev_get_drvdata(kobj_to_dev(kobj));
	const struct pca85162_settings *settings = &lcd->settings;
	unsigned int bank;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (settings->input_banks == PCA85162_BOTH_BANKS)
			bank = settings->output_bank;
		else
			bank = __ffs(settings->input_banks);

		memcpy(buf, lcd->picture[bank] + off, count);
	}

	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	struct pca85162 *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	for (size_t i = 0; i < count; i++)
		buf[i] &= GENMASK(lcd->cascade.backplanes - 1, 0);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++) {
			if (lcd->settings.input_banks & BIT(bank))
				memcpy(lcd->picture[bank] + off, buf, count);
		}

		pca85162_sign_of_life(lcd);
	}

	return count;
}

static const BIN_ATTR_RW(ram, 0);

static void pca85162_remove_ram(void *data)
{
	struct pca85162 *lcd = data;

	device_remove_bin_file(lcd->dev, &lcd->ram_attr);
}

/* Each display has an attribute of its own, since the size of the file is in it. */
int pca85162_add_ram(struct pca85162 *lcd)
{
	int ret;

	lcd->ram_attr = bin_attr_ram;
	lcd->ram_attr.size = pca85162_outputs(&lcd->cascade);
	sysfs_bin_attr_init(&lcd->ram_attr);

	ret = device_create_bin_file(lcd->dev, &lcd->ram_attr);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, pca85162_remove_ram, lcd);
}
