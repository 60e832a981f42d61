# SPDX-License-Identifier: GPL-2.0
"""The guest's side of the demo. Every picture is what the emulated chips light."""

import argparse
import subprocess
import sys
import termios
import time
from pathlib import Path
from typing import Union

import scenes
import shell
from bench import Bench, plug
from pca85162_glass import svg
from pca85162_glass.errors import GlassError
from pca85162_glass.glass import Element
from screens import LOOK_EVERY, Live, Transcript, set_size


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
        time.sleep(LOOK_EVERY)
    if not any(seen):
        raise GlassError("the glass stayed blank")
    if len(seen) < step.pictures:
        raise GlassError("the glass stood still")


def hand_over(bench: Bench, screen: Live) -> None:
    print(f"\nYour turn, in {bench.device}. Try ls, or: {shell.example(bench, '')}\n"
          "exit ends the demo.", flush=True)
    termios.tcflush(sys.stdin, termios.TCIFLUSH)
    shell.interact(bench, screen, "demo", bench.device)


def tour(modules: Path, overlays: Path, screen: Union[Live, Transcript]) -> None:
    names = ["own"] if (overlays / "own.dtbo").exists() else list(scenes.EXAMPLES)
    for name in names:
        with plug(modules, overlays / f"{name}.dtbo") as bench:
            screen.begin(bench.glass)
            for step in scenes.EXAMPLES.get(name) or scenes.for_own(bench.glass):
                play(bench, step, screen)
            for violation in bench.emulator.violations():
                raise GlassError(f"the emulator objects: {violation.text}")
            if name == names[-1] and isinstance(screen, Live):
                hand_over(bench, screen)


def picture(modules: Path, overlays: Path) -> None:
    name = "own" if (overlays / "own.dtbo").exists() else "instrument"
    with plug(modules, overlays / f"{name}.dtbo") as bench:
        run(bench, (scenes.EXAMPLES.get(name) or scenes.for_own(bench.glass))[0].commands)
        sys.stdout.write(svg.draw(bench.glass, bench.lit()))


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("modules", type=Path)
    parser.add_argument("overlays", type=Path)
    parser.add_argument("--svg", action="store_true")
    parser.add_argument("--terminal", nargs=2, type=int, metavar=("ROWS", "COLUMNS"))
    arguments = parser.parse_args()

    try:
        if arguments.svg:
            picture(arguments.modules, arguments.overlays)
        elif arguments.terminal:
            set_size(*arguments.terminal)
            screen = Live()
            try:
                tour(arguments.modules, arguments.overlays, screen)
            finally:
                screen.end()
        else:
            tour(arguments.modules, arguments.overlays, Transcript())
    except GlassError as error:
        print(f"demo: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
