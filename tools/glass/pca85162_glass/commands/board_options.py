# SPDX-License-Identifier: GPL-2.0
"""The options that say which controllers drive the glass."""

import argparse
import re

from ..board import Board
from ..chips import CHIPS, SECOND_ADDRESS
from ..errors import quote


def add(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--chip", required=True, type=str.lower, choices=CHIPS, metavar="CHIP",
                        help="the controller, or in a cascade the one that provides the clock: "
                        + ", ".join(CHIPS))
    parser.add_argument("--address", type=_numbers,
                        help="the I2C address, or both with the clock master's first, as in "
                        "0x38,0x39 (default: the chip's lower one)")
    parser.add_argument("--bias", choices=("1/2", "1/3"), default="1/3", help="(default: 1/3)")
    parser.add_argument("--subaddresses", type=_numbers, default=[0], metavar="0,1",
                        help="the A2..A0 straps of each chip, in the order of their outputs; add "
                        f"{SECOND_ADDRESS} at the second address (default: 0)")
    parser.add_argument("--parts", type=_parts, default=[], metavar="CHIP,CHIP",
                        help="for a cascade of different parts, the one at each of --subaddresses")
    parser.add_argument("--frame-frequency-hz", type=int, metavar="HZ",
                        help="the rate that a pin or the package sets, or that a PCA85232 is to "
                        "have: " + "; ".join(f"{name} {', '.join(map(str, chip.frame_hz))}"
                                             for name, chip in CHIPS.items() if chip.frame_hz[1:])
                        + " (default: the first)")


def board(arguments: argparse.Namespace) -> Board:
    return Board(arguments.chip, arguments.address or [CHIPS[arguments.chip].addresses[0]],
                 arguments.subaddresses, arguments.parts, arguments.bias == "1/2",
                 arguments.frame_frequency_hz)


def _parts(value: str) -> list[str]:
    parts = re.split("[, ]+", value.lower().strip())
    for part in parts:
        if part not in CHIPS:
            raise argparse.ArgumentTypeError(f"{quote(part)} is not one of {', '.join(CHIPS)}")
    return parts


def _numbers(value: str) -> list[int]:
    if not re.fullmatch(r"(0x[0-9a-f]{1,2}|[0-9]{1,3})([, ]+(0x[0-9a-f]{1,2}|[0-9]{1,3}))*",
                        value.lower()):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not numbers separated by commas")
    return [int(word, 16 if "x" in word else 10) for word in re.split("[, ]+", value.lower())]
