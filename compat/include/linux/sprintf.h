/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.6, snprintf() has no header of its own. */
#include <linux/kernel.h>
