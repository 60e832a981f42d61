# SPDX-License-Identifier: GPL-2.0
"""I2C adapters as they really are. The emulator records any transfer beyond their limits."""

import errno
import glob
import os
import random
import subprocess
import threading

import pytest

import glass
from harness import DEVICES, Board, Display, read, sleep_ms, write
from harness.checks import (assert_refused, assert_takes_any_picture, both_readings, each,
                            each_i2c_family)

# The rows of the table in Documentation/hardware.md, as arguments of Emulator.adapter()
HABITS = {
    "cp2112": dict(hidden_write_len=61, zero_length=False, mangling=False,
                   address_errno=errno.ETIMEDOUT),
    "mcp2221": dict(hidden_write_len=60, quick_byte=True, mangling=False),
    "ft260": dict(hidden_write_len=120, zero_length=False, mangling=False,
                  address_errno=errno.EIO),
    "omap": dict(nak_ends=True, zero_length=False, address_errno=errno.EREMOTEIO,
                 data_errno=errno.EREMOTEIO),
    "omap-without-quirk": dict(nak_ends=True, address_errno=errno.EREMOTEIO,
                               data_errno=errno.EREMOTEIO),
    "bcm2835": dict(mangling=False, address_errno=errno.EREMOTEIO, data_errno=errno.EREMOTEIO),
    "designware": dict(mangling=False, zero_length=False, address_errno=errno.EREMOTEIO,
                       data_errno=errno.EREMOTEIO),
    "tiny-usb": dict(mangling=False, data_nak_unseen=True),
}
NO_DUMMY_BYTE = "the adapter cannot send the dummy byte"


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
    return lcd


def failed_probe(rig, board, places=None):
    """Return what the driver logs about a board that it must not bind."""
    with rig.chips(board, places), rig.declared(board) as lcd:
        assert not lcd.bound
    return rig.driver_log()


@both_readings
@pytest.mark.parametrize("name", HABITS)
@pytest.mark.parametrize("board", [Board("pca85262", 3), Board("pca85276", 3, straps=(1, 0, 8)),
                                   Board("pca85232")], ids=str)
def test_habits(rig, emu, board, name):
    emu.adapter(**HABITS[name])
    emu.behave(strict_wake=HABITS[name].get("zero_length", True))
    exercise(rig, board)
    assert max(len(message.data) for message in emu.messages()) <= 60
    assert "too-long" not in [event.kind for event in emu.events()]
    assert not emu.state().busy


@pytest.mark.parametrize("name", ["omap", "omap-without-quirk"])
@each(["pca85276"], modes=[3, 4])
def test_omap_leaves_no_update_without_a_stop(rig, emu, board, name):
    emu.adapter(**HABITS[name])
    lcd = rig.make(board)
    for value in (1, 4, 7):
        rig.clear()
        lcd.write_ram(bytes([value]), 39)
        lcd.sync()
        assert glass.ram_bytes(40, lcd.lit())[39] == value
        state = emu.state()
        assert not state.busy
        # The quirk tells the driver not to ask for I2C_M_IGNORE_NAK at all.
        assert (state.counters.transfers == state.counters.messages) == (name == "omap")


@pytest.mark.parametrize("name", HABITS)
def test_missing_chip_is_named(rig, emu, name):
    emu.adapter(**HABITS[name])
    # Their codes for a refused address also stand for faults of the bus.
    blame = "cannot write to" if name in ("cp2112", "ft260") else "no answer from"
    log = failed_probe(rig, Board("pca85232"), [])
    assert f"{blame} address 0x38, subaddress 0" in log[0]


@each(["pca85162", "pca85276"], modes=[3, 4])
def test_ft260_sees_refusals_only_at_the_end_of_the_ram(rig, emu, board):
    """It logs each, and cannot be told not to."""
    emu.adapter(**HABITS["ft260"])
    lcd = rig.make(board)
    rig.clear()
    lcd.show("12.5")
    assert emu.state().refused == 0

    sleep_ms(4500)
    assert lcd.counter("updates") >= 4
    assert bool(emu.state().refused) == (board.part == "pca85276")

    lcd["refresh_ms"] = 0
    rig.clear()
    sleep_ms(4500)
    assert emu.state().refused == 0


def test_address_only_nak_hides_a_chip_that_shares_its_address(rig, emu):
    emu.adapter(**HABITS["tiny-usb"])
    board = Board("pca85276", straps=(0, 1))
    with rig.chips(board, board.places[:1]), rig.declared(board) as lcd:
        assert lcd.bound


@pytest.mark.parametrize("name", ["bcm2835", "designware"])
def test_no_ack_needs_ignore_nak(rig, emu, name):
    emu.adapter(**HABITS[name])
    line, = failed_probe(rig, Board("pca85232", properties={"nxp,no-ack": True}))
    assert line.endswith("nxp,no-ack: the adapter cannot ignore a missing acknowledge")


