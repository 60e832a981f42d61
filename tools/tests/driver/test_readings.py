# SPDX-License-Identifier: GPL-2.0
"""Signs, half digits and marks of several elements, from the device tree to the glass."""

import json
import os
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import devicetree
import glass
import text_cases
import text_property
from harness import SHARED, TOP, Board, Display, sleep_ms
from harness.checks import FULL
from pca85162_glass import text
from pca85162_glass.glass import SECOND_COLON, Line
from text_cases import free_elements, lit_by, make_line, node

every_mode = pytest.mark.parametrize("backplanes", glass.MODES)


def board_with(lines, backplanes=4, part="pca85276", **arguments):
    return Board(part, backplanes, lines={}, properties={line.node: node(line) for line in lines},
                 **arguments)


def meter(backplanes=4):
    return make_line(free_elements(backplanes), **text_cases.MANUAL_LINES["Half with signs"])


@every_mode
@pytest.mark.parametrize("name", text_cases.MANUAL_LINES)
def test_tables_of_the_manual(rig, name, backplanes):
    cases = text_cases.manual_cases(name, backplanes)
    line = cases[0].line
    lcd = rig.make(board_with([line], backplanes))
    for case in cases:
        lcd["digits/align"] = "right" if case.right else "left"
        lcd.show(case.text)
        assert [lcd.lit(), *lcd.watch(1000, 500)] == [case.lit] * 3, case.name


@every_mode
def test_random_lines_never_show_another_number(rig, backplanes):
    """The glass says what was written or shows dashes, and the tool predicts which."""
    rng = random.Random(backplanes)
    outcomes = Counter()
    for _ in range(3 if FULL else 1):
        lines = text_property.random_lines(rng, backplanes)
        with rig.display(board_with(lines, backplanes, "pca85232", straps=range(4))) as lcd:
            for line in lines:
                lcd[f"{line.node}/overflow"] = "dashes"
            for right in False, True:
                for line in lines:
                    lcd[f"{line.node}/align"] = "right" if right else "left"
                for _ in range(12):
                    outcomes.update(write_and_read_back(rng, lcd, lines, right))
    assert outcomes["read"] > outcomes.total() / 3 and outcomes["dashes"], outcomes


def write_and_read_back(rng, lcd, lines, right):
    messages = [text_property.random_message(rng, line) for line in lines]
    for line, message in zip(lines, messages):
        lcd[f"{line.node}/message"] = message
    lcd.sync()
    everything = lcd.lit()
    assert everything <= set().union(*(line.elements() for line in lines))

    for line, message in zip(lines, messages):
        lit, dashes = everything & line.elements(), text_property.dashes(line)
        assert lit == dashes or text_property.says(line, lit, message), (line, message, right)
        predicted = text.show(line, message, right)
        assert lit == (dashes if predicted.remark else predicted.lit), (line, message, right)
        yield "dashes" if lit == dashes else "read"


