/* SPDX-License-Identifier: GPL-2.0 */
/* For the kernels before 6.2 that have no such header. The tests do not run on those. */
#ifndef PCA85162_COMPAT_VISIBILITY_H
#define PCA85162_COMPAT_VISIBILITY_H

#include <linux/compiler.h>

#define EXPORT_SYMBOL_IF_KUNIT __ADDRESSABLE

#endif
