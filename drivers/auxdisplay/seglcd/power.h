/* SPDX-License-Identifier: GPL-2.0 */
/* The chips' supplies and external clock. */
#ifndef SEGLCD_POWER_H
#define SEGLCD_POWER_H

#include <linux/ktime.h>
#include <linux/types.h>

struct clk;
struct device;
struct regulator;
struct seglcd;

struct seglcd_supply {
	struct regulator *regulator;
	bool enabled;		/* by us */
	bool fed;		/* it is made from the other one */
};

struct seglcd_power {
	struct device *dev;
	struct seglcd *lcd;
	struct seglcd_supply supplies[2];	/* VDD and VLCD; one alone is taken to feed both */
	unsigned int num_supplies;
	struct clk *clock;	/* or NULL */
	bool clock_enabled;
	bool on;		/* the chips are ready for commands */
	ktime_t off_until;	/* seglcd_power_on() waits for this time */
};

int seglcd_power_init(struct seglcd_power *power, struct device *dev, struct seglcd *lcd);
int seglcd_power_on(struct seglcd_power *power);
bool seglcd_power_off(struct seglcd_power *power, unsigned int min_off_ms);

#endif
