// SPDX-License-Identifier: GPL-2.0
/*
 * Text layout. Each digit takes one character, and those of the marks after it that the digit has.
 * The "place" of a text is the digit at which it starts. A word is the characters between spaces.
 * Its number runs from its first numeral to its last, with a point and a sign directly before.
 *
 * Nothing here sleeps or allocates, and the time is linear in digits plus text.
 */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font.h"
#include "glass.h"
#include "text.h"

/*
 * How far text moves in search of digits that suit it. Each place may take a pass over the text,
 * so without a limit the time would be quadratic.
 */
#define MAX_MOVE	32

/* How many characters a reading may have before its numerals, as "<$", and after, as "km/h" */
#define MAX_PREFIX	2
#define MAX_UNIT	4

/* The part of a text that goes on one digit */
struct piece {
	int c;			/* the character for its segments */
	u32 marks;		/* the cell bits of its marks */
	unsigned int end;	/* where the next piece starts */
};

/* The characters from @start up to, but without, @end */
struct span {
	unsigned int start;
	unsigned int end;
};

/* Beyond its end, a text reads as spaces. */
static int char_at(const struct seglcd_layout *layout, unsigned int pos)
{
	return pos < layout->len ? layout->chars[pos] : ' ';
}

static bool is_sign(int c)
{
	return c == '-' || c == '+';
}

/* A to Z, in either case */
static bool is_letter(int c)
{
	return c <= 'z' && isalpha(c);
}

/* The cell bits of a mark that may have two elements, with the point's if that is one of them */
static u32 pair_bits(const u16 *elements, enum seglcd_mark first)
{
	u16 dot = elements[SEGLCD_DOT];
	u32 bits = BIT(first) | BIT(first + 1);

	if (dot != SEGLCD_NO_ELEMENT && (elements[first] == dot || elements[first + 1] == dot))
		bits |= BIT(SEGLCD_DOT);

	return bits;
}

/* The cell bits that show @c as a mark of @digit, or 0 if it has no such mark */
static u32 mark_bits(const struct seglcd_digit *digit, int c)
{
	const u16 *elements = digit->elements;

	if (c == ',' && elements[SEGLCD_COMMA] != SEGLCD_NO_ELEMENT)
		return pair_bits(elements, SEGLCD_COMMA);
	if (seglcd_is_point(c) && elements[SEGLCD_DOT] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_DOT);
	if (c == ':' && elements[SEGLCD_COLON] != SEGLCD_NO_ELEMENT)
		return pair_bits(elements, SEGLCD_COLON);
	if (c == '\'' && elements[SEGLCD_APOSTROPHE] != SEGLCD_NO_ELEMENT)
		return BIT(SEGLCD_APOSTROPHE);

	return 0;
}

/* What goes on digit @i, from character @pos on */
static struct piece read_piece(const struct seglcd_layout *layout, unsigned int i, unsigned int pos)
{
	const struct seglcd_digit *digit = &layout->wiring->digits[i];
	struct piece piece = { .c = char_at(layout, pos), .end = pos + 1 };
	u32 mark;

	piece.marks = mark_bits(digit, piece.c);
	if (piece.marks)
		piece.c = ' ';

	while ((mark = mark_bits(digit, char_at(layout, piece.end))) && !(mark & piece.marks)) {
		piece.marks |= mark;
		piece.end++;
	}

	return piece;
}

/* Fill cell @i with @piece. Segments that would mislead stay off. */
static enum seglcd_fidelity draw_piece(struct seglcd_layout *layout, unsigned int i,
				       const struct piece *piece)
{
	enum seglcd_fidelity fidelity;

	fidelity = seglcd_glyph(&layout->font, &layout->wiring->digits[i], piece->c,
				&layout->cells[i]);
	layout->cells[i] |= piece->marks;

	return fidelity;
}

