// SPDX-License-Identifier: GPL-2.0
/* Text layout. text-cases.h explains how lines and results are written here. */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font.h"
#include "glass.h"
#include "text.h"
#include "text-cases.h"

#define MAX_DIGITS	40
#define MAX_CHARS	40
#define MAX_WINDOWS	4
#define SPELT_SIZE	256

/* In the order of enum seglcd_mark */
static const char marks[] = ".,,::'";
static const SEG7_DEFAULT_MAP(kernel_seg7);
static SEG14_DEFAULT_MAP(seg14);

struct line {
	struct seglcd_digit digits[MAX_DIGITS];
	struct seglcd_line_wiring wiring;
	struct seglcd_layout layout;
	struct seg7_conversion_map seg7;
	u16 chars[MAX_CHARS];
	u32 cells[MAX_DIGITS];
	u16 next_element;
	char spelt[SPELT_SIZE];
};

static void add_digit(struct kunit *test, struct line *line, const char *word)
{
	struct seglcd_digit *digit = &line->digits[line->wiring.num_digits++];
	u16 *elements = digit->elements;

	seglcd_digit_init(digit);

	if (strstarts(word, "half")) {
		elements[BIT_SEG7_B] = line->next_element;
		elements[BIT_SEG7_C] = line->next_element++;
	} else {
		for (unsigned int i = 0; i < line->wiring.num_segments; i++)
			elements[i] = line->next_element++;
	}

	if (strstarts(word, "half+g")) {
		elements[BIT_SEG7_G] = line->next_element++;
	} else if (strstarts(word, "half-split")) {
		elements[BIT_SEG7_C] = line->next_element++;
	} else if (strstarts(word, "no-g")) {
		elements[BIT_SEG7_G] = SEGLCD_NO_ELEMENT;
	} else if (strstarts(word, "tens")) {
		elements[BIT_SEG7_D] = elements[BIT_SEG7_A];
		elements[BIT_SEG7_E] = elements[BIT_SEG7_A];
		elements[BIT_SEG7_G] = elements[BIT_SEG7_A];
	} else {
		KUNIT_ASSERT_TRUE(test, strstarts(word, "full") || strstarts(word, "half"));
	}

	for (word += strcspn(word, marks); *word; word++) {
		u16 *mark = &elements[SEGLCD_DOT + strchr(marks, *word) - marks];

		if (*mark != SEGLCD_NO_ELEMENT)
			mark++;
		*mark = line->next_element++;
	}
}

static struct line *make_line(struct kunit *test, const struct text_case *c)
{
	struct line *line = kunit_kzalloc(test, sizeof(*line), GFP_KERNEL);
	struct seglcd_line_wiring *wiring;
	char words[80], *rest = words;

	KUNIT_ASSERT_NOT_NULL(test, line);
	wiring = &line->wiring;
	wiring->num_segments = c->segments ? c->segments : 7;
	wiring->digits = line->digits;
	line->seg7 = kernel_seg7;
	seglcd_font_init(&line->seg7);
	line->layout = (struct seglcd_layout) {
		.wiring = wiring,
		.font = {
			.num_segments = wiring->num_segments,
			.seg7 = &line->seg7,
			.seg14 = &seg14,
		},
		.chars = line->chars,
		.cells = line->cells,
	};

	if (c->minus)
		wiring->minus.elements[wiring->minus.num_elements++] = line->next_element++;
	if (c->plus)
		wiring->plus.elements[wiring->plus.num_elements++] = line->next_element++;

	KUNIT_ASSERT_GT(test, strscpy(words, c->digits, sizeof(words)), 0);
	while (rest)
		add_digit(test, line, strsep(&rest, "|"));

	return line;
}

static void append(struct line *line, const char *text)
{
	strlcat(line->spelt, text, sizeof(line->spelt));
}

static void append_char(struct line *line, char c)
{
	append(line, (const char []) { c, '\0' });
}

static void spell_segments(struct line *line, u32 segments)
{
	static const char * const names[][SEGLCD_MAX_SEGMENTS] = {
		[7] = { "a", "b", "c", "d", "e", "f", "g" },
		[14] = { "a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m" },
		[16] = { "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "i", "j", "k",
			 "l", "m" },
	};
	unsigned int count = line->wiring.num_segments;

	for (char numeral = '0'; count == 7 && isdigit(numeral); numeral++) {
		if (segments == map_to_seg7(&line->seg7, numeral)) {
			append_char(line, numeral);
			return;
		}
	}

	for (unsigned int i = 0; i < count; i++) {
		if (segments & BIT(i))
			append(line, names[count][i]);
	}
}

