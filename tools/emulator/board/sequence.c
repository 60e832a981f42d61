// SPDX-License-Identifier: GPL-2.0
/* The rules for the order of supplies, clock and display enable. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ktime.h>

#include "emulator.h"

/* Two regulators cannot switch at one instant; this much still counts as together. */
#define TOGETHER_NS	(100 * NSEC_PER_MSEC)

/* Returns true only when @holds becomes true, so that a lasting violation is recorded once. */
static bool begins(unsigned long *standing, enum emu_violation kind, bool holds)
{
	bool held = test_bit(kind, standing);

	__assign_bit(kind, standing, holds);
	return holds && !held;
}

static bool vdd_is_enough(const struct emu_board *board)
{
	unsigned int i;

	for (i = 0; i < board->num_chips; i++)
		if (!board->chips[i].part->family->vlcd_from_vdd)
			return false;

	return board->num_chips;
}

static bool lone_supply(const struct emu_board *board)
{
	if (!board->set.supplies || !board->rails[EMU_VDD] == !board->rails[EMU_VLCD])
		return false;

	return board->rails[EMU_VLCD] || !vdd_is_enough(board);
}

static const char *live_supply(const struct emu_board *board)
{
	return emu_rail_names[board->rails[EMU_VDD] ? EMU_VDD : EMU_VLCD];
}

/* Call when it is too late for the second supply to follow the first. */
static void check_lit_drop(struct emu_board *board)
{
	if (board->dropped_lit)
		emu_violation(board, EMU_SUPPLY_DROPPED,
			      "one supply went off without the other while the display was lit");
	board->dropped_lit = false;
}

static void check_clock_supplied(struct emu_board *board)
{
	bool supplied = !board->set.supplies || (board->rails[EMU_VDD] && board->rails[EMU_VLCD]);
	bool clocked = board->set.external_clock && board->rails[EMU_CLOCK];

	if (begins(board->standing, EMU_CLOCK_UNPOWERED,
		   clocked && !supplied && !board->clock_may_lag))
		emu_violation(board, EMU_CLOCK_UNPOWERED, "the clock runs without both supplies");
}

/*
 * Records a supply that has been alone for too long, or is so while the chips are
 * @in_use. No timer watches for that, so this runs before each event and each report.
 */
void emu_board_check_supplies(struct emu_board *board, bool in_use)
{
	bool late = in_use || ktime_get_ns() - board->switched_ns > TOGETHER_NS;

	if (late) {
		check_lit_drop(board);
		board->clock_may_lag = false;
	}
	check_clock_supplied(board);

	if (!lone_supply(board))
		__clear_bit(EMU_LONE_SUPPLY, board->standing);
	else if (late && begins(board->standing, EMU_LONE_SUPPLY, true))
		emu_violation(board, EMU_LONE_SUPPLY, "only %s is on", live_supply(board));
}

/* Returns why the glass may still be lit, or NULL if it is dark. */
static const char *why_lit(struct emu_board *board)
{
	const char *why = NULL;
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (emu_chip_driven(chip))
			return "while the display was enabled";
		if (emu_chip_blanking(chip))
			why = "before the outputs had followed the disable";
	}

	return why;
}

static void check_clock_off(struct emu_board *board)
{
	const char *why = why_lit(board);
	struct emu_chip *chip;

	check_lit_drop(board);
	board->clock_may_lag = false;
	if (!why)
		return;

	emu_violation(board, EMU_CLOCK_STOPPED, "clock went off %s", why);
	/* The same mistake would also be recorded as no-clock, so mark that as done. */
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		if (emu_chip_driven(chip))
			__set_bit(EMU_NO_CLOCK, chip->state.standing);
}

/*
 * A host that cannot blank the glass may take both supplies away while the clock
 * runs, as that leaves no voltage on the glass. After a failed message it cannot
 * know whether the glass is lit, so it may use the same order.
 */
static void check_supply_off(struct emu_board *board, enum emu_rail rail)
{
	bool clocked = !board->set.external_clock || board->rails[EMU_CLOCK];
	const char *why = why_lit(board);

	if (board->set.lit_power_off && clocked) {
		board->dropped_lit = why && lone_supply(board);
		if (why || !bitmap_empty(board->unanswered, EMU_ADDRESSES))
			board->clock_may_lag = true;
	} else if (why) {
		emu_violation(board, EMU_SUPPLY_DROPPED, "%s went off %s", emu_rail_names[rail],
			      why);
	}
}

