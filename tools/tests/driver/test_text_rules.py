# SPDX-License-Identifier: GPL-2.0
"""What a program gets that only writes to message, and each upgrade step for text."""

import errno
import mmap
import subprocess

import pytest

import glass
import text_cases
import text_table
from harness import Board, read_bytes, sleep_ms
from harness.checks import both_linedisps, raises_errno
from text_cases import free_elements, make_line, node, steps


class OneLine:
    """A display with one line, which is a name in text_table.LINES or digits for make_line()."""

    def __init__(self, rig, name, **arguments):
        self.line = make_line(free_elements(),
                              **text_table.LINES.get(name, dict(digits=name)) | arguments)
        self.lcd = rig.make(Board("pca85232", lines={}, properties={"digits": node(self.line)}))

    def __getitem__(self, name):
        return self.lcd[f"digits/{name}"]

    def __setitem__(self, name, value):
        self.lcd[f"digits/{name}"] = value

    def check(self, message, shown):
        """The message gives these pictures, one for each step."""
        __tracebackhide__ = True
        expected = steps(self.line, shown)
        self["message"] = message
        assert self.lcd.watch(500 * len(expected), 500) == expected, (message, shown)


@pytest.mark.parametrize("name, message, shown", text_table.ROWS,
                         ids=[f"{name}-{ascii(message)}" for name, message, _ in text_table.ROWS])
def test_with_no_setting(rig, name, message, shown):
    one = OneLine(rig, name)
    expected = text_table.expected(one.line, shown)
    one["message"] = message
    assert one.lcd.watch(500 * len(expected), 500) == expected
    assert one["state"] == ("scrolling" if " " in shown else "whole" if shown.strip("_-")
                            else "dashes")


READINGS = ["1234", "-123", "+1234", "1234.", ".123", "-.123", "1,234.5", "12:34:56", "1 234",
            "  12", "12  ", "$123", "-$12", "$-12", "<=12", "-<=1", "-$.50", "≥ -1", "€ 12", "12°C",
            "1mbar", "1 k m / h", "12½%", "１２３４", "−123", "1\u202f234"]
OTHER_TEXTS = ["HELP", "----", "1.2.3.4", "1-23", "1/23", "1e10", "t=12", "T 12", "<<<1", "-<<<1",
               "1 litre", "12 m3"]


@pytest.mark.parametrize("messages, state", [(READINGS, "dashes"), (OTHER_TEXTS, "scrolling")],
                         ids=["readings", "others"])
def test_auto_tells_readings_from_other_text(rig, messages, state):
    one = OneLine(rig, "8.8.")
    assert one["overflow"] == "auto"
    found = {}
    for message in messages:
        one.lcd.show(message)
        found[message] = one["state"]
    assert found == dict.fromkeys(messages, state)


def test_auto_moves_other_text_as_marquee_does(rig):
    one = OneLine(rig, "8.8.8.8.")
    for overflow in "marquee", "auto":
        one["overflow"] = overflow
        assert one["overflow"] == overflow
        one.check("t=1005", "t=-- ×3 t=10 =100")
        sleep_ms(250)
        one.check("t=1005", "1005 ×3 t=--")
        one.check("t=1006", "t=-- ×3 t=10 =100")
        one["scroll_step_ms"] = 0
        one.check("t=1006", "=--- ×3")
        one["scroll_step_ms"] = 500


def test_a_reading_stops_a_marquee(rig):
    one = OneLine(rig, "8.8.8.8.")
    one.check("t=1005", "t=-- ×3 t=10")
    one.check("10050", "---- ×8")
    one.check("t=1005", "t=-- ×3 t=10")


@pytest.mark.parametrize("message, shown", [
    ("HELLO", "HELL ×3 ELLo ×3"),
    ("12 HELLO", "12_H ×3 2_HE _HEL HELL ELLo ×3"),
    # The end of the number's word is out of view.
    ("H 12Hr", "H_-- ×3 H_12 _12H 12Hr ×3"),
    ("H -.5 H", "H_-.5 ×3 _-.5_ -.5_H ×3"),
    ("HH -1", "HH_- ×3 HH_- H_-1 ×3"),
    # Only its own start is: its sign, or its point.
    ("H -1234", "H_-- ×3 H_-1 _-12 -123 1234 ____ ×3"),
    ("H -$1234", "H_-- ×3 H_-$ _-$1 -$12 $123 1234 ____ ×3"),
    ("HHHH .1234", "HHHH ×3 HHH_. HH_.1 H_.12 _.123 1234 ____ ×3"),
    ("H 12345H", "H_-- ×3 H_12 _123 1234 2345 345H ___H ×3"),
    # A minus between numerals is a part of the number.
    ("1-234", "---- ×3 1-23 -234 ____ ×3")])
