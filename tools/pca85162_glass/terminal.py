# SPDX-License-Identifier: GPL-2.0
"""Draw a glass with characters."""

import os
import shutil
from collections.abc import Mapping, Set
from typing import NamedTuple, Optional, TextIO

from .glass import MARKS, SEGMENTS, Digit, Element, Glass, Icon, Line, elements_of
from .shapes import LEGEND, STROKES, label, mark_captions, sign_strokes

# The columns and rows between two points of a digit's grid, by (7 segments, labels).
_SCALES = {(True, False): (2, 2), (False, False): (3, 3),
           (True, True): (5, 4), (False, True): (12, 4)}
_TO_ASCII = str.maketrans("━┃╲╱●■□·─│╭╮╰╯", "-|\\/o#_.-|++++")
_LIT, _UNLIT, _PLAIN = "1;32", "2;90", "0"


class Style(NamedTuple):
    width: int = 80
    colour: bool = False
    unicode: bool = True

    @classmethod
    def of(cls, stream: TextIO) -> "Style":
        colour = (stream.isatty() and not os.environ.get("NO_COLOR")
                  and os.environ.get("TERM") != "dumb")
        return cls(shutil.get_terminal_size().columns, colour,
                   stream.encoding.lower().startswith("utf"))


# Characters, each with its colour.
_Row = list[tuple[str, str]]


def draw(glass: Glass, lit: Set[Element], style: Style, labels: bool = False) -> list[str]:
    """Return the rows of the picture. Their number does not depend on what is lit."""
    painter = _Painter(lit, style.colour, labels)
    room = style.width - len("│  │")
    rows: list[_Row] = []
    for line in glass.lines:
        if len(glass.lines) > 1:
            rows.append(_row(line.node, _PLAIN))
        rows += _flow(painter.line(line, glass.labels), room, labels)
    rows += _flow([[painter.icon(icon)] for icon in glass.icons], room, False)

    width = max(map(len, rows))
    picture = ["╭" + "─" * (width + 2) + "╮",
               *(f"│ {_join(row, style.colour)}{' ' * (width - len(row))} │" for row in rows),
               "╰" + "─" * (width + 2) + "╯"]
    if labels:
        picture.append(LEGEND)
    if style.unicode:
        return picture
    return [row.translate(_TO_ASCII).encode("ascii", "replace").decode() for row in picture]


class _Painter(NamedTuple):
    lit: Set[Element]
    colour: bool
    labels: bool

    def line(self, line: Line, names: Mapping[Element, str]) -> list[list[_Row]]:
        """Return a block for the sign and for each digit, with the marks' names below."""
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
        _, down = _SCALES[line.kind == 7, self.labels]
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
        across, down = _SCALES[line.kind == 7, self.labels]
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
        spots = [(element, char, y) for name, char, y in (
            ("apostrophe", "'", 0), ("comma", ",", 2 * down - self.labels), ("dot", "●", 2 * down))
            for element in elements_of(digit, name)]
        if colon := elements_of(digit, "colon"):
            spots += [(colon[0], "●", down - 1), (colon[-1], "●", down + 1)]
        for element, char, y in sorted(spots, key=lambda spot: spot[0] in self.lit):
            put(marks, y, self._ink(char, element))
            if self.labels and (y != down - 1 or len(colon) > 1):
                put(marks + 1, y, _row(label(element), _PLAIN))
        return rows

    def icon(self, icon: Icon) -> _Row:
        row: _Row = []
        for element in icon.all_elements():
            row += _row("■", _LIT) if element in self.lit else _row("□", _UNLIT)
        row += _row(" " + icon.name, _LIT if self.lit & set(icon.all_elements()) else _UNLIT)
        if self.labels:
            row += _row(" " + " ".join(map(label, icon.all_elements())), _PLAIN)
        return row + _row(" ", _PLAIN)

    def _ink(self, char: str, element: Element) -> _Row:
        if element in self.lit:
            return _row(char, _LIT)
        return _row("·" if self.colour or self.labels else " ", _UNLIT)


def _row(text: str, colour: str) -> _Row:
    return [(char, colour) for char in text]


def _flow(blocks: list[list[_Row]], room: int, spaced: bool) -> list[_Row]:
    """Set blocks of one height side by side, going on below when the room runs out."""
    rows: list[_Row] = []
    band: Optional[list[_Row]] = None
    for block in blocks:
        if band is None or len(band[0]) + 1 + len(block[0]) > room:
            band = [list(row) for row in block]
            rows += band + [[]] * spaced
        else:
            for row, more in zip(band, block):
                row += _row(" ", _PLAIN) + more
    return rows


def _join(row: _Row, colour: bool) -> str:
    text = ""
    current = _PLAIN
    for char, wanted in row:
        if colour and wanted != current and char != " ":
            text += f"\x1b[0;{wanted}m"
            current = wanted
        text += char
    return text if current == _PLAIN else text + "\x1b[0m"
