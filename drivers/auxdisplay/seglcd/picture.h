/* SPDX-License-Identifier: GPL-2.0 */
/* What is wanted on the glass. All writers meet here, and only picture.c takes its lock. */
#ifndef SEGLCD_PICTURE_H
#define SEGLCD_PICTURE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "seglcd.h"
#include "compose.h"
#include "glass.h"
#include "line.h"

struct device;

/**
 * struct seglcd_picture - lines, icons and ram, and the settings to show them with
 * @geometry: the chips
 * @glass: the wiring
 * @changed: called after every write, in the writer's context, which may be atomic
 * @icon_levels: for each icon and plane, the level last set. No lock: triggers cannot sleep.
 * @icons_pending: a bit for each of those that has yet to be drawn
 * @lock: guards the rest
 * @settings: as the chips last took them
 * @lines: one for each line of @glass
 * @live: what writers draw on
 * @held: what the glass shows instead during a hold
 * @hold: counts the holds, and is odd during one
 * @hold_ends: when that ends by itself
 */
struct seglcd_picture {
	const struct seglcd_geometry *geometry;
	const struct seglcd_glass *glass;
	void (*changed)(struct seglcd_picture *picture);
	unsigned int *icon_levels;
	unsigned long *icons_pending;

	struct mutex lock;	/* guards the members below */
	struct seglcd_settings settings;
	struct seglcd_line *lines;
	struct seglcd_drawing live;
	struct seglcd_drawing held;
	unsigned int hold;
	ktime_t hold_ends;
};

/**
 * struct seglcd_shot - a frame taken of the picture
 * @settings: set by the caller: those to compose with
 * @restart_blinking: set by the caller: begin a visible phase now
 * @ram: set by the caller: room for %SEGLCD_BANKS bytes for each output
 * @frame: the frame, which points into @ram
 * @next: when what it shows will next change by itself, or %KTIME_MAX
 * @hold: the hold whose picture it shows, or 0
 * @laid_out: text had to be laid out for it
 */
struct seglcd_shot {
	struct seglcd_settings settings;
	bool restart_blinking;
	u8 *ram;

	struct seglcd_frame frame;
	ktime_t next;
	unsigned int hold;
	bool laid_out;
};

/* What a line's file does, with the lock held. A store returns 0 or an error. */
typedef ssize_t (*seglcd_line_show_t)(const struct seglcd_line *line, char *buf);
typedef int (*seglcd_line_store_t)(struct seglcd_line *line,
				     const struct seglcd_write *write);

int seglcd_picture_init(struct device *dev, struct seglcd_picture *picture,
			  const struct seglcd_geometry *geometry,
			  const struct seglcd_glass *glass,
			  void (*changed)(struct seglcd_picture *picture));
void seglcd_picture_shoot(struct seglcd_picture *picture, struct seglcd_shot *shot);

struct seglcd_settings seglcd_picture_settings(struct seglcd_picture *picture);
void seglcd_picture_commit(struct seglcd_picture *picture,
			     const struct seglcd_settings *settings);
unsigned long seglcd_picture_input_banks(const struct seglcd_picture *picture);

ssize_t seglcd_picture_show_line(struct seglcd_picture *picture, unsigned int index,
				   seglcd_line_show_t show, char *buf);
int seglcd_picture_store_line(struct seglcd_picture *picture, unsigned int index,
				seglcd_line_store_t store, const char *buf, size_t count);
void seglcd_picture_set_icon(struct seglcd_picture *picture, unsigned int index,
			       unsigned long planes, unsigned int level);
void seglcd_picture_read_ram(struct seglcd_picture *picture, u8 *buf, size_t offset,
			       size_t count);
void seglcd_picture_write_ram(struct seglcd_picture *picture, const u8 *buf, size_t offset,
				size_t count);

unsigned int seglcd_picture_timeout(struct seglcd_picture *picture);
void seglcd_picture_set_timeout(struct seglcd_picture *picture, unsigned int ms);
void seglcd_picture_sign_of_life(struct seglcd_picture *picture);

unsigned int seglcd_picture_hold(struct seglcd_picture *picture);
void seglcd_picture_set_hold(struct seglcd_picture *picture, bool hold);

#endif
