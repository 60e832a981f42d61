# SPDX-License-Identifier: GPL-2.0
"""Chips, cascades, clocks and adapters that the PCA85162's family cannot work with."""

import itertools

import pytest

import devicetree
import glass
from harness import DEVICES, Board, checks, write

NODE = "/lcd-emulator/i2c-bus/lcd@38"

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


def assert_refused(rig, part, properties, *words):
    checks.assert_refused(rig, Board(part, address=0x38, properties=properties), *words)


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
