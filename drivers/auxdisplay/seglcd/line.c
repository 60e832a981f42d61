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
/* How long a marquee stays at each end */
#define REST_STEPS	3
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

static void line_paint(struct seglcd_line *line, u8 banks, enum seglcd_text_state state)
{
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (banks & BIT(bank)) {
			seglcd_draw_text(line->drawing->planes[bank], &line->layout);
			line->states[bank] = state;
		}
	}
}

static size_t line_length(const struct seglcd_line *line)
{
	return seglcd_text_trim(line->message, line->len);
}

static bool line_is_clear(const struct seglcd_line *line)
{
	return !memchr_inv(line->message, ' ', line_length(line));
}

static bool line_is_marquee(const struct seglcd_line *line)
{
	return line->overflow == SEGLCD_OVERFLOW_MARQUEE || line->overflow == SEGLCD_OVERFLOW_ONCE;
}

static bool marquee_at_end(const struct seglcd_line *line, size_t len)
{
	return line_is_marquee(line) &&
	       seglcd_text_end_in_view(&line->layout, line->message, len, line->pos);
}

static bool marquee_rests(const struct seglcd_line *line, size_t len)
{
	return line_is_marquee(line) && (!line->pos || !line->step_ms || marquee_at_end(line, len));
}

/* When scrolling text moves on, if it has come to its place at @start */
static ktime_t line_step_after(const struct seglcd_line *line, size_t len, ktime_t start)
{
	u64 steps = marquee_rests(line, len) ? REST_STEPS : 1;

	return ktime_add_ms(start, steps * line->step_ms);
}

static void line_step(struct seglcd_line *line, size_t len)
{
	if (marquee_at_end(line, len))
		line->pos = 0;
	else
		line->pos = seglcd_text_step(&line->layout, line->message, len, line->pos);

	line->steps = line->pos ? line->steps + 1 : 0;
}

/* Go as many digits into the message as the one before had moved, or to its start if shorter. */
static void line_keep_place(struct seglcd_line *line, size_t len)
{
	unsigned int steps = line->steps;

	line->steps = 0;
	line->pos = 0;

	while (line->steps < steps) {
		line_step(line, len);
		if (!line->pos)
			break;
	}
}

/* Draw the part that is in view of text that does not fit. */
static void line_draw_window(struct seglcd_line *line, size_t len)
{
	if (marquee_rests(line, len))
		seglcd_text_rest(&line->layout, line->message, len, line->pos);
	else
		seglcd_text_window(&line->layout, line->message, len, line->pos);

	line->scrolling = !(line->overflow == SEGLCD_OVERFLOW_ONCE && line->passed);
	line_paint(line, line->banks,
		   line->scrolling && line->step_ms ? SEGLCD_SCROLLING : SEGLCD_CUT);
}

