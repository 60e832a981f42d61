# SPDX-License-Identifier: GPL-2.0
"""The guest's side of "make run": plug the glass in, and run the user's command or a shell."""

import argparse
import fcntl
import os
import select
import subprocess
import sys
from pathlib import Path

from bench import Bench, plug
from pca85162_glass.errors import GlassError

_TOOLS = Path(__file__).resolve().parents[1]


def set_environment(bench: Bench, path: str) -> None:
    Path("/run/bin").mkdir()
    Path("/run/bin/pca85162-glass").symlink_to(_TOOLS / "pca85162-glass")
    os.environ.update(LCD=str(bench.device), OUT="/run/out", TMPDIR="/tmp",
                      PATH=f"/run/bin:{os.environ['PATH']}:{path}",
                      PYTHONPATH=str(_TOOLS / "emulator"))


def run(command: str) -> int:
    """Run a command, and return its status without waiting for what it left in the background.

    Its output goes through a pipe. Ours is a file, which `>/dev/stderr` would empty.
    """
    reader, writer = os.pipe()
    bash = subprocess.Popen(["bash", "-c", "--", command], stdout=writer, stderr=writer,
                            start_new_session=True)
    ended = os.pidfd_open(bash.pid)
    ready: list[int] = []
    while ended not in ready:
        ready, _, _ = select.select([ended, reader], [], [])
        if reader in ready:
            sys.stdout.buffer.write(os.read(reader, fcntl.fcntl(reader, fcntl.F_GETPIPE_SZ)))
            sys.stdout.flush()
    return bash.wait()


def interact(bench: Bench, size: list[int], live: bool) -> int:
    # Imports are slow in User Mode Linux, and a command needs neither of these.
    import screens
    import shell

    screens.set_size(*size)
    screen = screens.Live() if live else None
    try:
        if screen:
            screen.begin(bench.glass)
        print(f"Try: {shell.example(bench, '$LCD/')}", flush=True)
        return shell.interact(bench, screen, "run", Path.cwd())
    finally:
        if screen:
            screen.end()


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("modules", type=Path)
    parser.add_argument("overlay", type=Path)
    parser.add_argument("--command")
    parser.add_argument("--path", required=True)
    parser.add_argument("--terminal", nargs=2, type=int, metavar=("ROWS", "COLUMNS"))
    parser.add_argument("--live", action="store_true")
    arguments = parser.parse_args()

    try:
        with plug(arguments.modules, arguments.overlay) as bench:
            set_environment(bench, arguments.path)
            # Nothing could wake this guest, so a suspend stops at the devices and lasts 5 s.
            Path("/sys/power/pm_test").write_text("devices")
            if arguments.terminal:
                status = interact(bench, arguments.terminal, arguments.live)
            else:
                status = run(arguments.command)
    except GlassError as error:
        print(f"run: {error}", file=sys.stderr)
        return 1
    # As a shell reports a death by signal.
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(main())
