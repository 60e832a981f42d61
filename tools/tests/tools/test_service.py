# SPDX-License-Identifier: GPL-2.0
"""The manual's systemd service, as far as systemd can check it without running."""

import re
import subprocess

import manual

SERVICE = manual.block("ini", "run-pca85162")


def test_systemd_finds_no_fault(tmp_path):
    """The program must exist for this, so another stands in for it."""
    unit = tmp_path / "meter.service"
    unit.write_text(SERVICE.replace("/usr/local/bin/meter", "/bin/true"))
    result = subprocess.run(["systemd-analyze", "verify", "--recursive-errors=no", unit],
                            capture_output=True, text=True)
    assert result.returncode == 0 and unit.name not in result.stderr, result.stderr


def test_waits_for_the_display_that_it_writes():
    settings = dict(re.findall(r"^(\w+)=(.*)$", SERVICE, re.MULTILINE))
    link = settings["Environment"].removeprefix("LCD=")
    device = subprocess.check_output(["systemd-escape", "-p", "--suffix=device", link], text=True)
    assert {settings[name] for name in ("BindsTo", "After", "WantedBy")} == {device.strip()}
