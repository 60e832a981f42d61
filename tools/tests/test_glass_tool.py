# SPDX-License-Identifier: GPL-2.0
"""pca85162-glass with the real driver. host/ has the tests that need no kernel."""

import contextlib
import io
import json
import os
import random
import signal
import subprocess
import tempfile
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import glass
from harness import TOP, Case, Display, sleep_ms
from pca85162_glass import cli, font, text
from pca85162_glass.glass import Line

MARK_LABELS = {"dot": "DP", "comma": "COMMA", "colon": "COL", "apostrophe": "APOS"}


class ToolCase(Case):
    def setUp(self):
        super().setUp()
        self.table = Path(self.enterContext(tempfile.TemporaryDirectory()), "glass.csv")

    def tool(self, *arguments, answer=None, status=0):
        """Return what the tool prints. answer() gives each line of its input."""
        keyboard = SimpleNamespace(encoding="utf-8", buffer=SimpleNamespace(
            readline=lambda: f"{answer()}\n".encode()))
        output, messages = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(messages), \
                mock.patch("sys.stdin", keyboard):
            self.assertEqual(cli.main(list(map(str, arguments))), status, messages.getvalue())
        output.seek(0)
        return output.read() + (messages.getvalue() if status else "")

    @contextlib.contextmanager
    def from_table(self, table, part, *options):
        """Bind the driver through the tool's overlay, to a chip that is there already."""
        source = self.tool("overlay", "--chip", part, table, *options)
        dtc = subprocess.run(["dtc", "-@", "-O", "dtb"], input=source.encode(), check=True,
                             stdout=subprocess.PIPE)
        with self.overlay(dtc.stdout):
            lcd = Display(self.emu, None)
            self.assertTrue(lcd.bound, self.log.take())
            yield lcd

    def assertWiring(self, lcd, lines, icons):
        """Each numeral and mark in each place, and each icon, lights just its elements."""
        for name, line in lines.items():
            for start in range(10):
                message = "".join(
                    str((start + index) % 10)
                    + "".join(char for char, mark in glass.MARKS.items()
                              if mark in digit and (start + index + ord(char)) % 3 == 0)
                    for index, digit in enumerate(line))
                lcd.show(message, name)
                self.assertEqual(lcd.lit(), glass.picture(line, message), message)
            lcd.show("", name)
        for name, element in icons.items():
            lcd.icon(name, 1)
            lcd.sync()
            self.assertEqual(lcd.lit(), {element}, name)
            lcd.icon(name, 0)


class Overlays(ToolCase):
    def test_real_pin_tables(self):
        self.emu.add("pca85276")
        tables = sorted(Path(self.shared("pin-tables")).glob("*.csv"))
        self.assertTrue(tables)
        for table in tables:
            known = json.loads(Path(self.shared("glass"), f"{table.stem}.json").read_text())
            options = ["--line", "top=1-4", "--line", "main=5-10"] * ("gauge" in table.stem)
            lines = {f"digits-{line['name']}" if options else "digits":
                     [{name: tuple(pair) for name, pair in digit.items()}
                      for digit in line["digits"]] for line in known["lines"]}
            icons = {name: tuple(pair) for name, pair in known["icons"].items()}
            # These wirings have no key for an apostrophe, and list it among the icons.
            for name in [name for name in icons if name.startswith("apostrophe")]:
                lines["digits"][int(name[len("apostrophe"):]) - 1]["apostrophe"] = icons.pop(name)
            with self.subTest(table.stem), self.from_table(table, "pca85276", *options) as lcd:
                self.assertWiring(lcd, lines, icons)

    def test_the_manuals_example(self):
        self.emu.add("pca85162")
        with self.from_table(f"{TOP}/tools/demo/thermostat.csv", "pca85162", "--line", "main=1-4",
                             "--line", "clock=5-8", "--bar", "fan") as lcd:
            lcd.icon("degc", 1)
            lcd.icon("fan", 2)
            lcd.show("-11.1", "digits-main")
            lcd.show(" 1:", "digits-clock")
            self.assertEqual(lcd.lit(), {(7, 0), (8, 0), (8, 1), (0, 1), (2, 1), (2, 2), (4, 1),
                                         (4, 2), (4, 3), (6, 1), (6, 2), (20, 1), (20, 2), (20, 3)})


