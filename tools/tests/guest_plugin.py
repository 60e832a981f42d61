# SPDX-License-Identifier: GPL-2.0
"""The pytest plugin of the tests in the guest: its fixtures, and its watch on the kernel."""

import re
import zlib

import pytest

from emulator import Emulator
from harness import TOP, Board, KernelLog, Rig, insmod, load_drivers
from harness.singles import HARSH


@pytest.fixture(scope="session")
def kernel_warnings():
    """Loads the modules. Gives a function that returns the new log if it has a warning."""
    with open(f"{TOP}/tools/vm/warnings") as file:
        warning = re.compile("|".join(file.read().splitlines()))
    log = KernelLog()
    insmod("lcd-emulator")
    insmod("overlay-loader")
    load_drivers()

    def take():
        lines = log.take()
        return lines if any(map(warning.search, lines)) else []

    return take


@pytest.fixture(autouse=True)
def no_kernel_warning(kernel_warnings):
    """Set up first and so torn down last, when the test's displays have gone."""
    yield
    if lines := kernel_warnings():
        pytest.fail("\n".join(["the kernel warned:", *lines[-150:]]), pytrace=False)


@pytest.fixture(params=["note", "sheets"])
def reading(request):
    """Runs the test under each of the emulator's readings of NXP's documents."""
    return request.param


@pytest.fixture
def rig(request):
    """Each test has power-on values of its own, the same in every run."""
    with Emulator() as emulator, Rig(emulator, zlib.crc32(request.node.name.encode())) as rig:
        if "reading" in request.fixturenames:
            emulator.reading(request.getfixturevalue("reading"))
        if "board" in request.fixturenames and request.getfixturevalue("board").harsh:
            emulator.behave(**HARSH)
        yield rig


@pytest.fixture
def emu(rig):
    return rig.emu


@pytest.fixture
def board():
    """One PCA85162 at 1:4 with the default wiring, unless on() or each() says otherwise."""
    return Board()


@pytest.fixture
def lcd(rig, board):
    """The board, with the driver bound."""
    return rig.make(board)
