# SPDX-License-Identifier: GPL-2.0
"""The driver's fonts, and what a digit with missing or shared segments makes of them."""

import re
from enum import IntEnum

from .glass import SEGMENTS, Digit, Element, halves

_SEVEN = {
    "!": "", '"': "bf", "#": "bcef", "$": "acdf", "%": "cf", "&": "", "'": "f", "(": "adef",
    ")": "abcd", "*": "bcefg", "+": "", ",": "d", "-": "g", ".": "d", "/": "beg",
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg", "6": "acdefg",
    "7": "abc", "8": "abcdefg", "9": "abcdfg",
    ":": "dg", ";": "dg", "<": "afg", "=": "dg", ">": "abg", "?": "adg", "@": "abdefg",
    "A": "abcefg", "B": "cdefg", "C": "adef", "D": "bcdeg", "E": "adefg", "F": "aefg", "G": "acdef",
    "H": "bcefg", "I": "c", "J": "bcd", "K": "acefg", "L": "def", "M": "aceg", "N": "abcef",
    "O": "cdeg", "P": "abefg", "Q": "abdfg", "R": "eg", "S": "acdf", "T": "defg", "U": "bcdef",
    "V": "bcdef", "W": "bcdefg", "X": "bcefg", "Y": "bcdfg", "Z": "abde",
    "[": "adef", "\\": "cfg", "]": "abcd", "^": "abf", "_": "d", "`": "b",
    "a": "abcefg", "b": "cdefg", "c": "deg", "d": "bcdeg", "e": "adefg", "f": "aefg", "g": "acdef",
    "h": "cefg", "i": "c", "j": "cd", "k": "acefg", "l": "def", "m": "aceg", "n": "ceg",
    "o": "cdeg", "p": "abefg", "q": "abdfg", "r": "eg", "s": "acdf", "t": "defg", "u": "cde",
    "v": "cde", "w": "bcdefg", "x": "bcefg", "y": "bcdfg", "z": "abde",
    "{": "adef", "|": "", "}": "abcd", "~": "a", "°": "abfg",
}
# "g" stands for both halves of the middle bar.
_FOURTEEN = {
    "!": "bc", '"': "bi", "#": "bcdgil", "$": "acdfgil", "%": "cfjk", "&": "adeg1hjm", "'": "i",
    "(": "jm", ")": "hk", "*": "hijklm", "+": "gil", ",": "k", "-": "g", ".": "m", "/": "jk",
    "0": "abcdefjk", "1": "bcj", "2": "abdeg", "3": "abcdg2", "4": "bcfg", "5": "adfg1m",
    "6": "acdefg", "7": "ajl", "8": "abcdefg", "9": "abcdfg",
    ":": "il", ";": "ik", "<": "g1jm", "=": "dg", ">": "g2hk", "?": "afjl", "@": "abdefg2i",
    "A": "abcefg", "B": "abcdg2il", "C": "adef", "D": "abcdil", "E": "adefg1", "F": "aefg1",
    "G": "acdefg2", "H": "bcefg", "I": "adil", "J": "bcd", "K": "efg1jm", "L": "def",
    "M": "bcefhj", "N": "bcefhm", "O": "abcdef", "P": "abefg", "Q": "abcdefm", "R": "abefgm",
    "S": "acdfg", "T": "ail", "U": "bcdef", "V": "efjk", "W": "bcefkm", "X": "hjkm", "Y": "hjl",
    "Z": "adjk",
    "[": "adef", "\\": "hm", "]": "abcd", "^": "km", "_": "d", "`": "h",
    "a": "deg1l", "b": "defg1m", "c": "deg", "d": "bcdg2k", "e": "deg1k", "f": "gjl",
    "g": "bcdg2j", "h": "efg1l", "i": "l", "j": "eik", "k": "ijlm", "l": "ef", "m": "cegl",
    "n": "eg1l", "o": "cdeg", "p": "efg1h", "q": "bcg2j", "r": "eg1", "s": "dg2m", "t": "defg1",
    "u": "cde", "v": "ek", "w": "cekm", "x": "gkm", "y": "bcdg2i", "z": "dg1k",
    "{": "adg1hk", "|": "il", "}": "adg2jm", "~": "gjk",
    "°": "abfg",
}
# The driver's own glyphs on 14 and 16 segments
BEYOND_ASCII = {
    "Б": "adefg1m", "Г": "aef", "Ґ": "beg", "Д": "bcdjk", "Є": "adefg", "Ж": "ghijklm",
    "З": "adjm", "И": "bcefjk", "Ї": "bdfl", "Й": "abcefjk", "Л": "bcjk", "П": "abcef",
    "У": "hjk", "Ф": "abfgil", "Ц": "defil", "Ч": "bcg2h", "Ш": "bcdefil", "Щ": "bcfgi",
    "Ъ": "cdg2hil", "Ы": "bcdefg1l", "Ь": "defg1l", "Э": "g1hk", "Ю": "bcefg1jm", "Я": "abcfgk",
    "Ω": "abdfgl", "Δ": "dkm",
}
# Cyrillic letters that are drawn as Latin ones
LIKE_LATIN = dict(zip("АВЁЕІКМНОРСТХ", "ABEEIKMHOPCTX"))
_FOURTEEN |= BEYOND_ASCII | {letter: _FOURTEEN[latin] for letter, latin in LIKE_LATIN.items()}
# What people read as a numeral, half of a 1, -1 or a point, besides the font's own numerals
_OTHER_NUMERALS = ("ef", "cdefg", "abcf", "abcfg", "b", "c", "bcg", "d")
_NUMERIC = "-0123456789"


