# SPDX-License-Identifier: GPL-2.0
"""Icons and bar graphs."""

import os

import glass
from harness import Case

BAR = [(20, 0), (31, 0), (21, 0), (22, 0)]


def bar(**properties):
    return {"reg": BAR[0], "function": "level", "bar-segments": BAR[1:], **properties}


class Icons(Case):
    def test_names_start_with_the_device(self):
        lcd = self.make(icons={
            "alarm": (0, 0),
            "labelled": {"reg": (1, 0), "label": "low-fuel"},
            "coloured": {"reg": (2, 0), "function": "status", "color": 1},
            "numbered": {"reg": (3, 0), "function": "status", "function-enumerator": 2},
            "nameless": {"reg": (31, 3)}})
        self.assertEqual(set(os.listdir("/sys/class/leds")), {
            "1-0038::alarm", "1-0038:low-fuel", "1-0038:red:status", "1-0038::status-2",
            "1-0038::led-31-3"})
        self.assertFalse(os.path.exists(f"{lcd.path}/digits"))

    def test_text_icon_and_ram_in_one_byte(self):
        for backplanes in glass.MODES:
            line = glass.default_line(32, backplanes)[:2]
            icon = line[0].pop("dot")
            with self.display(backplanes=backplanes, lines={"digits": line},
                              icons={"alarm": icon}) as lcd:
                lcd.icon("alarm", 1)
                lcd.show("8")
                self.assertEqual(lcd.lit(), lcd.text("8") | {icon})
                lcd.show("")
                self.assertEqual(lcd.lit(), {icon})
                lcd["digits/message"] = "8"
                lcd.icon("alarm", 0)
                lcd.sync()
                self.assertShows(lcd, "8")
                lcd.write_ram(glass.ram_bytes(32, [icon, (30, 0)]))
                lcd.show("1")
                self.assertEqual(lcd.lit(), lcd.text("1") | {icon, (30, 0)})
                self.assertEqual(lcd["leds/1-0038::alarm/brightness"], "0")

    def test_bar_graph(self):
        for properties, most in [({}, "4"), ({"max-brightness": 255}, "255")]:
            with self.display(icons={"level": bar(**properties)}) as lcd:
                self.assertEqual(lcd["leds/1-0038::level/max_brightness"], most)
                for level in (1, 4, 2, 200, 0):
                    lcd.icon("level", level)
                    lcd.sync()
                    self.assertEqual(lcd.lit(), set(BAR[:level]))

    def test_default_state_is_in_the_first_picture(self):
        self.emu.history()
        lcd = self.make(backplanes=1, icons={
            "level": bar(**{"default-state": "on"}),
            "off": {"reg": (0, 0), "function": "off", "default-state": "off"},
            "keep": {"reg": (1, 0), "function": "keep", "default-state": "keep"},
            "on": {"reg": (2, 0), "function": "on", "linux,default-trigger": "default-on"}})
        self.assertEqual([p for p in self.emu.pictures() if p], [{*BAR, (2, 0)}])
        self.assertEqual(lcd["leds/1-0038::level/brightness"], "4")
        self.assertRegex("".join(self.driver_log()), 'led@1,0: default-state "keep" cannot')
        lcd["output_bank"] = 1
        self.assertEqual(lcd.lit(), {*BAR, (2, 0)})

    def test_icon_follows_the_input_bank(self):
        @self.each(["pca85162"], icons={"alarm": (5, 0)})
        def check(lcd):
            lcd["input_bank"] = 1
            lcd.icon("alarm", 1)
            lcd.sync()
            self.assertEqual(lcd.lit(), set())
            lcd["output_bank"] = 1
            self.assertEqual(lcd.lit(), {(5, 0)})

    def test_trigger_draws_in_both_banks_and_clears_both(self):
        @self.each(["pca85162"], icons={"alarm": (5, 0)})
        def check(lcd):
            lcd["input_bank"] = 1
            lcd.icon("alarm", "timer", "trigger")
            seen = self.watch(lcd, 2000, 250)
            self.assertIn(set(), seen)
            self.assertIn({(5, 0)}, seen)
            lcd.icon("alarm", "default-on", "trigger")
            lcd.sync()
            self.assertEqual(lcd.lit(), {(5, 0)})
            lcd.icon("alarm", "none", "trigger")
            lcd.icon("alarm", 1)
            lcd.sync()
            self.assertEqual(lcd.lit(), set())

    def test_unbind_blanks_whatever_the_node_asks(self):
        lcd = self.make(icons={"level": bar(**{"default-state": "on",
                                               "retain-state-shutdown": True})})
        lcd.unbind()
        self.assertEqual((lcd.lit(), os.listdir("/sys/class/leds")), (set(), []))
