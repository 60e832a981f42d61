/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of the segment LCD library.
 *
 *   message, LEDs, ram, controls -> picture -> compose(time) -> frame -> driver
 *
 * All times are on CLOCK_BOOTTIME, so a reading goes on ageing while the system sleeps.
 */
#ifndef SEGLCD_CORE_H
#define SEGLCD_CORE_H

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "glass.h"
#include "io.h"
#include "seglcd.h"
#include "text.h"

struct kobject;
struct seglcd_display;
struct seglcd_icon;

#define SEGLCD_BOTH_BANKS	GENMASK(SEGLCD_BANKS - 1, 0)
/* After the banks comes a plane with the elements that go dark when blinking. */
#define SEGLCD_BLINK_PLANE	SEGLCD_BANKS
#define SEGLCD_PLANES		(SEGLCD_BANKS + 1)

/* The control files. A write to one of them counts only if the chips take it. */
enum seglcd_setting {
	SEGLCD_ENABLE,
	SEGLCD_LAMP_TEST,
	SEGLCD_BLINK,
	SEGLCD_BLINK_ALTERNATE,	/* blinking swaps the banks instead of blanking */
	SEGLCD_BLINK_PERIOD_MS,
	SEGLCD_INPUT_BANKS,	/* bit n is set if drawing goes to bank n */
	SEGLCD_OUTPUT_BANK,
	SEGLCD_NUM_SETTINGS
};

struct seglcd_settings {
	unsigned int value[SEGLCD_NUM_SETTINGS];
};

/* compose.c */

struct seglcd_timeout {
	unsigned int ms;	/* 0 for none */
	ktime_t written;	/* the writer's last sign of life */
	u8 expired;		/* the banks where it ran out earlier, and not written since */
};

/* All that writers have drawn */
struct seglcd_drawing {
	u8 *planes[SEGLCD_PLANES];	/* a byte for each output, with bit n for backplane n */
	ktime_t blink_start;		/* of a visible phase, for all blinking that we time */
	struct seglcd_timeout timeout;
	struct seglcd_timeout line_timeouts[SEGLCD_MAX_LINES];
	u8 line_states[SEGLCD_MAX_LINES][SEGLCD_BANKS];	/* enum seglcd_text_state */
};

/* Everything that a frame depends on, besides the time */
struct seglcd_scene {
	const struct seglcd_geometry *geometry;
	const struct seglcd_glass *glass;
	const struct seglcd_drawing *drawing;
	const struct seglcd_settings *settings;
};

u8 seglcd_timeout_banks(const struct seglcd_timeout *timeout, ktime_t now);
void seglcd_timeout_restart(struct seglcd_timeout *timeout, ktime_t now, u8 banks);
void seglcd_timeout_set(struct seglcd_timeout *timeout, ktime_t now, unsigned int ms);
unsigned int seglcd_chip_blink_rate(const struct seglcd_geometry *geometry,
				    const struct seglcd_settings *settings);
ktime_t seglcd_compose(const struct seglcd_scene *scene, ktime_t now, u8 *ram,
		       struct seglcd_frame *frame);
void seglcd_compose_states(const struct seglcd_scene *scene, ktime_t now, u8 *states);

/* line.c; the picture's lock guards a line */

/* The parts of a digit that can blink, each by a list of its own */
enum seglcd_field {
	SEGLCD_FIELD_DIGITS,
	SEGLCD_FIELD_MARKS,
	SEGLCD_NUM_FIELDS
};

/* What text that does not fit does */
enum seglcd_overflow {
	SEGLCD_OVERFLOW_AUTO,		/* dashes for a reading, and a marquee for other text */
	SEGLCD_OVERFLOW_SCROLL,
	SEGLCD_OVERFLOW_DASHES,
	SEGLCD_OVERFLOW_MARQUEE,
	SEGLCD_OVERFLOW_ONCE,
};

/* A write to one of a line's files, and the display's time and settings at that moment */
struct seglcd_write {
	const char *buf;
	size_t count;		/* at most a page */
	ktime_t now;
	const struct seglcd_settings *settings;
};

