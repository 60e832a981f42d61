/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Stand-in for the kernel's line-display library: as much of its interface as
 * the driver uses.
 */
#ifndef PCA85162_COMPAT_LINE_DISPLAY_H
#define PCA85162_COMPAT_LINE_DISPLAY_H

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

/* Names of our own, so that a trace tells the stand-in from the library. */
#define linedisp_register	pca85162_linedisp_register
#define linedisp_unregister	pca85162_linedisp_unregister

enum linedisp_map_type {
	LINEDISP_MAP_SEG7,
	LINEDISP_MAP_SEG14,
};

struct linedisp_map {
	enum linedisp_map_type type;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

struct linedisp;

struct linedisp_ops {
	int (*get_map_type)(struct linedisp *linedisp);
	/*
	 * Called for each write, when message is NULL or differs from the last
	 * pointer, and for each scroll step. Calls for one line never overlap.
	 */
	void (*update)(struct linedisp *linedisp);
};

struct linedisp {
	struct device dev;
	struct linedisp_map *map;
	char *message;
	unsigned int message_len;
	unsigned int num_chars;

	/* The rest is the stand-in's own. */
	const struct linedisp_ops *ops;
	struct linedisp_map font;
	struct delayed_work step;
	unsigned int step_ms;
	/*
	 * Held by every sysfs file. The scroll step runs without it, so whoever
	 * changes message or step_ms also cancels the step first.
	 */
	struct mutex lock;
};

int linedisp_register(struct linedisp *linedisp, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops);
void linedisp_unregister(struct linedisp *linedisp);

#endif
