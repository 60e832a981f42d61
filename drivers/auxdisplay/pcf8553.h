/* SPDX-License-Identifier: GPL-2.0 */
/* The pure part of pcf8553.c, for its KUnit tests */
#ifndef PCF8553_H
#define PCF8553_H

#include <linux/types.h>

#define PCF8553_MAX_REGISTERS	0x18

struct seglcd_frame;

/* The part, and what the firmware says of its glass */
struct pcf8553_config {
	unsigned int outputs;
	u32 backplanes;
	u32 frame_hz;
	bool half_bias;
	bool boost;
	bool frame_inversion;
};

/* Each array has %PCF8553_MAX_REGISTERS bytes, by register number. */
void pcf8553_encode(const struct pcf8553_config *config, const struct seglcd_frame *frame,
		    u8 *regs);
bool pcf8553_matches(const struct pcf8553_config *config, const u8 *written, const u8 *read);

#endif
