// SPDX-License-Identifier: GPL-2.0
/* The plain writes and reads of a Microchip MCP2221, as far as hid-mcp2221.c shows them. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "bridge.h"
#include "lcd-emulator.h"

#define I2C_WRITE	0x90
#define I2C_READ	0x91
#define GET_DATA	0x40
#define STATUS		0x10
#define CANCEL		0x10
#define BUSY		0x01
#define MAX_WRITE	60U

/* In the reply to STATUS */
#define ENGINE_BYTE	8
#define NAK_BYTE	20
#define NAK		BIT(6)

/* In the reply to GET_DATA */
#define READ_COMPLETE	0x55
#define READ_FAILED	127

static const u8 engine_states[] = {
	[BRIDGE_ADDRESS_REFUSED] =	0x25,
	[BRIDGE_DATA_REFUSED] =		0x25,
	[BRIDGE_BUS_FAULT] =		0x44,
	/* The driver knows no state for a write that is under way, so any other will do. */
	[BRIDGE_WANTS_MORE] =		0x41,
};

/* A message that does not end well keeps the bus, without a STOP, until it is cancelled. */
static bool holds_bus(const struct bridge *bridge)
{
	return bridge->outcome != BRIDGE_IDLE && bridge->outcome != BRIDGE_DONE;
}

static void mcp2221_write(struct bridge *bridge, const u8 *report)
{
	unsigned int len = report[1] | report[2] << 8;

	bridge_write(bridge, report[3], &report[4], min(len, MAX_WRITE));
	if (bridge->outcome == BRIDGE_DONE && len > MAX_WRITE)
		bridge->outcome = BRIDGE_WANTS_MORE;
	if (!holds_bus(bridge))
		lcd_emulator_stop();
}

static void mcp2221_read(struct bridge *bridge, const u8 *report)
{
	bridge_read(bridge, report[3], report[1] | report[2] << 8);
	if (!holds_bus(bridge))
		lcd_emulator_stop();
}

static void mcp2221_get_data(struct bridge *bridge, u8 *reply)
{
	if (holds_bus(bridge)) {
		reply[2] = engine_states[bridge->outcome];
		reply[3] = READ_FAILED;
	} else {
		reply[2] = READ_COMPLETE;
		reply[3] = bridge_fetch(bridge, &reply[4]);
	}
}

static void mcp2221_status(struct bridge *bridge, const u8 *report, u8 *reply)
{
	if (report[2] == CANCEL && holds_bus(bridge)) {
		lcd_emulator_stop();
		bridge->outcome = BRIDGE_IDLE;
	}

	/* Confirms a new bus speed */
	reply[3] = report[3];
	reply[ENGINE_BYTE] = engine_states[bridge->outcome];
	if (bridge->outcome == BRIDGE_ADDRESS_REFUSED || bridge->outcome == BRIDGE_DATA_REFUSED)
		reply[NAK_BYTE] = NAK;
}

/* Every command has a reply. Those for the GPIO pins succeed, and do nothing. */
static bool mcp2221_command(struct bridge *bridge, const u8 *report, u8 *reply)
{
	reply[0] = report[0];

	if (report[0] == STATUS) {
		mcp2221_status(bridge, report, reply);
	} else if (report[0] == GET_DATA) {
		mcp2221_get_data(bridge, reply);
	} else if ((report[0] == I2C_WRITE || report[0] == I2C_READ) && holds_bus(bridge)) {
		reply[1] = BUSY;
		reply[2] = BUSY;
	} else if (report[0] == I2C_WRITE) {
		mcp2221_write(bridge, report);
	} else if (report[0] == I2C_READ) {
		mcp2221_read(bridge, report);
	}

	return true;
}

const struct bridge_model mcp2221_model = {
	.vendor = 0x04d8,
	.product = 0x00dd,
	.command = mcp2221_command,
};
