# SPDX-License-Identifier: GPL-2.0
"""Supplies, the clock, suspend and shutdown. The emulator records any unsafe order."""

import errno
import itertools
import re
import time

import pytest

import devicetree
import glass
from emulator import Event
from harness import Board, Display, sleep_ms, write
from harness.checks import both_linedisps, each, on, raises_errno
from harness.faults import both_supplies, fed_supplies, shut_down, suspend, wired

UP = ["supply", "supply", "clock-on", "enable"]
DOWN = ["disable", "clock-off", "supply", "supply"]


def order(rig):
    kinds = ["supply" if event.kind.startswith(("vdd", "vlcd")) else event.kind
             for event in rig.emu.events()]
    rig.clear()
    # A part without a reset may come up enabled, which the first mode-set ends.
    return " ".join(kinds).replace("clock-on disable", "clock-on").split()


@each(modes=[1, 4])
def test_order_at_bind_and_unbind(rig, emu, board):
    lcd = rig.make(board, properties=wired(emu))
    assert order(rig) == UP
    lcd.unbind()
    assert order(rig) == DOWN


def test_failed_probe_switches_off_again(rig, emu):
    with rig.declared(Board(properties=wired(emu))) as lcd:
        assert not lcd.bound
        assert order(rig) == UP[:-1] + DOWN[1:]


@pytest.mark.parametrize("part, hz, periods", [
    ("pca85162", 960, "800 1600 3200"),
    ("pca85276", 6720, "114 229 457"),
    ("pcf8576d", 960, "800 1600 3200"),
    ("pcf8576d", 2640, "291 582 1164"),
    ("pca85232", 700, "1097 2194 4389")])
def test_external_clock_sets_the_blink_periods(rig, emu, part, hz, periods):
    lcd = rig.make(part, properties=wired(emu, clock_hz=hz))
    assert lcd["blink_hw_periods_ms"] == periods


@pytest.mark.parametrize("master", [0x38, 0x39], ids=hex)
def test_clock_master_is_first_on_and_last_off(rig, emu, master):
    emu.wire(clock_master=master)
    emu.configure(slow_slaves=1)
    lcd = rig.make("pca85232", straps=(8, 0), address=master)
    rig.clear()
    lcd["digits/message"] = "1"
    lcd["enable"] = 0
    lcd["enable"] = 1
    modes = [(m.address, m.data.hex()) for m in emu.messages() if len(m.data) == 2]
    assert modes == [(master ^ 1, "00c0"), (master, "00c0"), (master, "00c8"), (master ^ 1, "00c8")]
    lcd["refresh_ms"] = lcd["blink_period_ms"] = 100
    lcd["blink"] = 1
    sleep_ms(500)
    suspend()


@pytest.mark.parametrize("name, driver, node", [
    ("vdd-supply", "reg-fixed-voltage",
     {"compatible": "regulator-fixed", "regulator-name": "late"}),
    ("clocks", "of_fixed_clk",
     {"compatible": "fixed-clock", "#clock-cells": 0, "clock-frequency": 1536})])
def test_probe_waits_for_its_supplies_and_clock(rig, name, driver, node):
    rig.enter_context(rig.overlay(devicetree.overlay({"late": {**node, "phandle": 1}}, "/")))
    sleep_ms(100)
    write(f"/sys/bus/platform/drivers/{driver}/unbind", "late")
    board = Board(properties={name: devicetree.phandle("/late")})
    with rig.chips(board), rig.declared(board) as lcd:
        assert not lcd.bound
        assert (rig.sent(), rig.driver_log()) == ([], [])
        write(f"/sys/bus/platform/drivers/{driver}/bind", "late")
        sleep_ms(100)
        lcd.show("12.5")
        lcd.assert_shows("12.5")


