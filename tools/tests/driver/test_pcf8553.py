# SPDX-License-Identifier: GPL-2.0
"""NXP's parts with registers: their properties, and all ways that they may behave."""

import pytest

import devicetree
import glass
from harness import Board
from harness.checks import (assert_chip_times_blinking, assert_refused, assert_settings,
                            assert_takes_any_picture)
from harness.singles import HARSH, REGISTERS, each_behaviour

each_part = pytest.mark.parametrize("part", REGISTERS)

DEFAULTS = dict(frame_hz=64, bias=3, backplanes=4, frame_inversion=False, boost=False,
                clock_out=False)
PROPERTIES = [
    *((part, {}, {}) for part in REGISTERS if part != "pcf8553"),
    *((part, {"nxp,frame-frequency-hz": hz}, dict(frame_hz=hz)) for part, hz in [
        ("pcf8553", 32), ("pcf8553", 64), ("pcf8553", 96), ("pcf8551", 128), ("pca8553", 160),
        ("pca8553", 192), ("pca8561", 224), ("pca8561", 256)]),
    ("pcf8553", {"nxp,half-bias": True}, dict(bias=2)),
    ("pcf8551", {"nxp,boost": True}, dict(boost=True)),
    ("pca8561", {"nxp,frame-inversion": True}, dict(frame_inversion=True)),
    # The Raspberry Pi's overlay gives every part some properties of the other vendor.
    ("pcf8553", {"rohm,half-bias": True, "rohm,frame-frequency-hz": 53}, {}),
]
REFUSALS = [
    ("pcf8553", 0x38, {"nxp,backplanes": 0}, "nxp,backplanes"),
    ("pcf8553", 0x38, {"nxp,backplanes": 5}, "nxp,backplanes"),
    ("pcf8553", 0x38, {"nxp,frame-frequency-hz": 160}, "nxp,frame-frequency-hz"),
    ("pcf8551", 0x38, {"nxp,frame-frequency-hz": 256}, "nxp,frame-frequency-hz"),
    ("pca8553", 0x38, {"nxp,frame-frequency-hz": 0}, "nxp,frame-frequency-hz"),
    ("pca8553", 0x38, {"nxp,frame-frequency-hz": 80}, "nxp,frame-frequency-hz"),
    ("pca8561", 0x38, {"nxp,frame-frequency-hz": 288}, "nxp,frame-frequency-hz"),
    ("pcf8551", 0x38, {"leds": glass.leds_node({"bell": (36, 0)})}, "led@24,0"),
    ("pca8561", 0x38, {"leds": glass.leds_node({"bell": (18, 0)})}, "led@12,0"),
    ("pcf8553", 0x38, {"nxp,backplanes": 2, "leds": glass.leds_node({"bell": (0, 2)})}, "led@0,2"),
    ("pcf8553", 0x3c, {}, "0x3c"),
    ("pca8561", 0x3c, {}, "0x3c"),
    ("pcf8551", 0x39, {}, "0x39"),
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
    assert_refused(rig, Board("pcf8553", properties=clocks), "clocks")


@pytest.mark.parametrize("part, backplanes", [*zip(REGISTERS, (1, 2, 3, 3)), ("pca8561", 1)])
def test_fewer_backplanes(rig, emu, part, backplanes):
    emu.behave(**HARSH)
    lcd = rig.make(part, backplanes)
    assert lcd.chip().backplanes == backplanes
    assert_takes_any_picture(lcd)


def test_four_chips_on_one_bus(rig, emu):
    emu.behave(**HARSH)
    displays = [rig.make("pcf8553", address=address) for address in range(0x38, 0x3c)]
    for number, lcd in enumerate(displays):
        lcd.show(number)
    assert [lcd.lit() for lcd in displays] == [displays[0].text(text) for text in "0123"]
