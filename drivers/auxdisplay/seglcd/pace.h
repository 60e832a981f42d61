/* SPDX-License-Identifier: GPL-2.0 */
/* When the next update may start: the rest after one that worked, and the retry policy. */
#ifndef SEGLCD_PACE_H
#define SEGLCD_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

/**
 * struct seglcd_attempt - an update that has been tried
 * @start: when it began
 * @end: when it was over
 * @on_bus: how long it had the bus
 * @worked: it sent something or laid text out, and so uses up a frame
 * @failed: it had an error
 */
struct seglcd_attempt {
	ktime_t start;
	ktime_t end;
	ktime_t on_bus;
	bool worked;
	bool failed;
};

/**
 * struct seglcd_pace - what earlier updates mean for the next; all zero before the first
 * @rest_until: no update that is asked for starts earlier
 * @failing: the last update failed
 * @failing_since: when the first of these failures began
 * @backoff_ms: the time from the next failure to its retry
 * @retry_at: when to try again, even if nobody asks
 */
struct seglcd_pace {
	ktime_t rest_until;
	bool failing;
	ktime_t failing_since;
	unsigned int backoff_ms;
	ktime_t retry_at;
};

bool seglcd_pace_is_lost(const struct seglcd_pace *pace, ktime_t now);
void seglcd_pace_record(struct seglcd_pace *pace, const struct seglcd_attempt *attempt,
			  unsigned int frame_us);
ktime_t seglcd_pace_due(const struct seglcd_pace *pace, ktime_t change, bool awaited);

#endif
