// SPDX-License-Identifier: GPL-2.0
/* What tells the parts apart. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "emulator.h"

#define CLOCKS_PER_FRAME	24

/* The rows of the note's table 1. Data runs on where the RAM ends with the outputs (4.2). */
#define FAMILY(set, first, segments, ram, chips) \
	.family = &emu_cascading, .commands = (set), .address = (first), .addresses = 2, \
	.outputs = (segments), .columns = (ram), .subaddresses = (chips)
#define XXX66		FAMILY(EMU_CONTINUATION, 0x3e, 24, 24, 8), .runs_on = true
#define XXX62(chips)	FAMILY(EMU_CONTINUATION, 0x38, 32, 40, chips)
#define XXX76(chips)	FAMILY(EMU_CONTINUATION, 0x38, 40, 40, chips), .runs_on = true
#define XXX34		FAMILY(EMU_CONTROL_WHOLE, 0x38, 60, 80, 8)
#define XXX33		FAMILY(EMU_CONTROL_WHOLE, 0x38, 80, 80, 8), .runs_on = true
#define XXX32		FAMILY(EMU_CONTROL_NIBBLES, 0x38, 160, 160, 4), .runs_on = true

/*
 * PRIMARY is a part whose data sheet we have, with its oscillator's rate. RELATIVE is one that
 * is known only second-hand, with its frame rate. EXTERNAL is the range of an external clock.
 */
#define EXTERNAL(low, high)	.clock_min_hz = (low), .clock_max_hz = (high)
#define PRIMARY(por, hz)	.reset = (por), .clock_hz = (hz), .bus_max_hz = 400000
#define RELATIVE(por, frame_hz)	PRIMARY(por, CLOCKS_PER_FRAME * (frame_hz)), .relative = true
/* The older process of the note's section 6.5 */
#define OLD_RELATIVE \
	.reset = EMU_RESET_MAYBE_ON, .clock_hz = CLOCKS_PER_FRAME * 64, .bus_max_hz = 100000, \
	.relative = true, .negative_vlcd = true

#define SINGLE(protocol, first, count, segments) \
	.family = &(protocol), .address = (first), .addresses = (count), .outputs = (segments), \
	.subaddresses = 1, .bus_max_hz = 400000
#define ROHM(segments)			SINGLE(emu_rohm, 0x3e, 1, segments)
#define REGISTERS(count, segments)	SINGLE(emu_registers, 0x38, count, segments)

