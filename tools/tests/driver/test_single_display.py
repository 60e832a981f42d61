# SPDX-License-Identifier: GPL-2.0
"""What the library offers, on ROHM's parts and those with registers."""

import random

import pytest

import glass
from harness import sleep_ms, write
from harness.checks import both_linedisps
from harness.singles import HARSH, REGISTERS, chip, each_behaviour, each_single
from test_idle import wakes
from test_shared_bus import SLOW_HZ, update_beside_a_rival


@pytest.fixture
def lcd(rig, emu, part):
    emu.behave(**HARSH)
    return rig.make(part)


def check_pictures(lcd):
    """Text, then each output alone, then changes of every size."""
    assert chip(lcd).enabled and lcd.lit() == set()
    text = "".join(f"{n % 10}." for n in range(len(lcd.line)))
    lcd.show(text)
    lcd.assert_shows(text)

    rng = random.Random(lcd.part)
    ram = bytearray(lcd.ram())
    for outputs in [*([n] for n in range(lcd.outputs)),
                    *(rng.sample(range(lcd.outputs), n) for n in (2, 2, 3, 5, lcd.outputs))]:
        for output in outputs:
            ram[output] ^= rng.randrange(1, 1 << lcd.backplanes)
        lcd.write_ram(ram)
        lcd.sync()
        assert chip(lcd).lit == ram, outputs
    assert lcd.counter("errors") == 0


@each_single
@each_behaviour
def test_pictures(rig, emu, part, behaviour):
    emu.behave(**behaviour)
    check_pictures(rig.make(part))


@pytest.mark.parametrize("part, backplanes", [*zip(REGISTERS, (1, 2, 3, 3)), ("pca8561", 1)])
def test_fewer_backplanes(rig, emu, part, backplanes):
    emu.behave(**HARSH)
    lcd = rig.make(part, backplanes)
    assert chip(lcd).backplanes == backplanes
    check_pictures(lcd)


@pytest.mark.parametrize("part", ["bu9792", "pcf8553"])
@pytest.mark.parametrize("adapter", [
    dict(kind="smbus"), dict(kind="smbus", zero_length=False, max_write_len=8, max_read_len=8),
    dict(zero_length=False, mangling=False, max_messages=1), dict(max_write_len=8, max_read_len=8),
], ids=["smbus", "narrow smbus", "one message", "8 bytes"])
def test_adapters(rig, emu, part, adapter):
    emu.behave(**HARSH)
    emu.adapter(**adapter)
    lcd = rig.make(part)
    check_pictures(lcd)
    picture = lcd.lit()
    lcd["refresh_ms"] = 100
    sleep_ms(250)
    assert (lcd.lit(), lcd.counter("errors"), lcd.counter("repairs")) == (picture, 0, 0)


@pytest.mark.parametrize("part", ["bu9792", "pcf8553"])
def test_update_keeps_the_bus(rig, emu, part):
    emu.adapter(bus_hz=SLOW_HZ, max_write_len=8)
    lcd = rig.make(part)
    turns, _ = update_beside_a_rival(rig, lcd, "1" * len(lcd.line), "2" * len(lcd.line))
    assert len(emu.messages()) > 1 and len(turns) == 1


@both_linedisps
@each_single
def test_icons_and_update(rig, emu, part):
    emu.behave(**HARSH)
    last = glass.SINGLES[part].outputs - 1
    line = glass.default_line(8, 4)
    lcd = rig.make(part, lines={"digits": line}, icons={"bell": (last, 3), "heat": (last - 1, 0)},
                   properties={"label": "front"})
    assert lcd["label"] == "front"
    write("/sys/class/leds/front::bell/brightness", 1)
    lcd.sync()
    assert lcd.lit() == {(last, 3)}
    updates = lcd.counter("updates")
    lcd["update"] = "digits=12.5\tbell=0\theat=1"
    assert lcd.lit() == lcd.text("12.5") | {(last - 1, 0)}
    assert lcd.counter("updates") == updates + 1


@each_single
def test_banks(lcd):
    for bank, text in enumerate(["12", "34"]):
        lcd["input_bank"] = bank
        lcd.show(text)
    lcd.assert_shows("12")
    lcd["output_bank"] = 1
    lcd.assert_shows("34")

    # These chips have one bank, so the driver must time even a period of theirs.
    lcd["blink_period_ms"] = 1000
    lcd["blink_mode"] = "alternate"
    lcd["blink"] = 1
    assert lcd.watch(2000, 500) == [lcd.text("34"), lcd.text("12")] * 2


@each_single
def test_blinking(rig, lcd):
    lcd.show("12")
    assert (lcd["blink_hw_periods_ms"], lcd["blink_period_ms"]) == ("500 1000 2000", "2000")
    lcd["blink"] = 1
    for period in (500, 1000, 2000):
        lcd["blink_period_ms"] = period
        rig.clear()
        seen = lcd.watch(2 * period, period // 2)
        assert seen in ([lcd.text("12"), set()] * 2, [set(), lcd.text("12")] * 2), period
        assert rig.sent() == []

    lcd["blink_period_ms"] = 700
    lcd["blink"] = 1
    assert chip(lcd).blink == 0
    assert lcd.watch(1400, 350) == [lcd.text("12"), set()] * 2
    lcd["blink_period_ms"] = 500
    lcd["blink"] = 0
    assert lcd.watch(1000, 250) == [lcd.text("12")] * 4


@each_single
def test_enable_and_lamp_test(lcd):
    lcd["enable"] = 0
    lcd.show("12")
    assert not chip(lcd).enabled
    lcd["enable"] = 1
    lcd.assert_shows("12")
    lcd["blink"] = 1
    lcd["lamp_test"] = 1
    assert lcd.watch(2000, 1000) == [set(glass.all_elements(lcd.outputs, 4))] * 2
    lcd["blink"] = 0
    lcd["lamp_test"] = 0
    lcd.assert_shows("12")
    lcd.unbind()
    assert not chip(lcd).enabled


@each_single
def test_timeouts(lcd):
    for name in ("timeout_ms", "digits/timeout_ms"):
        lcd[name] = 1000
        lcd.show("12")
        assert lcd.watch(2000, 1000) == [lcd.text("12"), glass.dashes(lcd.line)]
        lcd[name] = 0


@each_single
def test_no_wake_ups_while_idle(rig, lcd):
    lcd.show("12.5")
    lcd["blink"] = 1
    rig.clear()
    assert (wakes(10000), rig.sent()) == (0, [])
    lcd["refresh_ms"] = 500
    assert wakes(1000) > 0


def test_one_digit_costs_three_bytes_on_the_bu9796(rig, emu):
    """The address, ADSET and two outputs."""
    lcd = rig.make("bu9796")
    for count in range(1, len(lcd.line) + 1):
        rig.clear()
        lcd.show("8" * count)
        assert emu.counters().bytes == 3, count
