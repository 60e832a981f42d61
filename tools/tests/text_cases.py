# SPDX-License-Identifier: GPL-2.0
"""The cases that the driver's text layout and the tool's share.

They stand in the tables of Documentation/text.md and in kunit/seglcd/text-cases.h.
"""

import ast
import functools
import itertools
import json
import re
from pathlib import Path
from typing import NamedTuple, Optional

import glass
from pca85162_glass.glass import Element, Line

TOP = Path(__file__).resolve().parents[2]
MANUAL = TOP / "Documentation/text.md"

# The lines that the manual names, as arguments of make_line()
MANUAL_LINES = {
    "Plain": dict(digits="full.|full.|full.|full."),
    "Tenths": dict(digits="full|full|full.|full"),
    "Clock": dict(digits="full|full::|full|full"),
    "Half": dict(digits="half.|full.|full.|full"),
    "Half with g": dict(digits="half+g.|full.|full.|full"),
    "Half with signs": dict(digits="half.|full.|full.|full", minus=True, plus=True),
    "24-hour": dict(digits="tens|full:|full|full"),
}
# Where the driver's 7-segment font differs from the kernel's, besides its lower-case letters
OWN_GLYPHS = {"Gg": "acdef", "Ss$": "acdf", "Zz": "abde", "Kk": "acefg", "Mm": "aceg",
              "Qq": "abdfg", "?": "adg", ".,": "d", "!&|+": ""}
IN_LOWER_CASE = "BDIORY"
# How a picture writes the shapes that are no letter
SHAPES = {"_": "", "▁": "d", "≡": "adg"}


class Case(NamedTuple):
    name: str
    line: Line
    right: bool
    text: str  # bytes that are not UTF-8 are surrogates, as os.fsdecode() makes them
    lit: Optional[set]  # None if the text does not fit


@functools.cache
def kernel_font(kind):
    """Return the segments of each character in the kernel's font for 7 or 14 segments."""
    header = Path(f"/usr/include/linux/map_to_{kind}segment.h").read_text()
    # The glyphs stand in the order of ASCII. Their labels are not always in the right case.
    glyphs = re.findall(r"_SEG\d+\('\\?.',([01, ]+)\)", header)
    return {chr(code): [name for name, bit in zip(glass.SEGMENTS[kind], bits.split(","))
                        if int(bit)]
            for code, bits in zip(range(ord("!"), ord("~") + 1), glyphs, strict=True)}


@functools.cache
def font(kind):
    """As kernel_font(), for the font with which a line of 7, 14 or 16 segments starts."""
    if kind == 16:
        return {char: [name for name in glass.SEGMENTS[16]
                       if (name[0] if name[0] in "ad" else name) in names]
                for char, names in font(14).items()}
    found = {**kernel_font(kind), "°": glass.glyph(dict.fromkeys(glass.SEGMENTS[kind]), "°")}
    if kind == 7:
        found.update((char, found[char.lower()]) for char in IN_LOWER_CASE)
        found.update((char, names) for chars, names in OWN_GLYPHS.items() for char in chars)
    return found


def mark_elements(digit, mark):
    """Return the elements of one of glass.MARKS. A digit calls a second one comma2 or colon2."""
    name = glass.MARKS[mark]
    return {digit[key] for key in (name, f"{name}2") if key in digit}


def free_elements(backplanes=4):
    return (Element(*divmod(number, backplanes)) for number in itertools.count())


