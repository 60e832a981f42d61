// SPDX-License-Identifier: GPL-2.0
/* What a chip of any family does: power, the display's enable, and the ends of a message. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "emulator.h"

void emu_chip_power_off(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	memset(s, 0, sizeof(*s));
	memset(s->undefined, 0xf, chip->part->outputs);
	s->undefined_regs = EMU_REG_ALL;
	s->backplanes = 4;
	s->prescaler = 3;
}

/* The host cannot know when a fault ends, so the chip needs time to start only if @by_host. */
void emu_chip_power_on(struct emu_board *board, struct emu_chip *chip, bool by_host)
{
	const struct emu_family *family = chip->part->family;
	struct emu_state *s = &chip->state;
	unsigned int i;

	emu_chip_power_off(chip);
	s->powered = true;
	s->powered_ns = ktime_get_ns();
	s->ready_ns = s->powered_ns + (by_host ? family->settle_us * NSEC_PER_USEC : 0);
	for (i = 0; i < chip->part->outputs; i++)
		s->ram[i] = emu_draw(board, 16);

	family->power_on(board, chip);
}

/* A command has set the mode. After a disable, the outputs go on for @blanking_ns. */
void emu_chip_enable(struct emu_board *board, struct emu_chip *chip, bool enable, u64 blanking_ns)
{
	struct emu_state *s = &chip->state;

	if (enable != s->enabled || (enable && !s->mode_set))
		emu_log(board, "%s 0x%02x %u", enable ? "enable" : "disable", chip->address,
			chip->subaddress);
	if (!enable && emu_chip_driven(chip))
		s->blank_ns = ktime_get_ns() + blanking_ns;

	s->enabled = enable;
	s->mode_set = true;
	s->undefined_regs &= ~EMU_REG_MODE;
}

/* Call for a command that only a chip that has been reset may get. */
void emu_chip_check_reset(struct emu_board *board, struct emu_chip *chip)
{
	if (chip->state.needs_reset)
		emu_chip_violation(board, chip, EMU_NOT_RESET, "a command before any reset");
	chip->state.needs_reset = false;
}

void emu_chip_start(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	/* The data sheet ends the dummy byte with a STOP. Unless strict, a START will do too. */
	s->waking |= s->dummy && !board->set.strict_wake;
	s->dummy = false;
	s->expect = EMU_NOT_ADDRESSED;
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

/* Call for traffic. Returns whether the chip is still starting up, which it records. */
bool emu_chip_too_early(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	if (s->ready_ns == s->powered_ns || ktime_get_ns() >= s->ready_ns)
		return false;

	emu_chip_violation(board, chip, EMU_TOO_EARLY, "traffic within %u us of power-on",
			   chip->part->family->settle_us);
	return true;
}

/* The first byte after a START. Returns the acknowledge. */
bool emu_chip_address(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;

	if (!s->powered || chip->silent || !part->family->address)
		return false;

	if (board->set.bus_hz > part->bus_max_hz)
		emu_chip_violation(board, chip, EMU_BUS_SPEED, "the %s takes %u Hz at most",
				   part->name, part->bus_max_hz);

	if (emu_chip_too_early(board, chip) && emu_part_has_reset(part, &board->set))
		return false;

	if (!part->family->address(board, chip, byte))
		return false;

	check_cascade(board, chip);
	return !chip->no_ack;
}

/* A byte after the address. Returns the acknowledge. */
bool emu_chip_byte(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;

	s->dummy = false;
	if (s->expect == EMU_NOT_ADDRESSED || s->expect == EMU_READ)
		return false;

	return chip->part->family->write(board, chip, byte) && !chip->no_ack;
}

/* Returns what the chip leaves on SDA while the host reads. */
u8 emu_chip_read(struct emu_board *board, struct emu_chip *chip)
{
	return chip->state.expect == EMU_READ ? chip->part->family->read(board, chip) : 0xff;
}

void emu_chip_stop(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	s->expect = EMU_NOT_ADDRESSED;
	if (s->waking || s->dummy)
		s->deaf = false;
}
