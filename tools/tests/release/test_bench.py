# SPDX-License-Identifier: GPL-2.0
"""Runs the benchmark, which ../bench/README.md describes. A missed target is a failure."""

import os
import re
import shlex
import sys
from pathlib import Path

import pytest

from support import (DRIVER_SOURCES, MAKE, MODULES, NO_BTF, TOP, VM, attempt, boot, copy_sources,
                     need, run, stock_kernel)

BENCH = TOP / "tools/tests/bench"
RESULTS = Path(os.environ.get("BUILD", TOP / "build"), "bench")


@pytest.fixture
def report(on_terminal):
    """Gives a function that prints a part's figures, and holds them against their targets."""
    def judge(part, measurements):
        RESULTS.mkdir(parents=True, exist_ok=True)
        (RESULTS / part).write_text(measurements)
        result = attempt(sys.executable, "-B", BENCH / "report.py", RESULTS / part)
        with on_terminal():
            print(f"\n{result.stdout}")
        assert result.returncode == 0, result.stderr or "a target is missed"

    return judge


def test_cpu(report, tmp_path):
    kernel = stock_kernel("6.12")
    copy_sources(tmp_path, *DRIVER_SOURCES)
    (tmp_path / "Kbuild").rename(tmp_path / "Kbuild.driver")
    copy_sources(tmp_path, *os.listdir(BENCH / "meter"), top=BENCH / "meter")
    run(*MAKE, "-C", kernel / "build", f"M={tmp_path}", NO_BTF, "modules")

    # Only the library may turn interrupts off, and only in the way that meter.c sees.
    for module in MODULES:
        listing = run("objdump", "-dr", tmp_path / f"{module}.ko")
        ways = set(re.findall(r"\scli\s*$|\w+_(?:try)?lock_irq\w*|\bpv_ops\b", listing, re.M))
        assert all(module == "seglcd" and way.endswith("_raw_spin_lock_irqsave") for way in ways), \
            f"{module}.ko turns interrupts off: {ways}"
    report("cpu", boot("icount", kernel / "vmlinuz", (BENCH / "meter/guest.sh").read_text(),
                       [tmp_path / "seglcd.ko", tmp_path / "pca85162.ko"]))


@pytest.mark.parametrize("part", ["families", "idle", "resume", "traffic"])
def test_emulated(own_kernel, report, part):
    need("python3-libfdt")
    own_kernel("uml")
    modules = run(VM / "build-modules")
    report(part, run(VM / "boot", "--virtual-time", "env", "PYTHONPATH=tools/tests:tools/emulator",
                     f"MODULES={modules}", f"DRIVERS={modules}", "python3", BENCH / f"{part}.py",
                     cwd=TOP))


def test_peer(own_kernel, report):
    own_kernel("uml")
    command = ["python3", str(BENCH / "peer.py"), run(TOP / "tools/tests/tools/get-lcdproc")]
    report("peer", run(TOP / "tools/demo/run-command", GLASS="olimex-1x9", CHIP="",
                       GLASS_OPTIONS="", CLOCK="virtual", CMD=shlex.join(command)))
