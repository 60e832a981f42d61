// SPDX-License-Identifier: GPL-2.0
/* The wires: takes messages to the chips a byte at a time, and injects faults. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "emulator.h"

/* The most that %ph prints at once */
#define HEX_CHUNK	64U

/* Position 0 is the address byte. Returns the acknowledge. */
static bool deliver(struct emu_board *board, const struct i2c_msg *msg, unsigned int position)
{
	struct emu_chip *chip;
	bool ack = false;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (position)
			ack |= emu_chip_byte(board, chip, msg->buf[position - 1]);
		else
			ack |= emu_chip_start(board, chip, msg);
	}
	emu_board_judge(board);

	return ack;
}

static int clock_byte(struct emu_board *board, const struct i2c_msg *msg, unsigned int position)
{
	struct emu_faults *faults = &board->faults;

	board->count.bytes++;
	if (faults->down_errno)
		return -faults->down_errno;

	if (faults->fail_in && !--faults->fail_in) {
		board->count.faults++;
		if (faults->fail_lands)
			deliver(board, msg, position);
		if (faults->fail_stays)
			faults->down_errno = faults->fail_errno;
		return -faults->fail_errno;
	}

	if (deliver(board, msg, position))
		return 0;
	if (board->set.mangling && (msg->flags & (I2C_M_IGNORE_NAK | I2C_M_RD)) == I2C_M_IGNORE_NAK)
		return 0;

	return position ? -board->set.data_errno : -board->set.address_errno;
}

static void log_message(struct emu_board *board, const struct i2c_msg *msg, int result,
			unsigned int clocked, bool changed)
{
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	emu_journal_begin(&board->log);
	emu_journal_add(&board->log, "%s 0x%02x %d %u %d ", read ? "read" : "write", msg->addr,
			-result, clocked, changed);
	for (i = 0; !read && i < msg->len; i += HEX_CHUNK)
		emu_journal_add(&board->log, "%*phN", (int)min(msg->len - i, HEX_CHUNK),
				msg->buf + i);
	emu_journal_end(&board->log);
}

static int message(struct emu_board *board, const struct i2c_msg *msg)
{
	struct emu_faults *faults = &board->faults;
	unsigned int clocked = 0;
	bool changed;
	int ret;

	board->in_message = true;
	board->reported = 0;
	emu_board_check_supplies(board, true);
	if (!msg->addr && msg->len && !(msg->flags & I2C_M_RD))
		emu_violation(board, EMU_GENERAL_CALL, "0x%02x sent to address 0", msg->buf[0]);

	do {
		ret = clock_byte(board, msg, clocked++);
	} while (!ret && clocked <= msg->len);

	board->in_message = false;
	board->count.messages++;
	board->count.errors += !!ret;
	changed = emu_board_look(board);
	log_message(board, msg, ret, clocked, changed);
	if (changed)
		emu_board_record_picture(board);

	if (faults->cut_in && !--faults->cut_in)
		emu_board_cut(board, true);
	if (faults->brownout_in && !--faults->brownout_in)
		emu_board_brownout(board);

	return ret;
}

static void stop(struct emu_board *board)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_chip_stop(chip);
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

	board->count.transfers++;
	for (i = 0; i < num && !ret; i++) {
		ret = message(board, &msgs[i]);
		if (board->set.mangling && msgs[i].flags & I2C_M_STOP)
			stop(board);
	}
	stop(board);

	return ret;
}
