// SPDX-License-Identifier: GPL-2.0
/*
 * From drawing and settings to the frame of one moment. Blinking that the chips cannot time and
 * the lamp test are laid over a copy, so the drawing comes back whole. All of this is pure.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "compose.h"

struct moment {
	ktime_t now;
	ktime_t next;	/* the earliest change to come */
};

/* Whether this is the dark half of a blink period. Also sets the timer for the end of the half. */
static bool is_dark(const struct seglcd_scene *scene, struct moment *moment)
{
	u64 half = (u64)scene->settings->value[SEGLCD_BLINK_PERIOD_MS] * NSEC_PER_MSEC / 2;
	ktime_t start = scene->drawing->blink_start;
	u64 phases = div64_u64(ktime_sub(moment->now, start), half);

	moment->next = min(moment->next, ktime_add_ns(start, (ktime_t)((phases + 1) * half)));

	return phases & 1;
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

static void compose_bank(const struct seglcd_scene *scene, unsigned int bank, u8 *ram,
			 struct moment *moment)
{
	const u8 *blinking = scene->drawing->planes[SEGLCD_BLINK_PLANE];
	unsigned int outputs = scene->geometry->outputs;
	u8 lit_and_blinking = 0;

	if (scene->settings->value[SEGLCD_LAMP_TEST]) {
		memset(ram, GENMASK(scene->geometry->backplanes - 1, 0), outputs);
		return;
	}

	memcpy(ram, scene->drawing->planes[bank], outputs);

	for (unsigned int i = 0; i < outputs; i++)
		lit_and_blinking |= ram[i] & blinking[i];

	if (lit_and_blinking && scene->settings->value[SEGLCD_ENABLE] && is_dark(scene, moment)) {
		for (unsigned int i = 0; i < outputs; i++)
			ram[i] &= ~blinking[i];
	}
}

/*
 * Fill in the registers, ram and skip_hidden of @frame. @ram has room for both banks. Returns
 * when what is shown will next change by itself, or KTIME_MAX.
 *
 * The hidden bank blinks too. Otherwise a flip would light the dark fields of the bank that it
 * leaves, since that data is sent while the bank is still on the glass. But a change to the hidden
 * bank alone can wait for the next frame, which a flip brings at the latest.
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

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		bool shown = both_shown || bank == set[SEGLCD_OUTPUT_BANK];
		u8 *plane = ram + bank * geometry->outputs;

		compose_bank(scene, bank, plane, shown ? &moment : &unseen);
		frame->ram[bank] = plane;
	}

	/* Chips that go off one after another would show half of a reading in each blink. */
	if (geometry->slow_off && set[SEGLCD_ENABLE] && !frame->registers.enable) {
		memset(ram + frame->registers.bank * geometry->outputs, 0, geometry->outputs);
		frame->registers.enable = true;
	}

	/* Chips without banks hold the one that is shown. */
	if (!geometry->has_banks) {
		frame->ram[0] = frame->ram[frame->registers.bank];
		frame->registers.bank = 0;
	}

	return moment.next;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_compose);
