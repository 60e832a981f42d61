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
def with_stand_in(pc, tmp_path_factory):
    return build_drivers(tmp_path_factory.mktemp("compat"), pc.kdir, "LINEDISP=compat")


# A guest for each, since a failure is usually a panic.
@pytest.mark.parametrize("linedisp, race", [
    (linedisp, race) for linedisp in ("kernel", "compat") for race in RACES
    if (linedisp, race) != ("compat", "real-time")])
def test_race(request, pc, program, linedisp, race, on_terminal):
    drivers = pc.drivers if linedisp == "kernel" else request.getfixturevalue("with_stand_in")
    output = boot("pc", pc.image, f"""
        insmod lcd-emulator.ko chips=pca85162
        insmod seglcd.ko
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
