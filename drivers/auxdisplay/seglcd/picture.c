// SPDX-License-Identifier: GPL-2.0
/* What is wanted on the glass. Its lock is a mutex, so no text is laid out with interrupts off. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "compose.h"
#include "line.h"
#include "picture.h"
#include "text.h"

/* For chips that cannot blink by themselves */
#define DEFAULT_BLINK_MS	1000

/* When the line's timeout or the display's runs out, or KTIME_MAX if neither is on */
static ktime_t line_deadline(const struct seglcd_picture *picture, const struct seglcd_line *line)
{
	return min(seglcd_timeout_end(&line->timeout), seglcd_timeout_end(&picture->timeout));
}

/*
 * Until the unlock, no frame is made and nobody else writes. Timeouts that have run out draw their
 * dashes here, so that no write can come first and bring a dead reading back.
 */
void seglcd_picture_lock(struct seglcd_picture *picture)
{
	mutex_lock(&picture->lock);
	picture->now = ktime_get_boottime();

	for (unsigned int i = 0; i < picture->glass->num_lines; i++) {
		if (!ktime_before(picture->now, line_deadline(picture, &picture->lines[i])))
			seglcd_line_expire(&picture->lines[i]);
	}
}

void seglcd_picture_unlock(struct seglcd_picture *picture)
{
	mutex_unlock(&picture->lock);
}

void seglcd_set_message(struct seglcd_picture *picture, struct seglcd_line *line, const char *buf,
			size_t count)
{
	seglcd_line_set_message(line, picture->now, picture->settings.value[SEGLCD_INPUT_BANKS],
				buf, count);
	picture->timeout.written = picture->now;
}

/*
 * Call this after a write to @line. After a pause it begins a visible phase, so that the write is
 * seen at once. Frequent writes do not, or nothing on the glass would ever go dark.
 */
void seglcd_touch_line(struct seglcd_picture *picture, const struct seglcd_line *line)
{
	unsigned int period_ms = picture->settings.value[SEGLCD_BLINK_PERIOD_MS];

	if (!line->blink_restart || !seglcd_line_has_field(line))
		return;

	if (!ktime_before(picture->now, ktime_add_ms(picture->touched, period_ms)))
		picture->drawing.blink_start = picture->now;

	picture->touched = picture->now;
}

/* Set an icon in each of @planes. Any context will do. */
void seglcd_set_icon(struct seglcd_picture *picture, unsigned int index, unsigned long planes,
		     unsigned int level)
{
	unsigned int plane;

	for_each_set_bit(plane, &planes, SEGLCD_PLANES) {
		unsigned int slot = index * SEGLCD_PLANES + plane;

		WRITE_ONCE(picture->icon_levels[slot], level);
		/* Whoever sees the bit must see the level. */
		smp_mb__before_atomic();
		set_bit(slot, picture->icons_pending);
	}
}

bool seglcd_icon_blinks(struct seglcd_picture *picture, unsigned int index)
{
	return READ_ONCE(picture->icon_levels[index * SEGLCD_PLANES + SEGLCD_BLINK_PLANE]);
}

/* Draw what has been written to icons and lines. Returns true if text was laid out. */
static bool draw_writes(struct seglcd_picture *picture)
{
	const struct seglcd_glass *glass = picture->glass;
	bool laid_out = false;
	unsigned int slot;

	for_each_set_bit(slot, picture->icons_pending, glass->num_icons * SEGLCD_PLANES) {
		/* This is a barrier, and pairs with the one in seglcd_set_icon(). */
		if (test_and_clear_bit(slot, picture->icons_pending))
			seglcd_draw_icon(picture->drawing.planes[slot % SEGLCD_PLANES],
					 &glass->icons[slot / SEGLCD_PLANES],
					 READ_ONCE(picture->icon_levels[slot]));
	}

	for (unsigned int i = 0; i < glass->num_lines; i++)
		laid_out |= seglcd_line_draw(&picture->lines[i], picture->now);

	return laid_out;
}

