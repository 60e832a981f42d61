/* SPDX-License-Identifier: GPL-2.0 */
/* Noticing a writer that has gone quiet. Times are on CLOCK_BOOTTIME, so a suspend counts. */
#ifndef PCA85162_TIMEOUT_H
#define PCA85162_TIMEOUT_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../controller.h"

#define PCA85162_BOTH_BANKS	GENMASK(PCA85162_BANKS - 1, 0)

/**
 * struct pca85162_timeout - the timeout of a display or of a line
 * @ms: its length, 0 for none
 * @written: when the writer last gave a sign of life
 * @expired: the banks in which it ran out earlier, and that have not been written since
 */
struct pca85162_timeout {
	unsigned int ms;
	ktime_t written;
	u8 expired;
};

static inline ktime_t pca85162_timeout_deadline(const struct pca85162_timeout *timeout)
{
	return timeout->ms ? ktime_add_ms(timeout->written, timeout->ms) : KTIME_MAX;
}

/* The banks that show dashes at @now */
static inline u8 pca85162_timeout_banks(const struct pca85162_timeout *timeout, ktime_t now)
{
	if (ktime_before(now, pca85162_timeout_deadline(timeout)))
		return timeout->expired;

	return PCA85162_BOTH_BANKS;
}

/* Start the count again, and end the dashes in @banks. */
static inline void pca85162_timeout_restart(struct pca85162_timeout *timeout, ktime_t now, u8 banks)
{
	timeout->expired = pca85162_timeout_banks(timeout, now) & ~banks;
	timeout->written = now;
}

/* Switching it on or off starts afresh. A new length must not bring back a dead reading. */
static inline void pca85162_timeout_set(struct pca85162_timeout *timeout, ktime_t now,
					unsigned int ms)
{
	if (timeout->ms && ms)
		timeout->expired = pca85162_timeout_banks(timeout, now);
	else
		pca85162_timeout_restart(timeout, now, PCA85162_BOTH_BANKS);

	timeout->ms = ms;
}

#endif
