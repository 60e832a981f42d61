# SPDX-License-Identifier: GPL-2.0
"""I2C adapters as they really are. The emulator records any transfer beyond their limits."""

import errno
import glob
import os
import random
import subprocess

import pytest

import glass
from harness import DEVICES, Display, read, sleep_ms, write
from harness.checks import each


def cascades(parts=glass.MAIN_PARTS + ["pcf85134"], **kwargs):
    return each(parts, straps=[(1, 0, 8)], **kwargs)


def exercise(rig, board):
    rng = random.Random(str(board))
    lcd = rig.make(board)
    for bank in (1, 0):
        ram = bytes(rng.randrange(1 << lcd.backplanes) for _ in range(lcd.outputs))
        lcd.write_ram(ram)
        lcd["output_bank"] = bank
        assert glass.ram_bytes(lcd.outputs, lcd.lit()) == ram
    assert lcd.counter("errors") == 0


@cascades()
def test_smbus_only(rig, emu, board):
    emu.adapter("smbus")
    exercise(rig, board)


@cascades(["pca85262", "pca85276"])
def test_smbus_without_quick(rig, emu, board):
    emu.adapter("smbus", zero_length=False)
    exercise(rig, board)


@cascades()
def test_eight_bytes_and_one_message_a_transfer(rig, emu, board):
    emu.adapter(max_write_len=8, max_messages=1)
    exercise(rig, board)


@cascades(["pca85262", "pca85276"])
def test_no_zero_length_writes(rig, emu, board):
    emu.adapter(zero_length=False)
    exercise(rig, board)


@pytest.mark.parametrize("code", [errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT,
                                  errno.ECONNREFUSED], ids=errno.errorcode.get)
@cascades(["pca85262", "pca85276"], modes=[3])
def test_any_code_for_a_missing_acknowledge(rig, emu, board, code):
    emu.adapter(address_errno=code, data_errno=code)
    exercise(rig, board)


@cascades(["pca85232"], properties={"nxp,no-ack": True})
def test_no_ack(rig, board):
    exercise(rig, board)


def test_slow_bus_still_shows_the_last_write(rig, emu):
    emu.adapter(bus_hz=10000)
    lcd = rig.make()
    for value in range(50):
        lcd["digits/message"] = str(value % 10) * 16
        sleep_ms(3)
    sleep_ms(100)
    lcd.assert_shows("9" * 16)


def test_i2c_stub(rig, emu):
    module = f"{os.environ['KERNEL']}/drivers/i2c/i2c-stub.ko"
    subprocess.run(["insmod", module, "chip_addr=0x38"], check=True)
    rig.callback(subprocess.run, ["rmmod", "i2c-stub"], check=True)
    bus, = [path for path in glob.glob(f"{DEVICES}/i2c-*") if "stub" in read(f"{path}/name")]
    for part in glass.MAIN_PARTS:
        write(f"{bus}/new_device", f"{part} 0x38")
        lcd = Display(emu, [], bus=bus.rpartition("-")[2])
        lcd.show("12.5")
        lcd["enable"] = 0
        assert (lcd.counter("updates"), lcd.counter("errors")) == (3, 0)
        write(f"{bus}/delete_device", 0x38)
