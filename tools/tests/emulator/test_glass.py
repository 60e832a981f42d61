# SPDX-License-Identifier: GPL-2.0
"""The emulator against what other projects send to real glass."""

import json
from pathlib import Path

import pytest

from emulator_bench import command, start
from harness import SHARED

GLASS = Path(SHARED, "glass")

# The segments of each character. One project's 9 has no tail, so there are two.
SEVEN = {" ": "", "0": "a b c d e f", "1": "b c", "2": "a b d e g", "3": "a b c d g",
         "4": "b c f g", "5": "a c d f g", "6": "a c d e f g", "7": "a b c",
         "8": "a b c d e f g", "9": "a b c d f g|a b c f g", "C": "a d e f"}
FOURTEEN = {
    " ": "", "0": "a b c d e f j k", "1": "b c", "2": "a b d e g1 g2", "3": "a b c d g1 g2",
    "4": "b c f g1 g2", "5": "a c d f g1 g2", "8": "a b c d e f g1 g2", "/": "j k",
    "A": "a b c e f g1 g2", "B": "a b c d g2 i l", "E": "a d e f g1", "G": "a c d e f g2",
    "H": "b c e f g1 g2", "I": "a d i l", "K": "e f g1 j m", "L": "d e f", "M": "b c e f h j",
    "N": "b c e f h m", "O": "a b c d e f", "Q": "a b c d e f m", "R": "a b e f g1 g2 m",
    "T": "a i l", "V": "e f j k", "W": "b c e f k m", "X": "h j k m", "Y": "h j l",
    "Z": "a d j k"}
MARKS = {".": "dot", ",": "comma", ":": "colon"}


def check(emu, glass, known):
    part, address = glass["chip"].lower(), glass["address"]
    start(emu, part, *glass["subaddresses"], address=address)
    emu.feed(address, command(part, 0xc8 | glass["backplanes"] & 3), command(part, 0xe0),
             *known["wire"].split("|"))
    lit = emu.lit()
    if glass.get("mirror_bp1"):
        assert {o for o, b in lit if b == 0} == {o for o, b in lit if b == 1}
        lit = {(o, b) for o, b in lit if b == 0}

    line = next(line for line in glass["lines"] if line["name"] == known["line"])
    font = SEVEN if line["type"] == 7 else FOURTEEN
    wanted = {tuple(glass["icons"][name]) for name in known.get("icons", [])}
    digits = iter(line["digits"])
    digit = {}
    for character in known["text"]:
        if character in MARKS:
            wanted.add(tuple(digit[MARKS[character]]))
            continue
        digit = next(digits)
        # A 16-segment digit has its top and bottom in two halves.
        forms = [{tuple(digit[name]) for s in form.split()
                  for name in ([s] if s in digit else [f"{s}1", f"{s}2"])}
                 for form in font[character].split("|")]
        wanted |= min(forms, key=lambda form: (len(form - lit), -len(form)))
    assert lit == wanted, known


@pytest.mark.skipif(not GLASS.is_dir(), reason=f"the wirings of real glass are not in {GLASS}")
def test_known_bytes(emu, reading):
    checked = 0
    for path in sorted(GLASS.glob("*.json")):
        glass = json.loads(path.read_text())
        for known in glass["known"]:
            emu.reading(reading)
            check(emu, glass, known)
            # Other projects' drivers are not held to the emulator's rules.
            emu.reset()
            checked += 1
    assert checked
