# SPDX-License-Identifier: GPL-2.0
"""The command `identify`."""

import argparse
from pathlib import Path

from .. import device, identify
from .common import add_device

SUMMARY = "make the pin table of an unknown glass"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = identify.HELP
    add_device(parser)
    parser.add_argument("-o", "--output", type=Path, default=Path("glass.csv"), metavar="TABLE",
                        help="the table to write, or to resume from (default: glass.csv)")


def run(arguments: argparse.Namespace) -> None:
    with device.borrow(arguments.device) as display:
        identify.run(display, arguments.output)
