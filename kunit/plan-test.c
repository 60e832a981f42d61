// SPDX-License-Identifier: GPL-2.0
/* The planner: exact bytes for telling cases, and any picture by way of a model. */

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "controller/chip.h"
#include "model.h"
#include "controller/plan.h"

#define MAX_OUTPUTS	1280

struct rig {
	struct pca85162_cascade cascade;
	struct pca85162_plan plan;
	struct pca85162_frame frame;
	struct model model;
	u8 ram[PCA85162_BANKS][MAX_OUTPUTS];
	u8 held[PCA85162_BANKS * MAX_OUTPUTS];
};

static int rig_alloc(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct rig), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

/* @straps has a hexadecimal digit for each chip. */
static struct rig *rig_up(struct kunit *test, enum pca85162_part part, unsigned int backplanes,
			  const char *straps, unsigned int max_len)
{
	struct rig *rig = memset(test->priv, 0, sizeof(*rig));
	struct pca85162_cascade *cascade = &rig->cascade;

	cascade->chip = &pca85162_chips[part];
	cascade->backplanes = backplanes;
	cascade->prescaler = 3;
	cascade->num_addresses = strpbrk(straps, "89abcdef") ? 2 : 1;
	while (*straps)
		cascade->straps[cascade->num_chips++] = hex_to_bin(*straps++);

	rig->model.cascade = cascade;
	rig->model.max_len = max_len;
	rig->model.fail_in = -1;
	model_power_on(&rig->model, 0xa);

	rig->frame.registers.enable = true;
	rig->frame.ram[0] = rig->ram[0];
	rig->frame.ram[1] = rig->ram[1];
	pca85162_plan_init(&rig->plan, cascade, rig->held, max_len, model_send, &rig->model);

	return rig;
}

static const char *update(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->model.log[0] = '\0';
	KUNIT_EXPECT_EQ(test, pca85162_plan_update(&rig->plan, &rig->frame), 0);
	KUNIT_EXPECT_STREQ(test, rig->model.complaint ?: "", "");

	return rig->model.log;
}

static struct rig *started(struct kunit *test, enum pca85162_part part, unsigned int backplanes,
			   const char *straps)
{
	struct rig *rig = rig_up(test, part, backplanes, straps, PCA85162_MAX_MESSAGE);

	update(test);
	return rig;
}

static void start_fills_both_banks_while_off(struct kunit *test)
{
	rig_up(test, PCA85162, 1, "2", PCA85162_MAX_MESSAGE);
	KUNIT_EXPECT_STREQ(test, update(test),
			   "41 | f8 f0 e2 00 00 00 00 00 | fa e2 00 00 00 00 00 | 49");
	KUNIT_EXPECT_STREQ(test, update(test), "");
}

static void select_is_sent_only_when_due(struct kunit *test)
{
	struct rig *rig = started(test, PCA85162, 4, "0");

	rig->ram[0][4] = 0x1;
	rig->ram[0][5] = 0x8;
	KUNIT_EXPECT_STREQ(test, update(test), "e0 04 81");
	rig->ram[0][30] = 0xf;
	KUNIT_EXPECT_STREQ(test, update(test), "1d 0f");
	rig->ram[0][31] = 0x3;
	KUNIT_EXPECT_STREQ(test, update(test), "1e fc");
	rig->ram[0][0] = 0x1;
	KUNIT_EXPECT_STREQ(test, update(test), "e0 00 80");
}

static void short_gaps_are_bridged(struct kunit *test)
{
	struct rig *rig = started(test, PCA85162, 4, "0");

	rig->ram[0][0] = 1;
	rig->ram[0][5] = 1;
	rig->ram[0][20] = 1;
	KUNIT_EXPECT_STREQ(test, update(test), "e0 00 80 00 08 | 13 08");
}

static void lone_bytes_share_a_message(struct kunit *test)
{
	struct rig *rig = started(test, PCA85232, 4, "0");

	rig->ram[0][1] = 1;
	rig->ram[0][101] = 8;
	KUNIT_EXPECT_STREQ(test, update(test), "80 e0 80 00 80 40 c0 08 80 06 80 44 40 01");
}

static void only_some_parts_run_on(struct kunit *test)
{
	struct rig *rig = started(test, PCA85276, 4, "10");

	/* The second chip of the list is subaddress 0, which runs on into the first. */
	memset(&rig->ram[0][78], 0xf, 2);
	memset(&rig->ram[0][0], 0x1, 2);
	KUNIT_EXPECT_STREQ(test, update(test), "e0 26 ff 88");

	rig = started(test, PCA85162, 4, "01");
	memset(&rig->ram[0][30], 0xf, 4);
	KUNIT_EXPECT_STREQ(test, update(test), "e0 1e ff | e1 00 ff");
}

static void last_bp2_spills_what_the_next_chip_holds(struct kunit *test)
{
	struct rig *rig = started(test, PCA85276, 3, "01");

	rig->ram[0][40] = 0x2;
	update(test);
	rig->ram[0][39] = 0x4;
	KUNIT_EXPECT_STREQ(test, update(test), "e0 26 05");

	/* Subaddress 3 may be the top one, and wrap to 0. */
	rig = started(test, PCA85276, 3, "03");
	rig->ram[0][0] = 0x1;
	update(test);
	rig->ram[0][79] = 0x4;
	KUNIT_EXPECT_STREQ(test, update(test), "e3 26 06 | 63");
}

