# SPDX-License-Identifier: GPL-2.0
"""Gather the cells of a pin table into digits, lines and icons."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Optional

from ..errors import Findings, quote, some
from ..glass import INNER, MARK_KEYS, MARKS, SECOND, SEGMENTS, Digit, Element, Glass, Line, halves
from . import doubts, icon_doubts, icons, lines, rename, rotate, signs, spelling
from .cells import Cell, PinTable
from .labels import Lettering, Part


@dataclass
class Layout:
    """What a pin table does not say."""

    lines: Sequence[str] = ()  # each NAME=1-4
    reverse: bool = False
    inner: str = ""
    bars: Sequence[str] = ()
    renamings: Sequence[str] = ()  # each LABEL=CELL
    sign: bool = False
    rotate: bool = False


def build(table: PinTable, layout: Layout, report: Optional[Findings] = None) -> Glass:
    """Return the glass of a table. Errors are raised together, unless `report` takes them."""
    findings = report or Findings()
    table = rename.apply(table, layout.renamings, findings)
    cells = table.cells
    if not cells and not findings.errors:
        findings.errors.append("the table names no segment or icon")
    entries = spelling.read(table, Lettering(layout.inner), findings)
    digits = _gather_digits(entries, cells, findings)

    first_cells = {number: _first_cell(digit, cells) for number, digit in digits.items()}
    shares = lines.share_out(first_cells, layout.lines, findings)
    step = -1 if layout.reverse else 1
    numbered = [{number: digits[number] for number in numbers[::step]}
                for numbers in shares.values()]
    glass = Glass(table.backplanes, labels={element: cell.name for element, cell in cells.items()})
    glass.lines = [_line(node, line, cells, findings) for node, line in zip(shares, numbered)]
    prefixes = {entry.label.digit: entry.prefix for entry in entries
                if isinstance(entry.label, Part) and entry.prefix}
    for line, numbers in zip(glass.lines, numbered):
        line.names = [prefixes.get(number, str(number)) for number in numbers]

    findings.warnings += [*doubts.about_pins(table), *doubts.about_digits(digits, cells),
                          *doubts.Marks(numbered, cells).doubts()]
    if layout.sign:
        by_digit = {number: line for line, numbers in zip(glass.lines, numbered)
                    for number in numbers}
        entries = signs.attach(entries, by_digit, next(iter(glass.lines), None), findings)
    if digits:
        signs.warn(entries, findings)
        findings.warnings += icon_doubts.find(table, entries, numbered, findings.warnings)

    labelled = [(entry.element, entry.label) for entry in entries if isinstance(entry.label, str)]
    findings.notes += _gaps(glass, {entry.element.backplane for entry in entries}
                            | {element.backplane for element in glass.elements()})
    if layout.rotate:
        labelled += _turn(glass, cells, findings)
    glass.icons = icons.gather(labelled, layout.bars, findings)
    if not report:
        findings.check()
    return glass


def reading(glass: Glass) -> list[str]:
    """Return each line from left to right, in the table's own labels."""
    found = []
    for line in glass.lines:
        words = [f"{glass.labels[element]}({'minus' if element == line.minus else 'plus'})"
                 for element in sorted(line.signs())]
        for name, digit in zip(line.names, line.digits):
            words.append(f"[{name}]")
            words += [f"{glass.labels[digit[mark]]}({doubts.WORDS[mark]})"
                      for mark in MARKS if mark in digit]
        found.append(f"{line.node}, from the left: {' '.join(words)}")
    return found


def _gaps(glass: Glass, backplanes: set[int]) -> list[str]:
    """Return what is allowed, but may well be a slip in the table."""
    lacking = defaultdict(list)
    for line in glass.lines:
        for name, digit in zip(line.names, line.digits):
            if missing := [segment for segment in SEGMENTS[line.kind] if segment not in digit]:
                lacking[", ".join(missing)].append(name)
    found = [(f"digits {some(names)} have" if names[1:] else f"digit {names[0]} has")
             + f" no segment {segments}" for segments, names in lacking.items()]
    return found + [f"nothing is on BP{backplane}; if the glass has no such backplane, delete it "
                    "from the table for better contrast"
                    for backplane in range(glass.backplanes) if backplane not in backplanes]


