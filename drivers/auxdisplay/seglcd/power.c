// SPDX-License-Identifier: GPL-2.0
/*
 * The supplies and the external clock, each of which a board may leave unnamed. Two things put
 * DC on the glass and harm it: one supply without the other, and a stopped clock under a display
 * that is on.
 */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "power.h"
#include "seglcd.h"

#define RESET_US	1000
/* How many regulators may lie between one supply and the other that feeds it */
#define MAX_CHAIN	8

enum { VDD, VLCD };

struct seglcd_clock {
	struct list_head entry;
	struct clk *clk;
	bool running;
	char device_name[];
};

/*
 * An unbind that cannot switch the display off leaves the clock running. Its reference then
 * waits here, for the next bind of that device to take over and give back.
 */
static LIST_HEAD(left_running);
static DEFINE_MUTEX(left_running_lock);

static int clock_start(struct seglcd_clock *clock)
{
	int ret;

	if (!clock || clock->running)
		return 0;

	ret = clk_prepare_enable(clock->clk);
	clock->running = !ret;

	return ret;
}

static void clock_stop(struct seglcd_clock *clock)
{
	if (!clock || !clock->running)
		return;

	clk_disable_unprepare(clock->clk);
	clock->running = false;
}

static void clock_free(struct seglcd_clock *clock)
{
	clk_put(clock->clk);
	kfree(clock);
}

static void clock_put(void *data)
{
	struct seglcd_clock *clock = data;

	guard(mutex)(&left_running_lock);

	if (clock->running)
		list_add(&clock->entry, &left_running);
	else
		clock_free(clock);
}

/* Takes over @clk. Returns NULL without memory. */
static struct seglcd_clock *clock_find_or_make(const char *device_name, struct clk *clk)
{
	size_t name_size = strlen(device_name) + 1;
	struct seglcd_clock *clock;

	guard(mutex)(&left_running_lock);

	list_for_each_entry(clock, &left_running, entry) {
		if (!strcmp(clock->device_name, device_name) && clk_is_match(clock->clk, clk)) {
			list_del(&clock->entry);
			clk_put(clk);
			return clock;
		}
	}

	clock = kzalloc(struct_size(clock, device_name, name_size), GFP_KERNEL);
	if (!clock) {
		clk_put(clk);
		return NULL;
	}

	clock->clk = clk;
	memcpy(clock->device_name, device_name, name_size);

	return clock;
}

static int clock_init(struct seglcd_power *power, struct seglcd *lcd)
{
	struct device *dev = power->dev;
	struct seglcd_clock *clock;
	struct clk *clk;

	if (!device_property_present(dev, "clocks"))
		return 0;
	if (!lcd->ops->set_clock)
		return seglcd_refuse(dev, dev_fwnode(dev),
				     "clocks: an external clock is not supported on this part");

	clk = clk_get(dev, NULL);
	if (IS_ERR(clk))
		return seglcd_node_error(dev, dev_fwnode(dev), PTR_ERR(clk), "no clock");

	clock = clock_find_or_make(dev_name(dev), clk);
	if (!clock)
		return -ENOMEM;

	power->clock = clock;
	if (clock->running)
		lcd->report.maybe_lit = ~0UL;

	return devm_add_action_or_reset(dev, clock_put, clock) ?:
	       lcd->ops->set_clock(lcd, clk_get_rate(clock->clk));
}

/* Clocks that were left running go on until the system restarts. */
void seglcd_power_exit(void)
{
	struct seglcd_clock *clock, *next;

	list_for_each_entry_safe(clock, next, &left_running, entry)
		clock_free(clock);
}

static int supply_switch(struct seglcd_power *power, unsigned int index, bool on)
{
	int ret;

	if (index >= power->num_supplies || power->supplies_on[index] == on)
		return 0;

	ret = on ? regulator_enable(power->supplies[index]) :
		   regulator_disable(power->supplies[index]);
	if (!ret)
		power->supplies_on[index] = on;

	return ret;
}

static int supplies_enable(struct seglcd_power *power)
{
	return supply_switch(power, VDD, true) ?: supply_switch(power, VLCD, true);
}

static int supplies_release(struct seglcd_power *power)
{
	int vlcd = supply_switch(power, VLCD, false);
	int vdd = supply_switch(power, VDD, false);

	return vlcd ?: vdd;
}

/* Let go of a supply. Returns 1 if it went off, 0 if another consumer keeps it on, or an error. */
static int supply_try_off(struct seglcd_power *power, unsigned int index)
{
	int ret = supply_switch(power, index, false);

	if (!ret)
		ret = regulator_is_enabled(power->supplies[index]);

	return ret < 0 ? ret : !ret;
}

/*
 * Switch both supplies off, or neither. Returns as supply_try_off().
 *
 * Only letting go of a regulator shows whether another consumer keeps it on. So begin with the
 * likelier one: if it does stay on, the other has not been touched. A supply that is fed by the
 * other one may have no switch of its own, and goes off with that.
 */
