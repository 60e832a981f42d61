# SPDX-License-Identifier: GPL-2.0
"""Puts boards on the emulator's bus for one test, and watches the bus and the kernel's log."""

import contextlib

import devicetree
import glass

from .board import Board
from .display import Display
from .kernel import KernelLog


class Rig(contextlib.ExitStack):
    """Starts with an empty emulator, and on leaving fails if it saw anything forbidden.

    allowed holds the kinds of violation that the test causes on purpose. As an ExitStack, the
    rig also undoes what enter_context() and callback() were given.
    """

    # The adapter on which boards are declared: its node and its number
    bus_node, bus = devicetree.BUS, 1

    def __init__(self, emu, seed=0):
        super().__init__()
        self.emu, self.log, self.allowed = emu, KernelLog(), set()
        self.callback(self.log.close)
        self.callback(self.check_violations)
        emu.reset(seed)

    def check_violations(self):
        assert [v for v in self.emu.violations() if v.kind not in self.allowed] == []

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
        """Add the board's chips, or those of them at places."""
        parts = dict(zip(board.places, board.parts))
        places = board.places if places is None else places
        with self.emu.batch():
            for place in places:
                self.emu.add(parts[place], *place, no_ack="nxp,no-ack" in board.node)
        try:
            yield
        finally:
            with self.emu.batch():
                for place in places:
                    self.emu.remove(*place)

    @contextlib.contextmanager
    def declared(self, board):
        """Apply the board's node, whether or not the probe succeeds."""
        name, parent = (f"lcd@{board.address:x}", self.bus_node) if board.address else ("lcd", "/")
        with self.overlay(devicetree.overlay({name: board.node}, parent)):
            display = Display(self.emu, board.places, board.lines, board.address, self.bus)
            display.part, display.outputs = board.part, board.outputs
            display.backplanes = board.backplanes
            display.driver = f"{display.subsystem}/drivers/{board.driver}"
            yield display

    @contextlib.contextmanager
    def display(self, *args, **kwargs):
        """Chips, node and a bound driver for a block. Takes a Board, or the arguments of one."""
        if args and isinstance(args[0], Board):
            board = args[0].but(**kwargs) if kwargs else args[0]
        else:
            board = Board(*args, **kwargs)
        with self.chips(board), self.declared(board) as display:
            assert display.bound, self.log.take()
            yield display
        self.clear()

    def make(self, *args, **kwargs):
        """As display(), for the rest of the test."""
        return self.enter_context(self.display(*args, **kwargs))

    def driver_log(self):
        """The driver's new messages, without the driver core's note that a probe failed."""
        return [line for line in self.log.take()
                if line.partition(" ")[0] in glass.FAMILIES and "probe with driver" not in line]

    def sent(self):
        """The messages since the last call, in hexadecimal."""
        messages = [message.data.hex(" ").upper() for message in self.emu.messages()]
        self.clear()
        return messages
