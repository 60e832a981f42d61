# SPDX-License-Identifier: GPL-2.0
"""The options that say how to read a pin table."""

import argparse
import shlex
from collections.abc import Callable, Sequence
from typing import Optional

from .. import catalogue
from ..board import Board
from ..errors import Findings, GlassError
from ..glass import Glass
from ..makers import files, layouts
from ..reading import pintable, rename, spreadsheet, wiring
from ..reading.cells import PinTable, once
from . import board_options, display_options, stored
from .common import PROGRAM, about, say

# Of each kind of message. A table that brings more has one fault many times over.
_MOST_MESSAGES = 100

HELP = r"""A pin table is CSV, either way round, with the controller's output for each pin:

    SEG,COM1,COM2,COM3,COM4       -A-      \ | /
    S0,1D,1E,1G,1F               F   B     H I J
    S1,DP1,1C,1B,1A               -G-     G1- -G2
    S2,BATTERY,COL1,-,-          E   C     K L M
                                  -D-      / | \

1A or A1 is a segment of digit 1. DP1, COL1, COMMA1 and APOS1 are the marks to
its right, and DP1/COL1 is a point that is half of that colon. -, NC or nothing
is unused, and any other word is an icon. Many makers number their marks
otherwise: compare with the drawing, and use --as.

A row "# options: --chip pca85162 --reverse" holds options for that table. The
command line wins.
"""


def add(parser: argparse.ArgumentParser) -> None:
    parser.epilog = HELP
    parser.add_argument("table", metavar="TABLE",
                        help="the pin table, a name from list, or - for standard input")
    add_options(parser)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--line", action="append", metavar="NAME=1-4",
                        help="make these digits, from the left, the line digits-NAME; give it "
                        "once for each line (default: one line, digits)")
    parser.add_argument("--reverse", action=argparse.BooleanOptionalAction,
                        help="digit 1 is on the right")
    parser.add_argument("--rotate", action=argparse.BooleanOptionalAction,
                        help="the glass is mounted upside down")
    parser.add_argument("--sign", action=argparse.BooleanOptionalAction,
                        help="the cells MINUS, NEG and PLUS are the first line's sign, and MINUS5 "
                        "that of the line with digit 5")
    parser.add_argument("--inner", metavar="LETTERS",
                        help="the table's letters for the inner segments that are "
                        "G1,G2,H,I,J,K,L,M below, in this order")
    parser.add_argument("--bar", action="append", default=[], metavar="NAME[=ORDER]",
                        help="make one bar graph of the icons NAME1, NAME2 ..., or of those in "
                        "ORDER, as in battery=W5,W4,W3")
    add_reading(parser)


def add_reading(parser: argparse.ArgumentParser) -> None:
    """Add the options that apply wherever a table is read."""
    parser.add_argument("--as", action="append", default=[], dest="renamings", metavar="LABEL=CELL",
                        help="read this label as if its cell said that, as in P2=COL2; may be "
                        "repeated, and all happen at once")
    parser.add_argument("--encoding", metavar="NAME",
                        help="the table's, such as cp1252 or utf-16 (default: UTF-8)")


def any_given(arguments: argparse.Namespace) -> bool:
    return bool(arguments.encoding or any(vars(layout(arguments)).values()))


def add_storable(parser: argparse.ArgumentParser) -> None:
    """Add all the options that a table may carry."""
    for add_to in (board_options.add, board_options.add_bus, board_options.add_adapter,
                   display_options.add, add_options):
        add_to(parser)


def storable() -> stored.Parser:
    parser = stored.Parser()
    add_storable(parser)
    return parser


def open_table(arguments: argparse.Namespace,
               reader: Callable[[bytes, str], spreadsheet.Sheet] = pintable.sheet_of) -> None:
    """Read the file into arguments.sheet, once, and fill in the options that it carries."""
    if "sheet" in arguments:
        return
    with about(arguments.table):
        data = arguments.data = spreadsheet.read(catalogue.locate(arguments.table))
        arguments.encoding = arguments.encoding or stored.encoding(data)
        arguments.sheet = reader(data, arguments.encoding)
        stored.fill_in(arguments, storable().read_rows(arguments.sheet.options))


def load(arguments: argparse.Namespace, board: Optional[Board] = None) -> Glass:
    """Say how the table was read, and every problem with it or with the board."""
    open_table(arguments)
    findings = Findings()
    faults = board.faults() if board else []
    try:
        table = _plain_table(arguments, findings)
        glass = wiring.build(table, layout(arguments), findings)
        if board and not faults:
            board.check_fit(glass, table, findings)
        for line in wiring.reading(glass):
            say(line)
        if any(message.startswith("row ") for message in findings.errors + findings.warnings):
            findings.notes.append(f"{_import_command(arguments)} asks about each doubt, and "
                                  "writes a table that has none")
    except GlassError as error:
        findings.errors.append(str(error))
    report(findings, arguments.table, faults)
    return glass


def report(findings: Findings, path: str, faults: Sequence[str] = ()) -> None:
    for kind, messages in ("note", findings.notes), ("warning", findings.warnings):
        for message in _first(messages):
            say(f"{kind}: {message}")
    Findings([*faults, *(f"{path}: {error}" for error in _first(findings.errors))]).check()


def _plain_table(arguments: argparse.Namespace, findings: Findings) -> PinTable:
    """Import's reader gives a second opinion. It changes the messages, and never the table."""
    table, refusal, second = None, "", Findings()
    try:
        table = pintable.find(arguments.sheet.rows, findings)
    except GlassError as error:
        refusal = str(error)
    try:
        other = layouts.find(files.sheet_of(arguments.data, arguments.encoding).rows,
                             second).table
    except GlassError as error:
        if table:
            return table
        findings.errors.clear()
        raise GlassError(str(error) + f"; then use {_import_command(arguments)}"
                         * (str(error) != refusal)) from None

    if table and not findings.errors:
        differing = [cell for element, cell in table.cells.items()
                     if other.printed.get(element, cell._replace(text="")).text != cell.text]
        if differing and not second.errors and not findings.warnings:
            findings.warnings.append(differing[0].says_that(
                "import finds another place for this label, so the table may not be a plain one"))
        return table
    if table and second != Findings():
        return table
    # In a maker's layout, what pintable finds wrong is not the cause.
    findings.errors.clear()
    findings.warnings.clear()
    advice = f"this is not a plain table, but {_import_command(arguments)} makes one of it"
    raise GlassError("\n".join([*_first(second.errors), advice]))


def _import_command(arguments: argparse.Namespace) -> str:
    return f"`{PROGRAM} import {shlex.quote(arguments.table)} -o TABLE`"


def load_cells(arguments: argparse.Namespace) -> PinTable:
    """Return a table whose labels need not make sense."""
    open_table(arguments)
    with about(arguments.table):
        findings = Findings()
        table = rename.apply(_plain_table(arguments, findings), arguments.renamings, findings)
        if not table.cells:
            findings.errors.append("the table names no segment or icon")
        findings.check()
    return table


def layout(arguments: argparse.Namespace) -> wiring.Layout:
    return wiring.Layout(arguments.line or [], bool(arguments.reverse), arguments.inner or "",
                         arguments.bar, arguments.renamings, bool(arguments.sign),
                         bool(arguments.rotate))


def _first(messages: list[str]) -> list[str]:
    messages = once(messages)
    more = len(messages) - _MOST_MESSAGES
    return messages[:_MOST_MESSAGES] + [f"and {more} more"] * (more > 0)
