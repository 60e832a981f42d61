// SPDX-License-Identifier: GPL-2.0
/* The registers, against bytes worked out from the tables of the PCF8553 data sheet. */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/module.h>

#include "pcf8553.h"
#include "seglcd/seglcd.h"

static void expect(struct kunit *test, const u8 *bytes, unsigned int count, const char *expected)
{
	char seen[3 * PCF8553_MAX_REGISTERS];

	snprintf(seen, sizeof(seen), "%*ph", count, bytes);
	KUNIT_EXPECT_STREQ(test, seen, expected);
}

/* Tables 5 to 7. The first row has the reset values, and the last a rate of the PCA parts. */
static void control_registers(struct kunit *test)
{
	static const struct {
		struct pcf8553_config config;
		struct seglcd_registers registers;
		const char *expected;
	} cases[] = {
		{ { 40, 4, 64 }, { }, "04 00 00" },
		{ { 40, 4, 64 }, { .enable = true }, "04 01 00" },
		{ { 40, 3, 32 }, { .blink_rate = 1 }, "00 04 06" },
		{ { 40, 2, 96 }, { .blink_rate = 2 }, "08 08 04" },
		{ { 40, 1, 128 }, { .blink_rate = 3 }, "0c 0c 02" },
		{ { 40, 4, 64, .half_bias = true }, { }, "04 02 00" },
		{ { 40, 4, 64, .boost = true }, { }, "04 10 00" },
		{ { 40, 4, 64, .frame_inversion = true }, { }, "04 00 01" },
		{ { 18, 4, 256 }, { }, "1c 00 00" },
	};
	u8 ram[40] = { }, regs[PCF8553_MAX_REGISTERS];

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct seglcd_frame frame = { .registers = cases[i].registers, .ram = { ram } };

		pcf8553_encode(&cases[i].config, &frame, regs);
		expect(test, &regs[1], 3, cases[i].expected);
	}
}

/* Table 4: SEG0 on COM0, SEG15 on COM1, SEG17 on COM2, and SEG35 and SEG39 on COM3 */
static void display_registers(struct kunit *test)
{
	static const u8 ram[40] = { [0] = 1, [15] = 2, [17] = 4, [35] = 8, [39] = 8 };
	static const struct {
		unsigned int outputs, backplanes;
		const char *expected;
	} cases[] = {
		{ 40, 4, "01 00 00 00 00 00 80 00 00 00 00 00 02 00 00 00 00 00 00 88" },
		{ 40, 2, "01 00 00 00 00 00 80 00 00 00 00 00 00 00 00 00 00 00 00 00" },
		{ 36, 4, "01 00 00 00 00 00 80 00 00 00 00 00 02 00 00 00 00 00 00 08" },
		{ 18, 4, "01 00 00 00 80 00 00 00 02 00 00 00 00 00 00 00 00 00 00 00" },
	};
	struct seglcd_frame frame = { .ram = { ram } };
	u8 regs[PCF8553_MAX_REGISTERS];

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct pcf8553_config config = { cases[i].outputs, cases[i].backplanes, 64 };

		pcf8553_encode(&config, &frame, regs);
		expect(test, &regs[4], 20, cases[i].expected);
	}
}

/* Flip each bit that is read back, and see which of them are noticed. */
static void expect_compared(struct kunit *test, unsigned int outputs, const char *expected)
{
	u8 written[PCF8553_MAX_REGISTERS] = { }, noticed[PCF8553_MAX_REGISTERS] = { };
	struct pcf8553_config config = { outputs, 4, 64 };

	for (unsigned int i = 0; i < 8 * PCF8553_MAX_REGISTERS; i++) {
		u8 read[PCF8553_MAX_REGISTERS] = { };

		read[i / 8] = BIT(i % 8);
		if (!pcf8553_matches(&config, written, read))
			noticed[i / 8] |= BIT(i % 8);
	}

	expect(test, noticed, sizeof(noticed), expected);
}

static void compared_bits(struct kunit *test)
{
	expect_compared(test, 40,
			"00 ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff");
	expect_compared(test, 36,
			"00 ff ff ff ff ff ff ff 0f ff ff ff ff 0f ff ff ff ff 0f ff ff ff ff 0f");
	expect_compared(test, 18,
			"00 ff ff ff ff ff 03 ff ff 03 ff ff 03 ff ff 03 00 00 00 00 00 00 00 00");
}

static struct kunit_case pcf8553_cases[] = {
	KUNIT_CASE(control_registers),
	KUNIT_CASE(display_registers),
	KUNIT_CASE(compared_bits),
	{ }
};

static struct kunit_suite pcf8553_suite = {
	.name = "pcf8553",
	.test_cases = pcf8553_cases,
};

kunit_test_suite(pcf8553_suite);

MODULE_DESCRIPTION("KUnit tests for the PCF8553 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
