# SPDX-License-Identifier: GPL-2.0
"""What lets programs share a display: hold, the lamp test, and a timeout for each line."""

import errno
import threading
import time

import pytest

import glass
from harness import Board, sleep_ms
from harness.checks import on, raises_errno

LAMP = (63, 0)


def cluster(backplanes):
    free = iter(glass.all_elements(62, 1))
    lines = {"digits": glass.make_line(free, 3), "digits-clock": glass.make_line(free, 4)}
    return Board("pca85162", backplanes, (0, 1), lines, {"lamp": LAMP})


pytestmark = on(*map(cluster, glass.MODES))


def both(lcd, speed, clock):
    return lcd.text(speed) | glass.picture(lcd.lines["digits-clock"], clock)


def test_hold_sends_everything_as_one_update(rig, lcd):
    lcd["digits/message"] = "1"
    lcd["hold"] = 1
    sleep_ms(50)
    lcd.assert_shows("1")
    updates = lcd.counter("updates")
    rig.clear()
    lcd["digits/message"] = "2"
    lcd["digits-clock/message"] = "3"
    lcd.icon("lamp", 1)
    lcd.write_ram(b"\1", 62)
    sleep_ms(500)
    assert (lcd["hold"], rig.sent()) == ("1", [])
    lcd["hold"] = 0
    assert lcd.lit() == both(lcd, "2", "3") | {LAMP, (62, 0)}
    assert (lcd["hold"], lcd.counter("updates") - updates) == ("0", 1)


def test_hold_ends_a_second_after_it_began(lcd):
    lcd.show("1")
    lcd["hold"] = 1
    lcd["digits/message"] = "2"
    sleep_ms(600)
    lcd["hold"] = 1
    sleep_ms(390)
    lcd.assert_shows("1")
    sleep_ms(20)
    lcd.assert_shows("2")
    assert lcd["hold"] == "0"


@pytest.mark.parametrize("release_ms, waits_ms", [(300, 300), (1500, 1000)])
def test_sync_waits_for_the_end_of_a_hold(lcd, release_ms, waits_ms):
    lcd["hold"] = 1
    start = time.monotonic()
    release = threading.Timer(release_ms / 1000, lcd.__setitem__, ("hold", 0))
    release.start()
    lcd.show("2")
    assert (time.monotonic() - start) * 1000 == pytest.approx(waits_ms, abs=20)
    lcd.assert_shows("2")
    release.join()


def test_end_of_a_hold_returns_the_error(emu, lcd):
    lcd["hold"] = 1
    lcd["digits/message"] = "2"
    emu.bus_down(errno.ETIMEDOUT)
    with raises_errno(errno.ETIMEDOUT):
        lcd["hold"] = 0
    assert lcd["hold"] == "0"
    emu.bus_up()
    sleep_ms(100)
    lcd.assert_shows("2")


def test_blinking_controls_and_repairs_use_the_held_picture(rig, emu, lcd):
    rig.allowed = {"undefined-shown"}
    lcd["blink_period_ms"] = 200
    lcd["digits/blink_digits"] = 0
    lcd.show("12")
    lcd["hold"] = 1
    lcd["digits/message"] = "34"
    assert lcd.watch(400, 100) == [lcd.text("12"), lcd.text(" 2")] * 2
    sleep_ms(60)
    lcd["enable"] = 0
    assert lcd.lit() == set()
    emu.fail(0)
    with raises_errno(errno.EIO):
        lcd["enable"] = 1
    lcd["enable"] = 1
    lcd.assert_shows("12")
    sleep_ms(100)
    lcd.assert_shows(" 2")
    lcd["hold"] = 0
    lcd.assert_shows("34")


@pytest.mark.parametrize("timeout", ["timeout_ms", "digits/timeout_ms"])
def test_write_during_a_hold_does_not_revive_the_held_reading(lcd, timeout):
    lcd[timeout] = 300
    lcd.show("12")
    lcd["hold"] = 1
    sleep_ms(350)
    dashes = lcd.lit()
    assert lcd.text("---") <= dashes
    lcd["digits/message"] = "34"
    sleep_ms(50)
    assert lcd.lit() == dashes
    lcd["hold"] = 0
    lcd.assert_shows("34")


def test_lamp_test_is_steady_and_loses_nothing(lcd):
    everything = set(glass.all_elements(lcd.outputs, lcd.backplanes))
    lcd.show("1")
    lcd["digits/blink_digits"] = 0
    lcd["digits-clock/timeout_ms"] = 100
    lcd["blink"] = 1
    lcd["lamp_test"] = 1
    assert lcd.lit() == everything
    lcd["digits/message"] = "2"
    lcd.icon("lamp", 1)
    assert lcd.watch(2400, 300) == [everything] * 8
    assert lcd.ram() == glass.ram_bytes(lcd.outputs, lcd.text("2") | {LAMP})
    lcd["enable"] = 0
    assert lcd.lit() == set()
    lcd["enable"] = 1
    assert lcd.lit() == everything
    lcd["blink"] = 0
    lcd["digits/blink_digits"] = ""
    lcd["lamp_test"] = 0
    assert lcd.lit() == both(lcd, "2", "----") | {LAMP}


def test_lamp_test_keeps_its_value_on_an_error(emu, lcd):
    lcd.show("1")
    emu.fail(3, errno.ETIMEDOUT, lands=True)
    with raises_errno(errno.ETIMEDOUT):
        lcd["lamp_test"] = 1
    sleep_ms(10)
    assert lcd["lamp_test"] == "0"
    lcd.assert_shows("1")


def test_only_its_own_message_keeps_a_line_alive(lcd):
    lcd["digits/timeout_ms"] = 500
    for _ in range(3):
        lcd["digits/message"] = "88"
        sleep_ms(450)
        lcd.assert_shows("88")
    for _ in range(3):
        lcd.show("1234", "digits-clock")
        lcd.write_ram(b"\0", 62)
        lcd["digits/align"] = "left"
        sleep_ms(30)
    assert lcd.lit() == both(lcd, "---", "1234")
    lcd["digits/timeout_ms"] = 9000
    lcd.sync()
    assert lcd.lit() == both(lcd, "---", "1234")
    lcd.show("7")
    assert lcd.lit() == both(lcd, "7", "1234")


def test_dashes_of_a_line_end_only_in_the_banks_written(lcd):
    lcd["digits/timeout_ms"] = 200
    lcd.show("88")
    sleep_ms(250)
    lcd["input_bank"] = 1
    lcd.show("7")
    lcd.assert_shows("---")
    lcd["output_bank"] = 1
    lcd.assert_shows("7")
    lcd["output_bank"] = 0
    lcd.assert_shows("---")


def test_holds_without_a_gap_do_not_freeze_scrolling(lcd):
    """One program begins a hold whenever another has ended one. 1000 must not be a steady 100."""
    def release():
        for index in range(250):
            lcd.icon("lamp", index % 2)
            lcd["hold"] = 0

    lcd.show("1000")
    other = threading.Thread(target=release)
    other.start()
    seen = set()
    while other.is_alive():
        lcd["hold"] = 1
        seen.add(frozenset(lcd.lit() - {LAMP}))
        sleep_ms(3)
    assert seen >= {frozenset(lcd.text(text)) for text in ("100", "000", "001")}


def test_unbind_during_a_hold_ends_the_wait_and_blanks(lcd):
    lcd["hold"] = 1
    waiter = threading.Thread(target=lcd.show, args=("2",))
    waiter.start()
    sleep_ms(100)
    lcd.unbind()
    waiter.join(0.1)
    assert not waiter.is_alive()
    assert lcd.lit() == set()