@each()
def test_resume_restores_everything(rig, emu, board):
    lcd = rig.make(board, properties=wired(emu))
    lcd.show("1")
    lcd["input_bank"] = 1
    lcd["digits/message"] = "2."
    lcd["output_bank"] = 1
    lcd["blink"] = 1
    rig.clear()
    suspend()
    assert order(rig) == DOWN + ["suspend", "resume"] + UP
    assert emu.lit(steady=True) == lcd.text("2.")
    assert emu.chip().blink == 3
    lcd["blink"] = 0
    lcd["output_bank"] = 0
    lcd.assert_shows("1")


@both_linedisps
def test_no_timer_touches_the_bus_while_suspended(rig, emu):
    lcd = rig.make(lines={"digits": glass.default_line(8, 4)}, icons={"beat": (9, 0)})
    lcd["digits/scroll_step_ms"] = 50
    lcd["digits/message"] = "123456"
    lcd["refresh_ms"] = lcd["blink_period_ms"] = 100
    lcd["digits/blink_digits"] = 0
    lcd["blink"] = 1
    lcd.icon("beat", "timer", "trigger")
    suspend()
    log = emu.log()
    start, end = [i for i, e in enumerate(log)
                  if isinstance(e, Event) and e.kind in ("suspend", "resume")]
    assert end == start + 1
    assert log[end].time_ns - log[start].time_ns > 4e9
    assert len(set(map(frozenset, lcd.watch(1000, 30)))) > 4


def test_disabled_display_stays_off_over_suspend(rig, emu):
    lcd = rig.make(properties=wired(emu))
    lcd["enable"] = 0
    rig.clear()
    suspend()
    assert "enable" not in order(rig)


def test_error_at_resume_shows_no_undefined_ram(rig, emu):
    lcd = rig.make("pca85276", properties=wired(emu))
    lcd.show("12.5")
    # The blank is three bytes, the dummy byte and mode-set three more.
    emu.fail(12)
    suspend()
    sleep_ms(2000)
    assert lcd.counter("repairs") == 1
    lcd.assert_shows("12.5")


@pytest.mark.parametrize("supplies", [True, False])
def test_power_that_fails_to_come_on(rig, emu, supplies):
    lcd = rig.make(properties=wired(emu, supplies))
    lcd.show("12.5")
    emu.fail_switching(errno.EPROTO)
    suspend()
    with raises_errno(errno.EPROTO):
        lcd.sync()
    emu.fail_switching(0)
    sleep_ms(2000)
    lcd.assert_shows("12.5")

    lcd.unbind()
    emu.fail_switching(errno.EPROTO)
    with raises_errno(errno.EPROTO):
        lcd.bind()
    assert "cannot switch the supplies and clock on" in rig.driver_log()[-1]
    emu.fail_switching(0)


def test_supply_that_fails_to_go_off(rig, emu):
    lcd = rig.make(properties=wired(emu))
    lcd.show("12.5")
    emu.configure(off_errno=errno.EPROTO)
    suspend()
    emu.configure(off_errno=0)
    assert rig.driver_log() == ["pca85162 1-0038: cannot switch the supplies off (-EPROTO)"]
    lcd.assert_shows("12.5")
    lcd.unbind()
    assert (emu.state().vdd, emu.state().vlcd) == (False, False)


def test_display_that_cannot_be_blanked_keeps_its_clock(rig, emu):
    rail = {"compatible": "regulator-fixed", "regulator-name": "shared", "phandle": 1,
            "regulator-always-on": True}
    rig.enter_context(rig.overlay(devicetree.overlay({"shared": rail}, "/")))
    sleep_ms(100)
    for supply in ({}, {"vdd-supply": devicetree.phandle("/shared")}):
        with rig.display(properties={**wired(emu, supplies=False), **supply}) as lcd:
            lcd.show("12.5")
            rig.clear()
            emu.bus_down()
            suspend()
            assert order(rig) == ["suspend", "resume"]
            assert re.search("cannot blank", "".join(rig.driver_log()))
            emu.bus_up()
            sleep_ms(2000)
            lcd.assert_shows("12.5")
        assert not emu.state().clock


