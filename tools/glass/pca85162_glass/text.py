# SPDX-License-Identifier: GPL-2.0
"""Lay text out on a line as the driver does. The rules are in Documentation/text.md."""

import re
from typing import NamedTuple, Optional

from . import charset
from .font import Fidelity, clean_dash, draw, is_signed_half, passes_for_number
from .glass import Digit, Element, Line, elements_of

OVERFLOWS = ("scroll", "dashes", "marquee", "once")
_MAX_MOVE = 32  # how far text moves right at most, as in the driver
_REST_STEPS = 3
_MARKS = {".": ("dot",), ",": ("comma", "dot"), ":": ("colon",), "'": ("apostrophe",)}
_SIGNED = re.compile(r"(?P<spaces> *)(?P<sign>[-+])(?P<number>[.,]?[0-9].*)", re.DOTALL)
# What can be left blank at the start of a number without changing its value
_REDUNDANT = re.compile(r"\+|0[0-9.,]")
# Each match ends in a character that has no glyph, and without which a number is another.
_VALUE = re.compile("[¼-¾\u2044\u2150-\u215f\u2189]|(?<=[0-9])[¹²³\u2070-\u207f]"
                    "|[0-9][-+ .,]*[≤≥]|[≤≥](?=[-+ .,]*[0-9])")


class Shown(NamedTuple):
    lit: set[Element]
    remark: str = ""  # why this is not simply the text


class _Char(NamedTuple):
    """A character, and what follows from its neighbours."""

    char: str
    word: range = range(0)  # the indices of its word
    with_numeral: bool = False  # that word has a numeral
    distinct: bool = False  # it must not look like a numeral
    redundant: bool = False
    lost: bool = False  # a number would be misread without it, and it cannot be drawn


class _Piece(NamedTuple):
    """The part of a text that goes on one digit."""

    char: _Char
    marks: set[str]
    end: int  # the index after its last character


class _Drawn(NamedTuple):
    lit: set[Element]
    fidelity: Fidelity  # of the character that is drawn worst
    char: str  # that character


def show(line: Line, message: str, right: bool = False, overflow: str = "scroll",
         step: int = 0) -> Shown:
    """Return what the line shows `step` scroll steps after a write to its `message`."""
    text = charset.read(message)
    rest, sign = _take_sign(line, text)
    if not _fits(line, rest, 0):
        return _overflow(line, _analyse(text, line.kind), overflow, step)

    chars = _analyse(rest, line.kind)
    places = [place for place in range(len(line.digits) + 1) if _fits(line, rest, place)]
    tries = [_draw_still(line, chars, place)
             for place in (places[-1:] if right else places[:_MAX_MOVE + 1])]
    best = next((drawn for drawn in tries if drawn.fidelity == Fidelity.EXACT), tries[0])
    if best.fidelity == Fidelity.MISLEADING:
        return Shown(_dashes(line), f"a digit cannot draw {best.char!r}, so it shows dashes")
    return Shown(best.lit | sign)


def _analyse(text: str, kind: int) -> list[_Char]:
    chars = [_Char(" ")] * len(text)
    lost = {match.end() - 1 for match in _VALUE.finditer(text)}
    for match in re.finditer("[^ ]+", text):
        word = range(*match.span())
        with_numeral = bool(re.search("[0-9]", match[0]))
        distinct = with_numeral or passes_for_number(match[0])
        for index in word:
            like_seven = text[index] == "?" and kind == 7 and with_numeral
            chars[index] = _Char(text[index], word, with_numeral, distinct,
                                 bool(_REDUNDANT.match(text, index)), index in lost or like_seven)
    return chars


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


def _draw_still(line: Line, chars: list[_Char], place: int) -> _Drawn:
    lit: set[Element] = set()
    worst, culprit = Fidelity.EXACT, ""
    leading = True
    for digit, piece in zip(line.digits[place:], _split(line.digits[place:], chars)):
        char = piece.char.char
        elements, fidelity = _draw(digit, line.kind, piece)
        if fidelity != Fidelity.EXACT and leading and piece.char.redundant:
            elements, fidelity = _mark_elements(digit, piece), Fidelity.EXACT
        if fidelity > worst:
            worst, culprit = fidelity, char
        lit |= elements
        if piece.marks or char in _MARKS or char in "123456789":
            leading = False
    return _Drawn(lit, worst, culprit)


