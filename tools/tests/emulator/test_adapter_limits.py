# SPDX-License-Identifier: GPL-2.0
"""The emulator's adapter as a driver sees it, and other masters on its bus."""

import errno
import glob
import time

import pytest

from emulator_bench import (BYTE, BYTE_DATA, I2C_BLOCK, M_IGNORE_NAK, M_RD, QUICK, WORD_DATA, Bus,
                            expect, start)
from harness import DEVICES, insmod, read, rmmod

# Two bytes of data for a subaddress that has no chip
REFUSED = "e1 00 00 00"


@pytest.fixture
def bus(emu):
    start(emu, "pca85162")
    with Bus(emu.state().bus) as bus:
        yield bus


def test_plain(emu, bus):
    assert bus.functionality() == "i2c mangling quick byte block"
    assert bus.transfer("48", "00 80") == 0
    assert emu.lit() == {(0, 0)}
    assert bus.transfer("00", flags=M_RD) == errno.ENXIO
    assert emu.counters()[:4] == (6, 3, 2, 1)


def test_errnos(emu, bus):
    emu.adapter(address_errno=errno.EREMOTEIO, data_errno=errno.ETIMEDOUT)
    assert bus.transfer("40", address=0x39) == errno.EREMOTEIO
    assert bus.transfer(REFUSED, "48") == errno.ETIMEDOUT
    assert not emu.chip().enabled


def test_open_sdaack(emu, bus):
    emu.add("pca85232", 0x39, no_ack=True)
    assert bus.transfer("00 c1", address=0x39) == errno.ENXIO
    assert emu.chip(0x39).backplanes == 4
    assert bus.transfer("00 c1", address=0x39, flags=M_IGNORE_NAK) == 0
    assert emu.chip(0x39).backplanes == 1


@pytest.mark.parametrize("settings, flags, error, clocked, refused, busy, kinds", [
    ({}, 0, errno.EIO, 4, 1, False, []),
    ({}, M_IGNORE_NAK, 0, 5, 0, False, []),
    ({"nak_ends": True}, M_IGNORE_NAK, 0, 4, 0, True, []),
    ({"nak_ends": True}, 0, errno.EIO, 4, 1, False, []),
    ({"mangling": False}, M_IGNORE_NAK, errno.EIO, 4, 1, False, ["adapter-limit"]),
    ({"data_nak_unseen": True}, 0, 0, 5, 2, False, [])])
def test_refused_data(emu, bus, settings, flags, error, clocked, refused, busy, kinds):
    emu.adapter(**settings)
    assert ("mangling" in bus.functionality()) == settings.get("mangling", True)
    assert bus.transfer(REFUSED, flags=flags) == error
    state = emu.state()
    assert (state.counters.bytes, state.refused, state.busy) == (clocked, refused, busy)
    expect(emu, *kinds)


def test_only_refused_addresses_are_reported(emu, bus):
    emu.adapter(data_nak_unseen=True)
    assert bus.transfer("40", address=0x39) == errno.ENXIO
    assert emu.state().refused == 0


def test_a_dummy_byte_without_its_stop(emu, bus):
    emu.adapter(nak_ends=True)
    emu.behave(strict_wake=True)
    emu.add("pca85262", 0x39)
    assert bus.transfer("", address=0, flags=M_IGNORE_NAK) == 0
    assert [bus.transfer("40", address=0x39) for _ in range(2)] == [errno.ENXIO] * 2
    assert bus.transfer("", address=0) == errno.ENXIO
    assert bus.transfer("40", address=0x39) == 0


def test_quirks(emu, bus):
    emu.adapter(max_write_len=3, max_messages=1, zero_length=False)
    assert bus.functionality() == "i2c mangling byte block"
    assert bus.transfer("00 00 00") == 0
    expect(emu)
    for messages in ["00 00 00 00"], ["40", "40"], [""]:
        assert bus.transfer(*messages) == errno.EOPNOTSUPP
        expect(emu, "adapter-limit")


def test_a_limit_that_is_not_declared(emu, bus):
    emu.adapter(hidden_write_len=3)
    assert bus.transfer("48", "00 ff ff ff") == errno.EINVAL
    assert [event[1:] for event in emu.log()] == [("too-long", "0x38 4")]
    assert bus.transfer("00 00 00") == 0


