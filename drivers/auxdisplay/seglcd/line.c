// SPDX-License-Identifier: GPL-2.0
/*
 * Lines of text. A write only stores the message. It is laid out when the picture is next
 * needed, so a flood of writes costs one layout a frame. There is no timer here: the caller
 * passes the time, and asks when the next scroll step is due.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gfp.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "core.h"

#define DEFAULT_STEP_MS	500
/* A time before any write that can matter */
#define LONG_AGO	(KTIME_MIN / 2)

/* The bits of digit @i's cell that blink */
static u32 blinking_bits(const struct seglcd_line *line, unsigned int i)
{
	return (test_bit(i, line->fields[SEGLCD_FIELD_DIGITS]) ? SEGLCD_CELL_SEGMENTS : 0) |
	       (test_bit(i, line->fields[SEGLCD_FIELD_MARKS]) ? SEGLCD_CELL_MARKS : 0);
}

/* Begin a visible phase, if the line has a blinking field and may. */
static void line_restart_blinking(struct seglcd_line *line, ktime_t now)
{
	unsigned int digits = line->layout.wiring->num_digits;

	if (line->blink_restart && (!bitmap_empty(line->fields[SEGLCD_FIELD_DIGITS], digits) ||
				    !bitmap_empty(line->fields[SEGLCD_FIELD_MARKS], digits)))
		line->drawing->blink_start = now;
}

/* A write after a pause is seen at once. Frequent ones must not keep a colon from blinking. */
static void line_touch(struct seglcd_line *line, const struct seglcd_write *write)
{
	unsigned int period_ms = write->settings->value[SEGLCD_BLINK_PERIOD_MS];

	if (!ktime_before(write->now, ktime_add_ms(line->touched, period_ms)))
		line_restart_blinking(line, write->now);

	line->touched = write->now;
}

static void line_paint(struct seglcd_line *line)
{
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (line->banks & BIT(bank))
			seglcd_draw_text(line->drawing->planes[bank], &line->layout);
	}
}

static size_t line_length(const struct seglcd_line *line)
{
	return seglcd_text_trim(line->message, line->len);
}

static void line_step(struct seglcd_line *line, size_t len)
{
	line->pos = seglcd_text_step(&line->layout, line->message, len, line->pos);
	line->steps = line->pos ? line->steps + 1 : 0;
}

/* Go as many digits into the message as the one before had moved, or to its start if shorter. */
static void line_keep_place(struct seglcd_line *line, size_t len, unsigned int steps)
{
	line->steps = 0;
	line->pos = 0;

	while (line->steps < steps) {
		line_step(line, len);
		if (!line->pos)
			break;
	}
}

static void line_lay_out(struct seglcd_line *line, ktime_t now)
{
	bool goes_on = line->scrolling && !line->rewind;
	size_t len = line_length(line);
	bool fits = seglcd_text_still(&line->layout, line->message, len, line->right);

	line->scrolling = !fits && !line->dashes;

	if (line->scrolling) {
		line_keep_place(line, len, goes_on ? line->steps : 0);
		if (!goes_on)
			line->next_step = ktime_add_ms(now, line->step_ms);
		seglcd_text_window(&line->layout, line->message, len, line->pos);
	} else if (!fits) {
		seglcd_text_dashes(&line->layout);
	}
}

/* Bring the drawing up to date with the writes. Returns true if there was text to lay out. */
bool seglcd_line_draw(struct seglcd_line *line, ktime_t now)
{
	unsigned int digits = line->layout.wiring->num_digits;
	u32 changed = 0;

	if (!line->redraw)
		return false;

	memcpy(line->previous, line->layout.cells, digits * sizeof(*line->previous));
	line_lay_out(line, now);
	line_paint(line);
	line->redraw = false;
	line->rewind = false;

	/* A value that is being stepped must not change unseen. */
	for (unsigned int i = 0; i < digits; i++)
		changed |= (line->previous[i] ^ line->layout.cells[i]) & blinking_bits(line, i);
	if (changed)
		line_restart_blinking(line, now);

	return true;
}

/* When a line that has been drawn scrolls next, or KTIME_MAX */
ktime_t seglcd_line_next_step(const struct seglcd_line *line)
{
	return line->scrolling && line->step_ms ? line->next_step : KTIME_MAX;
}

/*
 * Take a scroll step if one is due, and return true then. A line that has fallen behind takes
 * one step only, so that no character goes unseen.
 */
