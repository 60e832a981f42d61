/* SPDX-License-Identifier: GPL-2.0 */
/* A run is the data bytes that follow one load of the pointer. */
#ifndef PCA85162_RUN_H
#define PCA85162_RUN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "command.h"
#include "part.h"

/* At 1:3, the bit of its third output that a data byte does not reach */
#define PCA85162_SKIPPED_BIT	BIT(2)
/* One for each output that a message can cover, and for those before its first stale one */
#define PCA85162_RUN_COSTS	((PCA85162_MAX_MESSAGE + 1) * BITS_PER_BYTE)

/**
 * struct pca85162_run - data bytes that follow one load of the pointer
 * @protocol: that of the chips
 * @backplanes: 1 to 4
 * @stale: for each output, the bits that have yet to be sent; positions index this
 * @first: the first stale output
 * @floor: where the chip of @first starts
 * @width: the outputs of that chip
 * @stop: stale outputs from here on are left for a later run; at most @limit, and
 *	within @room bytes of @first
 * @limit: where the RAM that a run can reach from there ends
 * @room: data bytes that fit the message
 * @costs: %PCA85162_RUN_COSTS entries to work in
 * @last: result: the last stale output that is worth including
 * @start: result: where the pointer goes
 * @bytes: result: how many data bytes follow
 */
struct pca85162_run {
	enum pca85162_protocol protocol;
	unsigned int backplanes;
	u8 *stale;
	unsigned int first;
	unsigned int floor;
	unsigned int width;
	unsigned int stop;
	unsigned int limit;
	unsigned int room;
	u16 *costs;
	unsigned int last;
	unsigned int start;
	unsigned int bytes;
};

/* What a run in a message of its own costs, besides its data and a device-select */
static inline unsigned int pca85162_run_overhead(enum pca85162_protocol protocol)
{
	return 1 + pca85162_run_size(protocol);
}

void pca85162_take_run(struct pca85162_run *run);

#endif
