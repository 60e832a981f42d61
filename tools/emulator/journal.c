// SPDX-License-Identifier: GPL-2.0
/* The log and the list of violations. Writing to them allocates nothing. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/stdarg.h>

#include "emulator.h"

/* Kept free for the line that says so when a journal is full */
#define RESERVE		64
/* The most that %ph prints at once */
#define HEX_CHUNK	64U

static const char *const violation_names[] = {
	[EMU_UNDEFINED_SHOWN] = "undefined-shown",
	[EMU_DATA_BEFORE_MODE] = "data-before-mode",
	[EMU_UNDEFINED_REGISTER] = "undefined-register",
	[EMU_UNKNOWN_OPCODE] = "unknown-opcode",
	[EMU_POINTER_RANGE] = "pointer-range",
	[EMU_NO_POINTER] = "no-pointer",
	[EMU_NO_SELECT] = "no-select",
	[EMU_RUN_ON] = "run-on",
	[EMU_SHARED_CONTROL] = "shared-control",
	[EMU_MODE_BIT4] = "mode-bit4",
	[EMU_GENERAL_CALL] = "general-call",
	[EMU_TOO_EARLY] = "too-early",
	[EMU_CLOCK_STOPPED] = "clock-stopped",
	[EMU_SUPPLY_DROPPED] = "supply-dropped",
	[EMU_NO_CLOCK] = "no-clock",
	[EMU_CLOCK_RATE] = "clock-rate",
	[EMU_CLOCK_UNPOWERED] = "clock-unpowered",
	[EMU_LONE_SUPPLY] = "lone-supply",
	[EMU_CLOCK_MASTER] = "clock-master",
	[EMU_ADAPTER_LIMIT] = "adapter-limit",
	[EMU_BUS_SPEED] = "bus-speed",
	[EMU_SUSPENDED] = "suspended",
	[EMU_SINGLE_DATA] = "single-data",
	[EMU_UNKNOWN_PRESCALER] = "unknown-prescaler",
	[EMU_BAD_CASCADE] = "bad-cascade",
	[EMU_NOT_RESET] = "not-reset",
	[EMU_RESET_PULSE] = "reset-pulse",
	[EMU_RESERVED_BITS] = "reserved-bits",
	[EMU_EARLY_ENABLE] = "early-enable",
	[EMU_SUPPLY_ORDER] = "supply-order",
	[EMU_SETUP_TIME] = "setup-time",
	[EMU_HOLD_TIME] = "hold-time",
	[EMU_SHORT_FRAME] = "short-frame",
	[EMU_TEST_MODE] = "test-mode",
	[EMU_INPUT_UNPOWERED] = "input-unpowered",
};

/* One hexadecimal digit for each value, and a terminator. */
void emu_nibbles(char *text, const u8 *values, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		text[i] = hex_asc_lo(values[i]);
	text[count] = '\0';
}

void emu_journal_clear(struct emu_journal *journal)
{
	journal->len = 0;
	journal->full = false;
	journal->clears++;
}

void emu_journal_add(struct emu_journal *journal, const char *fmt, ...)
{
	va_list args;
	size_t room;
	int len;

	if (!journal->text || journal->full)
		return;

	room = journal->size - RESERVE - journal->len;
	va_start(args, fmt);
	len = vsnprintf(journal->text + journal->len, room, fmt, args);
	va_end(args);
	if (len < room) {
		journal->len += len;
		return;
	}

	journal->full = true;
	journal->len = journal->line + scnprintf(journal->text + journal->line, RESERVE,
						 "%llu overflow\n", ktime_get_ns());
}

void emu_journal_begin(struct emu_journal *journal)
{
	journal->line = journal->len;
	emu_journal_add(journal, "%llu ", ktime_get_ns());
}

void emu_journal_end(struct emu_journal *journal)
{
	emu_journal_add(journal, "\n");
}

void emu_log(struct emu_board *board, const char *fmt, ...)
{
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	emu_journal_begin(&board->log);
	emu_journal_add(&board->log, "%pV\n", &text);
	va_end(args);
}

void emu_log_message(struct emu_board *board, const struct i2c_msg *msg, int result,
		     unsigned int clocked, bool changed)
{
	bool read = msg->flags & I2C_M_RD;
	unsigned int i;

	emu_journal_begin(&board->log);
	emu_journal_add(&board->log, "%s 0x%02x %d %u %d ", read ? "read" : "write", msg->addr,
			-result, clocked, changed);
	for (i = 0; !(read && result) && i < msg->len; i += HEX_CHUNK)
		emu_journal_add(&board->log, "%*phN", (int)min(msg->len - i, HEX_CHUNK),
				msg->buf + i);
	emu_journal_end(&board->log);
}

/* Each chip of a cascade objects to each bad byte, so a message gets one record of a kind. */
void emu_violation(struct emu_board *board, enum emu_violation kind, const char *fmt, ...)
{
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	if (board->wire.open && __test_and_set_bit(kind, board->reported))
		return;
	if (board->pins.in_edge && __test_and_set_bit(kind, board->pins.reported))
		return;

	board->count.violations++;
	va_start(args, fmt);
	emu_journal_begin(&board->violations);
	emu_journal_add(&board->violations, "%s %pV\n", violation_names[kind], &text);
	emu_log(board, "violation %s %pV", violation_names[kind], &text);
	va_end(args);
}

void emu_chip_violation(struct emu_board *board, const struct emu_chip *chip,
			enum emu_violation kind, const char *fmt, ...)
{
	va_list args;
	struct va_format text = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	emu_violation(board, kind, "0x%02x: %pV", chip->address, &text);
	va_end(args);
}
