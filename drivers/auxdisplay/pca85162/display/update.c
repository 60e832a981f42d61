// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing the chips up to date, and deciding when.
 *
 * Probe, resume, repair and refresh are ordinary updates that start with the
 * planner knowing nothing. The work item runs them, except that a caller who has
 * to wait for the result runs the update itself, under the same mutex.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../pca85162.h"

#define FIRST_RETRY_MS	20U
#define LAST_RETRY_MS	1000U
#define BLANK_TRIES	3
#define FRAME_SLACK_US	200

static ktime_t pca85162_refresh_at(const struct pca85162 *lcd)
{
	return lcd->refresh_ms ? ktime_add_ms(lcd->refreshed, lcd->refresh_ms) : KTIME_MAX;
}

/* When the next update is due, KTIME_MAX for never */
static ktime_t pca85162_due(const struct pca85162 *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (!lcd->running)
		return KTIME_MAX;

	return lcd->retry_at ?: min(lcd->update_at, pca85162_refresh_at(lcd));
}

static void pca85162_schedule(struct pca85162 *lcd)
{
	ktime_t due = pca85162_due(lcd);
	s64 wait_ns = ktime_sub(due, ktime_get_boottime());
	unsigned long delay = 0;

	if (due == KTIME_MAX) {
		cancel_delayed_work(&lcd->work);
		return;
	}

	/* A timer may be late by an eighth of its delay. Aim early; the work aims again. */
	if (wait_ns > 0)
		delay = nsecs_to_jiffies(wait_ns - (wait_ns >> 3)) ?: 1;

	mod_delayed_work(system_long_wq, &lcd->work, delay);
}

/* What is wanted has changed. While the bus is failing, the next retry brings it. */
void pca85162_changed(struct pca85162 *lcd)
{
	lcd->update_at = 0;
	pca85162_schedule(lcd);
}

/* As pca85162_changed(), for the writes that hold off the timeout */
void pca85162_sign_of_life(struct pca85162 *lcd)
{
	lcd->last_sign_of_life = ktime_get_boottime();
	lcd->timed_out = false;
	pca85162_changed(lcd);
}

static void pca85162_account(struct pca85162 *lcd, int err)
{
	if (!err) {
		if (lcd->backoff_ms) {
			dev_info_ratelimited(lcd->dev, "display restored\n");
			lcd->repairs++;
		}
		lcd->backoff_ms = 0;
		return;
	}

	/* The first update is the probe's, which reports for itself. */
	if (!lcd->backoff_ms && lcd->updates)
		dev_err_ratelimited(lcd->dev, "update failed (%pe), retrying\n", ERR_PTR(err));

	/* One chip is lost for good, and the others would show part of an old reading. */
	if (lcd->backoff_ms == LAST_RETRY_MS && lcd->bus.answered && lcd->plan.registers.enable &&
	    pca85162_plan_blank_any(&lcd->plan))
		dev_err_ratelimited(lcd->dev, "not all chips answer, display off until they do\n");

	lcd->errors++;
	lcd->backoff_ms = clamp(2 * lcd->backoff_ms, FIRST_RETRY_MS, LAST_RETRY_MS);
}

/*
 * Send everything that has been written, with @settings. They replace the present
 * settings only if that succeeds; otherwise the repair goes back to the old ones.
 */
