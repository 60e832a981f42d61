# SPDX-License-Identifier: GPL-2.0
"""A display's files in sysfs, and what its glass should show."""

import os
from pathlib import Path

Element = tuple[int, int]

DRIVER = Path("/sys/bus/i2c/drivers/pca85162")
ALARM = (31, 3)

# The first digit of the default wiring at 1:4. Each further one is two outputs on.
WIRING = {"a": (0, 0), "b": (0, 2), "c": (0, 1), "d": (1, 3), "e": (1, 1), "f": (1, 0),
          "g": (1, 2), ".": (0, 3)}
NUMERALS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()
SHAPES = dict(zip("0123456789", NUMERALS)) | {".": ".", "-": "g"}


def picture(text: str) -> set[Element]:
    """Return the elements that the text lights, from the left."""
    lit = set()
    digit = -1
    for character in text:
        digit += character != "."
        for segment in SHAPES[character]:
            output, backplane = WIRING[segment]
            lit.add((2 * digit + output, backplane))
    return lit


class Display:
    def __init__(self, name: str, address: int, label: str = "") -> None:
        self.address = address
        self.name = name
        self.path = Path("/sys/bus/i2c/devices", self.name)
        self.led = f"leds/{label or name}::alarm"

    def read(self, file: str) -> str:
        return (self.path / file).read_text().strip()

    def write(self, file: str, value: str | bytes) -> None:
        # Without O_CREAT, which would turn a file that has just gone into EACCES.
        descriptor = os.open(self.path / file, os.O_WRONLY)
        try:
            os.write(descriptor, value.encode() if isinstance(value, str) else value)
        finally:
            os.close(descriptor)

    def rebind(self) -> None:
        (DRIVER / "unbind").write_text(self.name)
        (DRIVER / "bind").write_text(self.name)
