# SPDX-License-Identifier: GPL-2.0
"""A glass that stays lit in sleep or after a shutdown, and how it is made safe first."""

import errno
import time

import pytest

import glass
from emulator import Event, Message, Picture, elements
from harness import Board, sleep_ms
from harness.checks import each, each_family, each_i2c_family, on
from harness.faults import both_supplies, shut_down, supplied, suspend, switching, wired
from harness.singles import AFTER_BROWNOUT

LAMP = (31, 0)
PROPERTIES = {"suspend": "retain-state-suspended", "shutdown": "retain-state-shutdown"}

free = iter(glass.all_elements(31, 4))
METER = dict(lines={"digits": glass.make_line(free, 3), "digits-unit": glass.make_line(free, 2)},
             icons={"lamp": LAMP})


def both(lcd, first, second):
    return lcd.text(first) | glass.picture(lcd.lines["digits-unit"], second)


def sleep(rig):
    """Suspend. Returns the log before the sleep and after it, having seen nothing during it."""
    rig.clear()
    suspend()
    log = rig.emu.log()
    start, end = [i for i, entry in enumerate(log)
                  if isinstance(entry, Event) and entry.kind in ("suspend", "resume")]
    assert end == start + 1
    return log[:start], log[end + 1:]


@pytest.fixture
def board():
    return Board(**METER)


@pytest.fixture(params=PROPERTIES)
def how(request):
    return request.param


@pytest.fixture
def lcd(rig, emu, board, how):
    emu.wire(supplies=True)
    lcd = rig.make(board, properties={PROPERTIES[how]: True, **both_supplies()})
    lcd["digits-unit/message"] = "°C"
    lcd.show("21.5")
    return lcd


@pytest.fixture
def left(rig, emu, lcd, how):
    """Gives a function that stops the system, and returns what stays lit, without blinking."""
    def stop():
        if how == "shutdown":
            shut_down(lcd)
            rig.clear()
            lcd.icon("lamp", "timer", "trigger")
            sleep_ms(5000)
            assert rig.sent() == []
            return emu.lit(steady=True)

        lit = emu.lit(steady=True)
        emu.history()
        before, _ = sleep(rig)
        for entry in before:
            if isinstance(entry, Picture):
                lit = elements(entry.steady.values())
        return lit

    return stop


@each_family(**METER)
def test_still_picture_stays_with_its_supplies(rig, emu, lcd, left):
    lcd.icon("lamp", 1)
    assert left() == both(lcd, "21.5", "°C") | {LAMP}
    assert not {"vdd-off", "vlcd-off", "disable"} & {event.kind for event in emu.events()}
    assert (emu.state().vdd, emu.state().vlcd) == (True, True)


def test_unsent_write_is_sent(emu, lcd, left):
    # After a slow update the driver rests for longer than the system takes to stop.
    emu.configure(bus_hz=20)
    lcd.show("21.6")
    emu.configure(bus_hz=0)
    lcd["digits/message"] = "22.0"
    assert emu.lit() == both(lcd, "21.6", "°C")
    assert left() == both(lcd, "22.0", "°C")


@pytest.mark.parametrize("step_ms", [500, 0], ids=["scrolling", "cut"])
def test_text_that_does_not_fit_is_dashed(lcd, left, step_ms):
    lcd["digits/overflow"] = "scroll"
    lcd["digits/keep_in_sleep"] = 1
    lcd["digits/scroll_step_ms"] = step_ms
    lcd.show("1005")
    assert left() == both(lcd, "---", "°C")


@pytest.mark.parametrize("overflow, pause_ms, state", [
    ("marquee", 0, "scrolling"), ("once", 4000, "cut")], ids=["resting marquee", "finished once"])
def test_text_that_rests_is_dashed(lcd, left, overflow, pause_ms, state):
    lcd["digits/overflow"] = overflow
    lcd.show("12 3")
    sleep_ms(pause_ms)
    assert (lcd.lit(), lcd["digits/state"]) == (both(lcd, "12", "°C"), state)
    assert left() == both(lcd, "---", "°C")


