// SPDX-License-Identifier: GPL-2.0
/*
 * A line's device and its files. No other file touches the kernel's line-display library.
 *
 * The library gives us the device, its name and the fonts. Its files and its timer are not safe
 * to use: nothing locks its message, so two writers, or a writer and a reader, use freed memory.
 * It also scrolls by bytes, and so ticks for text that fits once marks have joined their digits.
 * So this file reaches into struct linedisp to turn both off, and adds files with the same names
 * and formats that work under the picture's lock.
 */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "line-display.h"
#include "line.h"
#include "picture.h"

struct line_device {
	struct linedisp linedisp;	/* embeds the struct device */
	void (*library_release)(struct device *dev);
	struct seglcd_display *display;
	struct seglcd_line *line;
};

/* A write to one of a line's files */
struct line_write {
	struct seglcd_picture *picture;
	const char *buf;
	size_t count;		/* at most a page */
};

/* A file whose show and store run under the picture's lock. A store returns 0 or an error. */
struct line_attribute {
	struct device_attribute attr;
	ssize_t (*show)(const struct seglcd_line *line, char *buf);
	int (*store)(struct seglcd_line *line, const struct line_write *write);
};

static const char * const alignments[] = { "left", "right" };

static const char * const overflows[] = {
	[SEGLCD_OVERFLOW_AUTO] = "auto",
	[SEGLCD_OVERFLOW_SCROLL] = "scroll",
	[SEGLCD_OVERFLOW_DASHES] = "dashes",
	[SEGLCD_OVERFLOW_MARQUEE] = "marquee",
	[SEGLCD_OVERFLOW_ONCE] = "once",
};

static const char * const states[] = {
	[SEGLCD_WHOLE] = "whole",
	[SEGLCD_SCROLLING] = "scrolling",
	[SEGLCD_CUT] = "cut",
	[SEGLCD_DASHED] = "dashes",
};

static struct line_device *to_line_device(struct device *dev)
{
	return container_of(dev, struct line_device, linedisp.dev);
}

static ssize_t line_attr_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct line_attribute *file = container_of(attr, struct line_attribute, attr);
	struct line_device *device = to_line_device(dev);

	guard(mutex)(&device->display->picture.lock);

	return file->show(device->line, buf);
}

static int line_write(struct seglcd_display *display, struct seglcd_line *line,
		      struct line_attribute *file, const char *buf, size_t count)
{
	struct line_write write = { .picture = &display->picture, .buf = buf, .count = count };
	int ret;

	seglcd_picture_lock(&display->picture);
	ret = file->store(line, &write);
	seglcd_end_write(display);

	return ret;
}

static ssize_t line_attr_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct line_attribute *file = container_of(attr, struct line_attribute, attr);
	struct line_device *device = to_line_device(dev);
	int ret;

	ret = line_write(device->display, device->line, file, buf, count);
	if (ret)
		return ret;

	return count;
}

#define LINE_ATTR(_name, _functions)						\
	struct line_attribute line_attr_##_name = {				\
		.attr = __ATTR(_name, 0644, line_attr_show, line_attr_store),	\
		.show = _functions##_show,					\
		.store = _functions##_store,					\
	}

static ssize_t num_chars_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%u\n", line->layout.wiring->num_digits);
}

static struct line_attribute line_attr_num_chars = {
	.attr = __ATTR(num_chars, 0444, line_attr_show, NULL),
	.show = num_chars_show,
};

static ssize_t state_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%s\n", states[line->sent]);
}

static struct line_attribute line_attr_state = {
	.attr = __ATTR(state, 0444, line_attr_show, NULL),
	.show = state_show,
};

static ssize_t message_show(const struct seglcd_line *line, char *buf)
{
	return seglcd_line_read_message(line, buf, PAGE_SIZE);
}

static int message_store(struct seglcd_line *line, const struct line_write *write)
{
	/* sysfs cuts a longer write down to a page, and the writer would then send the rest. */
	if (write->count >= PAGE_SIZE)
		return -EINVAL;

	seglcd_set_message(write->picture, line, write->buf, write->count);
	seglcd_touch_line(write->picture, line);

	return 0;
}
static LINE_ATTR(message, message);

static ssize_t step_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%u\n", line->step_ms);
}

