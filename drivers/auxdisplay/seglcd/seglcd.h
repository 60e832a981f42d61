/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that the display half and the controller half know of each other.
 *
 *   message, LEDs, ram, controls -> picture -> compose(time) -> frame     display/
 *   frame -> plan -> messages -> I2C                                      controller/
 *
 * A controller has no lock. Its user makes one call at a time, from a context that can sleep.
 */
#ifndef PCA85162_CONTROLLER_H
#define PCA85162_CONTROLLER_H

#include <linux/ktime.h>
#include <linux/types.h>

#define SEGLCD_BANKS			2
#define SEGLCD_BLINK_RATES		3
#define SEGLCD_MAX_BACKPLANES		4
#define SEGLCD_MAX_LINES		16

struct pca85162_controller;

/**
 * struct seglcd_geometry - what the chips behind a glass offer
 * @outputs: segment outputs, counted along the cascade
 * @backplanes: 1 (static) to 4
 * @has_banks: they hold a second picture
 * @frame_us: the time in which they drive each element once
 * @blink_ms: the periods of blink rates 1 to 3
 */
struct seglcd_geometry {
	unsigned int outputs;
	unsigned int backplanes;
	bool has_banks;
	unsigned int frame_us;
	unsigned int blink_ms[SEGLCD_BLINK_RATES];
};

/**
 * struct seglcd_registers - the settings of the chips that change at run time
 * @enable: the display is on
 * @bank: the output bank
 * @blink_rate: 1 to 3, or 0 for no blinking
 * @alternate: blink between the banks
 */
struct seglcd_registers {
	bool enable;
	u8 bank;
	u8 blink_rate;
	bool alternate;
};

/**
 * struct seglcd_use - what the glass has on one output
 * @lines: bit n is set if line n has an element there; a line should change in one piece
 * @wired: bit n is set if a line or an icon has the element on BPn
 */
struct seglcd_use {
	u16 lines;
	u8 wired;
};

/**
 * struct seglcd_frame - what the chips should hold
 * @registers: their settings
 * @ram: for each bank that they have, a byte for each output with bit n for BPn
 * @uses: an entry for each output
 * @skip_hidden: the bank that is not shown may fall behind
 * @refresh: send all of it, not only what has changed
 */
struct seglcd_frame {
	struct seglcd_registers registers;
	const u8 *ram[SEGLCD_BANKS];
	const struct seglcd_use *uses;
	bool skip_hidden;
	bool refresh;
};

/**
 * struct seglcd_traffic - what a frame cost
 * @sent: the bus was used
 * @duration: for how long, without the time spent waiting for it
 */
struct seglcd_traffic {
	bool sent;
	ktime_t duration;
};

const struct seglcd_geometry *pca85162_controller_geometry(struct pca85162_controller *ctl);
int pca85162_controller_probe(struct pca85162_controller *ctl, const struct seglcd_frame *frame);
int pca85162_controller_show(struct pca85162_controller *ctl, const struct seglcd_frame *frame,
			     struct seglcd_traffic *traffic);
void pca85162_controller_darken(struct pca85162_controller *ctl);
void pca85162_controller_stop(struct pca85162_controller *ctl);

#endif
