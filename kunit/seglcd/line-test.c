// SPDX-License-Identifier: GPL-2.0
/* A line's message, as it is read back, and its timeout. */

#include <kunit/test.h>
#include <linux/ktime.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "line.h"

/* Some arm64 kernels have such pages. printf() would warn of a precision of this length. */
static void message_of_a_64_kib_page_is_read_whole(struct kunit *test)
{
	struct seglcd_line line = { .message = kunit_kzalloc(test, SZ_64K, GFP_KERNEL) };
	char *buf = kunit_kzalloc(test, SZ_64K, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, line.message);
	KUNIT_ASSERT_NOT_NULL(test, buf);
	memset(line.message, '7', SZ_64K);

	line.len = SZ_64K - 2;
	KUNIT_EXPECT_EQ(test, seglcd_line_read_message(&line, buf, SZ_64K), SZ_64K - 1);
	KUNIT_EXPECT_NULL(test, memchr_inv(buf, '7', line.len));
	KUNIT_EXPECT_EQ(test, buf[line.len], '\n');

	/* sysfs wants less than a page. */
	line.len = SZ_64K;
	KUNIT_EXPECT_EQ(test, seglcd_line_read_message(&line, buf, SZ_64K), SZ_64K - 1);
}

static void new_length_does_not_revive_a_timeout(struct kunit *test)
{
	struct seglcd_timeout timeout = { };

	KUNIT_EXPECT_EQ(test, seglcd_timeout_end(&timeout), KTIME_MAX);
	seglcd_timeout_set(&timeout, ms_to_ktime(1000), 100);
	KUNIT_EXPECT_EQ(test, seglcd_timeout_end(&timeout), ms_to_ktime(1100));
	seglcd_timeout_set(&timeout, ms_to_ktime(1099), 200);
	KUNIT_EXPECT_EQ(test, seglcd_timeout_end(&timeout), ms_to_ktime(1200));
	seglcd_timeout_set(&timeout, ms_to_ktime(1200), 3600000);
	KUNIT_EXPECT_LE(test, seglcd_timeout_end(&timeout), ms_to_ktime(1200));
	seglcd_timeout_set(&timeout, ms_to_ktime(1300), 0);
	KUNIT_EXPECT_EQ(test, seglcd_timeout_end(&timeout), KTIME_MAX);
}

static struct kunit_case seglcd_line_cases[] = {
	KUNIT_CASE(message_of_a_64_kib_page_is_read_whole),
	KUNIT_CASE(new_length_does_not_revive_a_timeout),
	{ }
};

static struct kunit_suite seglcd_line_suite = {
	.name = "seglcd-line",
	.test_cases = seglcd_line_cases,
};

kunit_test_suite(seglcd_line_suite);
