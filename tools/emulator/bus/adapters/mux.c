// SPDX-License-Identifier: GPL-2.0
/*
 * A mux of one channel on the kernel's mux core: parent-locked, or with "mux-locked" mux-locked.
 *
 * It selects the channel by a write on the parent bus, as mux chips do, so a client that takes
 * the wrong lock deadlocks. Nothing answers that write, and the chips are always connected.
 */

#include <linux/device.h>
#include <linux/i2c-mux.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "masters.h"

static int mux_select(struct i2c_mux_core *mux, u32 channel)
{
	u8 byte = channel;
	struct i2c_msg msg = { .addr = to_i2c_client(mux->dev)->addr, .len = 1, .buf = &byte };

	if (mux->mux_locked)
		i2c_transfer(mux->parent, &msg, 1);
	else
		__i2c_transfer(mux->parent, &msg, 1);

	return 0;
}

static void mux_delete(void *mux)
{
	i2c_mux_del_adapters(mux);
}

static int mux_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	u32 flags = device_property_read_bool(dev, "mux-locked") ? I2C_MUX_LOCKED : 0;
	struct i2c_mux_core *mux;
	int ret;

	mux = i2c_mux_alloc(client->adapter, dev, 1, 0, flags, mux_select, NULL);
	if (!mux)
		return -ENOMEM;

	ret = i2c_mux_add_adapter(mux, 0, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, mux_delete, mux);
}

static const struct of_device_id mux_of_match[] = {
	{ .compatible = "pca85162,test-mux" },
	{ }
};

struct i2c_driver mux_driver = {
	.driver = {
		.name = "test-mux",
		.of_match_table = mux_of_match,
	},
	.probe = mux_probe,
};
