// SPDX-License-Identifier: GPL-2.0
/*
 * NXP's parts with registers. Sections are those of the PCF8553's data sheet,
 * revision 5. The others differ in their outputs and frame rates.
 */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emulator.h"

enum { SOFTWARE_RESET, DEVICE_CTRL, DISPLAY_CTRL_1, DISPLAY_CTRL_2, FIRST_DATA };

#define RESET_CODE	0x2c
#define RESET_PULSE_NS	(10 * NSEC_PER_USEC)

static unsigned int row_bytes(const struct emu_part *part)
{
	return DIV_ROUND_UP(part->outputs, 8);
}

static unsigned int register_count(const struct emu_part *part)
{
	return FIRST_DATA + 4 * row_bytes(part);
}

/* The bits of a control register that have a meaning (table 4) */
static u8 known_bits(const struct emu_part *part, unsigned int reg)
{
	if (reg == DEVICE_CTRL)
		return part->fast_frames ? 0x1f : 0x0f;

	return reg == DISPLAY_CTRL_1 ? 0x1f : 0x07;
}

/* Tables 5 to 7. The caller sees to the enable bit. */
static void load_control(struct emu_chip *chip, unsigned int reg, u8 value)
{
	struct emu_state *s = &chip->state;

	value &= known_bits(chip->part, reg);
	s->control[reg] = value;

	if (reg == DEVICE_CTRL) {
		s->frame_hz = 32 * (1 + (value >> 2));
		s->external_clock = value & BIT(1);
		s->clock_out = value & BIT(0);
		s->undefined_regs &= ~EMU_REG_CLOCK;
	} else if (reg == DISPLAY_CTRL_1) {
		s->boost = value & BIT(4);
		s->backplanes = 4 - (value >> 2 & 3);
		s->half_bias = value & BIT(1);
	} else {
		emu_blink_slowest_first(s, value >> 1);
		s->frame_inversion = value & BIT(0);
	}
}

/* Every kind of reset also clears the display registers (7.3.2 to 7.3.4). */
static void reset_registers(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	load_control(chip, DEVICE_CTRL, 0x04);
	load_control(chip, DISPLAY_CTRL_1, 0);
	load_control(chip, DISPLAY_CTRL_2, 0);
	memset(s->ram, 0, sizeof(s->ram));
	memset(s->undefined, 0, sizeof(s->undefined));
	s->pointer = 0;
	s->undefined_regs = 0;
	s->needs_reset = false;
	s->device_ctrl_set = false;
}

static void scramble(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;
	unsigned int i;

	for (i = DEVICE_CTRL; i < FIRST_DATA; i++)
		load_control(chip, i, emu_draw(board, 256));
	for (i = 0; i < chip->part->outputs; i++)
		s->ram[i] = emu_draw(board, 16);
	memset(s->undefined, 0xf, chip->part->outputs);
	s->enabled = s->control[DISPLAY_CTRL_1] & BIT(0);
	s->pointer = emu_draw(board, register_count(chip->part));
	s->undefined_regs = EMU_REG_MODE | EMU_REG_POINTER | EMU_REG_BLINK | EMU_REG_CLOCK;
	s->mode_set = false;
	s->written = false;
	s->needs_reset = true;
}

static bool in_reset(const struct emu_board *board, const struct emu_chip *chip)
{
	return board->rst_low && chip->address == board->set.reset_pin;
}

static void registers_power_on(struct emu_board *board, struct emu_chip *chip)
{
	chip->state.deaf = board->set.first_nak;
	if (board->set.power_on_reset || in_reset(board, chip))
		reset_registers(chip);
	else
		scramble(board, chip);
}

/* A pulse counts from the moment at which the chip has power (figure 4). */
static void registers_rst(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	if (board->rst_low) {
		emu_chip_enable(board, chip, false, 0);
		reset_registers(chip);
		s->expect = EMU_NOT_ADDRESSED;
	} else if (ktime_get_ns() - max(board->rst_fell_ns, s->powered_ns) < RESET_PULSE_NS) {
		emu_chip_violation(board, chip, EMU_RESET_PULSE, "RST was low for less than 10 us");
		scramble(board, chip);
	}
}

static bool registers_address(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;

	if (byte >> 1 != chip->address)
		return false;

	if (in_reset(board, chip)) {
		emu_chip_violation(board, chip, EMU_TOO_EARLY, "addressed while RST is low");
		return false;
	}

	/* The first access may go unacknowledged (15.2). */
	s->waking = true;
	if (s->deaf)
		return false;

	s->expect = byte & 1 ? EMU_READ : EMU_POINTER;
	return true;
}

