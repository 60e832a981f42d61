# SPDX-License-Identifier: GPL-2.0
"""The segments that the kernel's default fonts light for each character."""

import re

from .glass import halves

_SEVEN = {
    "!": "ef", '"': "bf", "#": "bcef", "$": "acdfg", "%": "cf", "&": "acdefg", "'": "f",
    "(": "adef", ")": "abcd", "*": "bcefg", "+": "bcg", ",": "e", "-": "g", ".": "e", "/": "beg",
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg", "6": "acdefg",
    "7": "abc", "8": "abcdefg", "9": "abcdfg",
    ":": "dg", ";": "dg", "<": "afg", "=": "dg", ">": "abg", "?": "abcf", "@": "abdefg",
    "A": "abcefg", "B": "abcdefg", "C": "adef", "D": "abcdef", "E": "adefg", "F": "aefg",
    "G": "abcdfg", "H": "bcefg", "I": "bc", "J": "bcd", "K": "bcefg", "L": "def", "M": "abcef",
    "N": "abcef", "O": "abcdef", "P": "abefg", "Q": "abcdef", "R": "abcefg", "S": "acdfg",
    "T": "defg", "U": "bcdef", "V": "bcdef", "W": "bcdefg", "X": "bcefg", "Y": "bcfg",
    "Z": "abdeg",
    "[": "adef", "\\": "cfg", "]": "abcd", "^": "abf", "_": "d", "`": "b",
    "a": "abcefg", "b": "cdefg", "c": "deg", "d": "bcdeg", "e": "adefg", "f": "aefg",
    "g": "abcdfg", "h": "cefg", "i": "c", "j": "cd", "k": "cefg", "l": "def", "m": "abcef",
    "n": "ceg", "o": "cdeg", "p": "abefg", "q": "abcfg", "r": "eg", "s": "acdfg", "t": "defg",
    "u": "cde", "v": "cde", "w": "bcdefg", "x": "bcefg", "y": "bcdfg", "z": "abdeg",
    "{": "adef", "|": "ef", "}": "abcd", "~": "a",
    "°": "abfg",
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


def glyph(char: str, kind: int) -> set[str]:
    """Return the segments of a digit of this kind that draw `char`: none if it has no glyph."""
    shape = (_SEVEN if kind == 7 else _FOURTEEN).get(char, "")
    return {half for segment in re.findall("[a-m][12]?", shape) for half in halves(segment, kind)}
