// SPDX-License-Identifier: GPL-2.0
/* Where a data byte goes in a chip of the PCA85162's family, and whether it is acknowledged. */

#include <linux/kernel.h>

#include "emulator.h"

/*
 * Whether the bits past the last column reach the next chip. In the note they
 * always do (4.3). The data sheets that deny it are those that give a narrower RAM
 * than the note, so the setting wide_ram decides both.
 */
static bool carries(const struct emu_board *board, const struct emu_chip *chip)
{
	return chip->part->runs_on || board->set.wide_ram;
}

/* Returns whether it is undefined where the byte goes. */
static bool check_registers(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;
	u8 undefined = s->undefined_regs & ~EMU_REG_BLINK;

	if (!emu_banked(s))
		undefined &= ~EMU_REG_BANK;

	if (undefined & EMU_REG_MODE)
		emu_chip_violation(board, chip, EMU_DATA_BEFORE_MODE, "data before any mode-set");
	else if (undefined & (EMU_REG_COUNTER | EMU_REG_BANK))
		emu_chip_violation(board, chip, EMU_UNDEFINED_REGISTER, "data before any %s-select",
				   undefined & EMU_REG_COUNTER ? "device" : "bank");

	return undefined;
}

static void check_run(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	if (s->nibbles != EMU_NIBBLES_BOTH)
		emu_chip_violation(board, chip, EMU_NO_POINTER,
				   "data without a whole pointer load in its message");

	if (s->overflowed) {
		/* In a mixed cascade, the chip that the data leaves decides whether it may. */
		if (s->left_own && (!chip->part->runs_on || s->wrapped))
			emu_chip_violation(board, chip, EMU_RUN_ON,
					   "data goes on after the last column%s",
					   s->wrapped ? " of the top subaddress" : "");
		else if (carries(board, chip) && !s->wrapped)
			s->counter_disputed = false;
	} else if (s->counter_disputed) {
		emu_chip_violation(board, chip, EMU_NO_SELECT,
				   "no device-select since a last column was written");
	} else if (s->far_pointer && s->counter == chip->subaddress) {
		emu_chip_violation(board, chip, EMU_POINTER_RANGE,
				   "data for subaddress %u after a pointer beyond its RAM",
				   chip->subaddress);
	}
}

/* If the setting wrap is 0, the counter stops one past the top subaddress, selecting no chip. */
static u8 next_subaddress(const struct emu_board *board, const struct emu_chip *chip)
{
	unsigned int subaddresses = emu_part_subaddresses(chip->part, &board->set);
	unsigned int next = chip->state.counter + 1;

	if (next == subaddresses && board->set.wrap)
		return 0;

	return min(next, subaddresses);
}

static void overflow(struct emu_board *board, struct emu_chip *chip, bool spilled)
{
	bool certain = carries(board, chip) && spilled;
	struct emu_state *s = &chip->state;

	s->overflowed = true;
	s->left_own = s->counter == chip->subaddress;
	s->wrapped = s->counter + 1 >= emu_part_subaddresses(chip->part, &board->set);
	s->counter_disputed = !certain || s->wrapped;

	if (certain || board->set.advance)
		s->counter = next_subaddress(board, chip);
	else
		s->advance_due = carries(board, chip);
}

static void store(struct emu_state *s, unsigned int column, unsigned int row, bool on,
		  bool undefined)
{
	s->ram[column] = (s->ram[column] & ~BIT(row)) | on << row;
	s->undefined[column] = (s->undefined[column] & ~BIT(row)) | undefined << row;
}

/* Where one byte falls, as one chip sees it */
struct landing {
	bool mine;	/* it starts in this chip */
	bool next;	/* this chip follows the one that it starts in */
	bool fills;	/* it reaches the last column */
	bool spills;	/* ... and has bits left over */
	bool ran_on;	/* an earlier byte of the run reached the last column */
};

static bool acknowledges(const struct emu_board *board, const struct emu_chip *chip,
			 const struct landing *at)
{
	bool disputed = !carries(board, chip) && (at->spills || at->ran_on);

	if (disputed && board->set.spill_ack == EMU_SPILL_ACK_NEVER)
		return false;
	/* The counter moves on before the acknowledge, which is the next chip's to give (4.3). */
	if (at->fills && board->set.refuse_last)
		return at->next;
	if (!at->spills)
		return at->mine;

	return at->next || (at->mine && disputed && board->set.spill_ack == EMU_SPILL_ACK_ALWAYS);
}

/* Returns the acknowledge. A byte is stored as it arrives, so a refused one is stored too. */
bool emu_chip_data(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	unsigned int columns = emu_part_columns(chip->part, &board->set);
	bool takes_spill = carries(board, chip) || board->set.spill_store;
	struct emu_state *s = &chip->state;
	unsigned int first_row = emu_banked(s) && s->input_bank ? 2 : 0;
	/* The RAM may have become narrower since the pointer was loaded. */
	unsigned int start = s->pointer % columns;
	unsigned int end = start + DIV_ROUND_UP(8, s->backplanes);
	struct landing at;
	bool undefined;
	unsigned int i;

	undefined = check_registers(board, chip);
	check_run(board, chip);
	s->in_run = true;
	s->written = true;
	if (s->advance_due)
		s->counter = next_subaddress(board, chip);
	s->advance_due = false;

	at.mine = s->counter == chip->subaddress;
	at.next = next_subaddress(board, chip) == chip->subaddress;
	at.fills = end >= columns;
	at.spills = end > columns;
	at.ran_on = s->overflowed && board->set.advance;

	for (i = 0; i < 8; i++) {
		unsigned int column = start + i / s->backplanes;
		unsigned int row = first_row + i % s->backplanes;
		bool on = byte & (0x80 >> i);

		if (column >= columns) {
			if (at.next && takes_spill)
				store(s, column - columns, row, on, undefined);
		} else if (at.mine && (takes_spill || !at.ran_on)) {
			store(s, column, row, on, undefined);
		}
	}

	s->pointer = end % columns;
	if (at.fills)
		overflow(board, chip, at.spills);

	return acknowledges(board, chip, &at);
}
