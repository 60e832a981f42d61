// SPDX-License-Identifier: GPL-2.0
/* One chip: its bus interface, command decoder, RAM and outputs. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "emulator.h"

#define CONTINUE	BIT(7)
#define CONTROL_CO	BIT(7)
#define CONTROL_RS	BIT(6)

#define NIBBLE_LOW	BIT(0)
#define NIBBLE_HIGH	BIT(1)
#define NIBBLES_BOTH	(NIBBLE_LOW | NIBBLE_HIGH)

#define chip_violation(board, chip, kind, fmt, ...) \
	emu_violation(board, kind, "0x%02x: " fmt, (chip)->address, ##__VA_ARGS__)

static bool has_reset(const struct emu_part *part)
{
	return part->reset == EMU_RESET_BLANK || part->reset == EMU_RESET_MAYBE_ON;
}

static u32 draw(struct emu_board *board, u32 limit)
{
	return prandom_u32_state(&board->random) % limit;
}

void emu_chip_power_off(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	memset(s, 0, sizeof(*s));
	memset(s->undefined, 0xf, chip->part->outputs);
	s->undefined_regs = EMU_REG_ALL;
	s->backplanes = 4;
	s->prescaler = 3;
}

void emu_chip_power_on(struct emu_board *board, struct emu_chip *chip, u64 settle_ns)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;
	unsigned int i;

	emu_chip_power_off(chip);
	s->powered = true;
	s->powered_ns = ktime_get_ns();
	s->ready_ns = s->powered_ns + settle_ns;
	for (i = 0; i < part->outputs; i++)
		s->ram[i] = draw(board, 16);

	if (has_reset(part)) {
		s->undefined_regs = 0;
		s->enabled = part->reset == EMU_RESET_MAYBE_ON && board->set.reset_on;
		return;
	}

	s->deaf = true;
	s->enabled = draw(board, 2);
	s->half_bias = draw(board, 2);
	s->backplanes = 1 + draw(board, 4);
	s->input_bank = draw(board, 2);
	s->output_bank = draw(board, 2);
	s->alternate = draw(board, 2);
	s->blink = draw(board, 4);
	s->pointer = draw(board, part->outputs);
	s->counter = draw(board, part->subaddresses);
}

static void set_mode(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;
	bool enable = byte & BIT(3);

	if (enable != s->enabled || (enable && !s->mode_set))
		emu_log(board, "%s 0x%02x %u", enable ? "enable" : "disable", chip->address,
			chip->subaddress);

	s->enabled = enable;
	s->half_bias = byte & BIT(2);
	s->backplanes = (byte & 3) ?: 4;
	s->mode_set = true;
	s->undefined_regs &= ~EMU_REG_MODE;
}

static void load_pointer(struct emu_board *board, struct emu_chip *chip, u8 value, u8 nibbles)
{
	struct emu_state *s = &chip->state;

	if (s->in_run)
		s->nibbles = 0;
	s->nibbles |= nibbles;
	s->in_run = false;
	s->overflowed = false;
	s->wrapped = false;
	s->advance_due = false;

	if (value >= chip->part->outputs) {
		chip_violation(board, chip, EMU_POINTER_RANGE, "pointer %u with %u outputs", value,
			       chip->part->outputs);
		s->pointer = draw(board, chip->part->outputs);
		s->undefined_regs |= EMU_REG_POINTER;
		return;
	}

	s->pointer = value;
	if (s->nibbles == NIBBLES_BOTH)
		s->undefined_regs &= ~EMU_REG_POINTER;
}

/* Device-select, bank-select and blink-select differ between the framings only in bit 7. */
static bool select_command(struct emu_chip *chip, u8 code)
{
	struct emu_state *s = &chip->state;

	if (code >= 0x60 && code < 0x60 + chip->part->subaddresses) {
		s->counter = code - 0x60;
		s->counter_disputed = false;
		s->advance_due = false;
		s->undefined_regs &= ~EMU_REG_COUNTER;
	} else if ((code & 0x7c) == 0x78) {
		s->input_bank = code & BIT(1);
		s->output_bank = code & BIT(0);
		s->undefined_regs &= ~EMU_REG_BANK;
	} else if ((code & 0x78) == 0x70) {
		s->alternate = code & BIT(2);
		s->blink = code & 3;
		s->undefined_regs &= ~EMU_REG_BLINK;
	} else {
		return false;
	}

	return true;
}

