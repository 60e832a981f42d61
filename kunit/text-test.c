// SPDX-License-Identifier: GPL-2.0
/* Text layout. Results are spelt as the lit segments and marks of each digit: "bc|abdeg.". */

#include <kunit/test.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "display/glass.h"
#include "display/text.h"

#define DIGITS	8

#define S1	"bc"
#define S2	"abdeg"
#define S3	"abcdg"
#define S4	"bcfg"
#define S5	"acdfg"

static const char marks[] = ".,:'";
static SEG7_DEFAULT_MAP(seg7);
static SEG14_DEFAULT_MAP(seg14);

struct line {
	struct pca85162_digit digits[DIGITS];
	struct pca85162_line_wiring wiring;
	struct pca85162_layout layout;
	u32 cells[DIGITS];
	u8 head[5 * DIGITS + 1];
	char spelt[DIGITS * (PCA85162_CELL_BITS + 1)];
};

/*
 * In @spec each digit is a letter followed by its marks: F for a full digit, H for
 * a half digit whose b and c are one element, G for one that lacks segment g.
 */
static struct line *make_line(struct kunit *test, unsigned int segments, const char *spec)
{
	struct line *line = kunit_kzalloc(test, sizeof(*line), GFP_KERNEL);
	u16 *elements = NULL, next = 0;

	KUNIT_ASSERT_NOT_NULL(test, line);
	memset(line->digits, 0xff, sizeof(line->digits));
	line->wiring.num_segments = segments;
	line->wiring.digits = line->digits;
	line->layout = (struct pca85162_layout) { &line->wiring, &seg7, &seg14, line->cells };

	for (; *spec; spec++) {
		if (strchr(marks, *spec)) {
			elements[PCA85162_DOT + strchr(marks, *spec) - marks] = next++;
			continue;
		}

		elements = line->digits[line->wiring.num_digits++].elements;
		if (*spec == 'H') {
			elements[1] = next;
			elements[2] = next++;
			continue;
		}

		for (unsigned int i = 0; i < segments - (*spec == 'G'); i++)
			elements[i] = next++;
	}

	return line;
}

/* Where there are two halves, the capital is the second. */
static const char *spell(struct line *line)
{
	unsigned int segments = line->wiring.num_segments;
	const char *names = segments == 16 ? "aAbcdDefgGhijklm.,:'" : "abcdefgGhijklm  .,:'";
	char *out = line->spelt;

	for (unsigned int i = 0; i < line->wiring.num_digits; i++) {
		for (unsigned int bit = 0; bit < PCA85162_CELL_BITS; bit++) {
			if (line->cells[i] & BIT(bit))
				*out++ = names[bit];
		}
		*out++ = '|';
	}
	out[-1] = '\0';

	return line->spelt;
}

/* As a line does it, by way of the head */
static const char *still(struct line *line, const u8 *text, size_t len, bool right)
{
	len = pca85162_text_head(line->head, pca85162_head_size(&line->wiring), text,
				 pca85162_text_trim(text, len));

	return pca85162_text_still(&line->layout, line->head, len, right) ? spell(line) : "scrolls";
}

