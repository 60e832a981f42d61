# SPDX-License-Identifier: GPL-2.0
"""The controllers, and how a glass's controllers sit on the bus."""

from dataclasses import dataclass
from typing import NamedTuple

from .errors import GlassError
from .pintable import PinTable

# Added to the subaddress of a chip at the second I2C address.
SECOND_ADDRESS = 8


class Chip(NamedTuple):
    outputs: int
    subaddresses: int
    addresses: tuple[int, int] = (0x38, 0x39)
    fallback: str = ""


CHIPS = {
    "pca85162": Chip(32, 8),
    "pca85262": Chip(32, 4),
    "pca85276": Chip(40, 8),
    "pca85232": Chip(160, 4),
    "pca85176": Chip(40, 8, fallback="pcf85176"),
    "pcf8562": Chip(32, 8),
    "pcf8566": Chip(24, 8, (0x3e, 0x3f)),
    "pcf8576": Chip(40, 8),
    "pcf8576c": Chip(40, 8),
    "pcf8576d": Chip(40, 8),
    "pcf85134": Chip(60, 8),
    "pcf85162": Chip(32, 8, fallback="pca85162"),
    "pcf85176": Chip(40, 8),
}


@dataclass
class Board:
    chip: str
    bus: str  # a label or a path in the device tree
    addresses: list[int]
    subaddresses: list[int]
    half_bias: bool

    def check(self) -> None:
        """Refuse what the driver would refuse."""
        chip = CHIPS[self.chip]
        if (len(set(self.addresses)) != len(self.addresses)
                or not set(self.addresses) <= set(chip.addresses)):
            raise GlassError(f"--address: a {self.chip.upper()} is at {chip.addresses[0]:#x} or "
                             f"{chip.addresses[1]:#x} (7-bit addresses), or a cascade at both")
        for subaddress in self.subaddresses:
            address, straps = divmod(subaddress, SECOND_ADDRESS)
            if self.subaddresses.count(subaddress) > 1:
                raise GlassError(f"--subaddresses: {subaddress} is named twice")
            if straps >= chip.subaddresses or address >= len(self.addresses):
                raise GlassError(f"--subaddresses: {subaddress} is impossible: a "
                                 f"{self.chip.upper()} has 0 to {chip.subaddresses - 1}, plus "
                                 f"{SECOND_ADDRESS} if it is at a second --address")
        for index, address in enumerate(self.addresses):
            if all(sub // SECOND_ADDRESS != index for sub in self.subaddresses):
                raise GlassError(f"--subaddresses: no chip is at {address:#x}; add "
                                 f"{SECOND_ADDRESS} for those at the second address")

    def check_fits(self, table: PinTable) -> None:
        outputs = CHIPS[self.chip].outputs * len(self.subaddresses)
        for element, cell in table.cells.items():
            if element.output >= outputs:
                raise cell.error(f"it is on S{element.output}, but the outputs of "
                                 f"{len(self.subaddresses)} {self.chip.upper()} end at "
                                 f"S{outputs - 1}; check --chip, or list every chip of a cascade "
                                 "with --subaddresses")
