/* SPDX-License-Identifier: GPL-2.0 */
/* Which messages take the chips from what they hold to what is wanted. */
#ifndef PCA85162_PLAN_H
#define PCA85162_PLAN_H

#include <linux/types.h>

#include "chip.h"
#include "command.h"

/**
 * struct pca85162_registers - the settings of the chips that change at run time
 * @enable: the display is on
 * @bank: the output bank
 * @blink_rate: 1 to 3, or 0 for no blinking
 * @alternate: blink between the banks
 */
struct pca85162_registers {
	bool enable;
	u8 bank;
	u8 blink_rate;
	bool alternate;
};

/**
 * struct pca85162_frame - what the chips should hold
 * @registers: their settings
 * @ram: for each bank that they have, a byte for each output with bit n for BPn
 * @skip_hidden: the bank that is not shown may fall behind
 */
struct pca85162_frame {
	struct pca85162_registers registers;
	const u8 *ram[PCA85162_BANKS];
	bool skip_hidden;
};

/* Takes @count messages that belong on the bus with nothing in between. */
typedef int (*pca85162_send_t)(void *context, const struct pca85162_message *msgs,
			       unsigned int count);

/**
 * struct pca85162_address - the chips at one I2C address
 * @present: bit n is set if there is one at subaddress n
 * @position: by subaddress, its place in the cascade
 * @selected: their subaddress counter, negative if it is not known
 * @input_bank: their input bank
 */
struct pca85162_address {
	u8 present;
	u8 position[PCA85162_MAX_SUBADDRESSES];
	s8 selected;
	u8 input_bank;
};

/**
 * struct pca85162_plan - the planner's memory
 * @cascade: the chips
 * @max_len: the longest message that the bus takes
 * @send: where messages go
 * @context: first argument of @send
 * @resends: the bus may send a message again after some of it has arrived, so none
 *	may rely on a subaddress counter or input bank that it changes itself
 * @known: the chips hold @registers, @held and @addresses
 * @registers: as of the last update that succeeded
 * @held: the RAM, laid out as in &struct pca85162_frame
 * @addresses: state that each I2C address has of its own
 * @err: the first error of this update, after which nothing more is sent
 * @msg: the message being put together
 * @buf: its bytes
 * @ram: the wanted RAM of one bank at one address, in order of subaddress
 * @stale: the bits of @ram that have yet to be sent
 */
struct pca85162_plan {
	const struct pca85162_cascade *cascade;
	unsigned int max_len;
	pca85162_send_t send;
	void *context;
	bool resends;

	bool known;
	struct pca85162_registers registers;
	u8 *held[PCA85162_BANKS];
	struct pca85162_address addresses[PCA85162_MAX_ADDRESSES];

	int err;
	struct pca85162_message msg;
	u8 buf[PCA85162_MAX_MESSAGE];
	u8 ram[PCA85162_MAX_ADDRESS_OUTPUTS];
	u8 stale[PCA85162_MAX_ADDRESS_OUTPUTS];
};

void pca85162_plan_init(struct pca85162_plan *plan, const struct pca85162_cascade *cascade,
			u8 *held, unsigned int max_len, pca85162_send_t send, void *context);
int pca85162_plan_update(struct pca85162_plan *plan, const struct pca85162_frame *want);
int pca85162_plan_blank(struct pca85162_plan *plan);
bool pca85162_plan_blank_any(struct pca85162_plan *plan);

/* Have the next update send everything. It does not blank a display that is on. */
static inline void pca85162_plan_forget(struct pca85162_plan *plan)
{
	plan->known = false;
}

#endif
