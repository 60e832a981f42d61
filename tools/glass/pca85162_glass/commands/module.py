# SPDX-License-Identifier: GPL-2.0
"""The command `module`."""

import argparse
from pathlib import Path

from .. import module
from ..chips import CHIPS
from ..errors import Findings, GlassError
from ..glass import Glass
from . import board_options, display_options, table_options
from .common import about, say

SUMMARY = "write a kernel module that declares the display, where there is no device tree"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    board_options.add_adapter(parser)
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="DIR",
                        help="the directory for the source, Kbuild and dkms.conf")
    parser.add_argument("--backplanes", type=int, choices=range(1, 5), metavar="1..4",
                        help="without a table, for the default wiring (default: 4)")
    board_options.add(parser)
    display_options.add(parser)
    parser.add_argument("table", metavar="TABLE", nargs="?",
                        help="the pin table, or - for standard input (default: the default wiring)")
    table_options.add_options(parser)
    parser.epilog = table_options.HELP


def run(arguments: argparse.Namespace) -> None:
    if arguments.table is not None:
        table_options.open_table(arguments)
    if arguments.chip and not CHIPS[arguments.chip].addresses:
        raise GlassError(f"the {arguments.chip.upper()} is on GPIOs, and a module declares only a "
                         "display on an I2C adapter; describe it in a device tree, with overlay")
    board_options.require(arguments, "adapter")
    board = board_options.board(arguments)
    if arguments.table is None:
        if table_options.any_given(arguments):
            raise GlassError("the options that say how to read a table need a TABLE")
        if arguments.message or arguments.align or arguments.overflow or arguments.trigger:
            raise GlassError("--message, --align, --overflow and --trigger need a TABLE, which has "
                             "the lines and icons")
        Findings(board.faults()).check()
        glass = Glass(arguments.backplanes or 4)
        if (driven := board.driven_backplanes(glass)) != glass.backplanes:
            raise GlassError(f"--backplanes: a {board.chip.upper()} always drives {driven}")
    else:
        glass = table_options.load(arguments, board)
        if arguments.backplanes not in (None, glass.backplanes):
            raise GlassError(f"--backplanes: the table has {glass.backplanes}")
    contents = module.files(glass, board, display_options.behaviour(arguments, glass),
                            arguments.adapter, arguments.name or "pca85162-board")
    display_options.warn_of_messages(arguments, glass)
    with about(str(arguments.output)):
        module.write(arguments.output, contents)
    say(f"wrote {', '.join(contents)} in {arguments.output}")
