/* SPDX-License-Identifier: GPL-2.0 */
/* What is drawn and what is set, and the frame that follows from both at a given time. */
#ifndef PCA85162_COMPOSE_H
#define PCA85162_COMPOSE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../controller.h"
#include "glass.h"
#include "timeout.h"

/* After the banks comes a plane with the elements that go dark when blinking. */
#define PCA85162_BLINK_PLANE	PCA85162_BANKS
#define PCA85162_PLANES		(PCA85162_BANKS + 1)

/* The control files: what a user sets, and gets only if the chips take it */
enum pca85162_setting {
	PCA85162_ENABLE,
	PCA85162_LAMP_TEST,
	PCA85162_BLINK,
	PCA85162_BLINK_ALTERNATE,	/* blinking swaps the banks instead of blanking */
	PCA85162_BLINK_PERIOD_MS,
	PCA85162_INPUT_BANKS,		/* bit n is set if drawing goes to bank n */
	PCA85162_OUTPUT_BANK,
	PCA85162_NUM_SETTINGS
};

struct pca85162_settings {
	unsigned int value[PCA85162_NUM_SETTINGS];
};

/**
 * struct pca85162_drawing - all that writers have drawn
 * @planes: each has a byte for each output, with bit n for BPn
 * @blink_start: when a visible phase began, for all blinking that the driver times
 * @timeout: the display's
 * @line_timeouts: each line's own
 */
struct pca85162_drawing {
	u8 *planes[PCA85162_PLANES];
	ktime_t blink_start;
	struct pca85162_timeout timeout;
	struct pca85162_timeout line_timeouts[PCA85162_MAX_LINES];
};

/**
 * struct pca85162_scene - everything that a frame depends on, besides the time
 * @geometry: the chips
 * @glass: the wiring
 * @drawing: what has been drawn
 * @settings: how to show it
 */
struct pca85162_scene {
	const struct pca85162_geometry *geometry;
	const struct pca85162_glass *glass;
	const struct pca85162_drawing *drawing;
	const struct pca85162_settings *settings;
};

unsigned int pca85162_chip_blink_rate(const struct pca85162_geometry *geometry,
				      const struct pca85162_settings *settings);
ktime_t pca85162_compose(const struct pca85162_scene *scene, ktime_t now, u8 *ram,
			 struct pca85162_frame *frame);

#endif
