// SPDX-License-Identifier: GPL-2.0
/* The commands of the control file. */

#include <linux/bitmap.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/rtmutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "emulator.h"

#define MAX_WORDS	5
#define MAX_COUNT	(U32_MAX - 1)
/* The most that i2c-dev sends at once */
#define MAX_RIVAL_BYTES	8192
#define MAX_GAP_MS	60000
#define MAX_RECEIVE	64

/* A missing word is an optional one, and leaves @value as it is. */
static bool number(const char *word, u32 min, u32 max, u32 *value)
{
	return !word || (!kstrtou32(word, 0, value) && *value >= min && *value <= max);
}

static int do_clear(struct emu_board *board, char **args)
{
	memset(&board->count, 0, sizeof(board->count));
	emu_journal_clear(&board->log);
	emu_journal_clear(&board->violations);
	return 0;
}

/* A supply or clock that a driver has enabled stays on, since the kernel takes it to be on. */
void emu_control_reset(struct emu_board *board)
{
	unsigned int i;

	board->num_chips = 0;
	bitmap_zero(board->standing, EMU_VIOLATIONS);
	board->suspended = false;
	board->rst_low = false;
	board->send_result = 0;
	memset(&board->faults, 0, sizeof(board->faults));
	memset(&board->wire, 0, sizeof(board->wire));
	bitmap_zero(board->unanswered, EMU_ADDRESSES);
	board->dropped_lit = false;
	board->clock_may_lag = false;
	emu_settings_reset(&board->set);
	emu_pins_reset(board);
	for (i = 0; i < EMU_RAILS; i++)
		board->rails[i] &= EMU_BY_CONSUMER;
	for (i = 0; i < EMU_CLOCK; i++)
		emu_board_follow(board, i, board->follows[i]);
	prandom_seed_state(&board->random, 0);
	do_clear(board, NULL);
}

static int do_reset(struct emu_board *board, char **args)
{
	emu_control_reset(board);
	return 0;
}

static int do_seed(struct emu_board *board, char **args)
{
	u32 seed = 0;

	if (!number(args[0], 0, U32_MAX, &seed))
		return -EINVAL;

	prandom_seed_state(&board->random, seed);
	return 0;
}

static int do_set(struct emu_board *board, char **args)
{
	u32 value = 0;

	if (!number(args[1], 0, U32_MAX, &value) ||
	    emu_settings_change(&board->set, args[0], value))
		return -EINVAL;

	emu_pins_float(board);
	emu_board_settle(board);
	return 0;
}

static int do_add(struct emu_board *board, char **args)
{
	const struct emu_part *part = emu_part_find(args[0]);
	u32 address, subaddress = 0;

	if (!part)
		return -EINVAL;

	address = part->address;
	if (args[1] && !strcmp(args[1], "-"))
		args[1] = NULL;
	if (!number(args[1], 0, EMU_ON_PINS, &address) || !number(args[2], 0, 7, &subaddress) ||
	    (args[3] && strcmp(args[3], "no-ack")))
		return -EINVAL;

	return emu_board_add(board, part, address, subaddress, args[3]);
}

static int do_remove(struct emu_board *board, char **args)
{
	u32 address = 0, subaddress = 0;

	if (!number(args[0], 0, EMU_ON_PINS, &address) || !number(args[1], 0, 7, &subaddress))
		return -EINVAL;

	return emu_board_remove(board, address, subaddress);
}

static int do_send(struct emu_board *board, char **args)
{
	size_t digits = args[1] ? strlen(args[1]) : 0;
	struct i2c_msg msg = { .buf = (u8 *)args[1], .len = digits / 2 };
	struct emu_chip *chip;
	u32 address = 0;

	/* Decoded in place */
	if (!number(args[0], 0, 0x7f, &address) || digits != 2 * msg.len ||
	    hex2bin(msg.buf, args[1], msg.len))
		return -EINVAL;

	msg.addr = address;
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		if (chip->address == address && chip->no_ack)
			msg.flags = I2C_M_IGNORE_NAK;

	board->send_result = -emu_bus_transfer(board, &msg, 1);
	return 0;
}

static int do_receive(struct emu_board *board, char **args)
{
	u8 bytes[MAX_RECEIVE];
	struct i2c_msg msg = { .flags = I2C_M_RD, .buf = bytes };
	u32 address = 0, count = 0;

	if (!number(args[0], 0, 0x7f, &address) || !number(args[1], 1, MAX_RECEIVE, &count))
		return -EINVAL;

	msg.addr = address;
	msg.len = count;
	board->send_result = -emu_bus_transfer(board, &msg, 1);
	return 0;
}

static int do_start(struct emu_board *board, char **args)
{
	emu_wire_start(board);
	return 0;
}

static int do_byte(struct emu_board *board, char **args)
{
	u32 byte = 0;

	if (!number(args[0], 0, U8_MAX, &byte))
		return -EINVAL;

	if (board->wire.open) {
		emu_wire_byte(board, byte);
		board->send_result = -emu_wire_errno(board);
	} else {
		/* No chip listens without a START. */
		board->send_result = board->set.data_errno;
	}
	return 0;
}

