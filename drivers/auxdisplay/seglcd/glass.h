/* SPDX-License-Identifier: GPL-2.0 */
/* The glass: which element of the RAM each segment, mark and icon is wired to. */
#ifndef SEGLCD_GLASS_H
#define SEGLCD_GLASS_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

#include "seglcd.h"

struct device;
struct fwnode_handle;

#define SEGLCD_MAX_LINES	16
#define SEGLCD_MAX_DIGITS	1024
#define SEGLCD_MAX_SEGMENTS	16

/* An element is an output and a backplane in one number. */
#define SEGLCD_ELEMENT(output, backplane)	((output) * SEGLCD_MAX_BACKPLANES + (backplane))
#define SEGLCD_NO_ELEMENT			U16_MAX

/*
 * A cell says what one digit shows. Bit n lights &seglcd_digit.elements[n]:
 * first the segments in the order of the "segments" property, then the marks.
 * A comma or colon may have a second element.
 */
enum seglcd_mark {
	SEGLCD_DOT = SEGLCD_MAX_SEGMENTS,
	SEGLCD_COMMA,
	SEGLCD_COMMA_2,
	SEGLCD_COLON,
	SEGLCD_COLON_2,
	SEGLCD_APOSTROPHE,
	SEGLCD_CELL_BITS
};

#define SEGLCD_CELL_SEGMENTS	GENMASK(SEGLCD_DOT - 1, 0)
#define SEGLCD_CELL_MARKS	GENMASK(SEGLCD_CELL_BITS - 1, SEGLCD_DOT)

/* Only in the first cell of a line */
#define SEGLCD_CELL_MINUS	BIT(SEGLCD_CELL_BITS)
#define SEGLCD_CELL_PLUS	BIT(SEGLCD_CELL_BITS + 1)

struct seglcd_digit {
	u16 elements[SEGLCD_CELL_BITS];
};

struct seglcd_sign_wiring {
	unsigned int num_elements;
	u16 elements[2];
};

struct seglcd_line_wiring {
	const char *name;
	struct fwnode_handle *node;	/* NULL for the default wiring */
	unsigned int num_segments;	/* 7, 14 or 16 */
	unsigned int num_digits;
	struct seglcd_digit *digits;	/* from the left */
	struct seglcd_sign_wiring minus;
	struct seglcd_sign_wiring plus;	/* may use the element of @minus, and one more */
};

/* An icon or a bar graph */
struct seglcd_icon_wiring {
	struct fwnode_handle *node;
	bool default_on;
	unsigned int num_elements;
	unsigned int num_joined;	/* how many after the first light together with it */
	u16 *elements;			/* those of "reg", then one for each further step */
};

struct seglcd_glass {
	unsigned int num_lines;
	struct seglcd_line_wiring lines[SEGLCD_MAX_LINES];
	unsigned int num_icons;
	struct seglcd_icon_wiring *icons;
};

/* A plane has a byte for each output, with bit n for backplane n. */
void seglcd_draw_digit(u8 *plane, const struct seglcd_digit *digit, u32 cell);
void seglcd_draw_sign(u8 *plane, const struct seglcd_line_wiring *line, u32 cell);
void seglcd_fill_line(u8 *plane, const struct seglcd_line_wiring *line);

void seglcd_draw_icon(u8 *plane, const struct seglcd_icon_wiring *icon, unsigned int level);
unsigned int seglcd_icon_levels(const struct seglcd_icon_wiring *icon);

int seglcd_parse_glass(struct device *dev, const struct seglcd_geometry *geometry,
		       struct seglcd_glass *glass);
void seglcd_digit_init(struct seglcd_digit *digit);
void seglcd_default_digit(struct seglcd_digit *digit, unsigned int backplanes,
			  unsigned int index);

#endif
