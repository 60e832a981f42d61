# SPDX-License-Identifier: GPL-2.0
"""An interactive shell under the live glass."""

import os
import select
import signal
import subprocess
import time
from pathlib import Path
from typing import Optional

from bench import Bench
from screens import LOOK_EVERY, Live

# A live picture is drawn this often even if it is the same, in case the screen was cleared.
_REDRAW_EVERY = 1.0


def example(bench: Bench, directory: str) -> str:
    """Return a command that lights something, given a name for the display's directory."""
    if bench.glass.lines:
        return f"echo 12.5 >{directory}{bench.glass.lines[0].node}/message"
    return f"echo 1 >{directory}lamp_test"


def interact(bench: Bench, screen: Optional[Live], prompt: str, directory: Path,
             *ends: int) -> Optional[int]:
    """Run bash, and return its status, or none if one of `ends` becomes readable first."""
    Path("/run/bashrc").write_text(f"PS1='{prompt}# '\n")
    bash = subprocess.Popen(["bash", "--rcfile", "/run/bashrc", "-i"], cwd=directory)
    # The shell has the terminal now, and we write to it from the background.
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    shown, due = bench.lit(), 0.0
    watched = [os.pidfd_open(bash.pid), *ends]
    ready: list[int] = []
    while not ready:
        ready, _, _ = select.select(watched, [], [], LOOK_EVERY if screen else None)
        lit = bench.lit()
        if screen and (lit != shown or time.monotonic() > due):
            screen.show(lit)
            shown, due = lit, time.monotonic() + _REDRAW_EVERY
    return bash.poll()
