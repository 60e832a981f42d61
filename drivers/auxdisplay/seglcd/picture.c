// SPDX-License-Identifier: GPL-2.0
/*
 * The picture, and its lock. That is a mutex, so text is never laid out with interrupts off.
 * Times are on CLOCK_BOOTTIME: a reading goes on ageing while the system sleeps.
 */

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

#include "compose.h"
#include "glass.h"
#include "line.h"
#include "picture.h"
#include "timeout.h"

/* A writer that dies during a hold must not freeze the display. */
#define HOLD_MS	1000

static bool picture_is_held(const struct seglcd_picture *picture)
{
	return picture->hold & 1;
}

static void picture_end_hold(struct seglcd_picture *picture, ktime_t now)
{
	/* What restarted the blinking during the hold appears only now. */
	if (picture->live.blink_start != picture->held.blink_start)
		picture->live.blink_start = now;

	picture->hold++;
}

/* Take the lock, and end a hold whose time is up. Returns the time. */
static ktime_t picture_lock(struct seglcd_picture *picture)
{
	ktime_t now;

	mutex_lock(&picture->lock);

	now = ktime_get_boottime();
	if (picture_is_held(picture) && !ktime_before(now, picture->hold_ends))
		picture_end_hold(picture, now);

	return now;
}

/* A write during a hold counts for the timeout, but must not bring back a dead held reading. */
static void follow_timeout(struct seglcd_timeout *held, const struct seglcd_timeout *live,
			   ktime_t now)
{
	u8 expired = seglcd_timeout_banks(held, now);

	*held = *live;
	held->expired = expired;
}

/* End a write: release the lock, and ask for an update. */
static void picture_unlock_changed(struct seglcd_picture *picture, ktime_t now)
{
	struct seglcd_drawing *held = &picture->held, *live = &picture->live;

	if (picture_is_held(picture)) {
		follow_timeout(&held->timeout, &live->timeout, now);
		for (unsigned int i = 0; i < picture->glass->num_lines; i++)
			follow_timeout(&held->line_timeouts[i], &live->line_timeouts[i], now);
	}

	mutex_unlock(&picture->lock);
	picture->changed(picture);
}

/* Draw what has been written to icons and lines. Returns true if text was laid out. */
static bool picture_draw(struct seglcd_picture *picture, ktime_t now)
{
	const struct seglcd_glass *glass = picture->glass;
	bool laid_out = false;
	unsigned int slot;

	for_each_set_bit(slot, picture->icons_pending, glass->num_icons * SEGLCD_PLANES) {
		/* This is a barrier, and pairs with the one in seglcd_picture_set_icon(). */
		if (test_and_clear_bit(slot, picture->icons_pending))
			seglcd_draw_icon(picture->live.planes[slot % SEGLCD_PLANES],
					   &glass->icons[slot / SEGLCD_PLANES],
					   READ_ONCE(picture->icon_levels[slot]));
	}

	for (unsigned int i = 0; i < glass->num_lines; i++)
		laid_out |= seglcd_line_draw(&picture->lines[i], now);

	return laid_out;
}

/*
 * Move the text that is due, and bring @shot->next forward to the step after. Text rests, and
 * needs no timer, while the display is off or the lamp test or a timeout's dashes cover it.
 */
static void picture_scroll(struct seglcd_picture *picture, ktime_t now,
			   struct seglcd_shot *shot)
{
	u8 dashed = seglcd_timeout_banks(&picture->live.timeout, now);
	const unsigned int *set = shot->settings.value;

	if (!set[SEGLCD_ENABLE] || set[SEGLCD_LAMP_TEST])
		return;

	for (unsigned int i = 0; i < picture->glass->num_lines; i++) {
		struct seglcd_line *line = &picture->lines[i];

		if (!(line->banks & ~dashed & ~seglcd_timeout_banks(line->timeout, now)))
			continue;

		shot->laid_out |= seglcd_line_scroll(line, now);
		shot->next = min(shot->next, seglcd_line_next_step(line));
	}
}

/**
 * seglcd_picture_shoot() - make the frame of this moment
 * @picture: the picture
 * @shot: what is asked; gets the results
 */
void seglcd_picture_shoot(struct seglcd_picture *picture, struct seglcd_shot *shot)
{
	struct seglcd_scene scene = {
		.geometry = picture->geometry,
		.glass = picture->glass,
		.drawing = &picture->live,
		.settings = &shot->settings,
	};
	ktime_t now = picture_lock(picture), next;

	if (shot->restart_blinking) {
		picture->live.blink_start = now;
		picture->held.blink_start = now;
	}

	if (picture_is_held(picture)) {
		scene.drawing = &picture->held;
		shot->hold = picture->hold;
		shot->next = picture->hold_ends;
		shot->laid_out = false;
	} else {
		shot->hold = 0;
		shot->next = KTIME_MAX;
		shot->laid_out = picture_draw(picture, now);
		picture_scroll(picture, now, shot);
	}

	next = seglcd_compose(&scene, now, shot->ram, &shot->frame);
	shot->next = min(shot->next, next);

	mutex_unlock(&picture->lock);
}

