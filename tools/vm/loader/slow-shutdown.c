// SPDX-License-Identifier: GPL-2.0
/*
 * Makes a real power-off wait, once the devices that were added after this module are shut down.
 * Programs go on running meanwhile, and can look at the result.
 */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/platform_device.h>

static void slow_shutdown(struct platform_device *pdev)
{
	ssleep(60);
}

static struct platform_driver slow_driver = {
	.driver.name = "slow-shutdown",
	.shutdown = slow_shutdown,
};

static int __init slow_shutdown_init(void)
{
	struct platform_device *pdev;

	pdev = platform_device_register_simple("slow-shutdown", PLATFORM_DEVID_NONE, NULL, 0);

	return PTR_ERR_OR_ZERO(pdev) ?: platform_driver_register(&slow_driver);
}
module_init(slow_shutdown_init);

MODULE_DESCRIPTION("Make a power-off wait");
MODULE_LICENSE("GPL");
