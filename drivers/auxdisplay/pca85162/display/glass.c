// SPDX-License-Identifier: GPL-2.0
/* Drawing on a picture by way of the wiring. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>

#include "glass.h"

void pca85162_draw_element(u8 *picture, u16 element, bool lit)
{
	u8 bit = BIT(element % PCA85162_MAX_BACKPLANES);

	if (element == PCA85162_NO_ELEMENT)
		return;

	if (lit)
		picture[element / PCA85162_MAX_BACKPLANES] |= bit;
	else
		picture[element / PCA85162_MAX_BACKPLANES] &= ~bit;
}

/* Draw the part of @cell that is in @mask. An element shared by segments is lit if any is. */
void pca85162_draw_digit(u8 *picture, const struct pca85162_digit *digit, u32 cell, u32 mask)
{
	for (unsigned int i = 0; i < PCA85162_CELL_BITS; i++) {
		if (mask & BIT(i))
			pca85162_draw_element(picture, digit->elements[i], false);
	}

	for (unsigned int i = 0; i < PCA85162_CELL_BITS; i++) {
		if (mask & cell & BIT(i))
			pca85162_draw_element(picture, digit->elements[i], true);
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_draw_digit);

/* Light every element of a line. */
void pca85162_fill_line(u8 *picture, const struct pca85162_line_wiring *line)
{
	for (unsigned int i = 0; i < line->num_digits; i++)
		pca85162_draw_digit(picture, &line->digits[i], U32_MAX, U32_MAX);
}

/* The level at which all of an icon is lit: 1, or more for a bar graph */
unsigned int pca85162_icon_levels(const struct pca85162_icon_wiring *icon)
{
	return icon->num_elements;
}

/* Light the first @level steps of an icon, and put out the rest. @level may exceed the steps. */
void pca85162_draw_icon(u8 *picture, const struct pca85162_icon_wiring *icon, unsigned int level)
{
	for (unsigned int i = 0; i < icon->num_elements; i++)
		pca85162_draw_element(picture, icon->elements[i], i < level);
}

/* The segments that light when @digit is asked for @segments */
u32 pca85162_digit_shows(const struct pca85162_digit *digit, u32 segments)
{
	u32 shown = 0;

	for (unsigned int i = 0; i < PCA85162_MAX_SEGMENTS; i++) {
		if (!(segments & BIT(i)) || digit->elements[i] == PCA85162_NO_ELEMENT)
			continue;

		for (unsigned int j = 0; j < PCA85162_MAX_SEGMENTS; j++) {
			if (digit->elements[j] == digit->elements[i])
				shown |= BIT(j);
		}
	}

	return shown;
}

void pca85162_digit_init(struct pca85162_digit *digit)
{
	memset16(digit->elements, PCA85162_NO_ELEMENT, PCA85162_CELL_BITS);
}

/* The wiring of the data sheets' filling-order figure, with one data byte for each digit */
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
