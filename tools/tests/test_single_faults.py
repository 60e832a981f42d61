# SPDX-License-Identifier: GPL-2.0
"""Faults, supplies and sleep, on ROHM's parts and those with registers."""

import errno

import pytest

import glass
from harness import Board, insmod, rmmod, sleep_ms
from harness.checks import raises_errno
from harness.faults import GLITCHES, both_supplies, fail_each_message, pictures, suspend
from harness.singles import (AFTER_BROWNOUT, HARSH, REGISTERS, ROHM, chip, each_behaviour,
                             each_single, writes)

pytestmark = pytest.mark.usefixtures("single_drivers")

UP, DOWN = ["vdd-on", "vlcd-on", "enable"], ["disable", "vlcd-off", "vdd-off"]


def supplied(rig, part, **properties):
    rig.emu.wire(supplies=True)
    return rig.make(part, properties={**both_supplies(), **properties})


def order(rig):
    """The switching since the last call. A chip that comes up lit is disabled on the way."""
    kinds = [event.kind for event in rig.emu.events() if event.kind in UP + DOWN]
    rig.clear()
    return [kind for kind, before in zip(kinds, [None, *kinds])
            if (before, kind) != ("vlcd-on", "disable")]


@each_single
def test_each_message_of_an_update_may_fail(rig, emu, part):
    emu.behave(**HARSH)
    lcd = rig.make(part)
    assert fail_each_message(lcd, *pictures(lcd.outputs, 4), GLITCHES) > 0
    assert lcd["status"] == "ok"


@each_single
def test_each_message_of_the_probe_may_fail(rig, emu, part):
    emu.behave(**HARSH)
    for position in range(20):
        emu.fail_message(position, errno.EAGAIN, when="middle")
        with rig.display(part) as lcd:
            unused = emu.state().armed
            emu.mend()
            lcd.show("12")
            lcd.assert_shows("12")
        if unused:
            break
    assert 1 < position < 19


@each_single
@each_behaviour
def test_repair_after_a_power_cut(rig, emu, part, behaviour):
    emu.behave(**behaviour)
    lcd = rig.make(part)
    lcd["blink_period_ms"] = 500
    lcd["blink"] = 1
    before = chip(lcd)
    if not behaviour["power_on_reset"] or part in ROHM:
        rig.allowed = AFTER_BROWNOUT
    for ms in (500, 5000):
        emu.cut_power()
        with raises_errno(errno.ENXIO):
            lcd.show(ms)
        sleep_ms(ms)
        assert lcd["status"] == "failed"
        emu.restore_power()
        sleep_ms(2100)
        assert (lcd["status"], emu.lit(steady=True)) == ("ok", lcd.text(str(ms)))
        after = chip(lcd)
        assert (after.blink, after.frame_hz) == (before.blink, before.frame_hz)
        assert not after.shows_undefined


@each_single
@each_behaviour
def test_refresh_repairs_a_brownout(rig, emu, part, behaviour):
    emu.behave(**behaviour)
    lcd = rig.make(part)
    lcd.show("12.5")
    emu.history()
    lcd["refresh_ms"] = 500
    sleep_ms(1250)
    assert (emu.pictures(), lcd.counter("repairs")) == ([], 0)

    if not behaviour["power_on_reset"] or part in ROHM:
        rig.allowed = AFTER_BROWNOUT
    emu.brownout()
    sleep_ms(500)
    lcd.assert_shows("12.5")
    assert not chip(lcd).shows_undefined and lcd["status"] == "ok"
    if part in REGISTERS:
        assert lcd.counter("repairs") == 1


@pytest.mark.parametrize("part, bits", [*zip(REGISTERS, ("zeros", "ones", "ones", "stored")),
                                        ("pca8561", "ones")])
