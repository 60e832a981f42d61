/* SPDX-License-Identifier: GPL-2.0 */
/* Text layout: from the bytes of a message to a cell for each digit of a line. */
#ifndef PCA85162_TEXT_H
#define PCA85162_TEXT_H

#include <linux/types.h>

#include "glass.h"

struct seg7_conversion_map;
struct seg14_conversion_map;

/**
 * struct pca85162_layout - a line to lay text out on
 * @wiring: its digits
 * @seg7: the font, if they have 7 segments
 * @seg14: the font, if they have more
 * @cells: the result, one for each digit; the first also has the line's sign
 */
struct pca85162_layout {
	const struct pca85162_line_wiring *wiring;
	struct seg7_conversion_map *seg7;
	struct seg14_conversion_map *seg14;
	u32 *cells;
};

size_t pca85162_text_trim(const u8 *text, size_t len);

bool pca85162_text_still(const struct pca85162_layout *layout, const u8 *text, size_t len,
			 bool right);
void pca85162_text_window(const struct pca85162_layout *layout, const u8 *text, size_t len,
			  size_t pos);
size_t pca85162_text_step(const struct pca85162_layout *layout, const u8 *text, size_t len,
			  size_t pos);

void pca85162_text_dashes(const struct pca85162_layout *layout);

void pca85162_draw_text(u8 *picture, const struct pca85162_layout *layout);
void pca85162_draw_dashes(u8 *picture, const struct pca85162_line_wiring *wiring);

#endif
