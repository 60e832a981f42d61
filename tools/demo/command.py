# SPDX-License-Identifier: GPL-2.0
"""The guest's side of "make run": plug the glass in, and run the user's command or a shell."""

import argparse
import fcntl
import os
import select
import subprocess
import sys
from pathlib import Path
from typing import Optional

import shutdown
from bench import Bench, load, plug
from pca85162_glass.errors import GlassError

_TOOLS = Path(__file__).resolve().parents[1]


def set_environment(bench: Bench, path: str) -> None:
    Path("/run/bin").mkdir()
    Path("/run/bin/pca85162-glass").symlink_to(_TOOLS / "pca85162-glass")
    shutdown.install_commands(Path("/run/bin"))
    os.environ.update(LCD=str(bench.device), OUT="/run/out", TMPDIR="/tmp",
                      PATH=f"/run/bin:{os.environ['PATH']}:{path}",
                      PYTHONPATH=str(_TOOLS / "emulator"))


def run(command: str, down: int) -> Optional[int]:
    """Run a command, and return its status without waiting for what it left in the background.

    There is no status if `down` becomes readable first.
    The command's output goes through a pipe. Ours is a file, which `>/dev/stderr` would empty.
    """
    reader, writer = os.pipe()
    bash = subprocess.Popen(["bash", "-c", "--", command], stdout=writer, stderr=writer,
                            start_new_session=True)
    ended = os.pidfd_open(bash.pid)
    ready: list[int] = []
    while ended not in ready and down not in ready:
        ready, _, _ = select.select([ended, down, reader], [], [])
        if reader in ready:
            sys.stdout.buffer.write(os.read(reader, fcntl.fcntl(reader, fcntl.F_GETPIPE_SZ)))
            sys.stdout.flush()
    return None if down in ready else bash.wait()


def interact(bench: Bench, size: list[int], live: bool, down: int) -> Optional[int]:
    # Imports are slow in User Mode Linux, and a command needs neither of these.
    import screens
    import shell

    screens.set_size(*size)
    screen = screens.Live() if live else None
    try:
        if screen:
            screen.begin(bench.glass)
        print(f"Try: {shell.example(bench, '$LCD/')}", flush=True)
        return shell.interact(bench, screen, "run", Path.cwd(), down)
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

    load(arguments.modules, "guest-power")
    # On the real clock, User Mode Linux leaves its deep sleep at once.
    Path("/sys/power/mem_sleep").write_text("s2idle")
    down = shutdown.watch()
    try:
        with plug(arguments.modules, arguments.overlay) as bench:
            set_environment(bench, arguments.path)
            if arguments.terminal:
                status = interact(bench, arguments.terminal, arguments.live, down)
            else:
                status = run(arguments.command, down)
            if status is None:
                shutdown.report(bench)
                return 0
    except GlassError as error:
        print(f"run: {error}", file=sys.stderr)
        return 1
    # As a shell reports a death by signal.
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(main())
