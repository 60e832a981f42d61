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
#include <linux/minmax.h>
#include <linux/string.h>

#include "glass.h"
#include "line.h"
#include "text.h"

#define DEFAULT_STEP_MS	500
/* How long a marquee stays at each end */
#define REST_STEPS	3

/* When it runs out, or KTIME_MAX if it is off */
ktime_t seglcd_timeout_end(const struct seglcd_timeout *timeout)
{
	return timeout->ms ? ktime_add_ms(timeout->written, timeout->ms) : KTIME_MAX;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_timeout_end);

/* Switching it on starts the count. One that has run out stays so, whatever its new length. */
void seglcd_timeout_set(struct seglcd_timeout *timeout, ktime_t now, unsigned int ms)
{
	if (!timeout->ms)
		timeout->written = now;
	else if (!ktime_before(now, seglcd_timeout_end(timeout)))
		timeout->written = SEGLCD_LONG_AGO;

	timeout->ms = ms;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_timeout_set);

static void line_paint(struct seglcd_line *line, u8 banks, enum seglcd_text_state state)
{
	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (banks & BIT(bank)) {
			seglcd_draw_text(line->drawing->planes[bank], &line->layout);
			line->states[bank] = state;
		}
	}
}

/* The length of @text without the carriage returns and NULs at its end */
static size_t trimmed_length(const u8 *text, size_t len)
{
	while (len && (text[len - 1] == '\r' || !text[len - 1]))
		len--;

	return len;
}

static size_t line_length(const struct seglcd_line *line)
{
	return trimmed_length(line->message, line->len);
}

static bool line_is_clear(const struct seglcd_line *line)
{
	return !memchr_inv(line->message, ' ', line_length(line));
}

/* Whether text that moves does so as a marquee */
static bool line_is_marquee(const struct seglcd_line *line)
{
	return line->overflow != SEGLCD_OVERFLOW_SCROLL && line->overflow != SEGLCD_OVERFLOW_DASHES;
}

static bool marquee_at_end(const struct seglcd_line *line)
{
	return line_is_marquee(line) && seglcd_text_end_in_view(&line->layout, line->pos);
}

static bool marquee_rests(const struct seglcd_line *line)
{
	if (!line_is_marquee(line))
		return false;

	return !line->step_ms || (!line->unhidden && (!line->pos || marquee_at_end(line)));
}

/* Whether it is at one of its ends, and a rest there hides a number. This overwrites the cells. */
static bool marquee_hides(struct seglcd_line *line)
{
	return marquee_rests(line) && seglcd_text_rest(&line->layout, line->pos);
}

/* When scrolling text moves on, if it has come to its place at @start */
static ktime_t line_step_after(const struct seglcd_line *line, ktime_t start)
{
	u64 steps = marquee_rests(line) ? REST_STEPS : 1;

	return ktime_add_ms(start, steps * line->step_ms);
}

static void line_move(struct seglcd_line *line)
{
	line->pos = marquee_at_end(line) ? 0 : seglcd_text_step(&line->layout, line->pos);
	line->steps = line->pos ? line->steps + 1 : 0;
}

/*
 * A numeral that a rest hides may be in view at no other step. So that end is also shown unhidden
 * for one step: after the first rest, and before the last.
 */
static void line_step(struct seglcd_line *line)
{
	if (line->unhidden && line->pos) {
		line->unhidden = false;
		return;
	}

	if (!line->pos && marquee_hides(line)) {
		line->unhidden = true;
		return;
	}

	line->unhidden = false;
	line_move(line);
	line->passed = !line->pos;
	line->unhidden = line->pos && marquee_hides(line);
}

/* Go as many digits into the message as the one before had moved, or to its start if shorter. */
static void line_keep_place(struct seglcd_line *line)
{
	unsigned int steps = line->steps;

	line->steps = 0;
	line->pos = 0;

	while (line->steps < steps) {
		line_move(line);
		if (!line->pos)
			break;
	}
}

/* Draw the part that is in view of text that does not fit. */
static void line_draw_window(struct seglcd_line *line)
{
	if (marquee_rests(line))
		seglcd_text_rest(&line->layout, line->pos);
	else
		seglcd_text_window(&line->layout, line->pos);

	line->scrolling = !(line->overflow == SEGLCD_OVERFLOW_ONCE && line->passed);
	line_paint(line, line->banks,
		   line->scrolling && line->step_ms ? SEGLCD_SCROLLING : SEGLCD_CUT);
}

/* Whether the text shows as dashes if it does not fit */
static bool line_must_fit(const struct seglcd_line *line)
{
	return line->overflow == SEGLCD_OVERFLOW_DASHES ||
	       (line->overflow == SEGLCD_OVERFLOW_AUTO && seglcd_text_is_reading(&line->layout));
}

static void line_lay_out(struct seglcd_line *line, ktime_t now)
{
	struct seglcd_layout *layout = &line->layout;
	enum seglcd_text_state state;

	layout->len = seglcd_decode(layout->chars, line->message, line_length(line));

	state = seglcd_text_still(layout, line->right);
	if (state == SEGLCD_CUT && line_must_fit(line)) {
		seglcd_text_dashes(layout);
		state = SEGLCD_DASHED;
	} else if (state == SEGLCD_CUT && line_is_clear(line)) {
		/* There is nothing to scroll in a row of spaces. */
		layout->len = 0;
		state = seglcd_text_still(layout, line->right);
	}

	if (state != SEGLCD_CUT) {
		line->scrolling = false;
		line->rewind |= !line_is_clear(line);
		line_paint(line, line->banks, state);
		return;
	}

	if (line->rewind) {
		line->rewind = false;
		line->unhidden = false;
		line->passed = false;
		line->steps = 0;
		line->pos = 0;
		line->next_step = line_step_after(line, now);
	} else if (!line_is_marquee(line)) {
		line_keep_place(line);
	}

	line_draw_window(line);
}

