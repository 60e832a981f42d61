// SPDX-License-Identifier: GPL-2.0
/* The lines CS, WR and DATA: their levels, and the frames between two high levels of CS. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "emulator.h"

/* Longer than any time that a chip asks for */
#define LONG_AGO_NS	NSEC_PER_SEC

const char *const emu_pin_names[EMU_PINS] = { "cs", "wr", "data" };

static bool selected(const struct emu_pins *pins)
{
	return !(pins->levels & BIT(EMU_CS));
}

static void tell_chips(struct emu_board *board, enum emu_pin pin)
{
	struct emu_chip *chip;

	board->pins.in_edge = true;
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		if (chip->part->family->edge && chip->state.powered && !chip->silent)
			chip->part->family->edge(board, chip, pin);
	board->pins.in_edge = false;
}

static void record_clock(struct emu_board *board)
{
	struct emu_pins *pins = &board->pins;
	unsigned int byte = pins->clocks / 8;

	if (pins->levels & BIT(EMU_DATA_PIN) && byte < sizeof(pins->bits))
		pins->bits[byte] |= 0x80 >> pins->clocks % 8;
	pins->clocks++;
	pins->clock_ns = pins->now_ns;
	board->count.clocks++;
	emu_board_check_supplies(board, true);
	emu_board_judge(board);
}

static void end_frame(struct emu_board *board)
{
	struct emu_pins *pins = &board->pins;
	unsigned int bytes = DIV_ROUND_UP(pins->clocks, 8);
	struct i2c_msg msg = {
		.addr = EMU_ON_PINS,
		.buf = pins->bits,
		.len = min_t(size_t, bytes, sizeof(pins->bits)),
	};

	if (pins->clocks) {
		board->count.transfers++;
		board->count.bytes += bytes;
		emu_board_end_message(board, &msg, 0, pins->clocks);
	}
	memset(pins->bits, 0, sizeof(pins->bits));
	pins->clocks = 0;
}

static void move(struct emu_board *board, enum emu_pin pin, bool high, bool by_host)
{
	struct emu_pins *pins = &board->pins;

	if (high == !!(pins->levels & BIT(pin)))
		return;

	pins->levels ^= BIT(pin);
	if (pin == EMU_CS && !high) {
		bitmap_zero(pins->reported, EMU_VIOLATIONS);
		pins->disturbed = false;
	}
	pins->disturbed |= !by_host;

	tell_chips(board, pin);
	pins->edge_ns[pin] = pins->now_ns;
	if (pin == EMU_CS && high)
		end_frame(board);
	else if (pin == EMU_WR && high && selected(pins))
		record_clock(board);
}

/* One more rising edge of WR, which leaves the line and the host's timing as they were. */
static void stray_clock(struct emu_board *board)
{
	struct emu_pins *pins = &board->pins;
	bool high = pins->levels & BIT(EMU_WR);

	board->count.faults++;
	emu_log(board, "stray-clock");
	move(board, EMU_WR, !high, false);
	move(board, EMU_WR, high, false);
}

/* The host drives a line. */
void emu_pins_drive(struct emu_board *board, enum emu_pin pin, bool high)
{
	struct emu_faults *faults = &board->faults;
	struct emu_pins *pins = &board->pins;
	bool clock = pin == EMU_WR && high && !(pins->levels & BIT(EMU_WR)) && selected(pins);

	if (board->suspended && board->set.line_us)
		emu_violation(board, EMU_SUSPENDED, "a line moves while its expander is suspended");
	if (faults->down_errno) {
		pins->disturbed = true;
		return;
	}

	/* Some controllers make a line an output before they set its level. */
	if (!(pins->driven & BIT(pin)) && board->set.claim_glitch)
		move(board, pin, !high, false);

	pins->driven |= BIT(pin);
	move(board, pin, high, true);
	if (clock && faults->stray_in && !--faults->stray_in)
		stray_clock(board);
	emu_board_judge(board);
}

/* Gives the lines that nobody drives the levels of the setting. */
void emu_pins_float(struct emu_board *board)
{
	enum emu_pin pin;

	for (pin = 0; pin < EMU_PINS; pin++)
		if (!(board->pins.driven & BIT(pin)))
			move(board, pin, board->set.undriven_levels & BIT(pin), false);
}

/* The host makes a line an input. */
void emu_pins_release(struct emu_board *board, enum emu_pin pin)
{
	board->pins.driven &= ~BIT(pin);
	emu_pins_float(board);
	emu_board_judge(board);
}

/* Lines that a driver has claimed stay as it drives them. */
void emu_pins_reset(struct emu_board *board)
{
	struct emu_pins *pins = &board->pins;

	pins->driven &= pins->claimed;
	emu_pins_float(board);
	pins->now_ns += LONG_AGO_NS;
	strscpy(pins->device, "lcd", sizeof(pins->device));
}
