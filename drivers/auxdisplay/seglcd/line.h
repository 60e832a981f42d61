/* SPDX-License-Identifier: GPL-2.0 */
/* One line of text: its message, its style and its scrolling. The picture's lock guards it. */
#ifndef SEGLCD_LINE_H
#define SEGLCD_LINE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "compose.h"
#include "glass.h"
#include "text.h"

struct device;

/* The parts of a digit that can blink, each by a list of its own */
enum seglcd_field {
	SEGLCD_FIELD_DIGITS,
	SEGLCD_FIELD_MARKS,
	SEGLCD_NUM_FIELDS
};

/**
 * struct seglcd_write - a write to one of a line's files
 * @buf: the bytes, followed by a NUL
 * @count: how many, at most a page
 * @now: the time
 * @settings: the display's at that time
 */
struct seglcd_write {
	const char *buf;
	size_t count;
	ktime_t now;
	const struct seglcd_settings *settings;
};

/**
 * struct seglcd_line - one line of text
 * @layout: its digits, its font, and what they last showed
 * @previous: room for a copy of those cells
 * @drawing: where it is drawn
 * @timeout: its own, in @drawing
 * @right: text is aligned right
 * @dashes: text that does not fit shows as dashes
 * @step_ms: from one scroll step to the next; 0 stops
 * @fields: bitmaps of the digits that blink
 * @blink_restart: writes may restart the blinking
 * @touched: the time of the last write that counts for that
 * @message: the last one written, without its newline; room for a page
 * @len: its length in bytes
 * @banks: where it was written to
 * @written: when
 * @redraw: it has to be laid out again
 * @rewind: and then from its start
 * @scrolling: it is on its way across the line
 * @steps: by how many digits it has moved
 * @pos: the byte of it at the first digit
 * @next_step: when it moves again
 */
struct seglcd_line {
	struct seglcd_layout layout;
	u32 *previous;
	struct seglcd_drawing *drawing;
	struct seglcd_timeout *timeout;

	bool right;
	bool dashes;
	unsigned int step_ms;
	unsigned long *fields[SEGLCD_NUM_FIELDS];
	bool blink_restart;
	ktime_t touched;

	u8 *message;
	size_t len;
	u8 banks;
	ktime_t written;

	bool redraw;
	bool rewind;
	bool scrolling;
	unsigned int steps;
	size_t pos;
	ktime_t next_step;
};

int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing,
		     struct seglcd_timeout *timeout);

void seglcd_line_set_message(struct seglcd_line *line, const struct seglcd_write *write);
void seglcd_line_set_style(struct seglcd_line *line, const struct seglcd_write *write,
			   bool right, bool dashes);
void seglcd_line_set_field(struct seglcd_line *line, const struct seglcd_write *write,
			   enum seglcd_field field, const unsigned long *list);
void seglcd_line_set_step(struct seglcd_line *line, ktime_t now, unsigned int ms);

bool seglcd_line_draw(struct seglcd_line *line, ktime_t now);
bool seglcd_line_scroll(struct seglcd_line *line, ktime_t now);
ktime_t seglcd_line_next_step(const struct seglcd_line *line);

#endif
