// SPDX-License-Identifier: GPL-2.0
/* Reading the firmware's description of the glass: the digits and leds nodes. */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/of.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glass.h"
#include "seglcd.h"

/* The output of a segment that the glass lacks */
#define NO_OUTPUT	0xffff

struct owner {
	const struct fwnode_handle *node;
	const char *property;
};

struct parser {
	struct device *dev;
	const struct seglcd_geometry *geometry;
	struct seglcd_glass *glass;
	struct owner *owners;	/* by element */
};

/* The properties that may share an element. They are told apart by their addresses. */
static const char segments_property[] = "segments";
static const char dot_property[] = "dot";
static const char comma_property[] = "comma";
static const char colon_property[] = "colon";
static const char minus_property[] = "minus";
static const char plus_property[] = "plus";

/* Log an error with the node at fault, which is NULL for a device without firmware. */
int seglcd_node_error(struct device *dev, const struct fwnode_handle *node, int err,
		      const char *fmt, ...)
{
	struct va_format message = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	message.va = &args;
	if (node)
		dev_err_probe(dev, err, "%pfw: %pV\n", node, &message);
	else
		dev_err_probe(dev, err, "%pV\n", &message);
	va_end(args);

	return err;
}
EXPORT_SYMBOL_NS_GPL(seglcd_node_error, "SEGLCD");

/* The number of 32-bit cells in a property, 0 if it is absent, or an error */
static int count_cells(struct device *dev, const struct fwnode_handle *node, const char *name)
{
	int count;

	if (!fwnode_property_present(node, name))
		return 0;

	count = fwnode_property_count_u32(node, name);
	if (!count)
		count = -ENODATA;
	if (count < 0)
		return seglcd_node_error(dev, node, count, "%s is not a list of 32-bit cells",
					 name);

	return count;
}

/* Read @least to @most cells. Returns how many, 0 if the property is absent, or an error. */
int seglcd_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
		      u32 *cells, unsigned int least, unsigned int most)
{
	int count = count_cells(dev, node, name);
	int ret;

	if (count <= 0)
		return count;
	if (least == most && count != least)
		return seglcd_refuse(dev, node, "%s has %d cells, not %u", name, count, least);
	if (count < least || count > most)
		return seglcd_refuse(dev, node, "%s has %d cells, not %u to %u", name, count,
				     least, most);

	ret = fwnode_property_read_u32_array(node, name, cells, count);

	return ret ? seglcd_node_error(dev, node, ret, "cannot read %s", name) : count;
}
EXPORT_SYMBOL_NS_GPL(seglcd_read_cells, "SEGLCD");

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

/* An overlay may take a line's or an icon's node away while the display is bound. */
static int keep_node(struct device *dev, struct fwnode_handle *node)
{
	return devm_add_action_or_reset(dev, put_node, fwnode_handle_get(node));
}

/*
 * The fwnode iterators pass over a disabled device tree node, but not over a software
 * node or an ACPI data node with the same property. fwnode_device_is_available() does
 * not help: it ignores the property too, and on 6.12 it is false for every ACPI data node.
 */
