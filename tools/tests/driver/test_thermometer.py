# SPDX-License-Identifier: GPL-2.0
"""The manual's battery thermometer, as it is written: from the overlay through two sleeps."""

import os
import subprocess

import devicetree
import manual
from harness import TOP, Display

# The guest has no alarm clock, so the kernel's own test wakes it. It is colder by then.
RTCWAKE = """#!/bin/sh -e
echo devices >/sys/power/pm_test
echo "$2" >/sys/power/state
[ "$(cat sensor)" = 21540 ]
echo -3210 >sensor
"""


def test_wake_write_sleep(rig, emu, tmp_path):
    def shell(command, **variables):
        path = f"{tmp_path}:{TOP}/tools:{os.environ['PATH']}"
        return subprocess.run(command, shell=True, cwd=tmp_path, stderr=subprocess.DEVNULL,
                              env={**os.environ, "PATH": path, **variables}).returncode

    assert shell(manual.block("sh", "--retain suspended --message")) == 0
    emu.add("bu9796", 0x3e)
    rig.enter_context(rig.overlay(devicetree.compiled((tmp_path / "lcd.dtso").read_bytes())))
    lcd = Display(emu, None, address=0x3e)
    glass = emu.glass(lcd.path)
    glass.mark()

    (tmp_path / "rtcwake").write_text(RTCWAKE)
    (tmp_path / "rtcwake").chmod(0o755)
    (tmp_path / "sensor").write_text("21540\n")
    manual.save_script("thermometer", tmp_path)
    assert shell("thermometer sensor", LCD=lcd.path) == 1

    assert [event.kind for event in emu.events()].count("suspend") == 2
    assert [shown.text() for shown in glass.pictures()] == ["----", "21.5", "-3.2"]
