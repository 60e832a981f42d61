/* SPDX-License-Identifier: GPL-2.0 */
/* The segments of a character, and what a digit with missing or shared ones makes of it. */
#ifndef PCA85162_GLYPH_H
#define PCA85162_GLYPH_H

#include <linux/types.h>

struct pca85162_layout;
struct pca85162_line_wiring;

/**
 * enum pca85162_fidelity - how well a digit draws a character, from best to worst
 * @PCA85162_EXACT: as the font has it
 * @PCA85162_ALTERED: otherwise, but in a way that cannot change a reading
 * @PCA85162_MISLEADING: it is lost, or it looks like a numeral or a minus that it is not
 */
enum pca85162_fidelity {
	PCA85162_EXACT,
	PCA85162_ALTERED,
	PCA85162_MISLEADING,
};

enum pca85162_fidelity pca85162_glyph(const struct pca85162_layout *layout, unsigned int index,
				      u8 c, u32 *segments);
u32 pca85162_clean_dash(const struct pca85162_line_wiring *wiring, unsigned int index);
bool pca85162_is_signed_half(const struct pca85162_layout *layout, unsigned int index);

#endif
