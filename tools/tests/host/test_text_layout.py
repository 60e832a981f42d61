# SPDX-License-Identifier: GPL-2.0
"""The tool's text layout, on the same cases as the driver's."""

import random

import pytest

import text_cases
import text_property
from pca85162_glass import text


def lit_or_scrolls(case):
    shown = text.show(case.line, case.text, case.right)
    return None if "scrolls" in shown.remark else shown.lit


@pytest.mark.parametrize("name", text_cases.MANUAL_LINES)
def test_tables_of_the_manual(name):
    for case in text_cases.manual_cases(name):
        assert lit_or_scrolls(case) == case.lit, case.name


def test_kunit_cases():
    for case in text_cases.kunit_cases():
        assert lit_or_scrolls(case) == case.lit, case.name


def test_random_lines_never_show_another_number():
    rng = random.Random(13)
    read = 0
    for _ in range(300):
        line = text_property.random_line(rng, text_cases.free_elements())
        for _ in range(10):
            message = text_property.random_message(rng, line)
            lit, remark = text.show(line, message, right=rng.random() < 0.5)
            if "dashes" in remark:
                assert lit == text_property.dashes(line), (line, message)
            elif not remark:
                assert text_property.says(line, lit, message), (line, message)
                read += 1
    assert read > 1000


@pytest.mark.parametrize("message, shown, is_right", [
    ("-199.9", "-199.9", True), ("-0.123", "-.123", True), ("HI", "_HI_", True),
    ("-199.9", "-199", False), ("-199.9", "199.9", False), ("HI", "-11__", False),
    ("LO", "_O__", False), ("0", "____", False), ("+5.0", "-15.0_", False),
    ("1.5", "15__", False), ("102", "_1_2", False), ("B1", "_01_", False)])
def test_the_reader_notices_a_wrong_reading(message, shown, is_right):
    line = text_cases.make_line(text_cases.free_elements(), "half+g.|full.|full.|full")
    assert text_property.says(line, text_cases.lit_by(line, shown), message) == is_right
