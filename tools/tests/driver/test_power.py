# SPDX-License-Identifier: GPL-2.0
"""Supplies, the clock, suspend and shutdown. The emulator records any unsafe order."""

import contextlib
import errno
import itertools
import re
import time

import pytest

import devicetree
import glass
from emulator import Event, Picture, elements
from harness import Board, Display, insmod, read_bytes, rmmod, sleep_ms, write
from harness.checks import both_linedisps, each, each_family, each_i2c_family, on, raises_errno
from harness.faults import (both_supplies, fed_supplies, shut_down, supplied, suspend, switching,
                            wired)
from harness.singles import HARSH, ROHM, each_behaviour

UP = ["supply", "supply", "clock-on", "enable"]
DOWN = ["disable", "clock-off", "supply", "supply"]
VLCD_LAST_ON, VLCD_FIRST_OFF = ["vdd-on", "vlcd-on", "enable"], ["disable", "vlcd-off", "vdd-off"]


@pytest.fixture
def new_clock_afterwards(kernel_warnings):
    """A clock that an unbind leaves running does so for good, so later tests need another."""
    yield
    rmmod("lcd-emulator")
    insmod("lcd-emulator")


leaves_the_clock_running = pytest.mark.usefixtures("new_clock_afterwards")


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


@each_family()
@each_behaviour
def test_order_of_the_supplies(rig, emu, board, behaviour):
    emu.behave(**behaviour, lit_power_off=False)
    lcd = rig.make(board, properties=supplied(emu))
    assert switching(rig) == VLCD_LAST_ON
    lcd.show("12.5")
    suspend()
    assert switching(rig) == VLCD_FIRST_OFF + VLCD_LAST_ON
    lcd.assert_shows("12.5")
    lcd.unbind()
    assert switching(rig) == VLCD_FIRST_OFF


@each_family()
def test_consumer_that_has_gone_does_not_change_the_order(rig, emu, board):
    properties = supplied(emu)
    emu.hold("vdd")
    rig.make(board, properties=properties)
    emu.hold("vdd", False)
    emu.clear()
    suspend()
    assert switching(rig) == VLCD_FIRST_OFF + VLCD_LAST_ON


@pytest.mark.parametrize("part", ROHM)
def test_vdd_alone_with_the_slowest_frame(rig, emu, part):
    emu.behave(**HARSH)
    emu.wire(supplies=True)
    lcd = rig.make(part, properties={"vdd-supply": both_supplies()["vdd-supply"],
                                     "rohm,frame-frequency-hz": 53})
    lcd.show("12")
    lcd.assert_shows("12")
    lcd.unbind()
    assert not emu.state().vdd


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


def blink(lcd):
    lcd["blink_period_ms"] = 300
    lcd["blink"] = 1
    sleep_ms(400)


def disable(lcd):
    lcd["enable"] = 0


@pytest.mark.parametrize("darken", [blink, disable, Display.unbind])
def test_line_across_a_clock_master_shows_all_or_nothing(rig, emu, darken):
    """The master goes off frames after the other chip, so switching off would leave 12 of 1206."""
    emu.wire(clock_master=0x38)
    emu.configure(slow_slaves=1)
    lcd = rig.make("pca85232", straps=(0, 8), lines={"digits": glass.default_line(320, 4)[78:82]})
    lcd.show("1206")
    emu.history()
    darken(lcd)
    shown = [(entry.time_ns, elements(entry.steady.values()))
             for entry in emu.log() if isinstance(entry, Picture)]
    assert set() in [lit for _, lit in shown]
    for (start, lit), (end, _) in zip(shown, shown[1:]):
        assert lit in (set(), lcd.text("1206")) or end - start < 1e6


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
    lcd["digits/overflow"] = "scroll"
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