static void hidden_bank_waits_until_it_is_shown(struct kunit *test)
{
	struct rig *rig = started(test, PCA85162, 1, "0");

	rig->frame.skip_hidden = true;
	rig->ram[1][0] = 1;
	KUNIT_EXPECT_STREQ(test, update(test), "");
	rig->frame.registers.bank = 1;
	KUNIT_EXPECT_STREQ(test, update(test), "e0 00 80 | 7b");
	rig->frame.registers.bank = 0;
	KUNIT_EXPECT_STREQ(test, update(test), "7a");
}

static void clock_master_is_first_on_and_last_off(struct kunit *test)
{
	struct rig *rig = started(test, PCA85232, 4, "80");

	rig->frame.registers.enable = false;
	KUNIT_EXPECT_STREQ(test, update(test), "second: 00 c0 | 00 c0");
	rig->frame.registers.enable = true;
	KUNIT_EXPECT_STREQ(test, update(test), "00 c8 | second: 00 c8");
}

static void only_a_blank_makes_the_resend_dark(struct kunit *test)
{
	struct rig *rig = started(test, PCF8566, 3, "0");

	pca85162_plan_forget(&rig->plan);
	KUNIT_EXPECT_TRUE(test, strstarts(update(test), "4b | "));
	KUNIT_EXPECT_EQ(test, pca85162_plan_blank(&rig->plan), 0);
	KUNIT_EXPECT_TRUE(test, strstarts(update(test), "43 | "));
}

static unsigned int below(struct rnd_state *rnd, unsigned int limit)
{
	return prandom_u32_state(rnd) % limit;
}

static void random_straps(struct rnd_state *rnd, const struct pca85162_chip *chip, char *straps)
{
	unsigned int candidates = chip->subaddresses * (1 + below(rnd, 2));
	unsigned int sure = below(rnd, chip->subaddresses);
	unsigned int share = below(rnd, 5), count = 0;

	for (unsigned int i = 0; i < candidates; i++) {
		unsigned int place = below(rnd, count + 1);

		if (i != sure && below(rnd, 4) >= share)
			continue;

		straps[count++] = straps[place];
		straps[place] = hex_asc[i / chip->subaddresses * 8 + i % chip->subaddresses];
	}
}

static void random_change(struct rnd_state *rnd, struct rig *rig)
{
	static const unsigned int percent[] = { 1, 5, 20, 100 };
	struct pca85162_registers *registers = &rig->frame.registers;
	unsigned int chance = percent[below(rnd, ARRAY_SIZE(percent))];

	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++) {
		for (unsigned int i = 0; i < pca85162_outputs(&rig->cascade); i++) {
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
	const struct pca85162_registers *want = &rig->frame.registers;
	bool both = rig->cascade.backplanes <= 2 && !rig->frame.skip_hidden;

	for (unsigned int i = 0; i < rig->cascade.num_addresses; i++) {
		const struct model_address *chips = &rig->model.addresses[i];

		if (chips->mode != 8 * want->enable + rig->cascade.backplanes % 4 ||
		    chips->blink != 4 * want->alternate + want->blink_rate ||
		    chips->output_bank != want->bank)
			return false;
	}

	for (unsigned int bank = 0; bank < PCA85162_BANKS; bank++) {
		if (bank != want->bank && !both)
			continue;

		for (unsigned int i = 0; i < pca85162_outputs(&rig->cascade); i++) {
			if (model_output(&rig->model, bank, i) != rig->ram[bank][i])
				return false;
		}
	}

	return true;
}

/* Over all parts, modes, cascades and message limits, and with errors that cost the power */
static void any_picture_comes_out_the_same(struct kunit *test)
{
	static const unsigned int limits[] = { 8, 9, 12, 33, PCA85162_MAX_MESSAGE };

	for (unsigned int seed = 0; seed < 30 * 4 * PCA85162_NUM_PARTS; seed++) {
		enum pca85162_part part = seed / 4 % PCA85162_NUM_PARTS;
		char straps[PCA85162_MAX_CHIPS + 1] = { };
		struct rnd_state rnd;
		struct rig *rig;

		prandom_seed_state(&rnd, seed);
		random_straps(&rnd, &pca85162_chips[part], straps);
		rig = rig_up(test, part, 1 + seed % 4, straps, limits[below(&rnd, 5)]);
		rig->model.stores_spill = below(&rnd, 2);

		for (unsigned int round = 0; round < 10; round++) {
			random_change(&rnd, rig);

			rig->model.fail_in = below(&rnd, 5) ? -1 : below(&rnd, 6);
			if (pca85162_plan_update(&rig->plan, &rig->frame))
				model_power_on(&rig->model, below(&rnd, 16));
			rig->model.fail_in = -1;

			update(test);
			KUNIT_ASSERT_TRUE_MSG(test, model_agrees(rig), "seed %u, round %u",
					      seed, round);
			KUNIT_ASSERT_STREQ(test, update(test), "");
		}
	}
}

static struct kunit_case pca85162_plan_cases[] = {
	KUNIT_CASE(start_fills_both_banks_while_off),
	KUNIT_CASE(select_is_sent_only_when_due),
	KUNIT_CASE(short_gaps_are_bridged),
	KUNIT_CASE(lone_bytes_share_a_message),
	KUNIT_CASE(only_some_parts_run_on),
	KUNIT_CASE(last_bp2_spills_what_the_next_chip_holds),
	KUNIT_CASE(hidden_bank_waits_until_it_is_shown),
	KUNIT_CASE(clock_master_is_first_on_and_last_off),
	KUNIT_CASE(only_a_blank_makes_the_resend_dark),
	KUNIT_CASE(any_picture_comes_out_the_same),
	{ }
};

static struct kunit_suite pca85162_plan_suite = {
	.name = "pca85162-plan",
	.init = rig_alloc,
	.test_cases = pca85162_plan_cases,
};

kunit_test_suite(pca85162_plan_suite);
