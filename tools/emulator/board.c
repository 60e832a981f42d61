// SPDX-License-Identifier: GPL-2.0
/* What the chips share: power, the clock and the glass, and the rules for their order. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emulator.h"

#define RESET_NS	NSEC_PER_MSEC
/* Two regulators cannot switch at one instant; this much still counts as together. */
#define TOGETHER_NS	(100 * NSEC_PER_MSEC)

const char *const emu_rail_names[EMU_RAILS] = { "vdd", "vlcd", "clock" };

/* Only power that the host switched on has a @settle_ns: it cannot know of any other. */
static void apply_power(struct emu_board *board, u64 settle_ns)
{
	bool on = !board->faults.cut && (!board->set.supplies || board->rails[EMU_VDD]);
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (on && !chip->state.powered)
			emu_chip_power_on(board, chip, settle_ns);
		else if (!on && chip->state.powered)
			emu_chip_power_off(chip);
	}
}

static struct emu_chip *find_chip(struct emu_board *board, u8 address, u8 subaddress)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		if (chip->address == address && chip->subaddress == subaddress)
			return chip;

	return NULL;
}

int emu_board_add(struct emu_board *board, const struct emu_part *part, u8 address,
		  u8 subaddress, bool no_ack)
{
	struct emu_chip *chip;

	if ((address & ~1) != part->address || subaddress >= part->subaddresses)
		return -EINVAL;
	/* Only the PCA85232 has a separate pin for its acknowledge. */
	if (no_ack && part->commands != EMU_CONTROL_NIBBLES)
		return -EINVAL;
	if (board->num_chips == EMU_MAX_CHIPS || find_chip(board, address, subaddress))
		return -EINVAL;

	chip = &board->chips[board->num_chips++];
	memset(chip, 0, sizeof(*chip));
	chip->part = part;
	chip->address = address;
	chip->subaddress = subaddress;
	chip->no_ack = no_ack;
	emu_chip_power_off(chip);
	emu_board_settle(board);

	return 0;
}

int emu_board_remove(struct emu_board *board, u8 address, u8 subaddress)
{
	struct emu_chip *chip = find_chip(board, address, subaddress);

	if (!chip)
		return -EINVAL;

	board->num_chips--;
	memmove(chip, chip + 1, (emu_chips_end(board) - chip) * sizeof(*chip));
	emu_board_settle(board);

	return 0;
}

/* A lasting violation is recorded once, when it begins. */
static bool begins(unsigned long *standing, enum emu_violation kind, bool holds)
{
	bool held = test_bit(kind, standing);

	__assign_bit(kind, standing, holds);
	return holds && !held;
}

static bool lone_supply(const struct emu_board *board)
{
	return board->set.supplies && !board->rails[EMU_VDD] != !board->rails[EMU_VLCD];
}

/* No timer watches the supplies: this runs before each event and each report. */
void emu_board_check_supplies(struct emu_board *board, bool in_use)
{
	if (!lone_supply(board)) {
		__clear_bit(EMU_LONE_SUPPLY, &board->standing);
		return;
	}

	if ((in_use || ktime_get_ns() - board->lone_since_ns > TOGETHER_NS) &&
	    begins(&board->standing, EMU_LONE_SUPPLY, true))
		emu_violation(board, EMU_LONE_SUPPLY, "only %s is on",
			      emu_rail_names[board->rails[EMU_VDD] ? EMU_VDD : EMU_VLCD]);
}

static bool master_enabled(struct emu_board *board)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		if (chip->address == board->set.clock_master && chip->state.enabled)
			return true;

	return false;
}

static void judge_clock(struct emu_board *board, struct emu_chip *chip)
{
	const struct emu_settings *set = &board->set;
	unsigned long *standing = &chip->state.standing;
	const struct emu_part *part = chip->part;
	bool driven = emu_chip_driven(chip);
	bool external = driven && set->external_clock;
	bool slave = driven && !set->external_clock && set->clock_master &&
		     part->commands == EMU_CONTROL_NIBBLES;
	bool in_range = set->clock_hz >= part->clock_min_hz && set->clock_hz <= part->clock_max_hz;

	if (begins(standing, EMU_NO_CLOCK, external && !board->rails[EMU_CLOCK]))
		emu_violation(board, EMU_NO_CLOCK, "0x%02x: enabled without a clock",
			      chip->address);
	if (begins(standing, EMU_CLOCK_RATE, external && !in_range))
		emu_violation(board, EMU_CLOCK_RATE, "0x%02x: the %s is not specified for %u Hz",
			      chip->address, part->name, set->clock_hz);
	if (begins(standing, EMU_CLOCK_MASTER, slave && !master_enabled(board)))
		emu_violation(board, EMU_CLOCK_MASTER,
			      "0x%02x: enabled while the clock master at 0x%02x is not",
			      chip->address, set->clock_master);
}

