# SPDX-License-Identifier: GPL-2.0
"""The emulator's parts: their sizes, their rates, and how they come up."""

import errno
import time

import pytest

from emulator_bench import PARTS, command, expect, head, send, start

# The usual frame rate, then any that a pin or the package selects
FRAME_HZ = {name: rates for names, rates in (
    ("pcf8566 pcf8576 pcf8576c pca8576c pcf8534a pca8534a pcf8533 pca8533", [64]),
    ("pcf8532 pcf85132 pca85132", [75]),
    ("pcf8562 pcf8576d pca8576d pcf85176", [77]),
    ("pcf85134 pca85134", [82]),
    ("pcf85133 pca85133", [82, 110]),
    ("pca85162", [110]),
    ("pca85176", [110, 77]),
    ("pca85232", [146]),
    ("pca85233", [150, 220]),
    ("pca8576f pca85262 pca85276", [200]),
    ("pcf85162", [110, 77, 220]),  # unknown, so any
) for name in names.split()}
NO_RESET = {"pca85262", "pca85276", "pca8576f", "pca85233"}
MAY_COME_UP_LIT = {"pcf8566", "pcf8576", "pcf8576c", "pca8576c"}


@pytest.mark.parametrize("name", PARTS)
def test_part(emu, name):
    part = PARTS[name]
    emu.add(name, part.address)
    chip = emu.chip(part.address)
    assert (chip.part, chip.columns, chip.deaf) == (name, part.columns, name in NO_RESET)
    assert chip.undefined == b"\x0f" * part.outputs
    if name not in NO_RESET:
        assert chip.enabled == (name in MAY_COME_UP_LIT)

    usual = FRAME_HZ[name][0]
    for hz in 0, 77, 110, 220:
        emu.wire(frame_hz=hz)
        assert round(emu.chip(part.address).frame_hz) == (hz if hz in FRAME_HZ[name] else usual)

    emu.reset()
    address, top = part.address + 1, part.subaddresses - 1
    start(emu, name, top, address=address)
    assert emu.chip(address, top).undefined == bytes(part.outputs)
    emu.feed(address, command(name, 0xc8), head(name, top, part.outputs - 2) + "81")
    assert emu.lit() == {(part.outputs - 2, 0), (part.outputs - 1, 3)}
    for place in (part.address, part.subaddresses), (part.address + 2, 0):
        with pytest.raises(OSError):
            emu.add(name, *place)


@pytest.mark.parametrize("name", ["pca85276-late", "pca8576f-no-a2", "pca85262"])
def test_parts_that_may_lack_pin_a2(emu, name):
    emu.add(name, 0x38, 3)
    with pytest.raises(OSError):
        emu.add(name, 0x38, 4)


def test_pca85262_with_the_pin_a2_of_the_note(emu):
    emu.behave(a2_pin=True)
    start(emu, "pca85262", 7)
    send(emu, "c8 e7 00 80")
    assert emu.lit() == {(0, 0)}


@pytest.mark.parametrize("part", ["pca85162", "pca85232"])
def test_reset_values(emu, part):
    emu.add(part)
    c = emu.chip()
    assert (c.enabled, c.backplanes, c.bias, c.blink) == (False, 4, 3, 0)
    assert (c.input_bank, c.output_bank, c.pointer, c.counter) == (0, 0, 0, 0)
    assert c.undefined_registers == set()


def test_seed_decides_ram(emu):
    rams = []
    for seed in 1, 2, 1:
        emu.reset(seed)
        emu.add("pca85162")
        rams.append(emu.chip().ram)
    assert rams[0] == rams[2] != rams[1]


def test_relatives_may_come_up_enabled(emu):
    emu.add("pcf8576")
    emu.behave(reset_on=False)
    emu.add("pcf8566", 0x3e)
    assert [chip.enabled for chip in emu.state().chips.values()] == [True, False]
    expect(emu)
    send(emu, "00 00")
    expect(emu, "undefined-shown")