static bool is_enabled(const struct fwnode_handle *node)
{
	const char *status = "okay";

	fwnode_property_read_string(node, "status", &status);

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

static unsigned int count_enabled_children(const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_child_node(node, child)
		count += is_enabled(child);

	return count;
}

/*
 * Segments of one digit may share an element, its comma and colon may use that of its point, and
 * a line's plus may use that of its minus.
 */
static bool may_share(const struct owner *owner, const struct fwnode_handle *node,
		      const char *property)
{
	if (owner->node != node)
		return false;

	if (owner->property == dot_property)
		return property == comma_property || property == colon_property;
	if (owner->property == minus_property)
		return property == plus_property;

	return owner->property == segments_property && property == segments_property;
}

/* Check that <@pair[0] @pair[1]> exists and is free, and record @property of @node as its owner. */
static int assign_element(struct parser *parser, const struct fwnode_handle *node,
			  const char *property, const u32 *pair, u16 *element)
{
	unsigned int outputs = parser->geometry->outputs;
	struct owner *owner;

	if (property == segments_property && pair[0] == NO_OUTPUT && !pair[1])
		return 0;

	if (pair[0] >= outputs || pair[1] >= parser->geometry->backplanes)
		return seglcd_refuse(parser->dev, node,
				     "%s <%u %u> is beyond the last element, <%u %u>",
				     property, pair[0], pair[1], outputs - 1,
				     parser->geometry->backplanes - 1);

	*element = SEGLCD_ELEMENT(pair[0], pair[1]);
	owner = &parser->owners[*element];

	if (owner->node && !may_share(owner, node, property))
		return seglcd_refuse(parser->dev, node,
				     "%s <%u %u> is already used by %s of %pfw",
				     property, pair[0], pair[1], owner->property, owner->node);

	/* The point stays the owner, so that both its comma and its colon can use it. */
	if (owner->property != dot_property)
		*owner = (struct owner) { .node = node, .property = property };

	return 0;
}

static int read_required(struct parser *parser, const struct fwnode_handle *node, const char *name,
			 u32 *cells, unsigned int least, unsigned int most)
{
	if (!fwnode_property_present(node, name))
		return seglcd_refuse(parser->dev, node, "%s is missing", name);

	return seglcd_read_cells(parser->dev, node, name, cells, least, most);
}

/* The number of pairs in @property, 0 if it is absent, or an error if not 1 to @most */
static int count_pairs(struct parser *parser, const struct fwnode_handle *node,
		       const char *property, unsigned int most)
{
	int cells = count_cells(parser->dev, node, property);

	if (cells <= 0)
		return cells;
	if (most == 1 && cells != 2)
		return seglcd_refuse(parser->dev, node, "%s has %d cells, not 2", property,
				     cells);
	if (cells % 2 || cells / 2 > most)
		return seglcd_refuse(parser->dev, node, "%s has %d cells, not 1 to %u pairs",
				     property, cells, most);

	return cells / 2;
}

/* Read up to @most elements from @property. Returns how many, 0 if it is absent, or an error. */
static int parse_elements(struct parser *parser, const struct fwnode_handle *node,
			  const char *property, u16 *elements, unsigned int most)
{
	int count = count_pairs(parser, node, property, most);
	int ret;

	if (count <= 0)
		return count;

	u32 *cells __free(kfree) = kcalloc(2 * count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	ret = seglcd_read_cells(parser->dev, node, property, cells, 2 * count, 2 * count);
	if (ret < 0)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		ret = assign_element(parser, node, property, &cells[2 * i], &elements[i]);
		if (ret)
			return ret;
	}

	return count;
}

static int parse_marks(struct parser *parser, const struct fwnode_handle *node,
		       struct seglcd_digit *digit)
{
	static const struct {
		const char *property;
		enum seglcd_mark first;
		unsigned int most;
	} marks[] = {
		{ .property = dot_property, .first = SEGLCD_DOT, .most = 1 },
		{ .property = comma_property, .first = SEGLCD_COMMA, .most = 2 },
		{ .property = colon_property, .first = SEGLCD_COLON, .most = 2 },
		{ .property = "apostrophe", .first = SEGLCD_APOSTROPHE, .most = 1 },
	};
	const u16 *dot = &digit->elements[SEGLCD_DOT];
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(marks); i++) {
		u16 *elements = &digit->elements[marks[i].first];

		ret = parse_elements(parser, node, marks[i].property, elements, marks[i].most);
		if (ret < 0)
			return ret;

		if (i && ret && elements[0] == *dot && elements[ret - 1] == *dot)
			return seglcd_refuse(parser->dev, node,
					     "%s has only the element of dot, so it would read as a point",
					     marks[i].property);
	}

	return 0;
}

static int parse_signs(struct parser *parser, const struct fwnode_handle *node,
		       struct seglcd_line_wiring *line)
{
	struct seglcd_sign_wiring *minus = &line->minus, *plus = &line->plus;
	int ret;

	ret = parse_elements(parser, node, minus_property, minus->elements, 1);
	if (ret < 0)
		return ret;
	minus->num_elements = ret;

