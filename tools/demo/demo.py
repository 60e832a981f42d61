# SPDX-License-Identifier: GPL-2.0
"""The guest's side of the demo. Every picture is what the emulated chips light."""

import argparse
import signal
import subprocess
import sys
import termios
import time
from pathlib import Path
from typing import Union

import scenes
from bench import Bench, load_modules, plug
from pca85162_glass import svg
from pca85162_glass.errors import GlassError
from pca85162_glass.glass import Element
from screens import Live, Transcript

_LOOK_EVERY = 0.04
# A live picture is drawn this often even if it is the same, in case the screen was cleared.
_REDRAW_EVERY = 1.0


def run(bench: Bench, commands: list[str]) -> None:
    script = "\n".join([*commands, "echo 1 >sync"])
    if subprocess.run(["sh", "-ec", script], cwd=bench.device).returncode:
        raise GlassError("a command failed")


def play(bench: Bench, step: scenes.Step, screen: Union[Live, Transcript]) -> None:
    print(f"\n{step.title}", *(f"  # {command}" for command in step.commands), sep="\n", flush=True)
    run(bench, step.commands)
    seen: list[set[Element]] = []
    end = time.monotonic() + step.seconds
    while time.monotonic() < end or not seen:
        lit = bench.lit()
        if lit not in seen[-1:]:
            seen.append(lit)
            screen.show(lit)
        if isinstance(screen, Transcript) and len(seen) == step.pictures:
            break
        time.sleep(_LOOK_EVERY)
    if not any(seen):
        raise GlassError("the glass stayed blank")
    if len(seen) < step.pictures:
        raise GlassError("the glass stood still")


def shell(bench: Bench, screen: Live) -> None:
    glass = bench.glass
    example = (f"echo 12.5 >{glass.lines[0].node}/message" if glass.lines
               else f"echo 0 >leds/{bench.device.name}::{glass.icons[0].name}/brightness")
    print(f"\nYour turn, in {bench.device}. Try ls, or: {example}\nexit ends the demo.", flush=True)
    Path("/run/bashrc").write_text("PS1='demo# '\n")
    termios.tcflush(sys.stdin, termios.TCIFLUSH)
    bash = subprocess.Popen(["bash", "--rcfile", "/run/bashrc", "-i"], cwd=bench.device)
    # The shell has the terminal now, and we write to it from the background.
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    shown, due = bench.lit(), 0.0
    while bash.poll() is None:
        lit = bench.lit()
        if lit != shown or time.monotonic() > due:
            screen.show(lit)
            shown, due = lit, time.monotonic() + _REDRAW_EVERY
        time.sleep(_LOOK_EVERY)


def tour(overlays: Path, screen: Union[Live, Transcript]) -> None:
    names = ["own"] if (overlays / "own.dtbo").exists() else list(scenes.EXAMPLES)
    for name in names:
        with plug(overlays / f"{name}.dtbo") as bench:
            screen.begin(bench.glass)
            for step in scenes.EXAMPLES.get(name) or scenes.for_own(bench.glass):
                play(bench, step, screen)
            for violation in bench.emulator.violations():
                raise GlassError(f"the emulator objects: {violation.text}")
            if name == names[-1] and isinstance(screen, Live):
                shell(bench, screen)


def picture(overlays: Path) -> None:
    name = "own" if (overlays / "own.dtbo").exists() else "instrument"
    with plug(overlays / f"{name}.dtbo") as bench:
        run(bench, (scenes.EXAMPLES.get(name) or scenes.for_own(bench.glass))[0].commands)
        sys.stdout.write(svg.draw(bench.glass, bench.lit()))


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("modules", type=Path)
    parser.add_argument("overlays", type=Path)
    parser.add_argument("--svg", action="store_true")
    parser.add_argument("--terminal", nargs=2, metavar=("ROWS", "COLUMNS"))
    arguments = parser.parse_args()

    try:
        load_modules(arguments.modules)
        if arguments.svg:
            picture(arguments.overlays)
        elif arguments.terminal:
            # A serial line, for one, does not know its size.
            rows, columns = arguments.terminal if "0" not in arguments.terminal else ("24", "80")
            subprocess.run(["stty", "rows", rows, "columns", columns], check=True)
            screen = Live()
            try:
                tour(arguments.overlays, screen)
            finally:
                screen.end()
        else:
            tour(arguments.overlays, Transcript())
    except GlassError as error:
        print(f"demo: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
