# SPDX-License-Identifier: GPL-2.0
"""pca85162-glass with the drivers of ROHM's parts and those with registers."""

import json
import re
import subprocess
from pathlib import Path

import pytest

import devicetree
import glass
import manual
from harness import SHARED, TOP, Display
from harness.singles import each_single
from test_glass_tool import assert_wiring, tool

MODULES = {
    "featherwing": ("bu9796", "modules/featherwing-5581-bu9796"),
    "gauge-4plus6": ("pcf8576", "glass/gauge-4plus6-mux4"),
    "lywsd03mmc-b19": ("bu9792", "modules/xiaomi-lywsd03mmc-b19-bu9792"),
    "mt-10t": ("pcf8576", "glass/melt-mt10t-mux2"),
    "pca8561ahn-ard": ("pca8561", "modules/pca8561ahn-ard"),
}


def bind(rig, part, blob):
    address = {**glass.PARTS, **glass.SINGLES}[part].address
    rig.emu.add(part, address)
    rig.enter_context(rig.overlay(blob))
    lcd = Display(rig.emu, [(address, 0)], address=address)
    assert lcd.bound, rig.log.take()
    return lcd


def overlay(*arguments):
    return devicetree.compiled(tool("overlay", *arguments).encode())


def test_the_manuals_featherwing(rig, tmp_path):
    _, make, _, _, write = manual.block("sh", "overlay featherwing |").splitlines()

    def run(command):
        command = command.replace("sudo ", "").replace("/boot/firmware/overlays", str(tmp_path))
        done = subprocess.run(["bash", "-o", "pipefail", "-c",
                               f"PATH={TOP}/tools:$PATH; {command}"], capture_output=True)
        assert done.returncode == 0, done.stderr

    run(make)
    lcd = bind(rig, "bu9796", (tmp_path / "lcd.dtbo").read_bytes())
    run(write)
    lcd.sync()
    assert tool("show", lcd.name, "--text") == "digits: -12.5\nicons:\n"
    assert {(2, 2), (3, 0), (3, 1), (6, 2)} <= lcd.lit()  # the minus, the 1 and the point


@pytest.mark.parametrize("name", MODULES)
def test_module_by_name(rig, name):
    part, path = MODULES[name][0], Path(SHARED, f"{MODULES[name][1]}.json")
    if not path.exists():
        pytest.skip(f"there is no {path}")
    known = json.loads(path.read_text())
    lcd = bind(rig, part, overlay(name))
    for line in known["lines"]:
        node = f"digits-{line['name']}" if known["lines"][1:] else "digits"
        digits = [{name: tuple(pair) for name, pair in digit.items()} for digit in line["digits"]]
        message = "1234567890"[:len(digits)]
        lcd.show(message, node)
        assert lcd.lit() == glass.picture(digits, message)
        assert f"{node}: {message}\n" in tool("show", lcd.name, "--text")
        lcd.show("", node)


@each_single
def test_identify(rig, tmp_path, part):
    free = iter(glass.all_elements(glass.SINGLES[part].outputs, 4)[::-1])
    line, bell = glass.make_line(free, 2, marks=[]), next(free)
    names = {element: f"{number}{name}" for number, digit in enumerate(line, 1)
             for name, element in digit.items()} | {bell: "bell"}
    with rig.display(part) as lcd:
        lcd.show("42")
        assert "is complete" in tool("identify", lcd.name, "-o", tmp_path / "glass.csv",
                                     answer=lambda: names.get(*lcd.lit(), ""))
        lcd.assert_shows("42")
    lcd = bind(rig, part, overlay("--chip", part, tmp_path / "glass.csv"))
    assert_wiring(lcd, {"digits": line}, {"bell": bell})


@each_single
def test_contacts_and_show(rig, part):
    lcd = rig.make(part)
    lcd.show("12.5")
    seen = []
    output = tool("test", lcd.name, "--wait", answer=lambda: seen.append(len(lcd.lit())) or "")
    assert seen == [lcd.outputs * 4, 0] + [lcd.outputs] * 4 + [4] * lcd.outputs
    assert re.search(f"Part: +{part} ", output)
    lcd.sync()
    assert tool("show", lcd.name, "--text") == "digits: 12.5\nicons:\n"


@pytest.mark.parametrize("part, options", [
    ("pca85162", ""),
    ("bu9792", "--bias 1/2 --frame-frequency-hz 53 --frame-inversion --drive-current-percent 50"),
    ("pca8553", "--bias 1/2 --frame-frequency-hz 256 --frame-inversion --boost")])
def test_the_drivers_take_every_option(rig, tmp_path, part, options):
    (tmp_path / "glass.csv").write_text("SEG,BP0,BP1,BP2,BP3\nS0,1A,1B,1C,1D\nS1,1E,1F,1G,BELL\n")
    lcd = bind(rig, part, overlay(
        tmp_path / "glass.csv", "--chip", part, *options.split(), "--label", "front", "--message",
        "digits=7", "--trigger", "bell=timer", "--retain", "suspended,shutdown",
        "--align", "right", "--overflow", "digits=dashes"))
    assert (lcd["digits/align"], lcd["digits/overflow"]) == ("right", "dashes")
    assert lcd.lit() - {(1, 3)} == {(0, 0), (0, 1), (0, 2)}
    assert (lcd["label"], lcd["digits/message"]) == ("front", "7")
    assert "[timer]" in lcd["leds/front::bell/trigger"]
