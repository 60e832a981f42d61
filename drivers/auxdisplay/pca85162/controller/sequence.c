// SPDX-License-Identifier: GPL-2.0
/*
 * The order of an update: the dummy byte, mode-set, data, a flip, and switching on.
 *
 * For the start-up see section 7.2 of the PCA85162 and PCA85276 data sheets, and section 6.4 of
 * the PCA85262's. That a disabled master stops its clock is in section 7.5 of the PCA85232's.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "command.h"
#include "outbox.h"
#include "plan.h"
#include "sequence.h"
#include "turn.h"

/* Bring the I2C interface of chips without a reset into a known state. No answer is expected. */
static void sequence_wake(struct pca85162_sequence *seq)
{
	struct pca85162_message msg = { .kind = PCA85162_DUMMY_BYTE };

	if (!seq->needs_dummy_byte || pca85162_outbox_try(&seq->outbox, &msg) != -EOPNOTSUPP)
		return;

	/* The next best thing is a command that changes nothing. */
	for (unsigned int i = 0; i < seq->cascade->num_addresses; i++) {
		msg = pca85162_plan_message(&seq->plans[i]);
		pca85162_put_pointer(&msg, 0);
		pca85162_outbox_try(&seq->outbox, &msg);
	}
}

static struct pca85162_message sequence_mode(struct pca85162_sequence *seq, unsigned int address,
					     bool enable)
{
	struct pca85162_message msg = pca85162_plan_message(&seq->plans[address]);

	pca85162_put_mode(&msg, seq->cascade->backplanes, seq->cascade->half_bias, enable);

	return msg;
}

/* A disabled clock master may stop the clock of the others, so it is the first on. */
static void sequence_switch_on(struct pca85162_sequence *seq)
{
	for (unsigned int i = 0; i < seq->cascade->num_addresses && !seq->outbox.err; i++) {
		struct pca85162_message msg = sequence_mode(seq, i, true);

		seq->switched_on = true;
		seq->maybe_lit |= BIT(i);
		pca85162_outbox_send(&seq->outbox, &msg);
	}
}

/* The master is the last off. A lost address must not leave half a reading on the other. */
static void sequence_switch_off(struct pca85162_sequence *seq)
{
	bool blanking = false;

	seq->switched_on = false;
	seq->registers.enable = false;

	for (unsigned int i = seq->cascade->num_addresses; i--; ) {
		struct pca85162_message msg = sequence_mode(seq, i, false);

		msg.after_blanking = blanking && seq->cascade->master_gates_clock;
		if (!pca85162_outbox_insist(&seq->outbox, &msg))
			continue;

		blanking = seq->maybe_lit & BIT(i);
		seq->maybe_lit &= ~BIT(i);
	}
}

static void sequence_data(struct pca85162_sequence *seq, const struct seglcd_frame *want)
{
	unsigned int banks = pca85162_has_banks(seq->cascade) ? SEGLCD_BANKS : 1;
	unsigned int addresses = seq->cascade->num_addresses;
	unsigned int first = seq->plans[0].input_bank;

	for (unsigned int i = 0; i < banks; i++) {
		unsigned int bank = first ^ i;

		if (bank != want->registers.bank && want->skip_hidden &&
		    seq->scope == PCA85162_CHANGES)
			continue;

		pca85162_turn_begin_bank(&seq->outbox.turn);
		for (unsigned int address = 0; address < addresses; address++)
			pca85162_plan_compare(&seq->plans[address], want, bank);
		for (unsigned int address = 0; address < addresses; address++)
			pca85162_plan_send(&seq->plans[address]);
	}
}

static void sequence_fill(struct pca85162_sequence *seq, const struct seglcd_frame *want,
			  bool stays_on)
{
	/* The mode decides how data fills the RAM, so it comes first. */
	if (seq->scope != PCA85162_CHANGES) {
		sequence_wake(seq);
		if (stays_on)
			sequence_switch_on(seq);
		else
			sequence_switch_off(seq);
	} else if (seq->registers.enable && !stays_on) {
		sequence_switch_off(seq);
	}

	for (unsigned int i = 0; i < seq->cascade->num_addresses; i++)
		pca85162_plan_begin(&seq->plans[i], seq->scope, &seq->registers);
	sequence_data(seq, want);
}

/* Have the next update send everything, at least. */
static void sequence_forget(struct pca85162_sequence *seq)
{
	if (seq->scope == PCA85162_CHANGES)
		seq->scope = PCA85162_EVERYTHING;
}

/**
 * pca85162_sequence_update() - send the messages that make the chips hold a frame
 * @seq: the cascade's state
 * @want: the frame
 *
 * Switching off comes before the data; a flip, blinking and switching on come after all of it.
 * So nothing is revealed half written, and after a power-on no undefined RAM. A refresh, or the
 * update after a failed one, sends everything, and leaves a display on that is on.
 *
 * Return: 0, or the first error of the bus.
 */
