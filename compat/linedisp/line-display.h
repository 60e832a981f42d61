/* SPDX-License-Identifier: GPL-2.0 */
/* Stand-in for the kernel's line-display library: as much of it as seglcd/linedisp.c uses. */
#ifndef PCA85162_COMPAT_LINE_DISPLAY_H
#define PCA85162_COMPAT_LINE_DISPLAY_H

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

/* Names of our own, so that the module's symbols tell the stand-in from the library. */
#define linedisp_register	pca85162_linedisp_register
#define linedisp_unregister	pca85162_linedisp_unregister

enum linedisp_map_type {
	LINEDISP_MAP_SEG7,
	LINEDISP_MAP_SEG14,
};

struct linedisp_map {
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

struct linedisp;

struct linedisp_ops {
	int (*get_map_type)(struct linedisp *linedisp);
	void (*update)(struct linedisp *linedisp);	/* never called */
};

struct linedisp {
	struct device dev;
	struct linedisp_map *map;
	unsigned int scroll_rate;	/* never read */
	struct linedisp_map font;
};

int linedisp_register(struct linedisp *linedisp, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops);
void linedisp_unregister(struct linedisp *linedisp);

#endif
