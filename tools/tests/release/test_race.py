# SPDX-License-Identifier: GPL-2.0
"""Races on two preemptible CPUs under KASAN. race/ has the program, and says what must hold."""

import pytest

from support import HERE, boot, build_drivers, run

# A row of races[] in race/main.c, and its number of seconds or of rounds
RACES = {"writers": 4, "unbinds": 4, "last-write": 100, "first-write": 100, "real-time": 40,
         "updates": 3}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("program") / "race"
    sources = set((HERE / "race").glob("*.c")) - {HERE / "race/race-board.c"}
    run("gcc", "-O2", "-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror", "-static", "-pthread",
        "-o", path, *sources)
    return path


@pytest.fixture(scope="module")
def drivers(request, pc, tmp_path_factory):
    """With the kernel's linedisp, and with the stand-in."""
    if request.param == "kernel":
        return pc.drivers
    return build_drivers(tmp_path_factory.mktemp("compat"), pc.kdir, "LINEDISP=compat")


# A guest for each, since a failure is usually a panic.
@pytest.mark.parametrize("drivers, race", [
    (linedisp, race) for linedisp in ("kernel", "compat") for race in RACES
    if (linedisp, race) != ("compat", "real-time")], indirect=["drivers"])
def test_race(pc, program, drivers, race, on_terminal):
    output = boot("pc", pc.image, f"""
        insmod lcd-emulator.ko chips=pca85162
        insmod pca85162.ko
        insmod race-board.ko
        ./race {race} {RACES[race]}
        rmmod pca85162
        head -n 5 /sys/kernel/debug/lcd-emulator/violations
    """, [program, *drivers, *pc.rig], "--timeout", "300")
    tally, *violations = output.splitlines()
    assert violations == []
    with on_terminal():
        print(f"({tally})", end=" ")
