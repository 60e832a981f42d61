/* SPDX-License-Identifier: GPL-2.0 */
/* Text layout: from the bytes of a message to a cell for each digit of a line. */
#ifndef SEGLCD_TEXT_H
#define SEGLCD_TEXT_H

#include <linux/types.h>

#include "glass.h"

struct seg7_conversion_map;
struct seg14_conversion_map;

/**
 * struct seglcd_layout - a line to lay text out on
 * @wiring: its digits
 * @seg7: the font, if they have 7 segments
 * @seg14: the font, if they have more
 * @cells: the result, one for each digit; the first also has the line's sign
 */
struct seglcd_layout {
	const struct seglcd_line_wiring *wiring;
	struct seg7_conversion_map *seg7;
	struct seg14_conversion_map *seg14;
	u32 *cells;
};

/* font.c */

/* A character is a Unicode code point. Each of the last three stands for all of its kind. */
#define SEGLCD_CHAR_END		(-1)
#define SEGLCD_CHAR_BLANK	0xfffd
#define SEGLCD_CHAR_DEGREE	0x00b0
#define SEGLCD_CHAR_FRACTION	0x00bd
#define SEGLCD_CHAR_SUPERSCRIPT	0x00b2
#define SEGLCD_CHAR_INEQUALITY	0x2264

/**
 * struct seglcd_reader - a position in a message
 * @text: the message
 * @len: its length in bytes
 * @pos: the byte offset of the next character
 * @omit: a sign that takes no digit is passed over: the offset just after it, or 0 for none
 */
struct seglcd_reader {
	const u8 *text;
	size_t len;
	size_t pos;
	size_t omit;
};

int seglcd_next_char(struct seglcd_reader *reader);
int seglcd_prev_char(struct seglcd_reader *reader);

/* As seglcd_next_char(), without moving the caller's reader */
static inline int seglcd_peek_char(struct seglcd_reader reader)
{
	return seglcd_next_char(&reader);
}

/* A comma is the decimal point in many languages. */
static inline bool seglcd_is_point(int c)
{
	return c == '.' || c == ',';
}

static inline bool seglcd_is_mark(int c)
{
	return seglcd_is_point(c) || c == ':' || c == '\'';
}

/**
 * enum seglcd_fidelity - how well a digit draws a character, from best to worst
 * @SEGLCD_EXACT: as the font has it
 * @SEGLCD_ALTERED: otherwise, but in a way that cannot change a reading
 * @SEGLCD_MISLEADING: it is lost, or it looks like a numeral or a minus that it is not
 */
enum seglcd_fidelity {
	SEGLCD_EXACT,
	SEGLCD_ALTERED,
	SEGLCD_MISLEADING,
};

enum seglcd_fidelity seglcd_glyph(const struct seglcd_layout *layout, unsigned int index,
				  int c, bool distinct, u32 *segments);
bool seglcd_is_lookalike(const struct seglcd_layout *layout, int c);
bool seglcd_looks_like_letter(const struct seglcd_layout *layout, int c);
u32 seglcd_clean_dash(const struct seglcd_line_wiring *wiring, unsigned int index);
bool seglcd_is_signed_half(const struct seglcd_layout *layout, unsigned int index);

/* text.c */

/* What has become of a text */
enum seglcd_text_state {
	SEGLCD_WHOLE,
	SEGLCD_SCROLLING,
	SEGLCD_CUT,		/* it stands still, and a part is out of view */
	SEGLCD_DASHED,
};

size_t seglcd_text_trim(const u8 *text, size_t len);

enum seglcd_text_state seglcd_text_still(const struct seglcd_layout *layout, const u8 *text,
					 size_t len, bool right);
void seglcd_text_window(const struct seglcd_layout *layout, const u8 *text, size_t len,
			size_t pos);
void seglcd_text_rest(const struct seglcd_layout *layout, const u8 *text, size_t len, size_t pos);
bool seglcd_text_end_in_view(const struct seglcd_layout *layout, const u8 *text, size_t len,
			     size_t pos);
size_t seglcd_text_step(const struct seglcd_layout *layout, const u8 *text, size_t len,
			size_t pos);

void seglcd_text_dashes(const struct seglcd_layout *layout);

void seglcd_draw_text(u8 *picture, const struct seglcd_layout *layout);
void seglcd_draw_dashes(u8 *picture, const struct seglcd_line_wiring *wiring);

#endif
