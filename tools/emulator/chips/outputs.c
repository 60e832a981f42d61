// SPDX-License-Identifier: GPL-2.0
/* What one chip puts on the glass, and the clock that times it. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "emulator.h"

/*
 * Whether the display is enabled and the host answers for that. Some chips come up
 * enabled, which counts only once the host has set the mode or written data.
 */
bool emu_chip_driven(const struct emu_chip *chip)
{
	const struct emu_state *s = &chip->state;

	return s->enabled && (s->mode_set || s->written);
}

/* Whether the chip is disabled, but so recently that its outputs may not have followed */
bool emu_chip_blanking(const struct emu_chip *chip)
{
	return !chip->state.enabled && ktime_get_ns() < chip->state.blank_ns;
}

static unsigned int shown_row(const struct emu_state *s, bool other_bank)
{
	return emu_banked(s) && s->output_bank != other_bank ? 2 : 0;
}

bool emu_chip_shows_undefined(const struct emu_chip *chip)
{
	const struct emu_state *s = &chip->state;
	u8 rows = BIT(s->backplanes) - 1;
	u8 mask = rows << shown_row(s, false);
	unsigned int i;

	if (!s->enabled)
		return false;
	if (s->test_mode || s->undefined_regs & ~(EMU_REG_POINTER | EMU_REG_COUNTER | EMU_REG_BANK))
		return true;
	if (s->pixels != EMU_PIXELS_RAM)
		return false;
	if (emu_banked(s) && s->undefined_regs & EMU_REG_BANK)
		return true;

	if (s->blink && s->alternate)
		mask |= rows << shown_row(s, true);
	for (i = 0; i < chip->part->outputs; i++)
		if (s->undefined[i] & mask)
			return true;

	return false;
}

/* The chip whose oscillator clocks all the others, or NULL */
const struct emu_chip *emu_clock_master(const struct emu_board *board)
{
	const struct emu_chip *chip, *master = NULL;

	for (chip = board->chips; chip < board->chips + board->num_chips; chip++)
		if (chip->address == board->set.clock_master &&
		    (!master || chip->subaddress < master->subaddress))
			master = chip;

	return master;
}

static u32 clock_hz(const struct emu_board *board, const struct emu_chip *chip)
{
	const struct emu_chip *source = emu_clock_master(board) ?: chip;

	if (!board->set.external_clock)
		return emu_part_clock_hz(source->part, &board->set);

	return board->rails[EMU_CLOCK] ? board->set.clock_hz : 0;
}

u32 emu_chip_frame_mhz(const struct emu_board *board, const struct emu_chip *chip)
{
	static const u8 divisors[] = { 80, 74, 68, 64, 60, 56, 53, 64 };
	const struct emu_state *s = &chip->state;

	if (chip->part->family != &emu_cascading)
		return s->external_clock || s->stopped ? 0 : 1000 * s->frame_hz;

	return div_u64(64000ULL * clock_hz(board, chip), 24 * divisors[s->prescaler]);
}

/* Whether the blinker is in the second half of its period. It runs freely from power-on. */
bool emu_chip_blinked(const struct emu_board *board, const struct emu_chip *chip, u64 now_ns)
{
	const struct emu_state *s = &chip->state;
	u64 ticks;

	if (!s->blink)
		return false;

	/* The other families blink at 2, 1 and 0.5 Hz, whatever their frame rate. */
	if (chip->part->family != &emu_cascading)
		return div_u64(now_ns - s->powered_ns, 250 * NSEC_PER_MSEC << (s->blink - 1)) & 1;

	ticks = mul_u64_u32_div(now_ns - s->powered_ns, clock_hz(board, chip), NSEC_PER_SEC);
	return div_u64(ticks, 384 << (s->blink - 1)) & 1;
}

void emu_chip_picture(const struct emu_board *board, const struct emu_chip *chip, bool blinked,
		      u8 *picture)
{
	const struct emu_state *s = &chip->state;
	unsigned int row = shown_row(s, blinked);
	u8 mask = BIT(s->backplanes) - 1;
	unsigned int i;

	if (!s->enabled || s->pixels == EMU_PIXELS_OFF || s->stopped || s->test_mode)
		mask = 0;
	if (board->set.supplies && !board->rails[EMU_VLCD] && !chip->part->family->vlcd_from_vdd)
		mask = 0;
	if (blinked && !(emu_banked(s) && s->alternate))
		mask = 0;

	for (i = 0; i < chip->part->outputs; i++)
		picture[i] = s->pixels == EMU_PIXELS_ON ? mask : s->ram[i] >> row & mask;
}
