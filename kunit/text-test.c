// SPDX-License-Identifier: GPL-2.0
/*
 * Corners of text layout. Results are spelt as the lit segments and marks of each
 * digit, after the line's sign if that is lit: "-bc|abdeg.".
 */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>
#include <linux/types.h>

#include "display/glass.h"
#include "display/text.h"

#define DIGITS	8

#define S0	"abcdef"
#define S1	"bc"
#define S2	"abdeg"
#define S3	"abcdg"
#define S4	"bcfg"
#define S5	"acdfg"

/* In the order of enum pca85162_mark. A ; is the second element of a colon. */
static const char marks[] = ".,:;'";
static SEG7_DEFAULT_MAP(seg7);
static SEG14_DEFAULT_MAP(seg14);

struct line {
	struct pca85162_digit digits[DIGITS];
	struct pca85162_line_wiring wiring;
	struct pca85162_layout layout;
	u32 cells[DIGITS];
	char spelt[1 + DIGITS * (PCA85162_CELL_BITS + 1)];
};

/*
 * @spec starts with the line's signs, - and +. Then each digit is a letter and its marks:
 *   F  a full digit
 *   H  a half digit, whose b and c are one element
 *   S  a signed half digit, which has g too
 *   G  a digit that lacks g
 *   J  a digit whose a, d, e and g are one element, as the first of a 24-hour clock
 */
static struct line *make_line(struct kunit *test, unsigned int segments, const char *spec)
{
	struct line *line = kunit_kzalloc(test, sizeof(*line), GFP_KERNEL);
	struct pca85162_line_wiring *wiring;
	u16 *elements = NULL, next = 0;

	KUNIT_ASSERT_NOT_NULL(test, line);
	wiring = &line->wiring;
	wiring->num_segments = segments;
	wiring->digits = line->digits;
	line->layout = (struct pca85162_layout) {
		.wiring = wiring, .seg7 = &seg7, .seg14 = &seg14, .cells = line->cells,
	};

	for (; *spec == '-' || *spec == '+'; spec++) {
		struct pca85162_sign_wiring *sign = *spec == '-' ? &wiring->minus : &wiring->plus;

		sign->elements[sign->num_elements++] = next++;
	}

	for (; *spec; spec++) {
		if (strchr(marks, *spec)) {
			elements[PCA85162_DOT + strchr(marks, *spec) - marks] = next++;
			continue;
		}

		pca85162_digit_init(&line->digits[wiring->num_digits]);
		elements = line->digits[wiring->num_digits++].elements;

		if (*spec == 'H' || *spec == 'S') {
			elements[BIT_SEG7_B] = next;
			elements[BIT_SEG7_C] = next++;
			if (*spec == 'S')
				elements[BIT_SEG7_G] = next++;
			continue;
		}

		for (unsigned int i = 0; i < segments - (*spec == 'G'); i++)
			elements[i] = next++;

		if (*spec == 'J') {
			elements[BIT_SEG7_D] = elements[BIT_SEG7_A];
			elements[BIT_SEG7_E] = elements[BIT_SEG7_A];
			elements[BIT_SEG7_G] = elements[BIT_SEG7_A];
		}
	}

	return line;
}

/* Where a segment has two halves, the capital is the second. */
static const char *spell(struct line *line)
{
	unsigned int segments = line->wiring.num_segments;
	const char *names = segments == 16 ? "aAbcdDefgGhijklm.,:;'" : "abcdefgGhijklm  .,:;'";
	char *out = line->spelt;

	if (line->cells[0] & PCA85162_CELL_MINUS)
		*out++ = '-';
	if (line->cells[0] & PCA85162_CELL_PLUS)
		*out++ = '+';

	for (unsigned int i = 0; i < line->wiring.num_digits; i++) {
		for (unsigned int bit = 0; bit < PCA85162_CELL_BITS; bit++) {
			bool wired = line->digits[i].elements[bit] != PCA85162_NO_ELEMENT;

			if (wired && line->cells[i] & BIT(bit))
				*out++ = names[bit];
		}
		*out++ = '|';
	}
	out[-1] = '\0';

	return line->spelt;
}

static const char *still(struct line *line, const u8 *text, size_t len, bool right)
{
	len = pca85162_text_trim(text, len);

	return pca85162_text_still(&line->layout, text, len, right) ? spell(line) : "scrolls";
}

