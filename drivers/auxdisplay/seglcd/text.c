// SPDX-License-Identifier: GPL-2.0
/*
 * Text layout. Each digit takes one character and the marks after it that it
 * has. The "place" of a text is the digit at which it starts. A word is the
 * characters between spaces.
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
 * @after: the text after @c, which starts with those marks
 */
struct piece {
	int c;
	u32 marks;
	struct seglcd_reader after;
};

/**
 * struct word - what a word has, as far as that changes how it is drawn
 * @end: the offset after it and its space
 * @has_numeral: in view or not
 * @shows_letter: a character in view looks like no part of a number
 * @is_cut: a part is out of view
 */
struct word {
	size_t end;
	bool has_numeral;
	bool shows_letter;
	bool is_cut;
};

/**
 * struct cursor - one pass over a text
 * @reader: how far it has come
 * @view_start: the offset from which the text counts as in view
 * @view_end: and up to which
 * @word: the last that current_word() has read, so that each is read once
 */
struct cursor {
	struct seglcd_reader reader;
	size_t view_start;
	size_t view_end;
	struct word word;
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

/* The length of @text without the carriage returns and NULs at its end */
size_t seglcd_text_trim(const u8 *text, size_t len)
{
	while (len && (text[len - 1] == '\r' || !text[len - 1]))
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
	piece->after = *reader;

	while ((mark = mark_bits(digit, seglcd_peek_char(*reader))) & ~piece->marks) {
		piece->marks |= mark;
		seglcd_next_char(reader);
	}

	return true;
}

static bool ends_word(int c)
{
	return c == ' ' || c == SEGLCD_CHAR_END;
}

/* The word of the character that was read last, which must not be a space */
static const struct word *current_word(const struct seglcd_layout *layout, struct cursor *cursor)
{
	struct seglcd_reader reader = cursor->reader, back = reader;
	struct word *word = &cursor->word;
	int c;

	if (reader.pos <= word->end)
		return word;

	while (!ends_word(seglcd_prev_char(&back)))
		reader.pos = back.pos;

	*word = (struct word) { };

	while (!ends_word(c = seglcd_next_char(&reader))) {
		if (isdigit(c))
			word->has_numeral = true;

		if (reader.pos <= cursor->view_start || reader.pos > cursor->view_end)
			word->is_cut = true;
		else if (!word->shows_letter)
			word->shows_letter = seglcd_looks_like_letter(layout, c);
	}
	word->end = reader.pos;

	return word;
}

/* Whether @read comes to a numeral, with at most spaces, signs and points before it */
static bool leads_to_numeral(struct seglcd_reader reader, int (*read)(struct seglcd_reader *))
{
	int c;

	do {
		c = read(&reader);
	} while (c == ' ' || c == '-' || c == '+' || seglcd_is_point(c));

	return isdigit(c);
}

/* Whether @piece cannot be drawn, and a number would be misread without it */
static bool loses_value(const struct seglcd_layout *layout, struct cursor *cursor,
			const struct piece *piece)
{
	struct seglcd_reader before = piece->after;

	switch (piece->c) {
	case SEGLCD_CHAR_FRACTION:
		return true;
	case SEGLCD_CHAR_SUPERSCRIPT:
		seglcd_prev_char(&before);
		return isdigit(seglcd_prev_char(&before));
	case SEGLCD_CHAR_INEQUALITY:
		seglcd_prev_char(&before);
		return leads_to_numeral(before, seglcd_prev_char) ||
		       leads_to_numeral(piece->after, seglcd_next_char);
	case '?':
		return seglcd_is_lookalike(layout, '?') &&
		       current_word(layout, cursor)->has_numeral;
	default:
		return false;
	}
}

/* Fill cell @i with @piece, which @cursor has just read. Segments that would mislead stay off. */
static enum seglcd_fidelity draw_piece(const struct seglcd_layout *layout, unsigned int i,
				       struct cursor *cursor, const struct piece *piece)
{
	enum seglcd_fidelity fidelity = SEGLCD_MISLEADING;
	bool distinct = false;
	u32 segments = 0;

	if (seglcd_is_lookalike(layout, piece->c)) {
		const struct word *word = current_word(layout, cursor);

		distinct = word->has_numeral || !word->shows_letter;
	}

	if (!loses_value(layout, cursor, piece))
		fidelity = seglcd_glyph(layout, i, piece->c, distinct, &segments);

	layout->cells[i] = segments | piece->marks;

	return fidelity;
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
	struct cursor cursor = { .reader = reader, .view_end = reader.len };
	bool leading = true;
	struct piece piece;

	memset32(layout->cells, 0, wiring->num_digits);

