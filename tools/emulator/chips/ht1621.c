// SPDX-License-Identifier: GPL-2.0
/*
 * Holtek's HT1621. Pages are those of its data sheet, revision 1.30. Pin RD is
 * left open, and nothing is wired to OSCI and OSCO.
 */

#include <linux/kernel.h>
#include <linux/stdarg.h>

#include "emulator.h"

/* Page 9 */
#define ID_BITS		3
#define ID_COMMAND	0x4
#define ID_WRITE	0x5
/* Pages 10 and 11. A command's last bit has no meaning. */
#define ADDRESS_BITS	6
#define DATA_BITS	4
#define COMMAND_BITS	9

/* Page 6. The sheet gives only typical values for these, which count as limits here. */
#define DATA_SETUP_NS	120
#define DATA_HOLD_NS	120
#define CS_SETUP_NS	100
#define CS_HOLD_NS	100
#define CS_HIGH_NS	250
/* Page 8. Each backplane has one period of this clock in a frame. */
#define LCD_CLOCK_HZ	256

/* An injected fault garbles a frame, and the host is not to blame for what the chip then reads. */
static __printf(4, 5) void frame_violation(struct emu_board *board, const struct emu_chip *chip,
					   enum emu_violation kind, const char *fmt, ...)
{
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	if (board->pins.disturbed)
		return;

	va_start(args, fmt);
	emu_chip_violation(board, chip, kind, "%pV", &text);
	va_end(args);
}

/* The other two sources of the clock are not fitted, so only the RC oscillator can run. */
static void update_clock(struct emu_state *s)
{
	s->stopped = !s->system_on || s->source != EMU_SOURCE_RC;
	s->frame_hz = LCD_CLOCK_HZ / s->backplanes;
}

static void ht1621_power_on(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	/* The column "Def." of pages 12 and 13 has no default for bias and backplanes. */
	s->half_bias = emu_draw(board, 2);
	s->backplanes = 2 + emu_draw(board, 3);
	s->undefined_regs = EMU_REG_DRIVE;

	/* The power-on reset may fail (page 13). */
	if (!board->set.power_on_reset) {
		s->enabled = emu_draw(board, 2);
		s->system_on = emu_draw(board, 2);
		s->source = emu_draw(board, 3);
		s->tone = emu_draw(board, 2);
		s->irq = emu_draw(board, 2);
		s->test_mode = emu_draw(board, 2);
		s->undefined_regs |= EMU_REG_MODE | EMU_REG_CLOCK | EMU_REG_SYSTEM | EMU_REG_TONE |
				     EMU_REG_IRQ | EMU_REG_TEST;
	}
	update_clock(s);
}

static void system_disable(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	/* It has no effect while the external clock is selected (page 8). */
	if (s->source == EMU_SOURCE_EXTERNAL)
		return;

	/* Page 7 has LCD OFF come first. */
	if (emu_chip_driven(chip))
		frame_violation(board, chip, EMU_CLOCK_STOPPED, "SYS DIS before LCD OFF");

	emu_chip_enable(board, chip, false, 0);
	s->system_on = false;
	s->undefined_regs &= ~EMU_REG_SYSTEM;
}

static void select_source(struct emu_state *s, enum emu_source source)
{
	s->source = source;
	s->undefined_regs &= ~EMU_REG_CLOCK;
}