class Preview(ToolCase):
    def test_fonts_are_the_kernels(self):
        for kind in 7, 14:
            line = glass.make_line(iter(glass.all_elements(32, 4)), 1, kind)
            with self.display(lines={"digits": line}) as lcd:
                table = Path(lcd.path, f"digits/map_seg{kind}").read_bytes()
            size = len(table) // 128
            for code in range(128):
                bits = int.from_bytes(table[code * size:(code + 1) * size], "big")
                self.assertEqual(font.glyph(chr(code), kind),
                                 {name for bit, name in enumerate(glass.SEGMENTS[kind])
                                  if bits >> bit & 1}, chr(code))

    def test_text_is_laid_out_as_by_the_driver(self):
        generator = random.Random(6)
        free = iter(glass.all_elements(160, 4))
        lines = {}
        for index, kind in enumerate((7, 14, 16) * 3):
            line = glass.make_line(free, 3, kind, glass.MARKS.values())
            for digit in line:
                for name in generator.sample(list(glass.MARKS.values()), generator.randrange(5)):
                    del digit[name]
                if index >= 3 and generator.random() < 0.5:
                    del digit[generator.choice("ef")]
                    digit["c"] = digit[generator.choice("bc")]
            lines[f"digits-{index}"] = line
        lcd = self.make("pca85232", lines=lines)

        remarks = set()
        for name, line in lines.items():
            for _ in range(30):
                message = "".join(generator.choices("000112478..,:'- AkW°é\u2212\ufeff\udcb0\r",
                                                    k=generator.randint(1, 5)))
                lcd.show(os.fsencode(message), name)
                shown = text.show(Line(name, glass.kind(line[0]), line), message)
                self.assertEqual(lcd.lit(), shown.lit, (name, message))
                remarks.add(shown.remark.split(", ")[-1])
            lcd.show("", name)
        self.assertEqual(remarks, {"", "so it shows dashes", "so it scrolls from here"})


