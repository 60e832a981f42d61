// SPDX-License-Identifier: GPL-2.0
/*
 * Counts instructions, as part of the library's module. Under QEMU's -icount, the time stamp
 * counter moves by one for each. The results and the way to ask for a board are parameters.
 */

#include <linux/array_size.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/timex.h>

#include "text.h"
#include "wrap.h"

static unsigned long irqs_off, quickest_layout = ULONG_MAX, layouts, windows, probe, led_core;
module_param(irqs_off, ulong, 0644);
module_param(quickest_layout, ulong, 0444);
module_param(layouts, ulong, 0644);
module_param(windows, ulong, 0644);
module_param(probe, ulong, 0444);
module_param(led_core, ulong, 0444);

/* There is one CPU. */
static unsigned int locks_held;
static cycles_t locked_at;

unsigned long __wrap__raw_spin_lock_irqsave(raw_spinlock_t *lock)
{
	unsigned long flags = __real__raw_spin_lock_irqsave(lock);

	if (!locks_held++)
		locked_at = get_cycles();

	return flags;
}

void __wrap__raw_spin_unlock_irqrestore(raw_spinlock_t *lock, unsigned long flags)
{
	if (!--locks_held)
		irqs_off = max_t(unsigned long, irqs_off, get_cycles() - locked_at);

	__real__raw_spin_unlock_irqrestore(lock, flags);
}

enum seglcd_text_state __wrap_seglcd_text_still(struct seglcd_layout *layout, bool right)
{
	cycles_t start = get_cycles();
	enum seglcd_text_state state = __real_seglcd_text_still(layout, right);

	/* The quickest is one that no interrupt has fallen into. */
	if (layout->len)
		quickest_layout = min_t(unsigned long, quickest_layout, get_cycles() - start);
	layouts++;

	return state;
}

void __wrap_seglcd_text_window(struct seglcd_layout *layout, unsigned int pos)
{
	__real_seglcd_text_window(layout, pos);
	windows++;
}

int __wrap_devm_led_classdev_register_ext(struct device *parent, struct led_classdev *led,
					  struct led_init_data *init)
{
	cycles_t start = get_cycles();
	int ret = __real_devm_led_classdev_register_ext(parent, led, init);

	led_core += get_cycles() - start;

	return ret;
}

/* A bus that takes no time, and on which everything is acknowledged */
static int meter_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	return num;
}

static u32 meter_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm meter_algorithm = {
	.master_xfer = meter_transfer,
	.functionality = meter_functionality,
};

/* Add a child of @parent that has @count elements from @first on. With an @index, it is a digit. */
static int add_leaf(struct fwnode_handle *parent, unsigned int first, unsigned int count, int index)
{
	struct property_entry properties[3] = { };
	u32 cells[2 * 7];

	for (unsigned int i = 0; i < count; i++) {
		cells[2 * i] = (first + i) / 4;
		cells[2 * i + 1] = (first + i) % 4;
	}

	properties[0] = PROPERTY_ENTRY_U32_ARRAY_LEN(index < 0 ? "reg" : "segments", cells,
						     2 * count);
	if (index >= 0)
		properties[1] = PROPERTY_ENTRY_U32("reg", index);

	return PTR_ERR_OR_ZERO(fwnode_create_software_node(properties, parent));
}

/* Add a line of @count digits, or for a negative @line, @count icons. */
static int add_branch(const struct software_node *display, int line, unsigned int count)
{
	struct software_node *node = kzalloc(sizeof(*node), GFP_KERNEL);
	struct fwnode_handle *parent;
	int ret;

	if (!node)
		return -ENOMEM;

	node->name = line < 0 ? "leds" : kasprintf(GFP_KERNEL, "digits-%d", line);
	node->parent = display;
	ret = software_node_register(node);
	parent = software_node_fwnode(node);

	for (unsigned int i = 0; i < count && !ret; i++)
		ret = line < 0 ? add_leaf(parent, i, 1, -1) :
				 add_leaf(parent, 8 * (line * count + i), 7, i);

	return ret;
}

/* "LINES DIGITS ICONS" replaces the display with one on eight PCA85232. The old nodes stay. */
static int set_board(const char *value, const struct kernel_param *param)
{
	static const u32 addresses[] = { 0x38, 0x39 }, straps[] = { 0, 1, 2, 3, 8, 9, 10, 11 };
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32_ARRAY("reg", addresses),
		PROPERTY_ENTRY_U32_ARRAY("nxp,subaddresses", straps),
		{ }
	};
	static struct i2c_adapter adapter = { .name = "meter", .algo = &meter_algorithm };
	static struct i2c_client *client;
	struct i2c_board_info info = { I2C_BOARD_INFO("pca85232", 0x38) };
	unsigned int lines, digits, icons;
	cycles_t start;
	int ret;

	if (sscanf(value, "%u %u %u", &lines, &digits, &icons) != 3)
		return -EINVAL;

	ret = client ? 0 : i2c_add_adapter(&adapter);
	if (ret)
		return ret;
	i2c_unregister_device(client);

	info.swnode = to_software_node(fwnode_create_software_node(properties, NULL));
	if (!info.swnode)
		return -ENOMEM;

	for (unsigned int i = 0; i < lines && !ret; i++)
		ret = add_branch(info.swnode, i, digits);
	if (icons && !ret)
		ret = add_branch(info.swnode, -1, icons);
	if (ret)
		return ret;

	led_core = 0;
	start = get_cycles();
	client = i2c_new_client_device(&adapter, &info);
	probe = get_cycles() - start;
	quickest_layout = ULONG_MAX;

	return IS_ERR(client) || !client->dev.driver ? -ENODEV : 0;
}

module_param_call(board, set_board, NULL, NULL, 0200);