def test_display_that_cannot_be_blanked_loses_its_supplies_first(rig, emu):
    rig.allowed = {"supply-dropped", "clock-unpowered"}
    lcd = rig.make(properties=wired(emu))
    rig.clear()
    emu.bus_down()
    lcd.unbind()
    kinds = [kind for kind in order(rig) if kind in ("supply", "clock-off")]
    assert kinds == ["supply", "supply", "clock-off"]


@pytest.mark.parametrize("part, hz", [("pca85162", 960), ("pca85276", 6720), ("pca85232", 700)])
def test_two_frames_between_blanking_and_stopping_the_clock(rig, emu, part, hz):
    # The PCA85232's longest frame has 30 clock periods.
    slowest, periods = ({"nxp,frame-frequency-hz": 117}, 30) if part == "pca85232" else ({}, 24)
    lcd = rig.make(part, properties={**wired(emu, clock_hz=hz), **slowest})
    for stop in (suspend, lcd.unbind):
        lcd.show("8")
        rig.clear()
        stop()
        at = {event.kind: event.time_ns for event in reversed(emu.events())}
        assert at["clock-off"] - at["disable"] >= 2e9 * periods / hz


def test_probe_that_loses_the_bus_keeps_the_clock_of_a_lit_display(rig, emu):
    lcd = rig.make(properties=wired(emu, supplies=False))
    lcd.unbind()
    left_on = 0
    for position in itertools.count():
        emu.fail_message(position, errno.ETIMEDOUT, when="after", stays=True)
        try:
            lcd.bind()
            break
        except TimeoutError:
            state = emu.state()
        assert state.clock or not state.chips[0x38, 0].enabled, position
        left_on += state.chips[0x38, 0].enabled
        emu.bus_up()
        lcd.bind()
        lcd.unbind()
        assert not emu.state().clock, position
    emu.bus_up()
    assert left_on


def test_clock_left_running_is_given_back_by_a_later_bind(rig, emu):
    lcd = rig.make(properties=wired(emu, supplies=False))
    for _ in range(2):
        lcd.show("12.5")
        emu.bus_down()
        lcd.unbind()
        with raises_errno(errno.EIO):
            lcd.bind()
        assert emu.state().clock
        emu.bus_up()
        lcd.bind()
    lcd.unbind()
    assert not emu.state().clock


@pytest.mark.parametrize("supplies", [True, False])
def test_lost_chip_keeps_its_clock_although_its_neighbour_answers(rig, emu, supplies):
    lcd = rig.make(straps=(0, 1), properties=wired(emu, supplies))
    lcd.show("1" * 32)
    emu.silence(0x38, 1)
    lcd["digits/message"] = "2" * 32
    sleep_ms(3000)
    suspend()
    lcd.unbind()
    with raises_errno(errno.EIO):
        lcd.bind()
    state = emu.state()
    assert state.clock == state.chips[0x38, 1].enabled == (not supplies)
    emu.revive(0x38, 1)
    lcd.bind()
    lcd.unbind()
    assert not emu.state().clock


def share(rig, emu, rails, before_bind):
    """Bind a display on both supplies, of which another consumer holds some."""
    properties = wired(emu)
    for rail in rails if before_bind else ():
        emu.hold(rail)
    lcd = rig.make(properties=properties)
    if before_bind:
        # One supply was on alone until now, which is not the driver's doing.
        emu.clear()
    for rail in rails:
        emu.hold(rail)
        rig.callback(emu.hold, rail, False)
    return lcd


shared_supplies = pytest.mark.parametrize("rails, before_bind", [
    (["vdd"], True), (["vdd"], False), (["vlcd"], True), (["vlcd"], False),
    (["vdd", "vlcd"], False)], ids=str)


