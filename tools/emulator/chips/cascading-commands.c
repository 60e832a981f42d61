// SPDX-License-Identifier: GPL-2.0
/* The command decoder of the PCA85162's family. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "emulator.h"

/* The outputs change on clock edges, so a disable takes this long to be sure. */
#define BLANKING_FRAMES	2

static void set_mode(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	u32 frame_mhz = emu_chip_frame_mhz(board, chip);
	struct emu_state *s = &chip->state;
	u64 blanking_ns = 0;

	if (frame_mhz)
		blanking_ns = div_u64(BLANKING_FRAMES * 1000ULL * NSEC_PER_SEC, frame_mhz);

	emu_chip_enable(board, chip, byte & BIT(3), blanking_ns);
	s->half_bias = byte & BIT(2);
	s->backplanes = (byte & 3) ?: 4;
}

/* Whether any chip that hears the same commands as @chip has this column */
static bool column_exists(struct emu_board *board, const struct emu_chip *chip, u8 column)
{
	struct emu_chip *other;

	for (other = board->chips; other < emu_chips_end(board); other++)
		if (other->address == chip->address &&
		    column < emu_part_columns(other->part, &board->set))
			return true;

	return false;
}

/* No document says what a pointer beyond the RAM does. */
static void load_far_pointer(struct emu_board *board, struct emu_chip *chip, u8 value)
{
	u8 columns = emu_part_columns(chip->part, &board->set);
	struct emu_state *s = &chip->state;

	s->far_pointer = column_exists(board, chip, value);
	if (!s->far_pointer)
		emu_chip_violation(board, chip, EMU_POINTER_RANGE, "pointer %u with %u columns",
				   value, columns);

	switch (board->set.far_pointer) {
	case EMU_FAR_UNDEFINED:
		s->pointer = emu_draw(board, columns);
		s->undefined_regs |= EMU_REG_POINTER;
		break;
	case EMU_FAR_IGNORED:
		break;
	case EMU_FAR_WRAPS:
		s->pointer = value % columns;
		break;
	case EMU_FAR_LAST:
		s->pointer = columns - 1;
		break;
	}
}

static void load_pointer(struct emu_board *board, struct emu_chip *chip, u8 value, u8 nibbles)
{
	struct emu_state *s = &chip->state;

	if (s->in_run)
		s->nibbles = 0;
	s->nibbles |= nibbles;
	s->in_run = false;
	s->overflowed = false;
	s->wrapped = false;
	s->advance_due = false;

	if (value >= emu_part_columns(chip->part, &board->set)) {
		load_far_pointer(board, chip, value);
		return;
	}

	s->far_pointer = false;
	s->pointer = value;
	if (s->nibbles == EMU_NIBBLES_BOTH)
		s->undefined_regs &= ~EMU_REG_POINTER;
}

/* Device-select, bank-select and blink-select differ between the framings only in bit 7. */
static bool select_command(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	if (code >= 0x60 && code < 0x60 + emu_part_subaddresses(chip->part, &board->set)) {
		s->counter = code - 0x60;
		s->counter_disputed = false;
		s->advance_due = false;
		s->undefined_regs &= ~EMU_REG_COUNTER;
	} else if ((code & 0x7c) == 0x78) {
		s->input_bank = code & BIT(1);
		s->output_bank = code & BIT(0);
		s->undefined_regs &= ~EMU_REG_BANK;
	} else if ((code & 0x78) == 0x70) {
		s->alternate = code & BIT(2);
		s->blink = code & 3;
		s->undefined_regs &= ~EMU_REG_BLINK;
	} else {
		return false;
	}

	return true;
}

static bool continuation_command(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	/* Bit 5 belongs to the pointer only where there are columns for it to name. */
	if (code < (column_exists(board, chip, 0x20) ? 0x40 : 0x20))
		load_pointer(board, chip, code, EMU_NIBBLES_BOTH);
	else if ((code & 0x60) == 0x40)
		set_mode(board, chip, code);
	else
		return select_command(board, chip, code);

	return true;
}

static void set_prescaler(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	if (chip->part->relative)
		emu_chip_violation(board, chip, EMU_UNKNOWN_PRESCALER,
				   "the effect of 0x%02x on the %s is unknown", code,
				   chip->part->name);
	else
		chip->state.prescaler = code & 7;
}

static bool control_command(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	bool nibbles = chip->part->commands == EMU_CONTROL_NIBBLES;
	struct emu_state *s = &chip->state;

	if (!nibbles && code < 0x80)
		load_pointer(board, chip, code, EMU_NIBBLES_BOTH);
	else if ((code & 0xf0) == 0x00)
		load_pointer(board, chip, code << 4 | (s->pointer & 0x0f), EMU_NIBBLE_HIGH);
	else if ((code & 0xf0) == 0x40)
		load_pointer(board, chip, (s->pointer & 0xf0) | (code & 0x0f), EMU_NIBBLE_LOW);
	else if ((code & 0xf0) == 0xc0)
		set_mode(board, chip, code);
	else if (nibbles && (code & 0xf8) == 0xe8)
		set_prescaler(board, chip, code);
	else
		return code >= 0x80 && select_command(board, chip, code & 0x7f);

	return true;
}

void emu_chip_command(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	bool continuation = chip->part->commands == EMU_CONTINUATION;
	u8 code = continuation ? byte & 0x7f : byte;
	bool known;

	if (continuation)
		known = continuation_command(board, chip, code);
	else
		known = control_command(board, chip, code);

	if (chip->part->relative && (code & 0xf0) == (continuation ? 0x50 : 0xd0))
		emu_chip_violation(board, chip, EMU_MODE_BIT4, "mode-set 0x%02x has bit 4 set",
				   byte);
	else if (!known)
		emu_chip_violation(board, chip, EMU_UNKNOWN_OPCODE, "the %s has no command 0x%02x",
				   chip->part->name, byte);
}
