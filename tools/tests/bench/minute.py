# SPDX-License-Identifier: GPL-2.0
"""In the guest: count the wake-ups and the traffic of a minute."""

import collections
import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from emulator import Emulator

TRACING = Path("/sys/kernel/tracing")
EVENTS = "timer/timer_expire_entry", "timer/hrtimer_expire_entry", "workqueue/workqueue_queue_work"
# Timers that anyone may use
SHARED = {"hrtimer_wakeup", "process_timeout", "delayed_work_timer_fn"}
# The first runs once, minutes after any burst of work. The others serve a client's connection.
UNRELATED = {"idle_worker_timeout", "tcp_delack_timer", "tcp_write_timer"}
SETTLE_S = 5


class Minute(NamedTuple):
    wake_ups: int
    bytes: int
    clocks: int  # on the pins of an HT1621


def _start_trace() -> None:
    (TRACING / "trace").write_text("")
    (TRACING / "tracing_on").write_text("1")


def _expiries() -> collections.Counter[str]:
    """End the trace. Count the timers of the whole kernel, by their function or delayed work."""
    (TRACING / "tracing_on").write_text("0")
    trace = (TRACING / "trace").read_text()
    kept = re.search(r"entries-written: (\d+)/(\d+)", trace)
    assert kept and kept[1] == kept[2] != "0", "the trace is not whole"
    return collections.Counter(re.findall(
        r"expire_entry: .*?function=(?:delayed_work_timer_fn.*\n.*?function=)?(\w+)", trace))


class Meter:
    """Make it while nothing drives a display."""

    def __init__(self, emu: Emulator) -> None:
        self.emu = emu
        (TRACING / "buffer_size_kb").write_text("4096")
        for event in EVENTS:
            (TRACING / "events" / event / "enable").write_text("1")
        time.sleep(SETTLE_S)
        _start_trace()
        time.sleep(300)
        # The kernel's own timers, some of which run more often when it is awake anyway
        self.housekeeping = _expiries().keys() - SHARED | UNRELATED

    def minute(self, each_second: Callable[[int], object] = lambda second: None) -> Minute:
        time.sleep(SETTLE_S)
        _start_trace()
        before = self.emu.state()
        for second in range(60):
            each_second(second)
            time.sleep(1)
        after = self.emu.state()
        timers = sum(n for timer, n in _expiries().items() if timer not in self.housekeeping)
        # 60 of them have ended our own sleeps.
        return Minute(timers - 60, after.counters.bytes - before.counters.bytes,
                      after.clocks - before.clocks)
