# SPDX-License-Identifier: GPL-2.0
"""The examples of bring-up.md and pin-tables.md that need no kernel, as they are written."""

import os
import re
import shutil
import subprocess

import manual
from glass_support import THERMOSTAT, TOP, tool


def shell(directory, script):
    done = subprocess.run(["bash", "-e", "-c", script], cwd=directory, capture_output=True,
                          stdin=subprocess.DEVNULL, text=True,
                          env=os.environ | {"PATH": f"{TOP}/tools:{os.environ['PATH']}"})
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_from_a_table_to_an_overlay(tmp_path):
    shutil.copy(THERMOSTAT, tmp_path)
    assert set(manual.block("csv", "HEAT").split()) <= set(THERMOSTAT.read_text().split())
    shell(tmp_path, manual.block("sh", "import thermostat.csv"))
    assert shell(tmp_path, "fdtget -l lcd.dtbo /fragment@0/__overlay__/lcd@38").split() == [
        "digits-main", "digits-clock", "leds"]


def test_import(tmp_path):
    _, maker, command, plain = re.split(r"(?m)^\$ (?:cat .*\n)?",
                                        manual.block("console", "$ cat maker.txt"))
    (tmp_path / "maker.txt").write_text(maker)
    shell(tmp_path, command)
    assert (tmp_path / "glass.csv").read_text() == plain


def test_points_and_colons(tmp_path):
    (tmp_path / "maker.csv").write_text("Output,COM1,COM2,COM3\n" + "".join(
        f"S{n},{n}B,{n}C,P{n}\n" for n in range(1, 5)))
    shell(tmp_path, manual.block("sh", "--as P2=COL2"))
    assert ("[1] DP1(point) [2] DP2(point) COL2(colon) [3] DP3(point) [4]\n"
            in tool("preview", tmp_path / "glass.csv")[2])
