# SPDX-License-Identifier: GPL-2.0
"""The option --line: share a table's digits out among lines."""

import re
from collections.abc import Mapping, Sequence

from ..errors import Findings, GlassError, quote
from .cells import Cell

MAX_LINES = 16
MAX_DIGITS = 1024
_MAX_NODE_NAME = 31


def share_out(digits: Mapping[int, Cell], options: Sequence[str],
              findings: Findings) -> dict[str, list[int]]:
    """Return the digit numbers of each line, by the name of its node.

    `digits` has a cell of each digit, in the order of their numbers.
    """
    lines = _as_told(digits, options, findings) if options else _one_line(digits, findings)
    for numbers in lines.values():
        if len(numbers) > MAX_DIGITS:
            findings.errors.append(digits[numbers[MAX_DIGITS]].says_that(
                f"a line can have {MAX_DIGITS} digits at most; split it with --line"))
    return {node: numbers for node, numbers in lines.items() if numbers}


def _one_line(digits: Mapping[int, Cell], findings: Findings) -> dict[str, list[int]]:
    expected = 0 if 0 in digits else 1
    for number, cell in digits.items():
        if number != expected:
            findings.errors.append(cell.says_that(
                f"there is a digit {number} but no digit {expected}; if that is right, use --line; "
                + cell.icon_hint()))
        expected = number + 1
    return {"digits": list(digits)}


def _as_told(digits: Mapping[int, Cell], options: Sequence[str],
             findings: Findings) -> dict[str, list[int]]:
    if len(options) > MAX_LINES:
        raise GlassError(f"--line: a display can have {MAX_LINES} lines at most")
    lines: dict[str, list[int]] = {}
    free = dict(digits)
    for option in options:
        node, numbers = _parse(option)
        if node in lines:
            findings.errors.append(f"--line {option}: another line has this name")
        lines[node] = []
        wrong: dict[str, int] = {}
        for number in numbers:
            if free.pop(number, None):
                lines[node].append(number)
            else:
                wrong.setdefault("named twice" if number in digits else "not in the table", number)
        findings.errors += [f"--line {option}: digit {number} is {cause}"
                            for cause, number in wrong.items()]
    findings.errors += [cell.says_that(f"digit {number} is in no --line")
                        for number, cell in free.items()]
    return lines


def _parse(option: str) -> tuple[str, list[int]]:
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