bool seglcd_line_scroll(struct seglcd_line *line, ktime_t now)
{
	size_t len;

	if (ktime_before(now, seglcd_line_next_step(line)))
		return false;

	line->next_step = ktime_add_ms(line->next_step, line->step_ms);
	if (!ktime_after(line->next_step, now))
		line->next_step = ktime_add_ms(now, line->step_ms);

	len = line_length(line);
	line_step(line, len);
	seglcd_text_window(&line->layout, line->message, len, line->pos);
	line_paint(line);

	return true;
}

/* Fill @buf with the message and a newline. printf() takes no precision as long as a large page. */
size_t seglcd_line_read_message(const struct seglcd_line *line, char *buf, size_t size)
{
	size_t len = strnlen((const char *)line->message, min(line->len, size - 1));

	memcpy(buf, line->message, len);
	if (len < size - 1)
		buf[len++] = '\n';

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_read_message);

void seglcd_line_set_message(struct seglcd_line *line, const struct seglcd_write *write)
{
	u8 banks = write->settings->value[SEGLCD_INPUT_BANKS];
	size_t len = write->count;

	/* A bank that this message does not go to keeps the one before. */
	if (line->banks & ~banks)
		seglcd_line_draw(line, write->now);

	/*
	 * Text that is rewritten within a step scrolls on, or 100.5 would be a steady 100. Text
	 * that fits ends the scrolling. If the message before has not been laid out yet, it is
	 * known to fit when it has no more bytes than the line has digits.
	 */
	if (!ktime_before(write->now, ktime_add_ms(line->written, line->step_ms)) ||
	    (line->redraw && line->len <= line->layout.wiring->num_digits))
		line->rewind = true;

	if (len && write->buf[len - 1] == '\n')
		len--;
	memcpy(line->message, write->buf, len);
	line->len = len;
	line->banks = banks;
	line->written = write->now;
	line->redraw = true;

	line_touch(line, write);
	seglcd_timeout_restart(line->timeout, write->now, banks);
	seglcd_timeout_restart(&line->drawing->timeout, write->now, SEGLCD_BOTH_BANKS);
}

void seglcd_line_set_style(struct seglcd_line *line, const struct seglcd_write *write,
			   bool right, bool dashes)
{
	/* A redraw takes back what has been written through ram, so only on a change. */
	if (right != line->right || dashes != line->dashes) {
		line->redraw = true;
		line->rewind = true;
	}

	line->right = right;
	line->dashes = dashes;
	line_touch(line, write);
}

/* Choose the digits whose segments or marks blink. */
void seglcd_line_set_field(struct seglcd_line *line, const struct seglcd_write *write,
			   enum seglcd_field field, const unsigned long *list)
{
	const struct seglcd_line_wiring *wiring = line->layout.wiring;
	u8 *plane = line->drawing->planes[SEGLCD_BLINK_PLANE];

	if (!bitmap_equal(line->fields[field], list, wiring->num_digits)) {
		bitmap_copy(line->fields[field], list, wiring->num_digits);
		line_restart_blinking(line, write->now);
	}

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(plane, &wiring->digits[i], blinking_bits(line, i), U32_MAX);

	line_touch(line, write);
}

void seglcd_line_set_step(struct seglcd_line *line, ktime_t now, unsigned int ms)
{
	if (ms != line->step_ms)
		line->next_step = ktime_add_ms(now, ms);

	line->step_ms = ms;
}

/* Set up a blank line in zeroed memory. It still needs a font. */
int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing,
		     struct seglcd_timeout *timeout)
{
	unsigned int digits = wiring->num_digits;

	line->layout.wiring = wiring;
	line->drawing = drawing;
	line->timeout = timeout;
	line->step_ms = DEFAULT_STEP_MS;
	line->blink_restart = true;
	line->touched = LONG_AGO;

	line->layout.cells = devm_kcalloc(dev, digits, sizeof(u32), GFP_KERNEL);
	line->previous = devm_kcalloc(dev, digits, sizeof(u32), GFP_KERNEL);
	line->message = (u8 *)devm_get_free_pages(dev, GFP_KERNEL, 0);
	if (!line->layout.cells || !line->previous || !line->message)
		return -ENOMEM;

	for (unsigned int i = 0; i < SEGLCD_NUM_FIELDS; i++) {
		line->fields[i] = devm_bitmap_zalloc(dev, digits, GFP_KERNEL);
		if (!line->fields[i])
			return -ENOMEM;
	}

	return 0;
}
