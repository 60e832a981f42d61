# SPDX-License-Identifier: GPL-2.0
"""Labels and headings as makers print them, and the options that say how to read them."""

import re

import pytest

from glass_support import (STARBURST, TWO_DIGITS, digit, glass, icons, read, rows, static, tool,
                           transpose)

ONE_DIGIT = static(*digit(1), "DP1")


def markdown(table, cell="{}", edge="|"):
    head, *body = [edge + "|".join(f" {cell.format(text)} " for text in row) + edge
                   for row in rows(table)]
    rule = edge + "|".join([":---:"] * len(rows(table)[0])) + edge
    return "\n".join(["# Pins, as traced", "", head, rule, *body, "", "That is all; enjoy."])


def respelt(pattern, replacement, table=TWO_DIGITS):
    table, count = re.subn(pattern, replacement, table)
    assert count
    return table


def loaded(table, options=""):
    found, findings = read(table, options)
    assert findings.errors == []
    return found


PLAIN_DP = TWO_DIGITS.replace("DP1", "1DP")
SPELLINGS = {
    "A1E": (respelt(r"\b(\d)([A-G]|DP)\b", r"A\1\2", PLAIN_DP), TWO_DIGITS),
    "A0-h": (respelt(r"\b(\d)([A-H])\b", lambda m: f"A{int(m[1]) - 1}-{m[2].lower()}",
                     TWO_DIGITS.replace("DP1", "1H")), TWO_DIGITS),
    "DIG1_A": (respelt(r"\b(\d)([A-G]|DP)\b", r"DIG\1_\2", PLAIN_DP), TWO_DIGITS),
    "A1H on 14 segments": (respelt(r"\b1([A-M]\d?)\b", r"A1\1", STARBURST), STARBURST),
    "two prefixes": (respelt(r"\b(\d)([A-G]|DP)\b", lambda m: f"{' XY'[int(m[1])]}1{m[2]}",
                             PLAIN_DP), TWO_DIGITS),
    "bare letters": (static(*"ABCDEFG", "DP"), ONE_DIGIT),
    "bare letters with H": (static(*"abcdefgh"), ONE_DIGIT),
    "bare letters and units": (static(*"ABCDEFG", "DP", "K", "M"),
                               static(*digit(1), "DP1", "K", "M")),
    "bare half digit": (static("B", "C"), static("1B", "1C")),
    "bare 14 segments": (respelt(r"\b1([A-M]\d?)|(DP)1", r"\1\2", STARBURST), STARBURST),
    "1H": (TWO_DIGITS.replace("DP1", "1H"), TWO_DIGITS),
    "10 - COM1": (respelt(r"COM(\d)", r"1\1 - COM\1"), TWO_DIGITS),
    "COM1 (pin 10)": (respelt(r"COM(\d)", r"COM\1 (pin 1\1)"), TWO_DIGITS),
    "BP as heading": (ONE_DIGIT.replace("COM", "BP"), ONE_DIGIT),
    "BP as pins": (ONE_DIGIT + ",BP\n,BP\n", ONE_DIGIT),
    "na": (TWO_DIGITS + "S6,na,NA,n.a.,\n", TWO_DIGITS),
}


@pytest.mark.parametrize("form", [str, transpose, markdown])
@pytest.mark.parametrize("name", SPELLINGS)
def test_spelling(name, form):
    table, plain = SPELLINGS[name]
    assert loaded(form(table)) == glass(plain)


@pytest.mark.parametrize("cell, edge", [("{}", ""), ("**{}**", "|"), ("`{}`", "|")])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_markdown(cell, edge, end):
    assert loaded(markdown(TWO_DIGITS, cell, edge).replace("\n", end)) == glass(TWO_DIGITS)


@pytest.mark.parametrize("labels", [
    "L1 L2 L3 L4", "H1 H2", "K1", "M1 M2", "B1 B2 B3 B4 B5 B6", "A1 A2", "24H", "H2O", "CO2 PM2.5",
    "A B C D", "A V K M",
])
def test_icons_that_look_like_segments(labels):
    labels = labels.split()
    found = loaded(static(*digit(1), *digit(2), "DP1", "DP2", *labels))
    assert found.lines == glass(static(*digit(1), *digit(2), "DP1", "DP2")).lines
    assert [icon.text for icon in found.icons] == labels


@pytest.mark.parametrize("names", [
    {"m": "small-m", "M": "capital-m"},
    {"mV": "small-mv", "MV": "capital-mv", "V": "v"},
    {"!": "exclamation", "[]": "brackets", "*": "star", "->": "right"},
    {"BAT": "bat", "BAT!": "bat-exclamation"},
    {"m": "m-2", "M": "capital-m", "small m": "small-m"},
    {"Низкий заряд": "nizkiy-zaryad", "Вт": "u0432u0442"},
    {"nA": "na", "mA": "ma"},
], ids=lambda names: " ".join(names.values()))
def test_icon_names(names):
    assert {icon.text: icon.name for icon in loaded(static(*digit(1), *names)).icons} == names


def test_long_names_in_another_script_stay_apart():
    found = loaded(static("电池电量不足请立即更换电池", "电池电量不足请立即更换电源"))
    assert len({icon.name for icon in found.icons}) == 2
    assert all(len(icon.name) <= 48 for icon in found.icons)


