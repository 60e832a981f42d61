/* SPDX-License-Identifier: GPL-2.0 */
/* Before 5.14, kstrtouint() and its relatives have no header of their own. */
#include <linux/kernel.h>
