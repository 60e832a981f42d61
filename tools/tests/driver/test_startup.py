# SPDX-License-Identifier: GPL-2.0
"""Binding, the first picture, and leaving the glass blank."""

import os
import subprocess

import pytest

import glass
import harness
from harness import DEVICES, Board, Display, sleep_ms, write
from harness.checks import both_linedisps, both_readings, each

pytestmark = both_readings


@each(glass.KINDS, straps=[(0,), (0, 1, 2)])
def test_every_kind_in_every_mode_alone_and_cascaded(rig, emu, board):
    emu.history()
    lcd = rig.make(board)
    sleep_ms(3000)
    assert not any(emu.pictures()[-1:])
    assert lcd.lit() == set()
    for chip in emu.state().chips.values():
        assert (chip.enabled, chip.backplanes) == (True, lcd.backplanes)
        assert chip.undefined_registers == frozenset()
    count = len(lcd.line)
    assert lcd["digits/num_chars"] == str(count)
    for text in ("8." * count, ("1234567890" * count)[:count], "12.5"):
        lcd.show(text)
        lcd.assert_shows(text)
    lcd.unbind()
    assert lcd.lit() == set()


def test_bytes_of_a_pca85162(rig):
    rig.make()
    assert rig.sent() == ["40", "F8 F0 E0 00" + " 00" * 16, "48"]


def test_bytes_of_a_static_pca85262(rig, emu):
    rig.make("pca85262", 1)
    assert emu.messages()[0].address == 0
    assert rig.sent() == ["", "41", "F8 F0 E0 00 00 00 00 00", "FA E0 00 00 00 00 00", "49"]


def test_bytes_of_a_pca85232(rig, reading):
    rig.make("pca85232")
    last = "80 E0 80 09 80 4E 40 00"
    assert rig.sent() == [
        "00 C0", "80 EB 80 F8 80 F0 80 E0 80 00 80 40 40" + " 00" * 47,
        "80 05 80 4E 40" + " 00" * 32, *([last, last, "00 E0"] if reading == "note" else [last]),
        "00 C8"]


@each(modes=[2])
@pytest.mark.parametrize("properties, bias", [({"nxp,half-bias": True}, 2), ({}, 3)])
def test_half_bias(rig, emu, board, properties, bias):
    rig.make(board, properties=properties)
    assert emu.chip().bias == bias


@pytest.mark.parametrize("hz", [117, 126, 137, 146, 156, 167, 176])
def test_frame_frequency(rig, emu, hz):
    rig.make("pca85232", properties={"nxp,frame-frequency-hz": hz})
    assert round(emu.chip().frame_hz) == hz


def test_defaults_of_a_bare_node(rig):
    board = Board()
    del board.node["nxp,backplanes"], board.node["nxp,subaddresses"]
    with rig.chips(board), rig.declared(board) as lcd:
        lcd.show("12.5")
        lcd.assert_shows("12.5")


@each(glass.KINDS, [4])
def test_new_device(rig, emu, board):
    rig.enter_context(rig.chips(board))
    write(f"{DEVICES}/i2c-1/new_device", f"{board.part} {board.address}")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", board.address)
    lcd = Display(emu, board.places, board.lines, board.address)
    lcd.show("12.5")
    lcd.assert_shows("12.5")


def test_new_device_at_a_wrong_address(rig):
    write(f"{DEVICES}/i2c-1/new_device", "pca85162 0x3a")
    write(f"{DEVICES}/i2c-1/delete_device", 0x3a)
    assert rig.driver_log() == ["pca85162 1-003a: error -EINVAL: address 0x3a is not 0x38 or 0x39"]


@both_linedisps
def test_several_displays(rig):
    displays = {"1": rig.make(), "2.": rig.make("pca85232", 1, address=0x39),
                "3": rig.make("pcf8566", 3)}
    for text, lcd in displays.items():
        lcd.show(text)
    displays["1"]["enable"] = 0
    assert displays.pop("1").lit() == set()
    for text, lcd in displays.items():
        lcd.assert_shows(text)


@both_linedisps
def test_rmmod_blanks(rig, emu, lcd):
    lcd.show("88")
    harness.unload_driver()
    rig.callback(harness.load_driver)
    assert lcd.lit() == set()
    assert not emu.chip().enabled


@both_linedisps
def test_autoload_by_alias(rig, tmp_path):
    directory = f"{tmp_path}/lib/modules/{os.uname().release}"
    os.makedirs(directory)
    for name in "seglcd", "pca85162":
        os.symlink(harness.driver_file(name), f"{directory}/{name}.ko")
    subprocess.run(["depmod", "-b", tmp_path], check=True, capture_output=True)
    rig.callback(lambda: os.path.exists(harness.DRIVER) or harness.load_driver())

    def autoload(lcd):
        assert not lcd.bound
        subprocess.run(["modprobe", "-d", tmp_path, lcd["modalias"]], check=True)
        lcd.show("7")
        lcd.assert_shows("7")

    board = Board("pca85276")
    with rig.chips(board):
        harness.unload_driver()
        with rig.declared(board) as lcd:
            autoload(lcd)
        harness.unload_driver()
        write(f"{DEVICES}/i2c-1/new_device", "pca85276 0x38")
        autoload(lcd)
        write(f"{DEVICES}/i2c-1/delete_device", 0x38)
