// SPDX-License-Identifier: GPL-2.0
/*
 * Holtek HT1621 LCD segment controller, on three GPIOs. Pages are those of its data sheet,
 * rev. 1.30. The chip acknowledges nothing, so only sending everything again repairs it.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "ht1621.h"
#include "seglcd/seglcd.h"

/* Page 6: each phase of WR lasts 3.34 us at 3 V. Every other time is shorter. */
#define HT1621_PHASE_US		4
#define HT1621_BACKPLANE_HZ	256

/* Pages 12 and 13: the modes, and the commands without their ninth bit */
#define HT1621_COMMAND_MODE	0x4
#define HT1621_WRITE_MODE	0x5

#define HT1621_SYS_DIS		0x00
#define HT1621_SYS_EN		0x01
#define HT1621_LCD_OFF		0x02
#define HT1621_LCD_ON		0x03
#define HT1621_TIMER_DIS	0x04
#define HT1621_WDT_DIS		0x05
#define HT1621_TONE_OFF		0x08
#define HT1621_RC_256K		0x18
#define HT1621_BIAS		0x20
#define   HT1621_COMMONS	GENMASK(3, 2)
#define   HT1621_THIRD_BIAS	BIT(0)
#define HT1621_IRQ_DIS		0x80
#define HT1621_NORMAL		0xe3

enum { HT1621_CS, HT1621_WR, HT1621_DATA, HT1621_PINS };

struct ht1621 {
	struct seglcd lcd;
	struct gpio_desc *pins[HT1621_PINS];
	u8 bias;
	bool enabled, ram_known;
	u8 shadow[HT1621_OUTPUTS];	/* what the chip holds, if @ram_known */
};

/* Append the low @count bits of @value, the highest first. */
static void ht1621_put(struct ht1621_message *msg, unsigned int value, unsigned int count)
{
	while (count--)
		msg->bits[msg->len++] = value & BIT(count);
}

u8 ht1621_bias(unsigned int backplanes, bool half_bias)
{
	return HT1621_BIAS | FIELD_PREP(HT1621_COMMONS, backplanes - 2) |
	       (half_bias ? 0 : HT1621_THIRD_BIAS);
}
EXPORT_SYMBOL_IF_KUNIT(ht1621_bias);

void ht1621_encode_command(struct ht1621_message *msg, u8 command)
{
	msg->len = 0;
	ht1621_put(msg, HT1621_COMMAND_MODE, 3);
	ht1621_put(msg, command << 1, 9);
}
EXPORT_SYMBOL_IF_KUNIT(ht1621_encode_command);

/* Page 10: a nibble, COM0 first, for the outputs that differ from any @old, and those between */
void ht1621_encode_write(struct ht1621_message *msg, const u8 *ram, const u8 *old)
{
	unsigned int first = 0, end = HT1621_OUTPUTS;

	while (old && first < end && ram[first] == old[first])
		first++;
	while (old && first < end && ram[end - 1] == old[end - 1])
		end--;

	msg->len = 0;
	if (first == end)
		return;

	ht1621_put(msg, HT1621_WRITE_MODE, 3);
	ht1621_put(msg, first, 6);
	for (unsigned int i = 4 * first; i < 4 * end; i++)
		ht1621_put(msg, ram[i / 4] >> (i % 4), 1);
}
EXPORT_SYMBOL_IF_KUNIT(ht1621_encode_write);

static void ht1621_set(struct ht1621 *priv, unsigned int pin, bool active)
{
	gpiod_set_value_cansleep(priv->pins[pin], active);
	if (pin != HT1621_DATA)
		fsleep(HT1621_PHASE_US);
}

static void ht1621_send(struct ht1621 *priv, const struct ht1621_message *msg)
{
	if (!msg->len || seglcd_transfer_begin(&priv->lcd))
		return;

	/* The chip takes DATA as WR rises, which is when that goes inactive. */
	ht1621_set(priv, HT1621_CS, 1);
	for (unsigned int i = 0; i < msg->len; i++) {
		ht1621_set(priv, HT1621_DATA, msg->bits[i]);
		ht1621_set(priv, HT1621_WR, 1);
		ht1621_set(priv, HT1621_WR, 0);
	}
	ht1621_set(priv, HT1621_CS, 0);
	ht1621_set(priv, HT1621_DATA, 1);	/* or its pull-up would draw 40 uA */

	seglcd_transfer_end(&priv->lcd, DIV_ROUND_UP(msg->len, BITS_PER_BYTE), 0);
}

/* Each goes alone, as in the programs that are known to work, so a stray edge spoils only one. */
static void ht1621_command(struct ht1621 *priv, u8 command)
{
	struct ht1621_message msg;

	ht1621_encode_command(&msg, command);
	ht1621_send(priv, &msg);
}

/*
 * Drive the pins, CS first: an edge of WR while that is active would be a bit. They are left
 * alone until the chip has power, and an expander that has them may have been reset since.
 */
static int ht1621_take_pins(struct ht1621 *priv)
{
	for (unsigned int i = 0; i < HT1621_PINS; i++) {
		int ret = gpiod_direction_output(priv->pins[i], 0);

		if (ret)
			return ret;

		fsleep(HT1621_PHASE_US);
	}

	return 0;
}

