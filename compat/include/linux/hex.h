/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.4, hex2bin() and its relatives have no header of their own. */
#include <linux/kernel.h>
