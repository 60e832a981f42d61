# SPDX-License-Identifier: GPL-2.0
"""What `overlay` and `preview` print."""

import os
import subprocess
from xml.etree import ElementTree

from glass_support import (STARBURST, THERMOSTAT, TOP, TWO_DIGITS, GlassTest, digit, glass, sheet,
                           static)
from pca85162_glass import terminal, text
from pca85162_glass.chips import PCA85162_FAMILY

LINES = ("--line", "main=1-4", "--line", "clock=5-8")
HOSTILE = ['x"; }; /include/ "y', "*/ <b>&amp;</b> \\", "#define é"]


class Overlay(GlassTest):
    def compile(self, table, *options):
        """Return a function that reads a property from below the bus's node."""
        source = self.file(self.output("overlay", table, *options), "glass.dtso")
        blob = self.directory / "glass.dtbo"
        dtc = subprocess.run(["dtc", "-@", "-o", blob, source], capture_output=True, text=True)
        self.assertEqual((dtc.returncode, dtc.stderr), (0, ""))
        return lambda node, name: subprocess.run(
            ["fdtget", "-d", "absent", blob, os.path.join("/fragment@0/__overlay__", node), name],
            capture_output=True, text=True, check=True).stdout.strip()

    def test_thermostat(self):
        get = self.compile(THERMOSTAT, "--chip", "PCA85162", *LINES, "--bar", "fan")
        self.assertEqual(get("lcd@38", "compatible"), "nxp,pca85162")
        self.assertEqual(get("lcd@38", "nxp,backplanes"), "4")
        self.assertEqual(get("lcd@38", "nxp,half-bias"), "absent")
        self.assertEqual(get("lcd@38/digits-main/digit@0", "segments"),
                         "65535 0 0 2 0 2 65535 0 65535 0 65535 0 0 1")
        self.assertEqual(get("lcd@38/digits-clock/digit@1", "colon"), "20 3")
        self.assertEqual(get("lcd@38/leds/led@10,3", "function"), "battery")
        self.assertEqual(get("lcd@38/leds/led@8,0", "bar-segments"), "8 1 8 2 8 3")
        self.assertIn("/fragment@0:target", get("/__fixups__", "i2c1"))

    def test_board(self):
        get = self.compile(self.file(TWO_DIGITS), "--chip", "pca85176", "--bus", "/soc/i2c@7e",
                           "--address", "0x39,56", "--bias", "1/2", "--subaddresses", "2,8")
        self.assertEqual(get("/fragment@0", "target-path"), "/soc/i2c@7e")
        self.assertEqual(get("lcd@39", "compatible"), "nxp,pca85176 nxp,pcf85176")
        self.assertEqual(get("lcd@39", "reg"), "57 56")
        self.assertEqual(get("lcd@39", "nxp,half-bias"), "")
        self.assertEqual(get("lcd@39", "nxp,subaddresses"), "2 8")
        get = self.compile(self.file(TWO_DIGITS), "--chip", "pcf8566", "--bus", "3")
        self.assertEqual(get("lcd@3e", "reg"), "62")
        self.assertIn("target", get("/__fixups__", "i2c3"))

    def test_text_stays_text(self):
        get = self.compile(self.file(static(*HOSTILE)), "--chip", "pca85162")
        self.assertEqual([get(f"lcd@38/leds/led@{output},0", "function") for output in range(3)],
                         ["x-include-y", "b-amp-b", "define-e"])

    def test_schema(self):
        sixteen = static(*digit(1, ["A1", "A2", *"BCDEFGHIJKLM"]), "COMMA1", "APOS1")
        jobs = [(THERMOSTAT, "--chip", chip, *LINES, "--bar", "fan")
                for chip in PCA85162_FAMILY]
        jobs += [(self.file(table, f"{index}.csv"), "--chip", "pca85232", "--bias", "1/2",
                  "--address", "0x39,0x38", "--subaddresses", "3,8") for index, table in
                 enumerate([STARBURST, sixteen, static(*HOSTILE),
                            static(*(f"{number}BC" for number in range(18)))])]
        jobs += [(table, "--chip", "pca85276") for table in TOP.glob("../shared/pin-tables/*.csv")]
        check = subprocess.run(
            [TOP / "tools/check-schema", *(self.file(self.output("overlay", *job), f"{index}.dtso")
                                           for index, job in enumerate(jobs))],
            capture_output=True, text=True)
        self.assertEqual(check.returncode, 0, check.stderr)

    def test_bad_options(self):
        table = self.file(TWO_DIGITS + "S32,BELL")
        for options, cause in (
            ([], "row 6, column 2: 'BELL': it is on S32"),
            (["--address", "0x70"], "0x38 or 0x39"),
            (["--address", "0x38,0x38"], "0x38 or 0x39"),
            (["--address", "0x38,0x39"], "no chip is at 0x39"),
            (["--subaddresses", "0,4"], "0 to 3"),
            (["--subaddresses", "0,8"], "second --address"),
            (["--subaddresses", "1,1"], "twice"),
            (["--subaddresses", "-1"], "not numbers"),
            (["--bus", "i2c1 { }"], "not a number, a label or a path"),
            (["--encoding", "nonesuch"], "no text encoding"),
        ):
            with self.subTest(options):
                status, output, messages = self.tool("overlay", table, "--chip=pca85262", *options)
                self.assertEqual((bool(status), output), (True, ""))
                self.assertIn(cause, messages)

    def test_through_a_link_and_a_pipe(self):
        link = self.directory / "pca85162-glass"
        link.symlink_to(TOP / "tools/pca85162-glass")
        result = subprocess.run([link, "overlay", "--chip", "pca85162", "-"], cwd="/", check=True,
                                input=TWO_DIGITS.encode("utf-8-sig"), capture_output=True,
                                env={"PATH": os.environ["PATH"], "LC_ALL": "C"})
        self.assertIn('function = "degc"; // "°C"', result.stdout.decode())


