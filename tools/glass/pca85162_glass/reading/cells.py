# SPDX-License-Identifier: GPL-2.0
"""The cells of a pin table, each with its place in the file and its element."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import GlassError, quote, some
from ..glass import Element
from . import labels


class Cell(NamedTuple):
    row: int
    column: int
    text: str
    handle: str = ""  # how --as names this cell, if its text will not do
    renamed: str = ""  # what --as puts in its place
    respelt: str = ""  # a maker's spelling, as import has understood it

    @property
    def place(self) -> str:
        return f"row {self.row}, column {self.column}"

    @property
    def says(self) -> str:
        return self.renamed or self.respelt or self.text

    @property
    def name(self) -> str:
        """Return the label as printed, unless that could upset a terminal."""
        return self.text if self.text.isprintable() else quote(self.text)

    def says_that(self, message: str, others: Sequence["Cell"] = (), cause: str = "") -> "Remark":
        """Remarks that have one `cause` are printed as one. By default, so are equal messages."""
        renamed = f" (as {quote(self.renamed)})" if self.renamed else ""
        remark = Remark(f"{self.place}: {quote(self.text)}{renamed}: {message}")
        remark.cells = [self, *others]
        # The options that a message offers, and the digits that it names, are its own cell's.
        remark.cause = cause or re.sub(r"--as (?:'[^']*'|[^\s'])+|digit [0-9]+", "", message)
        return remark

    def error(self, cause: str) -> GlassError:
        return GlassError(self.says_that(cause))

    def renaming(self, text: str) -> str:
        return f"{self.handle or self.text}={text}"

    def option(self, text: str) -> str:
        """Return the option that reads this cell as `text`, ready for a shell."""
        text = text if _is_tame(text) else "icon:NAME"
        return "--as " + shlex.quote(self.renaming(text))

    def icon_hint(self) -> str:
        return f"if it is an icon, give {self.option('icon:' + self.text)}"


class Remark(str):
    """A message that knows its cells, so that import can ask about them."""

    cells: list[Cell]
    cause: str


def once(messages: Sequence[str]) -> list[str]:
    """Keep the first message of each cause, and have it name the cells of the others."""
    groups: dict[str, list[str]] = defaultdict(list)
    for message in messages:
        groups[message.cause if isinstance(message, Remark) else message].append(message)
    found = []
    for first, *others in groups.values():
        cells = [other.cells[0] for other in others if isinstance(other, Remark)]
        names = [f"{quote(cell.text)} (row {cell.row})" for cell in cells]
        found.append(first + f"; the same goes for {some(names)}" * bool(cells))
    return found


class PinTable:
    def __init__(self, backplanes: int, printed: dict[Element, Cell]) -> None:
        self.backplanes = backplanes
        self.printed = printed  # all cells of wired pins that are not empty
        self.cells = {element: cell for element, cell in printed.items()
                      if not labels.is_unused(cell.says)}

    def lone_dashes(self) -> list[Element]:
        """Return the cells of the pins that have an output, but only dashes for labels."""
        named = {element.output for element, cell in self.printed.items()
                 if cell.renamed or not re.fullmatch(r"[-.\u2010-\u2015\u2212]+", cell.text)}
        return [element for element in self.printed if element.output not in named]


def with_handles(cells: dict[Element, Cell]) -> dict[Element, Cell]:
    """Give a handle to each cell that --as could not pick out by its text."""
    counts = Counter(cell.text for cell in cells.values())
    lone = PinTable(0, cells).lone_dashes()
    if len(lone) == 1:
        counts[cells[lone[0]].text] = 1
    return {element: cell if counts[cell.text] == 1 and _is_tame(cell.text) else cell._replace(
        handle=f"{cell.text if _is_tame(cell.text) else ''}@{element.output}/{element.backplane}")
        for element, cell in cells.items()}


def _is_tame(text: str) -> bool:
    return text.isprintable() and len(text) <= 45
