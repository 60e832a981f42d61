# SPDX-License-Identifier: GPL-2.0
"""Tell by what they hold which lanes of a sheet have the outputs, and which the labels."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Optional

from ..reading import labels, shape
from ..reading.cells import Cell
from ..reading.spreadsheet import Rows
from .spellings import backplane, is_output_name, order, output

_OUTPUT_HEADING = re.compile(r"(\w+ )?outputs?( ?(#|no\.?|pins?))?", re.IGNORECASE)
_MERGED_HEADING = re.compile(r"(com|common|bp|backplane)(s| ?#| no.?)?", re.IGNORECASE)
_SEG_HEADING = re.compile(r"s|seg(ment)?s?\b.{0,5}", re.IGNORECASE)


def name_of(cell: Optional[Cell]) -> Optional[str]:
    """Return the backplane that a cell names."""
    return backplane(cell.says) if cell else None


def _without_title(rows: Rows) -> Rows:
    """Empty the rows of one cell above the table, unless that cell is a heading."""
    def is_heading(text: str) -> bool:
        return bool(backplane(text) or _MERGED_HEADING.fullmatch(text)
                    or order(text) and len(text.split()) <= len(order(text)))

    start = next((index for index, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)
    return [row if any(map(is_heading, row)) or re.fullmatch("[A-Za-z]+", "".join(row[1:])) else []
            for row in rows[:start]] + rows[start:]


class View:
    """A sheet, seen with its pins in rows or, if `wide`, in columns. See shape.py for lanes."""

    def __init__(self, rows: Rows, wide: bool) -> None:
        self.rows = _without_title(rows)
        self.wide = wide
        self.lanes = shape.lanes_of(self.rows, wide)
        self._spread_merged_headings()
        self.guessed = [] if any(map(self.names, self.lanes)) else self._guess_headings()
        ranks = {lane: self._rank(lane) for lane in self.lanes}
        self.rank = max(ranks.values(), default=0)
        # For each lane of outputs, the outputs by pin.
        self.outputs = {lane: {pin: cell for pin, cell in cells.items() if output(cell.says)}
                        for lane, cells in self.lanes.items() if 0 < ranks[lane] == self.rank}

    def score(self) -> tuple[int, int]:
        """The right way round, the outputs are plainly that, and many to a lane."""
        crowding = sum(max(Counter(cell.text.rstrip("0123456789") for cell in outputs.values())
                           .values(), default=0) ** 2 for outputs in self.outputs.values())
        return crowding and self.rank, crowding

    def cell(self, lane: int, pin: int) -> Optional[Cell]:
        return self.lanes.get(lane, {}).get(pin)

    def where(self, lanes: Iterable[int]) -> str:
        return shape.name_lanes(list(lanes), self.wide)

    def names(self, lane: int) -> dict[int, str]:
        """Return the backplanes that a lane names, by pin: COM1 before BP1, and that before COM."""
        names = {pin: name for pin, cell in self.lanes[lane].items() if (name := name_of(cell))}
        for pattern in r"COM\d+", r"BP\d+":
            if found := {pin: name for pin, name in names.items() if re.fullmatch(pattern, name)}:
                return found
        return names

    def lists_backplanes(self, lane: int) -> bool:
        """Tell whether a lane has a heading such as COM1/COM2."""
        return any(order(cell.text) and not name_of(cell) for cell in self.lanes[lane].values())

    def has_segments(self, lane: int) -> bool:
        texts = [cell.text for cell in self.lanes[lane].values()
                 if not labels.is_unused(cell.text) and not name_of(cell)]
        letters = sum(bool(re.fullmatch("[a-gA-G]", text)) for text in texts)
        segments = sum(map(labels.holds_segments, texts)) + letters * (letters > 1)
        return segments > 0 and segments * 4 >= len(texts)

    def label_lanes(self) -> list[int]:
        """Return the lanes that name a backplane or hold segments."""
        found = []
        for lane, cells in self.lanes.items():
            if lane in self.outputs:
                continue
            if self.lists_backplanes(lane) and len(cells) > 1:
                found.append(lane)
            elif not self.names(lane):
                if self.has_segments(lane) and not shape.has_other_heading(cells):
                    found.append(lane)
            elif self.has_segments(lane) or not self._is_numbering(lane):
                found.append(lane)
        if any(name[-1].isdigit() for lane in found for name in self.names(lane).values()):
            # "4 COM" is then from a title.
            found = [lane for lane in found
                     if self.has_segments(lane) or self.lists_backplanes(lane)
                     or any(name[-1].isdigit() for name in self.names(lane).values())]
        return found

    def headers(self, lanes: Iterable[int]) -> list[dict[int, str]]:
        """Return the pins at which several lanes name different backplanes, each by lane."""
        pins: dict[int, dict[int, str]] = defaultdict(dict)
        for lane in lanes:
            for pin, name in self.names(lane).items():
                pins[pin][lane] = name
        return [names for _, names in sorted(pins.items()) if len(set(names.values())) > 1]

    def _is_numbering(self, lane: int) -> bool:
        """Tell whether a lane has the glass's own names for its pins: SEG1, SEG2, COM1."""
        cells = self.lanes[lane].values()
        numbers = sum((output(cell.says) or ["S"])[0] != "S" for cell in cells)
        return (0 < numbers * 2 >= sum(not name_of(cell) for cell in cells)
                and (len(set(self.names(lane).values())) > 1 or not self.is_under_backplane(lane)))

    def _spread_merged_headings(self) -> None:
        """Read the numbers under one heading COM as COM0, COM1 and so on."""
        pins = {pin for cells in self.lanes.values() for pin in cells}
        for lane, cells in self.lanes.items():
            for pin, cell in list(cells.items()):
                if _MERGED_HEADING.fullmatch(cell.text):
                    under = pin + 1 if pin + 1 in pins else pin + 2  # past Markdown's rule
                    run = {*self._run(lane, pin, under, -1), *self._run(lane, pin, under, 1)}
                    for other in run if len(run) > 1 else ():
                        number = self.lanes[other][under]
                        self.lanes[other][under] = number._replace(
                            respelt=(name_of(cell) or "COM") + number.text)

    def _run(self, lane: int, pin: int, under: int, step: int) -> Iterator[int]:
        """Return the lanes that the heading at `pin` may span, while numbers count on under it."""
        heading = self.lanes[lane][pin].text
        numbers: list[int] = []
        while (number := self.cell(lane, under)) and re.fullmatch("[0-9]", number.text):
            above = self.cell(lane, pin)
            if above and above.text != heading and not labels.is_unused(above.text):
                return
            if numbers and abs(int(number.text) - numbers[-1]) != 1 or int(number.text) in numbers:
                return
            numbers.append(int(number.text))
            yield lane
            lane += step * (1 + (lane + step not in self.lanes))

    def _guess_headings(self) -> list[Cell]:
        """Where nothing names a backplane, take 1, 2, 3 or C0, C1 at the head of the labels."""
        lanes = list(filter(self.has_segments, self.lanes))
        if not lanes:
            return []
        pin = next((pin for pin, cell in self.lanes[lanes[0]].items()
                    if re.fullmatch("[A-Za-z]{0,3}[-_ ]?[0-4]", cell.text)), 0)
        across = {lane: cells[pin] for lane, cells in self.lanes.items() if pin in cells}
        if lanes[0] not in across or any(is_output_name(cell.text) for cell in across.values()):
            return []
        stem = across[lanes[0]].text[:-1]
        found = {lane: cell for lane, cell in across.items()
                 if cell.text[:-1] == stem and cell.text[-1].isdecimal()}
        if "".join(sorted(cell.text[-1] for cell in found.values())) not in (
                "01", "012", "0123", "12", "123", "1234"):
            return []
        for lane, cell in found.items():
            self.lanes[lane][pin] = cell._replace(respelt="COM" + cell.text[-1])
        return list(found.values())

    def _rank(self, lane: int) -> int:
        """Prefer lanes headed Output; then S0, then SEG0, which may be the glass's; then 0."""
        cells = [cell for cell in self.lanes[lane].values() if not labels.is_unused(cell.text)]
        prefixes = Counter(found[0] for cell in cells if (found := output(cell.says)))
        count = sum(prefixes.values())
        names = sum(bool(name_of(cell)) for cell in cells)
        if any(_OUTPUT_HEADING.fullmatch(cell.text) for cell in cells):
            # In a block of the glass's backplane pins, it has no output but BP0 and the like.
            own_pins = names == len(cells) - 1 and all(
                not name_of(cell) or cell.text.upper().startswith("BP") for cell in cells)
            if (count or names and own_pins) and not self.has_segments(lane):
                return 4
        if (not count or count * 2 < len(cells) - names - 2 or self.is_under_backplane(lane)
                or count <= sum(labels.holds_segments(cell.text) for cell in cells)):
            return 0
        if prefixes[""] * 2 <= count:
            return 3 if prefixes["S"] * 2 >= count - prefixes[""] else 2
        return int(any(_SEG_HEADING.fullmatch(cell.text) for cell in cells))

    def is_under_backplane(self, lane: int) -> bool:
        """Then it has labels, since icons are often called 1, 2 or S1, S2 and so on."""
        return any(other and other != name and other[0] == name[0]
                   for pin, name in self.names(lane).items()
                   for other in (name_of(self.cell(lane + step, pin)) for step in (-1, 1)))
