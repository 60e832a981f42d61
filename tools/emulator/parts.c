// SPDX-License-Identifier: GPL-2.0
/* What tells the parts apart. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "emulator.h"

static const struct emu_part emu_parts[] = {
	{
		.name = "pca85162", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 32, .subaddresses = 8, .runs_on = false,
		.clock_hz = 2640, .clock_min_hz = 960, .clock_max_hz = 4800, .bus_max_hz = 400000,
	},
	{
		.name = "pcf85162", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 32, .subaddresses = 8, .runs_on = false,
		.clock_hz = 2640, .clock_min_hz = 960, .clock_max_hz = 4800, .bus_max_hz = 400000,
	},
	{
		.name = "pca85262", .commands = EMU_CONTINUATION, .reset = EMU_NO_RESET_DUMMY_WAKES,
		.address = 0x38, .outputs = 32, .subaddresses = 4, .runs_on = false,
		.clock_hz = 4800, .clock_min_hz = 960, .clock_max_hz = 6720, .bus_max_hz = 400000,
	},
	{
		.name = "pca85276", .commands = EMU_CONTINUATION, .reset = EMU_NO_RESET_ANY_WAKES,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.clock_hz = 4800, .clock_min_hz = 960, .clock_max_hz = 6720, .bus_max_hz = 400000,
	},
	{
		.name = "pca85276-late", .commands = EMU_CONTINUATION,
		.reset = EMU_NO_RESET_ANY_WAKES,
		.address = 0x38, .outputs = 40, .subaddresses = 4, .runs_on = true,
		.clock_hz = 4800, .clock_min_hz = 960, .clock_max_hz = 6720, .bus_max_hz = 400000,
	},
	{
		.name = "pca85232", .commands = EMU_CONTROL_NIBBLES, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 160, .subaddresses = 4, .runs_on = true,
		.clock_hz = 3500, .clock_min_hz = 700, .clock_max_hz = 5000, .bus_max_hz = 400000,
	},
	{
		.name = "pcf8576", .commands = EMU_CONTINUATION, .reset = EMU_RESET_MAYBE_ON,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 64, .bus_max_hz = 100000,
	},
	{
		.name = "pcf8576c", .commands = EMU_CONTINUATION, .reset = EMU_RESET_MAYBE_ON,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 64, .bus_max_hz = 400000,
	},
	{
		.name = "pcf8566", .commands = EMU_CONTINUATION, .reset = EMU_RESET_MAYBE_ON,
		.address = 0x3e, .outputs = 24, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 64, .bus_max_hz = 400000,
	},
	{
		.name = "pcf8576d", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 77, .bus_max_hz = 400000,
	},
	{
		.name = "pcf85176", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 77, .bus_max_hz = 400000,
	},
	{
		.name = "pca85176", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 40, .subaddresses = 8, .runs_on = true,
		.relative = true, .clock_hz = 24 * 110, .bus_max_hz = 400000,
	},
	{
		.name = "pcf8562", .commands = EMU_CONTINUATION, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 32, .subaddresses = 8, .runs_on = false,
		.relative = true, .clock_hz = 24 * 77, .bus_max_hz = 400000,
	},
	{
		.name = "pcf85134", .commands = EMU_CONTROL_WHOLE, .reset = EMU_RESET_BLANK,
		.address = 0x38, .outputs = 60, .subaddresses = 8, .runs_on = false,
		.relative = true, .clock_hz = 24 * 82, .bus_max_hz = 400000,
	},
};

const struct emu_part *emu_part_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(emu_parts); i++)
		if (!strcmp(emu_parts[i].name, name))
			return &emu_parts[i];

	return NULL;
}
