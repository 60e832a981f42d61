// SPDX-License-Identifier: GPL-2.0
/* Calling the driver: starting the chips, showing a frame, and getting them dark. */

#include <linux/delay.h>
#include <linux/dev_printk.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "io.h"
#include "power.h"
#include "seglcd.h"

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
	struct seglcd_io *io = lcd->io;

	io->transfer_start = ktime_get_boottime();

	return ktime_before(io->transfer_start, io->deadline) ? 0 : io->slow_error;
}
EXPORT_SYMBOL_NS_GPL(seglcd_transfer_begin, "SEGLCD");

/**
 * seglcd_transfer_end() - account for a transfer, so that other devices get their share of the bus
 * @lcd: the display
 * @bytes: its length on the bus
 * @err: its result, also if the driver ignores that; but 0 for a refusal that it expected
 */
void seglcd_transfer_end(struct seglcd *lcd, unsigned int bytes, int err)
{
	struct seglcd_io *io = lcd->io;
	ktime_t took = ktime_sub(ktime_get_boottime(), io->transfer_start);

	io->slow_error = took >= ms_to_ktime(HUNG_MS) ? err : 0;
	io->on_bus += took;
	io->bytes += bytes;
}
EXPORT_SYMBOL_NS_GPL(seglcd_transfer_end, "SEGLCD");

static void begin_operation(struct seglcd_io *io, ktime_t deadline)
{
	struct seglcd *lcd = io->lcd;

	lcd->report = (struct seglcd_report) { .maybe_lit = lcd->report.maybe_lit };

	/* Giving up gains something only if there are supplies to cut. */
	io->deadline = io->power.num_supplies ? deadline : KTIME_MAX;
	io->slow_error = 0;
	io->on_bus = 0;
}

/* Power the chips if need be, and send a frame. After an error, the next one is sent whole. */
int seglcd_io_show(struct seglcd_io *io, struct seglcd_frame *frame, ktime_t deadline)
{
	int ret;

	frame->scope = max(frame->scope, io->scope);
	begin_operation(io, deadline);

	ret = seglcd_power_on(&io->power) ?: io->lcd->ops->show(io->lcd, frame);
	if (ret) {
		io->scope = frame->scope == SEGLCD_START ? SEGLCD_START : SEGLCD_RESEND;
		return ret;
	}

	io->scope = SEGLCD_CHANGES;
	io->darkened = false;

	return 0;
}

/* Send the first frame. An error has been logged, and several tries did not cure it. */
int seglcd_io_probe(struct seglcd_io *io, struct seglcd_frame *frame)
{
	const struct seglcd_report *report = &io->lcd->report;
	ktime_t start = ktime_get();
	unsigned int pause_ms = 0;
	int ret;

	frame->scope = SEGLCD_START;

	for (unsigned int tries = 1; ; tries++) {
		ret = seglcd_io_show(io, frame, KTIME_MAX);
		if (!ret)
			return 0;
		if (!io->power.on)
			return dev_err_probe(io->dev, ret,
					     "cannot switch the supplies and clock on\n");

		if (tries >= PROBE_TRIES && ktime_ms_delta(ktime_get(), start) >=
		    (report->no_answer ? PROBE_NO_ANSWER_MS : PROBE_BUS_ERROR_MS))
			break;

		if (pause_ms)
			msleep(pause_ms);
		pause_ms = clamp(2 * pause_ms, MIN_PAUSE_MS, MAX_PAUSE_MS);
	}

	return dev_err_probe(io->dev, ret, "%s %s\n",
			     report->no_answer ? "no answer from" : "cannot write to",
			     *report->failed_chip ? report->failed_chip : "the chip");
}

static int blank(struct seglcd_io *io, ktime_t deadline)
{
	begin_operation(io, deadline);

	return io->lcd->ops->blank(io->lcd);
}

/* Returns true if the chips have really lost their power. */
static bool power_off(struct seglcd_io *io)
{
	struct seglcd_power *power = &io->power;
	struct seglcd *lcd = io->lcd;
	int ret;

	if (!io->slow_error && (power->clock || power->num_supplies))
		fsleep(SEGLCD_FRAMES_TO_BLANK * lcd->geometry.frame_us);

	ret = seglcd_power_off(power, !lcd->report.maybe_lit);
	if (ret < 0)
		dev_err_ratelimited(io->dev, "cannot switch the supplies off (%pe)\n",
				    ERR_PTR(ret));
	if (ret <= 0)
		return false;

	lcd->report.maybe_lit = 0;

	return true;
}

/* Cut the supplies. If they stay on, a chip that has not heard us is lit, and needs its clock. */
static bool cut_supplies(struct seglcd_io *io)
{
	int ret;

	if (!io->power.num_supplies)
		return false;
	if (power_off(io))
		return true;

	ret = seglcd_power_on(&io->power);
	if (ret)
		dev_err_ratelimited(io->dev, "cannot keep the supplies and clock on (%pe)\n",
				    ERR_PTR(ret));

	return false;
}

/*
 * Updates keep failing, so take what may be a wrong reading off the glass by any means.
 * It stays dark until a whole frame has arrived.
 */
void seglcd_io_darken(struct seglcd_io *io)
{
	const struct seglcd_report *report = &io->lcd->report;
	/* A start begins by switching off, so one that no chip has heard has just tried that. */
	bool tried = io->scope == SEGLCD_START && !report->answered;
	bool hung = io->slow_error, cut;

	/* Once in each outage, find out again whether another consumer needs the supplies. */
	if (io->scope != SEGLCD_START)
		io->power.kept_on = false;

	io->scope = SEGLCD_START;
	if (!io->power.on)
		return;

	/* Over a bus that hangs, blanking takes seconds to fail. So it is the last resort there. */
	cut = hung && cut_supplies(io);
	if (!cut && !tried && report->maybe_lit)
		blank(io, hung ? KTIME_MAX : 0);
	if (!hung)
		cut = cut_supplies(io);

	if (io->darkened || !(cut || report->answered))
		return;

	dev_err_ratelimited(io->dev, "%s\n", cut ? "chips powered down until they answer" :
			    "not all chips answer, display off until they do");
	io->darkened = true;
}

/* Blank the display and power it down. If it stays lit and powered, it keeps its clock. */
void seglcd_io_stop(struct seglcd_io *io)
{
	ktime_t deadline = ktime_add_ms(ktime_get_boottime(), BLANK_MS);
	int ret;

	io->scope = SEGLCD_START;
	if (!io->power.on)
		return;

	for (unsigned int tries = 1; ; tries++) {
		ret = blank(io, deadline);
		if (!ret || !io->lcd->report.maybe_lit)
			break;

		if (tries == BLANK_TRIES || ktime_after(ktime_get_boottime(), deadline)) {
			dev_err(io->dev, "cannot blank the display (%pe)\n", ERR_PTR(ret));
			break;
		}

		msleep(MIN_PAUSE_MS);
	}

	/* If the supplies stay on, a chip that the deadline has cut off must still hear us. */
	if (io->slow_error && io->power.num_supplies) {
		if (cut_supplies(io))
			return;

		blank(io, KTIME_MAX);
	}

	power_off(io);
}

int seglcd_io_init(struct seglcd_io *io, struct device *dev, struct seglcd *lcd)
{
	io->dev = dev;
	io->lcd = lcd;
	lcd->io = io;

	return seglcd_power_init(&io->power, dev, lcd);
}
