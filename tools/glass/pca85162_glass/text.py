# SPDX-License-Identifier: GPL-2.0
"""Lay text out on a line as the driver does. The rules are in Documentation/text.md."""

import re
from typing import NamedTuple, Optional

from .font import Fidelity, clean_dash, draw, is_signed_half
from .glass import Digit, Element, Line, elements_of

_MAX_MOVE = 32  # how far text moves right at most, as in the driver
_MARKS = {".": ("dot",), ",": ("comma", "dot"), ":": ("colon",), "'": ("apostrophe",)}
# U+DCB0 and U+DCBA are how Python passes on the Latin-1 bytes for ° and º.
_SAME = str.maketrans({
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212\uff0d", "-"),
    **dict.fromkeys("º\udcb0\udcba", "°"),
    "℃": "C", "℉": "F", "\ufeff": None})
_SIGNED = re.compile(r"(?P<spaces> *)(?P<sign>[-+])(?P<number>[.,]?[0-9].*)", re.DOTALL)
# What can be left blank at the start of a number without changing its value
_REDUNDANT = re.compile(r"\+|0[0-9.,]")


class Shown(NamedTuple):
    lit: set[Element]
    remark: str = ""  # why this is not simply the text


class _Piece(NamedTuple):
    """The part of a text that goes on one digit."""

    char: str
    marks: set[str]
    redundant: bool = False


class _Drawn(NamedTuple):
    lit: set[Element]
    fidelity: Fidelity  # of the character that is drawn worst
    char: str  # that character


def show(line: Line, text: str, right: bool = False) -> Shown:
    """Return what the line shows right after `text` is written to its `message`."""
    text = text.removesuffix("\n").rstrip("\r").translate(_SAME)
    rest, sign = _take_sign(line, text)
    if not _fits(line, rest, 0):
        return Shown(_draw(line, text, 0).lit, "the text does not fit, so it scrolls from here")

    places = [place for place in range(len(line.digits) + 1) if _fits(line, rest, place)]
    tries = [_draw(line, rest, place) for place in (places[-1:] if right
                                                    else places[:_MAX_MOVE + 1])]
    best = next((drawn for drawn in tries if drawn.fidelity == Fidelity.EXACT), tries[0])
    if best.fidelity == Fidelity.MISLEADING:
        dashes = {element for digit in line.digits for element in clean_dash(digit, line.kind)}
        return Shown(dashes, f"a digit cannot draw {best.char!r}, so it shows dashes")
    return Shown(best.lit | sign)


def _take_sign(line: Line, text: str) -> tuple[str, set[Element]]:
    """Return the text without a sign that needs no digit of its own, and that sign's elements."""
    match = _SIGNED.fullmatch(text)
    if not match:
        return text, set()
    spaces, sign, number = match.groups()
    if sign == "+":
        return (spaces + number, set(line.plus)) if line.plus else (text, set())
    if line.minus:
        return spaces + number, {line.minus}
    if (not _fits(line, text, 0) and len(spaces) < len(line.digits)
            and is_signed_half(line.digits[len(spaces)], line.kind)
            and (number[0] == "1" or _REDUNDANT.match(number))):
        return spaces + number, clean_dash(line.digits[len(spaces)], line.kind)
    return text, set()


def _draw(line: Line, text: str, place: int) -> _Drawn:
    """Draw as much of the text as there is room for, from digit `place` on."""
    lit: set[Element] = set()
    worst, culprit = Fidelity.EXACT, ""
    leading = True
    for digit, piece in zip(line.digits[place:], _split(line.digits[place:], text)[0]):
        elements, fidelity = draw(digit, line.kind, piece.char)
        if fidelity != Fidelity.EXACT and leading and piece.redundant:
            elements, fidelity = set(), Fidelity.EXACT
        if fidelity > worst:
            worst, culprit = fidelity, piece.char
        lit.update(elements, *(elements_of(digit, mark) for mark in piece.marks))
        if piece.marks or piece.char in _MARKS or piece.char in "123456789":
            leading = False
    return _Drawn(lit, worst, culprit)


def _fits(line: Line, text: str, place: int) -> bool:
    return _split(line.digits[place:], text)[1]


def _split(digits: list[Digit], text: str) -> tuple[list[_Piece], bool]:
    """Return what goes on each digit from the left, and whether that is all of the text."""
    pieces: list[_Piece] = []
    for index, char in enumerate(text):
        mark = _mark(digits[len(pieces) - 1], char) if pieces else None
        if mark and mark not in pieces[-1].marks:
            pieces[-1].marks.add(mark)
        elif len(pieces) == len(digits):
            return pieces, False
        elif mark := _mark(digits[len(pieces)], char):
            pieces.append(_Piece(" ", {mark}))
        else:
            pieces.append(_Piece(char, set(), bool(_REDUNDANT.match(text, index))))
    return pieces, True


def _mark(digit: Digit, char: str) -> Optional[str]:
    return next((name for name in _MARKS.get(char, ()) if name in digit), None)
