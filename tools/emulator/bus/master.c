// SPDX-License-Identifier: GPL-2.0
/* The adapter's bus master: turns messages into bytes, with the habits of real ones. */

#include <linux/errno.h>

#include "emulator.h"

static bool ignores_nak(const struct emu_board *board, const struct i2c_msg *msg)
{
	return board->set.mangling &&
	       (msg->flags & (I2C_M_IGNORE_NAK | I2C_M_RD)) == I2C_M_IGNORE_NAK;
}

/*
 * Moves the first @count bytes of @msg, counting its address byte. Returns 0, a
 * negative errno, or EMU_NAK if the adapter gave up without telling the host.
 */
static int send_bytes(struct emu_board *board, const struct i2c_msg *msg, unsigned int count)
{
	unsigned int i;
	int ret;

	for (i = 0; i < count; i++) {
		if (!i)
			ret = emu_wire_byte(board, i2c_8bit_addr_from_msg(msg));
		else if (msg->flags & I2C_M_RD)
			ret = emu_wire_read(board, &msg->buf[i - 1]);
		else
			ret = emu_wire_byte(board, msg->buf[i - 1]);
		if (ret < 0)
			return ret;
		if (ret != EMU_NAK)
			continue;

		if (ignores_nak(board, msg)) {
			if (board->set.nak_ends)
				return EMU_NAK;
			continue;
		}

		board->count.refused += i > 0;
		if (!i || !board->set.data_nak_unseen)
			return emu_wire_errno(board);
	}

	return 0;
}

static int fail_message(struct emu_board *board, const struct i2c_msg *msg)
{
	struct emu_faults *faults = &board->faults;

	board->count.faults++;
	if (faults->message_when != EMU_BEFORE)
		send_bytes(board, msg,
			   1 + (faults->message_when == EMU_MIDDLE ? msg->len / 2 : msg->len));
	if (faults->message_stays)
		faults->down_errno = faults->message_errno;

	return -faults->message_errno;
}

/* Returns as send_bytes(). */
static int message(struct emu_board *board, const struct i2c_msg *msg)
{
	struct emu_faults *faults = &board->faults;
	int ret;

	emu_wire_start(board);
	/* Here the address is refused, but on a real bus another device may take it. */
	if (!msg->addr && msg->len && !(msg->flags & I2C_M_RD))
		emu_violation(board, EMU_GENERAL_CALL, "0x%02x sent to address 0", msg->buf[0]);

	if (faults->message_in && !--faults->message_in)
		ret = fail_message(board, msg);
	else
		ret = send_bytes(board, msg, 1 + msg->len);
	emu_wire_report(board, msg, ret == EMU_NAK ? 0 : ret);

	return ret;
}

/* Returns 0, or the error of the first message that failed. */
int emu_bus_transfer(struct emu_board *board, const struct i2c_msg *msgs, unsigned int num)
{
	unsigned int i;
	int ret = 0;

	if (board->suspended) {
		emu_violation(board, EMU_SUSPENDED, "a transfer while the adapter is suspended");
		return -ESHUTDOWN;
	}

	for (i = 0; i < num && ret >= 0; i++) {
		bool stop = i == num - 1 || (board->set.mangling && msgs[i].flags & I2C_M_STOP);

		ret = message(board, &msgs[i]);
		if (ret < 0 || (stop && ret != EMU_NAK))
			emu_wire_stop(board);
	}

	return ret == EMU_NAK ? 0 : ret;
}
