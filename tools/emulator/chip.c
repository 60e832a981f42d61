// SPDX-License-Identifier: GPL-2.0
/* One chip: its state at power-on, and its bus interface. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emulator.h"

#define CONTINUE	BIT(7)
#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)

static bool has_reset(const struct emu_board *board, const struct emu_part *part)
{
	enum emu_reset reset = emu_part_reset(part, &board->set);

	return reset == EMU_RESET_BLANK || reset == EMU_RESET_MAYBE_ON;
}

void emu_chip_power_off(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	memset(s, 0, sizeof(*s));
	memset(s->undefined, 0xf, chip->part->outputs);
	s->undefined_regs = EMU_REG_ALL;
	s->backplanes = 4;
	s->prescaler = 3;
}

void emu_chip_power_on(struct emu_board *board, struct emu_chip *chip, u64 settle_ns)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;
	unsigned int i;

	emu_chip_power_off(chip);
	s->powered = true;
	s->powered_ns = ktime_get_ns();
	s->ready_ns = s->powered_ns + settle_ns;
	for (i = 0; i < part->outputs; i++)
		s->ram[i] = emu_draw(board, 16);

	if (has_reset(board, part)) {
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

void emu_chip_start(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	/* A dummy byte that a repeated START follows, rather than the STOP of the data sheet */
	s->waking |= s->dummy && !board->set.strict_wake;
	s->dummy = false;
	s->expect = EMU_NOT_ADDRESSED;
}

/* Another device's transfer is on the bus. The host is not to blame for anything in it. */
void emu_chip_overhear(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	emu_chip_start(board, chip);
	if (s->deaf && !chip->silent)
		s->waking |= any_traffic_wakes(board, chip);
}

static void check_cascade(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_chip *other;

	for (other = board->chips; other < chip; other++)
		if (other->address == chip->address && !emu_parts_cascade(chip->part, other->part))
			emu_chip_violation(board, chip, EMU_BAD_CASCADE,
					   "a %s and a %s cannot be cascaded", other->part->name,
					   chip->part->name);
}

/* The first byte after a START. Returns the acknowledge. */
bool emu_chip_address(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;

	s->nibbles = 0;
	s->overflowed = false;
	s->advance_due = false;
	if (!s->powered || chip->silent)
		return false;

	if (board->set.bus_hz > part->bus_max_hz)
		emu_chip_violation(board, chip, EMU_BUS_SPEED, "the %s takes %u Hz at most",
				   part->name, part->bus_max_hz);

	if (s->ready_ns > s->powered_ns && ktime_get_ns() < s->ready_ns) {
		emu_chip_violation(board, chip, EMU_TOO_EARLY, "traffic within 1 ms of power-on");
		if (has_reset(board, part))
			return false;
	}

	if (s->deaf) {
		s->waking |= any_traffic_wakes(board, chip);
		s->dummy = !byte;
		return false;
	}

	/* The chips cannot be read. */
	if (byte != chip->address << 1)
		return false;

	check_cascade(board, chip);
	s->expect = part->commands == EMU_CONTINUATION ? EMU_COMMAND_WITH_C : EMU_CONTROL;
	return !chip->no_ack;
}

/* A byte after the address. Returns the acknowledge. */
bool emu_chip_byte(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;
	bool ack = true;

	switch (s->expect) {
	case EMU_NOT_ADDRESSED:
		s->dummy = false;
		return false;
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
	case EMU_DATA:
		ack = emu_chip_data(board, chip, byte);
		break;
	}

	return ack && !chip->no_ack;
}

void emu_chip_stop(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	s->expect = EMU_NOT_ADDRESSED;
	if (s->waking || s->dummy)
		s->deaf = false;
}
