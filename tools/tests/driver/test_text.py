# SPDX-License-Identifier: GPL-2.0
"""The text rules, through the line display. kunit/seglcd/text-test.c has more of their corners."""

import os
import random
import re
import subprocess

import pytest

import glass
import harness
from harness import sleep_ms
from harness.checks import both_linedisps, both_readings

pytestmark = [both_linedisps, both_readings]


def elements():
    return iter(glass.all_elements(32, 4))


def one_line(rig, count=4, segments=7, marks=("dot",)):
    return rig.make(lines={"digits": glass.make_line(elements(), count, segments, marks)})


def scrolling_line(rig, count=4):
    lcd = one_line(rig, count)
    lcd["digits/overflow"] = "scroll"
    return lcd


def check(lcd, cases):
    for written, shown in cases:
        lcd.show(written)
        assert lcd.lit() == lcd.text(shown), (written, shown)
        sleep_ms(700)
        assert lcd.lit() == lcd.text(shown), (written, shown)


def test_banner_is_never_drawn(rig, emu):
    emu.history()
    lcd = one_line(rig)
    lcd["refresh_ms"] = 0
    rig.clear()
    sleep_ms(20000)
    lcd["digits/scroll_step_ms"] = 100
    lcd["digits/align"] = "right"
    sleep_ms(1000)
    assert (rig.sent(), lcd.lit()) == ([], set())


def test_the_build_chose_the_right_linedisp():
    imports = subprocess.check_output(["nm", "-u", harness.driver_file("seglcd")], text=True)
    assert ("linedisp_register" in imports.split()) != harness.stand_in()


def test_still_text(rig):
    check(one_line(rig), [
        ("12", "12"), ("1.2.3.4.", "1.2.3.4."), ("", ""), ("", ""), ("1,5", "1.5"),
        (".5", " .5"), ("1..2", "1. .2"), ("1:2", "1q2"), (b"-7", "-7"), (" 1", " 1")])


@pytest.mark.parametrize("segments", glass.SEGMENTS)
def test_text_as_people_write_it(rig, segments):
    line = glass.make_line(elements(), 4, segments)
    lcd = rig.make(lines={"digits": line})
    check(lcd, [
        ("23°C", "23°C"), (b"1234\r\n", "1234"), (b"1\x01\x002", "1  2"),
        ("−12.5", "-12.5"), ("–3", "-3"), ("\ufeff1234", "1234")])


def test_all_four_marks(rig):
    check(one_line(rig, marks=glass.MARKS.values()), [
        ("1.2,3:4'", "1.2,3:4'"), ("1':,.2", "1':,.2"), ("1::2", "1: :2")])


@pytest.mark.parametrize("segments", [14, 16])
def test_14_and_16_segments(rig, segments):
    line = glass.make_line(elements(), 6, segments)
    lcd = rig.make(lines={"digits": line})
    check(lcd, [("XT.C01", "XT.C01"), ("5:9", "5q9")])
    assert os.path.exists(f"{lcd.path}/digits/map_seg14")


def test_half_digit(rig):
    line = glass.make_line(elements(), 4)
    line[0] = {"b": line[0]["b"], "c": line[0]["b"], "dot": line[0]["dot"]}
    lcd = rig.make(lines={"digits": line})
    check(lcd, [("1.999", "1.999"), ("2.000", " ---"), ("0.123", " .123"),
                ("-123", " ---"), (" 123", " 123"), ("+5.00", " 5.00"), (">999", " ---"),
                ("C", " C")])
    lcd["digits/overflow"] = "scroll"
    lcd.show("12345")
    assert lcd.watch(1000, 500) == [lcd.text("1234"), lcd.text(" 345")]


def test_scrolls_a_digit_a_step(rig):
    lcd = scrolling_line(rig)
    lcd["digits/scroll_step_ms"] = 200
    lcd["digits/message"] = "1.2°3.45"
    windows = ["1.2°3.", "2°3.4", "°3.45", "3.451.", "451.2", "51.2°", "1.2°3.", "2°3.4"]
    assert lcd.watch(1600, 200) == [lcd.text(text) for text in windows]
    lcd["digits/message"] = "1.2°3.45"
    assert lcd.watch(400, 200) == [lcd.text(text) for text in windows[:2]]
    lcd["digits/scroll_step_ms"] = 0
    assert lcd.watch(1000, 500) == [lcd.text(windows[1])] * 2


