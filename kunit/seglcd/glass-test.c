// SPDX-License-Identifier: GPL-2.0
/* The glass as software nodes describe it. The end-to-end tests cover device trees. */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/types.h>

#include "seglcd.h"
#include "glass.h"

enum { DISPLAY, DIGITS, DIGIT_0, DIGIT_1, LEDS, LED_0, LED_1, NODES };

static const u32 segments_0[] = { 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0 };
static const u32 segments_1[] = { 0, 1, 1, 1, 2, 1, 3, 1, 4, 1, 5, 1, 6, 1 };
static const u32 colon[] = { 7, 0, 7, 1 };
static const u32 minus[] = { 8, 0 };
static const u32 plus[] = { 8, 0, 8, 1 };
static const u32 led_0[] = { 9, 0, 9, 1 };
static const u32 led_1[] = { 10, 0 };

static const struct {
	const char *name;
	unsigned int parent;
	struct property_entry properties[3];
} description[NODES] = {
	[DISPLAY] = { .name = "seglcd-kunit" },
	[DIGITS] = { .name = "digits", .parent = DISPLAY, .properties = {
		PROPERTY_ENTRY_U32_ARRAY("minus", minus),
		PROPERTY_ENTRY_U32_ARRAY("plus", plus),
	} },
	[DIGIT_0] = { .name = "digit@0", .parent = DIGITS, .properties = {
		PROPERTY_ENTRY_U32("reg", 0),
		PROPERTY_ENTRY_U32_ARRAY("segments", segments_0),
		PROPERTY_ENTRY_U32_ARRAY("colon", colon),
	} },
	[DIGIT_1] = { .name = "digit@1", .parent = DIGITS, .properties = {
		PROPERTY_ENTRY_U32("reg", 1),
		PROPERTY_ENTRY_U32_ARRAY("segments", segments_1),
	} },
	[LEDS] = { .name = "leds", .parent = DISPLAY },
	[LED_0] = { .name = "led@9,0", .parent = LEDS, .properties = {
		PROPERTY_ENTRY_U32_ARRAY("reg", led_0),
	} },
	[LED_1] = { .name = "led@a,0", .parent = LEDS, .properties = {
		PROPERTY_ENTRY_U32_ARRAY("reg", led_1),
	} },
};

struct fixture {
	struct property_entry properties[NODES][ARRAY_SIZE(description[0].properties) + 2];
	struct software_node nodes[NODES];
	const struct software_node *group[NODES + 1];
	struct device *dev;
	struct seglcd_glass glass;
};

/* Parse the description with the nodes in the bit mask @disabled switched off. */
static int parse(struct kunit *test, unsigned int disabled)
{
	static const struct seglcd_geometry geometry = { .outputs = 32, .backplanes = 4 };
	struct fixture *f = test->priv;

	for (unsigned int i = 0; i < NODES; i++) {
		const char *status = disabled & BIT(i) ? "disabled" : "okay";

		f->properties[i][0] = PROPERTY_ENTRY_STRING("status", status);
		memcpy(&f->properties[i][1], description[i].properties,
		       sizeof(description[i].properties));
		f->nodes[i] = (struct software_node) {
			.name = description[i].name,
			.parent = i == DISPLAY ? NULL : &f->nodes[description[i].parent],
			.properties = f->properties[i],
		};
		f->group[i] = &f->nodes[i];
	}

	KUNIT_ASSERT_EQ(test, software_node_register_node_group(f->group), 0);
	KUNIT_ASSERT_EQ(test, device_add_software_node(f->dev, &f->nodes[DISPLAY]), 0);

	return seglcd_parse_glass(f->dev, &geometry, &f->glass);
}

static int fixture_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->dev = root_device_register("seglcd-kunit");
	if (IS_ERR(f->dev))
		return PTR_ERR(f->dev);

	test->priv = f;
	return 0;
}

static void fixture_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	if (!f)
		return;

	device_remove_software_node(f->dev);
	root_device_unregister(f->dev);
	software_node_unregister_node_group(f->group);
}

