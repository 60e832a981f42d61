# SPDX-License-Identifier: GPL-2.0
"""What the tests know of parts, wirings and glyphs, none of it from the driver.

A digit is a dict from segment or mark name to (output, backplane), and a line a list of them.
"""

from collections import namedtuple

Part = namedtuple("Part", "outputs subaddresses address clock_hz")
PARTS = {
    "pca85162": Part(32, 8, 0x38, 2640),
    "pca85262": Part(32, 4, 0x38, 4800),
    "pca85276": Part(40, 8, 0x38, 4800),
    "pca85232": Part(160, 4, 0x38, 3500),
    "pcf8576": Part(40, 8, 0x38, 24 * 64),
    "pcf8576c": Part(40, 8, 0x38, 24 * 64),
    "pcf8566": Part(24, 8, 0x3e, 24 * 64),
    "pcf8576d": Part(40, 8, 0x38, 24 * 77),
    "pcf85176": Part(40, 8, 0x38, 24 * 77),
    "pcf8562": Part(32, 8, 0x38, 24 * 77),
    "pcf85134": Part(60, 8, 0x38, 24 * 82),
}
MAIN_PARTS = ["pca85162", "pca85262", "pca85276", "pca85232"]
MODES = [1, 2, 3, 4]

MARKS = {".": "dot", ",": "comma", ":": "colon", "'": "apostrophe"}
SEGMENTS = {
    7: "a b c d e f g".split(),
    14: "a b c d e f g1 g2 h i j k l m".split(),
    16: "a1 a2 b c d1 d2 e f g1 g2 h i j k l m".split(),
}

# The filling-order figure: a column for each output, from BP0 down.
FIGURE = {
    1: ["c", "b", "a", "f", "g", "e", "d", "dot"],
    2: ["a b", "f g", "e c", "d dot"],
    3: ["b dot c", "a d g", "f e"],
    4: ["a c b dot", "f e g d"],
}

# The glyphs of the kernel's fonts that the tests use. "p" and "q" stand for the glyphs
# of "." and ":", where those take a digit.
FONT7 = {
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
    "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "-": "g", " ": "",
    "C": "adef", "E": "adefg", "°": "abfg", "p": "e", "q": "dg",
}
FONT14 = {
    "0": "a b c d e f j k", "1": "b c j", "2": "a b d e g1 g2", "3": "a b c d g2",
    "4": "b c f g1 g2", "5": "a d f g1 m", "6": "a c d e f g1 g2", "7": "a j l",
    "8": "a b c d e f g1 g2", "9": "a b c d f g1 g2", "-": "g1 g2", " ": "", "C": "a d e f",
    "X": "h j k m", "T": "a i l", "°": "a b f g1 g2", "p": "m", "q": "i l",
}


def kind(digit):
    return 16 if "a1" in digit else 14 if "g1" in digit else 7


def default_line(outputs, backplanes):
    columns = FIGURE[backplanes]
    return [{name: (start + offset, row)
             for offset, column in enumerate(columns) for row, name in enumerate(column.split())}
            for start in range(0, outputs - len(columns) + 1, len(columns))]


def all_elements(outputs, backplanes):
    return [(output, row) for output in range(outputs) for row in range(backplanes)]


def make_line(free, count, segments=7, marks=("dot",)):
    """Wire count digits to elements taken from the iterator free."""
    return [{name: next(free) for name in SEGMENTS[segments] + list(marks)} for _ in range(count)]


def glyph(digit, character):
    if kind(digit) == 7:
        return list(FONT7[character])
    names = FONT14[character].split()
    if kind(digit) == 14:
        return names
    return [name + half for name in names for half in (("1", "2") if name in "ad" else ("",))]


def picture(line, text):
    """Return the elements that show text, in which each mark belongs to the digit before it."""
    lit, index = set(), -1
    for character in text:
        if character in MARKS:
            lit.add(line[index][MARKS[character]])
        else:
            index += 1
            lit |= {line[index][name] for name in glyph(line[index], character)
                    if name in line[index]}
    return lit


def dashes(line):
    return picture(line, "-" * len(line))


def ram_bytes(outputs, lit):
    ram = bytearray(outputs)
    for output, row in lit:
        ram[output] |= 1 << row
    return bytes(ram)


def line_node(line):
    node = {"#address-cells": 1, "#size-cells": 0}
    for index, digit in enumerate(line):
        node[f"digit@{index:x}"] = {
            "reg": index,
            "segments": [digit.get(name, (0xffff, 0)) for name in SEGMENTS[kind(digit)]],
            **{mark: digit[mark] for mark in MARKS.values() if mark in digit},
        }
    return node


def leds_node(icons):
    """An icon is an element, or a dict of properties with reg among them."""
    node = {"#address-cells": 2, "#size-cells": 0}
    for name, icon in icons.items():
        led = icon if isinstance(icon, dict) else {"reg": icon, "function": name}
        node["led@%x,%x" % tuple(led["reg"])] = led
    return node
