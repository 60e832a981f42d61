// SPDX-License-Identifier: GPL-2.0
/* The controller's files in debugfs: what the probe has learned, and the bytes sent. */

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "device.h"
#include "outbox.h"
#include "plan.h"

static const char *answer_name(enum pca85162_answer answer)
{
	return answer == PCA85162_REFUSED ? "refused" : "acknowledged";
}

static void chips_show_one(struct seq_file *file, const struct pca85162_controller *ctl,
			   const struct pca85162_chip *chip)
{
	const struct pca85162_plan *plan = &ctl->sequence.plans[chip->address];
	const struct pca85162_ram_end *end = &plan->ends[chip->subaddress];

	seq_printf(file, "%s at %#x, subaddress %u: ", chip->part->name,
		   ctl->cascade.addresses[chip->address], chip->subaddress);

	if (ctl->cascade.no_ack) {
		seq_puts(file, "acknowledge not wired");
	} else if (ctl->sequence.outbox.erratic[chip->address] & BIT(chip->subaddress)) {
		seq_puts(file, "last byte not checked before a narrower chip");
	} else {
		seq_printf(file, "last byte %s", answer_name(end->fill));
		if (ctl->cascade.backplanes == 3)
			seq_printf(file, ", spill %s", answer_name(end->spill));
		if (end->fill == PCA85162_REFUSED || end->spill == PCA85162_REFUSED)
			seq_printf(file, " (error %d)", ctl->sequence.outbox.refusal);
	}

	if (chip->part->needs_dummy_byte)
		seq_printf(file, ", dummy byte %s", ctl->bus.no_dummy_byte ? "not sent" : "sent");

	seq_putc(file, '\n');
}

static int chips_show(struct seq_file *file, void *unused)
{
	const struct pca85162_controller *ctl = file->private;

	for (unsigned int i = 0; i < ctl->cascade.num_chips; i++)
		chips_show_one(file, ctl, &ctl->cascade.chips[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(chips);

/**
 * pca85162_controller_add_debugfs() - add the controller's files
 * @ctl: the controller, after its probe
 * @dir: the display's directory, which the caller removes
 */
void pca85162_controller_add_debugfs(struct pca85162_controller *ctl, struct dentry *dir)
{
	debugfs_create_file("chips", 0444, dir, ctl, &chips_fops);
	debugfs_create_u64("bytes", 0444, dir, &ctl->bus.bytes);
}
