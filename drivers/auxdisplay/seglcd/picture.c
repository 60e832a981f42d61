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

#include "core.h"

/* A writer that dies during a hold must not freeze the display. */
#define HOLD_MS			1000
/* For chips that cannot blink by themselves */
#define DEFAULT_BLINK_MS	1000

static bool is_held(const struct seglcd_picture *picture)
{
	return picture->holds & 1;
}

static void end_hold(struct seglcd_picture *picture, ktime_t now)
{
	/* What restarted the blinking during the hold appears only now. */
	if (picture->live.blink_start != picture->frozen.blink_start)
		picture->live.blink_start = now;

	picture->holds++;
}

/* Take the lock, and end a hold whose time is up. Returns the time. */
static ktime_t lock_picture(struct seglcd_picture *picture)
{
	ktime_t now;

	mutex_lock(&picture->lock);

	now = ktime_get_boottime();
	if (is_held(picture) && !ktime_before(now, picture->hold_ends))
		end_hold(picture, now);

	return now;
}

/* Until seglcd_end_write(), no frame is made and nobody else writes. Returns the time. */
ktime_t seglcd_begin_write(struct seglcd_display *display)
{
	return lock_picture(&display->picture);
}

/* A write during a hold counts for the timeout, but must not bring a dead frozen reading back. */
static void follow_timeout(struct seglcd_timeout *frozen, const struct seglcd_timeout *live,
			   ktime_t now)
{
	u8 expired = seglcd_timeout_banks(frozen, now);

	*frozen = *live;
	frozen->expired = expired;
}

void seglcd_end_write(struct seglcd_display *display, ktime_t now)
{
	struct seglcd_picture *picture = &display->picture;
	struct seglcd_drawing *frozen = &picture->frozen, *live = &picture->live;

	if (is_held(picture)) {
		follow_timeout(&frozen->timeout, &live->timeout, now);
		for (unsigned int i = 0; i < display->glass.num_lines; i++)
			follow_timeout(&frozen->line_timeouts[i], &live->line_timeouts[i], now);
	}

	mutex_unlock(&picture->lock);
	seglcd_update_soon(display);
}