def test_a_rest_hides_a_cut_number(rig, message, shown):
    OneLine(rig, "8.8.8.8.").check(message, f"{shown} {shown}")


def test_a_rest_with_a_number_that_a_digit_cannot_draw_is_dashes(rig):
    one = OneLine(rig, "188.8")
    for message in "25 ERROR", ">199 ERROR", "-$12 total":
        one.check(message, "_--- ×3")


@pytest.mark.parametrize("digits, align, message, shown", [
    ("full|full.|full|full.|full|full", "left", "1.5", "_1.5___"),
    ("full|full.|full|full.|full|full", "right", "1.5", "___1.5_"),
    ("full|full.|full|full.|full|full", "left", "123.4", "_123.4_"),
    ("full|full.|full|full.|full|full", "right", "1.23.4", "_1.23.4_"),
    ("full|full|full,|full", "left", "1,5", "__1,5"),
    ("full|full:|full|full|full", "right", "1:23", "_1:23_"),
    ("full.|full:|full|full.|full", "left", "1:23.4", "_1:23.4"),
    # A mark that starts the text may take a blank digit.
    ("full|full.|full|full", "left", ".5", "__.5_"),
    ("full|full.|full|full", "right", ".5", "__.5_"),
    ("full|full|full.|full", "left", "-.5", "__-.5"),
    # A mark that is not before a numeral does not move the text.
    ("full|full|full.|full", "left", "1.", "1▁__"),
    ("full|full|full.|full", "left", "1.H", "1▁H_"),
    # No place serves.
    ("full|full|full|full", "right", "1,5", "_1▁5"),
    ("full.|full|full.|full|full", "left", "1.2.3", "1.2_.3_")])
def test_a_point_sits_between_its_numerals(rig, digits, align, message, shown):
    one = OneLine(rig, digits)
    one["align"] = align
    one.check(message, shown)


@pytest.mark.parametrize("distance", [32, 33])
@pytest.mark.parametrize("align", ["left", "right"])
def test_text_moves_32_digits_for_its_point(rig, align, distance):
    # At the right end the point takes a digit, so the text starts one further left.
    before, after = (distance, 0) if align == "left" else (0, distance + 1)
    one = OneLine(rig, "|".join(["full"] * before + ["full.", "full"] + ["full"] * after))
    one["align"] = align
    one.check("1.5", "_" * before + "1.5" + "_" * after if distance == 32
              else "_" * (after - 1) + "1▁5" + "_" * (before - 1))


def font_bytes(font):
    return bytes(sum(1 << "abcdefg".index(name) for name in font.get(chr(code), ""))
                 for code in range(128))


@both_linedisps
def test_a_line_starts_with_the_drivers_font(lcd):
    assert read_bytes(f"{lcd.path}/digits/map_seg7") == font_bytes(text_cases.font(7))


def test_each_character_is_drawn_by_the_font_alone(rig):
    one = OneLine(rig, "full|full|full")
    font = text_cases.font(7)
    for char in map(chr, range(ord(" "), ord("~") + 1)):
        for message in char * 3, f"1{char}2", f"H{char}H":
            one.lcd.show(message)
            assert one.lcd.lit() == {digit[name] for digit, each in zip(one.line.digits, message)
                                     for name in font.get(each, "")}, message


def test_only_a_numeral_looks_like_one(lcd):
    table = read_bytes(f"{lcd.path}/digits/map_seg7")
    numerals = table[ord("0"):ord("9") + 1]
    assert "".join(chr(code) for code in range(128) if table[code] in numerals) == "0123456789"


