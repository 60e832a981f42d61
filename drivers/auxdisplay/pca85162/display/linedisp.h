/* SPDX-License-Identifier: GPL-2.0 */
/* What a line's device and its files know of each other. */
#ifndef PCA85162_LINEDISP_H
#define PCA85162_LINEDISP_H

struct attribute_group;
struct device;
struct pca85162_picture;

extern const struct attribute_group pca85162_line_group;

struct pca85162_picture *pca85162_linedisp_picture(struct device *dev, unsigned int *index);

#endif