def test_smbus(emu, bus):
    emu.adapter("smbus", max_write_len=3)
    assert bus.functionality() == "quick byte block"
    assert [bus.smbus(QUICK), bus.smbus(BYTE, 0x48), bus.smbus(BYTE_DATA, 2, "12"),
            bus.smbus(I2C_BLOCK, 4, "02 34 56")] == [0] * 4
    assert [m.data.hex() for m in emu.messages()] == ["", "48", "0212", "043456"]
    expect(emu)
    assert [bus.smbus(WORD_DATA), bus.smbus(I2C_BLOCK, 0, "03"),
            bus.transfer("40")] == [errno.EOPNOTSUPP] * 3
    assert {violation.kind for violation in emu.violations()} == {"adapter-limit"}
    emu.clear()


def test_lesser_smbus(emu, bus):
    emu.adapter("smbus-byte", zero_length=False)
    assert bus.functionality() == "byte"
    assert [bus.smbus(QUICK), bus.smbus(I2C_BLOCK, 0, "01")] == [errno.EOPNOTSUPP] * 2
    expect(emu, *["adapter-limit"] * 2)


@pytest.mark.parametrize("kind", ["i2c", "smbus"])
@pytest.mark.parametrize("quick_byte", [False, True])
def test_quick_command(emu, bus, kind, quick_byte):
    emu.adapter(kind, quick_byte=quick_byte)
    assert [bus.smbus(QUICK), bus.smbus(QUICK, address=0)] == [0, errno.ENXIO]
    assert bus.smbus(BYTE, 0x40) == 0
    assert [len(m.data) for m in emu.messages()] == [quick_byte, quick_byte, 1]
    expect(emu, *["general-call"] * quick_byte)


@pytest.mark.parametrize("settings, message, seconds", [
    ({"bus_hz": 1000}, "00" * 9, 0.090),
    ({"failure_ms": 1000}, "40", 0),
    ({"failure_ms": 1000}, REFUSED, 1)])
def test_transfer_time(emu, bus, settings, message, seconds):
    emu.adapter(**settings)
    before = time.monotonic()
    bus.transfer(message)
    assert time.monotonic() - before == pytest.approx(seconds, abs=0.005)


@pytest.mark.parametrize("error", [errno.ENOMEM, errno.ENOENT])
def test_zero_length_write_that_fails_unsent(emu, bus, error):
    emu.adapter(zero_errno=error)
    assert (bus.transfer("", address=0), bus.smbus(QUICK, address=0)) == (error, error)
    assert emu.counters().bytes == 0
    assert bus.transfer("40") == 0


def test_a_byte_at_a_time(emu):
    start(emu, "pca85276")
    assert emu.byte(0x70) == errno.EIO
    emu.start()
    assert emu.byte(0x72) == errno.ENXIO
    emu.start()
    assert [emu.byte(value) for value in b"\x70\xc8\x26\x81"] == [0, 0, 0, errno.EIO]
    assert emu.state().busy
    emu.stop()
    assert emu.lit() == {(38, 0), (39, 3)}
    assert [m[1:4] for m in emu.messages()] == [
        (0x39, b"", errno.ENXIO), (0x38, b"\xc8\x26\x81", errno.EIO)]
    assert (emu.counters().transfers, emu.state().busy) == (1, False)


@pytest.fixture
def other_master():
    insmod("lcd-byte-master")
    path, = (p for p in glob.glob(f"{DEVICES}/i2c-*") if read(f"{p}/name") == "lcd-byte-master")
    with Bus(path.rpartition("-")[2]) as bus:
        yield bus
    rmmod("lcd_byte_master")


def test_another_module_as_master(emu, other_master):
    emu.behave(strict_wake=True)
    emu.add("pca85262")
    assert other_master.transfer("40") == errno.ENXIO
    assert other_master.transfer("", address=0) == errno.ENXIO
    assert other_master.transfer("c0 f8 f0 e0 00 80" + "00" * 15, "48") == 0
    assert emu.lit() == {(0, 0)}
    assert other_master.transfer(REFUSED) == errno.EIO
    emu.fail(1, errno.ETIMEDOUT)
    assert other_master.transfer("40") == errno.ETIMEDOUT
    assert other_master.transfer("68") == 0
    assert emu.counters()[1:4] == (7, 6, 4)
    expect(emu, "unknown-opcode")
