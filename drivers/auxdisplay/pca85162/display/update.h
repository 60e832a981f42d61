/* SPDX-License-Identifier: GPL-2.0 */
/* Taking the picture to the chips. This is the controller's only user. */
#ifndef PCA85162_UPDATE_H
#define PCA85162_UPDATE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../controller.h"
#include "compose.h"
#include "pace.h"

struct device;
struct pca85162_picture;

/**
 * struct pca85162_counters - what debugfs shows
 * @updates: updates that sent something and succeeded
 * @errors: updates that failed
 * @repairs: recoveries from one or more errors
 */
struct pca85162_counters {
	u64 updates;
	u64 errors;
	u64 repairs;
};

/**
 * struct pca85162_update - the worker that makes updates, and its schedule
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
 * @running: between pca85162_update_start() and pca85162_update_stop()
 * @busy: an update is under way, and will schedule the next
 * @requests: of writers who are waiting
 * @change: from when the chips need another frame, or %KTIME_MAX
 * @refresh_ms: how often to send everything, 0 for never
 * @refreshed: when that was last done
 * @pace: what earlier updates mean for the next
 */
struct pca85162_update {
	struct device *dev;
	struct pca85162_controller *controller;
	struct pca85162_picture *picture;
	const struct pca85162_use *uses;
	u8 *ram;
	struct pca85162_counters counters;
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
	struct pca85162_pace pace;
};

int pca85162_update_init(struct device *dev, struct pca85162_update *update,
			 struct pca85162_controller *controller, struct pca85162_picture *picture,
			 const struct pca85162_use *uses);
int pca85162_update_probe(struct pca85162_update *update);
void pca85162_update_start(struct pca85162_update *update);
void pca85162_update_stop(struct pca85162_update *update);

void pca85162_update_soon(struct pca85162_update *update);
int pca85162_update_set(struct pca85162_update *update, enum pca85162_setting setting,
			unsigned int value);
int pca85162_update_sync(struct pca85162_update *update);

bool pca85162_update_is_failing(struct pca85162_update *update);
unsigned int pca85162_update_refresh(struct pca85162_update *update);
void pca85162_update_set_refresh(struct pca85162_update *update, unsigned int ms);

#endif
