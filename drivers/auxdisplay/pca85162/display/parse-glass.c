// SPDX-License-Identifier: GPL-2.0
/* The firmware's description of the glass: the digits and leds nodes. */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../controller.h"
#include "../property.h"
#include "glass.h"

/* The output of a segment that the glass lacks */
#define NO_OUTPUT	0xffff

struct owner {
	const struct fwnode_handle *node;
	const char *property;
};

struct parser {
	struct device *dev;
	const struct pca85162_geometry *geometry;
	struct pca85162_glass *glass;
	struct owner *owners;	/* by element */
};

/* The only property that may repeat an element, or leave one out */
static const char segments_property[] = "segments";

static unsigned int count_children(const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_child_node(node, child)
		count++;

	return count;
}

/* Give the element <@pair[0] @pair[1]> to @property of @node. */
static int claim(struct parser *parser, const struct fwnode_handle *node, const char *property,
		 const u32 *pair, u16 *element)
{
	unsigned int outputs = parser->geometry->outputs;
	bool is_segment = property == segments_property;
	struct owner *owner;

	if (is_segment && pair[0] == NO_OUTPUT && !pair[1])
		return 0;

	if (pair[0] >= outputs || pair[1] >= parser->geometry->backplanes)
		return pca85162_refuse(parser->dev, node, "%s <%u %u> is beyond the last element, <%u %u>",
				       property, pair[0], pair[1], outputs - 1,
				       parser->geometry->backplanes - 1);

	*element = PCA85162_ELEMENT(pair[0], pair[1]);
	owner = &parser->owners[*element];

	if (owner->node && !(is_segment && owner->node == node))
		return pca85162_refuse(parser->dev, node, "%s <%u %u> is already used by %s of %pfw",
				       property, pair[0], pair[1], owner->property, owner->node);

	*owner = (struct owner) { .node = node, .property = property };
	return 0;
}

static int read_required(struct parser *parser, const struct fwnode_handle *node, const char *name,
			 u32 *cells, unsigned int least, unsigned int most)
{
	return pca85162_read_cells(parser->dev, node, name, cells, least, most) ?:
	       pca85162_refuse(parser->dev, node, "%s is missing", name);
}

static int parse_marks(struct parser *parser, const struct fwnode_handle *node,
		       struct pca85162_digit *digit)
{
	/* In the order of enum pca85162_mark */
	static const char * const marks[] = { "dot", "comma", "colon", "apostrophe" };
	u32 pair[2];
	int ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(marks); i++) {
		u16 *element = &digit->elements[PCA85162_DOT + i];

		ret = pca85162_read_cells(parser->dev, node, marks[i], pair, 2, 2);
		if (ret > 0)
			ret = claim(parser, node, marks[i], pair, element);
		if (ret < 0)
			return ret;
	}

	return 0;
}

static int parse_digit(struct parser *parser, const struct fwnode_handle *node,
		       struct pca85162_line_wiring *line, unsigned long *seen)
{
	u32 cells[2 * PCA85162_MAX_SEGMENTS], index;
	struct pca85162_digit *digit;
	int count, ret;

	ret = read_required(parser, node, "reg", &index, 1, 1);
	if (ret < 0)
		return ret;
	if (index >= line->num_digits)
		return pca85162_refuse(parser->dev, node, "reg %u leaves a gap: the digits must be 0 to %u",
				       index, line->num_digits - 1);
	if (__test_and_set_bit(index, seen))
		return pca85162_refuse(parser->dev, node, "reg %u is used by another digit", index);

	count = read_required(parser, node, segments_property, cells, 2 * 7, ARRAY_SIZE(cells));
	if (count < 0)
		return count;
	if (count != 2 * 7 && count != 2 * 14 && count != 2 * 16)
		return pca85162_refuse(parser->dev, node, "segments has %d cells, not 7, 14 or 16 pairs",
				       count);
	if (line->num_segments && count != 2 * line->num_segments)
		return pca85162_refuse(parser->dev, node, "%d segments in a line of %u-segment digits",
				       count / 2, line->num_segments);

	line->num_segments = count / 2;
	digit = &line->digits[index];
	pca85162_digit_init(digit);

	for (unsigned int i = 0; i < line->num_segments; i++) {
		ret = claim(parser, node, segments_property, &cells[2 * i], &digit->elements[i]);
		if (ret)
			return ret;
	}

	return parse_marks(parser, node, digit);
}

static struct pca85162_line_wiring *new_line(struct parser *parser, const char *name,
					     unsigned int num_digits)
{
	struct pca85162_line_wiring *line = &parser->glass->lines[parser->glass->num_lines++];

	line->name = name;
	line->num_digits = num_digits;
	line->digits = devm_kcalloc(parser->dev, num_digits, sizeof(*line->digits), GFP_KERNEL);

	return line->digits ? line : NULL;
}

