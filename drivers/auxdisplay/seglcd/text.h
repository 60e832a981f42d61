/* SPDX-License-Identifier: GPL-2.0 */
/* Text layout: from the characters of a message to a cell for each digit of a line. */
#ifndef SEGLCD_TEXT_H
#define SEGLCD_TEXT_H

#include <linux/types.h>

#include "font.h"
#include "glass.h"

/**
 * struct seglcd_layout - a text, and the line to lay it out on
 * @wiring: the line's digits
 * @font: its font
 * @chars: the text, from seglcd_decode()
 * @len: how many characters it has
 * @cells: the result, one for each digit; the first also has the line's sign
 */
struct seglcd_layout {
	const struct seglcd_line_wiring *wiring;
	struct seglcd_font font;
	u16 *chars;
	unsigned int len;
	u32 *cells;
};

/* What has become of a text */
enum seglcd_text_state {
	SEGLCD_WHOLE,
	SEGLCD_SCROLLING,
	SEGLCD_CUT,		/* it stands still, and a part is out of view */
	SEGLCD_DASHED,
};

bool seglcd_text_is_reading(const struct seglcd_layout *layout);
enum seglcd_text_state seglcd_text_still(struct seglcd_layout *layout, bool right);

/* For text that does not fit. @pos is the index of the character on the first digit. */
void seglcd_text_window(struct seglcd_layout *layout, unsigned int pos);
bool seglcd_text_rest(struct seglcd_layout *layout, unsigned int pos);
bool seglcd_text_end_in_view(const struct seglcd_layout *layout, unsigned int pos);
unsigned int seglcd_text_step(const struct seglcd_layout *layout, unsigned int pos);

void seglcd_text_dashes(struct seglcd_layout *layout);
void seglcd_draw_text(u8 *plane, const struct seglcd_layout *layout);

#endif
