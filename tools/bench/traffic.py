# SPDX-License-Identifier: GPL-2.0
"""In the guest: run every workload on every display, and print a records.Traffic for each.

    traffic.py MODULES
"""

import json
import random
import sys
import time
from collections.abc import Iterator
from typing import Any

import rig
from emulator import Emulator, Message
from protocol import PROTOCOLS, Counter, counter_after, parse
from records import Flood, Setup, Traffic, Update
from rig import WrongResult, glass, harness
from workloads import SCROLLING, WORKLOADS

SCROLL_MS = 600
IDLE_S = 10
FLOOD_WRITES = 40
FLOOD_EVERY_S = 0.001
# The bus takes no time, so the messages of an update have almost the same time stamp.
SAME_UPDATE_NS = 200_000


def setups() -> Iterator[Setup]:
    seen = set()
    for part, protocol in PROTOCOLS.items():
        subaddresses = glass.PARTS[part].subaddresses
        cascades = [[0], [0, 1]]
        # Of parts that take the same messages, one stands for the rest in the larger cascades.
        if protocol not in seen:
            cascades += [[3, 0, 1], [*range(subaddresses), *range(8, 16 - subaddresses)]]
        for straps in cascades:
            for backplanes in (1, 2, 3, 4):
                yield Setup(part, backplanes, straps, False)
            if protocol not in seen and len(straps) <= 2:
                yield Setup(part, 3, straps, True)
        seen.add(protocol)


def board_of(setup: Setup) -> Any:
    lines = None
    if setup.packed:
        elements = glass.all_elements(PROTOCOLS[setup.part].outputs * len(setup.straps), 3)
        lines = {"digits": glass.make_line(iter(elements), len(elements) // 8)}
    return harness.Board(setup.part, setup.backplanes, setup.straps, lines)


class Meter:
    """Follows the bus log and the glass of a display from its probe on."""

    def __init__(self, setup: Setup, emu: Emulator, display: Any) -> None:
        self.setup, self.emu, self.lcd = setup, emu, display
        self.protocol = PROTOCOLS[setup.part]
        self.digits = len(display.line)
        self.counters: dict[int, Counter] = {address: None for address, _ in display.places}
        self.picture: list[bytes] = []

    def take(self, text: str) -> list[Message]:
        """Check that the glass shows text, and return the messages since the last call."""
        state, messages = self.emu.state(), self.emu.messages()
        if state.counters.violations:
            rig.check_violations(self.emu)
        self.emu.clear()

        self.picture = [state.chips[place].steady for place in self.lcd.places]
        shown = b"".join(self.picture)
        if shown != glass.ram_bytes(len(shown), self.lcd.text(text)):
            raise WrongResult(f"{self.setup} does not show {text!r}")

        for message in messages:
            if message.address in self.counters:
                self.counters[message.address] = counter_after(
                    self.protocol, self.setup.backplanes, self.counters[message.address],
                    message.data)
        return messages

    def sent(self, text: str) -> int:
        return sum(message.clocked for message in self.take(text))

    def update(self, text: str) -> Update:
        counters, before = list(self.counters.values()), self.picture
        sent = self.sent(text)
        return Update(sent, counters, [bytes(a ^ b for a, b in zip(old, new)).hex()
                                       for old, new in zip(before, self.picture)])

    def show(self, text: str) -> None:
        """Write text, and give the driver time to send it unasked."""
        self.lcd["digits/message"] = text
        time.sleep(0.05)

    def written(self, texts: list[str]) -> list[Update]:
        updates = []
        for text in texts:
            self.show(text)
            updates.append(self.update(text))
        return updates[1:]

    def scrolled(self, windows: list[str]) -> list[Update]:
        self.lcd["digits/scroll_step_ms"] = SCROLL_MS
        self.show(windows[0] + "".join(window[-1] for window in windows[1:]) + "0")
        # Look in the middle of each step.
        time.sleep(SCROLL_MS / 2000)
        updates = [self.update(windows[0])]
        for window in windows[1:]:
            time.sleep(SCROLL_MS / 1000)
            updates.append(self.update(window))
        return updates[1:]

    def idle(self) -> dict[str, int]:
        # More bytes than digits, so that the library's scroll timer ticks.
        text, sent = "8." * self.digits, {}
        self.written([text])
        time.sleep(IDLE_S)
        sent["still picture"] = self.sent(text)

        for _ in range(3):
            self.show(text)
        sent["repeated text"] = self.sent(text)

        sent["chip-timed blinking"] = 0
        self.lcd["blink"] = 1
        for period in self.lcd["blink_hw_periods_ms"].split():
            self.lcd["blink_period_ms"] = period
            self.take(text)
            seen = set()
            for _ in range(4):
                time.sleep(int(period) * 3 / 4000)
                seen.add(any(self.emu.chip(*self.lcd.places[0]).lit))
            if len(seen) != 2:
                raise WrongResult(f"{self.setup} does not blink at {period} ms")
            sent["chip-timed blinking"] += self.sent(text)
        self.lcd["blink"] = 0
        return sent

    def flips(self) -> list[tuple[int, int]]:
        texts, flips = ["1" * self.digits, "2" * self.digits], []
        for bank, text in enumerate(texts):
            self.lcd["input_bank"] = bank
            self.show(text)
        self.take(texts[0])
        for bank in (1, 0):
            self.lcd["output_bank"] = bank
            messages = self.take(texts[bank])
            flips.append((max(sum(len(list(parse(self.protocol, message.data)))
                                  for message in messages if message.address == address)
                              for address in self.counters),
                          sum(message.clocked for message in messages)))
        self.lcd["input_bank"] = "both"
        return flips

    def flood(self) -> Flood:
        self.written([" "])
        time.sleep(1)
        writes = []
        for value in range(FLOOD_WRITES):
            writes.append(time.monotonic_ns())
            self.lcd["digits/message"] = value
            time.sleep(FLOOD_EVERY_S)
        time.sleep(1)

        times = [message.time_ns for message in self.take(str(FLOOD_WRITES - 1))]
        starts = times[:1] + [b for a, b in zip(times, times[1:]) if b - a > SAME_UPDATE_NS]
        return Flood(len(writes), len(starts), 1e6 / self.emu.chip(*self.lcd.places[0]).frame_hz,
                     min(b - a for a, b in zip(starts, starts[1:])) / 1000,
                     (starts[0] - writes[0]) / 1000, (starts[-1] - writes[-1]) / 1000)


def measure(emu: Emulator, setup: Setup) -> Traffic:
    with rig.bound(emu, board_of(setup)) as display:
        meter = Meter(setup, emu, display)
        meter.take("")
        workloads = {}
        for name, make in WORKLOADS.items():
            texts = make(random.Random(f"{name} {meter.digits}"), meter.digits)
            workloads[name] = meter.scrolled(texts) if name == SCROLLING else meter.written(texts)
        idle_bytes = meter.idle()
        flips = meter.flips() if setup.backplanes <= 2 else []
        return Traffic(setup, workloads, idle_bytes, flips, meter.flood())


def main() -> None:
    with rig.start(sys.argv[1]) as emu:
        for setup in setups():
            print(json.dumps(measure(emu, setup)))


if __name__ == "__main__":
    main()
