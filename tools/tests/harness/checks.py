# SPDX-License-Identifier: GPL-2.0
"""Decorators and checks for test files."""

import contextlib
import itertools
import os
from pathlib import Path

import pytest

import glass

from .board import Board
from .files import SHARED

FULL = bool(os.environ.get("FULL"))

both_linedisps = pytest.mark.both_linedisps
both_readings = pytest.mark.usefixtures("reading")


def on(*boards):
    """Run a test once for each Board, which its fixtures board and lcd then stand for."""
    return pytest.mark.parametrize("board", boards, ids=str)


def each(parts=glass.MAIN_PARTS, modes=glass.MODES, straps=((0,),), **kwargs):
    """As on(), for each combination. Further arguments go to Board."""
    boards = [Board(*chosen, **kwargs) for chosen in itertools.product(parts, modes, straps)]
    for board in boards:
        board.conditions = board.part, board.backplanes, tuple(board.straps)  # for pairwise.py
    return on(*boards)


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
