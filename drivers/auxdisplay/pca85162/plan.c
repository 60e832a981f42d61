// SPDX-License-Identifier: GPL-2.0
/*
 * The planner: compares a frame with what the chips hold, and hands out the messages that make
 * up the difference. It is pure: no I/O, locks or allocation.
 *
 * For the start-up see section 7.2 of the PCA85162 and PCA85276 data sheets, and section 6.4 of
 * the PCA85262's. For the RAM see sections 7.6.1 to 7.6.5 of the PCA85162's, and AN11494
 * sections 4.2, 4.3 and 6.2.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "pca85162.h"

#define UNKNOWN_CHIP	(-1)
#define UNKNOWN_RAM	0xff
/* At 1:3, the bit of its third output that a data byte does not reach */
#define SKIPPED_BIT	BIT(2)

/*
 * A line that is half sent shows a wrong reading, such as 100 between 199 and 200, for as long
 * as another device has the bus. So we keep the bus for this many bytes, which is 12 ms at
 * 100 kHz, and then up to the next gap between lines or for as many bytes again.
 */
#define TURN_BYTES	128

/*
 * &seglcd_report.maybe_lit has a bit for each address. This one is for a lost chip, which does
 * not hear "off" although its neighbours acknowledge that for it.
 */
#define LOST_CHIP_MAY_BE_LIT	BIT(PCA85162_MAX_ADDRESSES)

/* One bank of one chip, while it is being sent. Positions count that chip's outputs. */
struct job {
	struct pca85162_planner *planner;
	struct pca85162_group *group;
	const struct pca85162_chip *chip;
	const struct pca85162_chip *next;	/* the chip that data past the end may reach */
	const struct seglcd_frame *frame;
	unsigned int bank;
	unsigned int outputs;
	unsigned int step;			/* outputs for each data byte */
	u8 skipped;				/* SKIPPED_BIT at 1:3, or else 0 */
	const u8 *ram;
	u8 stale[PCA85162_MAX_CHIP_OUTPUTS];	/* the bits that have yet to be sent */
};

/* Sending a message, and judging its result */

static void start_turn(struct pca85162_planner *planner)
{
	planner->pause = true;
	planner->turn_bytes = 0;
}

/* Send a message whose failure does not fail the update. */
static int try_message(struct pca85162_planner *planner, struct pca85162_message *msg)
{
	msg->after_pause = planner->pause;
	planner->pause = false;
	planner->turn_bytes += 1 + msg->len;

	return planner->send(planner->context, msg);
}

static void note_error(struct pca85162_planner *planner, const struct pca85162_message *msg,
		       int err)
{
	if (!err || planner->err)
		return;

	planner->err = err;
	planner->failed_address = msg->address;
	planner->failed_subaddress = msg->subaddress;
}

/* Returns true if the message was acknowledged. */
static bool send_message(struct pca85162_planner *planner, struct pca85162_message *msg)
{
	int err = try_message(planner, msg);

	note_error(planner, msg, err);
	planner->report->answered |= !err;

	return !err;
}

/* Adapters have many codes for a refusal, even -ETIMEDOUT. Any that comes twice will do. */
static int learn_answer(struct pca85162_planner *planner, struct pca85162_message *msg,
			enum pca85162_answer *answer)
{
	int first = try_message(planner, msg);
	int second = first ? try_message(planner, msg) : 0;

	if (!second) {
		*answer = PCA85162_ACKNOWLEDGED;
		return 0;
	}

	if (first != second || second == -EAGAIN)
		return second;

	*answer = PCA85162_REFUSED;
	planner->refusal = second;

	return 0;
}

/* A glitch looks like the refusal. So send the byte twice: one of the two has then arrived. */
static int send_twice(struct pca85162_planner *planner, struct pca85162_message *msg, bool erratic)
{
	int results[2];

	msg->kind = PCA85162_REFUSED_END;

	for (unsigned int i = 0; i < 2; i++) {
		results[i] = try_message(planner, msg);
		if (erratic)
			results[i] = 0;
		if (results[i] && results[i] != planner->refusal && !pca85162_is_nak(results[i]))
			return results[i];
	}

	if (results[0] == results[1])
		return 0;

	return results[0] ? results[0] : results[1];
}

/* Putting commands together, for the chips at one address */

