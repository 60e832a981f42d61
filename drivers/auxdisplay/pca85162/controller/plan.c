// SPDX-License-Identifier: GPL-2.0
/*
 * The planner: compares a frame with what the chips hold, and hands out the
 * messages that make up the difference.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"
#include "command.h"
#include "plan.h"
#include "run.h"

#define UNKNOWN	(-1)

static void plan_send(struct pca85162_plan *plan, const struct pca85162_message *msgs,
		      unsigned int count)
{
	if (!plan->err)
		plan->err = plan->send(plan->context, msgs, count);
}

static void plan_flush(struct pca85162_plan *plan)
{
	if (plan->msg.len)
		plan_send(plan, &plan->msg, 1);

	plan->msg.len = 0;
}

static struct pca85162_message plan_empty(struct pca85162_plan *plan, unsigned int address, u8 *buf)
{
	return (struct pca85162_message) {
		.address = address,
		.subaddress = __ffs(plan->addresses[address].present),
		.buf = buf,
	};
}

/* A message to @address with room for @size bytes: the open one, if it will do. */
static struct pca85162_message *plan_room(struct pca85162_plan *plan, unsigned int address,
					  unsigned int size)
{
	if (plan->msg.address != address || plan->msg.len + size > plan->max_len)
		plan_flush(plan);

	if (!plan->msg.len)
		plan->msg = plan_empty(plan, address, plan->buf);

	return &plan->msg;
}

static struct pca85162_message *plan_command(struct pca85162_plan *plan, unsigned int address)
{
	return plan_room(plan, address, pca85162_command_size(plan->cascade->chip));
}

/*
 * Mode-set, or the dummy byte, for all addresses. A disabled clock master may
 * stop the clock of the others, so it is the first on and the last off.
 */
static void plan_everywhere(struct pca85162_plan *plan, enum pca85162_message_kind kind,
			    bool enable)
{
	struct pca85162_message msgs[PCA85162_MAX_ADDRESSES];
	u8 bufs[PCA85162_MAX_ADDRESSES][PCA85162_MIN_MESSAGE];
	unsigned int count = plan->cascade->num_addresses;

	for (unsigned int i = 0; i < count; i++) {
		msgs[i] = plan_empty(plan, enable ? i : count - 1 - i, bufs[i]);
		msgs[i].kind = kind;

		if (kind == PCA85162_WAKE)
			pca85162_put_pointer(&msgs[i], plan->cascade->chip, 0);
		else
			pca85162_put_mode(&msgs[i], plan->cascade, enable);
	}

	plan_flush(plan);
	plan_send(plan, msgs, count);
}

static void plan_mode(struct pca85162_plan *plan, bool enable)
{
	plan_everywhere(plan, PCA85162_NORMAL, enable);
}

/* Start on chips in any state. The mode comes first, as it decides how data fills the RAM. */
static void plan_first_mode(struct pca85162_plan *plan, bool enable)
{
	if (plan->cascade->chip->no_reset)
		plan_everywhere(plan, PCA85162_WAKE, true);

	plan_mode(plan, enable);
}

static void plan_restate(struct pca85162_plan *plan, unsigned int address)
{
	const struct pca85162_registers *registers = &plan->registers;
	const struct pca85162_chip *chip = plan->cascade->chip;

	plan->addresses[address].selected = UNKNOWN;
	plan->addresses[address].input_bank = 0;

	if (chip->has_prescaler)
		pca85162_put_prescaler(plan_command(plan, address), plan->cascade);
	pca85162_put_banks(plan_command(plan, address), chip, 0, registers->bank);
	pca85162_put_blink(plan_command(plan, address), chip, registers->blink_rate,
			   registers->alternate);
}

static void plan_select(struct pca85162_plan *plan, unsigned int address, unsigned int subaddress)
{
	if (plan->addresses[address].selected == subaddress)
		return;

	pca85162_put_select(plan_command(plan, address), plan->cascade->chip, subaddress);
	plan->addresses[address].selected = subaddress;
}

/* After start-up or an error each chip gets messages of its own, so a missing one can be named. */
static bool plan_runs_on(const struct pca85162_plan *plan)
{
	return plan->cascade->chip->runs_on && plan->known;
}

