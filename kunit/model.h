/* SPDX-License-Identifier: GPL-2.0 */
/* A model of the chips, for playing the planner's messages into. */
#ifndef PCA85162_MODEL_H
#define PCA85162_MODEL_H

#include <linux/types.h>

#include "controller/chip.h"
#include "controller/command.h"

/* The chips at one I2C address. They all obey every command, so one set of registers does. */
struct model_address {
	int mode;		/* the operand of mode-set, or -1 */
	int subaddress;		/* -1 once it cannot be relied on */
	int input_bank, output_bank, blink;
	u8 ram[PCA85162_MAX_SUBADDRESSES][160];	/* bit n is row n */
};

struct model {
	const struct pca85162_cascade *cascade;
	unsigned int max_len;
	bool stores_spill;	/* in the next chip, on parts where that is not promised */
	int fail_in;		/* messages until one fails, or negative */
	const char *complaint;	/* the first thing that the data sheets forbid */
	char log[256];		/* the first messages, in hexadecimal */
	struct model_address addresses[PCA85162_MAX_ADDRESSES];
};

void model_power_on(struct model *model, u8 junk);
int model_send(void *context, const struct pca85162_message *msgs, unsigned int count);
u8 model_output(const struct model *model, unsigned int bank, unsigned int output);

#endif
