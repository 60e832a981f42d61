# SPDX-License-Identifier: GPL-2.0
"""An emulated glass as text and icon names, for an application's tests. See Documentation/try.md.

Emulator.glass() makes one. The glass tool reads the wiring and the shapes.
"""

import os
import sys
import time
from pathlib import Path
from typing import NamedTuple

import emulator

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "glass"))
from pca85162_glass import device, firmware, readback  # noqa: E402
from pca85162_glass.glass import Element  # noqa: E402
from pca85162_glass.picture import SETTLE_S  # noqa: E402

del sys.path[0]


class Shown(NamedTuple):
    """One picture. Blinking that the chips time themselves is left out."""

    time_ns: int  # as time.monotonic_ns()
    lines: dict[str, str]
    lit_icons: frozenset[str]

    def text(self, line: str = "digits") -> str:
        """Return what a line shows, without the blank digits at its ends."""
        if line not in self.lines:
            raise KeyError(f"this glass has no line {line}, but has {list(self.lines)}")
        return self.lines[line]

    def icons(self) -> set[str]:
        """Return the names of the lit icons. A bar graph has its level, as in fan=2."""
        return set(self.lit_icons)


class _Mark(NamedTuple):
    clears: int
    log_length: int
    shown: Shown


def _places(display: Path) -> list[emulator.Place]:
    if (display / "subsystem").resolve().name == "platform":
        return [(emulator.PINS, 0)]
    # Without a device tree, a display is one chip at subaddress 0.
    return ([(chip.address, chip.subaddress) for chip in firmware.chips(display) or []]
            or [(int(display.name.split("-")[-1], 16), 0)])


class EmulatedGlass:
    """The glass of a bound display, given by its path or its name, by default $LCD."""

    def __init__(self, emu: emulator.Emulator, display: str | Path | None = None) -> None:
        self._emu = emu
        self.path = device.find(str(display or os.environ.get("LCD", "")))
        self._wiring = firmware.glass(self.path, len(device.read(self.path / "ram")))
        self._places = _places(self.path)
        self._mark: _Mark | None = None

    def now(self) -> Shown:
        """Return the picture of this instant, which may lack a write that has just been made."""
        state = self._emu.state()
        return self._read(state.time_ns,
                          {place: chip.steady for place, chip in state.chips.items()})

    def text(self, line: str = "digits") -> str:
        """As Shown.text(), once the writes so far have had time to arrive."""
        return self._settled().text(line)

    def icons(self) -> set[str]:
        """As Shown.icons(), once the writes so far have had time to arrive."""
        return self._settled().icons()

    def mark(self) -> None:
        """Start the record that pictures() returns, or start it anew."""
        time.sleep(SETTLE_S)
        self._emu.history()
        self._mark = _Mark(self._emu.state().clears, len(self._emu.log()), self.now())

    def pictures(self) -> list[Shown]:
        """Return the picture at the mark and each different one since, however brief."""
        if not self._mark:
            raise RuntimeError("call mark() before pictures()")
        time.sleep(SETTLE_S)
        log = self._emu.log()
        if self._emu.state().clears != self._mark.clears:
            raise RuntimeError("the emulator's log was cleared after mark(), so pictures are lost")
        shown = [self._mark.shown]
        for entry in log[self._mark.log_length:]:
            if isinstance(entry, emulator.Picture):
                picture = self._read(entry.time_ns, entry.steady)
                if (picture.lines, picture.lit_icons) != (shown[-1].lines, shown[-1].lit_icons):
                    shown.append(picture)
        return shown

    def _settled(self) -> Shown:
        time.sleep(SETTLE_S)
        return self.now()

    def _read(self, time_ns: int, chips: dict[emulator.Place, bytes]) -> Shown:
        lit = set(map(Element._make, emulator.elements(chips[place] for place in self._places)))
        icons = (readback.icon_state(icon, lit) for icon in self._wiring.icons)
        return Shown(time_ns, {line.node: readback.text(line, lit) for line in self._wiring.lines},
                     frozenset(filter(None, icons)))
