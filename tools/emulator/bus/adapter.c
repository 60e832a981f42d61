// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter, and the limits of real ones that it can take on. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/rtmutex.h>
#include <linux/string.h>

#include "emulator.h"

#define MANGLING_FLAGS	(I2C_M_IGNORE_NAK | I2C_M_STOP | I2C_M_NO_RD_ACK | I2C_M_REV_DIR_ADDR)
/* Eight bits and the acknowledge */
#define CLOCKS_PER_BYTE	9

static struct emu *to_emu(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct emu, adapter);
}

static u32 emu_functionality(struct i2c_adapter *adapter)
{
	const struct emu_settings *set = &to_emu(adapter)->board.set;
	u32 func = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_QUICK;

	if (set->adapter == EMU_ADAPTER_SMBUS)
		func |= I2C_FUNC_SMBUS_I2C_BLOCK;
	if (set->adapter == EMU_ADAPTER_I2C)
		func |= I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL |
			(set->mangling ? I2C_FUNC_PROTOCOL_MANGLING : 0);
	if (!set->zero_length)
		func &= ~I2C_FUNC_SMBUS_QUICK;

	return func;
}

static int refuse(struct emu *emu, const char *why)
{
	mutex_lock(&emu->lock);
	emu_violation(&emu->board, EMU_ADAPTER_LIMIT, "%s", why);
	mutex_unlock(&emu->lock);

	return -EOPNOTSUPP;
}

u64 emu_bus_time_us(u64 bytes, u32 hz)
{
	return DIV_ROUND_UP_ULL(bytes * CLOCKS_PER_BYTE * USEC_PER_SEC, hz);
}

/* A limit that the adapter does not declare is no violation: the host cannot know of it. */
static int hidden_limits(struct emu_board *board, const struct i2c_msg *msgs, unsigned int num)
{
	u32 limit = board->set.hidden_write_len;
	unsigned int i;

	for (i = 0; i < num; i++) {
		if (msgs[i].flags & I2C_M_RD)
			continue;

		if (limit && msgs[i].len > limit) {
			emu_log(board, "too-long 0x%02x %u", msgs[i].addr, msgs[i].len);
			return -EINVAL;
		}
		if (board->set.zero_errno && !msgs[i].len) {
			emu_log(board, "too-short 0x%02x", msgs[i].addr);
			return -board->set.zero_errno;
		}
	}

	return 0;
}

static int transfer(struct emu *emu, const struct i2c_msg *msgs, unsigned int num)
{
	struct emu_board *board = &emu->board;
	u64 bytes, us = 0;
	int ret;

	mutex_lock(&emu->lock);
	ret = hidden_limits(board, msgs, num);
	if (ret) {
		mutex_unlock(&emu->lock);
		return ret;
	}

	bytes = board->count.bytes;
	ret = emu_bus_transfer(board, msgs, num);
	if (board->set.bus_hz)
		us = emu_bus_time_us(board->count.bytes - bytes, board->set.bus_hz);
	if (ret)
		us += (u64)board->set.failure_ms * USEC_PER_MSEC;
	mutex_unlock(&emu->lock);

	if (us)
		usleep_range(us, us);

	return ret;
}

static int emu_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct emu *emu = to_emu(adapter);
	int i, ret;

	emu->reached = true;
	for (i = 0; i < num; i++) {
		if (msgs[i].flags & (I2C_M_TEN | I2C_M_NOSTART))
			return refuse(emu, "a 10-bit address, or a message without START");
		/* Real adapters overlook these flags, so the transfer goes ahead. */
		if (msgs[i].flags & MANGLING_FLAGS && !emu->board.set.mangling)
			refuse(emu, "a flag that needs I2C_FUNC_PROTOCOL_MANGLING");
	}

	ret = transfer(emu, msgs, num);
	if (ret)
		return ret;

	return num;
}

