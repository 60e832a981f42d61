# SPDX-License-Identifier: GPL-2.0
"""The planning times that module/planning.c logs."""

from collections.abc import Iterator

from verdict import Verdict

MOST_US = 50
MODES = {1: "static", 2: "1:2", 3: "1:3", 4: "1:4"}
CASES = [("full", 1), ("full", 2), ("full", 4), ("full", 8), ("random", 8)]
# Twice the outputs take twice as long if planning is linear, and four times if quadratic.
MOST_GROWTH = 2.8

Times = dict[tuple[str, int, int], tuple[float, float]]
"""For (change, chips, backplanes), the best and the median in microseconds."""


def read(lines: list[str]) -> Times:
    return {(change, int(chips), int(backplanes)): (int(best) / 1000, int(median) / 1000)
            for _, change, backplanes, chips, _, best, median in map(str.split, lines)}


def table(times: Times) -> Iterator[str]:
    yield "Planning a full or a random change on so many PCA85232, in us: median (best)"
    yield f"{'':8}" + "".join(f"{f'{chips} x, {change}':>14}"
                              for change, chips in CASES)
    for backplanes, mode in MODES.items():
        cells = (times[change, chips, backplanes] for change, chips in CASES)
        yield f"  {mode:6}" + "".join(f"{median:.1f} ({best:.1f})".rjust(14)
                                      for best, median in cells)


def verdicts(times: Times) -> Iterator[Verdict]:
    median, mode = max((times["full", 8, backplanes][1], mode)
                       for backplanes, mode in MODES.items())
    yield Verdict(median < MOST_US, f"Planning on 8 PCA85232, under {MOST_US} us: "
                  f"median {median:.1f} in the slowest mode, {mode}", binding=False)
    growth = max((times["full", 8, backplanes][0] / times["full", 1, backplanes][0]) ** (1 / 3)
                 for backplanes in MODES)
    yield Verdict(growth < MOST_GROWTH, f"Planning, linear: at most {growth:.2f} x the time for "
                  "twice the outputs", binding=False)
