/* SPDX-License-Identifier: GPL-2.0 */
/* The chips' supplies and external clock. */
#ifndef SEGLCD_POWER_H
#define SEGLCD_POWER_H

#include <linux/types.h>

struct device;
struct regulator;
struct seglcd;
struct seglcd_clock;

struct seglcd_power {
	struct device *dev;
	struct regulator *supplies[2];	/* VDD and VLCD; one alone is taken to feed both */
	bool supplies_on[2];		/* we have them enabled */
	unsigned int num_supplies;
	unsigned int first_off;		/* the index of the one to let go of first */
	bool chained;			/* that one is fed by the other */
	bool kept_on;			/* and another consumer has been found to need them */
	struct seglcd_clock *clock;	/* the external clock, or NULL */
	bool on;			/* the chips are ready for commands */
};

int seglcd_power_init(struct seglcd_power *power, struct device *dev, struct seglcd *lcd);
int seglcd_power_on(struct seglcd_power *power);
int seglcd_power_off(struct seglcd_power *power, bool blank);
void seglcd_power_exit(void);

#endif