def make_digit(free, word, segments):
    """Wire one digit. struct text_case in kunit/seglcd/text-cases.h explains the words."""
    kind, marks = re.fullmatch(r"([-+a-z]+)(.*)", word).groups()
    groups = {
        "full": [[name] for name in glass.SEGMENTS[segments]],
        "half": ["bc"],
        "half+g": ["bc", "g"],
        "half-split": "bc",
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
        marks = {name: [digit[key] for key in (name, f"{name}2") if key in digit]
                 for name in glass.MARKS.values() if name in digit}
        found[f"digit@{index:x}"] = {
            "reg": index, **marks,
            "segments": [digit.get(name, (0xffff, 0)) for name in glass.SEGMENTS[line.kind]]}
    return found


def lit_by(line, shown):
    """Return the elements for a picture as the manual writes it, such as (-)_5.00."""
    lit, shown = _take_sign(line, shown)
    shapes = font(line.kind) | SHAPES
    cells = [(shapes[character], marks)
             for character, marks in re.findall(r"([^.,:'])([.,:']*)", shown)]
    if len(cells) > len(line.digits):
        assert shown.startswith("-1"), shown
        cells[:2] = [("bcg", cells[1][1])]
    for digit, (segments, marks) in zip(line.digits, cells, strict=True):
        assert all(glass.MARKS[mark] in digit for mark in marks), shown
        lit.update([digit[name] for name in segments],
                   *(mark_elements(digit, mark) for mark in marks))
    return lit


def steps(line, pictures):
    """As lit_by(), for pictures with spaces between them. ×3 after one makes it three."""
    return [lit_by(line, shown) for shown, times in re.findall(r"(\S+)(?: ×(\d))?", pictures)
            for _ in range(int(times or 1))]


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
                    lit = lit_by(line, cell.strip("`"))
                    cases += [Case(f"{heading}: {text} shows {cell}", line, column != heading,
                                   text.replace("␣", " "), lit)
                              for text in re.findall("`(.*?)`", written)]
    assert cases, f"the manual has no column called {name}"
    return cases


def manual_passes():
    """Return Plain, and the text, the overflow and the steps of each row on text that overflows."""
    line = make_line(free_elements(), **MANUAL_LINES["Plain"])
    rows = re.findall(r"^\| `(.*?)` \| `([a-z]+)`[^|]*\| (`.*) \|$", MANUAL.read_text("utf-8"),
                      re.M)
    rows = [row for row in rows if "|" not in row[2]]
    assert {overflow for _, overflow, _ in rows} == {"auto", "scroll", "dashes", "marquee", "once"}
    return line, [(text, overflow,
                   steps(line, " ".join(map("".join, re.findall(r"`(.*?)`( ×\d)?", shown)))))
                  for text, overflow, shown in rows]


def real_lines(path):
    """Return the backplanes and the lines of a real display in ../shared."""
    real, lines = json.loads(path.read_text()), []
    for line in real["lines"]:
        kind = glass.kind(line["digits"][-1])
        digits = [{} for _ in line["digits"]]
        for digit, given in zip(digits, line["digits"]):
            for name in given.keys() & {*glass.SEGMENTS[kind], *glass.MARKS.values()}:
                pairs = given[name] if isinstance(given[name][0], list) else [given[name]]
                digit.update(zip([name, f"{name}2"], map(Element._make, pairs)))
        lines.append(Line(f"digits-{line['name']}", kind, digits))
    if "minus" in real["icons"]:
        lines[0].minus = Element(*real["icons"]["minus"])
    return real["backplanes"], lines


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
    if shown == "overflows":
        return None
    lit, shown = _take_sign(line, shown)
    for digit, cell in zip(line.digits, shown.split("|"), strict=True):
        segments, marks = re.fullmatch(r"(\w*)(.*)", cell).groups()
        names = glass.FONT7[segments] if segments.isdigit() else re.findall(r"[a-m]\d?", segments)
        lit.update(digit[name] for name in [*names, *_mark_names(marks)])
    return lit


def _take_sign(line, shown):
    signs = {"(-)": {line.minus}, "(+)": set(line.plus)}
    return (signs[shown[:3]], shown[3:]) if shown[:3] in signs else (set(), shown)


def _mark_names(marks):
    return ["colon2" if mark == "::" else glass.MARKS[mark]
            for mark in re.findall("::|.", marks)] + ["colon"] * ("::" in marks)