static struct pca85162_message new_message(const struct pca85162_planner *planner,
					   const struct pca85162_group *group)
{
	return (struct pca85162_message) {
		.protocol = group->protocol,
		.address = group - planner->groups,
		.subaddress = __ffs(group->present),
	};
}

/* Send the group's open message, unless the update has failed. */
static void flush(struct pca85162_planner *planner, struct pca85162_group *group)
{
	if (group->msg.len && !planner->err)
		send_message(planner, &group->msg);

	group->msg = new_message(planner, group);
}

/* A message with room for @size bytes: the open one, if it will do. */
static struct pca85162_message *make_room(struct pca85162_planner *planner,
					  struct pca85162_group *group, unsigned int size)
{
	if (group->msg.len + size > planner->max_len)
		flush(planner, group);

	return &group->msg;
}

static struct pca85162_message *command(struct pca85162_planner *planner,
					struct pca85162_group *group)
{
	return make_room(planner, group, pca85162_command_size(group->protocol));
}

/* The data of one chip */

static void select_chip(struct job *job)
{
	if (job->group->selected != job->chip->subaddress)
		pca85162_put_select(command(job->planner, job->group), job->chip->subaddress);

	job->group->selected = job->chip->subaddress;
}

static void select_bank(struct job *job)
{
	if (job->group->input_bank != job->bank)
		pca85162_put_banks(command(job->planner, job->group), job->bank,
				   job->planner->chip_regs.bank);

	job->group->input_bank = job->bank;
}

/* Keep track of what data that ended before output @end has done to the other chips. */
static void after_data(struct job *job, unsigned int end)
{
	unsigned int narrowest = job->group->narrowest;

	/* The data sheets and AN11494 table 1 give different RAM widths, so select again. */
	if (end >= narrowest)
		job->group->selected = UNKNOWN_CHIP;

	/* A narrower chip may have counted on early, and stored the rest as its own. */
	if (job->outputs > narrowest && end > narrowest && job->next &&
	    job->next->part->outputs == narrowest)
		memset(&job->planner->shadow[job->bank][job->next->first], UNKNOWN_RAM,
		       end - narrowest);
}

/* Whether a byte that ends on the chip's last output can be part of an ordinary run */
static bool can_fill(const struct job *job)
{
	enum pca85162_answer fill = job->group->ends[job->chip->subaddress].fill;

	return fill == PCA85162_EXPECTED || fill == PCA85162_ACKNOWLEDGED;
}

static bool is_inside_line(const struct job *job, unsigned int pos)
{
	return job->frame->inside_line[job->chip->first + pos];
}

/* The stale bits of output @pos that a run from @start to @end does not write */
static u8 left_stale(const struct job *job, unsigned int start, unsigned int end, unsigned int pos)
{
	if (pos >= end)
		return job->stale[pos];

	return (pos - start) % 3 == 2 ? job->stale[pos] & job->skipped : 0;
}

/* The last stale output to send with @first. A gap is bridged if that is cheaper than a message. */
static unsigned int last_of_run(const struct job *job, unsigned int first, unsigned int room)
{
	unsigned int gap = (1 + pca85162_run_size(job->group->protocol)) * job->step;
	unsigned int stop = min(job->outputs, first + room * job->step), last = first;

	for (unsigned int i = first + 1; i < stop && i <= last + gap + 1; i++) {
		if (!is_inside_line(job, i) &&
		    job->planner->turn_bytes + (i - first) / job->step >= TURN_BYTES)
			break;
		if (job->stale[i])
			last = i;
	}

	return last;
}

/* The bytes of a run from @start to @end, and two for each output up to @last that it leaves */
static unsigned int run_cost(const struct job *job, unsigned int start, unsigned int end,
			     unsigned int last)
{
	unsigned int cost = (end - start) / job->step;

	for (unsigned int i = start; i <= last; i++)
		cost += left_stale(job, start, end, i) ? 2 : 0;

	return cost;
}

/* Where a run from @start ends, that has at most @room bytes and reaches for output @last */
static unsigned int run_end(const struct job *job, unsigned int start, unsigned int last,
			    unsigned int room)
{
	unsigned int limit = job->outputs - !can_fill(job), step = job->step;

	return start + step * min3(DIV_ROUND_UP(last + 1 - start, step), (limit - start) / step,
				   room);
}