static bool continuation_command(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	if (code < (chip->part->outputs > 32 ? 0x40 : 0x20))
		load_pointer(board, chip, code, NIBBLES_BOTH);
	else if ((code & 0x60) == 0x40)
		set_mode(board, chip, code);
	else
		return select_command(chip, code);

	return true;
}

static bool control_command(struct emu_board *board, struct emu_chip *chip, u8 code)
{
	bool nibbles = chip->part->commands == EMU_CONTROL_NIBBLES;
	struct emu_state *s = &chip->state;

	if (!nibbles && code < 0x80)
		load_pointer(board, chip, code, NIBBLES_BOTH);
	else if ((code & 0xf0) == 0x00)
		load_pointer(board, chip, code << 4 | (s->pointer & 0x0f), NIBBLE_HIGH);
	else if ((code & 0xf0) == 0x40)
		load_pointer(board, chip, (s->pointer & 0xf0) | (code & 0x0f), NIBBLE_LOW);
	else if ((code & 0xf0) == 0xc0)
		set_mode(board, chip, code);
	else if (nibbles && (code & 0xf8) == 0xe8)
		s->prescaler = code & 7;
	else
		return code >= 0x80 && select_command(chip, code & 0x7f);

	return true;
}

static void decode(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	bool known;

	if (chip->part->commands == EMU_CONTINUATION)
		known = continuation_command(board, chip, byte & ~CONTINUE);
	else
		known = control_command(board, chip, byte);

	if (chip->part->relative && (byte & 0x70) == 0x50 &&
	    (chip->part->commands == EMU_CONTINUATION || !known))
		chip_violation(board, chip, EMU_MODE_BIT4, "mode-set 0x%02x has bit 4 set", byte);
	else if (!known)
		chip_violation(board, chip, EMU_UNKNOWN_OPCODE, "the %s has no command 0x%02x",
			       chip->part->name, byte);
}

static bool banked(const struct emu_state *s)
{
	return s->backplanes <= 2;
}

/* Returns whether it is undefined where the byte goes. */
static bool check_data(struct emu_board *board, struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;
	u8 undefined = s->undefined_regs & ~EMU_REG_BLINK;

	if (!banked(s))
		undefined &= ~EMU_REG_BANK;

	if (undefined & EMU_REG_MODE)
		chip_violation(board, chip, EMU_DATA_BEFORE_MODE, "data before any mode-set");
	else if (undefined & (EMU_REG_COUNTER | EMU_REG_BANK))
		chip_violation(board, chip, EMU_UNDEFINED_REGISTER, "data before any %s-select",
			       undefined & EMU_REG_COUNTER ? "device" : "bank");

	if (s->nibbles != NIBBLES_BOTH)
		chip_violation(board, chip, EMU_NO_POINTER,
			       "data without a whole pointer load in its message");

	if (s->overflowed && (!chip->part->runs_on || s->wrapped))
		chip_violation(board, chip, EMU_RUN_ON, "data goes on after the last output%s",
			       s->wrapped ? " of the top subaddress" : "");
	else if (s->overflowed)
		s->counter_disputed = false;
	else if (s->counter_disputed)
		chip_violation(board, chip, EMU_NO_SELECT,
			       "no device-select since a last output was written");

	return undefined;
}

/* Without the wrap, the counter comes to rest where no chip can be. */
static u8 next_subaddress(const struct emu_board *board, const struct emu_chip *chip)
{
	unsigned int next = chip->state.counter + 1;

	if (next == chip->part->subaddresses && board->set.wrap)
		return 0;

	return min_t(unsigned int, next, chip->part->subaddresses);
}