static void write_reset(struct emu_board *board, struct emu_chip *chip, u8 value)
{
	if (value == RESET_CODE && chip->part->reset_disputed && !board->set.soft_reset) {
		/* The host has done what it can. */
		chip->state.needs_reset = false;
	} else if (value == RESET_CODE) {
		emu_chip_enable(board, chip, false, 0);
		/* This clears the pointer, so a further byte comes here again (7.3). */
		reset_registers(chip);
	} else if (value) {
		emu_chip_violation(board, chip, EMU_UNKNOWN_OPCODE,
				   "0x%02x written to Software_reset", value);
	}
}

static void write_control(struct emu_board *board, struct emu_chip *chip, u8 reg, u8 value)
{
	struct emu_state *s = &chip->state;

	if (value & ~known_bits(chip->part, reg))
		emu_chip_violation(board, chip, EMU_RESERVED_BITS, "0x%02x written to register %u",
				   value, reg);

	load_control(chip, reg, value);
	s->device_ctrl_set |= reg == DEVICE_CTRL;
	if (reg != DISPLAY_CTRL_1)
		return;

	if (value & BIT(0) && !s->device_ctrl_set)
		emu_chip_violation(board, chip, EMU_EARLY_ENABLE, "enabled before Device_ctrl");
	emu_chip_enable(board, chip, value & BIT(0), 0);
}

/* A register holds eight outputs of one backplane, the lowest in bit 0 (table 9). */
static void write_data(struct emu_chip *chip, unsigned int index, u8 value)
{
	unsigned int row = index / row_bytes(chip->part);
	unsigned int first = index % row_bytes(chip->part) * 8;
	struct emu_state *s = &chip->state;
	unsigned int i;

	for (i = 0; i < 8; i++) {
		s->ram[first + i] = (s->ram[first + i] & ~BIT(row)) | (value >> i & 1) << row;
		s->undefined[first + i] &= ~BIT(row);
	}
	s->written = true;
}

static void load_pointer(struct emu_board *board, struct emu_chip *chip, u8 value)
{
	struct emu_state *s = &chip->state;

	s->expect = EMU_DATA;
	s->pointer = min_t(unsigned int, value, register_count(chip->part));
	s->undefined_regs &= ~EMU_REG_POINTER;
	if (value >= register_count(chip->part))
		emu_chip_violation(board, chip, EMU_POINTER_RANGE, "the %s has no register 0x%02x",
				   chip->part->name, value);
}

/* Past the last register the PCF8553 ignores bytes (10.1.4.1). Of the others that is not known. */
static bool past_the_end(struct emu_board *board, struct emu_chip *chip)
{
	bool past = chip->state.pointer == register_count(chip->part);

	if (past && chip->part->relative)
		emu_chip_violation(board, chip, EMU_RUN_ON, "a byte after the last register");

	return past;
}

static bool registers_write(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;
	u8 reg = s->pointer;

	if (s->expect == EMU_POINTER) {
		load_pointer(board, chip, byte);
		return true;
	}
	if (past_the_end(board, chip))
		return true;

	s->pointer++;
	if (reg == SOFTWARE_RESET) {
		write_reset(board, chip, byte);
		return true;
	}

	emu_chip_check_reset(board, chip);
	if (reg < FIRST_DATA)
		write_control(board, chip, reg, byte);
	else
		write_data(chip, reg - FIRST_DATA, byte);

	return true;
}

static u8 read_data(const struct emu_board *board, const struct emu_chip *chip, unsigned int index)
{
	unsigned int row = index / row_bytes(chip->part);
	unsigned int first = index % row_bytes(chip->part) * 8;
	unsigned int i;
	u8 value = 0;

	for (i = 0; i < 8; i++) {
		if (first + i < chip->part->outputs || board->set.unused_bits == EMU_UNUSED_STORED)
			value |= (chip->state.ram[first + i] >> row & 1) << i;
		else if (board->set.unused_bits == EMU_UNUSED_ONES)
			value |= BIT(i);
	}

	return value;
}

static u8 registers_read(struct emu_board *board, struct emu_chip *chip)
{
	u8 unused = board->set.unused_bits == EMU_UNUSED_ONES ? 0xff : 0;
	struct emu_state *s = &chip->state;
	u8 reg = s->pointer;

	if (s->undefined_regs & EMU_REG_POINTER)
		emu_chip_violation(board, chip, EMU_UNDEFINED_REGISTER,
				   "a read at an undefined address");
	if (past_the_end(board, chip))
		return unused;

	s->pointer++;
	if (reg == SOFTWARE_RESET)
		return unused;

	return reg < FIRST_DATA ? s->control[reg] : read_data(board, chip, reg - FIRST_DATA);
}

const struct emu_family emu_registers = {
	.power_on = registers_power_on,
	.rst = registers_rst,
	.address = registers_address,
	.write = registers_write,
	.read = registers_read,
};
