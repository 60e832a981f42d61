# SPDX-License-Identifier: GPL-2.0
"""The emulator, held against bytes that real chips got and what their glass then showed."""

import errno
import json
import re
from pathlib import Path

import glass
from harness import SHARED
from harness.checks import each_shared

# The letters as the captures' authors draw them
LETTERS = {
    7: {"H": "bcefg", "E": "adefg", "L": "def", "O": "abcdef"},
    14: {"A": "a b c e f g1 g2".split(), "N": "b c e f h m".split(), "Y": "h j l".split(),
         "T": "a i l".split(), "H": "b c e f g1 g2".split(), "I": "a d i l".split(),
         "G": "a c d e f g2".split()},
}
# One glass has these small elements between the segments, which no reading depends on.
JOINTS = {"tl", "tr", "ml", "mr", "bl", "br"}


def assert_line_shows(line, text, lit):
    """The text ends at the line's last digit."""
    cells = re.findall(r"(.)(\.?)", text)
    cells = [(" ", "")] * (len(line["digits"]) - len(cells)) + cells
    for digit, (character, point) in zip(line["digits"], cells, strict=True):
        font = {**glass.FONT7, **LETTERS[7]} if glass.kind(digit) == 7 else LETTERS[14]
        seen = {name for name, element in digit.items() if tuple(element) in lit} - JOINTS
        assert seen == {*font[character], *["dot"] * len(point)}, (text, character)


def assert_shows(wiring, statement, lit):
    lines = {line["name"]: line for line in wiring["lines"]}
    wired = {tuple(element) for line in lines.values() for digit in line["digits"]
             for element in digit.values()}
    if statement == "every element":
        assert lit >= wired
        return

    texts = re.findall(r'(?:(\w+) )?"(.*?)"', statement)
    assert len(texts) == len(lines)
    for name, text in texts:
        assert_line_shows(lines[name] if name else wiring["lines"][0], text, lit)
    if "; icons " in statement:
        icons = statement.partition("; icons ")[2].split()
        assert lit - wired == {tuple(wiring["icons"][name]) for name in icons}


def replay(emu, path):
    """Yield each row's result, and check each picture that the file states."""
    text = path.read_text()
    wiring = json.loads(Path(SHARED, re.search(r"Wiring: \.\./(\S+\.json)", text)[1]).read_text())
    emu.add(path.stem.split("-")[0], wiring["address"])
    if path.stem.endswith("-running"):
        emu.feed(wiring["address"], *wiring["init"].split("|"))
    assert "\n# shows " in text
    for row in text.splitlines():
        if row.startswith("# shows "):
            assert_shows(wiring, row.removeprefix("# shows "), emu.lit())
        elif not row.startswith("#"):
            _, address, _, *data = row.replace("+", "").split()
            yield emu.send(int(address, 16), "".join(data))


@each_shared("path", "captures/*.txt")
def test_capture(rig, emu, path):
    # These two enable the display before they have written all of the RAM.
    if path.stem in ("bu9796-teatime", "pcf8576d-anything"):
        rig.allowed = {"undefined-shown"}
    emu.reading("sheets")
    assert set(replay(emu, path)) == {0}


@each_shared("path", "captures/pcf8576d-anything.txt")
def test_the_note_denies_an_acknowledge_that_was_seen(rig, emu, path):
    rig.allowed = {"undefined-shown"}
    emu.reading("note")
    assert list(replay(emu, path)) == [0, errno.EIO]
