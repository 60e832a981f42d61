// SPDX-License-Identifier: GPL-2.0
/* Calling the driver: starting the chips, showing a frame, and getting them dark. */

#include <linux/delay.h>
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
/* A chip that no longer listens is reset only once its capacitors are empty. */
#define DISCHARGE_MS		1000

/* A transfer that takes this long to fail has waited for a bus that hangs. */
#define HUNG_MS			100

/**
 * seglcd_transfer_begin() - ask whether to make a transfer, once the driver has the bus
 * @lcd: the display
 *
 * Return: 0, or an error to give up with: the bus hangs, and it is time to darken the glass.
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

/* Power the chips if need be. Then show @frame, or blank the display if that is NULL. */
static int show_or_blank(struct seglcd_io *io, const struct seglcd_frame *frame, ktime_t deadline)
{
	struct seglcd *lcd = io->lcd;
	int ret;

	lcd->report = (struct seglcd_report) { .maybe_lit = lcd->report.maybe_lit };

	/* Giving up gains something only if the glass can be darkened without the bus. */
	io->deadline = io->power.num_supplies || lcd->has_reset ? deadline : KTIME_MAX;
	io->slow_error = 0;
	io->on_bus = 0;

	ret = seglcd_power_on(&io->power);
	if (ret)
		return ret;

	return frame ? lcd->ops->show(lcd, frame) : lcd->ops->blank(lcd);
}

/* Send a frame. After an error, the next one is sent whole. */
int seglcd_io_show(struct seglcd_io *io, struct seglcd_frame *frame, ktime_t deadline)
{
	int ret;

	frame->scope = max(frame->scope, io->scope);

	ret = show_or_blank(io, frame, deadline);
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

/* Give the outputs time to follow a blanking first, unless a slow transfer has done that. */
static bool power_off(struct seglcd_io *io, unsigned int min_off_ms)
{
	if (!io->slow_error && (io->power.clock || io->power.num_supplies))
		fsleep(SEGLCD_FRAMES_TO_BLANK * io->lcd->geometry.frame_us);

	return seglcd_power_off(&io->power, min_off_ms);
}

/* Updates keep failing, so keep the glass dark by any means until a whole frame has arrived. */
void seglcd_io_darken(struct seglcd_io *io)
{
	const struct seglcd_report *report = &io->lcd->report;
	/* A SEGLCD_START frame begins with "display off". If no chip answered, do not repeat it. */
	bool tried = io->scope == SEGLCD_START && !report->answered;
	bool hung = io->slow_error, cut;

	io->scope = SEGLCD_START;
	if (!io->power.on)
		return;

	/* Over a bus that hangs, blanking takes seconds to fail. So it is the last resort there. */
	cut = hung && power_off(io, DISCHARGE_MS);
	if (!cut && !tried && report->maybe_lit)
		show_or_blank(io, NULL, hung ? KTIME_MAX : 0);
	if (!hung)
		cut = power_off(io, DISCHARGE_MS);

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
	const struct seglcd_report *report = &io->lcd->report;
	int ret;

	io->scope = SEGLCD_START;
	if (!io->power.on && !report->maybe_lit)
		return;

	for (unsigned int tries = 1; ; tries++) {
		ret = show_or_blank(io, NULL, deadline);
		if (!ret || !report->maybe_lit)
			break;

		if (tries == BLANK_TRIES || ktime_after(ktime_get_boottime(), deadline)) {
			dev_err(io->dev, "cannot blank the display (%pe)\n", ERR_PTR(ret));
			break;
		}

		msleep(MIN_PAUSE_MS);
	}

	/* If the supplies stay on, a chip that the deadline has cut off must still hear us. */
	if (io->slow_error && io->power.num_supplies) {
		if (power_off(io, DISCHARGE_MS))
			return;

		show_or_blank(io, NULL, KTIME_MAX);
	}

	power_off(io, report->maybe_lit ? DISCHARGE_MS : 0);
}

int seglcd_io_init(struct seglcd_io *io, struct device *dev, struct seglcd *lcd)
{
	io->dev = dev;
	io->lcd = lcd;
	lcd->io = io;

	return seglcd_power_init(&io->power, dev, lcd);
}
