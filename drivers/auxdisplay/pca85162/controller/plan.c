// SPDX-License-Identifier: GPL-2.0
/*
 * The planner: compares a frame with what the chips at one address hold, and hands out the
 * messages that make up the difference.
 *
 * See the PCA85162 data sheet, sections 7.6.1 to 7.6.5, and AN11494 sections 4.2, 4.3 and 6.2.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "command.h"
#include "outbox.h"
#include "part.h"
#include "plan.h"
#include "run.h"
#include "turn.h"

#define UNKNOWN	(-1)

static unsigned int plan_step(const struct pca85162_plan *plan)
{
	return pca85162_step(plan->cascade->backplanes);
}

/* The index of a chip's first output in @plan->held and @plan->stale */
static unsigned int plan_floor(const struct pca85162_plan *plan, unsigned int subaddress)
{
	return subaddress * plan->widest;
}

/* The index after its last */
static unsigned int plan_ceiling(const struct pca85162_plan *plan, unsigned int subaddress)
{
	return plan_floor(plan, subaddress) + plan->chips[subaddress]->part->outputs;
}

/* What to add to such an index to get a position, as turn.h counts them */
static unsigned int plan_base(const struct pca85162_plan *plan)
{
	return plan->address * PCA85162_MAX_COLUMNS;
}

/* Whether a byte that ends on the chip's last output can be part of an ordinary run */
static bool plan_can_fill(const struct pca85162_plan *plan, unsigned int subaddress)
{
	enum pca85162_answer fill = plan->ends[subaddress].fill;

	return fill == PCA85162_EXPECTED || fill == PCA85162_ACKNOWLEDGED;
}

static bool plan_can_run_on(const struct pca85162_plan *plan, unsigned int subaddress)
{
	/* When everything is sent, each chip gets its own messages, so a lost one can be named. */
	return plan->scope == PCA85162_CHANGES && plan->widest == plan->narrowest &&
	       pca85162_runs_on(plan->chips[subaddress]->part) &&
	       plan->present & BIT(subaddress + 1) && plan_can_fill(plan, subaddress);
}

/* The chip that data past the end of this one may reach, or UNKNOWN if there is none */
static int plan_next_chip(const struct pca85162_plan *plan, unsigned int subaddress)
{
	if (plan->present & BIT(subaddress + 1))
		return subaddress + 1;

	/* The counter may wrap, after 3 or after 7: the PCA85276 was made with both ranges. */
	return subaddress % 4 == 3 && plan->present & BIT(0) ? 0 : UNKNOWN;
}

/**
 * pca85162_plan_message() - start a message
 * @plan: the planner
 *
 * Return: an empty message to its address.
 */
struct pca85162_message pca85162_plan_message(const struct pca85162_plan *plan)
{
	return (struct pca85162_message) {
		.protocol = plan->protocol,
		.address = plan->address,
		.subaddress = __ffs(plan->present),
	};
}

static void plan_flush(struct pca85162_plan *plan)
{
	if (!plan->msg.len)
		return;

	pca85162_outbox_send(plan->outbox, &plan->msg);
	plan->msg = pca85162_plan_message(plan);
}

/* A message with room for @size bytes: the open one, if it will do. */
static struct pca85162_message *plan_room(struct pca85162_plan *plan, unsigned int size)
{
	if (plan->msg.len + size > plan->outbox->max_len)
		plan_flush(plan);

	return &plan->msg;
}

static struct pca85162_message *plan_command(struct pca85162_plan *plan)
{
	return plan_room(plan, pca85162_command_size(plan->protocol));
}

static void plan_select(struct pca85162_plan *plan, unsigned int subaddress)
{
	if (plan->selected != subaddress)
		pca85162_put_select(plan_command(plan), subaddress);

	plan->selected = subaddress;
}

static void plan_input_bank(struct pca85162_plan *plan)
{
	if (plan->input_bank != plan->bank)
		pca85162_put_banks(plan_command(plan), plan->bank, plan->output_bank);

	plan->input_bank = plan->bank;
}