/* Read the input bank, or with both of them the output bank. */
void seglcd_read_ram(struct seglcd_picture *picture, u8 *buf, size_t offset, size_t count)
{
	const unsigned int *set = picture->settings.value;
	unsigned int bank;

	seglcd_picture_lock(picture);
	draw_writes(picture);

	if (set[SEGLCD_INPUT_BANKS] == SEGLCD_BOTH_BANKS)
		bank = set[SEGLCD_OUTPUT_BANK];
	else
		bank = __ffs(set[SEGLCD_INPUT_BANKS]);
	memcpy(buf, picture->drawing.planes[bank] + offset, count);

	seglcd_picture_unlock(picture);
}

void seglcd_write_ram(struct seglcd_picture *picture, const u8 *buf, size_t offset, size_t count)
{
	u8 mask = GENMASK(picture->geometry->backplanes - 1, 0);
	unsigned long banks;
	unsigned int bank;

	/* The last writer wins, so earlier text and icons go in first. */
	seglcd_picture_lock(picture);
	draw_writes(picture);

	banks = picture->settings.value[SEGLCD_INPUT_BANKS];
	for_each_set_bit(bank, &banks, SEGLCD_BANKS) {
		for (size_t i = 0; i < count; i++)
			picture->drawing.planes[bank][offset + i] = buf[i] & mask;
	}

	picture->timeout.written = picture->now;
	seglcd_picture_unlock(picture);
}

struct seglcd_settings seglcd_get_settings(struct seglcd_picture *picture)
{
	guard(mutex)(&picture->lock);

	return picture->settings;
}

static ktime_t compose(struct seglcd_picture *picture, struct seglcd_snapshot *snapshot,
		       ktime_t when)
{
	struct seglcd_scene scene = {
		.geometry = picture->geometry,
		.drawing = &picture->drawing,
		.settings = &snapshot->settings,
	};
	unsigned int bank = snapshot->settings.value[SEGLCD_OUTPUT_BANK];

	for (unsigned int i = 0; i < picture->glass->num_lines; i++)
		snapshot->line_states[i] = picture->lines[i].states[bank];

	return seglcd_compose(&scene, when, snapshot->ram, &snapshot->frame);
}

/*
 * Find what should be lit now, without moving any text. The result is at the start of @ram, which
 * has room for both banks. Blinking that the chips time is taken to be in its visible phase.
 */
void seglcd_peek_glass(struct seglcd_picture *picture, u8 *ram)
{
	struct seglcd_snapshot snapshot = { .ram = ram };
	const struct seglcd_frame *frame = &snapshot.frame;

	seglcd_picture_lock(picture);
	snapshot.settings = picture->settings;
	compose(picture, &snapshot, picture->now);
	seglcd_picture_unlock(picture);

	if (frame->registers.enable)
		memmove(ram, frame->ram[frame->registers.bank], picture->geometry->outputs);
	else
		memset(ram, 0, picture->geometry->outputs);
}

/* Make the frame of this moment, after drawing what has been written and scrolling what is due. */
void seglcd_take_snapshot(struct seglcd_picture *picture, struct seglcd_snapshot *snapshot)
{
	const unsigned int *set = snapshot->settings.value;
	ktime_t next = KTIME_MAX;

	seglcd_picture_lock(picture);
	snapshot->laid_out = draw_writes(picture);
	if (snapshot->restart_blinking)
		picture->drawing.blink_start = picture->now;

	for (unsigned int i = 0; i < picture->glass->num_lines; i++) {
		struct seglcd_line *line = &picture->lines[i];

		if (ktime_before(picture->now, line_deadline(picture, line)))
			next = min(next, line_deadline(picture, line));

		/* Text that cannot be seen rests, and needs no timer. */
		if (set[SEGLCD_ENABLE] && !set[SEGLCD_LAMP_TEST]) {
			snapshot->laid_out |= seglcd_line_scroll(line, picture->now);
			next = min(next, seglcd_line_next_step(line));
		}
	}

	snapshot->next = compose(picture, snapshot, picture->now);
	snapshot->next = min(snapshot->next, next);
	seglcd_picture_unlock(picture);
}

