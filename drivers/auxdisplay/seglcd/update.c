// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing the chips up to date, and deciding when.
 *
 * One work item does all I/O after the probe. A writer who needs the result queues a request
 * and sleeps, so it can be killed or frozen however slow the bus is. One timer serves blinking,
 * scrolling, timeouts, refreshes and retries; with a still picture it is not armed.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/freezer.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/sched/signal.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "compose.h"
#include "pace.h"
#include "picture.h"
#include "update.h"

#define FREEZER_POLL_MS	100

enum request_state {
	REQUEST_QUEUED,
	REQUEST_TAKEN,		/* part of the update that is under way */
	REQUEST_HELD,		/* waits for a hold to end, and asks for no update meanwhile */
	REQUEST_DONE,
};

/**
 * struct seglcd_request - a writer who waits for an update; it lives on that writer's stack
 * @entry: in &seglcd_update.requests, until the writer takes it out
 * @setting: what to change, or %SEGLCD_NUM_SETTINGS for nothing
 * @value: the new value
 * @hold: a frame of this hold is not enough; 0 if any frame is
 * @state: how far it has come
 * @result: 0 or an error, once it is done
 */
struct seglcd_request {
	struct list_head entry;
	enum seglcd_setting setting;
	unsigned int value;
	unsigned int hold;
	enum request_state state;
	int result;
};

static ktime_t update_refresh_at(const struct seglcd_update *update)
{
	return update->refresh_ms ? ktime_add_ms(update->refreshed, update->refresh_ms) : KTIME_MAX;
}

/* When the next update is due, KTIME_MAX for never */
static ktime_t update_due(struct seglcd_update *update)
{
	struct seglcd_request *request;

	lockdep_assert_held(&update->lock);

	if (!update->running || update->busy)
		return KTIME_MAX;

	list_for_each_entry(request, &update->requests, entry) {
		if (request->state == REQUEST_QUEUED)
			return seglcd_pace_due(&update->pace, 0, true);
	}

	return seglcd_pace_due(&update->pace, min(update->change, update_refresh_at(update)),
				 false);
}

static void update_schedule(struct seglcd_update *update)
{
	ktime_t due = update_due(update);

	if (due != KTIME_MAX && ktime_after(due, ktime_get_boottime())) {
		hrtimer_start(&update->timer, due, HRTIMER_MODE_ABS);
		return;
	}

	hrtimer_try_to_cancel(&update->timer);
	if (due != KTIME_MAX)
		queue_work(system_long_wq, &update->work);
}

static enum hrtimer_restart seglcd_timer(struct hrtimer *timer)
{
	struct seglcd_update *update = container_of(timer, struct seglcd_update, timer);

	queue_work(system_long_wq, &update->work);

	return HRTIMER_NORESTART;
}

static void request_take(struct seglcd_request *request,
			 const struct seglcd_geometry *geometry, struct seglcd_shot *shot)
{
	unsigned int *set = shot->settings.value;

	request->state = REQUEST_TAKEN;
	if (request->setting == SEGLCD_NUM_SETTINGS)
		return;

	/* Blinking that the chips time has a phase of its own, and leaves that of fields alone. */
	if (request->setting == SEGLCD_BLINK &&
	    !seglcd_chip_blink_rate(geometry, &shot->settings))
		shot->restart_blinking |= request->value;
	if (request->setting == SEGLCD_BLINK_PERIOD_MS)
		shot->restart_blinking |= request->value != set[SEGLCD_BLINK_PERIOD_MS];

	set[request->setting] = request->value;
}

static void request_finish(struct seglcd_request *request, int result)
{
	request->result = result;
	/* Pairs with the load in update_wait(). */
	smp_store_release(&request->state, REQUEST_DONE);
}

/* Put the requests into @shot. Returns false if no update is due after all. */
static bool update_begin(struct seglcd_update *update, struct seglcd_shot *shot, ktime_t now)
{
	struct seglcd_request *request;

	lockdep_assert_held(&update->lock);

	if (ktime_before(now, update_due(update))) {
		update_schedule(update);
		return false;
	}

	list_for_each_entry(request, &update->requests, entry) {
		if (request->state != REQUEST_DONE)
			request_take(request, update->picture->geometry, shot);
	}

	shot->frame.refresh = !ktime_before(now, update_refresh_at(update));
	if (shot->frame.refresh)
		update->refreshed = now;

	update->busy = true;
	update->change = KTIME_MAX;

	return true;
}

