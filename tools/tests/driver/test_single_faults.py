# SPDX-License-Identifier: GPL-2.0
"""Faults, supplies and sleep, on ROHM's parts and those with registers."""

import errno
import fcntl
import itertools

import pytest

import glass
from harness import Board, sleep_ms
from harness.checks import raises_errno
from harness.faults import (GLITCHES, both_supplies, change, fail_each_message, pictures,
                            shut_down, suspend)
from harness.singles import (AFTER_BROWNOUT, HARSH, REGISTERS, ROHM, chip, each_behaviour,
                             each_single, writes)
from test_faults import I2C_RETRIES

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


@pytest.mark.parametrize("part", ["bu9796", "pcf8553"])
def test_one_glitch_does_not_blank(rig, emu, part):
    lcd = rig.make(part)
    lcd.show("1")
    rig.clear()
    emu.fail_message(0, errno.ENXIO, when="before")
    lcd["digits/message"] = "2"
    sleep_ms(100)
    assert (lcd.lit(), lcd.counter("errors"), order(rig)) == (lcd.text("2"), 1, [])


@pytest.fixture
def resending(rig):
    """The I2C core sends a message again after lost arbitration."""
    adapter = rig.enter_context(open("/dev/i2c-1", "rb", buffering=0))
    fcntl.ioctl(adapter, I2C_RETRIES, 3)
    rig.callback(fcntl.ioctl, adapter, I2C_RETRIES, 0)


@pytest.mark.parametrize("part", ["bu9792", "pcf8553"])
def test_the_i2c_core_sends_a_message_again(rig, emu, resending, part):
    emu.behave(**HARSH)
    emu.adapter(max_write_len=10)
    lcd = rig.make(part)
    before, after = pictures(lcd.outputs, 4)
    for position in itertools.count():
        emu.fail(position, errno.EAGAIN, lands=True)
        change(lcd, after)
        lcd.sync()
        assert lcd.lit() == after, position
        if emu.state().armed:
            break
        before, after = after, before
    emu.mend()
    assert position > 18 and lcd.counter("errors") == 0


def test_bu9792_needs_ten_bytes_where_messages_are_sent_again(rig, emu, resending):
    emu.adapter(max_write_len=9)
    with rig.declared(Board("bu9792")) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and "10 are needed" in message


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


def test_refresh_together_with_a_change_is_no_repair(rig):
    lcd = rig.make("pcf8553")
    lcd["refresh_ms"] = 100
    for count in range(40):
        lcd.show(count)
        lcd.assert_shows(str(count))
    assert any(message.read for message in rig.emu.messages())
    assert lcd.counter("repairs") == 0


def test_refresh_resets_a_chip_without_a_power_on_reset(rig, emu):
    emu.behave(power_on_reset=False, first_nak=True)
    lcd = rig.make("pcf8553")
    lcd.show("12")
    lcd["refresh_ms"] = 100
    for repairs in range(1, 6):
        emu.brownout()
        sleep_ms(110)
        assert (lcd.lit(), lcd.counter("repairs")) == (lcd.text("12"), repairs)
    assert lcd.counter("errors") == 0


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


@pytest.mark.parametrize("part, hang_ms", [*((part, 0) for part in glass.SINGLES),
                                           ("bu9796", 1000), ("pcf8553", 1000)])
def test_dead_bus_is_dark_within_three_seconds(rig, emu, part, hang_ms):
    emu.behave(**{**HARSH, "lit_power_off": True})
    emu.adapter(failure_ms=hang_ms)
    lcd = supplied(rig, part)
    lcd.show("199")
    emu.bus_down()
    lcd["digits/message"] = "200"
    sleep_ms(2900)
    # The supplies come on again for each try.
    assert "vdd-off" in order(rig)
    assert lcd.text("199") not in lcd.watch(2000, 100)
    emu.bus_up()
    sleep_ms(1500 + 2 * hang_ms)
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
    shut_down(lcd)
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


def test_reset_line_blanks_with_a_dead_bus(rig, emu):
    emu.wire(reset_pin=0x38)
    lcd = rig.make("pcf8553")
    lcd.show("199")
    emu.bus_down()
    lcd["digits/message"] = "200"
    sleep_ms(2900)
    assert lcd.watch(2000, 500) == [set()] * 4
    emu.bus_up()
    sleep_ms(1500)
    assert (lcd["status"], lcd.lit()) == ("ok", lcd.text("200"))


def test_reset_line_leaves_a_retained_glass_alone(rig, emu):
    emu.wire(reset_pin=0x38)
    lcd = rig.make("pcf8553", properties={"retain-state-suspended": True,
                                          "retain-state-shutdown": True})
    lcd.show("12.5")
    emu.history()
    suspend()
    shut_down(lcd)
    assert (emu.pictures(), lcd.lit()) == ([], lcd.text("12.5"))


def test_read_back_repairs_with_the_reset_line(rig, emu):
    """This PCF8551 ignores the software reset."""
    emu.behave(**HARSH)
    emu.wire(reset_pin=0x38)
    lcd = rig.make("pcf8551")
    lcd.show("199")
    lcd["refresh_ms"] = 200
    rig.clear()
    emu.brownout()
    sleep_ms(300)
    assert "rst-high" in [event.kind for event in emu.events()]
    assert (lcd.lit(), lcd.counter("repairs")) == (lcd.text("199"), 1)


@pytest.mark.parametrize("hang_ms", [0, 1000])
def test_reset_line_is_low_when_the_supplies_go(rig, emu, hang_ms):
    emu.adapter(failure_ms=hang_ms)
    emu.wire(supplies=True, reset_pin=0x38)
    lcd = rig.make("pcf8553", properties=both_supplies())
    emu.bus_down(errno.ETIMEDOUT)
    lcd["digits/message"] = "200"
    sleep_ms(6000)
    kinds = [e.kind for e in emu.events() if e.kind in ("rst-high", "rst-low", "vdd-off")]
    emu.mend()
    assert {before for before, kind in zip(kinds, kinds[1:]) if kind == "vdd-off"} == {"rst-low"}
    sleep_ms(5000)
    lcd.assert_shows("200")