struct seglcd_line {
	struct seglcd_layout layout;
	u32 *previous;			/* room for a copy of its cells */
	struct seglcd_drawing *drawing;
	struct seglcd_timeout *timeout;	/* its own, in @drawing */
	u8 *states;			/* likewise, one for each bank */
	struct kobject *kobj;		/* has its files */
	enum seglcd_text_state sent;	/* in the output bank of the last frame that arrived */

	bool right;			/* text is aligned right */
	enum seglcd_overflow overflow;
	unsigned int step_ms;		/* 0 stops the scrolling */
	unsigned long *fields[SEGLCD_NUM_FIELDS];	/* the digits that blink */
	bool blink_restart;		/* writes may restart the blinking */
	ktime_t touched;		/* the last write that counts for that */

	u8 *message;			/* without its newline; room for a page */
	size_t len;
	u8 banks;			/* where it was written to */
	ktime_t written;		/* not counting writes that clear the line */

	bool redraw;			/* it has to be laid out again */
	bool rewind;			/* the next text to scroll begins at its start */
	bool scrolling;			/* also while it rests, or @step_ms is 0 */
	bool unhidden;			/* it is at an end, and for this step hides nothing */
	bool passed;			/* it has come back to its start */
	unsigned int steps;		/* by how many digits it has moved */
	unsigned int pos;		/* the character on the first digit */
	ktime_t next_step;
};

int seglcd_line_init(struct device *dev, struct seglcd_line *line,
		     const struct seglcd_line_wiring *wiring, struct seglcd_drawing *drawing,
		     unsigned int index);
size_t seglcd_line_read_message(const struct seglcd_line *line, char *buf, size_t size);
void seglcd_line_set_message(struct seglcd_line *line, const struct seglcd_write *write);
void seglcd_line_set_style(struct seglcd_line *line, const struct seglcd_write *write,
			   bool right, enum seglcd_overflow overflow);
void seglcd_line_set_field(struct seglcd_line *line, const struct seglcd_write *write,
			   enum seglcd_field field, const unsigned long *list);
void seglcd_line_set_step(struct seglcd_line *line, ktime_t now, unsigned int ms);
bool seglcd_line_draw(struct seglcd_line *line, ktime_t now);
bool seglcd_line_scroll(struct seglcd_line *line, ktime_t now);
ktime_t seglcd_line_next_step(const struct seglcd_line *line);

/* picture.c */

/* What is wanted on the glass. All writers meet here. */
struct seglcd_picture {
	/* For each icon and plane. These need no lock, because triggers cannot sleep. */
	unsigned int *icon_levels;
	unsigned long *icons_pending;	/* the levels that have yet to be drawn */

	struct mutex lock;		/* guards the members below */
	struct seglcd_settings settings;	/* as the chips last took them */
	struct seglcd_line *lines;
	struct seglcd_drawing live;	/* what writers draw on */
	struct seglcd_drawing frozen;	/* shown instead during a hold, and in sleep */
	unsigned int holds;		/* counts their starts and ends, so is odd during one */
	ktime_t hold_ends;
};

/* A frame, and the picture's state when it was made */
struct seglcd_snapshot {
	/* Set by the caller */
	struct seglcd_settings settings;
	bool restart_blinking;
	u8 *ram;			/* room for SEGLCD_BANKS bytes for each output */

	struct seglcd_frame frame;	/* points into @ram */
	ktime_t next;			/* when it will next change by itself, or KTIME_MAX */
	unsigned int hold;		/* the hold that it shows, or 0 */
	bool laid_out;			/* text had to be laid out for it */
	u8 line_states[SEGLCD_MAX_LINES];	/* in its output bank */
};

int seglcd_picture_init(struct seglcd_display *display);
ktime_t seglcd_begin_write(struct seglcd_display *display);
void seglcd_end_write(struct seglcd_display *display, ktime_t now);
void seglcd_take_snapshot(struct seglcd_display *display, struct seglcd_snapshot *snapshot);
void seglcd_take_last_snapshot(struct seglcd_display *display, struct seglcd_snapshot *snapshot);
void seglcd_peek_glass(struct seglcd_display *display, u8 *ram);
struct seglcd_settings seglcd_get_settings(struct seglcd_display *display);
void seglcd_commit_settings(struct seglcd_display *display, const struct seglcd_settings *settings);
void seglcd_commit_states(struct seglcd_display *display, const u8 *states);
void seglcd_set_icon(struct seglcd_display *display, unsigned int index, unsigned long planes,
		     unsigned int level);
