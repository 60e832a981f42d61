// SPDX-License-Identifier: GPL-2.0
/* The segments of a character, and what a digit with missing or shared ones makes of it. */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>
#include <linux/types.h>

#include "charset.h"
#include "glass.h"
#include "glyph.h"
#include "text.h"

/* Segments a to f are the same bits in both fonts. */
#define SEG_A		BIT(BIT_SEG7_A)
#define SEG_B		BIT(BIT_SEG7_B)
#define SEG_C		BIT(BIT_SEG7_C)
#define SEG_D		BIT(BIT_SEG7_D)
#define SEG_E		BIT(BIT_SEG7_E)
#define SEG_F		BIT(BIT_SEG7_F)
#define SEG_G		BIT(BIT_SEG7_G)
#define SEG_RING	GENMASK(BIT_SEG7_F, BIT_SEG7_A)

#define SEG7_ALL	GENMASK(BIT_SEG7_G, BIT_SEG7_A)
#define SEG14_ALL	GENMASK(BIT_SEG14_M, BIT_SEG14_A)
#define SEG14_DASH	GENMASK(BIT_SEG14_G2, BIT_SEG14_G1)

/* What people read as a numeral or a minus on 7 segments, whatever the font */
static const u8 numeric_shapes[] = {
	SEG_G,						/* minus */
	SEG_G | SEG_B | SEG_C,				/* -1 */
	SEG_RING,					/* 0 */
	SEG_B | SEG_C,					/* 1 */
	SEG_E | SEG_F,					/* 1 on the left */
	SEG_A | SEG_B | SEG_D | SEG_E | SEG_G,		/* 2 */
	SEG_A | SEG_B | SEG_C | SEG_D | SEG_G,		/* 3 */
	SEG_B | SEG_C | SEG_F | SEG_G,			/* 4 */
	SEG_A | SEG_C | SEG_D | SEG_F | SEG_G,		/* 5 */
	SEG7_ALL & ~SEG_B,				/* 6 */
	SEG7_ALL & ~(SEG_A | SEG_B),			/* 6 without its tail */
	SEG_A | SEG_B | SEG_C,				/* 7 */
	SEG_A | SEG_B | SEG_C | SEG_F,			/* 7 with a hook */
	SEG7_ALL,					/* 8 */
	SEG7_ALL & ~SEG_E,				/* 9 */
	SEG7_ALL & ~(SEG_D | SEG_E),			/* 9 without its tail */
};

/* Split a and d of a 14-segment glyph into the halves that 16 segments have. */
static u32 split_halves(const struct pca85162_line_wiring *wiring, u32 glyph)
{
	if (wiring->num_segments != 16)
		return glyph;

	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_D)) << 2;
}

/* The nearest 7-segment shape, with half a bar taken for the bar, or 0 if there is none */
static u8 to_seven_segments(const struct pca85162_line_wiring *wiring, u32 segments)
{
	if (wiring->num_segments == 16)
		segments = (segments & BIT(BIT_SEG14_A)) |
			   (segments >> 1 & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) |
			   (segments >> 2 & GENMASK(BIT_SEG14_M, BIT_SEG14_D));

	if (segments & ~(SEG_RING | SEG14_DASH))
		return 0;

	return (segments & SEG_RING) | (segments & SEG14_DASH ? SEG_G : 0);
}

static u32 dash(const struct pca85162_line_wiring *wiring)
{
	return wiring->num_segments == 7 ? SEG_G : split_halves(wiring, SEG14_DASH);
}

static u32 font_glyph(const struct pca85162_layout *layout, u8 c)
{
	const struct pca85162_line_wiring *wiring = layout->wiring;

	if (c == PCA85162_CHAR_BLANK)
		return 0;
	if (c == PCA85162_CHAR_DEGREE)
		return split_halves(wiring, SEG_A | SEG_B | SEG_F) | dash(wiring);
	if (wiring->num_segments == 7)
		return map_to_seg7(layout->seg7, c) & SEG7_ALL;

	return split_halves(wiring, map_to_seg14(layout->seg14, c) & SEG14_ALL);
}

/* The segments that light when digit @index is asked for @wanted */
static u32 lit_segments(const struct pca85162_line_wiring *wiring, unsigned int index, u32 wanted)
{
	const u16 *elements = wiring->digits[index].elements;
	u32 lit = 0;

	for (unsigned int i = 0; i < wiring->num_segments; i++) {
		if (!(wanted & BIT(i)) || elements[i] == PCA85162_NO_ELEMENT)
			continue;

		for (unsigned int j = 0; j < wiring->num_segments; j++) {
			if (elements[j] == elements[i])
				lit |= BIT(j);
		}
	}

	return lit;
}

static bool looks_numeric(const struct pca85162_layout *layout, u32 segments)
{
	for (const char *c = "-0123456789"; *c; c++) {
		if (segments == font_glyph(layout, *c))
			return true;
	}

	return memchr(numeric_shapes, to_seven_segments(layout->wiring, segments),
		      sizeof(numeric_shapes));
}

/**
 * pca85162_clean_dash() - the dash of one digit
 * @wiring: the line
 * @index: the digit
 *
 * Return: the segments of a dash, or 0 if the digit would light more or fewer than those.
 */
u32 pca85162_clean_dash(const struct pca85162_line_wiring *wiring, unsigned int index)
{
	return lit_segments(wiring, index, dash(wiring)) == dash(wiring) ? dash(wiring) : 0;
}

/**
 * pca85162_is_signed_half() - recognise a half digit with segment g
 * @layout: the line and its font
 * @index: the digit
 *
 * Return: true if the digit has a 1, a dash that lights apart from it, and nothing else.
 */
bool pca85162_is_signed_half(const struct pca85162_layout *layout, unsigned int index)
{
	const struct pca85162_line_wiring *wiring = layout->wiring;

	return pca85162_clean_dash(wiring, index) &&
	       lit_segments(wiring, index, PCA85162_CELL_SEGMENTS) ==
	       (font_glyph(layout, '1') | dash(wiring));
}

/**
 * pca85162_glyph() - draw a character on one digit
 * @layout: the line and its font
 * @index: the digit
 * @c: a character from pca85162_next_char()
 * @segments: set to the segments that light, or to 0 if they would mislead
 *
 * Return: how well the digit draws it.
 */
enum pca85162_fidelity pca85162_glyph(const struct pca85162_layout *layout, unsigned int index,
				      u8 c, u32 *segments)
{
	const struct pca85162_line_wiring *wiring = layout->wiring;
	u32 glyph = font_glyph(layout, c);
	u32 lit = lit_segments(wiring, index, glyph);

	*segments = 0;

	/* A font without a glyph for the point would turn 1.5 into 1 5. */
	if (!glyph)
		return pca85162_is_mark(c) ? PCA85162_MISLEADING : PCA85162_EXACT;

	/* The kernel's 7-segment plus is b, c and g. On a half digit that is -1. */
	if (lit == (font_glyph(layout, '1') | dash(wiring)) &&
	    pca85162_is_signed_half(layout, index))
		return PCA85162_MISLEADING;

	if (lit != glyph &&
	    (!lit || isdigit(c) || c == '-' || pca85162_is_mark(c) || looks_numeric(layout, lit)))
		return PCA85162_MISLEADING;

	*segments = lit;
	return lit == glyph ? PCA85162_EXACT : PCA85162_ALTERED;
}
