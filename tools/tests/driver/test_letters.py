# SPDX-License-Identifier: GPL-2.0
"""Letters among numerals, and letters beyond ASCII, on the real module."""

import random
from collections import Counter

import text_cases
import text_property
from harness import Board, read_bytes
from harness.checks import each_shared
from pca85162_glass import text
from text_cases import free_elements, lit_by, make_line, node


def display(rig, lines, backplanes=4):
    return rig.make(Board("pca85232", backplanes, lines={},
                          properties={line.node: node(line) for line in lines}))


def full_line(count, segments=7):
    return make_line(free_elements(), "|".join(["full."] * count), segments)


@each_shared("path", "[gm][lo]*/*.json")  # glass/ and modules/
def test_letters_among_numerals_on_real_glass(rig, path):
    backplanes, lines = text_cases.real_lines(path)
    lcd = display(rig, lines, backplanes)
    rng, outcomes = random.Random(path.stem), Counter()
    for line in lines:
        lcd[f"{line.node}/overflow"] = "dashes"
    for align in "left", "right":
        for line in lines:
            lcd[f"{line.node}/align"] = align
        for _ in range(20):
            messages = [text_property.random_words(rng, line) for line in lines]
            for line, message in zip(lines, messages):
                lcd[f"{line.node}/message"] = message
            lcd.sync()
            everything = lcd.lit()
            for line, message in zip(lines, messages):
                lit, dashes = everything & line.elements(), text_property.dashes(line)
                assert lit == dashes or text_property.says(line, lit, message), (line, message)
                assert lit == text.show(line, message, align == "right", "dashes").lit, message
                outcomes[lit == dashes] += 1
    assert outcomes[False] > outcomes[True], outcomes


def test_units_and_names(rig):
    line = full_line(4)
    lcd = display(rig, [line])
    for written, shown in [("30s", "30S_"), ("16GB", "16Gb"), ("CO2", "Co2_"), ("$5", "S5__"),
                           ("2Y", "2y__"), ("ERR", "Err_"), ("HI", "Hi__"), ("12m³", "12m≡")]:
        lcd.show(written)
        assert lcd.lit() == lit_by(line, shown), written


def test_the_driver_and_unicode_agree_on_every_character(rig):
    """The tool takes the Latin letters from Python's Unicode data, and the driver has a table."""
    line = full_line(40, 14)
    lcd = display(rig, [line])
    codes = [*range(0x80, 0x500), *range(0x1e00, 0x1f00), *range(0x2000, 0x2080),
             *range(0x2100, 0x2190), *range(0x2200, 0x2270), 0x3000, *range(0xff00, 0xff62)]
    others = "".join(map(chr, codes))
    for start in range(0, len(others), 40):
        message = others[start:start + 40]
        lcd.show(message)
        shown = text.show(line, message)
        assert (lcd.lit(), "") == shown, message


def test_names_keep_their_letters(rig):
    line = full_line(8, 16)
    lcd = display(rig, [line])

    def lit(message):
        lcd.show(message)
        return lcd.lit()

    for written, plain in [("MOTÖRHD", "MOTORHD"), ("MOTO\u0308RHD", "MOTORHD"), ("Łódź", "Lodz"),
                           ("“It’s”", '"It\'s"'), ("Москва", "MOCKBA")]:
        assert lit(written) == lit(plain) != set(), written

    # The letters that Cyrillic shares follow the line's font.
    font = bytearray(read_bytes(f"{lcd.path}/digits/map_seg14"))
    font[2 * ord("A"):2 * ord("B")] = font[2 * ord("X"):2 * ord("Y")]
    lcd["digits/map_seg14"] = bytes(font)
    assert lit("\N{CYRILLIC SMALL LETTER A}") == lit("X")
