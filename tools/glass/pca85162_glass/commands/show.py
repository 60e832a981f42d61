# SPDX-License-Identifier: GPL-2.0
"""The command `show`."""

import argparse
import sys
import time
from collections.abc import Callable, Set
from pathlib import Path

from .. import device, firmware, picture, readback, svg, terminal
from ..errors import GlassError
from ..glass import Element, Glass
from . import table_options
from .common import add_device, say

SUMMARY = "draw what is on the glass of a bound display"
_HELP = """On the emulator, the picture is what the emulated chips light. Elsewhere it is
what the driver means to be on the glass.

--text reads shapes, so a 7-segment ERR is Err, and ? is a shape that is no
character. A bar graph is NAME=LEVEL.
"""
_LOOK_EVERY = 0.04


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_device(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--text", action="store_true",
                      help="print each line as text, and then the lit icons")
    form.add_argument("--svg", action="store_true", help="print an SVG picture")
    form.add_argument("--grid", action="store_true",
                      help="draw every element by output and backplane, without the wiring")
    parser.add_argument("--watch", action="store_true",
                        help="draw again at each change, until Ctrl-C")
    wiring = parser.add_mutually_exclusive_group()
    wiring.add_argument("--table", help="take the wiring from this pin table, read with the "
                        "options below (default: from the device tree)")
    wiring.add_argument("--backplanes", type=int, choices=(1, 2, 3, 4),
                        help="take the default wiring for this many backplanes")
    table_options.add_options(parser)
    parser.epilog = _HELP


def run(arguments: argparse.Namespace) -> None:
    if arguments.svg and arguments.watch:
        raise GlassError("--svg prints one picture, so it does not go with --watch")
    if arguments.grid and (arguments.table or arguments.backplanes):
        raise GlassError("--grid uses no wiring, so it does not go with --table or --backplanes")
    path = device.find(arguments.device)
    outputs = len(device.read(path / "ram"))
    glass = Glass(4) if arguments.grid else _glass(path, outputs, arguments)
    source = picture.source(path)
    if source.caveat:
        say(f"note: {source.caveat}")

    def rows(lit: Set[Element]) -> list[str]:
        if arguments.text:
            return readback.describe(glass, lit)
        style = terminal.Style.of(sys.stdout)
        if arguments.grid:
            return terminal.grid(outputs, lit, style)
        return terminal.draw(glass, lit, style)

    if arguments.svg:
        sys.stdout.write(svg.draw(glass, source.lit()))
    elif arguments.watch:
        _watch(path, lambda: rows(source.lit()), in_place=not arguments.text)
    else:
        print(*rows(source.lit()), sep="\n")


def _glass(path: Path, outputs: int, arguments: argparse.Namespace) -> Glass:
    if not arguments.table:
        if table_options.any_given(arguments):
            raise GlassError("the options that say how to read a table need --table")
        if arguments.backplanes:
            return firmware.default_glass(arguments.backplanes, outputs)
        return firmware.glass(path, outputs)

    glass = table_options.load(arguments)
    last = max(glass.elements()).output
    if last >= outputs:
        raise GlassError(f"{arguments.table} uses S{last}, but the outputs of {path.name} end at "
                         f"S{outputs - 1}")
    return glass


def _watch(path: Path, look: Callable[[], list[str]], in_place: bool) -> None:
    """Print each new picture: over the last one if `in_place` and a terminal allow it."""
    in_place = in_place and terminal.moves_cursor(sys.stdout)
    shown: list[str] = []
    while (path / "ram").exists():
        rows = look()
        if rows != shown:
            if in_place and shown:
                sys.stdout.write(f"\x1b[{len(shown)}F\x1b[J")
            print("\n".join(rows), flush=True)
            shown = rows
        time.sleep(_LOOK_EVERY)
    raise GlassError(f"{path.name} is gone")
