# SPDX-License-Identifier: GPL-2.0
"""Set the measured bus traffic against the minimum and a full frame."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import minimum
from protocol import PROTOCOLS, full_frame
from records import Setup, Traffic, Update
from verdict import Verdict
from workloads import ONE_DIGIT, WORKLOADS

MOST_RATIO = 1.05
CLOCKS_PER_BYTE = 9
BUS_KHZ = (100, 400)
# Well under a frame: the time that the emulated kernel takes to wake a worker
AT_ONCE_US = 500


class Row(NamedTuple):
    """A workload on a display. The costs are totals, in bytes."""

    setup: Setup
    workload: str
    updates: int
    ours: int
    least: int  # each update from the state in which the driver left the chips
    full: int
    foreseen: int  # as least, for the whole sequence

    @property
    def ratio(self) -> float:
        return self.ours / self.least

    def __str__(self) -> str:
        return f"{self.setup}, {self.workload}"


def changes(setup: Setup, update: Update) -> list[minimum.Change]:
    """The change at each address."""
    return [{strap % 8: bytes.fromhex(bits) for strap, bits in zip(setup.straps, update.changed)
             if strap // 8 == address} for address in range(len(update.counters))]


def row_of(setup: Setup, workload: str, updates: list[Update]) -> Row:
    rules = minimum.Rules(PROTOCOLS[setup.part], setup.backplanes)
    split = [changes(setup, update) for update in updates]

    def least(rules: minimum.Rules) -> int:
        return sum(minimum.of_update(rules, counter, change)
                   for update, parts in zip(updates, split)
                   for counter, change in zip(update.counters, parts))

    return Row(setup, workload, len(updates), sum(update.sent for update in updates), least(rules),
               len(updates) * full_frame(rules.protocol, setup.backplanes, len(setup.straps)),
               sum(minimum.of_sequence(rules, counter, sequence)
                   for counter, sequence in zip(updates[0].counters, zip(*split))))


def rows_of(results: list[Traffic]) -> list[Row]:
    return [row_of(result.setup, workload, updates)
            for result in results for workload, updates in result.workloads.items()]


def _header(first: str) -> str:
    titles = ["bytes an update", *(f"ms at {khz} kHz" for khz in BUS_KHZ)]
    return (" " * len(first) + "".join(f"{title:>22}" for title in titles) + "\n"
            + first + f"{'ours':>8}{'min':>7}{'full':>7}" * len(titles))


def _costs(row: Row) -> str:
    scales = [(1.0, 1), *((CLOCKS_PER_BYTE / khz, 2) for khz in BUS_KHZ)]
    return "".join(" " + "".join(f"{cost * scale / row.updates:7.{places}f}"
                                 for cost in (row.ours, row.least, row.full))
                   for scale, places in scales)


def full_table(rows: list[Row]) -> Iterator[str]:
    yield _header(f"{'':44}") + "  ours/min  sequence"
    for row in rows:
        yield (f"{row!s:44}{_costs(row)}{row.ratio:10.3f}"
               f"{row.ours / row.foreseen:10.3f}")


def summary(rows: list[Row]) -> Iterator[str]:
    yield "One chip at 1:4; and the worst ours/min of any cascade, outside 1:3 and at 1:3"
    yield _header(f"{'':16}") + "  worst    1:3"
    for protocol, alike in itertools.groupby(rows, lambda row: PROTOCOLS[row.setup.part]):
        group = list(alike)
        yield " ".join(part.upper() for part in PROTOCOLS if PROTOCOLS[part] == protocol)
        for workload in WORKLOADS:
            cases = [row for row in group if row.workload == workload]
            lone = next(row for row in cases if row.setup[1:3] == (4, [0]))
            worst = (max(row.ratio for row in cases if (row.setup.backplanes == 3) == third)
                     for third in (False, True))
            yield f"  {workload:14}{_costs(lone)}" + "".join(f"{ratio:7.3f}" for ratio in worst)


def _one_digit(results: list[Traffic]) -> Verdict:
    costs: dict[bool, set[int]] = {False: set(), True: set()}
    for result in results:
        if PROTOCOLS[result.setup.part].control_bytes or result.setup.backplanes == 3:
            continue
        for update in result.workloads[ONE_DIGIT]:
            due = any(any(bits) and chip != counter for counter, change
                      in zip(update.counters, changes(result.setup, update))
                      for chip, bits in change.items())
            costs[due].add(update.sent)
    plain, due_too = (max(costs[due]) for due in (False, True))
    return Verdict(plain <= 3 and due_too <= 4,
                   f"One digit, 3 bytes or 4 with a device-select: at most {plain} and {due_too}")


def _worst(ratios: Iterable[tuple[float, Row]]) -> str:
    ratio, row = max(ratios, key=lambda pair: pair[0])
    return f"{ratio:.3f} ({row})"


def _ratios(rows: list[Row]) -> Iterator[Verdict]:
    bound = [row for row in rows if row.setup.backplanes != 3 and row.workload != ONE_DIGIT]
    for control_bytes, framing in enumerate(("continuation bit", "control bytes")):
        cases = [row for row in bound if PROTOCOLS[row.setup.part].control_bytes == control_bytes]
        over = sum(row.ratio > MOST_RATIO for row in cases)
        yield Verdict(not over, f"{MOST_RATIO} x the minimum, {framing}: {over} of {len(cases)} "
                      f"over, worst {_worst((row.ratio, row) for row in cases)}")
    yield Verdict(None, "Against the minimum of the whole sequence: worst "
                  + _worst((row.ours / row.foreseen, row) for row in bound))
    for packed, wiring in enumerate(("the default wiring", "every element wired")):
        yield Verdict(None, f"At 1:3 with {wiring}: worst " + _worst(
            (row.ratio, row) for row in rows
            if row.setup.backplanes == 3 and row.setup.packed == packed))


def _floods(results: list[Traffic]) -> Iterator[Verdict]:
    floods = [result.flood for result in results]
    gap = min(flood.least_gap_us / flood.frame_us for flood in floods)
    counts = [flood.updates for flood in floods]
    yield Verdict(gap >= 1, f"Flood, at most one update a frame: {floods[0].writes} writes make "
                  f"{min(counts)} to {max(counts)}, at least {gap:.3f} frames apart")
    last = max(flood.last_after_us / flood.frame_us for flood in floods)
    yield Verdict(last < 2, f"Flood, the last write shown: within {last:.2f} frames")
    first = max(flood.first_after_us for flood in floods)
    yield Verdict(first < AT_ONCE_US,
                  f"Flood, the first write at once: within {first:.0f} us of virtual time")


def verdicts(results: list[Traffic], rows: list[Row]) -> Iterator[Verdict]:
    yield _one_digit(results)
    yield from _ratios(rows)
    for name in results[0].idle_bytes:
        sent = sum(result.idle_bytes[name] for result in results)
        yield Verdict(not sent, f"{name.capitalize()}, 0 bytes: {sent} on {len(results)} displays")
    flips = [flip for result in results for flip in result.flips]
    most = max(commands for commands, _ in flips)
    sizes = [sent for _, sent in flips]
    yield Verdict(most == 1, f"Flip, one command: at most {most} to an address, "
                  f"{min(sizes)} to {max(sizes)} bytes in all")
    yield from _floods(results)
