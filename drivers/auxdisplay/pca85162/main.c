// SPDX-License-Identifier: GPL-2.0
/*
 * NXP PCA85162 and related LCD segment controllers: binding and power management.
 *
 * This joins display/, which knows no part number and no I2C, and controller/, which knows no
 * text and no sysfs. The documents cited are NXP's data sheets of the PCA85162 (rev. 4), PCA85232
 * (rev. 1), PCA85262 (rev. 4) and PCA85276 (rev. 1), and its application note AN11494 (rev. 1).
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/init.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "controller/clock.h"
#include "controller/device.h"
#include "controller/part.h"
#include "../seglcd/display.h"
#include "../seglcd/update.h"

static struct dentry *pca85162_debugfs;

static void pca85162_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

static int pca85162_probe(struct i2c_client *client)
{
	const struct pca85162_part *part = i2c_get_match_data(client);
	struct pca85162_controller *controller;
	struct device *dev = &client->dev;
	struct seglcd_display *display;
	struct dentry *dir;

	if (!part)
		return -ENODEV;

	controller = pca85162_controller_create(client, part);
	if (IS_ERR(controller))
		return PTR_ERR(controller);

	display = seglcd_display_create(dev, controller);
	if (IS_ERR(display))
		return PTR_ERR(display);

	dir = debugfs_create_dir(dev_name(dev), pca85162_debugfs);
	pca85162_controller_add_debugfs(controller, dir);
	seglcd_display_add_debugfs(display, dir);

	return devm_add_action_or_reset(dev, pca85162_remove_debugfs, dir);
}

static void pca85162_shutdown(struct i2c_client *client)
{
	struct seglcd_display *display = i2c_get_clientdata(client);

	seglcd_update_stop(&display->update);
}

/* A dead bus must not keep the system awake, so this cannot fail. */
static int pca85162_suspend(struct device *dev)
{
	pca85162_shutdown(to_i2c_client(dev));

	return 0;
}

static int pca85162_resume(struct device *dev)
{
	struct seglcd_display *display = dev_get_drvdata(dev);

	seglcd_update_start(&display->update);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pca85162_pm_ops, pca85162_suspend, pca85162_resume);

static const struct of_device_id pca85162_of_table[] = {
	{ .compatible = "nxp,pca85132", .data = &pca85162_parts[PCA85132] },
	{ .compatible = "nxp,pca85133", .data = &pca85162_parts[PCA85133] },
	{ .compatible = "nxp,pca85134", .data = &pca85162_parts[PCA85134] },
	{ .compatible = "nxp,pca85162", .data = &pca85162_parts[PCA85162] },
	{ .compatible = "nxp,pca85176", .data = &pca85162_parts[PCA85176] },
	{ .compatible = "nxp,pca85232", .data = &pca85162_parts[PCA85232] },
	{ .compatible = "nxp,pca85233", .data = &pca85162_parts[PCA85233] },
	{ .compatible = "nxp,pca85262", .data = &pca85162_parts[PCA85262] },
	{ .compatible = "nxp,pca85276", .data = &pca85162_parts[PCA85276] },
	{ .compatible = "nxp,pca8533", .data = &pca85162_parts[PCA8533] },
	{ .compatible = "nxp,pca8534a", .data = &pca85162_parts[PCA8534A] },
	{ .compatible = "nxp,pca8576c", .data = &pca85162_parts[PCA8576C] },
	{ .compatible = "nxp,pca8576d", .data = &pca85162_parts[PCA8576D] },
	{ .compatible = "nxp,pca8576f", .data = &pca85162_parts[PCA8576F] },
	{ .compatible = "nxp,pcf85132", .data = &pca85162_parts[PCF85132] },
	{ .compatible = "nxp,pcf85133", .data = &pca85162_parts[PCF85133] },
	{ .compatible = "nxp,pcf85134", .data = &pca85162_parts[PCF85134] },
	{ .compatible = "nxp,pcf85162", .data = &pca85162_parts[PCF85162] },
	{ .compatible = "nxp,pcf85176", .data = &pca85162_parts[PCF85176] },
	{ .compatible = "nxp,pcf8532", .data = &pca85162_parts[PCF8532] },
	{ .compatible = "nxp,pcf8533", .data = &pca85162_parts[PCF8533] },
	{ .compatible = "nxp,pcf8534a", .data = &pca85162_parts[PCF8534A] },
	{ .compatible = "nxp,pcf8562", .data = &pca85162_parts[PCF8562] },
	{ .compatible = "nxp,pcf8566", .data = &pca85162_parts[PCF8566] },
	{ .compatible = "nxp,pcf8576", .data = &pca85162_parts[PCF8576] },
	{ .compatible = "nxp,pcf8576c", .data = &pca85162_parts[PCF8576C] },
	{ .compatible = "nxp,pcf8576d", .data = &pca85162_parts[PCF8576D] },
	{ }
};
MODULE_DEVICE_TABLE(of, pca85162_of_table);

