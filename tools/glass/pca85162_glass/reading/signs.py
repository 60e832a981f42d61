# SPDX-License-Identifier: GPL-2.0
"""The option --sign: give a line the cells MINUS, NEG and PLUS."""

import re
from collections.abc import Mapping
from typing import Optional

from ..errors import Findings
from ..glass import Line
from .labels import split_number
from .spelling import Entry

_WORDS = {"minus": "minus", "neg": "minus", "plus": "plus", "+": "plus"}
_ALSO_A_SIGN = re.compile(r"sign|negative|pos|\+/?-|-/?\+|±", re.IGNORECASE)


def _read(entry: Entry) -> Optional[tuple[Optional[int], set[str]]]:
    """Return the digit, if any, and the signs. MINUS/PLUS is the bar that both signs light."""
    if not isinstance(entry.label, str) or entry.text.lower().startswith("icon:"):
        return None
    words = [split_number(word) or (None, word) for word in entry.text.lower().split("/")]
    numbers = {number for number, _ in words} - {None}
    if len(numbers) > 1 or not all(word in _WORDS for _, word in words):
        return None
    return next(iter(numbers), None), {_WORDS[word] for _, word in words}


def warn(entries: list[Entry], findings: Findings) -> None:
    """Point out the icons that may be a sign."""
    for entry in entries:
        cell = entry.cell
        if _read(entry):
            settle = "--sign"
        elif _ALSO_A_SIGN.fullmatch(entry.text):
            settle = f"--sign {cell.option('MINUS')} or --sign {cell.option('PLUS')}"
        elif entry.text == ":":
            settle = f"{cell.option('COL2')} for a colon after digit 2, or --sign " \
                     f"{cell.option('PLUS')}"
        else:
            continue
        findings.warnings.append(cell.says_that(
            f"read as an icon, which text does not light; give {settle} if it is a sign, or "
            f"{cell.option('icon:' + cell.says)} if not"))


def attach(entries: list[Entry], lines: Mapping[int, Line], first: Optional[Line],
           findings: Findings) -> list[Entry]:
    """Give the signs to their lines, which `lines` has by digit. Return the other entries."""
    others = []
    for entry in entries:
        sign, cell = _read(entry), entry.cell
        if not sign:
            others.append(entry)
            continue
        number, names = sign
        line = first if number is None else lines.get(number)
        if not line:
            cause = "the table has no digit" + ("" if number is None else f" {number}")
        elif "minus" in names and line.minus:
            cause = (f"the line {line.node} has a minus already; for that of the line with digit "
                     f"5, give {cell.option('MINUS5')}")
        elif "plus" in names and len(line.plus) == 2:
            cause = f"the plus of the line {line.node} has two elements already"
        else:
            if "minus" in names:
                line.minus = entry.element
            if "plus" in names:
                line.plus.append(entry.element)
            continue
        findings.errors.append(cell.says_that(f"{cause}; {cell.icon_hint()}"))

    if len(others) == len(entries):
        findings.errors.append("--sign: no cell says MINUS, NEG or PLUS; name the sign with --as, "
                               "as in --as S1=MINUS")
    cells = {entry.element: entry.cell for entry in entries}
    for line in {line.node: line for line in lines.values()}.values():
        if line.minus and len(line.plus) == 1 and line.minus not in line.plus:
            both = cells[line.minus].option(cells[line.minus].says + "/PLUS")
            findings.notes.append(cells[line.plus[0]].says_that(
                f"read as a whole plus sign; if it is only the upright, give {both}"))
    return others
