# SPDX-License-Identifier: GPL-2.0
"""Signs in a sheet's shape that cells were lost, or have slipped out of their place.

A lane holds one thing for every pin: the outputs, or the labels of one backplane. It is a column,
or in a wide table a row.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from . import labels
from .cells import Cell
from .spreadsheet import Rows

# The cells that are not empty, by lane and then by pin.
Lanes = dict[int, dict[int, Cell]]

_NO_LABELS = re.compile(r"\b(addr|ram\b|bit|byte|pins?\b|remark|note|comment)", re.IGNORECASE)
_LIKE_A_BACKPLANE = re.compile(r"\w{1,6}[-_ ]?[0-9]")


class Block(NamedTuple):
    """One lane of outputs, and the lanes of labels that go with it."""

    output_lane: int
    label_lanes: list[int]
    outputs: list[Cell]


def lanes_of(rows: Rows, wide: bool) -> Lanes:
    lanes: Lanes = defaultdict(dict)
    for row, texts in enumerate(rows, 1):
        for column, text in enumerate(texts, 1):
            if text:
                lanes[row if wide else column][column if wide else row] = Cell(row, column, text)
    return dict(sorted(lanes.items()))


def name_lanes(lanes: Sequence[int], wide: bool) -> str:
    return (("row" if wide else "column") + "s" * (len(lanes) > 1) + " "
            + ", ".join(map(str, lanes[:16])) + " ..." * (len(lanes) > 16))


def has_other_heading(cells: dict[int, Cell]) -> bool:
    """Tell whether a lane is for pin numbers, addresses or remarks."""
    return any(len(cell.text) < 30 and _NO_LABELS.search(cell.text) and not cell.text[-1].isdigit()
               for cell in list(cells.values())[:3])


def doubts(rows: Rows, wide: bool, blocks: Sequence[Block]) -> list[str]:
    lanes = lanes_of(rows, wide)
    return [*_short_rows(rows, lanes, wide, blocks), *_unaccounted(lanes, wide, blocks)]


def _short_rows(rows: Rows, lanes: Lanes, wide: bool, blocks: Sequence[Block]) -> Iterator[str]:
    """Text that is copied from a PDF loses its blanks, and the cells after them move left."""
    short = []
    for block in blocks:
        if not wide:
            width = max((len(rows[output.row - 1]) for output in block.outputs), default=0)
            short += [output for output in block.outputs
                      if _is_short(rows[output.row - 1], block.label_lanes, width)]
            continue
        pins = [output.column for output in block.outputs]
        short += [next(iter(lanes[lane].values())) for lane in block.label_lanes
                  if any(_is_used(lanes[lane], pin) for pin in pins)
                  and (len(rows[lane - 1]) < max(pins) or _has_slipped(lanes, lane, block, pins))]
    if short:
        more = f", like {name_lanes([cell.row for cell in short[1:]], True)}" * (len(short) > 1)
        yield short[0].says_that(
            f"this row is shorter than the others{more}, so its labels may have moved into the "
            "place of a blank; write - in each of its empty cells")


def _is_short(row: list[str], columns: list[int], width: int) -> bool:
    """A row may lack a remark. But a pin's number must not have moved in among its labels."""
    used = [row[column - 1] for column in columns
            if column <= len(row) and not labels.is_unused(row[column - 1])]
    return bool(used) and len(row) < max(columns) or len(row) < width and any(
        re.fullmatch("[0-9]+|0x[0-9A-Fa-f]+|[0-9][0-9A-F]H", text) for text in used)


def _is_used(lane: dict[int, Cell], pin: int) -> bool:
    return pin in lane and not labels.is_unused(lane[pin].text)


def _has_slipped(lanes: Lanes, lane: int, block: Block, pins: list[int]) -> bool:
    """A spreadsheet pads a short row. Then it ends early, with a segment on a stranger's pin."""
    def digit(lane: int, pin: int) -> int:
        text = lanes[lane][pin].text if pin in lanes[lane] else ""
        return int(re.findall("[0-9]+", text)[0]) if labels.is_like_a_segment(text) else -1

    if pins[-1] in lanes[lane]:
        return False
    for pin in pins:
        others = [digit(other, pin) for other in block.label_lanes if other != lane]
        if digit(lane, pin) not in (-1, *others) and len(others) - others.count(-1) > 1:
            return True
    return False


def _unaccounted(lanes: Lanes, wide: bool, blocks: Sequence[Block]) -> Iterator[str]:
    used = {lane for block in blocks for lane in (block.output_lane, *block.label_lanes)}
    pins = {cell.column if wide else cell.row for block in blocks for cell in block.outputs}
    spans = [(min(block.label_lanes), max(block.label_lanes)) for block in blocks]
    strays = {}
    for lane, cells in lanes.items():
        if lane in used or has_other_heading(cells):
            continue
        segments = [cell for cell in cells.values() if labels.holds_segments(cell.text)]
        texts = [cell for pin, cell in cells.items() if pin in pins and _is_used(cells, pin)
                 and not re.fullmatch(r"(?i)[a-z]*[-_ ]?[0-9.,]+", cell.text)]
        headings = [cell.text for pin, cell in cells.items() if pin not in pins]
        # Above or below a wide table, a row of text is a title.
        inside = not wide or any(first < lane < last for first, last in spans)
        if segments or texts and (any(map(_LIKE_A_BACKPLANE.fullmatch, headings))
                                  and len(cells) > len(pins) / 2 or inside and not headings):
            strays[lane] = (segments or texts)[0]
    if strays:
        yield next(iter(strays.values())).says_that(
            f"no heading accounts for {name_lanes(list(strays), wide)}, so those cells are left "
            "out; put a backplane such as COM1 at the head of labels, and Notes at that of "
            "anything else")
