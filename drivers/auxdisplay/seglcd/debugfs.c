// SPDX-License-Identifier: GPL-2.0
/* The display's files in debugfs: counters, and what should be on the glass now. */

#include <linux/debugfs.h>
#include <linux/errno.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "picture.h"

/* A byte for each output. The phase of blinking that the chips time is not known. */
static int frame_show(struct seq_file *file, void *unused)
{
	struct seglcd_display *display = file->private;
	unsigned int outputs = display->picture.geometry->outputs;
	struct seglcd_shot shot = { .settings = seglcd_picture_settings(&display->picture) };

	shot.ram = kcalloc(SEGLCD_BANKS, outputs, GFP_KERNEL);
	if (!shot.ram)
		return -ENOMEM;

	seglcd_picture_shoot(&display->picture, &shot);
	if (!shot.frame.registers.enable)
		memset(shot.ram, 0, SEGLCD_BANKS * outputs);

	seq_write(file, shot.frame.ram[shot.frame.registers.bank], outputs);
	kfree(shot.ram);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(frame);

/**
 * seglcd_display_add_debugfs() - add the display's files
 * @display: the display
 * @dir: its directory, which the caller removes
 */
void seglcd_display_add_debugfs(struct seglcd_display *display, struct dentry *dir)
{
	struct seglcd_counters *counters = &display->update.counters;

	debugfs_create_file("frame", 0444, dir, display, &frame_fops);
	debugfs_create_u64("updates", 0444, dir, &counters->updates);
	debugfs_create_u64("errors", 0444, dir, &counters->errors);
	debugfs_create_u64("repairs", 0444, dir, &counters->repairs);
}
