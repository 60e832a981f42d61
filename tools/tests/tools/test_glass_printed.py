# SPDX-License-Identifier: GPL-2.0
"""Real tables as their makers print them. They are not ours, so they are in ../shared."""

import json
import re
import shlex

import pytest

from glass_support import TOP, icons, imported, read, tool
from pca85162_glass.glass import MARKS, SEGMENTS

TABLES = TOP.parent / "shared/pin-tables"
pytestmark = pytest.mark.skipif(not TABLES.is_dir(), reason=f"there is no {TABLES}")

# What someone who has the drawing would give to --as
RENAMINGS = {
    "de113": "K=0BC DP1=DP0 DP2=DP1 DP3=DP2 COL=COL1 -=icon:minus",
    "de122": "COL1=COL2 COL2=COL4",
    "gdc04212": "P2=COL2 P3=DP2 P4=DP3",
    "gdc0689": "COL1=COL2 COL2=COL6 COL3=COL8",
    "ir-thermometer": "dot=DP3 " + " ".join(
        f"{letter}{number}={place}{segment}" for place, letter in enumerate("ABCD", 1)
        for number, segment in enumerate("EDCBAFG", 1)),
    "noname-3digit": "",
    "oso-wild": "COL=COL2",
    "stm32l-discovery": "",
    "ti-fh1138p": "A3R=3E A4R=4E",
    "vim332": "",
}


def printed(name, renamings=""):
    """Return the right reading, the tool's, and its findings."""
    known = json.loads((TABLES / f"as-printed/{name}.json").read_text())
    options = shlex.join(known["options"] + [f"--as={word}" for word in renamings.split()])
    return known, *read((TABLES / f"as-printed/{name}.csv").read_bytes(), options)


def known_digits(known):
    return [[{name: tuple(pair) for name, pair in
              [*zip(SEGMENTS[line["type"]], digit["segments"]),
               *((mark, digit.get(mark)) for mark in MARKS)] if pair}
             for digit in line["digits"]] for line in known["lines"]]


@pytest.mark.parametrize("name", RENAMINGS)
def test_right_with_options_alone(name):
    known, found, findings = printed(name, RENAMINGS[name])
    assert findings.errors == []
    assert found.backplanes == known["backplanes"]
    assert [line.digits for line in found.lines] == known_digits(known)
    assert ({element: icon.text.replace("minus", "-") for icon in found.icons
             for element in icon.reg()}
            == {tuple(pair): label.split("#")[0] for label, pair in known["icons"].items()})


@pytest.mark.parametrize("name", RENAMINGS)
def test_unedited_is_right_or_says_so(name):
    known, found, findings = printed(name)
    if not RENAMINGS[name]:
        assert (findings.errors, [line.digits for line in found.lines]) == ([], known_digits(known))
        return
    named = {word.split("=")[0] for word in RENAMINGS[name].split()
             if f"--as {word.split('=')[0]}=" in " ".join(findings.errors + findings.warnings)}
    # In these two, the place of every digit is off, so there is no label to single out.
    assert named if name in ("de113", "ir-thermometer") else (
        len(named) == len(RENAMINGS[name].split()))


@pytest.mark.parametrize("name", ["as-printed/eland-8com", "smallest/eight-backplanes"])
def test_too_many_backplanes(name):
    status, _, messages = tool("preview", TABLES / f"{name}.csv")
    assert (status, messages.count("\n")) == (1, 1) and "drive 4 backplanes" in messages


def smallest(name):
    found, findings = read((TABLES / f"smallest/{name}.csv").read_bytes())
    assert findings.errors == []
    return found, findings.warnings


@pytest.mark.parametrize("name, words", [
    ("marks-counted-alone", "--as P1="), ("point-on-last-digit", "--as 2P="),
    ("icons-become-digit", "--as B1=icon:B1"), ("minus-dropped", "S0 has an output"),
])
def test_smallest_doubt(name, words):
    warning, = smallest(name)[1]
    assert words in warning


@pytest.mark.parametrize("name", ["no-digits-ti", "no-digits-single", "pin-and-com", "static-bp",
                                  "na"])
def test_smallest_digit(name):
    found, _ = smallest(name)
    assert ([set(digit) for digit in found.lines[0].digits], found.icons) == ([{"b", "c"}], [])


def test_smallest_icons():
    assert list(icons(smallest("milli-mega")[0])) == ["small-m", "capital-m"]
    assert list(icons(smallest("symbol-icon")[0])) == ["exclamation"]