/* Add one run, which at least brings output @first up to date. */
static void plan_run(struct pca85162_plan *plan, unsigned int address, unsigned int bank,
		     unsigned int first)
{
	struct pca85162_address *chips = &plan->addresses[address];
	const struct pca85162_chip *chip = plan->cascade->chip;
	unsigned int step = pca85162_step(plan->cascade->backplanes);
	unsigned int subaddress = first / chip->outputs;
	unsigned int reach = plan_runs_on(plan) ? ffz(chips->present >> subaddress) : 1;
	struct pca85162_run run = {
		.cascade = plan->cascade,
		.stale = plan->stale,
		.first = first,
		.floor = subaddress * chip->outputs,
		.limit = (subaddress + reach) * chip->outputs,
	};
	unsigned int head = pca85162_run_size(chip);
	struct pca85162_message *msg;
	bool moves_on;

	if (chips->input_bank != bank)
		pca85162_put_banks(plan_command(plan, address), chip, bank, plan->registers.bank);
	chips->input_bank = bank;

	if (chips->selected != subaddress || plan->resends)
		head += pca85162_command_size(chip);
	msg = plan_room(plan, address, head + 1);
	run.room = plan->max_len - msg->len - head;
	pca85162_take_run(&run);

	/* Whether the last output moves the counter on is disputed. */
	moves_on = run.start + run.bytes * step >= run.floor + chip->outputs;
	if (moves_on && plan->resends)
		chips->selected = UNKNOWN;
	plan_select(plan, address, subaddress);
	if (moves_on)
		chips->selected = UNKNOWN;

	msg->subaddress = subaddress;
	pca85162_put_pointer(msg, chip, run.start - run.floor);
	pca85162_put_data(msg, plan->cascade, &plan->ram[run.start], run.bytes);

	/* A lone data byte has a control byte like a command, so the message can go on. */
	if (chip->framing != PCA85162_CONTROL_BYTE || run.bytes > 1 || !plan->known ||
	    plan->resends)
		plan_flush(plan);
}

/*
 * At 1:3, only a byte that runs into the next subaddress reaches BP2 of a chip's
 * last output. The spilled bits get the values that belong where they may land,
 * and nothing counts on their being stored.
 */
static void plan_spills(struct pca85162_plan *plan, unsigned int address, unsigned long spills)
{
	struct pca85162_address *chips = &plan->addresses[address];
	const struct pca85162_chip *chip = plan->cascade->chip;
	unsigned int subaddress;
	bool unheard = false;

	for_each_set_bit(subaddress, &spills, PCA85162_MAX_SUBADDRESSES) {
		unsigned int end = (subaddress + 1) * chip->outputs;
		bool followed = chips->present & BIT(subaddress + 1);
		u8 ram[3] = { plan->ram[end - 2], plan->ram[end - 1] };
		struct pca85162_message *msg;

		/* The counter wraps after 3 or after 7; the PCA85276 was made both ways. */
		if (followed)
			ram[2] = plan->ram[end];
		else if (subaddress % 4 == 3 && chips->present & BIT(0))
			ram[2] = plan->ram[0];

		/* With a select of its own, so that it can be sent twice */
		plan_flush(plan);
		msg = plan_command(plan, address);
		pca85162_put_select(msg, chip, subaddress);
		unheard = !followed || !chip->runs_on;
		msg->kind = unheard ? PCA85162_SPILL : PCA85162_NORMAL;
		pca85162_put_pointer(msg, chip, chip->outputs - 2);
		pca85162_put_data(msg, plan->cascade, ram, 1);
		plan_flush(plan);
		chips->selected = UNKNOWN;
	}

	/* Silence proves nothing. The select that is due anyway shows that the chips are there. */
	if (unheard)
		plan_select(plan, address, __fls(spills));
}

/* Fill @plan->ram and @plan->stale. Returns the subaddresses that need plan_spills(). */
static unsigned long plan_compare(struct pca85162_plan *plan, unsigned int address,
				  unsigned int bank, const u8 *want)
{
	const struct pca85162_address *chips = &plan->addresses[address];
	unsigned int outputs = plan->cascade->chip->outputs;
	u8 unknown = plan->known ? 0 : GENMASK(plan->cascade->backplanes - 1, 0);
	unsigned long present = chips->present, spills = 0;
	unsigned int subaddress;

	for_each_set_bit(subaddress, &present, PCA85162_MAX_SUBADDRESSES) {
		unsigned int offset = chips->position[subaddress] * outputs;
		u8 *stale = &plan->stale[subaddress * outputs];
		u8 *ram = &plan->ram[subaddress * outputs];
		u8 *held = &plan->held[bank][offset];

		memcpy(ram, &want[offset], outputs);
		for (unsigned int i = 0; i < outputs; i++)
			stale[i] = (ram[i] ^ held[i]) | unknown;
		memcpy(held, ram, outputs);

		if (plan->cascade->backplanes == 3 && stale[outputs - 1] & PCA85162_SKIPPED_BIT) {
			stale[outputs - 1] &= ~PCA85162_SKIPPED_BIT;
			spills |= BIT(subaddress);
		}
	}

	return spills;
}

