// SPDX-License-Identifier: GPL-2.0
/* The firmware's description of the chips: addresses, straps and drive mode. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/stdarg.h>

#include "chip.h"
#include "../pca85162.h"

static int parse_addresses(struct pca85162 *lcd, const struct fwnode_handle *node, u32 *addresses)
{
	unsigned int low = lcd->cascade.chip->address;
	unsigned int own = to_i2c_client(lcd->dev)->addr;
	int count;

	addresses[0] = own;
	count = pca85162_read_cells(lcd->dev, node, "reg", addresses, 1, PCA85162_MAX_ADDRESSES);
	if (count < 0)
		return count;

	if (own != low && own != low + 1)
		return pca85162_refuse(lcd->dev, node, "address %#x is not %#x or %#x",
				       own, low, low + 1);
	if (addresses[0] != own)
		return pca85162_refuse(lcd->dev, node, "reg starts with %#x, but the device is at %#x",
				       addresses[0], own);
	if (count == 2 && addresses[1] != (own ^ 1))
		return pca85162_refuse(lcd->dev, node, "second address %#x in reg can only be %#x",
				       addresses[1], own ^ 1);

	lcd->cascade.num_addresses = count ?: 1;
	return 0;
}

static int parse_straps(struct pca85162 *lcd, const struct fwnode_handle *node,
			const u32 *addresses)
{
	struct pca85162_cascade *cascade = &lcd->cascade;
	u32 straps[PCA85162_MAX_CHIPS] = { };
	unsigned int seen = 0, used = 0;
	int count;

	count = pca85162_read_cells(lcd->dev, node, "nxp,subaddresses", straps, 1, PCA85162_MAX_CHIPS);
	if (count < 0)
		return count;

	cascade->num_chips = count ?: 1;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		unsigned int address = straps[i] / PCA85162_MAX_SUBADDRESSES;
		unsigned int subaddress = straps[i] % PCA85162_MAX_SUBADDRESSES;

		if (address >= PCA85162_MAX_ADDRESSES || subaddress >= cascade->chip->subaddresses)
			return pca85162_refuse(lcd->dev, node, "subaddress %u: this part has 0 to %u",
					       straps[i], cascade->chip->subaddresses - 1);
		if (address >= cascade->num_addresses)
			return pca85162_refuse(lcd->dev, node, "subaddress %u needs a second address",
					       straps[i]);
		if (seen & BIT(straps[i]))
			return pca85162_refuse(lcd->dev, node, "subaddress %u is named twice",
					       straps[i]);

		seen |= BIT(straps[i]);
		used |= BIT(address);
		cascade->straps[i] = straps[i];
	}

	for (unsigned int i = 0; i < cascade->num_addresses; i++) {
		if (!(used & BIT(i)))
			return pca85162_refuse(lcd->dev, node, "nxp,subaddresses has no chip at %#x",
					       addresses[i]);
	}

	return 0;
}

static int parse_drive(struct pca85162 *lcd, const struct fwnode_handle *node)
{
	struct pca85162_cascade *cascade = &lcd->cascade;
	u32 backplanes = PCA85162_MAX_BACKPLANES;
	u32 frame_hz = PCA85162_DEFAULT_FRAME_HZ;
	int ret;

	ret = pca85162_read_cells(lcd->dev, node, "nxp,backplanes", &backplanes, 1, 1);
	if (ret < 0)
		return ret;
	if (backplanes < 1 || backplanes > PCA85162_MAX_BACKPLANES)
		return pca85162_refuse(lcd->dev, node, "nxp,backplanes is %u, not 1 to 4", backplanes);

	cascade->backplanes = backplanes;
	cascade->half_bias = fwnode_property_present(node, "nxp,half-bias");

	ret = pca85162_read_cells(lcd->dev, node, "nxp,frame-frequency-hz", &frame_hz, 1, 1);
	if (ret < 0)
		return ret;
	if (ret && !cascade->chip->has_prescaler)
		return pca85162_refuse(lcd->dev, node,
				       "nxp,frame-frequency-hz %u: this part has no prescaler",
				       frame_hz);

	ret = pca85162_find_prescaler(frame_hz);
	if (ret < 0)
		return pca85162_refuse(lcd->dev, node,
				       "nxp,frame-frequency-hz is %u, not 117, 126, 137, 146, 156, 167 or 176",
				       frame_hz);
	cascade->prescaler = ret;

	lcd->bus.no_ack = fwnode_property_present(node, "nxp,no-ack");
	if (lcd->bus.no_ack && !cascade->chip->has_sdaack)
		return pca85162_refuse(lcd->dev, node, "nxp,no-ack: this part has no SDAACK pin");

	return 0;
}

int pca85162_parse_chips(struct pca85162 *lcd, u32 addresses[PCA85162_MAX_ADDRESSES])
{
	const struct fwnode_handle *node = dev_fwnode(lcd->dev);
	int ret;

	ret = parse_addresses(lcd, node, addresses);
	if (ret)
		return ret;

	ret = parse_straps(lcd, node, addresses);
	if (ret)
		return ret;

	return parse_drive(lcd, node);
}
