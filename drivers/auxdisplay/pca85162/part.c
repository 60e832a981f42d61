// SPDX-License-Identifier: GPL-2.0
/*
 * The table of parts, and the timings that follow from their clocks. Those are from the data
 * sheets: PCA85162 sections 7.1.5.1 and 7.4, and PCA85232 sections 7.5 and 7.6.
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
#define PCA85162_PART(id, text, ...) \
	[id] = { .name = text, __VA_ARGS__ },
#include "part-list.h"
#undef PCA85162_PART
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
