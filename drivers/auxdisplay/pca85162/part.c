// SPDX-License-Identifier: GPL-2.0
/*
 * The table of parts, and the timings that follow from their clocks.
 *
 * Addresses, commands and RAM are from AN11494 table 1 and section 6.1. Timings are from the
 * data sheets: PCA85162 sections 7.1.5.1 and 7.4, PCA85232 sections 7.5 and 7.6, and the tables
 * of dynamic characteristics.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "pca85162.h"

#define CLOCKS_PER_FAST_BLINK	768
#define PRESCALER_MULTIPLIER	64

/* Of most parts only the frame frequency is known. */
#define FRAMES(hz)	((hz) * PCA85162_CLOCKS_PER_FRAME)

#define OUTPUTS_24	.outputs = 24, .columns = 24, .address = 0x3e, .subaddresses = 8
#define OUTPUTS_32	.outputs = 32, .columns = 40, .address = 0x38
#define OUTPUTS_40	.outputs = 40, .columns = 40, .address = 0x38, .subaddresses = 8
#define OUTPUTS_60	.outputs = 60, .columns = 80, .address = 0x38, .subaddresses = 8, \
			.protocol = PCA85162_CONTROL_BYTE
#define OUTPUTS_80	.outputs = 80, .columns = 80, .address = 0x38, .subaddresses = 8, \
			.protocol = PCA85162_CONTROL_BYTE
#define OUTPUTS_160	.outputs = 160, .columns = 160, .address = 0x38, .subaddresses = 4, \
			.protocol = PCA85162_SPLIT_POINTER

const struct pca85162_part pca85162_parts[PCA85162_NUM_PARTS] = {
	[PCF8566] = { .name = "pcf8566", OUTPUTS_24, .clock_hz = FRAMES(64) },

	[PCA85162] = {
		.name = "pca85162", OUTPUTS_32, .subaddresses = 8, .clock_hz = 2640,
		.top_clock_hz = 3600, .min_clock_hz = 960, .max_clock_hz = 4800,
	},
	[PCA85262] = {
		.name = "pca85262", OUTPUTS_32, .subaddresses = 4, .clock_hz = 4800,
		.top_clock_hz = 6240, .min_clock_hz = 960, .max_clock_hz = 6720,
		.needs_dummy_byte = true,
	},
	/* Its own figures are not known. These are the PCA85162's, its fallback compatible. */
	[PCF85162] = {
		.name = "pcf85162", OUTPUTS_32, .subaddresses = 8, .clock_hz = 2640,
		.top_clock_hz = 3600, .min_clock_hz = 960, .max_clock_hz = 4800,
	},
	[PCF8562] = { .name = "pcf8562", OUTPUTS_32, .subaddresses = 8, .clock_hz = FRAMES(77) },

	[PCA85176] = {
		.name = "pca85176", OUTPUTS_40, .clock_hz = FRAMES(77),
		.fast_clock_hz = FRAMES(110),
	},
	[PCA85276] = {
		.name = "pca85276", OUTPUTS_40, .clock_hz = 4800,
		.top_clock_hz = 6240, .min_clock_hz = 960, .max_clock_hz = 6720,
		.needs_dummy_byte = true,
	},
	[PCA8576C] = { .name = "pca8576c", OUTPUTS_40, .clock_hz = FRAMES(64) },
	[PCA8576D] = { .name = "pca8576d", OUTPUTS_40, .clock_hz = FRAMES(77) },
	[PCA8576F] = {
		.name = "pca8576f", OUTPUTS_40, .clock_hz = FRAMES(200),
		.needs_dummy_byte = true,
	},
	[PCF85176] = { .name = "pcf85176", OUTPUTS_40, .clock_hz = FRAMES(77) },
	[PCF8576] = { .name = "pcf8576", OUTPUTS_40, .clock_hz = FRAMES(64) },
	[PCF8576C] = { .name = "pcf8576c", OUTPUTS_40, .clock_hz = FRAMES(64) },
	[PCF8576D] = {
		.name = "pcf8576d", OUTPUTS_40, .clock_hz = FRAMES(77),
		.min_clock_hz = 960, .max_clock_hz = 2640,
	},

	[PCA85134] = { .name = "pca85134", OUTPUTS_60, .clock_hz = FRAMES(82) },
	[PCA8534A] = { .name = "pca8534a", OUTPUTS_60, .clock_hz = FRAMES(64) },
	[PCF85134] = { .name = "pcf85134", OUTPUTS_60, .clock_hz = FRAMES(82) },
	[PCF8534A] = { .name = "pcf8534a", OUTPUTS_60, .clock_hz = FRAMES(64) },

	[PCA85133] = {
		.name = "pca85133", OUTPUTS_80, .clock_hz = FRAMES(82),
		.fast_clock_hz = FRAMES(110),
	},
	[PCA85233] = {
		.name = "pca85233", OUTPUTS_80, .clock_hz = FRAMES(150),
		.fast_clock_hz = FRAMES(220), .needs_dummy_byte = true,
	},
	[PCA8533] = { .name = "pca8533", OUTPUTS_80, .clock_hz = FRAMES(64) },
	[PCF85133] = {
		.name = "pcf85133", OUTPUTS_80, .clock_hz = FRAMES(82),
		.fast_clock_hz = FRAMES(110),
	},
	[PCF8533] = { .name = "pcf8533", OUTPUTS_80, .clock_hz = FRAMES(64) },

	[PCA85132] = { .name = "pca85132", OUTPUTS_160, .clock_hz = FRAMES(75) },
	[PCA85232] = {
		.name = "pca85232", OUTPUTS_160, .clock_hz = 3500,
		.top_clock_hz = 4052, .min_clock_hz = 700, .max_clock_hz = 5000,
		.has_prescaler = true,
	},
	[PCF85132] = { .name = "pcf85132", OUTPUTS_160, .clock_hz = FRAMES(75) },
	[PCF8532] = { .name = "pcf8532", OUTPUTS_160, .clock_hz = FRAMES(75) },
};
EXPORT_SYMBOL_IF_KUNIT(pca85162_parts);

