// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing the chips up to date, and deciding when.
 *
 * One work item does all I/O after the probe. A writer who needs the result queues a request
 * and sleeps, so it can be killed or frozen however slow the bus is. One timer serves blinking,
 * scrolling, timeouts, refreshes and retries. The work is bound to no CPU, or a real-time writer
 * that keeps its own busy would hold up its updates.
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
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "io.h"
#include "pace.h"
#include "picture.h"
#include "worker.h"

/* With the time that a refresh takes, a brown-out is repaired within three seconds. */
#define DEFAULT_REFRESH_MS	2000
/* How long a hung bus may hold up the last update before sleep */
#define RETAIN_MS		1000
#define FREEZER_POLL_MS		100

enum request_state {
	REQUEST_QUEUED,
	REQUEST_TAKEN,		/* part of the update that is under way */
	REQUEST_DONE,
};

/* A writer who waits for an update. It lives on that writer's stack. */
struct seglcd_request {
	struct list_head entry;
	enum seglcd_setting setting;	/* what to change, or SEGLCD_NUM_SETTINGS for nothing */
	unsigned int value;
	enum request_state state;
	int result;
};

static ktime_t refresh_due(const struct seglcd_worker *worker)
{
	return worker->refresh_ms ? ktime_add_ms(worker->refreshed, worker->refresh_ms) : KTIME_MAX;
}

/* When the next update is due, KTIME_MAX for never */
static ktime_t update_due(struct seglcd_worker *worker)
{
	struct seglcd_request *request;
	bool awaited = false;
	ktime_t due;

	lockdep_assert_held(&worker->lock);

	if (!worker->running || worker->busy)
		return KTIME_MAX;

	list_for_each_entry(request, &worker->requests, entry)
		awaited |= request->state == REQUEST_QUEUED;

	due = seglcd_pace_due(&worker->pace, min(worker->change, refresh_due(worker)), awaited);

	/* A frame that had to wait for the supplies would be old when it arrived. */
	return max(due, worker->io->power.off_until);
}

static void schedule_update(struct seglcd_worker *worker)
{
	ktime_t due = update_due(worker);

	if (due != KTIME_MAX && ktime_after(due, ktime_get_boottime())) {
		hrtimer_start(&worker->timer, due, HRTIMER_MODE_ABS);
		return;
	}

	hrtimer_try_to_cancel(&worker->timer);
	if (due != KTIME_MAX)
		queue_work(system_dfl_wq, &worker->work);
}

static enum hrtimer_restart seglcd_timer(struct hrtimer *timer)
{
	struct seglcd_worker *worker = container_of(timer, struct seglcd_worker, timer);

	queue_work(system_dfl_wq, &worker->work);

	return HRTIMER_NORESTART;
}

static void request_take(struct seglcd_request *request,
			 const struct seglcd_geometry *geometry, struct seglcd_snapshot *snapshot)
{
	unsigned int *set = snapshot->settings.value;

	request->state = REQUEST_TAKEN;
	if (request->setting == SEGLCD_NUM_SETTINGS)
		return;

	/* Blinking that the chips time has a phase of its own, and leaves that of fields alone. */
	if (request->setting == SEGLCD_BLINK &&
	    !seglcd_chip_blink_rate(geometry, &snapshot->settings))
		snapshot->restart_blinking |= request->value;
	if (request->setting == SEGLCD_BLINK_PERIOD_MS)
		snapshot->restart_blinking |= request->value != set[SEGLCD_BLINK_PERIOD_MS];

	set[request->setting] = request->value;
}

static void request_finish(struct seglcd_request *request, int result)
{
	request->result = result;
	/* Pairs with the load in request_wait(). */
	smp_store_release(&request->state, REQUEST_DONE);
}

/* Put the requests into @snapshot. Returns false if no update is due after all. */
static bool update_begin(struct seglcd_worker *worker, struct seglcd_snapshot *snapshot,
			 ktime_t now)
{
	struct seglcd_request *request;

	lockdep_assert_held(&worker->lock);

	if (ktime_before(now, update_due(worker))) {
		schedule_update(worker);
		return false;
	}

	list_for_each_entry(request, &worker->requests, entry) {
		if (request->state != REQUEST_DONE)
			request_take(request, worker->picture->geometry, snapshot);
	}

	if (!ktime_before(now, refresh_due(worker))) {
		snapshot->frame.scope = SEGLCD_REFRESH;
		worker->refreshed = now;
	}

	worker->busy = true;
	worker->change = KTIME_MAX;

	return true;
}

static void update_end(struct seglcd_worker *worker, const struct seglcd_snapshot *snapshot,
		       const struct seglcd_attempt *attempt, int result)
{
	struct seglcd_request *request;

	lockdep_assert_held(&worker->lock);

	list_for_each_entry(request, &worker->requests, entry) {
		if (request->state == REQUEST_TAKEN)
			request_finish(request, result);
	}

	seglcd_pace_record(&worker->pace, attempt, worker->picture->geometry->frame_us);
	worker->change = min(worker->change, snapshot->next);
	worker->busy = false;
	schedule_update(worker);
}