@shared_supplies
def test_shared_supply_keeps_both_on_through_suspend(rig, emu, rails, before_bind):
    lcd = share(rig, emu, rails, before_bind)
    lcd.show("12.5")
    for _ in range(2):
        rig.clear()
        suspend()
        kinds = [event.kind for event in emu.events()]
        before = kinds[:kinds.index("resume")]
        assert "clock-off" in before
        for rail in ("vdd", "vlcd"):
            assert before.count(f"{rail}-off") == before.count(f"{rail}-on")
        lcd.assert_shows("12.5")

    for rail in rails:
        emu.hold(rail, False)
    rig.clear()
    suspend()
    assert order(rig) == DOWN + ["suspend", "resume"] + UP
    lcd.assert_shows("12.5")


@pytest.mark.parametrize("names", [["vdd"], ["vlcd"], ["vdd", "vlcd"]], ids=str)
def test_one_regulator_feeds_both_supplies(rig, emu, names):
    """The emulator's chips cannot be wired so. They stay powered, and the regulator is watched."""
    regulator = devicetree.phandle("/lcd-emulator/regulators/vdd")
    lcd = rig.make(properties={f"{name}-supply": regulator for name in names})
    assert order(rig) == ["supply", "enable"]
    lcd.show("1")
    suspend()
    assert order(rig) == ["disable", "supply", "suspend", "resume", "supply", "enable"]

    emu.bus_down()
    lcd["digits/message"] = "2"
    sleep_ms(2500)
    assert not emu.state().vdd
    emu.bus_up()
    sleep_ms(2000)
    assert emu.state().vdd
    lcd.assert_shows("2")
    lcd.unbind()
    assert not emu.state().vdd


def tear(emu, lcd):
    """Have the bus die between the first digit of 199 -> 200 and the others."""
    lcd.show("199")
    emu.fail(3, errno.ETIMEDOUT, stays=True)
    lcd["digits/message"] = "200"
    sleep_ms(1900)
    lcd.assert_shows("299")


def test_dead_bus_is_powered_down_and_up_for_each_try(rig, emu):
    lcd = rig.make(properties=wired(emu))
    tear(emu, lcd)
    sleep_ms(300)
    state = emu.state()
    assert (state.vdd, state.vlcd, state.clock, lcd.lit()) == (False, False, False, set())
    assert "powered down" in rig.driver_log()[-1]

    rig.clear()
    emu.history()
    sleep_ms(5500)
    assert not any(emu.pictures())
    assert order(rig).count("clock-on") == 5
    assert (emu.state().vdd, rig.driver_log()) == (False, [])
    emu.bus_up()
    sleep_ms(2000)
    assert [lit for lit in emu.pictures() if lit] == [lcd.text("200")]


@shared_supplies
def test_dead_bus_keeps_its_power_if_a_supply_is_shared(rig, emu, rails, before_bind):
    lcd = share(rig, emu, rails, before_bind)
    tear(emu, lcd)
    sleep_ms(5000)
    # Only letting go shows which supply is shared. That may drop the other once, for a moment.
    if len(rails) == 1 and not before_bind:
        rig.allowed = {"supply-dropped"}
    drops = [event for event in emu.events() if event.kind in ("vdd-off", "vlcd-off")]
    assert len(drops) <= len(rig.allowed)
    state = emu.state()
    assert (state.vdd, state.vlcd, state.clock) == (True, True, True)
    assert "clock-off" not in order(rig)
    assert "powered down" not in "".join(rig.driver_log())
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("200")


@on(Board(), Board("pca85262", straps=(0, 8)), Board("pca85232", straps=(0, 1, 8)))
@pytest.mark.parametrize("failure_ms", [100, 350, 950, 1000])
def test_hung_bus_is_powered_down_within_three_seconds(rig, emu, board, failure_ms):
    rig.allowed = {"undefined-shown"}  # of a part without a reset, at each try
    lcd = rig.make(board, properties=wired(emu))
    lcd.show("199")
    emu.configure(failure_ms=failure_ms)
    emu.bus_down(errno.ETIMEDOUT)
    rig.clear()
    start = time.monotonic_ns()
    lcd["digits/message"] = "200"
    sleep_ms(7000)
    off = next(event.time_ns for event in emu.events() if event.kind == "vdd-off")
    assert 2e9 <= off - start < 3e9
    emu.bus_up()
    sleep_ms(4000)
    lcd.assert_shows("200")


