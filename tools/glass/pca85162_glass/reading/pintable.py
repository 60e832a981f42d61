# SPDX-License-Identifier: GPL-2.0
"""Find the table in a sheet: which cell belongs to which output and backplane.

This reads stored tables, whose meaning must not change. Further layouts belong in makers/.

The code speaks of a header row of backplanes with a row for each output. A table printed the
other way round is transposed first; its cells remember where they are in the file.
"""

import re
from collections import defaultdict
from typing import Optional

from ..errors import Findings, GlassError, quote
from ..glass import Element
from . import backplanes, labels, shape, spreadsheet
from .backplanes import backplane_name
from .cells import Cell, PinTable, with_handles

_OUTPUT = re.compile(r"(s|seg|)[-_. ]?([0-9]{1,5})(?:[.,]0+)?", re.IGNORECASE)
_REMARKS = re.compile(r"(remark|note|comment|description)s?", re.IGNORECASE)
_OUTPUT_HEADING = re.compile(r"s|seg(ment)?s?|outputs?", re.IGNORECASE)

# The cells that are not empty, by row and then by column.
_Grid = dict[int, dict[int, Cell]]


def sheet_of(data: bytes, encoding: str = "") -> spreadsheet.Sheet:
    return spreadsheet.split(spreadsheet.decode(data, encoding),
                             lambda text: bool(backplane_name(text)))


def parse(data: bytes, encoding: str = "", report: Optional[Findings] = None) -> PinTable:
    return find(sheet_of(data, encoding).rows, report)


def find(rows: spreadsheet.Rows, report: Optional[Findings] = None) -> PinTable:
    """Errors that leave the rest readable are raised together, unless `report` takes them."""
    findings = report or Findings()
    grid, header, wide = _orient(rows)
    backplanes.check_count({name: cell for _, cell in sorted(grid[header].items(), reverse=True)
                            if (name := _backplane(cell))})
    blocks = [_Block(grid, header, columns, findings) for columns in _split_header(grid[header])]
    numbers = _number_backplanes(blocks)

    outputs = [output for block in blocks for output in block.outputs]
    repeated = check_outputs([(cell, _prefix(cell), _number(cell)) for cell, _ in outputs],
                             findings)
    cells = {Element(_number(cell), numbers[heading]): label
             for cell, row in outputs if cell not in repeated for heading, label in row.items()}
    findings.warnings += shape.doubts(rows, wide, [
        shape.Block(block.output_column, list(block.headings), [cell for cell, _ in block.outputs])
        for block in blocks])
    if not report:
        findings.check()
    return PinTable(len(numbers), with_handles(dict(sorted(cells.items()))))


def _backplane(cell: Cell) -> Optional[str]:
    return backplane_name(cell.text)


def _number(cell: Cell) -> int:
    return int(re.findall("[0-9]+", _backplane(cell) or cell.text)[0])


def _prefix(cell: Cell) -> Optional[str]:
    """Return what stands before an output's number, or None if the cell is not an output."""
    match = _OUTPUT.fullmatch(cell.text)
    return match[1].upper() if match else None


def _orient(rows: spreadsheet.Rows) -> tuple[_Grid, int, bool]:
    """Return the sheet with its backplanes along a row, that row, and whether it was turned."""
    upright: _Grid = defaultdict(dict)
    transposed: _Grid = defaultdict(dict)
    numbered = any((backplane_name(text) or "")[-1:].isdigit() for row in rows for text in row
                   if text)
    for row, texts in enumerate(rows, 1):
        if numbered and re.fullmatch("(?i)[1-4][- ]+(com|bp)[a-z]*", "".join(texts)):
            continue  # "4 COM" is a title here, and not the backplane on pin 4.
        for column, text in enumerate(texts, 1):
            if text:
                upright[row][column] = transposed[column][row] = Cell(row, column, text)

    def rank(candidate: tuple[_Grid, int]) -> tuple[int, bool, bool, int]:
        """Most backplanes wins. The rest decides for static glass, and where BPn pins are rows."""
        grid, row = candidate
        cells = grid[row].values()
        names = set(filter(None, map(_backplane, cells)))
        commons = sum(name.startswith("COM") for name in names)
        only_headings = bool(names) and not any(_prefix(cell) or _is_segment(cell)
                                                for cell in cells)
        return max(commons, len(names) - commons), only_headings, len(grid) > len(cells), -row

    best = max(((grid, row) for grid in (upright, transposed) for row in grid),
               key=rank, default=None)
    if not best or not rank(best)[0]:
        raise GlassError("no header with backplanes (COM1, COM0 or BP0) in any row or column; "
                         "cells must be separated by commas, semicolons or tabs")
    return dict(sorted(best[0].items())), best[1], best[0] is transposed


def _split_header(header: dict[int, Cell]) -> list[range]:
    """Return the columns of each block, for a long table that is printed in several."""
    starts = [1]
    seen: set[str] = set()
    last = 0
    for column, cell in sorted(header.items()):
        name = _backplane(cell)
        if not name:
            continue
        if name in seen:
            if column == last + 1:
                raise cell.error("the header names this backplane twice")
            starts.append(last + 1)
            seen.clear()
        seen.add(name)
        last = column
    if len(starts) > 64:
        raise header[last].error("a table can be printed in 64 blocks at most")
    return [range(start, end) for start, end in zip(starts, starts[1:] + [spreadsheet.MAX_BYTES])]


