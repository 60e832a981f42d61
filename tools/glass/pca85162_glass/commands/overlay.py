# SPDX-License-Identifier: GPL-2.0
"""The command `overlay`."""

import argparse
import sys

from .. import overlay
from . import board_options, display_options, table_options
from .common import say

SUMMARY = "print the device tree overlay for a pin table"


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
    display_options.warn_of_messages(arguments, glass)
    if board.on_gpios and not board.gpios:
        say("note: the overlay has CS, WR and DATA on the GPIOs "
            f"{', '.join(map(str, overlay.DEFAULT_GPIOS))}, which are pins 24, 23 and 19 of a "
            "Raspberry Pi's header; --gpios names others")
    if not board.on_gpios and not board.bus:
        say(f"note: the overlay is for {overlay.DEFAULT_BUS}, as on a Raspberry Pi's header; --bus "
            "names another")
    if board.bus == "i2c_arm" and not board.half_bias:
        # An overlay cannot take a property away from a node that is there already.
        say("note: use it in place of dtoverlay=pca85162; on top of that, it keeps its half_bias")
    sys.stdout.buffer.write(overlay.source(glass, board, behaviour).encode())