@pytest.mark.parametrize("bank, awake, kept", [(0, "12", "---"), (1, "7", "7")])
def test_text_that_was_left_in_a_bank_is_dashed_there_only(lcd, left, bank, awake, kept):
    lcd["digits/overflow"] = "scroll"
    lcd.show("12 3")
    lcd["input_bank"] = 1
    lcd["digits/message"] = "7"
    lcd["output_bank"] = bank
    assert lcd.lit() == both(lcd, awake, "°C")
    assert left() == both(lcd, kept, "°C")


@on(Board(**METER))
def test_state_tells_of_the_retained_picture(rig, board):
    lcd = rig.make(board, properties={"retain-state-shutdown": True})
    lcd["digits/overflow"] = "scroll"
    lcd.show("1005")
    shut_down(lcd, "freeze")
    assert (lcd["digits/state"], lcd["digits-unit/state"]) == ("dashes", "whole")
    shut_down(lcd, "thaw")
    assert lcd["digits/state"] == "scrolling"


each_timeout = pytest.mark.parametrize("file, second", [("digits/timeout_ms", "°C"),
                                                        ("timeout_ms", "--")])


@each_family(**METER)
@each_timeout
def test_line_with_a_timeout_is_dashed(lcd, left, file, second):
    assert lcd["digits/keep_in_sleep"] == "0"
    lcd[file] = 3600000
    assert left() == both(lcd, "---", second)


@each_timeout
def test_keep_in_sleep_holds_for_its_line_and_in_suspend_only(lcd, left, how, file, second):
    lcd[file] = 3600000
    lcd["digits/keep_in_sleep"] = 1
    assert left() == both(lcd, "21.5" if how == "suspend" else "---", second)


@each_timeout
def test_keep_in_sleep_revives_nothing(lcd, left, file, second):
    lcd["digits/keep_in_sleep"] = 1
    lcd[file] = 100
    sleep_ms(200)
    assert left() == both(lcd, "---", second)


def test_keep_in_sleep_can_be_taken_back(lcd, left):
    lcd["digits/timeout_ms"] = 3600000
    for value in "10":
        lcd["digits/keep_in_sleep"] = value
        assert lcd["digits/keep_in_sleep"] == value
    assert left() == both(lcd, "---", "°C")


@each_family()
@pytest.mark.parametrize("timeout_ms", [1000, 8000])
def test_timeout_of_a_kept_line_counts_in_sleep(rig, emu, board, timeout_ms):
    lcd = rig.make(board, properties={"retain-state-suspended": True})
    lcd["digits/keep_in_sleep"] = 1
    lcd["digits/timeout_ms"] = timeout_ms
    lcd.show("21.5")
    written = time.monotonic_ns()
    emu.history()
    before, _ = sleep(rig)
    assert not any(isinstance(entry, Picture) for entry in before)
    assert (lcd.lit() == lcd.text("21.5")) == (timeout_ms == 8000)
    sleep_ms(max(0, 8100 - (time.monotonic_ns() - written) / 1e6))
    assert lcd.lit() == glass.dashes(lcd.line)


def test_keep_in_sleep_does_not_keep_a_glass_lit(rig, emu):
    lcd = rig.make()
    lcd["digits/keep_in_sleep"] = 1
    lcd.show("21.5")
    emu.history()
    suspend()
    assert emu.pictures() == [set(), lcd.text("21.5")]


def test_lamp_test_is_not_shown(lcd, left):
    lcd["lamp_test"] = 1
    assert left() == both(lcd, "21.5", "°C")


@pytest.mark.parametrize("files", [
    {"blink": 1}, {"blink_mode": "alternate", "input_bank": 1, "digits/message": "8", "blink": 1},
    {"digits/blink_digits": "0-2", "digits/blink_marks": 1}], ids=["all", "alternate", "field"])