fed = pytest.mark.parametrize("output, enable_pin", [
    ("vdd", True), ("vdd", False), ("vlcd", True), ("vlcd", False)])


@fed
def test_supply_that_feeds_the_other_is_no_second_consumer(rig, emu, output, enable_pin):
    emu.wire(supplies=True)
    lcd = rig.make(properties=fed_supplies(rig, output, enable_pin))
    rig.clear()
    suspend()
    assert order(rig) == "disable supply supply suspend resume supply supply enable".split()

    tear(emu, lcd)
    sleep_ms(300)
    state = emu.state()
    assert (state.vdd, state.vlcd, lcd.lit()) == (False, False, set())
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("200")


@fed
def test_second_consumer_of_the_feeding_supply_keeps_both_on(rig, emu, output, enable_pin):
    emu.wire(supplies=True)
    lcd = rig.make(properties=fed_supplies(rig, output, enable_pin))
    feeder = "vlcd" if output == "vdd" else "vdd"
    emu.hold(feeder)
    rig.callback(emu.hold, feeder, False)
    rig.allowed = {"supply-dropped"}
    rig.clear()
    tear(emu, lcd)
    sleep_ms(5000)
    drops = [event for event in emu.events() if event.kind in ("vdd-off", "vlcd-off")]
    assert len(drops) <= enable_pin
    assert (emu.state().vdd, emu.state().vlcd) == (True, True)
    assert "powered down" not in "".join(rig.driver_log())
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("200")


@pytest.mark.parametrize("output, feeder", [("vdd", "vlcd"), ("vlcd", "vdd")])
def test_fed_supply_drops_at_the_first_suspend_only(rig, emu, output, feeder):
    emu.wire(supplies=True)
    lcd = rig.make(properties=fed_supplies(rig, output))
    emu.hold(feeder)
    suspend()
    rig.clear()
    suspend()
    assert "supply" not in order(rig)

    # A dead bus is worth another try, since the other consumer may have gone.
    emu.hold(feeder, False)
    tear(emu, lcd)
    sleep_ms(300)
    assert (emu.state().vdd, emu.state().vlcd) == (False, False)
    emu.bus_up()


def test_slow_refusal_of_the_last_byte_is_no_hung_bus(rig, emu):
    emu.adapter(failure_ms=1000, mangling=False, zero_length=False, data_errno=errno.ETIMEDOUT)
    lcd = rig.make("pca85276", backplanes=2, properties=wired(emu))
    lcd.show("199")
    suspend()
    assert lcd["status"] == "ok"
    lcd.assert_shows("199")


@on(Board("pca85262"), Board(straps=(0, 8)))
@pytest.mark.parametrize("stop", [Display.unbind, lambda lcd: sleep_ms(6000)],
                         ids=["unbind", "wait"])
def test_slow_naks_do_not_keep_a_glass_on_shared_supplies_lit(rig, emu, board, stop):
    emu.adapter(failure_ms=1000)
    emu.wire(supplies=True)
    for rail in ("vdd", "vlcd"):
        emu.hold(rail)
    lcd = rig.make(board, properties=both_supplies())
    emu.clear()
    lcd.show("199")
    if len(board.places) > 1:
        emu.silence(0x39)
    lcd["digits/message"] = "8" * len(lcd.line)
    stop(lcd)
    healthy = len(board.places) == 1 and lcd.bound
    assert emu.chip().enabled == healthy
    emu.mend()


@both_linedisps
def test_shutdown(rig, emu):
    lcd = rig.make(properties=wired(emu))
    lcd.show("1234567890" * 2)
    rig.clear()
    shut_down(lcd)
    assert order(rig) == DOWN
    lcd["digits/message"] = "1"
    with raises_errno(errno.ESHUTDOWN):
        lcd["enable"] = 1
    sleep_ms(2000)
    assert rig.sent() == []
