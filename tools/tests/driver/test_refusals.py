# SPDX-License-Identifier: GPL-2.0
"""Impossible descriptions: one message that names node and value, and no bus traffic."""

import errno
import itertools
import os

import pytest

import devicetree
import glass
from harness import DEVICES, Board, write
from harness.checks import both_linedisps, raises_errno

NODE = "/lcd-emulator/i2c-bus/lcd@38"
SEVEN = [(0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1), (1, 2)]
OTHER = [(output + 2, row) for output, row in SEVEN]
ABSENT = [(0xffff, 0)] * 7


def digits(*nodes):
    return {"#address-cells": 1, "#size-cells": 0,
            **{f"digit@{i:x}": {"reg": i, "segments": SEVEN, **node}
               for i, node in enumerate(nodes)}}


def leds(*nodes):
    return {"#address-cells": 2, "#size-cells": 0,
            **{f"led@{i},0": node for i, node in enumerate(nodes)}}


CHIPS = [
    ("pca85162", {"nxp,backplanes": 0}, "nxp,backplanes is 0"),
    ("pca85162", {"nxp,backplanes": 5}, "nxp,backplanes is 5"),
    ("pca85162", {"nxp,backplanes": [1, 2]}, "nxp,backplanes has 2 cells"),
    ("pca85162", {"nxp,backplanes": True}, "nxp,backplanes is not a list"),
    ("pca85162", {"nxp,backplanes": "4"}, "nxp,backplanes is not a list"),
    ("pca85162", {"nxp,subaddresses": [0, 3, 0]}, "subaddress 0 is named twice"),
    ("pca85162", {"nxp,subaddresses": [16]}, "subaddress 16"),
    ("pca85162", {"nxp,subaddresses": [0xffffffff]}, "subaddress 4294967295"),
    ("pca85162", {"nxp,subaddresses": [0, 8]}, "subaddress 8 needs a second address"),
    ("pca85162", {"nxp,subaddresses": list(range(17))}, "nxp,subaddresses has 17 cells"),
    ("pca85262", {"nxp,subaddresses": [4]}, "subaddress 4: this part has 0 to 3"),
    ("pca85232", {"reg": [0x38, 0x39], "nxp,subaddresses": [0, 12]}, "subaddress 12"),
    ("pca85162", {"reg": [0x38, 0x39]}, "no chip at 0x39"),
    ("pca85162", {"reg": [0x38, 0x39], "nxp,subaddresses": [8]}, "no chip at 0x38"),
    ("pca85162", {"reg": [0x38, 0x38]}, "second address 0x38"),
    ("pca85162", {"reg": [0x38, 0x3a]}, "second address 0x3a"),
    ("pca85162", {"reg": [0x38, 0x39, 0x3a]}, "reg has 3 cells"),
    ("pcf8566", {}, "address 0x38 is not 0x3e or 0x3f"),
    ("pca85232", {"nxp,frame-frequency-hz": 150}, "nxp,frame-frequency-hz is 150"),
    ("pca85276", {"nxp,frame-frequency-hz": 146}, "nxp,frame-frequency-hz 146"),
    ("pca85176", {"nxp,frame-frequency-hz": 82}, "is 82, not 77 or 110"),
    ("pcf85176", {"nxp,frame-frequency-hz": 110}, "nxp,frame-frequency-hz 110"),
    ("pcf85132", {"nxp,frame-frequency-hz": 146}, "no choice is known for the pcf85132"),
    ("pca85276", {"nxp,parts": ["pca85276", "pca85262"]}, "nxp,parts has 2 names"),
    ("pca85276", {"nxp,parts": "pcf8577c"}, '"pcf8577c" is not a known part'),
    ("pca85276", {"nxp,parts": True}, "nxp,parts is not a list of strings"),
    ("pcf85134", {"nxp,no-ack": True}, "nxp,no-ack"),
    ("pca85162", {"label": True}, "label is not a string"),
    *(("pca85162", {"label": label}, "label is not 1 to 32 letters")
      for label in ("", "x" * 33, "a b", "a:b", "../a", "a.b", "é", "a\n")),
    ("pca85162", {"retain-state-shutdown": True, "clocks": 1}, "cannot go with clocks"),
]

