# SPDX-License-Identifier: GPL-2.0
"""Emulator.glass(): text, icons and pictures, as an application's own tests use them."""

import pytest

import glass
from harness import DEVICES, Board, sleep_ms, write

BAR = [(61, 0), (62, 0), (63, 0)]
# digits-main lies across two chips, of which the first has the higher subaddress.
BOARD = Board(straps=(1, 0), lines={"digits-main": glass.default_line(64, 4)[14:18],
                                    "digits": glass.default_line(4, 4)},
              icons={"heat": (60, 0),
                     "fan": {"reg": BAR[0], "function": "fan", "bar-segments": BAR[1:]}})


@pytest.fixture
def board():
    return BOARD


@pytest.fixture
def seen(emu, lcd, monkeypatch):
    monkeypatch.setenv("LCD", lcd.path)
    return emu.glass()


def test_text_and_icons_need_no_sync(lcd, seen):
    assert (seen.text("digits-main"), seen.icons()) == ("", set())
    for text in "-21.5", "7":
        lcd["digits/message"] = "4.2"
        lcd["digits-main/message"] = text
        assert (seen.text("digits-main"), seen.text()) == (text, "4.2")
    lcd.icon("heat", 1)
    lcd.icon("fan", 2)
    assert seen.icons() == {"heat", "fan=2"}
    with pytest.raises(KeyError, match="digits-main"):
        seen.text("main")


def test_it_reads_the_chips_and_not_the_driver(emu, lcd, seen):
    lcd.show("1")
    emu.bus_down()
    lcd["digits/message"] = "2"
    assert seen.text() == "1"
    emu.bus_up()


def test_pictures_since_the_mark(lcd, seen):
    with pytest.raises(RuntimeError, match="mark"):
        seen.pictures()
    for text in "1", "2":
        seen.mark()
        lcd["digits/message"] = text
    seen.mark()
    lcd.show("3")
    lcd.icon("heat", 1)
    sleep_ms(500)
    lcd["digits/message"] = "2"
    shown = seen.pictures()
    assert [(picture.text(), picture.icons()) for picture in shown] == [
        ("2", set()), ("3", set()), ("3", {"heat"}), ("2", {"heat"})]
    assert shown[3].time_ns - shown[1].time_ns == pytest.approx(500e6, abs=30e6)


def test_a_wrong_picture_of_an_instant_is_among_them(emu, lcd, seen):
    lcd["digits-main/message"] = "1999"
    seen.mark()
    emu.fail_message(1)
    lcd["digits-main/message"] = "2000"
    first, mixed, last = (picture.text("digits-main") for picture in seen.pictures())
    assert (first, last) == ("1999", "2000") and mixed in ("2099", "1900")


@pytest.mark.parametrize("empty_at_the_mark", [False, True])
def test_a_cleared_log_is_not_taken_for_no_pictures(rig, lcd, seen, empty_at_the_mark):
    if empty_at_the_mark:
        rig.clear()
    seen.mark()
    lcd.show("1")
    rig.clear()
    with pytest.raises(RuntimeError, match="cleared"):
        seen.pictures()


def test_display_without_a_device_tree(rig, emu):
    rig.enter_context(rig.chips(Board(address=0x39)))
    write(f"{DEVICES}/i2c-1/new_device", "pca85162 0x39")
    rig.callback(write, f"{DEVICES}/i2c-1/delete_device", 0x39)
    write(f"{DEVICES}/1-0039/digits/message", "12.5")
    assert emu.glass("1-0039").text() == "12.5"