static void update_end(struct seglcd_update *update, const struct seglcd_shot *shot,
		       const struct seglcd_attempt *attempt, int result)
{
	struct seglcd_request *request;

	lockdep_assert_held(&update->lock);

	list_for_each_entry(request, &update->requests, entry) {
		if (request->state != REQUEST_TAKEN)
			continue;

		if (request->hold && request->hold == shot->hold)
			request->state = REQUEST_HELD;
		else
			request_finish(request, result);
	}

	seglcd_pace_record(&update->pace, attempt, update->picture->geometry->frame_us);
	update->change = min(update->change, shot->next);
	update->busy = false;
	update_schedule(update);
}

static void update_count(struct seglcd_update *update, bool was_failing, bool sent, int result)
{
	if (result && !was_failing)
		dev_err_ratelimited(update->dev, "update failed (%pe), retrying\n",
				    ERR_PTR(result));

	if (!result && was_failing) {
		dev_info_ratelimited(update->dev, "display restored\n");
		update->counters.repairs++;
	}

	if (result)
		update->counters.errors++;
	else if (sent)
		update->counters.updates++;
}

static struct seglcd_shot update_new_shot(struct seglcd_update *update)
{
	return (struct seglcd_shot) {
		.settings = seglcd_picture_settings(update->picture),
		.ram = update->ram,
		.frame.uses = update->uses,
	};
}

/* Make one update. Nothing else writes @update->pace meanwhile, so reading it needs no lock. */
static void seglcd_work(struct work_struct *work)
{
	struct seglcd_update *update = container_of(work, struct seglcd_update, work);
	struct seglcd_shot shot = update_new_shot(update);
	struct seglcd_attempt attempt = { .start = ktime_get_boottime() };
	bool was_failing = update->pace.failing;
	struct seglcd_traffic traffic;
	int ret;

	scoped_guard(spinlock_irqsave, &update->lock) {
		if (!update_begin(update, &shot, attempt.start))
			return;
	}

	seglcd_picture_shoot(update->picture, &shot);
	ret = pca85162_controller_show(update->controller, &shot.frame, &traffic);
	update_count(update, was_failing, traffic.sent, ret);

	/* After an error the old settings stay, and the repair goes back to them. */
	if (!ret)
		seglcd_picture_commit(update->picture, &shot.settings);
	else if (seglcd_pace_is_lost(&update->pace, ktime_get_boottime()))
		pca85162_controller_darken(update->controller);

	attempt.end = ktime_get_boottime();
	attempt.on_bus = traffic.duration;
	attempt.worked = traffic.sent || shot.laid_out;
	attempt.failed = ret;

	scoped_guard(spinlock_irqsave, &update->lock)
		update_end(update, &shot, &attempt, ret);

	if (attempt.failed != was_failing)
		sysfs_notify(&update->dev->kobj, NULL, "status");
	wake_up_all(&update->finished);
}

/*
 * The wait is killable: an interruptible one would make writes fail with EINTR, or start again
 * without end. The freezer does not wake a killable task, and a task must not freeze while it
 * holds a sysfs file's lock. So check for the freezer now and then, and leave the system call,
 * which starts again after the resume.
 */
static int update_wait(struct seglcd_update *update, struct seglcd_request *request)
{
	long ret;

	do {
		ret = wait_event_killable_timeout(update->finished,
						  /* Pairs with the store in request_finish(). */
						  smp_load_acquire(&request->state) == REQUEST_DONE,
						  msecs_to_jiffies(FREEZER_POLL_MS));
		if (ret)
			return ret < 0 ? ret : request->result;
	} while (!freezing(current));

	return restart_syscall();
}

static int update_request(struct seglcd_update *update, struct seglcd_request *request)
{
	int ret;

	scoped_guard(spinlock_irqsave, &update->lock) {
		if (!update->running)
			return -ESHUTDOWN;

		list_add_tail(&request->entry, &update->requests);
		update_schedule(update);
	}

	ret = update_wait(update, request);

	scoped_guard(spinlock_irqsave, &update->lock)
		list_del(&request->entry);

	return ret;
}

/**
 * seglcd_update_set() - change a setting, and wait until the chips have it
 * @update: the worker
 * @setting: which
 * @value: its new value, which the caller has checked
 *
 * Return: 0; the bus's error, and the old value stays; -ESHUTDOWN if the display is stopped;
 * or a restart code for a task that is killed or frozen, whose change may still be made.
 */
int seglcd_update_set(struct seglcd_update *update, enum seglcd_setting setting,
			unsigned int value)
{
	struct seglcd_request request = { .setting = setting, .value = value };

	return update_request(update, &request);
}

/**
 * seglcd_update_sync() - wait until the chips hold all that has been written
 * @update: the worker
 *
 * During a hold, that is only after the hold has ended.
 *
 * Return: as seglcd_update_set().
 */
int seglcd_update_sync(struct seglcd_update *update)
{
	struct seglcd_request request = {
		.setting = SEGLCD_NUM_SETTINGS,
		.hold = seglcd_picture_hold(update->picture),
	};

	return update_request(update, &request);
}

