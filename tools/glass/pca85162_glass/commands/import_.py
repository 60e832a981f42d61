# SPDX-License-Identifier: GPL-2.0
"""The command `import`."""

import argparse
import copy
import dataclasses
import os
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .. import terminal
from ..errors import Findings, GlassError, quote
from ..glass import Glass
from ..makers import files, layouts, pasted, plain
from ..reading import spreadsheet, wiring
from ..reading.cells import Cell, PinTable, Remark
from . import board_options, display_options, stored, table_options
from .common import about, say

SUMMARY = "read a maker's table, ask about each doubt, and write a plain table"
_ANSWERS = """
Look at the data sheet's drawing, and answer with one of these:

    Enter                        it is right as it was read
    DP2, COL2, 3A, icon:BELL, -  what the label is: a mark, a segment, an icon, unused
    --line top=1-4 --line ...    options
    quit                         stop, and write nothing"""
# What is not stored as it was given, since the plain table has it built in or says it anew.
_BUILT_IN = ("line", "reverse", "rotate", "sign", "inner", "bar", "renamings", "encoding")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("table", metavar="FILE",
                        help="the maker's table with the controller's outputs added: CSV, .xlsx, "
                        "Markdown, or text with spaces between its cells")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="TABLE",
                        help="the plain table to write, which also keeps the options below")
    parser.add_argument("--accept", action="store_true",
                        help="ask nothing, and take each doubtful reading as it is")
    parser.add_argument("--sheet", dest="sheet_name", default="", metavar="NAME",
                        help="the workbook's sheet, if several have a table")
    table_options.add_storable(parser)


def run(arguments: argparse.Namespace) -> None:
    _check_output(arguments.output, arguments.table)
    table_options.open_table(arguments, lambda data, encoding: files.sheet_of(
        data, encoding, arguments.sheet_name))
    if arguments.sheet.separator == " " and pasted.is_ragged(arguments.sheet.rows):
        say("note: the rows differ in length, and spaces do not show where a cell is empty; if the "
            "table is misread, write - in each empty cell, also among the headings and outputs")
    of_layout = Findings()
    with about(arguments.table):
        table, account = layouts.find(arguments.sheet.rows, of_layout)
    print(*account, sep="\n", flush=True)
    if of_layout.errors:
        table_options.report(of_layout, arguments.table)

    reading = _read(table, arguments)
    _show(reading)
    if not arguments.accept and sys.stdin and sys.stdin.isatty() and arguments.table != "-":
        reading = _Interview(table, reading).run(of_layout.warnings)
        table_options.report(Findings(notes=reading.findings.notes), arguments.table)
    else:
        findings = reading.findings
        findings.warnings[:0] = of_layout.warnings
        if findings.warnings and not arguments.accept:
            findings.errors.append(
                "nothing is written while there are doubts; answer them at a terminal, settle "
                "them as each says, or give --accept to take these readings as they are")
        table_options.report(findings, arguments.table)
    display_options.warn_of_messages(reading.arguments, reading.glass)
    spreadsheet.save(arguments.output, reading.rows)
    say(f"wrote {arguments.output}; compare the picture with the data sheet's drawing")


def _check_output(path: Path, source: str) -> None:
    if not path.exists():
        if not os.access(path.resolve().parent, os.W_OK):
            raise GlassError(f"cannot save {path}: its directory is missing or read-only")
        return
    if os.path.exists(source) and path.samefile(source):
        raise GlassError(f"{path} is the table to be read; name another file with --output")
    with about(str(path)):
        start = spreadsheet.read(str(path.resolve()))[:200] if path.is_file() else b"?"
    if start and plain.MARK.encode() not in start:
        raise GlassError(f"{path} was not made by import; it is left alone, so name another file "
                         "with --output")


class _Reading(NamedTuple):
    arguments: argparse.Namespace
    findings: Findings
    glass: Glass
    rows: spreadsheet.Rows  # of the plain table, if there is no error