#define PCA85162_ID(id, part) { .name = id, .driver_data = (kernel_ulong_t)&pca85162_parts[part] }

static const struct i2c_device_id pca85162_id_table[] = {
	PCA85162_ID("pca85132", PCA85132),
	PCA85162_ID("pca85133", PCA85133),
	PCA85162_ID("pca85134", PCA85134),
	PCA85162_ID("pca85162", PCA85162),
	PCA85162_ID("pca85176", PCA85176),
	PCA85162_ID("pca85232", PCA85232),
	PCA85162_ID("pca85233", PCA85233),
	PCA85162_ID("pca85262", PCA85262),
	PCA85162_ID("pca85276", PCA85276),
	PCA85162_ID("pca8533", PCA8533),
	PCA85162_ID("pca8534a", PCA8534A),
	PCA85162_ID("pca8576c", PCA8576C),
	PCA85162_ID("pca8576d", PCA8576D),
	PCA85162_ID("pca8576f", PCA8576F),
	PCA85162_ID("pcf85132", PCF85132),
	PCA85162_ID("pcf85133", PCF85133),
	PCA85162_ID("pcf85134", PCF85134),
	PCA85162_ID("pcf85162", PCF85162),
	PCA85162_ID("pcf85176", PCF85176),
	PCA85162_ID("pcf8532", PCF8532),
	PCA85162_ID("pcf8533", PCF8533),
	PCA85162_ID("pcf8534a", PCF8534A),
	PCA85162_ID("pcf8562", PCF8562),
	PCA85162_ID("pcf8566", PCF8566),
	PCA85162_ID("pcf8576", PCF8576),
	PCA85162_ID("pcf8576c", PCF8576C),
	PCA85162_ID("pcf8576d", PCF8576D),
	{ }
};
MODULE_DEVICE_TABLE(i2c, pca85162_id_table);

static struct i2c_driver pca85162_driver = {
	.driver = {
		.name = "pca85162",
		.of_match_table = pca85162_of_table,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&pca85162_pm_ops),
	},
	.probe = pca85162_probe,
	.shutdown = pca85162_shutdown,
	.id_table = pca85162_id_table,
};

static int __init pca85162_init(void)
{
	int ret;

	ret = seglcd_icons_init();
	if (ret)
		return ret;

	pca85162_debugfs = debugfs_create_dir("pca85162", NULL);

	ret = i2c_add_driver(&pca85162_driver);
	if (ret) {
		debugfs_remove(pca85162_debugfs);
		seglcd_icons_exit();
	}

	return ret;
}
module_init(pca85162_init);

static void __exit pca85162_exit(void)
{
	i2c_del_driver(&pca85162_driver);
	pca85162_clock_exit();
	debugfs_remove(pca85162_debugfs);
	seglcd_icons_exit();
}
module_exit(pca85162_exit);

MODULE_DESCRIPTION("NXP PCA85162 family LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("LINEDISP");
