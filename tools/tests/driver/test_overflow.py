# SPDX-License-Identifier: GPL-2.0
"""Text that does not fit, what the file state says of a line, and a line's first values."""

import errno
import os
import random
import select

import pytest

import text_cases
import text_property
from harness import Board, Display, insmod, rmmod, sleep_ms, wakes
from harness.checks import both_linedisps, each, raises_errno, seeds
from pca85162_glass import text
from text_cases import free_elements, lit_by, make_line, node

THREE = make_line(free_elements(), "full.|full.|full.")


def board_with(line=THREE, **defaults):
    presets = {f"linux,default-{name}": value for name, value in defaults.items()}
    return Board(lines={}, properties={"digits": node(line) | presets})


@pytest.fixture
def board():
    return board_with()


def pictures(*shown):
    return [lit_by(THREE, each) for each in shown]


def seen(lcd):
    """Wait for the chips, and return the glass and the line's state."""
    lcd.sync()
    return lcd.lit(), lcd["digits/state"]


def showing(shown, state):
    return lit_by(THREE, shown), state


def test_table_of_the_manual(rig):
    line, rows = text_cases.manual_passes()
    lcd = rig.make(board_with(line))
    for message, overflow, expected in rows:
        lcd["digits/overflow"] = overflow
        assert lcd["digits/overflow"] == overflow
        lcd["digits/message"] = message
        assert lcd.watch(500 * len(expected), 500) == expected, (message, overflow)


@seeds(1, 8)
def test_preview_moves_text_as_the_driver_does(rig, seed):
    rng = random.Random(seed)
    lines = text_property.random_lines(rng, 4)
    lcd = rig.make("pca85232", straps=range(4), lines={},
                   properties={line.node: node(line) for line in lines})
    kinds = [text_property.random_message, text_property.random_sentence,
             text_property.random_words]
    for overflow in ["auto", "auto", "scroll", "marquee", "once"]:
        messages = [" ".join(rng.choice(kinds)(rng, line) for _ in range(rng.randint(1, 2)))
                    for line in lines]
        for line, message in zip(lines, messages):
            lcd[f"{line.node}/overflow"] = overflow
            lcd[f"{line.node}/message"] = message
        for step, lit in enumerate(lcd.watch(20 * 500, 500)):
            for line, message in zip(lines, messages):
                predicted = text.show(line, message, False, overflow, step).lit
                assert lit & line.elements() == predicted, (message, overflow, step, line)


@pytest.mark.parametrize("overflow", ["auto", "marquee", "once"])
def test_the_same_text_keeps_its_place_and_another_starts(lcd, overflow):
    lcd["digits/overflow"] = overflow
    lcd["digits/timeout_ms"] = 1000
    found = []
    for _ in range(10):
        lcd["digits/message"] = "HELP 1"
        found += lcd.watch(500, 500)
        sleep_ms(250)
    assert found == pictures(*["HEL"] * 3, "ELP", "LP_", *["P_1"] * 3, "HEL", "HEL")
    assert lcd["digits/state"] == ("cut" if overflow == "once" else "scrolling")

    lcd["digits/timeout_ms"] = 0
    for message in "HELP 2", "HELP 3":
        lcd["digits/message"] = message
        assert lcd.watch(2000, 500) == pictures(*["HEL"] * 3, "ELP")
    lcd["digits/message"] = ""
    lcd["digits/message"] = "HELP 3"
    assert lcd.watch(2000, 500) == pictures(*["HEL"] * 3, "ELP")


def test_resting_text_wakes_only_for_its_next_step(lcd):
    lcd["refresh_ms"] = 0
    lcd["digits/overflow"] = "marquee"
    lcd["digits/message"] = "HELP"
    assert wakes(4 * 1500) == 4
    lcd["digits/overflow"] = "once"
    assert wakes(60000) == 2
    assert seen(lcd) == showing("HEL", "cut")


def test_a_marquee_that_is_stopped_rests_where_it_is(lcd):
    lcd["refresh_ms"] = 0
    lcd["digits/overflow"] = "marquee"
    lcd["digits/message"] = "210055"
    sleep_ms(2200)
    assert seen(lcd) == showing("100", "scrolling")
    lcd["digits/scroll_step_ms"] = 0
    assert seen(lcd) == showing("---", "cut")
    assert wakes(10000) == 0
    lcd["digits/scroll_step_ms"] = 500
    assert lcd.watch(2000, 500) == pictures("100", "005", "055", "___")


@pytest.mark.parametrize("overflow, pause_ms", [("scroll", 0), ("scroll", 700), ("marquee", 1700)])
@pytest.mark.parametrize("message, rests_as", [("1005", "---"), ("12 345", "12_")])
def test_text_that_is_left_in_a_bank_rests(lcd, overflow, pause_ms, message, rests_as):
    lcd["refresh_ms"] = 0
    lcd["digits/overflow"] = overflow
    lcd["digits/message"] = message
    sleep_ms(pause_ms)
    lcd["input_bank"] = 1
    lcd["digits/message"] = 7
    assert seen(lcd) == showing(rests_as, "cut")
    assert wakes(10000) == 0
    lcd["output_bank"] = 1
    assert seen(lcd) == showing("7__", "whole")


