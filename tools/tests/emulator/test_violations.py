# SPDX-License-Identifier: GPL-2.0
"""The messages that the emulator objects to, and their nearest legal neighbours."""

import errno

import pytest

from emulator_bench import expect, send, start


@pytest.mark.parametrize("part, message, kind", [
    ("pca85162", "68", "unknown-opcode"),
    ("pca85162", "7c", "unknown-opcode"),
    ("pca85262", "64", "unknown-opcode"),
    ("pca85232", "00 e4", "unknown-opcode"),
    ("pca85232", "00 d0", "unknown-opcode"),
    ("pca85232", "00 70", "unknown-opcode"),
    ("pcf85134", "00 e8", "unknown-opcode"),
    ("pcf8532", "00 eb", "unknown-prescaler"),
    ("pcf85132", "00 e8", "unknown-prescaler"),
    ("pca85132", "00 ef", "unknown-prescaler"),
    ("pca85276", "28", "pointer-range"),
    ("pca85232", "00 0a", "pointer-range"),
    ("pcf8533", "00 50", "pointer-range"),
    ("pca85162", "60 00 00", "no-pointer"),
    ("pca85232", "8041 40 00", "no-pointer"),
    ("pca85232", "8000 8040 c000 8044 40 00", "single-data no-pointer"),
    ("pcf8533", "8000 c000", "single-data"),
    ("pca85232", "00 c0 f8", "shared-control"),
    ("pcf8576", "50", "mode-bit4"),
    ("pcf85134", "00 d0", "mode-bit4"),
    ("pca85162", "50", ""),
    ("pcf8576d", "50", ""),  # its data sheet, table 11
    ("pca85276", "27", ""),
    ("pcf8533", "00 4f", "")])
def test_messages(emu, part, message, kind):
    start(emu, part, 0, 1)
    send(emu, message)
    expect(emu, *kind.split())


@pytest.mark.parametrize("part, message, by_note, by_sheets", [
    ("pca85162", "1f", "", ""),
    ("pca85162", "20", "", "unknown-opcode"),
    ("pca85162", "28", "pointer-range", "unknown-opcode"),
    ("pcf85134", "00 3b", "", ""),
    ("pcf85134", "00 3c", "", "pointer-range"),
    ("pcf85134", "00 50", "pointer-range", "pointer-range")])
def test_pointers_past_the_outputs(emu, reading, part, message, by_note, by_sheets):
    start(emu, part)
    send(emu, message)
    expect(emu, *(by_note if reading == "note" else by_sheets).split())


def test_data_after_the_last_column_needs_a_device_select(emu):
    start(emu, "pca85276", 0, 1)
    send(emu, "26 00", "e0 00 00")
    expect(emu)
    send(emu, "26 00", "00 00")
    expect(emu, "no-select")


def test_undefined_ram(emu):
    emu.add("pca85162")
    send(emu, "c1 00 00000000", "49")
    expect(emu)
    for message in "79", "75":
        send(emu, message, message, "f0 78")
        expect(emu, "undefined-shown")


def test_undefined_registers(emu):
    emu.add("pca85262")
    emu.feed(0, "")
    emu.feed(0x38, "e0 00 00")
    assert "data-before-mode" in [v.kind for v in emu.violations()]
    emu.clear()
    send(emu, "c1 e0 00 00")
    expect(emu, "undefined-register")
    assert emu.chip().undefined == b"\x0f" * 32
    send(emu, "f8 e0 00 00000000", "49")
    expect(emu, "undefined-shown")
    send(emu, "70")
    assert not emu.chip().shows_undefined


def test_general_call(emu):
    emu.feed(0, "", "06")
    expect(emu, "general-call")


@pytest.mark.parametrize("part, hz", [("pcf8576", 100000), ("pca8576c", 100000),
                                      ("pcf8576d", 400000)])
def test_bus_speed(emu, part, hz):
    start(emu, part)
    for speed, kinds in (hz, []), (hz + 1, ["bus-speed"]):
        emu.adapter(bus_hz=speed)
        send(emu, "40")
        expect(emu, *kinds)


def test_suspended(emu):
    start(emu, "pca85162")
    emu.command("suspend 1")
    send(emu, "40", error=errno.ESHUTDOWN)
    emu.command("suspend 0")
    send(emu, "40")
    expect(emu, "suspended")
