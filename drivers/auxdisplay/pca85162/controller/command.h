/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes of an I2C message: commands in both framings, and display data. */
#ifndef PCA85162_COMMAND_H
#define PCA85162_COMMAND_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "chip.h"

/* The least that carries a device-select, a pointer and a data byte on every part */
#define PCA85162_MIN_MESSAGE	8
/* Enough for all the RAM at one address at 1:4, and the commands before it */
#define PCA85162_MAX_MESSAGE	(PCA85162_MAX_ADDRESS_OUTPUTS / 2 + 16)

enum pca85162_message_kind {
	PCA85162_NORMAL,
	/* Stands for the dummy byte; its bytes are for adapters that cannot send that. */
	PCA85162_WAKE,
	/* Its last byte runs past a chip's RAM, and may go unacknowledged. */
	PCA85162_SPILL,
};

/**
 * struct pca85162_message - one I2C write, without its address byte
 * @kind: how to send it and judge the result
 * @address: 0 for the first I2C address, 1 for the second
 * @subaddress: a chip that is absent if the message is not acknowledged
 * @len: bytes in @buf
 * @buf: the bytes
 */
struct pca85162_message {
	enum pca85162_message_kind kind;
	u8 address;
	u8 subaddress;
	unsigned int len;
	u8 *buf;
};

static inline unsigned int pca85162_command_size(const struct pca85162_chip *chip)
{
	return chip->framing == PCA85162_CONTROL_BYTE ? 2 : 1;
}

/* The bytes that pca85162_put_pointer() and pca85162_put_data() add to the data itself */
static inline unsigned int pca85162_run_size(const struct pca85162_chip *chip)
{
	if (chip->framing == PCA85162_CONTINUATION_BIT)
		return 1;

	return chip->split_pointer ? 5 : 3;
}

/* How far one data byte moves the pointer */
static inline unsigned int pca85162_step(unsigned int backplanes)
{
	return DIV_ROUND_UP(BITS_PER_BYTE, backplanes);
}

/*
 * These append to @msg, which is well formed after each. Only data ends it, and
 * with control bytes only more than one byte of data.
 */
void pca85162_put_mode(struct pca85162_message *msg, const struct pca85162_cascade *cascade,
		       bool enable);
void pca85162_put_pointer(struct pca85162_message *msg, const struct pca85162_chip *chip,
			  unsigned int output);
void pca85162_put_select(struct pca85162_message *msg, const struct pca85162_chip *chip,
			 unsigned int subaddress);
void pca85162_put_banks(struct pca85162_message *msg, const struct pca85162_chip *chip,
			unsigned int input, unsigned int output);
void pca85162_put_blink(struct pca85162_message *msg, const struct pca85162_chip *chip,
			unsigned int rate, bool alternate);
void pca85162_put_prescaler(struct pca85162_message *msg, const struct pca85162_cascade *cascade);
void pca85162_put_data(struct pca85162_message *msg, const struct pca85162_cascade *cascade,
		       const u8 *ram, unsigned int bytes);

#endif
