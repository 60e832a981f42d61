// SPDX-License-Identifier: GPL-2.0
/*
 * Models of the hardware under the kernel's own adapter drivers, which join those drivers to
 * the emulator's bus. A device tree node makes each.
 */

#include <linux/array_size.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "masters.h"

static struct platform_driver *const drivers[] = { &bridge_driver, &pins_driver };

static int __init masters_init(void)
{
	int ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	ret = i2c_add_driver(&mux_driver);
	if (ret)
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));

	return ret;
}
module_init(masters_init);

static void __exit masters_exit(void)
{
	i2c_del_driver(&mux_driver);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(masters_exit);

MODULE_DESCRIPTION("Bus masters for the emulated LCD segment controllers");
MODULE_LICENSE("GPL");
