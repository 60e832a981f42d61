// SPDX-License-Identifier: GPL-2.0
/* Segment LCD library: registering a display, its files in debugfs, sleep and shutdown. */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/init.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "display.h"
#include "seglcd.h"

#define MAX_LABEL	32

static struct dentry *seglcd_debugfs;

static int frame_show(struct seq_file *file, void *unused)
{
	struct seglcd_display *display = file->private;
	unsigned int outputs = display->picture.geometry->outputs;

	u8 *ram __free(kfree) = kcalloc(SEGLCD_BANKS, outputs, GFP_KERNEL);
	if (!ram)
		return -ENOMEM;

	seglcd_peek_glass(&display->picture, ram);
	seq_write(file, ram, outputs);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(frame);

static void remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

static int add_debugfs(struct seglcd_display *display)
{
	struct dentry *dir = debugfs_create_dir(dev_name(display->dev), seglcd_debugfs);

	debugfs_create_file("frame", 0444, dir, display, &frame_fops);
	debugfs_create_u64("updates", 0444, dir, &display->worker.updates);
	debugfs_create_u64("errors", 0444, dir, &display->worker.errors);
	debugfs_create_u64("repairs", 0444, dir, &display->worker.repairs);
	debugfs_create_u64("bytes", 0444, dir, &display->io.bytes);
	display->io.lcd->debugfs = dir;

	return devm_add_action_or_reset(display->dev, remove_debugfs, dir);
}

/* A label becomes a part of file names. */
static bool is_label_char(char c)
{
	return (isascii(c) && isalnum(c)) || c == '-' || c == '_';
}

static int read_label(struct seglcd_display *display)
{
	struct device *dev = display->dev;
	const char *label;
	size_t len = 0;
	int ret;

	display->label = dev_name(dev);
	if (!device_property_present(dev, "label"))
		return 0;

	ret = device_property_read_string(dev, "label", &label);
	if (ret)
		return seglcd_node_error(dev, dev_fwnode(dev), ret, "label is not a string");

	while (is_label_char(label[len]))
		len++;
	if (!len || len > MAX_LABEL || label[len])
		return seglcd_refuse(dev, dev_fwnode(dev),
				     "label is not 1 to %d letters, digits, - and _", MAX_LABEL);

	display->label = devm_kstrdup(dev, label, GFP_KERNEL);

	return display->label ? 0 : -ENOMEM;
}

static int read_retention(struct seglcd_display *display, struct seglcd *lcd)
{
	struct device *dev = display->dev;

	display->retain_suspended = device_property_read_bool(dev, "retain-state-suspended");
	display->retain_shutdown = device_property_read_bool(dev, "retain-state-shutdown");
	if (!display->retain_shutdown)
		return 0;

	if (device_property_present(dev, "clocks"))
		return seglcd_refuse(dev, dev_fwnode(dev),
				     "retain-state-shutdown cannot go with clocks, which a reset may stop");

	/* The system before this one may have left it so. */
	lcd->report.maybe_lit = ~0UL;

	return 0;
}

/* The geometry sizes every buffer, and must have room for one digit. */
static int check_geometry(struct device *dev, const struct seglcd_geometry *geometry)
{
	unsigned int backplanes = geometry->backplanes, outputs = geometry->outputs;

	if (!backplanes || backplanes > SEGLCD_MAX_BACKPLANES ||
	    outputs < DIV_ROUND_UP(BITS_PER_BYTE, backplanes) || outputs > SEGLCD_MAX_OUTPUTS)
		return dev_err_probe(dev, -EINVAL, "cannot drive %u outputs on %u backplanes\n",
				     outputs, backplanes);

	for (unsigned int i = 0; i < geometry->num_blink_rates; i++) {
		if (i >= U8_MAX || !geometry->blink_ms || !geometry->blink_ms[i])
			return dev_err_probe(dev, -EINVAL, "cannot use blink rate %u\n", i + 1);
	}

	return 0;
}

/* Read the firmware's description, and set up the layers from the bottom. Nothing is sent yet. */
static int init_display(struct seglcd_display *display, struct seglcd *lcd)
{
	struct device *dev = display->dev;
	int ret;

	ret = read_label(display);
	if (ret)
		return ret;

	ret = read_retention(display, lcd);
	if (ret)
		return ret;

	/* An external clock changes the geometry. */
	ret = seglcd_io_init(&display->io, dev, lcd);
	if (ret)
		return ret;

	ret = check_geometry(dev, &lcd->geometry);
	if (ret)
		return ret;

	ret = seglcd_parse_glass(dev, &lcd->geometry, &display->glass);
	if (ret)
		return ret;

	ret = seglcd_picture_init(&display->picture, dev, &lcd->geometry, &display->glass);
	if (ret)
		return ret;

	return seglcd_worker_init(&display->worker, &display->picture, &display->io);
}

static void stop_display(struct seglcd_display *display, bool retain, bool suspending)
{
	seglcd_worker_stop(&display->worker);
	if (!retain || !seglcd_worker_retain(&display->worker, suspending))
		seglcd_io_stop(&display->io);
}

static void switch_off(void *display)
{
	stop_display(display, false, false);
}

/**
 * devm_seglcd_register() - make a display of the firmware's description, and switch it on
 * @dev: the device being probed. The library uses its driver data, and an unbind blanks it.
 * @lcd: its operations and geometry, and zero otherwise
 *
 * Return: 0 once the chips show the first frame, or an error.
 */
int devm_seglcd_register(struct device *dev, struct seglcd *lcd)
{
	struct seglcd_display *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->dev = dev;
	dev_set_drvdata(dev, display);

	ret = init_display(display, lcd);
	if (ret)
		return ret;

	/*
	 * Add lines, icons and ram before the chips are started, so that the first frame has their
	 * default states. An unbind then stops the worker first, so it never uses the font of a
	 * line that is gone, and the LED core's last switching off starts no update.
	 */
	ret = seglcd_add_lines(display);
	if (ret)
		return ret;

	ret = seglcd_add_icons(display);
	if (ret)
		return ret;

	ret = seglcd_add_ram(display);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, switch_off, display);
	if (ret)
		return ret;

	ret = seglcd_worker_probe(&display->worker);
	if (ret)
		return ret;

	return add_debugfs(display);
}
EXPORT_SYMBOL_NS_GPL(devm_seglcd_register, "SEGLCD");

