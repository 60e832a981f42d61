# SPDX-License-Identifier: GPL-2.0
"""What the tests of faults and power share."""

import errno
import itertools
import random

import devicetree
import glass

from .files import write
from .kernel import insmod, rmmod, sleep_ms


def suspend():
    """Suspend all devices for five seconds."""
    write("/sys/power/pm_test", "devices")
    try:
        write("/sys/power/state", "mem")
    finally:
        write("/sys/power/pm_test", "none")


def shut_down(lcd, step="shutdown"):
    """Call the driver as a power-off does, or a step of hibernation. The system stays up."""
    insmod("i2c-shutdown", f"device={lcd.name}", f"step={step}")
    rmmod("i2c-shutdown")


def wired(emu, supplies=True, clock_hz=3072):
    """Put the chips on the emulator's clock and supplies, and return the properties for that."""
    emu.wire(supplies=supplies, clock=True, clock_hz=clock_hz)
    return {"clocks": devicetree.phandle("/lcd-emulator"), **(both_supplies() if supplies else {})}


def supplied(emu):
    """Put the chips on the emulator's supplies alone, and return the properties for that."""
    emu.wire(supplies=True)
    return both_supplies()


def both_supplies():
    return {f"{rail}-supply": devicetree.phandle(f"/lcd-emulator/regulators/{rail}")
            for rail in ("vdd", "vlcd")}


def switching(rig):
    """What has been switched since the last call. Ending a lit power-on state does not count."""
    kinds = [event.kind for event in rig.emu.events()
             if event.kind.startswith(("vdd-", "vlcd-", "enable", "disable"))]
    rig.clear()
    return [kind for kind, before in zip(kinds, [None, *kinds])
            if (before, kind) != ("vlcd-on", "disable")]


def fed_supplies(rig, output, enable_pin=True):
    """As both_supplies(), but a converter makes output, "vdd" or "vlcd", from the other one."""
    supplies = both_supplies()
    node = {"compatible": "pca85162,emulator-converter", "phandle": 1, "output": output,
            "vin-supply": supplies["vlcd-supply" if output == "vdd" else "vdd-supply"],
            **({} if enable_pin else {"no-enable-pin": True})}
    rig.enter_context(rig.overlay(devicetree.overlay({"converter": node}, "/")))
    return {**supplies, f"{output}-supply": devicetree.phandle("/converter")}


def noise(rng, outputs, backplanes):
    return {e for e in glass.all_elements(outputs, backplanes) if rng.random() < .5}


def pictures(outputs, backplanes):
    """Two pictures that differ at both ends and in the middle, the last element included."""
    first = noise(random.Random(outputs), outputs, backplanes)
    return first, first ^ {(0, 0), (outputs // 2, backplanes - 1), (outputs - 1, backplanes - 1),
                           (outputs - 2, 0)}


def change(lcd, picture):
    lcd.write_ram(glass.ram_bytes(lcd.outputs, picture))


# -EIO is also the emulator's code for a refused byte, so a glitch with it looks like one.
GLITCHES = [(errno.EIO, "before"), (errno.ETIMEDOUT, "after"), (errno.EAGAIN, "middle"),
            (errno.ENXIO, "before"), (errno.EIO, "middle"), (errno.EIO, "after")]


def fail_each_message(lcd, before, after, glitches):
    """Change the picture with each message failing in turn. Return how many there were."""
    emu = lcd.emu
    for position in itertools.count():
        for error, when in glitches:
            change(lcd, before)
            lcd.sync()
            emu.fail_message(position, error, when=when)
            change(lcd, after)
            sleep_ms(100)
            assert lcd.lit() == after, (position, error, when)
            if emu.state().armed:
                emu.mend()
                return position
