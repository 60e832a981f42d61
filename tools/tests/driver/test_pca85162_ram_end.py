# SPDX-License-Identifier: GPL-2.0
"""The end of the RAM: a last byte that may be refused (AN11494 4.3), and the spill at 1:3."""

import pytest

import glass
from emulator import elements
from harness import Board, read, sleep_ms
from harness.checks import both_readings, each, on
from harness.faults import GLITCHES, change, fail_each_message, suspend

BOARDS = [Board("pca85276", 4), Board("pca85276", 3), Board("pca85162", 3), Board("pca85232", 1),
          Board("pca85276", 3, (0, 2)), Board(parts=["pca85276", "pca85262"], backplanes=3)]


def chips(lcd):
    return read(f"{lcd.debugfs}/chips").splitlines()


@both_readings
@on(*BOARDS)
@pytest.mark.parametrize("mangling", [True, False], ids=["ignore-nak", "plain"])
def test_any_failed_message_of_an_update(rig, emu, board, mangling):
    emu.adapter(mangling=mangling)
    lcd = rig.make(board)
    last = {(lcd.outputs - 1, row) for row in range(lcd.backplanes)}
    assert fail_each_message(lcd, {(0, 0)}, last, GLITCHES) >= 2


@both_readings
@on(*BOARDS)
def test_any_failed_message_of_a_probe(rig, emu, board):
    emu.adapter(mangling=False)
    lcd = rig.make(board)
    learned = chips(lcd)
    everything = set(glass.all_elements(lcd.outputs, lcd.backplanes))
    # Each message gets the glitch that looks like a refusal, and one of the others.
    for position, (error, when) in ((position, GLITCHES[index]) for position in range(99)
                                    for index in (0, 1 + position % 5)):
        lcd.unbind()
        with emu.batch():
            emu.brownout()
            emu.fail_message(position, error, when=when)
        lcd.bind()
        state = emu.state()
        if state.armed:
            break
        assert not elements(chip.undefined for chip in state.chips.values()) & everything
        # The message that failed may have been the dummy byte.
        found = [line.replace("not sent", "sent") for line in chips(lcd)]
        assert (lcd.lit(), found) == (set(), learned), (position, error, when)
        change(lcd, everything)
        lcd.sync()
        assert lcd.lit() == everything, (position, error, when)
    emu.mend()
    assert state.armed and position >= 3


@each(["pca85276", "pca85232"], [4])
def test_chip_that_acknowledges_gets_a_frame_in_plain_runs(rig, emu, board):
    emu.reading("sheets")
    lcd = rig.make(board)
    rig.clear()
    lcd.show("8." * len(lcd.line))
    # A message has 60 bytes at most.
    sent = rig.sent()
    assert len(sent) == (2 if lcd.part == "pca85232" else 1)
    assert " ".join(sent).count("FF") == lcd.outputs // 2


def spills(rig):
    """Count the messages that end with a byte for outputs 30 to 32 of a PCA85162 at 1:3."""
    count = 0
    for message in map(bytes.fromhex, rig.sent()):
        # The last command is the first byte without the continuation bit.
        last = next(index for index, byte in enumerate(message) if byte < 0x80)
        count += message[last] < 40 and message[last] + 3 * len(message[last + 1:]) > 32
    return count


def refresh(lcd):
    lcd["refresh_ms"] = 100
    sleep_ms(150)
    lcd["refresh_ms"] = 0


@both_readings
def test_spill_goes_out_with_each_whole_frame_and_when_it_changes(rig):
    lcd = rig.make(backplanes=3)
    assert spills(rig)
    change(lcd, set(glass.all_elements(30, 3)))
    lcd.sync()
    assert not spills(rig)
    suspend()
    assert spills(rig)
    refresh(lcd)
    assert spills(rig)

    for lit in ({(31, 2)}, set()):
        change(lcd, lit)
        lcd.sync()
        assert lcd.lit() == lit
        assert spills(rig)


@both_readings
@each(["pca85162", "pca85276", "pca85232"], [3])
def test_refresh_leaves_no_element_undefined(rig, emu, lcd):
    rig.allowed = {"undefined-shown"}
    lcd.write_ram(b"\1" * lcd.outputs)
    lcd.sync()
    emu.brownout()
    refresh(lcd)
    assert not emu.chip().shows_undefined
    assert lcd.lit() == {(output, 0) for output in range(lcd.outputs)}


@both_readings
@on(*BOARDS)
def test_ordinary_updates_give_an_adapter_nothing_to_log(rig, emu, lcd):
    rig.clear()
    change(lcd, set(glass.all_elements(lcd.outputs, lcd.backplanes)))
    refresh(lcd)
    assert (emu.state().refused, rig.driver_log()) == (0, [])


@pytest.mark.parametrize("reading, board, lines", [
    ("note", Board(), ["pca85162 at 0x38, subaddress 0: last byte acknowledged"]),
    ("note", Board(backplanes=3),
     ["pca85162 at 0x38, subaddress 0: last byte acknowledged, spill acknowledged"]),
    ("sheets", Board(backplanes=3),
     ["pca85162 at 0x38, subaddress 0: last byte acknowledged, spill refused (error -5)"]),
    ("sheets", Board("pca85276"),
     ["pca85276 at 0x38, subaddress 0: last byte acknowledged, dummy byte sent"]),
    ("note", Board(parts=["pcf85176", "pcf85162"]),
     ["pcf85176 at 0x38, subaddress 0: last byte not checked before a narrower chip",
      "pcf85162 at 0x38, subaddress 1: last byte acknowledged"]),
    ("note", Board(parts=["pca85232", "pca85232", "pcf85176"], straps=[1, 0, 10]),
     ["pca85232 at 0x38, subaddress 1: last byte refused (error -5)",
      "pca85232 at 0x38, subaddress 0: last byte acknowledged",
      "pcf85176 at 0x39, subaddress 2: last byte refused (error -5)"]),
], ids=lambda value: "" if isinstance(value, list) else str(value))
def test_debugfs_has_what_the_probe_learned(rig, reading, board, lines):
    assert chips(rig.make(board)) == lines
