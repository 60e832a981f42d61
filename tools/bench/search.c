// SPDX-License-Identifier: GPL-2.0
/*
 * The fewest bytes that make a change to the chips at one address. It shares nothing with the
 * driver. minimum.py is its interface.
 *
 * Every data byte can carry the wanted values, so a way to make the change is a set of runs that
 * covers the changed bits, and an order. The search walks along the outputs and tries, at each,
 * no byte, one more byte of a run, and a new run. It keeps the cheapest way into each state.
 *
 * The order matters only to the device-selects, and need not be enumerated. A run that writes a
 * chip's last output loses the subaddress counter, and any other leaves it alone. So a chip needs
 * a select for each run that departs in that way, or one if it has only inner runs, and one less
 * if it is selected already. One run is marked as the last: it says where the counter ends, and
 * cannot be chained to another.
 */

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define SUBADDRESSES	8
#define UNKNOWN		SUBADDRESSES
#define UNMARKED	(UNKNOWN + 1)
#define SLOTS		0x20000

struct problem {
	int outputs;
	int backplanes;
	int run_cost;		/* a message without its data and device-select */
	int select_cost;
	int chain_saving;	/* on a run of one byte that another follows */
	int runs_on;
	int present;		/* a bit for each subaddress */
	int want_counter;	/* otherwise all results are filed under UNKNOWN */
	const uint8_t *changed;	/* for each output of each subaddress, a bit for each backplane */
};

/* What is known of a data byte's run */
enum {
	HERE = 1,	/* it began in this chip */
	EARLIER = 2,	/* in an earlier one, after a select */
	INHERITED = 3,	/* in an earlier one, which was selected before the update */
	ORIGIN = 3,
	ONLY_BYTE = 4,
};

union summary {
	struct {
		uint32_t bytes;	/* nibble n: the byte that began n outputs ago, or 0 */
		unsigned int first:4;	/* the counter before the update, until we reach it */
		unsigned int final:4;	/* the counter after the last run, or UNMARKED */
		unsigned int any_select:1;
		unsigned int last_inherited:1;
		/* Of this chip */
		unsigned int inner_runs:1;
		unsigned int last_here:1;
	};
	uint64_t key;
};

struct way {
	union summary state;
	int cost;
	unsigned int slot;
};

/* The ways being made, with a hash table of their indices plus one, and those they come from */
static struct way lists[2][SLOTS / 2], *next = lists[0], *ways = lists[1];
static unsigned int table[SLOTS], next_count, count;

static void offer(union summary state, int cost)
{
	unsigned int slot = state.key * 0x9e3779b97f4a7c15 / (UINT64_MAX / SLOTS + 1);

	for (; table[slot]; slot = (slot + 1) % SLOTS) {
		struct way *way = &next[table[slot] - 1];

		if (way->state.key == state.key) {
			if (cost < way->cost)
				way->cost = cost;
			return;
		}
	}
	if (next_count == SLOTS / 2)
		abort();
	next[next_count++] = (struct way){ state, cost, slot };
	table[slot] = next_count;
}

static void advance(void)
{
	struct way *spare = ways;

	ways = next;
	count = next_count;
	next = spare;
	next_count = 0;
	for (unsigned int i = 0; i < count; i++)
		table[ways[i].slot] = 0;
}

/* An output, and what may happen there */
struct place {
	const struct problem *problem;
	int chip, output, stride;
	bool may_continue, may_start;
	bool spills;
	unsigned int changed;
};

static unsigned int byte_at(union summary state, int age)
{
	return state.bytes >> 4 * age & 15;
}

static int bytes_in(union summary state)
{
	return __builtin_popcount((state.bytes | state.bytes >> 1) & 0x11111111);
}

static void put(const struct place *at, union summary state, unsigned int byte, int cost)
{
	bool overlaps = at->problem->backplanes == 3;

	state.bytes = state.bytes << 4 | byte;
	if (at->changed && !state.bytes)
		return;
	/* At 1:3 a byte skips BP2 of its third output. */
	if (overlaps && at->changed & 4 && !byte_at(state, 0) && !byte_at(state, 1))
		return;
	/* Otherwise, of three runs over one output, two cover the third. */
	if (!overlaps && bytes_in(state) > 2)
		return;
	offer(state, cost);
}

static void rest_or_start(const struct place *at, union summary state, int cost)
{
	const struct problem *p = at->problem;

	put(at, state, 0, cost);
	if (at->may_start)
		put(at, state, HERE | (p->chain_saving && !at->spills ? ONLY_BYTE : 0),
		    cost + p->run_cost + 1);
}

