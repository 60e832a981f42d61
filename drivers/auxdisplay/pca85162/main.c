// SPDX-License-Identifier: GPL-2.0
/* NXP PCA85162 and related LCD segment controllers: binding, and the library's operations. */

#include <linux/container_of.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/sprintf.h>

#include "pca85162.h"

struct pca85162 {
	struct seglcd lcd;
	struct device *dev;
	struct pca85162_cascade cascade;
	struct pca85162_bus bus;
	struct pca85162_planner planner;
	unsigned int blink_ms[PCA85162_BLINK_RATES];
	bool probed;			/* the chips have taken a frame */
	bool warned_of_dummy_byte;
};

static struct pca85162 *to_pca85162(struct seglcd *lcd)
{
	return container_of(lcd, struct pca85162, lcd);
}

/*
 * A clock master that gates the others' clock goes off three frames after them, and its half of a
 * reading would stand alone for that long. So clear the glass before switching it off.
 */
static int pca85162_clear(struct pca85162 *priv)
{
	static const bool no_lines[PCA85162_MAX_OUTPUTS];
	static const u8 nothing[PCA85162_MAX_OUTPUTS];
	struct pca85162_planner *planner = &priv->planner;
	struct seglcd_frame frame = {
		.scope = SEGLCD_CHANGES,
		.registers = planner->chip_regs,
		.ram = { nothing, nothing },
		.inside_line = no_lines,
	};

	if (!priv->lcd.geometry.slow_off || !planner->chip_regs.enable || planner->failed)
		return 0;

	return pca85162_plan_frame(planner, &frame);
}

static int pca85162_show(struct seglcd *lcd, const struct seglcd_frame *frame)
{
	struct pca85162 *priv = to_pca85162(lcd);
	struct pca85162_planner *planner = &priv->planner;
	struct seglcd_report *report = &lcd->report;
	int ret = 0;

	/* The I2C core resends after lost arbitration, and tells nobody. */
	planner->resends = priv->bus.clients[0]->adapter->retries;

	if (!frame->registers.enable)
		ret = pca85162_clear(priv);
	if (!ret)
		ret = pca85162_plan_frame(planner, frame);
	pca85162_bus_release(&priv->bus);

	if (ret) {
		/* -EIO can mean anything, unless the bus has carried a message just before. */
		report->no_answer = pca85162_is_nak(ret) && (ret != -EIO || report->answered);
		snprintf(report->failed_chip, sizeof(report->failed_chip),
			 "address %#x, subaddress %u",
			 priv->cascade.addresses[planner->failed_address],
			 planner->failed_subaddress);

		/* That may have been a refusal that no document predicts, so ask every chip. */
		if (!priv->probed)
			pca85162_doubt_ram_ends(planner);
	}

	/* If the update failed in the same way, that is the bus and not the adapter. */
	if (planner->dummy_byte_err && planner->dummy_byte_err != ret &&
	    !priv->warned_of_dummy_byte) {
		dev_warn(priv->dev,
			 "the adapter cannot send the dummy byte that this part needs after power-on (%pe)\n",
			 ERR_PTR(planner->dummy_byte_err));
		priv->warned_of_dummy_byte = true;
	}

	priv->probed |= !ret;

	return ret;
}

static int pca85162_blank(struct seglcd *lcd)
{
	struct pca85162 *priv = to_pca85162(lcd);
	int ret;

	/* If that fails, the display has to go off all the more. */
	pca85162_clear(priv);
	ret = pca85162_plan_blank(&priv->planner);
	pca85162_bus_release(&priv->bus);

	return ret;
}

static int pca85162_use_clock(struct pca85162 *priv, unsigned long hz, bool external)
{
	int ret = pca85162_check_clock(priv->dev, &priv->cascade, hz, external);

	if (ret)
		return ret;

	priv->lcd.geometry.frame_us = pca85162_frame_us(hz, priv->cascade.prescaler);
	for (unsigned int i = 0; i < PCA85162_BLINK_RATES; i++)
		priv->blink_ms[i] = pca85162_blink_ms(hz, i + 1);

	return 0;
}

static int pca85162_set_clock(struct seglcd *lcd, unsigned long hz)
{
	return pca85162_use_clock(to_pca85162(lcd), hz, true);
}

static const struct seglcd_ops pca85162_ops = {
	.show = pca85162_show,
	.blank = pca85162_blank,
	.set_clock = pca85162_set_clock,
};

static const char *answer_name(enum pca85162_answer answer)
{
	return answer == PCA85162_REFUSED ? "refused" : "acknowledged";
}

