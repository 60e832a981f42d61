# SPDX-License-Identifier: GPL-2.0
"""Several emulated chips at one address."""

import errno

import pytest

from emulator_bench import expect, head, row, send, start, start_mixed


def test_commands_reach_all_and_data_one(emu):
    start(emu, "pca85162", 0, 2)
    start(emu, "pca85276", address=0x39)
    send(emu, "c9 e2 00 80")
    assert [(c.enabled, c.pointer) for c in emu.state().chips.values()] == [
        (True, 8), (True, 8), (False, 0)]
    assert emu.lit() == {(32, 0)}
    assert emu.lit([(0x39, 0), (0x38, 2)]) == {(40, 0)}
    send(emu, "e1 00")
    send(emu, "00 ff", error=errno.EIO)
    emu.remove(0x38, 0)
    assert emu.lit() == {(0, 0)}


@pytest.mark.parametrize("advance", [True, False])
def test_running_on(emu, reading, advance):
    emu.behave(advance=advance)
    start(emu, "pca85276", 0, 1)
    send(emu, "c9 20 01 80", "e0 a4 20 01 80 80")
    assert emu.lit() == row(0, 39, 40, 48)
    send(emu, "e0 24 11 40", "10 80")
    assert emu.lit() == row(0, 39, 43, 45, 56)


def test_not_running_on(emu, reading):
    start(emu, "pca85162", 0, 1)
    send(emu, "c9 18 01 80 40")
    assert emu.lit() == {"note": row(0, 31, 33), "sheets": row(0, 31)}[reading]
    expect(emu, "run-on")


@pytest.mark.parametrize("part, last", [("pca85276", 39), ("pca85162", 31)])
def test_spill_where_no_chip_is(emu, reading, part, last):
    start(emu, part, 0, 2)
    unused_columns = (part, reading) == ("pca85162", "note")
    send(emu, f"cb {last:02x} 3f", error=0 if unused_columns else errno.EIO)
    assert emu.lit() == {(last, 2)}


def test_spill_without_run_on(emu):
    emu.reading("sheets")
    start(emu, "pca85162", 0, 1)
    send(emu, "cb 1f 30")
    assert emu.lit() == {(31, 2)}
    emu.behave(spill_store=True, spill_ack="never")
    send(emu, "e0 1f 30", error=errno.EIO)
    assert emu.lit() == {(31, 2), (32, 0)}
    send(emu, "e1 1f 00", error=errno.EIO)
    emu.behave(spill_ack="always")
    send(emu, "e1 1f 00")


@pytest.mark.parametrize("wrap", [True, False])
def test_wrap(emu, reading, wrap):
    emu.behave(wrap=wrap)
    start(emu, "pca85232", 0, 3)
    send(emu, "80c8 80e3 8009 804f 40 18", error=0 if wrap else errno.EIO)
    assert emu.lit() == ({(319, 3), (0, 0)} if wrap else {(319, 3)})
    expect(emu)
    emu.feed(0x38, "80e3 8009 804e 40 00 00")
    # Without the wrap, the note has the first byte refused, and the second is never sent.
    expect(emu, *([] if (reading, wrap) == ("note", False) else ["run-on"]))


def test_narrow_chip_last(emu):
    """AN11494, table 4: one run of data fills both."""
    start_mixed(emu, {0: "pca85176", 1: "pca85162"})
    send(emu, "c9 e0 00 80 00 00 00 01 80 00 00 01")
    assert emu.lit() == row(0, 0, 39, 40, 71)


def test_pca85232_with_pca85233(emu):
    """AN11494, figure 9: the narrower chip counts two subaddresses for the wider one's RAM."""
    start_mixed(emu, {0: "pca85232", 2: "pca85233"})
    send(emu, "80c9 80e0 8040 8000 40 80" + "00" * 18 + "01 80 40")
    assert emu.lit() == row(0, 0, 159, 160, 169)
    assert [chip.counter for chip in emu.state().chips.values()] == [1, 2]


def test_pca85233_too_close_to_a_pca85232(emu):
    start_mixed(emu, {0: "pca85232", 1: "pca85233"})
    send(emu, "80c9 80e0 8040 8000 40" + "00" * 10 + "80")
    assert emu.lit() == row(0, 80, 160)


def test_pointer_halves_in_the_wrong_order(emu):
    """AN11494, 6.3: the PCA85233 takes the low half, 0x40, for column 64."""
    start_mixed(emu, {0: "pca85232", 2: "pca85233"})
    send(emu, "80c9 80e2 8000 8040 40 80")
    assert emu.lit() == {(160 + 64, 0)}


@pytest.mark.parametrize("far_pointer, column",
                         [("ignored", 5), ("wraps", 2), ("last", 31), ("undefined", None)])
def test_pointer_for_a_wider_chip(emu, far_pointer, column):
    emu.reading("sheets")
    emu.behave(far_pointer=far_pointer)
    start_mixed(emu, {0: "pca85176", 1: "pca85162"})
    send(emu, "05", "22")
    narrow = emu.chip(0x38, 1)
    assert emu.chip().pointer == 34
    assert narrow.undefined_registers == ({"pointer"} if column is None else set())
    assert column in (None, narrow.pointer)
    expect(emu)
    emu.feed(0x38, head("pca85162", 1, 34) + "00")
    expect(emu, "pointer-range")


@pytest.mark.parametrize("one, other", [("pca85176", "pcf85134"), ("pcf8576c", "pcf8576d")])
def test_parts_that_cannot_be_cascaded(emu, one, other):
    """AN11494, 6.3 and 6.5"""
    emu.add(one)
    emu.add(other, 0x39)
    send(emu, "")
    expect(emu)
    emu.add(other, 0x38, 1)
    send(emu, "")
    expect(emu, "bad-cascade")
