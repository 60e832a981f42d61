# SPDX-License-Identifier: GPL-2.0
"""Overlays. Most are made with libfdt, since starting dtc in the guest takes longer than a test.

A node is a dict. A value is a child node (dict), a flag (True), a string, a list of
strings, raw bytes, or a number or nested lists of numbers, which become cells.
"""

import subprocess

import libfdt

BASE = "/sys/firmware/devicetree/base"
BUS = "/lcd-emulator/i2c-bus"


def phandle(path):
    with open(f"{BASE}{path}/phandle", "rb") as file:
        return int.from_bytes(file.read(), "big")


def compiled(source):
    """Return what dtc makes of the bytes of a .dts or .dtso."""
    return subprocess.check_output(["dtc", "-Wno-unit_address_vs_reg", "-@", "-O", "dtb"],
                                   input=source)


def _value(value):
    if value is True:
        return b""
    if isinstance(value, bytes):
        return value
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, int):
        return value.to_bytes(4, "big")
    return b"".join(_value(item) for item in value)


def _fill(tree, node):
    for name, value in node.items():
        if not isinstance(value, dict):
            tree.property(name, _value(value))
    for name, value in node.items():
        if isinstance(value, dict):
            with tree.add_node(name):
                _fill(tree, value)


def overlay(children, target=BUS):
    """Return the .dtbo that adds children to the node target."""
    tree = libfdt.FdtSw()
    tree.INC_SIZE = 65536
    tree.finish_reservemap()
    _fill(tree, {"": {"fragment@0": {"target-path": target, "__overlay__": children}}})
    # Unlike the calls above, as_fdt() fails on a full buffer and does not enlarge it.
    tree.resize(tree.totalsize() + 64)
    fdt = tree.as_fdt()
    fdt.pack()
    return bytes(fdt.as_bytearray())
