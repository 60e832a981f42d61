/* SPDX-License-Identifier: GPL-2.0 */
/* The controller half, as main.c sets it up. Its operations are in ../controller.h. */
#ifndef PCA85162_CONTROLLER_DEVICE_H
#define PCA85162_CONTROLLER_DEVICE_H

#include <linux/types.h>

#include "../../seglcd/seglcd.h"
#include "bus.h"
#include "cascade.h"
#include "power.h"
#include "sequence.h"

struct dentry;
struct device;
struct i2c_client;

/**
 * struct pca85162_controller - the chips behind one glass, and the way to them
 * @dev: for messages
 * @cascade: the chips
 * @geometry: what follows from @cascade and the clock
 * @bus: the adapter
 * @power: supplies and clock
 * @sequence: what the chips hold
 * @darkened: it has been logged that the display is off until the chips answer
 */
struct pca85162_controller {
	struct device *dev;
	struct pca85162_cascade cascade;
	struct seglcd_geometry geometry;
	struct pca85162_bus bus;
	struct pca85162_power power;
	struct pca85162_sequence sequence;
	bool darkened;
};

struct pca85162_controller *pca85162_controller_create(struct i2c_client *client,
						       const struct pca85162_part *part);
void pca85162_controller_add_debugfs(struct pca85162_controller *ctl, struct dentry *dir);

#endif