static void update_count(struct seglcd_worker *worker, bool sent, int result)
{
	bool was_failing = worker->pace.failing;

	if (result && !was_failing)
		dev_err_ratelimited(worker->io->dev, "update failed (%pe), retrying\n",
				    ERR_PTR(result));

	if (!result && (was_failing || worker->io->lcd->report.repaired)) {
		dev_info_ratelimited(worker->io->dev, "display restored\n");
		worker->repairs++;
	}

	if (result)
		worker->errors++;
	else if (sent)
		worker->updates++;
}

static struct seglcd_snapshot new_snapshot(struct seglcd_worker *worker)
{
	return (struct seglcd_snapshot) {
		.settings = seglcd_get_settings(worker->picture),
		.ram = worker->ram,
		.frame.inside_line = worker->inside_line,
	};
}

/* Make one update. Nothing else writes the pace meanwhile, so reading it needs no lock. */
static void seglcd_work(struct work_struct *work)
{
	struct seglcd_worker *worker = container_of(work, struct seglcd_worker, work);
	struct seglcd_snapshot snapshot = new_snapshot(worker);
	struct seglcd_attempt attempt = { .start = ktime_get_boottime() };
	ktime_t lost_at = seglcd_pace_lost_at(&worker->pace, attempt.start), deadline = lost_at;
	bool was_failing = worker->pace.failing, sent;
	u64 bytes = worker->io->bytes;
	int ret;

	scoped_guard(spinlock_irqsave, &worker->lock) {
		if (!update_begin(worker, &snapshot, attempt.start))
			return;
	}

	/* Once the display is dark, each try gets the whole time. */
	if (worker->io->scope == SEGLCD_START)
		deadline = ktime_add_ms(attempt.start, SEGLCD_LOST_MS);

	seglcd_take_snapshot(worker->picture, &snapshot);
	ret = seglcd_io_show(worker->io, &snapshot.frame, deadline);
	sent = worker->io->bytes != bytes;
	attempt.on_bus = worker->io->on_bus;
	update_count(worker, sent, ret);

	/* After an error the old settings stay, and the repair goes back to them. */
	if (!ret) {
		seglcd_commit_settings(worker->picture, &snapshot.settings);
		seglcd_commit_states(worker->picture, snapshot.line_states);
	} else if (!ktime_before(ktime_get_boottime(), lost_at)) {
		seglcd_io_darken(worker->io);
	}

	attempt.end = ktime_get_boottime();
	attempt.worked = sent || snapshot.laid_out;
	attempt.failed = ret;

	scoped_guard(spinlock_irqsave, &worker->lock)
		update_end(worker, &snapshot, &attempt, ret);

	if (attempt.failed != was_failing)
		sysfs_notify(&worker->io->dev->kobj, NULL, "status");
	wake_up_all(&worker->finished);
}

/*
 * The wait is killable: an interruptible one would make writes fail with EINTR, or start again
 * without end. The freezer does not wake a killable task, and a task must not freeze while it
 * holds a sysfs file's lock. So check for the freezer now and then, and leave the system call,
 * which starts again after the resume. Check before the first wait too: threads that share a
 * descriptor come here one by one, and their waits would add up.
 */
static int request_wait(struct seglcd_worker *worker, struct seglcd_request *request)
{
	long ret;

	while (!freezing(current)) {
		ret = wait_event_killable_timeout(worker->finished,
						  /* Pairs with the store in request_finish(). */
						  smp_load_acquire(&request->state) == REQUEST_DONE,
						  msecs_to_jiffies(FREEZER_POLL_MS));
		if (ret)
			return ret < 0 ? ret : request->result;
	}

	return restart_syscall();
}

/*
 * Change a setting, and wait until the chips have it. After an error of the bus, or -ESHUTDOWN
 * from a stopped display, the old value stays. A task that is killed or frozen gets a restart
 * code, and its change may still be made.
 */
int seglcd_change_setting(struct seglcd_worker *worker, enum seglcd_setting setting,
			  unsigned int value)
{
	struct seglcd_request request = { .setting = setting, .value = value };
	int ret;

	scoped_guard(spinlock_irqsave, &worker->lock) {
		if (!worker->running)
			return -ESHUTDOWN;

		list_add_tail(&request.entry, &worker->requests);
		schedule_update(worker);
	}

	ret = request_wait(worker, &request);

	scoped_guard(spinlock_irqsave, &worker->lock)
		list_del(&request.entry);

	return ret;
}

/* Wait until the chips hold all that has been written. */
int seglcd_sync(struct seglcd_worker *worker)
{
	return seglcd_change_setting(worker, SEGLCD_NUM_SETTINGS, 0);
}

/* Have a change of the picture sent. Any context will do. */
void seglcd_update_soon(struct seglcd_worker *worker)
{
	/* In a flood of writes, only the first of each frame has to schedule. */
	scoped_guard(spinlock_irqsave, &worker->lock) {
		if (worker->change) {
			worker->change = 0;
			schedule_update(worker);
		}
	}
}