/**
 * seglcd_update_soon() - have a change of the picture sent; any context will do
 * @update: the worker
 */
void seglcd_update_soon(struct seglcd_update *update)
{
	scoped_guard(spinlock_irqsave, &update->lock) {
		/* In a flood of writes, only the first of each frame has to schedule. */
		if (update->change) {
			update->change = 0;
			update_schedule(update);
		}
	}
}

/**
 * seglcd_update_is_failing() - say whether the glass may be wrong
 * @update: the worker
 *
 * Return: true from a failed update until the repair.
 */
bool seglcd_update_is_failing(struct seglcd_update *update)
{
	bool failing;

	scoped_guard(spinlock_irqsave, &update->lock)
		failing = update->pace.failing;

	return failing;
}

/**
 * seglcd_update_refresh() - read how often everything is sent again
 * @update: the worker
 *
 * Return: milliseconds, 0 for never.
 */
unsigned int seglcd_update_refresh(struct seglcd_update *update)
{
	return READ_ONCE(update->refresh_ms);
}

/**
 * seglcd_update_set_refresh() - choose how often everything is sent again
 * @update: the worker
 * @ms: the interval, 0 for never. Changing it does not put the next refresh off.
 */
void seglcd_update_set_refresh(struct seglcd_update *update, unsigned int ms)
{
	scoped_guard(spinlock_irqsave, &update->lock) {
		if (!update->refresh_ms)
			update->refreshed = ktime_get_boottime();
		WRITE_ONCE(update->refresh_ms, ms);
		update_schedule(update);
	}
}

/**
 * seglcd_update_probe() - show the first picture, and start the worker if that succeeds
 * @update: the worker. Whatever the result, seglcd_update_stop() must follow in the end.
 *
 * Return: 0, or an error that has been logged.
 */
int seglcd_update_probe(struct seglcd_update *update)
{
	struct seglcd_shot shot = update_new_shot(update);
	int ret;

	scoped_guard(spinlock_irqsave, &update->lock)
		update->change = KTIME_MAX;

	seglcd_picture_shoot(update->picture, &shot);
	ret = pca85162_controller_probe(update->controller, &shot.frame);
	if (ret)
		return ret;

	update->counters.updates++;

	scoped_guard(spinlock_irqsave, &update->lock) {
		update->change = min(update->change, shot.next);
		update->running = true;
		update_schedule(update);
	}

	return 0;
}

/**
 * seglcd_update_start() - show the picture again after seglcd_update_stop()
 * @update: the worker
 *
 * This waits for one try. If that fails, the worker goes on trying as after any error.
 */
void seglcd_update_start(struct seglcd_update *update)
{
	scoped_guard(spinlock_irqsave, &update->lock) {
		update->running = true;
		update->change = 0;
		update->pace.rest_until = 0;
		update->pace.retry_at = 0;
		update_schedule(update);
	}

	flush_work(&update->work);
}

/**
 * seglcd_update_stop() - blank the display, power it down and leave the bus alone
 * @update: the worker, which may be stopped already
 *
 * Writers may go on drawing. Those who wait for the chips get -ESHUTDOWN.
 */
void seglcd_update_stop(struct seglcd_update *update)
{
	struct seglcd_request *request;

	scoped_guard(spinlock_irqsave, &update->lock)
		update->running = false;

	hrtimer_cancel(&update->timer);
	cancel_work_sync(&update->work);

	scoped_guard(spinlock_irqsave, &update->lock) {
		list_for_each_entry(request, &update->requests, entry) {
			if (request->state != REQUEST_DONE)
				request_finish(request, -ESHUTDOWN);
		}
	}
	wake_up_all(&update->finished);

	pca85162_controller_stop(update->controller);
}

/**
 * seglcd_update_init() - set up a worker that is stopped
 * @dev: the display's device, whose unbind frees the buffers
 * @update: the result; zeroed by the caller
 * @controller: where frames go
 * @picture: where they come from
 * @uses: for each output, what the glass has there
 *
 * Return: 0 or -ENOMEM.
 */
int seglcd_update_init(struct device *dev, struct seglcd_update *update,
			 struct pca85162_controller *controller, struct seglcd_picture *picture,
			 const struct seglcd_use *uses)
{
	update->ram = devm_kcalloc(dev, SEGLCD_BANKS, picture->geometry->outputs, GFP_KERNEL);
	if (!update->ram)
		return -ENOMEM;

	update->dev = dev;
	update->controller = controller;
	update->picture = picture;
	update->uses = uses;

	INIT_WORK(&update->work, seglcd_work);
	hrtimer_setup(&update->timer, seglcd_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	init_waitqueue_head(&update->finished);
	spin_lock_init(&update->lock);
	INIT_LIST_HEAD(&update->requests);

	return 0;
}
