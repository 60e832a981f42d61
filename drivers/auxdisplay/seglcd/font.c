// SPDX-License-Identifier: GPL-2.0
/*
 * From the bytes of a message to characters, and from those to the segments of a digit.
 * The kernel's utf8_to_utf32() is not used, because it would need CONFIG_NLS.
 */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glass.h"
#include "text.h"

#define UTF8_MAX_BYTES	4
#define UNICODE_BOM	0xfeff

/* Decode one UTF-8 character. A byte that does not start one is taken for Latin-1. */
static u32 decode(const u8 *text, size_t len, size_t *pos)
{
	static const u32 smallest[UTF8_MAX_BYTES] = { 0, 0x80, 0x800, 0x10000 };
	u8 lead = text[(*pos)++];
	unsigned int more;
	u32 code;

	if (lead < 0xc0 || lead >= 0xf8)
		return lead;

	more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
	if (more > len - *pos)
		return lead;

	code = lead & (0x3f >> more);
	for (unsigned int i = 0; i < more; i++) {
		if ((text[*pos + i] & 0xc0) != 0x80)
			return lead;
		code = code << 6 | (text[*pos + i] & 0x3f);
	}
	if (code < smallest[more])
		return lead;

	*pos += more;
	return code;
}

/* Decode the character that ends at *@pos, and move to its start. */
static u32 decode_backwards(const u8 *text, size_t *pos)
{
	size_t end = *pos;

	for (size_t size = 2; text[end - 1] >= 0x80 && size <= UTF8_MAX_BYTES && size <= end;
	     size++) {
		size_t at = end - size;
		u32 code = decode(text, end, &at);

		if (at == end) {
			*pos -= size;
			return code;
		}
	}

	return text[--*pos];
}

static int to_char(u32 code)
{
	switch (code) {
	case 0x00 ... 0x7f:
		return code;
	case 0x00b0:		/* degree sign */
	case 0x00ba:		/* masculine ordinal, which some keyboards have in its place */
		return SEGLCD_CHAR_DEGREE;
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2212:		/* minus sign */
	case 0xff0d:		/* full-width hyphen-minus */
		return '-';
	case 0x2103:		/* degree Celsius */
		return 'C';
	case 0x2109:		/* degree Fahrenheit */
		return 'F';
	default:
		return SEGLCD_CHAR_BLANK;
	}
}

/**
 * seglcd_next_char() - read forwards, passing over byte order marks
 * @reader: moved to the end of the character
 *
 * Return: the character, or %SEGLCD_CHAR_END at the end of the message.
 */
int seglcd_next_char(struct seglcd_reader *reader)
{
	while (reader->pos < reader->len) {
		u32 code = decode(reader->text, reader->len, &reader->pos);

		if (code != UNICODE_BOM && reader->pos != reader->omit)
			return to_char(code);
	}

	return SEGLCD_CHAR_END;
}

/**
 * seglcd_prev_char() - read backwards what seglcd_next_char() reads forwards
 * @reader: moved to the start of the character
 *
 * Return: the character, or %SEGLCD_CHAR_END at the start of the message.
 */
int seglcd_prev_char(struct seglcd_reader *reader)
{
	while (reader->pos) {
		bool omitted = reader->pos == reader->omit;
		u32 code = decode_backwards(reader->text, &reader->pos);

		if (code != UNICODE_BOM && !omitted)
			return to_char(code);
	}

	return SEGLCD_CHAR_END;
}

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
static u32 split_halves(const struct seglcd_line_wiring *wiring, u32 glyph)
{
	if (wiring->num_segments != 16)
		return glyph;

	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_D)) << 2;
}

/* The nearest 7-segment shape, with half a bar taken for the bar, or 0 if there is none */
static u8 to_seven_segments(const struct seglcd_line_wiring *wiring, u32 segments)
{
	if (wiring->num_segments == 16)
		segments = (segments & BIT(BIT_SEG14_A)) |
			   (segments >> 1 & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) |
			   (segments >> 2 & GENMASK(BIT_SEG14_M, BIT_SEG14_D));

	if (segments & ~(SEG_RING | SEG14_DASH))
		return 0;

	return (segments & SEG_RING) | (segments & SEG14_DASH ? SEG_G : 0);
}

