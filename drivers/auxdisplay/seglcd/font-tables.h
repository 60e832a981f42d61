/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver adds to the kernel's fonts. This is data for font.c alone. */
#ifndef SEGLCD_FONT_TABLES_H
#define SEGLCD_FONT_TABLES_H

#include <linux/bits.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define NUM_ASCII	128
#define DEGREE_SIGN	0x00b0

/* Segments a to f are the same bits in both fonts. */
#define SEG_A		BIT(BIT_SEG7_A)
#define SEG_B		BIT(BIT_SEG7_B)
#define SEG_C		BIT(BIT_SEG7_C)
#define SEG_D		BIT(BIT_SEG7_D)
#define SEG_E		BIT(BIT_SEG7_E)
#define SEG_F		BIT(BIT_SEG7_F)
#define SEG_G		BIT(BIT_SEG7_G)
#define SEG_G1		BIT(BIT_SEG14_G1)
#define SEG_G2		BIT(BIT_SEG14_G2)
#define SEG_H		BIT(BIT_SEG14_H)
#define SEG_I		BIT(BIT_SEG14_I)
#define SEG_J		BIT(BIT_SEG14_J)
#define SEG_K		BIT(BIT_SEG14_K)
#define SEG_L		BIT(BIT_SEG14_L)
#define SEG_M		BIT(BIT_SEG14_M)

#define SEG_RING	GENMASK(BIT_SEG7_F, BIT_SEG7_A)
#define SEG7_ALL	GENMASK(BIT_SEG7_G, BIT_SEG7_A)
#define SEG14_ALL	GENMASK(BIT_SEG14_M, BIT_SEG14_A)

/* Ranges of Unicode that are read as one character */
static const struct {
	u16 first, last, c;
} aliases[] = {
	/* No-break, typographic and full-width spaces */
	{ 0x00a0, 0x00a0, ' ' }, { 0x2000, 0x200a, ' ' }, { 0x202f, 0x202f, ' ' },
	{ 0x3000, 0x3000, ' ' },
	/* Hyphens, dashes and the minus sign */
	{ 0x2010, 0x2015, '-' }, { 0x2212, 0x2212, '-' },
	/* Quotes */
	{ 0x2018, 0x201b, '\'' }, { 0x2039, 0x203a, '\'' },
	{ 0x201c, 0x201f, '"' }, { 0x00ab, 0x00ab, '"' }, { 0x00bb, 0x00bb, '"' },
	/* Micro and mu, degrees Celsius and Fahrenheit, ohm and increment */
	{ 0x00b5, 0x00b5, 'u' }, { 0x03bc, 0x03bc, 'u' },
	{ 0x2103, 0x2103, 'C' }, { 0x2109, 0x2109, 'F' },
	{ 0x2126, 0x2126, 0x03a9 }, { 0x2206, 0x2206, 0x0394 },
	/* Some keyboards have the masculine ordinal in place of the degree sign. */
	{ 0x00ba, 0x00ba, DEGREE_SIGN },
};

/* Latin letters without their accents and strokes. A point stands for any other character. */
static const char latin_00c0[] =
	"AAAAAA.CEEEEIIIIDNOOOOO.OUUUUY..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y"	/* U+00C0 */
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi..JjKk.LlLlLlL"	/* U+0100 */
	"lLlNnNnNn...OoOoOo..RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz."	/* U+0140 */
	"bBBb...Cc.DDd....FfG...IKkl..NnOOo..Pp.....tTtTUu.VYyZz........."	/* U+0180 */
	".............AaIiOoUuUuUuUuUu.AaAa..GgGgKkOoOo..j...Gg..NnAa..Oo"	/* U+01C0 */
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt..HhNd..ZzAaEeOoOoOoOoYylntj..ACcLTs"	/* U+0200 */
	"z..BU.EeJj.qRrYy";	/* U+0240 */

static const char latin_1e00[] =
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"	/* U+1E00 */
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"	/* U+1E40 */
	"WwWwWwWwWwXxXxYyZzZzZzhtwya.....AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"	/* U+1E80 */
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy....Yy";	/* U+1EC0 */

/* The rest of the value is a letter of the line's font. */
#define AS_LATIN	BIT(15)

