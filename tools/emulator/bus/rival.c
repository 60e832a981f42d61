// SPDX-License-Identifier: GPL-2.0
/* Another device's driver, which keeps the bus for long transfers. */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>
#include <linux/rtmutex.h>
#include <linux/workqueue.h>

#include "emulator.h"

/* The rival's transfers take time even where the host's take none. */
#define DEFAULT_HZ	100000

/* Returns how long the transfer takes in microseconds, or 0 if there is none to make. */
static u64 begin_transfer(struct emu_board *board)
{
	u32 bytes = board->faults.rival_bytes;

	if (!bytes || board->suspended)
		return 0;

	emu_log(board, "rival-start %u", bytes);
	return emu_bus_time_us(bytes, board->set.bus_hz ?: DEFAULT_HZ);
}

static void end_transfer(struct emu_board *board)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_chip_overhear(board, chip);
	emu_wire_stop(board);
	emu_log(board, "rival-stop");
}

static void rival_work(struct work_struct *work)
{
	struct emu *emu = container_of(to_delayed_work(work), struct emu, rival);
	struct emu_board *board = &emu->board;
	u64 us;

	/* Not i2c_lock_bus(), which the adapter would take for a transfer of the host's. */
	rt_mutex_lock(&emu->adapter.bus_lock);
	mutex_lock(&emu->lock);

	us = begin_transfer(board);
	if (us) {
		mutex_unlock(&emu->lock);
		usleep_range(us, us + 1);
		mutex_lock(&emu->lock);
		end_transfer(board);
	}
	if (board->faults.rival_bytes)
		mod_delayed_work(system_freezable_wq, &emu->rival,
				 msecs_to_jiffies(board->faults.rival_gap_ms));

	mutex_unlock(&emu->lock);
	rt_mutex_unlock(&emu->adapter.bus_lock);
}

/* Starts or stops the transfers, as the board asks. Call with the bus locked. */
void emu_rival_update(struct emu *emu)
{
	if (emu->board.faults.rival_bytes)
		queue_delayed_work(system_freezable_wq, &emu->rival, 0);
	else
		cancel_delayed_work(&emu->rival);
}

int emu_rival_register(struct emu *emu)
{
	return devm_delayed_work_autocancel(emu->dev, &emu->rival, rival_work);
}
