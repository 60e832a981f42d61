// SPDX-License-Identifier: GPL-2.0
/* The two regulators and the clock that the device tree node provides. */

#include <linux/clk-provider.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "emulator.h"

static int switch_rail(struct emu *emu, enum emu_rail rail, bool on)
{
	int err = READ_ONCE(emu->board.set.switch_errno);

	/* A rail that another consumer holds is on already. */
	if (on && err && !(READ_ONCE(emu->board.rails[rail]) & EMU_BY_OTHER))
		return -err;

	mutex_lock(&emu->lock);
	emu_board_switch(&emu->board, rail, EMU_BY_CONSUMER, on);
	mutex_unlock(&emu->lock);

	return 0;
}

static int emu_supply_enable(struct regulator_dev *rdev)
{
	return switch_rail(rdev_get_drvdata(rdev), rdev_get_id(rdev), true);
}

static int emu_supply_disable(struct regulator_dev *rdev)
{
	struct emu *emu = rdev_get_drvdata(rdev);
	int err = READ_ONCE(emu->board.set.off_errno);

	if (err)
		return -err;

	return switch_rail(emu, rdev_get_id(rdev), false);
}

static int emu_supply_is_enabled(struct regulator_dev *rdev)
{
	struct emu *emu = rdev_get_drvdata(rdev);

	return !!(READ_ONCE(emu->board.rails[rdev_get_id(rdev)]) & EMU_BY_CONSUMER);
}

const struct regulator_ops emu_supply_ops = {
	.enable = emu_supply_enable,
	.disable = emu_supply_disable,
	.is_enabled = emu_supply_is_enabled,
};

static const struct regulator_desc emu_supplies[] = {
	{
		.name = "lcd-vdd", .of_match = "vdd", .regulators_node = "regulators",
		.id = EMU_VDD, .ops = &emu_supply_ops, .owner = THIS_MODULE,
	},
	{
		.name = "lcd-vlcd", .of_match = "vlcd", .regulators_node = "regulators",
		.id = EMU_VLCD, .ops = &emu_supply_ops, .owner = THIS_MODULE,
	},
};

/*
 * The command "hold" stands for another consumer of a supply. The regulator core
 * must count that one, or regulator_is_enabled() would be wrong, so the emulator
 * enables the regulator itself. It does so after the script has run, and disables
 * it before, so that the rail switches at the command's place in the script.
 */
void emu_supplies_hold(struct emu *emu, const struct emu_board *wanted)
{
	struct regulator *supply;
	unsigned int i;

	for (i = 0; emu->dev->of_node && i < ARRAY_SIZE(emu_supplies); i++) {
		if (emu->held[i] || !(wanted->rails[i] & EMU_BY_OTHER))
			continue;

		supply = regulator_get_optional(NULL, emu->converters[i] ?: emu_supplies[i].name);
		if (IS_ERR(supply))
			continue;

		if (regulator_enable(supply))
			regulator_put(supply);
		else
			emu->held[i] = supply;
	}
}

void emu_supply_release(struct emu *emu, enum emu_rail rail)
{
	if (!emu->held[rail])
		return;

	regulator_disable(emu->held[rail]);
	regulator_put(emu->held[rail]);
	emu->held[rail] = NULL;
}

void emu_supplies_release(struct emu *emu, const struct emu_board *wanted)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(emu_supplies); i++)
		if (!(wanted->rails[i] & EMU_BY_OTHER))
			emu_supply_release(emu, i);
}

static struct emu *to_emu(struct clk_hw *hw)
{
	return container_of(hw, struct emu, clock);
}

/* The gate is in prepare, where it may sleep, as with a clock chip on a bus. */
static int emu_clock_prepare(struct clk_hw *hw)
{
	return switch_rail(to_emu(hw), EMU_CLOCK, true);
}

static void emu_clock_unprepare(struct clk_hw *hw)
{
	switch_rail(to_emu(hw), EMU_CLOCK, false);
}

static unsigned long emu_clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return READ_ONCE(to_emu(hw)->board.set.clock_hz);
}

static const struct clk_ops emu_clock_ops = {
	.prepare = emu_clock_prepare,
	.unprepare = emu_clock_unprepare,
	.recalc_rate = emu_clock_recalc_rate,
};

static const struct clk_init_data emu_clock_init = {
	.name = "lcd-clock",
	.ops = &emu_clock_ops,
	/* The control file changes the rate behind the clock core's back. */
	.flags = CLK_GET_RATE_NOCACHE,
};

int emu_supplies_register(struct emu *emu)
{
	struct regulator_config config = { .dev = emu->dev, .driver_data = emu };
	struct regulator_dev *rdev;
	unsigned int i;
	int ret;

	if (!emu->dev->of_node)
		return 0;

	for (i = 0; IS_ENABLED(CONFIG_REGULATOR) && i < ARRAY_SIZE(emu_supplies); i++) {
		rdev = devm_regulator_register(emu->dev, &emu_supplies[i], &config);
		if (IS_ERR(rdev))
			return PTR_ERR(rdev);
	}

	if (!IS_ENABLED(CONFIG_COMMON_CLK))
		return 0;

	emu->clock.init = &emu_clock_init;
	ret = devm_clk_hw_register(emu->dev, &emu->clock);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(emu->dev, of_clk_hw_simple_get, &emu->clock);
}
