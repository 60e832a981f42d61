# SPDX-License-Identifier: GPL-2.0
"""In the guest: the driver bound to emulated chips, by the tests' harness."""

import contextlib
import importlib
import subprocess
from collections.abc import Iterator
from typing import Any

from emulator import Emulator

# These have no type hints.
devicetree: Any = importlib.import_module("devicetree")
glass: Any = importlib.import_module("glass")
harness: Any = importlib.import_module("harness")


class WrongResult(Exception):
    """The display misbehaved, so its cost means nothing."""


def start(modules: str) -> Emulator:
    # Leaks are the tests' business, and tracking them is slow and allocates.
    harness.write("/sys/kernel/debug/kmemleak", "off")
    for name in ("lcd-emulator", "overlay-loader", "pca85162"):
        subprocess.run(["insmod", f"{modules}/{name}.ko"], check=True)
    return Emulator()


def check_violations(emu: Emulator) -> None:
    if violations := emu.violations():
        raise WrongResult(violations)


@contextlib.contextmanager
def bound(emu: Emulator, board: Any) -> Iterator[Any]:
    """Turn a harness.Board into a harness.Display."""
    with emu.batch():
        emu.reset()
        for place in board.places:
            emu.add(board.part, *place)
    with open("/sys/kernel/debug/overlay", "wb", buffering=0) as file:
        file.write(devicetree.overlay({f"lcd@{board.address:x}": board.node}))
        display = harness.Display(emu, board.places, board.lines, board.address)
        if not display.bound:
            raise WrongResult(f"the driver did not bind to {board.part}")
        yield display
    check_violations(emu)
