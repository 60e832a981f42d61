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
    blob = devicetree.compiled(read_bytes(f"{TOP}/dt-bindings/examples/{name}.dtso"))
    rig.emu.add(part)
    rig.enter_context(rig.overlay(blob))
    names = sorted(name for name in os.listdir(NODE) if name.startswith("digits"))
    return Display(rig.emu, None, {name: declared_line(name) for name in names})


def install(name, page):
    with open(f"{TOP}/Documentation/{page}.md") as file:
        text, = re.findall(rf"```sh\n(#!.*\n# {name}\b(?s:.*?))```", file.read())
    path = f"/run/{name}"
    with open(path, "w") as file:
        file.write(text)
    os.chmod(path, 0o755)
    return path


def script(name, *arguments):
    subprocess.run([install(name, "instruments"), *arguments], check=True)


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
                        (f"{line}/blink_marks", 0), ("enable", 0), ("lamp_test", 1), ("hold", 1)]:
        lcd[file] = value
    script("restart")
    assert lcd.lit() == set()
    lcd.show("1.2", line)
    assert lcd.watch(1500, 100) == [lcd.text("1.2")] * 15


def test_cluster(rig):
    lcd = example(rig, "cluster", "pca85162")
    programs = {}
    for name in ("speed", "time", "warnings"):
        programs[name] = rig.enter_context(subprocess.Popen(
            install(name, "cluster"), stdin=subprocess.PIPE, text=True, bufsize=1))
    colon = set(pairs(f"{NODE}/digits-clock/digit@1/colon"))
    minus = set(pairs(f"{NODE}/digits-air/minus"))
    oil = set(pairs(f"{NODE}/leds/led@12,1/reg"))

    def ride(ms, **values):
        """Feed the programs five times a second, and return the different pictures seen."""
        seen = set()
        for _ in range(ms // 200):
            for name, value in values.items():
                print(value, file=programs[name].stdin)
            sleep_ms(200)
            seen.add(frozenset(lcd.lit()))
        return seen

    def showing(speed, time, air):
        return frozenset().union(*(glass.picture(lcd.lines[f"digits-{name}"], text) for name, text
                                   in (("speed", speed), ("clock", time), ("air", air))))

    assert ride(800, speed=0, time="12:59") == {frozenset(glass.all_elements(32, 4))}
    ride(400, speed=0, time="12:59", warnings="12 good")

    still = showing(" 88", "1259", "12")
    assert ride(2000, speed=88, time="12:59") == {still, still | colon}

    still = showing("", "1300", " 2") | minus | {icon("ice")}
    assert ride(2000, speed=140, time="13:00", warnings="-2 low") == {
        still, still | colon | oil | showing("140", "", "")}

    programs["speed"].kill()
    ride(400, time="13:00")
    still |= showing("---", "", "")
    assert ride(2000, time="13:00") == {still, still | colon | oil}
    assert [programs[name].poll() for name in ("time", "warnings")] == [None, None]
