// SPDX-License-Identifier: GPL-2.0
/*
 * Text is laid out in two passes. The first deals characters and marks out to
 * the digits, and leaves each digit's character where its segments will be. The
 * second turns those characters into segments.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>

#include "glass.h"
#include "text.h"

/* Besides ASCII, text_next() returns these. The last two decode to themselves. */
#define NO_MORE		0x100
#define DEGREE		0xb0
#define BLANK		0xff

#define UNICODE_EN_DASH	0x2013
#define UNICODE_MINUS	0x2212
#define UNICODE_BOM	0xfeff

#define SEG7_ALL	GENMASK(BIT_SEG7_G, BIT_SEG7_A)
#define SEG14_ALL	GENMASK(BIT_SEG14_M, BIT_SEG14_A)
/* The same bits in both fonts */
#define SEG_ABF		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F))

/* One UTF-8 character; a byte that does not start one is taken for Latin-1. */
static u32 text_decode(const u8 *text, size_t len, size_t *pos)
{
	static const u32 smallest[] = { 0, 0x80, 0x800, 0x10000 };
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

static int text_next(const u8 *text, size_t len, size_t *pos)
{
	while (*pos < len) {
		u32 code = text_decode(text, len, pos);

		if (code == UNICODE_MINUS || code == UNICODE_EN_DASH)
			return '-';
		if (code != UNICODE_BOM)
			return code < 0x80 || code == DEGREE ? code : BLANK;
	}

	return NO_MORE;
}

/* The length of a message without what is left of a Windows line end */
size_t pca85162_text_trim(const u8 *text, size_t len)
{
	while (len && text[len - 1] == '\r')
		len--;

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_text_trim);

/* Copy the first @size characters, a byte each, in a form that is laid out as @text is. */
size_t pca85162_text_head(u8 *head, size_t size, const u8 *text, size_t len)
{
	size_t count = 0, pos = 0;
	int c;

	while (count < size && (c = text_next(text, len, &pos)) != NO_MORE)
		head[count++] = c;

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_text_head);

static bool text_is_mark(int c)
{
	return c == '.' || c == ',' || c == ':' || c == '\'';
}

/* The bit of a cell that shows @c as a mark on @digit, or 0 */
static u32 text_mark(const struct pca85162_digit *digit, int c)
{
	enum pca85162_mark mark;

	if (!text_is_mark(c))
		return 0;

	if (c == ':')
		mark = PCA85162_COLON;
	else if (c == '\'')
		mark = PCA85162_APOSTROPHE;
	else if (c == ',' && digit->elements[PCA85162_COMMA] != PCA85162_NO_ELEMENT)
		mark = PCA85162_COMMA;
	else
		mark = PCA85162_DOT;

	return digit->elements[mark] == PCA85162_NO_ELEMENT ? 0 : BIT(mark);
}

/*
 * The first pass: fill the digits from *@digit up to @end with the text from
 * *@pos on, and move both along. Returns true if the text ran out first.
 */
static bool text_deal(const struct pca85162_layout *layout, const u8 *text, size_t len,
		      size_t *pos, unsigned int *digit, unsigned int end)
{
	const struct pca85162_digit *digits = layout->wiring->digits;
	unsigned int first = *digit;
	u32 *cells = layout->cells;

	for (size_t next = *pos; ; *pos = next) {
		int c = text_next(text, len, &next);
		unsigned int i = *digit;
		u32 mark;

		if (c == NO_MORE)
			return true;

		mark = i > first ? text_mark(&digits[i - 1], c) : 0;
		if (mark && !(cells[i - 1] & mark)) {
			cells[i - 1] |= mark;
			continue;
		}

		if (i == end)
			return false;

		mark = text_mark(&digits[i], c);
		cells[i] = mark ? mark | BLANK : c;
		(*digit)++;
	}
}

/* Split a and d of a 14-segment glyph into the halves that 16 segments have. */
static u32 text_widen(const struct pca85162_line_wiring *wiring, u32 glyph)
{
	if (wiring->num_segments != 16)
		return glyph;

	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_D)) << 2;
}

static u32 pca85162_dash(const struct pca85162_line_wiring *wiring)
{
	if (wiring->num_segments == 7)
		return BIT(BIT_SEG7_G);

	return text_widen(wiring, BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2));
}

static u32 text_glyph(const struct pca85162_layout *layout, u8 c)
{
	const struct pca85162_line_wiring *wiring = layout->wiring;

	if (c == BLANK)
		return 0;
	if (c == DEGREE)
		return text_widen(wiring, SEG_ABF) | pca85162_dash(wiring);
	if (wiring->num_segments == 7)
		return map_to_seg7(layout->seg7, c) & SEG7_ALL;

	return text_widen(wiring, map_to_seg14(layout->seg14, c) & SEG14_ALL);
}

