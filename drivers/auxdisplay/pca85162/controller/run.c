// SPDX-License-Identifier: GPL-2.0
/*
 * Where a run of data should start and end, to cover what is stale in the fewest bytes.
 * How bytes overlap at 1:3 is in section 7.6.4 of the PCA85162 data sheet.
 */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "command.h"
#include "run.h"

#define NEVER	U16_MAX

/* Leave out what lies beyond a gap that is too wide to be worth bridging. */
static void run_find_last(struct pca85162_run *run)
{
	unsigned int gap = pca85162_run_overhead(run->protocol) +
			   pca85162_command_size(run->protocol);

	gap *= pca85162_step(run->backplanes);
	run->last = run->first;

	for (unsigned int pos = run->first; pos < min(run->stop, run->last + gap); pos++) {
		if (run->stale[pos])
			run->last = pos;
	}
}

/* The cost of a byte at @pos, and of all that has to follow it */
static u16 *run_cost(const struct pca85162_run *run, unsigned int pos)
{
	return &run->costs[pos + BITS_PER_BYTE - run->first];
}

/* Whether a byte at @pos skips a stale bit */
static bool run_skips(const struct pca85162_run *run, unsigned int pos)
{
	return run->backplanes == 3 && pos + 2 <= run->last &&
	       run->stale[pos + 2] & PCA85162_SKIPPED_BIT;
}

/* The earliest place for a byte that covers output @pos, from @floor on */
static unsigned int run_earliest(const struct pca85162_run *run, unsigned int pos,
				 unsigned int floor)
{
	unsigned int start = pos - min(pca85162_step(run->backplanes) - 1, pos - floor);

	return start + (start + 2 == pos && run_skips(run, start));
}

/* The cheapest. Of equals the earliest wins: touching a chip's last output costs a select later. */
static unsigned int run_best_start(const struct pca85162_run *run, unsigned int pos,
				   unsigned int floor)
{
	unsigned int best = run_earliest(run, pos, floor);

	for (unsigned int start = best + 1; start <= pos; start++) {
		if (*run_cost(run, start) < *run_cost(run, best))
			best = start;
	}

	return best;
}

/* What the rest costs if the byte at @pos ends its run */
static unsigned int run_cost_of_ending(const struct pca85162_run *run, unsigned int pos)
{
	unsigned int end = pos + pca85162_step(run->backplanes);
	unsigned int next = run_skips(run, pos) ? end - 1 : end;
	unsigned int cost = pca85162_run_overhead(run->protocol);

	while (next <= run->last && !run->stale[next])
		next++;
	if (next > run->last)
		return 0;

	next = run_best_start(run, next, pos + 1);
	if ((next - run->floor) / run->width != (end - 1 - run->floor) / run->width)
		cost += pca85162_command_size(run->protocol);

	return cost + *run_cost(run, next);
}

/* What the rest costs if another byte follows the one at @pos */
static unsigned int run_cost_of_going_on(const struct pca85162_run *run, unsigned int pos)
{
	unsigned int overhead = pca85162_run_overhead(run->protocol);
	unsigned int step = pca85162_step(run->backplanes), again = 0;

	if (pos + step > run->last)
		return NEVER;

	/* A later run comes back for a skipped bit, and may go on to the next one. */
	if (run_skips(run, pos)) {
		do
			again++;
		while (again <= overhead && !run_skips(run, pos + again * step));
	}

	return again + *run_cost(run, pos + step);
}

/* The cost at an output depends only on those after it, so work backwards. */
static void run_find_costs(struct pca85162_run *run)
{
	unsigned int earliest = run_earliest(run, run->first, run->floor);
	unsigned int step = pca85162_step(run->backplanes);

	for (unsigned int pos = run->last + 1; pos-- > earliest; ) {
		unsigned int cost = NEVER;

		if (pos + step <= run->limit)
			cost = 1 + min(run_cost_of_ending(run, pos),
				       run_cost_of_going_on(run, pos));

		*run_cost(run, pos) = min_t(unsigned int, cost, NEVER);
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
	unsigned int pos;

	run_find_last(run);
	run_find_costs(run);
	run->start = run_best_start(run, run->first, run->floor);

	for (pos = run->start, run->bytes = 1; run->bytes < run->room; pos += step, run->bytes++) {
		if (run_cost_of_ending(run, pos) <= run_cost_of_going_on(run, pos))
			break;
	}

	for (unsigned int i = 0; i < run->bytes; i++) {
		u8 *stale = &run->stale[run->start + i * step];

		memset(stale, 0, step - 1);
		stale[step - 1] &= skipped;
	}
}
