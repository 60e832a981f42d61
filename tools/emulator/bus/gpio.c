// SPDX-License-Identifier: GPL-2.0
/*
 * Two GPIO controllers with the same lines: CS, WR, DATA and RST. One is like a
 * processor's own, and the other sleeps like an expander. Lookup tables hand the
 * lines out, so they need no device tree.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/irqflags.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "emulator.h"

#define RST_LINE	EMU_PINS
#define DIRECT		"lcd-emulator"
#define EXPANDER	"lcd-emulator-expander"

/*
 * In User Mode Linux with virtual time, a look at the clock moves it on by 256 ns
 * unless interrupts are off. That would pass for a delay of the host's.
 */
static u64 peek_ns(void)
{
	unsigned long flags;
	u64 ns;

	local_irq_save(flags);
	ns = ktime_get_ns();
	local_irq_restore(flags);

	return ns;
}

/* The lines' time moves only between two calls, so the emulator's own work is no delay. */
static struct emu_board *begin_change(struct emu *emu, struct gpio_chip *gpio)
{
	u32 us = READ_ONCE(emu->board.set.line_us);
	u64 now_ns;

	if (gpio->can_sleep && us)
		usleep_range(us, us);

	now_ns = peek_ns();
	mutex_lock(&emu->lock);
	if (now_ns > emu->lines_idle_ns)
		emu->board.pins.now_ns += now_ns - emu->lines_idle_ns;

	return &emu->board;
}

static void end_change(struct emu *emu)
{
	emu->lines_idle_ns = peek_ns();
	mutex_unlock(&emu->lock);
}

static int line_drive(struct gpio_chip *gpio, unsigned int offset, int value)
{
	struct emu *emu = gpiochip_get_data(gpio);
	struct emu_board *board = begin_change(emu, gpio);
	int ret = 0;

	if (offset == RST_LINE) {
		emu_board_rst(board, !value);
	} else {
		ret = -board->faults.down_errno;
		emu_pins_drive(board, offset, value);
	}
	end_change(emu);

	return ret;
}

/* Before Linux 6.17, set() returns nothing. */
static void line_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	line_drive(gpio, offset, value);
}

static int line_release(struct gpio_chip *gpio, unsigned int offset)
{
	struct emu *emu = gpiochip_get_data(gpio);

	if (offset == RST_LINE)
		return -EINVAL;

	emu_pins_release(begin_change(emu, gpio), offset);
	end_change(emu);

	return 0;
}

static int line_get(struct gpio_chip *gpio, unsigned int offset)
{
	struct emu *emu = gpiochip_get_data(gpio);

	if (offset == RST_LINE)
		return !READ_ONCE(emu->board.rst_low);

	return !!(READ_ONCE(emu->board.pins.levels) & BIT(offset));
}

static int line_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	struct emu *emu = gpiochip_get_data(gpio);

	if (offset == RST_LINE || READ_ONCE(emu->board.pins.driven) & BIT(offset))
		return GPIO_LINE_DIRECTION_OUT;

	return GPIO_LINE_DIRECTION_IN;
}

static void set_claimed(struct gpio_chip *gpio, unsigned int offset, bool claimed)
{
	struct emu *emu = gpiochip_get_data(gpio);

	mutex_lock(&emu->lock);
	__assign_bit(offset, &emu->board.pins.claimed, claimed);
	mutex_unlock(&emu->lock);
}

static int line_request(struct gpio_chip *gpio, unsigned int offset)
{
	set_claimed(gpio, offset, true);
	return 0;
}

/* As on most controllers, a line that is given back keeps its level. */
static void line_free(struct gpio_chip *gpio, unsigned int offset)
{
	set_claimed(gpio, offset, false);
}

static void withdraw(void *data)
{
	struct emu_offer *offer = data;

	if (offer->device[0])
		gpiod_remove_lookup_table(offer->lookup);
	offer->device[0] = '\0';
}

static void offer_to(struct emu_offer *offer, const char *device, const char *controller)
{
	struct gpiod_lookup *line = offer->lookup->table;

	if (!strcmp(offer->device, device) && !strcmp(line->key, controller))
		return;

	withdraw(offer);
	for (; line->key; line++)
		line->key = controller;
	strscpy(offer->device, device, sizeof(offer->device));
	if (offer->device[0])
		gpiod_add_lookup_table(offer->lookup);
}

/* Offers the lines to the devices that @wanted names. Call with control_lock held. */
void emu_gpio_offer(struct emu *emu, const struct emu_board *wanted)
{
	char client[I2C_NAME_SIZE] = "";

	if (!IS_ENABLED(CONFIG_GPIOLIB))
		return;

	if (wanted->set.reset_pin)
		snprintf(client, sizeof(client), "%d-%04x", emu->adapter.nr, wanted->set.reset_pin);
	offer_to(&emu->reset_offer, client, EXPANDER);
	offer_to(&emu->pins_offer, wanted->pins.device, wanted->set.line_us ? EXPANDER : DIRECT);
}

static int prepare_offer(struct emu *emu, struct emu_offer *offer,
			 const struct gpiod_lookup *lines, size_t count)
{
	/* An empty entry ends the table. */
	offer->lookup = devm_kzalloc(emu->dev, struct_size(offer->lookup, table, count + 1),
				     GFP_KERNEL);
	if (!offer->lookup)
		return -ENOMEM;

	offer->lookup->dev_id = offer->device;
	memcpy(offer->lookup->table, lines, count * sizeof(*lines));

	return devm_add_action_or_reset(emu->dev, withdraw, offer);
}

static int add_controller(struct emu *emu, const char *label, bool can_sleep)
{
	struct gpio_chip *gpio = devm_kzalloc(emu->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	gpio->label = label;
	gpio->parent = emu->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = RST_LINE + 1;
	gpio->can_sleep = can_sleep;
	gpio->request = line_request;
	gpio->free = line_free;
	gpio->get_direction = line_get_direction;
	gpio->direction_input = line_release;
	gpio->direction_output = line_drive;
	gpio->get = line_get;
	gpio->set = __builtin_choose_expr(__same_type(gpio->set, &line_set), line_set, line_drive);

	return devm_gpiochip_add_data(emu->dev, gpio, emu);
}

int emu_gpio_register(struct emu *emu)
{
	const struct gpiod_lookup reset = GPIO_LOOKUP(EXPANDER, RST_LINE, "reset", GPIO_ACTIVE_LOW);
	const struct gpiod_lookup pins[] = {
		GPIO_LOOKUP(DIRECT, EMU_CS, "cs", GPIO_ACTIVE_LOW),
		GPIO_LOOKUP(DIRECT, EMU_WR, "wr", GPIO_ACTIVE_LOW),
		GPIO_LOOKUP(DIRECT, EMU_DATA_PIN, "data", GPIO_ACTIVE_HIGH),
	};
	int ret;

	if (!IS_ENABLED(CONFIG_GPIOLIB))
		return 0;

	ret = add_controller(emu, DIRECT, false);
	if (ret)
		return ret;

	ret = add_controller(emu, EXPANDER, true);
	if (ret)
		return ret;

	ret = prepare_offer(emu, &emu->reset_offer, &reset, 1);
	if (ret)
		return ret;

	ret = prepare_offer(emu, &emu->pins_offer, pins, ARRAY_SIZE(pins));
	if (ret)
		return ret;

	emu_gpio_offer(emu, &emu->board);
	return 0;
}
