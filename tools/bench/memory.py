# SPDX-License-Identifier: GPL-2.0
"""In the guest: trace the kernel's allocations, and print a records.Memory.

    memory.py MODULES
"""

import contextlib
import json
import os
import re
import sys
import time
from collections.abc import Iterator
from typing import Any

import rig
from emulator import Emulator
from records import Block, Memory
from rig import WrongResult, glass, harness

TRACING = "/sys/kernel/tracing"
EVENTS = ("kmalloc", "kmem_cache_alloc", "kfree", "kmem_cache_free")
EVENT = re.compile(r"call_site=([^+ ]+)\S*(?: \[\w+\])? ptr=(\w+)(?: bytes_req=(\d+))?")
# The pool of CONFIG_DEBUG_OBJECTS
DEBUG_SITES = ("debug_objects_fill_pool", "fill_pool")


class Trace:
    def __init__(self) -> None:
        self.allocated: list[Block] = []
        self.kept: dict[str, Block] = {}

    def read(self, text: str) -> None:
        written = re.search(r"entries-written: (\d+)/(\d+)", text)
        if not written or written[1] != written[2]:
            raise WrongResult("the trace buffer overflowed")
        for site, pointer, size in EVENT.findall(text):
            if not size:
                self.kept.pop(pointer, None)
            elif site not in DEBUG_SITES:
                self.kept[pointer] = Block(site.partition(".")[0], int(size))
                self.allocated.append(self.kept[pointer])


@contextlib.contextmanager
def opened(path: str) -> Iterator[int]:
    """Opening a file allocates, so it is done before tracing."""
    fd = os.open(path, os.O_WRONLY)
    try:
        yield fd
    finally:
        os.close(fd)


@contextlib.contextmanager
def traced() -> Iterator[Trace]:
    trace = Trace()
    with open(f"{TRACING}/trace", "w"), opened(f"{TRACING}/tracing_on") as switch:
        time.sleep(1)
        os.write(switch, b"1")
        yield trace
        # For what is freed after a grace period
        time.sleep(1)
        os.write(switch, b"0")
    with open(f"{TRACING}/trace") as file:
        trace.read(file.read())


def held(emu: Emulator, board: Any) -> list[Block]:
    """What a second binding keeps. The I2C client and the device tree are there before it."""
    with rig.bound(emu, board) as lcd:
        lcd.unbind()
        with opened(f"{harness.DRIVER}/bind") as bind, traced() as trace:
            os.write(bind, lcd.name.encode())
    return list(trace.kept.values())


def small_board(lines: int, icons: int) -> Any:
    free = iter(glass.all_elements(32, 4))
    return harness.Board(
        lines={f"digits-{index}": glass.make_line(free, 4) for index in range(lines)},
        icons={f"icon{index}": next(free) for index in range(icons)})


def updates(emu: Emulator, board: Any) -> tuple[int, list[Block], int, list[Block]]:
    with rig.bound(emu, board) as lcd, contextlib.ExitStack() as files:
        lcd.show("0123456789" * 2)
        for name, value in {"digits/scroll_step_ms": 100, "digits/blink_digits": 0, "blink": 1,
                            "blink_period_ms": 330, "refresh_ms": 700}.items():
            lcd[name] = value
        with traced() as timed:
            start = time.monotonic_ns()
            time.sleep(10)
            end = time.monotonic_ns()
        timed_updates = len({message.time_ns // 10**6 for message in emu.messages()
                             if start < message.time_ns < end})

        lcd.show("")
        lcd["blink"] = lcd["refresh_ms"] = 0
        lcd["digits/blink_digits"] = ""
        message, ram, icon, sync = (
            files.enter_context(opened(f"{lcd.path}/{name}"))
            for name in ("digits/message", "ram", f"leds/{lcd.name}::icon/brightness", "sync"))
        before = lcd.counter("updates")
        with traced() as written:
            for step in range(30):
                for fd, data in ((message, b"%d" % step), (ram, bytes([step & 15])),
                                 (icon, b"%d" % (step & 1))):
                    os.pwrite(fd, data, 0)
                    os.pwrite(sync, b"1", 0)
        written_updates = lcd.counter("updates") - before
    return timed_updates, timed.allocated, written_updates, written.allocated


def main() -> None:
    for name, value in {"tracing_on": 0, "buffer_size_kb": 4096, "options/hash-ptr": 0,
                        **{f"events/kmem/{event}/enable": 1 for event in EVENTS}}.items():
        harness.write(f"{TRACING}/{name}", value)

    boards = {
        "small": harness.Board("pca85162"),
        "large": harness.Board("pca85232", straps=(0, 1, 2, 3, 8, 9, 10, 11)),
        "base": small_board(1, 1),
        "icon": small_board(1, 2),
        "line": small_board(2, 1),
    }
    free = iter(glass.all_elements(32, 4))
    busy = harness.Board(lines={"digits": glass.make_line(free, 8)}, icons={"icon": next(free)})
    with rig.start(sys.argv[1]) as emu:
        print(json.dumps(Memory({name: held(emu, board) for name, board in boards.items()},
                                *updates(emu, busy))))


if __name__ == "__main__":
    main()
