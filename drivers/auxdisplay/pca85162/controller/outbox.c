// SPDX-License-Identifier: GPL-2.0
/*
 * Sending the messages of an update, and telling a refused byte from a failure.
 *
 * By AN11494 section 4.3, a byte that reaches the last RAM column is stored, but only a chip at
 * the next subaddress acknowledges it. The data sheets say so only of a byte that runs past that
 * column. So the probe finds out what each chip does.
 */

#include <linux/bits.h>
#include <linux/errno.h>

#include "command.h"
#include "outbox.h"

/* The usual codes for a missing acknowledge. i2c-algo-bit gives -EIO for a data byte. */
static bool is_nak(int err)
{
	return err == -ENXIO || err == -EREMOTEIO || err == -EIO;
}

static void outbox_fail(struct pca85162_outbox *outbox, const struct pca85162_message *msg, int err)
{
	if (outbox->err)
		return;

	outbox->err = err;
	outbox->failed_address = msg->address;
	outbox->failed_subaddress = msg->subaddress;
}

/**
 * pca85162_outbox_begin() - start an update, with no error so far
 * @outbox: the way out
 */
void pca85162_outbox_begin(struct pca85162_outbox *outbox)
{
	outbox->err = 0;
	outbox->answered = false;
	outbox->turn.bytes = 0;
}

/**
 * pca85162_outbox_try() - send a message whose failure does not fail the update
 * @outbox: the way out
 * @msg: the message
 *
 * Return: 0 or the bus's error.
 */
int pca85162_outbox_try(struct pca85162_outbox *outbox, const struct pca85162_message *msg)
{
	outbox->turn.bytes += 1 + msg->len;

	return outbox->send(outbox->context, msg);
}

/**
 * pca85162_outbox_insist() - send a message even if the update has failed already
 * @outbox: the way out; keeps the error, if it is the first
 * @msg: the message
 *
 * Return: true if it was acknowledged.
 */
bool pca85162_outbox_insist(struct pca85162_outbox *outbox, const struct pca85162_message *msg)
{
	int err = pca85162_outbox_try(outbox, msg);

	if (err)
		outbox_fail(outbox, msg, err);
	else
		outbox->answered = true;

	return !err;
}

/**
 * pca85162_outbox_send() - send a message, unless the update has failed
 * @outbox: the way out; keeps the error
 * @msg: the message
 */
void pca85162_outbox_send(struct pca85162_outbox *outbox, const struct pca85162_message *msg)
{
	if (!outbox->err)
		pca85162_outbox_insist(outbox, msg);
}

/* Adapters have many codes for a refusal, even -ETIMEDOUT. Any that comes twice will do. */
static int outbox_learn(struct pca85162_outbox *outbox, struct pca85162_message *msg,
			enum pca85162_answer *answer)
{
	int first = pca85162_outbox_try(outbox, msg);
	int second = first ? pca85162_outbox_try(outbox, msg) : 0;

	if (!second) {
		*answer = PCA85162_ACKNOWLEDGED;
		return 0;
	}

	if (first != second || second == -EAGAIN)
		return second;

	*answer = PCA85162_REFUSED;
	outbox->refusal = second;
	return 0;
}

/* A glitch looks like the refusal. So send the byte twice: one of the two has then arrived. */
static int outbox_send_twice(struct pca85162_outbox *outbox, struct pca85162_message *msg)
{
	int results[2];

	msg->kind = PCA85162_REFUSED_END;

	for (unsigned int i = 0; i < 2; i++) {
		results[i] = pca85162_outbox_try(outbox, msg);
		if (results[i] && results[i] != outbox->refusal && !is_nak(results[i]))
			return results[i];
	}

	return results[0] == results[1] ? 0 : results[0] ?: results[1];
}

/* Whatever each try gets for an answer, one of the two arrives. */
static void outbox_send_blind(struct pca85162_outbox *outbox, struct pca85162_message *msg)
{
	msg->kind = PCA85162_REFUSED_END;
	pca85162_outbox_try(outbox, msg);
	pca85162_outbox_try(outbox, msg);
}

/**
 * pca85162_outbox_send_end() - send a byte that reaches the end of a chip's RAM
 * @outbox: the way out; keeps the error
 * @msg: a device-select, a pointer and that one byte, so it is safe to send twice
 * @answer: what the chip does with it; gets the result if that was not known
 *
 * If @answer is %PCA85162_REFUSED afterwards, a lost chip would have looked the same.
 * The caller must follow with a message that the chip has to acknowledge.
 */
void pca85162_outbox_send_end(struct pca85162_outbox *outbox, struct pca85162_message *msg,
			      enum pca85162_answer *answer)
{
	int err;

	if (outbox->err)
		return;

	if (outbox->erratic[msg->address] & BIT(msg->subaddress)) {
		outbox_send_blind(outbox, msg);
		*answer = PCA85162_REFUSED;
		return;
	}

	if (*answer == PCA85162_ACKNOWLEDGED)
		err = pca85162_outbox_try(outbox, msg);
	else if (*answer == PCA85162_REFUSED)
		err = outbox_send_twice(outbox, msg);
	else
		err = outbox_learn(outbox, msg, answer);

	if (err)
		outbox_fail(outbox, msg, err);
}

/**
 * pca85162_outbox_unanswered() - say why an update failed
 * @outbox: the way out, after an update with an error
 *
 * -EIO can mean anything, so it counts only if the bus has carried a message just before.
 *
 * Return: true for a missing acknowledge, false for any other error.
 */
bool pca85162_outbox_unanswered(const struct pca85162_outbox *outbox)
{
	return is_nak(outbox->err) && (outbox->err != -EIO || outbox->answered);
}