@pytest.mark.parametrize("part", ["pca8576f", "pca85233"])
def test_an_unknown_reset_may_be_assumed(emu, part):
    emu.behave(assume_reset=True)
    emu.add(part)
    assert emu.chip().undefined_registers == set()
    send(emu, command(part, 0xc0))


def test_pca85262_needs_the_dummy_byte(emu):
    emu.add("pca85262")
    assert emu.chip().undefined_registers == {"mode", "pointer", "counter", "bank", "blink"}
    send(emu, "40", "40", error=errno.ENXIO)
    send(emu, "", address=0, error=errno.ENXIO)
    send(emu, "40")


def test_pca85262_without_zero_length_writes(emu):
    emu.adapter(zero_length=False)
    emu.add("pca85262")
    send(emu, "40", error=errno.ENXIO)
    send(emu, "40")


def test_any_transfer_wakes_the_pca85276(emu):
    emu.add("pca85276")
    send(emu, "12", address=0x50, error=errno.ENXIO)
    send(emu, "40")


@pytest.mark.parametrize("part", sorted(NO_RESET))
def test_strict_wake_takes_only_the_dummy_byte(emu, part):
    emu.behave(strict_wake=True)
    emu.adapter(zero_length=False)
    emu.add(part)
    for wires in ("start; byte 0x70; stop", "start; byte 1; stop", "start; stop", "byte 0; stop",
                  "start; byte 0; byte 0; stop", "start; byte 0; start; byte 0x70; stop",
                  "start; byte 0; start; stop", "start; byte 0"):
        emu.command(wires)
        assert emu.chip().deaf, wires
    emu.stop()
    assert not emu.chip().deaf
    expect(emu, "general-call")


def test_prescaler(emu):
    start(emu, "pca85232")
    for code, hz in enumerate((117, 126, 137, 146, 156, 167, 176, 146)):
        send(emu, f"00 {0xe8 + code:x}")
        assert round(emu.chip().frame_hz) == hz


def watch(emu, period):
    """Look at the glass in the middle of each quarter of a period from power-on."""
    seen = []
    time.sleep(period / 8)
    for _ in range(4):
        seen.append(emu.lit())
        time.sleep(period / 4)
    return seen


@pytest.mark.parametrize("part, message, period, second", [
    ("pca85162", "c9 71", 768 / 2640, set()),
    ("pca85262", "c9 72", 1536 / 4800, set()),
    ("pca85276", "c9 77", 3072 / 4800, {(1, 0)}),
    ("pcf8576", "c9 71", 32 / 64, set()),
    ("pcf8562", "ca 76", 64 / 77, {(1, 0)}),
    ("pca8533", "80c9 00f3", 128 / 64, set()),
    ("pcf85132", "80c9 00f1", 32 / 75, set())])
def test_blinking(emu, part, message, period, second):
    start(emu, part)
    send(emu, head(part, 0, 0) + "82", message)
    assert watch(emu, period) == [{(0, 0)}, {(0, 0)}, second, second]
    assert emu.lit(steady=True) == {(0, 0)}


def test_blinking_by_the_external_clock_and_without_banks(emu):
    emu.wire(clock=True, clock_hz=1536)
    emu.switch("clock", True)
    start(emu, "pca85162")
    send(emu, "c8 f5 00 20")
    assert watch(emu, 0.5) == [{(0, 2)}, {(0, 2)}, set(), set()]


def test_the_pcf8576d_by_its_data_sheet(emu):
    """Revision 15.1: table 19, and section 6.10.4 on data past the end of the RAM."""
    emu.reading("sheets")
    start(emu, "pcf8576d", 0, 1)
    assert emu.chip().frame_hz == pytest.approx(1850 / 24, abs=0.001)
    send(emu, "c8 e0 27 81")
    assert emu.lit() == {(39, 0), (40, 3)}
    send(emu, "e1 27 81", error=errno.EIO)
    assert emu.lit() == {(39, 0), (40, 3), (79, 0)}
