// SPDX-License-Identifier: GPL-2.0
/*
 * Where a run of data should start and end, to cover what is stale in the fewest bytes.
 * How bytes overlap at 1:3 is in section 7.6.4 of the PCA85162 data sheet.
 */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "command.h"
#include "run.h"

/* Carry on across unchanged bytes for as long as that is cheaper than a new message. */
static void run_extend(struct pca85162_run *run)
{
	unsigned int step = pca85162_step(run->backplanes);
	unsigned int overhead = pca85162_run_overhead(run->protocol);
	unsigned int select = pca85162_command_size(run->protocol);
	unsigned int pos = run->first, gap = 0;

	while (pos < run->stop) {
		bool near_next_chip;

		gap++;
		for (unsigned int end = min(pos + step, run->stop); pos < end; pos++) {
			if (run->stale[pos]) {
				run->last = pos;
				gap = 0;
			}
		}

		near_next_chip = pos + select * step > run->floor + run->width;
		if (gap >= overhead + (near_next_chip ? select : 0))
			break;
	}
}

/* Roughly what it costs to come back for the bits that a run skips at 1:3 */
static unsigned int run_skip_cost(const struct pca85162_run *run, unsigned int start,
				  unsigned int bytes)
{
	unsigned int overhead = pca85162_run_overhead(run->protocol);
	unsigned int cost = 0, gap = overhead;

	for (unsigned int i = 0; i < bytes; i++) {
		if (run->stale[start + 3 * i + 2] & PCA85162_SKIPPED_BIT) {
			cost += min(gap, overhead) + 1;
			gap = 0;
		} else {
			gap++;
		}
	}

	return cost;
}

/*
 * The pointer may stand at any output, so try each from which the first byte
 * reaches @run->first. Of equals the earliest wins: it is the least likely to
 * touch a chip's last output, which costs a device-select later.
 */
static void run_place(struct pca85162_run *run)
{
	unsigned int step = pca85162_step(run->backplanes);
	unsigned int lead = min(step - 1, run->first - run->floor);
	bool skips = run->backplanes == 3;
	unsigned int best = UINT_MAX;

	if (skips && run->stale[run->first] & PCA85162_SKIPPED_BIT)
		lead = min(lead, 1U);

	for (unsigned int start = run->first - lead; start <= run->first; start++) {
		unsigned int bytes = min3((run->last - start) / step + 1,
					  (run->limit - start) / step, run->room);
		unsigned int cost = bytes;

		if (start + bytes * step <= run->last)
			cost += pca85162_run_overhead(run->protocol) + 1;
		if (skips)
			cost += run_skip_cost(run, start, bytes);

		if (bytes && cost < best) {
			best = cost;
			run->start = start;
			run->bytes = bytes;
		}
	}
}

/**
 * pca85162_take_run() - choose a run, and mark what it covers as no longer stale
 * @run: what is asked; gets the results. The run covers at least output &pca85162_run.first.
 */
void pca85162_take_run(struct pca85162_run *run)
{
	unsigned int step = pca85162_step(run->backplanes);
	u8 skipped = run->backplanes == 3 ? PCA85162_SKIPPED_BIT : 0;

	run_extend(run);
	run_place(run);

	for (unsigned int i = 0; i < run->bytes; i++) {
		u8 *stale = &run->stale[run->start + i * step];

		memset(stale, 0, step - 1);
		stale[step - 1] &= skipped;
	}
}