/* Keep track of what data has done. It was for the chip at @subaddress, and ended before @end. */
static void plan_after_data(struct pca85162_plan *plan, unsigned int subaddress, unsigned int end)
{
	struct pca85162_turn *turn = &plan->outbox->turn;
	unsigned int length = end - plan_floor(plan, subaddress);
	int next = plan_next_chip(plan, subaddress);

	turn->reached = max(turn->reached, plan_base(plan) + end);

	if (length < plan->narrowest)
		return;

	/*
	 * A run that stops inside the next chip has selected it. Otherwise select again: the data
	 * sheets and AN11494 table 1 give different RAM widths, so the counter may have moved on.
	 */
	if (plan_can_run_on(plan, subaddress) && end % plan->widest)
		plan->selected = end / plan->widest;
	else
		plan->selected = UNKNOWN;

	/*
	 * If a narrower chip's RAM is as its data sheet has it, its counter has moved on early,
	 * and it has stored the rest of the data as its own. Write those outputs again.
	 */
	if (plan->chips[subaddress]->part->outputs > plan->narrowest && length > plan->narrowest &&
	    next != UNKNOWN && plan->chips[next]->part->outputs == plan->narrowest)
		memset(&plan->stale[plan_floor(plan, next)],
		       GENMASK(plan->cascade->backplanes - 1, 0), length - plan->narrowest);
}

/* The index after the last output that a run from this chip may cover */
static unsigned int plan_run_limit(const struct pca85162_plan *plan, unsigned int subaddress)
{
	while (plan_can_run_on(plan, subaddress))
		subaddress++;

	return plan_ceiling(plan, subaddress) - (plan_can_fill(plan, subaddress) ? 0 : 1);
}

/* Send one run, which at least brings the output at index @first up to date. */
static void plan_run(struct pca85162_plan *plan, unsigned int first)
{
	unsigned int head = pca85162_run_size(plan->protocol);
	struct pca85162_outbox *outbox = plan->outbox;
	unsigned int subaddress = first / plan->widest;
	unsigned int step = plan_step(plan), base = plan_base(plan), end;
	struct pca85162_run run = {
		.protocol = plan->protocol,
		.backplanes = plan->cascade->backplanes,
		.stale = plan->stale,
		.first = first,
		.floor = plan_floor(plan, subaddress),
		.width = plan->chips[subaddress]->part->outputs,
		.limit = plan_run_limit(plan, subaddress),
		.costs = plan->costs,
	};
	struct pca85162_message *msg;

	plan_input_bank(plan);

	if (plan->selected != subaddress || outbox->resends)
		head += pca85162_command_size(plan->protocol);
	msg = plan_room(plan, head + 1);
	run.room = outbox->max_len - msg->len - head;
	run.stop = min(run.limit, first + run.room * step);
	run.stop = pca85162_turn_stop(&outbox->turn, base + first, base + run.stop, step) - base;
	pca85162_take_run(&run);
	end = run.start + run.bytes * step;

	if (outbox->resends && end >= run.floor + plan->narrowest)
		plan->selected = UNKNOWN;
	plan_select(plan, subaddress);

	msg->subaddress = subaddress;
	pca85162_put_pointer(msg, run.start - run.floor);
	pca85162_put_data(msg, run.backplanes, &plan->held[plan->bank][run.start], run.bytes);
	plan_flush(plan);
	plan_after_data(plan, subaddress, end);
}

/* Send one byte from index @start on. An adapter does not say which byte was refused. */
static void plan_lone_byte(struct pca85162_plan *plan, unsigned int subaddress, unsigned int start,
			   const u8 *ram, enum pca85162_answer *answer)
{
	struct pca85162_message msg = pca85162_plan_message(plan);

	plan_input_bank(plan);
	plan_flush(plan);

	msg.subaddress = subaddress;
	pca85162_put_select(&msg, subaddress);
	pca85162_put_pointer(&msg, start - plan_floor(plan, subaddress));
	pca85162_put_data(&msg, plan->cascade->backplanes, ram, 1);
	pca85162_outbox_send_end(plan->outbox, &msg, answer);

	plan_after_data(plan, subaddress, start + plan_step(plan));
	plan->selected = UNKNOWN;
}

/* Send the bytes at the end of a chip's RAM that cannot be part of a run. */
static void plan_ram_end(struct pca85162_plan *plan, unsigned int subaddress)
{
	struct pca85162_ram_end *end = &plan->ends[subaddress];
	unsigned int ceiling = plan_ceiling(plan, subaddress);
	const u8 *held = plan->held[plan->bank];
	bool refused = false;

	if (end->fill_due) {
		unsigned int start = ceiling - plan_step(plan);

		plan_lone_byte(plan, subaddress, start, &held[start], &end->fill);
		refused |= end->fill == PCA85162_REFUSED;
	}

	/* The spilled bits get the values that belong where they may land. */
	if (end->spill_due) {
		int next = plan_next_chip(plan, subaddress);
		u8 ram[3] = { held[ceiling - 2], held[ceiling - 1] };

		if (next != UNKNOWN)
			ram[2] = held[plan_floor(plan, next)];

		plan_lone_byte(plan, subaddress, ceiling - 2, ram, &end->spill);
		refused |= end->spill == PCA85162_REFUSED;
	}

	end->fill_due = false;
	end->spill_due = false;
	if (!refused)
		return;

	/*
	 * A lost chip would have looked the same, so follow with something that it must
	 * acknowledge. Any chip at the address acknowledges a command, but only this one its data.
	 */
	if (plan->present == BIT(subaddress)) {
		plan_select(plan, subaddress);
		plan_flush(plan);
	} else {
		plan->stale[plan_floor(plan, subaddress)] |= BIT(0);
		plan_run(plan, plan_floor(plan, subaddress));
	}
}

