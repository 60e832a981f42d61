# SPDX-License-Identifier: GPL-2.0
"""The command line."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from . import contacts, device, identify, labels, overlay, pintable, svg, terminal, text, wiring
from .chips import CHIPS, Board
from .errors import GlassError, quote
from .glass import Element, Glass

PROGRAM = "pca85162-glass"
_TABLE_HELP = r"""A pin table is CSV, either way round, with the controller's output for each pin:

    SEG,COM1,COM2,COM3,COM4       -A-      \ | /
    S0,1D,1E,1G,1F               F   B     H I J
    S1,DP1,1C,1B,1A               -G-     G1- -G2
    S2,BATTERY,COL1,-,-          E   C     K L M
                                  -D-      / | \

1A or A1 is a segment of digit 1. DP1, COL1, COMMA1 and APOS1 are the marks to
its right. -, NC or nothing is unused, and any other word is an icon.
"""


def main(argv: list[str]) -> int:
    arguments = parse(argv)
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Or Python complains when it flushes on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (GlassError, OSError) as error:
        _say(str(error))
        return 1
    return 0


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, epilog=_TABLE_HELP, formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Work out, check and describe how a segment LCD is wired to its controller.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[[argparse.Namespace], None],
                summary: str) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary.capitalize() + ".",
                                        formatter_class=argparse.RawDescriptionHelpFormatter)
        subparser.set_defaults(run=run)
        return subparser

    _add_overlay(command("overlay", _overlay, "print the device tree overlay for a pin table"))
    _add_preview(command("preview", _preview, "draw the glass of a pin table"))
    _add_identify(command("identify", _identify, "make the pin table of an unknown glass"))
    _add_test(command("test", _test, "show patterns that find open and shorted contacts"))
    if argv[:1] != ["preview"]:
        return parser.parse_args(argv)
    # Left to itself, argparse takes no option between TABLE and TEXT.
    end = argv.index("--") if "--" in argv else len(argv)
    arguments: argparse.Namespace = commands.choices["preview"].parse_intermixed_args(argv[1:end])
    arguments.text += argv[end + 1:]
    return arguments


def _add_table(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _TABLE_HELP
    parser.add_argument("table", metavar="TABLE", help="the pin table, or - for standard input")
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


def _add_overlay(parser: argparse.ArgumentParser) -> None:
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
    _add_table(parser)


def _add_preview(parser: argparse.ArgumentParser) -> None:
    _add_table(parser)
    parser.add_argument("text", nargs="*", default=[], metavar="TEXT",
                        help="one text for all lines, or one for each; put -- before one that "
                        "starts with - (default: light everything)")
    parser.add_argument("--icon", action="append", default=[], metavar="NAME",
                        help="light this icon")
    parser.add_argument("--labels", action="store_true",
                        help="label everything with its output and backplane")
    parser.add_argument("--svg", action="store_true", help="print an SVG picture")


def _add_device(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("device", metavar="DEVICE",
                        help="a display that the driver is bound to: 1-0038, or its path in /sys")


def _add_identify(parser: argparse.ArgumentParser) -> None:
    parser.epilog = identify.HELP
    _add_device(parser)
    parser.add_argument("-o", "--output", type=Path, default=Path("glass.csv"), metavar="TABLE",
                        help="the table to write, or to resume from (default: glass.csv)")


def _add_test(parser: argparse.ArgumentParser) -> None:
    parser.epilog = contacts.HELP
    _add_device(parser)
    pace = parser.add_mutually_exclusive_group()
    pace.add_argument("--seconds", type=_seconds, default=1.0,
                      help="how long each pattern stays (default: 1)")
    pace.add_argument("--wait", action="store_true", help="wait for Enter after each pattern")
    parser.add_argument("--table", help="a pin table, to name what should light in each step")


def _bus(value: str) -> str:
    if not re.fullmatch(r"[0-9]+|&?[A-Za-z_]\w*|(/[\w,.+@-]+)+", value, re.ASCII):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not a number, a label or a path")
    return "i2c" + value if value.isdigit() else value.lstrip("&")


def _numbers(value: str) -> list[int]:
    if not re.fullmatch(r"(0x[0-9a-f]{1,2}|[0-9]{1,3})([, ]+(0x[0-9a-f]{1,2}|[0-9]{1,3}))*",
                        value.lower()):
        raise argparse.ArgumentTypeError(f"{quote(value)} is not numbers separated by commas")
    return [int(word, 16 if "x" in word else 10) for word in re.split("[, ]+", value.lower())]


def _seconds(value: str) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", value) or float(value) > 3600:
        raise argparse.ArgumentTypeError(f"{quote(value)} is not from 0 to 3600")
    return float(value)


def _say(message: str) -> None:
    print(f"{PROGRAM}: {message}", file=sys.stderr)


@contextmanager
def _about(path: str) -> Iterator[None]:
    """Put a file's name in front of the errors that are about it."""
    try:
        yield
    except OSError as error:
        raise GlassError(f"{path}: {error.strerror}") from None
    except GlassError as error:
        raise GlassError(f"{path}: {error}") from None


