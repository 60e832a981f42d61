// SPDX-License-Identifier: GPL-2.0
/*
 * Composing, on a static glass: outputs 0 to 7 and 8 to 15 are a line of one digit each, and
 * output 16 is an icon. A frame is written as a digit for each output. Times are milliseconds.
 */

#include <kunit/test.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/string.h>

#include "compose.h"

#define OUTPUTS	17
#define NEVER	(-1)

/* The default wiring has the segments in the order c b a f g e d, and then the point. */
#define ONE	"11000000"
#define DASH	"00001000"
#define BLANK	"00000000"
#define ALL	"11111111"

struct compose_case {
	const char *name;
	struct seglcd_settings settings;
	bool disabled;
	bool no_banks;
	bool no_blinking;
	bool slow_off;
	const char *blinking;
	unsigned int now;

	const char *shown;			/* NULL if the display is off */
	u8 bank;
	u8 blink_rate;
	int next;
};

#define SET(...)	.settings.value = { __VA_ARGS__ }

static const struct compose_case compose_cases[] = {
	{ .name = "still", .shown = ONE ONE "1", .next = NEVER },
	{ .name = "other bank", SET([SEGLCD_OUTPUT_BANK] = 1),
	  .shown = ALL BLANK "0", .bank = 1, .next = NEVER },
	{ .name = "other bank of chips with one", SET([SEGLCD_OUTPUT_BANK] = 1), .no_banks = true,
	  .shown = ALL BLANK "0", .next = NEVER },
	{ .name = "blink, visible", SET([SEGLCD_BLINK] = 1), .now = 499,
	  .shown = ONE ONE "1", .next = 500 },
	{ .name = "blink, dark", SET([SEGLCD_BLINK] = 1), .now = 500, .next = 1000 },
	{ .name = "blink by the chips", SET([SEGLCD_BLINK] = 1, [SEGLCD_BLINK_PERIOD_MS] = 582),
	  .now = 300, .shown = ONE ONE "1", .blink_rate = 2, .next = NEVER },
	{ .name = "no blink rates", SET([SEGLCD_BLINK] = 1, [SEGLCD_BLINK_PERIOD_MS] = 582),
	  .no_blinking = true, .now = 300, .next = 582 },
	{ .name = "alternate needs the driver without banks",
	  SET([SEGLCD_BLINK] = 1, [SEGLCD_BLINK_ALTERNATE] = 1,
	      [SEGLCD_BLINK_PERIOD_MS] = 582),
	  .no_banks = true, .now = 300, .shown = ALL BLANK "0", .next = 582 },
	{ .name = "field and icon share a phase", .blinking = ALL BLANK "1", .now = 1700,
	  .shown = BLANK ONE "0", .next = 2000 },
	{ .name = "nothing lit blinks", .blinking = DASH BLANK "0",
	  .shown = ONE ONE "1", .next = NEVER },
	{ .name = "disabled needs no timer", SET([SEGLCD_BLINK] = 1), .blinking = ALL ALL "1",
	  .disabled = true, .next = NEVER },
	{ .name = "chips that go off slowly stay on", SET([SEGLCD_BLINK] = 1), .slow_off = true,
	  .now = 500, .shown = BLANK BLANK "0", .next = 1000 },
	{ .name = "but not when disabled", SET([SEGLCD_BLINK] = 1), .slow_off = true,
	  .disabled = true, .now = 500, .next = NEVER },
	{ .name = "lamp test is steady", SET([SEGLCD_LAMP_TEST] = 1, [SEGLCD_BLINK] = 1),
	  .blinking = ALL ALL "1", .now = 600,
	  .shown = ALL ALL "1", .next = NEVER },
	{ .name = "lamp test stops the chips' blinking",
	  SET([SEGLCD_LAMP_TEST] = 1, [SEGLCD_BLINK] = 1, [SEGLCD_BLINK_PERIOD_MS] = 582),
	  .shown = ALL ALL "1", .next = NEVER },
	{ .name = "enable blanks the lamp test", SET([SEGLCD_LAMP_TEST] = 1), .disabled = true,
	  .next = NEVER },
};

static void compose_case_name(const struct compose_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(compose, compose_cases, compose_case_name);

struct compose_rig {
	struct seglcd_drawing drawing;
	u8 planes[SEGLCD_PLANES][OUTPUTS];
	u8 ram[SEGLCD_BANKS * OUTPUTS];
};

static struct compose_rig *compose_rig(struct kunit *test, const struct compose_case *row)
{
	const char *blinking = row->blinking ?: BLANK BLANK "0";
	const char *drawn[SEGLCD_PLANES] = { ONE ONE "1", ALL BLANK "0", blinking };
	struct compose_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);

	for (unsigned int plane = 0; plane < SEGLCD_PLANES; plane++) {
		for (unsigned int i = 0; i < OUTPUTS; i++)
			rig->planes[plane][i] = drawn[plane][i] - '0';
		rig->drawing.planes[plane] = rig->planes[plane];
	}

	return rig;
}

static void frame_of_a_moment(struct kunit *test)
{
	static const unsigned int blink_ms[] = { 291, 582, 1164 };
	const struct compose_case *row = test->param_value;
	struct compose_rig *rig = compose_rig(test, row);
	struct seglcd_settings settings = row->settings;
	struct seglcd_geometry geometry = {
		.outputs = OUTPUTS,
		.backplanes = 1,
		.has_banks = !row->no_banks,
		.slow_off = row->slow_off,
		.blink_ms = blink_ms,
		.num_blink_rates = row->no_blinking ? 0 : ARRAY_SIZE(blink_ms),
	};
	struct seglcd_scene scene = { &geometry, &rig->drawing, &settings };
	char shown[OUTPUTS + 1] = { };
	struct seglcd_frame frame;
	ktime_t next;

	settings.value[SEGLCD_ENABLE] = !row->disabled;
	if (!settings.value[SEGLCD_BLINK_PERIOD_MS])
		settings.value[SEGLCD_BLINK_PERIOD_MS] = 1000;

	next = seglcd_compose(&scene, ms_to_ktime(row->now), rig->ram, &frame);

	for (unsigned int i = 0; i < OUTPUTS && frame.registers.enable; i++)
		shown[i] = '0' + frame.ram[frame.registers.bank][i];

	KUNIT_EXPECT_STREQ(test, shown, row->shown ?: "");
	KUNIT_EXPECT_EQ(test, frame.registers.bank, row->bank);
	KUNIT_EXPECT_EQ(test, frame.registers.blink_rate, row->blink_rate);
	KUNIT_EXPECT_EQ(test, next == KTIME_MAX ? NEVER : ktime_to_ms(next), row->next);
}

static struct kunit_case seglcd_compose_cases[] = {
	KUNIT_CASE_PARAM(frame_of_a_moment, compose_gen_params),
	{ }
};

static struct kunit_suite seglcd_compose_suite = {
	.name = "seglcd-compose",
	.test_cases = seglcd_compose_cases,
};

kunit_test_suite(seglcd_compose_suite);

MODULE_DESCRIPTION("KUnit tests for the segment LCD library");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_IMPORT_NS("SEGLCD");
