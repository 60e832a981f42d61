# SPDX-License-Identifier: GPL-2.0
"""Find out what is lit on a bound display, without writing to it."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from . import firmware
from .device import on_gpios, read
from .errors import GlassError
from .glass import Element

_DEBUGFS = Path("/sys/kernel/debug")
_EMULATOR = "lcd-emulator"
# A write returns before it is sent. The driver then takes up to a frame, which is 32 ms at most.
SETTLE_S = 0.05

_Place = tuple[int, int]  # a chip's address and subaddress
_ON_PINS = (0x80, 0)  # where the emulator lists a chip that is on its GPIOs


class Source(NamedTuple):
    frame: Callable[[], bytes]  # returns a byte for each output, with bit n for BPn
    caveat: str = ""  # what the user must know about this source

    def lit(self) -> set[Element]:
        return {Element(output, backplane) for output, value in enumerate(self.frame())
                for backplane in range(4) if value >> backplane & 1}


def source(device: Path) -> Source:
    """Return the best source that can be read: the emulator, the driver's frame, or `ram`."""
    caveat = ""
    if os.access(_DEBUGFS / _EMULATOR / "state", os.R_OK) and _is_emulated(device):
        places = _places(device)
        if places:
            time.sleep(SETTLE_S)  # On a virtual clock, no time has passed since the last write.
            return Source(lambda: _emulated_frame(places))
        caveat = "sysfs does not tell the order of the chips, so this is the driver's picture"

    frame = _DEBUGFS / "seglcd" / device.name / "frame"
    if os.access(frame, os.R_OK):
        return Source(lambda: read(frame), caveat)
    return Source(lambda: read(device / "ram") if int(read(device / "enable")) else b"",
                  f"cannot read {frame} (try sudo), so this is the `ram` file: the input bank, "
                  "without blinking or lamp test")


def _is_emulated(device: Path) -> bool:
    if on_gpios(device):
        return _ON_PINS in _emulated_chips()
    adapter = device.parent / "name"
    return adapter.exists() and read(adapter).strip() == _EMULATOR.encode()


def _places(device: Path) -> list[_Place]:
    """Return the display's chips in the order of their outputs, or none if that is unknown."""
    if on_gpios(device):
        return [_ON_PINS]
    chips = firmware.chips(device)
    if chips is not None:
        return [(chip.address, chip.subaddress) for chip in chips]
    emulated = _emulated_chips()
    here = [place for place in emulated if device.name.endswith(f"-{place[0]:04x}")]
    if len(here) == 1 and len(emulated[here[0]]) == len(read(device / "ram")):
        return here
    return []


def _emulated_chips() -> dict[_Place, bytes]:
    """Return what each chip lights. Documentation/emulator.md has the format of `state`."""
    rows = read(_DEBUGFS / _EMULATOR / "state").decode().splitlines()[1:]
    chips = [dict(word.split("=") for word in row.split()) for row in rows]
    return {(int(chip["address"], 16), int(chip["subaddress"])):
            bytes(int(digit, 16) for digit in chip["lit"]) for chip in chips}


def _emulated_frame(places: list[_Place]) -> bytes:
    chips = _emulated_chips()
    for address, subaddress in places:
        if (address, subaddress) not in chips:
            raise GlassError(f"the emulator has no chip at {address:#x}, subaddress {subaddress}")
    return b"".join(chips[place] for place in places)