static u32 dash(const struct seglcd_line_wiring *wiring)
{
	return wiring->num_segments == 7 ? SEG_G : split_halves(wiring, SEG14_DASH);
}

static u32 font_glyph(const struct seglcd_layout *layout, u8 c)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;

	if (c == SEGLCD_CHAR_BLANK)
		return 0;
	if (c == SEGLCD_CHAR_DEGREE)
		return split_halves(wiring, SEG_A | SEG_B | SEG_F) | dash(wiring);
	if (wiring->num_segments == 7)
		return map_to_seg7(layout->seg7, c) & SEG7_ALL;

	return split_halves(wiring, map_to_seg14(layout->seg14, c) & SEG14_ALL);
}

/* The segments that light when digit @index is asked for @wanted */
static u32 lit_segments(const struct seglcd_line_wiring *wiring, unsigned int index, u32 wanted)
{
	const u16 *elements = wiring->digits[index].elements;
	u32 lit = 0;

	for (unsigned int i = 0; i < wiring->num_segments; i++) {
		if (!(wanted & BIT(i)) || elements[i] == SEGLCD_NO_ELEMENT)
			continue;

		for (unsigned int j = 0; j < wiring->num_segments; j++) {
			if (elements[j] == elements[i])
				lit |= BIT(j);
		}
	}

	return lit;
}

static bool looks_numeric(const struct seglcd_layout *layout, u32 segments)
{
	for (const char *c = "-0123456789"; *c; c++) {
		if (segments == font_glyph(layout, *c))
			return true;
	}

	return memchr(numeric_shapes, to_seven_segments(layout->wiring, segments),
		      sizeof(numeric_shapes));
}

/**
 * seglcd_clean_dash() - the dash of one digit
 * @wiring: the line
 * @index: the digit
 *
 * Return: the segments of a dash, or 0 if the digit would light more or fewer than those.
 */
u32 seglcd_clean_dash(const struct seglcd_line_wiring *wiring, unsigned int index)
{
	return lit_segments(wiring, index, dash(wiring)) == dash(wiring) ? dash(wiring) : 0;
}

/**
 * seglcd_is_signed_half() - recognise a half digit with segment g
 * @layout: the line and its font
 * @index: the digit
 *
 * Return: true if the digit has a 1, a dash that lights apart from it, and nothing else.
 */
bool seglcd_is_signed_half(const struct seglcd_layout *layout, unsigned int index)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;

	return seglcd_clean_dash(wiring, index) &&
	       lit_segments(wiring, index, SEGLCD_CELL_SEGMENTS) ==
	       (font_glyph(layout, '1') | dash(wiring));
}

/**
 * seglcd_glyph() - draw a character on one digit
 * @layout: the line and its font
 * @index: the digit
 * @c: a character from seglcd_next_char()
 * @segments: set to the segments that light, or to 0 if they would mislead
 *
 * Return: how well the digit draws it.
 */
enum seglcd_fidelity seglcd_glyph(const struct seglcd_layout *layout, unsigned int index,
				  u8 c, u32 *segments)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	u32 glyph = font_glyph(layout, c);
	u32 lit = lit_segments(wiring, index, glyph);

	*segments = 0;

	/* A font without a glyph for the point would turn 1.5 into 1 5. */
	if (!glyph)
		return seglcd_is_mark(c) ? SEGLCD_MISLEADING : SEGLCD_EXACT;

	/* The kernel's 7-segment plus is b, c and g. On a half digit that is -1. */
	if (lit == (font_glyph(layout, '1') | dash(wiring)) &&
	    seglcd_is_signed_half(layout, index))
		return SEGLCD_MISLEADING;

	if (lit != glyph &&
	    (!lit || isdigit(c) || c == '-' || seglcd_is_mark(c) || looks_numeric(layout, lit)))
		return SEGLCD_MISLEADING;

	*segments = lit;
	return lit == glyph ? SEGLCD_EXACT : SEGLCD_ALTERED;
}
