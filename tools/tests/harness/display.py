# SPDX-License-Identifier: GPL-2.0
"""A display as its user sees it: the files in sysfs, and the glass."""

import os
import time

import glass

from .files import DRIVER, read, read_bytes, write


class Display:
    """A bound device. display["enable"] reads a file, and assigning to it writes.

    Without an address, it is the platform device "lcd".
    """

    def __init__(self, emu, places, lines=None, address=0x38, bus=1):
        self.emu, self.places, self.lines = emu, places, lines or {}
        self.name = f"{bus}-{address:04x}" if address else "lcd"
        self.subsystem = "/sys/bus/i2c" if address else "/sys/bus/platform"
        self.path = f"{self.subsystem}/devices/{self.name}"
        self.debugfs = f"/sys/kernel/debug/seglcd/{self.name}"
        self.driver = DRIVER
        self.line = next(iter(self.lines.values()), None)

    def __getitem__(self, name):
        return read(f"{self.path}/{name}")

    def __setitem__(self, name, value):
        write(f"{self.path}/{name}", value)

    @property
    def bound(self):
        return os.path.exists(f"{self.path}/driver")

    def bind(self):
        write(f"{self.driver}/bind", self.name)

    def unbind(self):
        write(f"{self.driver}/unbind", self.name)

    def sync(self):
        self["sync"] = 1

    def show(self, text, line="digits"):
        self[f"{line}/message"] = text
        self.sync()

    def icon_file(self, name, file="brightness"):
        return f"leds/{self.name}::{name}/{file}"

    def icon(self, name, value, file="brightness"):
        self[self.icon_file(name, file)] = value

    def restart_blinking(self, period_ms):
        """Begin a visible phase now. Only a change of the period does that."""
        self["blink_period_ms"] = period_ms + 1
        self["blink_period_ms"] = period_ms

    def ram(self):
        return read_bytes(f"{self.path}/ram")

    def write_ram(self, data, offset=0):
        with open(f"{self.path}/ram", "r+b", buffering=0) as file:
            return os.pwrite(file.fileno(), data, offset)

    def counter(self, name):
        return int(read(f"{self.debugfs}/{name}"))

    def chip(self):
        """The emulator's report on the first chip."""
        return self.emu.chip(*self.places[0])

    def lit(self):
        return self.emu.lit(self.places)

    def text(self, text):
        """The elements that show text on the first line."""
        return glass.picture(self.line, text)

    def assert_shows(self, text):
        """Exactly this is lit: text on the first line, and nothing else."""
        __tracebackhide__ = True
        assert self.lit() == self.text(text), f"expected {text!r}"

    def watch(self, ms, step=10):
        """Return what is lit, in the middle of each step."""
        start, seen = time.monotonic(), []
        for at in range(step // 2, ms, step):
            time.sleep(max(0, start + at / 1000 - time.monotonic()))
            seen.append(self.lit())
        return seen