static u32 dash_on(const struct seglcd_layout *layout, unsigned int i)
{
	return seglcd_clean_dash(&layout->font, &layout->wiring->digits[i]);
}

/* A digit that cannot draw a clean dash is blank, and the line's sign is off. */
void seglcd_text_dashes(struct seglcd_layout *layout)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++)
		layout->cells[i] = dash_on(layout, i);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_dashes);

/* The part of @span from its first numeral to its last, which is empty if it has none */
static struct span find_numerals(const struct seglcd_layout *layout, struct span span)
{
	while (span.start < span.end && !isdigit(layout->chars[span.start]))
		span.start++;
	while (span.start < span.end && !isdigit(layout->chars[span.end - 1]))
		span.end--;

	return span;
}

/* Whether the text is one value, such as "-$1,234.56" or "12.5 km/h". Spaces are not counted. */
bool seglcd_text_is_reading(const struct seglcd_layout *layout)
{
	struct span numerals = find_numerals(layout, (struct span) { .end = layout->len });
	unsigned int prefix = 0, points = 0, unit = 0;
	bool has_sign = false;

	for (unsigned int pos = 0; pos < layout->len; pos++) {
		int c = layout->chars[pos];

		if (c == ' ')
			continue;

		if (pos < numerals.start) {
			if (is_letter(c))
				return false;

			has_sign |= is_sign(c);
			prefix++;
		} else if (pos >= numerals.end) {
			unit++;
		} else if (c == '.') {
			points++;
		} else if (!isdigit(c) && c != ',' && c != ':') {
			return false;
		}
	}

	return numerals.start < numerals.end && prefix <= MAX_PREFIX + has_sign && points <= 1 &&
	       unit <= MAX_UNIT;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_is_reading);

/*
 * The last place at which the text fits, or -1 if there is none. It also fits at
 * every earlier place: a text that starts further left never ends further right.
 *
 * Which marks take a digit depends on the place. So this fills the line backwards
 * from its end, which finds the answer in one pass, and stops when the line is full.
 */
static int last_place(const struct seglcd_layout *layout)
{
	const struct seglcd_digit *digits = layout->wiring->digits;
	int place = layout->wiring->num_digits;
	bool has_room = false;	/* the digit at @place holds only marks */
	u32 marks = 0;

	for (unsigned int pos = layout->len; pos--; ) {
		int c = layout->chars[pos];
		u32 mark;

		if (!has_room || marks & mark_bits(&digits[place], c)) {
			if (--place < 0)
				break;
			marks = 0;
		}

		mark = mark_bits(&digits[place], c);
		marks |= mark;
		has_room = mark;
	}

	return place;
}

/* Whether the character at @pos, at the start of a number, can be left blank with no loss */
static bool is_redundant(const struct seglcd_layout *layout, unsigned int pos)
{
	int c = char_at(layout, pos), next = char_at(layout, pos + 1);

	return c == '+' || (c == '0' && (isdigit(next) || seglcd_is_point(next)));
}

/*
 * Whether @piece, which starts at @pos, gives a whole digit to a point, comma or colon that stands
 * before a numeral. The point that starts ".5" may light its mark on a blank digit.
 */
static bool splits_number(const struct seglcd_layout *layout, unsigned int pos,
			  const struct piece *piece)
{
	int c = char_at(layout, pos);

	if (!pos && piece->c == ' ')
		return false;

	return (seglcd_is_point(c) || c == ':') && isdigit(char_at(layout, pos + 1));
}

/* What a place has to offer */
struct demand {
	bool may_split;
	enum seglcd_fidelity worst;
};

