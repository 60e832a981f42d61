// SPDX-License-Identifier: GPL-2.0
/*
 * From the bytes of a message to characters, and from those to the segments of a digit.
 * The kernel's utf8_to_utf32() is not used, because it would need CONFIG_NLS.
 */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font-tables.h"
#include "glass.h"
#include "text.h"

#define UTF8_MAX_BYTES	4
#define SEG14_DASH	(SEG_G1 | SEG_G2)

static const SEG7_DEFAULT_MAP(default_seg7);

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

	return code;
}

/* Й and Ї are letters of their own, also when they come as И or І and a combining mark. */
static int compose(int c, struct seglcd_reader rest)
{
	u32 mark;

	if ((c != 0x0418 && c != 0x0406) || rest.pos == rest.len)
		return c;

	mark = decode(rest.text, rest.len, &rest.pos);

	return mark == (c == 0x0418 ? 0x0306 : 0x0308) ? c + 1 : c;
}

/* Returns %SEGLCD_CHAR_END at the end of the message. */
int seglcd_next_char(struct seglcd_reader *reader)
{
	while (reader->pos < reader->len) {
		u32 code = decode(reader->text, reader->len, &reader->pos);

		if (!is_ignored(code) && reader->pos != reader->omit)
			return compose(simplify(code), *reader);
	}

	return SEGLCD_CHAR_END;
}

/* Returns %SEGLCD_CHAR_END at the start of the message. It does not compose Й and Ї. */
int seglcd_prev_char(struct seglcd_reader *reader)
{
	while (reader->pos) {
		bool omitted = reader->pos == reader->omit;
		u32 code = decode_backwards(reader->text, &reader->pos);

		if (!is_ignored(code) && !omitted)
			return simplify(code);
	}

	return SEGLCD_CHAR_END;
}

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

/* @c is beyond ASCII. */
static u32 extra_glyph(const struct seglcd_layout *layout, int c)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(extra_glyphs); i++) {
		u16 segments = extra_glyphs[i].segments;

		if (extra_glyphs[i].c != c)
			continue;

		if (segments & AS_LATIN)
			return map_to_seg14(layout->seg14, segments & ~AS_LATIN);

		return segments;
	}

	return 0;
}

static u32 font_glyph(const struct seglcd_layout *layout, int c)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	u32 glyph;

	if (c == SEGLCD_CHAR_DEGREE)
		return split_halves(wiring, SEG_A | SEG_B | SEG_F) | dash(wiring);
	if (wiring->num_segments == 7)
		return c < NUM_ASCII ? map_to_seg7(layout->seg7, c) & SEG7_ALL : 0;

	glyph = c < NUM_ASCII ? map_to_seg14(layout->seg14, c) : extra_glyph(layout, c);

	return split_halves(wiring, glyph & SEG14_ALL);
}

/* Whether @c is one that the kernel's 7-segment font draws as a numeral, and the line's too */
bool seglcd_is_lookalike(const struct seglcd_layout *layout, int c)
{
	return layout->wiring->num_segments == 7 && c < NUM_ASCII && distinct_glyphs[c] &&
	       font_glyph(layout, c) == default_seg7.table[c];
}

static u32 distinct_glyph(const struct seglcd_layout *layout, int c)
{
	if (distinct_glyphs[c] == IN_LOWER_CASE)
		return font_glyph(layout, tolower(c));

	return distinct_glyphs[c] & SEG7_ALL;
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

/* Whether @c shows that its word is no number. b does, because the font's 6 has a tail. */
bool seglcd_looks_like_letter(const struct seglcd_layout *layout, int c)
{
	u32 glyph = font_glyph(layout, c);

	return glyph && !seglcd_is_mark(c) && (c == 'b' || !looks_numeric(layout, glyph));
}

/* The segments of a dash, or 0 if digit @index would light more or fewer than those */
u32 seglcd_clean_dash(const struct seglcd_line_wiring *wiring, unsigned int index)
{
	return lit_segments(wiring, index, dash(wiring)) == dash(wiring) ? dash(wiring) : 0;
}

/* Whether digit @index has a 1, a dash that lights apart from it, and nothing else */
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
 * @distinct: @c is a lookalike, and must not look like a numeral here
 * @segments: set to the segments that light, or to 0 if they would mislead
 *
 * Return: how well the digit draws it.
 */
enum seglcd_fidelity seglcd_glyph(const struct seglcd_layout *layout, unsigned int index,
				  int c, bool distinct, u32 *segments)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	u32 glyph = distinct ? distinct_glyph(layout, c) : font_glyph(layout, c);
	u32 lit = lit_segments(wiring, index, glyph);

	*segments = 0;

	/* A font without a glyph for the point would turn 1.5 into 1 5. */
	if (!glyph)
		return seglcd_is_mark(c) ? SEGLCD_MISLEADING : SEGLCD_EXACT;

	/* Whatever lights all of a half digit with segment g reads -1. */
	if (lit == (font_glyph(layout, '1') | dash(wiring)) &&
	    seglcd_is_signed_half(layout, index))
		return SEGLCD_MISLEADING;

	if (lit != glyph &&
	    (!lit || isdigit(c) || c == '-' || seglcd_is_mark(c) || looks_numeric(layout, lit)))
		return SEGLCD_MISLEADING;

	*segments = lit;
	return lit == glyph ? SEGLCD_EXACT : SEGLCD_ALTERED;
}
