# SPDX-License-Identifier: GPL-2.0
"""A table is never misread in silence."""

import re
import shlex

import pytest

from glass_support import THERMOSTAT, TWO_DIGITS, digit, read, sheet, static, tool


def muxed(*spares, extra=()):
    """Two pins for each digit. Each of `spares` is the eighth cell, on the pin with b and c."""
    pins = [pin for number, spare in enumerate(spares, 1)
            for pin in (digit(number, "DEFG"), [*digit(number, "ABC"), spare])]
    pins += [[label] for label in extra]
    return "SEG,COM1,COM2,COM3,COM4\n" + sheet([f"S{n}", *pin] for n, pin in enumerate(pins))


# The table, the label to name, and words of the reason
DOUBTS = [
    (muxed("", "", "DP3"), "DP3", "last of its line"),
    (muxed("", "", "COL3"), "COL3", "last of its line"),
    (muxed("", "COL2", "COL3", ""), "COL2", "digit 3 has a colon too"),
    (muxed("", "", "", "COL2"), "COL2", "shares its pin with digit 4"),
    (muxed("", "", "P2", ""), "P2", "right side of digit 3"),
    (muxed("", "", "").replace("2D", "P2").replace("2C,", "2C,2D"), "P2", "digit's left side"),
    (muxed("", "", "", extra=["P1", "P2"]), "P1", "having 2 for 3 digits (the same goes for 'P2')"),
    (muxed("COL1", "", "", ""), "COL1", "count its colons by themselves"),
    (muxed("", "2H", ""), "2H", "read as the point after digit 2"),
    (static("X1", "X2"), "X1", "no digit"),
    (static("B1", "E1"), "B1", "has only 'B1', 'E1'"),
    (muxed("", "", extra=["3B", "3E"]), "3B", "has only '3B', '3E'"),
    (static(*(f"{letter}{n}" for letter in "ABCDE" for n in range(1, 8))), "A1",
     "the letter is the digit"),
    (muxed("", "", extra=["-"]), "-", "S4 has an output but no other label"),
    (muxed("NEG", ""), "NEG", "--sign"),
    (muxed("SIGN", ""), "SIGN", "--sign"),
    (muxed("na", ""), "na", "read as unused"),
    (muxed("NA", ""), "NA", "read as an icon; give"),
    (muxed("", "").replace("2E", "2R"), "2R", "lacks segment e"),
    (muxed("", "").replace("2E", "E2"), "E2", "spelt differently"),
]


@pytest.mark.parametrize("table, label, reason", DOUBTS, ids=[row[2] for row in DOUBTS])
def test_warning_names_the_label_and_what_settles_it(table, label, reason):
    _, findings = read(table)
    assert findings.errors == []
    warning, = [warning for warning in findings.warnings if f": {label!r}: " in warning]
    assert reason in warning

    options = re.findall(r"(?:--sign )?--as [^\s;,]+", warning)
    assert options and all(shlex.split(option)[-1].startswith(label + "=") for option in options)
    for option in options:
        assert not [text for text in read(table, option)[1].warnings if f": {label!r}" in text]
    assert any(not read(table, option)[1].errors for option in options)


@pytest.mark.parametrize("table, options", [
    (TWO_DIGITS, ""),
    (muxed("DP1", "DP2", "DP3", "COL"), "--as COL=COL2"),
    (muxed("", "COL2", "", "COL4", "", ""), ""),
    (muxed("", "DP2", "DP3"), "--reverse"),
    (muxed("-", "-", extra=["NC"]), ""),
    (THERMOSTAT.read_text(), "--line main=1-4 --line clock=5-8"),
], ids=range(6))
def test_no_warning_without_a_sign(table, options):
    _, findings = read(table, options)
    assert (findings.errors, findings.warnings) == ([], [])


@pytest.mark.parametrize("command", ["preview", "overlay --chip pca85162",
                                     "module --chip pca85162 --adapter CP2112 -o {}"])
def test_each_command_says_how_it_read_the_lines(command, tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(muxed("NEG", "P7", "X", "P9"))
    status, _, messages = tool(*command.format(tmp_path).split(), table, "--sign", "--as", "X=COL3",
                               "--as", "P7=DP2", "--line", "top=2-1", "--line", "low=3-4")
    assert status == 0
    assert "digits-top, from the left: NEG(minus) [2] P7(point) [1]\n" in messages
    assert "digits-low, from the left: [3] X(colon) [4]\n" in messages
    assert re.search("warning: .*'P9'.* --as P9=", messages)


@pytest.mark.parametrize("form", [[], ["--svg"]])
def test_the_picture_labels_each_mark(form, tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(muxed("P7", "P8", "P9"))
    _, picture, _ = tool("preview", table, *form, "--as=P7=DP1", "--as=P8=COL2", "--as=P9=DP2")
    assert sorted(re.findall(r"\bP[789]\b", picture)) == ["P7", "P8", "P9"]
