# SPDX-License-Identifier: GPL-2.0
"""Turn a text file, as a spreadsheet or an editor saved it, into rows of tidy cells."""

import csv
import html
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Optional

from ..errors import GlassError

MAX_BYTES = 1 << 20
MAX_CELLS = 50000  # ten times the elements of the largest display
MAX_CELL = 1000  # characters
_MAX_HEADING = 100
Rows = list[list[str]]

_OPTIONS = re.compile(r"""[\s,;"']*#\s*options\s*:""", re.IGNORECASE)
# The row under a Markdown table's header.
_MARKDOWN_RULE = r"(?=[-: \t]*\|)[-:| \t]+"
# What a spreadsheet takes for a formula at the start of a cell. In many countries it also starts a
# cell after each semicolon of a CSV file, whatever the quotation marks say.
FORMULA = r"""(?=[ "']*[-=+@])"""
WORKBOOK = b"PK\x03\x04"
_NOT_TEXT = {
    WORKBOOK: "this is a workbook; read it with import, or save the table as CSV",
    b"\xd0\xcf\x11\xe0": "this is an old or a locked workbook; save the table as CSV or .xlsx",
    b"%PDF": "this is a PDF file; paste its table into a text file, and read that with import",
}
_ENCODING_ADVICE = ("save the table as CSV in UTF-8, or name its encoding with --encoding, such as "
                    "cp1252 or utf-16")


class Sheet(NamedTuple):
    rows: Rows  # in which those of `options` are empty
    options: dict[int, str]  # what follows "# options:", by the row's number
    separator: str = ","


def read(path: str) -> bytes:
    """Return the contents of a file, or of standard input for "-"."""
    if path == "-":
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    else:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise GlassError("larger than 1 MiB, which no pin table is")
    return data


