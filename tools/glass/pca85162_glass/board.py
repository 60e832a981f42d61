# SPDX-License-Identifier: GPL-2.0
"""How a glass's controllers are connected and set up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Optional

from .chips import CHIPS, CLOCKS_PER_FRAME, PCA85162_FAMILY, SECOND_ADDRESS
from .errors import Findings
from .glass import Glass
from .reading.cells import PinTable


@dataclass
class Board:
    chip: str  # the clock master
    addresses: list[int]
    subaddresses: list[int]
    parts: list[str]  # one for each subaddress, or none if all are `chip`
    half_bias: bool = False
    frame_hz: Optional[int] = None
    frame_inversion: bool = False
    boost: bool = False
    drive_current_percent: Optional[int] = None
    # These are empty unless they were given.
    bus: str = ""  # a label or a path in the device tree
    gpios: Sequence[int] = ()  # CS, WR and DATA
    gpio_controller: str = ""

    @property
    def on_gpios(self) -> bool:
        return not CHIPS[self.chip].addresses

    def driven_backplanes(self, glass: Glass) -> int:
        """Return the backplanes of the chip's smallest drive mode that has all of the glass's."""
        return min(mode for mode in CHIPS[self.chip].backplanes if mode >= glass.backplanes)

    def faults(self) -> list[str]:
        """Return what the driver would refuse."""
        if settings := list(self._setting_faults()):
            return settings
        if alone := [part for part in (self.chip, *self.parts) if part not in PCA85162_FAMILY]:
            return [*self._single_chip_faults(alone[0]), *self._clock_faults()]
        if self.parts and len(self.parts) != len(self.subaddresses):
            return [f"--parts: it names {len(self.parts)} chips, and --subaddresses "
                    f"{len(self.subaddresses)}; give each chip in both, in the same order"]
        return list(dict.fromkeys([*self._address_faults(), *self._clock_faults()]))

    def check_fit(self, glass: Glass, table: PinTable, findings: Findings) -> None:
        if (driven := self.driven_backplanes(glass)) != glass.backplanes:
            findings.notes.append(
                f"the {self.chip.upper()} always drives {driven} backplanes"
                + " or more" * (driven < 4)
                + f", so a glass that is made for {glass.backplanes} has less contrast")
        outputs = sum(CHIPS[part].outputs for part in self._all_parts())
        beyond = sorted(element for element in glass.elements() if element.output >= outputs)
        if beyond:
            chips = " and ".join(self.parts) or f"{len(self.subaddresses)} {self.chip}"
            last = f", and the table goes on to S{beyond[-1].output}" * (len(beyond) > 1)
            cascade = ", or list every chip of a cascade with --subaddresses"
            findings.errors.append(table.printed[beyond[0]].says_that(
                f"it is on S{beyond[0].output}{last}, but the outputs of {chips.upper()} end at "
                f"S{outputs - 1}; check --chip" + cascade * (self.chip in PCA85162_FAMILY)))

    def _setting_faults(self) -> Iterator[str]:
        for option, given in (("--frame-inversion", self.frame_inversion), ("--boost", self.boost),
                              ("--drive-current-percent", self.drive_current_percent)):
            if given and option not in CHIPS[self.chip].settings:
                yield f"{option}: the {self.chip.upper()} has no such setting"
        wrong: dict[str, object]
        if self.on_gpios:
            wrong, place = {"--address": self.addresses, "--bus": self.bus}, "GPIOs; give --gpios"
        else:
            wrong = {"--gpios": self.gpios, "--gpio-controller": self.gpio_controller}
            place = "an I2C bus; give --bus"
        for option in filter(wrong.get, wrong):
            yield f"{option}: the {self.chip.upper()} is on {place} instead"

    def _single_chip_faults(self, part: str) -> Iterator[str]:
        addresses = CHIPS[part].addresses
        if self.subaddresses != [0] or self._all_parts() != [self.chip] or self.addresses[1:]:
            yield (f"the {part.upper()} cannot be in a cascade; give "
                   + "one --address, and " * bool(addresses) + "neither --subaddresses nor --parts")
        elif self.addresses and self.addresses[0] not in addresses:
            yield (f"--address: a {part.upper()} is at {' or '.join(map(hex, addresses))} "
                   "(7-bit addresses)")

    def _all_parts(self) -> list[str]:
        return self.parts or [self.chip] * len(self.subaddresses)

    def _address_faults(self) -> Iterator[str]:
        if len(set(self.addresses)) != len(self.addresses) or len(self.addresses) > 2:
            yield _wrong_address(self.chip)
            return
        for subaddress in self.subaddresses:
            if self.subaddresses.count(subaddress) > 1:
                yield f"--subaddresses: {subaddress} is named twice"
            if subaddress // SECOND_ADDRESS >= len(self.addresses):
                yield (f"--subaddresses: {subaddress} is impossible: give the straps A2..A0, plus "
                       f"{SECOND_ADDRESS} if the chip is at a second --address")
        for index, address in enumerate(self.addresses):
            chips = {subaddress: part for subaddress, part in
                     zip(self.subaddresses, self._all_parts())
                     if subaddress // SECOND_ADDRESS == index}
            if not chips:
                yield (f"--subaddresses: no chip is at {address:#x}; add {SECOND_ADDRESS} for "
                       "those at the second address")
                continue
            if index == 0 and self.chip not in chips.values():
                yield (f"--chip: the {self.chip.upper()} provides the clock, so it must be among "
                       f"the --parts at the first address, which has a "
                       f"{next(iter(chips.values())).upper()}")
            yield from _faults_at(address, chips)

    def _clock_faults(self) -> Iterator[str]:
        master = CHIPS[self.chip]
        if self.frame_hz is not None and len(master.frame_hz) == 1:
            yield f"--frame-frequency-hz: the {self.chip.upper()} has no choice of frame frequency"
            return
        if self.frame_hz not in (None, *master.frame_hz):
            yield (f"--frame-frequency-hz: a {self.chip.upper()} has "
                   + ", ".join(map(str, sorted(master.frame_hz))))
            return
        clock = (master.prescaled_clock_hz
                 or CLOCKS_PER_FRAME * (self.frame_hz or master.frame_hz[0]))
        for part in self.parts:
            if (master.prescaled_clock_hz and not CHIPS[part].prescaled_clock_hz
                    and self.frame_hz not in (None, master.frame_hz[0])):
                yield (f"--frame-frequency-hz: a {part.upper()} cannot follow the prescaler of "
                       f"the {self.chip.upper()}, so leave it at {master.frame_hz[0]}")
            least, most = CHIPS[part].clock_range or (clock, clock)
            if not least <= clock <= most:
                yield (f"--parts: the clock of the {self.chip.upper()} is {clock} Hz, and a "
                       f"{part.upper()} takes {least} to {most} Hz")


def _wrong_address(part: str) -> str:
    low, high = CHIPS[part].addresses
    return (f"--address: a {part.upper()} is at {low:#x} or {high:#x} (7-bit addresses), or a "
            "cascade at both")


def _faults_at(address: int, chips: dict[int, str]) -> Iterator[str]:
    """All chips at an address obey every command, and count the subaddress along together."""
    first = next(iter(chips.values()))
    narrowest = min(chips.values(), key=lambda part: CHIPS[part].subaddresses)
    limit = CHIPS[narrowest].subaddresses
    for subaddress, part in chips.items():
        if CHIPS[part].columns != CHIPS[first].columns:
            yield (f"--parts: a {first.upper()} and a {part.upper()} cannot share an address, "
                   "since their commands or RAM widths differ; put one at a second --address")
        elif address not in CHIPS[part].addresses:
            yield _wrong_address(part)
        if subaddress % SECOND_ADDRESS >= limit:
            beside = f", and so has a {part.upper()} at its address" * (
                CHIPS[part].subaddresses > limit)
            yield (f"--subaddresses: {subaddress} is impossible: a {narrowest.upper()} has 0 to "
                   f"{limit - 1}{beside}")
