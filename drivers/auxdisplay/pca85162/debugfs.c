// SPDX-License-Identifier: GPL-2.0
/* The counters in debugfs. */

#include <linux/debugfs.h>
#include <linux/device.h>

#include "pca85162.h"

static struct dentry *pca85162_debugfs_root;

static void pca85162_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

int pca85162_add_debugfs(struct pca85162 *lcd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(lcd->dev), pca85162_debugfs_root);

	debugfs_create_u64("updates", 0444, dir, &lcd->updates);
	debugfs_create_u64("bytes", 0444, dir, &lcd->bus.bytes);
	debugfs_create_u64("errors", 0444, dir, &lcd->errors);
	debugfs_create_u64("repairs", 0444, dir, &lcd->repairs);

	return devm_add_action_or_reset(lcd->dev, pca85162_remove_debugfs, dir);
}

void pca85162_debugfs_init(void)
{
	pca85162_debugfs_root = debugfs_create_dir("pca85162", NULL);
}

void pca85162_debugfs_exit(void)
{
	debugfs_remove(pca85162_debugfs_root);
}
