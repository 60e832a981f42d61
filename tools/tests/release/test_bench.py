# SPDX-License-Identifier: GPL-2.0
"""Runs the benchmark, which ../bench/README.md describes. A missed target is a failure.

RECORD=CHECKOUT measures the driver there instead, and keeps its figures as the released ones.
"""

import os
import re
import sys
from pathlib import Path

import pytest

from support import (DRIVER_SOURCES, MAKE, NO_BTF, TOP, VM, attempt, boot, copy_sources, need, run,
                     stock_kernel)

BENCH = TOP / "tools/tests/bench"
RESULTS = Path(os.environ.get("BUILD", TOP / "build"), "bench")
RECORD = os.environ.get("RECORD")
SOURCE = TOP / (RECORD or "")
OPTIONS = ["--record"] if RECORD else []


@pytest.fixture
def report(on_terminal):
    """Gives a function that prints a part's figures, and holds them against their targets."""
    def judge(part, measurements):
        RESULTS.mkdir(parents=True, exist_ok=True)
        (RESULTS / part).write_text(measurements)
        result = attempt(sys.executable, "-B", BENCH / "report.py", *OPTIONS, RESULTS / part)
        with on_terminal():
            print(f"\n{result.stdout}")
        assert result.returncode == 0, result.stderr or "a target is missed"

    return judge


def test_cpu(report, tmp_path):
    kernel = stock_kernel("6.12")
    copy_sources(tmp_path, *DRIVER_SOURCES, top=SOURCE)
    (tmp_path / "Kbuild").rename(tmp_path / "Kbuild.driver")
    copy_sources(tmp_path, *os.listdir(BENCH / "meter"), top=BENCH / "meter")
    run(*MAKE, "-C", kernel / "build", f"M={tmp_path}", NO_BTF, "modules")

    listing = run("objdump", "-dr", tmp_path / "seglcd.ko", tmp_path / "pca85162.ko")
    assert not re.findall(r"\scli\s*$|_lock_irq\b|_(?:read|write)_lock_irq", listing, re.M), \
        "the driver turns interrupts off in a way that meter.c does not see"
    report("cpu", boot("icount", kernel / "vmlinuz", (BENCH / "meter/guest.sh").read_text(),
                       [tmp_path / "seglcd.ko", tmp_path / "pca85162.ko"]))


@pytest.mark.parametrize("part", ["families", "idle", "resume", "traffic"])
def test_emulated(own_kernel, report, tmp_path, part):
    if RECORD and part == "families":
        pytest.skip("the released version has no drivers for them")
    need("python3-libfdt")
    kernel = own_kernel("uml")
    modules = drivers = run(VM / "build-modules")
    if RECORD:
        drivers = copy_sources(tmp_path, *DRIVER_SOURCES, top=SOURCE)
        run(*MAKE, "-C", kernel, "ARCH=um", f"M={drivers}", "modules")
    report(part, run(VM / "boot", "--virtual-time", "env", "PYTHONPATH=tools/tests:tools/emulator",
                     f"MODULES={modules}", f"DRIVERS={drivers}",
                     "python3", BENCH / f"{part}.py", *OPTIONS, cwd=TOP))
