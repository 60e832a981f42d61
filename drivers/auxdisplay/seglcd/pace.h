/* SPDX-License-Identifier: GPL-2.0 */
/* How soon one update may follow another, and when one that has failed is tried again. */
#ifndef SEGLCD_PACE_H
#define SEGLCD_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

/* After failing for this long, what is on the glass can no longer be believed. */
#define SEGLCD_LOST_MS	2000

/* An update that has been tried */
struct seglcd_attempt {
	ktime_t start;
	ktime_t end;
	ktime_t on_bus;		/* without the time spent waiting for the bus */
	bool worked;		/* it sent something or laid text out, and so uses up a frame */
	bool failed;
};

/* What earlier updates mean for the next; all zero before the first */
struct seglcd_pace {
	ktime_t rest_until;	/* no update that is asked for starts earlier */
	bool failing;
	ktime_t failing_since;
	unsigned int backoff_ms;	/* from the next failure to its retry */
	ktime_t retry_at;	/* even if nobody asks */
};

ktime_t seglcd_pace_lost_at(const struct seglcd_pace *pace, ktime_t start);
void seglcd_pace_record(struct seglcd_pace *pace, const struct seglcd_attempt *attempt,
			unsigned int frame_us);
ktime_t seglcd_pace_due(const struct seglcd_pace *pace, ktime_t change, bool awaited);

#endif
