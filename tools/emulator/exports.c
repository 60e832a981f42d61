// SPDX-License-Identifier: GPL-2.0
/* The wires, for other modules. */

#include <linux/export.h>
#include <linux/mutex.h>

#include "emulator.h"

/* The module loads only if its one device binds, and that cannot be unbound by hand. */
static struct emu *exported;

void emu_export(struct emu *emu)
{
	exported = emu;
}

void lcd_emulator_start(void)
{
	mutex_lock(&exported->lock);
	emu_wire_start(&exported->board);
	mutex_unlock(&exported->lock);
}
EXPORT_SYMBOL_GPL(lcd_emulator_start);

int lcd_emulator_byte(u8 byte)
{
	int ret;

	mutex_lock(&exported->lock);
	ret = emu_wire_byte(&exported->board, byte);
	mutex_unlock(&exported->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(lcd_emulator_byte);

void lcd_emulator_stop(void)
{
	mutex_lock(&exported->lock);
	emu_wire_stop(&exported->board);
	mutex_unlock(&exported->lock);
}
EXPORT_SYMBOL_GPL(lcd_emulator_stop);
