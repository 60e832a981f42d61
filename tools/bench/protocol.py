# SPDX-License-Identifier: GPL-2.0
"""What each part's messages cost, and where they leave the subaddress counter."""

from collections.abc import Iterator
from typing import NamedTuple

Counter = int | None
"""The subaddress counter, or None where a driver may not rely on it."""


class Protocol(NamedTuple):
    outputs: int
    runs_on: bool
    control_bytes: bool = False
    pointer_commands: int = 1

    @property
    def command_cost(self) -> int:
        return 2 if self.control_bytes else 1

    @property
    def run_cost(self) -> int:
        """The address, the pointer load and any control byte before the data."""
        return 1 + self.pointer_commands * self.command_cost + self.control_bytes


PROTOCOLS = {
    "pca85162": Protocol(32, False),
    "pca85262": Protocol(32, False),
    "pcf8562": Protocol(32, False),
    "pca85276": Protocol(40, True),
    "pcf8576": Protocol(40, True),
    "pcf8576c": Protocol(40, True),
    "pcf8576d": Protocol(40, True),
    "pcf85176": Protocol(40, True),
    "pcf8566": Protocol(24, True),
    "pca85232": Protocol(160, True, control_bytes=True, pointer_commands=2),
    "pcf85134": Protocol(60, False, control_bytes=True),
}


def stride(backplanes: int) -> int:
    """The outputs that a data byte moves the pointer by."""
    return -(-8 // backplanes)


def full_frame(protocol: Protocol, backplanes: int, chips: int) -> int:
    """The bytes of one message to each chip, with a device-select and all its RAM."""
    data = -(-protocol.outputs // stride(backplanes))
    return chips * (protocol.run_cost + protocol.command_cost + data)


def parse(protocol: Protocol, message: bytes) -> Iterator[int | None]:
    """Yield each command of a message, without any continuation bit, and None for a data byte."""
    rest, more = iter(message), True
    for byte in rest:
        if not more:
            yield None
        elif protocol.control_bytes:
            more = bool(byte & 0x80)
            value = next(rest)
            yield None if byte & 0x40 else value
        else:
            more = bool(byte & 0x80)
            yield byte & 0x7f


def counter_after(protocol: Protocol, backplanes: int, counter: Counter, message: bytes) -> Counter:
    select = 0xe0 if protocol.control_bytes else 0x60
    pointer = 0
    for command in parse(protocol, message):
        if command is None:
            pointer += stride(backplanes)
            if pointer >= protocol.outputs:
                counter = None
        elif command & 0xf8 == select:
            counter = command & 7
        elif protocol.pointer_commands == 1:
            if command < (0x80 if protocol.control_bytes else 0x40):
                pointer = command
        elif command & 0xf0 == 0x00:
            pointer = command << 4 | pointer & 0x0f
        elif command & 0xf0 == 0x40:
            pointer = pointer & 0xf0 | command & 0x0f
    return counter
