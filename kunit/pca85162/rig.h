/* SPDX-License-Identifier: GPL-2.0 */
/* The planner joined to the model, for the tests of both. */
#ifndef PCA85162_RIG_H
#define PCA85162_RIG_H

#include "model.h"
#include "pca85162.h"

struct kunit;

#define RIG_OUTPUTS	1280

struct rig {
	struct pca85162_cascade cascade;
	struct pca85162_planner planner;
	struct seglcd_report report;
	struct seglcd_frame frame;
	struct model model;
	u8 ram[SEGLCD_BANKS][RIG_OUTPUTS];
	bool inside_line[RIG_OUTPUTS];
};

/**
 * struct rig_board - what to test on
 * @part: that of each chip, unless @other_chips says otherwise
 * @other_part: a second part
 * @other_chips: bit n is set if chip n is that one
 * @backplanes: 1 to 4
 * @straps: a hexadecimal digit for each chip; "0" if NULL
 * @max_len: the adapter's limit; none if 0
 * @sheets: the chips behave as their data sheets say, not as AN11494 does
 */
struct rig_board {
	enum pca85162_part_id part;
	enum pca85162_part_id other_part;
	unsigned int other_chips;
	unsigned int backplanes;
	const char *straps;
	unsigned int max_len;
	bool sheets;
};

int rig_alloc(struct kunit *test);
struct rig *rig_up(struct kunit *test, const struct rig_board *board);
struct rig *rig_started(struct kunit *test, const struct rig_board *board);
int rig_try(struct rig *rig);
const char *rig_update(struct kunit *test);

#endif
