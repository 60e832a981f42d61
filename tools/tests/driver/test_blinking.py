# SPDX-License-Identifier: GPL-2.0
"""The one phase of fields, icons and blink, and the writes that restart it."""

import errno

import pytest

import glass
from harness import BANKED, insmod, read, read_bytes, rmmod, sleep_ms
from harness.checks import each_family, each_i2c_family, raises_errno

_free = iter(glass.all_elements(30, 2))
CLOCK, SUB = glass.make_line(_free, 4, marks=()), glass.make_line(_free, 2)
CLOCK[1]["colon"] = next(_free)
BATTERY, BAR = (31, 0), [(30, 0), (30, 1), (31, 1)]
GLASS = dict(lines={"digits": CLOCK, "digits-sub": SUB},
             icons={"battery": BATTERY,
                    "level": {"reg": BAR[0], "function": "level", "bar-segments": BAR[1:]}})

everywhere = each_family(BANKED, **GLASS)


@pytest.fixture
def board():
    return BANKED.but(**GLASS)


@pytest.fixture(autouse=True)
def one_second(lcd):
    lcd["blink_period_ms"] = 1000


def pictures(lcd):
    """The different pictures of one period."""
    return set(map(frozenset, lcd.watch(1000, 125)))


def wait_until_dark(lcd):
    """Make the minutes blink, and return 100 ms into a dark phase, long after the last write."""
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    lcd.restart_blinking(1000)
    sleep_ms(1600)
    lcd.assert_shows("12:")


def rewrite(lcd, texts, every_ms):
    """Write each text, and return what is lit half-way to the next."""
    seen = []
    for text in texts:
        lcd["digits/message"] = text
        sleep_ms(every_ms / 2)
        seen.append(lcd.lit())
        sleep_ms(every_ms / 2)
    return seen


@everywhere
@pytest.mark.parametrize("times", [["12:34"] * 8, ["12:59", "13:00"] * 4], ids=["same", "changing"])
def test_colon_blinks_however_often_the_time_is_written(lcd, times):
    lcd["digits/blink_marks"] = 1
    colon = lcd.line[1]["colon"]
    assert [colon in lit for lit in rewrite(lcd, times, 250)] == [True, True, False, False] * 2


@each_i2c_family(**GLASS)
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


@everywhere
def test_turn_indicator_blinks_beside_a_speed_that_blinks_and_changes(lcd):
    lcd["digits/blink_digits"] = "0-3"
    lcd.icon("battery", "display-blink", "trigger")
    seen = rewrite(lcd, range(1000, 1040), 50)
    assert 16 <= seen.count(set()) <= 24
    assert all(BATTERY in lit and len(lit) > 1 for lit in seen if lit)


@pytest.mark.parametrize("name, value", [
    ("digits/message", "12:30"), ("digits/align", "right"), ("digits/overflow", "dashes"),
    ("digits/blink_digits", "2-3"), ("digits/blink_marks", 0), ("digits-sub/blink_digits", 0),
    ("update", "digits=12:30"), ("update", "digits/blink_digits=2-3"),
    ("update", "digits-sub=\tdigits-sub/blink_digits=0"),
    ("update", "digits/blink_digits=\tdigits=12:30\tdigits/blink_digits=2-3")])
def test_write_after_a_whole_period_restarts(lcd, name, value):
    wait_until_dark(lcd)
    lcd[name] = value
    assert lcd.watch(1000, 125) == [lcd.text("12:30")] * 4 + [lcd.text("12:")] * 4


@pytest.mark.parametrize("line", ["digits", "digits-sub"])
@pytest.mark.parametrize("gap_ms, restarts", [(900, False), (1100, True)])
def test_period_counts_from_the_last_such_write_to_any_line(lcd, line, gap_ms, restarts):
    """That write restarted nothing itself, since it came 700 ms after another."""
    lcd["digits-sub/blink_digits"] = 0
    wait_until_dark(lcd)
    lcd.show("12:30")
    sleep_ms(700)
    lcd.show("12:30" if line == "digits" else "", line)
    sleep_ms(gap_ms)
    lcd.assert_shows("12:")
    lcd.show("12:31")
    lcd.assert_shows("12:31" if restarts else "12:")


@pytest.mark.parametrize("settings, name, value", [
    ({}, "digits-sub/message", ""),
    ({"digits-sub/blink_digits": 0}, "digits-sub/blink_digits", ""),
    ({"digits-sub/blink_digits": 0}, "update", "digits-sub=\tdigits-sub/blink_digits="),
    ({"digits-sub/blink_digits": 0, "digits-sub/blink_restart": 0}, "digits-sub/message", ""),
    ({}, "leds/1-0038::battery/blink", 1), ({}, "update", "battery/blink=1"),
    ({}, "leds/1-0038::battery/trigger", "display-blink"),
], ids=["no field", "field ends", "field ends in an update", "no blink_restart", "icon",
        "icon in an update", "trigger"])
