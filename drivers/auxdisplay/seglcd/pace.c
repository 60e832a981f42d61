// SPDX-License-Identifier: GPL-2.0
/* The rest between updates, and the retry policy. These are pure functions of the time. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "pace.h"

#define MIN_BACKOFF_MS	20U
#define MAX_BACKOFF_MS	1000U
/* After failing for this long, what is on the glass can no longer be believed. */
#define LOST_MS		2000

static ktime_t lost_at(const struct seglcd_pace *pace)
{
	return ktime_add_ms(pace->failing_since, LOST_MS);
}

/**
 * seglcd_pace_is_lost() - decide whether to darken the display after a failure
 * @pace: the updates before the one that has just failed
 * @now: the time
 *
 * Return: true if updates have been failing for two seconds, however many they were.
 */
bool seglcd_pace_is_lost(const struct seglcd_pace *pace, ktime_t now)
{
	return pace->failing && !ktime_before(now, lost_at(pace));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_is_lost);

static void record_failure(struct seglcd_pace *pace, const struct seglcd_attempt *attempt)
{
	/* The first retry is immediate: a glitch may have left a mix of two readings. */
	if (!pace->failing) {
		pace->failing_since = attempt->start;
		pace->backoff_ms = 0;
	}

	pace->retry_at = ktime_add_ms(attempt->end, pace->backoff_ms);
	if (ktime_before(attempt->end, lost_at(pace)))
		pace->retry_at = min(pace->retry_at, lost_at(pace));
	pace->backoff_ms = clamp(2 * pace->backoff_ms, MIN_BACKOFF_MS, MAX_BACKOFF_MS);

	/* Writers who keep asking get a third of the bus at most. */
	pace->rest_until = attempt->end + max(2 * attempt->on_bus, ms_to_ktime(MIN_BACKOFF_MS));
}

/**
 * seglcd_pace_record() - take note of an update
 * @pace: the state
 * @attempt: the update
 * @frame_us: the glass cannot show more than one picture in this time
 */
void seglcd_pace_record(struct seglcd_pace *pace, const struct seglcd_attempt *attempt,
			  unsigned int frame_us)
{
	if (attempt->failed) {
		record_failure(pace, attempt);
	} else if (attempt->worked) {
		/* Resting a little longer than it took leaves others more than half of the bus. */
		pace->rest_until = max(ktime_add_us(attempt->start, frame_us),
				       attempt->end + attempt->on_bus + (attempt->on_bus >> 3));
	}

	pace->failing = attempt->failed;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_record);

/**
 * seglcd_pace_due() - say when the next update starts
 * @pace: the state
 * @change: from when the chips need another frame, or %KTIME_MAX
 * @awaited: a writer is waiting for the result
 *
 * While updates fail, changes wait for the next retry. Only a waiting writer brings it forward.
 *
 * Return: a time, which may be past, or %KTIME_MAX.
 */
ktime_t seglcd_pace_due(const struct seglcd_pace *pace, ktime_t change, bool awaited)
{
	ktime_t asked = awaited ? pace->rest_until : KTIME_MAX;

	return min(asked, pace->failing ? pace->retry_at : max(change, pace->rest_until));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_due);
