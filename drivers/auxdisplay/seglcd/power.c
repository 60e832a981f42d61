// SPDX-License-Identifier: GPL-2.0
/*
 * The supplies and the external clock, each of which a board may leave unnamed. Two things put DC
 * on the glass and harm it: one supply without the other, and a stopped clock under a lit display.
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "power.h"
#include "seglcd.h"

#define RESET_US	1000
/* How many regulators may lie between one supply and the other that feeds it */
#define MAX_CHAIN	8

enum { VDD, VLCD };

static void clock_stop(struct seglcd_power *power)
{
	if (power->clock_enabled)
		clk_disable_unprepare(power->clock);
	power->clock_enabled = false;
}

/* Let go of a supply. Returns true if it is off, which another consumer may prevent. */
static bool supply_release(struct seglcd_power *power, struct seglcd_supply *supply)
{
	int ret = supply->enabled ? regulator_disable(supply->regulator) : 0;

	if (ret) {
		dev_err_ratelimited(power->dev, "cannot switch the supplies off (%pe)\n",
				    ERR_PTR(ret));
		return false;
	}

	supply->enabled = false;

	return !regulator_is_enabled(supply->regulator);
}

static int supplies_enable(struct seglcd_power *power)
{
	for (unsigned int i = 0; i < power->num_supplies; i++) {
		struct seglcd_supply *supply = &power->supplies[i];
		int ret = supply->enabled ? 0 : regulator_enable(supply->regulator);

		if (ret) {
			supply_release(power, &power->supplies[VDD]);
			return ret;
		}

		supply->enabled = true;
	}

	return 0;
}

/* Both or neither. If the second turns out to be shared, the first has been off for a moment. */
static bool supplies_cut(struct seglcd_power *power)
{
	struct seglcd_supply *first = &power->supplies[VLCD], *second = &power->supplies[VDD];

	if (power->num_supplies < 2)
		return power->num_supplies && supply_release(power, second);

	/* That is harmless for VLCD under a dark glass. Else begin with VDD, more often shared. */
	if (!power->lcd->vlcd_needs_vdd && !first->fed &&
	    (second->fed || power->lcd->report.maybe_lit))
		swap(first, second);

	/* One that is fed by the other may have no switch of its own, and go off with that. */
	if ((supply_release(power, first) || first->fed) && supply_release(power, second))
		return true;

	if (supplies_enable(power))
		dev_err_ratelimited(power->dev, "cannot keep both supplies on\n");

	return false;
}

static void wait_while_off(struct seglcd_power *power)
{
	ktime_t now = ktime_get_boottime();

	if (ktime_before(now, power->off_until))
		fsleep(ktime_us_delta(power->off_until, now) + 1);
}

/* Switch on the supplies and then the clock, unless they are on, and wait for the chips' reset. */
int seglcd_power_on(struct seglcd_power *power)
{
	int ret;

	if (power->on)
		return 0;

	wait_while_off(power);
	ret = supplies_enable(power);
	if (ret)
		return ret;

	ret = power->clock_enabled ? 0 : clk_prepare_enable(power->clock);
	if (ret) {
		supplies_cut(power);
		return ret;
	}

	power->clock_enabled = true;
	power->on = true;
	fsleep(RESET_US);

	return 0;
}

/*
 * Switch off as much as is safe: the clock only if the glass is known to be dark. Returns true if
 * the chips have lost their power, which they then do without for @min_off_ms.
 */
bool seglcd_power_off(struct seglcd_power *power, unsigned int min_off_ms)
{
	struct seglcd *lcd = power->lcd;

	power->on = false;
	if (!lcd->report.maybe_lit)
		clock_stop(power);
	if (power->num_supplies && lcd->ops->park)
		lcd->ops->park(lcd, false);

	if (!supplies_cut(power)) {
		if (lcd->ops->park)
			lcd->ops->park(lcd, true);
		return false;
	}

	clock_stop(power);
	lcd->report.maybe_lit = 0;
	power->off_until = ktime_add_ms(ktime_get_boottime(), min_off_ms);

	return true;
}

/* No consumer may leave with a regulator enabled. A glass that stays lit keeps its clock. */
static void power_put(void *data)
{
	struct seglcd_power *power = data;

	for (int i = power->num_supplies - 1; i >= 0; i--) {
		if (supply_release(power, &power->supplies[i]))
			clock_stop(power);
	}

	/* The next bind will not know since when they are off. */
	wait_while_off(power);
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
	struct regulator *regulator;

	if (!device_property_present(power->dev, property))
		return 0;

	regulator = devm_regulator_get(power->dev, name);
	if (IS_ERR(regulator))
		return dev_err_probe(power->dev, PTR_ERR(regulator), "cannot get %s\n", property);

	if (!power->num_supplies || !regulator_is_equal(power->supplies[VDD].regulator, regulator))
		power->supplies[power->num_supplies++].regulator = regulator;

	return 0;
}

static int clock_get(struct seglcd_power *power)
{
	struct device *dev = power->dev;

	if (!device_property_present(dev, "clocks"))
		return 0;
	if (!power->lcd->ops->set_clock)
		return seglcd_refuse(dev, dev_fwnode(dev),
				     "clocks: an external clock is not supported on this part");

	power->clock = devm_clk_get(dev, NULL);
	if (IS_ERR(power->clock))
		return seglcd_node_error(dev, dev_fwnode(dev), PTR_ERR(power->clock), "no clock");

	return power->lcd->ops->set_clock(power->lcd, clk_get_rate(power->clock));
}

int seglcd_power_init(struct seglcd_power *power, struct device *dev, struct seglcd *lcd)
{
	int ret;

	power->dev = dev;
	power->lcd = lcd;
	power->supplies[VDD].fed = supply_is_fed_by(dev, "vdd-supply", "vlcd-supply");
	power->supplies[VLCD].fed = supply_is_fed_by(dev, "vlcd-supply", "vdd-supply");

	ret = clock_get(power);
	if (ret)
		return ret;

	ret = supply_get(power, "vdd-supply", "vdd");
	if (ret)
		return ret;

	ret = supply_get(power, "vlcd-supply", "vlcd");
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, power_put, power);
}
