# SPDX-License-Identifier: GPL-2.0
"""What import doubts, asks and writes. overlay warns of the same doubts."""

import re
import shlex
import sys

import pexpect
import pytest

from glass_support import (THERMOSTAT, TOP, TWO_DIGITS, digit, glass, icons, imported, read, sheet,
                           static, tool)


def with_marks(*marks):
    """Return a table with a digit for each label, which is where a point would be."""
    return "Output,COM1,COM2,COM3,COM4\n" + "".join(
        f"S{2 * n - 2},{n}F,{n}G,{n}E,{n}D\nS{2 * n - 1},{n}A,{n}B,{n}C,{mark}\n"
        for n, mark in enumerate(marks, 1))


@pytest.mark.parametrize("table, words", [
    *((with_marks(label, "-"), "digit 1, which has no point")
      for label in ("P", "1.", "B4", "Punkt", "●", ".")),
    (with_marks("DP1", "B4"), "digit 2, which has no point"),
    (with_marks("P"), "digit 1, which has no point"),
    (static(*digit(1), "P", *digit(2)), "digit 1, which has no point"),
    (static(*digit(1, "BAFGEDC"), "Punkt", *digit(2, "EDCBAFG")), "digit 1, which has no point"),
    (with_marks("T1", "T2", "T3"), "numbered like the digits"),
    (with_marks("ARROW2", "ARROW3", "-"), "numbered like the digits"),
    (static(*digit(1), *digit(2), *digit(3), "Q1", "Q2"), "numbered like the digits"),
    (static("1A/1B/1C", "1D/1E", "1F/1G").replace("COM", "BP0"), "cannot draw the numerals"),
    ("Output,S0,S1\nCOM1,1B,2B\nCOM2,1C,2C\nCOM3,BELL\n", "'COM3': this row is shorter"),
    ("Output,COM1,COM2,COM3\nS0,1B,1C,-\nS1,2B,2C\n", "'S1': this row is shorter"),
    ("Output,COM1,COM2,COM3,Pin\nS0,1B,1C,-,1\nS1,2B,2C,2\n", "'S1': this row is shorter"),
    ("Output,COM1,COM2,CON3\nS0,1B,1C,BAT\nS1,2B,2C,BELL\n", "no heading accounts for column 4"),
    ("Output,COM1,COM2\nS0,1B,1C,BAT\nS1,2B,2C\n", "no heading accounts for column 4"),
])
def test_doubt(tmp_path, table, words):
    (tmp_path / "in").write_text(table)
    status, _, messages = tool("import", tmp_path / "in", "-o", tmp_path / "out")
    assert status == 1 and words in messages and "--accept" in messages
    assert not (tmp_path / "out").exists()
    status, _, messages = tool("overlay", "--chip", "pca85162", tmp_path / "in")
    assert status == 0 and words in messages and "pca85162-glass import" in messages
    imported(tmp_path, table, "--accept")


@pytest.mark.parametrize("table", [
    TWO_DIGITS, with_marks("DP1", "DP2", "BELL"), with_marks("icon:P", "-"),
    "Output,COM1,COM2,Remarks\nS0,1B,1C,left one\nS1,2B,2C\n"])
def test_no_doubt(tmp_path, table):
    assert read(table)[1].warnings == []
    assert imported(tmp_path, table).lines == glass(table).lines


def test_a_stored_table_may_have_its_duty_for_a_title():
    table = "Output,S0\nCOM1,1B\nCOM2,1C\n"
    assert glass("2 COM\n" + table) == glass(table + "2-COM,\n") == glass(table)


def test_overlay_warns_where_import_reads_otherwise(tmp_path):
    (tmp_path / "in").write_text("Name,COM1,COM2,SEG1,SEG2\nIC,BP1,BP0,S0,S1\n"
                                 "COM1,,,1B,2B\nCOM2,,,1C,2C\n")
    assert "import finds another place" in tool("preview", tmp_path / "in")[2]


@pytest.mark.parametrize("others", [digit(1), digit(1, "BC"), digit("D1")])
@pytest.mark.parametrize("labels", [digit("CH1", "ABCDE"), digit("BAR1", "ABCDEF"), list("ABCDEF")])
def test_beside_a_digit_part_of_one_is_icons(others, labels):
    found = glass(static(*others, *labels))
    assert len(found.lines[0].digits) == 1
    assert list(icons(found)) == [label.lower() for label in labels]


def test_beside_a_digit_seven_segments_are_another():
    found = glass(static(*digit(1), *digit("CH1"), *digit("CH2", "BC")))
    assert (list(map(len, found.lines[0].digits)), found.icons) == ([7, 7, 2], [])


@pytest.mark.parametrize("labels", [digit("CH1", "ABCDE"), list("ABCDE")])
def test_alone_part_of_a_digit_is_one_with_a_warning(labels):
    found, findings = read(static(*labels))
    assert set(found.lines[0].digits[0]) == set("abcde")
    assert "all seven segments" in findings.warnings[0]


@pytest.mark.parametrize("label, stored, name", [
    ("€", "u20ac", "euro"), ("£", "u00a3", "pound"), ("-P", "p", "minus-p"), ("P-", "p", "p-minus"),
    ("ps--", "ps", "ps-minus-minus"), ("Вт", "u0432u0442", "vt"), ("°C", "degc", "degc"),
    ("Lo-Bat", "lo-bat", "lo-bat"), ("=SUM(A1)", "sum-a1", "sum-a1"),
])
def test_icon_names(tmp_path, label, stored, name):
    table = TWO_DIGITS + f"S6,-,-,-,icon:{label}\n"
    assert glass(table).icons[-1].name == stored
    assert imported(tmp_path, table).icons[-1].name == name


