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

#define PCA85162_BANKS			2
#define PCA85162_BLINK_RATES		3
#define PCA85162_MAX_BACKPLANES		4
#define PCA85162_MAX_LINES		16

struct pca85162_controller;

/**
 * struct pca85162_geometry - what the chips behind a glass offer
 * @outputs: segment outputs, counted along the cascade
 * @backplanes: 1 (static) to 4
 * @has_banks: they hold a second picture
 * @frame_us: the time in which they drive each element once
 * @blink_ms: the periods of blink rates 1 to 3
 */
struct pca85162_geometry {
	unsigned int outputs;
	unsigned int backplanes;
	bool has_banks;
	unsigned int frame_us;
	unsigned int blink_ms[PCA85162_BLINK_RATES];
};

/**
 * struct pca85162_registers - the settings of the chips that change at run time
 * @enable: the display is on
 * @bank: the output bank
 * @blink_rate: 1 to 3, or 0 for no blinking
 * @alternate: blink between the banks
 */
struct pca85162_registers {
	bool enable;
	u8 bank;
	u8 blink_rate;
	bool alternate;
};

/**
 * struct pca85162_use - what the glass has on one output
 * @lines: bit n is set if line n has an element there; a line should change in one piece
 * @wired: bit n is set if a line or an icon has the element on BPn
 */
struct pca85162_use {
	u16 lines;
	u8 wired;
};

/**
 * struct pca85162_frame - what the chips should hold
 * @registers: their settings
 * @ram: for each bank that they have, a byte for each output with bit n for BPn
 * @uses: an entry for each output
 * @skip_hidden: the bank that is not shown may fall behind
 * @refresh: send all of it, not only what has changed
 */
struct pca85162_frame {
	struct pca85162_registers registers;
	const u8 *ram[PCA85162_BANKS];
	const struct pca85162_use *uses;
	bool skip_hidden;
	bool refresh;
};

/**
 * struct pca85162_traffic - what a frame cost
 * @sent: the bus was used
 * @duration: for how long, without the time spent waiting for it
 */
struct pca85162_traffic {
	bool sent;
	ktime_t duration;
};

const struct pca85162_geometry *pca85162_controller_geometry(struct pca85162_controller *ctl);
int pca85162_controller_probe(struct pca85162_controller *ctl, const struct pca85162_frame *frame);
int pca85162_controller_show(struct pca85162_controller *ctl, const struct pca85162_frame *frame,
			     struct pca85162_traffic *traffic);
void pca85162_controller_darken(struct pca85162_controller *ctl);
void pca85162_controller_stop(struct pca85162_controller *ctl);

#endif
