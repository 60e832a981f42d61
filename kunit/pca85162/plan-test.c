// SPDX-License-Identifier: GPL-2.0
/* The planner's exact bytes in telling cases. */

#include <kunit/test.h>
#include <linux/string.h>

#include "rig.h"

#define BOARD(...)	(&(const struct rig_board) { __VA_ARGS__ })
#define EXPECT_SENT(bytes)	KUNIT_EXPECT_STREQ(test, rig_update(test), bytes)

static void start_fills_both_banks_while_off(struct kunit *test)
{
	rig_up(test, BOARD(.part = PCA85162, .backplanes = 1, .straps = "2"));
	EXPECT_SENT("41 | f8 f0 e2 00 00 00 00 00 | fa e2 00 00 00 00 00 | 49");
	EXPECT_SENT("");
}

static void select_is_sent_only_when_due(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 4));

	rig->ram[0][4] = 0x1;
	rig->ram[0][5] = 0x8;
	EXPECT_SENT("e0 04 81");
	rig->ram[0][30] = 0xf;
	EXPECT_SENT("1d 0f");
	rig->ram[0][31] = 0x3;
	EXPECT_SENT("1e fc");
	rig->ram[0][0] = 0x1;
	EXPECT_SENT("e0 00 80");
}

static void short_gaps_are_bridged(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 4));

	rig->ram[0][0] = 1;
	rig->ram[0][5] = 1;
	rig->ram[0][20] = 1;
	EXPECT_SENT("e0 00 80 00 08 | 13 08");
}

static void run_ends_early_to_get_in_step(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 3));

	rig->ram[0][0] = 1;
	for (unsigned int i = 2; i < 12; i += 3)
		rig->ram[0][i] = 4;
	EXPECT_SENT("e0 00 80 | 01 04 04 04 04");
}

static void data_always_ends_its_message(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85232, .backplanes = 4));

	rig->ram[0][1] = 1;
	rig->ram[0][101] = 8;
	EXPECT_SENT("80 00 80 40 40 08 | 80 06 80 44 40 01");
}

static void data_never_runs_on_into_the_next_chip(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 4,
						  .straps = "01"));

	memset(&rig->ram[0][30], 0xf, 4);
	EXPECT_SENT("e0 1e ff | e1 00 ff");
}

#define LAST_BYTE	" | e0 20 00 | e0 20 00 | 60 | "

static void refused_last_byte_goes_alone_and_twice(struct kunit *test)
{
	struct rig *rig = rig_up(test, BOARD(.part = PCA85276, .backplanes = 1));

	EXPECT_SENT("dummy | 41 | f8 f0 e0 00 00 00 00 00" LAST_BYTE
		    "fa 00 00 00 00 00" LAST_BYTE "49");
	rig->ram[1][38] = 1;
	EXPECT_SENT("1f 01");
	rig->ram[1][39] = 1;
	EXPECT_SENT("e0 20 03 | e0 20 03 | 60");
}

static void in_a_cascade_the_chip_itself_must_answer_afterwards(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85276, .backplanes = 4,
						  .straps = "01"));

	rig->ram[0][79] = 1;
	EXPECT_SENT("e1 26 08 | e1 26 08 | e1 00 00");

	rig->model.chips[1].lost = true;
	rig->ram[0][79] = 0;
	KUNIT_EXPECT_EQ(test, rig_try(rig), -EREMOTEIO);
	KUNIT_EXPECT_EQ(test, rig->planner.failed_subaddress, 1);
}

static void acknowledged_last_byte_stays_in_its_run(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85276, .backplanes = 4,
						  .sheets = true));

	memset(&rig->ram[0][36], 0xf, 4);
	EXPECT_SENT("e0 24 ff ff");
}

static void unpredicted_refusal_is_learned_at_the_second_try(struct kunit *test)
{
	struct rig *rig = rig_up(test, BOARD(.part = PCA85162, .backplanes = 4));

	rig->model.wide_ram = false;
	KUNIT_EXPECT_EQ(test, rig_try(rig), -EREMOTEIO);
	pca85162_doubt_ram_ends(&rig->planner);
	rig_update(test);
	rig->ram[0][31] = 1;
	EXPECT_SENT("e0 1e 08 | e0 1e 08 | 60");
}

static void spill_has_what_the_next_chip_holds(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 3,
						  .straps = "01"));

	rig->ram[0][32] = 0x2;
	rig_update(test);
	rig->ram[0][31] = 0x4;
	EXPECT_SENT("e0 1e 05");

	/* Subaddress 3 may be the top one, and wrap to 0. */
	rig = rig_started(test, BOARD(.part = PCA85262, .backplanes = 3, .straps = "03"));
	rig->ram[0][0] = 0x1;
	rig_update(test);
	rig->ram[0][63] = 0x4;
	EXPECT_SENT("e3 1e 06");
}

static void refresh_sends_the_spill(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 3));

	rig->frame.scope = SEGLCD_REFRESH;
	KUNIT_EXPECT_NOT_NULL(test, strstr(rig_update(test), "e0 1e 00"));
}

static void message_that_may_be_resent_selects_its_chip(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 4));

	rig->planner.resends = true;
	rig->ram[0][0] = 0x1;
	EXPECT_SENT("e0 00 80");
	rig->ram[0][0] = 0x2;
	EXPECT_SENT("00 40");
	rig->ram[0][31] = 0x1;
	EXPECT_SENT("e0 1e 08");
}