static int emu_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = bytes, .len = 1 },
		{ .addr = address, .buf = bytes + 1, .len = 1, .flags = I2C_M_RD },
	};
	bool read = read_write == I2C_SMBUS_READ;
	u32 func = emu_functionality(adapter);
	struct emu *emu = to_emu(adapter);
	const struct emu_settings *set = &emu->board.set;

	emu->reached = true;
	if (size == I2C_SMBUS_QUICK && func & I2C_FUNC_SMBUS_QUICK) {
		bytes[0] = 0;
		msgs[read].len = set->quick_byte;
		return transfer(emu, &msgs[read], 1);
	}
	if (size == I2C_SMBUS_BYTE) {
		if (read)
			msgs[1].buf = &data->byte;
		return transfer(emu, &msgs[read], 1);
	}

	if (size != I2C_SMBUS_BYTE_DATA &&
	    !(size == I2C_SMBUS_I2C_BLOCK_DATA && func & I2C_FUNC_SMBUS_I2C_BLOCK))
		return refuse(emu, "an SMBus operation that the adapter lacks");

	msgs[1].buf = &data->byte;
	if (size == I2C_SMBUS_I2C_BLOCK_DATA) {
		msgs[1].buf = data->block + 1;
		msgs[1].len = data->block[0];
	}
	if (msgs[1].len > I2C_SMBUS_BLOCK_MAX)
		return refuse(emu, "an SMBus block of more than 32 bytes");

	if (read && set->max_read_len && msgs[1].len > set->max_read_len)
		return refuse(emu, "a read longer than max_read_len");
	if (read)
		return transfer(emu, msgs, 2);

	memcpy(bytes + 1, msgs[1].buf, msgs[1].len);
	msgs[0].len += msgs[1].len;
	if (set->max_write_len && msgs[0].len > set->max_write_len)
		return refuse(emu, "a write longer than max_write_len");

	return transfer(emu, msgs, 1);
}

/* On EOPNOTSUPP the I2C core makes the operation out of I2C messages. */
static int emu_quick_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	const struct emu_settings *set = &to_emu(adapter)->board.set;

	if (size != I2C_SMBUS_QUICK || !set->quick_byte || !set->zero_length)
		return -EOPNOTSUPP;

	return emu_smbus_xfer(adapter, address, flags, read_write, command, size, data);
}

static const struct i2c_algorithm emu_i2c_algorithm = {
	.master_xfer = emu_i2c_xfer,
	.smbus_xfer = emu_quick_xfer,
	.functionality = emu_functionality,
};

static const struct i2c_algorithm emu_smbus_algorithm = {
	.smbus_xfer = emu_smbus_xfer,
	.functionality = emu_functionality,
};

/*
 * The I2C core refuses a transfer that breaks the declared limits without calling
 * the adapter. To record that as a violation, the unlock checks whether any
 * transfer has reached the adapter since the lock.
 */
static void emu_lock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	rt_mutex_lock(&adapter->bus_lock);
	to_emu(adapter)->reached = false;
}

static int emu_trylock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	if (!rt_mutex_trylock(&adapter->bus_lock))
		return 0;

	/* Recording a violation sleeps, which this caller may not, so skip the unlock's check. */
	to_emu(adapter)->reached = true;
	return 1;
}

static void emu_unlock_bus(struct i2c_adapter *adapter, unsigned int flags)
{
	struct emu *emu = to_emu(adapter);

	if (!emu->reached && (adapter->quirks || adapter->algo == &emu_smbus_algorithm))
		refuse(emu, "the I2C core refused a transfer for the adapter's limits");
	rt_mutex_unlock(&adapter->bus_lock);
}

static const struct i2c_lock_operations emu_lock_ops = {
	.lock_bus = emu_lock_bus,
	.trylock_bus = emu_trylock_bus,
	.unlock_bus = emu_unlock_bus,
};

/* Declares what the settings say. Call with the bus locked. */
void emu_adapter_update(struct emu *emu)
{
	const struct emu_settings *set = &emu->board.set;
	struct i2c_adapter_quirks *quirks = &emu->quirks;
	bool i2c = set->adapter == EMU_ADAPTER_I2C;

	quirks->flags = i2c && !set->zero_length ? I2C_AQ_NO_ZERO_LEN : 0;
	quirks->max_write_len = set->max_write_len;
	quirks->max_read_len = set->max_read_len;
	quirks->max_num_msgs = set->max_messages;

	emu->adapter.algo = i2c ? &emu_i2c_algorithm : &emu_smbus_algorithm;
	emu->adapter.quirks = quirks->flags || set->max_write_len || set->max_read_len ||
			      set->max_messages ? quirks : NULL;
}

static void put_node(void *node)
{
	of_node_put(node);
}

int emu_adapter_register(struct emu *emu)
{
	struct device_node *node = of_get_child_by_name(emu->dev->of_node, "i2c-bus");
	struct i2c_adapter *adapter = &emu->adapter;
	int ret;

	ret = devm_add_action_or_reset(emu->dev, put_node, node);
	if (ret)
		return ret;

	adapter->owner = THIS_MODULE;
	adapter->lock_ops = &emu_lock_ops;
	adapter->dev.parent = emu->dev;
	device_set_node(&adapter->dev, of_fwnode_handle(node));
	strscpy(adapter->name, "lcd-emulator", sizeof(adapter->name));
	emu_adapter_update(emu);

	return devm_i2c_add_adapter(emu->dev, adapter);
}
