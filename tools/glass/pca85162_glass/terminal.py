# SPDX-License-Identifier: GPL-2.0
"""Draw a glass with characters."""

import os
import shutil
from collections.abc import Mapping, Set
from itertools import zip_longest
from typing import NamedTuple, TextIO

from .glass import MARKS, SECOND_COLON, SEGMENTS, Digit, Element, Glass, Icon, Line
from .shapes import LEGEND, STROKES, label, mark_captions, mark_spots, sign_strokes

# The columns and rows between two points of a digit's grid, by (7 segments, labels).
_SCALES = {(True, False): (2, 2), (False, False): (3, 3),
           (True, True): (5, 4), (False, True): (12, 4)}
# For want of rows, more than 7 segments get this scale, and 7 these characters at (x, y).
_SMALL_SCALE = (2, 2)
_SMALL_SEVEN = {"a": ("_", 1, 0), "f": ("┃", 0, 1), "g": ("_", 1, 1), "b": ("┃", 2, 1),
                "e": ("┃", 0, 2), "d": ("_", 1, 2), "c": ("┃", 2, 2),
                "apostrophe": ("'", 3, 0), "comma": (",", 3, 2), "dot": (".", 3, 2)}
_TO_ASCII = str.maketrans("━┃╲╱●■□·─│╭╮╰╯", "-|\\/o#_.-|++++")
_LIT, _UNLIT, _PLAIN = "1;32", "2;90", "0"


class Style(NamedTuple):
    width: int = 80
    colour: bool = False
    unicode: bool = True
    height: int = 23  # the picture shrinks to this many rows, as far as it can

    @classmethod
    def of(cls, stream: TextIO) -> "Style":
        """Return the style that suits a stream, with a row left for the prompt."""
        size = shutil.get_terminal_size()
        return cls(size.columns, moves_cursor(stream) and not os.environ.get("NO_COLOR"),
                   stream.encoding.lower().startswith("utf"), size.lines - 1)


def moves_cursor(stream: TextIO) -> bool:
    """Tell whether a stream is a terminal that takes escape sequences."""
    return stream.isatty() and os.environ.get("TERM") != "dumb"


# Characters, each with its colour.
_Row = list[tuple[str, str]]


def draw(glass: Glass, lit: Set[Element], style: Style, labels: bool = False) -> list[str]:
    """Return the rows of the picture. Their number does not depend on what is lit."""
    room = style.width - len("│  │")
    for side_by_side, small in (False, False), (True, False), (True, True):
        rows = _Painter(lit, style.colour, labels, small).glass(glass, room, side_by_side)
        if labels or len(rows) + 2 <= style.height:
            break

    width = max(map(len, rows), default=0)
    picture = ["╭" + "─" * (width + 2) + "╮",
               *(f"│ {_join(row, style.colour)}{' ' * (width - len(row))} │" for row in rows),
               "╰" + "─" * (width + 2) + "╯"]
    if labels:
        picture.append(LEGEND)
    if style.unicode:
        return picture
    return [row.translate(_TO_ASCII).encode("ascii", "replace").decode() for row in picture]


