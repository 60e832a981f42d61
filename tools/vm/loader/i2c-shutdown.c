// SPDX-License-Identifier: GPL-2.0
/* Shuts one I2C device down as a power-off would, and leaves the system up to see the result. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/module.h>

static char *device = "";
module_param(device, charp, 0);
MODULE_PARM_DESC(device, "Its name, such as 1-0038");

static int __init i2c_shutdown_init(void)
{
	struct device *dev = bus_find_device_by_name(&i2c_bus_type, NULL, device);

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	dev->bus->shutdown(dev);
	device_unlock(dev);
	put_device(dev);

	return 0;
}
module_init(i2c_shutdown_init);

static void __exit i2c_shutdown_exit(void)
{
}
module_exit(i2c_shutdown_exit);

MODULE_DESCRIPTION("Shut one I2C device down");
MODULE_LICENSE("GPL");
