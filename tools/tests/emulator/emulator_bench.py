# SPDX-License-Identifier: GPL-2.0
"""What the emulator's own tests share: the parts, and ways to stand in for a driver."""

import ctypes
import errno
import fcntl
import os
import struct
from typing import NamedTuple


class Part(NamedTuple):
    outputs: int
    columns: int
    version: int  # of the command structure
    subaddresses: int
    address: int = 0x38


# AN11494, table 1 and section 6.1. The PCA85262's data sheet has no pin A2.
PARTS = {name: part for names, part in (
    ("pcf8566", Part(24, 24, 1, 8, 0x3e)),
    ("pcf8562 pcf85162 pca85162", Part(32, 40, 1, 8)),
    ("pca85262", Part(32, 40, 1, 4)),
    ("pcf8576 pcf8576c pca8576c pcf8576d pca8576d pca8576f pcf85176 pca85176 pca85276",
     Part(40, 40, 1, 8)),
    ("pcf8534a pca8534a pcf85134 pca85134", Part(60, 80, 2, 8)),
    ("pcf8533 pca8533 pcf85133 pca85133 pca85233", Part(80, 80, 2, 8)),
    ("pcf8532 pcf85132 pca85132 pca85232", Part(160, 160, 3, 4)),
) for name in names.split()}

# From <linux/i2c.h> and <linux/i2c-dev.h>
I2C_SLAVE_FORCE, I2C_FUNCS, I2C_RDWR, I2C_SMBUS = 0x706, 0x705, 0x707, 0x720
M_RD, M_IGNORE_NAK = 0x0001, 0x1000
QUICK, BYTE, BYTE_DATA, WORD_DATA, I2C_BLOCK = 0, 1, 2, 3, 8


def row(backplane, *outputs):
    return {(output, backplane) for output in outputs}


def command(part, code):
    """A message of one command, given as the parts with control bytes take it."""
    return f"{code & 0x7f:02x}" if PARTS[part].version == 1 else f"00 {code:02x}"


def head(part, subaddress, column):
    """The start of a message with data: device-select and load-data-pointer."""
    return {1: f"e{subaddress} {column:02x} ",
            2: f"80e{subaddress} 80{column:02x} 40 ",
            3: f"80e{subaddress} 804{column & 15:x} 800{column >> 4:x} 40 "}[PARTS[part].version]


def start(emu, part, *subaddresses, address=0x38):
    """Add chips, and leave them disabled at 1:4, with RAM cleared and the first selected."""
    start_mixed(emu, dict.fromkeys(subaddresses or (0,), part), address)


def start_mixed(emu, parts, address=0x38):
    """As start(), for a part at each subaddress."""
    first, first_part = next(iter(parts.items()))
    with emu.batch():
        for subaddress, part in parts.items():
            emu.add(part, address, subaddress)
        emu.feed(0, "")
        emu.feed(address, *(command(first_part, code) for code in (0xc0, 0xf8, 0xf0)))
        for subaddress, part in parts.items():
            emu.feed(address, head(part, subaddress, 0) + "00" * (PARTS[part].outputs // 2))
        emu.feed(address, command(first_part, 0xe0 + first))
        emu.clear()


def send(emu, *messages, address=0x38, error=0):
    for message in messages:
        result = emu.send(address, message)
        assert result == error, f"{message} gave {errno.errorcode.get(result, result)}"


def expect(emu, *kinds):
    """Check the violations since the last check."""
    found = emu.violations()
    emu.clear()
    assert [violation.kind for violation in found] == list(kinds), f"{found} is not {kinds}"


class Bus:
    """An adapter through i2c-dev. Transfers return 0 or a positive errno."""

    def __init__(self, number):
        self.fd = os.open(f"/dev/i2c-{number}", os.O_RDWR)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        os.close(self.fd)

    def _ioctl(self, request, argument):
        try:
            fcntl.ioctl(self.fd, request, bytearray(argument))
        except OSError as error:
            return error.errno
        return 0

    def transfer(self, *messages, address=0x38, flags=0):
        buffers = [ctypes.create_string_buffer(bytes.fromhex(m)) for m in messages]
        table = ctypes.create_string_buffer(b"".join(
            struct.pack("HHHP", address, flags, len(b) - 1, ctypes.addressof(b)) for b in buffers))
        return self._ioctl(I2C_RDWR, struct.pack("PI4x", ctypes.addressof(table), len(messages)))

    def smbus(self, size, command=0, data="", address=0x38):
        fcntl.ioctl(self.fd, I2C_SLAVE_FORCE, address)
        buffer = ctypes.create_string_buffer(bytes.fromhex(data), 34)
        return self._ioctl(I2C_SMBUS,
                           struct.pack("BBIP", 0, command, size, ctypes.addressof(buffer)))

    def smbus_read(self, size, command, count=1, address=0x38):
        """Return the bytes, or raise OSError."""
        fcntl.ioctl(self.fd, I2C_SLAVE_FORCE, address)
        buffer = ctypes.create_string_buffer(bytes([count]), 34)
        fcntl.ioctl(self.fd, I2C_SMBUS,
                    struct.pack("BBIP", 1, command, size, ctypes.addressof(buffer)))
        return buffer.raw[size == I2C_BLOCK:][:count]

    def functionality(self):
        names = {0x1: "i2c", 0x4: "mangling", 0x10000: "quick", 0x40000: "byte",
                 0x8000000: "block"}
        mask = struct.unpack_from("L", fcntl.ioctl(self.fd, I2C_FUNCS, bytes(8)))[0]
        return " ".join(name for bit, name in names.items() if mask & bit)