/**
 * seglcd_picture_settings() - read the settings
 * @picture: the picture
 *
 * Return: those of the last seglcd_picture_commit().
 */
struct seglcd_settings seglcd_picture_settings(struct seglcd_picture *picture)
{
	guard(mutex)(&picture->lock);

	return picture->settings;
}

/**
 * seglcd_picture_commit() - keep settings that the chips have taken
 * @picture: the picture
 * @settings: those of the frame that has arrived
 */
void seglcd_picture_commit(struct seglcd_picture *picture,
			     const struct seglcd_settings *settings)
{
	guard(mutex)(&picture->lock);

	/* seglcd_picture_input_banks() reads without the lock. */
	for (unsigned int i = 0; i < SEGLCD_NUM_SETTINGS; i++)
		WRITE_ONCE(picture->settings.value[i], settings->value[i]);
}

/**
 * seglcd_picture_input_banks() - say where drawing goes, in any context
 * @picture: the picture
 *
 * Return: bit n for bank n.
 */
unsigned long seglcd_picture_input_banks(const struct seglcd_picture *picture)
{
	return READ_ONCE(picture->settings.value[SEGLCD_INPUT_BANKS]);
}

/**
 * seglcd_picture_show_line() - read one of a line's files
 * @picture: the picture
 * @index: the line
 * @show: formats the file
 * @buf: a page for @show
 *
 * Return: what @show returns.
 */
ssize_t seglcd_picture_show_line(struct seglcd_picture *picture, unsigned int index,
				   seglcd_line_show_t show, char *buf)
{
	guard(mutex)(&picture->lock);

	return show(&picture->lines[index], buf);
}

/**
 * seglcd_picture_store_line() - write one of a line's files
 * @picture: the picture
 * @index: the line
 * @store: parses the write, and changes the line
 * @buf: the bytes written, followed by a NUL
 * @count: how many
 *
 * Return: what @store returns.
 */
int seglcd_picture_store_line(struct seglcd_picture *picture, unsigned int index,
				seglcd_line_store_t store, const char *buf, size_t count)
{
	struct seglcd_write write = {
		.buf = buf,
		.count = count,
		.settings = &picture->settings,
	};
	int ret;

	write.now = picture_lock(picture);
	ret = store(&picture->lines[index], &write);
	picture_unlock_changed(picture, write.now);

	return ret;
}

/**
 * seglcd_picture_set_icon() - set an icon, in any context
 * @picture: the picture
 * @index: the icon
 * @planes: bit n for each plane to draw it in
 * @level: as for seglcd_draw_icon()
 */
void seglcd_picture_set_icon(struct seglcd_picture *picture, unsigned int index,
			       unsigned long planes, unsigned int level)
{
	unsigned int plane;

	for_each_set_bit(plane, &planes, SEGLCD_PLANES) {
		unsigned int slot = index * SEGLCD_PLANES + plane;

		WRITE_ONCE(picture->icon_levels[slot], level);
		/* Whoever sees the bit must see the level. */
		smp_mb__before_atomic();
		set_bit(slot, picture->icons_pending);
	}

	picture->changed(picture);
}

/**
 * seglcd_picture_read_ram() - read the input bank, or with both of them the output bank
 * @picture: the picture
 * @buf: gets a byte for each output
 * @offset: the first output
 * @count: how many, up to the last output
 */
void seglcd_picture_read_ram(struct seglcd_picture *picture, u8 *buf, size_t offset,
			       size_t count)
{
	const unsigned int *set = picture->settings.value;
	unsigned int bank;

	picture_draw(picture, picture_lock(picture));

	if (set[SEGLCD_INPUT_BANKS] == SEGLCD_BOTH_BANKS)
		bank = set[SEGLCD_OUTPUT_BANK];
	else
		bank = __ffs(set[SEGLCD_INPUT_BANKS]);
	memcpy(buf, picture->live.planes[bank] + offset, count);

	mutex_unlock(&picture->lock);
}

/**
 * seglcd_picture_write_ram() - write to the input banks
 * @picture: the picture
 * @buf: a byte for each output; bits above the backplanes are ignored
 * @offset: the first output
 * @count: how many, up to the last output
 */
void seglcd_picture_write_ram(struct seglcd_picture *picture, const u8 *buf, size_t offset,
				size_t count)
{
	u8 mask = GENMASK(picture->geometry->backplanes - 1, 0);
	ktime_t now = picture_lock(picture);
	unsigned long banks = seglcd_picture_input_banks(picture);
	unsigned int bank;

	/* The last writer wins, so earlier text and icons go in first. */
	picture_draw(picture, now);

	for_each_set_bit(bank, &banks, SEGLCD_BANKS) {
		for (size_t i = 0; i < count; i++)
			picture->live.planes[bank][offset + i] = buf[i] & mask;
	}

	seglcd_timeout_restart(&picture->live.timeout, now, SEGLCD_BOTH_BANKS);
	picture_unlock_changed(picture, now);
}

/**
 * seglcd_picture_timeout() - read the display's timeout
 * @picture: the picture
 *
 * Return: milliseconds, 0 for none.
 */
