/* SPDX-License-Identifier: GPL-2.0 */
/* Taking the picture to the chips. This is the controller's only user. */
#ifndef SEGLCD_UPDATE_H
#define SEGLCD_UPDATE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "seglcd.h"
#include "compose.h"
#include "pace.h"

struct device;
struct seglcd_picture;

/**
 * struct seglcd_counters - what debugfs shows
 * @updates: updates that sent something and succeeded
 * @errors: updates that failed
 * @repairs: recoveries from one or more errors
 */
struct seglcd_counters {
	u64 updates;
	u64 errors;
	u64 repairs;
};

/**
 * struct seglcd_update - the worker that makes updates, and its schedule
 * @dev: the display's device
 * @controller: where frames go
 * @picture: where they come from
 * @uses: for each output, what the glass has there
 * @ram: the bytes of the frame being sent
 * @counters: written by the worker only
 * @work: makes one update
 * @timer: queues @work when the next is due
 * @finished: writers wait here for their requests
 * @lock: guards the rest, and is taken in any context
 * @running: between seglcd_update_start() and seglcd_update_stop()
 * @busy: an update is under way, and will schedule the next
 * @requests: of writers who are waiting
 * @change: from when the chips need another frame, or %KTIME_MAX
 * @refresh_ms: how often to send everything, 0 for never
 * @refreshed: when that was last done
 * @pace: what earlier updates mean for the next
 */
struct seglcd_update {
	struct device *dev;
	struct pca85162_controller *controller;
	struct seglcd_picture *picture;
	const struct seglcd_use *uses;
	u8 *ram;
	struct seglcd_counters counters;
	struct work_struct work;
	struct hrtimer timer;
	wait_queue_head_t finished;

	spinlock_t lock;	/* guards the members below */
	bool running;
	bool busy;
	struct list_head requests;
	ktime_t change;
	unsigned int refresh_ms;
	ktime_t refreshed;
	struct seglcd_pace pace;
};

int seglcd_update_init(struct device *dev, struct seglcd_update *update,
			 struct pca85162_controller *controller, struct seglcd_picture *picture,
			 const struct seglcd_use *uses);
int seglcd_update_probe(struct seglcd_update *update);
void seglcd_update_start(struct seglcd_update *update);
void seglcd_update_stop(struct seglcd_update *update);

void seglcd_update_soon(struct seglcd_update *update);
int seglcd_update_set(struct seglcd_update *update, enum seglcd_setting setting,
			unsigned int value);
int seglcd_update_sync(struct seglcd_update *update);

bool seglcd_update_is_failing(struct seglcd_update *update);
unsigned int seglcd_update_refresh(struct seglcd_update *update);
void seglcd_update_set_refresh(struct seglcd_update *update, unsigned int ms);

#endif
