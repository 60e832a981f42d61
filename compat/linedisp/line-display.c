// SPDX-License-Identifier: GPL-2.0
/*
 * Stand-in for the kernel's line-display library, with the same files in sysfs.
 * It only keeps the message and the font, and times the scrolling: the driver
 * does the layout.
 */
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "line-display.h"

#define DEFAULT_STEP_MS	500

static DEFINE_IDA(line_numbers);

static struct linedisp *to_line(struct device *dev)
{
	return container_of(dev, struct linedisp, dev);
}

static bool line_scrolls(const struct linedisp *line)
{
	return line->step_ms && line->message_len > line->num_chars;
}

static void line_update(struct linedisp *line)
{
	line->ops->update(line);
	if (line_scrolls(line))
		schedule_delayed_work(&line->step, msecs_to_jiffies(line->step_ms));
}

static void line_step(struct work_struct *work)
{
	line_update(container_of(to_delayed_work(work), struct linedisp, step));
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_line(dev);

	guard(mutex)(&line->lock);

	return sysfs_emit(buf, "%s\n", line->message ?: "");
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct linedisp *line = to_line(dev);
	char *message = NULL;
	size_t len = count;

	if (len && buf[len - 1] == '\n')
		len--;

	guard(mutex)(&line->lock);

	/* While the old one is still allocated, so that the pointers differ. */
	if (len) {
		message = kmemdup_nul(buf, len, GFP_KERNEL);
		if (!message)
			return -ENOMEM;
	}

	cancel_delayed_work_sync(&line->step);
	kfree(line->message);
	line->message = message;
	line->message_len = len;
	line_update(line);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_line(dev);

	guard(mutex)(&line->lock);

	return sysfs_emit(buf, "%u\n", line->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct linedisp *line = to_line(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	guard(mutex)(&line->lock);

	cancel_delayed_work_sync(&line->step);
	line->step_ms = ms;
	if (line_scrolls(line))
		line_update(line);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static size_t font_size(const struct linedisp_map *font)
{
	return font->type == LINEDISP_MAP_SEG7 ? sizeof(font->map.seg7) : sizeof(font->map.seg14);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_line(dev);

	guard(mutex)(&line->lock);

	memcpy(buf, &line->font.map, font_size(&line->font));

	return font_size(&line->font);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct linedisp *line = to_line(dev);

	if (count != font_size(&line->font))
		return -EINVAL;

	guard(mutex)(&line->lock);

	memcpy(&line->font.map, buf, count);

	return count;
}

static struct device_attribute dev_attr_map_seg7 = __ATTR(map_seg7, 0644, font_show, font_store);
static struct device_attribute dev_attr_map_seg14 = __ATTR(map_seg14, 0644, font_show, font_store);

static struct attribute *seg7_attrs[] = {
	&dev_attr_map_seg7.attr,
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};
ATTRIBUTE_GROUPS(seg7);

static struct attribute *seg14_attrs[] = {
	&dev_attr_map_seg14.attr,
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};
ATTRIBUTE_GROUPS(seg14);

static void line_release(struct device *dev)
{
	struct linedisp *line = to_line(dev);

	ida_free(&line_numbers, dev->id);
	mutex_destroy(&line->lock);
	kfree(line->message);
}

static const struct device_type seg7_type = {
	.groups = seg7_groups,
	.release = line_release,
};

static const struct device_type seg14_type = {
	.groups = seg14_groups,
	.release = line_release,
};

static int line_choose_font(struct linedisp *line)
{
	static const SEG14_DEFAULT_MAP(seg14);
	static const SEG7_DEFAULT_MAP(seg7);
	int type = line->ops->get_map_type(line);

	switch (type) {
	case LINEDISP_MAP_SEG7:
		line->font.map.seg7 = seg7;
		line->dev.type = &seg7_type;
		break;
	case LINEDISP_MAP_SEG14:
		line->font.map.seg14 = seg14;
		line->dev.type = &seg14_type;
		break;
	default:
		return type < 0 ? type : -EINVAL;
	}

	line->font.type = type;
	line->map = &line->font;

	return 0;
}

int linedisp_register(struct linedisp *line, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops)
{
	int ret;

	memset(line, 0, sizeof(*line));
	line->ops = ops;
	line->num_chars = num_chars;
	line->step_ms = DEFAULT_STEP_MS;

	ret = line_choose_font(line);
	if (ret)
		return ret;

	ret = ida_alloc(&line_numbers, GFP_KERNEL);
	if (ret < 0)
		return ret;

	mutex_init(&line->lock);
	INIT_DELAYED_WORK(&line->step, line_step);
	line->dev.id = ret;
	line->dev.parent = parent;
	device_initialize(&line->dev);

	ret = dev_set_name(&line->dev, "linedisp.%u", line->dev.id);
	if (!ret)
		ret = device_add(&line->dev);
	if (ret) {
		/* The files may have been there for a moment. */
		cancel_delayed_work_sync(&line->step);
		put_device(&line->dev);
	}

	return ret;
}

void linedisp_unregister(struct linedisp *line)
{
	/* First the files, since a write starts the scrolling. */
	device_del(&line->dev);
	cancel_delayed_work_sync(&line->step);
	put_device(&line->dev);
}