/* Indexed by the operand. The frequencies hold for the internal clock. */
static const struct {
	u8 frame_hz;
	u8 divisor;
} pca85162_prescalers[] = {
	{ 117, 80 }, { 126, 74 }, { 137, 68 }, { 146, 64 }, { 156, 60 }, { 167, 56 }, { 176, 53 },
};

const struct pca85162_part *pca85162_find_part(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pca85162_parts); i++) {
		if (!strcmp(pca85162_parts[i].name, name))
			return &pca85162_parts[i];
	}

	return NULL;
}

/* The PCA85232's operand for a frame frequency as its data sheet rounds it, or -EINVAL */
int pca85162_find_prescaler(unsigned int frame_hz)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(pca85162_prescalers); i++) {
		if (pca85162_prescalers[i].frame_hz == frame_hz)
			return i;
	}

	return -EINVAL;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_find_prescaler);

/* PCA85162_DEFAULT_PRESCALER also stands for no prescaler. */
unsigned int pca85162_frame_us(unsigned int clock_hz, unsigned int prescaler)
{
	unsigned int us = DIV_ROUND_UP(PCA85162_CLOCKS_PER_FRAME * USEC_PER_SEC, clock_hz);

	return DIV_ROUND_UP(us * pca85162_prescalers[prescaler].divisor, PRESCALER_MULTIPLIER);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_frame_us);

/* @rate is 1 to 3. The PCA85232's sheet is unclear on its prescaler, which we take not to count. */
unsigned int pca85162_blink_ms(unsigned int clock_hz, unsigned int rate)
{
	unsigned int clocks = CLOCKS_PER_FAST_BLINK << (rate - 1);

	return DIV_ROUND_CLOSEST(clocks * MSEC_PER_SEC, clock_hz);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_blink_ms);