def test_blinking_that_the_driver_times_stops_in_the_visible_phase(emu, lcd, left, files):
    lcd["blink_period_ms"] = 2000
    for name, value in files.items():
        lcd[name] = value
    lcd.icon("lamp", "display-blink", "trigger")
    sleep_ms(1200)
    assert not emu.lit() >= both(lcd, "21.5", "°C")
    assert left() == both(lcd, "21.5", "°C") | {LAMP}


def test_blinking_of_the_chips_goes_on(rig, emu, lcd, left, how):
    lcd["blink"] = 1
    assert left() == both(lcd, "21.5", "°C")
    assert emu.chip().blink == 3
    # No blink-select with the rate "off" was sent on the way.
    assert not {0x70, 0xf0} & {message.data[0] for message in emu.messages()}


@pytest.mark.parametrize("lit", [True, False])
def test_icon_with_a_trigger_stays_as_it_is(lcd, left, lit):
    lcd.icon("lamp", "timer", "trigger")
    lcd.icon("lamp", 20000, "delay_off")
    lcd.icon("lamp", 20000, "delay_on")
    for _ in range(3):
        sleep_ms(100)
        if (LAMP in lcd.lit()) == lit:
            break
        sleep_ms(20000)
    assert left() == both(lcd, "21.5", "°C") | ({LAMP} if lit else set())


def test_disabled_display_loses_its_supplies(emu, lcd, left, how):
    lcd["enable"] = 0
    assert left() == set()
    assert not emu.state().vdd if how == "shutdown" else "vdd-off" in {
        event.kind for event in emu.events()}


def test_failed_display_goes_dark(emu, lcd, left):
    emu.bus_down()
    lcd["digits/message"] = "22.0"
    sleep_ms(700)
    # The next try is far off, so the status stays although the bus works.
    emu.bus_up()
    assert lcd["status"] == "failed"
    assert left() == set()


@pytest.mark.parametrize("stays", [False, True], ids=["glitch", "dead bus"])
def test_display_goes_dark_if_the_last_update_fails(emu, lcd, left, stays):
    lcd["digits/timeout_ms"] = 60000
    lcd.sync()
    emu.fail_message(0, errno.ETIMEDOUT, when="middle", stays=stays)
    assert left() == set()
    emu.bus_up()


@each_family(**METER)
def test_last_update_repairs_a_brownout(rig, emu, lcd, left):
    rig.allowed = AFTER_BROWNOUT
    emu.brownout()
    assert left() == both(lcd, "21.5", "°C")


def test_other_property_does_not_retain(rig, emu, how):
    other, = (name for key, name in PROPERTIES.items() if key != how)
    emu.wire(supplies=True)
    lcd = rig.make(properties={other: True, **both_supplies()})
    rig.clear()
    suspend() if how == "suspend" else shut_down(lcd)
    assert {"disable", "vdd-off"} <= {event.kind for event in emu.events()}


def test_unbind_blanks(emu, lcd):
    lcd.unbind()
    assert (emu.chip().enabled, emu.state().vdd) == (False, False)


@each()
def test_resume_sends_everything_without_blanking(rig, emu, board):
    lcd = rig.make(board, properties={"retain-state-suspended": True, **wired(emu)})
    lcd["refresh_ms"] = 0
    lcd.show("12.5")
    emu.history()
    before, after = sleep(rig)
    assert before == []
    assert all(isinstance(entry, Message) for entry in after)
    assert sum(len(message.data) for message in after) > lcd.outputs * lcd.backplanes / 8
    lcd.assert_shows("12.5")


@each_family()
def test_resume_does_not_blank(rig, emu, board):
    lcd = rig.make(board, properties={"retain-state-suspended": True, **supplied(emu)})
    lcd.show("12.5")
    rig.clear()
    emu.history()
    suspend()
    assert (emu.pictures(), switching(rig)) == ([], [])

    lcd["digits/timeout_ms"] = 60000
    suspend()
    lcd.sync()
    assert glass.dashes(lcd.line) in emu.pictures()
    assert (lcd.lit(), switching(rig)) == (lcd.text("12.5"), [])


