// SPDX-License-Identifier: GPL-2.0
/* The supplies and the external clock. */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../pca85162.h"

#define RESET_US	1000

int pca85162_power_on(struct pca85162_power *power)
{
	int ret;

	if (power->on)
		return 0;

	ret = regulator_bulk_enable(power->num_supplies, power->supplies);
	if (ret)
		return ret;

	if (!power->clock_on) {
		ret = clk_prepare_enable(power->clock);
		if (ret) {
			regulator_bulk_disable(power->num_supplies, power->supplies);
			return ret;
		}
	}

	power->clock_on = true;
	power->on = true;
	fsleep(RESET_US);

	return 0;
}

static void pca85162_stop_clock(struct pca85162_power *power)
{
	if (power->clock_on)
		clk_disable_unprepare(power->clock);
	power->clock_on = false;
}

/*
 * A display that is on and has no clock has DC on it, which harms the glass. So if it
 * is not @blank, it keeps the clock, even past an unbind, unless a supply really goes off.
 */
void pca85162_power_off(struct pca85162_power *power, bool blank)
{
	if (blank)
		pca85162_stop_clock(power);

	regulator_bulk_disable(power->num_supplies, power->supplies);
	power->on = false;

	for (unsigned int i = 0; i < power->num_supplies && power->clock_on; i++) {
		if (!regulator_is_enabled(power->supplies[i].consumer))
			pca85162_stop_clock(power);
	}
}

/* Only those that the firmware names: without a device tree there may not even be dummies. */
static int pca85162_get_supplies(struct pca85162 *lcd)
{
	struct pca85162_power *power = &lcd->power;

	if (device_property_present(lcd->dev, "vdd-supply"))
		power->supplies[power->num_supplies++].supply = "vdd";
	if (device_property_present(lcd->dev, "vlcd-supply"))
		power->supplies[power->num_supplies++].supply = "vlcd";

	return devm_regulator_bulk_get(lcd->dev, power->num_supplies, power->supplies);
}

static int pca85162_get_clock(struct pca85162 *lcd)
{
	const struct pca85162_chip *chip = lcd->cascade.chip;
	struct fwnode_handle *node = dev_fwnode(lcd->dev);
	unsigned long rate;
	struct clk *clock;

	lcd->clock_hz = chip->clock_hz;
	if (!fwnode_property_present(node, "clocks"))
		return 0;

	if (!chip->max_clock_hz)
		return pca85162_refuse(lcd->dev, node, "clocks: no clock range is known for this part");

	clock = devm_clk_get(lcd->dev, NULL);
	if (IS_ERR(clock))
		return dev_err_probe(lcd->dev, PTR_ERR(clock), "%pfw: no clock\n", node);

	rate = clk_get_rate(clock);
	if (rate < chip->min_clock_hz || rate > chip->max_clock_hz)
		return pca85162_refuse(lcd->dev, node, "clocks: %lu Hz is not %u to %u Hz", rate,
				       chip->min_clock_hz, chip->max_clock_hz);

	lcd->power.clock = clock;
	lcd->clock_hz = rate;
	return 0;
}

int pca85162_power_init(struct pca85162 *lcd)
{
	return pca85162_get_clock(lcd) ?: pca85162_get_supplies(lcd);
}
