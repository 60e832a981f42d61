# SPDX-License-Identifier: GPL-2.0
"""Signs that a table which loads has been misread.

A table does not say where its marks are. The tool takes DP2 for the point after digit 2, but many
makers number a mark for the digit on its right, or count the marks by themselves. A cell that
--as has renamed is never doubted, so that option also confirms a reading.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ..errors import quote, some
from ..glass import MARK_KEYS, MARKS, Digit, Element
from .cells import Cell, PinTable

WORDS = {"dot": "point", "comma": "comma", "colon": "colon", "apostrophe": "apostrophe"}
_LABELS = {"dot": "DP", "comma": "COMMA", "colon": "COL", "apostrophe": "APOS"}
_NUMERALS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()
_HALF_DIGITS = ({"b", "c"}, {"b", "c", "g"})


def about_pins(table: PinTable) -> Iterator[str]:
    pins = {element.output: table.printed[element] for element in reversed(table.lone_dashes())}
    if pins:
        outputs = sorted(pins)
        cell = pins[outputs[0]]
        yield cell.says_that(
            f"{some([f'S{output}' for output in outputs])} "
            f"{'has an output but' if len(pins) == 1 else 'have outputs but'} no other label, so "
            f"nothing is lit there; give --sign {cell.option('MINUS')} if it is a minus sign, or "
            f"{cell._replace(handle=cell.text).option('NC')} if it is unused")


def about_digits(digits: Mapping[int, Digit], cells: Mapping[Element, Cell]) -> Iterator[str]:
    if not digits and cells:
        cell, *others = cells.values()
        if not any(cell.renamed for cell in cells.values()):
            yield cell.says_that(
                "the table has no digit, so this and every other label is an icon; if it is a "
                f"segment, give {cell.option('1A')} and so on, or else "
                + cell.option("icon:" + cell.text), others)
    outlines = {number: {name[0] for name in digit if name[0] in "abcdefg" and len(name) <= 2}
                for number, digit in digits.items()}
    segments = {number: [cells[element] for name, element in digit.items()
                         if name not in MARK_KEYS] for number, digit in digits.items()}
    doubted = [number for number, outline in outlines.items() if outline not in _HALF_DIGITS
               and len(outline) < 7 and not any(cell.renamed for cell in segments[number])]
    if len(doubted) == len(digits) > 2 and len({frozenset(o) for o in outlines.values()}) == 1:
        cell = segments[doubted[0]][0]
        yield cell.says_that(
            f"all {len(digits)} digits have only the segments "
            f"{', '.join(sorted(outlines[doubted[0]]))}; if the letter is the digit and the number "
            f"the segment, give the likes of {cell.option('2E')} for each label; "
            f"{cell.icon_hint()}; if it is right, {cell.option(cell.text)}",
            [other for number in doubted for other in segments[number]][1:])
        return
    for number in doubted:
        if len(outlines[number]) < 5:
            cell = segments[number][0]
            yield cell.says_that(
                f"digit {number} has only {some([quote(c.text) for c in segments[number]])}; "
                f"{cell.icon_hint()} and likewise for the others; if it is another segment, give "
                f"the likes of {cell.option('2E')}; if it is right, {cell.option(cell.text)}",
                segments[number][1:])
    for number, digit in digits.items():
        wrong = _undrawn_numerals(digit)
        if (len(outlines[number]) >= 5 and len(wrong) > 5
                and not any(cell.renamed for cell in segments[number])):
            cell = max(segments[number], key=segments[number].count)
            yield cell.says_that(
                f"digit {number} cannot draw the numerals {' '.join(wrong)}, since its segments "
                "are missing or share elements; if a cell lists one label for each backplane, read "
                f"the table with import; if it is right, give {cell.option(cell.text)}")


def _undrawn_numerals(digit: Digit) -> list[str]:
    """Return those for which the outline lacks a segment, or lights one too many."""
    outline = [(name[0], element) for name, element in digit.items()
               if re.fullmatch("[a-g][12]?", name)]

    def shown(wanted: str) -> set[str]:
        lit = {element for name, element in outline if name in wanted}
        return {name for name, element in outline if element in lit}

    return [str(numeral) for numeral, wanted in enumerate(_NUMERALS)
            if shown(wanted) != set(wanted)]


class Marks:
    """Looks for signs of another numbering. Each mark gets one warning, for the first sign."""

    def __init__(self, lines: Sequence[Mapping[int, Digit]], cells: Mapping[Element, Cell]) -> None:
        self.lines = lines
        self.cells = cells
        self.warnings: dict[Element, str] = {}
        # The points that are also a part of another mark.
        self.shared = {digit["dot"] for line in lines for digit in line.values()
                       if "dot" in digit and list(digit.values()).count(digit["dot"]) > 1}
        # For each output, the segments on it by digit.
        self.pins: dict[int, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
        for line in lines:
            for number, digit in line.items():
                for name in digit.keys() - set(MARK_KEYS):
                    self.pins[digit[name].output][number].add(name)

    def doubts(self) -> list[str]:
        for line in self.lines:
            numbers = list(line)
            for position, number in enumerate(numbers):
                for mark in filter(line[number].__contains__, MARKS):
                    self._look_at(line, numbers, position, mark)
        for mark in MARKS:
            self._counted_alone(mark)
        return list(self.warnings.values())

    def _doubt(self, element: Element, mark: str, number: int, sign: str, guess: str,
               others: Sequence[Cell] = ()) -> None:
        cell = self.cells[element]
        if not cell.renamed and element not in self.warnings:
            right = cell.text if element in self.shared else f"{_LABELS[mark]}{number}"
            self.warnings[element] = cell.says_that(
                f"read as the {WORDS[mark]} after digit {number}, but {sign}; look at the drawing, "
                f"and give {cell.option(right)} if that is right, or the likes of "
                + cell.option(guess), others)

    def _look_at(self, line: Mapping[int, Digit], numbers: list[int], position: int,
                 mark: str) -> None:
        number = numbers[position]
        element, label = line[number][mark], _LABELS[mark]
        left = f"{label}{numbers[position - 1]}" if position else "icon:" + self.cells[element].text
        right = numbers[position + 1:position + 2]
        pin = self.pins.get(element.output, {})

        if mark in ("dot", "colon") and position and not right:
            self._doubt(element, mark, number, "that is the last of its line", left)
        if pin and not pin.keys() & {number, *right}:
            self._doubt(element, mark, number, f"it shares its pin with digit {min(pin)}",
                        f"{label}{min(pin)}")
        own = pin.get(number, set())
        if mark == "dot" and own >= {"e", "f"} and not own & {"b", "c"}:
            self._doubt(element, mark, number, "it shares its pin with that digit's left side",
                        left)
        if mark == "dot" and right and not own and pin.get(right[0], set()) >= {"b", "c"}:
            self._doubt(element, mark, number,
                        f"it shares its pin with the right side of digit {right[0]}",
                        f"{label}{right[0]}")
        if mark == "colon":
            for other in numbers[max(position - 1, 0):position] + right:
                if "colon" in line[other] and not self.cells[line[other]["colon"]].renamed:
                    self._doubt(element, mark, number, f"digit {other} has a colon too",
                                f"{label}{2 * number}")

    def _counted_alone(self, mark: str) -> None:
        digits = {number: digit for line in self.lines for number, digit in line.items()}
        marks = {number: digit[mark] for number, digit in sorted(digits.items()) if mark in digit}
        if (not 0 < len(marks) < len(digits) or min(marks) > 1
                or max(marks) - min(marks) >= len(marks)
                or any(self.cells[element].renamed for element in marks.values())):
            return
        # A point is next to segment c, so a pin that they share settles it. A colon goes wherever
        # a pin has room.
        doubted = [number for number, element in marks.items() if element not in self.warnings
                   and (mark == "colon"
                        or "c" not in self.pins.get(element.output, {}).get(number, ()))]
        if doubted:
            first, *others = doubted
            cells = [self.cells[marks[number]] for number in others]
            labels = some([quote(cell.text) for cell in cells])
            self._doubt(marks[first], mark, first,
                        f"the table may count its {WORDS[mark]}s by themselves, having "
                        f"{len(marks)} for {len(digits)} digits"
                        + f" (the same goes for {labels})" * bool(others),
                        f"{_LABELS[mark]}{first + 1}", cells)
