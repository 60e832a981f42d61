# SPDX-License-Identifier: GPL-2.0
"""Real tables as their makers print them. They are not ours, so they are in ../shared."""

import json
import shlex

import pytest

from glass_support import TOP, icons, read, tool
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
