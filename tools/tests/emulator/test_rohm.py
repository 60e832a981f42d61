# SPDX-License-Identifier: GPL-2.0
"""The emulator's ROHM dialect. Pages are those of the BU9796A's data sheet."""

import errno
import time

import pytest

from emulator_bench import expect, row
from glass import all_elements
from harness.checks import raises_errno

OUTPUTS = {"bu9796": 20, "bu9792": 36}


def send(emu, *messages):
    assert [emu.send(0x3e, message) for message in messages] == [0] * len(messages)


def start(emu, part="bu9796"):
    emu.add(part, 0x3e)
    send(emu, "ea 00" + "00" * (OUTPUTS[part] // 2), "c8")


def test_one_address_and_no_reads(emu):
    start(emu)
    with raises_errno(errno.EINVAL):
        emu.add("bu9796", 0x3f)
    with raises_errno(errno.ENXIO):
        emu.receive(0x3e, 1)


def test_filling_order_and_wrap(emu):
    """Page 10."""
    start(emu)
    send(emu, "12 84 21")
    assert emu.lit() == {(18, 0), (19, 1), (0, 2), (1, 3)}
    # The pointer is kept, and may be odd.
    send(emu, "48 80", "05 08")
    assert emu.lit() == {(18, 0), (19, 1), (0, 2), (1, 3), (2, 0), (6, 0)}


@pytest.mark.parametrize("message, settings", [
    ("e8", dict(frame_hz=80, frame_inversion=False, drive_percent=100, bias=3, blink=0)),
    ("a3", dict(frame_hz=80, frame_inversion=False, drive_percent=180)),
    ("ac", dict(frame_hz=71, frame_inversion=True, drive_percent=50)),
    ("b1", dict(frame_hz=64, frame_inversion=False, drive_percent=67)),
    ("be", dict(frame_hz=53, frame_inversion=True, drive_percent=100)),
    ("df", dict(enabled=True, bias=2, backplanes=4)),
    ("d3", dict(enabled=False, bias=3, backplanes=4))])
def test_settings(emu, message, settings):
    """Pages 13 and 14."""
    start(emu)
    send(emu, message)
    assert {name: getattr(emu.chip(0x3e), name) for name in settings} == settings


@pytest.mark.parametrize("command, changes", [("f0", 0), ("f1", 4), ("f2", 8), ("f7", 16)])
def test_blink_rates(emu, command, changes):
    """Page 15."""
    start(emu)
    send(emu, "00 80", command)
    seen = []
    time.sleep(.06)
    for _ in range(33):
        seen.append(emu.lit())
        time.sleep(.125)
    assert sum(one != other for one, other in zip(seen, seen[1:])) == changes


def test_all_pixels(emu):
    """Page 15."""
    start(emu)
    for message, lit in (("00 80", {(0, 0)}), ("fe", set(all_elements(20, 4))), ("c0", set()),
                         ("c8", set(all_elements(20, 4))), ("ff", set()), ("fc", {(0, 0)})):
        send(emu, message)
        assert emu.lit() == lit, message


def test_reset_keeps_the_ram(emu):
    """Page 12. The reset also overrides its command's other two bits."""
    start(emu, "bu9792")
    send(emu, "bc f1 cc 05 80", "ef")
    chip = emu.chip(0x3e)
    assert (chip.enabled, chip.bias, chip.blink, chip.frame_hz) == (False, 3, 0, 80)
    send(emu, "c8 02 80")
    assert emu.lit() == row(0, 2, 5)


@pytest.mark.parametrize("part, outputs", [("bu9796", (0, 1, 3)), ("bu9792", (0, 32, 3))])
def test_sixth_bit_of_the_pointer(emu, part, outputs):
    """It waits for an ADSET, and stays (BU9795A, figure 22). The BU9796 ignores it."""
    start(emu, part)
    send(emu, "6c 80", "00 80" if part == "bu9792" else "01 80", "e8 03 80")
    assert emu.lit() == row(0, *outputs)


@pytest.mark.parametrize("part, short, message, output", [
    ("bu9796", False, "14", 0), ("bu9792", False, "14", 20), ("bu9792", True, "14", 0),
    ("bu9792", True, "13", 19), ("bu9792", True, "ec 02", 34), ("bu9792", False, "ec 04", 0)])
def test_pointer_range(emu, part, short, message, output):
    """Page 14, and 5.7.2 of the AiP31620E's sheet."""
    emu.behave(short_pointer=short)
    start(emu, part)
    send(emu, "07", message + "80")
    assert emu.lit() == {(output, 0)}
    expect(emu, *["pointer-range"] * (output == 0))


@pytest.mark.parametrize("wraps", [True, False])
def test_end_of_36_outputs(emu, wraps):
    emu.behave(pointer_wraps=wraps)
    start(emu, "bu9792")
    send(emu, "ec 03 88")
    assert emu.lit() == (row(0, 35, 0) if wraps else row(0, 35))
    expect(emu, *["run-on"] * (not wraps))


@pytest.mark.parametrize("message, kind", [
    ("e0", "unknown-opcode"), ("f8", "unknown-opcode"), ("e9", "no-clock")])
def test_forbidden_commands(emu, message, kind):
    start(emu)
    send(emu, message)
    expect(emu, kind)


def test_ram_is_undefined_after_any_reset(emu):
    emu.add("bu9796", 0x3e)
    send(emu, "ea 00" + "00" * 9, "c8")
    expect(emu, "undefined-shown")


def test_without_a_power_on_reset(emu):
    """Page 19: a STOP, then the reset, and until then everything is random."""
    emu.behave(power_on_reset=False, first_nak=True)
    emu.add("bu9796", 0x3e)
    assert emu.send(0x3e, "ea") == errno.ENXIO
    send(emu, "40 00")
    expect(emu, "not-reset", "undefined-register")
    emu.brownout()
    assert emu.chip(0x3e).undefined_registers == {
        "mode", "pointer", "blink", "drive", "clock", "pixels"}
    emu.send(0)
    send(emu, "ea")
    assert not emu.chip(0x3e).undefined_registers


def test_supplies(emu):
    """The glass gets VDD less VLCD, and VLCD must never be the higher (page 4)."""
    emu.wire(supplies=True)
    emu.behave(lit_power_off=False)
    emu.add("bu9796", 0x3e)
    emu.command("switch vdd 1", "send 0x3e ea")
    expect(emu, "too-early")
    for wait, kinds in ((.017, ["supply-dropped"]), (.019, [])):
        time.sleep(.0001)
        send(emu, "00 80" + "00" * 9, "c8")
        assert emu.lit() == {(0, 0)}
        send(emu, "c0")
        # One frame, at 56 Hz (pages 5 and 14)
        time.sleep(wait)
        emu.command("switch vdd 0", "switch vdd 1")
        expect(emu, *kinds)
    emu.command("switch vlcd 1", "switch vdd 0", "switch vlcd 0")
    expect(emu, "supply-order")
