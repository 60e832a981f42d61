# SPDX-License-Identifier: GPL-2.0
"""ROHM's BU9796 and BU9792: their properties, their bytes, and all ways that they may behave."""

import pytest

import devicetree
import glass
from harness import Board
from harness.checks import (assert_chip_times_blinking, assert_refused, assert_settings,
                            assert_takes_any_picture)
from harness.singles import HARSH, ROHM, each_behaviour

each_part = pytest.mark.parametrize("part", ROHM)

DEFAULTS = dict(frame_hz=80, bias=3, backplanes=4, frame_inversion=False, drive_percent=100)
PROPERTIES = [
    ("bu9792", {}, {}),
    *(("bu9796", {"rohm,frame-frequency-hz": hz}, dict(frame_hz=hz)) for hz in (80, 71, 64, 53)),
    *(("bu9792", {"rohm,drive-current-percent": percent}, dict(drive_percent=percent))
      for percent in (50, 67, 100, 180)),
    ("bu9796", {"rohm,half-bias": True}, dict(bias=2)),
    ("bu9792", {"rohm,frame-inversion": True}, dict(frame_inversion=True)),
    # The Raspberry Pi's overlay gives every part some properties of the other vendor.
    ("bu9796", {"nxp,backplanes": 4, "nxp,half-bias": True, "nxp,frame-frequency-hz": 64}, {}),
]
REFUSALS = [
    ("bu9796", 0x3e, {"rohm,frame-frequency-hz": 50}, "rohm,frame-frequency-hz"),
    ("bu9796", 0x3e, {"rohm,frame-frequency-hz": True}, "rohm,frame-frequency-hz"),
    ("bu9792", 0x3e, {"rohm,drive-current-percent": 66}, "rohm,drive-current-percent"),
    ("bu9796", 0x3e, {"leds": glass.leds_node({"bell": (20, 0)})}, "led@14,0"),
    ("bu9792", 0x3e, {"leds": glass.leds_node({"bell": (36, 0)})}, "led@24,0"),
    ("bu9796", 0x38, {}, "0x38"),
]


@each_part
@each_behaviour
def test_pictures(rig, emu, part, behaviour):
    emu.behave(**behaviour)
    assert_takes_any_picture(rig.make(part))


@each_part
def test_blinking(rig, emu, part):
    emu.behave(**HARSH)
    assert_chip_times_blinking(rig, rig.make(part), 500, 1000, 2000)


@pytest.mark.parametrize("part, properties, settings", PROPERTIES,
                         ids=[f"{part} {settings}" for part, _, settings in PROPERTIES])
def test_property_sets_its_own_bits_and_no_others(rig, emu, part, properties, settings):
    emu.behave(**HARSH)
    assert_settings(rig, Board(part, properties=properties), **DEFAULTS | settings)


@pytest.mark.parametrize("part, address, properties, words", REFUSALS,
                         ids=[f"{row[0]} {row[3]}" for row in REFUSALS])
def test_refusal(rig, part, address, properties, words):
    assert_refused(rig, Board(part, address=address, properties=properties), words)


def test_clock_is_refused(rig):
    clocks = {"clocks": devicetree.phandle("/lcd-emulator")}
    assert_refused(rig, Board("bu9796", properties=clocks), "clocks")


def test_start_is_that_of_a_real_bu9792(rig):
    """Qingping's CGDK2 sends these too, but resets once, and has an idle ICSET before its data."""
    rig.make("bu9792", properties={"rohm,frame-frequency-hz": 53, "rohm,frame-inversion": True})
    assert rig.sent() == ["EA", "EA BE F0 FC", "00" + " 00" * 18, "C8"]


def test_one_digit_costs_three_bytes(rig, emu):
    """The address, ADSET and two outputs."""
    lcd = rig.make("bu9796")
    for count in range(1, len(lcd.line) + 1):
        rig.clear()
        lcd.show("8" * count)
        assert emu.counters().bytes == 3, count