int pca85162_sequence_update(struct pca85162_sequence *seq, const struct seglcd_frame *want)
{
	bool stays_on = seq->registers.enable && want->registers.enable;
	unsigned int addresses = seq->cascade->num_addresses;
	bool shared = seq->cascade->num_chips > addresses;
	bool was_lit = seq->maybe_lit || seq->stranded;

	pca85162_outbox_begin(&seq->outbox);
	if (want->refresh)
		sequence_forget(seq);

	sequence_fill(seq, want, stays_on);

	/*
	 * A lost chip may have come back just now, in time for its data but too late for the mode
	 * and the bank, which its neighbours acknowledged. Only now is it known to listen.
	 */
	if (seq->failed && !seq->outbox.err && shared)
		sequence_fill(seq, want, stays_on);

	for (unsigned int i = 0; i < addresses; i++)
		pca85162_plan_finish(&seq->plans[i], &seq->registers, &want->registers);

	if (want->registers.enable && !stays_on)
		sequence_switch_on(seq);

	seq->failed = seq->outbox.err;
	seq->stranded = seq->failed && shared && (was_lit || seq->maybe_lit);
	if (seq->failed) {
		sequence_forget(seq);
		return seq->outbox.err;
	}

	seq->scope = PCA85162_CHANGES;
	seq->registers = want->registers;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_sequence_update);

/**
 * pca85162_sequence_blank() - switch the display off at every address that answers
 * @seq: the cascade's state
 *
 * The next update sends everything, and switches the display on only if all of it arrives.
 *
 * Return: 0, or the first error of the bus.
 */
int pca85162_sequence_blank(struct pca85162_sequence *seq)
{
	pca85162_outbox_begin(&seq->outbox);
	sequence_forget(seq);
	sequence_wake(seq);
	sequence_switch_off(seq);

	return seq->outbox.err;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_sequence_blank);

/**
 * pca85162_sequence_reset() - have the next update start as after a power-on
 * @seq: the cascade's state
 */
void pca85162_sequence_reset(struct pca85162_sequence *seq)
{
	seq->scope = PCA85162_AFTER_POWER_ON;
	seq->registers = (struct seglcd_registers) { };
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_sequence_reset);

/**
 * pca85162_sequence_doubt() - prepare another try at the very first update
 * @seq: the cascade's state
 *
 * The failure may have been a refusal that no document predicts, and what was learned
 * during it may be wrong. So every chip is asked again.
 */
void pca85162_sequence_doubt(struct pca85162_sequence *seq)
{
	pca85162_sequence_reset(seq);

	for (unsigned int i = 0; i < seq->cascade->num_addresses; i++)
		pca85162_plan_doubt(&seq->plans[i]);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_sequence_doubt);

/*
 * The next chip acknowledges a chip's last byte if its own pointer is at the end too. If its RAM
 * is narrower, as its data sheet has it, that pointer is undefined, and its answer is chance.
 */
static bool has_narrower_next(const struct pca85162_cascade *cascade,
			      const struct pca85162_chip *chip)
{
	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *next = &cascade->chips[i];

		if (next->address != chip->address || next->part->outputs >= chip->part->outputs)
			continue;

		/* The counter may wrap after 3 or after 7. */
		if (next->subaddress == chip->subaddress + 1 ||
		    (!next->subaddress && chip->subaddress % 4 == 3))
			return true;
	}

	return false;
}

/**
 * pca85162_sequence_init() - start with chips that have just been powered
 * @seq: the result
 * @cascade: the chips
 * @max_len: the longest message that the bus takes, at least %PCA85162_MIN_MESSAGE
 * @send: where messages go
 * @context: first argument of @send
 */
void pca85162_sequence_init(struct pca85162_sequence *seq, const struct pca85162_cascade *cascade,
			    unsigned int max_len, pca85162_send_t send, void *context)
{
	memset(seq, 0, sizeof(*seq));
	seq->cascade = cascade;
	seq->outbox.max_len = min_t(unsigned int, max_len, PCA85162_MAX_MESSAGE);
	seq->outbox.send = send;
	seq->outbox.context = context;
	pca85162_sequence_reset(seq);

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &cascade->chips[i];

		seq->needs_dummy_byte |= chip->part->needs_dummy_byte;
		if (has_narrower_next(cascade, chip))
			seq->outbox.erratic[chip->address] |= BIT(chip->subaddress);
	}

	for (unsigned int i = 0; i < cascade->num_addresses; i++)
		pca85162_plan_init(&seq->plans[i], cascade, i, &seq->outbox);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_sequence_init);