static void narrow_chip_is_written_again_after_a_wide_one(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85276, .other_part = PCA85262,
						  .other_chips = BIT(1), .straps = "01",
						  .backplanes = 4));

	memset(&rig->ram[0][30], 0xf, 4);
	EXPECT_SENT("e0 1e ff ff | e1 00 00");
}

static void hidden_bank_waits_until_it_is_shown(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 1));

	rig->frame.skip_hidden = true;
	rig->ram[1][0] = 1;
	EXPECT_SENT("");
	rig->frame.registers.bank = 1;
	EXPECT_SENT("e0 00 80 | 7b");
	rig->frame.registers.bank = 0;
	EXPECT_SENT("7a");
}

static void clock_master_is_first_on_and_last_off(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCA85232, .backplanes = 4,
						  .straps = "80"));

	rig->cascade.master_gates_clock = true;
	rig->frame.registers.enable = false;
	EXPECT_SENT("second: 00 c0 | wait 00 c0");
	rig->frame.registers.enable = true;
	EXPECT_SENT("00 c8 | second: 00 c8");

	rig->cascade.master_gates_clock = false;
	rig->frame.registers.enable = false;
	EXPECT_SENT("second: 00 c0 | 00 c0");
}

static void only_a_blank_makes_the_resend_dark(struct kunit *test)
{
	struct rig *rig = rig_started(test, BOARD(.part = PCF8566, .backplanes = 3));

	rig->frame.scope = SEGLCD_REFRESH;
	KUNIT_EXPECT_TRUE(test, strstarts(rig_update(test), "4b | "));
	KUNIT_EXPECT_EQ(test, pca85162_plan_blank(&rig->planner), 0);
	rig->frame.scope = SEGLCD_START;
	KUNIT_EXPECT_TRUE(test, strstarts(rig_update(test), "43 | "));
}

static void blank_reaches_whichever_address_answers(struct kunit *test)
{
	for (unsigned int lost = 0; lost < 2; lost++) {
		struct rig *rig = rig_started(test, BOARD(.part = PCA85162, .backplanes = 4,
							  .straps = "08"));

		rig->model.chips[lost].lost = true;
		KUNIT_EXPECT_EQ(test, pca85162_plan_blank(&rig->planner), -ENXIO);
		KUNIT_EXPECT_EQ(test, rig->model.chips[!lost].mode, 0);
		KUNIT_EXPECT_EQ(test, rig->report.maybe_lit, BIT(lost));

		rig->frame.scope = SEGLCD_START;
		KUNIT_EXPECT_EQ(test, rig_try(rig), -ENXIO);
		KUNIT_EXPECT_STREQ(test, rig->model.log, "second: 40 | 40");
	}
}

static void a_command_stands_in_for_the_dummy_byte(struct kunit *test)
{
	struct rig *rig = rig_up(test, BOARD(.part = PCA85262, .backplanes = 4, .straps = "08"));

	rig->model.no_dummy_byte = true;
	KUNIT_EXPECT_TRUE(test, strstarts(rig_update(test), "00 | second: 00 | second: 40 | 40"));
}

static void prescaler_goes_only_where_every_chip_has_one(struct kunit *test)
{
	rig_up(test, BOARD(.part = PCA85232, .other_part = PCF8532, .other_chips = BIT(1),
			   .straps = "01", .backplanes = 4));
	KUNIT_EXPECT_TRUE(test, strstarts(rig_update(test), "00 c0 | 80 f8 80 f0 "));
}

static struct kunit_case pca85162_plan_cases[] = {
	KUNIT_CASE(start_fills_both_banks_while_off),
	KUNIT_CASE(select_is_sent_only_when_due),
	KUNIT_CASE(short_gaps_are_bridged),
	KUNIT_CASE(run_ends_early_to_get_in_step),
	KUNIT_CASE(data_always_ends_its_message),
	KUNIT_CASE(data_never_runs_on_into_the_next_chip),
	KUNIT_CASE(refused_last_byte_goes_alone_and_twice),
	KUNIT_CASE(in_a_cascade_the_chip_itself_must_answer_afterwards),
	KUNIT_CASE(acknowledged_last_byte_stays_in_its_run),
	KUNIT_CASE(unpredicted_refusal_is_learned_at_the_second_try),
	KUNIT_CASE(spill_has_what_the_next_chip_holds),
	KUNIT_CASE(refresh_sends_the_spill),
	KUNIT_CASE(message_that_may_be_resent_selects_its_chip),
	KUNIT_CASE(narrow_chip_is_written_again_after_a_wide_one),
	KUNIT_CASE(hidden_bank_waits_until_it_is_shown),
	KUNIT_CASE(clock_master_is_first_on_and_last_off),
	KUNIT_CASE(only_a_blank_makes_the_resend_dark),
	KUNIT_CASE(blank_reaches_whichever_address_answers),
	KUNIT_CASE(a_command_stands_in_for_the_dummy_byte),
	KUNIT_CASE(prescaler_goes_only_where_every_chip_has_one),
	{ }
};

static struct kunit_suite pca85162_plan_suite = {
	.name = "pca85162-plan",
	.init = rig_alloc,
	.test_cases = pca85162_plan_cases,
};

kunit_test_suite(pca85162_plan_suite);
