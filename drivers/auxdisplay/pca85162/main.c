// SPDX-License-Identifier: GPL-2.0
/* NXP PCA85162 and related LCD segment controllers: binding and power management. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/init.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "pca85162.h"

static void pca85162_switch_off(void *lcd)
{
	pca85162_stop(lcd);
}

static int pca85162_switch_on(struct pca85162 *lcd)
{
	int ret;

	ret = devm_add_action_or_reset(lcd->dev, pca85162_switch_off, lcd);
	if (ret)
		return ret;

	ret = pca85162_start(lcd);
	if (ret && !lcd->power.on)
		return dev_err_probe(lcd->dev, ret, "cannot switch the supplies and clock on\n");
	if (ret)
		return dev_err_probe(lcd->dev, ret, "no answer from address %#x, subaddress %u\n",
				     lcd->bus.failed_address, lcd->bus.failed_subaddress);

	return 0;
}

static int pca85162_probe(struct i2c_client *client)
{
	u32 addresses[PCA85162_MAX_ADDRESSES];
	struct pca85162_geometry geometry;
	struct device *dev = &client->dev;
	struct pca85162 *lcd;
	int max_len, ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	i2c_set_clientdata(client, lcd);
	lcd->dev = dev;
	lcd->cascade.chip = i2c_get_match_data(client);
	if (!lcd->cascade.chip)
		return -ENODEV;

	ret = pca85162_parse_chips(lcd, addresses);
	if (ret)
		return ret;

	geometry.outputs = pca85162_outputs(&lcd->cascade);
	geometry.backplanes = lcd->cascade.backplanes;
	ret = pca85162_parse_glass(dev, &geometry, &lcd->glass);
	if (ret)
		return ret;

	ret = pca85162_power_init(lcd);
	if (ret)
		return ret;

	max_len = pca85162_bus_init(lcd, addresses);
	if (max_len < 0)
		return max_len;

	ret = pca85162_update_init(lcd, max_len);
	if (ret)
		return ret;

	/*
	 * Writers come before the chips are started and go after they are stopped.
	 * So the first picture has the icons' default states, and neither a late
	 * scroll step nor an LED's last call can start another update.
	 */
	ret = pca85162_add_lines(lcd);
	if (ret)
		return ret;

	ret = pca85162_add_icons(lcd);
	if (ret)
		return ret;

	ret = pca85162_add_ram(lcd);
	if (ret)
		return ret;

	ret = pca85162_add_debugfs(lcd);
	if (ret)
		return ret;

	return pca85162_switch_on(lcd);
}

static void pca85162_shutdown(struct i2c_client *client)
{
	pca85162_stop(i2c_get_clientdata(client));
}

/* A dead bus must not keep the system awake. */
static int pca85162_suspend(struct device *dev)
{
	pca85162_stop(dev_get_drvdata(dev));

	return 0;
}

/* An error here is repaired like any other. */
static int pca85162_resume(struct device *dev)
{
	pca85162_start(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pca85162_pm_ops, pca85162_suspend, pca85162_resume);

static const struct of_device_id pca85162_of_table[] = {
	{ .compatible = "nxp,pca85162", .data = &pca85162_chips[PCA85162] },
	{ .compatible = "nxp,pca85232", .data = &pca85162_chips[PCA85232] },
	{ .compatible = "nxp,pca85262", .data = &pca85162_chips[PCA85262] },
	{ .compatible = "nxp,pca85276", .data = &pca85162_chips[PCA85276] },
	{ .compatible = "nxp,pcf85134", .data = &pca85162_chips[PCF85134] },
	{ .compatible = "nxp,pcf85176", .data = &pca85162_chips[PCF8576D] },
	{ .compatible = "nxp,pcf8562", .data = &pca85162_chips[PCF8562] },
	{ .compatible = "nxp,pcf8566", .data = &pca85162_chips[PCF8566] },
	{ .compatible = "nxp,pcf8576", .data = &pca85162_chips[PCF8576] },
	{ .compatible = "nxp,pcf8576c", .data = &pca85162_chips[PCF8576] },
	{ .compatible = "nxp,pcf8576d", .data = &pca85162_chips[PCF8576D] },
	{ }
};
MODULE_DEVICE_TABLE(of, pca85162_of_table);

#define PCA85162_ID(id, part) { .name = id, .driver_data = (kernel_ulong_t)&pca85162_chips[part] }

static const struct i2c_device_id pca85162_id_table[] = {
	PCA85162_ID("pca85162", PCA85162),
	PCA85162_ID("pca85176", PCF8576D),
	PCA85162_ID("pca85232", PCA85232),
	PCA85162_ID("pca85262", PCA85262),
	PCA85162_ID("pca85276", PCA85276),
	PCA85162_ID("pcf85134", PCF85134),
	PCA85162_ID("pcf85162", PCA85162),
	PCA85162_ID("pcf85176", PCF8576D),
	PCA85162_ID("pcf8562", PCF8562),
	PCA85162_ID("pcf8566", PCF8566),
	PCA85162_ID("pcf8576", PCF8576),
	PCA85162_ID("pcf8576c", PCF8576),
	PCA85162_ID("pcf8576d", PCF8576D),
	{ }
};
MODULE_DEVICE_TABLE(i2c, pca85162_id_table);

static struct i2c_driver pca85162_driver = {
	.driver = {
		.name = "pca85162",
		.of_match_table = pca85162_of_table,
		.dev_groups = pca85162_groups,
		.pm = pm_sleep_ptr(&pca85162_pm_ops),
	},
	.probe = pca85162_probe,
	.shutdown = pca85162_shutdown,
	.id_table = pca85162_id_table,
};

static int __init pca85162_init(void)
{
	int ret;

	pca85162_debugfs_init();

	ret = i2c_add_driver(&pca85162_driver);
	if (ret)
		pca85162_debugfs_exit();

	return ret;
}
module_init(pca85162_init);

static void __exit pca85162_exit(void)
{
	i2c_del_driver(&pca85162_driver);
	pca85162_debugfs_exit();
}
module_exit(pca85162_exit);

MODULE_DESCRIPTION("NXP PCA85162 family LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("LINEDISP");
