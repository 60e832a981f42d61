# SPDX-License-Identifier: GPL-2.0
"""pca85162-glass show, with the real driver."""

import os
import subprocess
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

import pytest

import glass
from harness import DEVICES, Board, Display, read, sleep_ms, write
from harness.checks import each, on
from pca85162_glass import cli, device, firmware, picture

TABLE = "SEG,COM1,COM2,COM3,COM4\nS0,1A,1C,1B,BELL\nS1,1F,1E,1G,1D\n"


@pytest.fixture
def show(capsys):
    """Gives a function that returns the tool's rows of output, and then those of its messages."""
    def run(lcd, *options, status=0):
        found = cli.main(["show", lcd.name, *map(str, options)])
        output, messages = capsys.readouterr()
        assert found == status, messages
        return output.splitlines() + messages.splitlines()
    return run


@pytest.fixture
def table(tmp_path):
    (tmp_path / "glass.csv").write_text(TABLE)
    return tmp_path / "glass.csv"


@pytest.fixture
def other_bus(rig):
    """A display on an adapter that is not the emulator's, and with no firmware node."""
    module = f"{os.environ['KERNEL']}/drivers/i2c/i2c-stub.ko"
    subprocess.run(["insmod", module, "chip_addr=0x38"], check=True)
    rig.callback(subprocess.run, ["rmmod", "i2c-stub"], check=True)
    bus, = (path for path in Path(DEVICES).glob("i2c-*") if "stub" in read(f"{path}/name"))
    write(f"{bus}/new_device", "pca85162 0x38")
    return Display(rig.emu, [], bus=bus.name.removeprefix("i2c-"))


def instrument():
    free = iter(glass.all_elements(32, 4))
    return Board(
        lines={"digits-main": glass.make_line(free, 4),
               "digits-clock": glass.make_line(free, 2, marks=["colon"]),
               "digits-word": glass.make_line(free, 2, 14),
               "digits-wide": glass.make_line(free, 1, 16)},
        icons={"bell": next(free), "heat": next(free),
               "fan": {"reg": next(free), "function": "fan",
                       "bar-segments": [next(free), next(free)]}})


@on(instrument())
def test_lines_and_icons_from_the_device_tree(lcd, show):
    for line, text in {"main": "-21.5", "clock": "1:2", "word": "XT", "wide": "4"}.items():
        lcd.show(text, f"digits-{line}")
    lcd.icon("heat", 1)
    lcd.icon("fan", 2)
    lcd.sync()
    assert show(lcd, "--text") == ["digits-main: -21.5", "digits-clock: 1:2", "digits-word: XT",
                                   "digits-wide: 4", "icons: heat fan=2"]
    assert "□ bell  ■ heat  ■■□ fan" in "".join(show(lcd))


@each(["pca85276"], straps=[(0,), (9, 1)])
def test_default_wiring_along_a_cascade(lcd, show):
    text = "".join(f"{number % 10}{'.' * (number % 3 == 0)}" for number in range(len(lcd.line)))
    lcd.show(text)
    assert show(lcd, "--text") == [f"digits: {text}", "icons:"]


@on(instrument())
def test_letters_among_numerals_and_cyrillic_read_back(lcd, show):
    for line, text in {"main": "2Z5g", "clock": "3s", "word": "юг", "wide": "Ω"}.items():
        lcd.show(text, f"digits-{line}")
    assert show(lcd, "--text")[:4] == ["digits-main: 2Z5G", "digits-clock: 3S", "digits-word: ЮГ",
                                       "digits-wide: Ω"]


def test_text_comes_from_the_segments(lcd, show):
    lcd.show("88")
    lcd.write_ram(glass.ram_bytes(32, lcd.text("3") | {lcd.line[1]["a"], lcd.line[1]["e"]}))
    lcd.sync()
    assert show(lcd, "--text")[0] == "digits: 3?"


def test_on_the_emulator_it_is_what_the_chips_light(rig, emu, lcd, show):
    lcd.show("12")
    emu.bus_down()
    lcd["digits/message"] = "34"
    sleep_ms(10)
    assert show(lcd, "--text") == ["digits: 12", "icons:"]
    emu.bus_up()
    lcd.sync()
    assert show(lcd, "--text") == ["digits: 34", "icons:"]


def test_picture_and_svg(lcd, show, table):
    lcd.show("7.")
    assert show(lcd, "--table", table)[:8] == [
        "╭─────────╮", "│  ━━━    │", "│     ┃   │", "│         │", "│     ┃   │", "│         │",
        "│ ■ bell  │", "╰─────────╯"]
    fills = [shape.get("fill") for shape in ElementTree.fromstring("".join(show(lcd, "--svg")))
             if shape.tag.endswith(("polygon", "circle"))]
    assert sorted(map(fills.count, set(fills))) == [4, 32 * 4 - 4]


def test_table_takes_the_place_of_the_device_tree(lcd, show, table):
    lcd.show("5.")
    assert show(lcd, "--text", "--table", table, "--line", "gear=1")[:2] == [
        "digits-gear: 5", "icons: bell"]


