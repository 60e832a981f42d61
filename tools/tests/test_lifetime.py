# SPDX-License-Identifier: GPL-2.0
"""Coming and going under load and without memory. KASAN and kmemleak are the judges."""

import errno
import itertools
import os
import random

import glass
from harness import DRIVER, Case, sleep_ms, write


class Lifetime(Case):
    def busy_display(self, **kwargs):
        return self.make(lines={"digits": glass.default_line(4, 4)}, icons={"beat": {
            "reg": (9, 0), "function": "beat", "bar-segments": (10, 0),
            "linux,default-trigger": "heartbeat"}}, **kwargs)

    def test_a_thousand_binds(self):
        rng = random.Random(11)
        lcd = self.busy_display()
        for _ in range(1000):
            lcd["digits/scroll_step_ms"] = 10
            lcd["blink_period_ms"] = 50
            lcd["blink"] = 1
            lcd["digits/message"] = "12345"
            sleep_ms(rng.randrange(80))
            lcd.unbind()
            self.assertFalse(self.emu.chip().enabled)
            lcd.bind()
        lcd.icon("beat", 0)
        lcd.show("42")
        self.assertShows(lcd, "42")
        lcd.unbind()
        self.clear()
        sleep_ms(3000)
        self.assertEqual(self.sent(), [])

    def test_files_held_open_over_unbind(self):
        lcd = self.busy_display()
        names = ["ram", "sync", "digits/message", "digits/align", "leds/1-0038::beat/brightness"]
        files = [self.enterContext(open(f"{lcd.path}/{n}", "wb", buffering=0)) for n in names]
        lcd.unbind()
        for file in files:
            with self.assertErrno(errno.ENODEV):
                file.write(b"1")

    def test_each_allocation_of_probe_fails(self):
        write("/sys/kernel/debug/failslab/verbose", 0)
        write("/sys/kernel/debug/failslab/ignore-gfp-wait", 0)
        nth = self.enterContext(open("/proc/self/fail-nth", "r+b", buffering=0)).fileno()
        bind = self.enterContext(open(f"{DRIVER}/bind", "wb", buffering=0)).fileno()
        lcd = self.busy_display(straps=(0, 8))
        refused = 0
        for step in itertools.count(1):
            if lcd.bound:
                lcd.unbind()
            os.pwrite(nth, b"%d" % step, 0)
            try:
                os.pwrite(bind, b"1-0038", 0)
            except OSError:
                refused += 1
            left = int(os.pread(nth, 16, 0))
            os.pwrite(nth, b"0", 0)
            if lcd.bound:
                lcd.show("42")
                self.assertEqual(lcd.lit() - {(9, 0), (10, 0)}, lcd.text("42"), step)
            else:
                self.assertEqual(lcd.lit(), set(), step)
            if left:
                break
        self.assertTrue(lcd.bound)
        self.assertGreater(refused, 30)