static void ht1621_switch_off(struct ht1621 *priv)
{
	ht1621_command(priv, HT1621_LCD_OFF);
	ht1621_command(priv, HT1621_SYS_DIS);
	priv->lcd.report.maybe_lit = 0;
}

static int ht1621_show(struct seglcd *lcd, const struct seglcd_frame *frame)
{
	struct ht1621 *priv = container_of(lcd, struct ht1621, lcd);
	/* Page 13: the power-on reset may fail, so even the defaults are set. */
	const u8 settings[] = {
		HT1621_NORMAL, HT1621_RC_256K, priv->bias, HT1621_TIMER_DIS, HT1621_WDT_DIS,
		HT1621_TONE_OFF, HT1621_IRQ_DIS,
	};
	bool all = frame->scope != SEGLCD_CHANGES, enable = frame->registers.enable;
	bool switches = all || enable != priv->enabled;
	struct ht1621_message msg;
	int ret;

	if (all) {
		ret = ht1621_take_pins(priv);
		if (ret)
			return ret;

		if (frame->scope == SEGLCD_START)
			ht1621_command(priv, HT1621_LCD_OFF);
		for (unsigned int i = 0; i < ARRAY_SIZE(settings); i++)
			ht1621_command(priv, settings[i]);
		priv->ram_known = false;
	}

	/* The sheet does not say that the RAM takes data without the oscillator, so that waits. */
	priv->enabled = enable;
	if (!enable) {
		if (switches)
			ht1621_switch_off(priv);
		return 0;
	}

	if (switches)
		ht1621_command(priv, HT1621_SYS_EN);

	ht1621_encode_write(&msg, frame->ram[0], priv->ram_known ? priv->shadow : NULL);
	ht1621_send(priv, &msg);
	memcpy(priv->shadow, frame->ram[0], sizeof(priv->shadow));
	priv->ram_known = true;

	lcd->report.maybe_lit = 1;
	if (switches)
		ht1621_command(priv, HT1621_LCD_ON);

	return 0;
}

static int ht1621_blank(struct seglcd *lcd)
{
	struct ht1621 *priv = container_of(lcd, struct ht1621, lcd);
	int ret;

	ret = ht1621_take_pins(priv);
	if (!ret)
		ht1621_switch_off(priv);

	return ret;
}

/* Page 5: no pin may be above VDD, and with VDD on, a low one draws current from its pull-up. */
static void ht1621_park(struct seglcd *lcd, bool powered)
{
	struct ht1621 *priv = container_of(lcd, struct ht1621, lcd);

	ht1621_set(priv, HT1621_CS, !powered);
	ht1621_set(priv, HT1621_WR, !powered);
	ht1621_set(priv, HT1621_DATA, powered);
}

static const struct seglcd_ops ht1621_ops = {
	.show = ht1621_show,
	.blank = ht1621_blank,
	.park = ht1621_park,
};

static int ht1621_probe(struct platform_device *pdev)
{
	static const char * const names[HT1621_PINS] = { "cs", "wr", "data" };
	u32 backplanes = SEGLCD_MAX_BACKPLANES;
	struct device *dev = &pdev->dev;
	struct ht1621 *priv;
	int ret;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = seglcd_read_cells(dev, dev_fwnode(dev), "holtek,backplanes", &backplanes, 1, 1);
	if (ret < 0)
		return ret;
	if (backplanes < 2 || backplanes > SEGLCD_MAX_BACKPLANES)
		return seglcd_refuse(dev, dev_fwnode(dev), "holtek,backplanes is %u, not 2 to 4",
				     backplanes);

	for (unsigned int i = 0; i < HT1621_PINS; i++) {
		priv->pins[i] = devm_gpiod_get(dev, names[i], GPIOD_ASIS);
		if (IS_ERR(priv->pins[i]))
			return dev_err_probe(dev, PTR_ERR(priv->pins[i]), "cannot get %s-gpios\n",
					     names[i]);
	}

	priv->bias = ht1621_bias(backplanes, device_property_present(dev, "holtek,half-bias"));
	priv->lcd.ops = &ht1621_ops;
	priv->lcd.vlcd_needs_vdd = true;
	priv->lcd.geometry.outputs = HT1621_OUTPUTS;
	priv->lcd.geometry.backplanes = backplanes;
	priv->lcd.geometry.frame_us = backplanes * USEC_PER_SEC / HT1621_BACKPLANE_HZ;

	return devm_seglcd_register(dev, &priv->lcd);
}

static void ht1621_shutdown(struct platform_device *pdev)
{
	seglcd_shutdown(&pdev->dev);
}

static const struct of_device_id ht1621_of_table[] = {
	{ .compatible = "holtek,ht1621" },
	{ }
};
MODULE_DEVICE_TABLE(of, ht1621_of_table);

static struct platform_driver ht1621_driver = {
	.driver = {
		.name = "ht1621",
		.of_match_table = ht1621_of_table,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&seglcd_pm_ops),
	},
	.probe = ht1621_probe,
	.shutdown = ht1621_shutdown,
};
module_platform_driver(ht1621_driver);

MODULE_DESCRIPTION("Holtek HT1621 LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("SEGLCD");
