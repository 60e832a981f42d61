/* SPDX-License-Identifier: GPL-2.0 */
/* Which messages take the chips at one I2C address from what they hold to what is wanted. */
#ifndef PCA85162_PLAN_H
#define PCA85162_PLAN_H

#include <linux/types.h>

#include "../../seglcd/seglcd.h"
#include "cascade.h"
#include "command.h"
#include "outbox.h"
#include "run.h"

/**
 * struct pca85162_ram_end - the last RAM column of one chip
 * @fill: its answer to a byte that ends exactly on that column
 * @spill: its answer to the byte that runs past it, which alone reaches BP2 there at 1:3
 * @spill_used: that element is wired, or has been set at some time
 * @fill_due: the bank being sent needs the first of these bytes, in a message of its own
 * @spill_due: it needs the second
 */
struct pca85162_ram_end {
	enum pca85162_answer fill;
	enum pca85162_answer spill;
	bool spill_used;
	bool fill_due;
	bool spill_due;
};

/* How much of a frame to send */
enum pca85162_scope {
	PCA85162_CHANGES,
	PCA85162_EVERYTHING,
	PCA85162_AFTER_POWER_ON,	/* also the spill of an element that is not in use */
};

/**
 * struct pca85162_plan - the planner for one I2C address, where all chips obey every command
 * @cascade: the chips
 * @outbox: where messages go
 * @address: 0 or 1
 * @protocol: that of these chips
 * @has_prescaler: all of them have one
 * @widest: the most outputs that one of them has
 * @narrowest: the fewest
 * @present: bit n is set if there is a chip at subaddress n
 * @chips: by subaddress
 * @ends: by subaddress
 * @selected: their subaddress counter, negative if it is not known
 * @input_bank: their input bank
 * @output_bank: their output bank
 * @held: their RAM once @stale has been sent; the chip at subaddress n starts at n * @widest
 * @scope: that of this update
 * @bank: the bank being sent
 * @stale: the bits of that bank that have yet to be sent in runs
 * @costs: for pca85162_take_run() to work in
 * @msg: the message being put together
 */
struct pca85162_plan {
	const struct pca85162_cascade *cascade;
	struct pca85162_outbox *outbox;
	unsigned int address;
	enum pca85162_protocol protocol;
	bool has_prescaler;
	unsigned int widest;
	unsigned int narrowest;
	unsigned long present;
	const struct pca85162_chip *chips[PCA85162_MAX_SUBADDRESSES];
	struct pca85162_ram_end ends[PCA85162_MAX_SUBADDRESSES];

	int selected;
	u8 input_bank;
	u8 output_bank;
	u8 held[SEGLCD_BANKS][PCA85162_MAX_COLUMNS];

	enum pca85162_scope scope;
	unsigned int bank;
	u8 stale[PCA85162_MAX_COLUMNS];
	u16 costs[PCA85162_RUN_COSTS];
	struct pca85162_message msg;
};

void pca85162_plan_init(struct pca85162_plan *plan, const struct pca85162_cascade *cascade,
			unsigned int address, struct pca85162_outbox *outbox);
void pca85162_plan_doubt(struct pca85162_plan *plan);
struct pca85162_message pca85162_plan_message(const struct pca85162_plan *plan);

/* An update is: begin; for each bank, compare and send; finish. */
void pca85162_plan_begin(struct pca85162_plan *plan, enum pca85162_scope scope,
			 const struct seglcd_registers *held);
void pca85162_plan_compare(struct pca85162_plan *plan, const struct seglcd_frame *want,
			   unsigned int bank);
void pca85162_plan_send(struct pca85162_plan *plan);
void pca85162_plan_finish(struct pca85162_plan *plan, const struct seglcd_registers *held,
			  const struct seglcd_registers *want);

#endif
