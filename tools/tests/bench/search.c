// SPDX-License-Identifier: GPL-2.0
/*
 * The fewest bytes that make a change to the chips at one address. It shares nothing with the
 * driver. minimum.py is its interface, and README.md has the rules.
 *
 * Every data byte can carry the wanted values, so a way to make the change is a set of runs that
 * covers the changed bits, and an order. The search walks along the outputs and tries, at each,
 * no byte, one more byte of a run, and a new run. It drops a way that another is sure to match.
 *
 * The order matters only to the device-selects, and need not be enumerated. Each run that takes
 * the subaddress counter away from a chip needs it brought there first: by a select, by a run
 * that ends in that chip, or by being there from the start. Other runs share any such visit.
 */

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define SUBADDRESSES	8
#define MAX_STRIDE	8
#define MAX_WAYS	0x40000

struct problem {
	int outputs;
	int backplanes;
	int run_cost;		/* a message without its data and device-select */
	int select_cost;
	int room;		/* data bytes in a message */
	int runs_on;
	int counter;		/* before the change; negative if unknown */
	/* These have a bit for each subaddress. */
	int present;
	int refuses_fill;
	int refuses_spill;
	const uint8_t *changed;	/* for each output of each subaddress, a bit for each backplane */
};

/* Index or bit n stands for the data byte that began n outputs ago. */
struct way {
	union {
		struct {
			unsigned int bytes:MAX_STRIDE;
			unsigned int began_here:MAX_STRIDE;	/* its run did, in this chip */
			/* Of this chip */
			unsigned int visits:2;
			unsigned int inner_runs:1;
			unsigned int refused:1;
		};
		unsigned int shape;
	};
	uint8_t length[MAX_STRIDE];	/* of its run so far */
	int cost;
	struct way *alike;
};

static const struct problem *p;
static int stride;

/* The ways being made, with a list for each shape, and those that they come from */
static struct way lists[2][MAX_WAYS], *next = lists[0], *ways = lists[1];
static struct way *shapes[1 << (2 * MAX_STRIDE + 4)];
static int next_count, count;

/* Where a run of @a has less room left, it can be split. */
static bool matches(const struct way *a, const struct way *b)
{
	int cost = a->cost;

	for (int age = 0; age < stride; age++)
		if (a->length[age] > b->length[age])
			cost += p->run_cost + p->select_cost;

	return cost <= b->cost;
}

static void offer(struct way way)
{
	struct way **link = &shapes[way.shape];

	while (*link) {
		if (matches(*link, &way))
			return;

		if (matches(&way, *link)) {
			(*link)->cost = INT_MAX;
			*link = (*link)->alike;
		} else {
			link = &(*link)->alike;
		}
	}

	if (next_count == MAX_WAYS)
		abort();
	way.alike = NULL;
	*link = &next[next_count++];
	**link = way;
}

static void advance(void)
{
	count = 0;
	for (int i = 0; i < next_count; i++) {
		shapes[next[i].shape] = NULL;
		if (next[i].cost != INT_MAX)
			ways[count++] = next[i];
	}
	next_count = 0;
}

/* Go on with a byte that begins at this output and makes its run @length long, or with none. */
static void put(struct way way, unsigned int changed, int length, bool began_here, int cost)
{
	memmove(way.length + 1, way.length, MAX_STRIDE - 1);
	way.length[0] = length;
	way.bytes = way.bytes << 1 | !!length;
	way.began_here = way.began_here << 1 | began_here;
	way.cost += cost;

	if (changed && !way.bytes)
		return;
	/* At 1:3 a byte skips BP2 of its third output. Otherwise, two runs cover any third. */
	if (p->backplanes == 3 && changed & 4 && !(way.bytes & 3))
		return;
	if (p->backplanes != 3 && __builtin_popcount(way.bytes) > 2)
		return;

	offer(way);
}

static void step(struct way way, int chip, int output, bool runs_on)
{
	unsigned int changed = p->changed[chip * p->outputs + output];
	int oldest = stride - 1, length = way.length[oldest];
	int over = output + stride - p->outputs;
	bool began_here = way.began_here >> oldest;
	bool spills = over > 0 && !runs_on;
	bool refused = over >= 0 && (over ? p->refuses_spill : p->refuses_fill) >> chip & 1;

	way.length[oldest] = 0;
	way.bytes &= ~(1 << oldest);
	way.began_here &= ~(1 << oldest);

	if (length && length < p->room && !spills && !refused)
		put(way, changed, length + 1, began_here, 1);

	if (began_here)
		way.inner_runs = true;
	else if (length && output && way.visits < 3)
		way.visits++;

	put(way, changed, 0, false, 0);
	if (spills && p->backplanes != 3)
		return;

	way.refused |= refused;
	put(way, changed, 1, !refused,
	    refused ? 2 * (p->run_cost + p->select_cost + 1) : p->run_cost + 1);
}

/* Pay for the selects of a chip that is done. The runs under way take the counter from it. */
static void leave_chip(struct way way, int chip, bool runs_on)
{
	int needed = __builtin_popcount(way.began_here) ?: way.inner_runs;
	int visits = way.visits + (p->counter == chip) + way.refused;

	if (needed > visits)
		way.cost += (needed - visits) * p->select_cost;
	/* What follows a refusal: a select, and among other chips a data byte */
	if (way.refused)
		way.cost += p->select_cost + (p->present == 1 << chip ? 1 : p->run_cost + 1);

	if (!runs_on)
		way = (struct way){ .cost = way.cost };
	way.began_here = 0;
	way.visits = 0;
	way.inner_runs = false;
	way.refused = false;
	offer(way);
}

int search(const struct problem *problem)
{
	struct way none = { };

	p = problem;
	stride = (8 + p->backplanes - 1) / p->backplanes;
	offer(none);
	advance();

	for (int chip = 0; chip < SUBADDRESSES; chip++) {
		bool runs_on = p->runs_on && p->present >> (chip + 1) & 1;

		if (!(p->present >> chip & 1))
			continue;

		for (int output = 0; output < p->outputs; output++) {
			for (int i = 0; i < count; i++)
				step(ways[i], chip, output, runs_on);
			advance();
		}

		for (int i = 0; i < count; i++)
			leave_chip(ways[i], chip, runs_on);
		advance();
	}

	return ways[0].cost;
}
