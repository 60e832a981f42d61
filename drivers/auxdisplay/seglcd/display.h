/* SPDX-License-Identifier: GPL-2.0 */
/* The display half: what any segment display does, whatever its controller. */
#ifndef SEGLCD_DISPLAY_H
#define SEGLCD_DISPLAY_H

#include <linux/dev_printk.h>
#include <linux/kconfig.h>

#include "glass.h"
#include "picture.h"
#include "update.h"

struct attribute_group;
struct dentry;
struct device;

/**
 * struct seglcd_display - one display, as its files see it; the driver data of @dev
 * @dev: its device
 * @glass: its wiring
 * @picture: what is wanted on it
 * @update: takes that to the chips
 */
struct seglcd_display {
	struct device *dev;
	struct seglcd_glass glass;
	struct seglcd_picture picture;
	struct seglcd_update update;
};

struct seglcd_display *seglcd_display_create(struct device *dev,
						 struct pca85162_controller *controller);
void seglcd_display_add_debugfs(struct seglcd_display *display, struct dentry *dir);

/* sysfs.c */
extern const struct attribute_group *seglcd_groups[];
int seglcd_parse_interval(const char *buf);

/* ram.c, linedisp.c and icon.c. What these add stays until the unbind. */
int seglcd_add_ram(struct seglcd_display *display);
int seglcd_add_lines(struct seglcd_display *display);

#if IS_ENABLED(CONFIG_LEDS_CLASS)
int seglcd_add_icons(struct seglcd_display *display);
#else
static inline int seglcd_add_icons(struct seglcd_display *display)
{
	if (display->glass.num_icons)
		dev_warn(display->dev, "no LED class in this kernel, so icons have no devices\n");

	return 0;
}
#endif

#ifdef CONFIG_LEDS_TRIGGERS
int seglcd_icons_init(void);
void seglcd_icons_exit(void);
#else
static inline int seglcd_icons_init(void)
{
	return 0;
}

static inline void seglcd_icons_exit(void)
{
}
#endif

#endif
