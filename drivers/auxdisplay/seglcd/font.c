// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a message to characters, and from those to the segments of a digit. */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/nls.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font-tables.h"
#include "font.h"
#include "glass.h"

#define SEG14_DASH	(SEG_G1 | SEG_G2)

/* Byte order marks and combining accents take no digit. */
static bool is_ignored(u32 code)
{
	return code == 0xfeff || (code >= 0x0300 && code <= 0x036f);
}

/* The character that is drawn for @code */
static int simplify(u32 code)
{
	switch (code) {
	case 0x0000 ... 0x007f:
		return code;
	case 0x00c0 ... 0x024f:
		return latin_00c0[code - 0x00c0] == '.' ? code : latin_00c0[code - 0x00c0];
	case 0x1e00 ... 0x1eff:
		return latin_1e00[code - 0x1e00] == '.' ? code : latin_1e00[code - 0x1e00];
	case 0x0430 ... 0x044f:	/* Cyrillic is drawn in capitals. */
		return code - 0x20;
	case 0x0450 ... 0x045f:
		return code - 0x50;
	case 0x0491:
		return code - 1;
	case 0xff01 ... 0xff5e:	/* full-width forms */
		return code - 0xff01 + '!';
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(aliases); i++) {
		if (code >= aliases[i].first && code <= aliases[i].last)
			return aliases[i].c;
	}

	return code <= U16_MAX ? code : '?';
}

/* Й and Ї are letters of their own, also when they come as И or І and a combining mark. */
static bool combines(int c, u32 mark)
{
	return (c == 0x0418 && mark == 0x0306) || (c == 0x0406 && mark == 0x0308);
}

/* Fill @chars, which has room for @len, and return how many. A byte that is not UTF-8 is a '?'. */
unsigned int seglcd_decode(u16 *chars, const u8 *text, size_t len)
{
	unsigned int count = 0;

	for (size_t pos = 0; pos < len; ) {
		unicode_t code = '?';
		int size = utf8_to_utf32(&text[pos], len - pos, &code);

		pos += size > 0 ? size : 1;

		if (count && combines(chars[count - 1], code))
			chars[count - 1]++;
		else if (!is_ignored(code))
			chars[count++] = simplify(code);
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_decode);

/* Turn the kernel's 7-segment font into one in which only a numeral looks like a numeral. */
void seglcd_font_init(struct seg7_conversion_map *map)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(own_glyphs); i++) {
		for (const char *c = own_glyphs[i].chars; *c; c++)
			map->table[(u8)*c] = own_glyphs[i].segments;
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_font_init);

/* Split a and d of a 14-segment glyph into the halves that 16 segments have. */
static u32 split_halves(const struct seglcd_font *font, u32 glyph)
{
	if (font->num_segments != 16)
		return glyph;

	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_D)) << 2;
}

/* The nearest 7-segment shape, with half a bar taken for the bar, or 0 if there is none */
static u8 to_seven_segments(const struct seglcd_font *font, u32 segments)
{
	if (font->num_segments == 16)
		segments = (segments & BIT(BIT_SEG14_A)) |
			   (segments >> 1 & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) |
			   (segments >> 2 & GENMASK(BIT_SEG14_M, BIT_SEG14_D));

	if (segments & ~(SEG_RING | SEG14_DASH))
		return 0;

	return (segments & SEG_RING) | (segments & SEG14_DASH ? SEG_G : 0);
}

static u32 dash(const struct seglcd_font *font)
{
	return font->num_segments == 7 ? SEG_G : split_halves(font, SEG14_DASH);
}

/* @c is beyond ASCII. */
static u32 extra_glyph(const struct seglcd_font *font, int c)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(extra_glyphs); i++) {
		u16 segments = extra_glyphs[i].segments;

		if (extra_glyphs[i].c != c)
			continue;

		if (segments & AS_LATIN)
			return map_to_seg14(font->seg14, segments & ~AS_LATIN);

		return segments;
	}

	return map_to_seg14(font->seg14, '?');
}

static u32 font_glyph(const struct seglcd_font *font, int c)
{
	u32 glyph;

	if (c == DEGREE_SIGN)
		return split_halves(font, SEG_A | SEG_B | SEG_F) | dash(font);
	if (font->num_segments == 7)
		return map_to_seg7(font->seg7, c < NUM_ASCII ? c : '?') & SEG7_ALL;

	glyph = c < NUM_ASCII ? map_to_seg14(font->seg14, c) : extra_glyph(font, c);

	return split_halves(font, glyph & SEG14_ALL);
}

/* The segments that light when @digit is asked for @wanted */
static u32 lit_segments(const struct seglcd_font *font, const struct seglcd_digit *digit,
			u32 wanted)
{
	const u16 *elements = digit->elements;
	u32 lit = 0;

	for (unsigned int i = 0; i < font->num_segments; i++) {
		if (!(wanted & BIT(i)) || elements[i] == SEGLCD_NO_ELEMENT)
			continue;

		for (unsigned int j = 0; j < font->num_segments; j++) {
			if (elements[j] == elements[i])
				lit |= BIT(j);
		}
	}

	return lit;
}

static bool looks_numeric(const struct seglcd_font *font, u32 segments)
{
	for (const char *c = "-0123456789"; *c; c++) {
		if (segments == font_glyph(font, *c))
			return true;
	}

	return memchr(numeric_shapes, to_seven_segments(font, segments), sizeof(numeric_shapes));
}

/* The segments of a dash, or 0 if @digit would light more or fewer than those */
u32 seglcd_clean_dash(const struct seglcd_font *font, const struct seglcd_digit *digit)
{
	return lit_segments(font, digit, dash(font)) == dash(font) ? dash(font) : 0;
}

/* Whether @digit has a 1, a dash that lights apart from it, and nothing else */
bool seglcd_is_signed_half(const struct seglcd_font *font, const struct seglcd_digit *digit)
{
	return seglcd_clean_dash(font, digit) &&
	       lit_segments(font, digit, SEGLCD_CELL_SEGMENTS) ==
	       (font_glyph(font, '1') | dash(font));
}

/**
 * seglcd_glyph() - draw a character on one digit
 * @font: the line's font
 * @digit: the digit
 * @c: a character from seglcd_decode()
 * @segments: set to the segments that light, or to 0 if they would mislead
 *
 * Return: how well the digit draws it.
 */
enum seglcd_fidelity seglcd_glyph(const struct seglcd_font *font, const struct seglcd_digit *digit,
				  int c, u32 *segments)
{
	u32 glyph = font_glyph(font, c);
	u32 lit = lit_segments(font, digit, glyph);

	*segments = 0;

	/* A font without a glyph for the point would turn 1.5 into 1 5. */
	if (!glyph)
		return seglcd_is_mark(c) ? SEGLCD_MISLEADING : SEGLCD_EXACT;

	/* Whatever lights all of a half digit with segment g reads -1. */
	if (lit == (font_glyph(font, '1') | dash(font)) && seglcd_is_signed_half(font, digit))
		return SEGLCD_MISLEADING;

	if (lit != glyph &&
	    (!lit || isdigit(c) || c == '-' || seglcd_is_mark(c) || looks_numeric(font, lit)))
		return SEGLCD_MISLEADING;

	*segments = lit;
	return lit == glyph ? SEGLCD_EXACT : SEGLCD_ALTERED;
}
