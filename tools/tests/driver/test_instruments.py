# SPDX-License-Identifier: GPL-2.0
"""Alignment, overflow and blinking fields, with and without banks in the chip."""

import glass
from harness import BANKED, Board, sleep_ms
from harness.checks import both_linedisps, each_family, on

pytestmark = both_linedisps


def meter(marks=("dot",)):
    """Six digits with a colon after the second."""
    free = iter(glass.all_elements(32, 2))
    line = glass.make_line(free, 6, marks=marks)
    line[1]["colon"] = next(free)
    return {"digits": line}


both_kinds = on(BANKED.but(lines=meter()), Board(lines=meter()))


@both_kinds
def test_overflow(lcd):
    lcd["digits/overflow"] = "scroll"
    lcd.show("-1234561")
    lcd.assert_shows("-12345")
    lcd["digits/overflow"] = "dashes"
    for _ in range(5):
        sleep_ms(200)
        lcd.assert_shows("------")
        lcd["digits/message"] = "-1234561"
    assert lcd.watch(1200, 600) == [lcd.text("------")] * 2
    lcd["digits/overflow"] = "scroll"
    lcd.sync()
    lcd.assert_shows("-12345")
    sleep_ms(500)
    lcd.assert_shows("123456")
    lcd["digits/overflow"] = "dashes"
    lcd.show("-1.2.3.4.5.")
    lcd.assert_shows("-1.2.3.4.5.")


@on(*(board.but(lines=meter(marks)) for board in (BANKED, Board()) for marks in (["dot"], [])))
def test_align(lcd):
    lcd.show("-15")
    lcd["digits/align"] = "right"
    sleep_ms(20)
    lcd.assert_shows("   -15")
    point = "   -1.5" if "dot" in lcd.line[0] else "  -1p5"
    for text, shown in [("-1.5", point), ("1:2345", " 1:2345"), ("123456", "123456")]:
        lcd.show(text)
        lcd.assert_shows(shown)
    lcd.show("7")
    lcd["digits/align"] = "left"
    sleep_ms(20)
    lcd.assert_shows("7")


@both_kinds
def test_redraw_goes_to_the_banks_of_the_text(lcd):
    lcd.show("1")
    lcd["input_bank"] = 1
    lcd["digits/message"] = "2"
    lcd["input_bank"] = 0
    lcd["digits/align"] = "right"
    lcd.sync()
    lcd.assert_shows("1")
    lcd["output_bank"] = 1
    lcd.assert_shows("     2")


@each_family(BANKED, lines=meter())
def test_blinking_fields(rig, emu, lcd):
    lcd["blink_period_ms"] = 400
    lcd.show("12:3.4")
    ram, full = lcd.ram(), lcd.text("12:3.4")
    lcd["digits/blink_digits"] = "2-3"
    assert lcd.watch(800, 200) == [full, lcd.text("12: . ")] * 2
    lcd["digits/blink_digits"] = ""
    lcd["digits/blink_marks"] = 1
    lcd.restart_blinking(400)
    assert lcd.watch(400, 200) == [full, lcd.text("123.4")]
    assert lcd.ram() == ram
    lcd["input_bank"] = 0
    rig.clear()
    lcd["output_bank"] = 1
    assert lcd.lit() == lcd.text("123.4")
    assert not any(message.changed for message in emu.messages())
    lcd["digits/blink_marks"] = ""
    assert lcd.watch(400, 200) == [full, full]
