// SPDX-License-Identifier: GPL-2.0
/*
 * ROHM BU9796 and BU9792 LCD segment controllers
 *
 * Pages are those of the BU9796A data sheet, rev. 4. The BU9792 has no public one, and is known
 * from those of its copies, the AiP31620E and GNV1792S.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bu9796.h"
#include "seglcd-i2c.h"
#include "seglcd/seglcd.h"

#define BU9796_ADDRESS		0x3e

/* The commands, pages 13 to 15. Display data follows one that has this bit clear. */
#define BU9796_NO_DATA		BIT(7)
#define BU9796_ADSET		0x00
#define BU9796_DISCTL		0xa0
#define   BU9796_FRAME_RATE	GENMASK(4, 3)
#define   BU9796_FRAME_INVERSION BIT(2)
#define   BU9796_DRIVE		GENMASK(1, 0)
#define BU9796_MODESET		0xc0
#define   BU9796_ENABLE		BIT(3)
#define   BU9796_HALF_BIAS	BIT(2)
#define BU9796_ICSET		0xe8
#define   BU9796_RESET		BIT(1)
#define BU9796_BLKCTL		0xf0
#define BU9796_APCTL		0xfc

/*
 * A byte of display data holds two outputs. ADSET counts outputs, and stops at 0x13 even on the
 * BU9792, whose later ones are reached by running on. Like the software that is known to work on
 * these chips, we use only even addresses.
 */
#define BU9796_LAST_ADSET_BYTE	(0x13U / 2)
#define BU9796_MAX_BYTES	18
/* The longest run of commands that we send */
#define BU9796_MIN_MESSAGE	4U

struct bu9796_part {
	unsigned int outputs;
};

struct bu9796 {
	struct seglcd lcd;
	struct i2c_client *client;
	struct seglcd_i2c_watch watch;
	unsigned int max_len;
	u8 disctl;
	bool half_bias;
	/* What the chip holds, unless an update has failed since */
	struct seglcd_registers chip_regs;
	u8 shadow[BU9796_MAX_BYTES];
};

/* In the order of their codes in DISCTL */
static const u32 bu9796_frame_hz[] = { 80, 71, 64, 53 };
static const u32 bu9796_drive_percent[] = { 50, 67, 100, 180 };

static const unsigned int bu9796_blink_ms[] = { 500, 1000, 2000 };

static int bu9796_find(const u32 *values, unsigned int count, u32 value)
{
	for (unsigned int i = 0; i < count; i++) {
		if (values[i] == value)
			return i;
	}

	return -EINVAL;
}

/* The two numbers must be in the tables above. */
u8 bu9796_disctl(u32 frame_hz, u32 drive_percent, bool frame_inversion)
{
	int rate = bu9796_find(bu9796_frame_hz, ARRAY_SIZE(bu9796_frame_hz), frame_hz);
	int drive = bu9796_find(bu9796_drive_percent, ARRAY_SIZE(bu9796_drive_percent),
				drive_percent);

	return BU9796_DISCTL | FIELD_PREP(BU9796_FRAME_RATE, rate) |
	       (frame_inversion ? BU9796_FRAME_INVERSION : 0) | FIELD_PREP(BU9796_DRIVE, drive);
}
EXPORT_SYMBOL_IF_KUNIT(bu9796_disctl);

u8 bu9796_modeset(bool enable, bool half_bias)
{
	return BU9796_MODESET | (enable ? BU9796_ENABLE : 0) | (half_bias ? BU9796_HALF_BIAS : 0);
}
EXPORT_SYMBOL_IF_KUNIT(bu9796_modeset);

/* The library counts the rates from the fastest, and the chip from the slowest. */
u8 bu9796_blkctl(unsigned int blink_rate)
{
	return BU9796_BLKCTL | (blink_rate ? ARRAY_SIZE(bu9796_blink_ms) + 1 - blink_rate : 0);
}
EXPORT_SYMBOL_IF_KUNIT(bu9796_blkctl);

/* Page 10: from its top bit down, a byte is COM0 to COM3 of one output, and then of the next. */
void bu9796_pack(u8 *bytes, const u8 *ram, unsigned int outputs)
{
	for (unsigned int i = 0; i < outputs / 2; i++)
		bytes[i] = bitrev8(ram[2 * i] | ram[2 * i + 1] << 4);
}
EXPORT_SYMBOL_IF_KUNIT(bu9796_pack);

/*
 * Make a message of as many of @bytes from @first up to @end as fit, and return how many that is.
 * Beyond the reach of ADSET, it goes on from where the message before has left the address.
 */