def _overflow(line: Line, chars: list[_Char], overflow: str, step: int) -> Shown:
    if overflow == "dashes":
        return Shown(_dashes(line), "the text does not fit, so it shows dashes")
    if all(char.char == " " for char in chars):
        return Shown(set())

    starts = [0]
    while (start := _split(line.digits[:1], chars, starts[-1])[0].end) < len(chars):
        starts.append(start)
    scrolls = "the text does not fit, so it scrolls from here"
    if overflow == "scroll":
        return Shown(_moving(line, chars, starts[step % len(starts)]), scrolls)

    last = next(index for index, start in enumerate(starts)
                if _split(line.digits, chars, start)[-1].end == len(chars))
    starts = [0] * _REST_STEPS + starts[1:last] + [starts[last]] * _REST_STEPS
    if overflow == "once" and step >= len(starts):
        return Shown(_resting(line, chars, 0), "the text does not fit, so it stays cut")
    start = starts[step % len(starts)]
    return Shown((_resting if start in (0, starts[-1]) else _moving)(line, chars, start), scrolls)


def _moving(line: Line, chars: list[_Char], start: int) -> set[Element]:
    pieces = _split(line.digits, chars, start)
    pieces += _split(line.digits[len(pieces):], chars)
    return {element for digit, piece in zip(line.digits, pieces)
            for element in _draw(digit, line.kind, piece)[0]}


def _resting(line: Line, chars: list[_Char], start: int) -> set[Element]:
    pieces = _split(line.digits, chars, start)
    lit: set[Element] = set()
    for digit, piece in zip(line.digits, pieces):
        last = chars[piece.end - 1]  # a space with a mark belongs to the word of that mark
        seen = chars[max(last.word.start, start):min(last.word.stop, pieces[-1].end)]
        if passes_for_number("".join(char.char for char in seen)):
            piece = piece._replace(char=piece.char._replace(distinct=True))
        elements, fidelity = _draw(digit, line.kind, piece)
        if last.with_numeral and len(seen) < len(last.word):
            elements = clean_dash(digit, line.kind)
        elif piece.char.lost or last.with_numeral and fidelity == Fidelity.MISLEADING:
            return _dashes(line)
        lit |= elements
    return lit


def _draw(digit: Digit, kind: int, piece: _Piece) -> tuple[set[Element], Fidelity]:
    elements, fidelity = draw(digit, kind, piece.char.char, piece.char.distinct)
    if piece.char.lost:
        elements, fidelity = set(), Fidelity.MISLEADING
    return elements | _mark_elements(digit, piece), fidelity


def _mark_elements(digit: Digit, piece: _Piece) -> set[Element]:
    return {element for mark in piece.marks for element in elements_of(digit, mark)}


def _dashes(line: Line) -> set[Element]:
    return {element for digit in line.digits for element in clean_dash(digit, line.kind)}


def _fits(line: Line, text: str, place: int) -> bool:
    pieces = _split(line.digits[place:], [_Char(char) for char in text])
    return (pieces[-1].end if pieces else 0) == len(text)


def _split(digits: list[Digit], chars: list[_Char], start: int = 0) -> list[_Piece]:
    """Return what goes on each digit from the left, until the digits or the characters end."""
    pieces: list[_Piece] = []
    for index in range(start, len(chars)):
        char = chars[index].char
        mark = _mark(digits[len(pieces) - 1], char) if pieces else None
        if mark and mark not in pieces[-1].marks:
            pieces[-1] = _Piece(pieces[-1].char, pieces[-1].marks | {mark}, index + 1)
        elif len(pieces) == len(digits):
            break
        elif mark := _mark(digits[len(pieces)], char):
            pieces.append(_Piece(_Char(" "), {mark}, index + 1))
        else:
            pieces.append(_Piece(chars[index], set(), index + 1))
    return pieces


def _mark(digit: Digit, char: str) -> Optional[str]:
    return next((name for name in _MARKS.get(char, ()) if name in digit), None)
