/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Debian's 6.1 has had the headers in compat/include/ backported. Included
 * first, this hides them from the driver, so that ours get compiled.
 */
#include <kunit/visibility.h>
#include <linux/clk.h>
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/leds.h>
#include <linux/regulator/consumer.h>

#undef EXPORT_SYMBOL_IF_KUNIT
#undef __free
#undef guard
#undef no_free_ptr
#undef scoped_guard

#include "../../../compat/include/kunit/visibility.h"
#include "../../../compat/include/linux/cleanup.h"