unsigned int seglcd_picture_timeout(struct seglcd_picture *picture)
{
	guard(mutex)(&picture->lock);

	return picture->live.timeout.ms;
}

/**
 * seglcd_picture_set_timeout() - set the display's timeout
 * @picture: the picture
 * @ms: its length, 0 for none
 */
void seglcd_picture_set_timeout(struct seglcd_picture *picture, unsigned int ms)
{
	ktime_t now = picture_lock(picture);

	seglcd_timeout_set(&picture->live.timeout, now, ms);
	picture_unlock_changed(picture, now);
}

/**
 * seglcd_picture_sign_of_life() - restart the display's timeout, but not those of its lines
 * @picture: the picture
 */
void seglcd_picture_sign_of_life(struct seglcd_picture *picture)
{
	ktime_t now = picture_lock(picture);

	seglcd_timeout_restart(&picture->live.timeout, now, SEGLCD_BOTH_BANKS);
	picture_unlock_changed(picture, now);
}

/**
 * seglcd_picture_hold() - say whether the picture is held
 * @picture: the picture
 *
 * Return: a number that tells this hold from others, or 0.
 */
unsigned int seglcd_picture_hold(struct seglcd_picture *picture)
{
	unsigned int hold;

	picture_lock(picture);
	hold = picture_is_held(picture) ? picture->hold : 0;
	mutex_unlock(&picture->lock);

	return hold;
}

static void picture_begin_hold(struct seglcd_picture *picture, ktime_t now)
{
	struct seglcd_drawing *held = &picture->held, *live = &picture->live;
	struct seglcd_shot shot = { .settings = picture->settings };

	/* Holds may follow each other with no frame between, and 1000 must not stay at 100. */
	picture_draw(picture, now);
	picture_scroll(picture, now, &shot);

	for (unsigned int i = 0; i < SEGLCD_PLANES; i++)
		memcpy(held->planes[i], live->planes[i], picture->geometry->outputs);
	held->blink_start = live->blink_start;
	held->timeout = live->timeout;
	memcpy(held->line_timeouts, live->line_timeouts, sizeof(held->line_timeouts));

	picture->hold++;
	picture->hold_ends = ktime_add_ms(now, HOLD_MS);
}

/**
 * seglcd_picture_set_hold() - keep what has been written so far on the glass, or let it go
 * @picture: the picture
 * @hold: which of the two. Asking for a hold during one does not make it longer.
 */
void seglcd_picture_set_hold(struct seglcd_picture *picture, bool hold)
{
	ktime_t now = picture_lock(picture);

	if (hold && !picture_is_held(picture)) {
		picture_begin_hold(picture, now);
	} else if (!hold && picture_is_held(picture)) {
		picture_draw(picture, now);
		picture_end_hold(picture, now);
	}

	picture_unlock_changed(picture, now);
}

/**
 * seglcd_picture_init() - set up a blank picture with the settings of a probe
 * @dev: the device whose unbind frees its buffers
 * @picture: the result; zeroed by the caller
 * @geometry: the chips
 * @glass: the wiring
 * @changed: see &struct seglcd_picture
 *
 * Return: 0 or -ENOMEM.
 */
int seglcd_picture_init(struct device *dev, struct seglcd_picture *picture,
			  const struct seglcd_geometry *geometry,
			  const struct seglcd_glass *glass,
			  void (*changed)(struct seglcd_picture *picture))
{
	unsigned int slots = glass->num_icons * SEGLCD_PLANES;
	unsigned int *set = picture->settings.value;
	u8 *planes;
	int ret;

	picture->geometry = geometry;
	picture->glass = glass;
	picture->changed = changed;

	set[SEGLCD_ENABLE] = true;
	set[SEGLCD_INPUT_BANKS] = SEGLCD_BOTH_BANKS;
	set[SEGLCD_BLINK_PERIOD_MS] = geometry->blink_ms[SEGLCD_BLINK_RATES - 1];

	planes = devm_kcalloc(dev, 2 * SEGLCD_PLANES, geometry->outputs, GFP_KERNEL);
	picture->icon_levels = devm_kcalloc(dev, slots, sizeof(unsigned int), GFP_KERNEL);
	picture->icons_pending = devm_bitmap_zalloc(dev, slots, GFP_KERNEL);
	picture->lines = devm_kcalloc(dev, glass->num_lines, sizeof(*picture->lines), GFP_KERNEL);
	if (!planes || !picture->icon_levels || !picture->icons_pending || !picture->lines)
		return -ENOMEM;

	for (unsigned int i = 0; i < SEGLCD_PLANES; i++, planes += 2 * geometry->outputs) {
		picture->live.planes[i] = planes;
		picture->held.planes[i] = planes + geometry->outputs;
	}

	for (unsigned int i = 0; i < glass->num_lines; i++) {
		ret = seglcd_line_init(dev, &picture->lines[i], &glass->lines[i], &picture->live,
					 &picture->live.line_timeouts[i]);
		if (ret)
			return ret;
	}

	return devm_mutex_init(dev, &picture->lock);
}