def test_other_writes_neither_restart_nor_count(lcd, settings, name, value):
    for file, setting in settings.items():
        lcd[file] = setting
    wait_until_dark(lcd)
    lcd[name] = value
    lcd.sync()
    lcd.assert_shows("12:")
    lcd.show("12:31")
    assert lcd.lit() - {BATTERY} == lcd.text("12:31")


@pytest.mark.parametrize("name, values", [("blink", [1, 1, 1]),
                                          ("blink_period_ms", [1010, 990, 1000])])
def test_blink_and_a_new_period_always_restart(lcd, name, values):
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    for value in values:
        lcd[name] = value
        sleep_ms(200)
        lcd.assert_shows("12:30")
        sleep_ms(400)
        assert lcd.lit() <= lcd.text("12:")


def test_upgrade_by_emptying_the_field_while_a_value_is_stepped(lcd):
    wait_until_dark(lcd)
    lcd["digits/blink_digits"] = ""
    times = [f"12:{minute}" for minute in range(31, 39)]
    assert rewrite(lcd, times, 250) == [lcd.text(time) for time in times]
    lcd["digits/blink_digits"] = "2-3"
    assert lcd.watch(1000, 500) == [lcd.text("12:38"), lcd.text("12:")]


def test_live_reading_blinks_with_blink_restart_off(lcd):
    lcd["digits/blink_restart"] = 0
    lcd["digits/blink_digits"] = "0-3"
    seen = rewrite(lcd, range(1000, 1008), 250)
    assert [bool(lit) for lit in seen] == [True, True, False, False] * 2


@everywhere
def test_icon_fields_and_blink_share_the_phase(lcd):
    lcd.show("12:30")
    lcd.show("8", "digits-sub")
    lcd["digits/blink_digits"] = "2-3"
    sleep_ms(300)
    lcd["digits-sub/blink_restart"] = 0
    lcd["digits-sub/blink_digits"] = 0
    lcd.icon("battery", "display-blink", "trigger")
    visible = lcd.text("12:30") | glass.picture(lcd.lines["digits-sub"], "8") | {BATTERY}
    sleep_ms(3600 * 1000 if lcd.backplanes == 2 else 10000)
    assert set(map(frozenset, lcd.watch(1000, 50))) == {frozenset(visible),
                                                        frozenset(lcd.text("12:"))}
    # No chip can time this period itself.
    lcd["blink_period_ms"] = 800
    lcd["blink"] = 1
    assert lcd.watch(1600, 200) == [visible, visible, set(), set()] * 2


@everywhere
def test_icon_blinks_with_the_fields_whatever_its_brightness_and_banks(lcd):
    """An icon that is off has nothing to blink, as a blank digit has not."""
    lcd["digits/blink_digits"] = "2-3"
    lcd.show("12:30")
    dark, visible = frozenset(lcd.text("12:")), frozenset(lcd.text("12:30"))
    assert lcd[lcd.icon_file("battery", "blink")] == "0"
    lcd.icon("battery", 1, "blink")
    for brightness, bank in (1, 0), (0, 1), (1, 1), (0, 0):
        lcd["input_bank"] = lcd["output_bank"] = bank
        lcd.icon("battery", brightness)
        assert pictures(lcd) == {dark, visible | ({BATTERY} if brightness else set())}, bank
        assert lcd[lcd.icon_file("battery", "blink")] == "1"


def test_icons_blink_is_a_boolean(lcd):
    lcd.icon("level", 2)
    lcd.icon("level", "on", "blink")
    for bad in "", "2", "x":
        with raises_errno(errno.EINVAL):
            lcd.icon("level", bad, "blink")
    assert pictures(lcd) == {frozenset(), frozenset(BAR[:2])}
    lcd.icon("level", 0, "blink")
    assert pictures(lcd) == {frozenset(BAR[:2])}


def test_display_blink_sets_and_clears_the_icons_file(lcd):
    for trigger, value in ("display-blink", "1"), ("none", "0"), ("display-blink", "1"), (
            "default-on", "0"):
        lcd.icon("battery", trigger, "trigger")
        assert lcd[lcd.icon_file("battery", "blink")] == value, trigger


@everywhere
def test_display_blink_comes_and_goes(rig, lcd):
    lcd["refresh_ms"] = 0
    lcd["input_bank"] = 1
    lcd.icon("level", 2)
    lcd.icon("level", "display-blink", "trigger")
    assert pictures(lcd) == {frozenset(BAR[:2]), frozenset()}
    lcd.icon("level", 3)
    # The LED core of Linux 7.3 ends a driver's own trigger at any write of the brightness.
    if "[none]" in lcd[lcd.icon_file("level", "trigger")]:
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