def test_one_label_in_several_cells():
    found, findings = read(static("BAT", "COL2", "BAT", "COL2", *digit(1), *digit(2), *digit(3)))
    assert [(icon.name, icon.reg()) for icon in found.icons] == [("bat", [(0, 0), (2, 0)])]
    colon = found.lines[0].digits[1]
    assert (colon["colon"], colon["colon2"]) == ((1, 0), (3, 0))
    assert len(findings.notes) == 2 and not findings.errors
    assert "two parts of the colon" in findings.notes[0] and "light together" in findings.notes[1]
    assert "already" in read(static("COL1", "COL1", "COL1", "1BC"))[1].errors[0]


BARS = static("W1", "W2", "W3", "W4", "W5")


@pytest.mark.parametrize("option, name, outputs", [
    ("W", "w", [0, 1, 2, 3, 4]), ("W=5-2", "w", [4, 3, 2, 1]), ("W5,W4,W3", "w", [4, 3, 2]),
    ("battery=W5,w4,W3", "battery", [4, 3, 2]), ("W=1,5-4", "w", [0, 4, 3]),
])
def test_bar_order(option, name, outputs):
    found = icons(loaded(BARS, f"--bar {option}"))
    assert found.pop(name) == [(output, 0) for output in outputs]
    assert sorted(found.values()) == [[(n, 0)] for n in range(5) if n not in outputs]


@pytest.mark.parametrize("options, cause", [
    ("--bar W=5", "two steps"), ("--bar W=5,5", "twice"), ("--bar W=4-6", "no icon 'w6'"),
    ("--bar w1=W2,W3", "another icon"), ("--as W9=X", "no pin with an output has the label 'W9'"),
    ("--as W1", "LABEL=CELL"), ("--as W1=X --as w1=Y", "same cell"),
    ("--sign", "no cell says MINUS"), ("--sign --as W1=MINUS", "no digit"),
])
def test_refused_option(options, cause):
    error, = read(BARS, options)[1].errors
    assert cause in error


def test_renamings_happen_at_once():
    table = static("P1", "P2", "K", "L1", *digit(1), *digit(2))
    assert (loaded(table, "--as P1=P2 --as P2=COL1 --as K=0BC --as L1=icon:L1").lines
            == glass(static("DP2", "COL1", "0BC", "-", *digit(1), *digit(2))).lines)


def test_renaming_one_of_several_cells():
    found = loaded(static("BAT", "BAT", "m", "M", "="), "--as BAT@1/0=LOW --as M=mega --as ==same")
    assert list(icons(found)) == ["bat", "low", "m", "mega", "same"]


def test_sign():
    table = static("NEG", "PLUS", "MINUS3", "1BC", "2BC", "3BC")
    found = loaded(table, "--sign --line a=1-2 --line b=3")
    assert [(line.minus, line.plus) for line in found.lines] == [((0, 0), [(1, 0)]), ((2, 0), [])]
    assert found.icons == []
    assert list(icons(loaded(table))) == ["neg", "plus", "minus3"]
    assert "has a minus already" in read(table, "--sign")[1].errors[0]


def test_plus_that_shares_the_minus():
    line, = loaded(static("-", ":", "1BC"), "--sign --as -=MINUS/PLUS --as :=PLUS").lines
    assert (line.minus, line.plus) == ((0, 0), [(0, 0), (1, 0)])


@pytest.mark.parametrize("upright, turned", [
    ("A B C D E F G", "D E F A B C G"),
    ("A B C D E F G1 G2 H I J K L M", "D E F A B C G2 G1 M L K J I H"),
    ("A1 A2 B C D1 D2 E F G1 G2 H I J K L M", "D2 D1 E F A2 A1 B C G2 G1 M L K J I H"),
])
def test_rotate(upright, turned):
    def table(letters, numbers, *marks):
        return static(*(label for n in numbers for label in digit(n, letters.split())), *marks)

    found = loaded(table(upright, (1, 2, 3), "COL1", "APOS2", "DP1", "COL3", "NEG"),
                   "--rotate --sign")
    assert found.lines == glass(table(turned, (3, 2, 1), "COL2", "COMMA1")).lines
    assert list(icons(found)) == ["dp1", "col3", "neg"]


def test_every_problem_in_one_run(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(TWO_DIGITS + "S6,DP,1A,?,DP7\nS6,BELL\nSZ,HEAT\nS40,COOL\n")
    status, output, messages = tool("overlay", "--chip", "pca85162", table, "--bar", "fan",
                                    "--as", "X=Y")
    assert (status, output) == (1, "")
    for cause in ("add the number", "already at", "not identified", "no digit 7", "also at",
                  "not an output", "end at S31", "no icons fan1", "label 'X'"):
        assert cause in messages


def test_too_many_backplanes_is_the_only_complaint(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(",COM5,COM4,,COM3,COM2,COM1,COM0\n,D1,D0,RAM,D3,D2,D1,D0\nS0,1A,DP,7,?\n")
    status, _, messages = tool("preview", table)
    assert (status, messages.count("\n")) == (1, 1)
    assert "four backplanes, and these controllers drive 4" in messages