/* Leaves @plan->stale all zero, as it finds it. */
static void plan_bank(struct pca85162_plan *plan, unsigned int address, unsigned int bank,
		      const u8 *want)
{
	const struct pca85162_address *chips = &plan->addresses[address];
	unsigned long spills = plan_compare(plan, address, bank, want);
	unsigned int outputs = plan->cascade->chip->outputs;
	unsigned int size = fls(chips->present) * outputs;
	unsigned int origin = 0;

	/* Begin with the selected chip, unless a run from the one before could lead into it. */
	if (chips->selected > 0) {
		unsigned int near = pca85162_run_overhead(plan->cascade->chip) *
				    pca85162_step(plan->cascade->backplanes);

		origin = chips->selected * outputs;
		if (plan_runs_on(plan) && memchr_inv(&plan->stale[origin - near], 0, near))
			origin = 0;
	}

	for (unsigned int i = origin; i < origin + size; i++) {
		unsigned int pos = i < size ? i : i - size;

		if (plan->stale[pos])
			plan_run(plan, address, bank, pos);
	}

	plan_spills(plan, address, spills);
}

static void plan_data(struct pca85162_plan *plan, unsigned int address,
		      const struct pca85162_frame *want)
{
	unsigned int banks = pca85162_has_banks(plan->cascade) ? PCA85162_BANKS : 1;
	unsigned int first = plan->addresses[address].input_bank;

	for (unsigned int i = 0; i < banks; i++) {
		unsigned int bank = first ^ i;

		if (bank == want->registers.bank || !want->skip_hidden || !plan->known)
			plan_bank(plan, address, bank, want->ram[bank]);
	}
}

static void plan_registers(struct pca85162_plan *plan, unsigned int address,
			   const struct pca85162_registers *want)
{
	const struct pca85162_registers *held = &plan->registers;
	const struct pca85162_chip *chip = plan->cascade->chip;

	if (want->bank != held->bank)
		pca85162_put_banks(plan_command(plan, address), chip,
				   plan->addresses[address].input_bank, want->bank);

	if (want->blink_rate != held->blink_rate || want->alternate != held->alternate)
		pca85162_put_blink(plan_command(plan, address), chip, want->blink_rate,
				   want->alternate);
}

/*
 * Off comes before the data; a flip, blinking and on come after all of it. So
 * nothing is revealed half written, and after a power-on no undefined RAM.
 */
int pca85162_plan_update(struct pca85162_plan *plan, const struct pca85162_frame *want)
{
	unsigned int addresses = plan->cascade->num_addresses;
	bool stays_on = plan->registers.enable && want->registers.enable;

	plan->err = 0;

	if (!plan->known)
		plan_first_mode(plan, stays_on);
	else if (plan->registers.enable && !stays_on)
		plan_mode(plan, false);

	for (unsigned int address = 0; address < addresses; address++) {
		if (!plan->known)
			plan_restate(plan, address);
		plan_data(plan, address, want);
	}

	for (unsigned int address = 0; address < addresses; address++)
		plan_registers(plan, address, &want->registers);
	plan_flush(plan);

	if (want->registers.enable && !stays_on)
		plan_mode(plan, true);

	plan->known = !plan->err;
	if (plan->known)
		plan->registers = want->registers;

	return plan->err;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_plan_update);

/* Switch the display off. The next update starts as after a power-on. */
int pca85162_plan_blank(struct pca85162_plan *plan)
{
	plan->err = 0;
	plan->known = false;
	plan->registers = (struct pca85162_registers) { };
	plan_first_mode(plan, false);

	return plan->err;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_plan_blank);

/* The last resort after errors: switch off whichever address answers. True if one does. */
bool pca85162_plan_blank_any(struct pca85162_plan *plan)
{
	bool any = false;

	for (unsigned int address = plan->cascade->num_addresses; address--; ) {
		plan->err = 0;
		pca85162_put_mode(plan_command(plan, address), plan->cascade, false);
		plan_flush(plan);
		any |= !plan->err;
	}

	if (any)
		plan->registers.enable = false;

	return any;
}

/*
 * @held is the planner's to use, PCA85162_BANKS bytes for each output.
 * @max_len is at least PCA85162_MIN_MESSAGE.
 */
void pca85162_plan_init(struct pca85162_plan *plan, const struct pca85162_cascade *cascade,
			u8 *held, unsigned int max_len, pca85162_send_t send, void *context)
{
	memset(plan, 0, sizeof(*plan));
	plan->cascade = cascade;
	plan->max_len = min_t(unsigned int, max_len, sizeof(plan->buf));
	plan->send = send;
	plan->context = context;

	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++)
		plan->held[bank] = held + bank * pca85162_outputs(cascade);

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		unsigned int address = cascade->straps[i] / PCA85162_MAX_SUBADDRESSES;
		unsigned int subaddress = cascade->straps[i] % PCA85162_MAX_SUBADDRESSES;

		plan->addresses[address].present |= BIT(subaddress);
		plan->addresses[address].position[subaddress] = i;
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_plan_init);
