// SPDX-License-Identifier: GPL-2.0
/* What the chips share: power, the clock and the glass. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emulator.h"

const char *const emu_rail_names[EMU_RAILS] = { "vdd", "vlcd", "clock" };

static void apply_power(struct emu_board *board, bool by_host)
{
	bool supplied = !board->faults.cut && (!board->set.supplies || board->rails[EMU_VDD]);
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		bool on = supplied && !chip->unplugged;

		if (on == chip->state.powered)
			continue;

		if (chip->address == EMU_ON_PINS)
			board->pins.disturbed = !by_host;
		if (on)
			emu_chip_power_on(board, chip, by_host);
		else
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

	if (address < part->address || address >= part->address + part->addresses ||
	    subaddress >= emu_part_subaddresses(part, &board->set))
		return -EINVAL;
	/* Only the large chip-on-glass parts have a separate pin for their acknowledge. */
	if (no_ack && part->outputs < 80)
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

/* Cuts chips off from the bus, and with @unplugged from their supplies, or connects them again. */
int emu_board_silence(struct emu_board *board, u8 address, u8 subaddress, bool silent,
		      bool unplugged)
{
	struct emu_chip *chip;
	const char *event = "revive";
	int ret = -EINVAL;

	if (unplugged)
		event = "unplug";
	else if (silent)
		event = "silence";

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (chip->address != address ||
		    (subaddress != EMU_EVERY_SUBADDRESS && subaddress != chip->subaddress))
			continue;

		ret = 0;
		if (silent == chip->silent && unplugged == chip->unplugged)
			continue;

		chip->silent = silent;
		chip->unplugged = unplugged;
		chip->state.expect = EMU_NOT_ADDRESSED;
		chip->state.field = EMU_FIELD_IGNORED;
		if (chip->address == EMU_ON_PINS)
			board->pins.disturbed = true;
		board->count.faults += silent;
		emu_log(board, "%s 0x%02x %u", event, chip->address, chip->subaddress);
	}
	emu_board_settle(board);

	return ret;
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

/* Call after any change but a message: powers the chips, checks the rules, logs the picture. */
void emu_board_settle(struct emu_board *board)
{
	apply_power(board, false);
	emu_board_check_supplies(board, false);
	emu_board_judge(board);
	if (emu_board_look(board))
		emu_board_record_picture(board);
}

/* Logs a message or a frame, and lets the faults strike that have waited for its end. */
void emu_board_end_message(struct emu_board *board, const struct i2c_msg *msg, int result,
			   unsigned int clocked)
{
	struct emu_faults *faults = &board->faults;
	bool changed = emu_board_look(board);

	board->count.messages++;
	board->count.errors += !!result;
	emu_log_message(board, msg, result, clocked, changed);
	if (changed)
		emu_board_record_picture(board);

	if (faults->cut_in && !--faults->cut_in)
		emu_board_cut(board, true);
	if (faults->brownout_in && !--faults->brownout_in)
		emu_board_brownout(board);
}

static void switch_one(struct emu_board *board, enum emu_rail rail, u8 holder, bool on)
{
	u8 holders = on ? board->rails[rail] | holder : board->rails[rail] & ~holder;
	bool changes = !holders != !board->rails[rail];

	emu_board_check_supplies(board, false);
	board->rails[rail] = holders;
	if (!changes)
		return;

	emu_log(board, "%s-%s", emu_rail_names[rail], on ? "on" : "off");
	if (rail != EMU_CLOCK)
		board->switched_ns = ktime_get_ns();
	if (rail == EMU_VDD && on)
		bitmap_zero(board->unanswered, EMU_ADDRESSES);
	emu_board_check_switch(board, rail, on);
	apply_power(board, true);
	emu_board_settle(board);
}

/*
 * A supply that follows the other one switches with it. They really do so at one
 * instant, so use the order that breaks no rule: VDD comes on first and goes off last.
 */
void emu_board_switch(struct emu_board *board, enum emu_rail rail, u8 holder, bool on)
{
	enum emu_rail other = emu_other_supply(rail);
	bool feeds = rail != EMU_CLOCK && board->follows[other];
	bool live = on || board->rails[rail] & ~holder;
	bool other_first = live == (other == EMU_VDD);

	if (feeds && other_first)
		switch_one(board, other, EMU_BY_FEEDER, live);
	switch_one(board, rail, holder, on);
	if (feeds && !other_first)
		switch_one(board, other, EMU_BY_FEEDER, live);
}

void emu_board_follow(struct emu_board *board, enum emu_rail rail, bool follows)
{
	board->follows[rail] = follows;
	switch_one(board, rail, EMU_BY_FEEDER, follows && board->rails[emu_other_supply(rail)]);
}

/* Pin RST, of the chip that the setting reset_pin names */
void emu_board_rst(struct emu_board *board, bool low)
{
	struct emu_chip *chip = find_chip(board, board->set.reset_pin, 0);

	if (low == board->rst_low)
		return;

	board->rst_low = low;
	if (low)
		board->rst_fell_ns = ktime_get_ns();
	emu_log(board, "rst-%s", low ? "low" : "high");
	if (chip && chip->state.powered && chip->part->family->rst)
		chip->part->family->rst(board, chip);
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