class Fidelity(IntEnum):
    """How well a digit draws a character."""

    EXACT = 0
    ALTERED = 1  # in a way that cannot change a reading
    MISLEADING = 2  # it is lost, or looks like a numeral or a minus that it is not


def glyph(char: str, kind: int) -> set[str]:
    """Return the segments of a digit of this kind that draw `char`, or else a question mark."""
    font = _SEVEN if kind == 7 else _FOURTEEN
    shape = font.get(char, "" if char.isascii() else font["?"])
    return {half for segment in re.findall("[a-m][12]?", shape) for half in halves(segment, kind)}


def draw(digit: Digit, kind: int, char: str) -> tuple[set[Element], Fidelity]:
    """Return the elements that draw `char`, which are none if they would mislead."""
    wanted = glyph(char, kind)
    elements, lit = _light(digit, kind, wanted)
    # Whatever lights all of a half digit with segment g reads -1.
    if lit == glyph("1", kind) | glyph("-", kind) and is_signed_half(digit, kind):
        return set(), Fidelity.MISLEADING
    if lit == wanted:
        return elements, Fidelity.EXACT
    if not lit or char in _NUMERIC + ".,:'" or _looks_numeric(lit, kind):
        return set(), Fidelity.MISLEADING
    return elements, Fidelity.ALTERED


def clean_dash(digit: Digit, kind: int) -> set[Element]:
    """Return the elements of a dash, or none if they would light more or less than a dash."""
    elements, lit = _light(digit, kind, glyph("-", kind))
    return elements if lit == glyph("-", kind) else set()


def is_signed_half(digit: Digit, kind: int) -> bool:
    """Whether the digit has a 1, a dash that lights apart from it, and nothing else."""
    return (digit.keys() & SEGMENTS[kind] == glyph("1", kind) | glyph("-", kind)
            and bool(clean_dash(digit, kind)))


def _light(digit: Digit, kind: int, wanted: set[str]) -> tuple[set[Element], set[str]]:
    """Return the elements of the segments `wanted`, and all the segments that those light."""
    elements = {digit[name] for name in wanted if name in digit}
    return elements, {name for name in SEGMENTS[kind] if digit.get(name) in elements}


def _looks_numeric(lit: set[str], kind: int) -> bool:
    outline = "".join(sorted({name[0] for name in lit}))  # half a bar passes for the bar
    return (outline in _OTHER_NUMERALS
            or any(lit == glyph(char, kind) or outline == _SEVEN[char] for char in _NUMERIC))
