# SPDX-License-Identifier: GPL-2.0
"""The rig for tests that are written as unittest classes."""

import contextlib
import os
import unittest

import glass
from emulator import Emulator

from .files import SHARED
from .rig import Rig


class Case(unittest.TestCase):
    """Has the attributes of a Rig as its own."""

    def setUp(self):
        self.rig = self.enterContext(Rig(self.enterContext(Emulator())))
        for name in ("emu", "log", "clear", "overlay", "chips", "declared", "display",
                     "driver_log", "sent"):
            setattr(self, name, getattr(self.rig, name))

    allowed = property(lambda self: self.rig.allowed,
                       lambda self, kinds: setattr(self.rig, "allowed", kinds))

    def make(self, *args, **kwargs):
        return self.enterContext(self.display(*args, **kwargs))

    def each(self, parts=glass.MAIN_PARTS, modes=glass.MODES, straps=((0,),), **kwargs):
        def run(check):
            for part in parts:
                for backplanes in modes:
                    for chips in straps:
                        with self.display(part, backplanes, chips, **kwargs) as display:
                            check(display)
        return run

    def assertShows(self, display, text):
        display.assert_shows(text)

    @contextlib.contextmanager
    def assertErrno(self, code):
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, code)

    def watch(self, display, ms, step=10):
        return display.watch(ms, step)

    def shared(self, name):
        path = os.path.join(SHARED, name)
        if not os.path.isdir(path):
            self.skipTest(f"../shared/{name} is absent")
        return path
