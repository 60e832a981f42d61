# SPDX-License-Identifier: GPL-2.0
"""The driver behind the kernel's own adapter drivers, on tools/emulator/bus/adapters."""

import errno
import fcntl
import os
import random
import subprocess

import pytest

import devicetree
import glass
from harness import DEVICES, Board, insmod, sleep_ms, write
from harness.checks import both_readings, each, each_i2c_family, on

MODULES = ["i2c-algo-bit", "hid-cp2112", "hid-mcp2221", "test-masters"]
ADAPTERS = ["algo-bit", "cp2112", "mcp2221", "parent-locked-mux", "mux-locked-mux"]
BUS = {"#address-cells": 1, "#size-cells": 0}
MUX_ADDRESS = 0x70
# With an argument of zeros, this ioctl of i2c-dev is a quick write to address 0.
I2C_SMBUS = 0x0720


@pytest.fixture(scope="module")
def modules(kernel_warnings):
    for name in MODULES:
        insmod(name)
    yield
    subprocess.run(["rmmod", *reversed(MODULES)], check=True)


@pytest.fixture(params=ADAPTERS)
def adapter(request, modules, rig, emu):
    """Puts an adapter between the rig's boards and the chips. Gives its name."""
    name = request.param
    if name.endswith("mux"):
        node = {"compatible": "pca85162,test-mux", "reg": MUX_ADDRESS, **BUS,
                **({"mux-locked": True} if name == "mux-locked-mux" else {}),
                "i2c@0": {"reg": 0, **BUS}}
        blob = devicetree.overlay({"mux@70": node})
        rig.bus_node = f"{devicetree.BUS}/mux@70/i2c@0"
    else:
        model = "pins" if name == "algo-bit" else name
        blob = devicetree.overlay({"master": {"compatible": f"pca85162,test-{model}", **BUS}}, "/")
        rig.bus_node = "/master"

    before = set(os.listdir(DEVICES))
    rig.enter_context(rig.overlay(blob))
    rig.bus, = [int(new[4:]) for new in set(os.listdir(DEVICES)) - before if new[:4] == "i2c-"]
    rig.log.take()

    # The CP2112 cannot send the dummy byte, so its chips have to wake on other traffic.
    emu.configure(zero_length=name != "cp2112", strict_wake=name != "cp2112")
    return name


def behind(*names):
    return pytest.mark.parametrize("adapter", names, indirect=True)


def digits(lcd, first):
    """A text that reaches the last digit, and differs from digit to digit."""
    return "".join(f"{(first + i) % 10}." for i in range(len(lcd.line)))


@both_readings
@each(modes=[3, 4])
def test_text(rig, emu, adapter, board):
    lcd = rig.make(board)
    lcd.show(digits(lcd, 1))
    lcd.assert_shows(digits(lcd, 1))

    # Every element, with those at the end of the RAM that no digit uses
    lcd.write_ram(bytes([(1 << lcd.backplanes) - 1] * lcd.outputs))
    lcd.sync()
    assert len(lcd.lit()) == lcd.outputs * lcd.backplanes

    assert lcd.counter("errors") == 0
    assert max(len(message.data) for message in emu.messages()) <= 60
    assert not emu.state().busy


@each_i2c_family(Board("pca85162", 3), Board("pca85276", 4))
def test_refreshes_log_nothing(rig, emu, adapter, board):
    lcd = rig.make(board)
    lcd.show(digits(lcd, 1))
    rig.log.take()
    rig.clear()
    sleep_ms(4500)
    assert emu.counters().messages >= 2
    lcd.assert_shows(digits(lcd, 1))
    assert (rig.log.take(), lcd.counter("errors"), lcd.counter("repairs")) == ([], 0, 0)


@both_readings
@behind("algo-bit", "cp2112", "mcp2221")
@on(Board("pca85276", 3, straps=(1, 0, 8)), Board("pca85232", 2, straps=(0, 2)))
def test_cascade(rig, adapter, board):
    lcd = rig.make(board)
    rng = random.Random(str(board))
    ram = bytes(rng.randrange(1 << lcd.backplanes) for _ in range(lcd.outputs))
    lcd.write_ram(ram)
    lcd.sync()
    assert glass.ram_bytes(lcd.outputs, lcd.lit()) == ram
    assert lcd.counter("errors") == 0


@both_readings
@pytest.mark.parametrize("straps", [(0,), (0, 1), (0, 8)], ids=str)
def test_missing_chip_is_named(rig, adapter, straps):
    board = Board("pca85276", straps=straps)
    *present, missing = board.places
    with rig.chips(board, present), rig.declared(board) as lcd:
        assert not lcd.bound

    # hid-cp2112 has one code for a refused address and for a stuck bus.
    timed_out = adapter == "cp2112" and missing[1] == 0
    blame = "ETIMEDOUT: cannot write to" if timed_out else "no answer from"
    line, = [line for line in rig.driver_log() if "subaddress" in line]
    assert line.endswith(f"{blame} address {missing[0]:#x}, subaddress {missing[1]}")


