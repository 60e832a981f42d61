# SPDX-License-Identifier: GPL-2.0
"""The faults that the emulator injects."""

import errno
import time

import pytest

from emulator_bench import Bus, expect, row, send, start


@pytest.fixture(autouse=True)
def chip(emu):
    start(emu, "pca85162")


def test_failing_byte(emu):
    emu.fail(5, errno.ETIMEDOUT)
    send(emu, "48")
    assert emu.state().armed
    send(emu, "00 80 80 80", error=errno.ETIMEDOUT)
    assert emu.lit() == row(0, 0)
    emu.fail(3, lands=True)
    send(emu, "00 80 80 80", error=errno.EIO)
    assert emu.lit() == row(0, 0, 2)
    send(emu, "48")
    assert emu.counters() == (12, 4, 4, 2, 2, 0)


@pytest.mark.parametrize("when, outputs", [("before", []), ("middle", [0]), ("after", [0, 2, 4])])
def test_failing_message(emu, when, outputs):
    emu.fail_message(1, errno.EAGAIN, when=when)
    send(emu, "48")
    assert emu.state().armed
    send(emu, "00 80 80 80", error=errno.EAGAIN)
    assert emu.lit() == row(0, *outputs)
    send(emu, "48")
    assert (emu.counters().faults, emu.state().armed) == (1, False)


@pytest.mark.parametrize("fault", ["fail", "fail_message"])
def test_bus_stays_down(emu, fault):
    getattr(emu, fault)(0, errno.EBUSY, stays=True)
    send(emu, "48", "48", error=errno.EBUSY)
    emu.bus_up()
    send(emu, "40")
    emu.bus_down(errno.EAGAIN)
    send(emu, "48", error=errno.EAGAIN)
    assert not emu.chip().enabled


def test_silent_chip(emu):
    start(emu, "pca85162", 1)
    emu.silence(0x38, 1)
    send(emu, "c8 e0 00 80")
    send(emu, "e1 00 80", error=errno.EIO)
    assert [(c.silent, c.enabled) for c in emu.state().chips.values()] == [
        (False, True), (True, False)]
    emu.revive(0x38, 1)
    send(emu, "c8 e1 00 80")
    assert emu.lit() == row(0, 0, 32)


@pytest.mark.parametrize("lose_power", [False, True])
def test_silent_address(emu, lose_power):
    start(emu, "pca85162", 1)
    start(emu, "pca85162", address=0x39)
    send(emu, "c8 e0 00 80")
    emu.silence(0x38, lose_power=lose_power)
    send(emu, "40", error=errno.ENXIO)
    send(emu, "40", address=0x39)
    emu.revive(0x38)
    assert emu.lit() == (set() if lose_power else {(0, 0)})
    assert emu.chip(0x38, 1).undefined == (b"\x0f" if lose_power else b"\0") * 32
    send(emu, "40")


def test_another_device_keeps_the_bus(emu):
    emu.add("pca85276", 0x39)
    with Bus(emu.state().bus) as bus:
        # 90 ms at 100 kHz
        emu.rival(1000, gap_ms=100)
        time.sleep(0.030)
        before = time.monotonic()
        assert bus.transfer("40", address=0x39) == 0
        assert time.monotonic() - before == pytest.approx(0.060, abs=0.005)
    time.sleep(0.25)
    emu.rival(0)
    time.sleep(1)
    assert [event.kind for event in emu.events() if event.kind.startswith("rival")] == [
        "rival-start", "rival-stop"] * 2
    assert emu.counters().messages == 1


def test_power_cut(emu):
    emu.cut_power(after=2)
    send(emu, "49", "00 ff")
    assert emu.lit() == set()
    send(emu, "41", error=errno.ENXIO)
    emu.restore_power()
    assert (emu.chip().backplanes, emu.chip().undefined) == (4, b"\x0f" * 32)
    send(emu, "41")


def test_brownout(emu):
    emu.brownout(after=1)
    send(emu, "49", "00 ff")
    assert not emu.chip().enabled
    send(emu, "49")
    expect(emu, "undefined-shown")
    emu.brownout()
    assert not emu.chip().enabled


def test_mend(emu):
    emu.command("fail 9; fail-message 9; cut; cut 9; brownout 9; down; unplug 0x38; rival 10")
    emu.mend()
    state = emu.state()
    assert (state.down, state.cut, state.armed) == (False, False, False)
    emu.clear()
    time.sleep(0.1)
    assert emu.log() == []
    send(emu, "40")
