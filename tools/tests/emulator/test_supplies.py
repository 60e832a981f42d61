# SPDX-License-Identifier: GPL-2.0
"""The emulator's rules for supplies and clock."""

import errno
import glob
import time

import pytest

from emulator_bench import expect, send, start
from harness import read
from harness.faults import fed_supplies

# At the emulator's 3072 Hz, with 24 clocks to a frame
FRAME = 24 / 3072


def power_up(emu, part="pca85162", clock=True):
    emu.wire(supplies=True, clock=clock)
    for rail in ("vdd", "vlcd", "clock")[:2 + clock]:
        emu.switch(rail, True)
    start(emu, part)


def switch_off(emu, *rails):
    emu.command(*(f"switch {rail} 0" for rail in rails))


def test_safe_order(emu):
    power_up(emu)
    send(emu, "48", "40")
    time.sleep(2 * FRAME)
    switch_off(emu, "clock", "vlcd", "vdd")
    time.sleep(0.2)
    assert [event.kind for event in emu.events()] == [
        "enable", "disable", "clock-off", "vlcd-off", "vdd-off"]
    send(emu, "40", error=errno.ENXIO)


def test_too_early(emu):
    emu.wire(supplies=True)
    emu.add("pca85162")
    emu.command("switch vdd 1", "switch vlcd 1", "send 0x38 40")
    assert emu.messages()[0].error == errno.ENXIO
    expect(emu, "too-early")
    time.sleep(0.001)
    send(emu, "40")


def test_clock_stopped_while_enabled(emu):
    power_up(emu)
    send(emu, "48")
    switch_off(emu, "clock")
    expect(emu, "clock-stopped")
    send(emu, "40", "48")
    expect(emu, "no-clock")


@pytest.mark.parametrize("frames, early", [(1.8, True), (2.1, False)])
@pytest.mark.parametrize("rail, kind", [("clock", "clock-stopped"), ("vlcd", "supply-dropped")])
def test_two_frames_after_a_disable(emu, rail, kind, frames, early):
    power_up(emu, clock=rail == "clock")
    send(emu, "48", "40")
    time.sleep(frames * (FRAME if rail == "clock" else 1 / 110))
    switch_off(emu, rail)
    time.sleep(0.2)
    expect(emu, *[kind] * early, *["lone-supply"] * (rail == "vlcd"))


@pytest.mark.parametrize("part, low, high", [
    ("pca85162", 960, 4800), ("pca85262", 960, 6720), ("pcf8576d", 960, 2640)])
def test_clock_rates(emu, part, low, high):
    emu.wire(clock=True, clock_hz=low)
    emu.switch("clock", True)
    start(emu, part)
    send(emu, "48")
    for hz, wrong in (low, False), (low - 1, True), (high, False), (high + 1, True):
        emu.configure(clock_hz=hz)
        expect(emu, *["clock-rate"] * wrong)


@pytest.mark.parametrize("supplies", [("vlcd", "vdd"), ("vdd", "vlcd")], ids=str)
def test_both_supplies_may_leave_a_lit_chip_before_the_clock(emu, supplies):
    power_up(emu)
    send(emu, "48")
    switch_off(emu, *supplies, "clock")
    time.sleep(0.2)
    expect(emu)


def test_the_clock_must_follow_the_supplies(emu):
    power_up(emu)
    send(emu, "48")
    switch_off(emu, "vlcd", "vdd")
    time.sleep(0.2)
    expect(emu, "clock-unpowered")


def test_no_supply_may_leave_a_lit_chip(emu):
    emu.behave(lit_power_off=False)
    power_up(emu)
    send(emu, "c8 00 ff")
    switch_off(emu, "vlcd")
    assert emu.lit() == set()
    expect(emu, "supply-dropped", "clock-unpowered")


def test_one_supply_leaves_a_lit_chip(emu):
    power_up(emu)
    send(emu, "48")
    switch_off(emu, "vlcd")
    time.sleep(0.2)
    expect(emu, "supply-dropped", "clock-unpowered", "lone-supply")


@pytest.mark.parametrize("rail", ["vdd", "vlcd"])
def test_one_supply_without_the_other(emu, rail):
    emu.wire(supplies=True)
    emu.switch(rail, True)
    time.sleep(0.09)
    expect(emu)
    time.sleep(0.02)
    expect(emu, "lone-supply")


def regulator_state(name):
    for path in glob.glob("/sys/class/regulator/*"):
        if read(f"{path}/name").endswith(name):
            return read(f"{path}/state"), read(f"{path}/num_users")


def test_supplies_held_by_another_consumer(emu):
    power_up(emu, clock=False)
    emu.hold("vdd")
    emu.hold("vlcd")
    switch_off(emu, "vlcd", "vdd")
    assert emu.chip().undefined == bytes(32)
    assert regulator_state("vdd") == regulator_state("vlcd") == ("enabled", "1")
    emu.hold("vlcd", False)
    assert regulator_state("vlcd") == ("disabled", "0")
    time.sleep(0.2)
    expect(emu, "lone-supply")
    emu.reset()
    assert regulator_state("vdd") == ("disabled", "0")
    assert not emu.state().vdd


def test_clock_master(emu):
    emu.wire(clock_master=0x39)
    start(emu, "pca85232")
    start(emu, "pca85232", address=0x39)
    emu.command("send 0x39 00c8; send 0x38 00c8; send 0x38 00c0; send 0x39 00c0")
    expect(emu)
    emu.command("send 0x38 00c8; send 0x39 00c8")
    expect(emu, "clock-master")
    emu.command("send 0x39 00c0; send 0x38 00c0")
    expect(emu, "clock-master")


@pytest.mark.parametrize("frames, early", [(1.8, True), (2.1, False)])
def test_slaves_that_need_their_clock_to_go_dark(emu, frames, early):
    emu.wire(clock_master=0x39)
    emu.behave(slow_slaves=True)
    start(emu, "pca85233")
    start(emu, "pca85232", address=0x39)
    assert round(emu.chip().frame_hz) == 146
    emu.command("send 0x39 00c8; send 0x38 00c8; send 0x38 00c0")
    time.sleep(frames / 146)
    send(emu, "00c0", address=0x39)
    expect(emu, *["clock-master"] * early)


@pytest.mark.parametrize("enable_pin", [True, False])
@pytest.mark.parametrize("output, feeder", [("vdd", "vlcd"), ("vlcd", "vdd")])
def test_one_supply_made_from_the_other(rig, emu, output, feeder, enable_pin):
    def live():
        return {rail for rail in ("vdd", "vlcd") if getattr(emu.state(), rail)}

    fed_supplies(rig, output, enable_pin)
    emu.hold(output)
    assert live() == {"vdd", "vlcd"}
    emu.hold(feeder)
    emu.hold(output, False)
    assert live() == ({feeder} if enable_pin else {"vdd", "vlcd"})
    emu.hold(feeder, False)
    assert live() == set()
    # The converter may go while it has a consumer.
    emu.hold(output)
