# SPDX-License-Identifier: GPL-2.0
"""The cases that the driver's text layout and the tool's share.

They stand in the tables of Documentation/text.md and in kunit/seglcd/text-cases.h.
"""

import ast
import itertools
import json
import re
from pathlib import Path
from typing import NamedTuple, Optional

import glass
from pca85162_glass.glass import SECOND_COLON, Element, Line

TOP = Path(__file__).resolve().parents[2]
MANUAL = TOP / "Documentation/text.md"

# The lines that the manual names, as arguments of make_line()
MANUAL_LINES = {
    "Plain": dict(digits="full.|full.|full.|full."),
    "Six": dict(digits="full.|full.|full.|full.|full.|full."),
    "Clock": dict(digits="full|full::|full|full"),
    "Half": dict(digits="half.|full.|full.|full"),
    "Half with g": dict(digits="half+g.|full.|full.|full"),
    "Half with signs": dict(digits="half.|full.|full.|full", minus=True, plus=True),
    "24-hour": dict(digits="tens|full:|full|full"),
}
# The 7-segment shape of each character that the manual's tables show
SHAPES = {**glass.FONT7, "_": "", "▖": "e", "=": "dg", "A": "abcefg", "F": "aefg", "G": "acdef",
          "H": "bcefg", "I": "bc", "L": "def", "O": "abcdef", "P": "abefg", "S": "acdf",
          "Z": "abde", "b": "cdefg", "d": "bcdeg", "i": "c", "m": "abcef", "o": "cdeg", "r": "eg",
          "t": "defg", "u": "cde", "y": "bcdfg"}


class Case(NamedTuple):
    name: str
    line: Line
    right: bool
    text: str  # bytes that are not UTF-8 are surrogates, as os.fsdecode() makes them
    lit: Optional[set]  # None if the text scrolls


def free_elements(backplanes=4):
    return (Element(*divmod(number, backplanes)) for number in itertools.count())


def make_digit(free, word, segments):
    """Wire one digit. struct text_case in kunit/seglcd/text-cases.h explains the words."""
    kind, marks = re.fullmatch(r"([-+a-z]+)(.*)", word).groups()
    groups = {
        "full": [[name] for name in glass.SEGMENTS[segments]],
        "half": ["bc"],
        "half+g": ["bc", "g"],
        "no-g": "abcdef",
        "tens": ["adeg", "b", "c", "f"],
    }[kind]
    digit = {name: element for group, element in zip(groups, free) for name in group}
    return digit | {name: next(free) for name in _mark_names(marks)}


def make_line(free, digits, segments=7, minus=False, plus=False):
    """Wire a line. With both signs, the plus is the minus and an upright."""
    line = Line("digits", segments,
                [make_digit(free, word, segments) for word in digits.split("|")])
    line.minus = next(free) if minus else None
    line.plus = [*filter(None, [line.minus]), next(free)] if plus else []
    return line


def node(line):
    """Return the line's device tree node, as devicetree.py takes it."""
    found = {"#address-cells": 1, "#size-cells": 0}
    found.update((name, value) for name, value in [("minus", line.minus), ("plus", line.plus)]
                 if value)
    for index, digit in enumerate(line.digits):
        marks = {name: [digit[name]] for name in glass.MARKS.values() if name in digit}
        if SECOND_COLON in digit:
            marks["colon"].append(digit[SECOND_COLON])
        found[f"digit@{index:x}"] = {
            "reg": index, **marks,
            "segments": [digit.get(name, (0xffff, 0)) for name in glass.SEGMENTS[line.kind]]}
    return found


def lit_by(line, shown):
    """Return the elements for a result as the manual writes it, such as (-)_5.00."""
    lit, shown = _take_sign(line, shown)
    cells = re.findall(r"([^.,:'])([.,:']*)", shown)
    cells = [(SHAPES[character], marks.replace(":", "::")) for character, marks in cells]
    if len(cells) > len(line.digits):
        assert shown.startswith("-1"), shown
        cells[:2] = [("bcg", cells[1][1])]
    for digit, (segments, marks) in zip(line.digits, cells, strict=True):
        lit.update(digit[name] for name in [*segments, *_mark_names(marks)]
                   if name != SECOND_COLON or name in digit)
    return lit


