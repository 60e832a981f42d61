// SPDX-License-Identifier: GPL-2.0
/*
 * The firmware's description of the chips: parts, addresses, straps and drive mode.
 * Which parts can be combined is from AN11494 sections 6.2 to 6.4.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "pca85162.h"

/* Parts with this many outputs or more acknowledge on a pin of its own, SDAACK. */
#define SDAACK_OUTPUTS	80

#define refuse(dev, ...) ({ \
	struct device *refused = (dev); \
	seglcd_refuse(refused, dev_fwnode(refused), __VA_ARGS__); \
})

/* Put a chip at the end of a cascade. @strap is its subaddress, plus 8 at the second address. */
void pca85162_add_chip(struct pca85162_cascade *cascade, const struct pca85162_part *part,
		       unsigned int strap)
{
	cascade->chips[cascade->num_chips++] = (struct pca85162_chip) {
		.part = part,
		.address = strap / PCA85162_MAX_SUBADDRESSES,
		.subaddress = strap % PCA85162_MAX_SUBADDRESSES,
		.first = cascade->outputs,
	};
	cascade->outputs += part->outputs;
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_add_chip);

static int parse_addresses(struct i2c_client *client, struct pca85162_cascade *cascade)
{
	struct device *dev = &client->dev;
	unsigned int low = cascade->master->address;
	unsigned int own = client->addr;
	int count;

	cascade->addresses[0] = own;
	count = seglcd_read_cells(dev, dev_fwnode(dev), "reg", cascade->addresses, 1,
				  PCA85162_MAX_ADDRESSES);
	if (count < 0)
		return count;

	if (own != low && own != low + 1)
		return refuse(dev, "address %#x is not %#x or %#x", own, low, low + 1);
	if (cascade->addresses[0] != own)
		return refuse(dev, "reg starts with %#x, but the device is at %#x",
			      cascade->addresses[0], own);
	if (count == 2 && cascade->addresses[1] == own)
		return refuse(dev, "second address %#x in reg is the same as the first", own);

	cascade->num_addresses = max(count, 1);
	return 0;
}

/* Fill @parts, which has @count entries. */
static int parse_parts(struct device *dev, const struct pca85162_part *master,
		       const struct pca85162_part **parts, unsigned int count)
{
	const char *names[PCA85162_MAX_CHIPS];
	int ret;

	for (unsigned int i = 0; i < count; i++)
		parts[i] = master;

	if (!device_property_present(dev, "nxp,parts"))
		return 0;

	ret = device_property_string_array_count(dev, "nxp,parts");
	if (ret == count)
		ret = device_property_read_string_array(dev, "nxp,parts", names, count);
	if (ret < 0)
		return seglcd_node_error(dev, dev_fwnode(dev), ret,
					 "nxp,parts is not a list of strings");
	if (ret != count)
		return refuse(dev, "nxp,parts has %d names, but nxp,subaddresses has %u chips",
			      ret, count);

	for (unsigned int i = 0; i < count; i++) {
		parts[i] = pca85162_find_part(names[i]);
		if (!parts[i])
			return refuse(dev, "nxp,parts: \"%s\" is not a known part, such as \"%s\"",
				      names[i], master->name);
	}

	return 0;
}

