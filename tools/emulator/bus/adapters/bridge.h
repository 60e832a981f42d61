/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEST_BRIDGE_H
#define TEST_BRIDGE_H

#include <linux/types.h>

#define BRIDGE_REPORT_SIZE	64
/* The longest read that is modelled: what fits one report of either bridge */
#define BRIDGE_MAX_READ		60

/* How the last message on the I2C bus has ended */
enum bridge_outcome {
	BRIDGE_IDLE,
	BRIDGE_DONE,
	BRIDGE_ADDRESS_REFUSED,
	BRIDGE_DATA_REFUSED,
	BRIDGE_BUS_FAULT,
	BRIDGE_WANTS_MORE,
};

struct bridge {
	const struct bridge_model *model;
	struct hid_device *hid;
	enum bridge_outcome outcome;
	bool unplugged;
	/* What has been read from the bus, and has yet to be fetched */
	u8 read[BRIDGE_MAX_READ];
	unsigned int read_len;
};

/**
 * struct bridge_model - one kind of USB bridge
 * @vendor: its USB vendor ID
 * @product: its USB product ID
 * @status_report: the number of its input report with a status, or 0 if they have no numbers
 * @data_report: the number of the one with what it has read
 * @command: obeys an output report. Returns true if it has filled in @reply, which was zeroed.
 */
struct bridge_model {
	u16 vendor;
	u16 product;
	u8 status_report;
	u8 data_report;
	bool (*command)(struct bridge *bridge, const u8 *report, u8 *reply);
};

extern const struct bridge_model cp2112_model;
extern const struct bridge_model mcp2221_model;

void bridge_write(struct bridge *bridge, u8 address_byte, const u8 *data, unsigned int len);
void bridge_read(struct bridge *bridge, u8 address_byte, unsigned int len);
unsigned int bridge_fetch(struct bridge *bridge, u8 *data);

#endif
