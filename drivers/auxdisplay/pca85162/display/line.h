/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PCA85162_LINE_H
#define PCA85162_LINE_H

#include <linux/container_of.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "line-display.h"
#include "text.h"

struct pca85162;
struct pca85162_field;

/**
 * struct pca85162_line - one line of text; &pca85162.lock guards what changes
 * @linedisp: the library's side of it
 * @lcd: the display
 * @field: its blinking part
 * @layout: its digits and font
 * @registered: the library's calls are no longer about its banner
 * @message: the library's message at its last call, only ever compared
 * @banks: where that message was written to
 * @scrolling: it is on its way across the line
 * @pos: the byte of it at the first digit
 * @right: text is aligned right
 * @dashes: text that does not fit shows as dashes
 * @head_len: bytes in @head
 * @head: enough of the message to draw it afresh, as it is ours only during a call
 */
struct pca85162_line {
	struct linedisp linedisp;
	struct pca85162 *lcd;
	struct pca85162_field *field;
	struct pca85162_layout layout;
	bool registered;
	const char *message;
	u8 banks;
	bool scrolling;
	size_t pos;
	bool right;
	bool dashes;
	size_t head_len;
	u8 head[];
};

static inline struct pca85162_line *dev_to_pca85162_line(struct device *dev)
{
	return container_of(dev, struct pca85162_line, linedisp.dev);
}

void pca85162_line_redraw(struct pca85162_line *line);
extern const struct attribute_group pca85162_line_group;

#endif