@pytest.mark.parametrize("texts", [["100.51"] * 12, ["100.51", "1°0.51"] * 6],
                         ids=["same", "other bytes"])
def test_text_rewritten_within_a_step_keeps_scrolling(rig, texts):
    lcd = scrolling_line(rig, 3)
    for index, text in enumerate(texts):
        lcd["digits/message"] = text
        sleep_ms(50)
        digits = re.findall(r".\.?", text) * 2
        steps = (index * 200 + 50) // 500
        lcd.assert_shows("".join(digits[steps:steps + 3]))
        sleep_ms(150)


def test_text_that_fits_in_between_starts_the_scrolling_afresh(rig):
    lcd = scrolling_line(rig, 3)
    for pause_ms in (0, 50):
        for _ in range(4):
            lcd["digits/message"] = "12345"
            sleep_ms(200)
        lcd.assert_shows("234")
        lcd["digits/message"] = "7"
        sleep_ms(pause_ms)
        lcd.show("12345")
        lcd.assert_shows("123")


def test_cleared_message_reads_empty(rig):
    lcd = one_line(rig)
    lcd.show("12")
    lcd.show("")
    assert harness.read_bytes(f"{lcd.path}/digits/message") == b"\n"


def test_a_page_of_text_scrolls_to_its_end(rig, emu):
    lcd = scrolling_line(rig)
    lcd["digits/scroll_step_ms"] = 100
    lcd["digits/message"] = "€".encode() * 1363 + b"2345"
    emu.history()
    sleep_ms(1365 * 120)
    assert lcd.text("2345") in emu.pictures()


def test_message_reads_back_the_write(rig):
    lcd = one_line(rig)
    lcd.show("23°C.")
    lcd.write_ram(bytes(32))
    assert lcd["digits/message"] == "23°C."


def test_ticks_do_not_redraw_still_text(rig):
    lcd = one_line(rig)
    lcd.show("1.2.3.4.")
    lcd.write_ram(bytes(32))
    sleep_ms(2000)
    assert lcd.lit() == set()


def test_own_font(rig):
    lcd = one_line(rig)
    font = bytearray(harness.read_bytes(f"{lcd.path}/digits/map_seg7"))
    font[ord("9")] = 0xe7
    lcd.show("9")
    lcd["digits/map_seg7"] = bytes(font)
    sleep_ms(20)
    assert lcd.lit() == {lcd.line[0][name] for name in "abcfg"}


def test_random_bytes(rig):
    rng = random.Random(3)
    pieces = [b".", b",", b":", b"'", b"0", b"8", b"\r", b"\n", b"\0", b"\xb0", b"\xc2",
              b"\xe2\x88", b"\xef\xbb\xbf", b"\xf0\x9f\x98\x80"]
    free = elements()
    lines = {f"digits-{n}": glass.make_line(free, 2, n, ("dot", "colon")) for n in (7, 14, 16)}
    del lines["digits-7"][0]["g"]
    lcd = rig.make(lines=lines)
    spare = set(free)
    lcd.write_ram(glass.ram_bytes(32, spare))
    for name in lines:
        lcd[f"{name}/scroll_step_ms"] = 10
    for _ in range(150):
        name, size = rng.choice(list(lines)), rng.choice([1, 2, 5, 11, 100, 4094, 4095])
        lcd[f"{name}/overflow"] = rng.choice(["auto", "scroll", "once"])
        lcd[f"{name}/align"] = rng.choice(["left", "right"])
        lcd[f"{name}/message"] = rng.choice([
            rng.randbytes(size), b"".join(rng.choices(pieces, k=size))[:size],
            (rng.choice(pieces) * size)[:size]])
        sleep_ms(40)
        assert spare <= lcd.lit()
    for name in lines:
        lcd.show("11", name)
    assert lcd.lit() == spare.union(*(glass.picture(x, "11") for x in lines.values()))
