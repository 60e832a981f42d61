// SPDX-License-Identifier: GPL-2.0
/*
 * A line's device, from the kernel's line-display library. No other file touches the library.
 *
 * The library gives us the device, its name and the fonts. Its files and its timer are not safe
 * to use: nothing locks its message, so two writers, or a writer and a reader, use freed memory.
 * It also scrolls by bytes, and so ticks for text that fits once marks have joined their digits.
 * So this file reaches into struct linedisp to turn both off, and adds files with the same names
 * and formats that work under the picture's lock.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "display.h"
#include "glass.h"
#include "line-display.h"
#include "linedisp.h"
#include "picture.h"

/**
 * struct line_device - the device of one line
 * @linedisp: the library's part, which embeds the &struct device
 * @library_release: frees what the library has allocated
 * @display: the display
 * @index: which of its lines this is
 */
struct line_device {
	struct linedisp linedisp;
	void (*library_release)(struct device *dev);
	struct seglcd_display *display;
	unsigned int index;
};

static struct line_device *to_line_device(struct device *dev)
{
	return container_of(dev, struct line_device, linedisp.dev);
}

static const struct seglcd_line_wiring *line_device_wiring(const struct line_device *line)
{
	return &line->display->glass.lines[line->index];
}

/**
 * seglcd_linedisp_picture() - find the line behind a device
 * @dev: a line's device
 * @index: gets the line's number
 *
 * Return: the picture that has the line.
 */
struct seglcd_picture *seglcd_linedisp_picture(struct device *dev, unsigned int *index)
{
	struct line_device *line = to_line_device(dev);

	*index = line->index;

	return &line->display->picture;
}

static void line_device_release_library(struct device *dev)
{
	to_line_device(dev)->library_release(dev);
}

/* The library's type, but without its files */
static const struct device_type line_device_type = {
	.release = line_device_release_library,
};

/* This is the library's only call between filling the structure and adding the device. */
static int line_device_map_type(struct linedisp *linedisp)
{
	struct line_device *line = to_line_device(&linedisp->dev);

	line->library_release = linedisp->dev.type->release;
	linedisp->dev.type = &line_device_type;

	/* Without a rate, the library never starts its timer. */
	linedisp->scroll_rate = 0;

	return line_device_wiring(line)->num_segments == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
}

/* Skip the library's greeting, the only call: on a meter, "Linux 6.12" looks like a reading. */
static void line_device_update(struct linedisp *linedisp)
{
}

static const struct linedisp_ops line_device_ops = {
	.get_map_type = line_device_map_type,
	.update = line_device_update,
};

/* The device is embedded, and its last user may outlive the binding. */
static void line_device_release(struct device *dev)
{
	line_device_release_library(dev);
	kfree(to_line_device(dev));
}

static void line_device_remove(void *data)
{
	struct line_device *line = data;

	sysfs_remove_link(&line->display->dev->kobj, line_device_wiring(line)->name);
	linedisp_unregister(&line->linedisp);
}

static int line_device_add(struct seglcd_display *display, unsigned int index)
{
	const struct seglcd_line_wiring *wiring = &display->glass.lines[index];
	struct seglcd_layout *layout = &display->picture.lines[index].layout;
	struct line_device *line;
	int ret;

	line = kzalloc_obj(*line);
	if (!line)
		return -ENOMEM;

	line->display = display;
	line->index = index;

	ret = linedisp_register(&line->linedisp, display->dev, wiring->num_digits,
				&line_device_ops);
	if (ret) {
		kfree(line);
		return ret;
	}

	/* Only now: a registration that fails may or may not have released the device. */
	line->linedisp.dev.release = line_device_release;

	/* The line has no files yet, so nothing can be laying it out. */
	layout->seg7 = &line->linedisp.map->map.seg7;
	layout->seg14 = &line->linedisp.map->map.seg14;

	ret = devm_add_action_or_reset(display->dev, line_device_remove, line);
	if (ret)
		return ret;

	/* These files go with the device. */
	ret = device_add_group(&line->linedisp.dev, &seglcd_line_group);
	if (ret)
		return ret;

	return sysfs_create_link(&display->dev->kobj, &line->linedisp.dev.kobj, wiring->name);
}

/**
 * seglcd_add_lines() - add a device for each line, and a link to it by the line's name
 * @display: the display
 *
 * Return: 0, or an error that has been logged.
 */
int seglcd_add_lines(struct seglcd_display *display)
{
	int ret;

	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		ret = line_device_add(display, i);
		if (ret)
			return dev_err_probe(display->dev, ret, "cannot add the line %s\n",
					     display->glass.lines[i].name);
	}

	return 0;
}
