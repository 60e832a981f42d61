# SPDX-License-Identifier: GPL-2.0
"""The options that say how to read a pin table."""

import argparse

from .. import pintable, wiring
from ..glass import Glass
from .common import about, say

HELP = r"""A pin table is CSV, either way round, with the controller's output for each pin:

    SEG,COM1,COM2,COM3,COM4       -A-      \ | /
    S0,1D,1E,1G,1F               F   B     H I J
    S1,DP1,1C,1B,1A               -G-     G1- -G2
    S2,BATTERY,COL1,-,-          E   C     K L M
                                  -D-      / | \

1A or A1 is a segment of digit 1. DP1, COL1, COMMA1 and APOS1 are the marks to
its right. -, NC or nothing is unused, and any other word is an icon.
"""


def add(parser: argparse.ArgumentParser) -> None:
    parser.epilog = HELP
    parser.add_argument("table", metavar="TABLE", help="the pin table, or - for standard input")
    add_options(parser)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--line", action="append", default=[], metavar="NAME=1-4",
                        help="make these digits, from the left, the line digits-NAME; give it "
                        "once for each line (default: one line, digits)")
    parser.add_argument("--reverse", action="store_true", help="digit 1 is on the right")
    parser.add_argument("--inner", default="", metavar="LETTERS",
                        help="the table's letters for the inner segments that are "
                        "G1,G2,H,I,J,K,L,M below, in this order")
    parser.add_argument("--bar", action="append", default=[], metavar="NAME",
                        help="make one bar graph of the icons NAME1, NAME2 ...")
    parser.add_argument("--encoding", default="", metavar="NAME",
                        help="the table's, if not UTF-8, UTF-16 or Windows-1252")


def load(arguments: argparse.Namespace) -> tuple[pintable.PinTable, Glass]:
    with about(arguments.table):
        table = pintable.load(arguments.table, arguments.encoding)
        glass = wiring.build(table, wiring.Layout(arguments.line, arguments.reverse,
                                                  arguments.inner, arguments.bar))
    for remark in wiring.remarks(glass):
        say(f"note: {remark}")
    return table, glass