/* Fill the cells with text that fits at @place. Returns false, with them unfinished, if not met. */
static bool try_place(struct seglcd_layout *layout, unsigned int place, const struct demand *demand)
{
	unsigned int digits = layout->wiring->num_digits;
	bool leading = true;

	memset32(layout->cells, 0, digits);

	for (unsigned int i = place, pos = 0; i < digits && pos < layout->len; i++) {
		struct piece piece = read_piece(layout, i, pos);
		enum seglcd_fidelity fidelity = draw_piece(layout, i, &piece);

		if (!demand->may_split && splits_number(layout, pos, &piece))
			return false;

		if (fidelity != SEGLCD_EXACT && leading && is_redundant(layout, pos))
			layout->cells[i] = piece.marks;
		else if (fidelity > demand->worst)
			return false;

		/* From a mark or a numeral other than 0 on, every 0 counts. */
		if (piece.marks || seglcd_is_mark(piece.c) || (piece.c >= '1' && piece.c <= '9'))
			leading = false;

		pos = piece.end;
	}

	return true;
}

/* Of the places that meet the highest demand, take the nearest to the left or @right end. */
static enum seglcd_text_state place_text(struct seglcd_layout *layout, bool right)
{
	static const struct demand demands[] = {
		{ .may_split = false, .worst = SEGLCD_EXACT },
		{ .may_split = false, .worst = SEGLCD_ALTERED },
		{ .may_split = true, .worst = SEGLCD_EXACT },
		{ .may_split = true, .worst = SEGLCD_ALTERED },
	};
	int last = last_place(layout);

	if (last < 0)
		return SEGLCD_CUT;

	for (unsigned int i = 0; i < ARRAY_SIZE(demands); i++) {
		for (int move = 0; move <= min(last, MAX_MOVE); move++) {
			if (try_place(layout, right ? last - move : move, &demands[i]))
				return SEGLCD_WHOLE;
		}
	}

	seglcd_text_dashes(layout);

	return SEGLCD_DASHED;
}

/* As place_text(), but the sign at @pos takes no digit. It is shown by @bits in cell @i. */
static enum seglcd_text_state place_signed(struct seglcd_layout *layout, bool right,
					   unsigned int pos, unsigned int i, u32 bits)
{
	struct seglcd_layout unsigned_text = *layout;
	int sign = layout->chars[pos];
	enum seglcd_text_state state;

	/* Only spaces come before the sign. So make it one more, and leave the first one out. */
	layout->chars[pos] = ' ';
	unsigned_text.chars++;
	unsigned_text.len--;
	state = place_text(&unsigned_text, right);
	layout->chars[pos] = sign;

	if (state == SEGLCD_WHOLE)
		layout->cells[i] |= bits;

	return state;
}

/**
 * seglcd_text_still() - lay out text that stands still
 * @layout: its cells get the text, or dashes if the text would mislead
 * @right: align it right
 *
 * Return: %SEGLCD_WHOLE, %SEGLCD_DASHED, or %SEGLCD_CUT with the cells unchanged if the text does
 * not fit.
 */
enum seglcd_text_state seglcd_text_still(struct seglcd_layout *layout, bool right)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;
	unsigned int pos = 0, numeral;
	int sign;

	while (pos + 1 < wiring->num_digits && char_at(layout, pos) == ' ')
		pos++;

	sign = char_at(layout, pos);
	numeral = seglcd_is_point(char_at(layout, pos + 1)) ? pos + 2 : pos + 1;
	if (!isdigit(char_at(layout, numeral)))
		return place_text(layout, right);

	if (sign == '-' && wiring->minus.num_elements)
		return place_signed(layout, right, pos, 0, SEGLCD_CELL_MINUS);
	if (sign == '+' && wiring->plus.num_elements)
		return place_signed(layout, right, pos, 0, SEGLCD_CELL_PLUS);

	/* A half digit with segment g can show "-1". That saves one digit, so the place is 0. */
	if (sign == '-' && last_place(layout) < 0 &&
	    seglcd_is_signed_half(&layout->font, &wiring->digits[pos]) &&
	    (char_at(layout, pos + 1) == '1' || is_redundant(layout, pos + 1)))
		return place_signed(layout, right, pos, pos, dash_on(layout, pos));

	return place_text(layout, right);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_still);

