// SPDX-License-Identifier: GPL-2.0
/* The table of parts, and the timings that follow from their clocks. */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "chip.h"

#define CLOCKS_PER_FRAME	24
#define CLOCKS_PER_FAST_BLINK	768
#define PRESCALER_MULTIPLIER	64

const struct pca85162_chip pca85162_chips[PCA85162_NUM_PARTS] = {
	[PCA85162] = {
		.outputs = 32, .subaddresses = 8, .address = 0x38,
		.clock_hz = 2640, .min_clock_hz = 960, .max_clock_hz = 4800,
	},
	[PCA85232] = {
		.framing = PCA85162_CONTROL_BYTE,
		.outputs = 160, .subaddresses = 4, .address = 0x38,
		.clock_hz = 3500, .min_clock_hz = 700, .max_clock_hz = 5000,
		.runs_on = true, .split_pointer = true, .has_prescaler = true, .has_sdaack = true,
	},
	[PCA85262] = {
		.outputs = 32, .subaddresses = 4, .address = 0x38,
		.clock_hz = 4800, .min_clock_hz = 960, .max_clock_hz = 6720,
		.no_reset = true,
	},
	[PCA85276] = {
		.outputs = 40, .subaddresses = 8, .address = 0x38,
		.clock_hz = 4800, .min_clock_hz = 960, .max_clock_hz = 6720,
		.runs_on = true, .no_reset = true,
	},
	/* Of the older parts only the frame frequency is known. */
	[PCF85134] = {
		.framing = PCA85162_CONTROL_BYTE,
		.outputs = 60, .subaddresses = 8, .address = 0x38,
		.clock_hz = 82 * CLOCKS_PER_FRAME,
	},
	[PCF8562] = {
		.outputs = 32, .subaddresses = 8, .address = 0x38,
		.clock_hz = 77 * CLOCKS_PER_FRAME,
	},
	[PCF8566] = {
		.outputs = 24, .subaddresses = 8, .address = 0x3e,
		.clock_hz = 64 * CLOCKS_PER_FRAME,	/* assumed */
		.runs_on = true,
	},
	[PCF8576] = {
		.outputs = 40, .subaddresses = 8, .address = 0x38,
		.clock_hz = 64 * CLOCKS_PER_FRAME,
		.runs_on = true,
	},
	[PCF8576D] = {
		.outputs = 40, .subaddresses = 8, .address = 0x38,
		.clock_hz = 77 * CLOCKS_PER_FRAME,
		.runs_on = true,
	},
};
EXPORT_SYMBOL_IF_KUNIT(pca85162_chips);

/* Indexed by the operand. The frequencies hold for the internal clock. */
static const struct {
	u8 frame_hz;
	u8 divisor;
} pca85162_prescalers[] = {
	{ 117, 80 }, { 126, 74 }, { 137, 68 }, { 146, 64 }, { 156, 60 }, { 167, 56 }, { 176, 53 },
};

int pca85162_find_prescaler(unsigned int frame_hz)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pca85162_prescalers); i++) {
		if (pca85162_prescalers[i].frame_hz == frame_hz)
			return i;
	}

	return -EINVAL;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_find_prescaler);

unsigned int pca85162_frame_us(const struct pca85162_cascade *cascade, unsigned int clock_hz)
{
	unsigned int us = DIV_ROUND_UP(CLOCKS_PER_FRAME * USEC_PER_SEC, clock_hz);

	if (!cascade->chip->has_prescaler)
		return us;

	return DIV_ROUND_UP(us * pca85162_prescalers[cascade->prescaler].divisor,
			    PRESCALER_MULTIPLIER);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_frame_us);

/* The period of blink rate 1, 2 or 3. The prescaler is taken to have no part in it. */
unsigned int pca85162_blink_ms(unsigned int clock_hz, unsigned int rate)
{
	unsigned int clocks = CLOCKS_PER_FAST_BLINK << (rate - 1);

	return DIV_ROUND_CLOSEST(clocks * MSEC_PER_SEC, clock_hz);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_blink_ms);