/* For debugfs: what the probe has learned of each chip */
static int chips_show(struct seq_file *file, void *unused)
{
	const struct pca85162 *priv = file->private;
	const struct pca85162_planner *planner = &priv->planner;
	const struct pca85162_cascade *cascade = &priv->cascade;

	for (unsigned int i = 0; i < cascade->num_chips; i++) {
		const struct pca85162_chip *chip = &cascade->chips[i];
		const struct pca85162_ram_end *end =
			&planner->groups[chip->address].ends[chip->subaddress];

		seq_printf(file, "%s at %#x, subaddress %u: ", chip->part->name,
			   cascade->addresses[chip->address], chip->subaddress);

		if (cascade->no_ack) {
			seq_puts(file, "acknowledge not wired");
		} else if (end->erratic) {
			seq_puts(file, "last byte not checked before a narrower chip");
		} else {
			seq_printf(file, "last byte %s", answer_name(end->fill));
			if (cascade->backplanes == 3)
				seq_printf(file, ", spill %s", answer_name(end->spill));
			if (end->fill == PCA85162_REFUSED || end->spill == PCA85162_REFUSED)
				seq_printf(file, " (error %d)", planner->refusal);
		}

		if (chip->part->needs_dummy_byte)
			seq_printf(file, ", dummy byte %s",
				   planner->dummy_byte_err ? "not sent" : "sent");

		seq_putc(file, '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(chips);

static int pca85162_probe(struct i2c_client *client)
{
	const struct pca85162_part *part = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct pca85162 *priv;
	int ret;

	if (!part)
		return -ENODEV;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	priv->dev = dev;
	priv->bus.lcd = &priv->lcd;

	ret = pca85162_parse_cascade(client, part, &priv->cascade);
	if (!ret && !device_property_present(dev, "clocks"))
		ret = pca85162_use_clock(priv, priv->cascade.clock_hz, false);
	if (ret)
		return ret;

	ret = pca85162_bus_init(&priv->bus, client, &priv->cascade);
	if (ret)
		return ret;

	priv->planner.cascade = &priv->cascade;
	priv->planner.report = &priv->lcd.report;
	priv->planner.send = pca85162_bus_send;
	priv->planner.context = &priv->bus;
	priv->planner.max_len = priv->bus.max_len;
	pca85162_planner_init(&priv->planner);

	priv->lcd.ops = &pca85162_ops;
	priv->lcd.geometry.outputs = priv->cascade.outputs;
	priv->lcd.geometry.backplanes = priv->cascade.backplanes;
	priv->lcd.geometry.has_banks = pca85162_has_banks(&priv->cascade);
	priv->lcd.geometry.slow_off = priv->cascade.master_gates_clock &&
				      priv->cascade.num_addresses > 1;
	priv->lcd.geometry.blink_ms = priv->blink_ms;
	priv->lcd.geometry.num_blink_rates = PCA85162_BLINK_RATES;

	ret = devm_seglcd_register(dev, &priv->lcd);
	if (ret)
		return ret;

	debugfs_create_file("chips", 0444, priv->lcd.debugfs, priv, &chips_fops);

	return 0;
}

static void pca85162_shutdown(struct i2c_client *client)
{
	seglcd_shutdown(&client->dev);
}

static const struct of_device_id pca85162_of_table[] = {
#define PCA85162_PART(id, text, ...) { .compatible = "nxp," text, .data = &pca85162_parts[id] },
#include "part-list.h"
#undef PCA85162_PART
	{ }
};
MODULE_DEVICE_TABLE(of, pca85162_of_table);

static const struct i2c_device_id pca85162_id_table[] = {
#define PCA85162_PART(id, text, ...) \
	{ .name = text, .driver_data = (kernel_ulong_t)&pca85162_parts[id] },
#include "part-list.h"
#undef PCA85162_PART
	{ }
};
MODULE_DEVICE_TABLE(i2c, pca85162_id_table);

static struct i2c_driver pca85162_driver = {
	.driver = {
		.name = "pca85162",
		.of_match_table = pca85162_of_table,
		.dev_groups = seglcd_groups,
		.pm = pm_sleep_ptr(&seglcd_pm_ops),
	},
	.probe = pca85162_probe,
	.shutdown = pca85162_shutdown,
	.id_table = pca85162_id_table,
};
module_i2c_driver(pca85162_driver);

MODULE_DESCRIPTION("NXP PCA85162 family LCD segment controller driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("SEGLCD");