def test_watch_prints_each_change_until_the_display_goes(lcd, show):
    steps = iter([lambda: lcd.show("1"), lcd.sync, lambda: lcd.show("2"), lcd.unbind])
    with mock.patch("pca85162_glass.commands.show.time") as clock:
        clock.sleep = lambda seconds: next(steps)()
        assert show(lcd, "--text", "--watch", status=1) == [
            "digits:", "icons:", "digits: 1", "icons:", "digits: 2", "icons:",
            "pca85162-glass: 1-0038 is gone"]


def test_it_sends_nothing(rig, lcd, show):
    lcd.show("12")
    rig.clear()
    show(lcd)
    sleep_ms(100)
    assert rig.sent() == []


def test_on_another_bus_it_is_what_should_be_lit_now(other_bus, show):
    lcd = other_bus

    def after(file, value, ms=0):
        lcd[file] = value
        sleep_ms(ms)
        line, icons = show(lcd, "--text")
        return line.removeprefix("digits:").strip()

    assert after("digits/message", "12.5", 10) == "12.5"
    assert after("lamp_test", 1) == "8." * 16
    assert after("enable", 0) == ""
    lcd["lamp_test"] = 0
    assert after("enable", 1) == "12.5"
    lcd["input_bank"] = 1
    assert after("digits/message", "34", 10) == "12.5"
    assert after("output_bank", 1) == "34"
    assert after("digits/timeout_ms", 500, 600) == "-" * 16
    lcd["digits/timeout_ms"] = 0
    lcd.show("56")
    lcd["blink_period_ms"] = 600
    assert after("digits/blink_digits", 0, 10) in ("56", "6")
    assert {after("sync", 1, 200) for _ in range(3)} == {"56", "6"}


@pytest.mark.parametrize("debugfs", ["/sys/kernel/debug", "/run/absent"])
def test_a_dark_glass_is_not_called_lit(other_bus, show, debugfs):
    other_bus.show("12.5")
    other_bus["enable"] = 0
    with mock.patch.object(picture, "_DEBUGFS", Path(debugfs)):
        rows = show(other_bus, "--text")
    assert rows[:2] == ["digits:", "icons:"]
    assert len(rows) == 2 + (debugfs == "/run/absent")  # the note that it could read only `ram`


def test_table_on_another_bus(other_bus, show, table):
    other_bus.show("5.")
    assert show(other_bus, "--text", "--table", table)[:2] == ["digits: 5", "icons: bell"]


@on(Board(backplanes=3, straps=(1, 0)))
def test_drivers_frame_is_what_the_chips_light(lcd):
    frame = Path(lcd.debugfs, "frame")
    lcd.show("1.23456789012345678")
    for file, value in [("lamp_test", 1), ("lamp_test", 0), ("timeout_ms", 100), ("enable", 0)]:
        before = lcd.lit()
        lcd[file] = value
        sleep_ms(200)
        assert picture.Source(frame.read_bytes).lit() == lcd.lit() != before, file


def test_reading_the_frame_does_not_move_text(emu, lcd):
    lcd["digits/scroll_step_ms"] = 50
    lcd.show("1234567890" * 3)
    # Text moves only with an update, and on a dead bus those come a second apart.
    emu.bus_down()
    sleep_ms(3500)
    errors, frames = lcd.counter("errors"), set()
    for _ in range(10):
        frames.add(Path(lcd.debugfs, "frame").read_bytes())
        sleep_ms(60)
    assert len(frames) <= 1 + lcd.counter("errors") - errors <= 2
    emu.bus_up()


def test_without_debugfs_it_says_what_it_cannot_see(other_bus, show):
    other_bus.show("12.5")
    with mock.patch.object(picture, "_DEBUGFS", Path("/run/absent")):
        *rows, note = show(other_bus, "--text")
    assert rows == ["digits: 12.5", "icons:"] and "this is the `ram` file" in note


@on(instrument())
def test_through_a_bind_mount(rig, lcd, capsys, tmp_path):
    lcd.show("-21.5", "digits-main")
    subprocess.run(["mount", "--bind", lcd.path, tmp_path], check=True)
    rig.callback(subprocess.run, ["umount", tmp_path], check=True)

    def shown():
        status = cli.main(["show", str(tmp_path), "--text"])
        output, messages = capsys.readouterr()
        return status, output.split("\n")[0], messages

    assert shown() == (0, "digits-main: -21.5", "")
    # A container may hide more and more of sysfs.
    with mock.patch.object(device, "DEVICES", Path("/run/absent")):
        assert shown()[:2] == (0, "digits-main: -21.5")
        with mock.patch.object(firmware, "SYSFS", Path("/run/absent")):
            status, output, messages = shown()
    assert (status, output) == (1, "") and "cannot find the wiring" in messages


def test_refusals(lcd, show, table):
    def refusal(*options, display=lcd):
        return show(display, *options, status=1)[-1]

    assert "try 1-0038" in refusal(display=Display(None, [], address=0x39))
    assert "need --table" in refusal("--reverse")
    assert "does not go with --watch" in refusal("--svg", "--watch")
    assert "no wiring" in refusal("--grid", "--table", table)
    assert "No such file" in refusal("--table", table.with_name("absent.csv"))
    table.write_text(TABLE.replace("S1,", "S32,"))
    assert "end at S31" in refusal("--table", table)
