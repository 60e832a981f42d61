# SPDX-License-Identifier: GPL-2.0
"""Real and random glass, and cascades of every shape."""

import errno
import json
import os
import random
import re

import pytest

import glass
from harness import DEVICES, Board, write
from harness.checks import both_linedisps, both_readings, each_family, each_shared, on, raises_errno
from harness.singles import HARSH


def check_line(lcd, name, line):
    """Between them, these numerals tell every segment of a 7-segment digit from the others."""
    for character in ("1", "2", "4", "7", "0", "X", "T", "5"):
        if glass.kind(line[-1]) == 7 and character in "XT":
            continue
        text = "".join(character if len(digit) >= 7 else "1" for digit in line)
        lcd.show(text, name)
        assert lcd.lit() == glass.picture(line, text), (name, text)
    for index, digit in enumerate(line):
        lcd.show(" " * index + "1", name)
        assert lcd.lit() == glass.picture(line, " " * index + "1"), (name, index)
        for character, mark in glass.MARKS.items():
            if mark in digit:
                lcd.show(" " * (index + 1) + character, name)
                assert lcd.lit() == {digit[mark]}, (name, index, mark)
    lcd[f"{name}/message"] = ""


@both_readings
@each_shared("path", "glass/*.json")
def test_real_glass(rig, path):
    real = json.loads(path.read_text())
    lines = {f"digits-{line['name']}": [{k: tuple(v) for k, v in digit.items()}
                                        for digit in line["digits"]]
             for line in real["lines"]}
    icons = {name: tuple(element) for name, element in real["icons"].items()}
    bias = {"nxp,half-bias": True} if real["bias"] == "1/2" else {}
    lcd = rig.make(real["chip"].lower(), real["backplanes"], real["subaddresses"], lines, icons,
                   real["address"], bias)
    for name, line in lines.items():
        check_line(lcd, name, line)
    for name, element in icons.items():
        lcd.icon(name, 1)
        lcd.sync()
        assert lcd.lit() == {element}, name
        lcd.icon(name, 0)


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
        # The modules' own software draws an O as a zero.
        text = known["text"].replace("O", "0")
        values = {**dict.fromkeys(lines, ""), f"digits-{known['line']}": text,
                  **{name: int(name in known.get("icons", ())) for name in icons}}
        lcd["update"] = "\t".join(f"{name}={value}" for name, value in values.items())
        assert emu.chip(real["address"]).ram == ram, known["text"]


@each_family()
def test_comma_and_colon_made_of_the_point_and_one_more(rig, board):
    line = glass.default_line(4, 4)
    point, tail, upper = line[0]["dot"], (30, 0), (31, 3)
    line[0] |= {"comma": [point, tail], "colon": [upper, point]}
    lcd = rig.make(board, lines={"digits": line})
    for mark, lit in [(":", {point, upper}), (".", {point}), (",", {point, tail}), ("", set())]:
        lcd.show(f"1{mark}2")
        assert lcd.lit() == lcd.text("12") | lit, mark


def random_straps(rng, part, shape):
    first = list(range(glass.PARTS[part].subaddresses))
    if shape == "lone":
        return [rng.choice(first[1:])]
    straps = rng.sample(first, rng.randint(2, 4))
    if shape == "two addresses":
        straps += [8 + strap for strap in rng.sample(first, rng.randint(1, 2))]
    rng.shuffle(straps)
    return straps


