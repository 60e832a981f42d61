// SPDX-License-Identifier: GPL-2.0
/* Commands and display data, against the HT1621 data sheet, rev. 1.30. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/string.h>

#include "ht1621.h"

/* @expected has the bits in the order of the wire. Its spaces are only for the reader. */
static void expect(struct kunit *test, const struct ht1621_message *msg, const char *expected)
{
	char seen[HT1621_MAX_BITS + 1] = { }, wanted[HT1621_MAX_BITS + 1] = { };

	for (unsigned int i = 0; i < msg->len; i++)
		seen[i] = '0' + msg->bits[i];
	for (char *next = wanted; *expected; expected++) {
		if (*expected != ' ')
			*next++ = *expected;
	}

	KUNIT_EXPECT_STREQ(test, seen, wanted);
}

/* Pages 8 and 13: LCD OFF, LCD ON and NORMAL */
static void commands(struct kunit *test)
{
	struct ht1621_message msg;

	ht1621_encode_command(&msg, 0x02);
	expect(test, &msg, "100 0000 0010 0");
	ht1621_encode_command(&msg, 0x03);
	expect(test, &msg, "100 0000 0011 0");
	ht1621_encode_command(&msg, 0xe3);
	expect(test, &msg, "100 1110 0011 0");
}

/* Page 8: 0010 abXc */
static void bias(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ht1621_bias(2, true), 0x20);
	KUNIT_EXPECT_EQ(test, ht1621_bias(2, false), 0x21);
	KUNIT_EXPECT_EQ(test, ht1621_bias(3, true), 0x24);
	KUNIT_EXPECT_EQ(test, ht1621_bias(3, false), 0x25);
	KUNIT_EXPECT_EQ(test, ht1621_bias(4, true), 0x28);
	KUNIT_EXPECT_EQ(test, ht1621_bias(4, false), 0x29);
}

/* Pages 7 and 10: the address has A5 first, and a nibble D0, which is COM0. */
static void changes(struct kunit *test)
{
	u8 old[HT1621_OUTPUTS] = { }, ram[HT1621_OUTPUTS] = { };
	struct ht1621_message msg;

	ht1621_encode_write(&msg, ram, old);
	expect(test, &msg, "");

	ram[10] = 0x1;
	ram[11] = 0xe;
	ht1621_encode_write(&msg, ram, old);
	expect(test, &msg, "101 001010 1000 0111");

	ram[13] = 0x2;
	ht1621_encode_write(&msg, ram, old);
	expect(test, &msg, "101 001010 1000 0111 0000 0100");

	memcpy(old, ram, sizeof(old));
	ram[31] = 0x8;
	ht1621_encode_write(&msg, ram, old);
	expect(test, &msg, "101 011111 0001");
}

static void whole_ram_ends_at_address_31(struct kunit *test)
{
	u8 ram[HT1621_OUTPUTS] = { [0] = 0x3, [31] = 0xc };
	char expected[HT1621_MAX_BITS + 1] = { };
	struct ht1621_message msg;

	memset(expected, '0', 137);
	memcpy(expected, "1010000001100", 13);
	memcpy(&expected[133], "0011", 4);

	ht1621_encode_write(&msg, ram, NULL);
	expect(test, &msg, expected);
}

static struct kunit_case ht1621_cases[] = {
	KUNIT_CASE(commands),
	KUNIT_CASE(bias),
	KUNIT_CASE(changes),
	KUNIT_CASE(whole_ram_ends_at_address_31),
	{ }
};

static struct kunit_suite ht1621_suite = {
	.name = "ht1621-encoding",
	.test_cases = ht1621_cases,
};

kunit_test_suite(ht1621_suite);

MODULE_DESCRIPTION("KUnit tests for the HT1621 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