/* Draw what has been written to icons and lines. Returns true if text was laid out. */
static bool draw_writes(struct seglcd_display *display, ktime_t now)
{
	const struct seglcd_glass *glass = &display->glass;
	struct seglcd_picture *picture = &display->picture;
	bool laid_out = false;
	unsigned int slot;

	for_each_set_bit(slot, picture->icons_pending, glass->num_icons * SEGLCD_PLANES) {
		/* This is a barrier, and pairs with the one in seglcd_set_icon(). */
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
 * Move the text that is due, and bring @snapshot->next forward to the step after. Text rests, and
 * needs no timer, while the display is off or the lamp test or a timeout's dashes cover it.
 */
static void scroll_lines(struct seglcd_display *display, ktime_t now,
			 struct seglcd_snapshot *snapshot)
{
	u8 dashed = seglcd_timeout_banks(&display->picture.live.timeout, now);
	const unsigned int *set = snapshot->settings.value;

	if (!set[SEGLCD_ENABLE] || set[SEGLCD_LAMP_TEST])
		return;

	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		struct seglcd_line *line = &display->picture.lines[i];

		if (!(line->banks & ~dashed & ~seglcd_timeout_banks(line->timeout, now)))
			continue;

		snapshot->laid_out |= seglcd_line_scroll(line, now);
		snapshot->next = min(snapshot->next, seglcd_line_next_step(line));
	}
}

static struct seglcd_scene get_scene(struct seglcd_display *display,
				     const struct seglcd_settings *settings)
{
	struct seglcd_picture *picture = &display->picture;

	return (struct seglcd_scene) {
		.geometry = &display->lcd->geometry,
		.glass = &display->glass,
		.drawing = is_held(picture) ? &picture->frozen : &picture->live,
		.settings = settings,
	};
}

/* Make the frame of this moment, after drawing what has been written and scrolling what is due. */
void seglcd_take_snapshot(struct seglcd_display *display, struct seglcd_snapshot *snapshot)
{
	struct seglcd_picture *picture = &display->picture;
	ktime_t now = lock_picture(picture), next;
	struct seglcd_scene scene = get_scene(display, &snapshot->settings);

	if (snapshot->restart_blinking) {
		picture->live.blink_start = now;
		picture->frozen.blink_start = now;
	}

	if (is_held(picture)) {
		snapshot->hold = picture->holds;
		snapshot->next = picture->hold_ends;
	} else {
		snapshot->next = KTIME_MAX;
		snapshot->laid_out = draw_writes(display, now);
		scroll_lines(display, now, snapshot);
	}

	next = seglcd_compose(&scene, now, snapshot->ram, &snapshot->frame);
	snapshot->next = min(snapshot->next, next);
	seglcd_compose_states(&scene, now, snapshot->line_states);

	mutex_unlock(&picture->lock);
}

/*
 * Find what should be lit now, and change nothing. The result is at the start of @ram, which has
 * room for both banks. Blinking that the chips time is taken to be in its visible phase.
 */
void seglcd_peek_glass(struct seglcd_display *display, u8 *ram)
{
	unsigned int outputs = display->lcd->geometry.outputs;
	struct seglcd_scene scene;
	struct seglcd_frame frame;

	guard(mutex)(&display->picture.lock);

	scene = get_scene(display, &display->picture.settings);
	seglcd_compose(&scene, ktime_get_boottime(), ram, &frame);

	if (frame.registers.enable)
		memmove(ram, frame.ram[frame.registers.bank], outputs);
	else
		memset(ram, 0, outputs);
}

struct seglcd_settings seglcd_get_settings(struct seglcd_display *display)
{
	guard(mutex)(&display->picture.lock);

	return display->picture.settings;
}

/* Keep the settings of a frame that has arrived. */
void seglcd_commit_settings(struct seglcd_display *display, const struct seglcd_settings *settings)
{
	guard(mutex)(&display->picture.lock);

	/* Icons read the input banks without the lock. */
	for (unsigned int i = 0; i < SEGLCD_NUM_SETTINGS; i++)
		WRITE_ONCE(display->picture.settings.value[i], settings->value[i]);
}

/* Keep the lines' states of a frame that has arrived. */
void seglcd_commit_states(struct seglcd_display *display, const u8 *states)
{
	guard(mutex)(&display->picture.lock);

	for (unsigned int i = 0; i < display->glass.num_lines; i++) {
		struct seglcd_line *line = &display->picture.lines[i];

		if (line->sent != states[i]) {
			line->sent = states[i];
			sysfs_notify(line->kobj, NULL, "state");
		}
	}
}

/* Set an icon in each of @planes. Any context will do. */
void seglcd_set_icon(struct seglcd_display *display, unsigned int index, unsigned long planes,
		     unsigned int level)
{
	unsigned int plane;

	for_each_set_bit(plane, &planes, SEGLCD_PLANES) {
		unsigned int slot = index * SEGLCD_PLANES + plane;

		WRITE_ONCE(display->picture.icon_levels[slot], level);
		/* Whoever sees the bit must see the level. */
		smp_mb__before_atomic();
		set_bit(slot, display->picture.icons_pending);
	}

	seglcd_update_soon(display);
}

/* Read the input bank, or with both of them the output bank. */
void seglcd_read_ram(struct seglcd_display *display, u8 *buf, size_t offset, size_t count)
{
	struct seglcd_picture *picture = &display->picture;
	const unsigned int *set = picture->settings.value;
	unsigned int bank;

	draw_writes(display, lock_picture(picture));

	if (set[SEGLCD_INPUT_BANKS] == SEGLCD_BOTH_BANKS)
		bank = set[SEGLCD_OUTPUT_BANK];
	else
		bank = __ffs(set[SEGLCD_INPUT_BANKS]);
	memcpy(buf, picture->live.planes[bank] + offset, count);

	mutex_unlock(&picture->lock);
}

void seglcd_write_ram(struct seglcd_display *display, const u8 *buf, size_t offset, size_t count)
{
	u8 mask = GENMASK(display->lcd->geometry.backplanes - 1, 0);
	struct seglcd_picture *picture = &display->picture;
	ktime_t now = seglcd_begin_write(display);
	unsigned long banks = picture->settings.value[SEGLCD_INPUT_BANKS];
	unsigned int bank;

	/* The last writer wins, so earlier text and icons go in first. */
	draw_writes(display, now);

	for_each_set_bit(bank, &banks, SEGLCD_BANKS) {
		for (size_t i = 0; i < count; i++)
			picture->live.planes[bank][offset + i] = buf[i] & mask;
	}

	seglcd_timeout_restart(&picture->live.timeout, now, SEGLCD_BOTH_BANKS);
	seglcd_end_write(display, now);
}

/* Returns a number that tells the present hold from others, or 0 if there is none. */
unsigned int seglcd_get_hold(struct seglcd_display *display)
{
	struct seglcd_picture *picture = &display->picture;
	unsigned int hold;

	lock_picture(picture);
	hold = is_held(picture) ? picture->holds : 0;
	mutex_unlock(&picture->lock);

	return hold;
}

static void freeze(struct seglcd_display *display)
{
	struct seglcd_drawing *frozen = &display->picture.frozen, *live = &display->picture.live;

	for (unsigned int i = 0; i < SEGLCD_PLANES; i++)
		memcpy(frozen->planes[i], live->planes[i], display->lcd->geometry.outputs);
	frozen->blink_start = live->blink_start;
	frozen->timeout = live->timeout;
	memcpy(frozen->line_timeouts, live->line_timeouts, sizeof(frozen->line_timeouts));
	memcpy(frozen->line_states, live->line_states, sizeof(frozen->line_states));
}

static void begin_hold(struct seglcd_display *display, ktime_t now)
{
	struct seglcd_picture *picture = &display->picture;
	struct seglcd_snapshot snapshot = { .settings = picture->settings };

	/* Holds may follow each other with no frame between, and 1000 must not stay at 100. */
	draw_writes(display, now);
	scroll_lines(display, now, &snapshot);
	freeze(display);

	picture->holds++;
	picture->hold_ends = ktime_add_ms(now, HOLD_MS);
}

/* Asking for a hold during one does not make it longer. */
void seglcd_set_hold(struct seglcd_display *display, bool hold)
{
	struct seglcd_picture *picture = &display->picture;
	ktime_t now = seglcd_begin_write(display);

	if (hold && !is_held(picture)) {
		begin_hold(display, now);
	} else if (!hold && is_held(picture)) {
		draw_writes(display, now);
		end_hold(picture, now);
	}

	seglcd_end_write(display, now);
}

/* Whether line @index has had a message, or a change through ram, since the hold began */
static bool written_in_hold(struct seglcd_display *display, unsigned int index, u8 *scratch)
{
	const struct seglcd_drawing *frozen = &display->picture.frozen;
	const struct seglcd_drawing *live = &display->picture.live;
	unsigned int outputs = display->lcd->geometry.outputs;
	u8 changed = 0;

	memset(scratch, 0, outputs);
	seglcd_fill_line(scratch, &display->glass.lines[index]);

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		for (unsigned int i = 0; i < outputs; i++)
			changed |= (frozen->planes[bank][i] ^ live->planes[bank][i]) & scratch[i];
	}

	return changed || ktime_add_ms(live->line_timeouts[index].written, HOLD_MS) >=
			  display->picture.hold_ends;
}

