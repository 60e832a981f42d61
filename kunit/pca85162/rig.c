// SPDX-License-Identifier: GPL-2.0
/* The planner joined to the model. */

#include <kunit/test.h>
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rig.h"

int rig_alloc(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct rig), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

/* Chips that have just been powered, and a blank frame with the display on */
struct rig *rig_up(struct kunit *test, const struct rig_board *board)
{
	struct rig *rig = memset(test->priv, 0, sizeof(*rig));
	struct pca85162_cascade *cascade = &rig->cascade;
	const char *straps = board->straps ?: "0";

	cascade->backplanes = board->backplanes;
	cascade->prescaler = PCA85162_DEFAULT_PRESCALER;
	cascade->num_addresses = strpbrk(straps, "89abcdef") ? 2 : 1;
	for (unsigned int i = 0; straps[i]; i++) {
		unsigned int part = board->other_chips & BIT(i) ? board->other_part : board->part;

		pca85162_add_chip(cascade, &pca85162_parts[part],
				  isdigit(straps[i]) ? straps[i] - '0' : straps[i] - 'a' + 10);
	}

	rig->model.cascade = cascade;
	rig->model.max_len = board->max_len ?: 60;
	rig->model.wide_ram = !board->sheets;
	rig->model.refuses = !board->sheets;
	rig->model.fail_in = -1;
	rig->model.error = -EIO;
	model_power_on(&rig->model, 0xa);

	rig->frame.registers.enable = true;
	rig->frame.ram[0] = rig->ram[0];
	rig->frame.ram[1] = rig->ram[1];
	rig->frame.inside_line = rig->inside_line;
	rig->frame.scope = SEGLCD_START;

	rig->planner.cascade = cascade;
	rig->planner.report = &rig->report;
	rig->planner.send = model_send;
	rig->planner.context = &rig->model;
	rig->planner.max_len = rig->model.max_len;
	pca85162_planner_init(&rig->planner);

	return rig;
}

/* One update, with a fresh log. Returns its result, and sets the next scope as the library does. */
int rig_try(struct rig *rig)
{
	int ret;

	rig->model.log[0] = '\0';
	ret = pca85162_plan_frame(&rig->planner, &rig->frame);
	rig->frame.scope = ret ? max(rig->frame.scope, SEGLCD_RESEND) : SEGLCD_CHANGES;

	return ret;
}

/* One update that must succeed. Returns its messages. */
const char *rig_update(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, rig_try(rig), 0);
	KUNIT_EXPECT_STREQ(test, rig->model.complaint ?: "", "");

	return rig->model.log;
}

struct rig *rig_started(struct kunit *test, const struct rig_board *board)
{
	struct rig *rig = rig_up(test, board);

	rig_update(test);
	return rig;
}
