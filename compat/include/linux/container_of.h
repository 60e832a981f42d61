/* SPDX-License-Identifier: GPL-2.0 */
/* Before 5.16, container_of() has no header of its own. */
#include <linux/kernel.h>
