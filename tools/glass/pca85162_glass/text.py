# SPDX-License-Identifier: GPL-2.0
"""Lay text out on a line as the driver does. The rules are in Documentation/text.md."""

import re
from typing import NamedTuple

from . import charset
from .font import Fidelity, clean_dash, draw, is_signed_half
from .glass import Digit, Element, Line, elements_of

OVERFLOWS = ("auto", "scroll", "dashes", "marquee", "once")
_MAX_MOVE = 32  # how far text moves from the place that `align` gives it, as in the driver
_REST_STEPS = 3
_MARKS = {".": ("dot",), ",": ("comma", "dot"), ":": ("colon",), "'": ("apostrophe",)}
_SIGNED = re.compile(r"(?P<spaces> *)(?P<sign>[-+])(?P<number>[.,]?[0-9].*)", re.DOTALL)
# What can be left blank at the start of a number without changing its value
_REDUNDANT = re.compile(r"\+|0[0-9.,]")
_BEFORE_NUMERAL = re.compile("[.,:][0-9]")
# A currency may stand between a minus and its number.
_NUMBER = re.compile("(?:[-+]|-[^-+A-Za-z0-9 ])?[.,]?[0-9](?:[^ ]*[0-9])?")
# For a text without its spaces. The prefix may have a sign and two more characters.
_READING = re.compile(r"(?P<prefix>[^0-9A-Za-z]{0,3})[0-9]([0-9,:]*(\.[0-9,:]*)?[0-9])?[^0-9]{0,4}")


class Shown(NamedTuple):
    lit: set[Element]
    remark: str = ""  # why this is not simply the text


class _Piece(NamedTuple):
    """The part of a text that goes on one digit."""

    digit: Digit
    char: str  # for its segments
    marks: set[Element]
    start: int
    end: int  # the index after its last character


class _Placed(NamedTuple):
    """A text at one place. Of two places, that with the lesser first two fields is the better."""

    splits: bool  # a mark before a numeral takes a digit of its own
    fidelity: Fidelity  # of the character that is drawn worst
    char: str  # that character
    lit: set[Element]


def show(line: Line, message: str, right: bool = False, overflow: str = OVERFLOWS[0],
         step: int = 0) -> Shown:
    """Return what the line shows `step` scroll steps after a write to its `message`."""
    text = charset.read(message)
    rest, sign = _take_sign(line, text)
    places = [place for place in range(len(line.digits) + 1) if _fits(line.digits[place:], rest)]
    if not places:
        return _overflow(line, text, overflow, step)

    nearest = (places[::-1] if right else places)[:_MAX_MOVE + 1]
    best = min((_place(line, rest, place) for place in nearest),
               key=lambda placed: (placed.fidelity == Fidelity.MISLEADING, placed[:2]))
    if best.fidelity == Fidelity.MISLEADING:
        return Shown(_dashes(line), f"a digit cannot draw {best.char!r}, so it shows dashes")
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
    if (not _fits(line.digits, text) and len(spaces) < len(line.digits)
            and is_signed_half(line.digits[len(spaces)], line.kind)
            and (number[0] == "1" or _REDUNDANT.match(number))):
        return spaces + number, clean_dash(line.digits[len(spaces)], line.kind)
    return text, set()


def _place(line: Line, text: str, place: int) -> _Placed:
    lit: set[Element] = set()
    worst, culprit = Fidelity.EXACT, ""
    leading, splits = True, False
    for piece in _split(line.digits[place:], text):
        elements, fidelity = draw(piece.digit, line.kind, piece.char)
        if fidelity != Fidelity.EXACT and leading and _REDUNDANT.match(text, piece.start):
            elements, fidelity = set(), Fidelity.EXACT
        if fidelity > worst:
            worst, culprit = fidelity, piece.char
        # The point that starts ".5" may light its mark on a blank digit.
        if _BEFORE_NUMERAL.match(text, piece.start) and (piece.start or piece.char != " "):
            splits = True
        if piece.marks or piece.char in _MARKS or piece.char in "123456789":
            leading = False
        lit |= elements | piece.marks
    return _Placed(splits, worst, culprit, lit)


