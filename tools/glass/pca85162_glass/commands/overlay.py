# SPDX-License-Identifier: GPL-2.0
"""The command `overlay`."""

import argparse
import re
import sys

from .. import overlay
from ..errors import quote
from . import board_options, table_options
from .common import say

SUMMARY = "print the device tree overlay for a pin table"
_DEFAULT_BUS = "i2c1"
_RASPBERRY_PI_BUS = "i2c_arm"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--bus", type=_bus,
                        help="the I2C bus: its label or path in the device tree, or N for the "
                        "label i2cN (default: i2c1); on a Raspberry Pi, i2c_arm")
    board_options.add(parser)
    table_options.add(parser)


def run(arguments: argparse.Namespace) -> None:
    board = board_options.board(arguments)
    glass = table_options.load(arguments, board)
    bus = arguments.bus or _DEFAULT_BUS
    if not arguments.bus:
        say(f"note: the overlay is for {bus}; on a Raspberry Pi, give --bus {_RASPBERRY_PI_BUS}")
    if bus == _RASPBERRY_PI_BUS and not board.half_bias:
        # An overlay cannot take a property away from a node that is there already.
        say("note: use it in place of dtoverlay=pca85162; on top of that, it keeps its half_bias")
    sys.stdout.buffer.write(overlay.source(glass, board, bus).encode())


def _bus(value: str) -> str:
    if not re.fullmatch(r"[0-9]+|&?[A-Za-z_]\w*|(/[\w,.+@-]+)+", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a number, a label or a path")
    return "i2c" + value if value.isdigit() else value.lstrip("&")