# The parts, of which the first is in compatible; their subaddresses; further properties; the cause
TWO_ADDRESSES = {"reg": [0x38, 0x39]}
MIXES = [
    ("pca85232 pca85233", [0, 2], {}, "address of its own"),  # AN11494 figure 9
    *((f"{one} {other}", [0, 1], {}, "address of its own") for one, other in
      itertools.permutations(["pca85162", "pca85276", "pcf85134", "pcf8533", "pca85232"], 2)
      if glass.PARTS[one].columns != glass.PARTS[other].columns),
    ("pcf8576c pcf8566", [0, 1], {}, "address of its own"),
    ("pca85276 pca85262", [4, 0], {}, "has 0 to 3"),
    ("pca85276 pcf8576d", [0, 1], {}, "takes 960 to 2640 Hz"),
    ("pca85233 pca85232", [0, 8], {**TWO_ADDRESSES, "nxp,frame-frequency-hz": 220},
     "takes 700 to 5000 Hz"),
    ("pca85232 pca85233", [0, 8], {**TWO_ADDRESSES, "nxp,frame-frequency-hz": 117}, "prescaler"),
    ("pca85162 pca85232", [8, 0], TWO_ADDRESSES, "clock master"),
]

GLASS = [
    ({"digits": digits({"segments": SEVEN[:6] + [(32, 0)]})}, "digits/digit@0", "segments <32 0>"),
    ({"digits": digits({}), "nxp,backplanes": 3}, "digits/digit@0", "segments <0 3>"),
    ({"digits": digits({"segments": SEVEN[:6] + [(0xffff, 1)]})}, "digits/digit@0", "<65535 1>"),
    ({"digits": digits({"segments": SEVEN[:6] + [(0x4000, 0)]})}, "digits/digit@0", "<16384 0>"),
    ({"digits": digits({"dot": (0xffff, 0)})}, "digits/digit@0", "dot <65535 0>"),
    ({"digits": digits({"dot": (9, 0, 0)})}, "digits/digit@0", "dot has 3 cells"),
    ({"digits": digits({"segments": SEVEN[:6]})}, "digits/digit@0", "segments has 12 cells"),
    ({"digits": digits({"segments": SEVEN + [(9, 0)]})}, "digits/digit@0", "has 16 cells"),
    ({"digits": digits({"segments": SEVEN * 3})}, "digits/digit@0", "segments has 42 cells"),
    ({"digits": {"digit@0": {"reg": 0}}}, "digits/digit@0", "segments is missing"),
    ({"digits": {"digit": {"segments": SEVEN}}}, "digits/digit", "reg is missing"),
    ({"digits": digits({}, {"segments": OTHER * 2})}, "digits/digit@", "-segment digits"),
    ({"digits": digits({}, {"reg": 2, "segments": OTHER})}, "digits/digit@1", "reg 2 leaves a gap"),
    ({"digits": digits({}, {"reg": 0, "segments": OTHER})}, "digits/digit@", "reg 0 is used"),
    ({"digits": digits()}, "digits", "0 digits"),
    ({"digits": digits(*[{"segments": ABSENT}] * 1025)}, "digits", "1025 digits"),
    ({f"digits-{n}": digits({"segments": ABSENT}) for n in range(17)}, "digits-", "16 lines"),
    ({"digit": digits({})}, "digit", "is not digits"),
    ({"leds": leds({"reg": (32, 0)})}, "leds/led@0,0", "reg <32 0>"),
    ({"leds": leds({"reg": 1})}, "leds/led@0,0", "reg has 1 cells"),
    ({"leds": leds({})}, "leds/led@0,0", "reg is missing"),
    ({"leds": leds({"reg": (0, 0), "bar-segments": (1, 0, 2)})}, "leds/led@0,0", "has 3 cells"),
    ({"leds": leds({"reg": (0, 0), "bar-segments": (1, 4)})}, "leds/led@0,0", "segments <1 4>"),
    ({"leds": leds({"reg": (0, 0), "bar-segments": SEVEN * 19})}, "leds/led@0,0", "266 cells"),
    ({"leds": leds({"reg": (0, 0), "label": "x" * 57})}, "leds/led@0,0", "x" * 57),
]

# The element, and the property and node of each of its owners
TWO_OWNERS = [
    ({"digits": digits({}, {"segments": OTHER[:6] + [(1, 2)]})},
     "<1 2>", "segments", "digits/digit@0", "segments", "digits/digit@1"),
    ({"digits": digits({"colon": (0, 1)})},
     "<0 1>", "segments", "digits/digit@0", "colon", "digits/digit@0"),
    ({"digits": digits({"dot": (9, 1), "comma": (9, 1)})},
     "<9 1>", "dot", "digits/digit@0", "comma", "digits/digit@0"),
    ({"digits-a": digits({"dot": (9, 1)}), "digits-b": digits({"segments": OTHER, "dot": (9, 1)})},
     "<9 1>", "dot", "digits-a/digit@0", "dot", "digits-b/digit@0"),
    ({"digits": digits({}), "leds": leds({"reg": (1, 1)})},
     "<1 1>", "segments", "digits/digit@0", "reg", "leds/led@0,0"),
    ({"leds": leds({"reg": (4, 0), "bar-segments": [(5, 0), (4, 0)]})},
     "<4 0>", "reg", "leds/led@0,0", "bar-segments", "leds/led@0,0"),
]


