/* SPDX-License-Identifier: GPL-2.0 */
/* The pure part of bu9796.c, for its KUnit tests */
#ifndef BU9796_H
#define BU9796_H

#include <linux/types.h>

u8 bu9796_disctl(u32 frame_hz, u32 drive_percent, bool frame_inversion);
u8 bu9796_modeset(bool enable, bool half_bias);
u8 bu9796_blkctl(unsigned int blink_rate);
void bu9796_pack(u8 *bytes, const u8 *ram, unsigned int outputs);
unsigned int bu9796_data_message(u8 *msg, unsigned int max_len, const u8 *bytes,
				 unsigned int first, unsigned int end);

#endif
