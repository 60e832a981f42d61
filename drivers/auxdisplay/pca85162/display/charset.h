/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the characters of a message, which is UTF-8 or Latin-1. */
#ifndef PCA85162_CHARSET_H
#define PCA85162_CHARSET_H

#include <linux/types.h>

/* A character is ASCII, or one of these. As bytes of a message, the first two decode unchanged. */
#define PCA85162_CHAR_DEGREE	0xb0
#define PCA85162_CHAR_BLANK	0xff
#define PCA85162_CHAR_END	(-1)

/**
 * struct pca85162_reader - a position in a message
 * @text: the message
 * @len: its length in bytes
 * @pos: the byte offset of the next character
 * @omit: a sign that takes no digit is passed over: the offset just after it, or 0 for none
 */
struct pca85162_reader {
	const u8 *text;
	size_t len;
	size_t pos;
	size_t omit;
};

int pca85162_next_char(struct pca85162_reader *reader);
int pca85162_prev_char(struct pca85162_reader *reader);

/* As pca85162_next_char(), without moving the caller's reader */
static inline int pca85162_peek_char(struct pca85162_reader reader)
{
	return pca85162_next_char(&reader);
}

/* A comma is the decimal point in many languages. */
static inline bool pca85162_is_point(int c)
{
	return c == '.' || c == ',';
}

static inline bool pca85162_is_mark(int c)
{
	return pca85162_is_point(c) || c == ':' || c == '\'';
}

#endif
