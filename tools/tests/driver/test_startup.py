# SPDX-License-Identifier: GPL-2.0
"""Binding, the first picture, and leaving the glass blank."""

import os
import subprocess

import glass
import harness
from harness import DEVICES, Display, insmod, rmmod, sleep_ms, write
from harness.checks import (both_linedisps, both_readings, combinations, each, each_family,
                            each_i2c_family)


@both_readings
@each_family(*combinations(glass.KINDS, straps=[(0,), (0, 1, 2)]))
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


@both_readings
@each([*glass.KINDS, *glass.SINGLES], [4])
def test_new_device(rig, emu, board):
    rig.enter_context(rig.chips(board))
    write(f"{DEVICES}/i2c-1/new_device", f"{board.part} {board.address}")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", board.address)
    lcd = Display(emu, board.places, board.lines, board.address)
    assert lcd["digits/num_chars"] == str(board.outputs // 2)
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@each(glass.SINGLES, [4])
def test_software_nodes(rig, emu, board):
    rig.enter_context(rig.chips(board))
    insmod("software-node", f"part={board.part}", f"address={board.address}")
    rig.callback(rmmod, "software-node")
    line = glass.make_line(iter(glass.all_elements(7, 4)[20:]), 1, marks=())
    lcd = Display(emu, board.places, {"digits": line}, board.address)
    lcd.show("2")
    lcd.assert_shows("2")
    assert emu.chip(board.address).bias == 2


@each_i2c_family()
def test_missing_chip(rig, board):
    with rig.declared(board) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and "-ENXIO" in message


@both_linedisps
@both_readings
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
@each_family()
def test_rmmod_blanks(rig, board, lcd):
    lcd.show("88")
    harness.unload_driver(board.driver)
    rig.callback(harness.load_driver, board.driver)
    assert lcd.lit() == set()
    assert not lcd.chip().enabled


@both_linedisps
@each_family()
def test_autoload_by_alias(rig, board, tmp_path):
    directory = f"{tmp_path}/lib/modules/{os.uname().release}"
    os.makedirs(directory)
    for name in "seglcd", board.driver:
        os.symlink(harness.driver_file(name), f"{directory}/{name}.ko")
    subprocess.run(["depmod", "-b", tmp_path], check=True, capture_output=True)
    rig.callback(lambda: os.path.exists(f"/sys/module/{board.driver}")
                 or harness.load_driver(board.driver))

    def autoload(lcd):
        assert not lcd.bound
        subprocess.run(["modprobe", "-d", tmp_path, lcd["modalias"]], check=True)
        lcd.show("7")
        lcd.assert_shows("7")

    with rig.chips(board):
        harness.unload_driver(board.driver)
        with rig.declared(board) as lcd:
            autoload(lcd)
        if board.address:
            harness.unload_driver(board.driver)
            write(f"{DEVICES}/i2c-1/new_device", f"{board.part} {board.address}")
            autoload(lcd)
            write(f"{DEVICES}/i2c-1/delete_device", board.address)
