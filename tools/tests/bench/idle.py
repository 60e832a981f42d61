# SPDX-License-Identifier: GPL-2.0
"""In the guest: count wake-ups, flood a slow bus, and print a name and a number on each line."""

import collections
import re
import time
from collections.abc import Callable
from typing import Any

import guest
from guest import glass, harness

TRACING = "/sys/kernel/tracing"
EVENTS = "timer/timer_expire_entry", "timer/hrtimer_expire_entry", "workqueue/workqueue_queue_work"
# Timers that anyone may use
SHARED = {"hrtimer_wakeup", "process_timeout", "delayed_work_timer_fn"}
# Runs once, minutes after any burst of work
SPARE_WORKERS = "idle_worker_timeout"
WATCH_S = 60
BUS_HZ = 100_000
BYTE_NS = 9 * 10**9 // BUS_HZ


def expiries(seconds: int) -> collections.Counter[str]:
    """Count the timers that expire in the whole kernel, by their function or delayed work."""
    time.sleep(5)
    open(f"{TRACING}/trace", "w").close()
    harness.write(f"{TRACING}/tracing_on", 1)
    time.sleep(seconds)
    harness.write(f"{TRACING}/tracing_on", 0)
    with open(f"{TRACING}/trace") as file:
        trace = file.read()

    kept = re.search(r"entries-written: (\d+)/(\d+)", trace)
    assert kept and kept[1] == kept[2] != "0", "the trace is not whole"
    return collections.Counter(re.findall(
        r"expire_entry: .*?function=(?:delayed_work_timer_fn.*\n.*?function=)?(\w+)", trace))


def wake_up_meter() -> Callable[[str], None]:
    """Call this without a display. Gives a function that prints the wake-ups a second."""
    for event in EVENTS:
        harness.write(f"{TRACING}/events/{event}/enable", 1)
    # The kernel's own timers, some of which run more often when it is awake anyway
    housekeeping = expiries(5 * WATCH_S).keys() - SHARED | {SPARE_WORKERS}

    def report(name: str) -> None:
        count = sum(n for timer, n in expiries(WATCH_S).items() if timer not in housekeeping)
        # One has ended our own sleep.
        print(name, (count - 1) / WATCH_S)

    return report


def wake_ups(rig: Any) -> None:
    report = wake_up_meter()
    lcd = rig.make(lines={"digits": glass.default_line(8, 4)})
    report("unwritten_wake_ups")
    lcd.show("12.34")
    lcd.assert_shows("12.34")
    report("still_wake_ups")
    lcd["blink_period_ms"] = 1000
    lcd["digits/blink_digits"] = 0
    assert len(set(map(frozenset, lcd.watch(2000, 250)))) == 2, "the digit does not blink"
    report("blink_wake_ups")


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
    time.sleep(1)
    lcd.assert_shows(text)

    # From the first update's start to the last one's, each has its rest.
    messages = rig.emu.messages()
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
    harness.write(f"{TRACING}/events/enable", 0)
    for chips in 1, 8:
        with guest.rig(emu, bus_hz=BUS_HZ) as rig:
            flood(rig, chips)


if __name__ == "__main__":
    main()
