// SPDX-License-Identifier: GPL-2.0
/* Reading firmware properties, with errors that name the node. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/stdarg.h>

#include "property.h"

/**
 * seglcd_refuse() - log what is wrong with the firmware's description
 * @dev: the device being probed
 * @node: the node at fault; a device made through new_device has none
 * @fmt: the reason, without a newline
 * @...: arguments for @fmt
 *
 * Return: -EINVAL.
 */
int seglcd_refuse(struct device *dev, const struct fwnode_handle *node, const char *fmt, ...)
{
	struct va_format message = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	message.va = &args;
	if (node)
		dev_err_probe(dev, -EINVAL, "%pfw: %pV\n", node, &message);
	else
		dev_err_probe(dev, -EINVAL, "%pV\n", &message);
	va_end(args);

	return -EINVAL;
}

/**
 * seglcd_read_cells() - read an optional list of 32-bit cells
 * @dev: the device being probed
 * @node: the node to read from
 * @name: the property
 * @cells: room for @most cells; left alone if the property is absent
 * @least: the fewest cells that it may have
 * @most: the most
 *
 * Return: the number of cells, 0 if the property is absent, or an error that has been logged.
 */
int seglcd_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
			u32 *cells, unsigned int least, unsigned int most)
{
	int count, ret;

	if (!fwnode_property_present(node, name))
		return 0;

	count = fwnode_property_count_u32(node, name);
	if (count <= 0)
		return seglcd_refuse(dev, node, "%s is not a list of 32-bit cells", name);
	if (least == most && count != least)
		return seglcd_refuse(dev, node, "%s has %d cells, not %u", name, count, least);
	if (count < least || count > most)
		return seglcd_refuse(dev, node, "%s has %d cells, not %u to %u", name, count,
				       least, most);

	ret = fwnode_property_read_u32_array(node, name, cells, count);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: cannot read %s\n", node, name);

	return count;
}