@pytest.mark.parametrize("segments", glass.SEGMENTS)
def test_what_cannot_be_drawn_is_a_question_mark(rig, segments):
    one = OneLine(rig, "8.8.8.8.8.8.", segments=segments)
    for char in "½²≥≧➖€ß中😀\u0080\u200b\ufffd\U0010ffff" + "ЖΩ" * (segments == 7):
        one.check(f"1{char}2", "1?2___")
    for bad in [b"\xb0", b"\xe9", b"\xff", b"\xc2", b"\xe2\x88", b"\xf0\x9f\x98",  # cut short
                b"\xc0\xb1", b"\xe0\x80\xb1",  # 1, in too many bytes
                b"\xed\xa0\x80", b"\xf4\x90\x80\x80"]:  # a surrogate, and U+110000
        for align in "left", "right":
            one["align"] = align
            for start, end in ("1", "2"), ("", "2"), ("1", ""):
                shown = start + "?" * len(bad) + end
                one.check(start.encode() + bad + end.encode(),
                          shown.ljust(6, "_") if align == "left" else shown.rjust(6, "_"))


@pytest.mark.parametrize("segments", glass.SEGMENTS)
def test_the_question_mark_is_that_of_the_lines_font(rig, segments):
    one = OneLine(rig, "8.8.", segments=segments)
    name, size = ("map_seg7", 1) if segments == 7 else ("map_seg14", 2)
    font = bytearray(read_bytes(f"{one.lcd.path}/digits/{name}"))
    font[size * ord("?"):size * ord("@")] = font[size * ord("E"):size * ord("F")]
    one[name] = bytes(font)
    one.check("½".encode() + b"\xff", "EE")


def test_typographic_spaces(rig):
    one = OneLine(rig, "8.8.8.8.")
    for space in map(chr, range(0x2000, 0x200b)):
        one.check(f"1{space}2", "1_2_")
        one.check(f"12{space}345", "----")
        one.check(f"HH{space}1{space}HH", "HH_1")


@both_linedisps
@pytest.mark.parametrize("size", [mmap.PAGESIZE, mmap.PAGESIZE + 2, 3 * mmap.PAGESIZE])
def test_a_write_of_a_page_is_refused(lcd, size):
    lcd.show("12")
    with raises_errno(errno.EINVAL):
        lcd["digits/message"] = b"7" * size
    lcd.sync()
    lcd.assert_shows("12")
    assert lcd["digits/message"] == "12"


@both_linedisps
def test_a_write_of_no_bytes_leaves_the_text(lcd):
    path = f"{lcd.path}/digits/message"
    lcd.show("12")
    lcd["digits/message"] = b""
    subprocess.run(["sh", "-c", f"printf '' >{path}"], check=True)
    lcd.sync()
    lcd.assert_shows("12")
    subprocess.run(["sh", "-c", f"echo >{path}"], check=True)
    lcd.sync()
    lcd.assert_shows("")


def test_upgrade_write_scroll(rig):
    one = OneLine(rig, "8.8.")
    one["overflow"] = "scroll"
    one.check("100", "10 00 01 10")


def test_upgrade_pad_with_spaces(rig):
    one = OneLine(rig, "888.8.8.8")
    one.check("10 .00", "10_.00_")
    one.check("0.00  ", "0▁00__")
    one.check("   0.00", "___0.00")


def test_upgrade_pad_a_clock_as_the_changelog_does(rig):
    OneLine(rig, "88:88").check("1 :23", "1_:23")


@both_linedisps
def test_upgrade_write_the_kernels_font(rig):
    one = OneLine(rig, "8.8.8.8.")
    one.check("250g", "250G")
    one["map_seg7"] = font_bytes(text_cases.kernel_font(7))
    one.check("250g", "2509")
    one.check("OFF", "0FF_")


def test_upgrade_write_utf8(rig):
    one = OneLine(rig, "8.8.8.8.")
    one.check("23°C".encode("latin-1"), "23≡C")
    one.check("23°C".encode("utf-8"), "23°C")


@both_linedisps
def test_upgrade_write_less(rig):
    one = OneLine(rig, "8.8.8.8.")
    message = "HELP".ljust(mmap.PAGESIZE - 1, "H")
    one.check(message.encode(), "HELP ×3 ELPH")
    assert one["message"] == message
