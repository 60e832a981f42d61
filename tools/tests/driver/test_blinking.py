# SPDX-License-Identifier: GPL-2.0
"""The one phase of fields, display-blink icons and blink, and the writes that restart it."""

import pytest

import glass
from harness import Board, insmod, read, read_bytes, rmmod, sleep_ms
from harness.checks import on

BATTERY = (63, 0)
BAR = [(60, 0), (61, 0), (62, 0)]


def clock(backplanes):
    free = iter(glass.all_elements(60, 1))
    line = glass.make_line(free, 4, marks=())
    line[1]["colon"] = next(free)
    icons = {"battery": BATTERY,
             "level": {"reg": BAR[0], "function": "level", "bar-segments": BAR[1:]}}
    return Board("pca85162", backplanes, (0, 1),
                 {"digits": line, "digits-sub": glass.make_line(free, 2)}, icons)


pytestmark = on(*map(clock, glass.MODES))


@pytest.fixture(autouse=True)
def one_second(lcd):
    lcd["blink_period_ms"] = 1000


def rewrite(lcd, texts, every_ms):
    """Write each text, and return what is lit half-way to the next."""
    seen = []
    for text in texts:
        lcd["digits/message"] = text
        sleep_ms(every_ms / 2)
        seen.append(lcd.lit())
        sleep_ms(every_ms / 2)
    return seen


@pytest.mark.parametrize("times", [["12:34"] * 8, ["12:59", "13:00"] * 4], ids=["same", "changing"])
def test_colon_blinks_however_often_the_time_is_written(lcd, times):
    lcd["digits/blink_marks"] = 1
    colon = lcd.line[1]["colon"]
    assert [colon in lit for lit in rewrite(lcd, times, 250)] == [True, True, False, False] * 2


def test_rewriting_a_blink_that_the_chips_time_leaves_fields_alone(lcd):
    period = int(lcd["blink_hw_periods_ms"].split()[2])
    lcd["blink_period_ms"] = period
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    seen = []
    for _ in range(8):
        lcd["blink"] = 1
        sleep_ms(period / 8)
        seen.append(read_bytes(f"{lcd.debugfs}/frame"))
        sleep_ms(period / 8)
    assert seen == [glass.ram_bytes(lcd.outputs, lcd.text(text))
                    for text in ("12:30", "12:30", "12:", "12:") * 2]


def test_only_a_change_of_a_blinking_digit_restarts(lcd):
    lcd["digits/blink_digits"] = "2-3"
    assert rewrite(lcd, ["12:30", "13:30", "14:30", "14:31", "14:31", "14:31"], 250) == [
        lcd.text(text) for text in ("12:30", "13:30", "14:", "14:31", "14:31", "14:")]


def test_write_after_a_whole_period_restarts(lcd):
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    sleep_ms(1600)
    lcd.assert_shows("12:")
    lcd.show("12:30")
    assert lcd.watch(1000, 500) == [lcd.text("12:30"), lcd.text("12:")]


def test_line_without_a_field_never_restarts(lcd):
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    sleep_ms(1600)
    lcd.show("", "digits-sub")
    lcd.assert_shows("12:")


def test_live_reading_blinks_with_blink_restart_off(lcd):
    lcd["digits/blink_restart"] = 0
    lcd["digits/blink_digits"] = "0-3"
    seen = rewrite(lcd, range(1000, 1008), 250)
    assert [bool(lit) for lit in seen] == [True, True, False, False] * 2


def test_icon_fields_and_blink_share_the_phase(lcd):
    lcd.show("12:30")
    lcd.show("8", "digits-sub")
    lcd["digits/blink_digits"] = "2-3"
    sleep_ms(300)
    lcd["digits-sub/blink_restart"] = 0
    lcd["digits-sub/blink_digits"] = 0
    lcd.icon("battery", "display-blink", "trigger")
    visible = lcd.text("12:30") | glass.picture(lcd.lines["digits-sub"], "8") | {BATTERY}
    sleep_ms(3600 * 1000)
    assert set(map(frozenset, lcd.watch(1000, 50))) == {frozenset(visible),
                                                        frozenset(lcd.text("12:"))}
    lcd["blink"] = 1
    assert lcd.watch(2000, 250) == [visible, visible, set(), set()] * 2


def test_display_blink_comes_and_goes(rig, lcd):
    lcd["input_bank"] = 1
    lcd.icon("level", 2)
    lcd.icon("level", "display-blink", "trigger")
    assert set(map(frozenset, lcd.watch(1000, 250))) == {frozenset(BAR[:2]), frozenset()}
    lcd.icon("level", 3)
    # The LED core of Linux 7.3 ends a driver's own trigger at any write of the brightness.
    if "[none]" in lcd["leds/1-0038::level/trigger"]:
        lcd.icon("level", "display-blink", "trigger")
    assert set(BAR) in lcd.watch(1000, 250)
    lcd.icon("level", "none", "trigger")
    lcd["input_bank"] = "both"
    assert lcd.lit() == set()
    lcd.icon("level", 1)
    lcd.sync()
    rig.clear()
    assert lcd.watch(1000, 250) == [{BAR[0]}] * 4
    assert rig.sent() == []


def test_display_blink_as_a_default_trigger(rig, board):
    icon = {"reg": (0, 0), "function": "alarm", "linux,default-trigger": "display-blink"}
    other = rig.make("pcf8566", board.backplanes, icons={"alarm": icon})
    other["blink_period_ms"] = 1000
    assert other.watch(2000, 500) == [{(0, 0)}, set()] * 2


def test_other_leds_are_not_offered_display_blink(rig, lcd):
    assert "display-blink" in lcd["leds/1-0038::battery/trigger"].split()
    insmod("plain-led")
    rig.callback(rmmod, "plain-led")
    offered = read("/sys/class/leds/plain/trigger").split()
    assert "timer" in offered and "display-blink" not in offered