void seglcd_read_ram(struct seglcd_display *display, u8 *buf, size_t offset, size_t count);
void seglcd_write_ram(struct seglcd_display *display, const u8 *buf, size_t offset, size_t count);
unsigned int seglcd_get_hold(struct seglcd_display *display);
void seglcd_set_hold(struct seglcd_display *display, bool hold);

/* worker.c */

/* An update that has been tried */
struct seglcd_attempt {
	ktime_t start;
	ktime_t end;
	ktime_t on_bus;		/* without the time spent waiting for the bus */
	bool worked;		/* it sent something or laid text out, and so uses up a frame */
	bool failed;
};

/* What earlier updates mean for the next; all zero before the first */
struct seglcd_pace {
	ktime_t rest_until;	/* no update that is asked for starts earlier */
	bool failing;
	ktime_t failing_since;
	unsigned int backoff_ms;	/* from the next failure to its retry */
	ktime_t retry_at;	/* even if nobody asks */
};

struct seglcd_worker {
	u8 *ram;		/* of the frame being sent */
	bool *inside_line;	/* for every frame */
	struct work_struct work;
	struct hrtimer timer;	/* queues @work when the next update is due */
	wait_queue_head_t finished;
	u64 updates, errors, repairs;	/* for debugfs */

	spinlock_t lock;	/* guards the members below, in any context */
	bool running;
	bool busy;		/* an update is under way, and will schedule the next */
	struct list_head requests;	/* of writers who are waiting */
	ktime_t change;		/* from when the chips need another frame, or KTIME_MAX */
	unsigned int refresh_ms;
	ktime_t refreshed;
	struct seglcd_pace pace;
};

extern struct workqueue_struct *seglcd_workqueue;

ktime_t seglcd_pace_lost_at(const struct seglcd_pace *pace, ktime_t start);
void seglcd_pace_record(struct seglcd_pace *pace, const struct seglcd_attempt *attempt,
			unsigned int frame_us);
ktime_t seglcd_pace_due(const struct seglcd_pace *pace, ktime_t change, bool awaited);

int seglcd_worker_init(struct seglcd_display *display);
int seglcd_worker_probe(struct seglcd_display *display);
void seglcd_worker_start(struct seglcd_display *display);
void seglcd_worker_stop(struct seglcd_display *display);
bool seglcd_worker_retain(struct seglcd_display *display);
void seglcd_update_soon(struct seglcd_display *display);
int seglcd_change_setting(struct seglcd_display *display, enum seglcd_setting setting,
			  unsigned int value);
int seglcd_sync(struct seglcd_display *display);
void seglcd_set_refresh(struct seglcd_display *display, unsigned int ms);

/* One display; the driver data of its device */
struct seglcd_display {
	struct device *dev;
	struct seglcd *lcd;
	const char *label;
	bool retain_suspended;
	bool retain_shutdown;
	struct list_head icons;		/* those that have an LED */
	struct seglcd_glass glass;
	struct seglcd_picture picture;
	struct seglcd_worker worker;
	struct seglcd_io io;
};

/* sysfs.c, update.c, linedisp.c and icon.c. What these add stays until the unbind. */
int seglcd_parse_interval(const char *buf);
int seglcd_add_ram(struct seglcd_display *display);
int seglcd_write_update(struct seglcd_display *display, const char *buf, size_t size);
int seglcd_add_lines(struct seglcd_display *display);
int seglcd_add_icons(struct seglcd_display *display);
struct seglcd_icon *seglcd_find_icon(struct seglcd_display *display, const char *name);
bool seglcd_icon_has_trigger(struct seglcd_icon *icon);
void seglcd_icon_set_brightness(struct seglcd_icon *icon, unsigned long brightness);
int seglcd_register_trigger(void);
void seglcd_unregister_trigger(void);

#endif