static int step_store(struct seglcd_line *line, const struct line_write *write)
{
	unsigned int ms;

	if (kstrtouint(write->buf, 10, &ms))
		return -EINVAL;

	seglcd_line_set_step(line, write->picture->now, ms);

	return 0;
}
static LINE_ATTR(scroll_step_ms, step);

static void *font_of(const struct seglcd_layout *layout, size_t *size)
{
	if (layout->wiring->num_segments == 7) {
		*size = sizeof(*layout->font.seg7);
		return layout->font.seg7;
	}

	*size = sizeof(*layout->font.seg14);
	return layout->font.seg14;
}

static ssize_t font_show(const struct seglcd_line *line, char *buf)
{
	size_t size;
	const void *font = font_of(&line->layout, &size);

	memcpy(buf, font, size);

	return size;
}

static int font_store(struct seglcd_line *line, const struct line_write *write)
{
	size_t size;
	void *font = font_of(&line->layout, &size);

	if (write->count != size)
		return -EINVAL;

	memcpy(font, write->buf, size);
	line->redraw = true;

	return 0;
}
static LINE_ATTR(map_seg7, font);
static LINE_ATTR(map_seg14, font);

static ssize_t align_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%s\n", alignments[line->right]);
}

static int align_store(struct seglcd_line *line, const struct line_write *write)
{
	int right = sysfs_match_string(alignments, write->buf);

	if (right < 0)
		return right;

	seglcd_line_set_style(line, right, line->overflow);
	seglcd_touch_line(write->picture, line);

	return 0;
}
static LINE_ATTR(align, align);

static ssize_t overflow_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflows[line->overflow]);
}

static int overflow_store(struct seglcd_line *line, const struct line_write *write)
{
	int overflow = sysfs_match_string(overflows, write->buf);

	if (overflow < 0)
		return overflow;

	seglcd_line_set_style(line, line->right, overflow);
	seglcd_touch_line(write->picture, line);

	return 0;
}
static LINE_ATTR(overflow, overflow);

static ssize_t field_show(const struct seglcd_line *line, enum seglcd_field field, char *buf)
{
	return sysfs_emit(buf, "%*pbl\n", line->layout.wiring->num_digits, line->fields[field]);
}

static int field_store(struct seglcd_line *line, enum seglcd_field field,
		       const struct line_write *write)
{
	DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS);

	if (bitmap_parselist(write->buf, list, line->layout.wiring->num_digits))
		return -EINVAL;

	seglcd_line_set_field(line, field, list);
	seglcd_touch_line(write->picture, line);

	return 0;
}

static ssize_t digits_show(const struct seglcd_line *line, char *buf)
{
	return field_show(line, SEGLCD_FIELD_DIGITS, buf);
}

static int digits_store(struct seglcd_line *line, const struct line_write *write)
{
	return field_store(line, SEGLCD_FIELD_DIGITS, write);
}
static LINE_ATTR(blink_digits, digits);

static ssize_t marks_show(const struct seglcd_line *line, char *buf)
{
	return field_show(line, SEGLCD_FIELD_MARKS, buf);
}

static int marks_store(struct seglcd_line *line, const struct line_write *write)
{
	return field_store(line, SEGLCD_FIELD_MARKS, write);
}
static LINE_ATTR(blink_marks, marks);

static ssize_t restart_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%d\n", line->blink_restart);
}

static int restart_store(struct seglcd_line *line, const struct line_write *write)
{
	return kstrtobool(write->buf, &line->blink_restart);
}
static LINE_ATTR(blink_restart, restart);

static ssize_t timeout_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%u\n", line->timeout.ms);
}

static int timeout_store(struct seglcd_line *line, const struct line_write *write)
{
	int ms = seglcd_parse_interval(write->buf);

	if (ms < 0)
		return ms;

	seglcd_timeout_set(&line->timeout, write->picture->now, ms);

	return 0;
}
static LINE_ATTR(timeout_ms, timeout);

static ssize_t keep_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%d\n", line->keep_in_sleep);
}

static int keep_store(struct seglcd_line *line, const struct line_write *write)
{
	return kstrtobool(write->buf, &line->keep_in_sleep);
}
static LINE_ATTR(keep_in_sleep, keep);

