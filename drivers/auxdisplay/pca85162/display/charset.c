// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the characters of a message. The kernel's utf8_to_utf32() is not used,
 * because it would make the driver depend on CONFIG_NLS.
 */

#include <linux/types.h>

#include "charset.h"

#define UTF8_MAX_BYTES	4
#define UNICODE_BOM	0xfeff

/* Decode one UTF-8 character. A byte that does not start one is taken for Latin-1. */
static u32 decode(const u8 *text, size_t len, size_t *pos)
{
	static const u32 smallest[UTF8_MAX_BYTES] = { 0, 0x80, 0x800, 0x10000 };
	u8 lead = text[(*pos)++];
	unsigned int more;
	u32 code;

	if (lead < 0xc0 || lead >= 0xf8)
		return lead;

	more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
	if (more > len - *pos)
		return lead;

	code = lead & (0x3f >> more);
	for (unsigned int i = 0; i < more; i++) {
		if ((text[*pos + i] & 0xc0) != 0x80)
			return lead;
		code = code << 6 | (text[*pos + i] & 0x3f);
	}
	if (code < smallest[more])
		return lead;

	*pos += more;
	return code;
}

/* Decode the character that ends at *@pos, and move to its start. */
static u32 decode_backwards(const u8 *text, size_t *pos)
{
	size_t end = *pos;

	for (size_t size = 2; text[end - 1] >= 0x80 && size <= UTF8_MAX_BYTES && size <= end;
	     size++) {
		size_t at = end - size;
		u32 code = decode(text, end, &at);

		if (at == end) {
			*pos -= size;
			return code;
		}
	}

	return text[--*pos];
}

static int to_char(u32 code)
{
	switch (code) {
	case 0x00 ... 0x7f:
		return code;
	case 0x00b0:		/* degree sign */
	case 0x00ba:		/* masculine ordinal, which some keyboards have in its place */
		return PCA85162_CHAR_DEGREE;
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2212:		/* minus sign */
	case 0xff0d:		/* full-width hyphen-minus */
		return '-';
	case 0x2103:		/* degree Celsius */
		return 'C';
	case 0x2109:		/* degree Fahrenheit */
		return 'F';
	default:
		return PCA85162_CHAR_BLANK;
	}
}

/**
 * pca85162_next_char() - read forwards, passing over byte order marks
 * @reader: moved to the end of the character
 *
 * Return: the character, or %PCA85162_CHAR_END at the end of the message.
 */
int pca85162_next_char(struct pca85162_reader *reader)
{
	while (reader->pos < reader->len) {
		u32 code = decode(reader->text, reader->len, &reader->pos);

		if (code != UNICODE_BOM && reader->pos != reader->omit)
			return to_char(code);
	}

	return PCA85162_CHAR_END;
}

/**
 * pca85162_prev_char() - read backwards what pca85162_next_char() reads forwards
 * @reader: moved to the start of the character
 *
 * Return: the character, or %PCA85162_CHAR_END at the start of the message.
 */
int pca85162_prev_char(struct pca85162_reader *reader)
{
	while (reader->pos) {
		bool omitted = reader->pos == reader->omit;
		u32 code = decode_backwards(reader->text, &reader->pos);

		if (code != UNICODE_BOM && !omitted)
			return to_char(code);
	}

	return PCA85162_CHAR_END;
}
