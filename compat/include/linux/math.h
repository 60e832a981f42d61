/* SPDX-License-Identifier: GPL-2.0 */
/* Before 5.11, DIV_ROUND_UP() and its relatives have no header of their own. */
#include <linux/kernel.h>
