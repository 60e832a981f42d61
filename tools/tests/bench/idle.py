# SPDX-License-Identifier: GPL-2.0
"""In the guest: count wake-ups, flood a slow bus, and print a name and a number on each line."""

import time
from typing import Any

import guest
from guest import glass
from minute import TRACING, Meter

BUS_HZ = 100_000
BYTE_NS = 9 * 10**9 // BUS_HZ


def wake_ups(rig: Any) -> None:
    meter = Meter(rig.emu)
    lcd = rig.make(lines={"digits": glass.default_line(8, 4)})
    lcd["refresh_ms"] = 0
    print("unwritten_wake_ups", meter.minute().wake_ups / 60)
    lcd.show("12.34")
    lcd["blink_period_ms"] = 1000
    lcd["digits/blink_digits"] = 0
    assert len(set(map(frozenset, lcd.watch(2000, 250)))) == 2, "the digit does not blink"
    print("blink_wake_ups", meter.minute().wake_ups / 60)


def flood(rig: Any, chips: int) -> None:
    """Change every digit each millisecond."""
    lcd = rig.make("pca85232", straps=[0, 1, 2, 3, 8, 9, 10, 11][:chips])
    time.sleep(1)
    rig.clear()
    start = time.monotonic_ns()
    for count in range(2000 if chips > 1 else 1000):
        text = f"{count % 10}" * len(lcd.line)
        lcd["digits/message"] = text
        time.sleep(0.001)
    end = time.monotonic_ns()
    time.sleep(1)
    lcd.assert_shows(text)

    # From the first update's start to the last one's, each has its rest.
    messages = [message for message in rig.emu.messages() if message.time_ns < end]
    starts = [index for index, (a, b) in enumerate(zip(messages, messages[1:]), 1)
              if b.time_ns - a.time_ns > (a.clocked + 10) * BYTE_NS]
    last = starts[-1] if starts else len(messages) - 1
    busy = sum(message.clocked for message in messages[:last]) * BYTE_NS
    print(f"share_{chips}", 100 * busy / (messages[last].time_ns - messages[0].time_ns))
    print(f"first_write_{chips}", (messages[0].time_ns - start) / 1000)


def main() -> None:
    emu = guest.start()
    with guest.rig(emu) as rig:
        wake_ups(rig)
    (TRACING / "events/enable").write_text("0")
    for chips in 1, 8:
        with guest.rig(emu, bus_hz=BUS_HZ) as rig:
            flood(rig, chips)


if __name__ == "__main__":
    main()
