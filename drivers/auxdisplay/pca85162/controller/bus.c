// SPDX-License-Identifier: GPL-2.0
/*
 * Sending messages over whatever the adapter offers.
 *
 * There is no regmap here because there are no registers: the chips take a stream
 * of commands and data that cannot be read back, and where a data byte lands
 * depends on the commands before it.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "command.h"
#include "../pca85162.h"

#define SMBUS_FUNCTIONS	(I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)

static int bus_write_i2c(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	struct i2c_client *client = bus->clients[msg->address];
	struct i2c_msg i2c = {
		.addr = client->addr,
		.flags = bus->no_ack ? I2C_M_IGNORE_NAK : 0,
		.len = msg->len,
		.buf = msg->buf,
	};
	int ret;

	ret = __i2c_transfer(client->adapter, &i2c, 1);
	if (ret < 0)
		return ret;

	return ret == 1 ? 0 : -EIO;
}

/* The first byte goes as the SMBus command, which is the same on the wire. */
static int bus_write_smbus(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	struct i2c_client *client = bus->clients[msg->address];
	union i2c_smbus_data data = { };

	data.block[0] = msg->len - 1;
	memcpy(&data.block[1], &msg->buf[1], msg->len - 1);

	return __i2c_smbus_xfer(client->adapter, client->addr, 0, I2C_SMBUS_WRITE, msg->buf[0],
				msg->len == 1 ? I2C_SMBUS_BYTE : I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

/*
 * START, a zero byte, STOP. That is a write to address 0 without data; with data
 * it would be a general call. Returns false if the adapter cannot send it.
 */
static bool bus_dummy_byte(struct pca85162_bus *bus)
{
	struct i2c_adapter *adapter = bus->clients[0]->adapter;
	int ret;

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_QUICK) ||
	    i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE))
		return false;

	ret = __i2c_smbus_xfer(adapter, 0, 0, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);
	if (ret == -EOPNOTSUPP || ret == -EINVAL)
		return false;

	bus->bytes++;
	return true;
}

static int bus_write_once(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	int ret = bus->smbus ? bus_write_smbus(bus, msg) : bus_write_i2c(bus, msg);

	bus->bytes += 1 + msg->len;

	return min(ret, 0);
}

/*
 * Whether @err from a spill is its missing acknowledge. Adapters have many codes for
 * that, even -ETIMEDOUT. An unusual one is believed if a second try brings it again.
 */
static bool bus_is_nak(struct pca85162_bus *bus, const struct pca85162_message *msg, int err)
{
	return err == -ENXIO || err == -EREMOTEIO || err == -EIO || bus_write_once(bus, msg) == err;
}

static int bus_write(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	int ret = bus_write_once(bus, msg);

	if (!ret) {
		bus->answered = true;
		return 0;
	}

	if (msg->kind == PCA85162_WAKE ||
	    (msg->kind == PCA85162_SPILL && bus_is_nak(bus, msg, ret)))
		return 0;

	bus->failed_address = bus->clients[msg->address]->addr;
	bus->failed_subaddress = msg->subaddress;
	return ret;
}

/* One message a transfer, which every adapter takes; the lock keeps them together. */
int pca85162_bus_send(void *context, const struct pca85162_message *msgs, unsigned int count)
{
	struct pca85162_bus *bus = context;
	struct i2c_adapter *adapter = bus->clients[0]->adapter;
	int ret = 0;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);

	if (msgs->kind != PCA85162_WAKE || !bus_dummy_byte(bus)) {
		for (unsigned int i = 0; i < count && !ret; i++)
			ret = bus_write(bus, &msgs[i]);
	}

	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	return ret;
}

/* Returns the longest message that the adapter takes. */
int pca85162_bus_init(struct pca85162 *lcd, const u32 addresses[PCA85162_MAX_ADDRESSES])
{
	struct i2c_client *client = to_i2c_client(lcd->dev);
	struct i2c_adapter *adapter = client->adapter;
	struct pca85162_bus *bus = &lcd->bus;
	unsigned int max_len;

	bus->smbus = !i2c_check_functionality(adapter, I2C_FUNC_I2C);
	if (bus->smbus && !i2c_check_functionality(adapter, SMBUS_FUNCTIONS))
		return dev_err_probe(lcd->dev, -EOPNOTSUPP,
				     "the adapter has neither I2C nor SMBus byte and I2C block writes\n");

	if (bus->no_ack &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(lcd->dev, -EOPNOTSUPP,
				     "%pfw: nxp,no-ack: the adapter cannot ignore a missing acknowledge\n",
				     dev_fwnode(lcd->dev));

	max_len = bus->smbus ? 1 + I2C_SMBUS_BLOCK_MAX : PCA85162_MAX_MESSAGE;
	if (adapter->quirks && adapter->quirks->max_write_len)
		max_len = min_t(unsigned int, max_len, adapter->quirks->max_write_len);
	if (max_len < PCA85162_MIN_MESSAGE)
		return dev_err_probe(lcd->dev, -EOPNOTSUPP,
				     "the adapter writes only %u bytes at a time, %u are needed\n",
				     max_len, PCA85162_MIN_MESSAGE);

	bus->clients[0] = client;
	if (lcd->cascade.num_addresses > 1) {
		bus->clients[1] = devm_i2c_new_dummy_device(lcd->dev, adapter, addresses[1]);
		if (IS_ERR(bus->clients[1]))
			return dev_err_probe(lcd->dev, PTR_ERR(bus->clients[1]),
					     "%pfw: cannot claim the second address %#x\n",
					     dev_fwnode(lcd->dev), addresses[1]);
	}

	return max_len;
}