def _turn(glass: Glass, cells: Mapping[Element, Cell],
          findings: Findings) -> list[tuple[Element, str]]:
    """Turn every line. Return what becomes an icon."""
    labelled = []
    for index, line in enumerate(glass.lines):
        glass.lines[index], left_over = rotate.turn(line)
        glass.lines[index].names = line.names[::-1]
        labelled += [(element, cells[element].says) for element in left_over]
        if left_over:
            findings.notes.append(
                "--rotate makes icons of what ends up above or on the wrong side of the digits: "
                + ", ".join(quote(cells[element].text) for element in sorted(left_over)))
    return labelled


def _gather_digits(entries: list[spelling.Entry], cells: Mapping[Element, Cell],
                   findings: Findings) -> dict[int, Digit]:
    digits: dict[int, Digit] = {}
    for entry in entries:
        if isinstance(entry.label, Part):
            digit = digits.setdefault(entry.label.digit, {})
            for name in entry.label.names:
                _add(digit, entry.label.digit, name, entry.element, cells, findings)

    for number, digit in list(digits.items()):
        segments = digit.keys() - set(MARK_KEYS)
        if not segments:
            del digits[number]
            for element in digit.values():
                cell = cells[element]
                findings.errors.append(cell.says_that(
                    f"the table has no digit {number}; give the digit on the mark's left, as in "
                    f"{cell.option('DP2')} or {cell.option('COL2')}; {cell.icon_hint()}"))
        elif len(segments) == 1 and segments != {"g"}:
            cell = cells[digit[segments.pop()]]
            findings.errors.append(cell.says_that(f"digit {number} would have no other segment; "
                                                  + cell.icon_hint()))
        for mark, second in SECOND.items():
            if mark in digit and digit[mark] == digit.get("dot") and second not in digit:
                cell = cells[digit[mark]]
                findings.errors.append(cell.says_that(
                    f"a point can be one half of a {mark}, but no cell has the other half; name "
                    f"that too, or give {cell.option(f'DP{number}')} if this is only the point"))
    return dict(sorted(digits.items()))


def _add(digit: Digit, number: int, name: str, element: Element, cells: Mapping[Element, Cell],
         findings: Findings) -> None:
    cell = cells[element]
    if name not in digit:
        digit[name] = element
        return
    other = cells[digit[name]]
    if name in SECOND and SECOND[name] not in digit:
        digit[SECOND[name]] = element
        findings.notes.append(f"{quote(cell.text)} at {cell.place} and {quote(other.text)} at "
                              f"{other.place} are the two parts of the {name} after digit {number}")
        return
    hint, cause = cell.icon_hint(), ""
    if name == "dot" and "p" in (text.lower().strip("0123456789-_. ")[-1:] for text in
                                 (cell.says, other.says) if "dp" not in text.lower()):
        hint = "if P is an inner segment, give the table's letters with --inner; " + hint
        cause = "--inner"
    findings.errors.append(cell.says_that(
        f"digit {number}'s {name} is already at {other.place} ({quote(other.text)}); {hint}",
        cause=cause))


def _first_cell(digit: Digit, cells: Mapping[Element, Cell]) -> Cell:
    return cells[next(iter(digit.values()))]


def _kind(digit: Digit) -> int:
    if digit.keys() & {"a1", "a2", "d1", "d2"}:
        return 16
    return 14 if digit.keys() & INNER else 7


def _line(node: str, digits: dict[int, Digit], cells: Mapping[Element, Cell],
          findings: Findings) -> Line:
    richest = max(digits, key=lambda number: _kind(digits[number]))
    line = Line(node, _kind(digits[richest]), [])
    for number, digit in digits.items():
        if _kind(digit) == 7 != line.kind:
            findings.errors.append(_first_cell(digit, cells).says_that(
                f"digit {number} has 7 segments and digit {richest} has {line.kind}; put each "
                "kind in a --line of its own"))
        whole: Digit = {}
        for name, element in digit.items():
            for half in [name] if name in MARK_KEYS else halves(name, line.kind):
                _add(whole, number, half, element, cells, findings)
        line.digits.append(whole)
    return line
