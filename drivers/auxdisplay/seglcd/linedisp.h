/* SPDX-License-Identifier: GPL-2.0 */
/* What a line's device and its files know of each other. */
#ifndef SEGLCD_LINEDISP_H
#define SEGLCD_LINEDISP_H

struct attribute_group;
struct device;
struct seglcd_picture;

extern const struct attribute_group seglcd_line_group;

struct seglcd_picture *seglcd_linedisp_picture(struct device *dev, unsigned int *index);

#endif