class _Block:
    """One column of outputs, with the backplanes' columns that go with it."""

    def __init__(self, grid: _Grid, header: int, span: range, findings: Findings) -> None:
        self.header = {column: cell for column, cell in grid[header].items() if column in span}
        self.headings = {column: name for column, cell in self.header.items()
                         if (name := _backplane(cell))}
        # Each output, with its cells under each heading.
        self.outputs: list[tuple[Cell, dict[str, Cell]]] = []
        # Where the table says which pin of the controller a heading is wired to.
        self.wired: list[tuple[str, Cell]] = []

        body = {number: {column: cell for column, cell in row.items() if column in span}
                for number, row in grid.items() if number != header}
        others: dict[int, list[Cell]] = defaultdict(list)
        for row in body.values():
            for column in row.keys() - self.headings.keys():
                others[column].append(row[column])
        self.output_column = self._find_outputs(others)
        del others[self.output_column]
        self._check_extra_columns(others, findings)

        for number, row in body.items():
            try:
                self._add(row.get(self.output_column), row, above_header=number < header)
            except GlassError as error:
                findings.errors.append(str(error))

    def _find_outputs(self, columns: dict[int, list[Cell]]) -> int:
        def count(column: int, *prefixes: str) -> int:
            return sum(_prefix(cell) in prefixes for cell in columns[column])

        titled = [column for column in columns if column in self.header
                  and _OUTPUT_HEADING.fullmatch(self.header[column].text)]
        for found in ([column for column in columns if count(column, "S") * 2
                       >= len(columns[column])],
                      [column for column in columns if count(column, "S", "SEG")],
                      [column for column in titled if count(column, "")]):
            if len(found) > 1:
                found = [column for column in found if column in self.header and
                         self.header[column].text.lower().startswith("output")] or found
            if len(found) > 1:
                raise columns[found[1]][0].error(
                    f"the outputs could be these or those at {columns[found[0]][0].place}; "
                    "put the heading Output on the right ones")
            if found:
                return found[0]
        raise self.header[min(self.headings)].error(
            "no outputs go with this backplane; beside or in place of each pin number, write "
            "the controller's output that the pin is wired to: S0, S1 and so on")

    def _check_extra_columns(self, columns: dict[int, list[Cell]], findings: Findings) -> None:
        """A mistyped heading must not make a whole backplane vanish."""
        for column, cells in columns.items():
            segments = [cell for cell in cells if _is_segment(cell)]
            if len(segments) > 1 and len(segments) * 3 >= len(cells):
                findings.errors.append(self.header.get(column, segments[0]).says_that(
                    f"segments such as {quote(segments[0].text)} need a backplane such as COM1 for "
                    "their heading; correct it, or delete these cells"))

    def _add(self, output: Optional[Cell], row: dict[int, Cell], above_header: bool) -> None:
        printed = {name: row[column] for column, name in self.headings.items() if column in row}
        used = {name: cell for name, cell in printed.items()
                if not labels.is_unused(cell.text) and not labels.is_not_available(cell.text)}
        commons = {name: cell for name, cell in used.items() if _backplane(cell)}
        if output and _prefix(output) is not None:
            self.outputs.append((output, printed))
        elif commons and commons == used:
            # The glass's own backplane pins, or the header once more.
            for name, cell in commons.items():
                if _backplane(cell) not in (name, "COM", "BP"):
                    raise cell.error(f"it stands under the heading {name}; give a backplane one "
                                     "name throughout, and all blocks one order")
                if output and re.fullmatch(r"BP[0-9]+", _backplane(output) or ""):
                    self.wired.append((name, output))
        elif output and (labels.is_unused(output.text) or labels.is_not_available(output.text)
                         or _REMARKS.fullmatch(output.text)):
            return
        elif any(map(_is_segment, used.values())) or (used and not above_header):
            if output:
                raise output.error("not an output of the controller, such as S0")
            raise next(iter(used.values())).error("it has no output; write the one it is wired "
                                                  "to, such as S0, or NC")


def _is_segment(cell: Cell) -> bool:
    return labels.is_like_a_segment(cell.text)


def _number_backplanes(blocks: list[_Block]) -> dict[str, int]:
    """Return the controller's backplane for each heading."""
    cells = {name: blocks[0].header[column] for column, name in blocks[0].headings.items()}
    for block in blocks[1:]:
        if set(block.headings.values()) != set(cells):
            raise block.header[min(block.headings)].error(
                "this part of the table has other backplanes than the first")

    wired = [pair for block in blocks for pair in block.wired]
    if wired:
        return backplanes.as_wired(list(cells), [(name, _number(cell)) for name, cell in wired],
                                   wired[-1][1])
    numbers = backplanes.in_order(cells)
    if backplanes.may_skip_bp0(numbers):
        raise cells["BP1"].error("this could be the controller's first backplane or its second; "
                                 "count from BP0 or from COM1, in every cell that names one")
    return numbers


def check_outputs(outputs: list[tuple[Cell, Optional[str], int]], findings: Findings) -> set[Cell]:
    """Return the cells that repeat an output. Each comes with its prefix and its number."""
    seen: dict[int, Cell] = {}
    for cell, _, number in outputs:
        other = seen.setdefault(number, cell)
        if other is not cell:
            findings.errors.append(cell.says_that(f"this output is also at {other.place}"))
    unclear = [cell for cell, prefix, _ in outputs if prefix != "S"]
    if unclear and 0 not in seen:
        findings.errors.append(unclear[0].says_that(
            "these outputs could be counted from 0 or from 1; use the controller's names, of "
            "which the first is S0"))
    return {cell for cell, _, _ in outputs} - set(seen.values())