static const struct still_case {
	const char *name, *spec, *text, *shown;
	bool right;
	unsigned int segments;
} still_cases[] = {
	{ .name = "empty", .spec = "F.F.", .text = "", .shown = "|" },
	{ .name = "short text is not repeated",
	  .spec = "FFFF", .text = "12", .shown = S1 "|" S2 "||" },
	{ .name = "point", .spec = "F.F.F.F.", .text = "12.5", .shown = S1 "|" S2 ".|" S5 "|" },
	{ .name = "points fit",
	  .spec = "F.F.F.F.", .text = "1.2.3.4.", .shown = S1 ".|" S2 ".|" S3 ".|" S4 "." },
	{ .name = "one digit too many", .spec = "F.F.F.F.", .text = "12345", .shown = "scrolls" },
	{ .name = "one mark too many", .spec = "F.F.F.F.", .text = "1234..", .shown = "scrolls" },
	{ .name = "all marks",
	  .spec = "F.,:'F.,:'", .text = "1':,.2.,:'", .shown = S1 ".,:'|" S2 ".,:'" },
	{ .name = "all marks and more",
	  .spec = "F.,:'F.,:'", .text = "1':,.2.,:'.", .shown = "scrolls" },
	{ .name = "comma", .spec = "F.,F", .text = "1,2", .shown = S1 ",|" S2 },
	{ .name = "comma as dot", .spec = "F.F", .text = "1,2", .shown = S1 ".|" S2 },
	{ .name = "dot is no comma", .spec = "F,FF", .text = "1.2", .shown = S1 "|e|" S2 },
	{ .name = "mark on the next digit", .spec = "FF.F", .text = "1.2", .shown = S1 "|.|" S2 },
	{ .name = "mark as glyph", .spec = "F.F.F.", .text = "1:2", .shown = S1 "|dg|" S2 },
	{ .name = "mark first", .spec = "F.F.", .text = ".5", .shown = ".|" S5 },
	{ .name = "mark twice", .spec = "F.F.F.", .text = "1..2", .shown = S1 ".|.|" S2 },
	{ .name = "comma after dot", .spec = "F.F.F.", .text = "1.,2", .shown = S1 ".|.|" S2 },
	{ .name = "degree in UTF-8",
	  .spec = "FFFF", .text = "23\302\260C", .shown = S2 "|" S3 "|abfg|adef" },
	{ .name = "degree in Latin-1",
	  .spec = "FFFF", .text = "23\260C", .shown = S2 "|" S3 "|abfg|adef" },
	{ .name = "minus sign", .spec = "FF", .text = "\342\210\2225", .shown = "g|" S5 },
	{ .name = "en dash", .spec = "FF", .text = "\342\200\2235", .shown = "g|" S5 },
	{ .name = "other characters",
	  .spec = "FFFF", .text = "\303\251\342\202\254\360\237\230\2001", .shown = "|||" S1 },
	{ .name = "0xb0 inside a character", .spec = "FF", .text = "\320\2601", .shown = "|" S1 },
	{ .name = "Latin-1 letter", .spec = "FFF", .text = "\35112", .shown = "|" S1 "|" S2 },
	{ .name = "overlong form", .spec = "FFFF", .text = "\300\2612", .shown = "||" S2 "|" },
	{ .name = "character cut short", .spec = "FFF", .text = "1\xe2\x88", .shown = S1 "||" },
	{ .name = "Windows file", .spec = "F.F", .text = "\357\273\2771.2\r", .shown = S1 ".|" S2 },
	{ .name = "half digit 1", .spec = "H.FF", .text = "1.23", .shown = S1 ".|" S2 "|" S3 },
	{ .name = "half digit 2", .spec = "H.FF", .text = "2.00", .shown = "|g|g" },
	{ .name = "half digit 7", .spec = "H.FF", .text = "700", .shown = "|g|g" },
	{ .name = "half digit minus", .spec = "H.FF", .text = "-12", .shown = "|g|g" },
	{ .name = "half digit leading 0", .spec = "H.FF", .text = "0.12", .shown = ".|" S1 "|" S2 },
	{ .name = "half digit mark glyph", .spec = "HFF", .text = ".12", .shown = "|g|g" },
	{ .name = "half digit plus", .spec = "HF.F", .text = "+5.0", .shown = "|" S5 ".|" S0 },
	{ .name = "half digit letter before a number",
	  .spec = "HFF", .text = "A12", .shown = "|g|g" },
	{ .name = "half digit letter that stays dark",
	  .spec = "HFF", .text = "E12", .shown = "|g|g" },
	{ .name = "half digit letter in a word", .spec = "HF", .text = "PC", .shown = "|g" },
	{ .name = "0 that is not leading", .spec = "FHF", .text = "102", .shown = "g||g" },
	{ .name = "0 after the point", .spec = "F.HF", .text = "0.02", .shown = "g||g" },
	{ .name = "missing g not needed", .spec = "GF", .text = "12", .shown = S1 "|" S2 },
	{ .name = "missing g needed", .spec = "GF", .text = "82", .shown = "|g" },
	{ .name = "right",
	  .spec = "F.F.F.F.", .text = "1.5", .shown = "||" S1 ".|" S5, .right = true },
	{ .name = "right and full", .spec = "FF", .text = "15", .shown = S1 "|" S5, .right = true },
	{ .name = "right and empty", .spec = "FF", .text = "", .shown = "|", .right = true },
	{ .name = "right, too long",
	  .spec = "FF", .text = "123", .shown = "scrolls", .right = true },
	{ .name = "right, where the colon folds",
	  .spec = "FF:FF", .text = "1:23", .shown = "|" S1 ":|" S2 "|" S3, .right = true },
	{ .name = "right, where no mark folds",
	  .spec = "FFFF", .text = "1.5", .shown = "|" S1 "|e|" S5, .right = true },
	{ .name = "right, off the half digit",
	  .spec = "HFF", .text = "25", .shown = "|" S2 "|" S5, .right = true },
	{ .name = "14 segments",
	  .spec = "F.FF", .text = "X.T\xb0", .shown = "hjkm.|ail|abfgG", .segments = 14 },
	{ .name = "14-segment dashes", .spec = "HF", .text = "21", .shown = "|gG", .segments = 14 },
	{ .name = "16 segments",
	  .spec = "FFFF", .text = "CX-\xb0", .shown = "aAdDef|hjkm|gG|aAbfgG", .segments = 16 },
	{ .name = "16-segment b and c",
	  .spec = "FF", .text = "4T", .shown = "bcfgG|aAil", .segments = 16 },
	{ .name = "two-element colon", .spec = "F:;F", .text = "1:2", .shown = S1 ":;|" S2 },
	{ .name = "two-element colon twice", .spec = "F:;F:;", .text = "1::", .shown = S1 ":;|:;" },
	{ .name = "minus takes no digit", .spec = "-FF", .text = "-12", .shown = "-" S1 "|" S2 },
	{ .name = "minus after spaces", .spec = "-FFF", .text = " -12", .shown = "-|" S1 "|" S2 },
	{ .name = "minus before a comma", .spec = "-F.F", .text = "-,5", .shown = "-.|" S5 },
	{ .name = "minus in three bytes",
	  .spec = "-FF", .text = "\357\273\277\342\210\22212", .shown = "-" S1 "|" S2 },
	{ .name = "minus before a space", .spec = "-FFF", .text = "- 1", .shown = "g||" S1 },
	{ .name = "minus before two points",
	  .spec = "-F.F.F", .text = "-..1", .shown = "g.|.|" S1 },
	{ .name = "minus inside the text", .spec = "-FFF", .text = "1-2", .shown = S1 "|g|" S2 },
	{ .name = "second minus", .spec = "-FFF", .text = "--1", .shown = "g|g|" S1 },
	{ .name = "plus", .spec = "-+FF", .text = "+12", .shown = "+" S1 "|" S2 },
	{ .name = "plus without its sign", .spec = "-FF", .text = "+1", .shown = "bcg|" S1 },
	{ .name = "minus without its sign", .spec = "+FF", .text = "-1", .shown = "g|" S1 },
	{ .name = "dashes leave the sign off", .spec = "-HF", .text = "-21", .shown = "|g" },
	{ .name = "sign, aligned right",
	  .spec = "-FFF", .text = "-1", .shown = "-||" S1, .right = true },
	{ .name = "signed half, -1", .spec = "S.F", .text = "-1.5", .shown = "bcg.|" S5 },
	{ .name = "signed half, -0", .spec = "S.F", .text = "-0.5", .shown = "g.|" S5 },
	{ .name = "signed half, -0 alone", .spec = "S", .text = "-0", .shown = "scrolls" },
	{ .name = "signed half, -2", .spec = "S.F", .text = "-2.5", .shown = "scrolls" },
	{ .name = "signed half after a space", .spec = "FSF", .text = " -15", .shown = "|bcg|" S5 },
	{ .name = "signed half, plus", .spec = "SF", .text = "+5", .shown = "|" S5 },
	{ .name = "signed half, H", .spec = "SFF", .text = "HI", .shown = "|bcefg|bc" },
	{ .name = "signed half, plus inside", .spec = "FSF", .text = "1+2", .shown = "g|g|g" },
	{ .name = "moves past two half digits",
	  .spec = "HHFF", .text = "25", .shown = "||" S2 "|" S5 },
	{ .name = "moves no further than it must",
	  .spec = "HFFF", .text = "2", .shown = "|" S2 "||" },
	{ .name = "0 before a colon moves",
	  .spec = "HF:F", .text = "0:1", .shown = "|" S0 ":|" S1 },
	{ .name = "letter that is only altered", .spec = "GF", .text = "EC", .shown = "adef|adef" },
	{ .name = "letter that becomes a 0", .spec = "GF", .text = "BC", .shown = "|g" },
	{ .name = "shared g makes no dash", .spec = "JF", .text = "31", .shown = "|g" },
	{ .name = "right, marks that all take a digit",
	  .spec = "FFFF", .text = "..", .shown = "||e|e", .right = true },
	{ .name = "right, the same mark twice",
	  .spec = "F.F.F.F.", .text = "1..", .shown = "||" S1 ".|.", .right = true },
	{ .name = "right, bytes that are not UTF-8",
	  .spec = "FFFF", .text = "\342\210\260\2601", .shown = "||abfg|" S1, .right = true },
};