@pytest.mark.parametrize("options", [
    "--chip pca85162 --line main=1-4 --line clock=5-8",
    "--chip pca85276 --line a=4-1 --line b=5-8 --reverse --bias 1/2 --address 0x39 --bus 3",
    "--chip pca85162 --subaddresses 0,1 --parts pca85162,pca85276 --rotate",
    "--chip pcf8553 --boost --frame-frequency-hz 96 --label front --retain suspended,shutdown "
    "--line main=1-4 --line clock=5-8 --message 'main=-1, 2' --message 'clock=\"a;b' "
    "--trigger heat=heartbeat --sign --as COOL=MINUS",
    "--chip pca85162 --bar level=HEAT,COOL",
])
def test_the_plain_table_needs_no_options(tmp_path, options):
    words = shlex.split(options)
    imported(tmp_path, THERMOSTAT.read_bytes(), "--accept", *words)
    expected = tool("overlay", THERMOSTAT, *words)
    assert expected[0] == 0 and tool("overlay", tmp_path / "plain.csv")[1] == expected[1]
    first = (tmp_path / "plain.csv").read_bytes()
    imported(tmp_path, first)
    assert (tmp_path / "plain.csv").read_bytes() == first


@pytest.mark.parametrize("text", ["x;=1+1", "x; +1", 'x;"@A1', "x;'-1;=2"])
def test_no_spreadsheet_finds_a_formula(tmp_path, text):
    options = ["--chip", "pca85162", "--message", f"digits={text}"]
    imported(tmp_path, TWO_DIGITS + sheet([["S6", text]]), "--accept", *options)
    written = (tmp_path / "plain.csv").read_text("utf-8-sig")
    assert not re.search('(?m)(^|;)[ "]*[-=+@]', written)
    assert tool("overlay", tmp_path / "plain.csv")[1] == tool(
        "overlay", tmp_path / "maker's", *options)[1]


def test_an_icon_beside_the_first_digit_may_be_a_half_digit(tmp_path):
    table = with_marks("S3", "S4")
    first, second = read(table.replace("S4\n", "X9\n"))[1].warnings
    assert "--as S3=0BC if it is a half digit" in first and "half digit" not in second
    found = imported(tmp_path, table, "--as", "S3=0BC", "--as", "S4=icon:S4")
    assert found.lines[0].digits[0] == {"b": (1, 3), "c": (1, 3)}


@pytest.mark.parametrize("labels, words", [
    ([label for n in (1, 2, 3) for label in digit(n, "ABCDEFGHJKMNQ")], "--inner"),
    ([*digit(1), *digit(2), "DP", "DP", "DP"], "add the number of the digit"),
    ([*digit(1, "ABCEFG"), *digit(2, "ABCEFG")], "cannot draw the numerals"),
    ([*digit(1), "?", "?", "?"], "not identified yet"),
    ([*digit(1, "BC"), *digit(2, "BC")], "no segment a, d, e, f, g"),
])
def test_one_cause_gets_one_message(tmp_path, labels, words):
    (tmp_path / "in").write_text(static(*labels))
    assert tool("import", tmp_path / "in", "-o", tmp_path / "out")[2].count(words) == 1


def test_it_replaces_only_its_own_tables(tmp_path):
    source, other = tmp_path / "in", tmp_path / "other"
    source.write_text(TWO_DIGITS)
    other.write_text("precious")
    for target, cause in ((source, "is the table to be read"), (other, "not made by import"),
                          (tmp_path, "not made by import"), (tmp_path / "a/b", "is missing")):
        status, _, messages = tool("import", source, "-o", target)
        assert status == 1 and cause in messages
    assert (source.read_text(), other.read_text()) == (TWO_DIGITS, "precious")


def interview(directory, table, *dialogue):
    """Answer each question at a terminal, and return the exit status."""
    (directory / "in").write_text(table)
    child = pexpect.spawn(sys.executable, [str(TOP / "tools/pca85162-glass"), "import", "in", "-o",
                                           "out"], cwd=directory, encoding="utf-8", timeout=30)
    child.expect_exact("column 1: outputs")
    child.expect_exact("digits, from the left: [1] [2]")
    child.expect("[|│]")
    for question, answer in dialogue:
        child.expect_exact(question)
        child.sendline(answer)
    child.expect(pexpect.EOF)
    child.close()
    return child.exitstatus


def test_answers(tmp_path):
    assert interview(
        tmp_path, with_marks("T1", "T2", "T3", "COL"),
        ("'COL' is: ", ""), ("cannot stay", "--line top=9"), ("not in the table", "icon:clock"),
        ("'T1' is: ", "DP1"), ("'T2' is (", "COL2"), ("'T3' is (", ""), ("'T3' is: ", "no"),
        ("'T3' is: ", "y")) == 0
    assert (imported(tmp_path, (tmp_path / "out").read_bytes())
            == glass(with_marks("DP1", "COL2", "T3", "clock")))


def test_a_doubt_about_the_layout_is_asked_too(tmp_path):
    table = "Output,COM1,COM2,COM3\nS0,1B,1C,-\nS1,2B,2C\n"
    assert interview(tmp_path, table, ("shorter than the others", "")) == 0
    assert imported(tmp_path, (tmp_path / "out").read_bytes()) == glass(table)


def test_quitting_writes_nothing(tmp_path):
    assert interview(tmp_path, with_marks("P", "-"), ("'P' is: ", "quit")) == 1
    assert not (tmp_path / "out").exists()