static int supplies_try_off(struct seglcd_power *power)
{
	unsigned int first = power->first_off;
	int ret;

	if (!power->num_supplies || power->kept_on)
		return 0;
	if (power->num_supplies == 1)
		return supply_try_off(power, 0);

	ret = supply_try_off(power, first);
	if (ret > 0 || (!ret && power->chained)) {
		ret = supply_try_off(power, !first);

		/* The first has now been off alone for a moment. Do not repeat that at each try. */
		if (!ret && power->chained)
			power->kept_on = true;
		else if (!ret)
			power->first_off = !first;
	}

	return ret > 0 ? ret : supplies_enable(power) ?: ret;
}

/* Of two supplies, one that is on without us has another consumer. */
static int supplies_note_shared(struct seglcd_power *power)
{
	int vdd, vlcd;

	if (power->num_supplies < 2 || power->chained || power->supplies_on[VDD])
		return 0;

	vdd = regulator_is_enabled(power->supplies[VDD]);
	vlcd = regulator_is_enabled(power->supplies[VLCD]);
	if (vdd < 0 || vlcd < 0)
		return min(vdd, vlcd);

	if (!vdd != !vlcd)
		power->first_off = vdd ? VDD : VLCD;

	return 0;
}

/* Switch on the supplies and then the clock, unless they are on, and wait for the reset. */
int seglcd_power_on(struct seglcd_power *power)
{
	int ret;

	if (power->on)
		return 0;

	ret = supplies_note_shared(power) ?: supplies_enable(power);
	if (ret) {
		supplies_release(power);
		return ret;
	}

	ret = clock_start(power->clock);
	if (ret) {
		supplies_try_off(power);
		return ret;
	}

	power->on = true;
	fsleep(RESET_US);

	return 0;
}

/*
 * Switch off as much as is safe for the glass: both supplies or neither, and the clock only if
 * the display is known to be @blank or has lost its power.
 *
 * Returns 1 if the chips have lost their power, 0 if they have not, or a regulator's error.
 */
int seglcd_power_off(struct seglcd_power *power, bool blank)
{
	int ret;

	power->on = false;
	if (blank)
		clock_stop(power->clock);

	ret = supplies_try_off(power);
	if (ret > 0)
		clock_stop(power->clock);

	return ret;
}

/* The regulator core lets no consumer leave with a supply enabled. */
static void supplies_put(void *data)
{
	struct seglcd_power *power = data;
	int ret = supplies_release(power);

	if (ret)
		dev_err(power->dev, "cannot switch the supplies off (%pe)\n", ERR_PTR(ret));

	for (unsigned int i = 0; i < power->num_supplies; i++) {
		if (!regulator_is_enabled(power->supplies[i]))
			clock_stop(power->clock);
	}
}

/* Whether "vin-supply" leads from the regulator in property @fed to the one in @feeder */
static bool supply_is_fed_by(struct device *dev, const char *fed, const char *feeder)
{
	struct device_node *target = of_parse_phandle(dev_of_node(dev), feeder, 0);
	struct device_node *node = of_parse_phandle(dev_of_node(dev), fed, 0);
	bool found;

	for (unsigned int i = 0; node && node != target && i <= MAX_CHAIN; i++) {
		struct device_node *child = node;

		node = of_parse_phandle(child, "vin-supply", 0);
		of_node_put(child);
	}

	found = node && node == target;
	of_node_put(node);
	of_node_put(target);

	return found;
}

/* Only a supply that is named: without a device tree there may not even be a dummy. */
static int supply_get(struct seglcd_power *power, const char *property, const char *name)
{
	struct regulator *supply;

	if (!device_property_present(power->dev, property))
		return 0;

	supply = devm_regulator_get(power->dev, name);
	if (IS_ERR(supply))
		return dev_err_probe(power->dev, PTR_ERR(supply), "cannot get %s\n", property);

	if (!power->num_supplies || !regulator_is_equal(power->supplies[0], supply))
		power->supplies[power->num_supplies++] = supply;

	return 0;
}

int seglcd_power_init(struct seglcd_power *power, struct device *dev, struct seglcd *lcd)
{
	bool vdd_is_fed;
	int ret;

	power->dev = dev;

	ret = clock_init(power, lcd) ?: supply_get(power, "vdd-supply", "vdd") ?:
	      supply_get(power, "vlcd-supply", "vlcd");
	if (ret)
		return ret;

	vdd_is_fed = supply_is_fed_by(dev, "vdd-supply", "vlcd-supply");
	power->chained = vdd_is_fed || supply_is_fed_by(dev, "vlcd-supply", "vdd-supply");

	/* If neither is known to be shared, drop VLCD first: the chips keep their RAM on VDD. */
	power->first_off = vdd_is_fed ? VDD : VLCD;

	return devm_add_action_or_reset(dev, supplies_put, power);
}