static int do_stop(struct emu_board *board, char **args)
{
	emu_wire_stop(board);
	return 0;
}

static int switch_as(struct emu_board *board, char **args, u8 holder)
{
	int rail = match_string(emu_rail_names, EMU_RAILS, args[0]);
	u32 on = 0;

	if (rail < 0 || !number(args[1], 0, 1, &on))
		return -EINVAL;

	emu_board_switch(board, rail, holder, on);
	return 0;
}

static int do_switch(struct emu_board *board, char **args)
{
	return switch_as(board, args, EMU_BY_HAND);
}

static int do_hold(struct emu_board *board, char **args)
{
	return switch_as(board, args, EMU_BY_OTHER);
}

static int do_rst(struct emu_board *board, char **args)
{
	u32 level = 0;

	if (!number(args[0], 0, 1, &level))
		return -EINVAL;

	emu_board_rst(board, !level);
	return 0;
}

static int do_pin(struct emu_board *board, char **args)
{
	int pin = match_string(emu_pin_names, EMU_PINS, args[0]);
	u32 level = 0, ns = 0;

	if (pin < 0 || !number(args[1], 0, 1, &level) || !number(args[2], 0, U32_MAX, &ns))
		return -EINVAL;

	emu_pins_drive(board, pin, level);
	board->pins.now_ns += ns;
	return 0;
}

static int do_pins_to(struct emu_board *board, char **args)
{
	return strscpy(board->pins.device, args[0], sizeof(board->pins.device)) < 0 ? -EINVAL : 0;
}

static int do_stray(struct emu_board *board, char **args)
{
	return number(args[0], 1, MAX_COUNT, &board->faults.stray_in) ? 0 : -EINVAL;
}

static int do_suspend(struct emu_board *board, char **args)
{
	u32 suspended = 0;

	if (!number(args[0], 0, 1, &suspended))
		return -EINVAL;

	emu_board_suspend(board, suspended);
	return 0;
}

static int do_fail(struct emu_board *board, char **args)
{
	u32 position = 0, error = EIO, lands = 0, stays = 0;

	if (!number(args[0], 0, MAX_COUNT, &position) || !number(args[1], 1, MAX_ERRNO, &error) ||
	    !number(args[2], 0, 1, &lands) || !number(args[3], 0, 1, &stays))
		return -EINVAL;

	board->faults.fail_in = position + 1;
	board->faults.fail_errno = error;
	board->faults.fail_lands = lands;
	board->faults.fail_stays = stays;
	return 0;
}

static int do_fail_message(struct emu_board *board, char **args)
{
	static const char *const whens[] = {
		[EMU_BEFORE] = "before", [EMU_MIDDLE] = "middle", [EMU_AFTER] = "after",
	};
	int when = args[2] ? match_string(whens, ARRAY_SIZE(whens), args[2]) : EMU_BEFORE;
	u32 position = 0, error = EIO, stays = 0;

	if (!number(args[0], 0, MAX_COUNT, &position) || !number(args[1], 1, MAX_ERRNO, &error) ||
	    when < 0 || !number(args[3], 0, 1, &stays))
		return -EINVAL;

	board->faults.message_in = position + 1;
	board->faults.message_errno = error;
	board->faults.message_when = when;
	board->faults.message_stays = stays;
	return 0;
}

static int silence(struct emu_board *board, char **args, bool silent, bool unplugged)
{
	u32 address = 0, subaddress = EMU_EVERY_SUBADDRESS;

	if (!number(args[0], 0, EMU_ON_PINS, &address) || !number(args[1], 0, 7, &subaddress))
		return -EINVAL;

	return emu_board_silence(board, address, subaddress, silent, unplugged);
}

static int do_silence(struct emu_board *board, char **args)
{
	return silence(board, args, true, false);
}

static int do_unplug(struct emu_board *board, char **args)
{
	return silence(board, args, true, true);
}

static int do_revive(struct emu_board *board, char **args)
{
	return silence(board, args, false, false);
}

static int do_rival(struct emu_board *board, char **args)
{
	board->faults.rival_gap_ms = 10;
	if (!number(args[0], 0, MAX_RIVAL_BYTES, &board->faults.rival_bytes) ||
	    !number(args[1], 1, MAX_GAP_MS, &board->faults.rival_gap_ms))
		return -EINVAL;

	return 0;
}

static int do_down(struct emu_board *board, char **args)
{
	board->faults.down_errno = EIO;
	return number(args[0], 1, MAX_ERRNO, &board->faults.down_errno) ? 0 : -EINVAL;
}

static int do_up(struct emu_board *board, char **args)
{
	board->faults.down_errno = 0;
	board->faults.fail_in = 0;
	board->faults.message_in = 0;
	return 0;
}

