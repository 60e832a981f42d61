/* SPDX-License-Identifier: GPL-2.0 */
/* The order of an update across the addresses of a cascade. No I/O happens here. */
#ifndef PCA85162_SEQUENCE_H
#define PCA85162_SEQUENCE_H

#include <linux/types.h>

#include "../../seglcd/seglcd.h"
#include "cascade.h"
#include "outbox.h"
#include "plan.h"

/**
 * struct pca85162_sequence - what is known of a cascade
 * @cascade: the chips
 * @needs_dummy_byte: one of them does
 * @scope: how much the next update has to send
 * @failed: the last one did not get through
 * @registers: what they hold, or get back first when everything is sent
 * @switched_on: the last mode-set, whether or not it arrived, switched the display on
 * @maybe_lit: bit n is set unless address n is known to be dark
 * @stranded: a lost chip may be lit all the same, since its neighbours acknowledge for it
 * @outbox: where messages go
 * @plans: a planner for each address
 */
struct pca85162_sequence {
	const struct pca85162_cascade *cascade;
	bool needs_dummy_byte;
	enum pca85162_scope scope;
	bool failed;
	struct seglcd_registers registers;
	bool switched_on;
	u8 maybe_lit;
	bool stranded;
	struct pca85162_outbox outbox;
	struct pca85162_plan plans[PCA85162_MAX_ADDRESSES];
};

void pca85162_sequence_init(struct pca85162_sequence *seq, const struct pca85162_cascade *cascade,
			    unsigned int max_len, pca85162_send_t send, void *context);
void pca85162_sequence_reset(struct pca85162_sequence *seq);
void pca85162_sequence_doubt(struct pca85162_sequence *seq);
int pca85162_sequence_update(struct pca85162_sequence *seq, const struct seglcd_frame *want);
int pca85162_sequence_blank(struct pca85162_sequence *seq);

#endif
