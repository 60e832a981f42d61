# SPDX-License-Identifier: GPL-2.0
"""The tool's text layout, on the same cases as the driver's."""

import random

import pytest

import glass
import glyph_picture
import text_cases
import text_property
from pca85162_glass import cli, font, readback, text


def lit_or_scrolls(case):
    shown = text.show(case.line, case.text, case.right)
    return None if "scrolls" in shown.remark else shown.lit


@pytest.mark.parametrize("name", text_cases.MANUAL_LINES)
def test_tables_of_the_manual(name):
    for case in text_cases.manual_cases(name):
        assert lit_or_scrolls(case) == case.lit, case.name


def test_overflow_table_of_the_manual():
    line, rows = text_cases.manual_passes()
    for message, overflow, pictures in rows:
        assert [text.show(line, message, False, overflow, step).lit
                for step in range(len(pictures))] == pictures, (message, overflow)


def test_picture_of_the_manual():
    assert (text_cases.TOP / "Documentation/images/glyphs.svg").read_text("utf-8") \
        == glyph_picture.draw(), "run tools/tests/tools/glyph_picture.py"


def test_kunit_cases():
    for case in text_cases.kunit_cases():
        assert lit_or_scrolls(case) == case.lit, case.name


def test_random_lines_never_show_another_number():
    rng = random.Random(13)
    read = 0
    for _ in range(300):
        line = text_property.random_line(rng, text_cases.free_elements())
        for _ in range(10):
            message = rng.choice([text_property.random_message, text_property.random_words])(
                rng, line)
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
    ("1.5", "15__", False), ("102", "_1_2", False), ("B1", "_01_", False),
    ("50g", "_509", False), ("50g", "_50G", True), ("50g", "_50_", False), ("B1", "_81_", False),
    ("B1", "_b1_", True), ("SO", "_50_", False), ("5?", "_57_", False), ("1!", "_1__", True)])
def test_the_reader_notices_a_wrong_reading(message, shown, is_right):
    line = text_cases.make_line(text_cases.free_elements(), "half+g.|full.|full.|full")
    assert text_property.says(line, text_cases.lit_by(line, shown), message) == is_right


@pytest.mark.parametrize("kind, written, read", [
    (7, "250g 30s 2Z", "250G 30S 2Z"), (7, "1BD0 CO2 2Y 1I", "1bd0 Co2 2y 1i"),
    *((kind, *case) for kind in (14, 16) for case in [
        ("MOTÖRHD", "MOTORHD"), ("5Ω Δt", "5Ω Δt"), ("Радио Москва FM", "РАДИО МОСКВА FM"),
        ("Київ", "КИЇВ"), ("ёж", "ЕЖ"), ("".join(font.BEYOND_ASCII), "".join(font.BEYOND_ASCII))])])
def test_new_shapes_read_back(kind, written, read):
    line = text_cases.make_line(text_cases.free_elements(), "|".join(["full"] * 26), kind)
    assert readback.text(line, text.show(line, written).lit) == read


def test_no_new_glyph_is_another_character_or_a_numeral():
    taken = [font.glyph(chr(code), 14) for code in [*range(128), ord("°")]]
    for letter in font.BEYOND_ASCII:
        shape = font.glyph(letter, 14)
        outline = "".join(sorted({name[0] for name in shape}))
        assert shape not in taken, letter
        assert outline not in [*text_property.OTHER_NUMERALS, *map(glass.FONT7.get, "0123456789")]
        taken.append(shape)


@pytest.mark.parametrize("options, message, same_as", [
    (["--align", "right"], "7", "   7"), (["--overflow", "dashes"], "12345", "----"),
    (["--step", "1"], "12345", "2345"), (["--overflow", "marquee"], "H 100", "H --"),
    (["--overflow", "marquee", "--step", "3"], "H 100", " 100"),
    (["--overflow", "once", "--step", "9"], "H 100", "H --")])
def test_preview_options(tmp_path, capsys, options, message, same_as):
    table = tmp_path / "glass.csv"
    table.write_text("SEG,BP0,BP1,BP2,BP3\n" + "".join(
        f"S{2 * n - 2},{n}A,{n}B,{n}C,{n}D\nS{2 * n - 1},{n}E,{n}F,{n}G,-\n" for n in (1, 2, 3, 4)))

    def preview(*arguments):
        assert cli.main(["preview", "--svg", str(table), *arguments[:-1], "--", arguments[-1]]) == 0
        return capsys.readouterr().out

    assert preview(*options, message) == preview(same_as) != preview(message)
