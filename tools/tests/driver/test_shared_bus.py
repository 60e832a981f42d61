# SPDX-License-Identifier: GPL-2.0
"""Other devices on the bus: they never hold up half a reading, and they get their share."""

import time

import pytest

import glass
from emulator import Message, Picture, elements
from harness import Board, sleep_ms
from harness.checks import both_readings, each_i2c_family, on

BUS_HZ = 100_000
# So slow that the rival, which rests for a jiffy or two, is back before a message has ended
SLOW_HZ = 1000


def update_beside_a_rival(rig, lcd, old, new):
    """Write all lines at once, while another device always waits for the bus.

    Return the bytes of each of the driver's turns, and what was lit between the turns.
    """
    emu = rig.emu
    lcd["refresh_ms"] = 0
    for name in lcd.lines:
        lcd.show(old, name)
    sleep_ms(10000)
    rig.clear()
    emu.history()
    emu.rival(8, 1)
    sleep_ms(1)
    lcd["update"] = "\t".join(f"{name}={new}" for name in lcd.lines)
    emu.rival(0)

    turns, stills, lit = [0], [], None
    for entry in emu.log():
        if isinstance(entry, Message):
            turns[-1] += entry.clocked
        elif isinstance(entry, Picture):
            lit = elements(entry.steady[place] for place in lcd.places)
        elif entry.kind == "rival-start" and turns[-1]:
            turns.append(0)
            stills.append(lit)
    assert turns.pop() == 0, "the rival was not waiting"
    assert lcd.lit() == set().union(*(glass.picture(line, new) for line in lcd.lines.values()))
    return turns, stills


def with_lines(part, backplanes, straps, digits, stride=1):
    """Lines of so many digits. A large node is slow to apply, so stride leaves digits out."""
    board = Board(part, backplanes, straps)
    wired = board.lines["digits"][::-stride][::-1]
    lines = [wired[start:start + digits] for start in range(0, len(wired) - digits + 1, digits)]
    return board.but(lines={f"digits-{n}": line for n, line in enumerate(lines[:16])})


@both_readings
@pytest.mark.parametrize("adapter", ["i2c", "smbus"])
@on(with_lines("pca85162", 4, (0, 1, 8), 3, 16), with_lines("pca85276", 3, (0, 2), 3, 4),
    with_lines("pca85232", 4, (0,), 8))
def test_short_update_keeps_the_bus(rig, emu, board, adapter):
    emu.adapter(adapter, bus_hz=SLOW_HZ)
    lcd = rig.make(board)
    digits = len(lcd.line)
    turns, _ = update_beside_a_rival(rig, lcd, "1".ljust(digits, "9"), "2".ljust(digits, "0"))
    assert len(emu.messages()) > 1
    assert len(turns) == 1 and turns[0] <= 128


@each_i2c_family()
def test_update_in_short_messages_keeps_the_bus(rig, emu, board):
    emu.adapter(bus_hz=SLOW_HZ, max_write_len=8)
    lcd = rig.make(board)
    turns, _ = update_beside_a_rival(rig, lcd, "1" * len(lcd.line), "2" * len(lcd.line))
    assert len(emu.messages()) > 1 and len(turns) == 1


@both_readings
@on(with_lines("pca85232", 4, (0, 1, 2, 3), 7, 4),
    with_lines("pca85232", 3, (0, 1, 2, 3, 8, 9), 7, 4), with_lines("pca85276", 4, range(16), 7, 3))
def test_long_update_breaks_between_lines(rig, emu, board):
    emu.adapter(bus_hz=SLOW_HZ)
    lcd = rig.make(board)
    old, new = "1" * len(lcd.line), "2" * len(lcd.line)
    turns, stills = update_beside_a_rival(rig, lcd, old, new)
    assert len(turns) > 1
    for name, line in lcd.lines.items():
        own = {element for digit in line for element in digit.values()}
        for lit in stills:
            assert lit & own in (glass.picture(line, old), glass.picture(line, new)), name


def test_line_too_long_for_a_turn_lets_others_in(rig, emu):
    emu.adapter(bus_hz=SLOW_HZ)
    lcd = rig.make("pca85232", straps=(0, 1, 2, 3, 8, 9, 10, 11))
    turns, _ = update_beside_a_rival(rig, lcd, "1" * 640, "2" * 640)
    assert max(turns) <= 256 + 61


@on(Board("pca85162", straps=(0, 1)), Board("pca85232", straps=(0, 1, 2, 3)))
def test_loop_on_sync_with_a_chip_missing_leaves_half_of_the_bus(rig, emu, board):
    emu.adapter(bus_hz=BUS_HZ)
    lcd = rig.make(board)
    emu.silence(*lcd.places[-1])
    rig.callback(emu.mend)
    lcd["digits/message"] = "8" * len(lcd.line)
    # Before the display goes dark, and after
    for _ in range(2):
        rig.clear()
        start = time.monotonic()
        while time.monotonic() - start < 2:
            with pytest.raises(OSError):
                lcd.sync()
        assert 0 < emu.counters().bytes * 9 / BUS_HZ / (time.monotonic() - start) < .5