static bool text_looks_numeric(const struct pca85162_layout *layout, u32 segments)
{
	for (const char *c = "-0123456789"; *c; c++) {
		if (segments == text_glyph(layout, *c))
			return true;
	}

	return false;
}

/* Whether a digit that lights @shown for @c, instead of its glyph, could change a number */
static bool text_misleads(const struct pca85162_layout *layout, u8 c, u32 shown, bool has_number)
{
	if (isdigit(c) || c == '-' || text_is_mark(c))
		return true;

	/* On a half digit, ">999" would read 1999. */
	return has_number && text_looks_numeric(layout, shown);
}

/*
 * The second pass. A digit that would mislead is left blank. Returns false if that
 * changes what the line says, as it does for all but a leading 0 or plus sign.
 */
static bool text_draw(const struct pca85162_layout *layout)
{
	const struct pca85162_line_wiring *wiring = layout->wiring;
	bool faithful = true, leading = true, has_number = false;

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		has_number |= isdigit(layout->cells[i] & PCA85162_CELL_SEGMENTS);

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		u32 marks = layout->cells[i] & PCA85162_CELL_MARKS;
		u8 c = layout->cells[i] & PCA85162_CELL_SEGMENTS;
		u32 glyph = text_glyph(layout, c);
		u32 shown = pca85162_digit_shows(&wiring->digits[i], glyph);

		if (shown != glyph && text_misleads(layout, c, shown, has_number)) {
			glyph = 0;
			if (!leading || (c != '0' && c != '+'))
				faithful = false;
		}
		if (text_is_mark(c) && !glyph)
			faithful = false;
		if (marks || text_is_mark(c) || (isdigit(c) && c != '0'))
			leading = false;

		layout->cells[i] = marks | glyph;
	}

	return faithful;
}

void pca85162_text_dashes(const struct pca85162_layout *layout)
{
	memset32(layout->cells, pca85162_dash(layout->wiring), layout->wiring->num_digits);
}

static bool text_fits(const struct pca85162_layout *layout, const u8 *text, size_t len,
		      unsigned int blanks)
{
	unsigned int digits = layout->wiring->num_digits;
	unsigned int digit = blanks;
	size_t pos = 0;

	if (!text_deal(layout, text, len, &pos, &digit, digits))
		return false;

	memset32(layout->cells, BLANK, blanks);
	memset32(layout->cells + digit, BLANK, digits - digit);
	return true;
}

/* Lay out text that fits, or return false. */
bool pca85162_text_still(const struct pca85162_layout *layout, const u8 *text, size_t len,
			 bool right)
{
	unsigned int blanks = right ? layout->wiring->num_digits : 0;
	size_t pos = 0;
	int c;

	/* Start as if every mark folded. Which do depends on the place, so each is tried. */
	while (blanks && (c = text_next(text, len, &pos)) != NO_MORE)
		blanks -= !text_is_mark(c);

	while (!text_fits(layout, text, len, blanks)) {
		if (!blanks--)
			return false;
	}

	if (!text_draw(layout))
		pca85162_text_dashes(layout);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_text_still);

/* Lay out scrolling text from byte @pos on. Its start follows its end, as in linedisp. */
void pca85162_text_window(const struct pca85162_layout *layout, const u8 *text, size_t len,
			  size_t pos)
{
	unsigned int digits = layout->wiring->num_digits;
	unsigned int digit = 0;

	memset32(layout->cells, BLANK, digits);

	if (text_deal(layout, text, len, &pos, &digit, digits)) {
		pos = 0;
		text_deal(layout, text, len, &pos, &digit, digits);
	}

	text_draw(layout);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_text_window);

/* Where the window one digit on from the one at @pos starts. Overwrites the first cell. */
size_t pca85162_text_step(const struct pca85162_layout *layout, const u8 *text, size_t len,
			  size_t pos)
{
	unsigned int digit = 0;

	return text_deal(layout, text, len, &pos, &digit, 1) ? 0 : pos;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_text_step);

/* Draw what was last laid out, over all that the line showed before. */
void pca85162_draw_text(u8 *picture, const struct pca85162_layout *layout)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++)
		pca85162_draw_digit(picture, &layout->wiring->digits[i], layout->cells[i], U32_MAX);
}

/* Draw dashes over all that the line showed before. */
void pca85162_draw_dashes(u8 *picture, const struct pca85162_line_wiring *wiring)
{
	for (unsigned int i = 0; i < wiring->num_digits; i++)
		pca85162_draw_digit(picture, &wiring->digits[i], pca85162_dash(wiring), U32_MAX);
}
