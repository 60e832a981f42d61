# SPDX-License-Identifier: GPL-2.0
"""The example overlays, and the manual's scripts as they are written."""

import glob
import os
import struct
import subprocess

import pytest

import devicetree
import glass
import manual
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


def script(lcd, name, *arguments):
    return subprocess.check_output([manual.save_script(name, "/run"), *arguments], text=True,
                                   env=os.environ | {"LCD": lcd.path})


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
    lcd.icon("hold", 1)
    lcd.sync()
    for value, unit, shown, said in [("12.5", "volt", "   12.5", ""),
                                     ("-1234561", "ohm", "------", "-1234561 does not fit\n"),
                                     ("-15", "volt", "   -15", "")]:
        updates = lcd.counter("updates")
        assert script(lcd, "meter", value, unit) == said
        assert lcd.lit() == lcd.text(shown) | {icon(unit), icon("hold")}
        assert lcd.counter("updates") - updates == 1
    sleep_ms(2100)
    assert lcd.lit() == lcd.text("------") | {icon("volt"), icon("hold")}


def test_clock(rig):
    lcd = example(rig, "clock", "pca85162")
    script(lcd, "clock", "12:34")
    assert lcd.watch(2000, 500) == [lcd.text("12:34"), lcd.text("1234")] * 2
    script(lcd, "clock", "12:35", "set")
    assert lcd.watch(2000, 500) == [lcd.text("12:35"), lcd.text("12:")] * 2


def test_bitmap(lcd):
    lcd.show("1")
    subprocess.run(manual.block("sh", 'of="$LCD/ram"'), shell=True, check=True,
                   env=os.environ | {"LCD": lcd.path})
    lcd.sync()
    ramp = {(24 + x, y) for x in range(4) for y in range(3 - x, 4)}
    assert lcd.lit() == lcd.text("1") | ramp


def test_several_programs(rig):
    """By the manual's rules, on a motorcycle's cluster. The program for the speed dies."""
    lcd = example(rig, "cluster", "pca85162")
    colon = set(pairs(f"{NODE}/digits-clock/digit@1/colon"))
    minus = set(pairs(f"{NODE}/digits-air/minus"))
    oil = set(pairs(f"{NODE}/leds/led@12,1/reg"))

    def ride(ms, **lines):
        """Write the lines five times a second, and return the different pictures seen."""
        seen = set()
        for _ in range(ms // 200):
            for name, text in lines.items():
                lcd[f"digits-{name}/message"] = text
            sleep_ms(200)
            seen.add(frozenset(lcd.lit()))
        return seen

    def showing(**lines):
        return frozenset().union(*(glass.picture(lcd.lines[f"digits-{name}"], text)
                                   for name, text in lines.items()))

    for file, value in [("lamp_test", 1), ("blink_period_ms", 1000),
                        ("digits-clock/blink_marks", 1),
                        ("digits-speed/timeout_ms", 500)]:
        lcd[file] = value
    assert ride(400, speed=88, clock="12:59", air=12) == {frozenset(glass.all_elements(32, 4))}
    lcd["lamp_test"] = 0
    still = showing(speed="88", clock="1259", air="12")
    assert ride(2000, speed=88, clock="12:59") == {still, still | colon}

    lcd["update"] = "digits-air=-2\tice=1\tdigits-speed/blink_digits=0-2\toil=1\toil/blink=1"
    still = showing(clock="1300", air="2") | minus | {icon("ice")}
    assert ride(2000, speed=140, clock="13:00") == {
        still, still | colon | oil | showing(speed="140")}

    ride(400, clock="13:00")
    assert ride(2000, clock="13:00") == {still, still | colon | oil | showing(speed="---")}


def test_write_of_no_bytes_leaves_the_text_and_an_empty_line_clears_it(lcd):
    lcd.show("12")
    for command, shown in ("printf '' >message", "12"), ("echo >message", ""):
        subprocess.run(command, shell=True, check=True, cwd=f"{lcd.path}/digits")
        lcd.sync()
        lcd.assert_shows(shown)


def test_thermometer_that_cannot_sleep_leaves_no_reading(rig, tmp_path):
    lcd = rig.make(lines={"digits": glass.default_line(8, 4)},
                   properties={"retain-state-suspended": True})
    (tmp_path / "rtcwake").symlink_to("/bin/false")
    (tmp_path / "sensor").write_text("21540\n")
    assert subprocess.run([manual.save_script("thermometer", tmp_path), tmp_path / "sensor"], env={
        "LCD": lcd.path, "PATH": f"{tmp_path}:{os.environ['PATH']}"}).returncode == 1
    lcd.assert_shows("21.5")
    sleep_ms(71000)
    lcd.assert_shows("----")