static void several_elements(struct kunit *test)
{
	const struct seglcd_glass *glass = &((struct fixture *)test->priv)->glass;
	const struct seglcd_line_wiring *line = &glass->lines[0];

	KUNIT_ASSERT_EQ(test, parse(test, 0), 0);
	KUNIT_EXPECT_EQ(test, line->minus.elements[0], SEGLCD_ELEMENT(8, 0));
	KUNIT_EXPECT_EQ(test, line->plus.elements[1], SEGLCD_ELEMENT(8, 1));
	KUNIT_EXPECT_EQ(test, line->digits[0].elements[SEGLCD_COLON_2], SEGLCD_ELEMENT(7, 1));
	KUNIT_EXPECT_EQ(test, glass->icons[0].num_joined, 1);
}

static const struct disabled_case {
	const char *name;
	unsigned int disabled;
	int error;
	unsigned int lines, digits, icons;
} disabled_cases[] = {
	{ .name = "none", .lines = 1, .digits = 2, .icons = 2 },
	{ .name = "digits", .disabled = BIT(DIGITS), .icons = 2 },
	{ .name = "digits and leds", .disabled = BIT(DIGITS) | BIT(LEDS) },
	{ .name = "last digit", .disabled = BIT(DIGIT_1), .lines = 1, .digits = 1, .icons = 2 },
	{ .name = "first digit", .disabled = BIT(DIGIT_0), .error = -EINVAL },
	{ .name = "all digits", .disabled = BIT(DIGIT_0) | BIT(DIGIT_1), .error = -EINVAL },
	{ .name = "leds", .disabled = BIT(LEDS), .lines = 1, .digits = 2 },
	{ .name = "one led", .disabled = BIT(LED_0), .lines = 1, .digits = 2, .icons = 1 },
};

static void disabled_name(const struct disabled_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(disabled, disabled_cases, disabled_name);

static void disabled_nodes(struct kunit *test)
{
	const struct seglcd_glass *glass = &((struct fixture *)test->priv)->glass;
	const struct disabled_case *c = test->param_value;

	KUNIT_ASSERT_EQ(test, parse(test, c->disabled), c->error);
	if (c->error)
		return;

	KUNIT_EXPECT_EQ(test, glass->num_lines, c->lines);
	KUNIT_EXPECT_EQ(test, glass->lines[0].num_digits, c->digits);
	KUNIT_EXPECT_EQ(test, glass->num_icons, c->icons);
}

/* Each would overrun a buffer, leave the default wiring without a digit, or divide by zero. */
static void impossible_geometry_is_refused(struct kunit *test)
{
	static const unsigned int no_period[] = { 500, 0 };
	static const struct seglcd_geometry geometries[] = {
		{ .outputs = 32, .backplanes = 0 },
		{ .outputs = 32, .backplanes = 5 },
		{ .outputs = 0, .backplanes = 4 },
		{ .outputs = 7, .backplanes = 1 },
		{ .outputs = 1281, .backplanes = 4 },
		{ .outputs = 32, .backplanes = 4, .num_blink_rates = 1 },
		{ .outputs = 32, .backplanes = 4, .blink_ms = no_period, .num_blink_rates = 2 },
	};
	static const struct seglcd_ops no_ops;
	struct fixture *f = test->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(geometries); i++) {
		struct seglcd *lcd = devm_kzalloc(f->dev, sizeof(*lcd), GFP_KERNEL);

		KUNIT_ASSERT_NOT_NULL(test, lcd);
		lcd->ops = &no_ops;
		lcd->geometry = geometries[i];
		KUNIT_EXPECT_EQ_MSG(test, devm_seglcd_register(f->dev, lcd), -EINVAL, "row %u", i);
	}
}

static struct kunit_case seglcd_glass_cases[] = {
	KUNIT_CASE(several_elements),
	KUNIT_CASE_PARAM(disabled_nodes, disabled_gen_params),
	KUNIT_CASE(impossible_geometry_is_refused),
	{ }
};

static struct kunit_suite seglcd_glass_suite = {
	.name = "seglcd-glass",
	.init = fixture_init,
	.exit = fixture_exit,
	.test_cases = seglcd_glass_cases,
};

kunit_test_suite(seglcd_glass_suite);