static int parse_line(struct parser *parser, const struct fwnode_handle *node)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	DECLARE_BITMAP(seen, PCA85162_MAX_DIGITS) = { };
	unsigned int count = count_children(node);
	struct pca85162_line_wiring *line;
	int ret;

	if (parser->glass->num_lines == PCA85162_MAX_LINES)
		return pca85162_refuse(parser->dev, node, "more than %u lines", PCA85162_MAX_LINES);
	if (!count || count > PCA85162_MAX_DIGITS)
		return pca85162_refuse(parser->dev, node, "%u digits, not 1 to %u", count,
				       PCA85162_MAX_DIGITS);

	line = new_line(parser, fwnode_get_name(node), count);
	if (!line)
		return -ENOMEM;

	fwnode_for_each_child_node(node, child) {
		ret = parse_digit(parser, child, line, seen);
		if (ret)
			return ret;
	}

	return 0;
}

static int parse_bar(struct parser *parser, struct pca85162_icon_wiring *icon)
{
	unsigned int count = 2 * (icon->num_elements - 1);
	int ret;

	u32 *cells __free(kfree) = kcalloc(count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	ret = pca85162_read_cells(parser->dev, icon->node, "bar-segments", cells, count, count);
	if (ret < 0)
		return ret;

	for (unsigned int i = 0; i < count / 2; i++) {
		ret = claim(parser, icon->node, "bar-segments", &cells[2 * i],
			    &icon->elements[1 + i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int parse_icon(struct parser *parser, struct fwnode_handle *node,
		      struct pca85162_icon_wiring *icon)
{
	unsigned int elements = parser->geometry->outputs * parser->geometry->backplanes;
	const char *state = "off";
	int ret, bar = 0;
	u32 pair[2];

	ret = read_required(parser, node, "reg", pair, 2, 2);
	if (ret < 0)
		return ret;

	fwnode_property_read_string(node, "default-state", &state);
	if (strcmp(state, "on") && strcmp(state, "off"))
		dev_warn(parser->dev, "%pfw: default-state \"%s\" cannot be honoured, starting off\n",
			 node, state);

	if (fwnode_property_present(node, "bar-segments")) {
		bar = max(fwnode_property_count_u32(node, "bar-segments"), 0);
		if (!bar || bar % 2 || bar / 2 >= elements)
			return pca85162_refuse(parser->dev, node,
					       "bar-segments has %d cells, not 1 to %u pairs",
					       bar, elements - 1);
	}

	icon->node = node;
	icon->default_on = !strcmp(state, "on");
	icon->num_elements = 1 + bar / 2;
	icon->elements = devm_kcalloc(parser->dev, icon->num_elements, sizeof(*icon->elements),
				      GFP_KERNEL);
	if (!icon->elements)
		return -ENOMEM;

	ret = claim(parser, node, "reg", pair, &icon->elements[0]);
	if (ret || !bar)
		return ret;

	return parse_bar(parser, icon);
}

static int parse_icons(struct parser *parser, const struct fwnode_handle *node)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	struct pca85162_glass *glass = parser->glass;
	int ret;

	glass->icons = devm_kcalloc(parser->dev, count_children(node), sizeof(*glass->icons),
				    GFP_KERNEL);
	if (!glass->icons)
		return -ENOMEM;

	fwnode_for_each_child_node(node, child) {
		ret = parse_icon(parser, child, &glass->icons[glass->num_icons++]);
		if (ret)
			return ret;
	}

	return 0;
}

static int parse_child(struct parser *parser, const struct fwnode_handle *node)
{
	const struct pca85162_glass *glass = parser->glass;
	const char *name = fwnode_get_name(node);
	bool is_icons = !strcmp(name, "leds");
	bool repeated = is_icons && glass->icons;

	/* Passing over a misspelt node would light the default wiring on the wrong glass. */
	if (!is_icons && strcmp(name, "digits") && !strstarts(name, "digits-"))
		return pca85162_refuse(parser->dev, node, "is not digits, digits-NAME or leds");

	/* ACPI does not keep the names of data nodes apart. */
	for (unsigned int i = 0; i < glass->num_lines; i++)
		repeated |= !strcmp(name, glass->lines[i].name);
	if (repeated)
		return pca85162_refuse(parser->dev, node, "a second node named %s", name);

	return is_icons ? parse_icons(parser, node) : parse_line(parser, node);
}

static int default_wiring(struct parser *parser)
{
	unsigned int backplanes = parser->geometry->backplanes;
	struct pca85162_line_wiring *line;

	line = new_line(parser, "digits",
			parser->geometry->outputs / DIV_ROUND_UP(BITS_PER_BYTE, backplanes));
	if (!line)
		return -ENOMEM;

	line->num_segments = 7;
	for (unsigned int i = 0; i < line->num_digits; i++)
		pca85162_default_digit(&line->digits[i], backplanes, i);

	return 0;
}

int pca85162_parse_glass(struct device *dev, const struct pca85162_geometry *geometry,
			 struct pca85162_glass *glass)
{
	struct fwnode_handle *child __free(fwnode_handle) = NULL;
	unsigned int elements = PCA85162_ELEMENT(geometry->outputs, 0);
	struct parser parser = { .dev = dev, .geometry = geometry, .glass = glass };
	int ret;

	if (!device_get_child_node_count(dev))
		return default_wiring(&parser);

	struct owner *owners __free(kvfree) = kvcalloc(elements, sizeof(*owners), GFP_KERNEL);
	if (!owners)
		return -ENOMEM;

	parser.owners = owners;

	device_for_each_child_node(dev, child) {
		ret = parse_child(&parser, child);
		if (ret)
			return ret;
	}

	return 0;
}
