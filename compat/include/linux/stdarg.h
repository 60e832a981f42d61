/* SPDX-License-Identifier: GPL-2.0 */
/* Before 5.15, the kernel takes va_list from the compiler, through this header. */
#include <linux/kernel.h>
