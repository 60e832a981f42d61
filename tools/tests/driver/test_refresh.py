# SPDX-License-Identifier: GPL-2.0
"""The refresh on a healthy display: what it costs, and that it cannot be seen."""

import pytest

import glass
from harness import BANKED, Board, sleep_ms, wakes
from harness.checks import both_readings, each, each_family, each_i2c_family


@each_family()
@pytest.mark.parametrize("enable", [1, 0])
def test_every_two_seconds_with_no_setting(rig, emu, lcd, enable):
    assert lcd["refresh_ms"] == "2000"
    lcd.show("12.5")
    lcd["enable"] = enable
    sleep_ms(2500)
    emu.history()
    times = []
    for step in range(60):
        if rig.sent():
            times.append(step * 100)
        sleep_ms(100)
    gaps = [later - earlier for earlier, later in zip(times[1:], times[2:])]
    assert gaps and gaps == pytest.approx([2000] * len(gaps), abs=300)
    assert lcd.lit() == (lcd.text("12.5") if enable else set())
    assert (lcd["status"], lcd.counter("errors"), lcd.counter("repairs")) == ("ok", 0, 0)
    assert rig.driver_log() == []


@both_readings
@each(["pca85162"])
def test_still_pca85162_costs_at_most_20_bytes_a_second(rig, emu, lcd):
    lcd.show("12.5")
    sleep_ms(1000)
    rig.clear()
    sleep_ms(20000)
    assert 0 < emu.counters().bytes <= 20 * 20


@each_family(BANKED)
def test_upgrade_by_writing_0_leaves_no_byte_and_no_wake_up(rig, lcd):
    lcd.show("12.5")
    assert wakes(5000) > 0
    lcd["refresh_ms"] = 0
    for enable in 1, 0:
        lcd["enable"] = enable
        rig.clear()
        assert (wakes(10000), rig.sent()) == (0, [])


def film(rig, lcd, refresh_ms, start):
    """Return the pictures in the middle of each 100 ms after start(), and all that there were."""
    lcd["refresh_ms"] = refresh_ms
    start()
    lcd.sync()
    rig.clear()
    rig.emu.history()
    return lcd.watch(4400, 100), rig.emu.pictures()


@each_family(BANKED, lines={"digits": glass.default_line(16, 2)})
def test_blinking_and_scrolling_are_as_without_it(rig, lcd):
    def start():
        lcd.show("")
        sleep_ms(1000)
        lcd["digits/message"] = "CE 12 CE-"
        lcd.restart_blinking(600)

    lcd["digits/blink_digits"] = 1
    lcd["digits/scroll_step_ms"] = 200
    without = film(rig, lcd, 0, start)
    assert len(without[1]) > 10
    for refresh_ms in 2000, 130:
        assert film(rig, lcd, refresh_ms, start) == without, refresh_ms


@each_i2c_family(Board("pca85232"))
def test_blinking_that_the_chips_time_keeps_its_rhythm(lcd):
    period = int(lcd["blink_period_ms"])
    lcd.show("8")
    lcd["refresh_ms"] = 130
    lcd["blink"] = 1
    seen = [bool(lit) for lit in lcd.watch(3 * period, 50)]
    edges = [50 * at for at in range(1, len(seen)) if seen[at] != seen[at - 1]]
    assert len(edges) >= 5
    assert [b - a for a, b in zip(edges, edges[1:])] == pytest.approx(
        [period / 2] * (len(edges) - 1), abs=60)
