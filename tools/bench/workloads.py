# SPDX-License-Identifier: GPL-2.0
"""The texts that a line of so many digits shows in turn. The first of each is not measured."""

import random
from collections.abc import Callable, Iterable

NUMERALS = "0123456789"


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


ONE_DIGIT, SCROLLING = "one digit", "scrolling"
WORKLOADS: dict[str, Callable[[random.Random, int], list[str]]] = {
    ONE_DIGIT: one_digit,
    "counter": counter,
    "clock": clock,
    SCROLLING: scrolling,
    "20 % of digits": fifth,
    "all digits": all_digits,
}