/* Pages 12 and 13. @code is C8 to C1. */
static void decode(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	switch (code) {
	case 0x00:		/* SYS DIS */
		system_disable(board, chip);
		break;
	case 0x01:		/* SYS EN */
		s->system_on = true;
		s->undefined_regs &= ~EMU_REG_SYSTEM;
		break;
	case 0x02 ... 0x03:	/* LCD OFF, LCD ON */
		emu_chip_enable(board, chip, code & BIT(0), 0);
		break;
	case 0x08 ... 0x09:	/* TONE OFF, TONE ON */
		s->tone = code & BIT(0);
		s->undefined_regs &= ~EMU_REG_TONE;
		break;
	case 0x14 ... 0x17:	/* XTAL 32K */
		select_source(s, EMU_SOURCE_CRYSTAL);
		break;
	case 0x18 ... 0x1b:	/* RC 256K */
		select_source(s, EMU_SOURCE_RC);
		break;
	case 0x1c ... 0x1f:	/* EXT 256K */
		select_source(s, EMU_SOURCE_EXTERNAL);
		break;
	case 0x20 ... 0x2b:	/* BIAS 1/2, BIAS 1/3 */
		s->half_bias = !(code & BIT(0));
		s->backplanes = 2 + (code >> 2 & 3);
		s->undefined_regs &= ~EMU_REG_DRIVE;
		break;
	case 0x80 ... 0x9f:	/* IRQ DIS, IRQ EN */
		s->irq = code & BIT(3);
		s->undefined_regs &= ~EMU_REG_IRQ;
		break;
	case 0xe0:		/* TEST */
		frame_violation(board, chip, EMU_TEST_MODE, "the command TEST is not for users");
		s->test_mode = true;
		break;
	case 0xe3:		/* NORMAL */
		s->test_mode = false;
		s->undefined_regs &= ~EMU_REG_TEST;
		break;
	/* These change only what the pins IRQ and BZ put out while they are enabled. */
	case 0x04 ... 0x07:	/* TIMER DIS, WDT DIS, TIMER EN, WDT EN */
	case 0x0c ... 0x0f:	/* CLR TIMER, CLR WDT */
	case 0x40 ... 0x7f:	/* TONE 4K, TONE 2K */
	case 0xa0 ... 0xbf:	/* F1 to F128 */
		break;
	default:
		frame_violation(board, chip, EMU_UNKNOWN_OPCODE, "the %s has no command 0x%02x",
				chip->part->name, code);
	}
	update_clock(s);
}

/*
 * D0 comes first, and goes to COM0 (pages 7 and 10). The sheet does not say that
 * the chip waits for all four bits, so each is stored as it comes.
 */
static void store(struct emu_board *board, struct emu_chip *chip, unsigned int row, bool on)
{
	struct emu_state *s = &chip->state;
	unsigned int output = s->pointer % chip->part->outputs;

	if (s->pointer >= chip->part->outputs) {
		frame_violation(board, chip, s->in_run ? EMU_RUN_ON : EMU_POINTER_RANGE,
				"data for address %u", s->pointer);
		if (!board->set.pointer_wraps)
			return;
	} else {
		s->in_run = true;
	}

	s->ram[output] = (s->ram[output] & ~BIT(row)) | on << row;
	s->undefined[output] &= ~BIT(row);
	s->written = true;
}

static void begin_field(struct emu_state *s, enum emu_field field)
{
	s->field = field;
	s->field_bits = 0;
	s->shifted = 0;
}

static void take_id(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	if (s->shifted == ID_COMMAND) {
		begin_field(s, EMU_FIELD_COMMAND);
	} else if (s->shifted == ID_WRITE) {
		begin_field(s, EMU_FIELD_ADDRESS);
	} else {
		frame_violation(board, chip, EMU_UNKNOWN_OPCODE,
				"mode ID %u is neither a command nor a write", s->shifted);
		begin_field(s, EMU_FIELD_IGNORED);
	}
}

static void take_bit(struct emu_board *board, struct emu_chip *chip, bool bit)
{
	struct emu_state *s = &chip->state;

	s->shifted = s->shifted << 1 | bit;
	s->field_bits++;
	s->may_end = false;

	switch (s->field) {
	case EMU_FIELD_UNSELECTED:
		/* The interface needs a high pulse on CS before a mode ID (page 9). */
		if (s->field_bits == ID_BITS)
			frame_violation(board, chip, EMU_NOT_RESET,
					"CS has not been high since power-on");
		break;
	case EMU_FIELD_ID:
		if (s->field_bits == ID_BITS)
			take_id(board, chip);
		break;
	case EMU_FIELD_COMMAND:
		if (s->field_bits == COMMAND_BITS) {
			decode(board, chip, s->shifted >> 1);
			begin_field(s, EMU_FIELD_COMMAND);
			s->may_end = true;
		}
		break;
	case EMU_FIELD_ADDRESS:
		if (s->field_bits == ADDRESS_BITS) {
			s->pointer = s->shifted;
			s->in_run = false;
			begin_field(s, EMU_FIELD_DATA);
		}
		break;
	case EMU_FIELD_DATA:
		store(board, chip, s->field_bits - 1, bit);
		if (s->field_bits == DATA_BITS) {
			s->pointer = (s->pointer + 1) % BIT(ADDRESS_BITS);
			begin_field(s, EMU_FIELD_DATA);
			s->may_end = true;
		}
		break;
	case EMU_FIELD_IGNORED:
		break;
	}
}