unsigned int bu9796_data_message(u8 *msg, unsigned int max_len, const u8 *bytes,
				 unsigned int first, unsigned int end)
{
	unsigned int count = min(end - first, max_len - 1);

	/* If there must be another message, let it begin with an ADSET. */
	if (first + count < end && first < BU9796_LAST_ADSET_BYTE)
		count = min(count, BU9796_LAST_ADSET_BYTE - first);

	if (first <= BU9796_LAST_ADSET_BYTE)
		msg[0] = BU9796_ADSET | 2 * first;
	else
		msg[0] = BU9796_ICSET & ~BU9796_NO_DATA;
	memcpy(&msg[1], &bytes[first], count);

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(bu9796_data_message);

static int bu9796_command(struct bu9796 *priv, u8 command)
{
	return seglcd_i2c_write(&priv->lcd, priv->client, &command, 1);
}

static int bu9796_set_enable(struct bu9796 *priv, bool enable)
{
	int ret;

	priv->lcd.report.maybe_lit |= enable;
	ret = bu9796_command(priv, bu9796_modeset(enable, priv->half_bias));
	if (!ret)
		priv->lcd.report.maybe_lit = enable;

	return ret;
}

/*
 * Pages 19 and 20. A reset switches the display off, so a refresh has none. After a brown-out
 * that nobody saw, the chip does without: these commands and MODESET are all of its settings.
 */
static int bu9796_send_settings(struct bu9796 *priv, const struct seglcd_frame *frame)
{
	bool reset = frame->scope == SEGLCD_START || priv->watch.needs_reset;
	const u8 msg[BU9796_MIN_MESSAGE] = {
		BU9796_ICSET | (reset ? BU9796_RESET : 0),
		priv->disctl,
		bu9796_blkctl(frame->registers.blink_rate),
		BU9796_APCTL,
	};

	/* After power-on the chip needs a STOP, and may miss the transfer that brings it. */
	bu9796_command(priv, msg[0]);

	return seglcd_i2c_write(&priv->lcd, priv->client, msg, sizeof(msg));
}

/* Send one run, from the first byte that differs to the last. */
static int bu9796_send_ram(struct bu9796 *priv, const u8 *bytes, bool all)
{
	unsigned int first = 0, end = priv->lcd.geometry.outputs / 2;
	u8 msg[1 + BU9796_MAX_BYTES];
	int ret;

	while (!all && end && bytes[end - 1] == priv->shadow[end - 1])
		end--;
	while (!all && first < end && bytes[first] == priv->shadow[first])
		first++;

	for (first = min(first, BU9796_LAST_ADSET_BYTE); first < end; ) {
		unsigned int count = bu9796_data_message(msg, priv->max_len, bytes, first, end);

		ret = seglcd_i2c_write(&priv->lcd, priv->client, msg, 1 + count);
		if (ret)
			return ret;

		first += count;
	}

	memcpy(priv->shadow, bytes, sizeof(priv->shadow));

	return 0;
}

static int bu9796_send_frame(struct bu9796 *priv, const struct seglcd_frame *frame, const u8 *bytes)
{
	const struct seglcd_registers *want = &frame->registers;
	bool all = frame->scope != SEGLCD_CHANGES;
	bool send_enable = all || want->enable != priv->chip_regs.enable;
	int ret;

	if (all) {
		ret = bu9796_send_settings(priv, frame);
		if (ret)
			return ret;
	}

	if (send_enable && !want->enable) {
		ret = bu9796_set_enable(priv, false);
		if (ret)
			return ret;
	}

	ret = bu9796_send_ram(priv, bytes, all);
	if (ret)
		return ret;

	if (!all && want->blink_rate != priv->chip_regs.blink_rate) {
		ret = bu9796_command(priv, bu9796_blkctl(want->blink_rate));
		if (ret)
			return ret;
	}

	priv->chip_regs = *want;

	return send_enable && want->enable ? bu9796_set_enable(priv, true) : 0;
}

static int bu9796_show(struct seglcd *lcd, const struct seglcd_frame *frame)
{
	struct bu9796 *priv = container_of(lcd, struct bu9796, lcd);
	u8 bytes[BU9796_MAX_BYTES] = { };
	int ret;

	bu9796_pack(bytes, frame->ram[0], lcd->geometry.outputs);
	if (frame->scope == SEGLCD_CHANGES && !memcmp(bytes, priv->shadow, sizeof(bytes)) &&
	    frame->registers.enable == priv->chip_regs.enable &&
	    frame->registers.blink_rate == priv->chip_regs.blink_rate)
		return 0;

	i2c_lock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	ret = bu9796_send_frame(priv, frame, bytes);
	i2c_unlock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	seglcd_i2c_watch(&priv->watch, lcd, ret);

	return ret;
}

static int bu9796_blank(struct seglcd *lcd)
{
	struct bu9796 *priv = container_of(lcd, struct bu9796, lcd);
	int ret;

	i2c_lock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);
	ret = bu9796_set_enable(priv, false);
	i2c_unlock_bus(priv->client->adapter, I2C_LOCK_SEGMENT);

	return ret;
}