def test_the_same_text_is_a_sign_of_life_but_does_not_repeat_the_pass(lcd):
    lcd["digits/overflow"] = "once"
    lcd["digits/timeout_ms"] = 5000
    lcd["digits/message"] = "HELP"
    sleep_ms(4000)
    lcd["digits/message"] = b"HELP\r\n\0"
    assert seen(lcd) == showing("HEL", "cut")
    assert lcd.watch(4000, 500) == pictures("HEL") * 8

    # Once dashes have replaced it, it is a text like any other.
    sleep_ms(2000)
    assert seen(lcd) == showing("---", "dashes")
    lcd["digits/message"] = "HELP"
    assert lcd.watch(3500, 500) == pictures(*["HEL"] * 3, *["ELP"] * 3, "HEL")


def test_the_same_text_goes_to_another_bank(lcd):
    lcd["digits/overflow"] = "marquee"
    lcd["input_bank"] = 0
    lcd["digits/message"] = "HELP 1"
    sleep_ms(1700)
    lcd["input_bank"] = 1
    lcd["digits/message"] = "HELP 1"
    assert seen(lcd) == showing("HEL", "cut")
    lcd["output_bank"] = 1
    assert seen(lcd) == showing("ELP", "scrolling")


@pytest.mark.parametrize("clear", ["", "   ", " " * 8], ids=len)
@pytest.mark.parametrize("pause_ms", [0, 30])
def test_a_clear_does_not_make_text_lose_its_place(lcd, clear, pause_ms):
    lcd["digits/overflow"] = "scroll"
    found = []
    for _ in range(9):
        lcd["digits/message"] = clear
        sleep_ms(pause_ms)
        lcd["digits/message"] = 1005
        found += lcd.watch(100, 100)
        sleep_ms(150 - pause_ms)
    assert found == pictures(*["100"] * 3, *["005"] * 2, *["051"] * 3, "510")


@pytest.mark.parametrize("end", [b"\0", b"\0\0\0", b"\n\0", b"\r\n\0", b"\0\n"], ids=repr)
def test_nuls_at_the_end_are_ignored(lcd, end):
    lcd["digits/message"] = b"123" + end
    assert seen(lcd) == showing("123", "whole")
    assert lcd["digits/message"].rstrip("\r") == "123"


class Watcher:
    """Reads a line's state as a program that polls it does."""

    def __init__(self, rig, lcd):
        self.fd = os.open(f"{lcd.path}/digits/state", os.O_RDONLY)
        rig.callback(os.close, self.fd)
        self.poll = select.poll()
        self.poll.register(self.fd, select.POLLPRI)
        self.first = self.read()

    def read(self):
        return os.pread(self.fd, 100, 0).decode().removesuffix("\n")

    def change(self, ms=100):
        """The state, if poll() wakes in that time."""
        return self.read() if self.poll.poll(ms) else None


@both_linedisps
def test_poll_wakes_at_each_change_of_state(rig, lcd):
    watcher = Watcher(rig, lcd)
    assert watcher.first == "whole"
    for name, value, state in [
            ("message", "12", None), ("message", "---", None), ("message", "1005", "dashes"),
            ("message", "HELP", "scrolling"), ("scroll_step_ms", 0, "cut"),
            ("scroll_step_ms", 500, "scrolling"), ("overflow", "dashes", "dashes"),
            ("overflow", "marquee", "scrolling"), ("overflow", "once", None)]:
        lcd[f"digits/{name}"] = value
        assert watcher.change() == state, (name, value)
    assert (watcher.change(2800), watcher.change(200)) == (None, "cut")
    with raises_errno(errno.EACCES):
        lcd["digits/state"] = "whole"


@pytest.mark.parametrize("timeout", ["timeout_ms", "digits/timeout_ms"])
@pytest.mark.parametrize("cover, value", [("enable", 0), ("lamp_test", 1), ("blink", 1)])
def test_state_has_timeouts_and_ignores_what_covers_the_glass(rig, lcd, timeout, cover, value):
    watcher = Watcher(rig, lcd)
    lcd.show("12")
    lcd[timeout] = 1000
    lcd[cover] = value
    assert (watcher.change(800), watcher.change(400)) == (None, "dashes")
    lcd["digits/message"] = "HELP"
    assert watcher.change() == "scrolling"


def test_state_is_that_of_what_was_last_sent(rig, emu, lcd):
    watcher = Watcher(rig, lcd)
    lcd.show("HELP")
    assert watcher.change() == "scrolling"

    emu.bus_down(errno.EIO)
    lcd["digits/message"] = "1005"
    assert (watcher.change(500), lcd["status"]) == (None, "failed")
    emu.bus_up()
    assert watcher.change(5000) == "dashes"


