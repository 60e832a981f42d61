// SPDX-License-Identifier: GPL-2.0
/* The rest between updates, and the retry policy. All of this is pure. */

#include <kunit/visibility.h>
#include <linux/compiler.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "pace.h"

#define MIN_BACKOFF_MS	20U
#define MAX_BACKOFF_MS	1000U

/* When the display is to go dark, if the update that begins at @start fails */
ktime_t seglcd_pace_lost_at(const struct seglcd_pace *pace, ktime_t start)
{
	return ktime_add_ms(pace->failing ? pace->failing_since : start, SEGLCD_LOST_MS);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_lost_at);

static void pace_record_failure(struct seglcd_pace *pace, const struct seglcd_attempt *attempt)
{
	ktime_t lost_at = seglcd_pace_lost_at(pace, attempt->start);

	/* The first retry is immediate: a glitch may have left a mix of two readings. */
	if (!pace->failing) {
		pace->failing_since = attempt->start;
		pace->backoff_ms = 0;
	}

	pace->retry_at = ktime_add_ms(attempt->end, pace->backoff_ms);
	if (ktime_before(attempt->end, lost_at))
		pace->retry_at = min(pace->retry_at, lost_at);
	pace->backoff_ms = clamp(2 * pace->backoff_ms, MIN_BACKOFF_MS, MAX_BACKOFF_MS);

	/* Writers who keep asking get a third of the bus at most. */
	pace->rest_until = attempt->end + max(2 * attempt->on_bus, ms_to_ktime(MIN_BACKOFF_MS));
}

/* The glass cannot show more than one picture in @frame_us. */
void seglcd_pace_record(struct seglcd_pace *pace, const struct seglcd_attempt *attempt,
			unsigned int frame_us)
{
	if (attempt->failed) {
		pace_record_failure(pace, attempt);
	} else if (attempt->worked) {
		/* Resting a little longer than it took leaves others more than half of the bus. */
		pace->rest_until = max(ktime_add_us(attempt->start, frame_us),
				       attempt->end + attempt->on_bus + (attempt->on_bus >> 3));
	}

	WRITE_ONCE(pace->failing, attempt->failed);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_record);

/*
 * When the next update starts, if the chips need another frame from @change on. While updates
 * fail, changes wait for the next retry, unless a writer has @awaited the result.
 */
ktime_t seglcd_pace_due(const struct seglcd_pace *pace, ktime_t change, bool awaited)
{
	ktime_t asked = awaited ? pace->rest_until : KTIME_MAX;

	return min(asked, pace->failing ? pace->retry_at : max(change, pace->rest_until));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_pace_due);