/* Call when @rail has switched, and before the chips lose their state over it. */
void emu_board_check_switch(struct emu_board *board, enum emu_rail rail, bool on)
{
	if (!(rail == EMU_CLOCK ? board->set.external_clock : board->set.supplies))
		return;

	if (on) {
		check_lit_drop(board);
		board->clock_may_lag = false;
	} else if (rail == EMU_CLOCK) {
		check_clock_off(board);
	} else {
		check_supply_off(board, rail);
	}
}

/* The 160-output parts put out their clock only while enabled (PCA85232 data sheet, 7.5.1). */
static bool master_stopped(const struct emu_board *board)
{
	const struct emu_chip *master = emu_clock_master(board);

	if (board->set.external_clock || !board->set.clock_master)
		return false;

	return !master || (master->part->commands == EMU_CONTROL_NIBBLES && !master->state.enabled);
}

static void judge_clock(struct emu_board *board, struct emu_chip *chip)
{
	const struct emu_settings *set = &board->set;
	unsigned long *standing = chip->state.standing;
	const struct emu_part *part = chip->part;
	bool driven = emu_chip_driven(chip);
	bool external = driven && set->external_clock;
	bool blanking = set->slow_slaves && chip->address != set->clock_master &&
			emu_chip_blanking(chip);
	bool in_range = set->clock_hz >= part->clock_min_hz && set->clock_hz <= part->clock_max_hz;

	if (begins(standing, EMU_NO_CLOCK, external && !board->rails[EMU_CLOCK]))
		emu_chip_violation(board, chip, EMU_NO_CLOCK, "enabled without a clock");
	if (begins(standing, EMU_CLOCK_RATE, external && !in_range))
		emu_chip_violation(board, chip, EMU_CLOCK_RATE, "the %s is not specified for %u Hz",
				   part->name, set->clock_hz);
	if (begins(standing, EMU_CLOCK_MASTER, (driven || blanking) && master_stopped(board)))
		emu_chip_violation(board, chip, EMU_CLOCK_MASTER,
				   "lit while the clock master at 0x%02x is disabled",
				   set->clock_master);
}

/*
 * Nothing is wired to the clock pins of the other families. Their VLCD must not be on without
 * VDD even for a moment (PCF8553 data sheet, 9.1 and 9.2; BU9796A's, page 4; HT1621's,
 * page 12).
 */
static void judge_single(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	if (begins(s->standing, EMU_NO_CLOCK,
		   emu_chip_driven(chip) && (s->external_clock || s->stopped)))
		emu_chip_violation(board, chip, EMU_NO_CLOCK, "enabled with its oscillator off");
	if (begins(s->standing, EMU_SUPPLY_ORDER,
		   board->set.supplies && board->rails[EMU_VLCD] && !board->rails[EMU_VDD]))
		emu_chip_violation(board, chip, EMU_SUPPLY_ORDER, "vlcd is on without vdd");
}

/* An input may be at most 0.3 V above VDD (HT1621 data sheet, page 5). */
static void judge_inputs(struct emu_board *board, struct emu_chip *chip)
{
	bool unpowered = board->set.supplies && !board->rails[EMU_VDD];
	bool high = board->pins.driven & board->pins.levels;

	if (begins(board->standing, EMU_INPUT_UNPOWERED,
		   unpowered && high && !board->set.guarded_inputs && !chip->unplugged))
		emu_chip_violation(board, chip, EMU_INPUT_UNPOWERED,
				   "a line is driven high without vdd");
}

void emu_board_judge(struct emu_board *board)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (begins(chip->state.standing, EMU_UNDEFINED_SHOWN,
			   emu_chip_driven(chip) && emu_chip_shows_undefined(chip)))
			emu_chip_violation(board, chip, EMU_UNDEFINED_SHOWN,
					   "subaddress %u shows undefined RAM or settings",
					   chip->subaddress);
		if (chip->part->family == &emu_cascading)
			judge_clock(board, chip);
		else
			judge_single(board, chip);
		if (chip->address == EMU_ON_PINS)
			judge_inputs(board, chip);
	}
}
