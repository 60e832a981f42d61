# SPDX-License-Identifier: GPL-2.0
"""Supplies, the clock, suspend and shutdown. The emulator records any unsafe order."""

import errno
import os
import subprocess

import devicetree
import glass
from emulator import Event
from harness import Board, Case, sleep_ms, write

UP = ["supply", "supply", "clock-on", "enable"]
DOWN = ["disable", "clock-off", "supply", "supply"]


def suspend():
    """Suspend all devices for five seconds."""
    write("/sys/power/pm_test", "devices")
    write("/sys/power/state", "mem")


class Power(Case):
    def wired(self, supplies=True, clock_hz=3072):
        self.emu.wire(supplies=supplies, clock=True, clock_hz=clock_hz)
        rails = ("vdd", "vlcd") if supplies else ()
        return {"clocks": devicetree.phandle("/lcd-emulator"),
                **{f"{rail}-supply": devicetree.phandle(f"/lcd-emulator/regulators/{rail}")
                   for rail in rails}}

    def order(self):
        kinds = ["supply" if event.kind.startswith(("vdd", "vlcd")) else event.kind
                 for event in self.emu.events()]
        self.clear()
        # A part without a reset may come up enabled, which the first mode-set ends.
        return " ".join(kinds).replace("clock-on disable", "clock-on").split()

    def test_order_at_bind_and_unbind(self):
        @self.each(modes=[1, 4], properties=self.wired())
        def check(lcd):
            self.assertEqual(self.order(), UP)
            lcd.unbind()
            self.assertEqual(self.order(), DOWN)

    def test_failed_probe_switches_off_again(self):
        with self.declared(Board(properties=self.wired())) as lcd:
            self.assertFalse(lcd.bound)
            self.assertEqual(self.order(), UP[:-1] + DOWN[1:])

    def test_external_clock_sets_the_blink_periods(self):
        for part, hz, periods in [("pca85162", 960, "800 1600 3200"),
                                  ("pca85276", 6720, "114 229 457"),
                                  ("pca85232", 700, "1097 2194 4389")]:
            with self.display(part, properties=self.wired(clock_hz=hz)) as lcd:
                self.assertEqual(lcd["blink_hw_periods_ms"], periods)

    def test_clock_master_is_first_on_and_last_off(self):
        for master in (0x38, 0x39):
            self.emu.wire(clock_master=master)
            with self.display("pca85232", straps=(8, 0), address=master) as lcd:
                self.clear()
                lcd["digits/message"] = "1"
                lcd["enable"] = 0
                lcd["enable"] = 1
                modes = [(m.address, m.data.hex()) for m in self.emu.messages()
                         if len(m.data) == 2]
                self.assertEqual(modes, [(master ^ 1, "00c0"), (master, "00c0"),
                                         (master, "00c8"), (master ^ 1, "00c8")])
                lcd["refresh_ms"] = lcd["blink_period_ms"] = 100
                lcd["blink"] = 1
                sleep_ms(500)
                suspend()

    def test_probe_waits_for_its_supplies_and_clock(self):
        providers = {
            "vdd-supply": {"compatible": "regulator-fixed", "regulator-name": "late"},
            "clocks": {"compatible": "fixed-clock", "#clock-cells": 0, "clock-frequency": 1536}}
        for name, node in providers.items():
            driver = "/sys/bus/platform/drivers/" + (
                "of_fixed_clk" if name == "clocks" else "reg-fixed-voltage")
            with self.subTest(name), \
                    self.overlay(devicetree.overlay({"late": {**node, "phandle": 1}}, "/")):
                sleep_ms(100)
                write(f"{driver}/unbind", "late")
                board = Board(properties={name: devicetree.phandle("/late")})
                with self.chips(board), self.declared(board) as lcd:
                    self.assertFalse(lcd.bound)
                    self.assertEqual((self.sent(), self.driver_log()), ([], []))
                    write(f"{driver}/bind", "late")
                    sleep_ms(100)
                    lcd.show("12.5")
                    self.assertShows(lcd, "12.5")
                self.clear()

    def test_resume_restores_everything(self):
        @self.each(properties=self.wired())
        def check(lcd):
            lcd.show("1")
            lcd["input_bank"] = 1
            lcd["digits/message"] = "2."
            lcd["output_bank"] = 1
            lcd["blink"] = 1
            self.clear()
            suspend()
            self.assertEqual(self.order(), DOWN + ["suspend", "resume"] + UP)
            self.assertEqual(self.emu.lit(steady=True), lcd.text("2."))
            self.assertEqual(self.emu.chip().blink, 3)
            lcd["blink"] = 0
            lcd["output_bank"] = 0
            self.assertShows(lcd, "1")

    def test_no_timer_touches_the_bus_while_suspended(self):
        lcd = self.make(lines={"digits": glass.default_line(8, 4)}, icons={"beat": (9, 0)})
        lcd["digits/scroll_step_ms"] = 50
        lcd["digits/message"] = "123456"
        lcd["refresh_ms"] = lcd["blink_period_ms"] = 100
        lcd["digits/blink_digits"] = 0
        lcd["blink"] = 1
        lcd.icon("beat", "timer", "trigger")
        suspend()
        log = self.emu.log()
        start, end = [i for i, e in enumerate(log)
                      if isinstance(e, Event) and e.kind in ("suspend", "resume")]
        self.assertEqual(end, start + 1)
        self.assertGreater(log[end].time_ns - log[start].time_ns, 4e9)
        self.assertGreater(len(set(map(frozenset, self.watch(lcd, 1000, 30)))), 4)

    def test_disabled_display_stays_off_over_suspend(self):
        lcd = self.make(properties=self.wired())
        lcd["enable"] = 0
        self.clear()
        suspend()
        self.assertNotIn("enable", self.order())

    def test_error_at_resume_shows_no_undefined_ram(self):
        lcd = self.make("pca85276", properties=self.wired())
        lcd.show("12.5")
        # The blank is three bytes, the dummy byte and mode-set three more.
        self.emu.fail(12)
        suspend()
        sleep_ms(2000)
        self.assertEqual(lcd.counter("repairs"), 1)
        self.assertShows(lcd, "12.5")

    def test_power_that_fails_to_come_on(self):
        for supplies in (True, False):
            with self.display(properties=self.wired(supplies)) as lcd:
                lcd.show("12.5")
                self.emu.fail_switching(errno.EPROTO)
                suspend()
                with self.assertErrno(errno.EPROTO):
                    lcd.sync()
                self.emu.fail_switching(0)
                sleep_ms(2000)
                self.assertShows(lcd, "12.5")

                lcd.unbind()
                self.emu.fail_switching(errno.EPROTO)
                with self.assertErrno(errno.EPROTO):
                    lcd.bind()
                self.assertIn("cannot switch the supplies and clock on", self.driver_log()[-1])
                self.emu.fail_switching(0)

    def test_display_that_cannot_be_blanked_keeps_its_clock(self):
        rail = {"compatible": "regulator-fixed", "regulator-name": "shared", "phandle": 1,
                "regulator-always-on": True}
        self.enterContext(self.overlay(devicetree.overlay({"shared": rail}, "/")))
        sleep_ms(100)
        for supply in ({}, {"vdd-supply": devicetree.phandle("/shared")}):
            with self.display(properties={**self.wired(supplies=False), **supply}) as lcd:
                lcd.show("12.5")
                self.clear()
                self.emu.bus_down()
                suspend()
                self.assertEqual(self.order(), ["suspend", "resume"])
                self.assertRegex("".join(self.driver_log()), "cannot blank")
                self.emu.bus_up()
                sleep_ms(2000)
                self.assertShows(lcd, "12.5")
            self.assertFalse(self.emu.state().clock)

    def test_display_that_cannot_be_blanked_loses_its_supplies_first(self):
        self.allowed = {"supply-dropped", "clock-unpowered"}
        lcd = self.make(properties=self.wired())
        self.clear()
        self.emu.bus_down()
        lcd.unbind()
        self.assertEqual([kind for kind in self.order() if kind in ("supply", "clock-off")],
                         ["supply", "supply", "clock-off"])

    def test_shutdown(self):
        lcd = self.make(properties=self.wired())
        lcd.show("1234567890" * 2)
        self.clear()
        subprocess.run(["insmod", f"{os.environ['MODULES']}/i2c-shutdown.ko", "device=1-0038"],
                       check=True)
        subprocess.run(["rmmod", "i2c-shutdown"], check=True)
        self.assertEqual(self.order(), DOWN)
        lcd["digits/message"] = "1"
        with self.assertErrno(errno.ESHUTDOWN):
            lcd["enable"] = 1
        sleep_ms(2000)
        self.assertEqual(self.sent(), [])
