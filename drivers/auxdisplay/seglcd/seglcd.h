/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Segment LCD library: all that a driver sees.
 *
 * A driver describes its chips, and makes them hold the frames that it is given. The library
 * reads the glass's wiring from the firmware, and does the rest: lines of text, icons, banks,
 * blinking, timeouts, retries, supplies and sleep. It knows no bus and no part.
 */
#ifndef SEGLCD_H
#define SEGLCD_H

#include <linux/compiler_attributes.h>
#include <linux/errno.h>
#include <linux/types.h>

#define SEGLCD_BANKS		2
#define SEGLCD_MAX_BACKPLANES	4
#define SEGLCD_MAX_OUTPUTS	1280
/* A display goes off on clock edges, within two frames. The third allows for a slow oscillator. */
#define SEGLCD_FRAMES_TO_BLANK	3

struct attribute_group;
struct dentry;
struct device;
struct fwnode_handle;
struct seglcd;
struct seglcd_io;

/**
 * struct seglcd_geometry - what the chips behind a glass offer
 * @outputs: segment outputs, of all chips together: from a digit's up to %SEGLCD_MAX_OUTPUTS
 * @backplanes: 1 (static) to %SEGLCD_MAX_BACKPLANES
 * @has_banks: they hold a second picture, and can blink between the two. Otherwise the library
 *	keeps both, and sends the one that is shown as bank 0.
 * @slow_off: they go off one after another, so the library blinks by clearing their RAM
 * @frame_us: the time in which they drive each element once
 * @blink_ms: the periods with which they can blink by themselves, rising
 * @num_blink_rates: how many, which may be 0. The library times any other period.
 */
struct seglcd_geometry {
	unsigned int outputs;
	unsigned int backplanes;
	bool has_banks;
	bool slow_off;
	unsigned int frame_us;
	const unsigned int *blink_ms;
	unsigned int num_blink_rates;
};

/**
 * struct seglcd_registers - the settings of the chips that change at run time
 * @enable: the display is on
 * @bank: the bank that is shown
 * @blink_rate: 0 for no blinking, or 1 + an index into &seglcd_geometry.blink_ms
 * @alternate: blink between the banks
 */
struct seglcd_registers {
	bool enable;
	u8 bank;
	u8 blink_rate;
	bool alternate;
};

/**
 * enum seglcd_scope - how much of a frame to send, from least to most
 * @SEGLCD_CHANGES: the chips hold the frame before
 * @SEGLCD_REFRESH: they should, but may have had a brown-out. Do as for %SEGLCD_RESEND, unless
 *	reading them back shows that all is well.
 * @SEGLCD_RESEND: send everything, and leave a display on that is on
 * @SEGLCD_START: they may have just been powered. Send everything with the display off first.
 */
enum seglcd_scope {
	SEGLCD_CHANGES,
	SEGLCD_REFRESH,
	SEGLCD_RESEND,
	SEGLCD_START,
};

/**
 * struct seglcd_frame - what the chips should hold
 * @scope: how much of it to send
 * @registers: their settings
 * @ram: for each bank that they have, a byte for each output with bit n for backplane n
 * @skip_hidden: the bank that is not shown may fall behind
 * @inside_line: for each output, whether a line has elements both before it, and on or after it.
 *	A pause before such an output would show half of a reading.
 */
struct seglcd_frame {
	enum seglcd_scope scope;
	struct seglcd_registers registers;
	const u8 *ram[SEGLCD_BANKS];
	bool skip_hidden;
	const bool *inside_line;
};

/**
 * struct seglcd_report - what an operation tells the library besides its result
 * @maybe_lit: the driver sets a bit of its choice before it switches a display on, and clears it
 *	when that is known to be off. The library clears all when the supplies have gone off, and
 *	sets all if a shutdown may have left it lit. The other members are zero at each call.
 * @answered: a chip has taken something, although the operation may have failed
 * @no_answer: it failed because a chip is absent, and not because of the bus
 * @repaired: a %SEGLCD_REFRESH found a difference
 * @failed_chip: words for the log, if there are several chips
 */
struct seglcd_report {
	unsigned long maybe_lit;
	bool answered;
	bool no_answer;
	bool repaired;
	char failed_chip[32];
};

/**
 * struct seglcd_ops - a driver's operations
 * @show: make the chips hold a frame. Switch the display off before the data, and on after it.
 * @blank: switch the display off, on every chip that answers. The next frame is a %SEGLCD_START.
 * @set_clock: optional, and without it the property "clocks" is refused. Called first of all if
 *	there is an external clock: check its rate, and adjust the geometry.
 * @park: optional, for chips that are no longer used. Unless they stay @powered, drive low any pin
 *	that would feed them. Called before the supplies are cut, and again if they have stayed on.
 *
 * The library makes one call at a time, from a context that can sleep. For @show and @blank,
 * the supplies and the clock have been on for a millisecond. Each returns 0 or an error.
 */
struct seglcd_ops {
	int (*show)(struct seglcd *lcd, const struct seglcd_frame *frame);
	int (*blank)(struct seglcd *lcd);
	int (*set_clock)(struct seglcd *lcd, unsigned long hz);
	void (*park)(struct seglcd *lcd, bool powered);
};

/**
 * struct seglcd - a glass and its chips; part of the driver's own structure
 * @ops: set by the driver
 * @geometry: set by the driver
 * @vlcd_needs_vdd: set by the driver if VLCD must come on last and go off first
 * @has_reset: set by the driver if it can blank the display without the bus
 * @report: written by the operations
 * @debugfs: the display's directory, once it is registered
 * @io: the library's own
 */
struct seglcd {
	const struct seglcd_ops *ops;
	struct seglcd_geometry geometry;
	bool vlcd_needs_vdd;
	bool has_reset;
	struct seglcd_report report;
	struct dentry *debugfs;
	struct seglcd_io *io;
};

int devm_seglcd_register(struct device *dev, struct seglcd *lcd);

/* For a driver's dev_groups, pm and shutdown */
extern const struct attribute_group *seglcd_groups[];
extern const struct dev_pm_ops seglcd_pm_ops;
void seglcd_shutdown(struct device *dev);

/* An operation calls these around each transfer. */
int seglcd_transfer_begin(struct seglcd *lcd);
void seglcd_transfer_end(struct seglcd *lcd, unsigned int bytes, int err);

/* Reading the firmware's properties. Each logs its errors with the name of the node. */
__printf(4, 5)
int seglcd_node_error(struct device *dev, const struct fwnode_handle *node, int err,
		      const char *fmt, ...);
#define seglcd_refuse(dev, node, ...)	seglcd_node_error(dev, node, -EINVAL, __VA_ARGS__)
int seglcd_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
		      u32 *cells, unsigned int least, unsigned int most);

#endif
