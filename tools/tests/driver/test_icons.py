# SPDX-License-Identifier: GPL-2.0
"""Icons and bar graphs."""

import os
import re

import pytest

import glass
from harness import BANKED
from harness.checks import both_linedisps, combinations, each_family

BAR = [(20, 0), (31, 0), (21, 0), (22, 0)]


def bar(**properties):
    return {"reg": BAR[0], "function": "level", "bar-segments": BAR[1:], **properties}


def test_names_start_with_the_device(rig):
    lcd = rig.make(icons={
        "alarm": (0, 0),
        "labelled": {"reg": (1, 0), "label": "low-fuel"},
        "coloured": {"reg": (2, 0), "function": "status", "color": 1},
        "numbered": {"reg": (3, 0), "function": "status", "function-enumerator": 2},
        "nameless": {"reg": (31, 3)}})
    assert set(os.listdir("/sys/class/leds")) == {
        "1-0038::alarm", "1-0038:low-fuel", "1-0038:red:status", "1-0038::status-2",
        "1-0038::led-31-3"}
    assert not os.path.exists(f"{lcd.path}/digits")


@both_linedisps
@each_family(*combinations(["pca85162"]))
def test_text_icon_and_ram_in_one_byte(rig, board):
    line = glass.default_line(32, board.backplanes)[:2]
    icon = line[0].pop("dot")
    lcd = rig.make(board, lines={"digits": line}, icons={"alarm": icon})
    lcd.icon("alarm", 1)
    lcd.show("8")
    assert lcd.lit() == lcd.text("8") | {icon}
    lcd.show("")
    assert lcd.lit() == {icon}
    lcd["digits/message"] = "8"
    lcd.icon("alarm", 0)
    lcd.sync()
    lcd.assert_shows("8")
    lcd.write_ram(glass.ram_bytes(32, [icon, (30, 0)]))
    lcd.show("1")
    assert lcd.lit() == lcd.text("1") | {icon, (30, 0)}
    assert lcd[lcd.icon_file("alarm")] == "0"


@pytest.mark.parametrize("properties, most", [({}, "4"), ({"max-brightness": 255}, "255")])
def test_bar_graph(rig, properties, most):
    lcd = rig.make(icons={"level": bar(**properties)})
    assert lcd["leds/1-0038::level/max_brightness"] == most
    for level in (1, 4, 2, 200, 0):
        lcd.icon("level", level)
        lcd.sync()
        assert lcd.lit() == set(BAR[:level])


def test_default_state_is_in_the_first_picture(rig, emu):
    emu.history()
    lcd = rig.make(backplanes=1, icons={
        "level": bar(**{"default-state": "on"}),
        "off": {"reg": (0, 0), "function": "off", "default-state": "off"},
        "keep": {"reg": (1, 0), "function": "keep", "default-state": "keep"},
        "on": {"reg": (2, 0), "function": "on", "linux,default-trigger": "default-on"}})
    assert [p for p in emu.pictures() if p] == [{*BAR, (2, 0)}]
    assert lcd["leds/1-0038::level/brightness"] == "4"
    assert re.search('led@1,0: default-state "keep" cannot', "".join(rig.driver_log()))
    lcd["output_bank"] = 1
    assert lcd.lit() == {*BAR, (2, 0)}


@each_family(BANKED, icons={"alarm": (5, 0)})
def test_icon_follows_the_input_bank(lcd):
    lcd["input_bank"] = 1
    lcd.icon("alarm", 1)
    lcd.sync()
    assert lcd.lit() == set()
    lcd["output_bank"] = 1
    assert lcd.lit() == {(5, 0)}


@each_family(BANKED, icons={"alarm": (5, 0)})
def test_trigger_draws_in_both_banks_and_clears_both(lcd):
    lcd["input_bank"] = 1
    lcd.icon("alarm", "timer", "trigger")
    seen = lcd.watch(2000, 250)
    assert set() in seen
    assert {(5, 0)} in seen
    lcd.icon("alarm", "default-on", "trigger")
    lcd.sync()
    assert lcd.lit() == {(5, 0)}
    lcd.icon("alarm", "none", "trigger")
    lcd.icon("alarm", 1)
    lcd.sync()
    assert lcd.lit() == set()


def test_unbind_blanks_whatever_the_node_asks(rig):
    lcd = rig.make(icons={"level": bar(**{"default-state": "on",
                                          "retain-state-shutdown": True})})
    lcd.unbind()
    assert (lcd.lit(), os.listdir("/sys/class/leds")) == (set(), [])
