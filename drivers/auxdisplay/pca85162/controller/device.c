// SPDX-License-Identifier: GPL-2.0
/* The operations of ../controller.h, which join power, sequence and bus. */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "clock.h"
#include "device.h"
#include "outbox.h"
#include "part.h"

/* How long a probe goes on trying. An absent chip is common, and should not hold up the boot. */
#define PROBE_NO_ANSWER_MS	100
#define PROBE_BUS_ERROR_MS	2000
#define PROBE_TRIES		3
#define MIN_PAUSE_MS		20U
#define MAX_PAUSE_MS		320U

#define BLANK_TRIES		3
#define BLANK_MS		1000

/* Outputs change on clock edges. Two frames are needed; the third allows for a slow oscillator. */
#define FRAMES_TO_BLANK		3

/**
 * pca85162_controller_geometry() - say what the chips offer
 * @ctl: the controller
 *
 * Return: figures that hold for as long as the device is bound.
 */
const struct seglcd_geometry *pca85162_controller_geometry(struct pca85162_controller *ctl)
{
	return &ctl->geometry;
}

/**
 * pca85162_controller_show() - make the chips hold a frame, powering them if need be
 * @ctl: the controller
 * @frame: the frame
 * @traffic: gets what it cost, also after an error
 *
 * After an error nothing is taken for granted, and the next call sends everything.
 *
 * Return: 0, or the error of the bus, a supply or the clock.
 */
int pca85162_controller_show(struct pca85162_controller *ctl, const struct seglcd_frame *frame,
			     struct seglcd_traffic *traffic)
{
	int ret;

	/* The I2C core resends after lost arbitration, and tells nobody. */
	ctl->sequence.outbox.resends = ctl->bus.clients[0]->adapter->retries;

	ret = pca85162_power_on(&ctl->power) ?: pca85162_sequence_update(&ctl->sequence, frame);
	*traffic = pca85162_bus_release(&ctl->bus);
	if (!ret)
		ctl->darkened = false;

	return ret;
}

/**
 * pca85162_controller_probe() - show the first frame, and find out how the chips answer
 * @ctl: the controller. Whatever the result, pca85162_controller_stop() must follow in the end.
 * @frame: the frame
 *
 * Return: 0, or an error that has been logged and that several tries did not cure.
 */
int pca85162_controller_probe(struct pca85162_controller *ctl, const struct seglcd_frame *frame)
{
	const struct pca85162_outbox *outbox = &ctl->sequence.outbox;
	struct seglcd_traffic traffic;
	ktime_t start = ktime_get();
	unsigned int pause_ms = 0;
	bool unanswered;
	int ret;

	for (unsigned int tries = 1; ; tries++) {
		ret = pca85162_controller_show(ctl, frame, &traffic);
		if (!ret)
			return 0;
		if (!ctl->power.on)
			return dev_err_probe(ctl->dev, ret,
					     "cannot switch the supplies and clock on\n");

		unanswered = pca85162_outbox_unanswered(outbox);
		if (tries >= PROBE_TRIES && ktime_ms_delta(ktime_get(), start) >=
		    (unanswered ? PROBE_NO_ANSWER_MS : PROBE_BUS_ERROR_MS))
			break;

		pca85162_sequence_doubt(&ctl->sequence);
		if (pause_ms)
			msleep(pause_ms);
		pause_ms = clamp(2 * pause_ms, MIN_PAUSE_MS, MAX_PAUSE_MS);
	}

	return dev_err_probe(ctl->dev, ret, "%s address %#x, subaddress %u\n",
			     unanswered ? "no answer from" : "cannot write to",
			     ctl->cascade.addresses[outbox->failed_address],
			     outbox->failed_subaddress);
}

static int controller_blank(struct pca85162_controller *ctl)
{
	int ret = pca85162_sequence_blank(&ctl->sequence);

	pca85162_bus_release(&ctl->bus);

	return ret;
}

/* Returns true if the chips have really lost their power. */
static bool controller_power_off(struct pca85162_controller *ctl)
{
	struct pca85162_sequence *seq = &ctl->sequence;

	if (ctl->power.clock || ctl->power.num_supplies)
		fsleep(ctl->bus.blanking_us);

	pca85162_sequence_reset(seq);
	if (!pca85162_power_off(&ctl->power, !seq->maybe_lit && !seq->stranded))
		return false;

	seq->maybe_lit = 0;
	seq->stranded = false;
	return true;
}

