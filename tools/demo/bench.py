# SPDX-License-Identifier: GPL-2.0
"""Put emulated chips on the bus, apply an overlay, and see what the glass shows."""

import struct
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from emulator import Emulator, Place
from pca85162_glass.chips import SECOND_ADDRESS
from pca85162_glass.device import DEVICES
from pca85162_glass.errors import GlassError
from pca85162_glass.glass import MARKS, SEGMENTS, Digit, Element, Glass, Icon, Line

_MISSING = 0xffff


@dataclass
class Bench:
    device: Path
    glass: Glass
    emulator: Emulator
    chips: list[Place]

    def lit(self) -> set[Element]:
        return {Element(*element) for element in self.emulator.lit(self.chips)}


def load_modules(directory: Path) -> None:
    for name in "lcd-emulator", "overlay-loader", "pca85162":
        subprocess.run(["insmod", directory / f"{name}.ko"], check=True)
    # The chips are known only once the overlay is applied, and must be there before the probe.
    (DEVICES.parent / "drivers_autoprobe").write_text("0")


@contextmanager
def plug(overlay: Path) -> Iterator[Bench]:
    with Emulator() as emulator, open("/sys/kernel/debug/overlay", "wb", buffering=0) as loader:
        emulator.reset()
        loader.write(overlay.read_bytes())
        device, = (path for path in DEVICES.glob("*-00??") if (path / "of_node").exists())
        node = device / "of_node"

        part = _strings(node / "compatible")[-1].removeprefix("nxp,")
        addresses = _numbers(node / "reg")
        chips = [(addresses[number // SECOND_ADDRESS], number % SECOND_ADDRESS)
                 for number in _numbers(node / "nxp,subaddresses") or [0]]
        for address, subaddress in chips:
            emulator.add(part, address, subaddress)

        (DEVICES.parent / "drivers_probe").write_text(device.name)
        if not (device / "driver").exists():
            log = subprocess.run(["dmesg"], capture_output=True, text=True).stdout
            raise GlassError("the driver refused the display:\n" + "\n".join(log.splitlines()[-5:]))
        yield Bench(device, _glass(node), emulator, chips)


def _numbers(file: Path) -> list[int]:
    data = file.read_bytes() if file.exists() else b""
    return [number for number, in struct.iter_unpack(">I", data)]


def _strings(file: Path) -> list[str]:
    return file.read_text().split("\0")[:-1]


def _elements(file: Path) -> list[Element]:
    numbers = _numbers(file)
    return list(map(Element, numbers[::2], numbers[1::2]))


def _children(node: Path, pattern: str) -> list[Path]:
    return sorted(node.glob(pattern), key=lambda child: _numbers(child / "reg"))


def _digit(node: Path) -> Digit:
    segments = _elements(node / "segments")
    digit = {name: element for name, element in zip(SEGMENTS[len(segments)], segments)
             if element.output != _MISSING}
    return digit | {mark: element for mark in MARKS for element in _elements(node / mark)}


def _glass(node: Path) -> Glass:
    lines = [Line(line.name, len(_elements(line / "digit@0/segments")),
                  [_digit(digit) for digit in _children(line, "digit@*")])
             for line in node.glob("digits*")]
    # sysfs does not keep the order of nodes.
    lines.sort(key=lambda line: min(min(digit.values()) for digit in line.digits))
    icons = [Icon(_strings(led / "function")[0],
                  _elements(led / "reg") + _elements(led / "bar-segments"))
             for led in _children(node, "leds/led@*")]
    return Glass(_numbers(node / "nxp,backplanes")[0], lines, icons)
