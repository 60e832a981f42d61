# SPDX-License-Identifier: GPL-2.0
"""The tool's text layout, on the same cases as the driver's."""

import random

import pytest

import glass
import glyph_picture
import text_cases
import text_property
import text_table
from glass_support import tool
from pca85162_glass import font, readback, text


@pytest.mark.parametrize("name", text_cases.MANUAL_LINES)
def test_tables_of_the_manual(name):
    for case in text_cases.manual_cases(name):
        assert text.show(case.line, case.text, case.right).lit == case.lit, case.name


def test_overflow_table_of_the_manual():
    line, rows = text_cases.manual_passes()
    for message, overflow, pictures in rows:
        assert [text.show(line, message, False, overflow, step).lit
                for step in range(len(pictures))] == pictures, (message, overflow)


def test_texts_that_need_no_setting():
    lines = text_table.lines()
    for name, message, shown in text_table.ROWS:
        expected = text_table.expected(lines[name], shown)
        assert [text.show(lines[name], message, step=step).lit
                for step in range(len(expected))] == expected, message


def test_picture_of_the_manual():
    assert (text_cases.TOP / "Documentation/images/glyphs.svg").read_text("utf-8") \
        == glyph_picture.draw(), "run tools/tests/tools/glyph_picture.py"


def test_kunit_cases():
    for case in text_cases.kunit_cases():
        lit, remark = text.show(case.line, case.text, case.right)
        assert (None if "does not fit" in remark else lit) == case.lit, case.name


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
    ("LO", "_o__", False), ("0", "____", False), ("+5.0", "-15.0_", False),
    ("1.5", "15__", False), ("102", "_1_2", False), ("B1", "_01_", False),
    ("50g", "_509", False), ("50g", "_50G", True), ("50g", "_50_", False), ("B1", "_81_", False),
    ("B1", "_b1_", True), ("SO", "_50_", False), ("5?", "_57_", False), ("1!", "_1__", True),
    ("12½", "_12_", False), ("12½", "_12≡", True), ("1.25", "_125", False)])
def test_the_reader_notices_a_wrong_reading(message, shown, is_right):
    line = text_cases.make_line(text_cases.free_elements(), "half+g.|full.|full.|full")
    assert text_property.says(line, text_cases.lit_by(line, shown), message) == is_right


@pytest.mark.parametrize("message, shown, invented", [
    ("t=1005", "t=--", set()), ("t=1005", "1005", set()), ("t=1005", "t=10", {"10"}),
    ("t -125", "_125", {"125"}), ("t .125", "125_", {"125"}), ("t 1.25", "t_1._", {"1"}),
    ("t 1.2", "1▁2_", set()), ("t 1.2", "1_.2_", set()), ("CH 10 25", "0_25", {"0"}),
    ("CH 10 25", "_-25", {"-25"}), ("t -$12", "-$12", set()), ("t -$125", "$125", {"125"})])
def test_the_reader_notices_a_part_of_a_number(message, shown, invented):
    line = text_cases.make_line(text_cases.free_elements(), "full.|full.|full.|full.")
    assert text_property.invented_numbers(line, text_cases.lit_by(line, shown), message) == invented


@pytest.mark.parametrize("kind, written, read", [
    (7, "250g 30s 2Z", "250G 30S 2Z"), (7, "1BD0 CO2 2Y 1I", "1bd0 Co2 2y 1i"),
    (7, "5km 1Q OFF RUN 12½", "5KM 1q oFF rUN 12?"), (14, "5½ WEEKS", "5? WEEKS"),
    *((kind, *case) for kind in (14, 16) for case in [
        ("MOTÖRHD", "MOTORHD"), ("5Ω Δt", "5Ω Δt"), ("Радио Москва FM", "РАДИО МОСКВА FM"),
        ("Київ", "КИЇВ"), ("ёж", "ЕЖ"), ("".join(font.BEYOND_ASCII), "".join(font.BEYOND_ASCII))])])
def test_letters_read_back(kind, written, read):
    line = text_cases.make_line(text_cases.free_elements(), "|".join(["full"] * 26), kind)
    assert readback.text(line, text.show(line, written).lit) == read


def test_no_glyph_beyond_ascii_is_another_character_or_a_numeral():
    taken = [font.glyph(chr(code), 14) for code in [*range(128), ord("°")]]
    for letter in font.BEYOND_ASCII:
        shape = font.glyph(letter, 14)
        outline = "".join(sorted({name[0] for name in shape}))
        assert shape not in taken, letter
        assert outline not in [*text_property.OTHER_NUMERALS, *map(glass.FONT7.get, "0123456789")]
        taken.append(shape)


@pytest.fixture
def table(tmp_path):
    """Four digits without marks."""
    path = tmp_path / "glass.csv"
    path.write_text("SEG,BP0,BP1,BP2,BP3\n" + "".join(
        f"S{2 * n - 2},{n}A,{n}B,{n}C,{n}D\nS{2 * n - 1},{n}E,{n}F,{n}G,-\n" for n in (1, 2, 3, 4)))
    return path


@pytest.mark.parametrize("options, message, same_as", [
    ("--align right", "7", "   7"), ("", "12345", "----"), ("--step 3", "12345", "----"),
    ("--overflow auto", "12345", "----"), ("--overflow dashes", "HELLO", "----"),
    ("--overflow scroll --step 1", "12345", "2345"), ("", "H 100", "H --"),
    ("--step 3", "H 100", "H 10"), ("--overflow marquee --step 4", "12345", "2345"),
    ("--overflow once --step 11", "H 100", "H --"), ("", "1\udcb0\udcff", "1??")])
def test_preview_options(table, options, message, same_as):
    def preview(*arguments):
        status, output, messages = tool("preview", "--svg", table, *arguments)
        assert status == 0, messages
        return output

    assert preview(*options.split(), "--", message) == preview("--", same_as) != preview("8")


def test_overlay_takes_auto(table):
    status, output, _ = tool("overlay", table, "--chip", "pca85162", "--overflow", "auto")
    assert status == 0 and 'linux,default-overflow = "auto";' in output


@pytest.mark.parametrize("command", ["overlay", "import"])
@pytest.mark.parametrize("options, warning", [
    ("--message digits=boot", None), ("--message digits=1.25", None),
    ("--message digits=12345", "'12345' on digits: the text does not fit, so it shows dashes"),
    ("--message digits=HELLO", "'HELLO' on digits: the text does not fit, so it scrolls"),
    ("--message digits=HELLO --overflow once", "does not fit")])
def test_a_message_that_does_not_fit_gets_a_warning(table, command, options, warning):
    output = ["-o", table.with_name("plain.csv")] if command == "import" else []
    status, _, messages = tool(command, table, "--chip", "pca85162", *options.split(), *output)
    warnings = [row for row in messages.splitlines() if "warning" in row]
    assert status == 0 and [warning in row for row in warnings] == [True] * bool(warning), messages