def _read(table: PinTable, arguments: argparse.Namespace) -> _Reading:
    findings = Findings()
    glass = Glass(table.backplanes)
    rows: spreadsheet.Rows = []
    try:
        layout = dataclasses.replace(table_options.layout(arguments), bars=())
        glass = wiring.build(table, layout, findings)
        if arguments.chip:
            board = board_options.board(arguments)
            Findings(board.faults()).check()
            board.check_fit(glass, table, findings)
        if not findings.errors:
            rows, result = plain.table(glass, arguments.bar, list(_options(arguments)))
            glass.icons = result.icons
            display_options.behaviour(arguments, glass)
    except GlassError as error:
        findings.errors += str(error).split("\n")
    return _Reading(arguments, findings, glass, rows)


def _options(arguments: argparse.Namespace) -> Iterator[list[str]]:
    """Return the options to store, as they would be typed."""
    for name in vars(table_options.storable().parse_args([])):
        option, value = "--" + name.replace("_", "-"), getattr(arguments, name)
        if name in _BUILT_IN or not value:
            continue
        if value is True:
            yield [option]
        elif name in ("message", "align", "overflow", "trigger"):
            yield from ([option, item] for item in value)
        elif isinstance(value, list):
            words = [hex(item) if name == "address" else str(item) for item in value]
            yield [option, ",".join(words)]
        else:
            yield [option, str(value)]


def _show(reading: _Reading) -> None:
    glass = reading.glass
    print(*wiring.reading(glass), sep="\n")
    if glass.elements():
        print(*terminal.draw(glass, glass.elements(), terminal.Style.of(sys.stdout)), sep="\n")
    sys.stdout.flush()


class _Interview:
    def __init__(self, table: PinTable, reading: _Reading) -> None:
        self.table = table
        self.reading = reading
        self.accepted: set[str] = set()
        self.labels = {cell._replace(renamed="") for cell in table.printed.values()}

    def run(self, about_layout: list[str]) -> _Reading:
        for doubt in about_layout:
            print(f"\n{doubt}")
            while self._input("Enter if it is right, or quit to mend the file: "):
                pass
        drawn = self.reading.glass
        if self._open():
            print(_ANSWERS)
        while problems := self._open():
            self._ask(problems[0])
        if self.reading.glass != drawn:
            _show(self.reading)
        return self.reading

    def _open(self) -> list[str]:
        findings = self.reading.findings
        return findings.errors + [text for text in findings.warnings if text not in self.accepted]

    def _ask(self, problem: str) -> None:
        print(f"\n{problem}")
        cells = [cell for cell in problem.cells if cell._replace(renamed="") in self.labels
                 ] if isinstance(problem, Remark) else []
        answer = self._input(f"{quote(cells[0].text)} is: " if cells else "Options: ")
        if not answer:
            if problem in self.reading.findings.errors:
                print("This cannot stay as it is. Answer, or quit.")
            self.accepted.add(problem)
        elif answer.startswith("--") and answer.strip("-"):
            self._apply(answer)
        elif cells:
            self._rename(cells[0], answer)
            # The doubt was about these too.
            for cell in cells[1:]:
                answer = self._input(f"{quote(cell.text)} is (Enter: as it was read): ")
                if answer:
                    self._rename(cell, answer)

    def _rename(self, cell: Cell, text: str) -> None:
        self._apply("--as=" + shlex.quote(cell.renaming(text)))

    def _apply(self, options: str) -> None:
        """Take options, unless they bring an error that no answer about a cell could mend."""
        parser = table_options.storable()
        given = parser.parse_args([])
        try:
            parser.read(options, given)
        except GlassError as error:
            print(error)
            return
        stored.fill_in(given, self.reading.arguments)
        arguments = copy.copy(self.reading.arguments)
        vars(arguments).update(vars(given))
        reading = _read(self.table, arguments)
        refusals = [error for error in reading.findings.errors
                    if not isinstance(error, Remark) and error not in self.reading.findings.errors]
        if refusals:
            print(*refusals, sep="\n")
        else:
            self.reading = reading

    def _input(self, prompt: str) -> str:
        """Return "" for a yes. Neither yes nor no must become the name of an icon."""
        while True:
            print(prompt, end="", flush=True)
            line = sys.stdin.buffer.readline()
            answer = line.decode(sys.stdin.encoding, "replace").strip()
            if not line or answer.lower() in ("quit", "q"):
                raise GlassError("stopped; nothing is written")
            if answer.lower() not in ("n", "no", "?", "help"):
                return "" if answer.lower() in ("y", "yes", "ok") else answer
            print(_ANSWERS)
