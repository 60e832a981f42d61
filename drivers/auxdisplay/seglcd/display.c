// SPDX-License-Identifier: GPL-2.0
/* Putting a display together: its glass, its picture, its worker and its files. */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/limits.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "seglcd.h"
#include "display.h"
#include "glass.h"
#include "picture.h"
#include "update.h"

/* What the glass has on each output, or NULL without memory */
static struct seglcd_use *display_list_uses(struct seglcd_display *display,
					      unsigned int outputs)
{
	u8 *lit __free(kfree) = kzalloc(outputs, GFP_KERNEL);
	const struct seglcd_glass *glass = &display->glass;
	struct seglcd_use *uses;

	uses = devm_kcalloc(display->dev, outputs, sizeof(*uses), GFP_KERNEL);
	if (!uses || !lit)
		return NULL;

	for (unsigned int i = 0; i < glass->num_icons; i++)
		seglcd_draw_icon(lit, &glass->icons[i], UINT_MAX);
	for (unsigned int i = 0; i < outputs; i++)
		uses[i].wired = lit[i];

	for (unsigned int line = 0; line < glass->num_lines; line++) {
		memset(lit, 0, outputs);
		seglcd_fill_line(lit, &glass->lines[line]);

		for (unsigned int i = 0; i < outputs; i++) {
			uses[i].wired |= lit[i];
			uses[i].lines |= lit[i] ? BIT(line) : 0;
		}
	}

	return uses;
}

static void display_changed(struct seglcd_picture *picture)
{
	seglcd_update_soon(&container_of(picture, struct seglcd_display, picture)->update);
}

static void display_stop(void *update)
{
	seglcd_update_stop(update);
}

static int display_init(struct seglcd_display *display, struct pca85162_controller *controller)
{
	const struct seglcd_geometry *geometry = pca85162_controller_geometry(controller);
	struct device *dev = display->dev;
	struct seglcd_use *uses;
	int ret;

	ret = seglcd_parse_glass(dev, geometry, &display->glass);
	if (ret)
		return ret;

	uses = display_list_uses(display, geometry->outputs);
	if (!uses)
		return -ENOMEM;

	ret = seglcd_picture_init(dev, &display->picture, geometry, &display->glass,
				    display_changed);
	if (ret)
		return ret;

	ret = seglcd_update_init(dev, &display->update, controller, &display->picture, uses);
	if (ret)
		return ret;

	/*
	 * Add lines, icons and ram before the chips are started, so that the first picture has the
	 * icons' default states. An unbind then stops the worker first, so it never uses the font
	 * of a line that is gone, and the LED core's last switching off starts no update.
	 */
	ret = seglcd_add_lines(display) ?: seglcd_add_icons(display) ?:
	      seglcd_add_ram(display);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, display_stop, &display->update);
	if (ret)
		return ret;

	return seglcd_update_probe(&display->update);
}

/**
 * seglcd_display_create() - make a display from the firmware's description, and switch it on
 * @dev: the device being probed, whose unbind blanks and frees the display
 * @controller: its chips
 *
 * Return: the display, or an error pointer.
 */
struct seglcd_display *seglcd_display_create(struct device *dev,
						 struct pca85162_controller *controller)
{
	struct seglcd_display *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return ERR_PTR(-ENOMEM);

	display->dev = dev;
	dev_set_drvdata(dev, display);

	ret = display_init(display, controller);

	return ret ? ERR_PTR(ret) : display;
}
