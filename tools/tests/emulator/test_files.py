# SPDX-License-Identifier: GPL-2.0
"""The emulator's log and its control file."""

import errno
import os
import re
import time

import pytest

from emulator import DIRECTORY, Message
from emulator_bench import send, start
from harness import TOP


def test_log(emu):
    start(emu, "pca85162")
    emu.history()
    emu.feed(0x38, "c8 00 80", "00 80", "00 08", "e1 00 ff ff", "40")
    messages = emu.messages()
    assert [m.changed for m in messages] == [True, False, True, False, True]
    assert messages[3] == Message(messages[3].time_ns, 0x38, b"\xe1\x00\xff\xff", errno.EIO, 4,
                                  False, False)
    assert messages[-1].time_ns <= time.monotonic_ns()
    assert emu.pictures() == [{(0, 0)}, {(1, 0)}, set()]


def test_long_messages_fill_the_log(emu):
    data = bytes(range(250)) * 128
    emu.feed(0x38, data)
    emu.feed(0x38, data)
    assert [m.data for m in emu.messages()] == [data, data]
    for _ in range(130):
        emu.command(f"send 0x38 {data.hex()}")
    with open(f"{DIRECTORY}/log", "rb") as log:
        end = os.pread(log.fileno(), 1 << 17, (8 << 20) - (1 << 17))
    assert re.search(rb"f9\n\d+ overflow\n$", end)
    emu.clear()
    assert emu.log() == []


def test_bad_commands_change_nothing(emu):
    start(emu, "pca85162")
    send(emu, "40")
    before = emu.state()[1:], emu.log()
    for line in ("bogus", "add", "add pca9999", "add pca85162 0x38 0", "add pca85162 0x3a",
                 "add pcf8566 0x38 1", "add pca85262 0x39 4", "add pca85162 0x39 0 no-ack",
                 "add pca85232 0x39 0 ack", "add pca85232 0x39 0 no-ack 1", "remove 0x39",
                 "set", "set wrap", "set wrap 2", "set wrap -1", "set bogus 1",
                 "set data_errno 0", "set frame_hz 1001", "set far_pointer 4", "send 0x80",
                 "send 0x38 4", "send 0x38 zz", "seed x", "switch vss 1", "switch vdd 2",
                 "hold vss 1", "fail", "fail 0 0", "fail 0 4096", "fail 4294967295",
                 "fail-message 0 5 never", "silence 0x39", "unplug 0x38 1", "revive 0x80",
                 "rival 8193", "rival 1 0", "byte 256", "start 1", "down 0", "cut x",
                 "brownout 1 1", "reset now", "pin rd 1", "pin cs 2", "stray 0", "add ht1621 0x38",
                 "add pca85162 0x80", "pins-to " + "x" * 64, "up\0", " " * 65536):
        with pytest.raises(OSError) as caught:
            emu.command("clear", "send 0x38 48", "hold vdd 1", "cut", line)
        assert caught.value.errno == errno.EINVAL, line[:30]
    assert (emu.state()[1:], emu.log()) == before


@pytest.mark.parametrize("source, pattern", [
    ("settings.c", r"^\tSETTING\((\w+),"),
    ("control.c", r'^\t{ "([a-z-]+)", \d'),
    ("journal.c", r'^\t\[EMU_\w+\] = "(.+)",'),
    ("chips/parts.c", r'\.name = "(.+?)"')])
def test_the_manual_names_everything(source, pattern):
    with open(f"{TOP}/tools/emulator/{source}") as file:
        names = set(re.findall(pattern, file.read(), re.MULTILINE))
    documented = set()
    for page in ("Documentation/emulator.md", "tools/emulator/README.md"):
        with open(f"{TOP}/{page}") as file:
            documented.update(re.findall(r"`([\w-]+)[ `]", file.read()))
    with open(f"{TOP}/Documentation/hardware.md") as file:
        for parts in re.findall(r"^\| ([A-Z0-9, ]+) \| \d+", file.read(), re.MULTILINE):
            documented.update(parts.lower().split(", "))
    assert names and names - documented == set()
