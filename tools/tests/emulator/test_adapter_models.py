# SPDX-License-Identifier: GPL-2.0
"""Reads through the kernel's own adapter drivers, on the models of their hardware."""

import fcntl
import os
import subprocess

import pytest

import devicetree
from emulator_bench import I2C_SLAVE_FORCE, Bus
from harness import insmod

MODULES = ["i2c-algo-bit", "hid-cp2112", "hid-mcp2221", "test-masters"]


@pytest.fixture(scope="module")
def modules(kernel_warnings):
    for name in MODULES:
        insmod(name)
    yield
    subprocess.run(["rmmod", *reversed(MODULES)], check=True)


@pytest.mark.parametrize("model", ["pins", "cp2112", "mcp2221"])
def test_read(modules, rig, emu, model):
    before = set(os.listdir("/sys/bus/i2c/devices"))
    node = {"compatible": f"pca85162,test-{model}", "#address-cells": 1, "#size-cells": 0}
    rig.enter_context(rig.overlay(devicetree.overlay({"master": node}, "/")))
    name, = set(os.listdir("/sys/bus/i2c/devices")) - before
    data = bytes(range(3, 256, 13))
    emu.add("pcf8553")
    emu.feed(0x38, b"\x04" + data, "04")
    with Bus(name.removeprefix("i2c-")) as bus:
        fcntl.ioctl(bus.fd, I2C_SLAVE_FORCE, 0x38)
        assert os.read(bus.fd, 1) == data[:1]
        emu.silence()
        with pytest.raises(OSError):
            os.read(bus.fd, 1)
        emu.revive()
        assert os.read(bus.fd, 19) == data[1:]
    assert (emu.messages()[-1].data, emu.state().busy) == (data[1:], False)
