/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What lcd-emulator.ko exports: its bus, a byte at a time, for a module that
 * stands in for another bus master. The calls may sleep. Nothing arbitrates
 * between masters, so use one at a time.
 */
#ifndef LCD_EMULATOR_EXPORTS_H
#define LCD_EMULATOR_EXPORTS_H

#include <linux/types.h>

#define LCD_EMULATOR_NAK	1

/* A START, or a repeated START */
void lcd_emulator_start(void);

/*
 * Clocks out a byte; the first after a START is the address and the read bit.
 * Returns 0 if a chip acknowledged it, LCD_EMULATOR_NAK if none did, or the
 * negative errno of an injected fault.
 */
int lcd_emulator_byte(u8 byte);

/* Clocks in a byte of a read. Returns 0, or the negative errno of an injected fault. */
int lcd_emulator_read(u8 *byte);

void lcd_emulator_stop(void);

#endif
