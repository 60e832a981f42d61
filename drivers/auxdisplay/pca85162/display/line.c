// SPDX-License-Identifier: GPL-2.0
/*
 * Lines of text. The line-display library supplies the files, the font and the
 * scroll timer. Its buffer is not used: it knows neither marks nor UTF-8, and
 * some versions repeat short text.
 */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>

#include "glass.h"
#include "line-display.h"
#include "line.h"
#include "../pca85162.h"
#include "text.h"

static void pca85162_line_paint(struct pca85162_line *line)
{
	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++) {
		if (line->banks & BIT(bank))
			pca85162_draw_text(line->lcd->picture[bank], &line->layout);
	}
}

/* Draw the message from its start, in the banks that it was written to. */
void pca85162_line_redraw(struct pca85162_line *line)
{
	bool fits = pca85162_text_still(&line->layout, line->head, line->head_len, line->right);

	line->scrolling = !fits && !line->dashes;
	line->pos = 0;
	line->field->start = ktime_get_boottime();

	if (line->scrolling)
		pca85162_text_window(&line->layout, line->head, line->head_len, 0);
	else if (!fits)
		pca85162_text_dashes(&line->layout);

	pca85162_line_paint(line);
}

/* The library calls in the same way for a write and for a tick of its scroll timer. */
static void pca85162_line_follow(struct pca85162_line *line)
{
	const struct linedisp *linedisp = &line->linedisp;
	struct pca85162 *lcd = line->lcd;
	const u8 *text;
	bool written;
	size_t len;

	/* A new message is allocated before the old is freed, and a cleared one never ticks. */
	written = !linedisp->message || linedisp->message != line->message;
	line->message = linedisp->message;

	/* The banner would scroll through believable readings. */
	if (!line->registered)
		return;

	text = (const u8 *)line->message;
	len = text ? pca85162_text_trim(text, linedisp->message_len) : 0;

	if (written) {
		line->banks = lcd->settings.input_banks;
		line->head_len = pca85162_text_head(line->head,
						    pca85162_head_size(line->layout.wiring),
						    text, len);
		pca85162_line_redraw(line);
		pca85162_sign_of_life(lcd);
	} else if (line->scrolling) {
		line->pos = pca85162_text_step(&line->layout, text, len, line->pos);
		pca85162_text_window(&line->layout, text, len, line->pos);
		pca85162_line_paint(line);
		pca85162_changed(lcd);
	}
}

static void pca85162_line_update(struct linedisp *linedisp)
{
	struct pca85162_line *line = dev_to_pca85162_line(&linedisp->dev);

	scoped_guard(spinlock_irqsave, &line->lcd->lock)
		pca85162_line_follow(line);
}

static int pca85162_line_map_type(struct linedisp *linedisp)
{
	struct pca85162_line *line = dev_to_pca85162_line(&linedisp->dev);

	return line->layout.wiring->num_segments == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
}

static const struct linedisp_ops pca85162_linedisp_ops = {
	.get_map_type = pca85162_line_map_type,
	.update = pca85162_line_update,
};

/* The library's device is embedded in the line, and its last user may outlive the binding. */
static void pca85162_line_release(struct device *dev)
{
	dev->type->release(dev);
	kfree(dev_to_pca85162_line(dev));
}

static void pca85162_line_remove(void *data)
{
	struct pca85162_line *line = data;

	sysfs_remove_link(&line->lcd->dev->kobj, line->layout.wiring->name);
	linedisp_unregister(&line->linedisp);
}

static int pca85162_add_line(struct pca85162 *lcd, const struct pca85162_line_wiring *wiring,
			     struct pca85162_field *field)
{
	struct pca85162_line *line;
	u32 *cells;
	int ret;

	cells = devm_kcalloc(lcd->dev, wiring->num_digits, sizeof(*cells), GFP_KERNEL);
	field->digits = devm_bitmap_zalloc(lcd->dev, wiring->num_digits, GFP_KERNEL);
	field->marks = devm_bitmap_zalloc(lcd->dev, wiring->num_digits, GFP_KERNEL);
	if (!cells || !field->digits || !field->marks)
		return -ENOMEM;

	line = kzalloc(struct_size(line, head, pca85162_head_size(wiring)), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	line->lcd = lcd;
	line->field = field;
	line->layout.wiring = wiring;
	line->layout.cells = cells;

	ret = linedisp_register(&line->linedisp, lcd->dev, wiring->num_digits,
				&pca85162_linedisp_ops);
	if (ret) {
		kfree(line);
		return ret;
	}

	line->linedisp.dev.release = pca85162_line_release;

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		line->layout.seg7 = &line->linedisp.map->map.seg7;
		line->layout.seg14 = &line->linedisp.map->map.seg14;
		line->registered = true;
	}

	ret = devm_add_action_or_reset(lcd->dev, pca85162_line_remove, line);
	if (ret)
		return ret;

	/* These files go with the library's device. */
	ret = device_add_group(&line->linedisp.dev, &pca85162_line_group);
	if (ret)
		return ret;

	return sysfs_create_link(&lcd->dev->kobj, &line->linedisp.dev.kobj, wiring->name);
}

int pca85162_add_lines(struct pca85162 *lcd)
{
	int ret;

	for (unsigned int i = 0; i < lcd->glass.num_lines; i++) {
		ret = pca85162_add_line(lcd, &lcd->glass.lines[i], &lcd->fields[i]);
		if (ret)
			return dev_err_probe(lcd->dev, ret, "cannot add the line %s\n",
					     lcd->glass.lines[i].name);
	}

	return 0;
}
