/* SPDX-License-Identifier: GPL-2.0 */
/* Noticing a writer that has gone quiet. Times are on CLOCK_BOOTTIME, so a suspend counts. */
#ifndef SEGLCD_TIMEOUT_H
#define SEGLCD_TIMEOUT_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "seglcd.h"

#define SEGLCD_BOTH_BANKS	GENMASK(SEGLCD_BANKS - 1, 0)

/**
 * struct seglcd_timeout - the timeout of a display or of a line
 * @ms: its length, 0 for none
 * @written: when the writer last gave a sign of life
 * @expired: the banks in which it ran out earlier, and that have not been written since
 */
struct seglcd_timeout {
	unsigned int ms;
	ktime_t written;
	u8 expired;
};

static inline ktime_t seglcd_timeout_deadline(const struct seglcd_timeout *timeout)
{
	return timeout->ms ? ktime_add_ms(timeout->written, timeout->ms) : KTIME_MAX;
}

/* The banks that show dashes at @now */
static inline u8 seglcd_timeout_banks(const struct seglcd_timeout *timeout, ktime_t now)
{
	if (ktime_before(now, seglcd_timeout_deadline(timeout)))
		return timeout->expired;

	return SEGLCD_BOTH_BANKS;
}

/* Start the count again, and end the dashes in @banks. */
static inline void seglcd_timeout_restart(struct seglcd_timeout *timeout, ktime_t now, u8 banks)
{
	timeout->expired = seglcd_timeout_banks(timeout, now) & ~banks;
	timeout->written = now;
}

/* Switching it on or off starts afresh. A new length must not bring back a dead reading. */
static inline void seglcd_timeout_set(struct seglcd_timeout *timeout, ktime_t now,
					unsigned int ms)
{
	if (timeout->ms && ms)
		timeout->expired = seglcd_timeout_banks(timeout, now);
	else
		seglcd_timeout_restart(timeout, now, SEGLCD_BOTH_BANKS);

	timeout->ms = ms;
}

#endif
