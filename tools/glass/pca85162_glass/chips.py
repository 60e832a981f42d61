# SPDX-License-Identifier: GPL-2.0
"""The controllers."""

from typing import NamedTuple

# Added to the subaddress of a chip at the second I2C address.
SECOND_ADDRESS = 8
CLOCKS_PER_FRAME = 24


class Chip(NamedTuple):
    outputs: int
    # The width of the RAM by AN11494 table 1. Parts of one width also have the same commands.
    columns: int
    subaddresses: int
    # The frame frequencies that a pin, the package or a command can give; the default is first.
    frame_hz: tuple[int, ...]
    addresses: tuple[int, ...] = (0x38, 0x39)  # none for a chip on GPIOs
    clock_range: tuple[int, ...] = ()  # the least and most on pin CLK, where that is known
    prescaled_clock_hz: int = 0  # the internal clock, if a prescaler sets the frame frequency
    fallback: str = ""
    driver: str = "pca85162"  # the only one whose parts can be cascaded
    vendor: str = "nxp"
    backplanes: tuple[int, ...] = (1, 2, 3, 4)  # its drive modes
    settings: tuple[str, ...] = ()  # the options that only some parts have


def _rohm(outputs: int) -> Chip:
    return Chip(outputs, outputs, 1, (80, 71, 64, 53), (0x3e,), driver="bu9796", vendor="rohm",
                backplanes=(4,), settings=("--frame-inversion", "--drive-current-percent"))


def _with_registers(outputs: int, addresses: int, fastest_hz: int) -> Chip:
    return Chip(outputs, outputs, 1, (64, 32, *range(96, fastest_hz + 1, 32)),
                tuple(range(0x38, 0x38 + addresses)), driver="pcf8553",
                settings=("--frame-inversion", "--boost"))


PCA85162_FAMILY = {
    "pca85132": Chip(160, 160, 4, (75,)),
    "pca85133": Chip(80, 80, 8, (82, 110)),
    "pca85134": Chip(60, 80, 8, (82,)),
    "pca85162": Chip(32, 40, 8, (110,), clock_range=(960, 4800)),
    "pca85176": Chip(40, 40, 8, (77, 110), fallback="pcf85176"),
    "pca85232": Chip(160, 160, 4, (146, 117, 126, 137, 156, 167, 176), clock_range=(700, 5000),
                     prescaled_clock_hz=3500),
    "pca85233": Chip(80, 80, 8, (150, 220)),
    "pca85262": Chip(32, 40, 4, (200,), clock_range=(960, 6720)),
    "pca85276": Chip(40, 40, 8, (200,), clock_range=(960, 6720)),
    "pca8533": Chip(80, 80, 8, (64,)),
    "pca8534a": Chip(60, 80, 8, (64,)),
    "pca8576c": Chip(40, 40, 8, (64,)),
    "pca8576d": Chip(40, 40, 8, (77,)),
    "pca8576f": Chip(40, 40, 8, (200,)),
    "pcf85132": Chip(160, 160, 4, (75,)),
    "pcf85133": Chip(80, 80, 8, (82, 110)),
    "pcf85134": Chip(60, 80, 8, (82,)),
    "pcf85162": Chip(32, 40, 8, (110,), clock_range=(960, 4800), fallback="pca85162"),
    "pcf85176": Chip(40, 40, 8, (77,)),
    "pcf8532": Chip(160, 160, 4, (75,)),
    "pcf8533": Chip(80, 80, 8, (64,)),
    "pcf8534a": Chip(60, 80, 8, (64,)),
    "pcf8562": Chip(32, 40, 8, (77,)),
    "pcf8566": Chip(24, 24, 8, (64,), addresses=(0x3e, 0x3f)),
    "pcf8576": Chip(40, 40, 8, (64,)),
    "pcf8576c": Chip(40, 40, 8, (64,)),
    "pcf8576d": Chip(40, 40, 8, (77,), clock_range=(960, 2640)),
}
CHIPS = {
    **PCA85162_FAMILY,
    "bu9792": _rohm(36),
    "bu9796": _rohm(20),
    "ht1621": Chip(32, 32, 1, (64,), (), driver="ht1621", vendor="holtek", backplanes=(2, 3, 4)),
    "pca8553": _with_registers(40, addresses=4, fastest_hz=256),
    "pca8561": _with_registers(18, addresses=4, fastest_hz=256),
    "pcf8551": _with_registers(36, addresses=1, fastest_hz=128),
    "pcf8553": _with_registers(40, addresses=4, fastest_hz=128),
}
