/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PCA85162_RUN_H
#define PCA85162_RUN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "chip.h"
#include "command.h"

/* At 1:3, the bit of its third output that a data byte does not reach */
#define PCA85162_SKIPPED_BIT	BIT(2)

/**
 * struct pca85162_run - data bytes that follow one load of the pointer
 * @cascade: the chips
 * @stale: for each output, the bits that have yet to be sent; positions index this
 * @first: the first stale output
 * @floor: where the chip of @first starts
 * @limit: where the RAM that a run can reach from there ends
 * @room: data bytes that fit the message
 * @last: result: the last stale output that is worth including
 * @start: result: where the pointer goes
 * @bytes: result: how many data bytes follow
 */
struct pca85162_run {
	const struct pca85162_cascade *cascade;
	u8 *stale;
	unsigned int first;
	unsigned int floor;
	unsigned int limit;
	unsigned int room;
	unsigned int last;
	unsigned int start;
	unsigned int bytes;
};

/* What a run in a message of its own costs, besides its data and a device-select */
static inline unsigned int pca85162_run_overhead(const struct pca85162_chip *chip)
{
	return 1 + pca85162_run_size(chip);
}

void pca85162_take_run(struct pca85162_run *run);

#endif
