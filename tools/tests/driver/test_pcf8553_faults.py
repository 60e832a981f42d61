# SPDX-License-Identifier: GPL-2.0
"""What only NXP's parts with registers have against faults: reading back, and a reset line."""

import errno
import time

import pytest

from harness import sleep_ms
from harness.faults import both_supplies, shut_down, suspend
from harness.singles import HARSH, REGISTERS, writes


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


@pytest.mark.parametrize("failure_ms", [350, 950, 1000])
@pytest.mark.parametrize("noticed_ms", [0, 2000], ids=["by a write", "by a refresh"])
def test_reset_line_blanks_within_three_seconds_on_a_hung_bus(rig, emu, failure_ms, noticed_ms):
    emu.wire(reset_pin=0x38)
    lcd = rig.make("pcf8553")
    start = time.monotonic_ns() + noticed_ms * 1e6
    lcd.show("199")
    rig.clear()
    emu.configure(failure_ms=failure_ms)
    emu.bus_down(errno.ETIMEDOUT)
    if not noticed_ms:
        lcd["digits/message"] = "200"
    sleep_ms(7000)
    assert next(e.time_ns for e in emu.events() if e.kind == "disable") - start < 3e9
    emu.mend()


@pytest.mark.parametrize("case, asleep", [
    ("plain", ["disable"]),
    ("dead bus", ["rst-low", "disable"]),
    ("hung bus", ["rst-low", "disable"]),
    ("supplies", ["disable", "rst-low", "vlcd-off", "vdd-off"]),
    ("shared supplies", ["disable", "rst-low", "rst-high"])], ids=str)
def test_reset_line_is_low_in_sleep_only_if_it_must_be(rig, emu, case, asleep):
    """Its pull-up then draws current. But a high line would feed a chip without supplies."""
    emu.wire(supplies="supplies" in case, reset_pin=0x38)
    lcd = rig.make("pcf8553", properties=both_supplies() if "supplies" in case else {})
    lcd.show("199")
    if "shared" in case:
        emu.hold("vlcd")
        rig.callback(emu.hold, "vlcd", False)
    if "bus" in case:
        emu.configure(failure_ms=1000 * ("hung" in case))
        emu.fail_message(0, errno.ETIMEDOUT)
    rig.clear()
    suspend()
    kinds = [event.kind for event in emu.events() if event.kind != "fault"]
    assert kinds[:kinds.index("resume")] == [*asleep, "suspend"]
    lcd.assert_shows("199")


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


@pytest.mark.parametrize("address", range(0x39, 0x3c), ids=hex)
def test_pca8561_answers_at_each_address_that_two_pins_can_give(rig, address):
    lcd = rig.make("pca8561", address=address)
    lcd.show("12.5")
    lcd.assert_shows("12.5")
