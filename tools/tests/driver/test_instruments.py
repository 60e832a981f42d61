# SPDX-License-Identifier: GPL-2.0
"""The timeout, alignment, overflow and blinking fields, with and without banks in the chip."""

import glass
from harness import Board, sleep_ms, write
from harness.checks import both_linedisps, on

pytestmark = both_linedisps

ICON = (63, 0)


def meters(marks=("dot",)):
    """Six digits with a colon after the second, a further digit, and an icon: at 1:1 and 1:4."""
    free = iter(glass.all_elements(63, 1))
    main = glass.make_line(free, 6, marks=marks)
    main[1]["colon"] = next(free)
    lines = {"digits": main, "digits-sub": glass.make_line(free, 1)}
    return [Board("pca85162", mode, (0, 1), lines, {"alarm": ICON}) for mode in (1, 4)]


both_kinds = on(*meters())


def dashes(lcd):
    return set().union(*map(glass.dashes, lcd.lines.values()))


@both_kinds
def test_dead_application(lcd):
    lcd.icon("alarm", 1)
    lcd["blink_period_ms"] = 200
    lcd["digits/blink_marks"] = 1
    lcd["digits/blink_digits"] = 0
    lcd["timeout_ms"] = 1000
    lcd.show("12:34")
    ram = lcd.ram()
    sleep_ms(850)
    assert lcd.lit() == lcd.text("12:34") | {ICON}
    sleep_ms(170)
    assert lcd.watch(400, 50) == [dashes(lcd) | {ICON}] * 8
    assert lcd.ram() == ram
    lcd["output_bank"] = 1
    assert lcd.lit() == dashes(lcd) | {ICON}
    lcd["digits/blink_marks"] = lcd["digits/blink_digits"] = ""
    lcd.sync()
    assert lcd.lit() == lcd.text("12:34") | {ICON}


@both_kinds
def test_flip_does_not_flash_a_dead_reading(rig, emu, lcd):
    lcd.show("123456")
    lcd["input_bank"] = 0
    lcd["timeout_ms"] = 100
    sleep_ms(150)
    rig.clear()
    lcd["output_bank"] = 1
    lcd["output_bank"] = 0
    assert not any(message.changed for message in emu.messages())
    assert lcd.lit() == dashes(lcd)


@both_kinds
def test_dashes_cover_alternate_blinking(lcd):
    lcd.show("12:34")
    lcd["input_bank"] = 1
    lcd.show("1234")
    lcd["blink_mode"] = "alternate"
    lcd["blink"] = 1
    lcd["timeout_ms"] = 100
    sleep_ms(150)
    assert lcd.watch(1200, 200) == [dashes(lcd)] * 6


@both_kinds
def test_what_counts_as_a_sign_of_life(lcd):
    lcd["timeout_ms"] = 300
    for sign in (lambda: lcd.write_ram(b"\0", 62), lcd.sync,
                 lambda: write(f"{lcd.path}/digits-sub/message", "")):
        lcd["digits/message"] = "12"
        for _ in range(3):
            sleep_ms(250)
            lcd.assert_shows("12")
            sign()
    lcd["digits/scroll_step_ms"] = 50
    lcd["digits/message"] = "1234567"
    for name, value in [("enable", 1), ("timeout_ms", 300), ("digits/align", "right"),
                        ("leds/1-0038::alarm/brightness", 0), ("timeout_ms", 9000)]:
        sleep_ms(100)
        lcd[name] = value
    sleep_ms(50)
    assert lcd.lit() == dashes(lcd)
    lcd["timeout_ms"] = 0
    sleep_ms(50)
    assert lcd.lit() != dashes(lcd)


def test_longest_timeout_is_on_time(lcd):
    lcd.show("12")
    lcd["timeout_ms"] = 3600000
    sleep_ms(3599900)
    lcd.assert_shows("12")
    sleep_ms(200)
    assert lcd.lit() == dashes(lcd)


@both_kinds
def test_overflow(lcd):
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


@on(*meters(), *meters(marks=()))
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


@both_kinds
def test_blinking_fields(rig, emu, lcd):
    lcd["blink_period_ms"] = 400
    lcd.show("12:3.4")
    ram, full = lcd.ram(), lcd.text("12:3.4")
    lcd["digits/blink_digits"] = "2-3"
    assert lcd.watch(800, 200) == [full, lcd.text("12: . ")] * 2
    lcd["digits/blink_digits"] = ""
    lcd["digits/blink_marks"] = 1
    assert lcd.watch(400, 200) == [full, lcd.text("123.4")]
    assert lcd.ram() == ram
    lcd["input_bank"] = 0
    rig.clear()
    lcd["output_bank"] = 1
    assert lcd.lit() == lcd.text("123.4")
    assert not any(message.changed for message in emu.messages())
    lcd["digits/blink_marks"] = ""
    assert lcd.watch(400, 200) == [full, full]


@both_kinds
def test_stepped_value_is_never_missed(lcd):
    lcd["blink_period_ms"] = 400
    lcd["digits/blink_digits"] = "2-3"
    for minute in range(30, 35):
        lcd["digits/message"] = f"12:{minute}"
        lcd["digits-sub/message"] = ""
        shown = lcd.text(f"12:{minute}")
        assert lcd.watch(300, 100) == [shown, shown, lcd.text("12:")]