# The same, for the tables that need import
LAYOUTS = {"de133": "", "dial-indicator": "", "lumex-s401m16-list": "COL=COL2",
           "pcf8576-module": "COL1=COL2 COL2=COL6 COL3=COL8", "vim878": ""}


@pytest.mark.parametrize("name, renamings", [
    *((f"as-printed/{name}", words) for name, words in RENAMINGS.items()),
    *((f"layouts/{name}", words) for name, words in LAYOUTS.items()),
    ("more/cnkd0302", "S3=0BC P1=DP2 P2=DP5"), ("more/infineon-4digit", "")])
def test_import(tmp_path, name, renamings):
    known = json.loads((TABLES / f"{name}.json").read_text())
    found = imported(tmp_path, (TABLES / f"{name}.csv").read_bytes(), "--accept", *known["options"],
                     *(f"--as={word}" for word in renamings.split()))
    assert found.backplanes == known["backplanes"]
    assert [line.digits for line in found.lines] == known_digits(known)
    assert ({element for icon in found.icons for element in icon.reg()}
            == set(map(tuple, known["icons"].values())))


@pytest.mark.parametrize("name, words", [
    ("layouts/kwh-meter", "row 21, column 6: 'D2f D3b M16 D2c D2d D2a M15'"),
    ("smallest-layouts/point-called-p", "--as P=DP1"),
    ("smallest-layouts/marks-as-punctuation", "--as 1.=DP1"),
    ("smallest-layouts/wrapped", "rows 4, 6, 8, 10"),
    ("smallest-layouts/blanks-lost", "'COM1': this row is shorter"),
    ("smallest-layouts/pin-list-com-heading", "numerals"),
    ("smallest-layouts/two-colons-one-element", "a mark needs its own"),
])
def test_both_commands_name_the_doubt(tmp_path, name, words):
    status, _, messages = tool("import", TABLES / f"{name}.csv", "-o", tmp_path / "plain.csv")
    assert status == 1 and words in messages and not list(tmp_path.iterdir())
    messages = tool("overlay", "--chip", "pca85162", TABLES / f"{name}.csv")[2]
    assert words in messages and "pca85162-glass import" in messages


@pytest.mark.parametrize("name, digits", [
    *((f"{name}.csv", ["bc", "bc"]) for name in (
        "outputs-under-blocks", "static-segment-row", "pin-list", "no-row-headings-named-pins",
        "merged-com-heading")),
    ("bp1-to-bp3.csv", ["bc"]), ("bp1-to-bp3-advice-taken.csv", ["bc"]), ("spaces.txt", ["bc"]),
    ("backplane-on-two-pins.csv", ["bc"]), ("prefixed-shared-segments.csv", ["bc", "abcdefg"]),
])
def test_smallest_layout(tmp_path, name, digits):
    found = imported(tmp_path, (TABLES / "smallest-layouts" / name).read_bytes())
    assert ["".join(sorted(digit)) for digit in found.lines[0].digits] == digits
    assert found.icons == []


@pytest.mark.parametrize("name", ["two-word-row-heading.txt", "bars-and-spaces.txt",
                                  "long-prefix.csv", "dashes-with-comma.txt"])
def test_smallest_import(tmp_path, name):
    found = imported(tmp_path, (TABLES / "smallest-import" / name).read_bytes())
    assert ([set(digit) for digit in found.lines[0].digits], found.icons) == ([{"b", "c"}] * 2, [])


@pytest.mark.parametrize("name, words", [
    ("smallest-import/icon-rows-dropped.csv", "row 4, column 2: 'BATTERY'.*'HEAT'"),
    ("smallest-import/heading-twice.txt", "row 5, column 4: 'COM1'"),
    ("smallest-import/eight-backplanes-hex-column.csv", "more than four backplanes"),
    ("smallest-import/eight-counted-as-seven.csv", "more than four backplanes"),
    ("smallest-import/half-digit-called-icon.csv", "--as S3=0BC if it is a half digit"),
    ("more/cnkd0302.csv --as P1=DP2", "--as S3=0BC if it is a half digit"),
    ("more/cnkd1103-8com.xlsx", "more than four backplanes"),
    ("as-printed/ti-fh1138p.csv", "--inner"),
])
def test_import_names_the_cause_once(tmp_path, name, words):
    name, *options = name.split()
    status, _, messages = tool("import", TABLES / name, "-o", tmp_path / "plain.csv", *options)
    assert status == 1 and len(re.findall(words, messages)) == 1, messages