/* Changing the interval does not put the next refresh off. */
void seglcd_set_refresh(struct seglcd_worker *worker, unsigned int ms)
{
	scoped_guard(spinlock_irqsave, &worker->lock) {
		if (!worker->refresh_ms)
			worker->refreshed = ktime_get_boottime();
		WRITE_ONCE(worker->refresh_ms, ms);
		schedule_update(worker);
	}
}

/* Show the first frame, and start the worker if that succeeds. */
int seglcd_worker_probe(struct seglcd_worker *worker)
{
	struct seglcd_snapshot snapshot = new_snapshot(worker);
	int ret;

	scoped_guard(spinlock_irqsave, &worker->lock)
		worker->change = KTIME_MAX;

	seglcd_take_snapshot(worker->picture, &snapshot);
	ret = seglcd_io_probe(worker->io, &snapshot.frame);
	if (ret)
		return ret;

	seglcd_commit_states(worker->picture, snapshot.line_states);
	worker->updates++;

	scoped_guard(spinlock_irqsave, &worker->lock) {
		worker->change = min(worker->change, snapshot.next);
		worker->refreshed = ktime_get_boottime();
		worker->running = true;
		schedule_update(worker);
	}

	return 0;
}

/* Start again after a stop, and wait for one try. If that fails, the usual retries follow. */
void seglcd_worker_start(struct seglcd_worker *worker)
{
	scoped_guard(spinlock_irqsave, &worker->lock) {
		worker->running = true;
		worker->change = 0;
		worker->pace.rest_until = 0;
		worker->pace.retry_at = 0;
		schedule_update(worker);
	}

	flush_work(&worker->work);
}

/* Writers may go on drawing. Those who wait for the chips get -ESHUTDOWN. */
void seglcd_worker_stop(struct seglcd_worker *worker)
{
	struct seglcd_request *request;

	scoped_guard(spinlock_irqsave, &worker->lock)
		worker->running = false;

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

	scoped_guard(spinlock_irqsave, &worker->lock) {
		list_for_each_entry(request, &worker->requests, entry) {
			if (request->state != REQUEST_DONE)
				request_finish(request, -ESHUTDOWN);
		}
	}
	wake_up_all(&worker->finished);
}

/* After a stop, send a picture that can stay on the glass. Returns false if it has to go dark. */
bool seglcd_worker_retain(struct seglcd_worker *worker, bool suspending)
{
	ktime_t deadline = ktime_add_ms(ktime_get_boottime(), RETAIN_MS);
	struct seglcd_snapshot snapshot = new_snapshot(worker);
	u64 bytes = worker->io->bytes;
	int ret;

	if (!snapshot.settings.value[SEGLCD_ENABLE] || worker->pace.failing)
		return false;

	if (READ_ONCE(worker->refresh_ms))
		snapshot.frame.scope = SEGLCD_REFRESH;

	seglcd_take_last_snapshot(worker->picture, &snapshot, suspending);
	ret = seglcd_io_show(worker->io, &snapshot.frame, deadline);
	update_count(worker, worker->io->bytes != bytes, ret);
	if (!ret)
		seglcd_commit_states(worker->picture, snapshot.line_states);

	/* Much can happen to the chips during a long sleep. */
	worker->io->scope = SEGLCD_RESEND;

	return !ret;
}

/* Fill in &seglcd_frame.inside_line. */
static void find_lines(struct seglcd_worker *worker)
{
	unsigned int outputs = worker->picture->geometry->outputs;
	const struct seglcd_glass *glass = worker->picture->glass;
	u8 *lit = worker->ram;

	for (unsigned int line = 0; line < glass->num_lines; line++) {
		unsigned int first = 0, end = outputs;

		memset(lit, 0, outputs);
		seglcd_fill_line(lit, &glass->lines[line]);

		while (end && !lit[end - 1])
			end--;
		while (first < end && !lit[first])
			first++;
		for (unsigned int i = first + 1; i < end; i++)
			worker->inside_line[i] = true;
	}
}

int seglcd_worker_init(struct seglcd_worker *worker, struct seglcd_picture *picture,
		       struct seglcd_io *io)
{
	unsigned int outputs = picture->geometry->outputs;

	worker->picture = picture;
	worker->io = io;
	worker->refresh_ms = DEFAULT_REFRESH_MS;

	worker->ram = devm_kcalloc(io->dev, SEGLCD_BANKS, outputs, GFP_KERNEL);
	worker->inside_line = devm_kcalloc(io->dev, outputs, sizeof(bool), GFP_KERNEL);
	if (!worker->ram || !worker->inside_line)
		return -ENOMEM;

	find_lines(worker);

	INIT_WORK(&worker->work, seglcd_work);
	hrtimer_setup(&worker->timer, seglcd_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	init_waitqueue_head(&worker->finished);
	spin_lock_init(&worker->lock);
	INIT_LIST_HEAD(&worker->requests);

	return 0;
}
