// SPDX-License-Identifier: GPL-2.0
/*
 * Stand-in for the kernel's line-display library. The driver brings its own files and times its
 * own scrolling, so all that is needed is a device named linedisp.N and a font.
 */
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/string.h>

#include "line-display.h"

static DEFINE_IDA(line_numbers);

static void line_release(struct device *dev)
{
	ida_free(&line_numbers, dev->id);
}

static const struct device_type line_type = {
	.release = line_release,
};

int linedisp_register(struct linedisp *line, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops)
{
	static const SEG14_DEFAULT_MAP(seg14);
	static const SEG7_DEFAULT_MAP(seg7);
	int ret;

	ret = ida_alloc(&line_numbers, GFP_KERNEL);
	if (ret < 0)
		return ret;

	memset(line, 0, sizeof(*line));
	line->map = &line->font;
	line->dev.id = ret;
	line->dev.parent = parent;
	line->dev.type = &line_type;
	device_initialize(&line->dev);

	if (ops->get_map_type(line) == LINEDISP_MAP_SEG7)
		line->font.map.seg7 = seg7;
	else
		line->font.map.seg14 = seg14;

	ret = dev_set_name(&line->dev, "linedisp.%u", line->dev.id);
	if (!ret)
		ret = device_add(&line->dev);
	if (ret)
		put_device(&line->dev);

	return ret;
}

void linedisp_unregister(struct linedisp *line)
{
	device_unregister(&line->dev);
}
