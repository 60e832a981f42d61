// SPDX-License-Identifier: GPL-2.0
/* The GPIO that drives pin RST. A lookup table hands it out, so it needs no device tree. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/overflow.h>

#include "emulator.h"

#define LABEL	"lcd-emulator"

static struct emu *to_emu(struct gpio_chip *gpio)
{
	return container_of(gpio, struct emu, gpio);
}

static int line_drive(struct gpio_chip *gpio, unsigned int offset, int value)
{
	struct emu *emu = to_emu(gpio);

	mutex_lock(&emu->lock);
	emu_board_rst(&emu->board, !value);
	mutex_unlock(&emu->lock);

	return 0;
}

/* Before Linux 6.17, set() returns nothing. */
static void line_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	line_drive(gpio, offset, value);
}

static int line_get(struct gpio_chip *gpio, unsigned int offset)
{
	return !READ_ONCE(to_emu(gpio)->board.rst_low);
}

static int line_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

/* Offers the line to the device at @address, or with 0 to none. Call with control_lock held. */
void emu_reset_line_offer(struct emu *emu, u8 address)
{
	if (!IS_ENABLED(CONFIG_GPIOLIB) || address == emu->reset_address)
		return;

	if (emu->reset_address)
		gpiod_remove_lookup_table(emu->reset_lookup);

	emu->reset_address = address;
	snprintf(emu->reset_device, sizeof(emu->reset_device), "%d-%04x", emu->adapter.nr, address);
	if (address)
		gpiod_add_lookup_table(emu->reset_lookup);
}

static void withdraw(void *emu)
{
	emu_reset_line_offer(emu, 0);
}

int emu_reset_line_register(struct emu *emu)
{
	const struct gpiod_lookup line = GPIO_LOOKUP(LABEL, 0, "reset", GPIO_ACTIVE_LOW);
	struct gpiod_lookup_table *lookup;
	int ret;

	if (!IS_ENABLED(CONFIG_GPIOLIB))
		return 0;

	/* The second entry ends the table. */
	lookup = devm_kzalloc(emu->dev, struct_size(lookup, table, 2), GFP_KERNEL);
	if (!lookup)
		return -ENOMEM;

	lookup->dev_id = emu->reset_device;
	lookup->table[0] = line;
	emu->reset_lookup = lookup;

	emu->gpio.label = LABEL;
	emu->gpio.parent = emu->dev;
	emu->gpio.owner = THIS_MODULE;
	emu->gpio.base = -1;
	emu->gpio.ngpio = 1;
	emu->gpio.can_sleep = true;
	emu->gpio.get_direction = line_get_direction;
	emu->gpio.direction_output = line_drive;
	emu->gpio.get = line_get;
	emu->gpio.set = __builtin_choose_expr(__same_type(emu->gpio.set, &line_set),
					      line_set, line_drive);

	ret = devm_gpiochip_add_data(emu->dev, &emu->gpio, NULL);
	if (ret)
		return ret;

	return devm_add_action_or_reset(emu->dev, withdraw, emu);
}