	ret = parse_elements(parser, node, plus_property, plus->elements,
			     ARRAY_SIZE(plus->elements));
	if (ret < 0)
		return ret;
	plus->num_elements = ret;

	if (minus->num_elements && plus->num_elements == 1 &&
	    plus->elements[0] == minus->elements[0])
		return seglcd_refuse(parser->dev, node,
				     "plus has only the element of minus, so +1 would read -1");

	return 0;
}

static int parse_digit(struct parser *parser, const struct fwnode_handle *node,
		       struct seglcd_line_wiring *line, unsigned long *seen)
{
	u32 cells[2 * SEGLCD_MAX_SEGMENTS], index;
	struct seglcd_digit *digit;
	int count, ret;

	ret = read_required(parser, node, "reg", &index, 1, 1);
	if (ret < 0)
		return ret;
	if (index >= line->num_digits)
		return seglcd_refuse(parser->dev, node,
				     "reg %u leaves a gap: the digits must be 0 to %u",
				     index, line->num_digits - 1);
	if (__test_and_set_bit(index, seen))
		return seglcd_refuse(parser->dev, node, "reg %u is used by another digit", index);

	count = read_required(parser, node, segments_property, cells, 2 * 7, ARRAY_SIZE(cells));
	if (count < 0)
		return count;
	if (count != 2 * 7 && count != 2 * 14 && count != 2 * 16)
		return seglcd_refuse(parser->dev, node,
				     "segments has %d cells, not 7, 14 or 16 pairs",
				     count);
	if (line->num_segments && count != 2 * line->num_segments)
		return seglcd_refuse(parser->dev, node,
				     "%d segments in a line of %u-segment digits",
				     count / 2, line->num_segments);

	line->num_segments = count / 2;
	digit = &line->digits[index];
	seglcd_digit_init(digit);

	for (unsigned int i = 0; i < line->num_segments; i++) {
		ret = assign_element(parser, node, segments_property, &cells[2 * i],
				     &digit->elements[i]);
		if (ret)
			return ret;
	}

	return parse_marks(parser, node, digit);
}

static struct seglcd_line_wiring *new_line(struct parser *parser, const char *name,
					   unsigned int num_digits)
{
	struct seglcd_line_wiring *line = &parser->glass->lines[parser->glass->num_lines++];

	line->name = name;
	line->num_digits = num_digits;
	line->digits = devm_kcalloc(parser->dev, num_digits, sizeof(*line->digits), GFP_KERNEL);

	return line->digits ? line : NULL;
}

static int parse_line(struct parser *parser, struct fwnode_handle *node)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	DECLARE_BITMAP(seen, SEGLCD_MAX_DIGITS) = { };
	unsigned int count = count_enabled_children(node);
	struct seglcd_line_wiring *line;
	int ret;

	if (parser->glass->num_lines == SEGLCD_MAX_LINES)
		return seglcd_refuse(parser->dev, node, "more than %u lines", SEGLCD_MAX_LINES);
	if (!count || count > SEGLCD_MAX_DIGITS)
		return seglcd_refuse(parser->dev, node, "%u digits, not 1 to %u", count,
				     SEGLCD_MAX_DIGITS);

	line = new_line(parser, fwnode_get_name(node), count);
	if (!line)
		return -ENOMEM;

	line->node = node;
	ret = keep_node(parser->dev, node);
	if (ret)
		return ret;

	fwnode_for_each_child_node(node, child) {
		if (!is_enabled(child))
			continue;

		ret = parse_digit(parser, child, line, seen);
		if (ret)
			return ret;
	}

	return parse_signs(parser, node, line);
}

static int parse_icon(struct parser *parser, struct fwnode_handle *node,
		      struct seglcd_icon_wiring *icon)
{
	unsigned int elements = parser->geometry->outputs * parser->geometry->backplanes;
	const char *state = "off";
	int together, steps, ret;

	together = count_pairs(parser, node, "reg", elements);
	if (together < 0)
		return together;
	if (!together)
		return seglcd_refuse(parser->dev, node, "reg is missing");

	steps = count_pairs(parser, node, "bar-segments", elements - 1);
	if (steps < 0)
		return steps;

