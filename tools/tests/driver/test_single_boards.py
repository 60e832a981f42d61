# SPDX-License-Identifier: GPL-2.0
"""Describing boards with ROHM's parts and those with registers: properties, and real modules."""

import json

import pytest

import devicetree
import glass
from harness import DEVICES, Board, Display, insmod, rmmod, sleep_ms, write
from harness.checks import each_shared
from harness.singles import AFTER_BROWNOUT, HARSH, chip, each_single

DEFAULTS = {
    "rohm": dict(frame_hz=80, bias=3, backplanes=4, frame_inversion=False, drive_percent=100),
    "nxp": dict(frame_hz=64, bias=3, backplanes=4, frame_inversion=False, boost=False,
                clock_out=False),
}
PROPERTIES = [
    *((part, {}, {}) for part in glass.SINGLES if part not in ("bu9796", "pcf8553")),
    *(("bu9796", {"rohm,frame-frequency-hz": hz}, dict(frame_hz=hz)) for hz in (80, 71, 64, 53)),
    *(("bu9792", {"rohm,drive-current-percent": percent}, dict(drive_percent=percent))
      for percent in (50, 67, 100, 180)),
    ("bu9796", {"rohm,half-bias": True}, dict(bias=2)),
    ("bu9792", {"rohm,frame-inversion": True}, dict(frame_inversion=True)),
    *((part, {"nxp,frame-frequency-hz": hz}, dict(frame_hz=hz)) for part, hz in [
        ("pcf8553", 32), ("pcf8553", 64), ("pcf8553", 96), ("pcf8551", 128), ("pca8553", 160),
        ("pca8553", 192), ("pca8561", 224), ("pca8561", 256)]),
    ("pcf8553", {"nxp,half-bias": True}, dict(bias=2)),
    ("pcf8551", {"nxp,boost": True}, dict(boost=True)),
    ("pca8561", {"nxp,frame-inversion": True}, dict(frame_inversion=True)),
    # The Raspberry Pi's overlay gives every part some properties of the other vendor.
    ("bu9796", {"nxp,backplanes": 4, "nxp,half-bias": True, "nxp,frame-frequency-hz": 64}, {}),
    ("pcf8553", {"rohm,half-bias": True, "rohm,frame-frequency-hz": 53}, {}),
]
REFUSALS = [
    ("bu9796", 0x3e, {"rohm,frame-frequency-hz": 50}, "rohm,frame-frequency-hz"),
    ("bu9796", 0x3e, {"rohm,frame-frequency-hz": True}, "rohm,frame-frequency-hz"),
    ("bu9792", 0x3e, {"rohm,drive-current-percent": 66}, "rohm,drive-current-percent"),
    ("bu9796", 0x3e, {"leds": glass.leds_node({"bell": (20, 0)})}, "led@14,0"),
    ("bu9792", 0x3e, {"leds": glass.leds_node({"bell": (36, 0)})}, "led@24,0"),
    ("bu9796", 0x3e, {"clocks": None}, "clocks"),
    ("bu9796", 0x38, {}, "0x38"),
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
    ("pcf8553", 0x38, {"clocks": None}, "clocks"),
    ("pcf8553", 0x3c, {}, "0x3c"),
    ("pca8561", 0x39, {}, "0x39"),
]


@pytest.mark.parametrize("part, properties, settings", PROPERTIES,
                         ids=[f"{part} {settings}" for part, _, settings in PROPERTIES])
def test_property(rig, emu, part, properties, settings):
    """It sets its own bits and no others, and does so again after a brown-out."""
    emu.behave(**HARSH)
    lcd = rig.make(part, properties=properties)
    expected = {**DEFAULTS[glass.SINGLES[part].vendor], **settings}
    assert {name: getattr(chip(lcd), name) for name in expected} == expected
    rig.clear()

    rig.allowed = AFTER_BROWNOUT
    emu.brownout()
    lcd["refresh_ms"] = 100
    sleep_ms(190)
    assert {name: getattr(chip(lcd), name) for name in expected} == expected


