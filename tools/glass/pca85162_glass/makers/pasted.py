# SPDX-License-Identifier: GPL-2.0
"""Find the cells of text that has only spaces between them, as pasted from a PDF."""

import re
from bisect import bisect_right

from ..reading import labels
from ..reading.spreadsheet import MAX_BYTES, MAX_CELL, MAX_CELLS, Rows
from .spellings import backplane, is_heading, is_output_name, order, output

# COM 1, SEG 12 and Pin No. are one word each, but SEG 1 2 3 is a heading and three numbers.
_WORD = re.compile(r"""(?: (?:com|bp)\ [0-4] | seg\ [0-9]+\b(?!\ +[0-9]+\b)
                         | (?:(?:lcd|glass|driver|controller|chip)\ )?(?:pin|pad|output)
                           (?:\ (?:no\.?|\#|number|name))?
                       )(?!\S) | \S+""", re.IGNORECASE | re.VERBOSE)
_HEADING = re.compile(r"(\w+ )?(pin|output|seg(ment)?|addr(ess)?)s?\b.*", re.IGNORECASE)
_PHRASE = re.compile(r"\S+(?: \S+)*")

_Words = dict[int, list[re.Match[str]]]  # by line


def rows(text: str) -> Rows:
    """A title stays one cell. Where the words stand in columns, the gaps are empty cells."""
    lines = text.split("\n")
    if len(text.split()) > MAX_CELLS:
        return [line.split() for line in lines]  # to be refused
    words = {index: list(_WORD.finditer(line)) for index, line in enumerate(lines) if line}
    words = {index: found for index, found in words.items()
             if _is_table_row([word[0] for word in found])}
    found: dict[int, list[str]] = {}
    if any("  " in lines[index].rstrip() for index in words):
        phrases = {index: list(_PHRASE.finditer(lines[index])) for index in words}
        if 4 * sum(map(_has_single_gaps, phrases.values())) < len(phrases):
            found = _by_position(phrases)
        found = found or _by_position(words) or _by_position(words, wide_headings=True)
    found = found or _by_order({index: [word[0] for word in line] for index, line in words.items()})
    return [found.get(index, [line]) for index, line in enumerate(lines)]


def is_ragged(found: Rows) -> bool:
    """Tell whether neighbouring rows have different numbers of cells."""
    return any(1 < len(one) != len(other) > 1 for one, other in zip(found, found[1:]))


def _is_known(word: str) -> bool:
    return len(word) <= MAX_CELL and bool(is_heading(word) or output(word) or labels.is_unused(word)
                                          or labels.holds_segments(word))


def _has_single_gaps(phrases: list[re.Match[str]]) -> bool:
    """Tell whether single spaces seem to part this line's cells, and not only a label's words."""
    split = [_WORD.findall(phrase[0]) for phrase in phrases if not is_heading(phrase[0])]
    return any(sum(map(_is_known, words)) > 1 or any(map(backplane, words)) for words in split)


def _is_table_row(words: list[str]) -> bool:
    known = [word for word in words if _is_known(word) or _HEADING.fullmatch(word)]
    return (len(known) * 2 > len(words) or any(map(is_heading, words[:2] + words[-2:]))
            or sum(map(is_heading, words)) > 1)


def _by_position(words: _Words, wide_headings: bool = False) -> dict[int, list[str]]:
    """Return nothing unless the words fall into columns, with one word of a line in each.

    With `wide_headings`, a word such as Output may reach over the columns of other rows' words.
    It then counts for the column in which it starts.
    """
    starts: list[int] = []
    reach = -1
    spans = [(word.start(), word.start() + 1) if wide_headings and _HEADING.fullmatch(word[0])
             else word.span() for line in words.values() for word in line]
    for start, end in sorted(spans):
        if start >= reach:
            starts.append(start)
        reach = max(reach, end)
    if len(starts) * len(words) > MAX_BYTES:
        return {}
    found = {}
    for index, line in words.items():
        cells = {bisect_right(starts, word.start()) - 1: word[0] for word in line}
        if len(cells) < len(line):
            return {}
        found[index] = [cells.get(column, "") for column in range(len(starts))]
    return found


def _by_order(lines: dict[int, list[str]]) -> dict[int, list[str]]:
    """Put back the blanks whose place is certain. Rows that are still short raise a doubt."""
    outputs = [line for line in lines.values() if sum(map(is_output_name, line)) > 1
               and all(is_output_name(word) or labels.is_unused(word) for word in line[1:])]
    if outputs:
        _mend_wide(list(lines.values()), outputs)
    else:
        _mend_tall(list(lines.values()))
    return lines


def _mend_wide(lines: Rows, outputs: Rows) -> None:
    if any(is_heading(line[0]) and not output(line[0]) for line in lines):
        for line in outputs:
            line[:0] = [""] * bool(output(line[0]))  # the corner
    # A backplane's own pin has no output, so it has lost its blank in that row.
    lengths = set(map(len, outputs))
    for line in lines:
        pins = [word for word in line[1:] if not backplane(word)]
        if (is_heading(line[0]) and not output(line[0]) and len(line) not in lengths
                and 1 + len(pins) in lengths):
            line[1:] = pins


def _mend_tall(lines: Rows) -> None:
    body = [line for line in lines if any(map(labels.holds_segments, line))]
    width = max(map(len, body), default=0)
    label_columns = {column for line in body for column, word in enumerate(line)
                     if labels.holds_segments(word)}
    header: list[str] = []
    for line in lines:
        names = list(filter(backplane, line))
        if len(names) > 1 and len({name[0] for name in names}) == 1 or any(map(order, line)):
            if is_heading(line[0]) and 0 not in label_columns:
                line[:0] = [""] * (width - len(line))  # the corner
            header = line
        elif len(names) == 1 and len(line) < width and all(
                word in names or word.isdecimal() or labels.is_unused(word) for word in line):
            # A backplane's own pin goes under its heading, or among the labels of a pin list.
            for column in ([header.index(names[0])] if names[0] in header
                           else label_columns if len(label_columns) == 1 else []):
                line[:] = [""] * column + names + [""] * (width - column - 1)
