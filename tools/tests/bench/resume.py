# SPDX-License-Identifier: GPL-2.0
"""In the guest: suspend one PCA85162 on a 100 kHz bus, and print what its resume costs."""

from typing import Any

import guest
from emulator import Event, Message
from guest import harness

BUS_HZ = 100_000
BYTE_NS = 9 * 10**9 // BUS_HZ


def resume(rig: Any, name: str) -> None:
    lcd = rig.make(properties={"retain-state-suspended": True} if name == "lit" else {})
    lcd.show("21.5")
    rig.clear()
    harness.write("/sys/power/pm_test", "devices")
    harness.write("/sys/power/state", "mem")
    lcd.assert_shows("21.5")

    log = rig.emu.log()
    start, = (i for i, e in enumerate(log) if isinstance(e, Event) and e.kind == "resume")
    messages = [entry for entry in log[start:] if isinstance(entry, Message)]
    end_ns = messages[-1].time_ns + messages[-1].clocked * BYTE_NS
    print(f"{name}_bytes", sum(message.clocked for message in messages))
    print(f"{name}_ms", (end_ns - log[start].time_ns) / 1e6)


def main() -> None:
    emu = guest.start()
    for name in "lit", "dark":
        with guest.rig(emu, bus_hz=BUS_HZ) as rig:
            resume(rig, name)


if __name__ == "__main__":
    main()
