# SPDX-License-Identifier: GPL-2.0
"""Colons and commas of two elements, one of which may be the point."""

import re

import pytest

from glass_support import digit, imported, read, static, tool
from pca85162_glass import svg, terminal
from pca85162_glass.glass import Element


def with_marks(*marks):
    """Return a table with two digits, and these labels on the outputs from S14 on."""
    return static(*digit(1), *digit(2), *marks)


@pytest.mark.parametrize("chip", ["pca85162", "bu9796", "pcf8553", "ht1621"])
@pytest.mark.parametrize("marks, properties", [
    ("COMMA1 COMMA1", ["comma = <14 0>, <15 0>"]),
    ("DP1/COL1 COL1", ["dot = <14 0>", "colon = <14 0>, <15 0>"]),
    ("COMMA1 1comma/1dp", ["dot = <15 0>", "comma = <14 0>, <15 0>"]),
    ("COL1 DP1/COL1/COMMA1 COMMA1",
     ["dot = <15 0>", "comma = <15 0>, <16 0>", "colon = <14 0>, <15 0>"]),
])
def test_overlay(tmp_path, chip, marks, properties):
    table = with_marks(*marks.split())
    imported(tmp_path, table, "--accept")
    for name in "maker's", "plain.csv":
        source = tool("overlay", "--chip", chip, tmp_path / name)[1]
        assert re.findall("((?:dot|comma|colon) = .*);", source) == properties


@pytest.mark.parametrize("marks, cause", [
    ("DP1/COL1", "no cell has the other half"), ("DP1/COL1/COMMA1 COL1", "half of a comma"),
    ("COL1/COMMA1 COL1 COMMA1", "a mark needs its own"), ("DP1/COL2 COL2", "of one digit"),
    ("DP1/1A", "a mark needs its own"), ("DP1/COL1 DP1/COL1", "dot is already"),
    ("COMMA1 COMMA1 COMMA1", "comma is already"),
])
def test_refusal(marks, cause):
    error, = read(with_marks(*marks.split()))[1].errors
    assert cause in error


def test_confirming_a_shared_point_keeps_both_marks():
    table = with_marks("DP2/COL2", "COL2")
    assert "give --as DP2/COL2=DP2/COL2 if that is right" in read(table)[1].warnings[0]
    found, findings = read(table, "--as DP2/COL2=DP2/COL2")
    assert findings.warnings == [] and {"dot", "colon"} <= found.lines[0].digits[1].keys()


def test_upside_down_a_colon_stays_whole_and_a_comma_of_two_is_an_icon(tmp_path):
    found = imported(tmp_path, with_marks("COL1", "DP1/COL1", "COMMA1", "COMMA1"), "--rotate",
                     "--accept")
    first = found.lines[0].digits[0]
    assert {name: first[name] for name in first if len(name) > 1} == {
        "colon": (14, 0), "colon2": (15, 0)}
    assert [icon.all_elements() for icon in found.icons] == [[(16, 0), (17, 0)]]


@pytest.mark.parametrize("mark, lit, shapes", [
    ("COL1", [14], "●"), ("COL1", [14, 15], "●●"), ("COMMA1", [14], "●"),
    ("COMMA1", [14, 15], ",")])
def test_a_shared_point_is_drawn_once(mark, lit, shapes):
    found, _ = read(with_marks(f"DP1/{mark}", mark))
    found.labels.clear()  # Their captions end in the mark.
    elements = {Element(output, 0) for output in lit}
    picture = "".join(terminal.draw(found, elements, terminal.Style()))
    assert "".join(re.findall("[●,]", picture)) == shapes
    assert len(re.findall("<circle|<path", svg.draw(found, elements))) == 2