static const struct still_case {
	const char *name, *spec, *text, *shown;
	bool right;
	unsigned int segments;
} still_cases[] = {
	{ "empty", "F.F.", "", "|" },
	{ "short text is not repeated", "FFFF", "12", S1 "|" S2 "||" },
	{ "point", "F.F.F.F.", "12.5", S1 "|" S2 ".|" S5 "|" },
	{ "points fit", "F.F.F.F.", "1.2.3.4.", S1 ".|" S2 ".|" S3 ".|" S4 "." },
	{ "one digit too many", "F.F.F.F.", "12345", "scrolls" },
	{ "one mark too many", "F.F.F.F.", "1234..", "scrolls" },
	{ "all marks", "F.,:'F.,:'", "1':,.2.,:'", S1 ".,:'|" S2 ".,:'" },
	{ "all marks and more", "F.,:'F.,:'", "1':,.2.,:'.", "scrolls" },
	{ "comma", "F.,F", "1,2", S1 ",|" S2 },
	{ "comma as dot", "F.F", "1,2", S1 ".|" S2 },
	{ "dot is no comma", "F,FF", "1.2", S1 "|e|" S2 },
	{ "mark on the next digit", "FF.F", "1.2", S1 "|.|" S2 },
	{ "mark as glyph", "F.F.F.", "1:2", S1 "|dg|" S2 },
	{ "mark first", "F.F.", ".5", ".|" S5 },
	{ "mark twice", "F.F.F.", "1..2", S1 ".|.|" S2 },
	{ "comma after dot", "F.F.F.", "1.,2", S1 ".|.|" S2 },
	{ "degree in UTF-8", "FFFF", "23\302\260C", S2 "|" S3 "|abfg|adef" },
	{ "degree in Latin-1", "FFFF", "23\260C", S2 "|" S3 "|abfg|adef" },
	{ "minus sign", "FF", "\342\210\2225", "g|" S5 },
	{ "en dash", "FF", "\342\200\2235", "g|" S5 },
	{ "other characters", "FFFF", "\303\251\342\202\254\360\237\230\2001", "|||" S1 },
	{ "0xb0 inside a character", "FF", "\320\2601", "|" S1 },
	{ "Latin-1 letter", "FFF", "\35112", "|" S1 "|" S2 },
	{ "overlong form", "FFFF", "\300\2612", "||" S2 "|" },
	{ "character cut short", "FFF", "1\xe2\x88", S1 "||" },
	{ "Windows file", "F.F", "\357\273\2771.2\r", S1 ".|" S2 },
	{ "half digit 1", "H.FF", "1.23", S1 ".|" S2 "|" S3 },
	{ "half digit 2", "H.FF", "2.00", "g|g|g" },
	{ "half digit 7", "H.FF", "700", "g|g|g" },
	{ "half digit minus", "H.FF", "-12", "g|g|g" },
	{ "half digit leading 0", "H.FF", "0.12", ".|" S1 "|" S2 },
	{ "half digit mark glyph", "HFF", ".12", "g|g|g" },
	{ "half digit plus", "HF.F", "+5.0", "|" S5 ".|abcdef" },
	{ "half digit letter before a number", "HFF", "A12", "g|g|g" },
	{ "half digit letter that stays dark", "HFF", "E12", "adefg|" S1 "|" S2 },
	{ "half digit letter in a word", "HF", "PC", "abefg|adef" },
	{ "0 that is not leading", "FHF", "102", "g|g|g" },
	{ "0 after the point", "F.HF", "0.02", "g|g|g" },
	{ "missing g not needed", "GF", "12", S1 "|" S2 },
	{ "missing g needed", "GF", "82", "g|g" },
	{ "right", "F.F.F.F.", "1.5", "||" S1 ".|" S5, true },
	{ "right and full", "FF", "15", S1 "|" S5, true },
	{ "right and empty", "FF", "", "|", true },
	{ "right, too long", "FF", "123", "scrolls", true },
	{ "right, where the colon folds", "FF:FF", "1:23", "|" S1 ":|" S2 "|" S3, true },
	{ "right, where no mark folds", "FFFF", "1.5", "|" S1 "|e|" S5, true },
	{ "right, off the half digit", "HFF", "25", "|" S2 "|" S5, true },
	{ "14 segments", "F.FF", "X.T\xb0", "hjkm.|ail|abfgG", false, 14 },
	{ "14-segment dashes", "HF", "21", "gG|gG", false, 14 },
	{ "16 segments", "FFFF", "CX-\xb0", "aAdDef|hjkm|gG|aAbfgG", false, 16 },
	{ "16-segment b and c", "FF", "4T", "bcfgG|aAil", false, 16 },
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

/* The head is shorter than the message, and must make no difference. */
static void head_stands_for_the_message(struct kunit *test)
{
	static const char * const pieces[] = {
		"1", "0", "-", ".", ",", ":", "'", ".,:'", "\xb0", "\xc2", "\xe2\x88\x92",
		"\xef\xbb\xbf", "\xf0\x9f",
	};
	struct line *line = make_line(test, 7, "H.F.,:'F.,:'F:");
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);

	for (unsigned int round = 0; round < 5000; round++) {
		char text[80] = "", whole[sizeof(line->spelt)] = "scrolls";
		bool right = round & 1;

		for (unsigned int n = prandom_u32_state(&rnd) % 16; n; n--)
			strcat(text, pieces[prandom_u32_state(&rnd) % ARRAY_SIZE(pieces)]);

		if (pca85162_text_still(&line->layout, text, strlen(text), right))
			strscpy(whole, spell(line), sizeof(whole));
		KUNIT_ASSERT_STREQ(test, still(line, text, strlen(text), right), &whole[0]);
	}
}

static struct kunit_case pca85162_text_cases[] = {
	KUNIT_CASE_PARAM(still_text, still_gen_params),
	KUNIT_CASE(scrolls_a_digit_a_step),
	KUNIT_CASE(first_mark_does_not_join_the_end),
	KUNIT_CASE(scrolling_leaves_a_half_digit_blank),
	KUNIT_CASE(head_stands_for_the_message),
	{ }
};

static struct kunit_suite pca85162_text_suite = {
	.name = "pca85162-text",
	.test_cases = pca85162_text_cases,
};

kunit_test_suite(pca85162_text_suite);
