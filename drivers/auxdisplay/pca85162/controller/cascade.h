/* SPDX-License-Identifier: GPL-2.0 */
/* How a board combines chips behind one glass. */
#ifndef PCA85162_CASCADE_H
#define PCA85162_CASCADE_H

#include <linux/types.h>

#include "part.h"

struct i2c_client;

#define PCA85162_MAX_ADDRESSES		2
#define PCA85162_MAX_SUBADDRESSES	8
#define PCA85162_MAX_CHIPS		(PCA85162_MAX_ADDRESSES * PCA85162_MAX_SUBADDRESSES)
/* RAM columns behind one I2C address: four PCA85232, or eight PCA85233 */
#define PCA85162_MAX_COLUMNS		640

/**
 * struct pca85162_chip - one chip of a cascade
 * @part: what it is
 * @address: index into &pca85162_cascade.addresses
 * @subaddress: the level of its pins A0 to A2
 * @first: the number of its output S0, counted along the cascade
 */
struct pca85162_chip {
	const struct pca85162_part *part;
	u8 address;
	u8 subaddress;
	u16 first;
};

/**
 * struct pca85162_cascade - the chips behind one glass
 * @master: the part that provides the clock, which is at the first address
 * @clock_hz: that clock's nominal rate
 * @master_gates_clock: the other chips have a clock only while the master's display is on
 * @backplanes: 1 (static) to 4
 * @half_bias: 1/2 bias instead of 1/3
 * @no_ack: the acknowledge is not wired
 * @prescaler: operand of the prescaler command
 * @outputs: of all chips together
 * @num_addresses: entries in @addresses
 * @addresses: the I2C addresses
 * @num_chips: entries in @chips
 * @chips: in the order in which outputs are counted
 */
struct pca85162_cascade {
	const struct pca85162_part *master;
	unsigned int clock_hz;
	bool master_gates_clock;
	unsigned int backplanes;
	bool half_bias;
	bool no_ack;
	u8 prescaler;
	unsigned int outputs;
	unsigned int num_addresses;
	u32 addresses[PCA85162_MAX_ADDRESSES];
	unsigned int num_chips;
	struct pca85162_chip chips[PCA85162_MAX_CHIPS];
};

/* Put a chip at the end of a cascade. @strap is its subaddress, plus 8 at the second address. */
static inline void pca85162_add_chip(struct pca85162_cascade *cascade,
				     const struct pca85162_part *part, unsigned int strap)
{
	cascade->chips[cascade->num_chips++] = (struct pca85162_chip) {
		.part = part,
		.address = strap / PCA85162_MAX_SUBADDRESSES,
		.subaddress = strap % PCA85162_MAX_SUBADDRESSES,
		.first = cascade->outputs,
	};
	cascade->outputs += part->outputs;
}

/* The RAM has four rows, so there is room for a second bank up to 1:2. */
static inline bool pca85162_has_banks(const struct pca85162_cascade *cascade)
{
	return cascade->backplanes <= 2;
}

int pca85162_parse_cascade(struct i2c_client *client, const struct pca85162_part *master,
			   struct pca85162_cascade *cascade);
int pca85162_check_clock(struct i2c_client *client, const struct pca85162_cascade *cascade,
			 unsigned long rate);

#endif
