/* SPDX-License-Identifier: GPL-2.0 */
/* When the next update may start: the rest after one that worked, and the retry policy. */
#ifndef PCA85162_PACE_H
#define PCA85162_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

/**
 * struct pca85162_attempt - an update that has been tried
 * @start: when it began
 * @end: when it was over
 * @on_bus: how long it had the bus
 * @worked: it sent something or laid text out, and so uses up a frame
 * @failed: it had an error
 */
struct pca85162_attempt {
	ktime_t start;
	ktime_t end;
	ktime_t on_bus;
	bool worked;
	bool failed;
};

/**
 * struct pca85162_pace - what earlier updates mean for the next; all zero before the first
 * @rest_until: no update that is asked for starts earlier
 * @failing: the last update failed
 * @failing_since: when the first of these failures began
 * @backoff_ms: the time from the next failure to its retry
 * @retry_at: when to try again, even if nobody asks
 */
struct pca85162_pace {
	ktime_t rest_until;
	bool failing;
	ktime_t failing_since;
	unsigned int backoff_ms;
	ktime_t retry_at;
};

bool pca85162_pace_is_lost(const struct pca85162_pace *pace, ktime_t now);
void pca85162_pace_record(struct pca85162_pace *pace, const struct pca85162_attempt *attempt,
			  unsigned int frame_us);
ktime_t pca85162_pace_due(const struct pca85162_pace *pace, ktime_t change, bool awaited);

#endif
