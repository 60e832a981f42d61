// SPDX-License-Identifier: GPL-2.0
/*
 * From picture and settings to the frame of this moment. Blinking that the chips
 * cannot time, blinking fields and the timeout's dashes are laid over a copy, so
 * the picture itself never changes with the time.
 */

#include <linux/bitmap.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "glass.h"
#include "../pca85162.h"
#include "text.h"

struct moment {
	ktime_t now;
	ktime_t next;	/* the earliest change to come */
};

/* Whether a blink that began at @start is in its second half */
static bool is_dark(struct moment *moment, ktime_t start, unsigned int period_ms)
{
	u64 half = (u64)period_ms * NSEC_PER_MSEC / 2;
	u64 phases = div64_u64(ktime_sub(moment->now, start), half);

	moment->next = min(moment->next, ktime_add_ns(start, (ktime_t)((phases + 1) * half)));

	return phases & 1;
}

/* The blink rate with which the chips do what @settings ask, or 0 */
static unsigned int chip_blink_rate(const struct pca85162 *lcd,
				    const struct pca85162_settings *settings)
{
	if (!settings->blink || (settings->alternate && !pca85162_has_banks(&lcd->cascade)))
		return 0;

	for (unsigned int rate = 1; rate <= PCA85162_BLINK_RATES; rate++) {
		if (pca85162_blink_ms(lcd->clock_hz, rate) == settings->blink_period_ms)
			return rate;
	}

	return 0;
}

static struct pca85162_registers compose_registers(const struct pca85162 *lcd,
						   const struct pca85162_settings *settings,
						   struct moment *moment)
{
	struct pca85162_registers registers = {
		.enable = settings->enable,
		.bank = settings->output_bank,
		.blink_rate = chip_blink_rate(lcd, settings),
	};

	if (registers.blink_rate) {
		registers.alternate = settings->alternate;
	} else if (settings->blink && settings->enable &&
		   is_dark(moment, settings->blink_start, settings->blink_period_ms)) {
		if (settings->alternate)
			registers.bank ^= 1;
		else
			registers.enable = false;
	}

	return registers;
}

static void check_timeout(struct pca85162 *lcd, struct moment *moment)
{
	ktime_t deadline = ktime_add_ms(lcd->last_sign_of_life, lcd->timeout_ms);

	if (!lcd->timeout_ms || lcd->timed_out)
		return;

	if (ktime_before(moment->now, deadline))
		moment->next = min(moment->next, deadline);
	else
		lcd->timed_out = true;
}

static void overlay_field(u8 *picture, const struct pca85162_line_wiring *line,
			  const struct pca85162_field *field, unsigned int period_ms,
			  struct moment *moment)
{
	unsigned int i;

	if (bitmap_empty(field->digits, line->num_digits) &&
	    bitmap_empty(field->marks, line->num_digits))
		return;

	if (!is_dark(moment, field->start, period_ms))
		return;

	for_each_set_bit(i, field->digits, line->num_digits)
		pca85162_draw_digit(picture, &line->digits[i], 0, PCA85162_CELL_SEGMENTS);
	for_each_set_bit(i, field->marks, line->num_digits)
		pca85162_draw_digit(picture, &line->digits[i], 0, PCA85162_CELL_MARKS);
}

/*
 * This is for the hidden bank too. Otherwise a flip would take the overlay off the bank
 * that it leaves, and that data is sent while the bank is still on the glass.
 */
static void overlay_lines(const struct pca85162 *lcd, u8 *picture,
			  const struct pca85162_settings *settings, struct moment *moment)
{
	for (unsigned int i = 0; i < lcd->glass.num_lines; i++) {
		const struct pca85162_line_wiring *line = &lcd->glass.lines[i];

		if (lcd->timed_out)
			pca85162_draw_dashes(picture, line);
		else if (settings->enable)
			overlay_field(picture, line, &lcd->fields[i], settings->blink_period_ms,
				      moment);
	}
}

/* Returns when the frame will next change by itself, KTIME_MAX for never. */
ktime_t pca85162_compose(struct pca85162 *lcd, const struct pca85162_settings *settings,
			 ktime_t now, struct pca85162_frame *frame)
{
	struct moment moment = { .now = now, .next = KTIME_MAX };
	bool both_shown = settings->blink && settings->alternate;

	lockdep_assert_held(&lcd->update_lock);
	lockdep_assert_held(&lcd->lock);

	check_timeout(lcd, &moment);
	frame->registers = compose_registers(lcd, settings, &moment);
	frame->skip_hidden = settings->input_banks == PCA85162_BOTH_BANKS && !both_shown;

	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++) {
		memcpy(lcd->composed[bank], lcd->picture[bank], pca85162_outputs(&lcd->cascade));
		overlay_lines(lcd, lcd->composed[bank], settings, &moment);
		frame->ram[bank] = lcd->composed[bank];
	}

	/* Chips without banks hold the one that is shown. */
	if (!pca85162_has_banks(&lcd->cascade)) {
		frame->ram[0] = frame->ram[frame->registers.bank];
		frame->registers.bank = 0;
	}

	return moment.next;
}
