/* SPDX-License-Identifier: GPL-2.0 */
/* All that the display half and the controller half know of each other. */
#ifndef PCA85162_CONTROLLER_H
#define PCA85162_CONTROLLER_H

#include <linux/types.h>

#define PCA85162_BANKS			2
#define PCA85162_BLINK_RATES		3
#define PCA85162_MAX_BACKPLANES		4

/**
 * struct pca85162_geometry - what the chips behind a glass offer
 * @outputs: segment outputs, counted along the cascade
 * @backplanes: 1 (static) to 4
 */
struct pca85162_geometry {
	unsigned int outputs;
	unsigned int backplanes;
};

#endif