@both_readings
@pytest.mark.parametrize("shape", ["lone", "shuffled", "two addresses"])
@pytest.mark.parametrize("backplanes", glass.MODES)
@pytest.mark.parametrize("part", glass.KINDS)
def test_random_glass(rig, emu, part, backplanes, shape):
    rng = random.Random(f"{part} {backplanes} {shape}")
    straps = random_straps(rng, part, shape)
    outputs = glass.PARTS[part].outputs
    free = glass.all_elements(outputs * len(straps), backplanes)
    rng.shuffle(free)
    # The corners that are hardest to reach are always in use.
    free.sort(key=lambda element: 0 < element[0] % outputs < outputs - 1)
    budget, free = len(free) - 2, iter(free)
    lines = {}
    for index in range(3):
        segments = rng.choice(list(glass.SEGMENTS))
        marks = rng.sample(list(glass.MARKS.values()), rng.randint(0, 4))
        count = min(rng.randint(1, 5), budget // (segments + len(marks)))
        budget -= count * (segments + len(marks))
        if count:
            lines[f"digits-l{index}"] = glass.make_line(free, count, segments, marks)
    icons = {"one": next(free), "two": next(free)}

    emu.behave(advance=rng.random() < .5, wrap=rng.random() < .5,
               spill_store=rng.random() < .5,
               spill_ack=rng.choice(["never", "next", "always"]))
    address = glass.PARTS[part].address + rng.randrange(2)
    lcd = rig.make(part, backplanes, straps, lines, icons, address)
    for _ in range(3):
        expected = set()
        for name, line in lines.items():
            text = "".join(rng.choice("0123456789- ") + "".join(
                c for c, mark in glass.MARKS.items() if mark in digit and rng.random() < .5)
                for digit in line)
            lcd[f"{name}/message"] = text
            expected |= glass.picture(line, text)
        for name, element in icons.items():
            lit = rng.randrange(2)
            lcd.icon(name, lit)
            expected |= {element} if lit else set()
        lcd["output_bank"] = rng.randrange(2)
        assert lcd.lit() == expected


@both_readings
@on(*(Board(part, backplanes, straps) for backplanes in glass.MODES
      for part, straps in [("pca85162", range(16)), ("pca85232", [0, 1, 2, 3, 8, 9, 10, 11])]))
def test_largest_displays(board, lcd):
    rng = random.Random(str(board))
    text = "".join(rng.choice(["1", "8.", "5", " ."]) for _ in lcd.line)
    lcd.show(text)
    lcd.assert_shows(text)
    ram = bytes(rng.randrange(1 << lcd.backplanes) for _ in range(lcd.outputs))
    lcd.write_ram(ram)
    lcd.sync()
    assert glass.ram_bytes(lcd.outputs, lcd.lit()) == ram


@both_readings
def test_spill_from_the_top_of_later_pca85276_silicon(rig, emu):
    lcd = rig.make("pca85276", 3, (0, 3))
    lcd.unbind()
    for place in lcd.places:
        emu.remove(*place)
        emu.add("pca85276-late", *place)
    lcd.bind()
    for lit in ({(0, 0), (0, 1)}, {(0, 0), (0, 1), (79, 2)}):
        lcd.write_ram(glass.ram_bytes(80, lit))
        lcd.sync()
        assert lcd.lit() == lit


@both_linedisps
def test_sixteen_lines_with_stable_links(rig):
    free = iter(glass.all_elements(32, 4))
    lines = {f"digits-{n}": glass.make_line(free, 1) for n in range(16)}
    lcd = rig.make(lines=lines)
    for _ in range(2):
        expected = set()
        for number, (name, line) in enumerate(lines.items()):
            assert re.search(r"^linedisp\.\d+$", os.readlink(f"{lcd.path}/{name}"))
            lcd.show(number % 10, name)
            expected |= glass.picture(line, str(number % 10))
        assert lcd.lit() == expected
        lcd.unbind()
        assert not [name for name in os.listdir(lcd.path) if name.startswith("digits")]
        lcd.bind()


def test_digit_nodes_in_any_order(rig):
    line = glass.default_line(32, 4)[:3]
    node = dict(reversed(glass.line_node(line).items()))
    lcd = rig.make(lines={"digits": line}, properties={"digits": node})
    lcd.show("12.3")
    lcd.assert_shows("12.3")


def test_disabled_digits_give_no_line(rig):
    line = glass.line_node(glass.default_line(4, 4))
    for node in ({}, line):
        with rig.display(properties={"digits": {**node, "status": "disabled"}}) as lcd:
            assert not [name for name in os.listdir(lcd.path)
                        if name.startswith(("digits", "linedisp"))]
            lcd.write_ram(b"\1")
            lcd.sync()
            assert lcd.lit() == {(0, 0)}


def test_second_address_is_claimed(rig):
    rig.make(straps=(0, 8))
    with raises_errno(errno.EBUSY):
        write(f"{DEVICES}/i2c-1/new_device", "pca85162 0x39")
