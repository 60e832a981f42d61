/* SPDX-License-Identifier: GPL-2.0 */
/* Reading firmware properties, with errors that name the node. Both halves use this. */
#ifndef SEGLCD_PROPERTY_H
#define SEGLCD_PROPERTY_H

#include <linux/compiler_attributes.h>
#include <linux/types.h>

struct device;
struct fwnode_handle;

__printf(3, 4)
int seglcd_refuse(struct device *dev, const struct fwnode_handle *node, const char *fmt, ...);
int seglcd_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
			u32 *cells, unsigned int least, unsigned int most);

#endif