@leaves_the_clock_running
def test_probe_that_loses_the_bus_keeps_the_clock_of_a_lit_display(rig, emu):
    lcd = rig.make(properties=wired(emu, supplies=False))
    lcd.unbind()
    left_on = False
    for position in itertools.count():
        emu.fail_message(position, errno.ETIMEDOUT, when="after", stays=True)
        try:
            lcd.bind()
            break
        except TimeoutError:
            state = emu.state()
        assert state.clock or not state.chips[0x38, 0].enabled, position
        left_on |= state.chips[0x38, 0].enabled
        emu.bus_up()
        lcd.bind()
        lcd.unbind()
    emu.bus_up()
    assert left_on


@leaves_the_clock_running
def test_clock_left_running_keeps_nothing_of_the_device(rig, emu):
    with rig.display(properties=wired(emu, supplies=False)) as lcd:
        lcd.show("12.5")
        emu.bus_down()
    sleep_ms(1000)
    assert emu.state().clock
    # The summary prints each consumer's name, and KASAN would see one that has been freed.
    summary = read_bytes("/sys/kernel/debug/clk/clk_summary")
    assert b"lcd-clock" in summary and lcd.name.encode() not in summary


@leaves_the_clock_running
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
    lcd.show("12")
    lcd.assert_shows("12")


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
        assert "clock-off" in before and "vdd-off" not in before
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


def times_off_ms(emu, rail):
    """How long the rail was off each time that it has come back."""
    events = [event for event in emu.events() if event.kind.startswith(rail)]
    return [(on.time_ns - off.time_ns) / 1e6 for off, on in zip(events, events[1:])
            if off.kind == f"{rail}-off"]


def rebind(lcd):
    lcd.unbind()
    lcd.emu.bus_up()
    lcd.bind()


def thaw(lcd):
    shut_down(lcd, "freeze")
    lcd.emu.bus_up()
    shut_down(lcd, "thaw")


@each_i2c_family()
@pytest.mark.parametrize("ask, outage_ms", [
    (Display.sync, 2100), (rebind, 2100), (rebind, 0), (thaw, 2100), (thaw, 0)],
    ids=lambda value: getattr(value, "__name__", value))
def test_supplies_stay_off_for_a_second_after_a_dead_bus(rig, emu, board, ask, outage_ms):
    emu.configure(lit_power_off=1)
    lcd = rig.make(board, properties=supplied(emu))
    emu.bus_down()
    lcd["digits/message"] = "2"
    sleep_ms(outage_ms)
    with contextlib.suppress(OSError):
        ask(lcd)
    emu.bus_up()
    lcd.show("3")
    lcd.assert_shows("3")
    assert min(times_off_ms(emu, "vdd")) >= 1000


@on(Board(), Board("pcf8553"))
def test_reading_that_dies_while_the_supplies_are_off_is_not_shown(rig, emu, board):
    lcd = rig.make(board, properties=supplied(emu))
    lcd["digits/timeout_ms"] = 2600
    emu.bus_down()
    lcd["digits/message"] = "2"
    sleep_ms(2100)
    emu.bus_up()
    emu.history()
    lcd.sync()
    assert [lit for lit in emu.pictures() if lit] == [glass.dashes(lcd.line)]


@shared_supplies
def test_dead_bus_keeps_its_power_while_a_supply_is_shared(rig, emu, rails, before_bind):
    lcd = share(rig, emu, rails, before_bind)
    tear(emu, lcd)
    sleep_ms(5000)
    # Only letting go of VDD, for a moment, shows that it is VLCD which is shared.
    if "vdd" not in rails:
        rig.allowed = {"supply-dropped", "clock-unpowered"}
    drops = times_off_ms(emu, "vdd") + times_off_ms(emu, "vlcd")
    assert max(drops) < 1 if rig.allowed else drops == []
    state = emu.state()
    assert (state.vdd, state.vlcd, state.clock) == (True, True, True)
    assert "clock-off" not in order(rig)
    assert "powered down" not in "".join(rig.driver_log())

    for rail in rails:
        emu.hold(rail, False)
    sleep_ms(1100)
    assert "powered down" in "".join(rig.driver_log())
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("200")