/* For 14 and 16 segments: Greek, and Russian and Ukrainian capitals */
static const struct {
	u16 c, segments;
} extra_glyphs[] = {
	{ 0x0394 /* Δ */, SEG_D | SEG_K | SEG_M },
	{ 0x03a9 /* Ω */, SEG_A | SEG_B | SEG_D | SEG_F | SEG_G1 | SEG_G2 | SEG_L },
	{ 0x0404 /* Є */, SEG_A | SEG_D | SEG_E | SEG_F | SEG_G1 | SEG_G2 },
	{ 0x0407 /* Ї */, SEG_B | SEG_D | SEG_F | SEG_L },
	{ 0x0411 /* Б */, SEG_A | SEG_D | SEG_E | SEG_F | SEG_G1 | SEG_M },
	{ 0x0413 /* Г */, SEG_A | SEG_E | SEG_F },
	{ 0x0414 /* Д */, SEG_B | SEG_C | SEG_D | SEG_J | SEG_K },
	{ 0x0416 /* Ж */, SEG_G1 | SEG_G2 | SEG_H | SEG_I | SEG_J | SEG_K | SEG_L | SEG_M },
	{ 0x0417 /* З */, SEG_A | SEG_D | SEG_J | SEG_M },
	{ 0x0418 /* И */, SEG_B | SEG_C | SEG_E | SEG_F | SEG_J | SEG_K },
	{ 0x0419 /* Й */, SEG_A | SEG_B | SEG_C | SEG_E | SEG_F | SEG_J | SEG_K },
	{ 0x041b /* Л */, SEG_B | SEG_C | SEG_J | SEG_K },
	{ 0x041f /* П */, SEG_A | SEG_B | SEG_C | SEG_E | SEG_F },
	{ 0x0423 /* У */, SEG_H | SEG_J | SEG_K },
	{ 0x0424 /* Ф */, SEG_A | SEG_B | SEG_F | SEG_G1 | SEG_G2 | SEG_I | SEG_L },
	{ 0x0426 /* Ц */, SEG_D | SEG_E | SEG_F | SEG_I | SEG_L },
	{ 0x0427 /* Ч */, SEG_B | SEG_C | SEG_G2 | SEG_H },
	{ 0x0428 /* Ш */, SEG_B | SEG_C | SEG_D | SEG_E | SEG_F | SEG_I | SEG_L },
	{ 0x0429 /* Щ */, SEG_B | SEG_C | SEG_F | SEG_G1 | SEG_G2 | SEG_I },
	{ 0x042a /* Ъ */, SEG_C | SEG_D | SEG_G2 | SEG_H | SEG_I | SEG_L },
	{ 0x042b /* Ы */, SEG_B | SEG_C | SEG_D | SEG_E | SEG_F | SEG_G1 | SEG_L },
	{ 0x042c /* Ь */, SEG_D | SEG_E | SEG_F | SEG_G1 | SEG_L },
	{ 0x042d /* Э */, SEG_G1 | SEG_H | SEG_K },
	{ 0x042e /* Ю */, SEG_B | SEG_C | SEG_E | SEG_F | SEG_G1 | SEG_J | SEG_M },
	{ 0x042f /* Я */, SEG_A | SEG_B | SEG_C | SEG_F | SEG_G1 | SEG_G2 | SEG_K },
	{ 0x0490 /* Ґ */, SEG_B | SEG_E | SEG_G1 | SEG_G2 },

	{ 0x0401, AS_LATIN | 'E' }, { 0x0406, AS_LATIN | 'I' }, { 0x0410, AS_LATIN | 'A' },
	{ 0x0412, AS_LATIN | 'B' }, { 0x0415, AS_LATIN | 'E' }, { 0x041a, AS_LATIN | 'K' },
	{ 0x041c, AS_LATIN | 'M' }, { 0x041d, AS_LATIN | 'H' }, { 0x041e, AS_LATIN | 'O' },
	{ 0x0420, AS_LATIN | 'P' }, { 0x0421, AS_LATIN | 'C' }, { 0x0422, AS_LATIN | 'T' },
	{ 0x0425, AS_LATIN | 'X' },
};

/* Where the driver's 7-segment font differs from the kernel's */
static const struct {
	const char *chars;
	u8 segments;
} own_glyphs[] = {
	/* In lower case */
	{ "B", SEG_C | SEG_D | SEG_E | SEG_F | SEG_G },
	{ "D", SEG_B | SEG_C | SEG_D | SEG_E | SEG_G },
	{ "I", SEG_C },
	{ "O", SEG_C | SEG_D | SEG_E | SEG_G },
	{ "R", SEG_E | SEG_G },
	{ "Y", SEG_B | SEG_C | SEG_D | SEG_F | SEG_G },

	{ "Gg", SEG_A | SEG_C | SEG_D | SEG_E | SEG_F },
	{ "Kk", SEG_A | SEG_C | SEG_E | SEG_F | SEG_G },
	{ "Mm", SEG_A | SEG_C | SEG_E | SEG_G },
	{ "Qq", SEG_A | SEG_B | SEG_D | SEG_F | SEG_G },
	{ "Ss$", SEG_A | SEG_C | SEG_D | SEG_F },
	{ "Zz", SEG_A | SEG_B | SEG_D | SEG_E },
	{ "?", SEG_A | SEG_D | SEG_G },
	/* The kernel has segment e for these, which reads as a 1 between numerals. */
	{ ".,", SEG_D },
	{ "!&|+", 0 },
};

/* What people read as a numeral, a point or a minus on 7 segments, whatever the font */
static const u8 numeric_shapes[] = {
	SEG_D,						/* point */
	SEG_G,						/* minus */
	SEG_G | SEG_B | SEG_C,				/* -1 */
	SEG_RING,					/* 0 */
	SEG_B | SEG_C,					/* 1 */
	SEG_B, SEG_C,					/* either half of it */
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

#endif
