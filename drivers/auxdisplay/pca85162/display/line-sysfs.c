// SPDX-License-Identifier: GPL-2.0
/* The files that a line has besides the library's. */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "glass.h"
#include "line.h"
#include "../pca85162.h"

static const char * const pca85162_alignments[] = { "left", "right" };
static const char * const pca85162_overflows[] = { "scroll", "dashes" };

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_pca85162_line(dev)->layout.wiring->num_digits);
}
static DEVICE_ATTR_RO(num_chars);

static int pca85162_set_style(struct pca85162_line *line, bool *style, int choice)
{
	if (choice < 0)
		return choice;

	scoped_guard(spinlock_irqsave, &line->lcd->lock) {
		/* A redraw takes back what was since written through ram, so only on a change. */
		if (*style != choice) {
			*style = choice;
			pca85162_line_redraw(line);
		}
		line->field->start = ktime_get_boottime();
		pca85162_changed(line->lcd);
	}

	return 0;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", pca85162_alignments[dev_to_pca85162_line(dev)->right]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);
	int choice = sysfs_match_string(pca85162_alignments, buf);

	return pca85162_set_style(line, &line->right, choice) ?: count;
}
static DEVICE_ATTR_RW(align);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", pca85162_overflows[dev_to_pca85162_line(dev)->dashes]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);
	int choice = sysfs_match_string(pca85162_overflows, buf);

	return pca85162_set_style(line, &line->dashes, choice) ?: count;
}
static DEVICE_ATTR_RW(overflow);

static ssize_t pca85162_show_list(struct pca85162_line *line, const unsigned long *list, char *buf)
{
	unsigned int digits = line->layout.wiring->num_digits;
	DECLARE_BITMAP(copy, PCA85162_MAX_DIGITS);

	scoped_guard(spinlock_irqsave, &line->lcd->lock)
		bitmap_copy(copy, list, digits);

	return sysfs_emit(buf, "%*pbl\n", digits, copy);
}

static int pca85162_set_list(struct pca85162_line *line, unsigned long *list, const char *buf)
{
	unsigned int digits = line->layout.wiring->num_digits;
	DECLARE_BITMAP(parsed, PCA85162_MAX_DIGITS);

	if (bitmap_parselist(buf, parsed, digits))
		return -EINVAL;

	scoped_guard(spinlock_irqsave, &line->lcd->lock) {
		bitmap_copy(list, parsed, digits);
		line->field->start = ktime_get_boottime();
		pca85162_changed(line->lcd);
	}

	return 0;
}

static ssize_t blink_digits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);

	return pca85162_show_list(line, line->field->digits, buf);
}

static ssize_t blink_digits_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);

	return pca85162_set_list(line, line->field->digits, buf) ?: count;
}
static DEVICE_ATTR_RW(blink_digits);

static ssize_t blink_marks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);

	return pca85162_show_list(line, line->field->marks, buf);
}

static ssize_t blink_marks_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct pca85162_line *line = dev_to_pca85162_line(dev);

	return pca85162_set_list(line, line->field->marks, buf) ?: count;
}
static DEVICE_ATTR_RW(blink_marks);

static struct attribute *pca85162_line_attrs[] = {
	&dev_attr_num_chars.attr,
	&dev_attr_align.attr,
	&dev_attr_overflow.attr,
	&dev_attr_blink_digits.attr,
	&dev_attr_blink_marks.attr,
	NULL
};

/* Leave out what the library has itself, as newer ones do num_chars. */
static umode_t pca85162_line_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct kernfs_node *existing = sysfs_get_dirent(kobj->sd, attr->name);

	if (!existing)
		return attr->mode;

	sysfs_put(existing);
	return 0;
}

const struct attribute_group pca85162_line_group = {
	.attrs = pca85162_line_attrs,
	.is_visible = pca85162_line_attr_mode,
};
