/* SPDX-License-Identifier: GPL-2.0 */
/* What is wanted on the glass. All writers meet here, and only picture.c takes its lock. */
#ifndef PCA85162_PICTURE_H
#define PCA85162_PICTURE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "../controller.h"
#include "compose.h"
#include "glass.h"
#include "line.h"

struct device;

/**
 * struct pca85162_picture - lines, icons and ram, and the settings to show them with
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
struct pca85162_picture {
	const struct pca85162_geometry *geometry;
	const struct pca85162_glass *glass;
	void (*changed)(struct pca85162_picture *picture);
	unsigned int *icon_levels;
	unsigned long *icons_pending;

	struct mutex lock;	/* guards the members below */
	struct pca85162_settings settings;
	struct pca85162_line *lines;
	struct pca85162_drawing live;
	struct pca85162_drawing held;
	unsigned int hold;
	ktime_t hold_ends;
};

/**
 * struct pca85162_shot - a frame taken of the picture
 * @settings: set by the caller: those to compose with
 * @restart_blinking: set by the caller: begin a visible phase now
 * @ram: set by the caller: room for %PCA85162_BANKS bytes for each output
 * @frame: the frame, which points into @ram
 * @next: when what it shows will next change by itself, or %KTIME_MAX
 * @hold: the hold whose picture it shows, or 0
 * @laid_out: text had to be laid out for it
 */
struct pca85162_shot {
	struct pca85162_settings settings;
	bool restart_blinking;
	u8 *ram;

	struct pca85162_frame frame;
	ktime_t next;
	unsigned int hold;
	bool laid_out;
};

/* What a line's file does, with the lock held. A store returns 0 or an error. */
typedef ssize_t (*pca85162_line_show_t)(const struct pca85162_line *line, char *buf);
typedef int (*pca85162_line_store_t)(struct pca85162_line *line,
				     const struct pca85162_write *write);

int pca85162_picture_init(struct device *dev, struct pca85162_picture *picture,
			  const struct pca85162_geometry *geometry,
			  const struct pca85162_glass *glass,
			  void (*changed)(struct pca85162_picture *picture));
void pca85162_picture_shoot(struct pca85162_picture *picture, struct pca85162_shot *shot);

struct pca85162_settings pca85162_picture_settings(struct pca85162_picture *picture);
void pca85162_picture_commit(struct pca85162_picture *picture,
			     const struct pca85162_settings *settings);
unsigned long pca85162_picture_input_banks(const struct pca85162_picture *picture);

ssize_t pca85162_picture_show_line(struct pca85162_picture *picture, unsigned int index,
				   pca85162_line_show_t show, char *buf);
int pca85162_picture_store_line(struct pca85162_picture *picture, unsigned int index,
				pca85162_line_store_t store, const char *buf, size_t count);
void pca85162_picture_set_icon(struct pca85162_picture *picture, unsigned int index,
			       unsigned long planes, unsigned int level);
void pca85162_picture_read_ram(struct pca85162_picture *picture, u8 *buf, size_t offset,
			       size_t count);
void pca85162_picture_write_ram(struct pca85162_picture *picture, const u8 *buf, size_t offset,
				size_t count);

unsigned int pca85162_picture_timeout(struct pca85162_picture *picture);
void pca85162_picture_set_timeout(struct pca85162_picture *picture, unsigned int ms);
void pca85162_picture_sign_of_life(struct pca85162_picture *picture);

unsigned int pca85162_picture_hold(struct pca85162_picture *picture);
void pca85162_picture_set_hold(struct pca85162_picture *picture, bool hold);

#endif
