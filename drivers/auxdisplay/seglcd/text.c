// SPDX-License-Identifier: GPL-2.0
/*
 * Text layout. Each digit takes one character and the marks after it that it
 * has. The "place" of a text is the digit at which it starts.
 *
 * Nothing here sleeps or allocates, and the time is linear in digits plus text.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glass.h"
#include "text.h"

/*
 * How far text moves right in search of digits that can draw it. Each place may
 * take a pass over the text, so without a limit the time would be quadratic.
 */
#define MAX_MOVE	32

/**
 * struct piece - the part of a text that goes on one digit
 * @c: the character for its segments
 * @marks: the cell bits of its marks
 * @after: the character that follows @c in the text, which may be one of those marks
 */
struct piece {
	u8 c;
	u32 marks;
	int after;
};

/**
 * struct sign - the sign of a number that starts a text
 * @c: '-' or '+', or 0 if there is none
 * @spaces: how many spaces come before it
 * @number: the text after it
 */
struct sign {
	int c;
	unsigned int spaces;
	struct seglcd_reader number;
};

/**
 * seglcd_text_trim() - drop what is left of a Windows line end
 * @text: a message without its final newline
 * @len: its length in bytes
 *
 * Return: the length without carriage returns at the end.
 */
size_t seglcd_text_trim(const u8 *text, size_t len)
{
	while (len && text[len - 1] == '\r')
		len--;

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_trim);

/* The cell bits that show @c as a mark of @digit, or 0 if it has no such mark */
static u32 mark_bits(const struct seglcd_digit *digit, int c)
{
	const u16 *elements = digit->elements;

	if (c == ',' && elements[SEGLCD_COMMA] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_COMMA);
	if (seglcd_is_point(c) && elements[SEGLCD_DOT] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_DOT);
	if (c == ':' && elements[SEGLCD_COLON] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_COLON) | BIT(SEGLCD_COLON_2);
	if (c == '\'' && elements[SEGLCD_APOSTROPHE] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_APOSTROPHE);

	return 0;
}

/* Read what goes on @digit. Returns false at the end of the text. */
static bool read_piece(struct seglcd_reader *reader, const struct seglcd_digit *digit,
		       struct piece *piece)
{
	int c = seglcd_next_char(reader);
	u32 mark;

	if (c == SEGLCD_CHAR_END)
		return false;

	piece->marks = mark_bits(digit, c);
	piece->c = piece->marks ? SEGLCD_CHAR_BLANK : c;
	piece->after = seglcd_peek_char(*reader);

	for (c = piece->after; (mark = mark_bits(digit, c)) & ~piece->marks;
	     c = seglcd_peek_char(*reader)) {
		piece->marks |= mark;
		seglcd_next_char(reader);
	}

	return true;
}

/*
 * The last place at which the text fits, or -1 if there is none. It also fits at
 * every earlier place: a text that starts further left never ends further right.
 *
 * Which marks take a digit depends on the place. So this fills the line backwards
 * from its end, which finds the answer in one pass, and stops when the line is full.
 */
static int last_place(const struct seglcd_line_wiring *wiring, struct seglcd_reader reader)
{
	int c, place = wiring->num_digits;
	bool has_room = false;	/* the digit at @place holds only marks */
	u32 marks = 0;

	reader.pos = reader.len;

	while ((c = seglcd_prev_char(&reader)) != SEGLCD_CHAR_END) {
		u32 mark;

		if (!has_room || marks & mark_bits(&wiring->digits[place], c)) {
			if (--place < 0)
				break;
			marks = 0;
		}

		mark = mark_bits(&wiring->digits[place], c);
		marks |= mark;
		has_room = mark;
	}

	return place;
}

/* Whether @c, at the start of a number, can be left blank without changing its value */
static bool is_redundant(int c, int after)
{
	return c == '+' || (c == '0' && (isdigit(after) || seglcd_is_point(after)));
}

/*
 * Fill the cells with text that fits at @place. Returns false, with the cells
 * unfinished, at the first character that is drawn worse than @tolerated.
 */
static bool try_place(const struct seglcd_layout *layout, struct seglcd_reader reader,
		      unsigned int place, enum seglcd_fidelity tolerated)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	bool leading = true;
	struct piece piece;

	memset32(layout->cells, 0, wiring->num_digits);

	for (unsigned int i = place;
	     i < wiring->num_digits && read_piece(&reader, &wiring->digits[i], &piece); i++) {
		enum seglcd_fidelity fidelity;
		u32 segments;

		fidelity = seglcd_glyph(layout, i, piece.c, &segments);
		if (fidelity != SEGLCD_EXACT && leading && is_redundant(piece.c, piece.after))
			segments = 0;
		else if (fidelity > tolerated)
			return false;

		/* From a mark or a numeral other than 0 on, every 0 counts. */
		if (piece.marks || seglcd_is_mark(piece.c) || (piece.c >= '1' && piece.c <= '9'))
			leading = false;

		layout->cells[i] = segments | piece.marks;
	}

	return true;
}

/* Fill the cells at the best place from @first to @last. Returns false if all would mislead. */
static bool choose_place(const struct seglcd_layout *layout, struct seglcd_reader reader,
			 unsigned int first, unsigned int last)
{
	for (unsigned int place = first; place <= min(last, first + MAX_MOVE); place++) {
		if (try_place(layout, reader, place, SEGLCD_EXACT))
			return true;
	}

	return try_place(layout, reader, first, SEGLCD_ALTERED);
}

static struct sign find_sign(const struct seglcd_line_wiring *wiring,
			     struct seglcd_reader reader)
{
	struct sign sign = { };
	int c, first;