/* The banks in which line @index would become a wrong reading if nothing could update it */
static u8 unsafe_banks(struct seglcd_display *display, unsigned int index, u8 *scratch)
{
	struct seglcd_picture *picture = &display->picture;
	const struct seglcd_line *line = &picture->lines[index];
	u8 banks = 0;

	if (picture->live.timeout.ms || line->timeout->ms ||
	    (is_held(picture) && written_in_hold(display, index, scratch)))
		return SEGLCD_BOTH_BANKS;

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (line->states[bank] == SEGLCD_SCROLLING || line->states[bank] == SEGLCD_CUT)
			banks |= BIT(bank);
	}

	return banks;
}

/* Make a frame that can stay on the glass in sleep or after a shutdown. This ends a hold. */
void seglcd_take_last_snapshot(struct seglcd_display *display, struct seglcd_snapshot *snapshot)
{
	struct seglcd_picture *picture = &display->picture;
	ktime_t now = lock_picture(picture);
	struct seglcd_scene scene = get_scene(display, &snapshot->settings);
	unsigned int *set = snapshot->settings.value;
	u8 dashed[SEGLCD_MAX_LINES];

	draw_writes(display, now);
	for (unsigned int i = 0; i < display->glass.num_lines; i++)
		dashed[i] = unsafe_banks(display, i, snapshot->ram);
	if (is_held(picture))
		end_hold(picture, now);

	/* Change a copy, so that the resume brings everything back. */
	freeze(display);
	scene.drawing = &picture->frozen;
	for (unsigned int i = 0; i < display->glass.num_lines; i++)
		picture->frozen.line_timeouts[i].expired |= dashed[i];

	memset(picture->frozen.planes[SEGLCD_BLINK_PLANE], 0, scene.geometry->outputs);
	if (!seglcd_chip_blink_rate(scene.geometry, scene.settings))
		set[SEGLCD_BLINK] = false;
	set[SEGLCD_LAMP_TEST] = false;

	seglcd_compose(&scene, now, snapshot->ram, &snapshot->frame);
	seglcd_compose_states(&scene, now, snapshot->line_states);

	mutex_unlock(&picture->lock);
}

