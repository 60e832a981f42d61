/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Corners of text layout. text-test.c runs them on the driver's layout, and
 * tools/tests/host/test_text_layout.py reads this file and runs them on the tool's.
 */
#ifndef PCA85162_TEXT_CASES_H
#define PCA85162_TEXT_CASES_H

#include <linux/types.h>

/**
 * struct text_case - a line, a message, and what the line then shows
 * @name: what the case is about
 * @segments: 14 or 16, or 0 for 7
 * @minus: the line has a minus sign of its own
 * @plus: and a plus sign
 * @digits: the digits with "|" between them. Each is one of these words, followed by its
 *	marks, where "::" is a colon of two elements:
 *	"full" has every segment;
 *	"half" has only b and c, which are one element;
 *	"half+g" has g too;
 *	"no-g" lacks g;
 *	"tens" has a, d, e and g on one element, as the first digit of a 24-hour clock
 * @right: the text is aligned right
 * @text: the message
 * @shown: "scrolls", or the digits with "|" between them, after "(-)" or "(+)" if the line's
 *	sign is lit. A digit is a 7-segment numeral or else the names of its lit segments,
 *	followed by its lit marks.
 */
struct text_case {
	const char *name;
	unsigned int segments;
	bool minus;
	bool plus;
	const char *digits;
	bool right;
	const char *text;
	const char *shown;
};