	while ((c = seglcd_next_char(&reader)) == ' ' && sign.spaces < wiring->num_digits - 1)
		sign.spaces++;

	sign.number = reader;

	first = seglcd_next_char(&reader);
	if (seglcd_is_point(first))
		first = seglcd_next_char(&reader);
	if ((c == '-' || c == '+') && isdigit(first))
		sign.c = c;

	return sign;
}

/* The bit of the first cell that shows @sign on the line's own sign, or 0 if it has none */
static u32 sign_bit(const struct seglcd_line_wiring *wiring, const struct sign *sign)
{
	if (sign->c == '-' && wiring->minus.num_elements)
		return SEGLCD_CELL_MINUS;
	if (sign->c == '+' && wiring->plus.num_elements)
		return SEGLCD_CELL_PLUS;

	return 0;
}

/* Whether @sign falls on a half digit that can show it together with the numeral after it */
static bool sign_shares_digit(const struct seglcd_layout *layout, const struct sign *sign)
{
	struct seglcd_reader number = sign->number;
	int first = seglcd_next_char(&number);

	return sign->c == '-' && seglcd_is_signed_half(layout, sign->spaces) &&
	       (first == '1' || is_redundant(first, seglcd_peek_char(number)));
}

/**
 * seglcd_text_still() - lay out text that stands still
 * @layout: the line, whose cells get the text, or dashes if the text would mislead
 * @text: the message
 * @len: its length in bytes, from seglcd_text_trim()
 * @right: align it right
 *
 * No more of a long message is read than would fill the line.
 *
 * Return: false, with the cells unchanged, if the text does not fit.
 */
bool seglcd_text_still(const struct seglcd_layout *layout, const u8 *text, size_t len,
		       bool right)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	struct seglcd_reader reader = { .text = text, .len = len };
	struct sign sign = find_sign(wiring, reader);
	u32 sign_bits = sign_bit(wiring, &sign);
	unsigned int sign_cell = 0;
	int last;

	if (sign_bits)
		reader.omit = sign.number.pos;

	last = last_place(wiring, reader);

	/* This saves one digit, so the text can then fit at place 0 only. */
	if (last < 0 && !sign_bits && sign_shares_digit(layout, &sign)) {
		sign_cell = sign.spaces;
		sign_bits = seglcd_clean_dash(wiring, sign_cell);
		reader.omit = sign.number.pos;
		last = last_place(wiring, reader);
	}

	if (last < 0)
		return false;

	if (choose_place(layout, reader, right ? last : 0, last))
		layout->cells[sign_cell] |= sign_bits;
	else
		seglcd_text_dashes(layout);

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_still);

/**
 * seglcd_text_window() - lay out one step of scrolling text
 * @layout: the line, whose cells get the text
 * @text: the message
 * @len: its length in bytes, from seglcd_text_trim()
 * @pos: the byte offset of the first digit's character: 0, or from seglcd_text_step()
 *
 * The start of the text follows its end, as in linedisp. A digit that would
 * mislead is blank, and the line's sign is off.
 */
void seglcd_text_window(const struct seglcd_layout *layout, const u8 *text, size_t len,
			size_t pos)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	struct seglcd_reader tail = { .text = text, .len = len, .pos = pos };
	struct seglcd_reader start = { .text = text, .len = len };

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		struct piece piece = { .c = SEGLCD_CHAR_BLANK };
		u32 segments;

		if (!read_piece(&tail, &wiring->digits[i], &piece))
			read_piece(&start, &wiring->digits[i], &piece);

		seglcd_glyph(layout, i, piece.c, &segments);
		layout->cells[i] = segments | piece.marks;
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_window);

/**
 * seglcd_text_step() - scroll by one digit
 * @layout: the line
 * @text: the message
 * @len: its length in bytes, from seglcd_text_trim()
 * @pos: where the present window starts
 *
 * Return: where the next window starts, which is 0 after the last.
 */
size_t seglcd_text_step(const struct seglcd_layout *layout, const u8 *text, size_t len,
			size_t pos)
{
	struct seglcd_reader reader = { .text = text, .len = len, .pos = pos };
	struct piece piece;

	read_piece(&reader, &layout->wiring->digits[0], &piece);

	return seglcd_peek_char(reader) == SEGLCD_CHAR_END ? 0 : reader.pos;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_step);

/**
 * seglcd_text_dashes() - lay out dashes, with the line's sign off
 * @layout: the line; a digit that cannot draw a clean dash gets a blank cell
 */
void seglcd_text_dashes(const struct seglcd_layout *layout)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++)
		layout->cells[i] = seglcd_clean_dash(layout->wiring, i);
}

/**
 * seglcd_draw_text() - draw what was last laid out
 * @picture: every element of the line is set or cleared in it, the sign's too
 * @layout: the line
 */
void seglcd_draw_text(u8 *picture, const struct seglcd_layout *layout)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(picture, &wiring->digits[i], layout->cells[i], U32_MAX);

	seglcd_draw_sign(picture, wiring, layout->cells[0]);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_text);

/**
 * seglcd_draw_dashes() - draw dashes without touching a layout's cells
 * @picture: every element of the line is set or cleared in it, the sign's too
 * @wiring: the line
 */
void seglcd_draw_dashes(u8 *picture, const struct seglcd_line_wiring *wiring)
{
	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(picture, &wiring->digits[i], seglcd_clean_dash(wiring, i),
				  U32_MAX);

	seglcd_draw_sign(picture, wiring, 0);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_dashes);
