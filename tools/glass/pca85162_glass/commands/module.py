# SPDX-License-Identifier: GPL-2.0
"""The command `module`."""

import argparse
import os
import re
from pathlib import Path

from .. import module
from ..errors import Findings, GlassError, quote
from ..glass import Glass
from . import board_options, table_options
from .common import about, say

SUMMARY = "write a kernel module that declares the display, where there is no device tree"
# struct i2c_adapter has 48 bytes for the name.
_MAX_ADAPTER_NAME = 47


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--adapter", required=True, type=_adapter, metavar="NAME",
                        help="how the I2C adapter's name starts; i2cdetect -l lists the names")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="DIR",
                        help="the directory for the source, Kbuild and dkms.conf")
    parser.add_argument("--name", type=_name, default="pca85162-board",
                        help="the module's name, to tell several displays apart "
                        "(default: pca85162-board)")
    parser.add_argument("--backplanes", type=int, choices=range(1, 5), metavar="1..4",
                        help="without a table, for the default wiring (default: 4)")
    board_options.add(parser)
    parser.add_argument("table", metavar="TABLE", nargs="?",
                        help="the pin table, or - for standard input (default: the default wiring)")
    table_options.add_options(parser)
    parser.epilog = table_options.HELP


def run(arguments: argparse.Namespace) -> None:
    board = board_options.board(arguments)
    if arguments.table is None:
        if table_options.any_given(arguments):
            raise GlassError("the options that say how to read a table need a TABLE")
        Findings(board.faults()).check()
        glass = Glass(arguments.backplanes or 4)
    else:
        glass = table_options.load(arguments, board)
        if arguments.backplanes not in (None, glass.backplanes):
            raise GlassError(f"--backplanes: the table has {glass.backplanes}")
    contents = module.files(glass, board, arguments.adapter, arguments.name)
    with about(str(arguments.output)):
        module.write(arguments.output, contents)
    say(f"wrote {', '.join(contents)} in {arguments.output}")


def _adapter(value: str) -> str:
    if not 0 < len(os.fsencode(value)) <= _MAX_ADAPTER_NAME:
        raise argparse.ArgumentTypeError(f"an adapter's name has 1 to {_MAX_ADAPTER_NAME} bytes")
    return value


def _name(value: str) -> str:
    if not re.fullmatch("[a-z][a-z0-9_-]{0,39}", value) or value == "pca85162":
        raise argparse.ArgumentTypeError(f"{quote(value)} is the driver's name, or not up to 40 "
                                         "lower-case letters, numerals, - and _")
    return value