static void line_lay_out(struct seglcd_line *line, ktime_t now)
{
	size_t len = line_length(line);
	enum seglcd_text_state state;

	state = seglcd_text_still(&line->layout, line->message, len, line->right);
	if (state == SEGLCD_CUT && line->overflow == SEGLCD_OVERFLOW_DASHES) {
		seglcd_text_dashes(&line->layout);
		state = SEGLCD_DASHED;
	} else if (state == SEGLCD_CUT && line_is_clear(line)) {
		/* There is nothing to scroll in a row of spaces. */
		state = seglcd_text_still(&line->layout, line->message, 0, line->right);
	}

	if (state != SEGLCD_CUT) {
		line->scrolling = false;
		line->rewind |= !line_is_clear(line);
		line_paint(line, line->banks, state);
		return;
	}

	if (line->rewind) {
		line->rewind = false;
		line->passed = false;
		line->steps = 0;
		line->pos = 0;
		line->next_step = line_step_after(line, len, now);
	} else if (!line_is_marquee(line)) {
		line_keep_place(line, len);
	}

	line_draw_window(line, len);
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
	line->redraw = false;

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

	len = line_length(line);
	line_step(line, len);
	line->passed = !line->pos;
	line_draw_window(line, len);

	line->next_step = line_step_after(line, len, line->next_step);
	if (!ktime_after(line->next_step, now))
		line->next_step = line_step_after(line, len, now);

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

/* @banks keep the present message, but it moves no more there: 1005 must not stay at 100. */
static void line_leave_banks(struct seglcd_line *line, ktime_t now, u8 banks)
{
	seglcd_line_draw(line, now);

	if (line->scrolling) {
		seglcd_text_rest(&line->layout, line->message, line_length(line), 0);
		line_paint(line, banks, SEGLCD_CUT);
	}
}

/* Whether the message that has just been stored begins at its start, if it has to scroll */
static bool line_starts_afresh(const struct seglcd_line *line, ktime_t now, bool same_text)
{
	if (line_is_marquee(line))
		return !same_text;
	if (line_is_clear(line))
		return false;

	/*
	 * Text that is rewritten within a step scrolls on, or 100.5 would be a steady 100. Text
	 * that fits ends the scrolling. It may be replaced before it is laid out, but is known to
	 * fit when it has no more bytes than the line has digits.
	 */
	return !ktime_before(now, ktime_add_ms(line->written, line->step_ms)) ||
	       line_length(line) <= line->layout.wiring->num_digits;
}

void seglcd_line_set_message(struct seglcd_line *line, const struct seglcd_write *write)
{
	u8 banks = write->settings->value[SEGLCD_INPUT_BANKS];
	size_t len = write->count;
	bool same_text;

	if (line->banks & ~banks)
		line_leave_banks(line, write->now, line->banks & ~banks);

	/* C programs send their string's NUL by mistake. */
	while (len && !write->buf[len - 1])
		len--;
	if (len && write->buf[len - 1] == '\n')
		len--;

	same_text = seglcd_text_trim((const u8 *)write->buf, len) == line_length(line) &&
		    !memcmp(line->message, write->buf, line_length(line));

	memcpy(line->message, write->buf, len);
	line->len = len;
	line->banks = banks;
	line->redraw = true;
	line->rewind |= line_starts_afresh(line, write->now, same_text);
	if (!line_is_clear(line))
		line->written = write->now;

	line_touch(line, write);
	seglcd_timeout_restart(line->timeout, write->now, banks);
	seglcd_timeout_restart(&line->drawing->timeout, write->now, SEGLCD_BOTH_BANKS);
}

void seglcd_line_set_style(struct seglcd_line *line, const struct seglcd_write *write,
			   bool right, enum seglcd_overflow overflow)
{
	/* A redraw takes back what has been written through ram, so only on a change. */
	if (right != line->right || overflow != line->overflow) {
		line->redraw = true;
		line->rewind = true;
	}

	line->right = right;
	line->overflow = overflow;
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
	if (ms == line->step_ms)
		return;

	/* A marquee that is stopped rests. Other text stays as it is, with what ram has changed. */
	if (line->scrolling && line_is_marquee(line) && (!ms || !line->step_ms))
		line->redraw = true;

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (line->scrolling && line->banks & BIT(bank))
			line->states[bank] = ms ? SEGLCD_SCROLLING : SEGLCD_CUT;
	}

	line->step_ms = ms;
	line->next_step = line_step_after(line, line_length(line), now);
}

/* Set up line @index of @drawing, blank, in zeroed memory. It still needs a font. */
int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing,
		     unsigned int index)
{
	unsigned int digits = wiring->num_digits;

	line->layout.wiring = wiring;
	line->drawing = drawing;
	line->timeout = &drawing->line_timeouts[index];
	line->states = drawing->line_states[index];
	line->step_ms = DEFAULT_STEP_MS;
	line->blink_restart = true;
	line->touched = LONG_AGO;
	line->written = LONG_AGO;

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
