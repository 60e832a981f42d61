# SPDX-License-Identifier: GPL-2.0
"""Print each figure beside its target and the released version's, and fail if one is missed.

    report.py [--record] FILE...    each named cpu, families, idle, resume or traffic
"""

import json
import pathlib
import sys
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import minimum
from protocol import PROTOCOLS
from workloads import Setup, Update

RELEASED = pathlib.Path(__file__).with_name("released.json")
FRAME_HZ = 3500 / 24  # of a PCA85232

Figures = dict[str, float]

# For each file: the figure, the most that it may be, and what it is
TARGETS: dict[str, list[tuple[str, float | None, str]]] = {
    "cpu": [
        ("irqs_off", 20, "Longest stretch with interrupts off, us"),
        ("layout", 8.8, "Right-aligned layout, 640 digits against 80"),
        ("flood_layouts", 1, "Layouts a frame, in a flood of writes"),
        ("scroll_layouts", 1, "Layouts a frame and line, 16 lines at scroll_step_ms=1"),
        ("probe", None, "Probe, 5120 icons against 640"),
        ("own_probe", 8.8, "The same without the LED core's registration"),
    ],
    "families": [
        ("bu9796_digit", 3, "Bytes for one digit, BU9796"),
        ("pcf8553_digit", None, "The same, PCF8553"),
        ("bu9796_wake_ups", 0, "Wake-ups a second with still text, BU9796"),
        ("pcf8553_wake_ups", 0, "The same, PCF8553"),
    ],
    "idle": [
        ("still_wake_ups", 0, "Wake-ups a second, 12.34 on four digits"),
        ("unwritten_wake_ups", 0, "Wake-ups a second, a line never written"),
        ("blink_wake_ups", 2, "Wake-ups a second, a 1 Hz blink timed by the driver"),
        ("share_1", 50, "Share of a 100 kHz bus in a flood, 1 PCA85232, %"),
        ("share_8", 50, "The same, 8 PCA85232"),
        ("first_write", 500, "From the first write after a pause to the bus, us"),
    ],
    "traffic": [
        ("sheets", 1.05, "Bytes against the minimum, one chip, by the data sheets"),
        ("sheets 1:3", 1.15, "The same at 1:3"),
        ("sheets cascades", 1.10, "The same over all cascades together"),
        ("note", 1.05, "Bytes against the minimum, one chip, by AN11494"),
        ("note 1:3", 1.15, "The same at 1:3"),
        ("note cascades", 1.10, "The same over all cascades together"),
    ],
    "resume": [
        ("lit_bytes", None, "Bytes of a resume, a PCA85162 that stayed lit"),
        ("lit_ms", None, "Its time at 100 kHz, ms"),
        ("dark_bytes", None, "Bytes of a resume, a PCA85162 that was dark"),
        ("dark_ms", None, "Its time at 100 kHz, ms"),
    ],
}


class Case(NamedTuple):
    """A workload on a display, with its totals in bytes."""

    setup: Setup
    workload: str
    updates: int
    sent: int
    least: int


def case_of(setup: Setup, workload: str, updates: list[Update]) -> Case:
    rules = minimum.Rules(PROTOCOLS[setup.part], setup.backplanes, setup.note)
    least = 0
    for update in updates:
        fewest = sum(minimum.of_update(rules, counter, {
            strap % 8: bytes.fromhex(bits) for strap, bits in zip(setup.straps, update.changed)
            if strap // 8 == address}) for address, counter in enumerate(update.counters))
        assert fewest <= update.sent or "--record" in sys.argv, f"{setup} beats the minimum"
        least += fewest
    return Case(setup, workload, len(updates), sum(update.sent for update in updates), least)


def read_cases(lines: Iterable[str]) -> Iterator[Case]:
    for setup, workload, updates in map(json.loads, lines):
        yield case_of(Setup(*setup), workload, [Update(*update) for update in updates])


def traffic_figures(cases: list[Case]) -> Figures:
    """The worst ratio on one chip, and the ratio of the totals on cascades."""
    figures: Figures = {}
    for reading in "sheets", "note":
        chosen = [case for case in cases if case.setup.note == (reading == "note")]
        for case in chosen:
            if len(case.setup.straps) == 1:
                name = reading + " 1:3" * (case.setup.backplanes == 3)
                figures[name] = max(figures.get(name, 0), case.sent / case.least)
        if cascades := [case for case in chosen if len(case.setup.straps) > 1]:
            figures[f"{reading} cascades"] = (sum(case.sent for case in cascades)
                                              / sum(case.least for case in cascades))
    return figures


def figures_of(path: pathlib.Path) -> Figures:
    lines = path.read_text().splitlines()
    if path.name == "traffic":
        cases = list(read_cases(lines))
        table = "".join(f"{f'{case.setup}, {case.workload}':48}{case.sent / case.updates:8.1f} "
                        f"bytes an update, at least{case.least / case.updates:8.1f}"
                        f"{case.sent / case.least:8.3f}\n" for case in cases)
        path.with_name("table.txt").write_text(table)
        return traffic_figures(cases)

    raw = {name: float(value) for name, value in map(str.split, lines)}
    if path.name in ("families", "resume"):
        return raw
    if path.name == "idle":
        return {"first_write": max(raw.pop("first_write_1"), raw.pop("first_write_8")), **raw}

    def per_frame(name: str) -> float:
        """The frames that can begin between two times, which are in whole hundredths."""
        return raw[name] / ((raw[f"{name}_to"] - raw[f"{name}_from"] + 0.01) * FRAME_HZ + 1)

    return {
        "irqs_off": raw["irqs_off"] / 1000,
        "layout": raw["layout_640"] / raw["layout_80"],
        "flood_layouts": per_frame("flood_layouts"),
        "scroll_layouts": per_frame("scroll_layouts") / 16,
        "probe": raw["probe_5120"] / raw["probe_640"],
        "own_probe": ((raw["probe_5120"] - raw["led_core_5120"])
                      / (raw["probe_640"] - raw["led_core_640"])),
    }


def main() -> int:
    released: Figures = json.loads(RELEASED.read_text())
    paths = [pathlib.Path(word) for word in sys.argv[1:] if not word.startswith("--")]
    figures = {name: value for path in paths for name, value in figures_of(path).items()}
    if "--record" in sys.argv:
        rounded = {name: round(value, 3) for name, value in figures.items()}
        RELEASED.write_text(json.dumps(released | rounded, indent=0, sort_keys=True) + "\n")
        return 0

    def cell(value: float | None) -> str:
        return f"{'-':>10}" if value is None else f"{round(value, 3):10.5g}"

    print(f"{'':56}{'Released':>10}{'Now':>10}{'At most':>10}")
    status = 0
    for name, most, text in (target for path in paths for target in TARGETS[path.name]):
        missed = most is not None and figures[name] > most
        status |= missed
        print(f"{text:56}{cell(released.get(name))}{cell(figures[name])}{cell(most)}"
              f"{'  MISSED' * missed}")
    return status


if __name__ == "__main__":
    sys.exit(main())
