// SPDX-License-Identifier: GPL-2.0
/*
 * Times the driver's planner, built without sanitizers, on cascades of PCA85232.
 * Loading the module logs a line for each case:
 *
 *   timed: CHANGE BACKPLANES CHIPS BYTES BEST_NS MEDIAN_NS
 */

#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sort.h>
#include <linux/timekeeping.h>

#include "controller/command.c"
#include "controller/outbox.c"
#include "controller/part.c"
#include "controller/plan.c"
#include "controller/run.c"
#include "controller/sequence.c"
#include "controller/turn.c"

#define MAX_OUTPUTS	PCA85162_POSITIONS
/* Too many for a branch predictor to learn */
#define PICTURES	256
#define RUNS		2001

static u8 pictures[PICTURES][MAX_OUTPUTS];
static struct pca85162_use uses[MAX_OUTPUTS];
static struct pca85162_sequence planner;
static u32 times[RUNS];

static int count_bytes(void *context, const struct pca85162_message *msg)
{
	unsigned int *bytes = context;

	*bytes += 1 + msg->len;

	return 0;
}

static int compare(const void *a, const void *b)
{
	return *(const u32 *)a - *(const u32 *)b;
}

/* With @full every element changes from one picture to the next, otherwise half of them. */
static void draw(unsigned int backplanes, bool full)
{
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (unsigned int i = 0; i < PICTURES; i++) {
		for (unsigned int j = 0; j < MAX_OUTPUTS; j++) {
			u8 bits = full && i ? ~pictures[i - 1][j] : prandom_u32_state(&random);

			pictures[i][j] = bits & GENMASK(backplanes - 1, 0);
		}
	}
}

static void measure(unsigned int backplanes, unsigned int chips, bool full)
{
	struct pca85162_frame frame = { .registers.enable = true, .skip_hidden = true };
	struct pca85162_cascade cascade = {
		.backplanes = backplanes,
		.num_addresses = DIV_ROUND_UP(chips, 4),
	};
	unsigned int bytes = 0;

	for (unsigned int i = 0; i < chips; i++)
		pca85162_add_chip(&cascade, &pca85162_parts[PCA85232], i / 4 * 8 + i % 4);

	draw(backplanes, full);
	frame.uses = uses;
	pca85162_sequence_init(&planner, &cascade, UINT_MAX, count_bytes, &bytes);
	frame.ram[0] = pictures[PICTURES - 1];
	frame.ram[1] = pictures[PICTURES - 1];
	pca85162_sequence_update(&planner, &frame);

	bytes = 0;
	for (unsigned int i = 0; i < RUNS; i++) {
		u64 start = ktime_get_ns();

		frame.ram[0] = pictures[i % PICTURES];
		pca85162_sequence_update(&planner, &frame);
		times[i] = ktime_get_ns() - start;
	}

	sort(times, RUNS, sizeof(*times), compare, NULL);
	pr_info("timed: %s %u %u %u %u %u\n", full ? "full" : "random", backplanes, chips,
		bytes / RUNS, times[0], times[RUNS / 2]);
}

static int __init planning_init(void)
{
	for (unsigned int backplanes = 1; backplanes <= PCA85162_MAX_BACKPLANES; backplanes++) {
		for (unsigned int chips = 1; chips <= 8; chips *= 2)
			measure(backplanes, chips, true);
		measure(backplanes, 8, false);
	}

	return 0;
}
module_init(planning_init);

MODULE_DESCRIPTION("Time the planner of the PCA85162 driver");
MODULE_LICENSE("GPL");