@on(Board(**METER))
def test_resume_brings_back_text_lamp_test_and_blinking(rig, emu, board):
    lcd = rig.make(board, properties={"retain-state-suspended": True})
    lcd["digits/timeout_ms"] = 60000
    lcd["digits-unit/overflow"] = "scroll"
    lcd["digits-unit/message"] = "123"
    lcd.show("21.5")
    lcd["lamp_test"] = 1
    suspend()
    assert lcd.lit() == set(glass.all_elements(32, 4))
    lcd["lamp_test"] = 0
    lcd["blink_period_ms"] = 200
    lcd["blink"] = 1
    suspend()
    seen = lcd.watch(2000, 50)
    assert all(lit in seen for lit in (set(), both(lcd, "21.5", "12"), both(lcd, "21.5", "23")))


def test_timeout_that_ran_out_in_sleep_stays_dashed(rig, emu):
    lcd = rig.make(properties={"retain-state-suspended": True})
    lcd["timeout_ms"] = 1000
    lcd.show("21.5")
    emu.history()
    suspend()
    sleep_ms(100)
    assert emu.pictures()[-1:] == emu.pictures() == [glass.dashes(lcd.line)]


def test_resume_of_a_dark_glass_starts_as_a_probe_does(rig, emu):
    lcd = rig.make("pca85276", properties={"retain-state-suspended": True, **wired(emu)})
    lcd["timeout_ms"] = 60000
    lcd.show("21.5")
    # The first message is the dummy byte, whose result does not count.
    emu.fail_message(1, errno.ETIMEDOUT)
    _, after = sleep(rig)
    messages = [entry.data.hex() for entry in after if isinstance(entry, Message)]
    assert messages[:2] + messages[-1:] == ["", "40", "48"]
    lcd.assert_shows("21.5")


@pytest.mark.parametrize("down, up", [("freeze", "thaw"), ("poweroff", "restore")])
def test_hibernation_counts_as_a_shutdown(emu, lcd, how, down, up):
    lcd["digits/keep_in_sleep"] = 1
    lcd["digits/timeout_ms"] = 60000
    shut_down(lcd, down)
    assert emu.lit() == (both(lcd, "---", "°C") if how == "shutdown" else set())
    shut_down(lcd, up)
    assert emu.lit() == both(lcd, "21.5", "°C")


@on(Board(), Board("pca85276", 3), Board("pca85232", straps=(0, 8)))
def test_probe_finds_the_glass_still_lit(rig, emu, board):
    if board.part == "pca85232":
        emu.wire(clock_master=0x38)
        emu.configure(slow_slaves=1)
    lcd = rig.make(board, properties={"retain-state-shutdown": True})
    lcd.show("8" * len(lcd.line))
    shut_down(lcd)
    # The system restarts, which the chips do not hear of.
    emu.bus_down()
    lcd.unbind()
    emu.bus_up()
    lcd.assert_shows("8" * len(lcd.line))

    rig.clear()
    emu.history()
    lcd.bind()
    assert lcd.lit() == set()
    assert all(lit <= lcd.text("8" * len(lcd.line)) for lit in emu.pictures())
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@each_i2c_family()
def test_default_message_replaces_what_a_shutdown_left(rig, emu, board):
    line = glass.default_line(8, 4)
    node = {**glass.line_node(line), "linux,default-message": "42"}
    lcd = rig.make(board, lines={"digits": line},
                   properties={"digits": node, "retain-state-shutdown": True})
    lcd.assert_shows("42")
    lcd["timeout_ms"] = 60000
    shut_down(lcd)
    assert lcd.lit() == glass.dashes(line)

    # A reboot: the unbind does not reach the chip.
    emu.silence(*lcd.places[0])
    lcd.unbind()
    emu.revive(*lcd.places[0])
    lcd.bind()
    lcd.assert_shows("42")
