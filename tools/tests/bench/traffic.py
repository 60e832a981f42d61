# SPDX-License-Identifier: GPL-2.0
"""In the guest: run every workload on every display, and print the updates of each as JSON."""

import json
import random
import time
from typing import Any

import guest
from guest import glass, harness
from protocol import MAX_MESSAGE, PROTOCOLS, Counter, chained_runs, counter_after
from workloads import WORKLOADS, Setup, Update, setups


def board_of(setup: Setup) -> Any:
    lines = None
    if setup.packed:
        elements = glass.all_elements(PROTOCOLS[setup.part].outputs * len(setup.straps), 3)
        lines = {"digits": glass.make_line(iter(elements), len(elements) // 8)}
    return harness.Board(setup.part, setup.backplanes, setup.straps, lines)


class Meter:
    """Follows the bus log and the glass of a display from its probe on."""

    def __init__(self, setup: Setup, rig: Any) -> None:
        self.setup, self.rig, self.lcd = setup, rig, rig.make(board_of(setup))
        self.counters: dict[int, Counter] = {address: None for address, _ in self.lcd.places}
        self.picture: list[bytes] = []

    def show(self, text: str) -> Update:
        self.lcd["digits/message"] = text
        time.sleep(0.05)
        state, messages = self.rig.emu.state(), self.rig.emu.messages()
        if state.counters.violations:
            self.rig.check_violations()
        self.rig.emu.clear()

        counters, before = list(self.counters.values()), self.picture
        self.picture = [state.chips[place].steady for place in self.lcd.places]
        shown = b"".join(self.picture)
        assert shown == glass.ram_bytes(len(shown), self.lcd.text(text)), (self.setup, text)

        protocol, sent = PROTOCOLS[self.setup.part], 0
        for message in messages:
            assert len(message.data) <= MAX_MESSAGE, (self.setup, message)
            sent += message.clocked
            if guest.RECORDING:
                sent += chained_runs(protocol, message.data)
            if message.address in self.counters:
                chips = [chip for address, chip in self.lcd.places if address == message.address]
                self.counters[message.address] = counter_after(
                    protocol, self.setup.backplanes, chips, self.counters[message.address],
                    message.data)
        return Update(sent, counters, [bytes(a ^ b for a, b in zip(old, new)).hex()
                                       for old, new in zip(before, self.picture)])


def main() -> None:
    emu = guest.start()
    for setup in setups():
        if guest.RECORDING and setup.note:
            continue
        with guest.rig(emu, setup.note) as rig:
            if guest.RECORDING:
                emu.adapter(max_write_len=MAX_MESSAGE)
            meter = Meter(setup, rig)
            digits = len(meter.lcd.line)
            for name, make in WORKLOADS.items():
                texts = make(random.Random(f"{name} {digits}"), digits)
                print(json.dumps([setup, name, [meter.show(text) for text in texts][1:]]))


if __name__ == "__main__":
    main()
