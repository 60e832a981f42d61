# SPDX-License-Identifier: GPL-2.0
"""The PCA85162's family: its bytes, every part by name, and the cascades of AN11494."""

import itertools
import random

import pytest

import glass
from harness import DEVICES, Board, Display, sleep_ms, write
from harness.checks import both_readings, each, on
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
    if lcd.chip().part == "pcf8576d":
        # Its sheet has a clock of 1850 Hz, and rounds the frame rate to 77 Hz.
        frame_hz = round(frame_hz)
    periods = [int(period) for period in lcd["blink_hw_periods_ms"].split()]
    assert periods == pytest.approx([1000 * frames / frame_hz for frames in (32, 64, 128)], abs=.51)


@both_readings
def test_bytes_of_a_pca85162(rig):
    rig.make()
    assert rig.sent() == ["40", "F8 F0 E0 00" + " 00" * 16, "48"]


@both_readings
def test_bytes_of_a_static_pca85262(rig, emu):
    rig.make("pca85262", 1)
    assert emu.messages()[0].address == 0
    assert rig.sent() == ["", "41", "F8 F0 E0 00 00 00 00 00", "FA E0 00 00 00 00 00", "49"]


@both_readings
def test_bytes_of_a_pca85232(rig, reading):
    rig.make("pca85232")
    last = "80 E0 80 09 80 4E 40 00"
    assert rig.sent() == [
        "00 C0", "80 EB 80 F8 80 F0 80 E0 80 00 80 40 40" + " 00" * 47,
        "80 05 80 4E 40" + " 00" * 32, *([last, last, "00 E0"] if reading == "note" else [last]),
        "00 C8"]


@both_readings
@each(modes=[2])
@pytest.mark.parametrize("properties, bias", [({"nxp,half-bias": True}, 2), ({}, 3)])
def test_half_bias(rig, emu, board, properties, bias):
    rig.make(board, properties=properties)
    assert emu.chip().bias == bias


@both_readings
@pytest.mark.parametrize("hz", [117, 126, 137, 146, 156, 167, 176])
def test_frame_frequency(rig, emu, hz):
    rig.make("pca85232", properties={"nxp,frame-frequency-hz": hz})
    assert round(emu.chip().frame_hz) == hz


@both_readings
def test_defaults_of_a_bare_node(rig):
    board = Board()
    del board.node["nxp,backplanes"], board.node["nxp,subaddresses"]
    with rig.chips(board), rig.declared(board) as lcd:
        lcd.show("12.5")
        lcd.assert_shows("12.5")


def test_new_device_at_a_wrong_address(rig):
    write(f"{DEVICES}/i2c-1/new_device", "pca85162 0x3a")
    write(f"{DEVICES}/i2c-1/delete_device", 0x3a)
    assert rig.driver_log() == ["pca85162 1-003a: error -EINVAL: address 0x3a is not 0x38 or 0x39"]


@each(modes=[1, 2], straps=[(0,), (1, 0)])
def test_flip_to_a_prepared_bank_is_one_command(rig, lcd):
    lcd["input_bank"] = 1
    lcd["digits/message"] = "88"
    sleep_ms(50)
    rig.clear()
    lcd["output_bank"] = 1
    assert rig.sent() == ["00 FB" if lcd.part == "pca85232" else "7B"]


def test_hidden_bank_costs_nothing_until_it_is_seen(rig):
    lcd = rig.make(backplanes=1)
    lcd.show("8")
    rig.clear()
    lcd.show("1")
    assert rig.sent() == ["00 C0"]
    lcd["output_bank"] = 1
    lcd.assert_shows("1")


@each(glass.KINDS, modes=[1, 3])
def test_chip_times_its_own_periods(rig, emu, lcd):
    lcd["refresh_ms"] = 0
    clock = glass.PARTS[lcd.part].clock_hz
    periods = [round(1000 * divisor / clock) for divisor in (768, 1536, 3072)]
    assert lcd["blink_hw_periods_ms"] == "%d %d %d" % tuple(periods)
    assert lcd["blink_period_ms"] == str(periods[2])
    lcd["digits/message"] = "8"
    lcd["blink"] = 1
    for rate, period in enumerate(periods, 1):
        lcd["blink_period_ms"] = period
        assert emu.chip(*lcd.places[0]).blink == rate
    rig.clear()
    seen = lcd.watch(periods[2], periods[2] // 4)
    assert set() in seen
    assert lcd.text("8") in seen
    assert rig.sent() == []
    lcd["blink"] = 0
    assert emu.chip(*lcd.places[0]).blink == 0


@each(["pca85162", "pca85276"], [3], [(0, 1)])
def test_every_element_alone_at_1_3(lcd):
    for element in glass.all_elements(lcd.outputs, 3):
        lcd.write_ram(glass.ram_bytes(lcd.outputs, [element]))
        lcd.sync()
        assert lcd.lit() == {element}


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
