# SPDX-License-Identifier: GPL-2.0
"""Where things are, and sysfs access with exactly one read or write."""

import os

TOP = os.path.normpath(os.path.join(os.path.abspath(__file__), "../../../.."))
SHARED = os.path.join(TOP, "..", "shared")
DEVICES = "/sys/bus/i2c/devices"
DRIVER = "/sys/bus/i2c/drivers/pca85162"


def write(path, value):
    """Write bytes as they are, and anything else as echo would."""
    fd = os.open(path, os.O_WRONLY)
    try:
        return os.write(fd, value if isinstance(value, bytes) else f"{value}\n".encode())
    finally:
        os.close(fd)


def read_bytes(path):
    fd = os.open(path, os.O_RDONLY)
    try:
        return os.read(fd, 65536)
    finally:
        os.close(fd)


def read(path):
    return read_bytes(path).decode().removesuffix("\n")
