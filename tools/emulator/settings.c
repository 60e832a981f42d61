// SPDX-License-Identifier: GPL-2.0
/* The settings' names, ranges and defaults. */

#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include "emulator.h"

struct setting {
	const char *name;
	size_t offset;
	u32 min, max, initial;
};

#define SETTING(field, ...) \
	{ __stringify(field), offsetof(struct emu_settings, field), __VA_ARGS__ }

static const struct setting settings[] = {
	SETTING(adapter, 0, EMU_ADAPTER_SMBUS_BYTE, EMU_ADAPTER_I2C),
	SETTING(mangling, 0, 1, 1),
	SETTING(zero_length, 0, 1, 1),
	SETTING(max_write_len, 0, U16_MAX, 0),
	SETTING(max_read_len, 0, U16_MAX, 0),
	SETTING(max_messages, 0, U16_MAX, 0),
	SETTING(address_errno, 1, MAX_ERRNO, ENXIO),
	SETTING(data_errno, 1, MAX_ERRNO, EIO),
	SETTING(bus_hz, 0, 5000000, 0),
	SETTING(hidden_write_len, 0, U16_MAX, 0),
	SETTING(quick_byte, 0, 1, 0),
	SETTING(nak_ends, 0, 1, 0),
	SETTING(data_nak_unseen, 0, 1, 0),
	SETTING(failure_ms, 0, 60000, 0),
	SETTING(zero_errno, 0, MAX_ERRNO, 0),
	SETTING(supplies, 0, 1, 0),
	SETTING(external_clock, 0, 1, 0),
	SETTING(clock_hz, 0, 1000000, 3072),
	SETTING(clock_master, 0, 0x7f, 0),
	SETTING(frame_hz, 0, 1000, 0),
	SETTING(switch_errno, 0, MAX_ERRNO, 0),
	SETTING(off_errno, 0, MAX_ERRNO, 0),
	SETTING(reset_pin, 0, 0x7f, 0),
	SETTING(line_us, 0, 100000, 0),
	SETTING(undriven_levels, 0, BIT(EMU_PINS) - 1, BIT(EMU_PINS) - 1),
	SETTING(claim_glitch, 0, 1, 0),
	SETTING(wr_pulse_ns, 0, 1000000, 3340),
	SETTING(guarded_inputs, 0, 1, 0),
	SETTING(wide_ram, 0, 1, 1),
	SETTING(refuse_last, 0, 1, 1),
	SETTING(advance, 0, 1, 1),
	SETTING(wrap, 0, 1, 1),
	SETTING(spill_store, 0, 1, 0),
	SETTING(spill_ack, 0, EMU_SPILL_ACK_ALWAYS, EMU_SPILL_ACK_NEXT),
	SETTING(reset_on, 0, 1, 1),
	SETTING(far_pointer, 0, EMU_FAR_LAST, EMU_FAR_UNDEFINED),
	SETTING(a2_pin, 0, 1, 0),
	SETTING(assume_reset, 0, 1, 0),
	SETTING(strict_wake, 0, 1, 0),
	SETTING(lit_power_off, 0, 1, 1),
	SETTING(slow_slaves, 0, 1, 0),
	SETTING(power_on_reset, 0, 1, 1),
	SETTING(first_nak, 0, 1, 0),
	SETTING(short_pointer, 0, 1, 0),
	SETTING(pointer_wraps, 0, 1, 1),
	SETTING(soft_reset, 0, 1, 1),
	SETTING(unused_bits, 0, EMU_UNUSED_STORED, EMU_UNUSED_ZEROS),
	SETTING(history, 0, 1, 0),
};

static u32 *setting_value(struct emu_settings *set, const struct setting *setting)
{
	return (void *)set + setting->offset;
}

void emu_settings_reset(struct emu_settings *set)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(settings); i++)
		*setting_value(set, &settings[i]) = settings[i].initial;
}

int emu_settings_change(struct emu_settings *set, const char *name, u32 value)
{
	const struct setting *setting;

	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		if (!strcmp(setting->name, name) && value >= setting->min &&
		    value <= setting->max) {
			*setting_value(set, setting) = value;
			return 0;
		}
	}

	return -EINVAL;
}