def assert_refused(rig, part, properties, *words):
    board = Board(part, address=0x38, properties=properties)
    with rig.declared(board) as lcd:
        assert not lcd.bound
        log = rig.driver_log()
        assert len(log) == 1, log
        for word in words:
            assert word in log[0]
        assert rig.sent() == []
        assert [name for name in os.listdir(lcd.path)
                if name.startswith(("linedisp", "digits", "leds", "ram"))] == []


@pytest.mark.parametrize("part, properties, words", CHIPS, ids=[row[2] for row in CHIPS])
def test_chips(rig, part, properties, words):
    assert_refused(rig, part, properties, f"{NODE}: ", words)


@pytest.mark.parametrize("parts, straps, properties, cause", MIXES,
                         ids=[f"{row[0]}: {row[3]}" for row in MIXES])
def test_mix_is_refused_with_both_names(rig, parts, straps, properties, cause):
    parts = parts.split()
    assert_refused(rig, parts[0], {"nxp,parts": parts, "nxp,subaddresses": straps, **properties},
                   f"{NODE}: ", cause, *parts)


def test_narrowest_clock_range_holds_for_a_mix(rig, emu):
    emu.wire(clock_hz=2641)
    assert_refused(rig, "pca85162", {"nxp,parts": ["pca85162", "pcf8576d"],
                                     "nxp,subaddresses": [0, 1],
                                     "clocks": devicetree.phandle("/lcd-emulator")},
                   "pca85162", "pcf8576d", "960 to 2640 Hz")


@pytest.mark.parametrize("properties, node, words", GLASS, ids=[row[2] for row in GLASS])
def test_glass(rig, properties, node, words):
    assert_refused(rig, "pca85162", properties, f"{NODE}/{node}", words)


@pytest.mark.parametrize("row", TWO_OWNERS, ids=lambda row: f"{row[2]} and {row[4]}")
def test_both_owners_are_named(rig, row):
    properties, element, first, first_node, second, second_node = row
    assert_refused(rig, "pca85162", properties, element, first, f"{NODE}/{first_node}",
                   second, f"{NODE}/{second_node}")


@pytest.mark.parametrize("part, hz", [("pca85162", 959), ("pca85162", 4801), ("pca85262", 6721),
                                      ("pca85276", 959), ("pca85232", 699), ("pca85232", 5001),
                                      ("pcf8576d", 959), ("pcf8576d", 2641)])
def test_clock_out_of_range(rig, emu, part, hz):
    emu.wire(clock_hz=hz)
    assert_refused(rig, part, {"clocks": devicetree.phandle("/lcd-emulator")},
                   f"{NODE}: clocks: {hz} Hz")


@pytest.mark.parametrize("part", ["pcf8576", "pcf85176", "pcf8562", "pcf85134"])
def test_clock_of_a_part_without_a_known_range(rig, part):
    assert_refused(rig, part, {"clocks": devicetree.phandle("/lcd-emulator")},
                   f"{NODE}: clocks: no clock range")


@pytest.mark.parametrize("properties, code", [
    ({"nxp,backplanes": True}, errno.ENODATA), ({"nxp,parts": b"pca85162"}, errno.EILSEQ),
    ({"digits": digits({"dot": True})}, errno.ENODATA), ({"nxp,backplanes": 5}, errno.EINVAL),
    ({"digits": {**digits({}), "linux,default-align": b"left"}}, errno.EILSEQ)])
def test_bind_returns_the_error_of_the_property(rig, properties, code):
    with rig.declared(Board(properties=properties)) as lcd, raises_errno(code):
        lcd.bind()


def test_second_address_in_use(rig):
    write(f"{DEVICES}/i2c-1/new_device", "sensor 0x39")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", 0x39)
    assert_refused(rig, "pca85162", {"reg": [0x38, 0x39], "nxp,subaddresses": [0, 8]},
                   f"{NODE}: cannot claim the second address 0x39")


def test_adapters(rig, emu):
    emu.adapter("smbus-byte")
    assert_refused(rig, "pca85162", {}, "neither I2C nor SMBus byte and I2C block writes")
    emu.adapter(max_write_len=7)
    assert_refused(rig, "pca85162", {}, "only 7 bytes")
    for kind in ("i2c", "smbus"):
        emu.adapter(kind, mangling=False)
        assert_refused(rig, "pca85232", {"nxp,no-ack": True}, "nxp,no-ack: the adapter cannot")


@both_linedisps
def test_the_limit_of_digits_is_usable(rig):
    line = [{}] * 1023 + glass.default_line(2, 4)
    lcd = rig.make(lines={"digits": line})
    lcd["digits/align"] = "right"
    lcd.show("8.")
    lcd.assert_shows(" " * 1023 + "8.")