/* Take the bits that need plan_ram_end() out of @plan->stale. */
static void plan_compare_end(struct pca85162_plan *plan, unsigned int subaddress, u8 used)
{
	u8 skipped = plan->cascade->backplanes == 3 ? PCA85162_SKIPPED_BIT : 0;
	u8 *last = &plan->stale[plan_ceiling(plan, subaddress) - 1];
	struct pca85162_ram_end *end = &plan->ends[subaddress];
	unsigned int step = plan_step(plan);

	end->spill_used |= !!(used & skipped);
	if (!end->spill_used && plan->scope != PCA85162_AFTER_POWER_ON)
		*last &= ~skipped;

	if (*last & skipped && !plan_can_run_on(plan, subaddress)) {
		end->spill_due = true;
		*last &= ~skipped;

		/* The spill covers two outputs. A full frame tries the fill too, unless refused. */
		if (plan->scope == PCA85162_CHANGES || end->fill == PCA85162_REFUSED)
			memset(last - 1, 0, 2);
	}

	/* At 1:3 a byte that stops before the last output skips BP2 of the one before. */
	if (!plan_can_fill(plan, subaddress) && (*last || last[-1] & skipped)) {
		end->fill_due = true;
		memset(last + 1 - step, 0, step);
	}
}

/**
 * pca85162_plan_compare() - find what has to be sent of one bank
 * @plan: the planner
 * @want: the frame
 * @bank: the bank
 *
 * The planners of a cascade compare in the order of their addresses, and before any sends.
 */
void pca85162_plan_compare(struct pca85162_plan *plan, const struct seglcd_frame *want,
			   unsigned int bank)
{
	u8 forced = plan->scope == PCA85162_CHANGES ? 0 : GENMASK(plan->cascade->backplanes - 1, 0);
	unsigned int subaddress;

	plan->bank = bank;

	for_each_set_bit(subaddress, &plan->present, PCA85162_MAX_SUBADDRESSES) {
		const struct pca85162_chip *chip = plan->chips[subaddress];
		const struct seglcd_use *uses = &want->uses[chip->first];
		unsigned int floor = plan_floor(plan, subaddress);
		unsigned int last = chip->part->outputs - 1;
		const u8 *ram = &want->ram[bank][chip->first];
		u8 *held = &plan->held[bank][floor];

		for (unsigned int i = 0; i <= last; i++) {
			if (ram[i] != held[i])
				pca85162_turn_note_change(&plan->outbox->turn,
							  plan_base(plan) + floor + i,
							  uses[i].lines);

			plan->stale[floor + i] = (ram[i] ^ held[i]) | forced;
			held[i] = ram[i];
		}

		plan_compare_end(plan, subaddress, ram[last] | uses[last].wired);
	}
}

static void plan_chip(struct pca85162_plan *plan, unsigned int subaddress)
{
	unsigned int ceiling = plan_ceiling(plan, subaddress);

	for (unsigned int i = plan_floor(plan, subaddress); i < ceiling; i++) {
		if (!plan->stale[i])
			continue;

		if (pca85162_turn_ends(&plan->outbox->turn, plan_base(plan) + i))
			plan->msg.new_turn = true;
		plan_run(plan, i);
	}

	plan_ram_end(plan, subaddress);
}

/* Beginning with the chip that is selected saves a command. */
static unsigned int plan_first_chip(const struct pca85162_plan *plan)
{
	unsigned int near = pca85162_run_overhead(plan->protocol) * plan_step(plan);
	unsigned int floor;

	if (plan->selected <= 0)
		return 0;

	floor = plan_floor(plan, plan->selected);
	if (!pca85162_turn_may_start_at(&plan->outbox->turn, plan_base(plan) + floor))
		return 0;

	/* A run from the chip before would lead into it for nothing. */
	if (plan->present & BIT(plan->selected - 1) && plan_can_run_on(plan, plan->selected - 1) &&
	    memchr_inv(&plan->stale[floor - near], 0, near))
		return 0;

	return plan->selected;
}

