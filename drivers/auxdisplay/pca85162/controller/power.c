// SPDX-License-Identifier: GPL-2.0
/*
 * Switching the supplies and the clock. Two things put DC on the glass and harm it: one supply
 * without the other, and a stopped clock under a display that is on. See the PCA85162 data sheet,
 * sections 7.2, 7.4 and 10.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "clock.h"
#include "power.h"

#define RESET_US	1000

static bool power_is_up(const struct pca85162_power *power, unsigned int index)
{
	return regulator_is_enabled(power->supplies[index].consumer);
}

static bool power_any_down(const struct pca85162_power *power)
{
	for (unsigned int i = 0; i < power->num_supplies; i++) {
		if (!power_is_up(power, i))
			return true;
	}

	return false;
}

static void power_release_supplies(struct pca85162_power *power)
{
	if (power->supplies_held)
		power->supplies_held = regulator_bulk_disable(power->num_supplies, power->supplies);
}

/*
 * Only letting go of a regulator shows whether another consumer keeps it on. So begin with the
 * likelier one: if it does stay on, the other has not been touched.
 */
static void power_release_both_or_neither(struct pca85162_power *power)
{
	struct regulator *first = power->supplies[power->shared].consumer;
	struct regulator *second = power->supplies[!power->shared].consumer;

	if (regulator_disable(first))
		return;
	if (regulator_is_enabled(first) && !regulator_enable(first))
		return;
	if (regulator_disable(second) && !regulator_enable(first))
		return;

	power->supplies_held = false;

	if (regulator_is_enabled(second)) {
		power->shared = !power->shared;
		power->supplies_held = !regulator_bulk_enable(power->num_supplies, power->supplies);
	}
}

/**
 * pca85162_power_on() - switch on the supplies and then the clock, and wait for the reset
 * @power: supplies and clock, which may be on already
 *
 * Return: 0, or the error of the one that did not come on.
 */
int pca85162_power_on(struct pca85162_power *power)
{
	int ret;

	if (power->on)
		return 0;

	if (!power->supplies_held) {
		if (power->num_supplies == 2 && power_is_up(power, 0) != power_is_up(power, 1))
			power->shared = power_is_up(power, 1);

		ret = regulator_bulk_enable(power->num_supplies, power->supplies);
		if (ret)
			return ret;
		power->supplies_held = true;
	}

	ret = pca85162_clock_start(power->clock);
	if (ret) {
		pca85162_power_off(power, true);
		return ret;
	}

	power->on = true;
	fsleep(RESET_US);

	return 0;
}

/**
 * pca85162_power_off() - switch off as much as is safe for the glass
 * @power: supplies and clock
 * @blank: the display is known to be off. If not, the clock stops only after the supplies.
 *
 * If one of two supplies stays on for another consumer, both are kept on.
 *
 * Return: true if the chips have really lost their power.
 */
bool pca85162_power_off(struct pca85162_power *power, bool blank)
{
	bool down;

	power->on = false;
	if (blank)
		pca85162_clock_stop(power->clock);

	if (power->num_supplies == 2 && power->supplies_held)
		power_release_both_or_neither(power);
	else
		power_release_supplies(power);

	down = power_any_down(power);
	if (down)
		pca85162_clock_stop(power->clock);

	return down;
}

/* The regulator core lets no consumer leave with a supply enabled. */
static void power_unbind(void *data)
{
	struct pca85162_power *power = data;

	power_release_supplies(power);
	if (power_any_down(power))
		pca85162_clock_stop(power->clock);
}

/**
 * pca85162_power_init() - get the supplies and the clock, for as long as the device is bound
 * @power: the result; zeroed by the caller
 * @dev: the device being probed
 *
 * Return: 0, or an error that has been logged.
 */
int pca85162_power_init(struct pca85162_power *power, struct device *dev)
{
	struct regulator_bulk_data *supplies = power->supplies;
	int ret;

	power->clock = pca85162_clock_get(dev);
	if (IS_ERR(power->clock))
		return dev_err_probe(dev, PTR_ERR(power->clock), "%pfw: no clock\n",
				     dev_fwnode(dev));

	/* Only those that are named: without a device tree there may not even be dummies. */
	if (device_property_present(dev, "vdd-supply"))
		supplies[power->num_supplies++].supply = "vdd";
	if (device_property_present(dev, "vlcd-supply"))
		supplies[power->num_supplies++].supply = "vlcd";

	ret = devm_regulator_bulk_get(dev, power->num_supplies, supplies);
	if (ret)
		return ret;

	if (power->num_supplies == 2 &&
	    regulator_is_equal(supplies[0].consumer, supplies[1].consumer))
		power->num_supplies = 1;

	/* With nothing to go by, VLCD goes first. The logic then keeps its state. */
	power->shared = 1;

	return devm_add_action_or_reset(dev, power_unbind, power);
}