@each_family()
@pytest.mark.parametrize("rail", ["vdd", "vlcd"])
def test_suspend_never_cuts_vdd_while_a_supply_is_shared(rig, emu, board, rail):
    lcd = rig.make(board, properties=supplied(emu))
    lcd.show("12.5")
    emu.hold(rail)
    rig.callback(emu.hold, rail, False)
    suspend()
    assert "vdd-off" not in switching(rig)
    lcd.assert_shows("12.5")


@pytest.mark.parametrize("part", ["bu9796", "pcf8553"])
@pytest.mark.parametrize("rail", ["vdd", "vlcd"])
def test_dead_bus_never_leaves_vlcd_alone(rig, emu, part, rail):
    rig.allowed = {"supply-dropped"} if rail == "vdd" else set()
    lcd = rig.make(part, properties=supplied(emu))
    emu.hold(rail)
    rig.callback(emu.hold, rail, False)
    emu.bus_down()
    lcd["digits/message"] = "2"
    sleep_ms(4000)
    assert "vdd-off" not in switching(rig)
    assert (emu.state().vdd, emu.state().vlcd) == (True, True)
    emu.bus_up()


def test_two_displays_on_one_regulator_switch_it_off(rig, emu):
    """The emulator's chips stay powered, and the regulator is watched."""
    vdd = {"vdd-supply": both_supplies()["vdd-supply"]}
    displays = [rig.make(address=address, properties=vdd) for address in (0x38, 0x39)]
    rig.clear()
    suspend()
    assert switching(rig) == "disable disable vdd-off vdd-on enable enable".split()

    emu.bus_down()
    for lcd in displays:
        lcd["digits/message"] = "2"
        sleep_ms(300)
    sleep_ms(2200)
    assert not emu.state().vdd
    emu.bus_up()
    sleep_ms(2000)
    assert [lcd.lit() for lcd in displays] == [lcd.text("2")] * 2


@each_i2c_family(Board("bu9796"), Board("pca8561"))
@pytest.mark.parametrize("hang_ms", [0, 1000])
def test_dead_bus_is_dark_within_three_seconds(rig, emu, board, hang_ms):
    emu.configure(lit_power_off=1, failure_ms=hang_ms)
    lcd = rig.make(board, properties=supplied(emu))
    lcd.show("199")
    emu.bus_down()
    lcd["digits/message"] = "200"
    sleep_ms(2900)
    # The supplies come on again for each try.
    assert "vdd-off" in switching(rig)
    assert lcd.text("199") not in lcd.watch(2000, 100)
    emu.bus_up()
    sleep_ms(1500 + 2 * hang_ms)
    assert (lcd["status"], lcd.lit()) == ("ok", lcd.text("200"))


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
    # Only letting go of both shows that the feeder is shared.
    assert times_off_ms(emu, feeder) == []
    assert max(times_off_ms(emu, output)) < 1 if enable_pin else not times_off_ms(emu, output)
    assert (emu.state().vdd, emu.state().vlcd) == (True, True)
    assert "powered down" not in "".join(rig.driver_log())
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("200")


@pytest.mark.parametrize("output, feeder", [("vdd", "vlcd"), ("vlcd", "vdd")])
def test_consumer_of_the_feeding_supply_is_not_remembered(rig, emu, output, feeder):
    emu.wire(supplies=True)
    rig.make(properties=fed_supplies(rig, output))
    emu.hold(feeder)
    suspend()
    assert times_off_ms(emu, feeder) == [] and max(times_off_ms(emu, output)) < 1

    emu.hold(feeder, False)
    rig.clear()
    suspend()
    assert switching(rig)[:3] == ["disable", f"{output}-off", f"{feeder}-off"]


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
    lcd["digits/overflow"] = "scroll"
    lcd.show("1234567890" * 2)
    rig.clear()
    shut_down(lcd)
    assert order(rig) == DOWN
    lcd["digits/message"] = "1"
    with raises_errno(errno.ESHUTDOWN):
        lcd["enable"] = 1
    sleep_ms(3000)
    assert rig.sent() == []
