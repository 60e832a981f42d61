// SPDX-License-Identifier: GPL-2.0
/* Every command and the RAM packing, against bytes worked out from the data sheets' tables. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../seglcd/glass.h"
#include "pca85162.h"

static struct pca85162_message *message(struct kunit *test, enum pca85162_part_id part)
{
	struct pca85162_message *msg = kunit_kzalloc(test, sizeof(*msg), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, msg);
	msg->protocol = pca85162_parts[part].protocol;

	return msg;
}

static void expect(struct kunit *test, const struct pca85162_message *msg, const char *bytes)
{
	char seen[3 * sizeof(msg->buf)];

	snprintf(seen, sizeof(seen), "%*ph", msg->len, msg->buf);
	KUNIT_EXPECT_STREQ(test, seen, bytes);
}

static void mode_set(struct kunit *test)
{
	static const struct {
		unsigned int backplanes;
		bool half_bias, enable;
		const char *continuation, *control;
	} cases[] = {
		{ 1, false, false, "41", "00 c1" }, { 1, false, true, "49", "00 c9" },
		{ 2, false, false, "42", "00 c2" }, { 2, true, true, "4e", "00 ce" },
		{ 3, true, false, "47", "00 c7" }, { 3, false, true, "4b", "00 cb" },
		{ 4, false, false, "40", "00 c0" }, { 4, false, true, "48", "00 c8" },
		{ 4, true, true, "4c", "00 cc" },
	};

	for (unsigned int part = 0; part < PCA85162_NUM_PARTS; part++) {
		bool control = pca85162_parts[part].outputs > 40;

		for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
			struct pca85162_message *msg = message(test, part);

			pca85162_put_mode(msg, cases[i].backplanes, cases[i].half_bias,
					  cases[i].enable);
			if (control)
				expect(test, msg, cases[i].control);
			else
				expect(test, msg, cases[i].continuation);
		}
	}
}

struct operand_case {
	enum pca85162_part_id part;
	unsigned int operand;
	const char *bytes;
};

static void load_data_pointer(struct kunit *test)
{
	static const struct operand_case cases[] = {
		{ PCA85162, 0, "00" }, { PCA85162, 31, "1f" }, { PCA85262, 21, "15" },
		{ PCA85276, 39, "27" }, { PCF8566, 23, "17" }, { PCF85134, 59, "00 3b" },
		{ PCA85232, 0, "80 00 00 40" }, { PCA85232, 90, "80 05 00 4a" },
		{ PCA85232, 159, "80 09 00 4f" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct pca85162_message *msg = message(test, cases[i].part);

		pca85162_put_pointer(msg, cases[i].operand);
		expect(test, msg, cases[i].bytes);
	}
}

static void device_select(struct kunit *test)
{
	static const struct operand_case cases[] = {
		{ PCA85162, 0, "60" }, { PCA85162, 7, "67" }, { PCA85262, 3, "63" },
		{ PCA85276, 5, "65" }, { PCA85232, 0, "00 e0" }, { PCA85232, 3, "00 e3" },
		{ PCF85134, 7, "00 e7" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct pca85162_message *msg = message(test, cases[i].part);

		pca85162_put_select(msg, cases[i].operand);
		expect(test, msg, cases[i].bytes);
	}
}

static void bank_select(struct kunit *test)
{
	struct pca85162_message *msg = message(test, PCA85162);
	struct pca85162_message *other = message(test, PCA85232);

	for (unsigned int input = 0; input < 2; input++) {
		for (unsigned int output = 0; output < 2; output++) {
			pca85162_put_banks(msg, input, output);
			pca85162_put_banks(other, input, output);
		}
	}

	expect(test, msg, "f8 f9 fa 7b");
	expect(test, other, "80 f8 80 f9 80 fa 00 fb");
}

static void blink_select(struct kunit *test)
{
	struct pca85162_message *msg = message(test, PCA85276);
	struct pca85162_message *other = message(test, PCA85232);

	for (unsigned int alternate = 0; alternate < 2; alternate++) {
		for (unsigned int rate = 0; rate < 4; rate++) {
			pca85162_put_blink(msg, rate, alternate);
			pca85162_put_blink(other, rate, alternate);
		}
	}

	expect(test, msg, "f0 f1 f2 f3 f4 f5 f6 77");
	expect(test, other, "80 f0 80 f1 80 f2 80 f3 80 f4 80 f5 80 f6 00 f7");
}

static void frequency_prescaler(struct kunit *test)
{
	static const unsigned int hz[] = { 117, 126, 137, 146, 156, 167, 176 };
	struct pca85162_message *msg = message(test, PCA85232);

	for (unsigned int i = 0; i < ARRAY_SIZE(hz); i++) {
		int operand = pca85162_find_prescaler(hz[i]);

		KUNIT_ASSERT_GE(test, operand, 0);
		pca85162_put_prescaler(msg, operand);
		KUNIT_EXPECT_EQ(test, hz[i],
				DIV_ROUND_CLOSEST(1000000, pca85162_frame_us(3500, operand)));
	}

	expect(test, msg, "80 e8 80 e9 80 ea 80 eb 80 ec 80 ed 00 ee");
	KUNIT_EXPECT_EQ(test, pca85162_find_prescaler(150), -EINVAL);
}

static void blink_periods(struct kunit *test)
{
	/* The PCA85232's sheet gives 4.56, 2.28 and 1.14 Hz. */
	KUNIT_EXPECT_EQ(test, pca85162_blink_ms(3500, 1), 219);
	KUNIT_EXPECT_EQ(test, pca85162_blink_ms(3500, 2), 439);
	KUNIT_EXPECT_EQ(test, pca85162_blink_ms(3500, 3), 878);
	KUNIT_EXPECT_EQ(test, pca85162_blink_ms(pca85162_parts[PCF8576].clock_hz, 3), 2000);
}

