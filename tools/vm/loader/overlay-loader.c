// SPDX-License-Identifier: GPL-2.0
/*
 * Device tree overlays from user space, which mainline has no interface for.
 * Write a whole .dtbo to /sys/kernel/debug/overlay at once. It stays applied
 * until the file is closed.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

static struct dentry *overlay_file;

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	int ret, id = 0;

	if (file->private_data)
		return -EBUSY;
	if (count > SZ_4M)
		return -EFBIG;

	void *blob __free(kvfree) = vmemdup_user(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(no_free_ptr(blob));

	/* An overlay that fails half way has an id too. */
	ret = of_overlay_fdt_apply(blob, count, &id, NULL);
	file->private_data = (void *)(long)id;

	return ret ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	WARN_ON(of_overlay_remove(&id));
	return 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.release = overlay_release,
};

static int __init overlay_init(void)
{
	overlay_file = debugfs_create_file("overlay", 0200, NULL, NULL, &overlay_fops);

	return PTR_ERR_OR_ZERO(overlay_file);
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	debugfs_remove(overlay_file);
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Apply device tree overlays through debugfs");
MODULE_LICENSE("GPL");
