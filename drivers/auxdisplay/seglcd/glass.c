// SPDX-License-Identifier: GPL-2.0
/* Drawing on a plane by way of the wiring. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glass.h"

static void draw_element(u8 *plane, u16 element, bool lit)
{
	u8 bit = BIT(element % SEGLCD_MAX_BACKPLANES);

	if (element == SEGLCD_NO_ELEMENT)
		return;

	if (lit)
		plane[element / SEGLCD_MAX_BACKPLANES] |= bit;
	else
		plane[element / SEGLCD_MAX_BACKPLANES] &= ~bit;
}

/* Set and clear all of a digit. An element that segments or marks share is lit if any is. */
void seglcd_draw_digit(u8 *plane, const struct seglcd_digit *digit, u32 cell)
{
	for (unsigned int i = 0; i < SEGLCD_CELL_BITS; i++)
		draw_element(plane, digit->elements[i], false);

	for (unsigned int i = 0; i < SEGLCD_CELL_BITS; i++) {
		if (cell & BIT(i))
			draw_element(plane, digit->elements[i], true);
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_digit);

static void draw_sign_elements(u8 *plane, const struct seglcd_sign_wiring *sign, bool lit)
{
	for (unsigned int i = 0; i < sign->num_elements; i++)
		draw_element(plane, sign->elements[i], lit);
}

/* Set and clear a line's minus and plus, as its first @cell says. */
void seglcd_draw_sign(u8 *plane, const struct seglcd_line_wiring *line, u32 cell)
{
	/* The two may share an element, so clearing comes before lighting. */
	draw_sign_elements(plane, &line->minus, false);
	draw_sign_elements(plane, &line->plus, cell & SEGLCD_CELL_PLUS);
	if (cell & SEGLCD_CELL_MINUS)
		draw_sign_elements(plane, &line->minus, true);
}

/* Light every segment, mark and sign of a line. */
void seglcd_fill_line(u8 *plane, const struct seglcd_line_wiring *line)
{
	for (unsigned int i = 0; i < line->num_digits; i++)
		seglcd_draw_digit(plane, &line->digits[i], U32_MAX);

	seglcd_draw_sign(plane, line, U32_MAX);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_fill_line);

/* The level at which all of an icon is lit: 1, or more for a bar graph */
unsigned int seglcd_icon_levels(const struct seglcd_icon_wiring *icon)
{
	return icon->num_elements - icon->num_joined;
}

/* Light the first @level steps of an icon, and clear the rest. */
void seglcd_draw_icon(u8 *plane, const struct seglcd_icon_wiring *icon, unsigned int level)
{
	for (unsigned int i = 0; i < icon->num_elements; i++) {
		unsigned int step = i > icon->num_joined ? i - icon->num_joined : 0;

		draw_element(plane, icon->elements[i], step < level);
	}
}

/* Start a digit with no segments and no marks. */
void seglcd_digit_init(struct seglcd_digit *digit)
{
	memset16(digit->elements, SEGLCD_NO_ELEMENT, SEGLCD_CELL_BITS);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_digit_init);

/*
 * The binding's default wiring, for firmware that describes no glass: 7-segment digits with a
 * point, each on the next eight elements. @index counts them from the left.
 */
void seglcd_default_digit(struct seglcd_digit *digit, unsigned int backplanes,
			  unsigned int index)
{
	/* By the number of backplanes, the segments in the order of their elements */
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