class Identify(ToolCase):
    def test_recovers_a_random_wiring(self):
        generator = random.Random(85162)
        for part, backplanes, kind, count in (("pca85162", 1, 7, 2), ("pca85276", 3, 14, 5)):
            elements = glass.all_elements(glass.PARTS[part].outputs, backplanes)
            generator.shuffle(elements)
            free = iter(elements)
            line = glass.make_line(free, count, kind, MARK_LABELS)
            icons = {"bell": next(free), "low-battery": next(free)}
            names = {element: name for name, element in icons.items()}
            names.update({element: f"{MARK_LABELS.get(name, '')}{number}"
                          + ("" if name in MARK_LABELS else name)
                          for number, digit in enumerate(line, 1)
                          for name, element in digit.items()})

            def look(lcd):
                """Answer as someone who sees only the glass, and is not always sure."""
                element, = lcd.lit()
                return generator.choices([names.get(element, ""), "skip", "back", "quit"],
                                         [90, 4, 4, 2])[0]

            self.table.unlink(missing_ok=True)
            with self.display(part, backplanes) as lcd:
                runs = 1
                while "is complete" not in self.tool("identify", lcd.name, "-o", self.table,
                                                     answer=lambda: look(lcd)):
                    runs += 1
                self.assertGreater(runs, 1)
            self.emu.add(part)
            with self.from_table(self.table, part) as lcd:
                self.assertWiring(lcd, {"digits": line}, icons)
            self.emu.remove()

    def test_pauses_and_restores(self):
        free = iter(glass.all_elements(32, 2))
        lcd = self.make(backplanes=2, icons={"bell": next(free)}, lines={
            name: glass.make_line(free, 2) for name in ("digits", "digits-long", "digits-unused")})
        bell = f"leds/{lcd.name}::bell"
        lcd.show("1.2")
        lcd["input_bank"] = 1
        lcd.show("3.4")
        settings = {"input_bank": "0", "output_bank": "1", "blink_period_ms": "300", "blink": "1",
                    "enable": "0", "timeout_ms": "400", "digits/blink_digits": "1",
                    "digits/blink_marks": "0", "digits-long/scroll_step_ms": "100",
                    f"{bell}/trigger": "timer", f"{bell}/delay_on": "70", f"{bell}/delay_off": "90"}
        lcd["digits-long/message"] = "0123456789"
        for name, value in settings.items():
            lcd[name] = value
        before = {name: lcd[name] for name in settings}

        def banks():
            """What both banks hold, apart from the icon and the scrolling line."""
            found = []
            for bank in 1, 0:
                lcd["input_bank"] = bank
                ram = lcd.ram()
                found.append({(output, row) for name in ("digits", "digits-unused")
                              for digit in lcd.lines[name] for output, row in digit.values()
                              if ram[output] >> row & 1})
            return found

        for index, ending in enumerate((None, signal.SIGINT, signal.SIGTERM, signal.SIGHUP)):
            answers = iter([f"icon{index}", "quit"])

            def answer():
                word = next(answers)
                shown = {divmod(index + (word == "quit"), 2)}
                self.assertEqual(self.watch(lcd, 600, 50), [shown] * 12)
                if word == "quit" and ending:
                    os.kill(os.getpid(), ending)
                return word

            with self.subTest(ending):
                self.tool("identify", lcd.path, "-o", self.table, answer=answer,
                          status=130 if ending else 0)
                self.assertEqual({name: lcd[name] for name in settings}, before)
                self.assertEqual(banks(), [lcd.text("3.4"), lcd.text("1.2")])
                self.assertIn(f"icon{index}", self.table.read_text())

    def test_notices_another_writer(self):
        lcd = self.make()

        def answers():
            lcd.show("8")
            yield "1A"
            self.assertEqual(lcd.lit(), {(0, 0)})
            yield "quit"

        self.assertIn("Another program", self.tool("identify", lcd.name, "-o", self.table,
                                                   answer=answers().__next__))
        self.assertNotIn("1A", self.table.read_text())

    def test_bus_failure(self):
        lcd = self.make()
        lcd["input_bank"] = lcd["output_bank"] = 1
        lcd.show("42")
        self.assertIn("not fully restored", self.tool(
            "identify", lcd.name, "-o", self.table, status=1,
            answer=lambda: self.emu.bus_down() or "1A"))
        self.assertIn("S0,1A,?", self.table.read_text())
        self.emu.bus_up()
        sleep_ms(2000)
        self.assertShows(lcd, "42")

    def test_wrong_device(self):
        self.assertIn("there is none", self.tool("identify", "1-0038", status=1))
        self.make()
        self.assertIn("try 1-0038", self.tool("test", "i2c-1", status=1))


class Contacts(ToolCase):
    def test_patterns(self):
        lcd = self.make(backplanes=3)
        lcd.show("12")
        self.emu.history()
        self.clear()
        self.tool("test", lcd.name, "--seconds", "0.1")
        everything = set(glass.all_elements(32, 3))
        expected = [everything, set(),
                    *({(output, row) for output in range(32)} for row in range(3)),
                    *({(output, row) for row in range(3)} for output in range(32)), lcd.text("12")]
        # An update may pass through other pictures on its way.
        pictures = iter(self.emu.pictures())
        self.assertEqual([picture for picture in expected if picture not in pictures], [])
        self.assertShows(lcd, "12")

    def test_names_from_a_table(self):
        table = f"{TOP}/tools/demo/thermostat.csv"
        with self.display() as lcd:
            seen = []
            output = self.tool("test", lcd.name, "--wait", "--table", table,
                               answer=lambda: seen.append(len(lcd.lit())) or "")
        self.assertEqual(seen, [128, 0] + [32] * 4 + [4] * 32)
        self.assertIn("S6: '4A' '4B' '4C' S7:", output)
        self.assertIn("S9: nothing", output)
        lcd = self.make(backplanes=2)
        self.assertIn("has 4 backplanes", self.tool("test", lcd.name, "--table", table, status=1))
