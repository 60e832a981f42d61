/* SPDX-License-Identifier: GPL-2.0 */
/* The external clock, which may have to run on after an unbind. */
#ifndef PCA85162_CLOCK_H
#define PCA85162_CLOCK_H

#include <linux/types.h>

struct device;
struct pca85162_clock;

/* All of these take NULL for a board without an external clock. */
struct pca85162_clock *pca85162_clock_get(struct device *dev);
unsigned long pca85162_clock_rate(const struct pca85162_clock *clock);
bool pca85162_clock_is_running(const struct pca85162_clock *clock);
int pca85162_clock_start(struct pca85162_clock *clock);
void pca85162_clock_stop(struct pca85162_clock *clock);

void pca85162_clock_exit(void);

#endif
