// SPDX-License-Identifier: GPL-2.0
/*
 * The wires, as a bus master sees them: START, a byte and its acknowledge, STOP.
 * Any master that calls these gets the log, the counters, the violations, and
 * the faults that do not depend on knowing a message's length.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "emulator.h"

/* Returns the acknowledge. In a read that is the host's, and the chips give @byte. */
static bool deliver(struct emu_board *board, u8 *byte, bool read)
{
	struct emu_chip *chip;
	bool ack = read;

	for (chip = board->chips; chip < emu_chips_end(board); chip++) {
		if (read)
			*byte &= emu_chip_read(board, chip);
		else if (board->wire.clocked == 1)
			ack |= emu_chip_address(board, chip, *byte);
		else
			ack |= emu_chip_byte(board, chip, *byte);
	}
	emu_board_judge(board);

	return ack;
}

static int clock_byte(struct emu_board *board, u8 *byte, bool read)
{
	struct emu_faults *faults = &board->faults;

	if (faults->down_errno)
		return -faults->down_errno;

	if (faults->fail_in && !--faults->fail_in) {
		board->count.faults++;
		if (faults->fail_lands)
			deliver(board, byte, read);
		if (faults->fail_stays)
			faults->down_errno = faults->fail_errno;
		return -faults->fail_errno;
	}

	return deliver(board, byte, read) ? 0 : EMU_NAK;
}

static int count_byte(struct emu_board *board, u8 *byte, bool read)
{
	struct emu_wire *wire = &board->wire;

	wire->clocked++;
	board->count.bytes++;
	wire->result = clock_byte(board, byte, read);
	if (wire->clocked <= sizeof(wire->bytes))
		wire->bytes[wire->clocked - 1] = *byte;

	return wire->result;
}

/**
 * emu_wire_byte() - clock out a byte and read its acknowledge
 * @board: the board
 * @byte: after a START, the address and the read bit; after that, data
 *
 * Return: 0 if a chip acknowledged it, %EMU_NAK if none did or there was no
 * START, or the negative errno of an injected fault.
 */
int emu_wire_byte(struct emu_board *board, u8 byte)
{
	struct emu_wire *wire = &board->wire;

	if (!wire->open)
		return EMU_NAK;

	if (wire->clocked == 1 && !wire->bytes[0])
		emu_violation(board, EMU_GENERAL_CALL, "0x%02x sent to address 0", byte);

	return count_byte(board, &byte, false);
}

/* Clocks in a byte, which is 0xff if no chip gives one. Returns 0 or an injected fault's errno. */
int emu_wire_read(struct emu_board *board, u8 *byte)
{
	*byte = 0xff;

	return board->wire.open ? count_byte(board, byte, true) : 0;
}

/* Returns what an adapter makes of the last byte: 0 or a negative errno. */
int emu_wire_errno(const struct emu_board *board)
{
	if (board->wire.result != EMU_NAK)
		return board->wire.result;

	return board->wire.clocked == 1 ? -board->set.address_errno : -board->set.data_errno;
}

/**
 * emu_wire_report() - end a message, and say what the host meant by it
 * @board: the board
 * @msg: the whole message, even if only a part went out
 * @result: what the host was told, 0 or a negative errno
 *
 * A master that sees only bytes need not call this. The next START or STOP then
 * logs the bytes that went out, with the result of the last.
 */
void emu_wire_report(struct emu_board *board, const struct i2c_msg *msg, int result)
{
	board->wire.open = false;
	/* Nothing answers the dummy byte, so its failure tells the host nothing. */
	if (msg->addr && msg->addr < EMU_ADDRESSES)
		__assign_bit(msg->addr, board->unanswered, result);

	emu_board_end_message(board, msg, result, board->wire.clocked);
}

static void end_message(struct emu_board *board)
{
	struct emu_wire *wire = &board->wire;
	struct i2c_msg msg = {
		.addr = wire->bytes[0] >> 1,
		.flags = wire->bytes[0] & 1 ? I2C_M_RD : 0,
		.buf = wire->bytes + 1,
		.len = min_t(size_t, wire->clocked, sizeof(wire->bytes)) - 1,
	};

	if (wire->open && wire->clocked)
		emu_wire_report(board, &msg, emu_wire_errno(board));
	wire->open = false;
}

/* A START, or a repeated START */
void emu_wire_start(struct emu_board *board)
{
	struct emu_wire *wire = &board->wire;
	struct emu_chip *chip;

	end_message(board);
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_chip_start(board, chip);

	board->count.transfers += !wire->busy;
	bitmap_zero(board->reported, EMU_VIOLATIONS);
	wire->busy = true;
	wire->open = true;
	wire->clocked = 0;
	wire->result = 0;
	emu_board_check_supplies(board, true);
}

void emu_wire_stop(struct emu_board *board)
{
	struct emu_chip *chip;

	end_message(board);
	board->wire.busy = false;
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_chip_stop(chip);
}
