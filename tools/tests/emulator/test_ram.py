# SPDX-License-Identifier: GPL-2.0
"""Where the emulator puts data in one chip, and what happens at the end of the RAM."""

import errno

import pytest

from emulator_bench import PARTS, command, expect, head, row, send, start

FAMILIES = ["pcf8566", "pca85162", "pca85276", "pcf85134", "pca85233", "pca85232"]


@pytest.mark.parametrize("part", ["pca85162", "pca85276", "pca85232", "pcf85134"])
def test_filling_order(emu, part):
    for mode, lit in ((0xc9, row(0, 4, 6, 7, 11)),
                      (0xca, {(4, 0), (5, 0), (5, 1), (7, 1)}),
                      (0xcb, {(4, 0), (4, 2), (5, 0), (6, 1)}),
                      (0xc8, {(4, 0), (4, 2), (4, 3), (5, 3)})):
        emu.reset()
        start(emu, part)
        send(emu, command(part, mode), head(part, 0, 4) + "b1")
        assert emu.lit() == lit
        expect(emu)


def test_pointer_steps(emu):
    start(emu, "pca85162")
    for mode, pointer in ("c1", 16), ("c2", 8), ("c3", 6), ("c0", 4):
        send(emu, f"{mode} 00 00 00")
        assert emu.chip().pointer == pointer


def test_undefined_bits_are_tracked(emu):
    emu.add("pca85162")
    send(emu, "c3 00 00")
    assert emu.chip().undefined[:4] == bytes([0x8, 0x8, 0xc, 0xf])


def test_mux3_skips_a_bit_unless_writes_overlap(emu):
    start(emu, "pca85162")
    send(emu, "c3 00 ff ff")
    assert emu.chip().ram[:7] == bytes([7, 7, 3, 7, 7, 3, 0])
    send(emu, "02 20")
    assert emu.chip().ram[:7] == bytes([7, 7, 4, 0, 4, 3, 0])


def test_banks(emu):
    start(emu, "pca85162")
    send(emu, "ca fa 00 c0")
    assert (emu.chip().ram[0], emu.lit()) == (0xc, set())
    send(emu, "79")
    assert emu.lit() == {(0, 0), (0, 1)}
    send(emu, "49")
    assert emu.lit() == {(0, 0)}
    send(emu, "c8 fb 02 80")
    assert emu.lit() == {(0, 2), (0, 3), (2, 0)}
    send(emu, "44")
    assert (emu.chip().bias, emu.lit()) == (2, set())


def test_control_bytes(emu):
    start(emu, "pca85232")
    send(emu, "bfc9 8009 8040 c080 8000 8041 c080 7f 80")
    assert emu.lit() == row(0, 144, 1, 9)
    expect(emu, "single-data")


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("subaddresses", [(0,), (0, 1), (0, 2)], ids=str)
def test_the_next_chip_acknowledges_the_last_column(emu, name, subaddresses):
    """AN11494, 4.3"""
    part = PARTS[name]
    start(emu, name, *subaddresses, address=part.address)
    for mode, step in (0xc9, 8), (0xca, 4), (0xcb, 3), (0xc8, 2):
        send(emu, command(name, mode), head(name, 0, part.columns - step - 1) + "00",
             address=part.address)
        send(emu, head(name, 0, part.columns - step) + "00", address=part.address,
             error=0 if 1 in subaddresses else errno.EIO)
        chip = emu.chip(part.address)
        assert (chip.pointer, chip.counter) == (0, 1)


@pytest.mark.parametrize("part, last", [("pca85276", 39), ("pcf8533", 79), ("pca85232", 159)])
def test_the_refused_byte_is_stored(emu, part, last):
    start(emu, part)
    send(emu, command(part, 0xc8))
    send(emu, head(part, 0, last - 1) + "81", error=errno.EIO)
    assert emu.lit() == {(last - 1, 0), (last, 3)}


@pytest.mark.parametrize("part, outputs, columns", [("pca85162", 32, 40), ("pcf85134", 60, 80)])
def test_columns_without_outputs(emu, part, outputs, columns):
    start(emu, part, 0, 1)
    send(emu, command(part, 0xc8), head(part, 0, outputs - 1) + "ff ff")
    assert emu.lit() == {(outputs - 1, backplane) for backplane in range(4)}
    assert (emu.chip().pointer, emu.chip().counter) == (outputs + 3, 0)
    send(emu, head(part, 0, outputs - 2) + "00", head(part, 0, columns - 1) + "f8")
    assert emu.lit() == {(outputs, 0)}


@pytest.mark.parametrize("wide_ram", [True, False])
@pytest.mark.parametrize("refuse_last", [True, False])
def test_width_and_refusal_are_independent(emu, wide_ram, refuse_last):
    emu.behave(wide_ram=wide_ram, refuse_last=refuse_last)
    start(emu, "pca85162")
    columns = 40 if wide_ram else 32
    send(emu, f"e0 {columns - 2:02x} 00", error=errno.EIO if refuse_last else 0)
    assert (emu.chip().columns, emu.chip().counter) == (columns, 1)


def test_a_reading_lasts_until_reset(emu, reading):
    emu.behave()
    emu.wire()
    emu.adapter()
    start(emu, "pca85162")
    start(emu, "pca85276", address=0x39)
    assert emu.chip().columns == {"note": 40, "sheets": 32}[reading]
    send(emu, "26 00", address=0x39, error={"note": errno.EIO, "sheets": 0}[reading])
    emu.reset()
    emu.add("pca85162")
    assert emu.chip().columns == 40


@pytest.mark.parametrize("part, last", [("pca85162", "18"), ("pca85276", "20")])
@pytest.mark.parametrize("advance", [True, False])
def test_last_output_moves_the_counter_by_the_sheets(emu, part, last, advance):
    emu.reading("sheets")
    emu.behave(advance=advance)
    start(emu, part)
    send(emu, f"c9 {last} 00")
    send(emu, "00 80", error=errno.EIO if advance else 0)
    assert emu.lit() == (set() if advance else {(0, 0)})
    expect(emu, "no-select")