int seglcd_picture_init(struct seglcd_display *display)
{
	const struct seglcd_geometry *geometry = &display->lcd->geometry;
	const struct seglcd_glass *glass = &display->glass;
	struct seglcd_picture *picture = &display->picture;
	unsigned int slots = glass->num_icons * SEGLCD_PLANES;
	unsigned int rates = geometry->num_blink_rates;
	unsigned int *set = picture->settings.value;
	struct device *dev = display->dev;
	u8 *planes;
	int ret;

	set[SEGLCD_ENABLE] = true;
	set[SEGLCD_INPUT_BANKS] = SEGLCD_BOTH_BANKS;
	set[SEGLCD_BLINK_PERIOD_MS] = rates ? geometry->blink_ms[rates - 1] : DEFAULT_BLINK_MS;

	planes = devm_kcalloc(dev, 2 * SEGLCD_PLANES, geometry->outputs, GFP_KERNEL);
	picture->icon_levels = devm_kcalloc(dev, slots, sizeof(unsigned int), GFP_KERNEL);
	picture->icons_pending = devm_bitmap_zalloc(dev, slots, GFP_KERNEL);
	picture->lines = devm_kcalloc(dev, glass->num_lines, sizeof(*picture->lines), GFP_KERNEL);
	if (!planes || !picture->icon_levels || !picture->icons_pending || !picture->lines)
		return -ENOMEM;

	for (unsigned int i = 0; i < SEGLCD_PLANES; i++, planes += 2 * geometry->outputs) {
		picture->live.planes[i] = planes;
		picture->frozen.planes[i] = planes + geometry->outputs;
	}

	for (unsigned int i = 0; i < glass->num_lines; i++) {
		ret = seglcd_line_init(dev, &picture->lines[i], &glass->lines[i],
				       &picture->live, i);
		if (ret)
			return ret;
	}

	return devm_mutex_init(dev, &picture->lock);
}
