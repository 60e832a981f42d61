// SPDX-License-Identifier: GPL-2.0
/* The files. Each can stay open: a read at offset 0 gives the present state, in one call. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "emulator.h"

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *script;
	int ret;

	if (count > SZ_64K)
		return -EINVAL;

	script = memdup_user_nul(buf, count);
	if (IS_ERR(script))
		return PTR_ERR(script);

	ret = strlen(script) == count ? emu_control(file->private_data, script) : -EINVAL;
	kfree(script);

	return ret ?: count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void show_outputs(struct seq_file *m, const struct emu_chip *chip, const char *name,
			 const u8 *values)
{
	char text[EMU_MAX_OUTPUTS + 1];

	emu_nibbles(text, values, chip->part->outputs);
	seq_printf(m, " %s=%s", name, text);
}

static void show_chip(struct seq_file *m, const struct emu_board *board,
		      const struct emu_chip *chip, u64 now_ns)
{
	const struct emu_state *s = &chip->state;
	u8 lit[EMU_MAX_OUTPUTS];

	seq_printf(m, "part=%s address=0x%02x subaddress=%u powered=%d deaf=%d", chip->part->name,
		   chip->address, chip->subaddress, s->powered, s->deaf);
	seq_printf(m, " enabled=%d backplanes=%u bias=%d input_bank=%d output_bank=%d", s->enabled,
		   s->backplanes, s->half_bias ? 2 : 3, s->input_bank, s->output_bank);
	seq_printf(m, " blink=%u alternate=%d prescaler=%u frame_mhz=%u pointer=%u counter=%u",
		   s->blink, s->alternate, s->prescaler, emu_chip_frame_mhz(board, chip),
		   s->pointer, s->counter);
	seq_printf(m, " undefined_registers=0x%02x shows_undefined=%d", s->undefined_regs,
		   emu_chip_shows_undefined(chip));

	emu_chip_picture(board, chip, emu_chip_blinked(board, chip, now_ns), lit);
	show_outputs(m, chip, "ram", s->ram);
	show_outputs(m, chip, "undefined", s->undefined);
	show_outputs(m, chip, "steady", chip->steady);
	show_outputs(m, chip, "lit", lit);
	seq_printf(m, " columns=%u silent=%d", emu_part_columns(chip->part, &board->set),
		   chip->silent);
	seq_printf(m, " frame_inversion=%d drive_percent=%u boost=%d clock_out=%d",
		   s->frame_inversion, s->drive_percent, s->boost, s->clock_out);
	seq_printf(m, " oscillator=%d tone=%d irq=%d test_mode=%d\n", s->system_on && !s->stopped,
		   s->tone, s->irq, s->test_mode);
}

static int state_show(struct seq_file *m, void *unused)
{
	struct emu *emu = m->private;
	struct emu_board *board = &emu->board;
	const struct emu_counters *count = &board->count;
	const struct emu_faults *faults = &board->faults;
	struct emu_chip *chip;
	u64 now_ns;

	mutex_lock(&emu->lock);
	now_ns = ktime_get_ns();
	emu_board_check_supplies(board, false);

	seq_printf(m, "time_ns=%llu bus=%d bytes=%llu messages=%llu transfers=%llu errors=%llu",
		   now_ns, emu->adapter.nr, count->bytes, count->messages, count->transfers,
		   count->errors);
	seq_printf(m, " faults=%llu violations=%llu vdd=%d vlcd=%d clock=%d", count->faults,
		   count->violations, !!board->rails[EMU_VDD], !!board->rails[EMU_VLCD],
		   !!board->rails[EMU_CLOCK]);
	seq_printf(m, " down=%d cut=%d armed=%d send_result=%d refused=%llu busy=%d clears=%u",
		   !!faults->down_errno, faults->cut,
		   faults->fail_in || faults->message_in || faults->cut_in || faults->brownout_in ||
		   faults->stray_in,
		   board->send_result, count->refused, board->wire.busy, board->log.clears);
	seq_printf(m, " clocks=%llu levels=%u driven=%u\n", count->clocks, board->pins.levels,
		   board->pins.driven);
	for (chip = board->chips; chip < emu_chips_end(board); chip++)
		show_chip(m, board, chip, now_ns);
	mutex_unlock(&emu->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static ssize_t journal_read(struct emu *emu, const struct emu_journal *journal, char __user *buf,
			    size_t count, loff_t *pos)
{
	ssize_t ret;

	mutex_lock(&emu->lock);
	emu_board_check_supplies(&emu->board, false);
	ret = simple_read_from_buffer(buf, count, pos, journal->text, journal->len);
	mutex_unlock(&emu->lock);

	return ret;
}

static ssize_t log_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct emu *emu = file->private_data;

	return journal_read(emu, &emu->board.log, buf, count, pos);
}

static const struct file_operations log_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = log_read,
	.llseek = default_llseek,
};

static ssize_t violations_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct emu *emu = file->private_data;

	return journal_read(emu, &emu->board.violations, buf, count, pos);
}

static const struct file_operations violations_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = violations_read,
	.llseek = default_llseek,
};

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

int emu_debugfs_register(struct emu *emu)
{
	struct dentry *dir = debugfs_create_dir("lcd-emulator", NULL);

	/* Unlike a driver, the emulator is of no use without its files. */
	if (IS_ERR(dir))
		return dev_err_probe(emu->dev, PTR_ERR(dir), "no directory in debugfs\n");

	debugfs_create_file("control", 0200, dir, emu, &control_fops);
	debugfs_create_file("state", 0444, dir, emu, &state_fops);
	debugfs_create_file("log", 0444, dir, emu, &log_fops);
	debugfs_create_file("violations", 0444, dir, emu, &violations_fops);

	return devm_add_action_or_reset(emu->dev, remove_files, dir);
}
