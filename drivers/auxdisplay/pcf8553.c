// SPDX-License-Identifier: GPL-2.0
/*
 * NXP PCF8553, PCA8553, PCF8551 and PCA8561 LCD segment controllers
 *
 * Sections are those of the PCF8553 data sheet, rev. 5.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "pcf8553.h"
#include "seglcd-i2c.h"
#include "seglcd/seglcd.h"

#define PCF8553_ADDRESS		0x38
#define PCF8553_RESET_US	10
#define PCF8553_FRAME_STEP_HZ	32

/* The registers, section 7.1 */
#define PCF8553_SOFTWARE_RESET	0x00
#define   PCF8553_RESET_CODE	0x2c
#define PCF8553_DEVICE_CTRL	0x01
#define   PCF8553_FF		GENMASK(4, 2)	/* only the PCA parts have bit 4 */
#define PCF8553_DISPLAY_CTRL_1	0x02
#define   PCF8553_BOOST		BIT(4)
#define   PCF8553_MUX		GENMASK(3, 2)
#define   PCF8553_B		BIT(1)
#define   PCF8553_DE		BIT(0)
#define PCF8553_DISPLAY_CTRL_2	0x03
#define   PCF8553_BL		GENMASK(2, 1)
#define   PCF8553_INV		BIT(0)
#define PCF8553_DATA		0x04

struct pcf8553_part {
	unsigned int outputs;
	unsigned int max_hz;	/* of the frame */
	unsigned int addresses;
};

struct pcf8553 {
	struct seglcd lcd;
	struct i2c_client *client;
	struct gpio_desc *reset;
	struct pcf8553_config config;
	struct seglcd_i2c_watch watch;
	unsigned int max_len;
	/* What the chip holds, unless an update has failed since */
	u8 shadow[PCF8553_MAX_REGISTERS];
};

static const unsigned int pcf8553_blink_ms[] = { 500, 1000, 2000 };

/* Section 7.4: each backplane has a row of registers, the same in every drive mode. */
static unsigned int pcf8553_row(const struct pcf8553_config *config, unsigned int backplane)
{
	return PCF8553_DATA + backplane * DIV_ROUND_UP(config->outputs, BITS_PER_BYTE);
}

static unsigned int pcf8553_num_registers(const struct pcf8553_config *config)
{
	return pcf8553_row(config, SEGLCD_MAX_BACKPLANES);
}