static void check_time(struct emu_board *board, struct emu_chip *chip, enum emu_violation kind,
		       const char *what, u64 since_ns, u32 limit_ns)
{
	u64 ns = board->pins.now_ns - since_ns;

	if (ns < limit_ns)
		frame_violation(board, chip, kind, "%s %llu ns, and needs %u", what, ns, limit_ns);
}

static void cs_fell(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	check_time(board, chip, EMU_RESET_PULSE, "CS was high for", board->pins.edge_ns[EMU_CS],
		   CS_HIGH_NS);
	begin_field(s, EMU_FIELD_ID);
	s->may_end = true;
}

static void cs_rose(struct emu_board *board, struct emu_chip *chip)
{
	const struct emu_pins *pins = &board->pins;
	struct emu_state *s = &chip->state;

	if (s->field != EMU_FIELD_UNSELECTED && s->field != EMU_FIELD_IGNORED && pins->clocks) {
		check_time(board, chip, EMU_HOLD_TIME, "CS was held for", pins->edge_ns[EMU_WR],
			   CS_HOLD_NS);
		if (!s->may_end)
			frame_violation(board, chip, EMU_SHORT_FRAME,
					"the frame is cut short after %u clocks", pins->clocks);
	}
	begin_field(s, EMU_FIELD_UNSELECTED);
}

static void wr_rose(struct emu_board *board, struct emu_chip *chip)
{
	const struct emu_pins *pins = &board->pins;
	struct emu_state *s = &chip->state;

	if (s->field != EMU_FIELD_UNSELECTED) {
		check_time(board, chip, EMU_BUS_SPEED, "WR was low for", pins->edge_ns[EMU_WR],
			   board->set.wr_pulse_ns);
		check_time(board, chip, EMU_SETUP_TIME, "CS was set up for", pins->edge_ns[EMU_CS],
			   CS_SETUP_NS);
		check_time(board, chip, EMU_SETUP_TIME, "DATA was set up for",
			   pins->edge_ns[EMU_DATA_PIN], DATA_SETUP_NS);
	}

	if (s->field == EMU_FIELD_ID && emu_chip_too_early(board, chip))
		begin_field(s, EMU_FIELD_IGNORED);
	take_bit(board, chip, pins->levels & BIT(EMU_DATA_PIN));
}

static void ht1621_edge(struct emu_board *board, struct emu_chip *chip, enum emu_pin pin)
{
	const struct emu_pins *pins = &board->pins;
	bool high = pins->levels & BIT(pin);

	if (pin == EMU_CS) {
		if (high)
			cs_rose(board, chip);
		else
			cs_fell(board, chip);
		return;
	}

	if (pins->levels & BIT(EMU_CS))
		return;

	if (pin == EMU_WR && high)
		wr_rose(board, chip);
	else if (pin == EMU_WR && pins->clocks)
		check_time(board, chip, EMU_BUS_SPEED, "WR was high for", pins->clock_ns,
			   board->set.wr_pulse_ns);
	else if (pins->clocks)
		check_time(board, chip, EMU_HOLD_TIME, "DATA was held for", pins->clock_ns,
			   DATA_HOLD_NS);
}

const struct emu_family emu_holtek = {
	/* The sheet gives no time, so this is the longest that another family needs. */
	.settle_us = 1000,
	.power_on = ht1621_power_on,
	.edge = ht1621_edge,
};
