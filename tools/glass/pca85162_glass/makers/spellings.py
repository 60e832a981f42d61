# SPDX-License-Identifier: GPL-2.0
"""Makers' spellings of outputs, backplanes and labels, beyond those of a plain table."""

import re
from collections import defaultdict
from string import ascii_uppercase
from typing import Optional

from ..glass import Element
from ..reading.backplanes import backplane_name
from ..reading.cells import Cell
from ..reading.labels import holds_segments, is_like_a_segment, is_unused

_OUTPUT = re.compile(r"(?:(?:lcd[-_ ]?)?(s|seg|segment|out|output)[-_. \[]?)?([0-9]{1,5})"
                     r"(?:[.,]0+|\])?", re.IGNORECASE)
_BACKPLANE = re.compile(r"(?:lcd[-_ ]?)?(com|bp)[-_ #(\[]*([0-9]|[a-d])[)\]*]?", re.IGNORECASE)
_ORDER = re.compile(r"\b(com|bp) ?[0-9](?: ?(?:[-/,;~ ]|\.\.+|to) ?(?:com|bp)? ?[0-9]\b)+",
                    re.IGNORECASE)
_PREFIXED = re.compile(r"(?!icon:)([a-z].*?)(?<![0-9])([0-9]{1,2})[-_. ]?([a-g]|dp)", re.IGNORECASE)
_CYRILLIC = str.maketrans("АВСЕРасер", "ABCEPacep")


def output(text: str) -> Optional[tuple[str, int]]:
    """Return what stands before an output's number, and that number."""
    match = _OUTPUT.fullmatch(text)
    return ((match[1] or "").upper(), int(match[2])) if match else None


def backplane(text: str) -> Optional[str]:
    """Return a backplane's name in one spelling. COM A is COM0."""
    if match := _BACKPLANE.fullmatch(text):
        if match[2].isdigit() or match[1].lower() == "com":
            return match[1].upper() + str(int(match[2], 16) % 10)
    return backplane_name(text)


def order(text: str) -> list[str]:
    """Return the backplanes in COM1/COM2/COM3, COM4/3/2/1 or "Segments (COM3 to COM0)"."""
    match = _ORDER.search(text)
    if not match:
        return []
    numbers = list(map(int, re.findall("[0-9]", match[0])))
    if len(numbers) == 2:
        step = 1 if numbers[0] < numbers[1] else -1
        numbers = list(range(numbers[0], numbers[1] + step, step))
    return [f"{match[1].upper()}{number}" for number in numbers]


def is_output_name(text: str) -> bool:
    """Tell whether this is an output, and more than a number."""
    return bool((output(text) or [""])[0])


def is_heading(text: str) -> bool:
    return bool(backplane(text) or _ORDER.fullmatch(text) or is_output_name(text))


def respell(cell: Cell) -> Cell:
    """Give a label the spelling of a plain table, if that makes it a digit's or unused."""
    bare = cell.text.rstrip(",;")
    if bare not in ("", cell.text) and is_unused(bare):
        return cell._replace(respelt=bare)
    text = cell.text.translate(_CYRILLIC)
    text = re.sub(r"(?i)d\.p\.?", "DP", text)
    text = re.sub(r"(?i)^seg(?:ment)?[-_ ]?(?=[0-9]+[a-g]$|[a-g][0-9]+$)", "", text)
    words = re.split("[/,;+& ]+", text)
    # D1b D1c. Words of different digits are left for a person to look at.
    one_digit = len({re.sub("[a-gA-G]$", "", word) for word in words}) == 1
    if text != cell.text or words[1:]:
        if one_digit and all(map(is_like_a_segment, words)):
            return cell._replace(respelt="/".join(words))
    return cell


def shorten_prefixes(cells: dict[Element, Cell]) -> dict[Element, Cell]:
    """Read Display0_1_B as 1B, in a table that has no segments of a plainer spelling."""
    if any(holds_segments(cell.says) for cell in cells.values()):
        return cells
    found = {element: match for element, cell in cells.items()
             if (match := _PREFIXED.fullmatch(cell.says))}
    letters: dict[tuple[str, str], set[str]] = defaultdict(set)
    for match in found.values():
        letters[match[1], match[2]].add(match[3].lower())
    prefixes = sorted({prefix for (prefix, _), names in letters.items() if names >= {"b", "c"}})
    # Several prefixes become A, B and so on, whose digits a plain table numbers through.
    short = dict(zip(prefixes, ascii_uppercase if prefixes[1:] else [""]))
    return cells | {
        element: cells[element]._replace(respelt=short[match[1]] + match[2] + match[3])
        for element, match in found.items() if match[1] in short}
