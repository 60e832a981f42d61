# SPDX-License-Identifier: GPL-2.0
"""The command `overlay`."""

import argparse
import re
import sys

from .. import overlay
from ..chips import CHIPS, Board
from ..errors import quote
from . import table_options
from .common import about

SUMMARY = "print the device tree overlay for a pin table"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--chip", required=True, type=str.lower, choices=CHIPS, metavar="CHIP",
                        help="one of " + ", ".join(CHIPS))
    parser.add_argument("--bus", type=_bus, default="i2c1",
                        help="the I2C bus: its label or path in the device tree, or N for the "
                        "label i2cN (default: i2c1)")
    parser.add_argument("--address", type=_numbers,
                        help="the I2C address, or both with the clock master's first, as in "
                        "0x38,0x39 (default: the chip's lower one)")
    parser.add_argument("--bias", choices=("1/2", "1/3"), default="1/3", help="(default: 1/3)")
    parser.add_argument("--subaddresses", type=_numbers, default=[0], metavar="0,1",
                        help="the A2..A0 straps of each chip, in the order of their outputs; add 8 "
                        "at the second address (default: 0)")
    table_options.add(parser)


def run(arguments: argparse.Namespace) -> None:
    board = Board(arguments.chip, arguments.bus,
                  arguments.address or [CHIPS[arguments.chip].addresses[0]],
                  arguments.subaddresses, arguments.bias == "1/2")
    board.check()
    table, glass = table_options.load(arguments)
    with about(arguments.table):
        board.check_fits(table)
    sys.stdout.buffer.write(overlay.source(glass, board).encode())


def _bus(value: str) -> str:
    if not re.fullmatch(r"[0-9]+|&?[A-Za-z_]\w*|(/[\w,.+@-]+)+", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a number, a label or a path")
    return "i2c" + value if value.isdigit() else value.lstrip("&")


def _numbers(value: str) -> list[int]:
    if not re.fullmatch(r"(0x[0-9a-f]{1,2}|[0-9]{1,3})([, ]+(0x[0-9a-f]{1,2}|[0-9]{1,3}))*",
                        value.lower()):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not numbers separated by commas")
    return [int(word, 16 if "x" in word else 10) for word in re.split("[, ]+", value.lower())]
