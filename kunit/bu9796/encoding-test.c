// SPDX-License-Identifier: GPL-2.0
/* Commands and display data, against the BU9796A data sheet and bytes sent to real chips. */

#include <kunit/test.h>
#include <linux/kernel.h>
#include <linux/module.h>

#include "bu9796.h"

static void expect(struct kunit *test, const u8 *bytes, unsigned int count, const char *expected)
{
	char seen[64];

	snprintf(seen, sizeof(seen), "%*ph", count, bytes);
	KUNIT_EXPECT_STREQ(test, seen, expected);
}

/* Page 13. Qingping's CGDK2 sends 0xbe, and pages 19 and 20 have 0xbc and 0xbf. */
static void disctl(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, bu9796_disctl(80, 100, false), 0xa2);
	KUNIT_EXPECT_EQ(test, bu9796_disctl(71, 67, false), 0xa9);
	KUNIT_EXPECT_EQ(test, bu9796_disctl(64, 50, false), 0xb0);
	KUNIT_EXPECT_EQ(test, bu9796_disctl(53, 100, true), 0xbe);
	KUNIT_EXPECT_EQ(test, bu9796_disctl(53, 50, true), 0xbc);
	KUNIT_EXPECT_EQ(test, bu9796_disctl(53, 180, true), 0xbf);
}

/* Page 14 */
static void modeset(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, bu9796_modeset(false, false), 0xc0);
	KUNIT_EXPECT_EQ(test, bu9796_modeset(true, false), 0xc8);
	KUNIT_EXPECT_EQ(test, bu9796_modeset(false, true), 0xc4);
	KUNIT_EXPECT_EQ(test, bu9796_modeset(true, true), 0xcc);
}

/* Page 15: off, then 2, 1 and 0.5 Hz */
static void blkctl(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, bu9796_blkctl(0), 0xf0);
	KUNIT_EXPECT_EQ(test, bu9796_blkctl(1), 0xf3);
	KUNIT_EXPECT_EQ(test, bu9796_blkctl(2), 0xf2);
	KUNIT_EXPECT_EQ(test, bu9796_blkctl(3), 0xf1);
}

/* Page 10: bits a to h of a byte, each alone */
static void bit_order(struct kunit *test)
{
	static const u8 ram[] = { 1, 0, 2, 0, 4, 0, 8, 0, 0, 1, 0, 2, 0, 4, 0, 8 };
	u8 bytes[8];

	bu9796_pack(bytes, ram, sizeof(ram));
	expect(test, bytes, sizeof(bytes), "80 40 20 10 08 04 02 01");
}

/* "HELO" on the wiring of Anton Semjonov's tea timer, and what he sent for it */
static void real_message(struct kunit *test)
{
	static const u8 ram[] = { 0xf, 0xa, 0x1, 0xa, 0x9, 0xe, 0x6, 0xe };
	u8 bytes[4], msg[5];

	bu9796_pack(bytes, ram, sizeof(ram));
	KUNIT_ASSERT_EQ(test, bu9796_data_message(msg, sizeof(msg), bytes, 0, 4), 4);
	expect(test, msg, sizeof(msg), "00 f5 85 97 67");
}

/* Page 14: ADSET counts outputs, up to 0x13. Page 10: data follows any command with C clear. */
static void data_messages(struct kunit *test)
{
	static const struct {
		unsigned int max_len, first, end;
		const char *expected;
	} cases[] = {
		{ 19, 2, 3, "04 02" },
		{ 19, 9, 10, "12 09" },
		{ 19, 8, 12, "10 08 09 0a 0b" },
		{ 8, 0, 18, "00 00 01 02 03 04 05 06" },
		{ 8, 7, 18, "0e 07 08" },
		{ 8, 9, 18, "12 09 0a 0b 0c 0d 0e 0f" },
		{ 8, 16, 18, "68 10 11" },
		{ 10, 9, 18, "12 09 0a 0b 0c 0d 0e 0f 10 11" },
	};
	u8 bytes[18], msg[19];

	for (unsigned int i = 0; i < sizeof(bytes); i++)
		bytes[i] = i;

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		unsigned int count = bu9796_data_message(msg, cases[i].max_len, bytes,
							 cases[i].first, cases[i].end);

		expect(test, msg, 1 + count, cases[i].expected);
	}
}

static struct kunit_case bu9796_cases[] = {
	KUNIT_CASE(disctl),
	KUNIT_CASE(modeset),
	KUNIT_CASE(blkctl),
	KUNIT_CASE(bit_order),
	KUNIT_CASE(real_message),
	KUNIT_CASE(data_messages),
	{ }
};

static struct kunit_suite bu9796_suite = {
	.name = "bu9796",
	.test_cases = bu9796_cases,
};

kunit_test_suite(bu9796_suite);

MODULE_DESCRIPTION("KUnit tests for the BU9796 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