/**
 * pca85162_controller_darken() - take what may be a wrong reading off the glass, by any means
 * @ctl: the controller, whose last pca85162_controller_show() has failed
 *
 * This switches off every address that answers, and cuts the supplies where that is possible.
 * The display stays dark until a whole frame has arrived.
 */
void pca85162_controller_darken(struct pca85162_controller *ctl)
{
	const char *done = NULL;

	if (!ctl->power.on)
		return;

	/* Otherwise the failed update has begun by trying just this. */
	if (ctl->sequence.switched_on)
		controller_blank(ctl);
	if (ctl->sequence.outbox.answered)
		done = "not all chips answer, display off until they do";

	/* Where they stay on, a chip that has not heard us is still lit, and needs its clock. */
	if (ctl->power.num_supplies) {
		if (controller_power_off(ctl))
			done = "chips powered down until they answer";
		else
			pca85162_power_on(&ctl->power);
	}

	if (done && !ctl->darkened) {
		dev_err_ratelimited(ctl->dev, "%s\n", done);
		ctl->darkened = true;
	}
}

/**
 * pca85162_controller_stop() - blank the display and power it down
 * @ctl: the controller, which pca85162_controller_show() starts again
 *
 * A display that cannot be blanked keeps its clock, unless the supplies really go off.
 */
void pca85162_controller_stop(struct pca85162_controller *ctl)
{
	ktime_t start = ktime_get();
	int ret;

	if (!ctl->power.on)
		return;

	for (unsigned int tries = 1; ; tries++) {
		ret = controller_blank(ctl);
		if (!ctl->sequence.maybe_lit)
			break;

		if (tries == BLANK_TRIES || ktime_ms_delta(ktime_get(), start) > BLANK_MS) {
			dev_err(ctl->dev, "cannot blank the display (%pe)\n", ERR_PTR(ret));
			break;
		}

		msleep(MIN_PAUSE_MS);
	}

	controller_power_off(ctl);
}

static void controller_set_geometry(struct pca85162_controller *ctl, unsigned int clock_hz)
{
	struct seglcd_geometry *geometry = &ctl->geometry;

	geometry->outputs = ctl->cascade.outputs;
	geometry->backplanes = ctl->cascade.backplanes;
	geometry->has_banks = pca85162_has_banks(&ctl->cascade);
	geometry->frame_us = pca85162_frame_us(clock_hz, ctl->cascade.prescaler);

	for (unsigned int i = 0; i < SEGLCD_BLINK_RATES; i++)
		geometry->blink_ms[i] = pca85162_blink_ms(clock_hz, i + 1);
}

/**
 * pca85162_controller_create() - set up a controller from the firmware's description
 * @client: the device being probed, whose unbind frees the controller
 * @part: the part that it matched
 *
 * Nothing is switched on or sent yet.
 *
 * Return: the controller, or an error pointer.
 */
struct pca85162_controller *pca85162_controller_create(struct i2c_client *client,
						       const struct pca85162_part *part)
{
	struct pca85162_controller *ctl;
	unsigned long clock_hz;
	int ret;

	ctl = devm_kzalloc(&client->dev, sizeof(*ctl), GFP_KERNEL);
	if (!ctl)
		return ERR_PTR(-ENOMEM);

	ctl->dev = &client->dev;

	ret = pca85162_parse_cascade(client, part, &ctl->cascade);
	if (ret)
		return ERR_PTR(ret);

	ret = pca85162_power_init(&ctl->power, ctl->dev);
	if (ret)
		return ERR_PTR(ret);

	clock_hz = ctl->power.clock ? pca85162_clock_rate(ctl->power.clock) : ctl->cascade.clock_hz;
	ret = pca85162_check_clock(client, &ctl->cascade, clock_hz);
	if (ret)
		return ERR_PTR(ret);

	ret = pca85162_bus_init(&ctl->bus, client, &ctl->cascade);
	if (ret)
		return ERR_PTR(ret);

	controller_set_geometry(ctl, clock_hz);
	ctl->bus.blanking_us = FRAMES_TO_BLANK * ctl->geometry.frame_us;
	pca85162_sequence_init(&ctl->sequence, &ctl->cascade, ctl->bus.max_len, pca85162_bus_send,
			       &ctl->bus);

	/* The last unbind left the clock running because it could not blank the display. */
	if (pca85162_clock_is_running(ctl->power.clock))
		ctl->sequence.maybe_lit = GENMASK(ctl->cascade.num_addresses - 1, 0);

	return ctl;
}
