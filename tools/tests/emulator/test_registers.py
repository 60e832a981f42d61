# SPDX-License-Identifier: GPL-2.0
"""The emulator's parts with registers. Sections are those of the PCF8553's data sheet."""

import errno
import time

import pytest

from emulator_bench import BYTE_DATA, I2C_BLOCK, Bus, expect, send
from harness.checks import raises_errno

AFTER_RESET = bytes.fromhex("04 00 00") + bytes(20)


def start(emu, part="pcf8553"):
    emu.add(part)
    send(emu, "01 04 01")


def registers(emu, first=1, count=23):
    send(emu, f"{first:02x}")
    return emu.receive(0x38, count)


@pytest.mark.parametrize("part, last", [
    ("pcf8553", 0x3b), ("pca8553", 0x3b), ("pcf8551", 0x38), ("pca8561", 0x3b)])
def test_addresses(emu, part, last):
    emu.add(part, last)
    send(emu, "00", address=last)
    with raises_errno(errno.EINVAL):
        emu.add(part, last + 1)


@pytest.mark.parametrize("part, message, lit", [
    ("pcf8553", "04 01", {(0, 0)}), ("pcf8553", "08 80 02", {(39, 0), (1, 1)}),
    ("pcf8553", "0e 04", {(2, 2)}), ("pcf8553", "17 40 ff ff", {(38, 3)}),
    ("pcf8551", "17 f8", {(35, 3)}), ("pca8561", "06 fe 01", {(17, 0), (0, 1)}),
    ("pca8561", "0f 01", {(16, 3)})])
def test_mapping(emu, part, message, lit):
    """Table 9."""
    start(emu, part)
    send(emu, message)
    assert emu.lit() == lit


@pytest.mark.parametrize("part, message, settings", [
    ("pcf8553", "00", dict(frame_hz=64, backplanes=4, bias=3, blink=0, boost=False)),
    ("pcf8553", "01 00", dict(frame_hz=32, clock_out=False)),
    ("pcf8553", "01 0d", dict(frame_hz=128, clock_out=True)),
    ("pca8553", "01 1c", dict(frame_hz=256)),
    ("pcf8553", "02 14", dict(boost=True, backplanes=3, bias=3, enabled=False)),
    ("pcf8553", "02 0b", dict(boost=False, backplanes=2, bias=2, enabled=True)),
    ("pcf8553", "02 0c", dict(backplanes=1)),
    ("pcf8553", "03 03", dict(blink=3, frame_inversion=True)),
    ("pcf8553", "03 06", dict(blink=1, frame_inversion=False))])
def test_settings(emu, part, message, settings):
    """Tables 5 to 7."""
    start(emu, part)
    send(emu, message)
    assert {name: getattr(emu.chip(), name) for name in settings} == settings


@pytest.mark.parametrize("part, message, kind", [
    ("pcf8553", "18 ff", "pointer-range"), ("pcf8553", "00 2a", "unknown-opcode"),
    ("pcf8553", "00 2c 04", "unknown-opcode"), ("pcf8553", "01 14", "reserved-bits"),
    ("pcf8553", "02 21", "reserved-bits"), ("pcf8553", "03 08", "reserved-bits"),
    ("pcf8553", "01 06", "no-clock"), ("pca8561", "0f 00 00", "run-on")])
def test_forbidden_writes(emu, part, message, kind):
    start(emu, part)
    send(emu, message)
    expect(emu, kind)
    assert emu.lit() == set()


def test_device_ctrl_comes_before_the_enable(emu):
    """7.2.1."""
    emu.add("pcf8553")
    send(emu, "02 01")
    expect(emu, "early-enable")


def test_software_reset(emu):
    """7.3: a byte after it goes to register 0 again."""
    start(emu)
    send(emu, "01 08 1b 07" + "a5" * 20)
    assert registers(emu) == bytes.fromhex("08 1b 07" + "a5" * 20)
    send(emu, "00 2c")
    assert registers(emu) == AFTER_RESET
    send(emu, "00 2c 00 0c")
    assert emu.chip().frame_hz == 128


@pytest.mark.parametrize("part, resets", [("pcf8551", False), ("pcf8553", True)])
def test_disputed_software_reset(emu, part, resets):
    emu.behave(soft_reset=False)
    start(emu, part)
    send(emu, "00 2c")
    assert emu.chip().enabled != resets


def test_without_a_power_on_reset(emu):
    """7.3.2 and 15.2. Only an access to the chip itself counts as the first."""
    emu.behave(power_on_reset=False, first_nak=True)
    emu.add("pcf8553")
    emu.send(0)
    assert emu.send(0x38, "00 2c") == errno.ENXIO
    assert registers(emu) != AFTER_RESET
    send(emu, "02 00")
    expect(emu, "not-reset")
    send(emu, "00 2c")
    assert registers(emu) == AFTER_RESET


@pytest.mark.parametrize("bits, first, last", [
    ("zeros", 0, 0x05), ("ones", 0xff, 0xf5), ("stored", 0, 0x55)])
def test_unused_bits(emu, bits, first, last):
    emu.behave(unused_bits=bits)
    start(emu, "pcf8551")
    send(emu, "17 55")
    assert registers(emu, 0, 24)[::23] == bytes([first, last])


@pytest.mark.parametrize("kind", ["i2c", "smbus"])
def test_reads_through_the_adapter(emu, kind):
    start(emu)
    send(emu, "04 11 22 33")
    emu.adapter(kind, max_read_len=4)
    with Bus(emu.state().bus) as bus:
        assert bus.smbus_read(BYTE_DATA, 5) == b"\x22"
        assert bus.smbus_read(I2C_BLOCK, 2, 4) == b"\x01\x00\x11\x22"
        assert emu.messages()[-1].data == b"\x01\x00\x11\x22"
        with raises_errno(errno.EOPNOTSUPP):
            bus.smbus_read(I2C_BLOCK, 2, 5)
        expect(emu, "adapter-limit")
        emu.fail(4, errno.ETIMEDOUT)
        with raises_errno(errno.ETIMEDOUT):
            bus.smbus_read(I2C_BLOCK, 2, 4)


def test_pin_rst(emu):
    """Figure 4. The pin reaches only the chip that it is wired to."""
    emu.wire(reset_pin=0x38)
    start(emu)
    emu.add("pcf8553", 0x39)
    send(emu, "01 04 01", address=0x39)
    send(emu, "04 01")
    emu.rst(False)
    assert (emu.chip().enabled, emu.chip(0x39).enabled) == (False, True)
    assert emu.send(0x38, "00") == errno.ENXIO
    expect(emu, "too-early")
    time.sleep(10e-6)
    emu.rst(True)
    assert registers(emu) == AFTER_RESET
    emu.command("rst 0", "rst 1")
    expect(emu, "reset-pulse")
    assert registers(emu) != AFTER_RESET


@pytest.mark.parametrize("order, kinds", [
    ("vdd 1, vlcd 1, vlcd 0, vdd 0", []), ("vlcd 1, vdd 1", ["supply-order"]),
    ("vdd 1, vlcd 1, vdd 0, vlcd 0", ["supply-order"])])
def test_order_of_the_supplies(emu, order, kinds):
    """9.1 and 9.2."""
    emu.wire(supplies=True)
    emu.add("pcf8553")
    emu.command(*(f"switch {step}" for step in order.split(",")))
    expect(emu, *kinds)
