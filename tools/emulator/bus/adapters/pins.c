// SPDX-License-Identifier: GPL-2.0
/*
 * Two open-drain pins under i2c-algo-bit, in the place of i2c-gpio, which User Mode Linux lacks.
 * Their edges become the emulator's START, bytes and STOP.
 */

#include <linux/device.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "lcd-emulator.h"
#include "masters.h"

#define DATA_CLOCKS	8
/* Half a clock period at 100 kHz */
#define HALF_PERIOD_US	5

struct pins {
	struct i2c_adapter adapter;
	struct i2c_algo_bit_data algorithm;
	bool scl_low;
	bool master_pulls_sda;
	bool chip_pulls_sda;
	/* From a START to a STOP, or to an injected fault, which loses the rest of the message */
	bool listening;
	bool addressed;		/* the message's first byte is over */
	bool read_asked;	/* ... and a chip has acknowledged it as a read */
	bool reading;
	unsigned int clocks;
	u8 byte;
	u8 given;		/* the bits that the chip has yet to send */
};

static int pins_get_scl(void *data)
{
	struct pins *pins = data;

	return !pins->scl_low;
}

static int pins_get_sda(void *data)
{
	struct pins *pins = data;

	return !pins->master_pulls_sda && !pins->chip_pulls_sda;
}

/* While SCL is high, a falling SDA is a START and a rising one a STOP. */
static void pins_set_sda(void *data, int high)
{
	struct pins *pins = data;
	int before = pins_get_sda(pins);

	pins->master_pulls_sda = !high;
	if (pins->scl_low || pins_get_sda(pins) == before)
		return;

	pins->listening = !high;
	pins->addressed = false;
	pins->reading = false;
	pins->clocks = 0;
	if (high)
		lcd_emulator_stop();
	else
		lcd_emulator_start();
}

/* SCL has fallen while the master sends. A chip acknowledges from the eighth fall to the ninth. */
static void take_bit(struct pins *pins)
{
	int ret;

	if (pins->clocks != DATA_CLOCKS)
		return;

	ret = lcd_emulator_byte(pins->byte);
	pins->chip_pulls_sda = !ret;
	pins->listening = ret >= 0;
	pins->read_asked = !pins->addressed && !ret && pins->byte & 1;
	pins->addressed = true;
}

/* SCL has fallen while a chip sends. It leaves SDA to the master for the acknowledge. */
static void give_bit(struct pins *pins)
{
	if (!pins->clocks && lcd_emulator_read(&pins->given))
		pins->listening = false;

	pins->chip_pulls_sda = pins->listening && !(pins->given & 0x80) &&
			       pins->clocks < DATA_CLOCKS;
	pins->given <<= 1;
}

/* SDA is sampled as SCL rises, and changes as it falls. */
static void pins_set_scl(void *data, int high)
{
	struct pins *pins = data;
	bool edge = pins->scl_low != !high;

	pins->scl_low = !high;
	if (!edge || !pins->listening)
		return;

	if (high) {
		pins->byte = pins->byte << 1 | pins_get_sda(pins);
		pins->clocks++;
		return;
	}

	if (pins->clocks > DATA_CLOCKS) {
		/* A read goes on for as long as the ninth bit is an acknowledge. */
		pins->reading = pins->read_asked && !(pins->byte & 1);
		pins->chip_pulls_sda = false;
		pins->clocks = 0;
	}
	if (pins->reading)
		give_bit(pins);
	else
		take_bit(pins);
}

static void pins_delete(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int pins_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pins *pins;
	int ret;

	pins = devm_kzalloc(dev, sizeof(*pins), GFP_KERNEL);
	if (!pins)
		return -ENOMEM;

	pins->algorithm = (struct i2c_algo_bit_data) {
		.data = pins,
		.setsda = pins_set_sda,
		.setscl = pins_set_scl,
		.getsda = pins_get_sda,
		.getscl = pins_get_scl,
		.udelay = HALF_PERIOD_US,
		.timeout = HZ / 10,
	};
	pins->adapter.owner = THIS_MODULE;
	pins->adapter.algo_data = &pins->algorithm;
	pins->adapter.dev.parent = dev;
	device_set_node(&pins->adapter.dev, dev_fwnode(dev));
	strscpy(pins->adapter.name, "test-pins");

	ret = i2c_bit_add_bus(&pins->adapter);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, pins_delete, &pins->adapter);
}

static const struct of_device_id pins_of_match[] = {
	{ .compatible = "pca85162,test-pins" },
	{ }
};

struct platform_driver pins_driver = {
	.driver = {
		.name = "test-pins",
		.of_match_table = pins_of_match,
	},
	.probe = pins_probe,
};
