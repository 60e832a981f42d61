// SPDX-License-Identifier: GPL-2.0
/*
 * The external clock.
 *
 * A display that is on without a clock has DC on it, which harms the glass (PCA85162 data sheet,
 * section 7.4). So an unbind that cannot switch the display off leaves the clock running. Its
 * reference then waits in a list, for the next bind of that device to take over and give back.
 */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "clock.h"

struct pca85162_clock {
	struct list_head entry;
	struct clk *clk;
	bool running;
	char device_name[];
};

static LIST_HEAD(left_running);
static DEFINE_MUTEX(left_running_lock);

static void clock_free(struct pca85162_clock *clock)
{
	clk_put(clock->clk);
	kfree(clock);
}

static void clock_put(void *data)
{
	struct pca85162_clock *clock = data;

	if (!clock->running) {
		clock_free(clock);
		return;
	}

	scoped_guard(mutex, &left_running_lock)
		list_add(&clock->entry, &left_running);
}

static void clock_take_over(struct pca85162_clock *clock)
{
	struct pca85162_clock *old;

	guard(mutex)(&left_running_lock);

	list_for_each_entry(old, &left_running, entry) {
		if (strcmp(old->device_name, clock->device_name) ||
		    !clk_is_match(old->clk, clock->clk))
			continue;

		swap(old->clk, clock->clk);
		clock->running = true;
		list_del(&old->entry);
		clock_free(old);
		return;
	}
}

/**
 * pca85162_clock_get() - get the clock that the firmware names, for as long as the device is bound
 * @dev: the device being probed
 *
 * Return: the clock, which is running if the last unbind left it so; NULL if none is named;
 * or an error pointer.
 */
struct pca85162_clock *pca85162_clock_get(struct device *dev)
{
	size_t name_size = strlen(dev_name(dev)) + 1;
	struct pca85162_clock *clock;
	struct clk *clk;
	int ret;

	if (!device_property_present(dev, "clocks"))
		return NULL;

	clk = clk_get(dev, NULL);
	if (IS_ERR(clk))
		return ERR_CAST(clk);

	clock = kzalloc(struct_size(clock, device_name, name_size), GFP_KERNEL);
	if (!clock) {
		clk_put(clk);
		return ERR_PTR(-ENOMEM);
	}

	clock->clk = clk;
	memcpy(clock->device_name, dev_name(dev), name_size);
	clock_take_over(clock);

	ret = devm_add_action_or_reset(dev, clock_put, clock);

	return ret ? ERR_PTR(ret) : clock;
}

unsigned long pca85162_clock_rate(const struct pca85162_clock *clock)
{
	return clock ? clk_get_rate(clock->clk) : 0;
}

bool pca85162_clock_is_running(const struct pca85162_clock *clock)
{
	return clock && clock->running;
}

/**
 * pca85162_clock_start() - start the clock, unless we have it running
 * @clock: the clock
 *
 * Return: 0 or the clock's error.
 */
int pca85162_clock_start(struct pca85162_clock *clock)
{
	int ret;

	if (!clock || clock->running)
		return 0;

	ret = clk_prepare_enable(clock->clk);
	clock->running = !ret;

	return ret;
}

/**
 * pca85162_clock_stop() - stop the clock, if we have it running
 * @clock: the clock
 */
void pca85162_clock_stop(struct pca85162_clock *clock)
{
	if (!pca85162_clock_is_running(clock))
		return;

	clk_disable_unprepare(clock->clk);
	clock->running = false;
}

/**
 * pca85162_clock_exit() - forget the clocks that were left running, as the module is unloaded
 *
 * They go on running until the system restarts.
 */
void pca85162_clock_exit(void)
{
	struct pca85162_clock *clock, *next;

	list_for_each_entry_safe(clock, next, &left_running, entry)
		clock_free(clock);
}
