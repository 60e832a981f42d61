// SPDX-License-Identifier: GPL-2.0
/* Calling the driver: starting the chips, showing a frame, and getting them dark. */

#include <linux/delay.h>
#include <linux/dev_printk.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "core.h"

/* How long a probe goes on trying. An absent chip is common, and should not hold up the boot. */
#define PROBE_NO_ANSWER_MS	100
#define PROBE_BUS_ERROR_MS	2000
#define PROBE_TRIES		3
#define MIN_PAUSE_MS		20U
#define MAX_PAUSE_MS		320U

#define BLANK_TRIES		3
#define BLANK_MS		1000

/* A transfer that takes this long to fail has waited for a bus that hangs. */
#define HUNG_MS			100

/**
 * seglcd_transfer_begin() - ask whether to make a transfer, once the driver has the bus
 * @lcd: the display
 *
 * Return: 0, or an error to give up with: the bus hangs, and it is time to cut the supplies.
 */
int seglcd_transfer_begin(struct seglcd *lcd)
{
	struct seglcd_chips *chips = &lcd->display->chips;

	chips->transfer_start = ktime_get_boottime();

	return ktime_before(chips->transfer_start, chips->deadline) ? 0 : chips->hung;
}
EXPORT_SYMBOL_GPL(seglcd_transfer_begin);

/**
 * seglcd_transfer_end() - account for a transfer, so that other devices get their share of the bus
 * @lcd: the display
 * @bytes: its length on the bus
 * @err: its result, also if the driver ignores that; but 0 for a refusal that it expected
 */
void seglcd_transfer_end(struct seglcd *lcd, unsigned int bytes, int err)
{
	struct seglcd_chips *chips = &lcd->display->chips;
	ktime_t took = ktime_sub(ktime_get_boottime(), chips->transfer_start);

	chips->hung = took >= ms_to_ktime(HUNG_MS) ? err : 0;
	chips->on_bus += took;
	chips->bytes += bytes;
}
EXPORT_SYMBOL_GPL(seglcd_transfer_end);

static void begin_operation(struct seglcd_display *display, ktime_t deadline)
{
	struct seglcd *lcd = display->lcd;

	lcd->report = (struct seglcd_report) { .maybe_lit = lcd->report.maybe_lit };

	/* Giving up gains something only if there are supplies to cut. */
	display->chips.deadline = display->power.num_supplies ? deadline : KTIME_MAX;
	display->chips.hung = 0;
	display->chips.on_bus = 0;
}

/* Power the chips if need be, and send a frame. After an error, the next one is sent whole. */
int seglcd_chips_show(struct seglcd_display *display, struct seglcd_frame *frame, ktime_t deadline)
{
	struct seglcd_chips *chips = &display->chips;
	int ret;

	frame->scope = max(frame->scope, chips->scope);
	begin_operation(display, deadline);

	ret = seglcd_power_on(&display->power) ?: display->lcd->ops->show(display->lcd, frame);
	if (ret) {
		chips->scope = frame->scope == SEGLCD_START ? SEGLCD_START : SEGLCD_RESEND;
		return ret;
	}

	chips->scope = SEGLCD_CHANGES;
	chips->darkened = false;

	return 0;
}

/* Send the first frame. An error has been logged, and several tries did not cure it. */
int seglcd_chips_probe(struct seglcd_display *display, struct seglcd_frame *frame)
{
	const struct seglcd_report *report = &display->lcd->report;
	ktime_t start = ktime_get();
	unsigned int pause_ms = 0;
	int ret;

	frame->scope = SEGLCD_START;

	for (unsigned int tries = 1; ; tries++) {
		ret = seglcd_chips_show(display, frame, KTIME_MAX);
		if (!ret)
			return 0;
		if (!display->power.on)
			return dev_err_probe(display->dev, ret,
					     "cannot switch the supplies and clock on\n");

		if (tries >= PROBE_TRIES && ktime_ms_delta(ktime_get(), start) >=
		    (report->no_answer ? PROBE_NO_ANSWER_MS : PROBE_BUS_ERROR_MS))
			break;

		if (pause_ms)
			msleep(pause_ms);
		pause_ms = clamp(2 * pause_ms, MIN_PAUSE_MS, MAX_PAUSE_MS);
	}

	return dev_err_probe(display->dev, ret, "%s %s\n",
			     report->no_answer ? "no answer from" : "cannot write to",
			     *report->failed_chip ? report->failed_chip : "the chip");
}

