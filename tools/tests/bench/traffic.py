# SPDX-License-Identifier: GPL-2.0
"""In the guest: run every workload on every display, and print the mean bytes of an update."""

import random
import statistics
import time
from typing import Any

import guest
from guest import glass, harness
from workloads import WORKLOADS, Setup, setups

# The most that USB adapters such as the CP2112 take
MAX_MESSAGE = 60


def board_of(setup: Setup) -> Any:
    lines = None
    if setup.packed:
        elements = glass.all_elements(glass.PARTS[setup.part].outputs * len(setup.straps), 3)
        lines = {"digits": glass.make_line(iter(elements), len(elements) // 8)}
    return harness.Board(setup.part, setup.backplanes, setup.straps, lines)


def bytes_to_show(rig: Any, lcd: Any, text: str) -> int:
    lcd["digits/message"] = text
    time.sleep(0.05)
    state, messages = rig.emu.state(), rig.emu.messages()
    if state.counters.violations:
        rig.check_violations()
    rig.emu.clear()

    shown = b"".join(state.chips[place].steady for place in lcd.places)
    assert shown == glass.ram_bytes(len(shown), lcd.text(text)), text
    assert all(len(message.data) <= MAX_MESSAGE for message in messages), messages
    return sum(message.clocked for message in messages)


def main() -> None:
    emu = guest.start()
    for setup in setups():
        with guest.rig(emu, setup.note) as rig:
            lcd = rig.make(board_of(setup))
            lcd["refresh_ms"] = 0
            print(setup, end="", flush=True)
            for name, make in WORKLOADS.items():
                texts = make(random.Random(f"{name} {len(lcd.line)}"), len(lcd.line))
                costs = [bytes_to_show(rig, lcd, text) for text in texts]
                print(f"\t{statistics.mean(costs[1:]):.2f}", end="")
            print()


if __name__ == "__main__":
    main()