static const struct text_case still_cases[] = {
	{ .name = "empty", .digits = "full.|full.", .text = "", .shown = "|" },
	{ .name = "short text is not repeated", .digits = "full|full|full|full",
	  .text = "12", .shown = "1|2||" },
	{ .name = "point", .digits = "full.|full.|full.|full.",
	  .text = "12.5", .shown = "1|2.|5|" },
	{ .name = "points fit", .digits = "full.|full.|full.|full.",
	  .text = "1.2.3.4.", .shown = "1.|2.|3.|4." },
	{ .name = "one digit too many", .digits = "full.|full.|full.|full.",
	  .text = "12345", .shown = "scrolls" },
	{ .name = "one mark too many", .digits = "full.|full.|full.|full.",
	  .text = "1234..", .shown = "scrolls" },
	{ .name = "all marks", .digits = "full.,:'|full.,:'",
	  .text = "1':,.2.,:'", .shown = "1.,:'|2.,:'" },
	{ .name = "all marks and more", .digits = "full.,:'|full.,:'",
	  .text = "1':,.2.,:'.", .shown = "scrolls" },
	{ .name = "comma", .digits = "full.,|full", .text = "1,2", .shown = "1,|2" },
	{ .name = "comma as dot", .digits = "full.|full", .text = "1,2", .shown = "1.|2" },
	{ .name = "dot is no comma", .digits = "full,|full|full", .text = "1.2", .shown = "1|e|2" },
	{ .name = "mark on the next digit", .digits = "full|full.|full",
	  .text = "1.2", .shown = "1|.|2" },
	{ .name = "mark as glyph", .digits = "full.|full.|full.",
	  .text = "1:2", .shown = "1|dg|2" },
	{ .name = "mark first", .digits = "full.|full.", .text = ".5", .shown = ".|5" },
	{ .name = "mark twice", .digits = "full.|full.|full.", .text = "1..2", .shown = "1.|.|2" },
	{ .name = "comma after dot", .digits = "full.|full.|full.",
	  .text = "1.,2", .shown = "1.|.|2" },
	{ .name = "degree in UTF-8", .digits = "full|full|full|full",
	  .text = "23\302\260C", .shown = "2|3|abfg|adef" },
	{ .name = "degree in Latin-1", .digits = "full|full|full|full",
	  .text = "23\260C", .shown = "2|3|abfg|adef" },
	{ .name = "minus sign", .digits = "full|full", .text = "\342\210\2225", .shown = "g|5" },
	{ .name = "en dash", .digits = "full|full", .text = "\342\200\2235", .shown = "g|5" },
	{ .name = "other characters", .digits = "full|full|full|full",
	  .text = "\303\251\342\202\254\360\237\230\2001", .shown = "|||1" },
	{ .name = "0xb0 inside a character", .digits = "full|full",
	  .text = "\320\2601", .shown = "|1" },
	{ .name = "Latin-1 letter", .digits = "full|full|full", .text = "\35112", .shown = "|1|2" },
	{ .name = "overlong form", .digits = "full|full|full|full",
	  .text = "\300\2612", .shown = "||2|" },
	{ .name = "character cut short", .digits = "full|full|full",
	  .text = "1\xe2\x88", .shown = "1||" },
	{ .name = "Windows file", .digits = "full.|full",
	  .text = "\357\273\2771.2\r", .shown = "1.|2" },
	{ .name = "half digit 1", .digits = "half.|full|full", .text = "1.23", .shown = "1.|2|3" },
	{ .name = "half digit 2", .digits = "half.|full|full", .text = "2.00", .shown = "|g|g" },
	{ .name = "half digit 7", .digits = "half.|full|full", .text = "700", .shown = "|g|g" },
	{ .name = "half digit minus", .digits = "half.|full|full", .text = "-12", .shown = "|g|g" },
	{ .name = "half digit leading 0", .digits = "half.|full|full",
	  .text = "0.12", .shown = ".|1|2" },
	{ .name = "half digit mark glyph", .digits = "half|full|full",
	  .text = ".12", .shown = "|g|g" },
	{ .name = "half digit plus", .digits = "half|full.|full",
	  .text = "+5.0", .shown = "|5.|0" },
	{ .name = "half digit letter before a number", .digits = "half|full|full",
	  .text = "A12", .shown = "|g|g" },
	{ .name = "half digit letter that stays dark", .digits = "half|full|full",
	  .text = "E12", .shown = "|g|g" },
	{ .name = "half digit letter in a word", .digits = "half|full",
	  .text = "PC", .shown = "|g" },
	{ .name = "0 that is not leading", .digits = "full|half|full",
	  .text = "102", .shown = "g||g" },
	{ .name = "0 after the point", .digits = "full.|half|full",
	  .text = "0.02", .shown = "g||g" },
	{ .name = "missing g not needed", .digits = "no-g|full", .text = "12", .shown = "1|2" },
	{ .name = "missing g needed", .digits = "no-g|full", .text = "82", .shown = "|g" },
	{ .name = "right", .digits = "full.|full.|full.|full.", .right = true,
	  .text = "1.5", .shown = "||1.|5" },
	{ .name = "right and full", .digits = "full|full", .right = true,
	  .text = "15", .shown = "1|5" },
	{ .name = "right and empty", .digits = "full|full", .right = true,
	  .text = "", .shown = "|" },
	{ .name = "right, too long", .digits = "full|full", .right = true,
	  .text = "123", .shown = "scrolls" },
	{ .name = "right, where the colon folds", .digits = "full|full:|full|full", .right = true,
	  .text = "1:23", .shown = "|1:|2|3" },
	{ .name = "right, where no mark folds", .digits = "full|full|full|full", .right = true,
	  .text = "1.5", .shown = "|1|e|5" },
	{ .name = "right, off the half digit", .digits = "half|full|full", .right = true,
	  .text = "25", .shown = "|2|5" },
	{ .name = "14 segments", .segments = 14, .digits = "full.|full|full",
	  .text = "X.T\xb0", .shown = "hjkm.|ail|abfg1g2" },
	{ .name = "14-segment dashes", .segments = 14, .digits = "half|full",
	  .text = "21", .shown = "|g1g2" },
	{ .name = "16 segments", .segments = 16, .digits = "full|full|full|full",
	  .text = "CX-\xb0", .shown = "a1a2d1d2ef|hjkm|g1g2|a1a2bfg1g2" },
	{ .name = "16-segment b and c", .segments = 16, .digits = "full|full",
	  .text = "4T", .shown = "bcfg1g2|a1a2il" },
	{ .name = "two-element colon", .digits = "full::|full", .text = "1:2", .shown = "1::|2" },
	{ .name = "two-element colon twice", .digits = "full::|full::",
	  .text = "1::", .shown = "1::|::" },
	{ .name = "minus takes no digit", .minus = true, .digits = "full|full",
	  .text = "-12", .shown = "(-)1|2" },
	{ .name = "minus after spaces", .minus = true, .digits = "full|full|full",
	  .text = " -12", .shown = "(-)|1|2" },
	{ .name = "minus before a comma", .minus = true, .digits = "full.|full",
	  .text = "-,5", .shown = "(-).|5" },
	{ .name = "minus in three bytes", .minus = true, .digits = "full|full",
	  .text = "\357\273\277\342\210\22212", .shown = "(-)1|2" },
	{ .name = "minus before a space", .minus = true, .digits = "full|full|full",
	  .text = "- 1", .shown = "g||1" },
	{ .name = "minus before two points", .minus = true, .digits = "full.|full.|full",
	  .text = "-..1", .shown = "g.|.|1" },
	{ .name = "minus inside the text", .minus = true, .digits = "full|full|full",
	  .text = "1-2", .shown = "1|g|2" },
	{ .name = "second minus", .minus = true, .digits = "full|full|full",
	  .text = "--1", .shown = "g|g|1" },
	{ .name = "plus", .minus = true, .plus = true, .digits = "full|full",
	  .text = "+12", .shown = "(+)1|2" },
	{ .name = "plus without its sign", .minus = true, .digits = "full|full",
	  .text = "+1", .shown = "bcg|1" },
	{ .name = "minus without its sign", .plus = true, .digits = "full|full",
	  .text = "-1", .shown = "g|1" },
	{ .name = "dashes leave the sign off", .minus = true, .digits = "half|full",
	  .text = "-21", .shown = "|g" },
	{ .name = "sign, aligned right", .minus = true, .digits = "full|full|full", .right = true,
	  .text = "-1", .shown = "(-)||1" },
	{ .name = "signed half, -1", .digits = "half+g.|full", .text = "-1.5", .shown = "bcg.|5" },
	{ .name = "signed half, -0", .digits = "half+g.|full", .text = "-0.5", .shown = "g.|5" },
	{ .name = "signed half, -0 alone", .digits = "half+g", .text = "-0", .shown = "scrolls" },
	{ .name = "signed half, -2", .digits = "half+g.|full", .text = "-2.5", .shown = "scrolls" },
	{ .name = "signed half after a space", .digits = "full|half+g|full",
	  .text = " -15", .shown = "|bcg|5" },
	{ .name = "signed half, plus", .digits = "half+g|full", .text = "+5", .shown = "|5" },
	{ .name = "signed half, H", .digits = "half+g|full|full",
	  .text = "HI", .shown = "|bcefg|1" },
	{ .name = "signed half, plus inside", .digits = "full|half+g|full",
	  .text = "1+2", .shown = "g|g|g" },
	{ .name = "moves past two half digits", .digits = "half|half|full|full",
	  .text = "25", .shown = "||2|5" },
	{ .name = "moves no further than it must", .digits = "half|full|full|full",
	  .text = "2", .shown = "|2||" },
	{ .name = "0 before a colon moves", .digits = "half|full:|full",
	  .text = "0:1", .shown = "|0:|1" },
	{ .name = "letter that is only altered", .digits = "no-g|full",
	  .text = "EC", .shown = "adef|adef" },
	{ .name = "letter that becomes a 0", .digits = "no-g|full", .text = "BC", .shown = "|g" },
	{ .name = "shared g makes no dash", .digits = "tens|full", .text = "31", .shown = "|g" },
	{ .name = "right, marks that all take a digit",
	  .digits = "full|full|full|full", .right = true,
	  .text = "..", .shown = "||e|e" },
	{ .name = "right, the same mark twice", .digits = "full.|full.|full.|full.", .right = true,
	  .text = "1..", .shown = "||1.|." },
	{ .name = "right, bytes that are not UTF-8", .digits = "full|full|full|full", .right = true,
	  .text = "\342\210\260\2601", .shown = "||abfg|1" },
};

#endif
