# SPDX-License-Identifier: GPL-2.0
"""The command `overlay`."""

import argparse
import sys

from .. import overlay
from . import board_options, display_options, table_options
from .common import say

SUMMARY = "print the device tree overlay for a pin table"
_DEFAULT_BUS = "i2c1"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    board_options.add_bus(parser)
    board_options.add(parser)
    display_options.add(parser)
    table_options.add(parser)


def run(arguments: argparse.Namespace) -> None:
    table_options.open_table(arguments)
    board = board_options.board(arguments)
    glass = table_options.load(arguments, board)
    behaviour = display_options.behaviour(arguments, glass)
    bus = arguments.bus or _DEFAULT_BUS
    if not arguments.bus:
        say(f"note: the overlay is for {bus}, as on a Raspberry Pi's header; --bus names another")
    if bus == "i2c_arm" and not board.half_bias:
        # An overlay cannot take a property away from a node that is there already.
        say("note: use it in place of dtoverlay=pca85162; on top of that, it keeps its half_bias")
    sys.stdout.buffer.write(overlay.source(glass, board, behaviour, bus).encode())
