# SPDX-License-Identifier: GPL-2.0
"""The command `test`."""

import argparse
import re
import sys

from .. import contacts, device, report
from ..errors import GlassError, quote
from . import table_options
from .common import add_device

SUMMARY = "show patterns that find open and shorted contacts"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = contacts.HELP
    add_device(parser)
    pace = parser.add_mutually_exclusive_group()
    pace.add_argument("--seconds", type=_seconds, default=1.0,
                      help="how long each pattern stays (default: 1)")
    pace.add_argument("--wait", action="store_true", help="wait for Enter after each pattern")
    parser.add_argument("--table", help="a pin table, to name what should light in each step")
    table_options.add_reading(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.wait and not (sys.stdin and sys.stdin.isatty()):
        raise GlassError("--wait needs someone to press Enter, and standard input is not a "
                         "terminal; give --seconds instead")
    table = table_options.load_cells(arguments) if arguments.table else None
    with device.borrow(arguments.device) as display:
        print(f"To paste into a report, with what you saw:\n\n{report.text(display.path)}\n")
        contacts.run(display, None if arguments.wait else arguments.seconds, table)


def _seconds(value: str) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", value) or float(value) > 3600:
        raise argparse.ArgumentTypeError(f"{quote(value)} is not from 0 to 3600")
    return float(value)