@pytest.mark.parametrize("part, address, properties, words", REFUSALS,
                         ids=[f"{row[0]} {row[3]}" for row in REFUSALS])
def test_refusal(rig, part, address, properties, words):
    if "clocks" in properties:
        properties = {"clocks": devicetree.phandle("/lcd-emulator")}
    with rig.declared(Board(part, address=address, properties=properties)) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and words in message
        assert rig.sent() == []


@pytest.mark.parametrize("part", ["bu9796", "pcf8553"])
def test_adapter_without_blocks_is_refused(rig, emu, part):
    emu.adapter("smbus-byte")
    with rig.declared(Board(part)) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and "SMBus" in message


@pytest.mark.parametrize("part", ["bu9796", "pcf8553"])
def test_missing_chip(rig, part):
    board = Board(part)
    with rig.declared(board) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and "-ENXIO" in message


def test_start_is_that_of_a_real_bu9792(rig):
    """Qingping's CGDK2 sends these too, but resets once, and has an idle ICSET before its data."""
    rig.make("bu9792", properties={"rohm,frame-frequency-hz": 53, "rohm,frame-inversion": True})
    assert rig.sent() == ["EA", "EA BE F0 FC", "00" + " 00" * 18, "C8"]


def test_four_chips_on_one_bus(rig, emu):
    emu.behave(**HARSH)
    displays = [rig.make("pcf8553", address=address) for address in range(0x38, 0x3c)]
    for number, lcd in enumerate(displays):
        lcd.show(number)
    assert [lcd.lit() for lcd in displays] == [displays[0].text(text) for text in "0123"]


@each_single
def test_new_device(rig, emu, part):
    board = Board(part)
    rig.enter_context(rig.chips(board))
    write(f"{DEVICES}/i2c-1/new_device", f"{part} {board.address}")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", board.address)
    lcd = Display(emu, board.places, board.lines, board.address)
    assert lcd["digits/num_chars"] == str(board.outputs // 2)
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@each_single
def test_software_nodes(rig, emu, part):
    board = Board(part)
    rig.enter_context(rig.chips(board))
    insmod("software-node", f"part={part}", f"address={board.address}")
    rig.callback(rmmod, "software-node")
    line = glass.make_line(iter(glass.all_elements(7, 4)[20:]), 1, marks=())
    lcd = Display(emu, board.places, {"digits": line}, board.address)
    lcd.show("2")
    lcd.assert_shows("2")
    assert chip(lcd).bias == 2


def ram_after(emu, part, address, wire):
    """What a module's own software leaves in a chip whose RAM was clear."""
    emu.add(part, address)
    if glass.SINGLES[part].vendor == "rohm":
        emu.feed(address, "00" + "00" * (glass.SINGLES[part].outputs // 2))
    emu.feed(address, *wire.split("|"))
    ram = emu.chip(address).ram
    emu.remove(address)
    return ram


@each_shared("path", "modules/*.json")
def test_real_module(rig, emu, path):
    real = json.loads(path.read_text())
    part, = (name for name in glass.SINGLES if real["chip"].lower().startswith(name))
    lines = {f"digits-{line['name']}": [{k: tuple(v) for k, v in digit.items()}
                                        for digit in line["digits"]]
             for line in real["lines"]}
    icons = {name: tuple(element) for name, element in real["icons"].items()}
    rams = [ram_after(emu, part, real["address"], known["wire"]) for known in real["known"]]

    emu.behave(**HARSH)
    lcd = rig.make(part, lines=lines, icons=icons)
    for name, line in lines.items():
        for numeral in "2470":
            text = "".join(numeral if len(digit) >= 7 else "1" for digit in line)
            lcd.show(text, name)
            assert lcd.lit() == glass.picture(line, text), (name, text)
        lcd.show("", name)

    for known, ram in zip(real["known"], rams):
        values = {**dict.fromkeys(lines, ""), f"digits-{known['line']}": known["text"],
                  **{name: int(name in known.get("icons", ())) for name in icons}}
        lcd["update"] = "\t".join(f"{name}={value}" for name, value in values.items())
        assert chip(lcd).ram == ram, known["text"]