static const struct seglcd_ops bu9796_ops = {
	.show = bu9796_show,
	.blank = bu9796_blank,
};

/* Read an optional property, which must have one of the four @values. */
static int bu9796_read_choice(struct device *dev, const char *name, const u32 *values, u32 *value)
{
	int ret = seglcd_read_cells(dev, dev_fwnode(dev), name, value, 1, 1);

	if (ret < 0)
		return ret;
	if (bu9796_find(values, 4, *value) < 0)
		return seglcd_refuse(dev, dev_fwnode(dev), "%s is %u, not %u, %u, %u or %u", name,
				     *value, values[0], values[1], values[2], values[3]);

	return 0;
}

static int bu9796_read_properties(struct device *dev, struct bu9796 *priv)
{
	u32 frame_hz = 80, drive_percent = 100;
	int ret;

	ret = bu9796_read_choice(dev, "rohm,frame-frequency-hz", bu9796_frame_hz, &frame_hz);
	if (ret)
		return ret;

	ret = bu9796_read_choice(dev, "rohm,drive-current-percent", bu9796_drive_percent,
				 &drive_percent);
	if (ret)
		return ret;

	priv->disctl = bu9796_disctl(frame_hz, drive_percent,
				     device_property_present(dev, "rohm,frame-inversion"));
	priv->half_bias = device_property_present(dev, "rohm,half-bias");
	priv->lcd.geometry.frame_us = USEC_PER_SEC / frame_hz;

	return 0;
}

static int bu9796_probe(struct i2c_client *client)
{
	const struct bu9796_part *part = i2c_get_match_data(client);
	unsigned int min_len = BU9796_MIN_MESSAGE;
	struct device *dev = &client->dev;
	struct bu9796 *priv;
	int ret;

	if (!part)
		return -ENODEV;
	if (client->addr != BU9796_ADDRESS)
		return seglcd_refuse(dev, dev_fwnode(dev), "address %#x is not %#x", client->addr,
				     BU9796_ADDRESS);

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = bu9796_read_properties(dev, priv);
	if (ret)
		return ret;

	/*
	 * The I2C core resends after lost arbitration, and tells nobody. Data without an ADSET
	 * would then land in the wrong place, so on such a bus the last run must fit one message.
	 */
	if (client->adapter->retries)
		min_len = max(min_len, 1 + part->outputs / 2 - BU9796_LAST_ADSET_BYTE);

	ret = seglcd_i2c_max_write(client, min_len, 1 + BU9796_MAX_BYTES);
	if (ret < 0)
		return ret;

	priv->max_len = ret;
	priv->client = client;
	priv->lcd.ops = &bu9796_ops;
	priv->lcd.vlcd_needs_vdd = true;
	priv->lcd.geometry.outputs = part->outputs;
	priv->lcd.geometry.backplanes = 4;
	priv->lcd.geometry.blink_ms = bu9796_blink_ms;
	priv->lcd.geometry.num_blink_rates = ARRAY_SIZE(bu9796_blink_ms);

	return devm_seglcd_register(dev, &priv->lcd);
}

static void bu9796_shutdown(struct i2c_client *client)
{
	seglcd_shutdown(&client->dev);
}

#define MATCH_DATA(...) (&(const struct bu9796_part) { __VA_ARGS__ })

static const struct of_device_id bu9796_of_table[] = {
#define BU9796_PART(id, ...) { .compatible = "rohm," id, .data = MATCH_DATA(__VA_ARGS__) },
#include "bu9796-parts.h"
#undef BU9796_PART
	{ }
};
MODULE_DEVICE_TABLE(of, bu9796_of_table);

static const struct i2c_device_id bu9796_id_table[] = {
#define BU9796_PART(id, ...) { .name = id, .driver_data = (kernel_ulong_t)MATCH_DATA(__VA_ARGS__) },
#include "bu9796-parts.h"
#undef BU9796_PART
	{ }
};
MODULE_DEVICE_TABLE(i2c, bu9796_id_table);

static struct i2c_driver bu9796_driver = {
	.driver = {
		.name = "bu9796",
		.of_match_table = bu9796_of_table,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&seglcd_pm_ops),
	},
	.probe = bu9796_probe,
	.shutdown = bu9796_shutdown,
	.id_table = bu9796_id_table,
};
module_i2c_driver(bu9796_driver);

MODULE_DESCRIPTION("ROHM BU9796 and BU9792 LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("SEGLCD");
