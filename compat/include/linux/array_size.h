/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.7, ARRAY_SIZE() has no header of its own. */
#include <linux/kernel.h>