void pcf8553_encode(const struct pcf8553_config *config, const struct seglcd_frame *frame,
		    u8 *regs)
{
	unsigned int rate = frame->registers.blink_rate;
	/* The library counts the rates from the fastest, and the chip from the slowest. */
	unsigned int blink = rate ? ARRAY_SIZE(pcf8553_blink_ms) + 1 - rate : 0;

	memset(regs, 0, PCF8553_MAX_REGISTERS);
	regs[PCF8553_DEVICE_CTRL] =
		FIELD_PREP(PCF8553_FF, config->frame_hz / PCF8553_FRAME_STEP_HZ - 1);
	regs[PCF8553_DISPLAY_CTRL_1] =
		FIELD_PREP(PCF8553_MUX, SEGLCD_MAX_BACKPLANES - config->backplanes) |
		(config->boost ? PCF8553_BOOST : 0) | (config->half_bias ? PCF8553_B : 0) |
		(frame->registers.enable ? PCF8553_DE : 0);
	regs[PCF8553_DISPLAY_CTRL_2] =
		FIELD_PREP(PCF8553_BL, blink) | (config->frame_inversion ? PCF8553_INV : 0);

	for (unsigned int backplane = 0; backplane < config->backplanes; backplane++) {
		u8 *row = &regs[pcf8553_row(config, backplane)];

		for (unsigned int i = 0; i < config->outputs; i++) {
			if (frame->ram[0][i] & BIT(backplane))
				row[i / BITS_PER_BYTE] |= BIT(i % BITS_PER_BYTE);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(pcf8553_encode);

/* No data sheet says how the bits of outputs that a part lacks read back, so they do not count. */
bool pcf8553_matches(const struct pcf8553_config *config, const u8 *written, const u8 *read)
{
	if (memcmp(&written[PCF8553_DEVICE_CTRL], &read[PCF8553_DEVICE_CTRL],
		   PCF8553_DATA - PCF8553_DEVICE_CTRL))
		return false;

	for (unsigned int backplane = 0; backplane < SEGLCD_MAX_BACKPLANES; backplane++) {
		for (unsigned int i = 0; i < config->outputs; i++) {
			unsigned int reg = pcf8553_row(config, backplane) + i / BITS_PER_BYTE;

			if ((written[reg] ^ read[reg]) & BIT(i % BITS_PER_BYTE))
				return false;
		}
	}

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(pcf8553_matches);

static int pcf8553_write(struct pcf8553 *priv, u8 reg, u8 value)
{
	const u8 msg[] = { reg, value };
	int ret;

	if (reg == PCF8553_DISPLAY_CTRL_1)
		priv->lcd.report.maybe_lit |= value & PCF8553_DE;

	ret = seglcd_i2c_write(&priv->lcd, priv->client, msg, sizeof(msg));
	if (!ret && reg == PCF8553_DISPLAY_CTRL_1)
		priv->lcd.report.maybe_lit = value & PCF8553_DE;

	return ret;
}

/* Sections 15.1 and 15.2: after power-on the chip needs nine clocks, and may miss a transfer. */
static void pcf8553_wake(struct pcf8553 *priv)
{
	const u8 reg = PCF8553_DEVICE_CTRL;

	seglcd_i2c_write(&priv->lcd, priv->client, &reg, 1);
}

/* A digit is spread over all rows. Send one run, from the first byte that differs to the last. */
static int pcf8553_send_data(struct pcf8553 *priv, const u8 *regs, bool all)
{
	unsigned int first = PCF8553_DATA, end = pcf8553_num_registers(&priv->config);
	u8 msg[PCF8553_MAX_REGISTERS];
	int ret = 0;

	while (!all && first < end && regs[end - 1] == priv->shadow[end - 1])
		end--;
	while (!all && first < end && regs[first] == priv->shadow[first])
		first++;

	for (; first < end && !ret; first += priv->max_len - 1) {
		unsigned int count = min(end - first, priv->max_len - 1);

		msg[0] = first;
		memcpy(&msg[1], &regs[first], count);
		ret = seglcd_i2c_write(&priv->lcd, priv->client, msg, 1 + count);
	}

	return ret;
}

/* In the order of section 9.3, with the register that switches the display on last */
static int pcf8553_send(struct pcf8553 *priv, const u8 *regs, enum seglcd_scope scope)
{
	static const u8 controls[] = {
		PCF8553_DEVICE_CTRL, PCF8553_DISPLAY_CTRL_2, PCF8553_DISPLAY_CTRL_1,
	};
	u8 off = regs[PCF8553_DISPLAY_CTRL_1] & ~PCF8553_DE;
	bool enable = regs[PCF8553_DISPLAY_CTRL_1] & PCF8553_DE;
	bool all = scope != SEGLCD_CHANGES;
	int ret;

	if (all)
		pcf8553_wake(priv);

	/* The PCF8551 may have another code for this, so nothing below relies on it. */
	if (scope == SEGLCD_START) {
		ret = pcf8553_write(priv, PCF8553_SOFTWARE_RESET, PCF8553_RESET_CODE);
		if (ret)
			return ret;
	}

	if (scope == SEGLCD_START ||
	    (!enable && (all || priv->shadow[PCF8553_DISPLAY_CTRL_1] != off))) {
		ret = pcf8553_write(priv, PCF8553_DISPLAY_CTRL_1, off);
		if (ret)
			return ret;

		priv->shadow[PCF8553_DISPLAY_CTRL_1] = off;
	}

	ret = pcf8553_send_data(priv, regs, all);

	for (unsigned int i = 0; i < ARRAY_SIZE(controls) && !ret; i++) {
		if (all || regs[controls[i]] != priv->shadow[controls[i]])
			ret = pcf8553_write(priv, controls[i], regs[controls[i]]);
	}

	memcpy(priv->shadow, regs, sizeof(priv->shadow));

	return ret;
}

/* Read the chip back, as section 10.3 suggests, and report whether it differs. */
static int pcf8553_check(struct pcf8553 *priv)
{
	u8 regs[PCF8553_MAX_REGISTERS] = { }, first = PCF8553_DEVICE_CTRL;
	int ret;

	i2c_lock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	pcf8553_wake(priv);
	ret = seglcd_i2c_read(&priv->lcd, priv->client, first, &regs[first],
			      pcf8553_num_registers(&priv->config) - first);
	i2c_unlock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);

	priv->lcd.report.repaired = !ret && !pcf8553_matches(&priv->config, priv->shadow, regs);

	return ret;
}

/* Call these two with the bus unlocked: the line may be that of an expander on the same bus. */
static void pcf8553_assert_reset(struct seglcd *lcd)
{
	struct pcf8553 *priv = container_of(lcd, struct pcf8553, lcd);

	gpiod_set_value_cansleep(priv->reset, 1);
	fsleep(PCF8553_RESET_US);
}

/* A chip that has stopped listening is held in reset, which keeps the glass dark. */
static void pcf8553_settle_reset(struct seglcd *lcd)
{
	struct pcf8553 *priv = container_of(lcd, struct pcf8553, lcd);

	gpiod_set_value_cansleep(priv->reset, priv->watch.needs_reset);
}

static int pcf8553_show(struct seglcd *lcd, const struct seglcd_frame *frame)
{
	struct pcf8553 *priv = container_of(lcd, struct pcf8553, lcd);
	enum seglcd_scope scope = priv->watch.needs_reset ? SEGLCD_START : frame->scope;
	u8 regs[PCF8553_MAX_REGISTERS];
	int ret = 0;

	/* After a brown-out the chip needs a reset, unless it has made its own (section 7.3.2). */
	if (scope == SEGLCD_REFRESH) {
		ret = pcf8553_check(priv);
		scope = lcd->report.repaired ? SEGLCD_START : SEGLCD_CHANGES;
	}

	if (scope == SEGLCD_START) {
		priv->watch.needs_reset = true;
		pcf8553_assert_reset(lcd);
		gpiod_set_value_cansleep(priv->reset, 0);
	}

	pcf8553_encode(&priv->config, frame, regs);
	if (!ret && (scope != SEGLCD_CHANGES || memcmp(regs, priv->shadow, sizeof(regs)))) {
		i2c_lock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
		ret = pcf8553_send(priv, regs, scope);
		i2c_unlock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	}

	seglcd_i2c_watch(&priv->watch, lcd, ret);
	if (priv->watch.needs_reset)
		pcf8553_assert_reset(lcd);

	return ret;
}

static int pcf8553_switch_off(struct pcf8553 *priv)
{
	int ret;

	i2c_lock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	ret = pcf8553_write(priv, PCF8553_DISPLAY_CTRL_1,
			    priv->shadow[PCF8553_DISPLAY_CTRL_1] & ~PCF8553_DE);
	i2c_unlock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);

	return ret;
}

static int pcf8553_blank(struct seglcd *lcd)
{
	struct pcf8553 *priv = container_of(lcd, struct pcf8553, lcd);
	bool listens = !priv->watch.silent && !priv->watch.needs_reset;

	if (!priv->reset)
		return pcf8553_switch_off(priv);

	/* A low RST draws more through its pull-up than the lit chip does, so try the bus first. */
	if (listens && !pcf8553_switch_off(priv))
		return 0;

	priv->watch.needs_reset = true;
	pcf8553_assert_reset(lcd);
	lcd->report.maybe_lit = 0;

	return 0;
}

static void pcf8553_park(struct seglcd *lcd, bool powered)
{
	if (powered)
		pcf8553_settle_reset(lcd);
	else
		pcf8553_assert_reset(lcd);
}

static const struct seglcd_ops pcf8553_ops = {
	.show = pcf8553_show,
	.blank = pcf8553_blank,
	.park = pcf8553_park,
};

static int pcf8553_read_properties(struct device *dev, const struct pcf8553_part *part,
				   struct pcf8553_config *config)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	int ret;

	*config = (struct pcf8553_config) {
		.outputs = part->outputs,
		.backplanes = SEGLCD_MAX_BACKPLANES,
		.frame_hz = 64,
		.half_bias = device_property_present(dev, "nxp,half-bias"),
		.boost = device_property_present(dev, "nxp,boost"),
		.frame_inversion = device_property_present(dev, "nxp,frame-inversion"),
	};

	ret = seglcd_read_cells(dev, node, "nxp,backplanes", &config->backplanes, 1, 1);
	if (ret < 0)
		return ret;
	if (config->backplanes < 1 || config->backplanes > SEGLCD_MAX_BACKPLANES)
		return seglcd_refuse(dev, node, "nxp,backplanes is %u, not 1 to 4",
				     config->backplanes);

	ret = seglcd_read_cells(dev, node, "nxp,frame-frequency-hz", &config->frame_hz, 1, 1);
	if (ret < 0)
		return ret;
	if (!config->frame_hz || config->frame_hz > part->max_hz ||
	    config->frame_hz % PCF8553_FRAME_STEP_HZ)
		return seglcd_refuse(dev, node,
				     "nxp,frame-frequency-hz is %u, not 32 to %u in steps of 32",
				     config->frame_hz, part->max_hz);

	return 0;
}

static int pcf8553_probe(struct i2c_client *client)
{
	const struct pcf8553_part *part = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct pcf8553 *priv;
	int ret;

	if (!part)
		return -ENODEV;
	if (client->addr < PCF8553_ADDRESS || client->addr >= PCF8553_ADDRESS + part->addresses)
		return seglcd_refuse(dev, dev_fwnode(dev), "address %#x is not %s", client->addr,
				     part->addresses == 1 ? "0x38" : "0x38 to 0x3b");

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = pcf8553_read_properties(dev, part, &priv->config);
	if (ret)
		return ret;

	ret = seglcd_i2c_max_write(client, 2, PCF8553_MAX_REGISTERS);
	if (ret < 0)
		return ret;
	priv->max_len = ret;

	if (seglcd_i2c_is_smbus(client) &&
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_I2C_BLOCK))
		return dev_err_probe(dev, -EOPNOTSUPP, "the SMBus adapter cannot read blocks\n");

	priv->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(priv->reset))
		return dev_err_probe(dev, PTR_ERR(priv->reset), "cannot get reset-gpios\n");

	priv->client = client;
	priv->lcd.ops = &pcf8553_ops;
	priv->lcd.vlcd_needs_vdd = true;
	priv->lcd.has_reset = priv->reset;
	priv->lcd.geometry = (struct seglcd_geometry) {
		.outputs = part->outputs,
		.backplanes = priv->config.backplanes,
		.frame_us = USEC_PER_SEC / priv->config.frame_hz,
		.blink_ms = pcf8553_blink_ms,
		.num_blink_rates = ARRAY_SIZE(pcf8553_blink_ms),
	};

	return devm_seglcd_register(dev, &priv->lcd);
}