class Preview(GlassTest):
    def test_digits(self):
        self.assertEqual(self.output("preview", self.file(TWO_DIGITS), "--icon", "°C", "4.7"), """\
╭───────────────╮
│         ━━━   │
│ ┃   ┃      ┃  │
│  ━━━          │
│     ┃      ┃  │
│      ●        │
│   DP1.        │
│ ■ degc        │
╰───────────────╯
""")

    def test_starburst_in_ascii(self):
        found = glass(STARBURST)
        rows = terminal.draw(found, text.show(found.lines[0], "R").lit,
                             terminal.Style(unicode=False))
        self.assertEqual([row[2:-2].rstrip() for row in rows[1:-1]],
                         [" -----", "|     |", "|     |", " -- --", "|   \\", "|    \\", "",
                          "    DP1."])

    def test_labels_stand_on_their_segments(self):
        rows = self.output("preview", self.file(STARBURST), "--labels").splitlines()
        labels = [row.translate(str.maketrans("━│●", "   ")).split() for row in rows[1:10:2]]
        self.assertEqual(labels, [["0/0"], ["1/1", "2/0", "2/1", "2/2", "0/1"], ["1/2", "1/3"],
                                  ["1/0", "2/3", "3/0", "3/1", "0/2"], ["0/3", "3/2"]])

    def test_long_lines_wrap(self):
        found = glass(static(*(label for number in range(20) for label in digit(number))))
        rows = terminal.draw(found, found.elements(), terminal.Style(width=40))
        self.assertLessEqual(max(map(len, rows)), 40)
        self.assertEqual("".join(rows).count("━━━"), 60)

    def test_svg(self):
        table = self.file(TWO_DIGITS + sheet([["S6", *HOSTILE]]))
        picture = ElementTree.fromstring(self.output("preview", table, "--svg", "1.", "--labels"))
        shapes = picture.findall("{*}polygon")
        dark = [shape for shape in shapes if shape.get("fill") < "#8"]
        self.assertEqual((len(shapes), dark), (14, shapes[1:3]))
        texts = {node.text for node in picture.findall("{*}text")}
        self.assertLessEqual({f"{output}/{backplane}" for output in (0, 1, 2, 5)
                              for backplane in range(4)} | {"b-amp-b"}, texts)

    def test_text_rules(self):
        main, clock = glass(THERMOSTAT.read_bytes(), lines=LINES[1::2]).lines

        def shown(line, message):
            lit = text.show(line, message).lit
            return ["".join(sorted(name for name in digit if digit[name] in lit))
                    for digit in line.digits]

        for line, message, expected in (
            (clock, "17", ["bc", "abc", "", ""]),
            (clock, "\ufeff11:1\u2212\r\n", ["bc", "bccolon", "bc", "g"]),
            (clock, "1.1", ["bc", "d", "bc", ""]),
            (clock, "é°\udcb0", ["adefg", "abfg", "adg", ""]),
            (main, "11,.1", ["bc", "bcdot", "dot", "bc"]),
            (main, "071", ["", "abc", "bc", ""]),
            (main, "2711", ["g"] * 4),
            (main, ".1", ["", "dot", "bc", ""]),
            (main, "21111", ["g"] * 4),
        ):
            with self.subTest(message):
                self.assertEqual(shown(line, message), expected)

    def test_notes_and_errors(self):
        self.assertIn("digits-clock: the text does not fit",
                      self.tool("preview", THERMOSTAT, *LINES, "--", "-1.5°", "12345")[2])
        for arguments, cause in ((["1", "2"], "more texts"), (["--icon", "x"], "has heat, cool")):
            status, _, messages = self.tool("preview", THERMOSTAT, *arguments)
            self.assertEqual(status, 1)
            self.assertIn(cause, messages)
        self.assertIn("nonesuch: No such file", self.tool("preview", "nonesuch")[2])
