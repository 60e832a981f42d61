// SPDX-License-Identifier: GPL-2.0
/* The plain writes and reads of a Silicon Labs CP2112, as far as hid-cp2112.c shows them. */

#include <linux/types.h>

#include "bridge.h"
#include "lcd-emulator.h"

#define I2C_READ	0x10
#define ASK_DATA	0x12
#define DATA		0x13
#define I2C_WRITE	0x14
#define ASK_STATUS	0x15
#define STATUS		0x16
#define MAX_WRITE	61

/* Idle, complete or failed, and then the reason */
static const u8 statuses[][2] = {
	[BRIDGE_IDLE] =			{ 0x00, 0x00 },
	[BRIDGE_DONE] =			{ 0x02, 0x05 },
	[BRIDGE_ADDRESS_REFUSED] =	{ 0x03, 0x00 },
	[BRIDGE_DATA_REFUSED] =		{ 0x03, 0x04 },
	[BRIDGE_BUS_FAULT] =		{ 0x03, 0x01 },
};

static bool cp2112_command(struct bridge *bridge, const u8 *report, u8 *reply)
{
	/* A write without data is ignored. */
	if (report[0] == I2C_WRITE && report[2] && report[2] <= MAX_WRITE) {
		bridge_write(bridge, report[1], &report[3], report[2]);
		lcd_emulator_stop();
	}
	if (report[0] == I2C_READ) {
		bridge_read(bridge, report[1], report[2] << 8 | report[3]);
		lcd_emulator_stop();
	}
	if (report[0] == ASK_DATA) {
		reply[0] = DATA;
		reply[2] = bridge_fetch(bridge, &reply[3]);
		return true;
	}
	if (report[0] != ASK_STATUS)
		return false;

	reply[0] = STATUS;
	reply[1] = statuses[bridge->outcome][0];
	reply[2] = statuses[bridge->outcome][1];
	/* The low byte of how much has been read */
	reply[6] = bridge->read_len;
	bridge->outcome = BRIDGE_IDLE;

	return true;
}

const struct bridge_model cp2112_model = {
	.vendor = 0x10c4,
	.product = 0xea90,
	.status_report = STATUS,
	.data_report = DATA,
	.command = cp2112_command,
};
