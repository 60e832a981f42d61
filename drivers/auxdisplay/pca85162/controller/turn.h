/* SPDX-License-Identifier: GPL-2.0 */
/* A turn is a time for which we keep the bus. This decides where one update takes several. */
#ifndef PCA85162_TURN_H
#define PCA85162_TURN_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "../../seglcd/seglcd.h"
#include "cascade.h"

/* A position is a RAM column of the whole cascade, counted in the order of sending. */
#define PCA85162_POSITIONS	(PCA85162_MAX_ADDRESSES * PCA85162_MAX_COLUMNS)

/**
 * struct pca85162_turn - the present turn, and the lines of the bank that is being sent
 * @bytes: sent in this turn, with address bytes
 * @reached: the position after the highest that has been sent
 * @seen: the lines that have a change so far
 * @common: the lines that have a share in every change
 * @last: for each line in @seen, the position of its latest
 * @inside: bit n is set if a line has changes both before position n, and at or after it
 */
struct pca85162_turn {
	unsigned int bytes;
	unsigned int reached;
	unsigned long seen;
	unsigned long common;
	u16 last[SEGLCD_MAX_LINES];
	DECLARE_BITMAP(inside, PCA85162_POSITIONS + 1);
};

void pca85162_turn_begin_bank(struct pca85162_turn *turn);
void pca85162_turn_note_change(struct pca85162_turn *turn, unsigned int pos, unsigned long lines);
bool pca85162_turn_may_start_at(const struct pca85162_turn *turn, unsigned int pos);
bool pca85162_turn_ends(struct pca85162_turn *turn, unsigned int pos);
unsigned int pca85162_turn_stop(const struct pca85162_turn *turn, unsigned int first,
				unsigned int stop, unsigned int step);

#endif
