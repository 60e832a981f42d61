# SPDX-License-Identifier: GPL-2.0
"""Eight processes write one display while it is unbound and bound again."""

import errno
import random
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from display import Display

SECONDS = 20
CALM = Path("/run/calm")
STOP = Path("/run/stop")

# The first value of each file leaves text on the glass as it was written.
CONTROLS = {
    "enable": ("1", "0"),
    "blink": ("0", "1"),
    "blink_mode": ("normal", "alternate"),
    "blink_period_ms": ("50", "120"),
    "input_bank": ("both", "0", "1"),
    "output_bank": ("0", "1"),
    "refresh_ms": ("0", "100"),
    "timeout_ms": ("0", "100"),
    "lamp_test": ("0", "1"),
    "sync": ("1",),
    "digits/timeout_ms": ("0", "100"),
    "digits/keep_in_sleep": ("0", "1"),
    "digits/blink_restart": ("1", "0"),
    "digits/scroll_step_ms": ("0", "1", "20"),
    "digits/align": ("left", "right"),
    "digits/overflow": ("auto", "scroll", "dashes"),
    "digits/blink_digits": ("\n", "0-1"),
    "digits/blink_marks": ("\n", "2"),
}

Writer = Callable[[Display, random.Random], None]


def message(display: Display, chance: random.Random) -> None:
    length = 4 if CALM.exists() else chance.choice((0, 2, 4, 9, 3000))
    display.write("digits/message", "".join(chance.choices("0123456789", k=length)) + "\n")
    text = display.read("digits/message")
    assert not text.strip("0123456789"), f"read {text!r}, which nobody wrote"


def ram(display: Display, chance: random.Random) -> None:
    display.write("ram", chance.randbytes(chance.randint(1, 32)))


def control(display: Display, chance: random.Random) -> None:
    file = chance.choice(list(CONTROLS))
    display.write(file, chance.choice(CONTROLS[file]))


def led(display: Display, chance: random.Random) -> None:
    if chance.random() < 0.1:
        display.write(f"{display.led}/trigger", chance.choice(("timer", "display-blink")))
    elif chance.random() < 0.1:
        display.write(f"{display.led}/blink", chance.choice("01"))
    else:
        display.write(f"{display.led}/brightness", chance.choice("01"))


def keep_writing(writer: Writer, display: Display, seed: int) -> int:
    chance = random.Random(seed)
    end = STOP if writer is message else CALM
    writes = 0
    while not end.exists():
        try:
            writer(display, chance)
            writes += 1
        except OSError as error:
            # The file has gone, or is about to.
            if error.errno not in (errno.ENOENT, errno.ENODEV, errno.EBUSY):
                raise
            time.sleep(0.001)
    return writes


def run(display: Display) -> None:
    """Leave the display with plain settings, and the text of whichever writer came last."""
    writers: list[Writer] = [ram, control, control, led, led, message, message, message]
    rebinds = 0
    with ProcessPoolExecutor(len(writers)) as pool:
        jobs = [pool.submit(keep_writing, writer, display, seed)
                for seed, writer in enumerate(writers)]
        try:
            end = time.monotonic() + SECONDS
            while time.monotonic() < end:
                time.sleep(0.3)
                display.rebind()
                rebinds += 1

            CALM.touch()
            for job, writer in zip(jobs, writers):
                if writer is not message:
                    job.result()
            for file, values in CONTROLS.items():
                display.write(file, values[0])
            display.write(f"{display.led}/brightness", "0")
            display.write(f"{display.led}/blink", "0")
            display.write("ram", bytes(32))
            display.write("digits/message", "8888")
            time.sleep(1)
        finally:
            CALM.touch()
            STOP.touch()
        writes = [job.result() for job in jobs]

    assert min(writes) > 0 and rebinds > 1, f"too little happened: {writes}, {rebinds} rebinds"