static void commands_then_data(struct kunit *test)
{
	static const char * const bytes[] = {
		[PCA85162] = "e1 12 81 fe",
		[PCA85232] = "80 e1 80 01 80 42 40 81 fe",
		[PCF85134] = "80 e1 80 12 40 81 fe",
	};
	static const u8 ram[] = { 0x1, 0x8, 0xf, 0x7 };

	for (unsigned int part = 0; part < ARRAY_SIZE(bytes); part++) {
		struct pca85162_message *msg = message(test, part);

		if (!bytes[part])
			continue;

		pca85162_put_select(msg, 1);
		pca85162_put_pointer(msg, 18);
		pca85162_put_data(msg, 4, ram, 2);
		expect(test, msg, bytes[part]);
	}
}

/* The filling-order figure: each segment of the default wiring is one bit of the byte. */
static void filling_order(struct kunit *test)
{
	static const u8 bits[4][8] = {
		/* a    b     c     d     e     f     g     DP */
		{ 0x20, 0x40, 0x80, 0x02, 0x04, 0x10, 0x08, 0x01 },
		{ 0x80, 0x40, 0x04, 0x02, 0x08, 0x20, 0x10, 0x01 },
		{ 0x10, 0x80, 0x20, 0x08, 0x01, 0x02, 0x04, 0x40 },
		{ 0x80, 0x20, 0x40, 0x01, 0x04, 0x08, 0x02, 0x10 },
	};

	for (unsigned int backplanes = 1; backplanes <= 4; backplanes++) {
		for (unsigned int segment = 0; segment < 8; segment++) {
			struct pca85162_message *msg = message(test, PCA85162);
			u32 cell = BIT(segment < 7 ? segment : SEGLCD_DOT);
			struct seglcd_digit digit;
			u8 ram[16] = { };

			seglcd_default_digit(&digit, backplanes, 1);
			seglcd_draw_digit(ram, &digit, cell);
			pca85162_put_data(msg, backplanes, ram, 2);
			KUNIT_EXPECT_EQ(test, msg->buf[0], 0);
			KUNIT_EXPECT_EQ(test, msg->buf[1], bits[backplanes - 1][segment]);
		}
	}
}

/* A table has "b7" where bit 7 of the second byte lands. Bytes start @stride outputs apart. */
static void check_table(struct kunit *test, const char * const table[3][7], unsigned int stride)
{
	for (unsigned int row = 0; row < 3; row++) {
		for (unsigned int column = 0; column < 7; column++) {
			struct pca85162_message *msg = message(test, PCA85162);
			u8 ram[12] = { }, want[4] = { };

			for (const char *name = table[row][column]; *name; name += 2)
				want[name[0] - 'a'] |= BIT(name[1] - '0');

			ram[column] = BIT(row);
			for (unsigned int i = 0; i < 4; i++)
				pca85162_put_data(msg, 3, &ram[i * stride], 1);
			KUNIT_EXPECT_MEMEQ(test, msg->buf, want, sizeof(want));
		}
	}
}

static void standard_filling_at_1_3(struct kunit *test)
{
	static const char * const table[3][7] = {
		{ "a7", "a4", "a1", "b7", "b4", "b1", "c7" },
		{ "a6", "a3", "a0", "b6", "b3", "b0", "c6" },
		{ "a5", "a2", "",   "b5", "b2", "",   "c5" },
	};

	check_table(test, table, 3);
}

static void entire_filling_at_1_3(struct kunit *test)
{
	static const char * const table[3][7] = {
		{ "a7", "a4", "a1b7", "b4", "b1c7", "c4", "c1d7" },
		{ "a6", "a3", "a0b6", "b3", "b0c6", "c3", "c0d6" },
		{ "a5", "a2", "b5",   "b2", "c5",   "c2", "d5" },
	};

	check_table(test, table, 2);
}

static void parts_fit_the_buffers(struct kunit *test)
{
	for (unsigned int part = 0; part < PCA85162_NUM_PARTS; part++) {
		const struct pca85162_part *chip = &pca85162_parts[part];

		KUNIT_EXPECT_LE(test, chip->subaddresses, PCA85162_MAX_SUBADDRESSES);
		KUNIT_EXPECT_LE(test, PCA85162_MAX_ADDRESSES * chip->columns * chip->subaddresses,
				PCA85162_MAX_OUTPUTS);
		KUNIT_EXPECT_LE(test, pca85162_command_size(chip->protocol) +
				pca85162_run_size(chip->protocol) + 1, PCA85162_MIN_MESSAGE);
	}
}

static struct kunit_case pca85162_command_cases[] = {
	KUNIT_CASE(mode_set),
	KUNIT_CASE(load_data_pointer),
	KUNIT_CASE(device_select),
	KUNIT_CASE(bank_select),
	KUNIT_CASE(blink_select),
	KUNIT_CASE(frequency_prescaler),
	KUNIT_CASE(blink_periods),
	KUNIT_CASE(commands_then_data),
	KUNIT_CASE(filling_order),
	KUNIT_CASE(standard_filling_at_1_3),
	KUNIT_CASE(entire_filling_at_1_3),
	KUNIT_CASE(parts_fit_the_buffers),
	{ }
};

static struct kunit_suite pca85162_command_suite = {
	.name = "pca85162-command",
	.test_cases = pca85162_command_cases,
};

kunit_test_suite(pca85162_command_suite);

MODULE_DESCRIPTION("KUnit tests for the PCA85162 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