static int parse_chips(struct device *dev, struct pca85162_cascade *cascade)
{
	const struct pca85162_part *parts[PCA85162_MAX_CHIPS];
	u32 straps[PCA85162_MAX_CHIPS] = { };
	unsigned int seen = 0, used = 0;
	int count, ret;

	ret = seglcd_read_cells(dev, dev_fwnode(dev), "nxp,subaddresses", straps, 1,
				PCA85162_MAX_CHIPS);
	if (ret < 0)
		return ret;
	count = max(ret, 1);

	ret = parse_parts(dev, cascade->master, parts, count);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		unsigned int address = straps[i] / PCA85162_MAX_SUBADDRESSES;
		unsigned int subaddress = straps[i] % PCA85162_MAX_SUBADDRESSES;

		if (address >= PCA85162_MAX_ADDRESSES || subaddress >= parts[i]->subaddresses)
			return refuse(dev, "subaddress %u: this part has 0 to %u", straps[i],
				      parts[i]->subaddresses - 1);
		if (address >= cascade->num_addresses)
			return refuse(dev, "subaddress %u needs a second address", straps[i]);
		if (seen & BIT(straps[i]))
			return refuse(dev, "subaddress %u is named twice", straps[i]);

		seen |= BIT(straps[i]);
		used |= BIT(address);
		pca85162_add_chip(cascade, parts[i], straps[i]);
	}

	if (!(used & BIT(0)))
		return refuse(dev, "nxp,subaddresses has no chip at %#x", cascade->addresses[0]);
	if (cascade->num_addresses > 1 && !(used & BIT(1)))
		return refuse(dev, "second address %#x in reg: nxp,subaddresses has no chip at %#x",
			      cascade->addresses[1], cascade->addresses[1]);

	return 0;
}

/* All chips at an address obey every command, and each counts through the RAM by itself. */
static int check_pair(struct device *dev, const struct pca85162_chip *chip,
		      const struct pca85162_chip *other)
{
	const struct pca85162_part *part = chip->part;

	if (chip->address != other->address)
		return 0;

	if (part->protocol != other->part->protocol || part->columns != other->part->columns)
		return refuse(dev,
			      "nxp,parts: the %s and the %s differ in commands or RAM width, so each needs an address of its own",
			      part->name, other->part->name);
	if (chip->subaddress >= other->part->subaddresses)
		return refuse(dev, "subaddress %u of the %s: the %s at that address has 0 to %u",
			      chip->subaddress, part->name, other->part->name,
			      other->part->subaddresses - 1);

	return 0;
}

static int check_mix(struct device *dev, const struct pca85162_cascade *cascade)
{
	const struct pca85162_part *first = NULL;
	int ret;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &cascade->chips[i];
		unsigned int address = cascade->addresses[chip->address];
		unsigned int low = chip->part->address;

		for (unsigned int j = 0; j < cascade->num_chips; j++) {
			ret = check_pair(dev, chip, &cascade->chips[j]);
			if (ret)
				return ret;
		}

		if (chip->address && address != low && address != low + 1)
			return refuse(dev, "second address %#x in reg: the %s is at %#x or %#x",
				      address, chip->part->name, low, low + 1);

		if (!chip->address && first != cascade->master)
			first = chip->part;
	}

	if (first != cascade->master)
		return refuse(dev,
			      "compatible names the %s as clock master, but nxp,parts has the %s and no %s at %#x",
			      cascade->master->name, first->name, cascade->master->name,
			      cascade->addresses[0]);

	return 0;
}

static int parse_prescaler(struct device *dev, struct pca85162_cascade *cascade, u32 frame_hz)
{
	int prescaler = pca85162_find_prescaler(frame_hz);

	if (prescaler < 0)
		return refuse(dev,
			      "nxp,frame-frequency-hz is %u, not 117, 126, 137, 146, 156, 167 or 176",
			      frame_hz);

	/* Chips with frames of different lengths would put DC on the glass between them. */
	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_part *part = cascade->chips[i].part;

		if (!part->has_prescaler && prescaler != PCA85162_DEFAULT_PRESCALER)
			return refuse(dev,
				      "nxp,frame-frequency-hz is %u: the %s cannot follow the prescaler of the %s",
				      frame_hz, part->name, cascade->master->name);
	}

	cascade->prescaler = prescaler;
	return 0;
}

