// SPDX-License-Identifier: GPL-2.0
/* Drawing on a picture by way of the wiring. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../controller.h"
#include "glass.h"

static void draw_element(u8 *picture, u16 element, bool lit)
{
	u8 bit = BIT(element % PCA85162_MAX_BACKPLANES);

	if (element == PCA85162_NO_ELEMENT)
		return;

	if (lit)
		picture[element / PCA85162_MAX_BACKPLANES] |= bit;
	else
		picture[element / PCA85162_MAX_BACKPLANES] &= ~bit;
}

/**
 * pca85162_draw_digit() - set and clear the elements of one digit
 * @picture: a byte for each output
 * @digit: its wiring; an element that several segments share is lit if any of them is
 * @cell: what it shows
 * @mask: the bits of @cell to draw; the other elements are left alone
 */
void pca85162_draw_digit(u8 *picture, const struct pca85162_digit *digit, u32 cell, u32 mask)
{
	for (unsigned int i = 0; i < PCA85162_CELL_BITS; i++) {
		if (mask & BIT(i))
			draw_element(picture, digit->elements[i], false);
	}

	for (unsigned int i = 0; i < PCA85162_CELL_BITS; i++) {
		if (mask & cell & BIT(i))
			draw_element(picture, digit->elements[i], true);
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_draw_digit);

static void draw_sign_elements(u8 *picture, const struct pca85162_sign_wiring *sign, bool lit)
{
	for (unsigned int i = 0; i < sign->num_elements; i++)
		draw_element(picture, sign->elements[i], lit);
}

/**
 * pca85162_draw_sign() - set and clear the elements of a line's minus and plus
 * @picture: a byte for each output
 * @line: its wiring
 * @cell: its first cell, of which %PCA85162_CELL_MINUS and %PCA85162_CELL_PLUS count
 */
void pca85162_draw_sign(u8 *picture, const struct pca85162_line_wiring *line, u32 cell)
{
	/* The two may share an element, so clearing comes before lighting. */
	draw_sign_elements(picture, &line->minus, false);
	draw_sign_elements(picture, &line->plus, cell & PCA85162_CELL_PLUS);
	if (cell & PCA85162_CELL_MINUS)
		draw_sign_elements(picture, &line->minus, true);
}

/**
 * pca85162_fill_line() - light every segment, mark and sign of a line
 * @picture: a byte for each output
 * @line: its wiring
 */
void pca85162_fill_line(u8 *picture, const struct pca85162_line_wiring *line)
{
	for (unsigned int i = 0; i < line->num_digits; i++)
		pca85162_draw_digit(picture, &line->digits[i], U32_MAX, U32_MAX);

	pca85162_draw_sign(picture, line, U32_MAX);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_fill_line);

/**
 * pca85162_icon_levels() - count the steps of an icon
 * @icon: its wiring
 *
 * Return: the level at which all of it is lit: 1, or more for a bar graph.
 */
unsigned int pca85162_icon_levels(const struct pca85162_icon_wiring *icon)
{
	return icon->num_elements - icon->num_joined;
}

/**
 * pca85162_draw_icon() - light the first steps of an icon, and clear the rest
 * @picture: a byte for each output
 * @icon: its wiring
 * @level: how many steps to light; may be more than it has
 */
void pca85162_draw_icon(u8 *picture, const struct pca85162_icon_wiring *icon, unsigned int level)
{
	for (unsigned int i = 0; i < icon->num_elements; i++) {
		unsigned int step = i > icon->num_joined ? i - icon->num_joined : 0;

		draw_element(picture, icon->elements[i], step < level);
	}
}

/**
 * pca85162_digit_init() - start a digit with no segments and no marks
 * @digit: its wiring
 */
void pca85162_digit_init(struct pca85162_digit *digit)
{
	memset16(digit->elements, PCA85162_NO_ELEMENT, PCA85162_CELL_BITS);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_digit_init);

/**
 * pca85162_default_digit() - wire a 7-segment digit with a point to one data byte
 * @digit: the result
 * @backplanes: 1 to 4
 * @index: the digit's position from the left
 *
 * This is the wiring of figure 12 in the PCA85162 data sheet, rev. 4, section 7.6.
 */
void pca85162_default_digit(struct pca85162_digit *digit, unsigned int backplanes,
			    unsigned int index)
{
	/* By drive mode, the segments of a byte from its most significant bit on */
	static const char * const order[PCA85162_MAX_BACKPLANES] = {
		"cbafged.", "abfgecd.", "b.cadgfe", "acb.fegd",
	};
	unsigned int output = index * DIV_ROUND_UP(BITS_PER_BYTE, backplanes);

	pca85162_digit_init(digit);

	for (unsigned int i = 0; i < BITS_PER_BYTE; i++) {
		char name = order[backplanes - 1][i];

		digit->elements[name == '.' ? PCA85162_DOT : name - 'a'] =
			PCA85162_ELEMENT(output + i / backplanes, i % backplanes);
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_default_digit);
