/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver is written for the newest kernel. This header is included ahead of
 * every source file, and gives older kernels the same spellings. What
 * they lack as a whole header is in include/.
 */
#ifndef PCA85162_COMPAT_H
#define PCA85162_COMPAT_H

#include <linux/version.h>

#define COMPAT_BEFORE(major, minor) (KERNEL_VERSION(major, minor, 0) > LINUX_VERSION_CODE)

#if COMPAT_BEFORE(5, 10)
#error "pca85162 needs Linux 5.10 or later"
#endif

#if !IS_ENABLED(CONFIG_NLS)
#error "pca85162 needs a kernel with CONFIG_NLS, for its UTF-8 helpers"
#endif

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#if COMPAT_BEFORE(6, 1)
#include "linux-5.h"
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object) kzalloc(sizeof(object), GFP_KERNEL)
#endif

#if COMPAT_BEFORE(6, 17)
#define system_dfl_wq system_unbound_wq
#endif

#if COMPAT_BEFORE(6, 13)
/* Namespaces are quoted from 6.13. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)
#undef EXPORT_SYMBOL_NS_GPL
#if COMPAT_BEFORE(6, 5)
#define EXPORT_SYMBOL_NS_GPL(symbol, ns) __EXPORT_SYMBOL(symbol, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(symbol, ns) __EXPORT_SYMBOL(symbol, "GPL", ns)
#endif

/* One call sets up a timer and its function from 6.13. */
#define hrtimer_setup compat_hrtimer_setup
static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *timer),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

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
static struct bin_attribute bin_attr_##name =					\
	__BIN_ATTR(name, 0644, compat_##name##_read, compat_##name##_write, size)
#endif

#if COMPAT_BEFORE(6, 12)
/*
 * Each of these came after 6.1 and then went into some stable series. No version
 * number says which of them a kernel has, so ours replace whatever is there.
 */
#define __free_fwnode_handle	compat_free_fwnode_handle
#define __free_kfree		compat_free_memory
#define __free_kvfree		compat_free_memory
#define i2c_get_match_data	compat_i2c_get_match_data
#undef devm_mutex_init
#define devm_mutex_init(dev, lock) ({ (void)(dev); mutex_init(lock); 0; })

static inline void compat_free_fwnode_handle(struct fwnode_handle **node)
{
	fwnode_handle_put(*node);
}

static inline void compat_free_memory(void *variable)
{
	void *memory = *(void **)variable;

	if (!IS_ERR(memory))
		kvfree(memory);
}

static inline const void *compat_i2c_get_match_data(const struct i2c_client *client)
{
	const void *data = device_get_match_data(&client->dev);
	const struct i2c_device_id *id;

	if (data)
		return data;

	id = i2c_match_id(to_i2c_driver(client->dev.driver)->id_table, client);

	return id ? (const void *)id->driver_data : NULL;
}
#endif

#if COMPAT_BEFORE(6, 3) && defined(COMPAT_I2C_DRIVER)
/* The callback with one argument got its present name in 6.3. */
#define probe probe_new
#endif

#endif
