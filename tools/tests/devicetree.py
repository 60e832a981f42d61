# SPDX-License-Identifier: GPL-2.0
"""Overlays made in memory, since starting dtc in the guest would take longer than a test.

A node is a dict. A value is a child node (dict), a flag (True), a string, a list of
strings, raw bytes, or a number or nested lists of numbers, which become cells.
"""

import struct

BASE = "/sys/firmware/devicetree/base"
BUS = "/lcd-emulator/i2c-bus"


def phandle(path):
    with open(f"{BASE}{path}/phandle", "rb") as file:
        return int.from_bytes(file.read(), "big")


def _value(value):
    if value is True:
        return b""
    if isinstance(value, bytes):
        return value
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, int):
        return struct.pack(">I", value)
    return b"".join(_value(item) for item in value)


def _padded(data):
    return data + bytes(-len(data) % 4)


def _node(name, node, names):
    parts = [struct.pack(">I", 1), _padded(name.encode() + b"\0")]
    for key, value in node.items():
        if not isinstance(value, dict):
            offset = names.setdefault(key, sum(len(known) + 1 for known in names))
            data = _value(value)
            parts += [struct.pack(">III", 3, len(data), offset), _padded(data)]
    parts += [_node(key, value, names) for key, value in node.items() if isinstance(value, dict)]
    return b"".join(parts) + struct.pack(">I", 2)


def overlay(children, target=BUS):
    """Return the .dtbo that adds children to the node target."""
    names = {}
    root = {"fragment@0": {"target-path": target, "__overlay__": children}}
    nodes = _node("", root, names) + struct.pack(">I", 9)
    strings = b"".join(name.encode() + b"\0" for name in names)
    start = 40 + 16
    header = struct.pack(">10I", 0xd00dfeed, start + len(nodes) + len(strings), start,
                         start + len(nodes), 40, 17, 16, 0, len(strings), len(nodes))
    return header + bytes(16) + nodes + strings