static void still_name(const struct still_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(still, still_cases, still_name);

static void still_text(struct kunit *test)
{
	const struct still_case *c = test->param_value;
	struct line *line = make_line(test, c->segments ?: 7, c->spec);

	KUNIT_EXPECT_STREQ(test, still(line, c->text, strlen(c->text), c->right), c->shown);
}

static void expect_scroll(struct kunit *test, const char *spec, const char *text,
			  const char * const *windows)
{
	struct line *line = make_line(test, 7, spec);
	size_t len = strlen(text), pos = 0;

	for (; *windows; windows++) {
		pca85162_text_window(&line->layout, text, len, pos);
		KUNIT_EXPECT_STREQ(test, spell(line), *windows);
		pos = pca85162_text_step(&line->layout, text, len, pos);
	}

	KUNIT_EXPECT_EQ(test, pos, 0);
}

static void scrolls_a_digit_a_step(struct kunit *test)
{
	static const char * const windows[] = {
		S1 ".|abfg", "abfg|" S2 ".", S2 ".|" S1 ".", NULL
	};

	expect_scroll(test, "F.F.", "1.\302\2602.", windows);
}

static void first_mark_does_not_join_the_end(struct kunit *test)
{
	static const char * const windows[] = { ".|" S1, S1 "|" S2, S2 "|.", NULL };

	expect_scroll(test, "F.F.", ".12", windows);
}

static void scrolling_leaves_a_half_digit_blank(struct kunit *test)
{
	static const char * const windows[] = { S1 "|" S2, "|" S3, "|" S1, NULL };

	expect_scroll(test, "HF", "123", windows);
}

static void scrolling_leaves_the_sign_off(struct kunit *test)
{
	static const char * const windows[] = {
		"g|" S1, S1 "|" S2, S2 "|" S3, S3 "|g", NULL
	};

	expect_scroll(test, "-FF", "-123", windows);
}

/* The minus is element 0, and the plus is elements 0 and 1. */
static void plus_shares_an_element_with_minus(struct kunit *test)
{
	static const struct {
		const char *text;
		u8 lit;
	} steps[] = {
		{ .text = "+1", .lit = 3 }, { .text = "-1", .lit = 1 }, { .text = "1", .lit = 0 },
	};
	struct line *line = make_line(test, 7, "-+F");
	u8 picture[8] = { };

	line->wiring.plus.elements[1] = line->wiring.minus.elements[0];
	line->wiring.plus.num_elements = 2;

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		still(line, steps[i].text, strlen(steps[i].text), false);
		pca85162_draw_text(picture, &line->layout);
		KUNIT_EXPECT_EQ(test, picture[0] & 3, steps[i].lit);
	}

	pca85162_fill_line(picture, &line->wiring);
	KUNIT_EXPECT_EQ(test, picture[0] & 3, 3);
	pca85162_draw_dashes(picture, &line->wiring);
	KUNIT_EXPECT_EQ(test, picture[0] & 3, 0);
}

static struct kunit_case pca85162_text_cases[] = {
	KUNIT_CASE_PARAM(still_text, still_gen_params),
	KUNIT_CASE(scrolls_a_digit_a_step),
	KUNIT_CASE(first_mark_does_not_join_the_end),
	KUNIT_CASE(scrolling_leaves_a_half_digit_blank),
	KUNIT_CASE(scrolling_leaves_the_sign_off),
	KUNIT_CASE(plus_shares_an_element_with_minus),
	{ }
};

static struct kunit_suite pca85162_text_suite = {
	.name = "pca85162-text",
	.test_cases = pca85162_text_cases,
};

kunit_test_suite(pca85162_text_suite);