/**
 * pca85162_plan_send() - send what pca85162_plan_compare() has found
 * @plan: the planner
 */
void pca85162_plan_send(struct pca85162_plan *plan)
{
	unsigned int first = plan_first_chip(plan);
	/* Data for a wide chip can make a narrow one stale again, but not the other way round. */
	unsigned int rounds = plan->widest == plan->narrowest ? 1 : 2;

	for (unsigned int i = 0; i < rounds * PCA85162_MAX_SUBADDRESSES; i++) {
		unsigned int subaddress = (first + i) % PCA85162_MAX_SUBADDRESSES;

		if (plan->present & BIT(subaddress))
			plan_chip(plan, subaddress);
	}
}

/**
 * pca85162_plan_begin() - start an update, after any mode-set
 * @plan: the planner
 * @scope: for more than the changes, the chips are taken to have forgotten everything
 * @held: the registers that they should keep while data is sent
 */
void pca85162_plan_begin(struct pca85162_plan *plan, enum pca85162_scope scope,
			 const struct seglcd_registers *held)
{
	plan->scope = scope;
	plan->output_bank = held->bank;
	if (scope == PCA85162_CHANGES)
		return;

	plan->selected = UNKNOWN;
	plan->input_bank = 0;

	if (plan->has_prescaler)
		pca85162_put_prescaler(plan_command(plan), plan->cascade->prescaler);
	pca85162_put_banks(plan_command(plan), 0, held->bank);
	pca85162_put_blink(plan_command(plan), held->blink_rate, held->alternate);
}

/**
 * pca85162_plan_finish() - end an update with a flip and a change of blinking, if there is one
 * @plan: the planner
 * @held: the registers as the chips have them
 * @want: as they should have them
 */
void pca85162_plan_finish(struct pca85162_plan *plan, const struct seglcd_registers *held,
			  const struct seglcd_registers *want)
{
	if (want->bank != held->bank)
		pca85162_put_banks(plan_command(plan), plan->input_bank, want->bank);
	if (want->blink_rate != held->blink_rate || want->alternate != held->alternate)
		pca85162_put_blink(plan_command(plan), want->blink_rate, want->alternate);

	plan_flush(plan);
}

/**
 * pca85162_plan_doubt() - find out again how each chip answers at the end of its RAM
 * @plan: the planner, whose next update must be that after a power-on
 */
void pca85162_plan_doubt(struct pca85162_plan *plan)
{
	for (unsigned int i = 0; i < PCA85162_MAX_SUBADDRESSES; i++) {
		plan->ends[i].fill = PCA85162_DOUBTED;
		plan->ends[i].spill = PCA85162_DOUBTED;
	}
}

/**
 * pca85162_plan_init() - set up the planner for one address
 * @plan: the planner
 * @cascade: the chips, of which at least one is at @address
 * @address: 0 or 1
 * @outbox: where messages go
 */
void pca85162_plan_init(struct pca85162_plan *plan, const struct pca85162_cascade *cascade,
			unsigned int address, struct pca85162_outbox *outbox)
{
	unsigned int subaddress;

	memset(plan, 0, sizeof(*plan));
	plan->cascade = cascade;
	plan->outbox = outbox;
	plan->address = address;
	plan->has_prescaler = true;
	plan->narrowest = UINT_MAX;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &cascade->chips[i];

		if (chip->address != address)
			continue;

		plan->chips[chip->subaddress] = chip;
		plan->present |= BIT(chip->subaddress);
		plan->protocol = chip->part->protocol;
		plan->has_prescaler &= chip->part->has_prescaler;
		plan->widest = max_t(unsigned int, plan->widest, chip->part->outputs);
		plan->narrowest = min_t(unsigned int, plan->narrowest, chip->part->outputs);
	}

	plan->msg = pca85162_plan_message(plan);
	pca85162_plan_doubt(plan);

	/* By AN11494 these have RAM to spare, or a next chip that acknowledges for them. */
	for_each_set_bit(subaddress, &plan->present, PCA85162_MAX_SUBADDRESSES) {
		if (!pca85162_runs_on(plan->chips[subaddress]->part) ||
		    (plan->widest == plan->narrowest && plan->present & BIT(subaddress + 1)))
			plan->ends[subaddress].fill = PCA85162_EXPECTED;
	}
}