def _is_reading(text: str) -> bool:
    match = _READING.fullmatch(text.replace(" ", ""))
    return bool(match and len(re.sub("[-+]", "", match["prefix"], count=1)) <= 2)


def _overflow(line: Line, text: str, overflow: str, step: int) -> Shown:
    if overflow == "dashes" or overflow == "auto" and _is_reading(text):
        return Shown(_dashes(line), "the text does not fit, so it shows dashes")
    if not text.strip(" "):
        return Shown(set())

    starts = [0]
    while (start := _split(line.digits[:1], text, starts[-1])[0].end) < len(text):
        starts.append(start)
    scrolls = "the text does not fit, so it scrolls"
    if overflow == "scroll":
        return Shown(_moving(line, text, starts[step % len(starts)]), scrolls)

    last = next(index for index, start in enumerate(starts) if _fits(line.digits, text[start:]))
    first_rest, first_hides = _resting(line, text, 0)
    last_rest, last_hides = _resting(line, text, starts[last])
    # An end at which a rest hides a number is also one of the steps between the rests.
    between = starts[0 if first_hides else 1:last + 1 if last_hides else last]
    pictures = [*[first_rest] * _REST_STEPS, *(_moving(line, text, start) for start in between),
                *[last_rest] * _REST_STEPS]
    if overflow == "once" and step >= len(pictures):
        return Shown(first_rest, "the text does not fit, so it stays cut")
    return Shown(pictures[step % len(pictures)], scrolls)


def _moving(line: Line, text: str, start: int) -> set[Element]:
    pieces = _split(line.digits, text, start)
    pieces += _split(line.digits[len(pieces):], text)
    return {element for piece in pieces
            for element in draw(piece.digit, line.kind, piece.char)[0] | piece.marks}


def _resting(line: Line, text: str, start: int) -> tuple[set[Element], bool]:
    """Return what is lit, and whether a number is hidden."""
    pieces = _split(line.digits, text, start)
    lit: set[Element] = set()
    hides = False
    for piece in pieces:
        word_end = f"{text} ".index(" ", piece.start)
        number = _NUMBER.search(text, text.rfind(" ", 0, piece.start + 1) + 1, word_end)
        elements, fidelity = draw(piece.digit, line.kind, piece.char)
        is_open = word_end > pieces[-1].end
        if number and piece.start in range(*number.span()) and (is_open or number.start() < start):
            lit |= clean_dash(piece.digit, line.kind) if is_open else set()
            hides = True
        elif number and fidelity == Fidelity.MISLEADING:
            return _dashes(line), False
        else:
            lit |= elements | piece.marks
    return lit, hides


def _dashes(line: Line) -> set[Element]:
    return {element for digit in line.digits for element in clean_dash(digit, line.kind)}


def _fits(digits: list[Digit], text: str) -> bool:
    pieces = _split(digits, text)
    return (pieces[-1].end if pieces else 0) == len(text)


def _split(digits: list[Digit], text: str, start: int = 0) -> list[_Piece]:
    """Return what goes on each digit from the left, until the digits or the characters end."""
    pieces = []
    for digit in digits:
        if start == len(text):
            break
        marks = _mark(digit, text[start])
        char, end = " " if marks else text[start], start + 1
        while (mark := _mark(digit, text[end:end + 1])) and not mark & marks:
            marks, end = marks | mark, end + 1
        pieces.append(_Piece(digit, char, marks, start, end))
        start = end
    return pieces


def _mark(digit: Digit, char: str) -> set[Element]:
    """Return the elements that show `char` as a mark, which are none if the digit lacks it."""
    name = next((name for name in _MARKS.get(char, ()) if name in digit), "")
    return set(elements_of(digit, name))
