// SPDX-License-Identifier: GPL-2.0
/*
 * From drawing and settings to the frame of one moment. Blinking that the chips cannot time,
 * the timeouts' dashes and the lamp test are laid over a copy, so the drawing comes back whole.
 * All of this is pure.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "core.h"

struct moment {
	ktime_t now;
	ktime_t next;	/* the earliest change to come */
};

static ktime_t timeout_deadline(const struct seglcd_timeout *timeout)
{
	return timeout->ms ? ktime_add_ms(timeout->written, timeout->ms) : KTIME_MAX;
}

/* The banks that show dashes at @now */
u8 seglcd_timeout_banks(const struct seglcd_timeout *timeout, ktime_t now)
{
	if (ktime_before(now, timeout_deadline(timeout)))
		return timeout->expired;

	return SEGLCD_BOTH_BANKS;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_timeout_banks);

/* Start the count again, and end the dashes in @banks. */
void seglcd_timeout_restart(struct seglcd_timeout *timeout, ktime_t now, u8 banks)
{
	timeout->expired = seglcd_timeout_banks(timeout, now) & ~banks;
	timeout->written = now;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_timeout_restart);

/* Switching it on or off starts afresh. A new length must not bring back a dead reading. */
void seglcd_timeout_set(struct seglcd_timeout *timeout, ktime_t now,
			unsigned int ms)
{
	if (timeout->ms && ms)
		timeout->expired = seglcd_timeout_banks(timeout, now);
	else
		seglcd_timeout_restart(timeout, now, SEGLCD_BOTH_BANKS);

	timeout->ms = ms;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_timeout_set);

/* Whether this is the dark half of a blink period. Also sets the timer for the end of the half. */
static bool is_dark(const struct seglcd_scene *scene, struct moment *moment)
{
	u64 half = (u64)scene->settings->value[SEGLCD_BLINK_PERIOD_MS] * NSEC_PER_MSEC / 2;
	ktime_t start = scene->drawing->blink_start;
	u64 phases = div64_u64(ktime_sub(moment->now, start), half);

	moment->next = min(moment->next, ktime_add_ns(start, (ktime_t)((phases + 1) * half)));

	return phases & 1;
}

/* The banks in which @timeout has run out */
static u8 expired_banks(const struct seglcd_timeout *timeout, struct moment *moment)
{
	u8 banks = seglcd_timeout_banks(timeout, moment->now);

	if (banks != SEGLCD_BOTH_BANKS)
		moment->next = min(moment->next, timeout_deadline(timeout));

	return banks;
}

/* The rate with which the chips time the blinking of the whole display, or 0 if they cannot */
unsigned int seglcd_chip_blink_rate(const struct seglcd_geometry *geometry,
				    const struct seglcd_settings *settings)
{
	const unsigned int *set = settings->value;

	if (set[SEGLCD_BLINK_ALTERNATE] && !geometry->has_banks)
		return 0;

	for (unsigned int i = 0; i < geometry->num_blink_rates; i++) {
		if (geometry->blink_ms[i] == set[SEGLCD_BLINK_PERIOD_MS])
			return i + 1;
	}

	return 0;
}

static struct seglcd_registers compose_registers(const struct seglcd_scene *scene,
						 struct moment *moment)
{
	const unsigned int *set = scene->settings->value;
	struct seglcd_registers registers = {
		.enable = set[SEGLCD_ENABLE],
		.bank = set[SEGLCD_OUTPUT_BANK],
	};

	if (!set[SEGLCD_BLINK] || set[SEGLCD_LAMP_TEST])
		return registers;

	registers.blink_rate = seglcd_chip_blink_rate(scene->geometry, scene->settings);
	if (registers.blink_rate) {
		registers.alternate = set[SEGLCD_BLINK_ALTERNATE];
	} else if (registers.enable && is_dark(scene, moment)) {
		if (set[SEGLCD_BLINK_ALTERNATE])
			registers.bank ^= 1;
		else
			registers.enable = false;
	}

	return registers;
}

/* The lines that show dashes in @bank */
static unsigned long dashed_lines(const struct seglcd_scene *scene, unsigned int bank,
				  struct moment *moment)
{
	const struct seglcd_drawing *drawing = scene->drawing;
	unsigned long lines = 0;

