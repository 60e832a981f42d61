// SPDX-License-Identifier: GPL-2.0
/* Drawing on a picture by way of the wiring. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

#include "seglcd.h"
#include "glass.h"

static void draw_element(u8 *picture, u16 element, bool lit)
{
	u8 bit = BIT(element % SEGLCD_MAX_BACKPLANES);

	if (element == SEGLCD_NO_ELEMENT)
		return;

	if (lit)
		picture[element / SEGLCD_MAX_BACKPLANES] |= bit;
	else
		picture[element / SEGLCD_MAX_BACKPLANES] &= ~bit;
}

/**
 * seglcd_draw_digit() - set and clear the elements of one digit
 * @picture: a byte for each output
 * @digit: its wiring; an element that several segments share is lit if any of them is
 * @cell: what it shows
 * @mask: the bits of @cell to draw; the other elements are left alone
 */
void seglcd_draw_digit(u8 *picture, const struct seglcd_digit *digit, u32 cell, u32 mask)
{
	for (unsigned int i = 0; i < SEGLCD_CELL_BITS; i++) {
		if (mask & BIT(i))
			draw_element(picture, digit->elements[i], false);
	}

	for (unsigned int i = 0; i < SEGLCD_CELL_BITS; i++) {
		if (mask & cell & BIT(i))
			draw_element(picture, digit->elements[i], true);
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_digit);

static void draw_sign_elements(u8 *picture, const struct seglcd_sign_wiring *sign, bool lit)
{
	for (unsigned int i = 0; i < sign->num_elements; i++)
		draw_element(picture, sign->elements[i], lit);
}

/**
 * seglcd_draw_sign() - set and clear the elements of a line's minus and plus
 * @picture: a byte for each output
 * @line: its wiring
 * @cell: its first cell, of which %SEGLCD_CELL_MINUS and %SEGLCD_CELL_PLUS count
 */
void seglcd_draw_sign(u8 *picture, const struct seglcd_line_wiring *line, u32 cell)
{
	/* The two may share an element, so clearing comes before lighting. */
	draw_sign_elements(picture, &line->minus, false);
	draw_sign_elements(picture, &line->plus, cell & SEGLCD_CELL_PLUS);
	if (cell & SEGLCD_CELL_MINUS)
		draw_sign_elements(picture, &line->minus, true);
}

/**
 * seglcd_fill_line() - light every segment, mark and sign of a line
 * @picture: a byte for each output
 * @line: its wiring
 */
void seglcd_fill_line(u8 *picture, const struct seglcd_line_wiring *line)
{
	for (unsigned int i = 0; i < line->num_digits; i++)
		seglcd_draw_digit(picture, &line->digits[i], U32_MAX, U32_MAX);

	seglcd_draw_sign(picture, line, U32_MAX);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_fill_line);

/**
 * seglcd_icon_levels() - count the steps of an icon
 * @icon: its wiring
 *
 * Return: the level at which all of it is lit: 1, or more for a bar graph.
 */
unsigned int seglcd_icon_levels(const struct seglcd_icon_wiring *icon)
{
	return icon->num_elements - icon->num_joined;
}

/**
 * seglcd_draw_icon() - light the first steps of an icon, and clear the rest
 * @picture: a byte for each output
 * @icon: its wiring
 * @level: how many steps to light; may be more than it has
 */
void seglcd_draw_icon(u8 *picture, const struct seglcd_icon_wiring *icon, unsigned int level)
{
	for (unsigned int i = 0; i < icon->num_elements; i++) {
		unsigned int step = i > icon->num_joined ? i - icon->num_joined : 0;

		draw_element(picture, icon->elements[i], step < level);
	}
}

/**
 * seglcd_digit_init() - start a digit with no segments and no marks
 * @digit: its wiring
 */
void seglcd_digit_init(struct seglcd_digit *digit)
{
	memset16(digit->elements, SEGLCD_NO_ELEMENT, SEGLCD_CELL_BITS);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_digit_init);

/**
 * seglcd_default_digit() - wire a 7-segment digit with a point to one data byte
 * @digit: the result
 * @backplanes: 1 to 4
 * @index: the digit's position from the left
 *
 * This is the wiring of figure 12 in the PCA85162 data sheet, rev. 4, section 7.6.
 */
void seglcd_default_digit(struct seglcd_digit *digit, unsigned int backplanes,
			  unsigned int index)
{
	/* By drive mode, the segments of a byte from its most significant bit on */
	static const char * const order[SEGLCD_MAX_BACKPLANES] = {
		"cbafged.", "abfgecd.", "b.cadgfe", "acb.fegd",
	};
	unsigned int output = index * DIV_ROUND_UP(BITS_PER_BYTE, backplanes);

	seglcd_digit_init(digit);

	for (unsigned int i = 0; i < BITS_PER_BYTE; i++) {
		char name = order[backplanes - 1][i];

		digit->elements[name == '.' ? SEGLCD_DOT : name - 'a'] =
			SEGLCD_ELEMENT(output + i / backplanes, i % backplanes);
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_default_digit);
