# SPDX-License-Identifier: GPL-2.0
"""From a file to a glass: the forms that a pin table may take, and those it may not."""

import json
import random
import re

from glass_support import (STARBURST, THERMOSTAT, TOP, TWO_DIGITS, GlassTest, digit, glass, read,
                           rows, sheet, static, transpose)
from pca85162_glass.errors import Findings, GlassError
from pca85162_glass.glass import Glass, Icon, Line
from pca85162_glass.reading import pintable

EXPECTED = Glass(4, [Line("digits", 7, [
    {"a": (1, 3), "b": (1, 2), "c": (1, 1), "d": (0, 0), "e": (0, 1), "f": (0, 3), "g": (0, 2),
     "dot": (1, 0)},
    {"a": (5, 3), "b": (5, 2), "c": (5, 1), "d": (2, 0), "e": (2, 1), "f": (2, 3), "g": (2, 2)},
])], [Icon("degc", [(5, 0)], "°C")])
CELLS = rows(TWO_DIGITS)


def changed(old, new, table=TWO_DIGITS):
    assert old in table
    return table.replace(old, new)


class Forms(GlassTest):
    def test_layouts(self):
        header = "COM1,COM2,COM3,COM4"
        layouts = {
            "plain": TWO_DIGITS,
            "COM0": changed(header, "COM0,COM1,COM2,COM3"),
            "BP0": changed(header, "BP0,BP1,BP2,BP3"),
            "BP1 to BP4": changed(header, "bp 1,Bp 2,BP-3,BP_4"),
            "backplanes backwards": sheet(row[::-1] for row in CELLS),
            "header last": sheet(CELLS[::-1]),
            "no corner": changed("SEG", ""),
            "SEG0": re.sub(r"S(\d)", r"SEG\1", TWO_DIGITS),
            "bare outputs": re.sub(r"S(\d)", r"\1", TWO_DIGITS),
            "A1": re.sub(r"\b(\d)([A-G])", r"\2\1", TWO_DIGITS),
            "1-a": re.sub(r"\b(\d)([A-G])", lambda m: f"{m[1]}-{m[2].lower()}", TWO_DIGITS),
            "1DP": changed("DP1", "1DP"),
            "P1": changed("DP1", "p1"),
            "unused": TWO_DIGITS + "S6,-,NC,,n.c.\nS7,--,\u2014,/,N/A\nNC,3A,3B,,\n",
            "spaces": sheet([f" {cell}\xa0\u200b" for cell in row] for row in CELLS),
            "pins": sheet([pin, *row] for pin, row in zip(["PIN", 4, 3, 2, 1], CELLS)),
            "glass's own names": sheet([name, *row] for name, row in zip(
                ["NAME", "SEG1", "SEG2", "SEG3", "SEG4"], CELLS)),
            "remarks": sheet([*row, "a; b, c\nd"] for row in CELLS),
            "header again": sheet(CELLS[:3] + CELLS[:1] + CELLS[3:]),
            "two blocks": sheet([CELLS[0] * 2, CELLS[1] + CELLS[3], CELLS[2] + CELLS[4]]),
            "COM pins": TWO_DIGITS + ",COM1,,,\n,,COM2,,\n",
        }
        for name, table in layouts.items():
            for turned in False, True:
                with self.subTest(name, turned=turned):
                    self.assertEqual(glass(transpose(table) if turned else table), EXPECTED)

    def test_files(self):
        for cells in CELLS, rows(transpose(TWO_DIGITS)):
            for separator in ",;\t":
                title = [["LCD 7, rev. B; 3 V, 1/4 duty, 1/3 bias"], []]
                text = sheet(title + cells[:2] + [[], [""] * 5] + cells[2:] + [["End"]],
                             delimiter=separator)
                for encoding in "utf-8", "utf-8-sig":
                    for end in "\r\n", "\n", "\r":
                        with self.subTest(separator=separator, encoding=encoding, end=end):
                            self.assertEqual(glass(text.replace("\r\n", end).encode(encoding)),
                                             EXPECTED)

    def test_named_encoding(self):
        table = pintable.parse(changed("°C", "Вт").encode("cp1251"), "cp1251")
        self.assertEqual(table.cells[5, 0].text, "Вт")

    def test_remarks_beside_a_wide_table(self):
        wide = sheet([*row, remark] for row, remark in
                     zip(rows(transpose(TWO_DIGITS)), ["Remarks", "checked", "", "ok", ""]))
        self.assertEqual(glass(wide), EXPECTED)

    def test_static(self):
        table = static(*digit(1)) + "BP0,COM\n"
        expected = Glass(1, [Line("digits", 7, [{name: (output, 0) for output, name
                                                 in enumerate("abcdefg")}])])
        self.assertEqual(glass(table), expected)
        self.assertEqual(glass(transpose(table)), expected)

    def test_backplane_pins_say_how_they_are_wired(self):
        found = glass(TWO_DIGITS + "BP3,COM1,,,\nBP2,,COM2,,\nBP1,,,COM3,\nBP0,,,,COM4\n")
        self.assertEqual(found.lines[0].digits[0]["a"], (1, 0))
        self.assertEqual(found.icons[0].elements, [(5, 3)])

    def test_shared_elements(self):
        for label in "1B/1C", "1BC", "BC1", "B1/C1", "1B/C", "1b, 1c", "1B+1C":
            with self.subTest(label):
                self.assertEqual(glass(static(label)).lines[0].digits, [{"b": (0, 0), "c": (0, 0)}])

    def test_marks(self):
        found = glass(static("1BC", "DOT1", "COMMA1", "1COL", "APOS1")).lines[0].digits[0]
        self.assertEqual([found[mark].output for mark in ("dot", "comma", "colon", "apostrophe")],
                         [1, 2, 3, 4])

    def test_icons(self):
        names = {"km/h": "km-h", "Lo Bat": "lo-bat", "%": "percent", "kΩ": "kohm", "µA": "ua",
                 "Tür": "tur", "T1": "t1", "CH1": "ch1", "ALM1": "alm1", "S1": "s1", "G": "g",
                 "P": "p", "icon:K1": "k1", "电": "u7535", "../x": "x"}
        found = glass(static(*names, *digit(1)))
        self.assertEqual([icon.name for icon in found.icons], list(names.values()))

    def test_inner_lettering(self):
        expected = glass(STARBURST)
        self.assertEqual(expected.lines[0].kind, 14)
        theirs = dict(zip("G1 G2 H I J K L M".split(), "G K H P J N M L".split()))
        table = re.sub(r"\b1(G1|G2|[H-M])", lambda match: "1" + theirs[match[1]], STARBURST)
        self.assertEqual(glass(table, inner="G,K,H,P,J,N,M,L"), expected)
        self.assert_refused(table, "row 4, column 3", "--inner")
        self.assert_refused(changed("1I", "1N", STARBURST), "row 4, column 3", "--inner")
        for spelling in r"\g<2>1", r"\2_1":
            self.assertEqual(glass(re.sub(r"\b(1)([A-M]\d?)", spelling, STARBURST)), expected)
        for inner in "G,H", "G,G,H,I,J,K,L,M", "A,G,H,I,J,K,L,M", "G,H,I,J,K,L,M,N!":
            self.assert_refused(STARBURST, "eight different letters", inner=inner)

    def test_halves(self):
        line = glass(static("1A1", "1A2", "1G", *digit(1, "BCDEFHIJKLM"))).lines[0]
        self.assertEqual(line.kind, 16)
        self.assertEqual([line.digits[0][name].output for name in "a1 a2 g1 g2 d1 d2".split()],
                         [0, 1, 2, 2, 5, 5])

    def test_lines(self):
        def order(**layout):
            table = static(*(f"{number}BC" for number in range(1, 5)))
            return {line.node: [digit["b"].output + 1 for digit in line.digits]
                    for line in glass(table, **layout).lines}

        self.assertEqual(order(reverse=True), {"digits": [4, 3, 2, 1]})
        self.assertEqual(order(lines=["a=2-1", "b=4,3"]), {"digits-a": [2, 1], "digits-b": [4, 3]})
        self.assertEqual(order(lines=["a=1-3", "b=4"], reverse=True),
                         {"digits-a": [3, 2, 1], "digits-b": [4]})

    def test_bar(self):
        found = glass(static("BAR10", "BAR2", "BARO", "BAR1"), bars=["BAR"])
        self.assertEqual({icon.name: icon.elements for icon in found.icons},
                         {"baro": [(2, 0)], "bar": [(3, 0), (1, 0), (0, 0)]})

    def test_remarks(self):
        self.assertEqual(read(TWO_DIGITS)[1], Findings())
        self.assertEqual(read(changed("2E", "2W"))[1].notes, ["digit 2 has no segment e"])
        self.assertIn("nothing is on BP1", read("SEG,BP0,BP1\nS0,BELL,-")[1].notes[0])

    def test_real_glass(self):
        shared = TOP.parent / "shared"
        tables = sorted(shared.glob("pin-tables/*.csv"))
        if not tables:
            self.skipTest(f"no pin tables in {shared}")
        for table in tables:
            known = json.loads((shared / "glass" / f"{table.stem}.json").read_text())
            # These wirings have no key for an apostrophe, and list it among the icons.
            for name in [name for name in known["icons"] if name.startswith("apostrophe")]:
                digits = known["lines"][0]["digits"]
                digits[int(name[len("apostrophe"):]) - 1]["apostrophe"] = known["icons"].pop(name)
            found = glass(table.read_bytes(),
                          lines=["top=1-4", "main=5-10"] if "gauge" in table.stem else [])
            with self.subTest(table.stem):
                self.assertEqual(found.backplanes, known["backplanes"])
                self.assertEqual([(line.kind, json.loads(json.dumps(line.digits)))
                                  for line in found.lines],
                                 [(line["type"], line["digits"]) for line in known["lines"]])
                self.assertEqual({icon.name: list(*icon.elements) for icon in found.icons},
                                 known["icons"])


