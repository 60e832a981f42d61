// SPDX-License-Identifier: GPL-2.0
/* The planner on seeded random cascades and pictures, judged by the model. */

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "rig.h"

static unsigned int below(struct rnd_state *rnd, unsigned int limit)
{
	return prandom_u32_state(rnd) % limit;
}

static void random_straps(struct rnd_state *rnd, unsigned int subaddresses, char *straps)
{
	unsigned int candidates = subaddresses * (1 + below(rnd, 2));
	unsigned int sure = below(rnd, subaddresses);
	unsigned int share = below(rnd, 5), count = 0;

	for (unsigned int i = 0; i < candidates; i++) {
		unsigned int place = below(rnd, count + 1);

		if (i != sure && below(rnd, 4) >= share)
			continue;

		straps[count++] = straps[place];
		straps[place] = "0123456789abcdef"[i / subaddresses * 8 + i % subaddresses];
	}
}

/* @part, in half of the cases mixed with one that may share its address, under any reading */
static struct rig *random_rig(struct kunit *test, struct rnd_state *rnd, unsigned int part,
			      unsigned int backplanes)
{
	static const unsigned int limits[] = { 8, 9, 12, 33, 0 };
	char straps[PCA85162_MAX_CHIPS + 1] = { };
	struct rig_board board = {
		.part = part,
		.other_chips = below(rnd, 2) ? prandom_u32_state(rnd) : 0,
		.backplanes = backplanes,
		.straps = straps,
		.max_len = limits[below(rnd, ARRAY_SIZE(limits))],
	};
	struct rig *rig;

	do
		board.other_part = below(rnd, PCA85162_NUM_PARTS);
	while (pca85162_parts[board.other_part].columns != pca85162_parts[part].columns);

	random_straps(rnd, min(pca85162_parts[part].subaddresses,
			       pca85162_parts[board.other_part].subaddresses), straps);

	rig = rig_up(test, &board);
	rig->model.wide_ram = below(rnd, 2);
	rig->model.refuses = below(rnd, 2);
	rig->model.wraps = below(rnd, 2);
	rig->model.doubles = !below(rnd, 4);
	rig->planner.resends = rig->model.doubles;

	for (unsigned int i = 0; i < rig->cascade.outputs; i++)
		rig->inside_line[i] = i % 23;

	/* As the probe does */
	if (rig_try(rig)) {
		pca85162_doubt_ram_ends(&rig->planner);
		rig_update(test);
	}

	return rig;
}

static void random_change(struct rnd_state *rnd, struct rig *rig)
{
	static const unsigned int percent[] = { 1, 5, 20, 100 };
	struct seglcd_registers *registers = &rig->frame.registers;
	unsigned int chance = percent[below(rnd, ARRAY_SIZE(percent))];

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		for (unsigned int i = 0; i < rig->cascade.outputs; i++) {
			if (below(rnd, 100) < chance)
				rig->ram[bank][i] = below(rnd, BIT(rig->cascade.backplanes));
		}
	}

	registers->enable = below(rnd, 4);
	registers->blink_rate = below(rnd, 4);
	rig->frame.skip_hidden = below(rnd, 2);
	if (rig->cascade.backplanes <= 2) {
		registers->bank = below(rnd, 2);
		registers->alternate = below(rnd, 2);
	}
}

static bool model_agrees(const struct rig *rig)
{
	const struct seglcd_registers *want = &rig->frame.registers;
	bool both = rig->cascade.backplanes <= 2 && !rig->frame.skip_hidden;

	for (unsigned int i = 0; i < rig->cascade.num_chips; i++) {
		const struct model_chip *chip = &rig->model.chips[i];

		if (chip->mode != 8 * want->enable + rig->cascade.backplanes % 4 ||
		    chip->blink != 4 * want->alternate + want->blink_rate ||
		    chip->output_bank != want->bank)
			return false;
	}

	for (unsigned int bank = 0; bank < SEGLCD_BANKS; bank++) {
		if (bank != want->bank && !both)
			continue;

		for (unsigned int i = 0; i < rig->cascade.outputs; i++) {
			if (model_output(&rig->model, bank, i) != rig->ram[bank][i])
				return false;
		}
	}

	return true;
}

/* One message in some updates fails, often like a refusal. An error costs the chips' power. */
static void any_picture_comes_out_the_same(struct kunit *test)
{
	static const int errors[] = { -EREMOTEIO, -EREMOTEIO, -ENXIO, -ETIMEDOUT };

	for (unsigned int seed = 0; seed < 12 * 4 * PCA85162_NUM_PARTS; seed++) {
		struct rnd_state rnd;
		struct rig *rig;

		prandom_seed_state(&rnd, seed);
		rig = random_rig(test, &rnd, seed / 4 % PCA85162_NUM_PARTS, 1 + seed % 4);

		for (unsigned int round = 0; round < 8; round++) {
			random_change(&rnd, rig);

			rig->model.fail_in = below(&rnd, 3) ? -1 : below(&rnd, 8);
			rig->model.error = errors[below(&rnd, ARRAY_SIZE(errors))];
			if (rig_try(rig))
				model_power_on(&rig->model, below(&rnd, 16));
			rig->model.fail_in = -1;

			rig_update(test);
			KUNIT_ASSERT_TRUE_MSG(test, model_agrees(rig), "seed %u, round %u",
					      seed, round);
			KUNIT_ASSERT_STREQ(test, rig_update(test), "");
		}
	}
}

/* Whatever it did with its last byte, and whichever neighbour acknowledged that for it */
static void any_lost_chip_fails_a_refresh(struct kunit *test)
{
	for (unsigned int seed = 0; seed < 4 * 4 * PCA85162_NUM_PARTS; seed++) {
		struct rnd_state rnd;
		struct rig *rig;

		prandom_seed_state(&rnd, seed);
		rig = random_rig(test, &rnd, seed / 4 % PCA85162_NUM_PARTS, 1 + seed % 4);

		rig->model.chips[below(&rnd, rig->cascade.num_chips)].lost = true;
		rig->frame.scope = SEGLCD_REFRESH;
		KUNIT_ASSERT_NE_MSG(test, rig_try(rig), 0, "seed %u", seed);
	}
}

static struct kunit_case pca85162_plan_random_cases[] = {
	KUNIT_CASE(any_picture_comes_out_the_same),
	KUNIT_CASE(any_lost_chip_fails_a_refresh),
	{ }
};

static struct kunit_suite pca85162_plan_random_suite = {
	.name = "pca85162-plan-random",
	.init = rig_alloc,
	.test_cases = pca85162_plan_random_cases,
};

kunit_test_suite(pca85162_plan_random_suite);
