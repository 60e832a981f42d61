/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The top layer of the segment LCD library: one display, and the files that users touch.
 *
 *   files -> picture -> compose(time) -> frame -> worker -> io -> driver
 *
 * A file writes to the picture, and then tells the worker.
 */
#ifndef SEGLCD_DISPLAY_H
#define SEGLCD_DISPLAY_H

#include <linux/types.h>

#include "glass.h"
#include "io.h"
#include "picture.h"
#include "worker.h"

struct seglcd_icon;

/* The driver data of the display's device */
struct seglcd_display {
	struct device *dev;
	const char *label;
	bool retain_suspended;
	bool retain_shutdown;
	struct list_head icons;		/* those that have an LED */
	struct seglcd_glass glass;
	struct seglcd_picture picture;
	struct seglcd_worker worker;
	struct seglcd_io io;
};

/* End a write that began with seglcd_picture_lock(), and have it sent. */
static inline void seglcd_end_write(struct seglcd_display *display)
{
	seglcd_picture_unlock(&display->picture);
	seglcd_update_soon(&display->worker);
}

/* What these add stays until the unbind. */
int seglcd_add_ram(struct seglcd_display *display);
int seglcd_add_lines(struct seglcd_display *display);
int seglcd_add_icons(struct seglcd_display *display);

int seglcd_parse_interval(const char *buf);
int seglcd_write_update(struct seglcd_display *display, const char *buf, size_t size);

struct seglcd_icon *seglcd_find_icon(struct seglcd_display *display, const char *name);
bool seglcd_icon_has_trigger(struct seglcd_icon *icon);
void seglcd_icon_set_brightness(struct seglcd_icon *icon, unsigned long brightness);
void seglcd_icon_set_blink(struct seglcd_icon *icon, bool blink);
int seglcd_register_trigger(void);
void seglcd_unregister_trigger(void);

#endif