@each(["pca85162"], modes=[1, 4])  # with banks in the chip, and without
def test_state_follows_a_bank_flip_once_it_has_arrived(rig, emu, lcd):
    watcher = Watcher(rig, lcd)
    lcd["input_bank"] = 1
    lcd.show("1" * 20)
    assert watcher.change() is None

    emu.bus_down(errno.EIO)
    with raises_errno(errno.EIO):
        lcd["output_bank"] = 1
    emu.bus_up()
    assert (watcher.change(5000), lcd["status"]) == (None, "ok")

    for bank, state in (1, "dashes"), (0, "whole"):
        lcd["output_bank"] = bank
        assert watcher.change(0) == state


def test_each_line_has_its_own_state(rig):
    free = free_elements()
    lcd = rig.make(Board(lines={}, properties={
        f"digits-{name}": node(make_line(free, "full|full")) for name in "abc"}))
    lcd["digits-a/timeout_ms"] = 100
    lcd["digits-c/message"] = "HHH"
    sleep_ms(200)
    assert [lcd[f"digits-{name}/state"] for name in "abc"] == ["dashes", "whole", "scrolling"]


@both_linedisps
@pytest.mark.parametrize("defaults, shown, state", [
    (dict(message="1.5"), "1.5_", "whole"), (dict(message="5°", align="right"), "_5°", "whole"),
    (dict(message="1005"), "---", "dashes"),
    (dict(message="1005", overflow="auto"), "---", "dashes"),
    (dict(message="1005", overflow="scroll"), "100", "scrolling"),
    (dict(message="HELP", overflow="dashes"), "---", "dashes"),
    (dict(message="H 100", overflow="once"), "H_-", "scrolling")], ids=str)
def test_first_values_of_a_line(rig, emu, defaults, shown, state):
    emu.history()
    lcd = rig.make(board_with(**defaults))
    assert [picture for picture in emu.pictures() if picture] == pictures(shown)
    assert lcd["digits/state"] == state
    for name, value in {"align": "left", "overflow": "auto", **defaults}.items():
        assert lcd[f"digits/{name}"] == value


def test_a_default_message_stays_and_scrolls_by_itself(rig):
    with rig.display(board_with(message="HI")) as lcd:
        lcd["refresh_ms"] = 0
        assert wakes(3600 * 1000) == 0
        assert seen(lcd) == showing("HI_", "whole")
    with rig.display(board_with(message="HELP" + " " * 4091)) as lcd:
        assert lcd.watch(2000, 500) == pictures(*["HEL"] * 3, "ELP")


@both_linedisps
@pytest.mark.parametrize("name, value, allowed", [
    ("align", "centre", "left or right"), ("align", True, "left or right"),
    ("overflow", "wrap", "auto, scroll, dashes, marquee or once"),
    ("overflow", ["once", "dashes"], "auto, scroll, dashes, marquee or once"),
    ("message", 12, "one string"), ("message", ["1", "2"], "one string"),
    ("message", "1" * 4096, "one string of at most 4095 bytes")],
    ids=lambda value: str(value)[:10])
def test_a_bad_first_value_is_refused(rig, name, value, allowed):
    board = board_with(**{name: value})
    with rig.chips(board), rig.declared(board) as lcd:
        assert not lcd.bound
    message, = rig.driver_log()
    assert f"lcd@38/digits: linux,default-{name} is not {allowed}" in message


def test_first_values_from_software_nodes(rig, emu):
    """The module's line is one digit, with the segments a to g from output 5 on."""
    emu.add("pca85162")
    emu.history()
    insmod("software-node", "part=pca85162", "address=0x38", "message=71", "align=right",
           "overflow=dashes")
    rig.callback(rmmod, "software-node")
    lcd = Display(emu, None)
    assert [picture for picture in emu.pictures() if picture] == [{(6, 2)}]
    assert [lcd[f"digits/{name}"] for name in ("message", "align", "overflow", "state")] == [
        "71", "right", "dashes", "dashes"]


def test_a_bad_first_value_in_a_software_node_is_refused(rig):
    insmod("software-node", "part=pca85162", "address=0x38", "overflow=wrap")
    rig.callback(rmmod, "software-node")
    message, = rig.driver_log()
    assert "digits: linux,default-overflow is not auto, scroll, dashes, marquee or once" in message


def test_stopping_the_scroll_does_not_take_back_a_write_to_ram(rig):
    lcd = rig.make(board_with(overflow="scroll"))
    lcd.show("1005")
    lcd.write_ram(bytes(lcd.outputs))
    lcd["digits/scroll_step_ms"] = 0
    lcd.sync()
    assert (lcd.lit(), lcd["digits/state"]) == (set(), "cut")
