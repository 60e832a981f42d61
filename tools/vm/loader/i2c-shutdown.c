// SPDX-License-Identifier: GPL-2.0
/*
 * Shuts one I2C or platform device down as a power-off would, and leaves the system up to see the
 * result. It also takes the steps of hibernation, which User Mode Linux lacks.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/string.h>

static char *device = "";
module_param(device, charp, 0);
MODULE_PARM_DESC(device, "Its name, such as 1-0038");

static char *step = "shutdown";
module_param(step, charp, 0);
MODULE_PARM_DESC(step, "shutdown, freeze, thaw, poweroff or restore");

static int take_step(struct device *dev)
{
	const struct dev_pm_ops *pm = dev->driver->pm;

	if (!strcmp(step, "freeze"))
		return pm->freeze(dev);
	if (!strcmp(step, "thaw"))
		return pm->thaw(dev);
	if (!strcmp(step, "poweroff"))
		return pm->poweroff(dev);
	if (!strcmp(step, "restore"))
		return pm->restore(dev);

	dev->bus->shutdown(dev);
	return 0;
}

static int __init i2c_shutdown_init(void)
{
	struct device *dev = bus_find_device_by_name(&i2c_bus_type, NULL, device);
	int ret;

	if (!dev)
		dev = bus_find_device_by_name(&platform_bus_type, NULL, device);
	if (!dev)
		return -ENODEV;

	device_lock(dev);
	ret = dev->driver ? take_step(dev) : -ENODEV;
	device_unlock(dev);
	put_device(dev);

	return ret;
}
module_init(i2c_shutdown_init);

static void __exit i2c_shutdown_exit(void)
{
}
module_exit(i2c_shutdown_exit);

MODULE_DESCRIPTION("Shut one I2C or platform device down");
MODULE_LICENSE("GPL");
