# SPDX-License-Identifier: GPL-2.0
"""The fewest bytes that make a change to the chips at one address, by search.c."""

import ctypes
import functools
import os
import subprocess
import tempfile
from collections.abc import Mapping
from typing import NamedTuple

from protocol import MAX_MESSAGE, Counter, Protocol

Change = Mapping[int, bytes]
"""For each chip's subaddress, a byte for each output, with the backplanes that change."""


class Rules(NamedTuple):
    protocol: Protocol
    backplanes: int
    note: bool  # the chips behave as AN11494 has it, and not as the data sheets do
    max_message: int = MAX_MESSAGE


class _Problem(ctypes.Structure):
    _fields_ = [*((name, ctypes.c_int) for name in (
        "outputs", "backplanes", "run_cost", "select_cost", "room", "runs_on", "counter",
        "present", "refuses_fill", "refuses_spill")), ("changed", ctypes.c_char_p)]


@functools.cache
def _library() -> ctypes.CDLL:
    source = os.path.join(os.path.dirname(os.path.abspath(__file__)), "search.c")
    with tempfile.TemporaryDirectory() as directory:
        library = os.path.join(directory, "search.so")
        subprocess.run(["gcc", "-O2", "-Wall", "-shared", "-fPIC", "-o", library, source],
                       check=True)
        return ctypes.CDLL(library)


@functools.cache
def _search(*problem: int | bytes) -> int:
    return int(_library().search(ctypes.byref(_Problem(*problem))))


def of_update(rules: Rules, counter: Counter, change: Change) -> int:
    protocol = rules.protocol
    changed = b"".join(change.get(chip, bytes(protocol.outputs)) for chip in range(8))
    if not any(changed):
        return 0

    # By the note, the parts whose data does not run on have RAM to spare.
    last = sum(1 << chip for chip in change if (chip + 1) % protocol.subaddresses not in change)
    refuses_fill = last if rules.note and protocol.runs_on else 0
    refuses_spill = refuses_fill if rules.note else last
    return _search(protocol.outputs, rules.backplanes, protocol.run_cost, protocol.command_cost,
                   rules.max_message + 1 - protocol.run_cost, protocol.runs_on,
                   -1 if counter is None else counter, sum(1 << chip for chip in change),
                   refuses_fill, refuses_spill, changed)
