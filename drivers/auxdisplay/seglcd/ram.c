// SPDX-License-Identifier: GPL-2.0
/* The ram file: the picture, a byte for each output. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/sysfs.h>

#include "display.h"
#include "picture.h"

/* sysfs keeps @off and @count within the size of the file. */
static ssize_t ram_read(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t off, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	seglcd_picture_read_ram(&display->picture, (u8 *)buf, off, count);

	return count;
}

static ssize_t ram_write(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	struct seglcd_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	seglcd_picture_write_ram(&display->picture, (u8 *)buf, off, count);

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

/**
 * seglcd_add_ram() - add the ram file
 * @display: the display
 *
 * Return: 0 or an error.
 */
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