static const struct emu_part emu_parts[] = {
	{ .name = "pcf8566", XXX66, OLD_RELATIVE },

	{ .name = "pcf8562", XXX62(8), RELATIVE(EMU_RESET_BLANK, 77) },
	{ .name = "pca85162", XXX62(8), PRIMARY(EMU_RESET_BLANK, 2640), EXTERNAL(960, 4800) },
	{ .name = "pcf85162", XXX62(8), PRIMARY(EMU_RESET_BLANK, 2640), EXTERNAL(960, 4800),
	  .rate_unknown = true },
	{ .name = "pca85262", XXX62(4), PRIMARY(EMU_NO_RESET_DUMMY_WAKES, 4800),
	  EXTERNAL(960, 6720), .a2_disputed = true },

	{ .name = "pcf8576", XXX76(8), OLD_RELATIVE },
	{ .name = "pcf8576c", XXX76(8), OLD_RELATIVE },
	{ .name = "pca8576c", XXX76(8), OLD_RELATIVE },
	{ .name = "pcf8576d", XXX76(8), PRIMARY(EMU_RESET_BLANK, 1850), EXTERNAL(960, 2640) },
	{ .name = "pca8576d", XXX76(8), RELATIVE(EMU_RESET_BLANK, 77) },
	{ .name = "pca8576f", XXX76(8), RELATIVE(EMU_RESET_UNKNOWN, 200) },
	{ .name = "pca8576f-no-a2", XXX76(4), RELATIVE(EMU_RESET_UNKNOWN, 200) },
	{ .name = "pcf85176", XXX76(8), RELATIVE(EMU_RESET_BLANK, 77) },
	{ .name = "pca85176", XXX76(8), RELATIVE(EMU_RESET_BLANK, 110), .other_frame_hz = 77 },
	{ .name = "pca85276", XXX76(8), PRIMARY(EMU_NO_RESET_ANY_WAKES, 4800),
	  EXTERNAL(960, 6720) },
	{ .name = "pca85276-late", XXX76(4), PRIMARY(EMU_NO_RESET_ANY_WAKES, 4800),
	  EXTERNAL(960, 6720) },

	{ .name = "pcf8534a", XXX34, RELATIVE(EMU_RESET_BLANK, 64) },
	{ .name = "pca8534a", XXX34, RELATIVE(EMU_RESET_BLANK, 64) },
	{ .name = "pcf85134", XXX34, RELATIVE(EMU_RESET_BLANK, 82) },
	{ .name = "pca85134", XXX34, RELATIVE(EMU_RESET_BLANK, 82) },

	{ .name = "pcf8533", XXX33, RELATIVE(EMU_RESET_BLANK, 64) },
	{ .name = "pca8533", XXX33, RELATIVE(EMU_RESET_BLANK, 64) },
	{ .name = "pcf85133", XXX33, RELATIVE(EMU_RESET_BLANK, 82), .other_frame_hz = 110 },
	{ .name = "pca85133", XXX33, RELATIVE(EMU_RESET_BLANK, 82), .other_frame_hz = 110 },
	{ .name = "pca85233", XXX33, RELATIVE(EMU_RESET_UNKNOWN, 150), .other_frame_hz = 220 },

	{ .name = "pcf8532", XXX32, RELATIVE(EMU_RESET_BLANK, 75) },
	{ .name = "pcf85132", XXX32, RELATIVE(EMU_RESET_BLANK, 75) },
	{ .name = "pca85132", XXX32, RELATIVE(EMU_RESET_BLANK, 75) },
	{ .name = "pca85232", XXX32, PRIMARY(EMU_RESET_BLANK, 3500), EXTERNAL(700, 5000) },

	{ .name = "bu9796", ROHM(20) },
	{ .name = "bu9792", ROHM(36), .relative = true },

	{ .name = "pcf8553", REGISTERS(4, 40) },
	{ .name = "pca8553", REGISTERS(4, 40), .relative = true, .fast_frames = true },
	{ .name = "pcf8551", REGISTERS(1, 36), .relative = true, .reset_disputed = true },
	{ .name = "pca8561", REGISTERS(4, 18), .relative = true, .fast_frames = true },

	{ .name = "ht1621", .family = &emu_holtek, .address = EMU_ON_PINS, .addresses = 1,
	  .outputs = 32, .subaddresses = 1 },
};

const struct emu_part *emu_part_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(emu_parts); i++)
		if (!strcmp(emu_parts[i].name, name))
			return &emu_parts[i];

	return NULL;
}

u8 emu_part_columns(const struct emu_part *part, const struct emu_settings *set)
{
	return set->wide_ram && part->columns ? part->columns : part->outputs;
}

u8 emu_part_subaddresses(const struct emu_part *part, const struct emu_settings *set)
{
	return part->a2_disputed && set->a2_pin ? 8 : part->subaddresses;
}

bool emu_part_has_reset(const struct emu_part *part, const struct emu_settings *set)
{
	if (part->reset == EMU_RESET_UNKNOWN)
		return set->assume_reset;

	return part->reset == EMU_RESET_BLANK || part->reset == EMU_RESET_MAYBE_ON;
}

/* The rate of the part's own oscillator */
u32 emu_part_clock_hz(const struct emu_part *part, const struct emu_settings *set)
{
	if (set->frame_hz && (part->rate_unknown || set->frame_hz == part->other_frame_hz))
		return CLOCKS_PER_FRAME * set->frame_hz;

	return part->clock_hz;
}

/* Whether two parts may share an address, by sections 6.3 and 6.5 of the note */
bool emu_parts_cascade(const struct emu_part *one, const struct emu_part *other)
{
	return one->family == other->family &&
	       (one->commands == EMU_CONTINUATION) == (other->commands == EMU_CONTINUATION) &&
	       one->negative_vlcd == other->negative_vlcd;
}
