/* SPDX-License-Identifier: GPL-2.0 */
/* A model of the chips, for playing the planner's messages into. */
#ifndef PCA85162_MODEL_H
#define PCA85162_MODEL_H

#include <linux/types.h>

#include "pca85162.h"

/* A register that has not been set since the power-on is -1. */
struct model_chip {
	int mode;		/* the operand of mode-set */
	int counter;		/* the subaddress counter */
	int input_bank, output_bank, blink;
	bool lost;		/* it neither listens nor answers */
	u8 ram[160];		/* bit n is row n */
};

struct model {
	const struct pca85162_cascade *cascade;
	unsigned int max_len;
	bool wide_ram;		/* AN11494 table 1 */
	bool refuses;		/* AN11494 section 4.3 */
	bool wraps;		/* the counter goes from the top subaddress to 0 */
	bool no_dummy_byte;	/* the adapter cannot send it */
	bool doubles;		/* every message arrives twice */
	int fail_in;		/* messages until one fails without arriving, or negative */
	int error;		/* how it fails */
	const char *complaint;	/* the first thing that the documents forbid */
	char log[400];		/* the first messages in hexadecimal */
	struct model_chip chips[PCA85162_MAX_CHIPS];
};

void model_power_on(struct model *model, u8 junk);
int model_send(void *context, const struct pca85162_message *msg);
u8 model_output(const struct model *model, unsigned int bank, unsigned int output);

#endif
