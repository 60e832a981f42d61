/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEST_MASTERS_H
#define TEST_MASTERS_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

extern struct platform_driver bridge_driver;
extern struct platform_driver pins_driver;
extern struct i2c_driver mux_driver;

#endif