/*
 * Lay out one step of moving text. Its start follows its end, as in linedisp. A digit that would
 * mislead is blank, and the line's sign is off.
 */
void seglcd_text_window(struct seglcd_layout *layout, unsigned int pos)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++) {
		struct piece piece = read_piece(layout, i, pos);

		draw_piece(layout, i, &piece);
		pos = piece.end < layout->len ? piece.end : 0;
	}
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_window);

/* The first character that is out of view on the right */
static unsigned int view_end(const struct seglcd_layout *layout, unsigned int pos)
{
	for (unsigned int i = 0; i < layout->wiring->num_digits; i++)
		pos = read_piece(layout, i, pos).end;

	return pos;
}

bool seglcd_text_end_in_view(const struct seglcd_layout *layout, unsigned int pos)
{
	return view_end(layout, pos) >= layout->len;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_end_in_view);

/* Where the window after the one at @pos starts, which is 0 after the last */
unsigned int seglcd_text_step(const struct seglcd_layout *layout, unsigned int pos)
{
	pos = read_piece(layout, 0, pos).end;

	return pos < layout->len ? pos : 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_step);

/* The word around @pos, which is empty if that is a space */
static struct span find_word(const struct seglcd_layout *layout, unsigned int pos)
{
	struct span word = { .start = pos, .end = pos };

	while (char_at(layout, word.end) != ' ')
		word.end++;
	while (word.end > pos && word.start && layout->chars[word.start - 1] != ' ')
		word.start--;

	return word;
}

static struct span find_number(const struct seglcd_layout *layout, struct span word)
{
	struct span number = find_numerals(layout, word);
	const u16 *chars = layout->chars;

	if (number.start == number.end)
		return number;

	if (number.start > word.start && seglcd_is_point(chars[number.start - 1]))
		number.start--;

	/* A currency may stand between, and -$12 must not rest as 12. */
	if (number.start > word.start && is_sign(chars[number.start - 1]))
		number.start--;
	else if (number.start > word.start + 1 && chars[number.start - 2] == '-' &&
		 !is_letter(chars[number.start - 1]))
		number.start -= 2;

	return number;
}

/*
 * As seglcd_text_window(), for text that stays there long enough to be taken for a reading.
 * Nothing follows its end, and a number that is cut is hidden. Returns true if one is.
 */
bool seglcd_text_rest(struct seglcd_layout *layout, unsigned int pos)
{
	struct span view = { .start = pos, .end = view_end(layout, pos) }, word = { }, number = { };
	unsigned int digits = layout->wiring->num_digits;
	bool hides = false;

	memset32(layout->cells, 0, digits);

	for (unsigned int i = 0; i < digits && pos < layout->len; i++) {
		struct piece piece = read_piece(layout, i, pos);
		enum seglcd_fidelity fidelity = draw_piece(layout, i, &piece);

		if (pos >= word.end) {
			word = find_word(layout, pos);
			number = find_number(layout, word);
		}

		if (pos >= number.start && pos < number.end &&
		    (word.end > view.end || number.start < view.start)) {
			/* At the left end, a dash would be a minus for the next number. */
			layout->cells[i] = word.end > view.end ? dash_on(layout, i) : 0;
			hides = true;
		} else if (fidelity == SEGLCD_MISLEADING && number.start < number.end) {
			seglcd_text_dashes(layout);
			return false;
		}

		pos = piece.end;
	}

	return hides;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_text_rest);

/* Set or clear every element of the line in @plane, as it was last laid out. */
void seglcd_draw_text(u8 *plane, const struct seglcd_layout *layout)
{
	const struct seglcd_line_wiring *wiring = layout->wiring;

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		seglcd_draw_digit(plane, &wiring->digits[i], layout->cells[i]);

	seglcd_draw_sign(plane, wiring, layout->cells[0]);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_draw_text);