def test_no_ack_stays_dark_behind_omap(rig, emu):
    """A limit: the adapter ends each message at its address, and reports success."""
    emu.adapter(**HABITS["omap"])
    lcd = rig.make("pca85232", properties={"nxp,no-ack": True})
    lcd.show("12.5")
    assert lcd.lit() == set()


@pytest.mark.parametrize("kind", ["i2c", "smbus"])
@each(modes=[4])
def test_missing_dummy_byte_is_logged_once(rig, emu, board, kind):
    emu.adapter(kind, zero_length=False)
    lcd = rig.make(board)
    lcd["refresh_ms"] = 100
    sleep_ms(350)
    assert lcd.counter("updates") >= 3
    lcd.unbind()
    needed = board.part in ("pca85262", "pca85276")
    assert [NO_DUMMY_BYTE in line for line in rig.driver_log()] == [True] * needed


@pytest.mark.parametrize("code", [errno.ENOMEM, errno.ENOENT], ids=errno.errorcode.get)
@each(["pca85262", "pca85276"], modes=[4])
def test_empty_write_that_fails_unsent_is_no_dummy_byte(rig, emu, board, code):
    emu.adapter(zero_errno=code)
    lcd = rig.make(board)
    warning, = rig.driver_log()
    assert NO_DUMMY_BYTE in warning and errno.errorcode[code] in warning
    assert "dummy byte not sent" in read(f"{lcd.debugfs}/chips")
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@each(["pca85262", "pca85276"], modes=[4])
def test_chip_that_insists_on_the_dummy_byte(rig, emu, board):
    emu.behave(strict_wake=True)
    for kind in ("i2c", "smbus"):
        emu.adapter(kind)
        with rig.display(board):
            assert rig.driver_log() == []

        emu.adapter(kind, zero_length=False)
        warning, error, *_ = failed_probe(rig, board)
        assert NO_DUMMY_BYTE in warning and "no answer from address 0x38" in error


@pytest.mark.parametrize("code", [errno.EAGAIN, errno.EBUSY, errno.EIO, errno.ETIMEDOUT],
                         ids=errno.errorcode.get)
def test_dead_bus_is_not_blamed_on_the_chip(rig, emu, code):
    emu.bus_down(code)
    log = "\n".join(failed_probe(rig, Board()))
    assert f"-{errno.errorcode[code]}: cannot write to address 0x38" in log
    assert "no answer" not in log


def test_hidden_length_limit_is_not_blamed_on_the_chip(rig, emu):
    emu.adapter(hidden_write_len=32)
    log = "\n".join(failed_probe(rig, Board("pca85232")))
    assert "-EINVAL: cannot write to address 0x38" in log and "no answer" not in log


@both_readings
@each(["pca85276"], modes=[3, 4])
def test_probe_survives_lost_arbitration_in_any_message(rig, emu, board):
    emu.behave(strict_wake=True)
    with rig.display(board):
        count = emu.counters().messages
    for position in range(count):
        emu.fail_message(position, errno.EAGAIN)
        with rig.display(board) as lcd:
            assert emu.counters().faults == 1
            lcd.write_ram(bytes([7] * 40))
            lcd.sync()
            assert glass.ram_bytes(40, lcd.lit()) == bytes([7] * 40)
            assert lcd.counter("errors") == 0


def test_probe_survives_a_second_of_lost_arbitration(rig, emu):
    emu.bus_down(errno.EAGAIN)
    timer = threading.Timer(1, emu.bus_up)
    timer.start()
    rig.callback(timer.join)
    lcd = rig.make()
    lcd.show("12.5")
    lcd.assert_shows("12.5")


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


@each([name for name, part in glass.PARTS.items() if part.outputs >= 80], [4],
      properties={"nxp,no-ack": True})
def test_every_part_with_sdaack_takes_no_ack(lcd):
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@each_i2c_family()
@pytest.mark.parametrize("adapter", [
    dict(kind="smbus"), dict(kind="smbus", zero_length=False, max_write_len=8, max_read_len=8),
    dict(zero_length=False, mangling=False, max_messages=1), dict(max_write_len=8, max_read_len=8),
], ids=["smbus", "narrow smbus", "one message", "8 bytes"])
def test_every_family_on_a_limited_adapter(rig, emu, board, adapter):
    emu.adapter(**adapter)
    lcd = rig.make(board)
    assert_takes_any_picture(lcd)
    picture = lcd.lit()
    sleep_ms(4500)
    assert (lcd.lit(), lcd.counter("errors"), lcd.counter("repairs")) == (picture, 0, 0)


@each_i2c_family()
def test_adapter_without_blocks_is_refused(rig, emu, board):
    emu.adapter("smbus-byte")
    assert_refused(rig, board, "SMBus")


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
