/* SPDX-License-Identifier: GPL-2.0 */
/* Bringing the chips up to date with the picture. */
#ifndef SEGLCD_WORKER_H
#define SEGLCD_WORKER_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "compose.h"
#include "pace.h"

struct seglcd_io;
struct seglcd_picture;

struct seglcd_worker {
	struct seglcd_picture *picture;
	struct seglcd_io *io;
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

int seglcd_worker_init(struct seglcd_worker *worker, struct seglcd_picture *picture,
		       struct seglcd_io *io);
int seglcd_worker_probe(struct seglcd_worker *worker);
void seglcd_worker_start(struct seglcd_worker *worker);
void seglcd_worker_stop(struct seglcd_worker *worker);
bool seglcd_worker_retain(struct seglcd_worker *worker, bool suspending);

void seglcd_update_soon(struct seglcd_worker *worker);
int seglcd_change_setting(struct seglcd_worker *worker, enum seglcd_setting setting,
			  unsigned int value);
int seglcd_sync(struct seglcd_worker *worker);
void seglcd_set_refresh(struct seglcd_worker *worker, unsigned int ms);

#endif
