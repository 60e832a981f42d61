/* SPDX-License-Identifier: GPL-2.0 */
/* The I2C adapter, and what it can do. */
#ifndef PCA85162_BUS_H
#define PCA85162_BUS_H

#include <linux/types.h>

#include "../../seglcd/seglcd.h"
#include "cascade.h"
#include "command.h"

struct i2c_client;

/**
 * struct pca85162_bus - the way to the chips
 * @clients: one for each I2C address
 * @max_len: the longest message that the adapter declares
 * @blanking_us: how long chips need their clock after they are switched off
 * @smbus: it does SMBus only
 * @no_ack: the chips' acknowledge is not wired
 * @can_ignore_nak: it can be told not to report a refused byte
 * @no_dummy_byte: it has turned out that it cannot send one
 * @locked: we have the bus
 * @traffic: since the last pca85162_bus_release()
 * @bytes: bytes sent in all, with address bytes
 */
struct pca85162_bus {
	struct i2c_client *clients[PCA85162_MAX_ADDRESSES];
	unsigned int max_len;
	unsigned int blanking_us;
	bool smbus;
	bool no_ack;
	bool can_ignore_nak;
	bool no_dummy_byte;
	bool locked;
	struct seglcd_traffic traffic;
	u64 bytes;
};

int pca85162_bus_init(struct pca85162_bus *bus, struct i2c_client *client,
		      const struct pca85162_cascade *cascade);
int pca85162_bus_send(void *context, const struct pca85162_message *msg);
struct seglcd_traffic pca85162_bus_release(struct pca85162_bus *bus);

#endif
