# SPDX-License-Identifier: GPL-2.0
"""Under "make run GLASS=olimex-1x9": LCDd and then our driver, each with its default settings.

    peer.py LCDPROC    what get-lcdproc prints
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import lcdd
from emulated_glass import EmulatedGlass
from emulator import Emulator
from minute import Meter

TEXT = "HELLO"


def measure(name: str, meter: Meter, glass: EmulatedGlass, show: Callable[[str], object]) -> None:
    show(TEXT)
    time.sleep(1)
    # LCDd has switched the display on before filling its RAM.
    meter.emu.clear()
    still = meter.minute()
    assert glass.text() == TEXT, f"{name} shows {glass.text()!r}"

    show(f"{1040:9}")
    counter = meter.minute(lambda second: show(f"{1041 + second:9}"))
    last = meter.emu.lit()
    show(f"{1099:9}")
    time.sleep(1)
    assert meter.emu.lit() != last, f"{name} does not count"
    assert not meter.emu.violations(), meter.emu.violations()

    for workload, minute in ("still", still), ("counter", counter):
        print(f"{name}_{workload}_bytes", minute.bytes)
        print(f"{name}_{workload}_wake_ups", minute.wake_ups)

    show(TEXT)
    time.sleep(1)
    meter.emu.brownout()
    time.sleep(3)
    print(f"{name}_shows", glass.now().text() if meter.emu.lit() else "nothing")


def main() -> None:
    Path("/sys/kernel/debug/kmemleak").write_text("off")
    emu = Emulator()
    glass = emu.glass()
    driver = (glass.path / "driver").resolve()
    lcdd.release(emu, glass.path)
    meter = Meter(emu)
    with lcdd.running(sys.argv[1]) as show:
        measure("lcdd", meter, glass, show)

    (driver / "bind").write_text(glass.path.name)
    measure("our", meter, glass, (glass.path / "digits/message").write_text)


if __name__ == "__main__":
    main()