/*
 * Choose a run of at most @room bytes that brings output @first up to date. Of the starts from
 * which one byte reaches that, take the one that sends least and leaves least. Returns its end.
 */
static unsigned int choose_run(const struct job *job, unsigned int first, unsigned int room,
			       unsigned int *start)
{
	unsigned int last = last_of_run(job, first, room), end = 0, least = UINT_MAX;
	unsigned int message = 2 + pca85162_run_size(job->group->protocol);

	for (unsigned int at = first - min(first, job->step - 1); at <= first; at++) {
		unsigned int to = run_end(job, at, last, room), cost = run_cost(job, at, to, last);

		if (cost < least && !left_stale(job, at, to, first)) {
			least = cost;
			*start = at;
			end = to;
		}
	}

	/*
	 * At 1:3, a digit that begins on the chip before puts the best start before output 0. One
	 * byte then does for now, and the next run is in step with the digits. A whole frame takes
	 * two runs wherever they start, so there that byte would be wasted.
	 */
	if (!job->skipped || job->planner->sends_all)
		return end;

	for (unsigned int at = first + 1; at < job->step && at <= last; at++) {
		if (message + run_cost(job, at, run_end(job, at, last, room), last) < least) {
			*start = 0;
			return job->step;
		}
	}

	return end;
}

/* Send a pointer and the data after it, from about output @first on. Returns where that ends. */
static unsigned int send_run(struct job *job, unsigned int first)
{
	struct pca85162_planner *planner = job->planner;
	struct pca85162_group *group = job->group;
	unsigned int head = pca85162_run_size(group->protocol), start = 0, end;
	struct pca85162_message *msg;

	select_bank(job);
	if (group->selected != job->chip->subaddress || planner->resends)
		head += pca85162_command_size(group->protocol);
	msg = make_room(planner, group, head + 1);
	end = choose_run(job, first, planner->max_len - msg->len - head, &start);

	for (unsigned int i = start; i < end; i++)
		job->stale[i] = left_stale(job, start, end, i);

	/* A message that may arrive twice cannot rely on a counter that it changes itself. */
	if (planner->resends && end >= group->narrowest)
		group->selected = UNKNOWN_CHIP;
	select_chip(job);

	msg->subaddress = job->chip->subaddress;
	pca85162_put_pointer(msg, start);
	pca85162_put_data(msg, planner->cascade->backplanes, &job->ram[start],
			  (end - start) / job->step);
	flush(planner, group);
	after_data(job, end);

	return end;
}

/*
 * By AN11494 section 4.3, a byte that reaches the last RAM column is stored, but only a chip at
 * the next subaddress acknowledges it. The data sheets say so only of a byte that runs past that
 * column, so the probe finds out. An adapter does not say which byte was refused, so such a byte
 * travels alone. Returns true if it was refused.
 */
static bool send_last_byte(struct job *job, unsigned int start, const u8 *ram,
			   enum pca85162_answer *answer)
{
	bool erratic = job->group->ends[job->chip->subaddress].erratic;
	struct pca85162_planner *planner = job->planner;
	struct pca85162_message msg = new_message(planner, job->group);

	select_bank(job);
	flush(planner, job->group);
	after_data(job, start + job->step);
	if (planner->err)
		return false;

	msg.subaddress = job->chip->subaddress;
	pca85162_put_select(&msg, msg.subaddress);
	pca85162_put_pointer(&msg, start);
	pca85162_put_data(&msg, planner->cascade->backplanes, ram, 1);

	if (erratic)
		*answer = PCA85162_REFUSED;

	if (*answer == PCA85162_ACKNOWLEDGED)
		note_error(planner, &msg, try_message(planner, &msg));
	else if (*answer == PCA85162_REFUSED)
		note_error(planner, &msg, send_twice(planner, &msg, erratic));
	else
		note_error(planner, &msg, learn_answer(planner, &msg, answer));

	return *answer == PCA85162_REFUSED;
}

