# SPDX-License-Identifier: GPL-2.0
"""Gather the cells of a pin table into digits, lines and icons."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .errors import GlassError, quote
from .glass import INNER, MARKS, SEGMENTS, Element, Glass, Icon, Line, halves
from .labels import Lettering, Part, icon_hint, icon_name, split_number
from .pintable import Cell, PinTable

MAX_LINES = 16
MAX_DIGITS = 1024
_MAX_NODE_NAME = 31

# A digit's segments and marks as the table gives them.
_Parts = dict[str, tuple[Element, Cell]]


@dataclass
class Layout:
    """What a pin table does not say."""

    lines: Sequence[str] = ()  # each NAME=1-4
    reverse: bool = False
    inner: str = ""
    bars: Sequence[str] = ()


def build(table: PinTable, layout: Layout) -> Glass:
    digits, icons = _read_cells(table, Lettering(layout.inner))
    for number, parts in digits.items():
        _check_digit(number, parts)
    for icon in icons.values():
        _check_not_segment(table.cells[icon.elements[0]], digits)
    for name in layout.bars:
        _join_bar(name, icons)

    lines = [_line(node, {number: digits[number]
                          for number in (numbers[::-1] if layout.reverse else numbers)})
             for node, numbers in _share_out(digits, layout.lines).items()]
    return Glass(table.backplanes, lines, list(icons.values()),
                 {element: cell.text for element, cell in table.cells.items()})


def remarks(glass: Glass) -> list[str]:
    """Return what is allowed, but may well be a slip in the table."""
    found = []
    for line in glass.lines:
        for position, digit in enumerate(line.digits):
            missing = [name for name in SEGMENTS[line.kind] if name not in digit]
            if missing:
                found.append(f"{line.node}/digit@{position:x} has no segment {', '.join(missing)}")
    used = {element.backplane for element in glass.elements()}
    found += [f"nothing is on BP{backplane}; if the glass has no such backplane, delete it from "
              "the table for better contrast"
              for backplane in range(glass.backplanes) if backplane not in used]
    return found


def _read_cells(table: PinTable, lettering: Lettering) -> tuple[dict[int, _Parts], dict[str, Icon]]:
    digits: dict[int, _Parts] = {}
    icons: dict[str, Icon] = {}
    respelt = _respell_middle_bars({cell.text.lower() for cell in table.cells.values()})
    for element, cell in table.cells.items():
        try:
            label = lettering.read(respelt.get(cell.text.lower(), cell.text))
        except GlassError as error:
            raise cell.error(str(error)) from None
        if isinstance(label, Part):
            parts = digits.setdefault(label.digit, {})
            for name in label.names:
                if name == "dot" and name in parts and _kind(parts) != 7:
                    raise cell.error(f"digit {label.digit}'s dot is already at "
                                     f"{parts[name][1].place}; if P is an inner segment, give the "
                                     "table's letters with --inner")
                if name in parts:
                    raise _twice(cell, parts[name][1], f"digit {label.digit}'s {name}")
                parts[name] = (element, cell)
        elif label:
            if label in icons:
                raise cell.error(f"the icon at {table.cells[icons[label].elements[0]].place} is "
                                 f"called {label} too; rename one")
            icons[label] = Icon(label, [element], cell.text)
    return dict(sorted(digits.items())), icons


def _respell_middle_bars(texts: set[str]) -> dict[str, str]:
    """G13 and G23 are the halves of digit 3's middle bar if H3 shows that digit to have them."""
    numbers = [text[1:] for text in texts if re.fullmatch("h[0-9]+", text)]
    return {f"g{half}{number}": f"{number}g{half}" for number in numbers for half in "12"
            if {f"g1{number}", f"g2{number}"} <= texts}


def _twice(cell: Cell, other: Cell, what: str) -> GlassError:
    return cell.error(f"{what} is already at {other.place} ({quote(other.text)}); "
                      + icon_hint(cell.text))


def _first_cell(parts: _Parts) -> Cell:
    return next(iter(parts.values()))[1]


def _kind(parts: _Parts) -> int:
    if parts.keys() & {"a1", "a2", "d1", "d2"}:
        return 16
    return 14 if parts.keys() & INNER else 7


