# SPDX-License-Identifier: GPL-2.0
"""What the emulator does for an HT1621's driver: it hands out the lines, and times them."""

from pathlib import Path

import pytest

import devicetree
from harness import write


def bind(rig, name):
    rig.enter_context(rig.overlay(devicetree.overlay({name: {"compatible": "holtek,ht1621"}}, "/")))
    return Path("/sys/bus/platform/devices", name)


def test_another_device_gets_the_lines(rig, emu):
    emu.add("ht1621")
    emu.pins_to("panel")
    assert not (bind(rig, "lcd") / "driver").exists()
    write(bind(rig, "panel") / "digits/message", "12.5")
    assert emu.glass("panel").text() == "12.5"


@pytest.mark.parametrize("settings, kinds", [
    ({}, set()), ({"wr_pulse_ns": 20000}, {"bus-speed"}),
    ({"wr_pulse_ns": 20000, "line_us": 20}, set())], ids=str)
def test_the_drivers_delays_are_measured(rig, emu, settings, kinds):
    """A far slower chip than the sheet's objects to the driver, unless the lines are slow too."""
    rig.allowed = kinds
    emu.configure(**settings)
    emu.add("ht1621")
    assert (bind(rig, "lcd") / "driver").exists()
    assert emu.state().clocks and {violation.kind for violation in emu.violations()} == kinds