static int blank(struct seglcd_display *display, ktime_t deadline)
{
	begin_operation(display, deadline);

	return display->lcd->ops->blank(display->lcd);
}

/* Returns true if the chips have really lost their power. */
static bool power_off(struct seglcd_display *display)
{
	struct seglcd_power *power = &display->power;
	struct seglcd *lcd = display->lcd;
	int ret;

	if (!display->chips.hung && (power->clock || power->num_supplies))
		fsleep(SEGLCD_FRAMES_TO_BLANK * lcd->geometry.frame_us);

	ret = seglcd_power_off(power, !lcd->report.maybe_lit);
	if (ret < 0)
		dev_err_ratelimited(display->dev, "cannot switch the supplies off (%pe)\n",
				    ERR_PTR(ret));
	if (ret <= 0)
		return false;

	lcd->report.maybe_lit = 0;

	return true;
}

/* Cut the supplies. If they stay on, a chip that has not heard us is lit, and needs its clock. */
static bool cut_supplies(struct seglcd_display *display)
{
	int ret;

	if (!display->power.num_supplies)
		return false;
	if (power_off(display))
		return true;

	ret = seglcd_power_on(&display->power);
	if (ret)
		dev_err_ratelimited(display->dev, "cannot keep the supplies and clock on (%pe)\n",
				    ERR_PTR(ret));

	return false;
}

/*
 * Updates keep failing, so take what may be a wrong reading off the glass by any means.
 * It stays dark until a whole frame has arrived.
 */
void seglcd_chips_darken(struct seglcd_display *display)
{
	const struct seglcd_report *report = &display->lcd->report;
	struct seglcd_chips *chips = &display->chips;
	/* A start begins by switching off, so one that no chip has heard has just tried that. */
	bool tried = chips->scope == SEGLCD_START && !report->answered;
	bool hung = chips->hung, cut;

	/* Once in each outage, find out again whether another consumer needs the supplies. */
	if (chips->scope != SEGLCD_START)
		display->power.kept_on = false;

	chips->scope = SEGLCD_START;
	if (!display->power.on)
		return;

	/* Over a bus that hangs, blanking takes seconds to fail. So it is the last resort there. */
	cut = hung && cut_supplies(display);
	if (!cut && !tried && report->maybe_lit)
		blank(display, hung ? KTIME_MAX : 0);
	if (!hung)
		cut = cut_supplies(display);

	if (chips->darkened || !(cut || report->answered))
		return;

	dev_err_ratelimited(display->dev, "%s\n", cut ? "chips powered down until they answer" :
			    "not all chips answer, display off until they do");
	chips->darkened = true;
}

/* Blank the display and power it down. If it stays lit and powered, it keeps its clock. */
void seglcd_chips_stop(struct seglcd_display *display)
{
	ktime_t deadline = ktime_add_ms(ktime_get_boottime(), BLANK_MS);
	int ret;

	display->chips.scope = SEGLCD_START;
	if (!display->power.on)
		return;

	for (unsigned int tries = 1; ; tries++) {
		ret = blank(display, deadline);
		if (!ret || !display->lcd->report.maybe_lit)
			break;

		if (tries == BLANK_TRIES || ktime_after(ktime_get_boottime(), deadline)) {
			dev_err(display->dev, "cannot blank the display (%pe)\n", ERR_PTR(ret));
			break;
		}

		msleep(MIN_PAUSE_MS);
	}

	/* If the supplies stay on, a chip that the deadline has cut off must still hear us. */
	if (display->chips.hung && display->power.num_supplies) {
		if (cut_supplies(display))
			return;

		blank(display, KTIME_MAX);
	}

	power_off(display);
}
