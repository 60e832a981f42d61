# SPDX-License-Identifier: GPL-2.0
"""Decorators and checks for test files."""

import contextlib
import itertools
import os
import random
from pathlib import Path

import pytest

import glass

from .board import Board
from .files import SHARED
from .kernel import sleep_ms
from .singles import AFTER_BROWNOUT

FULL = bool(os.environ.get("FULL"))

both_linedisps = pytest.mark.both_linedisps
both_readings = pytest.mark.usefixtures("reading")


def on(*boards):
    """Run a test once for each Board, which its fixtures board and lcd then stand for."""
    return pytest.mark.parametrize("board", boards, ids=str)


def combinations(parts=glass.MAIN_PARTS, modes=glass.MODES, straps=((0,),), **kwargs):
    """Return a Board for each combination. Further arguments go to Board."""
    return [Board(*chosen, **kwargs) for chosen in itertools.product(parts, modes, straps)]


def _in_pairs(boards):
    """As on(), but pairwise.py may leave some of the boards out."""
    for board in boards:
        board.conditions = board.part, board.backplanes, tuple(board.straps)
    return on(*boards)


def each(*args, **kwargs):
    """As on(), for these combinations()."""
    return _in_pairs(combinations(*args, **kwargs))


def _families(parts, more, kwargs):
    boards = {str(board): board.but(**kwargs) for board in [*map(Board, parts), *more]}
    for board in boards.values():
        board.harsh = board.part not in glass.PARTS
    return _in_pairs(list(boards.values()))


def each_family(*more, **kwargs):
    """As on(), for a part of each family at 1:4, and for more boards. All get these arguments."""
    return _families(glass.FAMILIES.values(), more, kwargs)


def each_i2c_family(*more, **kwargs):
    """As each_family(), for the families whose chips can be seen to fail."""
    return _families([part for part in glass.FAMILIES.values() if glass.ALL_PARTS[part].address],
                     more, kwargs)


def seeds(quick, full):
    """Run a test with the argument seed counting up to quick, or with FULL=1 up to full."""
    return pytest.mark.parametrize("seed", range(full if FULL else quick))


def each_shared(name, pattern):
    """Run a test for each such file in ../shared, as the argument name, or else skip it."""
    paths = sorted(Path(SHARED).glob(pattern))
    assert paths or not Path(SHARED).is_dir(), f"nothing in ../shared matches {pattern}"
    absent = pytest.param(None, marks=pytest.mark.skip("../shared is absent"), id="absent")
    return pytest.mark.parametrize(name, [pytest.param(p, id=p.stem) for p in paths] or [absent])


@contextlib.contextmanager
def raises_errno(code):
    with pytest.raises(OSError) as caught:
        yield
    assert caught.value.errno == code


def assert_refused(rig, board, *words):
    """The probe fails with one message that has all the words, sends nothing and leaves nothing."""
    with rig.declared(board) as lcd:
        assert not lcd.bound
        log = rig.driver_log()
        assert len(log) == 1, log
        for word in words:
            assert word in log[0]
        assert rig.sent() == []
        assert [name for name in os.listdir(lcd.path)
                if name.startswith(("linedisp", "digits", "leds", "ram"))] == []


def assert_takes_any_picture(lcd):
    """Text, then each output alone, then changes of every size."""
    assert lcd.chip().enabled and lcd.lit() == set()
    text = "".join(f"{n % 10}." for n in range(len(lcd.line)))
    lcd.show(text)
    lcd.assert_shows(text)

    rng = random.Random(lcd.part)
    ram = bytearray(lcd.ram())
    for outputs in [*([n] for n in range(lcd.outputs)),
                    *(rng.sample(range(lcd.outputs), n) for n in (2, 2, 3, 5, lcd.outputs))]:
        for output in outputs:
            ram[output] ^= rng.randrange(1, 1 << lcd.backplanes)
        lcd.write_ram(ram)
        lcd.sync()
        assert lcd.chip().lit == ram, outputs
    assert lcd.counter("errors") == 0


def assert_settings(rig, board, **expected):
    """The board's chip gets these settings from the probe, and again after a brown-out."""
    def settings():
        return {name: getattr(lcd.chip(), name) for name in expected}

    lcd = rig.make(board)
    assert settings() == expected
    rig.clear()
    rig.allowed = AFTER_BROWNOUT
    rig.emu.brownout()
    sleep_ms(3000)
    assert settings() == expected


def assert_chip_times_blinking(rig, lcd, *periods):
    """The chip times these periods with no traffic, and the driver times another."""
    lcd["refresh_ms"] = 0
    lcd.show("12")
    assert lcd["blink_hw_periods_ms"] == " ".join(map(str, periods))
    assert lcd["blink_period_ms"] == str(periods[-1])
    lcd["blink"] = 1
    for period in periods:
        lcd["blink_period_ms"] = period
        rig.clear()
        seen = lcd.watch(2 * period, period // 2)
        assert seen in ([lcd.text("12"), set()] * 2, [set(), lcd.text("12")] * 2), period
        assert rig.sent() == []

    lcd["blink_period_ms"] = 700
    assert lcd.chip().blink == 0
    assert lcd.watch(1400, 350) == [lcd.text("12"), set()] * 2
    lcd["blink_period_ms"] = periods[0]
    lcd["blink"] = 0
    assert lcd.watch(1000, 250) == [lcd.text("12")] * 4
