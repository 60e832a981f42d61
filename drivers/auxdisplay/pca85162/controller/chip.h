/* SPDX-License-Identifier: GPL-2.0 */
/* What sets the supported parts apart, and how a board combines them. */
#ifndef PCA85162_CHIP_H
#define PCA85162_CHIP_H

#include <linux/types.h>

#include "../controller.h"

#define PCA85162_MAX_ADDRESSES		2
#define PCA85162_MAX_SUBADDRESSES	8
#define PCA85162_MAX_CHIPS		(PCA85162_MAX_ADDRESSES * PCA85162_MAX_SUBADDRESSES)
/* Outputs behind one I2C address: four PCA85232 */
#define PCA85162_MAX_ADDRESS_OUTPUTS	640

/* The frame frequency that the PCA85232 resets to */
#define PCA85162_DEFAULT_FRAME_HZ	146

enum pca85162_framing {
	PCA85162_CONTINUATION_BIT,
	PCA85162_CONTROL_BYTE,
};

/**
 * struct pca85162_chip - one part number
 * @framing: how commands are told from data
 * @outputs: segment outputs
 * @subaddresses: how many of these chips can share an I2C address
 * @address: the lower of its two I2C addresses
 * @clock_hz: nominal internal clock, taken as 24 times the frame frequency
 * @min_clock_hz: slowest external clock
 * @max_clock_hz: fastest external clock, 0 if the range is not known
 * @runs_on: data past the last output goes on into the next subaddress
 * @no_reset: has no power-on reset, and so needs the dummy byte
 * @split_pointer: loads the data pointer a nibble at a time
 * @has_prescaler: has the frame frequency prescaler
 * @has_sdaack: acknowledges on a pin of its own, which a board may leave open
 */
struct pca85162_chip {
	enum pca85162_framing framing;
	u8 outputs;
	u8 subaddresses;
	u8 address;
	u16 clock_hz;
	u16 min_clock_hz;
	u16 max_clock_hz;
	bool runs_on;
	bool no_reset;
	bool split_pointer;
	bool has_prescaler;
	bool has_sdaack;
};

enum pca85162_part {
	PCA85162,
	PCA85232,
	PCA85262,
	PCA85276,
	PCF85134,
	PCF8562,
	PCF8566,
	PCF8576,
	PCF8576D,
	PCA85162_NUM_PARTS
};

extern const struct pca85162_chip pca85162_chips[PCA85162_NUM_PARTS];

/**
 * struct pca85162_cascade - the chips behind one glass
 * @chip: the part that they all are
 * @backplanes: 1 (static) to 4
 * @half_bias: 1/2 bias instead of 1/3
 * @prescaler: operand of the prescaler command
 * @num_addresses: I2C addresses in use; the first has the clock master
 * @num_chips: entries in @straps
 * @straps: each chip's subaddress, plus 8 at the second I2C address, in the
 *	order in which outputs are counted
 */
struct pca85162_cascade {
	const struct pca85162_chip *chip;
	unsigned int backplanes;
	bool half_bias;
	u8 prescaler;
	unsigned int num_addresses;
	unsigned int num_chips;
	u8 straps[PCA85162_MAX_CHIPS];
};

static inline unsigned int pca85162_outputs(const struct pca85162_cascade *cascade)
{
	return cascade->num_chips * cascade->chip->outputs;
}

/* The RAM has four rows, so there is room for a second bank up to 1:2. */
static inline bool pca85162_has_banks(const struct pca85162_cascade *cascade)
{
	return cascade->backplanes <= 2;
}

int pca85162_find_prescaler(unsigned int frame_hz);
unsigned int pca85162_frame_us(const struct pca85162_cascade *cascade, unsigned int clock_hz);
unsigned int pca85162_blink_ms(unsigned int clock_hz, unsigned int rate);

#endif
