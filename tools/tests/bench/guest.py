# SPDX-License-Identifier: GPL-2.0
"""In User Mode Linux: the emulator and the driver, by the tests' harness."""

import importlib
from typing import Any

from emulator import Emulator

# These have no type hints.
glass: Any = importlib.import_module("glass")
harness: Any = importlib.import_module("harness")


def start() -> Emulator:
    # Leaks are the tests' business, and tracking them is slow.
    harness.write("/sys/kernel/debug/kmemleak", "off")
    harness.insmod("lcd-emulator")
    harness.insmod("overlay-loader")
    harness.load_drivers()
    return Emulator()


def rig(emu: Emulator, note: bool = True, bus_hz: int = 0) -> Any:
    """A harness.Rig, which fails if the emulator sees anything forbidden."""
    result = harness.Rig(emu)
    emu.reading("note" if note else "sheets")
    emu.adapter(bus_hz=bus_hz)
    return result
