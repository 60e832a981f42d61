// SPDX-License-Identifier: GPL-2.0
/*
 * A PC has no device tree. This puts two displays on the emulator's bus: one at
 * 0x38 that software nodes describe, and one at 0x39 that board.asl does. Both
 * have the default wiring of four backplanes, and an icon. It also adds the
 * device "lcd", to which the emulator offers the pins of its HT1621.
 */
#include <linux/acpi.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

static int bus;
module_param(bus, int, 0444);
MODULE_PARM_DESC(bus, "The emulator's bus number");

static const u32 dot0[] = { 0, 3 };
static const u32 segments0[] = { 0, 0, 0, 2, 0, 1, 1, 3, 1, 1, 1, 0, 1, 2 };
static const u32 segments1[] = { 2, 0, 2, 2, 2, 1, 3, 3, 3, 1, 3, 0, 3, 2 };

static const struct property_entry digit0_properties[] = {
	PROPERTY_ENTRY_U32("reg", 0),
	PROPERTY_ENTRY_U32_ARRAY("segments", segments0),
	PROPERTY_ENTRY_U32_ARRAY("dot", dot0),
	{ }
};

static const struct property_entry digit1_properties[] = {
	PROPERTY_ENTRY_U32("reg", 1),
	PROPERTY_ENTRY_U32_ARRAY("segments", segments1),
	{ }
};

static const u32 alarm_element[] = { 31, 3 };

static const struct property_entry alarm_properties[] = {
	PROPERTY_ENTRY_U32_ARRAY("reg", alarm_element),
	PROPERTY_ENTRY_STRING("function", "alarm"),
	{ }
};

static const struct property_entry display_properties[] = {
	PROPERTY_ENTRY_STRING("label", "front"),
	{ }
};

static const struct software_node display = { "lcd", NULL, display_properties };
static const struct software_node digits = { .name = "digits", .parent = &display };
static const struct software_node digit0 = { "digit@0", &digits, digit0_properties };
static const struct software_node digit1 = { "digit@1", &digits, digit1_properties };
static const struct software_node leds = { .name = "leds", .parent = &display };
static const struct software_node alarm = { "led@1f,3", &leds, alarm_properties };

static const struct software_node *nodes[] = {
	&display, &digits, &digit0, &digit1, &leds, &alarm, NULL
};

/* A board is there for good, so there is no exit and the references are kept. */
static int __init lcd_board_init(void)
{
	struct acpi_device *adev = acpi_dev_get_first_match_dev("TEST0001", NULL, -1);
	struct i2c_board_info node_info = { I2C_BOARD_INFO("pca85162", 0x38) };
	struct i2c_board_info acpi_info = { I2C_BOARD_INFO("pca85162", 0x39) };
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	int ret;

	if (!adev || !adapter)
		return -ENODEV;

	ret = PTR_ERR_OR_ZERO(platform_device_register_simple("lcd", PLATFORM_DEVID_NONE, NULL, 0));
	if (ret)
		return ret;

	ret = software_node_register_node_group(nodes);
	if (ret)
		return ret;

#ifdef RIG_LACKS_SWNODE
	node_info.fwnode = software_node_fwnode(&display);
#else
	/* Not .fwnode: i2c_unregister_device() would drop a reference that was never taken. */
	node_info.swnode = &display;
#endif
	ret = PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, &node_info));
	if (ret)
		return ret;

	acpi_info.fwnode = acpi_fwnode_handle(adev);
	return PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, &acpi_info));
}
module_init(lcd_board_init);

MODULE_DESCRIPTION("Test board for the pca85162 driver");
MODULE_LICENSE("GPL");
