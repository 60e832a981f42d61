/* SPDX-License-Identifier: GPL-2.0 */
/* What sets the supported parts apart. */
#ifndef PCA85162_PART_H
#define PCA85162_PART_H

#include <linux/types.h>

#define PCA85162_CLOCKS_PER_FRAME	24
/* The operand that the PCA85232's prescaler resets to, for 146 Hz */
#define PCA85162_DEFAULT_PRESCALER	3

/* The three command structures of AN11494 section 6.1 */
enum pca85162_protocol {
	PCA85162_CONTINUATION_BIT,
	PCA85162_CONTROL_BYTE,
	PCA85162_SPLIT_POINTER,		/* control bytes, and a pointer command for each nibble */
};

/**
 * struct pca85162_part - one part number
 * @name: as in a compatible, without the vendor
 * @protocol: its command structure
 * @outputs: segment outputs
 * @columns: the width of its RAM by AN11494; the data sheets give @outputs
 * @subaddresses: how many of these chips can share an I2C address
 * @address: the lower of its two I2C addresses
 * @clock_hz: nominal internal clock
 * @fast_clock_hz: the other one, where a pin or the package chooses; else 0
 * @min_clock_hz: slowest external clock
 * @max_clock_hz: fastest external clock, 0 if the range is not known
 * @needs_dummy_byte: is not known to have a power-on reset
 * @has_prescaler: has a frame frequency prescaler whose operands are known
 * @has_sdaack: acknowledges on a pin of its own, which a board may leave open
 */
struct pca85162_part {
	const char *name;
	enum pca85162_protocol protocol;
	u8 outputs;
	u8 columns;
	u8 subaddresses;
	u8 address;
	u16 clock_hz;
	u16 fast_clock_hz;
	u16 min_clock_hz;
	u16 max_clock_hz;
	bool needs_dummy_byte;
	bool has_prescaler;
	bool has_sdaack;
};

enum pca85162_part_id {
	PCF8566,
	PCA85162, PCA85262, PCF85162, PCF8562,
	PCA85176, PCA85276, PCA8576C, PCA8576D, PCA8576F, PCF85176, PCF8576, PCF8576C, PCF8576D,
	PCA85134, PCA8534A, PCF85134, PCF8534A,
	PCA85133, PCA85233, PCA8533, PCF85133, PCF8533,
	PCA85132, PCA85232, PCF85132, PCF8532,
	PCA85162_NUM_PARTS
};

extern const struct pca85162_part pca85162_parts[PCA85162_NUM_PARTS];

/* Whether data past the last output goes on into the chip at the next subaddress */
static inline bool pca85162_runs_on(const struct pca85162_part *part)
{
	return part->outputs == part->columns;
}

const struct pca85162_part *pca85162_find_part(const char *name);
int pca85162_find_prescaler(unsigned int frame_hz);
unsigned int pca85162_frame_us(unsigned int clock_hz, unsigned int prescaler);
unsigned int pca85162_blink_ms(unsigned int clock_hz, unsigned int rate);

#endif