def _check_digit(number: int, parts: _Parts) -> None:
    """Many an icon is named like a segment. Refuse a digit that seems to be made from one."""
    segments = parts.keys() - MARKS
    cell = _first_cell(parts)
    if not segments:
        raise cell.error(f"the table has no digit {number}; " + icon_hint(cell.text))
    if len(segments) == 1 and segments != {"g"}:
        cell = parts[segments.pop()][1]
        raise cell.error(f"digit {number} would have no other segment; " + icon_hint(cell.text))
    inner = [parts[name][1] for name in INNER if name in parts]
    if 0 < len(inner) < 3 and not parts.keys() >= {"g1", "g2"}:
        raise inner[0].error(f"digit {number} has too few inner segments for a 14-segment digit; "
                             + icon_hint(inner[0].text))


def _check_not_segment(cell: Cell, digits: dict[int, _Parts]) -> None:
    """Refuse 1N where digit 1 is short of an inner segment: the table has its own lettering."""
    number, name = split_number(cell.text) or (0, "")
    parts = digits.get(number, {})
    if re.fullmatch("[a-z][12]?", name) and _kind(parts) != 7 and not parts.keys() >= set(INNER):
        raise cell.error(f"no segment is called {name.upper()}; give the table's letters for the "
                         f"inner segments with --inner, or, {icon_hint(cell.text)}")


def _join_bar(text: str, icons: dict[str, Icon]) -> None:
    name = icon_name(text)
    steps = sorted((int(match[1]), match[0]) for other in icons
                   if (match := re.fullmatch(name + "[-_]?([0-9]+)", other)))
    if len(steps) < 2:
        raise GlassError(f"--bar {name}: the table has no icons {name}1, {name}2 and so on")
    if name in icons:
        raise GlassError(f"--bar {name}: another icon has this name; rename it in the table")
    icons[name] = Icon(name, [icons.pop(step).elements[0] for _, step in steps])


def _share_out(digits: dict[int, _Parts], options: Sequence[str]) -> dict[str, list[int]]:
    """Return the digit numbers of each line, by the name of its node."""
    if not options:
        for expected, (number, parts) in enumerate(digits.items(), 0 if 0 in digits else 1):
            if number != expected:
                raise _first_cell(parts).error(f"there is a digit {number} but no digit "
                                               f"{expected}; if that is right, use --line")
        return {"digits": list(digits)} if digits else {}

    if len(options) > MAX_LINES:
        raise GlassError(f"--line: a display can have {MAX_LINES} lines at most")
    lines: dict[str, list[int]] = {}
    free = dict(digits)
    for option in options:
        node, numbers = _parse_line(option)
        if node in lines:
            raise GlassError(f"--line {option}: another line has this name")
        for number in numbers:
            if free.pop(number, None) is None:
                raise GlassError(f"--line {option}: digit {number} is "
                                 + ("named twice" if number in digits else "not in the table"))
        lines[node] = numbers
    for number, parts in free.items():
        raise _first_cell(parts).error(f"digit {number} is in no --line")
    return lines


def _parse_line(option: str) -> tuple[str, list[int]]:
    span = "[0-9]{1,4}(?:-[0-9]{1,4})?"
    match = re.fullmatch(f"([a-z0-9_-]+)=({span}(?:,{span})*)", option)
    if not match:
        raise GlassError(f"--line {quote(option)}: expected the likes of top=1-4, with a name of "
                         "lower-case letters, numerals, - and _")
    node = "digits-" + match[1]
    if len(node) > _MAX_NODE_NAME:
        raise GlassError(f"--line {option}: the name can have "
                         f"{_MAX_NODE_NAME - len('digits-')} characters at most")
    numbers: list[int] = []
    for ends in (item.split("-") for item in match[2].split(",")):
        first, last = int(ends[0]), int(ends[-1])
        step = 1 if first <= last else -1
        numbers += range(first, last + step, step)
    return node, numbers


def _line(node: str, digits: dict[int, _Parts]) -> Line:
    richest = max(digits, key=lambda number: _kind(digits[number]))
    line = Line(node, _kind(digits[richest]), [])
    for number, parts in digits.items():
        if len(line.digits) == MAX_DIGITS:
            raise _first_cell(parts).error(f"a line can have {MAX_DIGITS} digits at most; "
                                           "split it with --line")
        if _kind(parts) == 7 != line.kind:
            raise _first_cell(parts).error(
                f"digit {number} has 7 segments and digit {richest} has {line.kind}; put each "
                "kind in a --line of its own")
        whole: _Parts = {}
        for name, (element, cell) in parts.items():
            for half in [name] if name in MARKS else halves(name, line.kind):
                if half in whole:
                    raise _twice(cell, whole[half][1], f"digit {number}'s {half}")
                whole[half] = (element, cell)
        line.digits.append({name: element for name, (element, _) in whole.items()})
    return line