/* Send the byte that would @fill the last column, and the one that has to @spill past it. */
static void send_ram_end(struct job *job, bool fill, bool spill)
{
	struct pca85162_ram_end *end = &job->group->ends[job->chip->subaddress];
	unsigned int last = job->outputs - 1, fill_at = job->outputs - job->step;
	u8 spilled[3] = { job->ram[last - 1], job->ram[last] };
	bool refused = false;

	/* The spilled bits get the values that belong where they may land. */
	if (job->next)
		spilled[2] = job->frame->ram[job->bank][job->next->first];

	if (fill)
		refused |= send_last_byte(job, fill_at, &job->ram[fill_at], &end->fill);
	if (spill)
		refused |= send_last_byte(job, last - 1, spilled, &end->spill);
	if (!refused)
		return;

	/*
	 * A lost chip would have looked the same, so follow with something that it must
	 * acknowledge. Any chip at the address acknowledges a command, but only this one its data.
	 */
	if (job->group->present == BIT(job->chip->subaddress)) {
		select_chip(job);
		flush(job->planner, job->group);
	} else {
		send_run(job, 0);
	}
}

static void send_stale(struct job *job)
{
	unsigned int last = job->outputs - 1, fill_at = job->outputs - job->step, reached = 0;
	const struct pca85162_ram_end *end = &job->group->ends[job->chip->subaddress];
	struct pca85162_planner *planner = job->planner;
	bool spill = job->stale[last] & job->skipped, fill;

	/* The spill covers two outputs. A whole frame also tries the fill, unless refused. */
	job->stale[last] &= ~job->skipped;
	if (spill && (!planner->sends_all || end->fill == PCA85162_REFUSED))
		memset(&job->stale[last - 1], 0, 2);

	/* At 1:3 a byte that stops before the last output skips BP2 of the one before. */
	fill = !can_fill(job) && (job->stale[last] || job->stale[last - 1] & job->skipped);
	if (fill)
		memset(&job->stale[fill_at], 0, job->step);

	for (unsigned int i = 0; i <= last; i++) {
		bool between_lines = i >= reached && !is_inside_line(job, i);
		bool at_ram_end = (fill && i > fill_at) || (spill && i == last);

		if (planner->turn_bytes >= (between_lines ? TURN_BYTES : 2 * TURN_BYTES) &&
		    !at_ram_end)
			start_turn(planner);
		if (job->stale[i])
			reached = max(reached, send_run(job, i));
	}

	send_ram_end(job, fill, spill);
}

static const struct pca85162_chip *next_chip(const struct pca85162_group *group,
					     unsigned int subaddress)
{
	if (group->present & BIT(subaddress + 1))
		return group->chips[subaddress + 1];

	/* The counter may wrap, after 3 or after 7: the PCA85276 was made with both ranges. */
	return subaddress % 4 == 3 ? group->chips[0] : NULL;
}

static void send_chip(struct pca85162_planner *planner, const struct pca85162_chip *chip,
		      const struct seglcd_frame *frame, unsigned int bank)
{
	struct pca85162_group *group = &planner->groups[chip->address];
	unsigned int backplanes = planner->cascade->backplanes;
	u8 *shadow = &planner->shadow[bank][chip->first];
	struct job job = {
		.planner = planner,
		.group = group,
		.chip = chip,
		.next = next_chip(group, chip->subaddress),
		.frame = frame,
		.bank = bank,
		.outputs = chip->part->outputs,
		.step = pca85162_step(backplanes),
		.skipped = backplanes == 3 ? SKIPPED_BIT : 0,
		.ram = &frame->ram[bank][chip->first],
	};

	for (unsigned int i = 0; i < job.outputs; i++) {
		job.stale[i] = shadow[i] == UNKNOWN_RAM ? GENMASK(backplanes - 1, 0) :
							  shadow[i] ^ job.ram[i];
		shadow[i] = job.ram[i];
	}

	send_stale(&job);
}

/* The order of an update */

/* Bring the I2C interface of chips without a reset into a known state. No answer is expected. */
static void send_dummy_byte(struct pca85162_planner *planner)
{
	struct pca85162_message msg = { .kind = PCA85162_DUMMY_BYTE };
	int err;

	if (!planner->needs_dummy_byte)
		return;

	err = try_message(planner, &msg);
	planner->dummy_byte_err = pca85162_is_nak(err) ? 0 : err;
	if (!planner->dummy_byte_err)
		return;

	/* It may not have gone out. The next best thing is a command that changes nothing. */
	for (unsigned int i = 0; i < planner->cascade->num_addresses; i++) {
		msg = new_message(planner, &planner->groups[i]);
		pca85162_put_pointer(&msg, 0);
		try_message(planner, &msg);
	}
}