	for (unsigned int i = 0; i < scene->glass->num_lines; i++) {
		if ((expired_banks(&drawing->timeout, moment) |
		     expired_banks(&drawing->line_timeouts[i], moment)) & BIT(bank))
			lines |= BIT(i);
	}

	return lines;
}

static void compose_bank(const struct seglcd_scene *scene, unsigned int bank, u8 *ram,
			 struct moment *moment)
{
	const u8 *blinking = scene->drawing->planes[SEGLCD_BLINK_PLANE];
	const struct seglcd_line_wiring *lines = scene->glass->lines;
	unsigned long dashed = dashed_lines(scene, bank, moment);
	unsigned int outputs = scene->geometry->outputs, line;
	u8 lit_and_blinking = 0;

	/* Timeouts still set the timer, since they change the lines' states. */
	if (scene->settings->value[SEGLCD_LAMP_TEST]) {
		memset(ram, GENMASK(scene->geometry->backplanes - 1, 0), outputs);
		return;
	}

	memcpy(ram, scene->drawing->planes[bank], outputs);

	/* Dashes do not blink, and neither does what is under them. */
	for_each_set_bit(line, &dashed, SEGLCD_MAX_LINES) {
		for (unsigned int i = 0; i < lines[line].num_digits; i++)
			seglcd_draw_digit(ram, &lines[line].digits[i], 0);
	}

	for (unsigned int i = 0; i < outputs; i++)
		lit_and_blinking |= ram[i] & blinking[i];

	if (lit_and_blinking && scene->settings->value[SEGLCD_ENABLE] && is_dark(scene, moment)) {
		for (unsigned int i = 0; i < outputs; i++)
			ram[i] &= ~blinking[i];
	}

	for_each_set_bit(line, &dashed, SEGLCD_MAX_LINES) {
		struct seglcd_font font = { .num_segments = lines[line].num_segments };
		const struct seglcd_digit *digit = lines[line].digits;

		for (unsigned int i = 0; i < lines[line].num_digits; i++, digit++)
			seglcd_draw_digit(ram, digit, seglcd_clean_dash(&font, digit));
		seglcd_draw_sign(ram, &lines[line], 0);
	}
}

/*
 * Fill in the registers, ram and skip_hidden of @frame. @ram has room for both banks. Returns
 * when what is shown will next change by itself, or KTIME_MAX.
 *
 * The hidden bank gets dashes and blinking too. Otherwise a flip would take them off the bank
 * that it leaves, and that data is sent while the bank is still on the glass. But a change to
 * the hidden bank alone can wait for the next frame, which a flip brings at the latest.
 */
ktime_t seglcd_compose(const struct seglcd_scene *scene, ktime_t now, u8 *ram,
		       struct seglcd_frame *frame)
{
	const struct seglcd_geometry *geometry = scene->geometry;
	struct moment moment = { .now = now, .next = KTIME_MAX }, unseen = moment;
	const unsigned int *set = scene->settings->value;
	bool both_shown = set[SEGLCD_BLINK] && set[SEGLCD_BLINK_ALTERNATE];

	frame->registers = compose_registers(scene, &moment);
	frame->skip_hidden = set[SEGLCD_INPUT_BANKS] == SEGLCD_BOTH_BANKS && !both_shown;

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++, ram += geometry->outputs) {
		bool shown = both_shown || bank == set[SEGLCD_OUTPUT_BANK];

		compose_bank(scene, bank, ram, shown ? &moment : &unseen);
		frame->ram[bank] = ram;
	}

	/* Chips without banks hold the one that is shown. */
	if (!geometry->has_banks) {
		frame->ram[0] = frame->ram[frame->registers.bank];
		frame->registers.bank = 0;
	}

	return moment.next;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_compose);

/* Fill in what has become of each line's text in the output bank. */
void seglcd_compose_states(const struct seglcd_scene *scene, ktime_t now, u8 *states)
{
	unsigned int bank = scene->settings->value[SEGLCD_OUTPUT_BANK];
	struct moment moment = { .now = now };
	unsigned long dashed = dashed_lines(scene, bank, &moment);

	for (unsigned int i = 0; i < scene->glass->num_lines; i++)
		states[i] = dashed & BIT(i) ? SEGLCD_DASHED : scene->drawing->line_states[i][bank];
}
