// SPDX-License-Identifier: GPL-2.0
/* The PCA85162's family: the state at power-on, and which bytes are commands or data. */

#include <linux/kernel.h>

#include "emulator.h"

#define CONTINUE	BIT(7)
#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)

static void framing_power_on(struct emu_board *board, struct emu_chip *chip)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;

	if (emu_part_has_reset(part, &board->set)) {
		s->undefined_regs = 0;
		s->enabled = part->reset == EMU_RESET_MAYBE_ON && board->set.reset_on;
		return;
	}

	s->deaf = true;
	s->enabled = emu_draw(board, 2);
	s->half_bias = emu_draw(board, 2);
	s->backplanes = 1 + emu_draw(board, 4);
	s->input_bank = emu_draw(board, 2);
	s->output_bank = emu_draw(board, 2);
	s->alternate = emu_draw(board, 2);
	s->blink = emu_draw(board, 4);
	s->pointer = emu_draw(board, part->outputs);
	s->counter = emu_draw(board, part->subaddresses);
}

/*
 * The PCA85262's data sheet asks for the dummy byte (6.4.1). The PCA85276's lets
 * any traffic do (7.2), and so must a host that cannot send a lone address byte.
 */
static bool any_traffic_wakes(const struct emu_board *board, const struct emu_chip *chip)
{
	if (board->set.strict_wake)
		return false;

	return chip->part->reset == EMU_NO_RESET_ANY_WAKES || !board->set.zero_length ||
	       board->set.zero_errno;
}

/* Another device's transfer is on the bus. The host is not to blame for anything in it. */
void emu_chip_overhear(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	emu_chip_start(board, chip);
	if (chip->part->family == &emu_cascading && s->deaf && !chip->silent)
		s->waking |= any_traffic_wakes(board, chip);
}

static bool framing_address(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;

	s->nibbles = 0;
	s->overflowed = false;
	s->advance_due = false;

	if (s->deaf) {
		s->waking |= any_traffic_wakes(board, chip);
		s->dummy = !byte;
		return false;
	}

	/* The chips cannot be read. */
	if (byte != chip->address << 1)
		return false;

	s->expect = part->commands == EMU_CONTINUATION ? EMU_COMMAND_WITH_C : EMU_CONTROL;
	return true;
}

static bool framing_write(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;
	bool ack = true;

	switch (s->expect) {
	case EMU_COMMAND_WITH_C:
		emu_chip_command(board, chip, byte);
		if (!(byte & CONTINUE))
			s->expect = EMU_DATA;
		break;
	case EMU_CONTROL:
		if (byte & CONTROL_CO)
			s->expect = byte & CONTROL_RS ? EMU_ONE_DATA : EMU_ONE_COMMAND;
		else
			s->expect = byte & CONTROL_RS ? EMU_DATA : EMU_LAST_COMMAND;
		break;
	case EMU_ONE_COMMAND:
		emu_chip_command(board, chip, byte);
		s->expect = EMU_CONTROL;
		break;
	case EMU_ONE_DATA:
		emu_chip_violation(board, chip, EMU_SINGLE_DATA,
				   "data under a control byte with CO and RS set");
		ack = emu_chip_data(board, chip, byte);
		s->expect = EMU_CONTROL;
		break;
	case EMU_EXTRA_COMMANDS:
		emu_chip_violation(board, chip, EMU_SHARED_CONTROL,
				   "command 0x%02x has no control byte of its own", byte);
		fallthrough;
	case EMU_LAST_COMMAND:
		emu_chip_command(board, chip, byte);
		s->expect = EMU_EXTRA_COMMANDS;
		break;
	default:
		ack = emu_chip_data(board, chip, byte);
		break;
	}

	return ack;
}

const struct emu_family emu_cascading = {
	.settle_us = 1000,
	.power_on = framing_power_on,
	.address = framing_address,
	.write = framing_write,
};
