// SPDX-License-Identifier: GPL-2.0
/* The least that another bus master needs: a second adapter, built on lcd-emulator.h alone. */

#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "lcd-emulator.h"

static int send_message(const struct i2c_msg *msg)
{
	unsigned int i;
	int ret;

	lcd_emulator_start();
	ret = lcd_emulator_byte(i2c_8bit_addr_from_msg(msg));
	if (ret == LCD_EMULATOR_NAK)
		return -ENXIO;

	for (i = 0; !ret && i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			ret = lcd_emulator_read(&msg->buf[i]);
		else
			ret = lcd_emulator_byte(msg->buf[i]);
	}

	return ret == LCD_EMULATOR_NAK ? -EIO : ret;
}

static int master_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	int i, ret = 0;

	for (i = 0; !ret && i < num; i++)
		ret = send_message(&msgs[i]);
	lcd_emulator_stop();

	return ret ?: num;
}

static u32 master_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm master_algorithm = {
	.master_xfer = master_xfer,
	.functionality = master_functionality,
};

static struct i2c_adapter master_adapter = {
	.owner = THIS_MODULE,
	.name = "lcd-byte-master",
	.algo = &master_algorithm,
};
module_driver(master_adapter, i2c_add_adapter, i2c_del_adapter);

MODULE_DESCRIPTION("Example of a bus master for the emulated LCD segment controllers");
MODULE_LICENSE("GPL");
