# SPDX-License-Identifier: GPL-2.0
"""The options that say which controllers drive the glass, and on which bus.

An option that is not given is None, so that a table's own can take its place.
"""

import argparse
import os
import re

from ..board import Board
from ..chips import CHIPS, SECOND_ADDRESS
from ..errors import quote
from ..overlay import DEFAULT_GPIO_CONTROLLER, DEFAULT_GPIOS

# struct i2c_adapter has 48 bytes for the name.
_MAX_ADAPTER_NAME = 47


def add(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--chip", type=str.lower, choices=CHIPS, metavar="CHIP",
                        help="the controller, or in a cascade the one that provides the clock: "
                        + ", ".join(CHIPS))
    parser.add_argument("--address", type=_numbers,
                        help="the I2C address, or both with the clock master's first, as in "
                        "0x38,0x39 (default: the chip's lower one)")
    parser.add_argument("--bias", choices=("1/2", "1/3"), help="(default: 1/3)")
    parser.add_argument("--subaddresses", type=_numbers, metavar="0,1",
                        help="the A2..A0 straps of each chip, in the order of their outputs; add "
                        f"{SECOND_ADDRESS} at the second address (default: 0)")
    parser.add_argument("--parts", type=_parts, metavar="CHIP,CHIP",
                        help="for a cascade of different parts, the one at each of --subaddresses")
    parser.add_argument("--frame-frequency-hz", type=int, metavar="HZ",
                        help="the rate that a pin or the package sets, or that the chip is to "
                        "have: " + "; ".join(f"{name} {', '.join(map(str, chip.frame_hz))}"
                                             for name, chip in CHIPS.items() if chip.frame_hz[1:])
                        + " (default: the first)")
    parser.add_argument("--frame-inversion", action=argparse.BooleanOptionalAction,
                        help="on a BU9796, a PCF8553 or their kin: invert by frame, not by line")
    parser.add_argument("--boost", action=argparse.BooleanOptionalAction,
                        help="on a PCF8553 or its kin: the stronger drive, for large glass")
    parser.add_argument("--drive-current-percent", type=int, choices=(50, 67, 100, 180),
                        help="on a BU9796 or BU9792 (default: 100)")


def add_bus(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--bus", type=_bus,
                        help="the I2C bus: its label or path in the device tree, or N for the "
                        "label i2cN (default: i2c1, which is on a Raspberry Pi's header)")
    parser.add_argument("--gpios", type=_gpios, metavar="CS,WR,DATA",
                        help="an HT1621's three lines, by their numbers on the GPIO controller "
                        f"(default: {','.join(map(str, DEFAULT_GPIOS))}, as on a Raspberry Pi)")
    parser.add_argument("--gpio-controller", type=_label, metavar="LABEL",
                        help="that controller's label in the device tree "
                        f"(default: {DEFAULT_GPIO_CONTROLLER})")


def add_adapter(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--adapter", type=_adapter, metavar="NAME",
                        help="how the I2C adapter's name starts; i2cdetect -l lists the names")
    parser.add_argument("--name", type=_name,
                        help="the module's name, to tell several displays apart "
                        "(default: pca85162-board)")


def require(arguments: argparse.Namespace, name: str) -> None:
    if getattr(arguments, name) is None:
        arguments.usage_error(f"--{name} is required, here or in a row '# options:' of the table")


def board(arguments: argparse.Namespace) -> Board:
    require(arguments, "chip")
    # `module` has no options for the device tree.
    place = {name: value for name in ("bus", "gpios", "gpio_controller")
             if (value := getattr(arguments, name, None))}
    return Board(arguments.chip, arguments.address or list(CHIPS[arguments.chip].addresses[:1]),
                 arguments.subaddresses or [0], arguments.parts or [], arguments.bias == "1/2",
                 arguments.frame_frequency_hz, bool(arguments.frame_inversion),
                 bool(arguments.boost), arguments.drive_current_percent, **place)


def _bus(value: str) -> str:
    if not re.fullmatch(r"[0-9]+|&?[A-Za-z_]\w*|(/[\w,.+@-]+)+", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a number, a label or a path")
    return "i2c" + value if value.isdigit() else value.lstrip("&")


def _gpios(value: str) -> list[int]:
    lines = _numbers(value)
    if len(lines) != 3 or len(set(lines)) != 3:
        raise argparse.ArgumentTypeError(f"{quote(value)} is not three different numbers, for CS, "
                                         "WR and DATA")
    return lines


def _label(value: str) -> str:
    if not re.fullmatch(r"&?[A-Za-z_]\w*", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a label, such as gpio1")
    return value.lstrip("&")


def _adapter(value: str) -> str:
    if not 0 < len(os.fsencode(value)) <= _MAX_ADAPTER_NAME:
        raise argparse.ArgumentTypeError(f"an adapter's name has 1 to {_MAX_ADAPTER_NAME} bytes")
    return value


def _name(value: str) -> str:
    if (not re.fullmatch("[a-z][a-z0-9_-]{0,39}", value)
            or value in ("seglcd", *(chip.driver for chip in CHIPS.values()))):
        raise argparse.ArgumentTypeError(f"{quote(value)} is a driver's name, or not up to 40 "
                                         "lower-case letters, numerals, - and _")
    return value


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
