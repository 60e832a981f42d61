/* SPDX-License-Identifier: GPL-2.0 */
/* One line of text: its message, its style and its scrolling. The picture's lock guards it. */
#ifndef PCA85162_LINE_H
#define PCA85162_LINE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "compose.h"
#include "glass.h"
#include "text.h"

struct device;

/* The parts of a digit that can blink, each by a list of its own */
enum pca85162_field {
	PCA85162_FIELD_DIGITS,
	PCA85162_FIELD_MARKS,
	PCA85162_NUM_FIELDS
};

/**
 * struct pca85162_write - a write to one of a line's files
 * @buf: the bytes, followed by a NUL
 * @count: how many, at most a page
 * @now: the time
 * @settings: the display's at that time
 */
struct pca85162_write {
	const char *buf;
	size_t count;
	ktime_t now;
	const struct pca85162_settings *settings;
};

/**
 * struct pca85162_line - one line of text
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
struct pca85162_line {
	struct pca85162_layout layout;
	u32 *previous;
	struct pca85162_drawing *drawing;
	struct pca85162_timeout *timeout;

	bool right;
	bool dashes;
	unsigned int step_ms;
	unsigned long *fields[PCA85162_NUM_FIELDS];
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

int pca85162_line_init(struct device *dev, struct pca85162_line *line,
		       const struct pca85162_line_wiring *wiring, struct pca85162_drawing *drawing,
		       struct pca85162_timeout *timeout);

void pca85162_line_set_message(struct pca85162_line *line, const struct pca85162_write *write);
void pca85162_line_set_style(struct pca85162_line *line, const struct pca85162_write *write,
			     bool right, bool dashes);
void pca85162_line_set_field(struct pca85162_line *line, const struct pca85162_write *write,
			     enum pca85162_field field, const unsigned long *list);
void pca85162_line_set_step(struct pca85162_line *line, ktime_t now, unsigned int ms);

bool pca85162_line_draw(struct pca85162_line *line, ktime_t now);
bool pca85162_line_scroll(struct pca85162_line *line, ktime_t now);
ktime_t pca85162_line_next_step(const struct pca85162_line *line);

#endif
