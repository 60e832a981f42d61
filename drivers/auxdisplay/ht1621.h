/* SPDX-License-Identifier: GPL-2.0 */
/* The pure part of ht1621.c, for its KUnit tests */
#ifndef HT1621_H
#define HT1621_H

#include <linux/types.h>

#define HT1621_OUTPUTS	32
/* A mode, an address and all of the RAM */
#define HT1621_MAX_BITS	(3 + 6 + 4 * HT1621_OUTPUTS)

/* What is clocked in while CS is active */
struct ht1621_message {
	unsigned int len;
	bool bits[HT1621_MAX_BITS];
};

u8 ht1621_bias(unsigned int backplanes, bool half_bias);
void ht1621_encode_command(struct ht1621_message *msg, u8 command);
void ht1621_encode_write(struct ht1621_message *msg, const u8 *ram, const u8 *old);

#endif
