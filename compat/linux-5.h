/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the kernels from 5.10 to 6.0 need besides the rest of compat.h. Stable series and
 * vendors have backported some of it, so ours replaces whatever is there.
 */
#ifndef PCA85162_COMPAT_LINUX_5_H
#define PCA85162_COMPAT_LINUX_5_H

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/limits.h>
/* It has kvcalloc() and kvfree() before 5.16. */
#include <linux/mm.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/time64.h>

#undef pm_sleep_ptr
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)

#define device_get_match_data(dev) device_get_match_data((struct device *)(dev))

#define devm_bitmap_zalloc(dev, bits, flags) \
	devm_kcalloc(dev, BITS_TO_LONGS(bits), sizeof(unsigned long), flags)

#ifndef KTIME_MIN
#define KTIME_MIN S64_MIN
#endif

#endif