def grid(outputs: int, lit: Set[Element], style: Style) -> list[str]:
    """Return the rows of a table with a column for each output, and # for what is lit."""
    step = max((style.width - len("BP0 ")) // 8, 1) * 8
    rows = []
    for first in range(0, outputs, step):
        columns = range(first, min(first + step, outputs))
        rows.append("    " + "".join(f"S{output:<7}" for output in columns[::8]).rstrip())
        rows += [f"BP{backplane} " + "".join(".#"[(output, backplane) in lit] for output in columns)
                 for backplane in range(4)]
    return rows


class _Painter(NamedTuple):
    lit: Set[Element]
    colour: bool
    labels: bool
    small: bool

    def glass(self, glass: Glass, room: int, side_by_side: bool) -> list[_Row]:
        lines = []
        for line in glass.lines:
            name = [_row(line.node, _PLAIN)] if len(glass.lines) > 1 else []
            blocks = self.line(line, glass.labels)
            if self.small and name:
                lines.append(_flow([[[], *name], *blocks], room, False))
            else:
                lines.append(name + _flow(blocks, room, self.labels))
        return (_flow(lines, room if side_by_side else 0, False, gap=3)
                + _flow([[self.icon(icon)] for icon in glass.icons], room, False))

    def line(self, line: Line, names: Mapping[Element, str]) -> list[list[_Row]]:
        """Return a block for the sign and for each digit, with the marks' names below."""
        if self.small and line.kind == 7:
            sign = [self.small_sign(line)] if line.signs() else []
            return sign + list(map(self.small_digit, line.digits))
        blocks = [(self.digit(line, digit), mark_captions(digit, names)) for digit in line.digits]
        if line.signs():
            blocks.insert(0, (self.sign(line), []))
        depth = max(len(captions) for _, captions in blocks)
        result = []
        for rows, captions in blocks:
            width = max(map(len, [*rows, *captions]))
            rows += [_row(text, _PLAIN) for text in captions + [""] * (depth - len(captions))]
            result.append([_row(" " * (width - len(row)), _PLAIN) + row for row in rows])
        return result

    def sign(self, line: Line) -> list[_Row]:
        _, down = self._scale(line)
        bar, upright = sign_strokes(line)
        rows: list[_Row] = [[] for _ in range(2 * down + 1)]
        rows[down] = self._ink("━", max(bar, key=self.lit.__contains__)) * 3
        for element in upright:
            rows[down - 1] = rows[down + 1] = _row(" ", _PLAIN) + self._ink("┃", element)
        if self.labels:
            for y, element in enumerate(sorted(line.signs())):
                rows[y] = _row(label(element), _PLAIN)
        width = max(map(len, rows))
        return [row + _row(" " * (width - len(row)), _PLAIN) for row in rows]

    def digit(self, line: Line, digit: Digit) -> list[_Row]:
        across, down = self._scale(line)
        left = 3 if self.labels else 0
        marks = left + 2 * across + (4 if self.labels else 1)
        has_marks = any(mark in digit for mark in MARKS)
        width = marks + (8 if self.labels and has_marks else 1)
        rows = [_row(" " * width, _PLAIN) for _ in range(2 * down + 1)]

        def put(x: int, y: int, row: _Row) -> None:
            rows[y][x:x + len(row)] = row

        for name in filter(digit.__contains__, SEGMENTS[line.kind]):
            x0, y0, x1, y1 = STROKES[name]
            char = "━" if y0 == y1 else "┃" if x0 == x1 else "╲" if x0 < x1 else "╱"
            steps = (x1 - x0) * across if y0 == y1 else down
            for step in range(1, steps):
                put(left + x0 * across + (x1 - x0) * across * step // steps,
                    y0 * down + (y1 - y0) * down * step // steps, self._ink(char, digit[name]))
            if self.labels:
                text = label(digit[name])
                put(left + (x0 + x1) * across // 2 - len(text) // 2, (y0 + y1) * down // 2,
                    _row(text, _PLAIN))

        # Without labels there is no row to spare, so the dot and the comma share one.
        places = {"apostrophe": ("'", 0), "comma": (",", 2 * down - self.labels),
                  "dot": ("●", 2 * down), "upper": ("●", down - 1), "lower": ("●", down + 1)}
        for name, element in sorted(mark_spots(digit), key=self._on_top):
            char, y = places[name]
            put(marks, y, self._ink(char, element))
            if self.labels and (name != "upper" or SECOND_COLON in digit):
                put(marks + 1, y, _row(label(element), _PLAIN))
        return rows

    def small_sign(self, line: Line) -> list[_Row]:
        bar, upright = sign_strokes(line)
        if self.lit & set(upright):
            return [[], _row("+", _LIT)]
        return [[], self._ink("_", max(bar, key=self.lit.__contains__))]

    def small_digit(self, digit: Digit) -> list[_Row]:
        rows = [_row("    ", _PLAIN) for _ in range(3)]
        spots = mark_spots(digit)
        segments = [(name, digit[name]) for name in SEGMENTS[7] if name in digit]
        for name, element in sorted(segments + spots, key=self._on_top):
            if name in _SMALL_SEVEN:
                char, x, y = _SMALL_SEVEN[name]
                rows[y][x:x + 1] = self._ink(char, element)
        if colon := [element for name, element in spots if name in ("upper", "lower")]:
            dots = [element in self.lit for element in colon]
            rows[1][3:] = self._ink(":" if sum(dots) > 1 else ".", colon[dots.index(max(dots))])
        return rows

    def icon(self, icon: Icon) -> _Row:
        row: _Row = []
        for element in icon.all_elements():
            row += _row("■", _LIT) if element in self.lit else _row("□", _UNLIT)
        row += _row(" " + icon.name, _LIT if self.lit & set(icon.all_elements()) else _UNLIT)
        if self.labels:
            row += _row(" " + " ".join(map(label, icon.all_elements())), _PLAIN)
        return row + _row(" ", _PLAIN)

    def _on_top(self, spot: tuple[str, Element]) -> tuple[bool, bool]:
        """Of two shapes in one place the lit one is seen, and of two lit ones the comma."""
        name, element = spot
        return element in self.lit, element in self.lit and name == "comma"

    def _scale(self, line: Line) -> tuple[int, int]:
        return _SMALL_SCALE if self.small else _SCALES[line.kind == 7, self.labels]

    def _ink(self, char: str, element: Element) -> _Row:
        if element in self.lit:
            return _row(char, _LIT)
        return _row("·" if self.colour or self.labels else " ", _UNLIT)


def _row(text: str, colour: str) -> _Row:
    return [(char, colour) for char in text]


def _flow(blocks: list[list[_Row]], room: int, spaced: bool, gap: int = 1) -> list[_Row]:
    """Set blocks side by side, going on below when the room runs out."""
    bands: list[list[_Row]] = []
    used = 0
    for block in blocks:
        width = max(map(len, block))
        if not bands or used + gap + width > room:
            bands.append(block)
            used = width
        else:
            bands[-1] = [row + _row(" " * (used + gap - len(row)), _PLAIN) + more
                         for row, more in zip_longest(bands[-1], block, fillvalue=_row("", _PLAIN))]
            used += gap + width
    return [row for band in bands for row in band + [[]] * spaced]


def _join(row: _Row, colour: bool) -> str:
    text = ""
    current = _PLAIN
    for char, wanted in row:
        if colour and wanted != current and char != " ":
            text += f"\x1b[0;{wanted}m"
            current = wanted
        text += char
    return text if current == _PLAIN else text + "\x1b[0m"
