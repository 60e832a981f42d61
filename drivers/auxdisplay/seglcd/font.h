/* SPDX-License-Identifier: GPL-2.0 */
/* From the bytes of a message to characters, and from those to the segments of a digit. */
#ifndef SEGLCD_FONT_H
#define SEGLCD_FONT_H

#include <linux/types.h>

struct seg7_conversion_map;
struct seg14_conversion_map;
struct seglcd_digit;

struct seglcd_font {
	unsigned int num_segments;		/* of the digits: 7, 14 or 16 */
	struct seg7_conversion_map *seg7;	/* if they have 7 */
	struct seg14_conversion_map *seg14;	/* if they have more */
};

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

/* A comma is the decimal point in many languages. */
static inline bool seglcd_is_point(int c)
{
	return c == '.' || c == ',';
}

static inline bool seglcd_is_mark(int c)
{
	return seglcd_is_point(c) || c == ':' || c == '\'';
}

unsigned int seglcd_decode(u16 *chars, const u8 *text, size_t len);

void seglcd_font_init(struct seg7_conversion_map *map);
enum seglcd_fidelity seglcd_glyph(const struct seglcd_font *font, const struct seglcd_digit *digit,
				  int c, u32 *segments);
u32 seglcd_clean_dash(const struct seglcd_font *font, const struct seglcd_digit *digit);
bool seglcd_is_signed_half(const struct seglcd_font *font, const struct seglcd_digit *digit);

#endif