/* Whether @line would become a wrong reading in @bank, if nothing could update it */
static bool is_unsafe(const struct seglcd_picture *picture, const struct seglcd_line *line,
		      unsigned int bank, bool suspending)
{
	if (line->states[bank] == SEGLCD_SCROLLING || line->states[bank] == SEGLCD_CUT)
		return true;
	if (suspending && line->keep_in_sleep)
		return false;

	return line_deadline(picture, line) != KTIME_MAX;
}

/*
 * Make a frame that can stay on the glass in sleep or after a shutdown. Only the frame gets the
 * dashes, so that the resume brings everything back.
 */
void seglcd_take_last_snapshot(struct seglcd_picture *picture, struct seglcd_snapshot *snapshot,
			       bool suspending)
{
	unsigned int *set = snapshot->settings.value;

	seglcd_picture_lock(picture);
	draw_writes(picture);

	/* Blinking that we time stops at the start of a visible phase. */
	set[SEGLCD_LAMP_TEST] = false;
	compose(picture, snapshot, picture->drawing.blink_start);

	for (unsigned int i = 0; i < picture->glass->num_lines; i++) {
		struct seglcd_line *line = &picture->lines[i];

		seglcd_text_dashes(&line->layout);

		for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
			if (!is_unsafe(picture, line, bank, suspending))
				continue;

			seglcd_draw_text(snapshot->ram + bank * picture->geometry->outputs,
					 &line->layout);
			if (bank == set[SEGLCD_OUTPUT_BANK])
				snapshot->line_states[i] = SEGLCD_DASHED;
		}
	}

	seglcd_picture_unlock(picture);
}

/* Keep the settings of a frame that has arrived. */
void seglcd_commit_settings(struct seglcd_picture *picture, const struct seglcd_settings *settings)
{
	guard(mutex)(&picture->lock);

	/* Icons read the input banks without the lock. */
	for (unsigned int i = 0; i < SEGLCD_NUM_SETTINGS; i++)
		WRITE_ONCE(picture->settings.value[i], settings->value[i]);
}

/* Keep the lines' states of a frame that has arrived. */
void seglcd_commit_states(struct seglcd_picture *picture, const u8 *states)
{
	guard(mutex)(&picture->lock);

	for (unsigned int i = 0; i < picture->glass->num_lines; i++) {
		struct seglcd_line *line = &picture->lines[i];

		if (line->sent != states[i]) {
			line->sent = states[i];
			sysfs_notify(line->kobj, NULL, "state");
		}
	}
}

/* @picture is zeroed. */
int seglcd_picture_init(struct seglcd_picture *picture, struct device *dev,
			const struct seglcd_geometry *geometry, const struct seglcd_glass *glass)
{
	unsigned int slots = glass->num_icons * SEGLCD_PLANES;
	unsigned int rates = geometry->num_blink_rates;
	unsigned int *set = picture->settings.value;
	u8 *planes;
	int ret;

	picture->geometry = geometry;
	picture->glass = glass;
	picture->touched = SEGLCD_LONG_AGO;

	set[SEGLCD_ENABLE] = true;
	set[SEGLCD_INPUT_BANKS] = SEGLCD_BOTH_BANKS;
	set[SEGLCD_BLINK_PERIOD_MS] = rates ? geometry->blink_ms[rates - 1] : DEFAULT_BLINK_MS;

	planes = devm_kcalloc(dev, SEGLCD_PLANES, geometry->outputs, GFP_KERNEL);
	picture->icon_levels = devm_kcalloc(dev, slots, sizeof(unsigned int), GFP_KERNEL);
	picture->icons_pending = devm_bitmap_zalloc(dev, slots, GFP_KERNEL);
	picture->lines = devm_kcalloc(dev, glass->num_lines, sizeof(*picture->lines), GFP_KERNEL);
	if (!planes || !picture->icon_levels || !picture->icons_pending || !picture->lines)
		return -ENOMEM;

	for (unsigned int i = 0; i < SEGLCD_PLANES; i++)
		picture->drawing.planes[i] = planes + i * geometry->outputs;

	for (unsigned int i = 0; i < glass->num_lines; i++) {
		ret = seglcd_line_init(dev, &picture->lines[i], &glass->lines[i],
				       &picture->drawing);
		if (ret)
			return ret;
	}

	return devm_mutex_init(dev, &picture->lock);
}
