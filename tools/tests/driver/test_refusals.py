# SPDX-License-Identifier: GPL-2.0
"""Impossible descriptions: one message that names node and value, and no bus traffic."""

import errno

import pytest

import glass
from harness import Board
from harness.checks import assert_refused, both_linedisps, each_family, raises_errno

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
    ({"digits": digits({"dot": (9, 1), "apostrophe": (9, 1)})},
     "<9 1>", "dot", "digits/digit@0", "apostrophe", "digits/digit@0"),
    ({"digits-a": digits({"dot": (9, 1)}), "digits-b": digits({"segments": OTHER, "dot": (9, 1)})},
     "<9 1>", "dot", "digits-a/digit@0", "dot", "digits-b/digit@0"),
    ({"digits": digits({}), "leds": leds({"reg": (1, 1)})},
     "<1 1>", "segments", "digits/digit@0", "reg", "leds/led@0,0"),
    ({"leds": leds({"reg": (4, 0), "bar-segments": [(5, 0), (4, 0)]})},
     "<4 0>", "reg", "leds/led@0,0", "bar-segments", "leds/led@0,0"),
]


@each_family()
def test_every_family_refuses_a_bad_label_and_an_element_that_it_lacks(rig, board):
    assert_refused(rig, board.but(properties={"label": "a b"}), "label is not 1 to 32 letters")
    assert_refused(rig, board.but(icons={"bell": (board.outputs, 0)}), f"reg <{board.outputs} 0>")


@pytest.mark.parametrize("label", [True, "", "x" * 33, "a:b", "../a", "a.b", "é", "a\n"])
def test_label(rig, label):
    assert_refused(rig, Board(properties={"label": label}), f"{NODE}: ",
                   "label is not a string" if label is True else "label is not 1 to 32 letters")


@pytest.mark.parametrize("properties, node, words", GLASS, ids=[row[2] for row in GLASS])
def test_glass(rig, properties, node, words):
    assert_refused(rig, Board(properties=properties), f"{NODE}/{node}", words)


@pytest.mark.parametrize("row", TWO_OWNERS, ids=lambda row: f"{row[2]} and {row[4]}")
def test_both_owners_are_named(rig, row):
    properties, element, first, first_node, second, second_node = row
    assert_refused(rig, Board(properties=properties), element, first, f"{NODE}/{first_node}",
                   second, f"{NODE}/{second_node}")


@pytest.mark.parametrize("properties, code", [
    ({"nxp,backplanes": True}, errno.ENODATA), ({"nxp,parts": b"pca85162"}, errno.EILSEQ),
    ({"digits": digits({"dot": True})}, errno.ENODATA), ({"nxp,backplanes": 5}, errno.EINVAL),
    ({"digits": {**digits({}), "linux,default-align": b"left"}}, errno.EILSEQ)])
def test_bind_returns_the_error_of_the_property(rig, properties, code):
    with rig.declared(Board(properties=properties)) as lcd, raises_errno(code):
        lcd.bind()


@both_linedisps
def test_the_limit_of_digits_is_usable(rig):
    line = [{}] * 1023 + glass.default_line(2, 4)
    lcd = rig.make(lines={"digits": line})
    lcd["digits/align"] = "right"
    lcd.show("8.")
    lcd.assert_shows(" " * 1023 + "8.")