void emu_board_judge(struct emu_board *board)
{
	bool supplied = !board->set.supplies || (board->rails[EMU_VDD] && board->rails[EMU_VLCD]);
	bool clocked = board->set.external_clock && board->rails[EMU_CLOCK];
	struct emu_chip *chip;

	if (begins(&board->standing, EMU_CLOCK_UNPOWERED, clocked && !supplied))
		emu_violation(board, EMU_CLOCK_UNPOWERED, "the clock runs without both supplies");

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (begins(&chip->state.standing, EMU_UNDEFINED_SHOWN,
			   emu_chip_driven(chip) && emu_chip_shows_undefined(chip)))
			emu_violation(board, EMU_UNDEFINED_SHOWN,
				      "0x%02x: subaddress %u shows undefined RAM or settings",
				      chip->address, chip->subaddress);
		judge_clock(board, chip);
	}
}

/* Returns whether the steady picture has changed since the last look. */
bool emu_board_look(struct emu_board *board)
{
	u8 picture[EMU_MAX_OUTPUTS];
	struct emu_chip *chip;
	bool changed = false;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		emu_chip_picture(board, chip, false, picture);
		if (memcmp(chip->steady, picture, chip->part->outputs)) {
			memcpy(chip->steady, picture, chip->part->outputs);
			changed = true;
		}
	}

	return changed;
}

void emu_board_record_picture(struct emu_board *board)
{
	char text[EMU_MAX_OUTPUTS + 1];
	struct emu_chip *chip;

	if (!board->set.history)
		return;

	emu_journal_begin(&board->log);
	emu_journal_add(&board->log, "picture");
	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		emu_nibbles(text, chip->steady, chip->part->outputs);
		emu_journal_add(&board->log, " 0x%02x:%u:%s", chip->address, chip->subaddress,
				text);
	}
	emu_journal_end(&board->log);
}

/* Draws the consequences of any change that is not a message. */
void emu_board_settle(struct emu_board *board)
{
	apply_power(board, 0);
	emu_board_check_supplies(board, false);
	emu_board_judge(board);
	if (emu_board_look(board))
		emu_board_record_picture(board);
}

static void check_drop(struct emu_board *board, enum emu_rail rail)
{
	bool clock = rail == EMU_CLOCK;
	struct emu_chip *chip;
	bool driven = false;

	if (!(clock ? board->set.external_clock : board->set.supplies))
		return;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (!emu_chip_driven(chip))
			continue;
		driven = true;
		/* One mistake, one record. */
		if (clock)
			__set_bit(EMU_NO_CLOCK, &chip->state.standing);
	}

	if (driven)
		emu_violation(board, clock ? EMU_CLOCK_STOPPED : EMU_SUPPLY_DROPPED,
			      "%s went off while the display was enabled", emu_rail_names[rail]);
}

void emu_board_switch(struct emu_board *board, enum emu_rail rail, u8 holder, bool on)
{
	u8 holders = on ? board->rails[rail] | holder : board->rails[rail] & ~holder;
	bool changes = !holders != !board->rails[rail];

	emu_board_check_supplies(board, false);
	board->rails[rail] = holders;
	if (!changes)
		return;

	emu_log(board, "%s-%s", emu_rail_names[rail], on ? "on" : "off");
	if (rail != EMU_CLOCK)
		board->lone_since_ns = ktime_get_ns();
	if (!on)
		check_drop(board, rail);
	apply_power(board, RESET_NS);
	emu_board_settle(board);
}

void emu_board_cut(struct emu_board *board, bool cut)
{
	if (cut == board->faults.cut)
		return;

	board->faults.cut = cut;
	board->count.faults += cut;
	emu_log(board, "power-%s", cut ? "cut" : "restored");
	emu_board_settle(board);
}

void emu_board_brownout(struct emu_board *board)
{
	struct emu_chip *chip;

	board->count.faults++;
	emu_log(board, "brownout");
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_chip_power_off(chip);
	emu_board_settle(board);
}

void emu_board_suspend(struct emu_board *board, bool suspended)
{
	board->suspended = suspended;
	emu_log(board, "%s", suspended ? "suspend" : "resume");
}