static int parse_frame_frequency(struct device *dev, struct pca85162_cascade *cascade)
{
	const struct pca85162_part *master = cascade->master;
	unsigned int slow = master->clock_hz / PCA85162_CLOCKS_PER_FRAME;
	unsigned int fast = master->fast_clock_hz / PCA85162_CLOCKS_PER_FRAME;
	u32 hz;
	int ret;

	cascade->prescaler = PCA85162_DEFAULT_PRESCALER;
	cascade->clock_hz = master->clock_hz;

	ret = seglcd_read_cells(dev, dev_fwnode(dev), "nxp,frame-frequency-hz", &hz, 1, 1);
	if (ret <= 0)
		return ret;

	if (master->has_prescaler)
		return parse_prescaler(dev, cascade, hz);
	if (!fast)
		return refuse(dev, "nxp,frame-frequency-hz %u: no choice is known for the %s", hz,
			      master->name);
	if (hz != slow && hz != fast)
		return refuse(dev, "nxp,frame-frequency-hz is %u, not %u or %u", hz, slow, fast);

	cascade->clock_hz = hz * PCA85162_CLOCKS_PER_FRAME;
	return 0;
}

static int parse_drive(struct device *dev, struct pca85162_cascade *cascade)
{
	u32 backplanes = SEGLCD_MAX_BACKPLANES;
	bool has_sdaack = false;
	int ret;

	ret = seglcd_read_cells(dev, dev_fwnode(dev), "nxp,backplanes", &backplanes, 1, 1);
	if (ret < 0)
		return ret;
	if (backplanes < 1 || backplanes > SEGLCD_MAX_BACKPLANES)
		return refuse(dev, "nxp,backplanes is %u, not 1 to 4", backplanes);

	cascade->backplanes = backplanes;
	cascade->half_bias = device_property_present(dev, "nxp,half-bias");
	cascade->no_ack = device_property_present(dev, "nxp,no-ack");

	for (unsigned int i = 0; i < cascade->num_chips; i++)
		has_sdaack |= cascade->chips[i].part->outputs >= SDAACK_OUTPUTS;
	if (cascade->no_ack && !has_sdaack)
		return refuse(dev, "nxp,no-ack: this part has no SDAACK pin");

	return parse_frame_frequency(dev, cascade);
}

/* @master is the part that @client matched, and @cascade is zeroed. */
int pca85162_parse_cascade(struct i2c_client *client, const struct pca85162_part *master,
			   struct pca85162_cascade *cascade)
{
	struct device *dev = &client->dev;
	int ret;

	cascade->master = master;
	/* PCA85232 data sheet, section 7.5.1. Its relatives are taken to do the same. */
	cascade->master_gates_clock = master->protocol == PCA85162_SPLIT_POINTER &&
				      !device_property_present(dev, "clocks");

	ret = parse_addresses(client, cascade);
	if (ret)
		return ret;

	ret = parse_chips(dev, cascade);
	if (ret)
		return ret;

	ret = check_mix(dev, cascade);
	if (ret)
		return ret;

	return parse_drive(dev, cascade);
}

/* Check that every chip takes the @rate of an @external clock, or else of the master's. */
int pca85162_check_clock(struct device *dev, const struct pca85162_cascade *cascade,
			 unsigned long rate, bool external)
{
	const struct pca85162_part *master = cascade->master, *too_slow = NULL;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_part *part = cascade->chips[i].part;
		unsigned int min = part->min_clock_hz, max = part->max_clock_hz;

		if (external && !max)
			return refuse(dev, "clocks: no clock range is known for the %s",
				      part->name);
		if (!external && max && master->top_clock_hz > max)
			too_slow = part;
		if (!max || (rate >= min && rate <= max))
			continue;

		if (part == master)
			return refuse(dev, "clocks: %lu Hz is not %u to %u Hz", rate, min, max);

		return refuse(dev,
			      "%s: %lu Hz is the clock of the %s, but the %s takes %u to %u Hz",
			      external ? "clocks" : "nxp,parts", rate, master->name,
			      part->name, min, max);
	}

	/* AN11494 section 6.4 wants the rate to be in range at all times. */
	if (too_slow)
		dev_warn(dev, "the clock of the %s may reach %u Hz, but the %s takes at most %u Hz\n",
			 master->name, master->top_clock_hz, too_slow->name,
			 too_slow->max_clock_hz);

	return 0;
}
