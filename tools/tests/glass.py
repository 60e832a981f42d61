# SPDX-License-Identifier: GPL-2.0
"""What the tests know of parts, wirings and glyphs, none of it from the driver.

A digit is a dict from segment or mark name to (output, backplane), and a line a list of them.
"""

from collections import namedtuple

# columns is the RAM's width by AN11494. frame_hz holds the rates that a pin, the package or a
# prescaler can give, if there is a choice, and clock_range what pin CLK takes, if that is known.
Part = namedtuple("Part", "outputs columns subaddresses address clock_hz frame_hz clock_range")


def _part(outputs, *rates, subaddresses=8, address=0x38, clock_hz=0, clock_range=()):
    return Part(outputs, {32: 40, 60: 80}.get(outputs, outputs), subaddresses, address,
                clock_hz or 24 * rates[0], rates if len(rates) > 1 else (), clock_range)


# The PCA85162's family, whose parts can be cascaded
PARTS = {
    "pcf8566": _part(24, 64, address=0x3e),
    "pcf8562": _part(32, 77),
    "pca85162": _part(32, 110, clock_range=(960, 4800)),
    # Nothing is known of the PCF85162's clock. It goes by its fallback's.
    "pcf85162": _part(32, 110, clock_range=(960, 4800)),
    "pca85262": _part(32, 200, subaddresses=4, clock_range=(960, 6720)),
    "pcf8576": _part(40, 64),
    "pcf8576c": _part(40, 64),
    "pca8576c": _part(40, 64),
    "pcf8576d": _part(40, 77, clock_range=(960, 2640)),
    "pca8576d": _part(40, 77),
    "pcf85176": _part(40, 77),
    "pca85176": _part(40, 77, 110),
    "pca8576f": _part(40, 200),
    "pca85276": _part(40, 200, clock_range=(960, 6720)),
    "pcf8534a": _part(60, 64),
    "pca8534a": _part(60, 64),
    "pcf85134": _part(60, 82),
    "pca85134": _part(60, 82),
    "pcf8533": _part(80, 64),
    "pca8533": _part(80, 64),
    "pcf85133": _part(80, 82, 110),
    "pca85133": _part(80, 82, 110),
    "pca85233": _part(80, 150, 220),
    "pcf8532": _part(160, 75, subaddresses=4),
    "pcf85132": _part(160, 75, subaddresses=4),
    "pca85132": _part(160, 75, subaddresses=4),
    "pca85232": _part(160, 146, 117, 126, 137, 156, 167, 176, subaddresses=4, clock_hz=3500,
                      clock_range=(700, 5000)),
}
# The other parts on I2C
Single = namedtuple("Single", "outputs address vendor driver")
SINGLES = {
    "bu9796": Single(20, 0x3e, "rohm", "bu9796"),
    "bu9792": Single(36, 0x3e, "rohm", "bu9796"),
    "pcf8553": Single(40, 0x38, "nxp", "pcf8553"),
    "pca8553": Single(40, 0x38, "nxp", "pcf8553"),
    "pcf8551": Single(36, 0x38, "nxp", "pcf8553"),
    "pca8561": Single(18, 0x38, "nxp", "pcf8553"),
}
# The parts on GPIOs, which have no address
ON_PINS = {
    "ht1621": Single(32, None, "holtek", "ht1621"),
}
ALL_PARTS = PARTS | SINGLES | ON_PINS
# For each driver, a part that stands for its family. Each has at least 32 outputs.
FAMILIES = {"pca85162": "pca85162", "bu9796": "bu9792", "pcf8553": "pcf8553", "ht1621": "ht1621"}
MAIN_PARTS = ["pca85162", "pca85262", "pca85276", "pca85232"]
# Between them, these have every size, form of commands and kind of reset.
KINDS = MAIN_PARTS + ["pcf8566", "pcf8576", "pcf85134", "pca85233"]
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

# The glyphs that most tests use. "p" and "q" stand for the glyphs
# of "." and ":", where those take a digit.
FONT7 = {
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
    "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "-": "g", " ": "",
    "C": "adef", "E": "adefg", "°": "abfg", "p": "d", "q": "dg",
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
