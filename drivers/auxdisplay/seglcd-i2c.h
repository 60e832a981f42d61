/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the segment LCD drivers on I2C: transfers over whatever the adapter offers.
 *
 * The caller locks the bus, and keeps it through an update. Otherwise half of a reading would
 * stay on the glass while other devices have their turn. That is why there is no regmap here.
 */
#ifndef SEGLCD_I2C_H
#define SEGLCD_I2C_H

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "seglcd/seglcd.h"

/*
 * A chip that has been silent for two updates running may have lost its power, and may have no
 * power-on reset. One failure is more likely a glitch, for which the glass should not go dark.
 */
struct seglcd_i2c_watch {
	bool silent;
	bool needs_reset;	/* until an update succeeds */
};

/* Call this after each update, with its result. */
static inline void seglcd_i2c_watch(struct seglcd_i2c_watch *watch, const struct seglcd *lcd,
				    int err)
{
	bool silent = err && !lcd->report.answered;

	watch->needs_reset = err && (watch->needs_reset || (silent && watch->silent));
	watch->silent = silent;
}

/* Plain I2C comes first: the MCP2221's driver adds a length to what should be an I2C block. */
static inline bool seglcd_i2c_is_smbus(const struct i2c_client *client)
{
	return !i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
}

/* The longest write that the adapter can make, up to @most bytes. Under @least is an error. */
static inline int seglcd_i2c_max_write(struct i2c_client *client, unsigned int least,
				       unsigned int most)
{
	const u32 smbus_writes = I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	struct i2c_adapter *adapter = client->adapter;

	if (seglcd_i2c_is_smbus(client)) {
		if (!i2c_check_functionality(adapter, smbus_writes))
			return dev_err_probe(&client->dev, -EOPNOTSUPP,
					     "the adapter has neither I2C nor SMBus byte and I2C block writes\n");
		most = min(most, 1U + I2C_SMBUS_BLOCK_MAX);
	}

	if (adapter->quirks && adapter->quirks->max_write_len)
		most = min_t(unsigned int, most, adapter->quirks->max_write_len);
	if (most < least)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter writes only %u bytes at a time, %u are needed\n",
				     most, least);

	return most;
}

/* One plain I2C message, as a transfer of its own */
static inline int seglcd_i2c_message(struct i2c_adapter *adapter, u16 address, u16 flags,
				     u8 *buf, unsigned int len)
{
	struct i2c_msg msg = { .addr = address, .flags = flags, .len = len, .buf = buf };
	int ret = __i2c_transfer(adapter, &msg, 1);

	if (ret < 0)
		return ret;

	return ret == 1 ? 0 : -EIO;
}

/* On SMBus the first byte goes as the command, which is the same on the wire. */
static inline int __seglcd_i2c_write(struct i2c_client *client, u16 flags, const u8 *buf,
				     unsigned int len)
{
	union i2c_smbus_data data = { };
	int ret;

	if (!seglcd_i2c_is_smbus(client))
		return seglcd_i2c_message(client->adapter, client->addr, flags, (u8 *)buf, len);

	data.block[0] = len - 1;
	memcpy(&data.block[1], &buf[1], len - 1);

	ret = __i2c_smbus_xfer(client->adapter, client->addr, 0, I2C_SMBUS_WRITE, buf[0],
			       len == 1 ? I2C_SMBUS_BYTE : I2C_SMBUS_I2C_BLOCK_DATA, &data);

	return min(ret, 0);
}

/* Write to a display's only chip, and tell the library how it went. */
static inline int seglcd_i2c_write(struct seglcd *lcd, struct i2c_client *client, const u8 *buf,
				   unsigned int len)
{
	int ret = seglcd_transfer_begin(lcd);

	if (ret)
		return ret;

	ret = __seglcd_i2c_write(client, 0, buf, len);
	seglcd_transfer_end(lcd, 1 + len, ret);

	lcd->report.answered |= !ret;
	lcd->report.no_answer = ret == -ENXIO || ret == -EREMOTEIO;

	return ret;
}

/* The register's number goes in a transfer of its own if it can, which suits more adapters. */
static inline int seglcd_i2c_read_block(struct seglcd *lcd, struct i2c_client *client, u8 reg,
					u8 *values, unsigned int count)
{
	union i2c_smbus_data data = { .block = { count } };
	bool smbus = seglcd_i2c_is_smbus(client);
	int ret;

	if (!smbus) {
		ret = seglcd_i2c_write(lcd, client, &reg, 1);
		if (ret)
			return ret;
	}

	ret = seglcd_transfer_begin(lcd);
	if (ret)
		return ret;

	if (smbus) {
		ret = __i2c_smbus_xfer(client->adapter, client->addr, 0, I2C_SMBUS_READ, reg,
				       I2C_SMBUS_I2C_BLOCK_DATA, &data);
		ret = min(ret, 0);
		memcpy(values, &data.block[1], count);
	} else {
		ret = seglcd_i2c_message(client->adapter, client->addr, I2C_M_RD, values, count);
	}
	seglcd_transfer_end(lcd, (smbus ? 3 : 1) + count, ret);

	return ret;
}

/* Read @count registers of a display's only chip, from @reg on. */
static inline int seglcd_i2c_read(struct seglcd *lcd, struct i2c_client *client, u8 reg,
				  u8 *values, unsigned int count)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	unsigned int step = I2C_SMBUS_BLOCK_MAX;
	int ret = 0;

	if (quirks && quirks->max_read_len)
		step = min_t(unsigned int, step, quirks->max_read_len);

	for (unsigned int i = 0; i < count && !ret; i += step)
		ret = seglcd_i2c_read_block(lcd, client, reg + i, &values[i], min(step, count - i));

	return ret;
}

#endif
