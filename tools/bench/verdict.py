# SPDX-License-Identifier: GPL-2.0
"""Whether a target is met."""

from typing import NamedTuple


class Verdict(NamedTuple):
    met: bool | None  # None for a figure that has no target
    text: str
    binding: bool = True  # whether a miss fails the run

    def __str__(self) -> str:
        word = "" if self.met is None else "met" if self.met else "MISSED"
        return f"{word:7}{self.text}"
