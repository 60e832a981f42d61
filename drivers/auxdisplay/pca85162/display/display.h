/* SPDX-License-Identifier: GPL-2.0 */
/* The display half: what any segment display does, whatever its controller. */
#ifndef PCA85162_DISPLAY_H
#define PCA85162_DISPLAY_H

#include <linux/dev_printk.h>
#include <linux/kconfig.h>

#include "glass.h"
#include "picture.h"
#include "update.h"

struct attribute_group;
struct dentry;
struct device;

/**
 * struct pca85162_display - one display, as its files see it; the driver data of @dev
 * @dev: its device
 * @glass: its wiring
 * @picture: what is wanted on it
 * @update: takes that to the chips
 */
struct pca85162_display {
	struct device *dev;
	struct pca85162_glass glass;
	struct pca85162_picture picture;
	struct pca85162_update update;
};

struct pca85162_display *pca85162_display_create(struct device *dev,
						 struct pca85162_controller *controller);
void pca85162_display_add_debugfs(struct pca85162_display *display, struct dentry *dir);

/* sysfs.c */
extern const struct attribute_group *pca85162_groups[];
int pca85162_parse_interval(const char *buf);

/* ram.c, linedisp.c and icon.c. What these add stays until the unbind. */
int pca85162_add_ram(struct pca85162_display *display);
int pca85162_add_lines(struct pca85162_display *display);

#if IS_ENABLED(CONFIG_LEDS_CLASS)
int pca85162_add_icons(struct pca85162_display *display);
#else
static inline int pca85162_add_icons(struct pca85162_display *display)
{
	if (display->glass.num_icons)
		dev_warn(display->dev, "no LED class in this kernel, so icons have no devices\n");

	return 0;
}
#endif

#ifdef CONFIG_LEDS_TRIGGERS
int pca85162_icons_init(void);
void pca85162_icons_exit(void);
#else
static inline int pca85162_icons_init(void)
{
	return 0;
}

static inline void pca85162_icons_exit(void)
{
}
#endif

#endif
