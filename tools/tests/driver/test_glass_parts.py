# SPDX-License-Identifier: GPL-2.0
"""pca85162-glass with the bundled modules, and with the families beside the PCA85162's."""

import json
import re
import subprocess
from pathlib import Path
from unittest import mock

import pytest

import devicetree
import glass
import manual
from emulator import PINS
from harness import SHARED, TOP, Display
from harness.checks import each_shared
from pca85162_glass import cli, picture
from pca85162_glass.commands import table_options
from test_glass_tool import assert_wiring, tool

MODULES = {
    "featherwing": ("bu9796", "modules/featherwing-5581-bu9796"),
    "gauge-4plus6": ("pcf8576", "glass/gauge-4plus6-mux4"),
    "lywsd03mmc-b19": ("bu9792", "modules/xiaomi-lywsd03mmc-b19-bu9792"),
    "mt-10t": ("pcf8576", "glass/melt-mt10t-mux2"),
    "olimex-1x9": ("pcf8576d", "olimex/mod-lcd-1x9"),
    "pca8561ahn-ard": ("pca8561", "modules/pca8561ahn-ard"),
    "pdc-6x1": ("ht1621", "ht1621/pdc-6x1"),
}
# The guest's GPIOs are the emulator's, whose node has this label.
GPIOS = "--gpio-controller=lcd_clock"
each_part = pytest.mark.parametrize("part", [*glass.SINGLES, "ht1621"])


def bind(rig, part, blob):
    address = glass.ALL_PARTS[part].address
    rig.emu.add(part, address)
    rig.enter_context(rig.overlay(blob))
    lcd = Display(rig.emu, [(address or PINS, 0)], address=address)
    assert lcd.bound, rig.log.take()
    return lcd


def overlay(part, *arguments):
    place = [GPIOS] * (part == "ht1621")
    return devicetree.compiled(tool("overlay", *arguments, *place).encode())


def test_the_manuals_module(rig, tmp_path):
    _, make, _, _, write = manual.block("sh", "overlay pdc-6x1 |").splitlines()

    def run(command):
        command = command.replace("sudo ", "").replace("/boot/firmware/overlays", str(tmp_path))
        done = subprocess.run(["bash", "-o", "pipefail", "-c",
                               f"PATH={TOP}/tools:$PATH; {command}"], capture_output=True)
        assert done.returncode == 0, done.stderr

    run(make.replace(" |", f" {GPIOS} |"))
    lcd = bind(rig, "ht1621", (tmp_path / "lcd.dtbo").read_bytes())
    run(write)
    lcd.sync()
    assert tool("show", "lcd", "--text") == "digits: -12.5\nicons:\n"
    assert {(11, 2), (8, 1), (8, 2), (4, 0)} <= lcd.lit()  # the minus, the 1 and the point


def test_a_featherwing_is_where_the_manual_says(rig):
    lcd = bind(rig, "bu9796", overlay("bu9796", "featherwing"))
    assert f"`{lcd.path}`" in (manual.PAGES / "bring-up.md").read_text()
    lcd.show("-12.5")
    assert tool("show", lcd.name, "--text") == "digits: -12.5\nicons:\n"
    assert {(2, 2), (3, 0), (3, 1), (6, 2)} <= lcd.lit()  # the minus, the 1 and the point


@each_shared("path", "ht1621/*.json")
def test_text_leaves_the_ram_that_other_programs_do(rig, emu, path):
    name = {"clock-4digit": "ht1621-clock"}.get(path.stem, path.stem)
    lcd = bind(rig, "ht1621", overlay("ht1621", name))
    for known in json.loads(path.read_text())["known"]:
        lcd.show(known["text"])
        # These are in the order of the wire, where each output's COM0 comes first.
        nibbles = [int(f"{int(nibble, 16):04b}"[::-1], 2)
                   for nibble in known["ram"].replace(" ", "")]
        assert bytes(emu.chip(PINS).ram) == bytes(nibbles).ljust(32, b"\0"), known["text"]
        assert tool("show", "lcd", "--text") == f"digits: {known['text']}\nicons:\n"


