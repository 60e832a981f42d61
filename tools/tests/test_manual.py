# SPDX-License-Identifier: GPL-2.0
"""The example overlays, and the manual's scripts as they are written."""

import glob
import os
import re
import struct
import subprocess

import pytest

import devicetree
import glass
from harness import TOP, Display, read_bytes, sleep_ms
from harness.checks import both_linedisps

pytestmark = both_linedisps

NODE = f"{devicetree.BASE}{devicetree.BUS}/lcd@38"


def pairs(path):
    return list(struct.iter_unpack(">II", read_bytes(path)))


def declared_line(name):
    line = []
    while os.path.isdir(node := f"{NODE}/{name}/digit@{len(line):x}"):
        segments = pairs(f"{node}/segments")
        digit = dict(zip(glass.SEGMENTS[len(segments)], segments))
        digit.update((mark, pairs(f"{node}/{mark}")[0]) for mark in glass.MARKS.values()
                     if os.path.exists(f"{node}/{mark}"))
        line.append(digit)
    return line


def example(rig, name, part):
    """Bind the driver through one of the example overlays."""
    blob = subprocess.run(["dtc", "-@", "-O", "dtb", f"{TOP}/dt-bindings/examples/{name}.dtso"],
                          check=True, stdout=subprocess.PIPE).stdout
    rig.emu.add(part)
    rig.enter_context(rig.overlay(blob))
    names = sorted(name for name in os.listdir(NODE) if name.startswith("digits"))
    return Display(rig.emu, None, {name: declared_line(name) for name in names})


def script(name, *arguments):
    with open(f"{TOP}/Documentation/instruments.md") as file:
        text, = re.findall(rf"```sh\n(#!.*\n# {name}\b(?s:.*?))```", file.read())
    path = f"/run/{name}"
    with open(path, "w") as file:
        file.write(text)
    os.chmod(path, 0o755)
    subprocess.run([path, *arguments], check=True)


def icon(name):
    node, = [path for path in glob.glob(f"{NODE}/leds/led@*")
             if read_bytes(f"{path}/function") == f"{name}\0".encode()]
    return pairs(f"{node}/reg")[0]


@pytest.mark.parametrize("name, part, text", [("mux3", "pca85262", "1.2.3.4.5.6"),
                                              ("alphanumeric", "pca85162", "XT.0123")])
def test_other_examples(rig, name, part, text):
    lcd = example(rig, name, part)
    lcd.show(text)
    lcd.assert_shows(text)


def test_meter(rig):
    lcd = example(rig, "instrument", "pca85276")
    for value, unit, shown in [("12.5", "volt", "   12.5"), ("-15", "ampere", "   -15"),
                               ("-1234561", "ohm", "------"), ("4.7", "volt", "    4.7")]:
        updates = lcd.counter("updates")
        script("meter", value, unit)
        assert lcd.lit() == lcd.text(shown) | {icon(unit)}
        assert lcd.counter("updates") - updates == 1
    lcd.icon("hold", 1)
    for _ in range(2):
        script("meter", "1", "volt")
        assert icon("hold") in lcd.lit()
    sleep_ms(2100)
    assert lcd.text("------") <= lcd.lit()


def test_clock(rig):
    lcd = example(rig, "clock", "pca85162")
    script("clock", "12:34")
    assert lcd.watch(2000, 500) == [lcd.text("12:34"), lcd.text("1234")] * 2
    script("clock", "12:35", "set")
    assert lcd.watch(2000, 500) == [lcd.text("12:35"), lcd.text("12:")] * 2


@pytest.mark.parametrize("name, part", [("clock", "pca85162"), ("instrument", "pca85276")])
def test_restart(rig, name, part):
    lcd = example(rig, name, part)
    line = next(iter(lcd.lines))
    lcd.show("88", line)
    if name == "instrument":
        lcd.icon("hold", 1)
    for file, value in [("input_bank", 0), ("output_bank", 1), ("blink", 1),
                        ("blink_mode", "alternate"), (f"{line}/blink_digits", "0-1"),
                        (f"{line}/blink_marks", 0), ("enable", 0)]:
        lcd[file] = value
    script("restart")
    assert lcd.lit() == set()
    lcd.show("1.2", line)
    assert lcd.watch(1500, 100) == [lcd.text("1.2")] * 15
