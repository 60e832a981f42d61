# SPDX-License-Identifier: GPL-2.0
"""The command `preview`."""

import argparse
import sys

from .. import svg, terminal, text
from ..errors import GlassError
from ..glass import Element, Glass
from ..reading import icons
from . import display_options, table_options
from .common import say

SUMMARY = "draw the glass of a pin table"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    table_options.add(parser)
    parser.add_argument("text", nargs="*", default=[], metavar="TEXT",
                        help="one text for all lines, or one for each; put -- before one that "
                        "starts with - (default: light everything)")
    display_options.add_styles(parser)
    parser.add_argument("--step", type=int, default=0, metavar="N",
                        help="draw text that does not fit as it is N scroll steps after the write")
    parser.add_argument("--icon", action="append", default=[], metavar="NAME",
                        help="light this icon")
    parser.add_argument("--labels", action="store_true",
                        help="label everything with its output and backplane")
    parser.add_argument("--svg", action="store_true", help="print an SVG picture")


def run(arguments: argparse.Namespace) -> None:
    if arguments.step < 0:
        raise GlassError(f"--step counts from 0, so it cannot be {arguments.step}")
    glass = table_options.load(arguments)
    lit = _text_elements(glass, arguments) | _icon_elements(glass, arguments.icon)
    if not arguments.text and not arguments.icon:
        lit = glass.elements()
    if arguments.svg:
        sys.stdout.write(svg.draw(glass, lit, arguments.labels))
    else:
        print(*terminal.draw(glass, lit, terminal.Style.of(sys.stdout), arguments.labels), sep="\n")


def _text_elements(glass: Glass, arguments: argparse.Namespace) -> set[Element]:
    texts = arguments.text
    if len(texts) > len(glass.lines):
        raise GlassError(f"more texts ({len(texts)}) than lines ({len(glass.lines)}); quote a text "
                         "with spaces, or divide the digits with --line")
    align = display_options.line_values("align", arguments.align, glass)
    overflow = display_options.line_values("overflow", arguments.overflow, glass)
    lit: set[Element] = set()
    for line, message in zip(glass.lines, texts * len(glass.lines) if len(texts) == 1 else texts):
        shown = text.show(line, message, align.get(line.node) == "right",
                          overflow.get(line.node, text.OVERFLOWS[0]), arguments.step)
        lit |= shown.lit
        if shown.remark:
            say(f"note: {line.node}: {shown.remark}")
    return lit


def _icon_elements(glass: Glass, names: list[str]) -> set[Element]:
    try:
        return {element for name in names
                for element in icons.find(glass.icons, name).all_elements()}
    except GlassError as error:
        raise GlassError(f"--icon: {error}") from None
