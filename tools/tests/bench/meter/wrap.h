/* SPDX-License-Identifier: GPL-2.0 */
/* The linker sends the driver's calls of each of these to its __wrap_ twin. */
#ifndef METER_WRAP_H
#define METER_WRAP_H

#include <linux/leds.h>
#include <linux/spinlock.h>

#include "text.h"

extern typeof(_raw_spin_lock_irqsave) __real__raw_spin_lock_irqsave;
extern typeof(_raw_spin_lock_irqsave) __wrap__raw_spin_lock_irqsave;
extern typeof(_raw_spin_unlock_irqrestore) __real__raw_spin_unlock_irqrestore;
extern typeof(_raw_spin_unlock_irqrestore) __wrap__raw_spin_unlock_irqrestore;
extern typeof(seglcd_text_still) __real_seglcd_text_still;
extern typeof(seglcd_text_still) __wrap_seglcd_text_still;
extern typeof(seglcd_text_window) __real_seglcd_text_window;
extern typeof(seglcd_text_window) __wrap_seglcd_text_window;
extern typeof(devm_led_classdev_register_ext) __real_devm_led_classdev_register_ext;
extern typeof(devm_led_classdev_register_ext) __wrap_devm_led_classdev_register_ext;

#endif