def test_thermostat(rig):
    source = subprocess.check_output([
        sys.executable, f"{TOP}/tools/pca85162-glass", "overlay", "--chip", "pca85162",
        f"{TOP}/tools/demo/thermostat.csv", "--line", "main=1-4", "--line", "clock=5-8"],
        stderr=subprocess.PIPE)
    rig.emu.add("pca85162")
    rig.enter_context(rig.overlay(devicetree.compiled(source)))
    lcd = Display(rig.emu, None)
    # The rows S0 to S6 of the table
    line = Line("digits-main", 7, [{"g": (0, 1), "b": (0, 2), "c": (0, 2)}] + [
        {name: (output + index // 4, index % 4) for index, name in enumerate([*"fgedabc", "dot"])}
        for output in (1, 3, 5)])

    for written, shown in [("-199.9", "-199.9"), ("HI", "_HI_"), ("LO", "_LO_"),
                           ("21.5", "_21.5"), ("0", "_0__")]:
        for _ in range(10):
            lcd["digits-main/message"] = written
            assert lcd.watch(200, 100) == [lit_by(line, shown)] * 2, written
            sleep_ms(50)


@pytest.mark.skipif(not os.path.isdir(SHARED), reason="../shared is absent")
@pytest.mark.parametrize("name, minus, upright, readings", [
    ("temphum-4plus3-mux4", "minus", None, {"-123.4": "(-)123.4", "5": "5___"}),
    ("tesla-4dr821b-static", "minus", None, {"-8.888": "(-)8.888", "-0.5": "(-)0.5__"}),
    ("tm001-3half-digit-static", "sign_x", "sign_y",
     {"-1.999": "(-)1.999", "+0.123": "(+)_.123", "-21.5": "(-)_21.5", "12:34": "12:34"})],
    ids=["temphum", "tesla", "tm001"])
def test_real_glass_with_a_sign(rig, name, minus, upright, readings):
    real = json.loads(Path(SHARED, "glass", f"{name}.json").read_text())
    icons = {name: tuple(pair) for name, pair in real["icons"].items()}
    line = Line("digits", 7, [{name: tuple(pair) for name, pair in digit.items()}
                              for digit in real["lines"][0]["digits"]],
                minus=icons[minus], plus=[icons[minus], icons[upright]] if upright else [])
    lcd = rig.make(board_with([line], real["backplanes"], real["chip"].lower()))
    for written, shown in readings.items():
        lcd.show(written)
        assert lcd.lit() == lit_by(line, shown), written


@every_mode
def test_dashes_and_clearing_leave_the_sign_off(rig, backplanes):
    line = meter(backplanes)
    lcd = rig.make(board_with([line], backplanes))
    lcd["digits/overflow"] = "dashes"
    for written, shown in [("", "____"), ("-12345", "_---"), ("+12345", "_---"), ("1", "1___")]:
        lcd.show("+1")
        lcd.show(written)
        assert lcd.lit() == lit_by(line, shown), written

    lcd["timeout_ms"] = 1000
    lcd.show("-1.5")
    assert lcd.watch(2000, 1000) == [lit_by(line, "(-)1.5__"), lit_by(line, "_---")]
    lcd.sync()
    assert lcd.lit() == lit_by(line, "_---")
    lcd.show("-1.5")
    assert lcd.lit() == lit_by(line, "(-)1.5__")


@every_mode
def test_each_bank_has_its_own_sign(rig, backplanes):
    line = meter(backplanes)
    lcd = rig.make(board_with([line], backplanes))
    for bank, written in enumerate(["-1", "1"]):
        lcd["input_bank"] = bank
        lcd.show(written)
    for bank, shown in [(0, "(-)1___"), (1, "1___"), (0, "(-)1___")]:
        lcd["output_bank"] = bank
        assert lcd.lit() == lit_by(line, shown)


@every_mode
@pytest.mark.parametrize("has_minus", [False, True])
@pytest.mark.parametrize("size", [1, 2])
def test_plus_with_elements_of_its_own(rig, backplanes, has_minus, size):
    free = free_elements(backplanes)
    line = make_line(free, "full|full", minus=has_minus)
    line.plus = [next(free) for _ in range(size)]
    lcd = rig.make(board_with([line], backplanes))
    for written, shown in [("+12", "(+)12"), ("-1", "(-)1_" if has_minus else "-1")]:
        lcd.show(written)
        assert lcd.lit() == lit_by(line, shown)


@every_mode
def test_both_dots_of_a_colon_blink(rig, backplanes):
    line = make_line(free_elements(backplanes), **text_cases.MANUAL_LINES["Clock"])
    lcd = rig.make(board_with([line], backplanes))
    lcd["blink_period_ms"] = 1000
    lcd["digits/blink_marks"] = 1
    lcd.show("12:34")
    numerals, dots = lit_by(line, "1234"), {line.digits[1]["colon"], line.digits[1][SECOND_COLON]}
    pictures = lcd.watch(2000, 500)
    assert pictures[:2] == pictures[2:]
    assert sorted(pictures[:2], key=len) == [numerals, numerals | dots]


@every_mode
def test_elements_of_an_icon_light_together(rig, backplanes):
    last = backplanes - 1
    bell, frame, bars = [(31, last), (0, 0), (7, last)], [(9, 0), (3, last)], [(4, 0), (20, last)]
    lcd = rig.make(Board(backplanes=backplanes, lines={}, properties={"leds": {
        "#address-cells": 2, "#size-cells": 0,
        f"led@1f,{last}": {"reg": bell, "function": "bell", "default-state": "on"},
        "led@9,0": {"reg": frame, "bar-segments": bars}}}))
    battery = "led-9-0"
    assert lcd[f"leds/{lcd.name}::bell/max_brightness"] == "1"
    assert lcd[f"leds/{lcd.name}::{battery}/max_brightness"] == "3"
    lcd.sync()
    assert lcd.lit() == set(bell)
    lcd.icon("bell", 0)
    for level, lit in [(3, frame + bars), (1, frame), (2, frame + bars[:1]), (0, [])]:
        lcd.icon(battery, level)
        lcd.sync()
        assert lcd.lit() == set(lit), level


def test_a_disabled_line_does_not_bring_the_default_wiring(rig):
    lcd = rig.make(Board(properties={"digits": {**node(meter()), "status": "disabled"}}))
    assert [name for name in os.listdir(lcd.path) if name.startswith(("digits", "linedisp"))] == []
    lcd.write_ram(b"\x01")
    lcd.sync()
    assert lcd.lit() == {(0, 0)}


def test_a_disabled_line_leaves_its_elements_free(rig):
    line = meter()
    lcd = rig.make(Board(properties={"digits": {**node(line), "status": "disabled"},
                                     "digits-other": node(line)}))
    assert not os.path.exists(f"{lcd.path}/digits")
    lcd.show("-1", "digits-other")
    assert lcd.lit() == lit_by(line, "(-)1___")


@pytest.mark.parametrize("signs, marks, reg, words", [
    ({"minus": [(8, 0), (8, 1)]}, {}, None, "minus has 4 cells, not 2"),
    ({"minus": (32, 0)}, {}, None, "minus <32 0> is beyond the last element"),
    ({"minus": (0xffff, 0)}, {}, None, "minus <65535 0> is beyond the last element"),
    ({"minus": (0, 0)}, {}, None, "minus <0 0> is already used by segments"),
    ({"minus": True}, {}, None, "minus is not a list"),
    ({"plus": [(8, 0), (8, 1), (8, 2)]}, {}, None, "plus has 6 cells, not 1 to 2 pairs"),
    ({"plus": [(8, 0), (8, 0)]}, {}, None, "plus <8 0> is already used by plus"),
    ({"minus": (8, 0), "plus": (8, 0)}, {}, None, "plus has only the element of minus"),
    ({"minus": (8, 0), "plus": [(8, 0), (8, 0)]}, {}, None, "plus <8 0> is already used by plus"),
    ({"minus": (8, 0)}, {}, (8, 0), "<8 0> is already used by"),
    ({}, {"colon": [(8, 0), (8, 1), (8, 2)]}, None, "colon has 6 cells, not 1 to 2 pairs"),
    ({}, {"colon": [(8, 0), (8, 4)]}, None, "colon <8 4> is beyond the last element"),
    ({}, {"dot": [(8, 0), (8, 1)]}, None, "dot has 4 cells, not 2"),
    ({}, {}, (8, 0, 9), "reg has 3 cells"),
    ({}, {}, [(8, 0), (8, 0)], "reg <8 0> is already used by reg"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_impossible_wiring_is_refused(rig, signs, marks, reg, words):
    digits = node(make_line(free_elements(), "full")) | signs
    digits["digit@0"].update(marks)
    leds = {"#address-cells": 2, "#size-cells": 0, **({"led@8,0": {"reg": reg}} if reg else {})}
    with rig.declared(Board(properties={"digits": digits, "leds": leds})) as lcd:
        assert not lcd.bound
    message, = rig.driver_log()
    assert words in message


def test_a_message_is_one_write(lcd):
    """The manual's warning holds, and so does its advice."""
    path = f"{lcd.path}/digits/message"
    with open(path, "wb") as file:
        subprocess.run([sys.executable, "-uS", "-c", "print(21.5)"], stdout=file, check=True)
    lcd.sync()
    lcd.assert_shows("")

    advice = text_cases.MANUAL.read_text("utf-8").split("```python\n")[1].split("```")[0]
    subprocess.run([sys.executable, "-uS", "-c", advice], check=True)
    lcd.sync()
    lcd.assert_shows("21.5")
