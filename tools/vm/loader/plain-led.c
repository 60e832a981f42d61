// SPDX-License-Identifier: GPL-2.0
/* An LED named "plain" that is not an icon, for the tests of triggers. */

#include <linux/leds.h>
#include <linux/module.h>

static struct led_classdev plain_led = { .name = "plain" };

static int __init plain_led_init(void)
{
	return led_classdev_register(NULL, &plain_led);
}
module_init(plain_led_init);

static void __exit plain_led_exit(void)
{
	led_classdev_unregister(&plain_led);
}
module_exit(plain_led_exit);

MODULE_DESCRIPTION("An LED with no hardware, for tests");
MODULE_LICENSE("GPL");
