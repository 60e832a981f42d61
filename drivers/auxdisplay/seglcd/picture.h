/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What is wanted on the glass. All writers meet here.
 *
 * All times are on CLOCK_BOOTTIME, so a reading goes on ageing while the system sleeps.
 */
#ifndef SEGLCD_PICTURE_H
#define SEGLCD_PICTURE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "compose.h"
#include "glass.h"
#include "line.h"
#include "seglcd.h"

struct seglcd_picture {
	const struct seglcd_geometry *geometry;
	const struct seglcd_glass *glass;

	/* For each icon and plane. These need no lock, because triggers cannot sleep. */
	unsigned int *icon_levels;
	unsigned long *icons_pending;	/* the levels that have yet to be drawn */

	struct mutex lock;		/* guards the members below */
	ktime_t now;			/* when seglcd_picture_lock() took it */
	struct seglcd_settings settings;	/* as the chips last took them */
	struct seglcd_line *lines;
	struct seglcd_drawing drawing;
	struct seglcd_timeout timeout;	/* of all lines */
	ktime_t touched;		/* the last write to a line that may restart the blinking */
};

/* A frame, and the picture's state when it was made */
struct seglcd_snapshot {
	/* Set by the caller */
	struct seglcd_settings settings;
	bool restart_blinking;
	u8 *ram;			/* room for SEGLCD_BANKS bytes for each output */

	struct seglcd_frame frame;	/* points into @ram */
	ktime_t next;			/* when it will next change by itself, or KTIME_MAX */
	bool laid_out;			/* text had to be laid out for it */
	u8 line_states[SEGLCD_MAX_LINES];	/* in its output bank */
};

int seglcd_picture_init(struct seglcd_picture *picture, struct device *dev,
			const struct seglcd_geometry *geometry, const struct seglcd_glass *glass);

/* For writers. The two functions after these need the lock. */
void seglcd_picture_lock(struct seglcd_picture *picture);
void seglcd_picture_unlock(struct seglcd_picture *picture);
void seglcd_set_message(struct seglcd_picture *picture, struct seglcd_line *line, const char *buf,
			size_t count);
void seglcd_touch_line(struct seglcd_picture *picture, const struct seglcd_line *line);

void seglcd_set_icon(struct seglcd_picture *picture, unsigned int index, unsigned long planes,
		     unsigned int level);
bool seglcd_icon_blinks(struct seglcd_picture *picture, unsigned int index);
void seglcd_read_ram(struct seglcd_picture *picture, u8 *buf, size_t offset, size_t count);
void seglcd_write_ram(struct seglcd_picture *picture, const u8 *buf, size_t offset, size_t count);
struct seglcd_settings seglcd_get_settings(struct seglcd_picture *picture);
void seglcd_peek_glass(struct seglcd_picture *picture, u8 *ram);

/* For the worker */
void seglcd_take_snapshot(struct seglcd_picture *picture, struct seglcd_snapshot *snapshot);
void seglcd_take_last_snapshot(struct seglcd_picture *picture, struct seglcd_snapshot *snapshot,
			       bool suspending);
void seglcd_commit_settings(struct seglcd_picture *picture, const struct seglcd_settings *settings);
void seglcd_commit_states(struct seglcd_picture *picture, const u8 *states);

#endif