static struct pca85162_message mode_message(const struct pca85162_planner *planner,
					    unsigned int address, bool enable)
{
	struct pca85162_message msg = new_message(planner, &planner->groups[address]);

	pca85162_put_mode(&msg, planner->cascade->backplanes, planner->cascade->half_bias, enable);

	return msg;
}

/* A disabled master may stop the others' clock (PCA85232 section 7.5), so it is the first on. */
static void switch_on(struct pca85162_planner *planner)
{
	for (unsigned int i = 0; i < planner->cascade->num_addresses && !planner->err; i++) {
		struct pca85162_message msg = mode_message(planner, i, true);

		planner->report->maybe_lit |= BIT(i);
		send_message(planner, &msg);
	}
}

/* The master is the last off. A lost address must not leave half a reading on the other. */
static void switch_off(struct pca85162_planner *planner)
{
	bool blanking = false;

	planner->chip_regs.enable = false;

	for (unsigned int i = planner->cascade->num_addresses; i--; ) {
		struct pca85162_message msg = mode_message(planner, i, false);

		msg.after_blanking = blanking && planner->cascade->master_gates_clock;
		if (send_message(planner, &msg))
			blanking = __test_and_clear_bit(i, &planner->report->maybe_lit);
	}
}

/* Take the chips to have forgotten everything, and give them back the settings that they had. */
static void restore_settings(struct pca85162_planner *planner, bool stays_on)
{
	const struct seglcd_registers *regs = &planner->chip_regs;

	/* The mode decides how data fills the RAM, so it comes first. */
	send_dummy_byte(planner);
	if (stays_on)
		switch_on(planner);
	else
		switch_off(planner);

	for (unsigned int i = 0; i < planner->cascade->num_addresses; i++) {
		struct pca85162_group *group = &planner->groups[i];

		group->selected = UNKNOWN_CHIP;
		group->input_bank = 0;

		if (group->has_prescaler)
			pca85162_put_prescaler(command(planner, group),
					       planner->cascade->prescaler);
		pca85162_put_banks(command(planner, group), 0, regs->bank);
		pca85162_put_blink(command(planner, group), regs->blink_rate, regs->alternate);
	}

	memset(planner->shadow, UNKNOWN_RAM, sizeof(planner->shadow));
}

static void send_ram(struct pca85162_planner *planner, const struct seglcd_frame *frame,
		     bool stays_on)
{
	const struct pca85162_cascade *cascade = planner->cascade;
	unsigned int banks = pca85162_has_banks(cascade) ? SEGLCD_BANKS : 1, first_bank;
	/* Data for a wide chip can make a narrow one stale again, but not the other way round. */
	unsigned int rounds = planner->groups[0].mixed || planner->groups[1].mixed ? 2 : 1;

	if (planner->sends_all)
		restore_settings(planner, stays_on);
	else if (planner->chip_regs.enable && !stays_on)
		switch_off(planner);

	first_bank = planner->groups[0].input_bank;

	for (unsigned int i = 0; i < banks; i++) {
		unsigned int bank = first_bank ^ i;

		if (bank != frame->registers.bank && frame->skip_hidden && !planner->sends_all)
			continue;

		for (unsigned int n = 0; n < rounds * cascade->num_chips; n++)
			send_chip(planner, &cascade->chips[n % cascade->num_chips], frame, bank);
	}
}

static void send_flip_and_blink(struct pca85162_planner *planner, struct pca85162_group *group,
				const struct seglcd_registers *want)
{
	const struct seglcd_registers *regs = &planner->chip_regs;

	if (want->bank != regs->bank)
		pca85162_put_banks(command(planner, group), group->input_bank, want->bank);
	if (want->blink_rate != regs->blink_rate || want->alternate != regs->alternate)
		pca85162_put_blink(command(planner, group), want->blink_rate, want->alternate);

	flush(planner, group);
}

static void begin_update(struct pca85162_planner *planner)
{
	planner->report->maybe_lit &= GENMASK(planner->cascade->num_addresses - 1, 0) |
				      LOST_CHIP_MAY_BE_LIT;
	planner->err = 0;
	start_turn(planner);
}

/*
 * Switching off comes before the data; a flip, blinking and switching on come after all of it.
 * So nothing is revealed half written, and after a power-on no undefined RAM.
 */