	fwnode_property_read_string(node, "default-state", &state);
	if (strcmp(state, "on") && strcmp(state, "off"))
		dev_warn(parser->dev,
			 "%pfw: default-state \"%s\" cannot be honoured, starting off\n",
			 node, state);

	ret = keep_node(parser->dev, node);
	if (ret)
		return ret;

	icon->node = node;
	icon->default_on = !strcmp(state, "on");
	icon->num_elements = together + steps;
	icon->num_joined = together - 1;
	icon->elements = devm_kcalloc(parser->dev, icon->num_elements, sizeof(*icon->elements),
				      GFP_KERNEL);
	if (!icon->elements)
		return -ENOMEM;

	ret = parse_elements(parser, node, "reg", icon->elements, together);
	if (ret < 0)
		return ret;

	ret = parse_elements(parser, node, "bar-segments", icon->elements + together, steps);

	return ret < 0 ? ret : 0;
}

static int parse_icons(struct parser *parser, struct fwnode_handle *node)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	struct seglcd_glass *glass = parser->glass;
	int ret;

	glass->icons = devm_kcalloc(parser->dev, count_enabled_children(node),
				    sizeof(*glass->icons), GFP_KERNEL);
	if (!glass->icons)
		return -ENOMEM;

	/* An LED's uevent has the whole path of its node, which does not keep its parent. */
	ret = keep_node(parser->dev, node);
	if (ret)
		return ret;

	fwnode_for_each_child_node(node, child) {
		if (!is_enabled(child))
			continue;

		ret = parse_icon(parser, child, &glass->icons[glass->num_icons++]);
		if (ret)
			return ret;
	}

	return 0;
}

static int parse_child(struct parser *parser, struct fwnode_handle *node)
{
	const struct seglcd_glass *glass = parser->glass;
	const char *name = fwnode_get_name(node);
	bool is_icons = !strcmp(name, "leds");
	bool repeated = is_icons && glass->icons;

	/* Passing over a misspelt node would light the default wiring on the wrong glass. */
	if (!is_icons && strcmp(name, "digits") && !strstarts(name, "digits-"))
		return seglcd_refuse(parser->dev, node, "is not digits, digits-NAME or leds");

	/* ACPI does not keep the names of data nodes apart. */
	for (unsigned int i = 0; i < glass->num_lines; i++)
		repeated |= !strcmp(name, glass->lines[i].name);
	if (repeated)
		return seglcd_refuse(parser->dev, node, "a second node named %s", name);

	return is_icons ? parse_icons(parser, node) : parse_line(parser, node);
}

static int default_wiring(struct parser *parser)
{
	unsigned int backplanes = parser->geometry->backplanes;
	struct seglcd_line_wiring *line;

	line = new_line(parser, "digits",
			parser->geometry->outputs / DIV_ROUND_UP(BITS_PER_BYTE, backplanes));
	if (!line)
		return -ENOMEM;

	line->num_segments = 7;
	for (unsigned int i = 0; i < line->num_digits; i++)
		seglcd_default_digit(&line->digits[i], backplanes, i);

	return 0;
}

/* Fill @glass, which is zeroed. A device with no child nodes at all gets the default wiring. */
int seglcd_parse_glass(struct device *dev, const struct seglcd_geometry *geometry,
		       struct seglcd_glass *glass)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	unsigned int elements = SEGLCD_ELEMENT(geometry->outputs, 0);
	struct parser parser = { .dev = dev, .geometry = geometry, .glass = glass };
	int ret;

	/* A disabled child counts, but device_get_child_node_count() skips a device tree's. */
	if (!of_get_child_count(dev_of_node(dev)) && !device_get_child_node_count(dev))
		return default_wiring(&parser);

	struct owner *owners __free(kvfree) = kvcalloc(elements, sizeof(*owners), GFP_KERNEL);
	if (!owners)
		return -ENOMEM;

	parser.owners = owners;

	device_for_each_child_node(dev, child) {
		if (!is_enabled(child))
			continue;

		ret = parse_child(&parser, child);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_parse_glass);
