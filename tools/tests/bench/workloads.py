# SPDX-License-Identifier: GPL-2.0
"""The displays, and the texts that a line of so many digits shows in turn.

The first text of each workload is not measured.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

NUMERALS = "0123456789"
# Each part stands for those that take the same messages. For each: how many subaddresses it has,
# and whether its data runs on into the next chip.
PARTS = {"pca85162": (8, False), "pca85276": (8, True), "pcf8566": (8, True),
         "pcf85134": (8, False), "pca85232": (4, True)}


class Setup(NamedTuple):
    part: str
    backplanes: int
    straps: list[int]
    packed: bool  # every element is wired, in place of the default wiring
    note: bool  # the chips behave as AN11494 has it, and not as the data sheets do

    def __str__(self) -> str:
        return (f"{len(self.straps)} {self.part.upper()} 1:{self.backplanes}"
                f"{' packed' * self.packed} {'note' if self.note else 'sheets'}")


def setups() -> Iterator[Setup]:
    for part, (subaddresses, runs_on) in PARTS.items():
        eight = [*range(subaddresses), *range(8, 16 - subaddresses)]
        for straps in [0], [0, 1], [3, 0, 1], eight:
            for note in False, True:
                # For the other parts, the readings differ only on the byte that spills at 1:3.
                for backplanes in [1, 2, 3, 4] if runs_on or not note else [3]:
                    yield Setup(part, backplanes, straps, False, note)
                if len(straps) <= 2:
                    yield Setup(part, 3, straps, True, note)


def _steps(digits: int) -> int:
    """A long line gives as large a sample in fewer updates."""
    return max(5, min(30, 600 // digits))


def _replacing(rng: random.Random, digits: int, choices: Iterable[Iterable[int]]) -> list[str]:
    text = rng.choices(NUMERALS, k=digits)
    texts = ["".join(text)]
    for positions in choices:
        for position in positions:
            text[position] = rng.choice(NUMERALS.replace(text[position], ""))
        texts.append("".join(text))
    return texts


def one_digit(rng: random.Random, digits: int) -> list[str]:
    """The first digit, the last and some between, each twice running."""
    positions = [0, digits - 1, *rng.choices(range(digits), k=6)]
    return _replacing(rng, digits, ([position] for position in positions for _ in range(2)))


def counter(rng: random.Random, digits: int) -> list[str]:
    """At the right, where the last output is, and through a carry."""
    start = rng.randrange(1, 9) * 10 ** min(digits - 1, 3) - 15
    return [f"{value:>{digits}}" for value in range(start, start + 31)]


def clock(rng: random.Random, digits: int) -> list[str]:
    """At the left, through a full hour. A short line loses the leading digits."""
    start = rng.randrange(1, 24) * 3600 - 15
    times = (f"{t // 3600:02}.{t // 60 % 60:02}.{t % 60:02}" for t in range(start, start + 31))
    return [time[-(digits + (digits - 1) // 2):] for time in times]


def scrolling(rng: random.Random, digits: int) -> list[str]:
    """The windows on a message of numbers and blanks."""
    message = "".join(rng.choices(NUMERALS + "  ", k=digits + _steps(digits)))
    return [message[start:start + digits] for start in range(_steps(digits) + 1)]


def fifth(rng: random.Random, digits: int) -> list[str]:
    count = max(1, round(digits / 5))
    choices = (rng.sample(range(digits), count) for _ in range(_steps(digits)))
    return _replacing(rng, digits, choices)


def all_digits(rng: random.Random, digits: int) -> list[str]:
    return _replacing(rng, digits, [range(digits)] * _steps(digits))


WORKLOADS: dict[str, Callable[[random.Random, int], list[str]]] = {
    "one digit": one_digit,
    "counter": counter,
    "clock": clock,
    "scrolling": scrolling,
    "20 % of digits": fifth,
    "all digits": all_digits,
}