void seglcd_shutdown(struct device *dev)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	stop_display(display, display->retain_shutdown, false);
}
EXPORT_SYMBOL_NS_GPL(seglcd_shutdown, "SEGLCD");

/* A dead bus must not keep the system awake, so this cannot fail. */
static int seglcd_suspend(struct device *dev)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	stop_display(display, display->retain_suspended, true);

	return 0;
}

static int seglcd_hibernate(struct device *dev)
{
	seglcd_shutdown(dev);

	return 0;
}

static int seglcd_resume(struct device *dev)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	seglcd_worker_start(&display->worker);

	return 0;
}

const struct dev_pm_ops seglcd_pm_ops = {
	.suspend = seglcd_suspend,
	.resume = seglcd_resume,
	.freeze = seglcd_hibernate,
	.thaw = seglcd_resume,
	.poweroff = seglcd_hibernate,
	.restore = seglcd_resume,
};
EXPORT_SYMBOL_NS_GPL(seglcd_pm_ops, "SEGLCD");

static int __init seglcd_init(void)
{
	int ret;

	ret = seglcd_register_trigger();
	if (ret)
		return ret;

	seglcd_debugfs = debugfs_create_dir("seglcd", NULL);

	return 0;
}

/* Before the drivers, if they are built in */
subsys_initcall(seglcd_init);

static void __exit seglcd_exit(void)
{
	debugfs_remove(seglcd_debugfs);
	seglcd_unregister_trigger();
}
module_exit(seglcd_exit);

MODULE_DESCRIPTION("Segment LCD library");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("LINEDISP");
