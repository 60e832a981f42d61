# SPDX-License-Identifier: GPL-2.0
"""The base of the end-to-end tests. See README.md."""

import contextlib
import os
import subprocess
import time
import unittest

import devicetree
import glass
from emulator import Emulator

TOP = os.environ["TOP"]
SHARED = os.path.join(TOP, "..", "shared")
DEVICES = "/sys/bus/i2c/devices"
DRIVER = "/sys/bus/i2c/drivers/pca85162"


def write(path, value):
    fd = os.open(path, os.O_WRONLY)
    try:
        return os.write(fd, value if isinstance(value, bytes) else f"{value}\n".encode())
    finally:
        os.close(fd)


def read_bytes(path):
    fd = os.open(path, os.O_RDONLY)
    try:
        return os.read(fd, 65536)
    finally:
        os.close(fd)


def read(path):
    return read_bytes(path).decode().removesuffix("\n")


def sleep_ms(ms):
    time.sleep(ms / 1000)


def load_driver():
    subprocess.run(["insmod", os.environ["DRIVER_MODULE"]], check=True)


def unload_driver():
    subprocess.run(["rmmod", "pca85162"], check=True)


def stand_in():
    """Whether the module under test has the linedisp stand-in."""
    return "/compat/" in os.environ["DRIVER_MODULE"]


class KernelLog:
    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.fd, 0, os.SEEK_END)

    def take(self):
        """Return the lines that are new since the last call."""
        lines = []
        with contextlib.suppress(BlockingIOError):
            while True:
                record = os.read(self.fd, 8192).decode(errors="replace")
                lines.append(record.partition(";")[2].partition("\n")[0])
        return lines


class Display:
    """A bound device. display["enable"] reads a file, and assigning to it writes."""

    def __init__(self, emu, places, lines=None, address=0x38, bus=1):
        self.emu, self.places, self.lines = emu, places, lines or {}
        self.name = f"{bus}-{address:04x}"
        self.path = f"{DEVICES}/{self.name}"
        self.line = next(iter(self.lines.values()), None)

    def __getitem__(self, name):
        return read(f"{self.path}/{name}")

    def __setitem__(self, name, value):
        write(f"{self.path}/{name}", value)

    @property
    def bound(self):
        return os.path.exists(f"{self.path}/driver")

    def bind(self):
        write(f"{DRIVER}/bind", self.name)

    def unbind(self):
        write(f"{DRIVER}/unbind", self.name)

    def sync(self):
        self["sync"] = 1

    def show(self, text, line="digits"):
        self[f"{line}/message"] = text
        self.sync()

    def icon(self, name, value, file="brightness"):
        self[f"leds/{self.name}::{name}/{file}"] = value

    def ram(self):
        return read_bytes(f"{self.path}/ram")

    def write_ram(self, data, offset=0):
        with open(f"{self.path}/ram", "r+b", buffering=0) as file:
            return os.pwrite(file.fileno(), data, offset)

    def counter(self, name):
        return int(read(f"/sys/kernel/debug/pca85162/{self.name}/{name}"))

    def lit(self):
        return self.emu.lit(self.places)

    def text(self, text):
        """The elements that show text on the first line."""
        return glass.picture(self.line, text)


class Board:
    """A description: chips for the emulator, and the node that declares them."""

    def __init__(self, part="pca85162", backplanes=4, straps=(0,), lines=None, icons=None,
                 address=None, properties=None):
        self.part, self.backplanes = part, backplanes
        self.address = address or glass.PARTS[part].address
        self.places = [(self.address ^ strap // 8, strap % 8) for strap in straps]
        self.outputs = glass.PARTS[part].outputs * len(straps)
        self.node = {
            "compatible": f"nxp,{part}",
            "reg": [self.address, self.address ^ 1] if max(straps) >= 8 else self.address,
            "nxp,backplanes": backplanes,
            "nxp,subaddresses": list(straps),
            **{name: glass.line_node(line) for name, line in (lines or {}).items()},
            **({} if icons is None else {"leds": glass.leds_node(icons)}),
            **(properties or {}),
        }
        if lines is None and icons is None:
            lines = {"digits": glass.default_line(self.outputs, backplanes)}
        self.lines = lines


class Case(unittest.TestCase):
    """Starts with an empty emulator. Fails if the emulator saw anything forbidden."""

    def setUp(self):
        self.emu = self.enterContext(Emulator())
        self.emu.reset()
        self.log = KernelLog()
        self.addCleanup(os.close, self.log.fd)
        self.allowed = set()
        self.addCleanup(self.check_violations)

    def check_violations(self):
        self.assertEqual([v for v in self.emu.violations() if v.kind not in self.allowed], [])

    def clear(self):
        """Empty the emulator's log and counters, without losing a violation."""
        self.check_violations()
        self.emu.clear()

    @contextlib.contextmanager
    def overlay(self, blob):
        with open("/sys/kernel/debug/overlay", "wb", buffering=0) as file:
            file.write(blob)
            yield

    @contextlib.contextmanager
    def chips(self, board, places=None):
        places = board.places if places is None else places
        with self.emu.batch():
            for place in places:
                self.emu.add(board.part, *place, no_ack="nxp,no-ack" in board.node)
        try:
            yield
        finally:
            with self.emu.batch():
                for place in places:
                    self.emu.remove(*place)

    @contextlib.contextmanager
    def declared(self, board):
        """Apply the board's node, whether or not the probe succeeds."""
        with self.overlay(devicetree.overlay({f"lcd@{board.address:x}": board.node})):
            display = Display(self.emu, board.places, board.lines, board.address)
            display.outputs, display.backplanes = board.outputs, board.backplanes
            yield display

    @contextlib.contextmanager
    def display(self, *args, **kwargs):
        """Chips, node and a bound driver for a block. Takes the arguments of Board."""
        board = Board(*args, **kwargs)
        with self.chips(board), self.declared(board) as display:
            self.assertTrue(display.bound, "" if display.bound else self.log.take())
            yield display
        self.clear()

    def make(self, *args, **kwargs):
        """As display(), for the rest of the test."""
        return self.enterContext(self.display(*args, **kwargs))

    def each(self, parts=glass.MAIN_PARTS, modes=glass.MODES, straps=((0,),), **kwargs):
        """Return a decorator that at once runs a function on each combination's display."""
        def run(check):
            for part in parts:
                for backplanes in modes:
                    for chips in straps:
                        with self.subTest(part=part, backplanes=backplanes, straps=chips), \
                                self.display(part, backplanes, chips, **kwargs) as display:
                            display.part = part
                            check(display)
        return run

    def assertShows(self, display, text):
        self.assertEqual(display.lit(), display.text(text), f"expected {text!r}")

    @contextlib.contextmanager
    def assertErrno(self, code):
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, code)

    def driver_log(self):
        """The driver's new messages, without the driver core's note that a probe failed."""
        return [line for line in self.log.take()
                if line.startswith("pca85162 ") and "probe with driver" not in line]

    def sent(self):
        """The messages since the last call, in hexadecimal."""
        messages = [message.data.hex(" ").upper() for message in self.emu.messages()]
        self.clear()
        return messages

    def watch(self, display, ms, step=10):
        """Return what is lit, in the middle of each step."""
        start, seen = time.monotonic(), []
        for at in range(step // 2, ms, step):
            time.sleep(max(0, start + at / 1000 - time.monotonic()))
            seen.append(display.lit())
        return seen

    def shared(self, name):
        path = os.path.join(SHARED, name)
        if not os.path.isdir(path):
            self.skipTest(f"../shared/{name} is absent")
        return path
