# SPDX-License-Identifier: GPL-2.0
"""Helpers for the tests that boot a guest of their own through make."""

import contextlib
import itertools
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pexpect
import pyte

TOP = Path(__file__).resolve().parents[3]
# Apart from the user's build/run.
BUILD = Path(os.environ.get("BUILD", TOP / "build"), "run-tests")
# Without the variables of the make that runs the tests.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not re.fullmatch(
    "MAKE.*|MFLAGS|GLASS.*|CHIP|CMD|CLOCK|COLUMNS|LINES|NO_COLOR|PYTEST.*|PYTHONPATH", name)}
ENVIRONMENT.update(PCA85162_BUILD=str(BUILD), TERM="xterm")
TIMEOUT = 600

CLUSTER_LINES = ["speed=1-3", "odometer=4-9", "clock=10-13"]
CLUSTER_ICONS = """left right neutral beam oil battery engine abs fuel coolant kmh mph trip total
    service stand ice traction eco key""".split()


def cluster_table():
    """Return the pin table of a motorcycle's cluster, with three lines and twenty icons."""
    cells = [cell for n in range(1, 14) for cell in (*(f"{n}{s}" for s in "ABCDEFG"),
                                                     "COL11" if n == 11 else f"DP{n}")]
    cells += [f"icon:{name}" for name in CLUSTER_ICONS]
    rows = zip(itertools.count(), *[iter(cells)] * 4)
    return "SEG,COM1,COM2,COM3,COM4\n" + "".join("S%d,%s,%s,%s,%s\n" % row for row in rows)


def built():
    """Return ENVIRONMENT once the kernel and the modules exist. That has no time limit."""
    if "PCA85162_MODULES" not in ENVIRONMENT:
        ENVIRONMENT["PCA85162_MODULES"] = subprocess.check_output(
            [TOP / "tools/vm/build-modules", "--tests"], text=True).strip()
    return ENVIRONMENT


def _command(target, variables):
    if target in ("demo", "run"):
        built()
    return ["make", "-s", "-C", str(TOP), target, *(f"{k}={v}" for k, v in variables.items())]


def make(target, **variables):
    return subprocess.run(_command(target, variables), env=ENVIRONMENT, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT)


def output(command, **variables):
    """Return what a command that must succeed prints under make run."""
    result = make("run", CMD=command, **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


class Terminal(contextlib.AbstractContextManager):
    """Runs make on a terminal of 80 x 24, and keeps the screen as the user would see it."""

    def __init__(self, target, **variables):
        program, *arguments = _command(target, variables)
        # A shell's background job ignores SIGINT, and would hand that down.
        self.child = pexpect.spawn(program, arguments, env=ENVIRONMENT, dimensions=(24, 80),
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self.screen)

    def __exit__(self, *exception):
        self.child.close(force=True)

    def wait_for(self, *texts):
        """Return the screen once it has all of these."""
        end = time.monotonic() + 180
        while True:
            screen = "\n".join(self.screen.display)
            if all(text in screen for text in texts):
                return screen
            assert time.monotonic() < end and not self.child.eof(), screen
            with contextlib.suppress(pexpect.TIMEOUT, pexpect.EOF):
                self._stream.feed(self.child.read_nonblocking(65536, timeout=1))

    def finish(self, line):
        """Type a last line, and return make's status."""
        self.child.sendline(line)
        self.child.expect(pexpect.EOF, timeout=180)
        return self.child.wait()
