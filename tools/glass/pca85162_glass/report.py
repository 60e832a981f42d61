# SPDX-License-Identifier: GPL-2.0
"""What someone who reports on a real chip should say about their setup."""

import os
from pathlib import Path

from .device import on_gpios

DEBUGFS = Path("/sys/kernel/debug")


def text(device: Path) -> str:
    """Return the report on the display that has this directory in sysfs."""
    device = device.resolve()
    system = os.uname()
    driver = (device / "driver").resolve().name
    if on_gpios(device):
        rows = [f"Part:    {driver} ({device.name})"]
    else:
        rows = [f"Part:    {_read(device / 'name')} ({device.name})",
                f"Adapter: {_read(device.parent / 'name')}"]
    rows.append(f"Kernel:  {system.release} {system.machine}")
    chips = DEBUGFS / "seglcd" / device.name / "chips"
    if driver != "pca85162":
        return "\n".join(rows)  # The other drivers have nothing to find out at probe.
    try:
        rows += ["Chips:", *("  " + row for row in chips.read_text().splitlines())]
    except OSError as error:
        advice = ("run this as root" if isinstance(error, PermissionError)
                  else f"if debugfs is not mounted: mount -t debugfs none {DEBUGFS}")
        rows.append(f"Chips:   unknown, since {chips} is not readable ({error.strerror}); {advice}")
    return "\n".join(rows)


def _read(file: Path) -> str:
    try:
        return file.read_text(errors="replace").strip()
    except OSError as error:
        return f"unknown ({error.strerror})"
