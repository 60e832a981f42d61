# SPDX-License-Identifier: GPL-2.0
"""poweroff, halt and reboot in the guest, with tools/vm/loader/guest-power.c loaded."""

import os
from pathlib import Path

from bench import Bench
from pca85162_glass import readback

# The argument of reboot(2) for each
_COMMANDS = {"poweroff": 0x4321fedc, "halt": 0xcdef0123, "reboot": 0x01234567}


def install_commands(directory: Path) -> None:
    """The host's own would ask an init system, which the guest does not have."""
    for name, argument in _COMMANDS.items():
        (directory / name).write_text(
            f'#!/usr/bin/perl\nsyscall 169, 0xfee1dead, 0x28121969, {argument:#x};\n'
            f'die "{name}: $!\\n";\n')
        (directory / name).chmod(0o755)


def watch() -> int:
    """Return a descriptor that becomes readable once the kernel has shut the display down."""
    return os.open("/sys/kernel/debug/shutdown", os.O_RDONLY)


def report(bench: Bench) -> None:
    print("The system is down, and the glass shows:",
          *readback.describe(bench.glass, bench.lit(steady=True)), sep="\n", flush=True)
