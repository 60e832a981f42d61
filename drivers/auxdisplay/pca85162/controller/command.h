/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes of an I2C message: commands in each protocol, and display data. */
#ifndef PCA85162_COMMAND_H
#define PCA85162_COMMAND_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "part.h"

/* The least that carries a device-select, a pointer and a data byte on every part */
#define PCA85162_MIN_MESSAGE	8
/* USB adapters such as the CP2112 and the MCP2221 fail above this, and declare no limit. */
#define PCA85162_MAX_MESSAGE	60

enum pca85162_message_kind {
	PCA85162_NORMAL,
	/* Its last byte is known to go unacknowledged, which the adapter need not report. */
	PCA85162_REFUSED_END,
	/* START, a zero byte, STOP. It has no address and no bytes. */
	PCA85162_DUMMY_BYTE,
};

/**
 * struct pca85162_message - one I2C write, without its address byte
 * @kind: how to send it
 * @protocol: that of the chips at @address
 * @address: 0 for the first I2C address, 1 for the second
 * @subaddress: a chip that is absent if the message is not acknowledged
 * @new_turn: let other devices use the bus first
 * @after_blanking: first wait, keeping the bus, until chips just switched off have gone dark
 * @len: bytes in @buf
 * @buf: the bytes
 */
struct pca85162_message {
	enum pca85162_message_kind kind;
	enum pca85162_protocol protocol;
	u8 address;
	u8 subaddress;
	bool new_turn;
	bool after_blanking;
	unsigned int len;
	u8 buf[PCA85162_MAX_MESSAGE];
};

static inline unsigned int pca85162_command_size(enum pca85162_protocol protocol)
{
	return protocol == PCA85162_CONTINUATION_BIT ? 1 : 2;
}

/* The bytes that pca85162_put_pointer() and pca85162_put_data() add to the data itself */
static inline unsigned int pca85162_run_size(enum pca85162_protocol protocol)
{
	if (protocol == PCA85162_CONTINUATION_BIT)
		return 1;

	return protocol == PCA85162_SPLIT_POINTER ? 5 : 3;
}

/* How many outputs one data byte moves the pointer */
static inline unsigned int pca85162_step(unsigned int backplanes)
{
	return DIV_ROUND_UP(BITS_PER_BYTE, backplanes);
}

/*
 * Each of these appends to @msg, which must have room and is well formed afterwards.
 * Nothing may follow data.
 */
void pca85162_put_mode(struct pca85162_message *msg, unsigned int backplanes, bool half_bias,
		       bool enable);
void pca85162_put_pointer(struct pca85162_message *msg, unsigned int output);
void pca85162_put_select(struct pca85162_message *msg, unsigned int subaddress);
void pca85162_put_banks(struct pca85162_message *msg, unsigned int input, unsigned int output);
void pca85162_put_blink(struct pca85162_message *msg, unsigned int rate, bool alternate);
void pca85162_put_prescaler(struct pca85162_message *msg, unsigned int operand);
void pca85162_put_data(struct pca85162_message *msg, unsigned int backplanes, const u8 *ram,
		       unsigned int bytes);

#endif
