/* SPDX-License-Identifier: GPL-2.0 */
/* Calling the driver. While the worker runs, nothing else may use these functions. */
#ifndef SEGLCD_IO_H
#define SEGLCD_IO_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "power.h"
#include "seglcd.h"

struct seglcd_io {
	struct device *dev;
	struct seglcd *lcd;
	struct seglcd_power power;
	enum seglcd_scope scope;	/* the least that the next frame has to send */
	bool darkened;			/* it has been logged that the display is off for now */
	ktime_t deadline;		/* from when the operation gives up on a hung bus */
	int slow_error;			/* of its last transfer, if that was slow to fail */
	ktime_t transfer_start;
	ktime_t on_bus;			/* the time that its transfers have taken */
	u64 bytes;			/* for debugfs */
};

int seglcd_io_init(struct seglcd_io *io, struct device *dev, struct seglcd *lcd);
int seglcd_io_probe(struct seglcd_io *io, struct seglcd_frame *frame);
int seglcd_io_show(struct seglcd_io *io, struct seglcd_frame *frame, ktime_t deadline);
void seglcd_io_darken(struct seglcd_io *io);
void seglcd_io_stop(struct seglcd_io *io);

#endif