@pytest.mark.parametrize("backplanes", [2, 3])
def test_show_finds_an_ht1621s_wiring_and_picture(rig, emu, backplanes):
    lcd = rig.make("ht1621", backplanes)
    lcd.show("12.5")
    emu.silence(PINS)
    lcd.show("34")
    assert tool("show", lcd.path, "--text") == "digits: 12.5\nicons:\n"
    # On a board there is only the driver's picture.
    with mock.patch.object(picture, "_EMULATOR", "absent"):
        assert tool("show", "lcd", "--text") == "digits: 34\nicons:\n"
    emu.revive(PINS)
    assert "try lcd" in tool("show", "1-0038", status=1)


@each_shared("path", "olimex/capture.txt")
def test_a_real_olimex_modules_capture_reads_back(rig, emu, path):
    letters = {"9": "a b c d f g1 g2", "0": "a b c d e f", "M": "b c e f h j",
               "E": "a d e f g1 g2"}
    line, = table_options.load(cli.parse(["preview", "olimex-1x9"])).lines
    rig.allowed = {"undefined-shown"}  # The display is switched on before the RAM is written.
    emu.add("pcf8576d")
    shown = ""
    for row in path.read_text().splitlines():
        if match := re.match(r"# shows (.) \(digit (\d)", row):
            lit = emu.lit()
            assert {name for name, element in line.digits[int(match[2]) - 1].items()
                    if element in lit} == set(letters[match[1]].split()), row
            shown = match[1] + shown
        elif not row.startswith("#"):
            _, address, _, *data = row.replace("+", "").split()
            assert emu.send(int(address, 16), "".join(data)) == 0, row
    assert shown == "EM099"


@pytest.mark.parametrize("name", MODULES)
def test_module_by_name(rig, name):
    part, path = MODULES[name][0], Path(SHARED, f"{MODULES[name][1]}.json")
    if not path.exists():
        pytest.skip(f"there is no {path}")
    known = json.loads(path.read_text())
    lcd = bind(rig, part, overlay(part, name))
    for line in known["lines"]:
        node = f"digits-{line['name']}" if known["lines"][1:] else "digits"
        digits = [{name: tuple(pair) for name, pair in digit.items()} for digit in line["digits"]]
        message = "1234567890"[:len(digits)]
        lcd.show(message, node)
        assert lcd.lit() == glass.picture(digits, message)
        assert f"{node}: {message}\n" in tool("show", lcd.name, "--text")
        lcd.show("", node)


@each_part
def test_identify(rig, tmp_path, part):
    free = iter(glass.all_elements(glass.ALL_PARTS[part].outputs, 4)[::-1])
    line, bell = glass.make_line(free, 2, marks=[]), next(free)
    names = {element: f"{number}{name}" for number, digit in enumerate(line, 1)
             for name, element in digit.items()} | {bell: "bell"}
    with rig.display(part) as lcd:
        lcd.show("42")
        assert "is complete" in tool("identify", lcd.name, "-o", tmp_path / "glass.csv",
                                     answer=lambda: names.get(*lcd.lit(), ""))
        lcd.assert_shows("42")
    lcd = bind(rig, part, overlay(part, "--chip", part, tmp_path / "glass.csv"))
    assert_wiring(lcd, {"digits": line}, {"bell": bell})


@each_part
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
    ("pca85162", ""), ("ht1621", "--bias 1/2"),
    ("bu9792", "--bias 1/2 --frame-frequency-hz 53 --frame-inversion --drive-current-percent 50"),
    ("pca8553", "--bias 1/2 --frame-frequency-hz 256 --frame-inversion --boost")])
def test_the_drivers_take_every_option(rig, tmp_path, part, options):
    (tmp_path / "glass.csv").write_text("SEG,BP0,BP1,BP2,BP3\nS0,1A,1B,1C,1D\nS1,1E,1F,1G,BELL\n")
    lcd = bind(rig, part, overlay(
        part, tmp_path / "glass.csv", "--chip", part, *options.split(), "--label", "front",
        "--message", "digits=7", "--trigger", "bell=timer", "--retain", "suspended,shutdown",
        "--align", "right", "--overflow", "digits=dashes"))
    assert (lcd["digits/align"], lcd["digits/overflow"]) == ("right", "dashes")
    assert lcd.lit() - {(1, 3)} == {(0, 0), (0, 1), (0, 2)}
    assert (lcd["label"], lcd["digits/message"]) == ("front", "7")
    assert "[timer]" in lcd["leds/front::bell/trigger"]