static struct attribute *line_attrs[] = {
	&line_attr_num_chars.attr.attr,
	&line_attr_state.attr.attr,
	&line_attr_message.attr.attr,
	&line_attr_scroll_step_ms.attr.attr,
	&line_attr_map_seg7.attr.attr,
	&line_attr_map_seg14.attr.attr,
	&line_attr_align.attr.attr,
	&line_attr_overflow.attr.attr,
	&line_attr_blink_digits.attr.attr,
	&line_attr_blink_marks.attr.attr,
	&line_attr_blink_restart.attr.attr,
	&line_attr_timeout_ms.attr.attr,
	&line_attr_keep_in_sleep.attr.attr,
	NULL
};

static umode_t line_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	bool seven = to_line_device(kobj_to_dev(kobj))->line->layout.wiring->num_segments == 7;
	struct line_attribute *other_font = seven ? &line_attr_map_seg14 : &line_attr_map_seg7;

	return attr == &other_font->attr.attr ? 0 : attr->mode;
}

static const struct attribute_group line_group = {
	.attrs = line_attrs,
	.is_visible = line_attr_mode,
};

/* Write the string in @property, if the line's node has it, to @file. */
static int line_set_default(struct seglcd_display *display, struct seglcd_line *line,
			    const char *property, struct line_attribute *file, const char *allowed)
{
	struct fwnode_handle *node = line->layout.wiring->node;
	const char *value;
	int ret;

	if (!fwnode_property_present(node, property))
		return 0;

	ret = fwnode_property_read_string(node, property, &value);
	if (!ret && (fwnode_property_string_array_count(node, property) != 1 ||
		     strlen(value) >= SZ_4K))
		ret = -EINVAL;
	if (!ret)
		ret = line_write(display, line, file, value, strlen(value));
	if (ret)
		return seglcd_node_error(display->dev, node, ret, "%s is not %s", property,
					 allowed);

	return 0;
}

static int line_set_defaults(struct seglcd_display *display, struct seglcd_line *line)
{
	int ret;

	ret = line_set_default(display, line, "linux,default-align", &line_attr_align,
			       "left or right");
	if (ret)
		return ret;

	ret = line_set_default(display, line, "linux,default-overflow", &line_attr_overflow,
			       "auto, scroll, dashes, marquee or once");
	if (ret)
		return ret;

	return line_set_default(display, line, "linux,default-message", &line_attr_message,
				"one string of at most 4095 bytes");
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
	struct line_device *device = to_line_device(&linedisp->dev);
	unsigned int segments = device->line->layout.wiring->num_segments;

	device->library_release = linedisp->dev.type->release;
	linedisp->dev.type = &line_device_type;

	/* Without a rate, the library never starts its timer. */
	linedisp->scroll_rate = 0;

	return segments == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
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
	struct line_device *device = data;

	sysfs_remove_link(&device->display->dev->kobj, device->line->layout.wiring->name);
	linedisp_unregister(&device->linedisp);
}

static int line_device_add(struct seglcd_display *display, struct seglcd_line *line)
{
	const struct seglcd_line_wiring *wiring = line->layout.wiring;
	struct line_device *device;
	int ret;

	device = kzalloc_obj(*device);
	if (!device)
		return -ENOMEM;

	device->display = display;
	device->line = line;

	ret = linedisp_register(&device->linedisp, display->dev, wiring->num_digits,
				&line_device_ops);
	if (ret) {
		kfree(device);
		return ret;
	}

	/* Only now: a registration that fails may or may not have released the device. */
	device->linedisp.dev.release = line_device_release;

	/* The line has no files yet, so nothing can be laying it out. */
	line->layout.font.seg7 = &device->linedisp.map->map.seg7;
	line->layout.font.seg14 = &device->linedisp.map->map.seg14;
	if (wiring->num_segments == 7)
		seglcd_font_init(line->layout.font.seg7);
	line->kobj = &device->linedisp.dev.kobj;

	ret = devm_add_action_or_reset(display->dev, line_device_remove, device);
	if (ret)
		return ret;

	/* These files go with the device. */
	ret = device_add_group(&device->linedisp.dev, &line_group);
	if (ret)
		return ret;

	return sysfs_create_link(&display->dev->kobj, line->kobj, wiring->name);
}

/* Add a device for each line, and a link to it by the line's name. */
int seglcd_add_lines(struct seglcd_display *display)
{
	int ret;

	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		struct seglcd_line *line = &display->picture.lines[i];

		ret = line_set_defaults(display, line);
		if (ret)
			return ret;

		ret = line_device_add(display, line);
		if (ret)
			return dev_err_probe(display->dev, ret, "cannot add the line %s\n",
					     display->glass.lines[i].name);
	}

	return 0;
}
