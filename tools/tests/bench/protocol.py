# SPDX-License-Identifier: GPL-2.0
"""What each part's messages cost, and where they leave the subaddress counter."""

from collections.abc import Container, Iterator
from typing import NamedTuple

MAX_MESSAGE = 60

Counter = int | None
"""The subaddress counter, or None where a driver may not rely on it."""


class Protocol(NamedTuple):
    outputs: int
    runs_on: bool
    control_bytes: bool = False
    pointer_commands: int = 1
    subaddresses: int = 8

    @property
    def command_cost(self) -> int:
        return 2 if self.control_bytes else 1

    @property
    def run_cost(self) -> int:
        """The address, the pointer load and any control byte before the data."""
        return 1 + self.pointer_commands * self.command_cost + self.control_bytes


# Each stands for the parts that take the same messages.
PROTOCOLS = {
    "pca85162": Protocol(32, False),
    "pca85276": Protocol(40, True),
    "pcf8566": Protocol(24, True),
    "pcf85134": Protocol(60, False, control_bytes=True),
    "pca85232": Protocol(160, True, control_bytes=True, pointer_commands=2, subaddresses=4),
}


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


def chained_runs(protocol: Protocol, message: bytes) -> int:
    """The runs that more commands follow, each of which saves an address byte."""
    parts = list(parse(protocol, message))
    return sum(a is None and b is not None for a, b in zip(parts, parts[1:]))


def counter_after(protocol: Protocol, backplanes: int, chips: Container[int], counter: Counter,
                  message: bytes) -> Counter:
    select = 0xe0 if protocol.control_bytes else 0x60
    pointer = 0
    for command in parse(protocol, message):
        if command is None:
            pointer += -(-8 // backplanes)
        elif command & 0xf8 == select:
            counter = command & 7
        elif protocol.pointer_commands == 1:
            if command < (0x80 if protocol.control_bytes else 0x40):
                pointer = command
        elif command & 0xf0 == 0x00:
            pointer = command << 4 | pointer & 0x0f
        elif command & 0xf0 == 0x40:
            pointer = pointer & 0xf0 | command & 0x0f

    passed, output = divmod(pointer, protocol.outputs)
    if counter is None or not passed:
        return counter
    return counter + passed if protocol.runs_on and output and counter + passed in chips else None
