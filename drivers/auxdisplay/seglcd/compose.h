/* SPDX-License-Identifier: GPL-2.0 */
/* From what has been drawn, and the settings, to the frame of one moment. */
#ifndef SEGLCD_COMPOSE_H
#define SEGLCD_COMPOSE_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "seglcd.h"

#define SEGLCD_BOTH_BANKS	GENMASK(SEGLCD_BANKS - 1, 0)
/* After the banks comes a plane with the elements that go dark when blinking. */
#define SEGLCD_BLINK_PLANE	SEGLCD_BANKS
#define SEGLCD_PLANES		(SEGLCD_BANKS + 1)

/* The control files. A write to one of them counts only if the chips take it. */
enum seglcd_setting {
	SEGLCD_ENABLE,
	SEGLCD_LAMP_TEST,
	SEGLCD_BLINK,
	SEGLCD_BLINK_ALTERNATE,	/* blinking swaps the banks instead of blanking */
	SEGLCD_BLINK_PERIOD_MS,
	SEGLCD_INPUT_BANKS,	/* bit n is set if drawing goes to bank n */
	SEGLCD_OUTPUT_BANK,
	SEGLCD_NUM_SETTINGS
};

struct seglcd_settings {
	unsigned int value[SEGLCD_NUM_SETTINGS];
};

/* All that writers have drawn */
struct seglcd_drawing {
	u8 *planes[SEGLCD_PLANES];	/* a byte for each output, with bit n for backplane n */
	ktime_t blink_start;		/* of a visible phase, for all blinking that we time */
};

/* Everything that a frame depends on, besides the time */
struct seglcd_scene {
	const struct seglcd_geometry *geometry;
	const struct seglcd_drawing *drawing;
	const struct seglcd_settings *settings;
};

unsigned int seglcd_chip_blink_rate(const struct seglcd_geometry *geometry,
				    const struct seglcd_settings *settings);
ktime_t seglcd_compose(const struct seglcd_scene *scene, ktime_t now, u8 *ram,
		       struct seglcd_frame *frame);

#endif