def save(path: Path, rows: Rows) -> None:
    """Replace the file in one step, so that a power cut leaves the old or the new."""
    target = path.resolve()
    scratch = target.with_name(f".{target.name}.{os.getpid()}")
    # Without the mark, a spreadsheet on Windows takes UTF-8 for its own code page.
    encoding = "ascii" if all(cell.isascii() for row in rows for cell in row) else "utf-8-sig"
    try:
        with open(scratch, "x", encoding=encoding, newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(map(_as_text, row) for row in rows)
            file.flush()
            os.fsync(file.fileno())
        scratch.replace(target)
    except OSError as error:
        raise GlassError(f"cannot save {path}: {error.strerror}") from None
    finally:
        if scratch.exists():
            scratch.unlink()


def _as_text(cell: str) -> str:
    """Put an apostrophe where a spreadsheet would see a formula start. tidy() takes it out."""
    if cell.startswith("# ") or cell in ("-", "+"):
        return cell
    return re.sub(f"(^|;){FORMULA}", r"\1'", cell)


def decode(data: bytes, encoding: str = "") -> str:
    for start, cause in _NOT_TEXT.items():
        if data.startswith(start):
            raise GlassError(cause)
    try:
        return data.decode(encoding or "utf-8-sig")
    except UnicodeError:
        raise GlassError(f"not text in {encoding or 'UTF-8'}; {_ENCODING_ADVICE}") from None
    except LookupError:
        raise GlassError(f"there is no text encoding {encoding!r}") from None


def split(text: str, is_heading: Callable[[str], bool],
          at_spaces: Optional[Callable[[str], Rows]] = None) -> Sheet:
    """Split text at the separator that brings out most headings.

    Counting separators instead would be misled by a title or a column of remarks.
    """
    text = text.rstrip("\x1a\0")  # the end-of-file padding of DOS programs
    if "\0" in text:
        raise GlassError(f"not a text file, or one in another encoding; {_ENCODING_ADVICE}")
    csv.field_size_limit(MAX_BYTES)
    lines = list(io.StringIO(text, newline=None))
    options = {index: line for index, line in enumerate(lines) if _OPTIONS.match(line)}
    text = "".join("\n" if index in options else line for index, line in enumerate(lines))
    splits = {separator: _split_at(text, separator) for separator in ",;\t|"
              if separator == "," or separator in text}
    if at_spaces:
        splits[" "] = at_spaces(text)
    best = max(splits, key=lambda separator: sum(
        is_heading(tidy(cell)) for row in splits[separator] for cell in row
        if 0 < len(cell.strip()) <= _MAX_HEADING))
    _check_quotes(splits[best], best)
    return Sheet(_tidy_rows(splits[best]),
                 {index + 1: _options(line, index + 1, best) for index, line in options.items()},
                 best)


def _tidy_rows(rows: Rows) -> Rows:
    if sum(bool(cell) for row in rows for cell in row) > MAX_CELLS:
        raise GlassError(f"more than {MAX_CELLS} cells, which no pin table has")
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            if len(cell) > MAX_CELL:
                _check_length(cell, f"row {number}, column {column}")
    return [[cell and tidy(cell) for cell in row] for row in rows]


def _check_length(cell: str, place: str) -> None:
    if len(cell.strip()) > MAX_CELL:
        raise GlassError(f"{place}: a cell can have {MAX_CELL} characters, and this one has "
                         f"{len(cell.strip())}")


def _options(line: str, number: int, separator: str) -> str:
    """A spreadsheet pads this row, quotes it, and may have split it at its commas."""
    cells = next(csv.reader([line.strip()], delimiter="," if separator in "| " else separator))
    text = ",".join(cells).strip(", ")
    _check_length(text, f"row {number}")
    # Someone may also have given an option, or its value, a cell of its own.
    text = re.sub(r"^,+|,+ *(?=--[a-z])", " ", text.partition(":")[2])
    return re.sub(r"( --[a-z-]+),", r"\1 ", text).strip()


def _split_at(text: str, separator: str) -> Rows:
    lines = io.StringIO(text, newline=None)
    if separator == "|" and re.search(f"(?m)^{_MARKDOWN_RULE}$", lines.getvalue()):
        return [_markdown_row(line.strip()) for line in lines]
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def _markdown_row(line: str) -> list[str]:
    if re.fullmatch(_MARKDOWN_RULE, line):
        return []
    cells = []
    for cell in re.split(r"(?<!\\)\|", line.removeprefix("|")):
        cell = cell.strip()
        if len(cell) > MAX_CELL:
            cells.append(cell)  # to be refused as it is
            continue
        for emphasis in "**", "__", "*", "_", "`":
            inside = cell.removeprefix(emphasis).removesuffix(emphasis)
            if inside.strip("*_") and len(inside) == len(cell) - 2 * len(emphasis):
                cell = inside
        cells.append(html.unescape(re.sub(r"\\([^\w\s]|_)", r"\1", cell)))
    return cells


def _check_quotes(rows: Rows, separator: str) -> None:
    """A stray quotation mark takes the rows after it into its cell, where they would be lost."""
    row_name = re.compile(r'[ "]*(s|seg|com|bp)[0-9]+[ "]*', re.IGNORECASE)
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            for line in cell.split("\n")[1:]:
                if separator in line and any(map(row_name.fullmatch, line.split(separator))):
                    raise GlassError(f"row {number}, column {column}: a quotation mark opens here "
                                     "and is not closed")


def tidy(cell: str) -> str:
    """Drop what cannot be seen, and the quoting that keeps a spreadsheet from converting text."""
    if not cell.isascii():
        cell = "".join(char for char in unicodedata.normalize("NFKC", cell)
                       if unicodedata.category(char) != "Cf")
    cell = re.sub(f";'{FORMULA}", ";", " ".join(cell.split()))
    quoted = re.fullmatch(r'="(.*)"|\'(.*)\'|\'(.+)', cell)
    return "".join(quoted.groups("")).strip() if quoted else cell
