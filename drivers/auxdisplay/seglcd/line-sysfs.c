// SPDX-License-Identifier: GPL-2.0
/* The files of a line. Each show and store here runs under the picture's lock. */

#include <linux/bitmap.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "glass.h"
#include "line.h"
#include "linedisp.h"
#include "picture.h"
#include "timeout.h"

struct line_attribute {
	struct device_attribute attr;
	seglcd_line_show_t show;
	seglcd_line_store_t store;
};

static const char * const alignments[] = { "left", "right" };
static const char * const overflows[] = { "scroll", "dashes" };

static ssize_t line_attr_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct line_attribute *file = container_of(attr, struct line_attribute, attr);
	unsigned int index;
	struct seglcd_picture *picture = seglcd_linedisp_picture(dev, &index);

	return seglcd_picture_show_line(picture, index, file->show, buf);
}

static ssize_t line_attr_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct line_attribute *file = container_of(attr, struct line_attribute, attr);
	unsigned int index;
	struct seglcd_picture *picture = seglcd_linedisp_picture(dev, &index);

	return seglcd_picture_store_line(picture, index, file->store, buf, count) ?: count;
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

static ssize_t message_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%.*s\n", (int)min_t(size_t, line->len, PAGE_SIZE - 1),
			  line->message);
}

static int message_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	seglcd_line_set_message(line, write);

	return 0;
}
static LINE_ATTR(message, message);

static ssize_t step_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%u\n", line->step_ms);
}

static int step_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	unsigned int ms;

	if (kstrtouint(write->buf, 10, &ms))
		return -EINVAL;

	seglcd_line_set_step(line, write->now, ms);

	return 0;
}
static LINE_ATTR(scroll_step_ms, step);

static void *font_of(const struct seglcd_layout *layout, size_t *size)
{
	if (layout->wiring->num_segments == 7) {
		*size = sizeof(*layout->seg7);
		return layout->seg7;
	}

	*size = sizeof(*layout->seg14);
	return layout->seg14;
}

static ssize_t font_show(const struct seglcd_line *line, char *buf)
{
	size_t size;
	const void *font = font_of(&line->layout, &size);

	memcpy(buf, font, size);

	return size;
}

static int font_store(struct seglcd_line *line, const struct seglcd_write *write)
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

static int align_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	int right = sysfs_match_string(alignments, write->buf);

	if (right < 0)
		return right;

	seglcd_line_set_style(line, write, right, line->dashes);

	return 0;
}
static LINE_ATTR(align, align);

static ssize_t overflow_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflows[line->dashes]);
}

static int overflow_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	int dashes = sysfs_match_string(overflows, write->buf);

	if (dashes < 0)
		return dashes;

	seglcd_line_set_style(line, write, line->right, dashes);

	return 0;
}
static LINE_ATTR(overflow, overflow);

static ssize_t field_show(const struct seglcd_line *line, enum seglcd_field field, char *buf)
{
	return sysfs_emit(buf, "%*pbl\n", line->layout.wiring->num_digits, line->fields[field]);
}

static int field_store(struct seglcd_line *line, enum seglcd_field field,
		       const struct seglcd_write *write)
{
	DECLARE_BITMAP(list, SEGLCD_MAX_DIGITS);

	if (bitmap_parselist(write->buf, list, line->layout.wiring->num_digits))
		return -EINVAL;

	seglcd_line_set_field(line, write, field, list);

	return 0;
}

static ssize_t digits_show(const struct seglcd_line *line, char *buf)
{
	return field_show(line, SEGLCD_FIELD_DIGITS, buf);
}

static int digits_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	return field_store(line, SEGLCD_FIELD_DIGITS, write);
}
static LINE_ATTR(blink_digits, digits);

static ssize_t marks_show(const struct seglcd_line *line, char *buf)
{
	return field_show(line, SEGLCD_FIELD_MARKS, buf);
}

static int marks_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	return field_store(line, SEGLCD_FIELD_MARKS, write);
}
static LINE_ATTR(blink_marks, marks);

static ssize_t restart_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%d\n", line->blink_restart);
}

static int restart_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	return kstrtobool(write->buf, &line->blink_restart);
}
static LINE_ATTR(blink_restart, restart);

static ssize_t timeout_show(const struct seglcd_line *line, char *buf)
{
	return sysfs_emit(buf, "%u\n", line->timeout->ms);
}

static int timeout_store(struct seglcd_line *line, const struct seglcd_write *write)
{
	int ms = seglcd_parse_interval(write->buf);

	if (ms < 0)
		return ms;

	seglcd_timeout_set(line->timeout, write->now, ms);

	return 0;
}
static LINE_ATTR(timeout_ms, timeout);

static struct attribute *line_attrs[] = {
	&line_attr_num_chars.attr.attr,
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
	NULL
};

static umode_t line_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	unsigned int index;
	struct seglcd_picture *picture = seglcd_linedisp_picture(kobj_to_dev(kobj), &index);
	bool seven = picture->glass->lines[index].num_segments == 7;
	struct line_attribute *other_font = seven ? &line_attr_map_seg14 : &line_attr_map_seg7;

	return attr == &other_font->attr.attr ? 0 : attr->mode;
}

const struct attribute_group seglcd_line_group = {
	.attrs = line_attrs,
	.is_visible = line_attr_mode,
};