static void pcf8553_shutdown(struct i2c_client *client)
{
	seglcd_shutdown(&client->dev);
}

#define MATCH_DATA(...) (&(const struct pcf8553_part) { __VA_ARGS__ })

static const struct of_device_id pcf8553_of_table[] = {
#define PCF8553_PART(id, ...) { .compatible = "nxp," id, .data = MATCH_DATA(__VA_ARGS__) },
#include "pcf8553-parts.h"
#undef PCF8553_PART
	{ }
};
MODULE_DEVICE_TABLE(of, pcf8553_of_table);

static const struct i2c_device_id pcf8553_id_table[] = {
#define PCF8553_PART(id, ...) \
	{ .name = id, .driver_data = (kernel_ulong_t)MATCH_DATA(__VA_ARGS__) },
#include "pcf8553-parts.h"
#undef PCF8553_PART
	{ }
};
MODULE_DEVICE_TABLE(i2c, pcf8553_id_table);

static struct i2c_driver pcf8553_driver = {
	.driver = {
		.name = "pcf8553",
		.of_match_table = pcf8553_of_table,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&seglcd_pm_ops),
	},
	.probe = pcf8553_probe,
	.shutdown = pcf8553_shutdown,
	.id_table = pcf8553_id_table,
};
module_i2c_driver(pcf8553_driver);

MODULE_DESCRIPTION("NXP PCF8553 family LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("SEGLCD");
