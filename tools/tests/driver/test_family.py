# SPDX-License-Identifier: GPL-2.0
"""Every part under its own name, and the cascades that AN11494 recommends."""

import itertools
import random

import pytest

import glass
from harness import DEVICES, Board, Display, sleep_ms, write
from harness.checks import both_readings, on
from harness.faults import GLITCHES, change, fail_each_message, noise, pictures

# AN11494 table 4: parts that follow themselves, and the part that may come last, if there is one
TABLE_4 = {
    **dict.fromkeys("pcf8532 pca85132 pcf85132 pca85232 pca8533 pcf8533 pca85133 pcf85133 "
                    "pca85233 pca8576c pcf8576c pca8576d pca8576f".split()),
    "pcf8576d": "pcf8562", "pca85176": "pca85162", "pcf85176": "pcf85162", "pca85276": "pca85262",
}
ENDED = [Board(parts=[part, last]) for part, last in TABLE_4.items() if last]
RECOMMENDED = [*(Board(parts=[part, part] + ([last] if last else []))
                 for part, last in TABLE_4.items()),
               *ENDED, Board(parts=["pca85232", "pca85233"], straps=[0, 8])]  # figure 8
UNEVEN = [Board(parts=parts.split()) for parts in (
    "pca85276 pca85262", "pca85162 pca85276", "pca85276 pca85162 pca85276",
    "pcf85133 pcf85134", "pcf85134 pca85233")]


def check_text(lcd):
    for text in ("8." * len(lcd.line), ("1234567890" * 99)[:len(lcd.line)]):
        lcd.show(text)
        lcd.assert_shows(text)


def assert_blinks_as_reported(lcd):
    """The chips blink every 32, 64 or 128 frames."""
    frame_hz = lcd.emu.chip(*lcd.places[0]).frame_hz
    periods = [int(period) for period in lcd["blink_hw_periods_ms"].split()]
    assert periods == pytest.approx([1000 * frames / frame_hz for frames in (32, 64, 128)], abs=.51)


@pytest.mark.parametrize("part", glass.PARTS)
def test_text_on_every_part(rig, emu, part):
    """Under both readings and the two mixtures of them, in a different mode for each."""
    settings = list(itertools.product([1, 0], repeat=2))
    turn = list(glass.PARTS).index(part)
    for index, (wide_ram, refuse_last) in enumerate(settings):
        emu.configure(wide_ram=wide_ram, refuse_last=refuse_last, strict_wake=1)
        with rig.display(part, glass.MODES[(index + turn) % 4]) as lcd:
            assert emu.chip(*lcd.places[0]).part == part
            assert lcd.lit() == set()
            check_text(lcd)


@pytest.mark.parametrize("part", glass.PARTS)
def test_part_binds_by_its_bare_name_and_reports_true_periods(rig, emu, part):
    board = Board(part)
    # The slower package of the PCA85176
    emu.wire(frame_hz=77 if part == "pca85176" else 0)
    rig.enter_context(rig.chips(board))
    write(f"{DEVICES}/i2c-1/new_device", f"{part} {board.address}")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", board.address)
    lcd = Display(emu, board.places, board.lines, board.address)
    check_text(lcd)
    assert_blinks_as_reported(lcd)


@both_readings
@pytest.mark.parametrize("part, fallback", [("pca85176", "pcf85176"), ("pcf85162", "pca85162")])
def test_fallback_compatibles(rig, emu, part, fallback):
    lcd = rig.make(part, properties={"compatible": [f"nxp,{part}", f"nxp,{fallback}"]})
    assert emu.chip().part == part
    check_text(lcd)


@pytest.mark.parametrize("part", ["pca85176", "pca85133", "pcf85133", "pca85233"])
def test_rate_that_a_pin_or_the_package_sets(rig, emu, part):
    traffic = []
    for hz in glass.PARTS[part].frame_hz:
        emu.wire(frame_hz=hz)
        with rig.display(part, properties={"nxp,frame-frequency-hz": hz}) as lcd:
            traffic.append(rig.sent())
            assert emu.chip().frame_hz == hz
            assert_blinks_as_reported(lcd)
            lcd["blink_period_ms"] = round(32000 / hz)
            lcd["blink"] = 1
            assert emu.chip().blink == 1
    assert traffic[0] == traffic[1]


def check_faults(rig, lcd, rng):
    """Each message of an update fails, and then a chip is lost with its power."""
    before, after = pictures(lcd.outputs, lcd.backplanes)
    assert fail_each_message(lcd, before, after, [rng.choice(GLITCHES)]) >= 2

    lost = rng.choice(lcd.places)
    picture = noise(rng, lcd.outputs, lcd.backplanes)
    rig.emu.silence(*lost, lose_power=True)
    change(lcd, picture)
    sleep_ms(3000)
    assert lcd.lit() == set(), lost
    rig.emu.revive(*lost)
    sleep_ms(2000)
    assert lcd.lit() == picture, lost


@on(*RECOMMENDED)
def test_recommended_cascade(rig, emu, board):
    """Different parts get every mode under both readings; equal ones alternate the readings."""
    rng = random.Random(str(board))
    readings = rng.sample(["note", "sheets"], 2)
    cases = (itertools.product(glass.MODES, readings) if len(set(board.parts)) > 1 else
             zip(glass.MODES, itertools.cycle(readings)))
    for backplanes, reading in cases:
        emu.reading(reading)
        with rig.display(board, backplanes=backplanes) as lcd:
            check_text(lcd)
            check_faults(rig, lcd, rng)


@on(*UNEVEN)
@pytest.mark.parametrize("far_pointer", ["undefined", "ignored", "wraps", "last"])
def test_narrow_chip_beside_a_wide_one(rig, emu, board, far_pointer):
    """With RAM only as wide as its outputs, it hears pointers and data that lie beyond."""
    rng = random.Random(f"{board} {far_pointer}")
    ends = list(itertools.accumulate(glass.PARTS[part].outputs for part in board.parts))
    for backplanes in glass.MODES:
        emu.behave(far_pointer=far_pointer, wide_ram=False, refuse_last=rng.random() < .5)
        with rig.display(board, backplanes=backplanes) as lcd:
            picture = noise(rng, lcd.outputs, backplanes)
            for _ in range(6):
                change(lcd, picture)
                lcd.sync()
                assert lcd.lit() == picture, backplanes
                picture ^= {(rng.choice(ends) - rng.randint(1, 22), rng.randrange(backplanes))
                            for _ in range(3)}
            if backplanes == 3:
                check_faults(rig, lcd, rng)


@pytest.mark.parametrize("parts, words", [
    (["pca85262", "pca85162"], "may reach 6240 Hz, but the pca85162 takes at most 4800 Hz"),
    (["pca85162", "pcf8576d"], "may reach 3600 Hz, but the pcf8576d takes at most 2640 Hz"),
    (["pca85162", "pca85262"], None), (["pca85276", "pca85262"], None)], ids=str)
def test_masters_oscillator_at_the_top_of_its_range(rig, parts, words):
    lcd = rig.make(parts=parts)
    assert [words in line for line in rig.driver_log()] == [True] * bool(words)
    lcd.show("12.5")
    lcd.assert_shows("12.5")