static void overflow(struct emu_board *board, struct emu_chip *chip, bool spilled)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;
	bool certain = part->runs_on && spilled;

	s->overflowed = true;
	s->wrapped = s->counter + 1 >= part->subaddresses;
	s->counter_disputed = !certain || s->wrapped;

	if (certain || board->set.advance)
		s->counter = next_subaddress(board, chip);
	else
		s->advance_due = part->runs_on;
}

static void store(struct emu_state *s, unsigned int output, unsigned int row, bool on,
		  bool undefined)
{
	s->ram[output] = (s->ram[output] & ~BIT(row)) | on << row;
	s->undefined[output] = (s->undefined[output] & ~BIT(row)) | undefined << row;
}

static bool data(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;
	unsigned int first_row = banked(s) && s->input_bank ? 2 : 0;
	unsigned int end = s->pointer + DIV_ROUND_UP(8, s->backplanes);
	bool takes_spill = part->runs_on || board->set.spill_store;
	bool spills = end > part->outputs;
	bool undefined, mine, next, ran_on;
	unsigned int i;

	undefined = check_data(board, chip);
	s->in_run = true;
	s->written = true;
	if (s->advance_due)
		s->counter = next_subaddress(board, chip);
	s->advance_due = false;

	mine = s->counter == chip->subaddress;
	next = next_subaddress(board, chip) == chip->subaddress;
	ran_on = s->overflowed && board->set.advance;

	for (i = 0; i < 8; i++) {
		unsigned int output = s->pointer + i / s->backplanes;
		unsigned int row = first_row + i % s->backplanes;
		bool on = byte & (0x80 >> i);

		if (output >= part->outputs) {
			if (next && takes_spill)
				store(s, output - part->outputs, row, on, undefined);
		} else if (mine && (takes_spill || !ran_on)) {
			store(s, output, row, on, undefined);
		}
	}

	s->pointer = end % part->outputs;
	if (end >= part->outputs)
		overflow(board, chip, spills);

	if (part->runs_on || !(spills || ran_on))
		return spills ? next : mine;
	if (board->set.spill_ack == EMU_SPILL_ACK_NEVER)
		return false;
	if (spills)
		return next || (mine && board->set.spill_ack == EMU_SPILL_ACK_ALWAYS);
	return mine;
}

static bool wakes(const struct emu_board *board, const struct emu_chip *chip,
		  const struct i2c_msg *msg)
{
	if (chip->part->reset == EMU_NO_RESET_ANY_WAKES || !board->set.zero_length)
		return true;

	return !msg->addr && !msg->len && !(msg->flags & I2C_M_RD);
}

/* A START and the address byte. Returns the acknowledge. */
bool emu_chip_start(struct emu_board *board, struct emu_chip *chip, const struct i2c_msg *msg)
{
	const struct emu_part *part = chip->part;
	struct emu_state *s = &chip->state;

	s->expect = EMU_NOT_ADDRESSED;
	s->nibbles = 0;
	s->overflowed = false;
	s->advance_due = false;
	if (!s->powered)
		return false;

	if (board->set.bus_hz > part->bus_max_hz)
		chip_violation(board, chip, EMU_BUS_SPEED, "the %s takes %u Hz at most", part->name,
			       part->bus_max_hz);

	if (s->ready_ns > s->powered_ns && ktime_get_ns() < s->ready_ns) {
		chip_violation(board, chip, EMU_TOO_EARLY, "traffic within 1 ms of power-on");
		if (has_reset(part))
			return false;
	}

	if (s->deaf) {
		s->waking |= wakes(board, chip, msg);
		return false;
	}

	if (msg->addr != chip->address || msg->flags & I2C_M_RD)
		return false;

	s->expect = part->commands == EMU_CONTINUATION ? EMU_COMMAND_WITH_C : EMU_CONTROL;
	return !chip->no_ack;
}

