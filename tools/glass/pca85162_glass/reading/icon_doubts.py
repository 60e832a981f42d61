# SPDX-License-Identifier: GPL-2.0
"""Signs that an icon is really a digit's mark.

Makers have no end of names for a point, so these go by where a label is wired.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Optional

from ..errors import quote
from ..glass import MARK_KEYS, Digit, Element
from . import labels
from .cells import Cell, PinTable, Remark
from .spelling import Entry


def find(table: PinTable, entries: Sequence[Entry], lines: Sequence[Mapping[int, Digit]],
         warnings: Sequence[str]) -> list[str]:
    """A cell that is among the `warnings` gets no second one."""
    seen = {cell for warning in warnings if isinstance(warning, Remark) for cell in warning.cells}
    found: list[str] = []
    for doubt in _Icons(table, entries, lines).doubts():
        if doubt.cells[0] not in seen:
            found.append(doubt)
            seen.update(doubt.cells)
    return found


def _is_settled(cell: Cell) -> bool:
    return bool(cell.renamed) or cell.text.lower().startswith("icon:")


def _number(cell: Cell) -> Optional[int]:
    numbers = re.findall("[0-9]{1,4}", cell.text)
    return int(numbers[0]) if len(numbers) == 1 else None


class _Icons:
    def __init__(self, table: PinTable, entries: Sequence[Entry],
                 lines: Sequence[Mapping[int, Digit]]) -> None:
        self.static = table.backplanes == 1
        self.icons = {entry.element: entry.cell for entry in entries
                      if isinstance(entry.label, str)}
        # A lone full stop means "unused", but it is also a picture of a point.
        stops = {element: cell for element, cell in table.printed.items() if cell.says == "."}
        self.candidates = {**self.icons, **stops}
        self.digits = {number: digit for line in lines for number, digit in line.items()}
        self.left = {number: left for line in lines for left, number in zip(line, list(line)[1:])}
        self.all_pointless = {number for number, digit in self.digits.items() if "dot" not in digit}
        self.pointless = self.all_pointless & set(self.left.values())  # but for a line's last
        # For each output, the segments on it by digit.
        self.pins: dict[int, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
        for number, digit in self.digits.items():
            for name in digit.keys() - set(MARK_KEYS):
                self.pins[digit[name].output][number].add(name)

    def doubts(self) -> Iterator[Remark]:
        families: dict[str, dict[Element, Cell]] = defaultdict(dict)
        for element, cell in self.icons.items():
            if _number(cell) is not None:
                families[re.sub("[0-9]+", "#", cell.text.lower())][element] = cell
        for family in families.values():
            if not any(map(_is_settled, family.values())) and self._one_to_a_digit(family):
                cell, *others = sorted(family.values(), key=lambda cell: _number(cell) or 0)
                yield self._doubt(cell, f"it and {len(others)} more, up to {quote(others[-1].text)}"
                                  ", are numbered like the digits, one to a digit", _number(cell),
                                  others)

        for element, cell in self.candidates.items():
            if _is_settled(cell):
                continue
            if (number := self._lacks_point(element, cell)) is not None:
                yield self._doubt(cell, f"it is wired with digit {number}, which has no point",
                                  number)
            elif re.fullmatch("[0-9]+ ?[.,:']|[.,:'] ?[0-9]+", cell.text):
                yield self._doubt(cell, "it looks like a digit's mark", _number(cell))
            elif sum(map(labels.is_like_a_segment, re.split("[/,;+& ]", cell.text))) > 1:
                yield cell.says_that(
                    "read as an icon, but it names segments; an element can be several segments "
                    f"of one digit only, as in {cell.option('1B/1C')}; {cell.icon_hint()}")

    def _doubt(self, cell: Cell, sign: str, number: Optional[int],
               others: Sequence[Cell] = ()) -> Remark:
        unused = labels.is_unused(cell.text)
        settle = f"if it is unused, give {cell.option('NC')}" if unused else cell.icon_hint()
        if number and not others and not unused and number - 1 not in self.digits:
            settle = (f"{cell.option(f'{number - 1}BC')} if it is a half digit, the 1 in front of "
                      f"digit {number}; {settle}")
        return cell.says_that(
            f"read as {'unused' if unused else 'an icon'}, but {sign}; give "
            f"{cell.option(f'DP{number}')} if it is the point after digit {number}, or the like "
            f"with COL, COMMA or APOS; {settle}", others)

    def _one_to_a_digit(self, family: Mapping[Element, Cell]) -> bool:
        numbers = [_number(cell) or 0 for cell in family.values()]
        if len(set(numbers)) < max(len(numbers), 2):
            return False
        if self.static:
            # No pin is shared, so all there is to go by is that the points are missing.
            return (set(numbers) <= self.digits.keys() and len(numbers) >= len(self.pointless)
                    and not any("dot" in digit for digit in self.digits.values()))
        pins = [self.pins[element.output] for element in family]
        return any(all(number + shift in pin for number, pin in zip(numbers, pins))
                   for shift in (0, 1, -1))

    def _lacks_point(self, element: Element, cell: Cell) -> Optional[int]:
        """Return the digit whose point this may be.

        A line's last digit seldom has one, and several icons on a pin are there for want of room
        elsewhere. So in those places only a label is doubted that says nothing, like P or B4.
        """
        is_code = bool(re.fullmatch(r"(?i)[0-9]+[a-z]|[a-z][0-9]+|[hp.]|pt|d\.p\.?", cell.text))
        lacking = self.all_pointless if is_code else self.pointless
        if self.static:
            # A point lies between c and the next digit's e, and so does its pin.
            before, after = self.pins[element.output - 1], self.pins[element.output + 1]
            return next((number for near, far in ((before, after), (after, before))
                         for number, names in near.items()
                         if number in lacking and (is_code or far and "c" in names)), None)
        if not is_code and sum(Element(element.output, row) in self.icons for row in range(4)) > 1:
            return None
        for number, names in self.pins[element.output].items():
            if number in lacking or number == _number(cell) and number in self.all_pointless:
                return number
            if "e" in names and self.left.get(number) in self.pointless:
                return self.left[number]
        return None