/* The cells, in the form of &text_case.shown */
static const char *spell(struct line *line)
{
	line->spelt[0] = '\0';

	if (line->cells[0] & SEGLCD_CELL_MINUS)
		append(line, "(-)");
	if (line->cells[0] & SEGLCD_CELL_PLUS)
		append(line, "(+)");

	for (unsigned int i = 0; i < line->wiring.num_digits; i++) {
		if (i)
			append(line, "|");

		spell_segments(line, line->cells[i] & SEGLCD_CELL_SEGMENTS);

		for (unsigned int bit = SEGLCD_DOT; bit < SEGLCD_CELL_BITS; bit++) {
			if (line->cells[i] & BIT(bit) &&
			    line->digits[i].elements[bit] != SEGLCD_NO_ELEMENT)
				append_char(line, marks[bit - SEGLCD_DOT]);
		}
	}

	return line->spelt;
}

static void set_text(struct line *line, const char *text)
{
	line->layout.len = seglcd_decode(line->chars, text, strnlen(text, MAX_CHARS));
}

static const char *still(struct line *line, const char *text, bool right)
{
	set_text(line, text);

	if (seglcd_text_still(&line->layout, right) == SEGLCD_CUT)
		return "overflows";

	return spell(line);
}

static void still_name(const struct text_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(still, still_cases, still_name);

static void still_text(struct kunit *test)
{
	const struct text_case *c = test->param_value;

	KUNIT_EXPECT_STREQ(test, still(make_line(test, c), c->text, c->right), c->shown);
}

static const struct scroll_case {
	struct text_case line;
	const char *windows[MAX_WINDOWS];
} scroll_cases[] = {
	{ .line = { .name = "a digit a step", .digits = "full.|full.", .text = "1.\302\2602." },
	  .windows = { "1.|abfg", "abfg|2.", "2.|1." } },
	{ .line = { .name = "the first mark does not join the last digit",
		    .digits = "full.|full.", .text = ".12" },
	  .windows = { ".|1", "1|2", "2|." } },
	{ .line = { .name = "a half digit stays blank", .digits = "half|full", .text = "123" },
	  .windows = { "1|2", "|3", "|1" } },
	{ .line = { .name = "the line's sign stays off",
		    .minus = true, .digits = "full|full", .text = "-123" },
	  .windows = { "g|1", "1|2", "2|3", "3|g" } },
};

static void scroll_name(const struct scroll_case *c, char *name)
{
	still_name(&c->line, name);
}

KUNIT_ARRAY_PARAM(scroll, scroll_cases, scroll_name);

static void scrolling_text(struct kunit *test)
{
	const struct scroll_case *c = test->param_value;
	struct line *line = make_line(test, &c->line);
	unsigned int pos = 0;

	set_text(line, c->line.text);

	for (unsigned int i = 0; i < MAX_WINDOWS && c->windows[i]; i++) {
		seglcd_text_window(&line->layout, pos);
		KUNIT_EXPECT_STREQ(test, spell(line), c->windows[i]);
		pos = seglcd_text_step(&line->layout, pos);
	}

	KUNIT_EXPECT_EQ(test, pos, 0);
}

static const struct rest_case {
	struct text_case line;
	unsigned int pos;
	bool hides;
	bool end_in_view;
} rest_cases[] = {
	{ .line = { .name = "a number cut at the right", .digits = "full|full|full|full",
		    .text = "H 100", .shown = "bcefg||g|g" },
	  .hides = true },
	{ .line = { .name = "at the left", .digits = "full.|full|full",
		    .text = "1.5 H", .shown = "||bcefg" },
	  .pos = 2, .hides = true, .end_in_view = true },
	{ .line = { .name = "at both ends", .digits = "full|full",
		    .text = "1234", .shown = "g|g" },
	  .pos = 1, .hides = true },
	{ .line = { .name = "a whole number", .digits = "full|full.",
		    .text = "12. H", .shown = "1|2." } },
	{ .line = { .name = "only its point is out of view", .digits = "full|full",
		    .text = "12. H", .shown = "g|g" },
	  .hides = true },
	{ .line = { .name = "only its unit is", .digits = "full|full",
		    .text = "12C", .shown = "g|g" },
	  .hides = true },
	{ .line = { .name = "only its sign is", .digits = "full|full",
		    .text = "H-12", .shown = "|" },
	  .pos = 2, .hides = true, .end_in_view = true },
	{ .line = { .name = "a minus before its currency is", .digits = "full|full|full",
		    .text = "H-$12", .shown = "||" },
	  .pos = 2, .hides = true, .end_in_view = true },
	{ .line = { .name = "only its sign is in view", .digits = "full|full",
		    .text = "H+12", .shown = "bcefg|g" },
	  .hides = true },
	{ .line = { .name = "the start of its word is out of view", .digits = "full|full",
		    .text = "H=12", .shown = "1|2" },
	  .pos = 2, .end_in_view = true },
	{ .line = { .name = "all its numerals are", .digits = "full|full",
		    .text = "CH1", .shown = "adef|bcefg" } },
	{ .line = { .name = "letters between its numerals", .digits = "full|full|full",
		    .text = "1H2H", .shown = "g|g|g" },
	  .hides = true },
	{ .line = { .name = "a numeral that cannot be drawn", .digits = "half|full|full",
		    .text = "25 H", .shown = "|g|g" } },
	{ .line = { .name = "a limit that cannot be drawn", .digits = "half|full|full",
		    .text = ">25 H", .shown = "|g|g" } },
	{ .line = { .name = "ignored characters cut nothing", .digits = "full|full",
		    .text = "H \357\273\27712\314\201", .shown = "1|2" },
	  .pos = 2, .end_in_view = true },
	{ .line = { .name = "the start does not follow the end", .digits = "full.|full.|full.",
		    .text = "HH 1.2", .shown = "1.|2|" },
	  .pos = 3, .end_in_view = true },
};

static void rest_name(const struct rest_case *c, char *name)
{
	still_name(&c->line, name);
}

KUNIT_ARRAY_PARAM(rest, rest_cases, rest_name);

static void resting_text(struct kunit *test)
{
	const struct rest_case *c = test->param_value;
	struct line *line = make_line(test, &c->line);

	set_text(line, c->line.text);

	KUNIT_EXPECT_EQ(test, seglcd_text_rest(&line->layout, c->pos), c->hides);
	KUNIT_EXPECT_STREQ(test, spell(line), c->line.shown);
	KUNIT_EXPECT_EQ(test, seglcd_text_end_in_view(&line->layout, c->pos), c->end_in_view);
}

static void the_font_alone_draws(struct kunit *test)
{
	struct line *line = make_line(test, &(struct text_case) { .digits = "full|full|full" });
	u8 *table = line->seg7.table;

	table['S'] = table['8'];
	table['?'] = table['^'];
	table['.'] = 0;

	KUNIT_EXPECT_STREQ(test, still(line, "1Ss", false), "1|8|acdf");
	KUNIT_EXPECT_STREQ(test, still(line, "?½\377", false), "abf|abf|abf");
	/* Without a glyph for the point, 1.5 would read as 1 5. */
	KUNIT_EXPECT_STREQ(test, still(line, "1.5", false), "g|g|g");
}

static void text_moves_at_most_32_digits(struct kunit *test)
{
	for (unsigned int halves = 32; halves <= 33; halves++) {
		struct line *line = make_line(test, &(struct text_case) { .digits = "half" });

		while (line->wiring.num_digits < halves)
			add_digit(test, line, "half");
		add_digit(test, line, "full");

		KUNIT_EXPECT_STREQ(test, still(line, "2", false) + halves, halves > 32 ? "g" : "2");
	}
}

static void plus_shares_an_element_with_minus(struct kunit *test)
{
	enum { ACROSS = BIT(0), UPRIGHT = BIT(1), BOTH = ACROSS | UPRIGHT };
	static const struct text_case signs = { .minus = true, .plus = true, .digits = "full" };
	static const struct {
		const char *text;
		u8 lit;
	} steps[] = {
		{ .text = "+1", .lit = BOTH },
		{ .text = "-1", .lit = ACROSS },
		{ .text = "1", .lit = 0 },
	};
	struct line *line = make_line(test, &signs);
	u8 picture[8] = { };

	line->wiring.plus.elements[1] = line->wiring.minus.elements[0];
	line->wiring.plus.num_elements = 2;

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		still(line, steps[i].text, false);
		seglcd_draw_text(picture, &line->layout);
		KUNIT_EXPECT_EQ(test, picture[0] & BOTH, steps[i].lit);
	}

	seglcd_fill_line(picture, &line->wiring);
	KUNIT_EXPECT_EQ(test, picture[0] & BOTH, BOTH);
	seglcd_text_dashes(&line->layout);
	seglcd_draw_text(picture, &line->layout);
	KUNIT_EXPECT_EQ(test, picture[0] & BOTH, 0);
}

static struct kunit_case seglcd_text_cases[] = {
	KUNIT_CASE_PARAM(still_text, still_gen_params),
	KUNIT_CASE_PARAM(scrolling_text, scroll_gen_params),
	KUNIT_CASE_PARAM(resting_text, rest_gen_params),
	KUNIT_CASE(the_font_alone_draws),
	KUNIT_CASE(text_moves_at_most_32_digits),
	KUNIT_CASE(plus_shares_an_element_with_minus),
	{ }
};

static struct kunit_suite seglcd_text_suite = {
	.name = "seglcd-text",
	.test_cases = seglcd_text_cases,
};

kunit_test_suite(seglcd_text_suite);