class Refusals(GlassTest):
    def test_cells(self):
        for label, cause in {
            "1A": "already at row 3, column 5", "1DP": "already at row 3, column 2",
            "DP": "add the number", "DP7": "no digit 7", "4BC": "no digit 3", "?": "not identified",
            "3B/4C": "one digit", "DP2/APOS2": "a mark needs its own", "3B/BAT": "not a segment",
            "x" * 49: "48 characters", "icon:": "needs a name", "\x1b[2J": "control character",
        }.items():
            self.assert_refused(changed("°C", label), "row 5, column 2", cause)

    def test_place_is_the_files(self):
        self.assert_refused("Title\n\n" + transpose(changed("2B", "DP")), "row 6, column 5")

    def test_structure(self):
        for table, *words in (
            ("", "no header"),
            ("SEG COM1 COM2\nS0 1A 1B", "separated by"),
            ("SEG,COM1\nS0,-", "no segment or icon"),
            (re.sub(r"S(\d)", r"1\1", changed("SEG", "PIN")), "row 1, column 2", "no outputs"),
            (changed("COM4", "C0M4"), "row 1, column 5", "need a backplane"),
            (changed("COM4", "COM5"), "row 1, column 5", "backplane 4 is missing"),
            (changed("COM4", "COM3"), "row 1, column 5", "twice"),
            (changed("COM4", "BP3"), "row 1, column 5", "alike"),
            (changed("COM4", "COM4,COM5"), "row 1, column 6", "4 backplanes at most"),
            ("SEG,BP1,BP2\nS0,1B,1C", "row 1, column 2", "first backplane or its second"),
            ("SEG,COM1\nSEG1,1BC", "row 2, column 1", "from 0 or from 1"),
            ("X,Y,COM1\nS0,S1,1BC", "heading Output"),
            (changed("S2", "S1"), "row 4, column 1", "also at row 3, column 1"),
            (changed("S2", "SZ"), "row 4, column 1", "not an output"),
            (changed("S2", ""), "row 4, column 2", "no output"),
            (changed("S0,1D,1E,1G,1F", "S0,1D,1E,1G,1F,COL1\nS9,,,,,1A\nS8,,,,,1B"),
             "need a backplane"),
            (TWO_DIGITS + "S6,COM1", "row 6, column 2", "a backplane cannot"),
            (TWO_DIGITS + "BP2,COM1", "row 6, column 1", "all 4 backplanes"),
            (TWO_DIGITS + "SEG,COM4,COM3,COM2,COM1", "row 6, column 2", "one order"),
            (changed("1F", '1F,"'), "row 2, column 6", "quotation mark"),
            (STARBURST + "S4,2A,2B,2C", "row 6, column 2", "--line of its own"),
            (STARBURST + "S4,1G", "row 6, column 2", "already"),
            (TWO_DIGITS + "x," * 50000, "50000 cells"),
            (b"PK\x03\x04", "save the table as CSV"),
            (b"SEG,COM1\nS0,\x81", "--encoding"),
        ):
            self.assert_refused(table, *words)

    def test_layout(self):
        for lines, cause in (
            (["a=1"], "digit 2 is in no --line"), (["a=1-3"], "digit 3 is not in the table"),
            (["a=1-2", "b=2"], "named twice"), (["a=1", "a=2"], "another line"),
            (["Top=1-2"], "lower-case"), (["a" * 25 + "=1-2"], "24 characters"),
            (["a=1"] * 17, "16 lines"),
        ):
            self.assert_refused(TWO_DIGITS, cause, lines=lines)
        self.assert_refused(static(*(f"{number}BC" for number in range(1025))), "1024 digits")
        self.assert_refused(TWO_DIGITS, "no icons bar1", bars=["bar"])
        self.assert_refused(static("BAR", "BAR1", "BAR2"), "another icon", bars=["bar"])

    def test_size(self):
        padded = TWO_DIGITS.encode().ljust(1 << 20)
        self.assertEqual(self.tool("preview", self.file(padded))[0], 0)
        for path in self.file(padded + b" "), "/dev/zero":
            self.assertEqual(self.tool("preview", path),
                             (1, "", f"pca85162-glass: {path}: larger than 1 MiB, which no pin "
                              "table is\n"))

    def test_damaged_tables_never_crash(self):
        generator = random.Random(85162)
        pieces = [*(bytes([byte]) for byte in b',;\n\r"/-019AGS \0\xff'), b"COM", b"BP1", b""]
        accepted = 0
        for _ in range(600):
            data = bytearray(generator.choice([THERMOSTAT.read_bytes(), STARBURST.encode(),
                                               transpose(TWO_DIGITS).encode()]))
            for _ in range(generator.randint(1, 4)):
                start = generator.randrange(len(data))
                data[start:start + generator.randint(0, 4)] = generator.choice(pieces)
            try:
                accepted += bool(glass(bytes(data)).elements())
            except GlassError:
                pass
        self.assertTrue(30 < accepted < 570, accepted)
