/* SPDX-License-Identifier: GPL-2.0 */
/* A line of text: its message, how that moves, and its timeout. The picture's lock guards it. */
#ifndef SEGLCD_LINE_H
#define SEGLCD_LINE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "compose.h"
#include "text.h"

struct device;
struct kobject;

/* A time before any write that can matter */
#define SEGLCD_LONG_AGO	(KTIME_MIN / 2)

struct seglcd_timeout {
	unsigned int ms;	/* 0 for none */
	ktime_t written;	/* the writer's last sign of life */
};

/* The parts of a digit that can blink, each by a list of its own */
enum seglcd_field {
	SEGLCD_FIELD_DIGITS,
	SEGLCD_FIELD_MARKS,
	SEGLCD_NUM_FIELDS
};

/* What text that does not fit does */
enum seglcd_overflow {
	SEGLCD_OVERFLOW_AUTO,		/* dashes for a reading, and a marquee for other text */
	SEGLCD_OVERFLOW_SCROLL,
	SEGLCD_OVERFLOW_DASHES,
	SEGLCD_OVERFLOW_MARQUEE,
	SEGLCD_OVERFLOW_ONCE,
};

struct seglcd_line {
	struct seglcd_layout layout;
	struct seglcd_drawing *drawing;
	struct kobject *kobj;		/* has its files */
	enum seglcd_text_state states[SEGLCD_BANKS];
	enum seglcd_text_state sent;	/* in the output bank of the last frame that arrived */

	bool right;			/* text is aligned right */
	enum seglcd_overflow overflow;
	unsigned int step_ms;		/* 0 stops the scrolling */
	unsigned long *fields[SEGLCD_NUM_FIELDS];	/* the digits that blink */
	bool blink_restart;		/* writes may restart the blinking */
	struct seglcd_timeout timeout;
	bool keep_in_sleep;		/* a timeout does not make it sleep as dashes */

	u8 *message;			/* without its newline; room for a page */
	size_t len;
	u8 banks;			/* where it was written to; none once it has timed out */
	ktime_t written;		/* not counting writes that clear the line */

	bool redraw;			/* it has to be laid out again */
	bool rewind;			/* the next text to scroll begins at its start */
	bool scrolling;			/* also while it rests, or @step_ms is 0 */
	bool unhidden;			/* it is at an end, and for this step hides nothing */
	bool passed;			/* it has come back to its start */
	unsigned int steps;		/* by how many digits it has moved */
	unsigned int pos;		/* the character on the first digit */
	ktime_t next_step;
};

ktime_t seglcd_timeout_end(const struct seglcd_timeout *timeout);
void seglcd_timeout_set(struct seglcd_timeout *timeout, ktime_t now, unsigned int ms);

int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing);
size_t seglcd_line_read_message(const struct seglcd_line *line, char *buf, size_t size);
void seglcd_line_set_message(struct seglcd_line *line, ktime_t now, u8 banks, const char *buf,
			     size_t len);
void seglcd_line_set_style(struct seglcd_line *line, bool right, enum seglcd_overflow overflow);
void seglcd_line_set_field(struct seglcd_line *line, enum seglcd_field field,
			   const unsigned long *list);
bool seglcd_line_has_field(const struct seglcd_line *line);
void seglcd_line_set_step(struct seglcd_line *line, ktime_t now, unsigned int ms);
void seglcd_line_expire(struct seglcd_line *line);
bool seglcd_line_draw(struct seglcd_line *line, ktime_t now);
bool seglcd_line_scroll(struct seglcd_line *line, ktime_t now);
ktime_t seglcd_line_next_step(const struct seglcd_line *line);

#endif
