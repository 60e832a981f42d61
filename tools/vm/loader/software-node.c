// SPDX-License-Identifier: GPL-2.0
/* Declares a display of one digit on I2C bus 1 with software nodes, as a board module does. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/property.h>

static const u32 segments[] = { 5, 0, 5, 1, 5, 2, 5, 3, 6, 0, 6, 1, 6, 2 };

static const struct property_entry display_properties[] = {
	PROPERTY_ENTRY_BOOL("nxp,half-bias"),
	PROPERTY_ENTRY_BOOL("rohm,half-bias"),
	{ }
};

static char message[16], align[16] = "left", overflow[16] = "scroll";
module_param_string(message, message, sizeof(message), 0);
module_param_string(align, align, sizeof(align), 0);
module_param_string(overflow, overflow, sizeof(overflow), 0);

static const struct property_entry line_properties[] = {
	PROPERTY_ENTRY_STRING("linux,default-message", message),
	PROPERTY_ENTRY_STRING("linux,default-align", align),
	PROPERTY_ENTRY_STRING("linux,default-overflow", overflow),
	{ }
};

static const struct property_entry digit_properties[] = {
	PROPERTY_ENTRY_U32("reg", 0),
	PROPERTY_ENTRY_U32_ARRAY("segments", segments),
	{ }
};

static const struct software_node display = { .name = "lcd", .properties = display_properties };
static const struct software_node line = {
	.name = "digits", .parent = &display, .properties = line_properties,
};

static const struct software_node digit = {
	.name = "digit@0", .parent = &line, .properties = digit_properties,
};

static const struct software_node *nodes[] = { &display, &line, &digit, NULL };

static struct i2c_board_info info = { .swnode = &display };
module_param_string(part, info.type, sizeof(info.type), 0);
module_param_named(address, info.addr, ushort, 0);

static struct i2c_client *client;

static int __init software_node_board_init(void)
{
	struct i2c_adapter *adapter;
	int ret;

	ret = software_node_register_node_group(nodes);
	if (ret)
		return ret;

	adapter = i2c_get_adapter(1);
	client = adapter ? i2c_new_client_device(adapter, &info) : ERR_PTR(-ENODEV);
	i2c_put_adapter(adapter);
	if (IS_ERR(client))
		software_node_unregister_node_group(nodes);

	return PTR_ERR_OR_ZERO(client);
}
module_init(software_node_board_init);

static void __exit software_node_board_exit(void)
{
	i2c_unregister_device(client);
	software_node_unregister_node_group(nodes);
}
module_exit(software_node_board_exit);

MODULE_DESCRIPTION("Declare a display with software nodes");
MODULE_LICENSE("GPL");
