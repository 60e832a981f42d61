// SPDX-License-Identifier: GPL-2.0
/* The wires, for other modules. */

#include <linux/export.h>
#include <linux/mutex.h>

#include "emulator.h"

void lcd_emulator_start(void)
{
	mutex_lock(&emu_instance->lock);
	emu_wire_start(&emu_instance->board);
	mutex_unlock(&emu_instance->lock);
}
EXPORT_SYMBOL_GPL(lcd_emulator_start);

int lcd_emulator_byte(u8 byte)
{
	int ret;

	mutex_lock(&emu_instance->lock);
	ret = emu_wire_byte(&emu_instance->board, byte);
	mutex_unlock(&emu_instance->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(lcd_emulator_byte);

int lcd_emulator_read(u8 *byte)
{
	int ret;

	mutex_lock(&emu_instance->lock);
	ret = emu_wire_read(&emu_instance->board, byte);
	mutex_unlock(&emu_instance->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(lcd_emulator_read);

void lcd_emulator_stop(void)
{
	mutex_lock(&emu_instance->lock);
	emu_wire_stop(&emu_instance->board);
	mutex_unlock(&emu_instance->lock);
}
EXPORT_SYMBOL_GPL(lcd_emulator_stop);
