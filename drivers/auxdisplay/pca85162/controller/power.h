/* SPDX-License-Identifier: GPL-2.0 */
/* What the chips run on: two supplies and a clock, each of which a board may leave unnamed. */
#ifndef PCA85162_POWER_H
#define PCA85162_POWER_H

#include <linux/regulator/consumer.h>
#include <linux/types.h>

struct device;
struct pca85162_clock;

/**
 * struct pca85162_power - supplies and clock
 * @supplies: the different regulators behind VDD and VLCD; one alone is taken to feed both
 * @num_supplies: how many those are
 * @shared: the index of the one that is more likely to stay on for another consumer
 * @supplies_held: we have them enabled
 * @clock: the external clock, or NULL
 * @on: the chips are ready for commands
 */
struct pca85162_power {
	struct regulator_bulk_data supplies[2];
	unsigned int num_supplies;
	unsigned int shared;
	bool supplies_held;
	struct pca85162_clock *clock;
	bool on;
};

int pca85162_power_init(struct pca85162_power *power, struct device *dev);
int pca85162_power_on(struct pca85162_power *power);
bool pca85162_power_off(struct pca85162_power *power, bool blank);

#endif
