# SPDX-License-Identifier: GPL-2.0
"""Letters among numerals, and letters beyond ASCII, on the real module."""

import random
import re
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
def test_only_numerals_look_like_numerals_on_real_glass(rig, path):
    real, lines = text_cases.real_lines(path)
    if not lines:  # Its digits have 14 or 16 segments, so try a plain line in their place.
        lines = [make_line(free_elements(real["backplanes"]), "full.|full.|full.|full.")]
    lcd = display(rig, lines, real["backplanes"])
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


def test_resting_text_shows_a_word_with_a_numeral_whole_or_as_dashes(rig):
    line = full_line(6)
    lcd = display(rig, [line])
    lcd["digits/overflow"] = "once"
    rng, outcomes = random.Random(25), Counter()
    for _ in range(100):
        # Without marks and spaces at the start, the first six characters are in view.
        message = " ".join(text_property.random_words(rng, line) for _ in range(7))
        message = re.sub("[.,:']", "1", message).lstrip(" \u00a0").replace("\u00a0", " ")
        head, last = re.fullmatch("(.*?)([^ ]*)", message[:6]).groups()
        beyond = message[6:].partition(" ")[0]
        is_cut = bool(last and beyond and re.search(r"\d", last + beyond))
        lcd.show(message)
        lit, expected = lcd.lit(), head + ("-" * len(last) if is_cut else last)
        if lit != lit_by(line, "------"):
            assert text_property.says(line, lit, expected), message
            outcomes[is_cut] += 1
    assert min(outcomes[False], outcomes[True]) > 10, outcomes


def test_units_and_names(rig):
    line = full_line(4)
    lcd = display(rig, [line])
    for written, shown in [("30s", "30S_"), ("16GB", "16Gb"), ("CO2", "Co2_"), ("$5", "S5__"),
                           ("2Y", "2y__"), ("LO", "LO__"), ("OFF", "OFF_"), ("Err", "Err_"),
                           ("HI", "HI__"), ("12m³", "12m_"),
                           (b"5\xb5A", "5uA_"), (b"12\xbd", "----")]:
        lcd.show(written)
        assert lcd.lit() == lit_by(line, shown), written


def test_the_driver_and_unicode_agree_on_every_character(rig):
    """The tool takes the Latin letters from Python's Unicode data, and the driver has a table."""
    line = full_line(40, 14)
    lcd = display(rig, [line])
    codes = [*range(0x80, 0x500), *range(0x1e00, 0x1f00), *range(0x2000, 0x2080),
             *range(0x2100, 0x2190), *range(0x2200, 0x2270), 0x3000, *range(0xff00, 0xff62)]
    fractions = [0xbc, 0xbd, 0xbe, 0x2044, *range(0x2150, 0x2160), 0x2189]
    others = "".join(chr(code) for code in codes if code not in fractions)
    for start in range(0, len(others), 40):
        message = others[start:start + 40]
        lcd.show(message)
        shown = text.show(line, message)
        assert (lcd.lit(), "") == shown, message
    for code in [*fractions, 0xb2, 0xb3, 0xb9, 0x2070, 0x207f, 0x2264, 0x2265]:
        lcd.show(f"1{chr(code)}")
        assert lcd.lit() == text_property.dashes(line), hex(code)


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