/* Bring the drawing up to date with the writes. Returns true if there was text to lay out. */
bool seglcd_line_draw(struct seglcd_line *line, ktime_t now)
{
	if (!line->redraw || !line->banks)
		return false;

	line_lay_out(line, now);
	line->redraw = false;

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
	if (ktime_before(now, seglcd_line_next_step(line)))
		return false;

	line_step(line);
	line_draw_window(line);

	line->next_step = line_step_after(line, line->next_step);
	if (!ktime_after(line->next_step, now))
		line->next_step = line_step_after(line, now);

	return true;
}

/*
 * Fill @buf with the message and a newline. sysfs_emit("%.*s") will not do: its precision ends at
 * 32767, and a page may be 64 KiB.
 */
size_t seglcd_line_read_message(const struct seglcd_line *line, char *buf, size_t size)
{
	size_t len = strnlen((const char *)line->message, min(line->len, size - 1));

	memcpy(buf, line->message, len);
	if (len < size - 1)
		buf[len++] = '\n';

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_read_message);

/*
 * The next message skips @banks, so the old one stops scrolling there. Redraw it at rest, where a
 * number that is cut is hidden.
 */
static void line_leave_banks(struct seglcd_line *line, ktime_t now, u8 banks)
{
	seglcd_line_draw(line, now);

	if (line->scrolling) {
		seglcd_text_rest(&line->layout, 0);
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

/* Store the @len bytes of a write, which are fewer than a page, for drawing in @banks. */
void seglcd_line_set_message(struct seglcd_line *line, ktime_t now, u8 banks, const char *buf,
			     size_t len)
{
	bool same_text;

	if (line->banks & ~banks)
		line_leave_banks(line, now, line->banks & ~banks);

	/* C programs send their string's NUL by mistake. */
	while (len && !buf[len - 1])
		len--;
	if (len && buf[len - 1] == '\n')
		len--;

	same_text = trimmed_length((const u8 *)buf, len) == line_length(line) &&
		    !memcmp(line->message, buf, line_length(line));

	memcpy(line->message, buf, len);
	line->len = len;
	line->banks = banks;
	line->redraw = true;
	line->rewind |= line_starts_afresh(line, now, same_text);
	if (!line_is_clear(line))
		line->written = now;
	line->timeout.written = now;
}

/* Dashes replace the message, which is then in no bank and so is never drawn again. */
void seglcd_line_expire(struct seglcd_line *line)
{
	seglcd_text_dashes(&line->layout);
	line_paint(line, SEGLCD_BOTH_BANKS, SEGLCD_DASHED);
	line->banks = 0;
	line->scrolling = false;
	line->rewind = true;
}

void seglcd_line_set_style(struct seglcd_line *line, bool right, enum seglcd_overflow overflow)
{
	/* A redraw takes back what has been written through ram, so only on a change. */
	if (right != line->right || overflow != line->overflow) {
		line->redraw = true;
		line->rewind = true;
	}

	line->right = right;
	line->overflow = overflow;
}

/* Choose the digits whose segments or marks blink. */
void seglcd_line_set_field(struct seglcd_line *line, enum seglcd_field field,
			   const unsigned long *list)
{
	const struct seglcd_line_wiring *wiring = line->layout.wiring;

	bitmap_copy(line->fields[field], list, wiring->num_digits);

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		u32 cell = 0;

		if (test_bit(i, line->fields[SEGLCD_FIELD_DIGITS]))
			cell |= SEGLCD_CELL_SEGMENTS;
		if (test_bit(i, line->fields[SEGLCD_FIELD_MARKS]))
			cell |= SEGLCD_CELL_MARKS;

		seglcd_draw_digit(line->drawing->planes[SEGLCD_BLINK_PLANE], &wiring->digits[i],
				  cell);
	}
}

/* Whether some of its digits or marks blink */
bool seglcd_line_has_field(const struct seglcd_line *line)
{
	unsigned int digits = line->layout.wiring->num_digits;

	return !bitmap_empty(line->fields[SEGLCD_FIELD_DIGITS], digits) ||
	       !bitmap_empty(line->fields[SEGLCD_FIELD_MARKS], digits);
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
	line->next_step = line_step_after(line, now);
}

/* Set up a blank line of @drawing, in zeroed memory. It still needs a font. */
int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing)
{
	unsigned int digits = wiring->num_digits;

	line->layout.wiring = wiring;
	line->layout.font.num_segments = wiring->num_segments;
	line->drawing = drawing;
	line->step_ms = DEFAULT_STEP_MS;
	line->blink_restart = true;
	line->written = SEGLCD_LONG_AGO;

	line->layout.cells = devm_kcalloc(dev, digits, sizeof(u32), GFP_KERNEL);
	/* Each byte of the message may be a character, which takes two. */
	line->layout.chars = (u16 *)devm_get_free_pages(dev, GFP_KERNEL, 1);
	line->message = (u8 *)devm_get_free_pages(dev, GFP_KERNEL, 0);
	if (!line->layout.cells || !line->layout.chars || !line->message)
		return -ENOMEM;

	for (unsigned int i = 0; i < SEGLCD_NUM_FIELDS; i++) {
		line->fields[i] = devm_bitmap_zalloc(dev, digits, GFP_KERNEL);
		if (!line->fields[i])
			return -ENOMEM;
	}

	return 0;
}
