/* SPDX-License-Identifier: GPL-2.0 */
/* Where the messages of an update leave the planners, and their results are judged. */
#ifndef PCA85162_OUTBOX_H
#define PCA85162_OUTBOX_H

#include <linux/types.h>

#include "cascade.h"
#include "command.h"
#include "turn.h"

/* Whether a chip acknowledges a byte that reaches the end of its RAM */
enum pca85162_answer {
	PCA85162_EXPECTED,	/* no document says that it might not */
	PCA85162_DOUBTED,	/* to be found out */
	PCA85162_ACKNOWLEDGED,
	PCA85162_REFUSED,
};

/* Puts one message on the bus. Returns 0 or an error; -EOPNOTSUPP if it has no dummy byte. */
typedef int (*pca85162_send_t)(void *context, const struct pca85162_message *msg);

/**
 * struct pca85162_outbox - the way out
 * @send: where messages go
 * @context: first argument of @send
 * @max_len: the longest message that the bus takes, at least %PCA85162_MIN_MESSAGE
 * @resends: the bus may send a message again after some of it has arrived, so none
 *	may rely on a subaddress counter that it changes itself
 * @refusal: the adapter's error for a refused byte, once one has been seen
 * @erratic: for each address, the subaddresses whose answer to a last byte means nothing
 * @answered: a message of this update has been acknowledged
 * @err: the first error of this update
 * @failed_address: the address of the message that had it, 0 or 1
 * @failed_subaddress: the chip that it was for
 * @turn: when to let others use the bus
 */
struct pca85162_outbox {
	pca85162_send_t send;
	void *context;
	unsigned int max_len;
	bool resends;
	int refusal;
	u8 erratic[PCA85162_MAX_ADDRESSES];

	bool answered;
	int err;
	u8 failed_address;
	u8 failed_subaddress;
	struct pca85162_turn turn;
};

void pca85162_outbox_begin(struct pca85162_outbox *outbox);
int pca85162_outbox_try(struct pca85162_outbox *outbox, const struct pca85162_message *msg);
bool pca85162_outbox_insist(struct pca85162_outbox *outbox, const struct pca85162_message *msg);
void pca85162_outbox_send(struct pca85162_outbox *outbox, const struct pca85162_message *msg);
void pca85162_outbox_send_end(struct pca85162_outbox *outbox, struct pca85162_message *msg,
			      enum pca85162_answer *answer);
bool pca85162_outbox_unanswered(const struct pca85162_outbox *outbox);

#endif