def manual_cases(name, backplanes=4):
    """Return the cases in the manual for the line of this name."""
    line = make_line(free_elements(backplanes), **MANUAL_LINES[name])
    cases = []
    for table in re.findall(r"^\| Written \|.*\n(?:\|.*\n)+", MANUAL.read_text("utf-8"), re.M):
        headings, _, *rows = [[cell.strip() for cell in row.split("|")[1:-1]]
                              for row in table.splitlines()]
        for written, *cells in rows:
            for heading, cell in zip(headings[1:], cells, strict=True):
                column = heading.removesuffix(", right")
                assert column in MANUAL_LINES or column == "Why", heading
                if column == name:
                    lit = None if cell == "scrolls" else lit_by(line, cell.strip("`"))
                    cases += [Case(f"{heading}: {text} shows {cell}", line, column != heading,
                                   text.replace("␣", " "), lit)
                              for text in re.findall("`(.*?)`", written)]
    assert cases, f"the manual has no column called {name}"
    return cases


def manual_passes():
    """Return the text, the overflow, and what Six shows step by step, for each row on that."""
    line = make_line(free_elements(), **MANUAL_LINES["Six"])
    rows = re.findall(r"^\| `(.*?)` \| `(scroll|dashes|marquee|once)` \| (`.*) \|$",
                      MANUAL.read_text("utf-8"), re.M)
    assert {overflow for _, overflow, _ in rows} == {"scroll", "dashes", "marquee", "once"}
    return line, [(text, overflow, [lit_by(line, shown)
                                    for shown, times in re.findall(r"`(.*?)`(?: ×(\d))?", steps)
                                    for _ in range(int(times or 1))])
                  for text, overflow, steps in rows]


def real_lines(path):
    """Return the description of a real display in ../shared, and its 7-segment lines."""
    real = json.loads(path.read_text())
    lines = [Line(f"digits-{line['name']}", 7,
                  [{name: Element(*pair) for name, pair in digit.items()
                    if name in [*glass.SEGMENTS[7], *glass.MARKS.values()]}
                   for digit in line["digits"]])
             for line in real["lines"] if glass.kind(line["digits"][-1]) == 7]
    return real, lines


def kunit_cases():
    source = (TOP / "kunit/seglcd/text-cases.h").read_text("latin-1")  # a character for each byte
    rows = re.findall(r"\{ (\.name = .*?) \},\n", source, re.DOTALL)
    assert len(rows) == source.count(".name ="), "a row is not of the form { .name = ... },"
    cases = []
    for row in rows:
        fields = {name: _c_value(value)
                  for name, value in re.findall(r'\.(\w+) = ("(?:\\.|[^"\\])*"|\w+)', row)}
        name, text, shown = map(fields.pop, ["name", "text", "shown"])
        right = fields.pop("right", False)
        line = make_line(free_elements(), **fields)
        cases.append(Case(name, line, right, text, _kunit_lit(line, shown)))
    return cases


def _c_value(source):
    if source.startswith('"'):
        return ast.literal_eval(source).encode("latin-1").decode("utf-8", "surrogateescape")
    return source == "true" or int(source)


def _kunit_lit(line, shown):
    if shown == "scrolls":
        return None
    lit, shown = _take_sign(line, shown)
    for digit, cell in zip(line.digits, shown.split("|"), strict=True):
        segments, marks = re.fullmatch(r"(\w*)(.*)", cell).groups()
        names = SHAPES[segments] if segments.isdigit() else re.findall(r"[a-m]\d?", segments)
        lit.update(digit[name] for name in [*names, *_mark_names(marks)])
    return lit


def _take_sign(line, shown):
    signs = {"(-)": {line.minus}, "(+)": set(line.plus)}
    return (signs[shown[:3]], shown[3:]) if shown[:3] in signs else (set(), shown)


def _mark_names(marks):
    return [SECOND_COLON if mark == "::" else glass.MARKS[mark]
            for mark in re.findall("::|.", marks)] + ["colon"] * ("::" in marks)