def _load(arguments: argparse.Namespace) -> tuple[pintable.PinTable, Glass]:
    with _about(arguments.table):
        table = pintable.load(arguments.table, arguments.encoding)
        glass = wiring.build(table, wiring.Layout(arguments.line, arguments.reverse,
                                                  arguments.inner, arguments.bar))
    for remark in wiring.remarks(glass):
        _say(f"note: {remark}")
    return table, glass


def _overlay(arguments: argparse.Namespace) -> None:
    board = Board(arguments.chip, arguments.bus,
                  arguments.address or [CHIPS[arguments.chip].addresses[0]],
                  arguments.subaddresses, arguments.bias == "1/2")
    board.check()
    table, glass = _load(arguments)
    with _about(arguments.table):
        board.check_fits(table)
    sys.stdout.buffer.write(overlay.source(glass, board).encode())


def _preview(arguments: argparse.Namespace) -> None:
    _, glass = _load(arguments)
    lit = _text_elements(glass, arguments.text) | _icon_elements(glass, arguments.icon)
    if not arguments.text and not arguments.icon:
        lit = glass.elements()
    if arguments.svg:
        sys.stdout.write(svg.draw(glass, lit, arguments.labels))
    else:
        print(*terminal.draw(glass, lit, terminal.Style.of(sys.stdout), arguments.labels), sep="\n")


def _text_elements(glass: Glass, texts: list[str]) -> set[Element]:
    if len(texts) > len(glass.lines):
        raise GlassError(f"more texts ({len(texts)}) than lines ({len(glass.lines)}); quote a text "
                         "with spaces, or divide the digits with --line")
    lit: set[Element] = set()
    for line, message in zip(glass.lines, texts * len(glass.lines) if len(texts) == 1 else texts):
        shown = text.show(line, message)
        lit |= shown.lit
        if shown.remark:
            _say(f"note: {line.node}: {shown.remark}")
    return lit


def _icon_elements(glass: Glass, names: list[str]) -> set[Element]:
    icons = {icon.name: icon for icon in glass.icons}
    lit: set[Element] = set()
    for name in map(labels.icon_name, names):
        if name not in icons:
            raise GlassError(f"--icon {name}: the table has {', '.join(icons) or 'no icons'}")
        lit.update(icons[name].elements)
    return lit


def _identify(arguments: argparse.Namespace) -> None:
    with device.borrow(arguments.device) as display:
        identify.run(display, arguments.output)


def _test(arguments: argparse.Namespace) -> None:
    table = None
    if arguments.table:
        with _about(arguments.table):
            table = pintable.load(arguments.table)
    with device.borrow(arguments.device) as display:
        contacts.run(display, None if arguments.wait else arguments.seconds, table)