def test_read_back(rig, emu, part, bits):
    """A refresh only reads, until one bit of any register differs."""
    emu.behave(unused_bits=bits)
    lcd = rig.make(part)
    lcd.show("8.1" * 4)
    count = 3 + 4 * -(-lcd.outputs // 8)

    def registers():
        emu.send(0x38, "01")
        return emu.receive(0x38, count)

    good = registers()
    rig.clear()
    lcd["refresh_ms"] = 100
    sleep_ms(350)
    assert any(message.read for message in emu.messages())
    assert (writes(rig), lcd.counter("repairs")) == ([], 0)
    for register, value in enumerate(good, 1):
        emu.send(0x38, bytes([register, value ^ 1]))
        sleep_ms(100)
        assert (registers(), lcd.counter("repairs")) == (good, register)
        rig.clear()
    sleep_ms(300)
    assert writes(rig) == []


@pytest.mark.parametrize("part", ["pcf8553", "pca8561"])
def test_read_back_notices_a_lost_chip(rig, emu, part):
    lcd = rig.make(part)
    lcd.show("12")
    lcd["refresh_ms"] = 100
    emu.silence()
    sleep_ms(150)
    assert lcd["status"] == "failed"
    emu.revive()
    sleep_ms(500)
    assert (lcd["status"], lcd.lit()) == ("ok", lcd.text("12"))


@each_single
@each_behaviour
def test_order_of_the_supplies(rig, emu, part, behaviour):
    emu.behave(**behaviour, lit_power_off=False)
    lcd = supplied(rig, part)
    assert order(rig) == UP
    lcd.show("12.5")
    suspend()
    assert order(rig) == DOWN + UP
    lcd.assert_shows("12.5")
    lcd.unbind()
    assert order(rig) == DOWN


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


@each_single
def test_dead_bus_is_dark_within_three_seconds(rig, emu, part):
    emu.behave(**{**HARSH, "lit_power_off": True})
    lcd = supplied(rig, part)
    lcd.show("199")
    emu.bus_down()
    lcd["digits/message"] = "200"
    sleep_ms(2900)
    # The supplies come on again for each try.
    assert "vdd-off" in order(rig)
    assert lcd.text("199") not in lcd.watch(2000, 100)
    emu.bus_up()
    sleep_ms(1500)
    assert (lcd["status"], lcd.lit()) == ("ok", lcd.text("200"))


@each_single
def test_retained_in_suspend(rig, emu, part):
    emu.behave(**HARSH)
    lcd = supplied(rig, part, **{"retain-state-suspended": True})
    lcd.show("12.5")
    rig.clear()
    emu.history()
    suspend()
    assert (emu.pictures(), order(rig)) == ([], [])

    lcd["digits/timeout_ms"] = 60000
    suspend()
    lcd.sync()
    assert glass.dashes(lcd.line) in emu.pictures()
    assert (lcd.lit(), order(rig)) == (lcd.text("12.5"), [])


@each_single
def test_retained_at_shutdown_and_found_lit(rig, emu, part):
    emu.behave(**HARSH)
    line = glass.default_line(8, 4)
    node = {**glass.line_node(line), "linux,default-message": "42"}
    lcd = rig.make(Board(part, lines={"digits": line},
                         properties={"digits": node, "retain-state-shutdown": True}))
    lcd.assert_shows("42")
    lcd["timeout_ms"] = 60000
    insmod("i2c-shutdown", f"device={lcd.name}")
    rmmod("i2c-shutdown")
    assert lcd.lit() == glass.dashes(line)

    # A reboot: the unbind does not reach the chip.
    emu.silence(*lcd.places[0])
    lcd.unbind()
    emu.revive(*lcd.places[0])
    lcd.bind()
    lcd.assert_shows("42")


@pytest.mark.parametrize("part", REGISTERS)
@pytest.mark.parametrize("level", [False, True], ids=["held low", "pulled up"])
def test_reset_line(rig, emu, part, level):
    emu.behave(**HARSH)
    emu.wire(supplies=True, reset_pin=0x38)
    emu.rst(level)
    lcd = rig.make(part, properties=both_supplies())
    for _ in range(2):
        assert "rst-high" in [event.kind for event in emu.events()]
        lcd.show("12.5")
        lcd.assert_shows("12.5")
        rig.clear()
        suspend()
