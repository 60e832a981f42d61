// SPDX-License-Identifier: GPL-2.0
/* Outside a kernel tree, pca85162.ko holds the segment LCD library as well as its own driver. */

#include <linux/debugfs.h>
#include <linux/init.h>
#include <linux/module.h>

#include "one-module.h"

/* Scripts know the library's directory in debugfs by this name too. */
static struct dentry *debugfs_link;

static int __init one_module_init(void)
{
	int ret;

	ret = compat_library_init();
	if (ret)
		return ret;

	ret = compat_driver_init();
	if (ret) {
		compat_library_exit();
		return ret;
	}

	debugfs_link = debugfs_create_symlink("pca85162", NULL, "seglcd");

	return 0;
}
module_init(one_module_init);

static void __exit one_module_exit(void)
{
	debugfs_remove(debugfs_link);
	compat_driver_exit();
	compat_library_exit();
}
module_exit(one_module_exit);

MODULE_DESCRIPTION("NXP PCA85162 family LCD segment controller driver, and the segment LCD library");
MODULE_LICENSE("GPL");
