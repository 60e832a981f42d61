# SPDX-License-Identifier: GPL-2.0
"""Lay text out on a line as the driver does."""

from typing import NamedTuple, Optional

from .font import glyph
from .glass import SEGMENTS, Digit, Element, Line

_MARKS = {".": ("dot",), ",": ("comma", "dot"), ":": ("colon",), "'": ("apostrophe",)}
# U+DCB0 is how Python passes on a Latin-1 degree sign.
_SAME = str.maketrans({"\u2212": "-", "\u2013": "-", "\udcb0": "°", "\ufeff": None})
_NUMERALS = "0123456789"
_EXACT = _NUMERALS + "-" + "".join(_MARKS)


class Shown(NamedTuple):
    lit: set[Element]
    remark: str = ""  # why this is not simply the text


class _Place(NamedTuple):
    """What one digit shows."""

    char: str
    marks: set[str]


def show(line: Line, text: str) -> Shown:
    """Return what the line shows right after `text` is written to its `message`."""
    places, fits = _place(line, text.removesuffix("\n").rstrip("\r").translate(_SAME))
    lit: set[Element] = set()
    leading = True
    has_number = any(char in _NUMERALS for char, _ in places)
    numeric = [glyph(char, line.kind) for char in _NUMERALS + "-"]
    for digit, (char, marks) in zip(line.digits, places):
        elements = _elements(digit, glyph(char, line.kind))
        shown = {name for name in SEGMENTS[line.kind] if digit.get(name) in elements}
        if shown != glyph(char, line.kind) and (char in _EXACT or has_number and shown in numeric):
            if fits and (char not in "0+" or not leading):
                return Shown(_dashes(line), f"a digit cannot draw {char!r}, so it shows dashes")
            elements = set()
        lit |= elements | _elements(digit, marks)
        if marks or char in _MARKS or char in "123456789":
            leading = False
    return Shown(lit, "" if fits else "the text does not fit, so it scrolls from here")


def _place(line: Line, text: str) -> tuple[list[_Place], bool]:
    """Return what goes on each digit from the left, and whether that is all of the text."""
    places: list[_Place] = []
    for char in text:
        mark = _mark(line.digits[len(places) - 1], char) if places else None
        if mark and mark not in places[-1].marks:
            places[-1].marks.add(mark)
        elif len(places) == len(line.digits):
            return places, False
        else:
            mark = _mark(line.digits[len(places)], char)
            places.append(_Place(" ", {mark}) if mark else _Place(char, set()))
    return places, True


def _mark(digit: Digit, char: str) -> Optional[str]:
    return next((name for name in _MARKS.get(char, ()) if name in digit), None)


def _elements(digit: Digit, names: set[str]) -> set[Element]:
    return {digit[name] for name in names if name in digit}


def _dashes(line: Line) -> set[Element]:
    return {element for digit in line.digits for element in _elements(digit, glyph("-", line.kind))}
