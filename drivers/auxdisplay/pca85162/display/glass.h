/* SPDX-License-Identifier: GPL-2.0 */
/* The glass: which element of the RAM each segment, mark and icon is wired to. */
#ifndef PCA85162_GLASS_H
#define PCA85162_GLASS_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

#include "../controller.h"

struct device;
struct fwnode_handle;

#define PCA85162_MAX_DIGITS	1024
#define PCA85162_MAX_SEGMENTS	16

/* An element is an output and a backplane in one number. */
#define PCA85162_ELEMENT(output, backplane)	((output) * PCA85162_MAX_BACKPLANES + (backplane))
#define PCA85162_NO_ELEMENT			U16_MAX

/*
 * A cell says what one digit shows. Bit n lights &pca85162_digit.elements[n]:
 * first the segments in the order of the "segments" property, then the marks.
 * PCA85162_COLON_2 is the second element of a colon that has two.
 */
enum pca85162_mark {
	PCA85162_DOT = PCA85162_MAX_SEGMENTS,
	PCA85162_COMMA,
	PCA85162_COLON,
	PCA85162_COLON_2,
	PCA85162_APOSTROPHE,
	PCA85162_CELL_BITS
};

#define PCA85162_CELL_SEGMENTS	GENMASK(PCA85162_DOT - 1, 0)
#define PCA85162_CELL_MARKS	GENMASK(PCA85162_CELL_BITS - 1, PCA85162_DOT)

/* Only in the first cell of a line */
#define PCA85162_CELL_MINUS	BIT(PCA85162_CELL_BITS)
#define PCA85162_CELL_PLUS	BIT(PCA85162_CELL_BITS + 1)

struct pca85162_digit {
	u16 elements[PCA85162_CELL_BITS];
};

struct pca85162_sign_wiring {
	unsigned int num_elements;
	u16 elements[2];
};

/**
 * struct pca85162_line_wiring - one line of text
 * @name: that of its firmware node
 * @num_segments: 7, 14 or 16
 * @num_digits: at least 1
 * @digits: from the left
 * @minus: the minus sign to the left of the digits; no elements if there is none
 * @plus: the plus sign, likewise; one of two elements may be that of @minus
 */
struct pca85162_line_wiring {
	const char *name;
	unsigned int num_segments;
	unsigned int num_digits;
	struct pca85162_digit *digits;
	struct pca85162_sign_wiring minus;
	struct pca85162_sign_wiring plus;
};

/**
 * struct pca85162_icon_wiring - an icon or a bar graph
 * @node: its firmware node
 * @default_on: it is lit at probe
 * @num_elements: at least 1
 * @num_joined: how many of the elements after the first light together with it
 * @elements: those of "reg", then one for each further step of a bar graph
 */
struct pca85162_icon_wiring {
	struct fwnode_handle *node;
	bool default_on;
	unsigned int num_elements;
	unsigned int num_joined;
	u16 *elements;
};

struct pca85162_glass {
	unsigned int num_lines;
	struct pca85162_line_wiring lines[PCA85162_MAX_LINES];
	unsigned int num_icons;
	struct pca85162_icon_wiring *icons;
};

/* A picture has a byte for each output, with bit n for BPn. */
void pca85162_draw_digit(u8 *picture, const struct pca85162_digit *digit, u32 cell, u32 mask);
void pca85162_draw_sign(u8 *picture, const struct pca85162_line_wiring *line, u32 cell);
void pca85162_fill_line(u8 *picture, const struct pca85162_line_wiring *line);

void pca85162_draw_icon(u8 *picture, const struct pca85162_icon_wiring *icon, unsigned int level);
unsigned int pca85162_icon_levels(const struct pca85162_icon_wiring *icon);

int pca85162_parse_glass(struct device *dev, const struct pca85162_geometry *geometry,
			 struct pca85162_glass *glass);
void pca85162_digit_init(struct pca85162_digit *digit);
void pca85162_default_digit(struct pca85162_digit *digit, unsigned int backplanes,
			    unsigned int index);

#endif
