// SPDX-License-Identifier: GPL-2.0
/*
 * The display of the race test, in software nodes: a PCA85162 at 0x38 on bus 0, with three
 * lines of two 7-segment digits, and two icons.
 */
#include <linux/array_size.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

/* Every <output backplane> pair, in order */
static u32 elements[32 * 4 * 2];

/* A digit takes two outputs, from the one given. */
#define DIGIT(index, out) {							\
	PROPERTY_ENTRY_U32("reg", index),					\
	PROPERTY_ENTRY_U32_ARRAY_LEN("segments", elements + 8 * (out), 14),	\
}

#define ICON(name, out) {						\
	PROPERTY_ENTRY_U32_ARRAY_LEN("reg", elements + 8 * (out), 2),	\
	PROPERTY_ENTRY_STRING("function", name),			\
}

/* The third entry of each is empty, and ends it. */
static const struct property_entry properties[][3] = {
	DIGIT(0, 0), DIGIT(1, 2),
	DIGIT(0, 4), DIGIT(1, 6),
	DIGIT(0, 8), DIGIT(1, 10),
	ICON("alarm", 12), ICON("status", 13),
};

enum { DISPLAY, LINE_A, LINE_B, LINE_C, LEDS };

static const struct software_node nodes[] = {
	[DISPLAY] = { "lcd" },
	[LINE_A] = { "digits-a", &nodes[DISPLAY] },
	[LINE_B] = { "digits-b", &nodes[DISPLAY] },
	[LINE_C] = { "digits-c", &nodes[DISPLAY] },
	[LEDS] = { "leds", &nodes[DISPLAY] },
	{ "digit@0", &nodes[LINE_A], properties[0] },
	{ "digit@1", &nodes[LINE_A], properties[1] },
	{ "digit@0", &nodes[LINE_B], properties[2] },
	{ "digit@1", &nodes[LINE_B], properties[3] },
	{ "digit@0", &nodes[LINE_C], properties[4] },
	{ "digit@1", &nodes[LINE_C], properties[5] },
	{ "led@c,0", &nodes[LEDS], properties[6] },
	{ "led@d,0", &nodes[LEDS], properties[7] },
};

/* The guest ends with the test, so there is no exit and the references are kept. */
static int __init race_board_init(void)
{
	struct i2c_board_info info = {
		I2C_BOARD_INFO("pca85162", 0x38),
		.swnode = &nodes[DISPLAY],
	};
	struct i2c_adapter *adapter = i2c_get_adapter(0);
	int ret;

	if (!adapter)
		return -ENODEV;

	for (unsigned int i = 0; i < ARRAY_SIZE(elements) / 2; i++) {
		elements[2 * i] = i / 4;
		elements[2 * i + 1] = i % 4;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(nodes); i++) {
		ret = software_node_register(&nodes[i]);
		if (ret)
			return ret;
	}

	return PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, &info));
}
module_init(race_board_init);

MODULE_DESCRIPTION("The board of the pca85162 driver's race test");
MODULE_LICENSE("GPL");