	for (unsigned int i = place;
	     i < wiring->num_digits && read_piece(&cursor.reader, &wiring->digits[i], &piece);
	     i++) {
		enum seglcd_fidelity fidelity = draw_piece(layout, i, &cursor, &piece);

		if (fidelity != SEGLCD_EXACT && leading &&
		    is_redundant(piece.c, seglcd_peek_char(piece.after)))
			layout->cells[i] = piece.marks;
		else if (fidelity > tolerated)
			return false;

		/* From a mark or a numeral other than 0 on, every 0 counts. */
		if (piece.marks || seglcd_is_mark(piece.c) || (piece.c >= '1' && piece.c <= '9'))
			leading = false;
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
 * Return: %SEGLCD_WHOLE, %SEGLCD_DASHED, or %SEGLCD_CUT with the cells unchanged if the text does
 * not fit.
 */
enum seglcd_text_state seglcd_text_still(const struct seglcd_layout *layout, const u8 *text,
					 size_t len, bool right)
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
		return SEGLCD_CUT;

	if (!choose_place(layout, reader, right ? last : 0, last)) {
		seglcd_text_dashes(layout);
		return SEGLCD_DASHED;
	}

	layout->cells[sign_cell] |= sign_bits;

	return SEGLCD_WHOLE;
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
	struct cursor start = { .reader = { .text = text, .len = len }, .view_end = len };
	struct cursor tail = start;
	struct piece piece;

	tail.reader.pos = pos;

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		if (read_piece(&tail.reader, &wiring->digits[i], &piece))
			draw_piece(layout, i, &tail, &piece);
		else if (read_piece(&start.reader, &wiring->digits[i], &piece))
			draw_piece(layout, i, &start, &piece);
		else
			layout->cells[i] = 0;
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_window);

/* The text that is left when the line has been filled from @reader */
static struct seglcd_reader after_window(const struct seglcd_line_wiring *wiring,
					 struct seglcd_reader reader)
{
	struct piece piece;

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		read_piece(&reader, &wiring->digits[i], &piece);

	return reader;
}

/*
 * As seglcd_text_window(), for text that stays there long enough to be taken for a reading.
 * Nothing follows its end, and a word with a numeral is shown whole or as dashes.
 */
void seglcd_text_rest(const struct seglcd_layout *layout, const u8 *text, size_t len, size_t pos)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	struct cursor cursor = { .reader = { .text = text, .len = len, .pos = pos } };
	struct piece piece;

	cursor.view_start = pos;
	cursor.view_end = after_window(wiring, cursor.reader).pos;
	memset32(layout->cells, 0, wiring->num_digits);

	for (unsigned int i = 0;
	     i < wiring->num_digits && read_piece(&cursor.reader, &wiring->digits[i], &piece);
	     i++) {
		enum seglcd_fidelity fidelity = draw_piece(layout, i, &cursor, &piece);
		const struct word *word;

		/* A space with a mark belongs to the word of that mark, as in " .5". */
		if (piece.c == ' ' && !piece.marks)
			continue;

		word = current_word(layout, &cursor);
		if (word->has_numeral && word->is_cut) {
			layout->cells[i] = seglcd_clean_dash(wiring, i);
		} else if (fidelity == SEGLCD_MISLEADING &&
			   (word->has_numeral || loses_value(layout, &cursor, &piece))) {
			seglcd_text_dashes(layout);
			return;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_rest);

bool seglcd_text_end_in_view(const struct seglcd_layout *layout, const u8 *text, size_t len,
			     size_t pos)
{
	struct seglcd_reader reader = { .text = text, .len = len, .pos = pos };

	return seglcd_peek_char(after_window(layout->wiring, reader)) == SEGLCD_CHAR_END;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_end_in_view);

/* Where the window after the one at @pos starts, which is 0 after the last */
size_t seglcd_text_step(const struct seglcd_layout *layout, const u8 *text, size_t len,
			size_t pos)
{
	struct seglcd_reader reader = { .text = text, .len = len, .pos = pos };
	struct piece piece;

	read_piece(&reader, &layout->wiring->digits[0], &piece);

	return seglcd_peek_char(reader) == SEGLCD_CHAR_END ? 0 : reader.pos;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_step);

/* A digit that cannot draw a clean dash is blank, and the line's sign is off. */
void seglcd_text_dashes(const struct seglcd_layout *layout)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++)
		layout->cells[i] = seglcd_clean_dash(layout->wiring, i);
}

/* Set or clear every element of the line in @picture, as it was last laid out. */
void seglcd_draw_text(u8 *picture, const struct seglcd_layout *layout)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(picture, &wiring->digits[i], layout->cells[i], U32_MAX);

	seglcd_draw_sign(picture, wiring, layout->cells[0]);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_text);

/* As seglcd_text_dashes() and seglcd_draw_text(), but the layout's cells are kept. */
void seglcd_draw_dashes(u8 *picture, const struct seglcd_line_wiring *wiring)
{
	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(picture, &wiring->digits[i], seglcd_clean_dash(wiring, i),
				  U32_MAX);

	seglcd_draw_sign(picture, wiring, 0);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_dashes);
