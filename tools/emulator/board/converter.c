// SPDX-License-Identifier: GPL-2.0
/* A regulator that makes one of the chips' supplies from the other. An overlay brings it. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>
#include <linux/string.h>

#include "emulator.h"

/* As with a fixed regulator that has no GPIO, the core takes it to be always on. */
static const struct regulator_ops no_enable_pin_ops;

static void wire_converter(enum emu_rail rail, const char *name, bool follows)
{
	struct emu *emu = emu_instance;

	mutex_lock(&emu->control_lock);
	emu_supply_release(emu, rail);
	emu->converters[rail] = name;

	mutex_lock(&emu->lock);
	emu_board_switch(&emu->board, rail, EMU_BY_OTHER, false);
	emu_board_follow(&emu->board, rail, follows);
	mutex_unlock(&emu->lock);
	mutex_unlock(&emu->control_lock);
}

static void unwire_converter(void *rdev)
{
	wire_converter(rdev_get_id(rdev), NULL, false);
}

static int converter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev, .of_node = dev->of_node, .driver_data = emu_instance,
	};
	bool follows = device_property_read_bool(dev, "no-enable-pin");
	struct regulator_desc *desc;
	struct regulator_dev *rdev;
	const char *output = "";
	int rail;

	device_property_read_string(dev, "output", &output);
	rail = match_string(emu_rail_names, EMU_CLOCK, output);
	if (rail < 0)
		return dev_err_probe(dev, rail, "output must be vdd or vlcd\n");

	desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	if (!desc)
		return -ENOMEM;

	desc->name = dev_name(dev);
	desc->supply_name = "vin";
	desc->id = rail;
	desc->ops = follows ? &no_enable_pin_ops : &emu_supply_ops;
	desc->owner = THIS_MODULE;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);

	rdev = devm_regulator_register(dev, desc, &config);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);

	wire_converter(rail, desc->name, follows);
	return devm_add_action_or_reset(dev, unwire_converter, rdev);
}

static const struct of_device_id converter_of_match[] = {
	{ .compatible = "pca85162,emulator-converter" },
	{ }
};

struct platform_driver emu_converter_driver = {
	.driver = {
		.name = "lcd-emulator-converter",
		.of_match_table = converter_of_match,
	},
	.probe = IS_ENABLED(CONFIG_REGULATOR) ? converter_probe : NULL,
};
