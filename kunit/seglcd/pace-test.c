// SPDX-License-Identifier: GPL-2.0
/* The rest between updates, and the retry policy. Times are in milliseconds. */

#include <kunit/test.h>
#include <linux/ktime.h>

#include "pace.h"

#define FRAME_US	10000

static void record(struct seglcd_pace *pace, s64 start, s64 on_bus, bool failed)
{
	struct seglcd_attempt attempt = {
		.start = ms_to_ktime(start),
		.end = ms_to_ktime(start + on_bus),
		.on_bus = ms_to_ktime(on_bus),
		.worked = true,
		.failed = failed,
	};

	seglcd_pace_record(pace, &attempt, FRAME_US);
}

static s64 due(const struct seglcd_pace *pace, s64 change, bool awaited)
{
	return ktime_to_ms(seglcd_pace_due(pace, ms_to_ktime(change), awaited));
}

static bool is_lost(const struct seglcd_pace *pace, s64 now)
{
	return ktime_to_ms(seglcd_pace_lost_at(pace, ms_to_ktime(now))) <= now;
}

static void rest_is_a_frame_or_longer_than_the_update(struct kunit *test)
{
	struct seglcd_attempt idle = { .start = ms_to_ktime(500), .end = ms_to_ktime(500) };
	struct seglcd_pace pace = { };

	record(&pace, 100, 1, false);
	KUNIT_EXPECT_EQ(test, due(&pace, 0, false), 110);
	KUNIT_EXPECT_EQ(test, due(&pace, 0, true), 110);
	KUNIT_EXPECT_EQ(test, due(&pace, 150, false), 150);
	KUNIT_EXPECT_EQ(test, seglcd_pace_due(&pace, KTIME_MAX, false), KTIME_MAX);

	record(&pace, 200, 80, false);
	KUNIT_EXPECT_EQ(test, due(&pace, 0, true), 370);

	/* An update that had nothing to do holds up no other. */
	seglcd_pace_record(&pace, &idle, FRAME_US);
	KUNIT_EXPECT_EQ(test, due(&pace, 0, true), 370);
}

static void retries_start_at_once_and_slow_down(struct kunit *test)
{
	static const s64 tries[] = { 0, 0, 20, 60, 140, 300, 620, 1260, 2000, 3000, 4000 };
	struct seglcd_pace pace = { };

	for (unsigned int round = 0; round < 2; round++) {
		s64 origin = 10000 * round;

		for (unsigned int i = 0; i + 1 < ARRAY_SIZE(tries); i++) {
			KUNIT_EXPECT_EQ(test, is_lost(&pace, origin + tries[i]), tries[i] >= 2000);
			record(&pace, origin + tries[i], 0, true);
			KUNIT_EXPECT_EQ(test, due(&pace, 0, false), origin + tries[i + 1]);
		}

		record(&pace, origin + 4000, 1, false);
	}
}

static void lost_counts_time_and_not_tries(struct kunit *test)
{
	struct seglcd_pace pace = { };

	for (s64 now = 0; now < 2000; now += 20) {
		KUNIT_EXPECT_FALSE(test, is_lost(&pace, now));
		record(&pace, now, 0, true);
	}

	KUNIT_EXPECT_EQ(test, due(&pace, 0, false), 2000);
	KUNIT_EXPECT_TRUE(test, is_lost(&pace, 2000));
}

static void waiting_writers_get_a_third_of_a_failing_bus(struct kunit *test)
{
	struct seglcd_pace pace = { };

	for (s64 now = 0; now < 1000; now += 100)
		record(&pace, now, 30, true);

	KUNIT_EXPECT_EQ(test, due(&pace, 0, true), 990);
	KUNIT_EXPECT_EQ(test, due(&pace, 0, false), 1930);
}

static struct kunit_case seglcd_pace_cases[] = {
	KUNIT_CASE(rest_is_a_frame_or_longer_than_the_update),
	KUNIT_CASE(retries_start_at_once_and_slow_down),
	KUNIT_CASE(lost_counts_time_and_not_tries),
	KUNIT_CASE(waiting_writers_get_a_third_of_a_failing_bus),
	{ }
};

static struct kunit_suite seglcd_pace_suite = {
	.name = "seglcd-pace",
	.test_cases = seglcd_pace_cases,
};

kunit_test_suite(seglcd_pace_suite);
