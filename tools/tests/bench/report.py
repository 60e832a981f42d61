# SPDX-License-Identifier: GPL-2.0
"""Print each figure beside its target, and fail if one is missed.

    report.py FILE...    each named cpu, families, idle, peer, resume or traffic
"""

import pathlib
import sys
from collections.abc import Iterator

from workloads import WORKLOADS

FRAME_HZ = 3500 / 24  # of a PCA85232

Figures = dict[str, float | str]
# The figure, the most that it may be or the text that it must be, and what it is
Target = tuple[str, float | str | None, str]

# The most bytes that an update may cost in the mean, for each of WORKLOADS
BYTES = {
    "1 PCA85162 1:4 sheets": (3.19, 4.17, 3.23, 18.7, 7.9, 19),
    "1 PCA85276 1:4 sheets": (3.31, 4.17, 3.23, 22.63, 10.63, 23),
    "1 PCA85276 1:4 note": (4.75, 10.37, 3.2, 28.27, 11.67, 30.77),
    "1 PCF8566 1:4 sheets": (3.19, 4.17, 3.23, 14.5, 5.6, 15),
    "1 PCF8566 1:4 note": (3.88, 10.37, 3.2, 20.63, 6, 22.27),
    "1 PCF85134 1:4 sheets": (5.38, 7.17, 5.27, 35.5, 22.5, 35.85),
    "1 PCA85232 1:4 sheets": (7.38, 9.17, 7.27, 93.29, 62.29, 94),
    "1 PCA85232 1:4 note": (8.75, 21.77, 7.2, 108.57, 62, 109),
    "8 PCA85232 1:4 sheets": (8, 9.17, 7.23, 745.6, 527.4, 751),
    "8 PCA85232 1:4 note": (8, 9.17, 7.23, 745.6, 527.4, 751),
    "All displays together": (767.13, 1060.11, 714.4, 13873.26, 8046.32, 13986.91),
}


def family(part: str, unit: str, digit: int, still: int | None = None) -> Iterator[Target]:
    yield f"{part}_digit", digit, f"{part.upper()}: {unit} for one digit"
    yield f"{part}_still_traffic", still, f"  Still text, {unit} a second"
    yield f"{part}_still_wake_ups", None, "  Still text, wake-ups a second"
    yield f"{part}_silent_traffic", 0, f"  With refresh_ms at 0, {unit} a second"
    yield f"{part}_silent_wake_ups", 0, "  With refresh_ms at 0, wake-ups a second"


def beside_lcdd(workload: str, title: str) -> Iterator[Target]:
    yield f"our_{workload}_bytes", None, f"{title} on the Olimex module: our bytes a minute"
    yield f"lcdd_{workload}_bytes", None, "  LCDd's"
    yield f"{workload}_ratio", 0.1, "  Ours against LCDd's"
    yield f"our_{workload}_wake_ups", None, "  Our wake-ups a minute"
    yield f"lcdd_{workload}_wake_ups", None, "  LCDd's"


TARGETS: dict[str, list[Target]] = {
    "cpu": [
        ("irqs_off", 20, "Longest stretch with interrupts off, us"),
        ("layout", 8.8, "Right-aligned layout, 640 digits against 80"),
        ("flood_layouts", 1, "Layouts a frame, in a flood of writes"),
        ("scroll_layouts", 1, "Layouts a frame and line, 16 lines at scroll_step_ms=1"),
        ("probe", None, "Probe, 5120 icons against 640"),
        ("own_probe", 8.8, "The same without the LED core's registration"),
    ],
    "families": [*family("pca85162", "bytes", 3, still=20), *family("bu9796", "bytes", 3),
                 *family("pcf8553", "bytes", 18), *family("ht1621", "clocks", 17)],
    "idle": [
        ("unwritten_wake_ups", 0, "Wake-ups a second, no refresh, a line never written"),
        ("blink_wake_ups", 2, "The same, a 1 Hz blink timed by the driver"),
        ("share_1", 50, "Share of a 100 kHz bus in a flood, 1 PCA85232, %"),
        ("share_8", 50, "The same, 8 PCA85232"),
        ("first_write", 500, "From the first write after a pause to the bus, us"),
    ],
    "peer": [
        *beside_lcdd("still", "Still text"), *beside_lcdd("counter", "A counter"),
        ("our_shows", "HELLO", "3 s after a brown-out under HELLO, we show"),
        ("lcdd_shows", None, "  LCDd shows"),
    ],
    "traffic": [(f"{display} {workload}", most, f"Bytes, {workload}: {display}")
                for display, row in BYTES.items() for workload, most in zip(WORKLOADS, row)],
    "resume": [
        ("lit_bytes", None, "Bytes of a resume, a PCA85162 that stayed lit"),
        ("lit_ms", None, "Its time at 100 kHz, ms"),
        ("dark_bytes", None, "Bytes of a resume, a PCA85162 that was dark"),
        ("dark_ms", None, "Its time at 100 kHz, ms"),
    ],
}


def traffic_figures(lines: list[str]) -> Figures:
    rows = {display: list(map(float, means))
            for display, *means in (line.split("\t") for line in lines)}
    rows["All displays together"] = [round(sum(column), 2) for column in zip(*rows.values())]
    return {f"{display} {workload}": mean
            for display, row in rows.items() for workload, mean in zip(WORKLOADS, row)}


def peer_figures(lines: list[str]) -> Figures:
    raw = {name: value for name, _, value in (line.partition(" ") for line in lines)}
    return {**raw, **{f"{name}_ratio": int(raw[f"our_{name}_bytes"])
                      / int(raw[f"lcdd_{name}_bytes"]) for name in ("still", "counter")}}


def figures_of(path: pathlib.Path) -> Figures:
    lines = path.read_text().splitlines()
    if path.name == "traffic":
        return traffic_figures(lines)
    if path.name == "peer":
        return peer_figures(lines)

    raw = {name: float(value) for name, value in map(str.split, lines)}
    if path.name in ("families", "resume"):
        return {**raw}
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


def misses(value: float | str, target: float | str | None) -> bool:
    if isinstance(target, str):
        return value != target
    return target is not None and float(value) > target


def cell(value: float | str | None) -> str:
    if isinstance(value, str):
        return f"{value:>10}"
    return f"{'-':>10}" if value is None else f"{round(value, 3):10.6g}"


def main() -> int:
    print(f"{'':60}{'Measured':>10}{'Target':>10}")
    status = 0
    for path in map(pathlib.Path, sys.argv[1:]):
        figures = figures_of(path)
        for name, target, text in TARGETS[path.name]:
            missed = misses(figures[name], target)
            status |= missed
            print(f"{text:60}{cell(figures[name])}{cell(target)}{'  MISSED' * missed}")
    return status


if __name__ == "__main__":
    sys.exit(main())