@behind("algo-bit", "mcp2221", "parent-locked-mux", "mux-locked-mux")
def test_dummy_byte(rig, emu, adapter):
    lcd = rig.make("pca85262")
    first = next(message for message in emu.messages() if message.address != MUX_ADDRESS)
    assert (first.address, first.data, first.clocked) == (0, b"", 1)
    assert not emu.chip().deaf and rig.driver_log() == []

    lcd["refresh_ms"] = 100
    lcd.show("12.5")
    emu.brownout()
    assert emu.chip().deaf
    rig.allowed = {"undefined-shown"}
    sleep_ms(150)
    lcd.assert_shows("12.5")


@behind("mcp2221")
def test_quick_command_of_the_mcp2221_is_a_general_call(rig, emu, adapter):
    """What the driver has to avoid. Any other test would fail on this violation."""
    rig.allowed = {"general-call"}
    with open(f"/dev/i2c-{rig.bus}", "wb", buffering=0) as bus, pytest.raises(OSError):
        fcntl.ioctl(bus, I2C_SMBUS, bytes(16))
    assert [violation.kind for violation in emu.violations()] == ["general-call"]


@behind("cp2112")
def test_cp2112_cannot_send_the_dummy_byte(rig, emu, adapter):
    emu.configure(strict_wake=1)
    board = Board("pca85262")
    with rig.chips(board), rig.declared(board) as lcd:
        assert not lcd.bound and emu.chip().deaf
    assert "cannot send the dummy byte" in rig.driver_log()[0]


@both_readings
@behind("algo-bit")
@each(["pca85162", "pca85276", "pca85232"], modes=[3, 4])
def test_log_does_not_grow(rig, emu, adapter, board, reading):
    lcd = rig.make(board)
    # Only the probe lets the adapter see a refusal. This shows that one would be logged.
    refusals = [line for line in rig.log.take() if "NAK bailout" in line]
    if reading == "note" and board.part != "pca85162":
        assert refusals
    assert len(refusals) <= (4 if board.backplanes == 3 else 2)

    for value in ((1 << lcd.backplanes) - 1, 0, 4):
        lcd.write_ram(bytes([value] * lcd.outputs))
        lcd.sync()
        assert glass.ram_bytes(lcd.outputs, lcd.lit()) == bytes([value] * lcd.outputs)
    updates = lcd.counter("updates")
    lcd["refresh_ms"] = 100
    sleep_ms(350)
    assert lcd.counter("updates") >= updates + 2
    assert rig.log.take() == []


@behind("algo-bit", "cp2112", "mcp2221")
@each(["pca85276"], modes=[3, 4])
def test_glitch_at_the_end_of_the_ram(rig, emu, adapter, board):
    """Each byte of an update is lost in turn, also those whose refusal is expected."""
    lcd = rig.make(board)

    def change(value):
        lcd.write_ram(bytes([value] * 3), lcd.outputs - 3)
        sleep_ms(100)
        assert glass.ram_bytes(lcd.outputs, lcd.lit())[-4:] == bytes([0, value, value, value])

    change(5)
    rig.clear()
    change(2)
    count = emu.counters().bytes
    for position in range(count):
        emu.fail(position, errno.ETIMEDOUT)
        change(2 if position % 2 else 5)
    assert emu.counters().faults == count > 0


@behind("algo-bit")
def test_no_ack(rig, adapter):
    lcd = rig.make("pca85232", properties={"nxp,no-ack": True})
    lcd.show("12.5")
    lcd.assert_shows("12.5")
    assert not [line for line in rig.log.take() if "NAK" in line]


@behind("parent-locked-mux", "mux-locked-mux")
def test_only_a_parent_locked_mux_keeps_others_out(rig, emu, adapter):
    lcd = rig.make("pca85276")
    emu.configure(bus_hz=10000)
    rig.clear()
    emu.rival(5, gap_ms=1)
    sleep_ms(20)
    lcd.show(digits(lcd, 1))
    emu.rival(0)
    lcd.assert_shows(digits(lcd, 1))

    ours = [message.time_ns for message in emu.messages() if message.address != MUX_ADDRESS]
    others = [event.time_ns for event in emu.events() if event.kind == "rival-start"]
    assert len(ours) > 1 and others
    assert any(ours[0] < time < ours[-1] for time in others) == (adapter == "mux-locked-mux")


@behind("cp2112", "mcp2221")
def test_bridge_is_unplugged(rig, adapter):
    lcd = rig.make()
    lcd.show("12.5")
    rig.log.take()
    write("/sys/bus/platform/drivers/test-bridge/unbind", "master")
    assert not os.path.exists(lcd.path)
    line, = rig.driver_log()
    assert line.endswith("cannot blank the display (-ENODEV)")
