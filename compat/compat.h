/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver is written for the newest kernel. This header is included ahead of
 * every source file, and gives older kernels the same spellings.
 */
#ifndef PCA85162_COMPAT_H
#define PCA85162_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "pca85162 needs Linux 6.1 or later"
#endif

/*
 * 6.16 made a group's list of binary attributes const, and 6.13 offered that
 * under another name. Before, declare the member anew while sysfs.h is read:
 * the empty array uses up the old type, and takes no room.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define bin_attrs bin_attrs_old[0]; const struct bin_attribute *const *bin_attrs
#include <linux/sysfs.h>
#undef bin_attrs
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#include <linux/sysfs.h>
#define bin_attrs bin_attrs_new
#endif

#include <linux/i2c.h>
#include <linux/module.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* Namespaces are quoted from 6.13. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

/* Callbacks may take a const attribute from 6.13. A cast would trip CFI. */
#define COMPAT_BIN_CALLBACK(callback)						\
static ssize_t compat_##callback(struct file *file, struct kobject *kobj,	\
				 struct bin_attribute *attr, char *buf,		\
				 loff_t offset, size_t count)			\
{										\
	return callback(file, kobj, attr, buf, offset, count);			\
}

#undef BIN_ATTR_RW
#define BIN_ATTR_RW(name, size)							\
struct bin_attribute bin_attr_##name;						\
COMPAT_BIN_CALLBACK(name##_read)						\
COMPAT_BIN_CALLBACK(name##_write)						\
static const struct bin_attribute bin_attr_##name =				\
	__BIN_ATTR(name, 0644, compat_##name##_read, compat_##name##_write, size)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
/* The callback with one argument got its present name in 6.3. */
#define probe probe_new
#endif

#endif