/* A byte after the address. Returns the acknowledge. */
bool emu_chip_byte(struct emu_board *board, struct emu_chip *chip, u8 byte)
{
	struct emu_state *s = &chip->state;
	bool ack = true;

	switch (s->expect) {
	case EMU_NOT_ADDRESSED:
		return false;
	case EMU_COMMAND_WITH_C:
		decode(board, chip, byte);
		if (!(byte & CONTINUE))
			s->expect = EMU_DATA;
		break;
	case EMU_CONTROL:
		if (byte & CONTROL_CO)
			s->expect = byte & CONTROL_RS ? EMU_ONE_DATA : EMU_ONE_COMMAND;
		else
			s->expect = byte & CONTROL_RS ? EMU_DATA : EMU_LAST_COMMAND;
		break;
	case EMU_ONE_COMMAND:
		decode(board, chip, byte);
		s->expect = EMU_CONTROL;
		break;
	case EMU_ONE_DATA:
		ack = data(board, chip, byte);
		s->expect = EMU_CONTROL;
		break;
	case EMU_EXTRA_COMMANDS:
		chip_violation(board, chip, EMU_SHARED_CONTROL,
			       "command 0x%02x has no control byte of its own", byte);
		fallthrough;
	case EMU_LAST_COMMAND:
		decode(board, chip, byte);
		s->expect = EMU_EXTRA_COMMANDS;
		break;
	case EMU_DATA:
		ack = data(board, chip, byte);
		break;
	}

	return ack && !chip->no_ack;
}

void emu_chip_stop(struct emu_chip *chip)
{
	struct emu_state *s = &chip->state;

	s->expect = EMU_NOT_ADDRESSED;
	if (s->waking)
		s->deaf = false;
}

/* A display that came up enabled is nobody's doing until the host uses it. */
bool emu_chip_driven(const struct emu_chip *chip)
{
	const struct emu_state *s = &chip->state;

	return s->enabled && (s->mode_set || s->written);
}

static unsigned int shown_row(const struct emu_state *s, bool other_bank)
{
	return banked(s) && s->output_bank != other_bank ? 2 : 0;
}

bool emu_chip_shows_undefined(const struct emu_chip *chip)
{
	const struct emu_state *s = &chip->state;
	u8 rows = BIT(s->backplanes) - 1;
	u8 mask = rows << shown_row(s, false);
	unsigned int i;

	if (!s->enabled)
		return false;
	if (s->undefined_regs & (EMU_REG_MODE | EMU_REG_BLINK))
		return true;
	if (banked(s) && s->undefined_regs & EMU_REG_BANK)
		return true;

	if (s->blink && s->alternate)
		mask |= rows << shown_row(s, true);
	for (i = 0; i < chip->part->outputs; i++)
		if (s->undefined[i] & mask)
			return true;

	return false;
}

static u32 clock_hz(const struct emu_board *board, const struct emu_chip *chip)
{
	if (!board->set.external_clock)
		return chip->part->clock_hz;

	return board->rails[EMU_CLOCK] ? board->set.clock_hz : 0;
}

u32 emu_chip_frame_mhz(const struct emu_board *board, const struct emu_chip *chip)
{
	static const u8 divisors[] = { 80, 74, 68, 64, 60, 56, 53, 64 };

	return div_u64(64000ULL * clock_hz(board, chip), 24 * divisors[chip->state.prescaler]);
}

/* Whether the blinker is in the second half of its period. It runs freely from power-on. */
bool emu_chip_blinked(const struct emu_board *board, const struct emu_chip *chip, u64 now_ns)
{
	const struct emu_state *s = &chip->state;
	u64 ticks;

	if (!s->blink)
		return false;

	ticks = mul_u64_u32_div(now_ns - s->powered_ns, clock_hz(board, chip), NSEC_PER_SEC);
	return div_u64(ticks, 384 << (s->blink - 1)) & 1;
}

void emu_chip_picture(const struct emu_board *board, const struct emu_chip *chip, bool blinked,
		      u8 *picture)
{
	const struct emu_state *s = &chip->state;
	unsigned int row = shown_row(s, blinked);
	u8 mask = BIT(s->backplanes) - 1;
	unsigned int i;

	if (!s->enabled || (board->set.supplies && !board->rails[EMU_VLCD]))
		mask = 0;
	if (blinked && !(banked(s) && s->alternate))
		mask = 0;

	for (i = 0; i < chip->part->outputs; i++)
		picture[i] = s->ram[i] >> row & mask;
}
