// SPDX-License-Identifier: GPL-2.0
/* The commands of the control file. */

#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/rtmutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "emulator.h"

#define MAX_WORDS	5
#define MAX_COUNT	(U32_MAX - 1)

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
	SETTING(max_messages, 0, U16_MAX, 0),
	SETTING(address_errno, 1, MAX_ERRNO, ENXIO),
	SETTING(data_errno, 1, MAX_ERRNO, EIO),
	SETTING(bus_hz, 0, 5000000, 0),
	SETTING(supplies, 0, 1, 0),
	SETTING(external_clock, 0, 1, 0),
	SETTING(clock_hz, 0, 1000000, 3072),
	SETTING(clock_master, 0, 0x7f, 0),
	SETTING(switch_errno, 0, MAX_ERRNO, 0),
	SETTING(advance, 0, 1, 1),
	SETTING(wrap, 0, 1, 1),
	SETTING(spill_store, 0, 1, 0),
	SETTING(spill_ack, 0, EMU_SPILL_ACK_ALWAYS, EMU_SPILL_ACK_NEXT),
	SETTING(reset_on, 0, 1, 1),
	SETTING(history, 0, 1, 0),
};

static u32 *setting_value(struct emu_board *board, const struct setting *setting)
{
	return (void *)&board->set + setting->offset;
}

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

/* What a driver holds on stays on: that is the regulator and clock cores' to change. */
void emu_control_reset(struct emu_board *board)
{
	unsigned int i;

	board->num_chips = 0;
	board->standing = 0;
	board->suspended = false;
	board->send_result = 0;
	memset(&board->faults, 0, sizeof(board->faults));
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		*setting_value(board, &settings[i]) = settings[i].initial;
	for (i = 0; i < EMU_RAILS; i++)
		board->rails[i] &= ~EMU_BY_HAND;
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
	const struct setting *setting;

	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		if (strcmp(setting->name, args[0]))
			continue;
		if (!number(args[1], setting->min, setting->max, setting_value(board, setting)))
			break;
		emu_board_settle(board);
		return 0;
	}

	return -EINVAL;
}

static int do_add(struct emu_board *board, char **args)
{
	const struct emu_part *part = emu_part_find(args[0]);
	u32 address, subaddress = 0;

	if (!part)
		return -EINVAL;

	address = part->address;
	if (!number(args[1], 0, 0x7f, &address) || !number(args[2], 0, 7, &subaddress) ||
	    (args[3] && strcmp(args[3], "no-ack")))
		return -EINVAL;

	return emu_board_add(board, part, address, subaddress, args[3]);
}

static int do_remove(struct emu_board *board, char **args)
{
	u32 address = 0, subaddress = 0;

	if (!number(args[0], 0, 0x7f, &address) || !number(args[1], 0, 7, &subaddress))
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

static int do_switch(struct emu_board *board, char **args)
{
	int rail = match_string(emu_rail_names, EMU_RAILS, args[0]);
	u32 on = 0;

	if (rail < 0 || !number(args[1], 0, 1, &on))
		return -EINVAL;

	emu_board_switch(board, rail, EMU_BY_HAND, on);
	return 0;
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

static int do_down(struct emu_board *board, char **args)
{
	board->faults.down_errno = EIO;
	return number(args[0], 1, MAX_ERRNO, &board->faults.down_errno) ? 0 : -EINVAL;
}

static int do_up(struct emu_board *board, char **args)
{
	board->faults.down_errno = 0;
	board->faults.fail_in = 0;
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
	board->faults.brownout_in = 0;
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
	{ "switch", 2, 2, do_switch },
	{ "suspend", 1, 1, do_suspend },
	{ "fail", 1, 4, do_fail },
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

	/* Not i2c_lock_bus(), which the adapter would take for a transfer. */
	rt_mutex_lock(&emu->adapter.bus_lock);
	mutex_lock(&emu->lock);

	memcpy(&emu->rehearsal, &emu->board,
	       (void *)emu_chips_end(&emu->board) - (void *)&emu->board);
	emu->rehearsal.log.text = NULL;
	emu->rehearsal.violations.text = NULL;
	ret = run_script(&emu->rehearsal, memcpy(copy, script, size));
	if (!ret) {
		ret = run_script(&emu->board, memcpy(copy, script, size));
		emu_adapter_update(emu);
	}

	mutex_unlock(&emu->lock);
	rt_mutex_unlock(&emu->adapter.bus_lock);
	kvfree(copy);

	return ret;
}
