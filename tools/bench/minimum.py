# SPDX-License-Identifier: GPL-2.0
"""The fewest bytes that make a change to the chips at one address, by search.c."""

import ctypes
import functools
import os
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from protocol import Counter, Protocol

Change = Mapping[int, bytes]
"""For each chip's subaddress, a byte for each output, with the backplanes that change."""

_COUNTERS: list[Counter] = [*range(8), None]
_NEVER = 2**31 - 1


class Rules(NamedTuple):
    protocol: Protocol
    backplanes: int


class _Problem(ctypes.Structure):
    _fields_ = [*((name, ctypes.c_int) for name in (
        "outputs", "backplanes", "run_cost", "select_cost", "chain_saving", "runs_on", "present",
        "want_counter")), ("changed", ctypes.c_char_p)]


@functools.cache
def _library() -> ctypes.CDLL:
    source = os.path.join(os.path.dirname(os.path.abspath(__file__)), "search.c")
    with tempfile.TemporaryDirectory() as directory:
        library = os.path.join(directory, "search.so")
        subprocess.run(["gcc", "-O2", "-Wall", "-shared", "-fPIC", "-o", library, source],
                       check=True)
        return ctypes.CDLL(library)


@functools.cache
def _search(problem: tuple[int | bytes, ...], before: tuple[int, ...]) -> tuple[int, ...]:
    costs = (ctypes.c_int * len(before))(*before)
    _library().search(ctypes.byref(_Problem(*problem)), costs)
    return tuple(costs)


def _extend(rules: Rules, change: Change, costs: Mapping[Counter, int],
            want_counter: bool) -> Mapping[Counter, int]:
    """From the cheapest way to each value of the counter, those after one more change."""
    protocol = rules.protocol
    changed = b"".join(change.get(chip, bytes(protocol.outputs)) for chip in range(8))
    if not any(changed):
        return costs
    # A chained byte takes a control byte like any other run, but no address.
    saving = int(protocol.control_bytes)
    problem = (protocol.outputs, rules.backplanes, protocol.run_cost, protocol.command_cost, saving,
               protocol.runs_on, sum(1 << chip for chip in change), want_counter, changed)
    # Whatever costs a device-select more than the best is no better than the best.
    best = min(costs.values())
    useful = {counter: cost - best for counter, cost in costs.items()
              if cost < best + protocol.command_cost}
    after = _search(problem, tuple(useful.get(counter, _NEVER) for counter in _COUNTERS))
    return {counter: best + cost for counter, cost in zip(_COUNTERS, after) if cost != _NEVER}


def of_update(rules: Rules, counter: Counter, change: Change) -> int:
    return min(_extend(rules, change, {counter: 0}, False).values())


def of_sequence(rules: Rules, counter: Counter, changes: Iterable[Change]) -> int:
    """As a driver could do that knew the changes to come, and left the counter to suit them."""
    costs: Mapping[Counter, int] = {counter: 0}
    for change in changes:
        costs = _extend(rules, change, costs, True)
    return min(costs.values())
