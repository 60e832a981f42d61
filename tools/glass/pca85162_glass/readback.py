# SPDX-License-Identifier: GPL-2.0
"""Read a glass as a person would: from the lit elements to text."""

import functools
import re
from collections.abc import Set

from .font import BEYOND_ASCII, LIKE_LATIN, glyph
from .glass import SEGMENTS, Digit, Element, Glass, Icon, Line, elements_of, halves

UNREADABLE = "?"
# Where several characters have one shape, the first here is read.
_CHARACTERS = {
    7: " 0123456789-AbCcdEFGHhiJKLMnNoPqrStUuWyZ°_=",
    14: " 0123456789-ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz°_=+*/\\<>()[]%$#@&"
        + "".join(BEYOND_ASCII),
}
_CYRILLIC = re.compile("[Ѐ-ӿ]")
_TO_CYRILLIC = str.maketrans({latin: letter for letter, latin in LIKE_LATIN.items()})
_MARKS = {"apostrophe": "'", "colon": ":", "dot": ".", "comma": ","}


def describe(glass: Glass, lit: Set[Element]) -> list[str]:
    """Return a row for each line, and one that names the lit icons."""
    icons = filter(None, (icon_state(icon, lit) for icon in glass.icons))
    return [*(f"{line.node}: {text(line, lit)}".rstrip() for line in glass.lines),
            " ".join(["icons:", *icons])]


def text(line: Line, lit: Set[Element]) -> str:
    """Return what a line shows, without the blank digits at its ends."""
    digits = (_character(digit, line.kind, lit) + _marks(digit, lit) for digit in line.digits)
    return _sign(line, lit) + _choose_alphabet("".join(digits).strip())


def _choose_alphabet(shown: str) -> str:
    """On a line with Cyrillic, read each word that can be Cyrillic as that."""
    if not _CYRILLIC.search(shown):
        return shown
    return " ".join(word if re.search("[A-Za-z]", word.translate(_TO_CYRILLIC))
                    else word.translate(_TO_CYRILLIC) for word in shown.split(" "))


@functools.cache
def _shapes(kind: int) -> dict[frozenset[str], str]:
    return {frozenset(glyph(char, kind)): char for char in reversed(_CHARACTERS[min(kind, 14)])}


def _character(digit: Digit, kind: int, lit: Set[Element]) -> str:
    shape = frozenset(name for name in SEGMENTS[kind] if digit.get(name) in lit)
    middle = set(halves("g", kind))
    if digit.keys() & SEGMENTS[kind] <= {"b", "c"} | middle and shape - middle == {"b", "c"}:
        # A half digit, whose middle bar is a minus in front of the 1.
        return "-1" if shape & middle else "1"
    return _shapes(kind).get(shape, UNREADABLE)


def _marks(digit: Digit, lit: Set[Element]) -> str:
    marks = {char: set(elements_of(digit, name)) for name, char in _MARKS.items() if name in digit}
    whole = {char: elements for char, elements in marks.items() if elements <= lit}
    stray = set().union(*marks.values()).difference(*whole.values()) & lit
    # A point that is one half of a lit colon or comma is not read as well.
    read = [char for char in whole if not any(whole[char] < other for other in whole.values())]
    return "".join(read) + (UNREADABLE if stray else "")


def _sign(line: Line, lit: Set[Element]) -> str:
    shown = line.signs() & lit
    if not shown:
        return ""
    if shown == {line.minus}:
        return "-"
    return "+" if shown >= set(line.plus) else UNREADABLE


def icon_state(icon: Icon, lit: Set[Element]) -> str:
    """Return the name of a lit icon, with the level of a bar graph."""
    shown = lit & set(icon.all_elements())
    if not shown:
        return ""
    level = sum(element in lit for element in icon.elements)
    if not level or shown != {*icon.reg(), *icon.elements[:level]}:
        return f"{icon.name}={UNREADABLE}"
    return f"{icon.name}={level}" if len(icon.elements) > 1 else icon.name
