// SPDX-License-Identifier: GPL-2.0
/*
 * When to let other devices use the bus during an update.
 *
 * A line that is half sent shows a wrong reading, such as 100 between 199 and 200, for as long
 * as another device has the bus. So a short update is one turn, and a long one pauses between
 * lines.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>

#include "turn.h"

/* From here a turn ends at the next gap between lines. It is 12 ms at 100 kHz. */
#define TURN_BYTES	128
/* From here it ends even within a line. */
#define MAX_TURN_BYTES	256

/**
 * pca85162_turn_begin_bank() - forget the lines of the bank before
 * @turn: the turn, which goes on
 */
void pca85162_turn_begin_bank(struct pca85162_turn *turn)
{
	turn->reached = 0;
	turn->seen = 0;
	turn->common = ~0UL;
	bitmap_zero(turn->inside, PCA85162_POSITIONS + 1);
}

/**
 * pca85162_turn_note_change() - record an output that is about to change
 * @turn: the turn
 * @pos: its position, which rises from call to call
 * @lines: the lines that have an element on it
 */
void pca85162_turn_note_change(struct pca85162_turn *turn, unsigned int pos, unsigned long lines)
{
	unsigned int line;

	turn->common &= lines;

	for_each_set_bit(line, &lines, SEGLCD_MAX_LINES) {
		if (__test_and_set_bit(line, &turn->seen))
			bitmap_set(turn->inside, turn->last[line] + 1, pos - turn->last[line]);
		turn->last[line] = pos;
	}
}

/* Whether a line has changes both before @pos, and at or after it */
static bool turn_splits_line(const struct pca85162_turn *turn, unsigned int pos)
{
	return test_bit(pos, turn->inside);
}

/**
 * pca85162_turn_may_start_at() - check an order that leaves the changes before @pos for last
 * @turn: the turn
 * @pos: the position that would be sent first
 *
 * Return: true if that puts no pause into a line that the rising order would keep whole.
 */
bool pca85162_turn_may_start_at(const struct pca85162_turn *turn, unsigned int pos)
{
	return !turn_splits_line(turn, pos) || (turn->common && turn->bytes < TURN_BYTES);
}

/**
 * pca85162_turn_ends() - decide whether to pause before a run
 * @turn: the turn
 * @pos: the first position that has yet to be sent
 *
 * Return: true if the run begins a new turn.
 */
bool pca85162_turn_ends(struct pca85162_turn *turn, unsigned int pos)
{
	/* At 1:3 a run may go back for bits that the one before has skipped. */
	bool between_lines = pos >= turn->reached && !turn_splits_line(turn, pos);

	if (turn->bytes < (between_lines ? TURN_BYTES : MAX_TURN_BYTES))
		return false;

	turn->bytes = 0;
	return true;
}

/**
 * pca85162_turn_stop() - shorten a run that uses up the turn, so that it ends between lines
 * @turn: the turn
 * @first: the run's first position
 * @stop: the position after the last that fits its message
 * @step: positions for each data byte
 *
 * Return: a position after @first, up to @stop.
 */
unsigned int pca85162_turn_stop(const struct pca85162_turn *turn, unsigned int first,
				unsigned int stop, unsigned int step)
{
	unsigned int left = turn->bytes < TURN_BYTES ? TURN_BYTES - turn->bytes : 0;

	for (unsigned int pos = stop; pos > first + left * step; pos--) {
		if (!turn_splits_line(turn, pos))
			return pos;
	}

	return stop;
}