static int do_cut(struct emu_board *board, char **args)
{
	board->faults.cut_in = 0;
	if (!number(args[0], 0, MAX_COUNT, &board->faults.cut_in))
		return -EINVAL;

	if (!board->faults.cut_in)
		emu_board_cut(board, true);
	return 0;
}

static int do_restore(struct emu_board *board, char **args)
{
	board->faults.cut_in = 0;
	emu_board_cut(board, false);
	return 0;
}

static int do_brownout(struct emu_board *board, char **args)
{
	board->faults.brownout_in = 0;
	if (!number(args[0], 0, MAX_COUNT, &board->faults.brownout_in))
		return -EINVAL;

	if (!board->faults.brownout_in)
		emu_board_brownout(board);
	return 0;
}

static int do_mend(struct emu_board *board, char **args)
{
	struct emu_chip *chip;

	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		emu_board_silence(board, chip->address, chip->subaddress, false, false);
	board->faults.rival_bytes = 0;
	board->faults.brownout_in = 0;
	board->faults.stray_in = 0;
	do_up(board, args);
	return do_restore(board, args);
}

static const struct command {
	const char *name;
	unsigned int min_args, max_args;
	int (*run)(struct emu_board *board, char **args);
} commands[] = {
	{ "reset", 0, 0, do_reset },
	{ "clear", 0, 0, do_clear },
	{ "seed", 1, 1, do_seed },
	{ "set", 2, 2, do_set },
	{ "add", 1, 4, do_add },
	{ "remove", 1, 2, do_remove },
	{ "send", 1, 2, do_send },
	{ "receive", 2, 2, do_receive },
	{ "start", 0, 0, do_start },
	{ "byte", 1, 1, do_byte },
	{ "stop", 0, 0, do_stop },
	{ "switch", 2, 2, do_switch },
	{ "hold", 2, 2, do_hold },
	{ "rst", 1, 1, do_rst },
	{ "pin", 2, 3, do_pin },
	{ "pins-to", 1, 1, do_pins_to },
	{ "stray", 1, 1, do_stray },
	{ "suspend", 1, 1, do_suspend },
	{ "fail", 1, 4, do_fail },
	{ "fail-message", 1, 4, do_fail_message },
	{ "silence", 1, 2, do_silence },
	{ "unplug", 1, 2, do_unplug },
	{ "revive", 1, 2, do_revive },
	{ "rival", 1, 2, do_rival },
	{ "down", 0, 1, do_down },
	{ "up", 0, 0, do_up },
	{ "cut", 0, 1, do_cut },
	{ "restore", 0, 0, do_restore },
	{ "brownout", 0, 1, do_brownout },
	{ "mend", 0, 0, do_mend },
};

int emu_control_line(struct emu_board *board, char *line)
{
	char *words[MAX_WORDS] = { };
	const struct command *command;
	unsigned int count = 0;
	char *word;

	while ((word = strsep(&line, " \t"))) {
		if (!*word)
			continue;
		if (count == MAX_WORDS)
			return -EINVAL;
		words[count++] = word;
	}
	if (!count)
		return 0;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++)
		if (!strcmp(command->name, words[0]) && count > command->min_args &&
		    count - 1 <= command->max_args)
			return command->run(board, words + 1);

	return -EINVAL;
}

static int run_script(struct emu_board *board, char *script)
{
	char *line;
	int ret = 0;

	while (!ret && (line = strsep(&script, "\n;")))
		ret = emu_control_line(board, line);

	return ret;
}

static int rehearse(struct emu *emu, char *script)
{
	mutex_lock(&emu->lock);
	memcpy(&emu->rehearsal, &emu->board,
	       (void *)emu_chips_end(&emu->board) - (void *)&emu->board);
	mutex_unlock(&emu->lock);

	emu->rehearsal.log.text = NULL;
	emu->rehearsal.violations.text = NULL;
	return run_script(&emu->rehearsal, script);
}

static int perform(struct emu *emu, char *script)
{
	int ret;

	emu_supplies_release(emu, &emu->rehearsal);

	/* Not i2c_lock_bus(), which the adapter would take for a transfer. */
	rt_mutex_lock(&emu->adapter.bus_lock);
	mutex_lock(&emu->lock);
	ret = run_script(&emu->board, script);
	emu_adapter_update(emu);
	emu_rival_update(emu);
	mutex_unlock(&emu->lock);
	rt_mutex_unlock(&emu->adapter.bus_lock);

	emu_supplies_hold(emu, &emu->rehearsal);
	emu_gpio_offer(emu, &emu->rehearsal);

	return ret;
}

/*
 * Runs all of a script or none. It is tried on a copy of the board first, so
 * a command that fails need not undo anything.
 */
int emu_control(struct emu *emu, const char *script)
{
	size_t size = strlen(script) + 1;
	char *copy;
	int ret;

	copy = kvmalloc(size, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	mutex_lock(&emu->control_lock);
	ret = rehearse(emu, memcpy(copy, script, size));
	if (!ret)
		ret = perform(emu, memcpy(copy, script, size));
	mutex_unlock(&emu->control_lock);
	kvfree(copy);

	return ret;
}
