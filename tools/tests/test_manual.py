# SPDX-License-Identifier: GPL-2.0
"""The example overlays, and the manual's scripts as they are written."""

import contextlib
import glob
import os
import re
import struct
import subprocess

import devicetree
import glass
from harness import TOP, Case, Display, read_bytes, sleep_ms

NODE = f"{devicetree.BASE}{devicetree.BUS}/lcd@38"


def pairs(path):
    return list(struct.iter_unpack(">II", read_bytes(path)))


def declared_line(name):
    line = []
    while os.path.isdir(node := f"{NODE}/{name}/digit@{len(line):x}"):
        segments = pairs(f"{node}/segments")
        digit = dict(zip(glass.SEGMENTS[len(segments)], segments))
        digit.update((mark, pairs(f"{node}/{mark}")[0]) for mark in glass.MARKS.values()
                     if os.path.exists(f"{node}/{mark}"))
        line.append(digit)
    return line


class Manual(Case):
    @contextlib.contextmanager
    def example(self, name, part):
        blob = subprocess.run(["dtc", "-@", "-O", "dtb", f"{TOP}/dt-bindings/examples/{name}.dtso"],
                              check=True, stdout=subprocess.PIPE).stdout
        self.emu.add(part)
        with self.overlay(blob):
            names = sorted(name for name in os.listdir(NODE) if name.startswith("digits"))
            yield Display(self.emu, None, {name: declared_line(name) for name in names})
        self.emu.remove()

    def script(self, name, *arguments):
        with open(f"{TOP}/Documentation/instruments.md") as file:
            text, = re.findall(rf"```sh\n(#!.*\n# {name}\b(?s:.*?))```", file.read())
        path = f"/run/{name}"
        with open(path, "w") as file:
            file.write(text)
        os.chmod(path, 0o755)
        subprocess.run([path, *arguments], check=True)

    def icon(self, name):
        node, = [path for path in glob.glob(f"{NODE}/leds/led@*")
                 if read_bytes(f"{path}/function") == f"{name}\0".encode()]
        return pairs(f"{node}/reg")[0]

    def test_other_examples(self):
        for name, part, text in [("mux3", "pca85262", "1.2.3.4.5.6"),
                                 ("alphanumeric", "pca85162", "XT.0123")]:
            with self.example(name, part) as lcd:
                lcd.show(text)
                self.assertShows(lcd, text)

    def test_meter(self):
        lcd = self.enterContext(self.example("instrument", "pca85276"))
        for value, unit, shown in [("12.5", "volt", "   12.5"), ("-15", "ampere", "   -15"),
                                   ("-1234561", "ohm", "------"), ("4.7", "volt", "    4.7")]:
            updates = lcd.counter("updates")
            self.script("meter", value, unit)
            self.assertEqual(lcd.lit(), lcd.text(shown) | {self.icon(unit)})
            self.assertEqual(lcd.counter("updates") - updates, 1)
        lcd.icon("hold", 1)
        for _ in range(2):
            self.script("meter", "1", "volt")
            self.assertIn(self.icon("hold"), lcd.lit())
        sleep_ms(2100)
        self.assertLessEqual(lcd.text("------"), lcd.lit())

    def test_clock(self):
        lcd = self.enterContext(self.example("clock", "pca85162"))
        self.script("clock", "12:34")
        self.assertEqual(self.watch(lcd, 2000, 500), [lcd.text("12:34"), lcd.text("1234")] * 2)
        self.script("clock", "12:35", "set")
        self.assertEqual(self.watch(lcd, 2000, 500), [lcd.text("12:35"), lcd.text("12:")] * 2)

    def test_restart(self):
        for name, part in [("clock", "pca85162"), ("instrument", "pca85276")]:
            with self.example(name, part) as lcd:
                line = next(iter(lcd.lines))
                lcd.show("88", line)
                if name == "instrument":
                    lcd.icon("hold", 1)
                for file, value in [("input_bank", 0), ("output_bank", 1), ("blink", 1),
                                    ("blink_mode", "alternate"), (f"{line}/blink_digits", "0-1"),
                                    (f"{line}/blink_marks", 0), ("enable", 0)]:
                    lcd[file] = value
                self.script("restart")
                self.assertEqual(lcd.lit(), set())
                lcd.show("1.2", line)
                self.assertEqual(self.watch(lcd, 1500, 100), [lcd.text("1.2")] * 15)
