/* SPDX-License-Identifier: GPL-2.0 */
/* What is drawn and what is set, and the frame that follows from both at a given time. */
#ifndef SEGLCD_COMPOSE_H
#define SEGLCD_COMPOSE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "seglcd.h"
#include "glass.h"
#include "timeout.h"

/* After the banks comes a plane with the elements that go dark when blinking. */
#define SEGLCD_BLINK_PLANE	SEGLCD_BANKS
#define SEGLCD_PLANES		(SEGLCD_BANKS + 1)

/* The control files: what a user sets, and gets only if the chips take it */
enum seglcd_setting {
	SEGLCD_ENABLE,
	SEGLCD_LAMP_TEST,
	SEGLCD_BLINK,
	SEGLCD_BLINK_ALTERNATE,	/* blinking swaps the banks instead of blanking */
	SEGLCD_BLINK_PERIOD_MS,
	SEGLCD_INPUT_BANKS,		/* bit n is set if drawing goes to bank n */
	SEGLCD_OUTPUT_BANK,
	SEGLCD_NUM_SETTINGS
};

struct seglcd_settings {
	unsigned int value[SEGLCD_NUM_SETTINGS];
};

/**
 * struct seglcd_drawing - all that writers have drawn
 * @planes: each has a byte for each output, with bit n for BPn
 * @blink_start: when a visible phase began, for all blinking that the driver times
 * @timeout: the display's
 * @line_timeouts: each line's own
 */
struct seglcd_drawing {
	u8 *planes[SEGLCD_PLANES];
	ktime_t blink_start;
	struct seglcd_timeout timeout;
	struct seglcd_timeout line_timeouts[SEGLCD_MAX_LINES];
};

/**
 * struct seglcd_scene - everything that a frame depends on, besides the time
 * @geometry: the chips
 * @glass: the wiring
 * @drawing: what has been drawn
 * @settings: how to show it
 */
struct seglcd_scene {
	const struct seglcd_geometry *geometry;
	const struct seglcd_glass *glass;
	const struct seglcd_drawing *drawing;
	const struct seglcd_settings *settings;
};

unsigned int seglcd_chip_blink_rate(const struct seglcd_geometry *geometry,
				      const struct seglcd_settings *settings);
ktime_t seglcd_compose(const struct seglcd_scene *scene, ktime_t now, u8 *ram,
			 struct seglcd_frame *frame);

#endif
