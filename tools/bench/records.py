# SPDX-License-Identifier: GPL-2.0
"""What the guest measures and the host reports, and its form in between: a line of JSON each."""

import json
from typing import NamedTuple

from protocol import Counter


class Setup(NamedTuple):
    part: str
    backplanes: int
    straps: list[int]
    packed: bool  # every element is wired, in place of the default wiring

    def __str__(self) -> str:
        mode = "static" if self.backplanes == 1 else f"1:{self.backplanes}"
        count = len(self.straps)
        order = "" if self.straps == sorted(self.straps) else " shuffled"
        return f"{count} {self.part.upper()}{order} {mode}{' packed' if self.packed else ''}"


class Update(NamedTuple):
    sent: int  # bytes on the wire
    counters: list[Counter]  # at each address, before the update
    changed: list[str]  # for each chip, in hexadecimal, the bits of each output that changed


class Flood(NamedTuple):
    writes: int
    updates: int
    frame_us: float
    least_gap_us: float
    first_after_us: float
    last_after_us: float


class Traffic(NamedTuple):
    setup: Setup
    workloads: dict[str, list[Update]]
    idle_bytes: dict[str, int]
    flips: list[tuple[int, int]]  # (the most commands and data to one address, bytes in all)
    flood: Flood


class Block(NamedTuple):
    """An allocation."""

    site: str
    size: int


class Memory(NamedTuple):
    held: dict[str, list[Block]]  # for each case, what binding keeps
    timed_updates: int
    timed_blocks: list[Block]  # all that was allocated while timers made those updates
    written_updates: int
    written_blocks: list[Block]  # the same for updates made by writing to sysfs


def read_traffic(line: str) -> Traffic:
    setup, workloads, idle_bytes, flips, flood = json.loads(line)
    return Traffic(Setup(*setup), {name: [Update(*update) for update in updates]
                                   for name, updates in workloads.items()},
                   idle_bytes, [(most, sent) for most, sent in flips], Flood(*flood))


def read_memory(line: str) -> Memory:
    held, timed_updates, timed, written_updates, written = json.loads(line)
    return Memory({name: [Block(*block) for block in blocks] for name, blocks in held.items()},
                  timed_updates, [Block(*block) for block in timed],
                  written_updates, [Block(*block) for block in written])
