# SPDX-License-Identifier: GPL-2.0
"""Commas and colons of two elements, and a point that is one of those."""

import json

import pytest

import text_cases
from harness import Board
from harness.checks import each_shared, on
from pca85162_glass import text
from text_cases import free_elements, lit_by, make_line, node

DOT, TAIL, UPPER, OTHER = [(output, 0) for output in (16, 17, 18, 19)]
# The marks of the first digit, and the elements that each of . , and : then lights
WIRINGS = {
    "apart": (dict(dot=DOT, comma=[TAIL, OTHER], colon=[UPPER]), [DOT], [TAIL, OTHER], [UPPER]),
    "colon": (dict(dot=DOT, colon=[UPPER, DOT]), [DOT], [DOT], [UPPER, DOT]),
    "comma": (dict(dot=DOT, comma=[DOT, TAIL], colon=[UPPER]), [DOT], [DOT, TAIL], [UPPER]),
    "both": (dict(dot=DOT, comma=[TAIL, DOT], colon=[DOT, UPPER]),
             [DOT], [DOT, TAIL], [DOT, UPPER]),
}
every_wiring = pytest.mark.parametrize("wiring", WIRINGS)
LINE = make_line(free_elements(), "full|full.|full")


def board_with(first, second=None, **arguments):
    digits = node(LINE)
    digits["digit@0"].update(first)
    digits["digit@1"].update(second or {})
    return Board(lines={}, properties={"digits": digits}, **arguments)


@every_wiring
@on(Board("pca85162"), Board("pca85276"))
def test_each_mark_lights_its_elements(rig, board, wiring):
    marks, *elements = WIRINGS[wiring]
    lcd = rig.make(board_with(marks, part=board.part))
    glass = rig.emu.glass(lcd.name)
    lights = dict(zip(".,:", elements))
    # Each mark follows each other one, whose elements must go out.
    for mark in "..,.:,,::.":
        lcd.show(f"1{mark}23")
        assert lcd.lit() == lit_by(LINE, "123") | set(lights[mark]), mark
        assert glass.text() == f"1{'.' if lights[mark] == [DOT] else mark}23"
    lcd.show("1:23")
    lcd.show("123")
    assert lcd.lit() == lit_by(LINE, "123")


@pytest.mark.parametrize("align", ["left", "right"])
def test_a_point_does_not_vanish_in_the_colon_before_it(rig, align):
    lcd = rig.make(board_with(WIRINGS["colon"][0]))
    lcd["digits/align"] = align
    lcd.show("1:.5")
    assert lcd.lit() == lit_by(LINE, "1_.5") | {UPPER, DOT}
    lcd.show("1:.55")
    assert lcd.lit() == lit_by(LINE, "---")


@every_wiring
def test_marks_blink_whole(rig, wiring):
    marks, *elements = WIRINGS[wiring]
    lcd = rig.make(board_with(marks))
    lcd["blink_period_ms"] = 1000
    for field, steady in [("blink_marks", "123"), ("blink_digits", "_23")]:
        lcd[f"digits/{field}"] = 0
        for mark, lit in zip(".,:", elements):
            lcd.show(f"1{mark}23")
            whole = lit_by(LINE, "123") | set(lit)
            dark = lit_by(LINE, steady) | (set(lit) if field == "blink_digits" else set())
            assert {frozenset(picture) for picture in lcd.watch(2000, 140)} == {
                frozenset(whole), frozenset(dark)}, (field, mark)
        lcd[f"digits/{field}"] = ""


@pytest.mark.parametrize("first, second, words", [
    (dict(comma=[DOT, TAIL, UPPER]), {}, "comma has 6 cells, not 1 to 2 pairs"),
    (dict(dot=DOT, comma=DOT), {}, "comma has only the element of dot"),
    (dict(dot=DOT, colon=DOT), {}, "colon has only the element of dot"),
    (dict(dot=DOT, comma=[DOT, DOT]), {}, "comma has only the element of dot"),
    (dict(dot=DOT, colon=[DOT, DOT]), {}, "colon has only the element of dot"),
    (dict(comma=[TAIL, TAIL]), {}, "comma <17 0> is already used"),
    (dict(dot=DOT, apostrophe=DOT), {}, "apostrophe <16 0> is already used"),
    (dict(comma=[DOT, TAIL], colon=[DOT, UPPER]), {}, "colon <16 0> is already used"),
    (dict(dot=DOT, comma=[DOT, TAIL], colon=[DOT, TAIL]), {}, "colon <17 0> is already used"),
    (dict(dot=DOT), dict(colon=[UPPER, DOT]), "<16 0> is already used"),
    (dict(dot=DOT), dict(comma=[DOT, TAIL]), "<16 0> is already used"),
    (dict(colon=[UPPER, DOT]), dict(dot=DOT), "<16 0> is already used"),
    (dict(colon=[UPPER, (0, 0)]), {}, "colon <0 0> is already used by segments"),
    (dict(dot=(0, 0), comma=[(0, 0), TAIL]), {}, "dot <0 0> is already used by segments"),
], ids=lambda value: value if isinstance(value, str) else "+".join(value))
def test_other_sharing_is_refused(rig, first, second, words):
    board = board_with(first, second)
    with rig.chips(board), rig.declared(board) as lcd:
        assert not lcd.bound
    message, = rig.driver_log()
    assert words in message


@each_shared("path", "ht1621/clock-4digit.json")
def test_real_clock_on_an_i2c_part(rig, path):
    _, (line,) = text_cases.real_lines(path)
    lcd = rig.make(Board(lines={}, properties={line.node: node(line)}))
    for known in json.loads(path.read_text())["known"]:
        lcd.show(known["text"], line.node)
        # The HT1621's bytes have a nibble for each output, with COM0 in its highest bit.
        lit = {(output, row) for output, nibble in enumerate(known["ram"].replace(" ", ""))
               for row in range(4) if int(nibble, 16) & 8 >> row}
        assert lcd.lit() == lit == text.show(line, known["text"]).lit
        assert rig.emu.glass(lcd.name).text(line.node) == known["text"]
