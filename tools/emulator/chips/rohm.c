// SPDX-License-Identifier: GPL-2.0
/*
 * ROHM's dialect. Pages are those of the BU9796A's data sheet, revision 4. The
 * BU9792 has no public sheet: it follows those of its copies, the AiP31620E and
 * GNV1792S, and the BU9795A's for the pointer's sixth bit.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "emulator.h"

#define CONTINUE	BIT(7)
#define POINTER_BIT5	BIT(5)
/* The highest ADSET that the sheets of the 36-output copies allow (5.7.2) */
#define SHORT_ADSET_MAX	0x13
/* The oscillator may run at 56/80 of its nominal rate (page 5). */
#define SLOWEST_PERCENT	70

#define REGISTERS	(EMU_REG_MODE | EMU_REG_POINTER | EMU_REG_BLINK | EMU_REG_DRIVE | \
			 EMU_REG_CLOCK | EMU_REG_PIXELS)

/* The outputs stop one frame after Display OFF (page 14). */
static u64 blanking_ns(const struct emu_state *s)
{
	return div_u64(100ULL * NSEC_PER_SEC, SLOWEST_PERCENT * s->frame_hz);
}

static void display_control(struct emu_state *s, u8 code)
{
	/* Page 13 has 50 Hz for the last, but pages 5 and 14 have 53, which fits the divider. */
	static const u8 frame_hz[] = { 80, 71, 64, 53 };
	static const u8 percent[] = { 50, 67, 100, 180 };

	s->frame_hz = frame_hz[code >> 3 & 3];
	s->frame_inversion = code & BIT(2);
	s->drive_percent = percent[code & 3];
	s->undefined_regs &= ~EMU_REG_DRIVE;
}

/* The RAM stays as it is (page 12). */
static void reset_registers(struct emu_state *s)
{
	display_control(s, 0x02);
	s->half_bias = false;
	s->blink = 0;
	s->pixels = EMU_PIXELS_RAM;
	s->external_clock = false;
	s->pointer = 0;
	s->pointer_high = 0;
	s->undefined_regs = 0;
	s->needs_reset = false;
}

static void rohm_power_on(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	s->deaf = board->set.first_nak;
	reset_registers(s);
	if (board->set.power_on_reset)
		return;

	display_control(s, emu_draw(board, 32));
	s->enabled = emu_draw(board, 2);
	s->half_bias = emu_draw(board, 2);
	s->blink = emu_draw(board, 4);
	s->pixels = emu_draw(board, 3);
	s->external_clock = emu_draw(board, 2);
	s->pointer = emu_draw(board, chip->part->outputs);
	if (chip->part->outputs > POINTER_BIT5)
		s->pointer_high = emu_draw(board, 2) * POINTER_BIT5;
	s->undefined_regs = REGISTERS;
	s->needs_reset = true;
}

static void address_set(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	s->pointer = s->pointer_high | code;
	if (s->pointer >= chip->part->outputs ||
	    (board->set.short_pointer && code > SHORT_ADSET_MAX)) {
		emu_chip_violation(board, chip, EMU_POINTER_RANGE, "ADSET to 0x%02x", s->pointer);
		s->pointer = 0;
	}

	if (chip->part->outputs > POINTER_BIT5 && s->undefined_regs & EMU_REG_CLOCK)
		s->undefined_regs |= EMU_REG_POINTER;
	else
		s->undefined_regs &= ~EMU_REG_POINTER;
}

static void ic_set(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	/* A reset overrides the command's other bits (BU9795A, under ICSET). */
	if (code & BIT(1)) {
		emu_chip_enable(board, chip, false, blanking_ns(s));
		reset_registers(s);
		return;
	}

	/* The sixth bit waits for the next ADSET, and stays for those after it. */
	if (chip->part->outputs > POINTER_BIT5)
		s->pointer_high = code & BIT(2) ? POINTER_BIT5 : 0;
	s->external_clock = code & BIT(0);
	s->undefined_regs &= ~EMU_REG_CLOCK;
}

static void decode(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	switch (code) {
	case 0x00 ... 0x1f:
		address_set(board, chip, code);
		break;
	case 0x20 ... 0x3f:
		display_control(s, code);
		break;
	case 0x40 ... 0x5f:
		emu_chip_enable(board, chip, code & BIT(3), blanking_ns(s));
		s->half_bias = code & BIT(2);
		break;
	case 0x68 ... 0x6f:
		ic_set(board, chip, code);
		break;
	case 0x70 ... 0x77:
		emu_blink_slowest_first(s, code & 3);
		break;
	case 0x7c ... 0x7f:
		if (code & BIT(0))
			s->pixels = EMU_PIXELS_OFF;
		else if (code & BIT(1))
			s->pixels = EMU_PIXELS_ON;
		else
			s->pixels = EMU_PIXELS_RAM;
		s->undefined_regs &= ~EMU_REG_PIXELS;
		break;
	default:
		emu_chip_violation(board, chip, EMU_UNKNOWN_OPCODE, "the %s has no command 0x%02x",
				   chip->part->name, code);
	}
}

/* Four bits go to one output, the first of them to COM0 (page 10). */
static void store(struct emu_board *board, struct emu_chip *chip, u8 bits)
{
	/* Only the BU9796A's sheet says that the pointer wraps. */
	bool wraps = board->set.pointer_wraps || !chip->part->relative;
	struct emu_state *s = &chip->state;
	bool undefined = s->undefined_regs & EMU_REG_POINTER;
	unsigned int row;

	if (s->pointer == chip->part->outputs) {
		emu_chip_violation(board, chip, EMU_RUN_ON, "data goes on after the last output");
		return;
	}
	if (undefined)
		emu_chip_violation(board, chip, EMU_UNDEFINED_REGISTER,
				   "data at an undefined address");

	s->ram[s->pointer] = 0;
	for (row = 0; row < 4; row++)
		s->ram[s->pointer] |= (bits >> (3 - row) & 1) << row;
	s->undefined[s->pointer] = undefined ? 0xf : 0;
	s->written = true;

	if (++s->pointer == chip->part->outputs && wraps)
		s->pointer = 0;
}

static bool rohm_address(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;

	/* Page 19 starts the chip up with a STOP, so the end of any transfer wakes it. */
	s->waking = true;
	if (s->deaf || byte != chip->address << 1)
		return false;

	s->expect = EMU_COMMAND_WITH_C;
	return true;
}

static bool rohm_write(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;

	if (s->expect == EMU_DATA) {
		store(board, chip, byte >> 4);
		store(board, chip, byte & 0xf);
		return true;
	}

	decode(board, chip, byte & ~CONTINUE);
	emu_chip_check_reset(board, chip);
	if (!(byte & CONTINUE))
		s->expect = EMU_DATA;

	return true;
}

const struct emu_family emu_rohm = {
	.settle_us = 100,
	.vlcd_from_vdd = true,
	.power_on = rohm_power_on,
	.address = rohm_address,
	.write = rohm_write,
};