/* End the run of @byte in @chip, as the last run or as any other. Returns what that saves. */
static int end_run(const struct problem *p, union summary *state, unsigned int byte, int chip,
		   bool last)
{
	bool inner = (byte & ORIGIN) == HERE;

	if (!last) {
		state->inner_runs |= inner;
		return byte & ONLY_BYTE ? p->chain_saving : 0;
	}

	state->final = inner && p->want_counter ? chip : UNKNOWN;
	state->last_inherited = (byte & ORIGIN) == INHERITED;
	state->last_here = inner;
	return 0;
}

static void step(const struct place *at, union summary state, int cost)
{
	unsigned int byte = byte_at(state, at->stride - 1);

	state.bytes ^= byte << 4 * (at->stride - 1);
	if (!byte) {
		rest_or_start(at, state, cost);
		return;
	}

	if (at->may_continue)
		put(at, state, byte & ORIGIN, cost + 1);
	for (int last = 0; last <= (state.final == UNMARKED); last++) {
		union summary ended = state;
		int saving = end_run(at->problem, &ended, byte, at->chip, last);

		rest_or_start(at, ended, cost - saving);
	}
}

/* Pay for the selects of a chip that is done. The runs under way depart from it. */
static void leave_chip(const struct problem *p, int chip, union summary state, int cost)
{
	int selects = state.last_here;
	uint32_t origin;

	for (int age = 0; age < 8; age++)
		selects += (byte_at(state, age) & ORIGIN) == HERE;
	if (!selects)
		selects = state.inner_runs;
	if (state.first == chip) {
		selects -= selects > 0;
		state.first = UNKNOWN;
	}

	origin = selects ? EARLIER : INHERITED;
	for (int age = 0; age < 8; age++)
		if ((byte_at(state, age) & ORIGIN) == HERE)
			state.bytes += (origin - HERE) << 4 * age;
	state.any_select |= selects > 0;
	state.last_inherited |= state.last_here && !selects;
	state.inner_runs = false;
	state.last_here = false;
	offer(state, cost + selects * p->select_cost);
}

/* Where data does not run on, all runs end. */
static void end_all(const struct problem *p, union summary state, int cost)
{
	unsigned int byte = state.bytes & 15;

	if (!state.bytes) {
		offer(state, cost);
		return;
	}

	state.bytes >>= 4;
	for (int last = 0; last <= (byte && state.final == UNMARKED); last++) {
		union summary ended = state;
		int saving = byte ? end_run(p, &ended, byte, UNKNOWN, last) : 0;

		end_all(p, ended, cost - saving);
	}
}

/* Farther from any change than this, a byte is in a gap that costs more than a new message. */
static bool near_change(const struct problem *p, int position, int stride)
{
	int reach = (p->run_cost + p->select_cost + 2) * stride;

	for (int i = position - reach; i <= position + reach; i++)
		if (i >= 0 && i < SUBADDRESSES * p->outputs && p->changed[i])
			return true;

	return false;
}

static void walk_chip(const struct problem *p, int chip)
{
	bool runs_on = p->runs_on && p->present >> (chip + 1) & 1;
	struct place at = { .problem = p, .chip = chip };
	unsigned int i;

	at.stride = (8 + p->backplanes - 1) / p->backplanes;

	for (at.output = 0; at.output < p->outputs; at.output++) {
		int position = chip * p->outputs + at.output;
		bool fits = runs_on || at.output + at.stride <= p->outputs;

		at.changed = p->changed[position];
		at.spills = !fits && p->backplanes == 3;
		at.may_continue = fits && near_change(p, position, at.stride);
		at.may_start = at.may_continue || at.spills;
		for (i = 0; i < count; i++)
			step(&at, ways[i].state, ways[i].cost);
		advance();
	}

	for (i = 0; i < count; i++)
		leave_chip(p, chip, ways[i].state, ways[i].cost);
	advance();

	if (!runs_on) {
		for (i = 0; i < count; i++)
			end_all(p, ways[i].state, ways[i].cost);
		advance();
	}
}

/*
 * @costs has, for each value of the counter and for UNKNOWN, the bytes spent so far, or INT_MAX.
 * It is replaced with the same after the change, which must not be empty.
 */
void search(const struct problem *p, int costs[UNKNOWN + 1])
{
	for (int counter = 0; counter <= UNKNOWN; counter++) {
		union summary state = { .key = 0 };

		state.first = counter;
		state.final = UNMARKED;
		if (costs[counter] != INT_MAX)
			offer(state, costs[counter]);
		costs[counter] = INT_MAX;
	}
	advance();

	for (int chip = 0; chip < SUBADDRESSES; chip++)
		if (p->present >> chip & 1)
			walk_chip(p, chip);

	for (unsigned int i = 0; i < count; i++) {
		union summary state = ways[i].state;
		int cost = ways[i].cost;

		/* The counter's first value is gone once anything else has been selected. */
		if (state.last_inherited && state.any_select)
			cost += p->select_cost;
		if (state.final != UNMARKED && cost < costs[state.final])
			costs[state.final] = cost;
	}
}