int pca85162_apply(struct pca85162 *lcd, const struct pca85162_settings *settings)
{
	unsigned int frame_us = pca85162_frame_us(&lcd->cascade, lcd->clock_hz);
	s64 early_us = ktime_us_delta(lcd->next_frame, ktime_get_boottime());
	u64 bytes = lcd->bus.bytes;
	struct pca85162_frame frame;
	ktime_t now;
	int ret;

	lockdep_assert_held(&lcd->update_lock);

	if (!lcd->running)
		return -ESHUTDOWN;

	/* The glass cannot show more than one picture a frame. */
	if (early_us >= 0)
		usleep_range(early_us + 1, early_us + FRAME_SLACK_US);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		now = ktime_get_boottime();
		lcd->update_at = pca85162_compose(lcd, settings, now, &frame);

		if (!ktime_before(now, pca85162_refresh_at(lcd))) {
			pca85162_plan_forget(&lcd->plan);
			lcd->refreshed = now;
		}
	}

	/* The I2C core resends after lost arbitration, and tells nobody. */
	lcd->plan.resends = lcd->bus.clients[0]->adapter->retries;
	lcd->bus.answered = false;

	ret = pca85162_power_on(&lcd->power) ?: pca85162_plan_update(&lcd->plan, &frame);
	pca85162_account(lcd, ret);

	if (!ret && lcd->bus.bytes != bytes) {
		lcd->next_frame = ktime_add_us(now, frame_us);
		lcd->updates++;
	}

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (!ret)
			lcd->settings = *settings;
		lcd->retry_at = ret ? ktime_add_ms(ktime_get_boottime(), lcd->backoff_ms) : 0;
		pca85162_schedule(lcd);
	}

	return ret;
}

static void pca85162_work(struct work_struct *work)
{
	struct pca85162 *lcd = container_of(work, struct pca85162, work.work);

	guard(mutex)(&lcd->update_lock);

	scoped_guard(spinlock_irqsave, &lcd->lock) {
		if (ktime_before(ktime_get_boottime(), pca85162_due(lcd))) {
			pca85162_schedule(lcd);
			return;
		}
	}

	pca85162_apply(lcd, &lcd->settings);
}

static void pca85162_set_running(struct pca85162 *lcd, bool running)
{
	scoped_guard(spinlock_irqsave, &lcd->lock)
		lcd->running = running;
}

/* Power the chips and show the picture. After an error the work keeps trying. */
int pca85162_start(struct pca85162 *lcd)
{
	guard(mutex)(&lcd->update_lock);

	pca85162_set_running(lcd, true);

	return pca85162_apply(lcd, &lcd->settings);
}

static int pca85162_blank(struct pca85162 *lcd)
{
	int ret;

	for (unsigned int i = 0; i < BLANK_TRIES; i++) {
		ret = pca85162_plan_blank(&lcd->plan);
		if (!ret)
			return 0;

		lcd->errors++;
		msleep(FIRST_RETRY_MS);
	}

	pca85162_plan_blank_any(&lcd->plan);

	/* A probe that failed never switched it on. */
	if (!lcd->updates)
		return 0;

	dev_err(lcd->dev, "cannot blank the display (%pe)\n", ERR_PTR(ret));
	return ret;
}

/* Blank the display, power it down and leave the bus alone. Writers may go on drawing. */
void pca85162_stop(struct pca85162 *lcd)
{
	scoped_guard(mutex, &lcd->update_lock) {
		pca85162_set_running(lcd, false);

		if (lcd->power.on)
			pca85162_power_off(&lcd->power, !pca85162_blank(lcd));
	}

	cancel_delayed_work_sync(&lcd->work);
}

int pca85162_update_init(struct pca85162 *lcd, unsigned int max_len)
{
	unsigned int outputs = pca85162_outputs(&lcd->cascade);
	u8 *ram;
	int ret;

	/* The picture, the composed frame, and what the chips hold */
	ram = devm_kcalloc(lcd->dev, 3 * PCA85162_BANKS, outputs, GFP_KERNEL);
	if (!ram)
		return -ENOMEM;

	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++, ram += 2 * outputs) {
		lcd->picture[bank] = ram;
		lcd->composed[bank] = ram + outputs;
	}
	pca85162_plan_init(&lcd->plan, &lcd->cascade, ram, max_len, pca85162_bus_send, &lcd->bus);

	lcd->settings = (struct pca85162_settings) {
		.enable = true,
		.input_banks = PCA85162_BOTH_BANKS,
		.blink_period_ms = pca85162_blink_ms(lcd->clock_hz, PCA85162_BLINK_RATES),
	};

	ret = devm_mutex_init(lcd->dev, &lcd->update_lock);
	if (ret)
		return ret;

	spin_lock_init(&lcd->lock);
	INIT_DELAYED_WORK(&lcd->work, pca85162_work);

	return 0;
}