int pca85162_plan_frame(struct pca85162_planner *planner, const struct seglcd_frame *frame)
{
	const struct pca85162_cascade *cascade = planner->cascade;
	bool shared_address = cascade->num_chips > cascade->num_addresses;
	unsigned long *maybe_lit = &planner->report->maybe_lit;
	bool was_lit = *maybe_lit, stays_on;

	begin_update(planner);
	if (frame->scope == SEGLCD_START)
		planner->chip_regs = (struct seglcd_registers) { };
	planner->sends_all = frame->scope != SEGLCD_CHANGES;
	stays_on = planner->chip_regs.enable && frame->registers.enable;

	send_ram(planner, frame, stays_on);

	/*
	 * A lost chip may have come back just now, in time for its data but too late for the mode
	 * and the bank, which its neighbours acknowledged. Only now is it known to listen.
	 */
	if (planner->failed && !planner->err && shared_address)
		send_ram(planner, frame, stays_on);

	for (unsigned int i = 0; i < cascade->num_addresses; i++)
		send_flip_and_blink(planner, &planner->groups[i], &frame->registers);

	if (frame->registers.enable && !stays_on)
		switch_on(planner);

	planner->failed = planner->err;
	if (!planner->failed)
		planner->chip_regs = frame->registers;

	if (planner->failed && shared_address && (was_lit || *maybe_lit))
		*maybe_lit |= LOST_CHIP_MAY_BE_LIT;
	else
		*maybe_lit &= ~LOST_CHIP_MAY_BE_LIT;

	return planner->err;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_plan_frame);

int pca85162_plan_blank(struct pca85162_planner *planner)
{
	begin_update(planner);
	send_dummy_byte(planner);
	switch_off(planner);

	return planner->err;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_plan_blank);

/* Have the next whole frame find out how each chip answers at the end of its RAM. */
void pca85162_doubt_ram_ends(struct pca85162_planner *planner)
{
	for (unsigned int i = 0; i < planner->cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &planner->cascade->chips[i];
		struct pca85162_group *group = &planner->groups[chip->address];

		group->ends[chip->subaddress].fill = PCA85162_DOUBTED;
		group->ends[chip->subaddress].spill = PCA85162_DOUBTED;
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_doubt_ram_ends);

static void predict_ram_end(struct pca85162_group *group, const struct pca85162_chip *chip)
{
	struct pca85162_ram_end *end = &group->ends[chip->subaddress];
	const struct pca85162_part *part = chip->part;
	bool may_wrap = chip->subaddress % 4 == 3;
	const struct pca85162_chip *next[] = {
		next_chip(group, chip->subaddress), may_wrap ? group->chips[0] : NULL,
	};

	/* By AN11494 these have RAM to spare, or a next chip that acknowledges for them. */
	if (part->outputs < part->columns ||
	    (!group->mixed && group->present & BIT(chip->subaddress + 1)))
		end->fill = PCA85162_EXPECTED;

	/*
	 * The next chip acknowledges if its own pointer is at the end too. If its RAM is narrower,
	 * as its data sheet has it, that pointer is undefined, and its answer is chance.
	 */
	for (unsigned int i = 0; i < 2; i++)
		end->erratic |= next[i] && next[i]->part->outputs < part->outputs;
}

/* @planner is zeroed, but for its first members. */
void pca85162_planner_init(struct pca85162_planner *planner)
{
	const struct pca85162_cascade *cascade = planner->cascade;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &cascade->chips[i];
		struct pca85162_group *group = &planner->groups[chip->address];
		const struct pca85162_part *part = chip->part;

		if (!group->present) {
			group->protocol = part->protocol;
			group->has_prescaler = true;
			group->narrowest = part->outputs;
		}

		group->chips[chip->subaddress] = chip;
		group->present |= BIT(chip->subaddress);
		group->has_prescaler &= part->has_prescaler;
		group->mixed |= part->outputs != group->narrowest;
		group->narrowest = min_t(unsigned int, group->narrowest, part->outputs);
		group->msg = new_message(planner, group);
		planner->needs_dummy_byte |= part->needs_dummy_byte;
	}

	pca85162_doubt_ram_ends(planner);
	for (unsigned int i = 0; i < cascade->num_chips; i++)
		predict_ram_end(&planner->groups[cascade->chips[i].address], &cascade->chips[i]);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_planner_init);
