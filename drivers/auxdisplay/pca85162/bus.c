// SPDX-License-Identifier: GPL-2.0
/*
 * Sending messages over whatever the adapter offers.
 *
 * There is no regmap here because there are no registers: the chips take a stream
 * of commands and data that cannot be read back, and where a data byte lands
 * depends on the commands before it.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "../seglcd-i2c.h"
#include "pca85162.h"

#define IGNORE_NAK_FUNCTIONS	(I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING)

static int bus_write(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	bool ignore_nak = bus->no_ack || (msg->kind == PCA85162_REFUSED_END && bus->can_ignore_nak);

	return __seglcd_i2c_write(bus->clients[msg->address], ignore_nak ? I2C_M_IGNORE_NAK : 0,
				  msg->buf, msg->len);
}

/*
 * START, a zero byte, STOP: a write to address 0 without data. With data it would be a general
 * call, which other chips obey. The MCP2221 adds a data byte to the SMBus quick command, so that
 * is only for adapters that do nothing else.
 */
static int bus_dummy_byte(struct pca85162_bus *bus, const struct pca85162_message *msg)
{
	struct i2c_adapter *adapter = bus->clients[0]->adapter;

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_QUICK) ||
	    i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE))
		return -EOPNOTSUPP;
	if (seglcd_i2c_is_smbus(bus->clients[0]))
		return __i2c_smbus_xfer(adapter, 0, 0, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL);

	return seglcd_i2c_message(adapter, 0, 0, (u8 *)msg->buf, 0);
}

/* Some adapters are slow to report a refusal, which must not be taken for a bus that hangs. */
static bool is_expected(const struct pca85162_message *msg, int err)
{
	return msg->kind == PCA85162_REFUSED_END ||
	       (msg->kind == PCA85162_DUMMY_BYTE && (err == -ENXIO || err == -EREMOTEIO));
}

void pca85162_bus_release(struct pca85162_bus *bus)
{
	if (bus->locked)
		i2c_unlock_bus(bus->clients[0]->adapter, I2C_LOCK_SEGMENT);
	bus->locked = false;
}

/* Send a message as a transfer of its own, and keep the bus until pca85162_bus_release(). */
int pca85162_bus_send(void *context, const struct pca85162_message *msg)
{
	struct pca85162_bus *bus = context;
	int ret;

	if (msg->after_pause)
		pca85162_bus_release(bus);
	if (!bus->locked)
		i2c_lock_bus(bus->clients[0]->adapter, I2C_LOCK_SEGMENT);
	bus->locked = true;

	ret = seglcd_transfer_begin(bus->lcd);
	if (ret)
		return ret;

	if (msg->after_blanking)
		fsleep(SEGLCD_FRAMES_TO_BLANK * bus->lcd->geometry.frame_us);
	ret = msg->kind == PCA85162_DUMMY_BYTE ? bus_dummy_byte(bus, msg) : bus_write(bus, msg);
	seglcd_transfer_end(bus->lcd, ret == -EOPNOTSUPP ? 0 : 1 + msg->len,
			    is_expected(msg, ret) ? 0 : ret);

	return ret;
}

/* Check the adapter, and claim the second address. */
int pca85162_bus_init(struct pca85162_bus *bus, struct i2c_client *client,
		      const struct pca85162_cascade *cascade)
{
	struct i2c_adapter *adapter = client->adapter;
	bool has_ignore_nak = i2c_check_functionality(adapter, IGNORE_NAK_FUNCTIONS);
	struct device *dev = &client->dev;
	int ret;

	ret = seglcd_i2c_max_write(client, PCA85162_MIN_MESSAGE, PCA85162_MAX_MESSAGE);
	if (ret < 0)
		return ret;

	bus->max_len = ret;
	bus->no_ack = cascade->no_ack;
	if (bus->no_ack && !has_ignore_nak)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "%pfw: nxp,no-ack: the adapter cannot ignore a missing acknowledge\n",
				     dev_fwnode(dev));

	/*
	 * i2c-algo-bit logs every refused byte unless it is told to ignore it. OMAP logs nothing,
	 * but when told so it leaves out the STOP. Its lack of empty messages tells it apart.
	 */
	bus->can_ignore_nak = has_ignore_nak &&
			      !i2c_check_quirks(adapter, I2C_AQ_NO_ZERO_LEN_WRITE);

	bus->clients[0] = client;
	if (cascade->num_addresses == 1)
		return 0;

	bus->clients[1] = devm_i2c_new_dummy_device(dev, adapter, cascade->addresses[1]);
	if (IS_ERR(bus->clients[1]))
		return dev_err_probe(dev, PTR_ERR(bus->clients[1]),
				     "%pfw: cannot claim the second address %#x\n",
				     dev_fwnode(dev), cascade->addresses[1]);

	return 0;
}
