# SPDX-License-Identifier: GPL-2.0
"""Turn a text file, as a spreadsheet or an editor saved it, into rows of tidy cells."""

import codecs
import csv
import html
import io
import re
import sys
import unicodedata
from collections.abc import Callable

from .errors import GlassError

MAX_BYTES = 1 << 20
MAX_CELLS = 50000  # ten times the elements of the largest display
Rows = list[list[str]]

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# The row under a Markdown table's header.
_MARKDOWN_RULE = r"(?=[-: \t]*\|)[-:| \t]+"
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")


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


def decode(data: bytes, encoding: str = "") -> str:
    if data.startswith(_NOT_TEXT):
        raise GlassError("this is a workbook or a PDF file; save the table as CSV")
    candidates = [encoding] if encoding else _likely_encodings(data)
    for candidate in candidates:
        try:
            return data.decode(candidate)
        except UnicodeError:
            continue
        except LookupError:
            raise GlassError(f"there is no text encoding {candidate!r}") from None
    raise GlassError(f"not text in {' or '.join(candidates)}; name its encoding with --encoding")


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return [encoding]
    # A table is mostly ASCII, so every other byte of its UTF-16 is zero.
    if data.count(0) > len(data) // 4:
        return ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252"]


def split(text: str, is_heading: Callable[[str], bool]) -> Rows:
    """Split text at the separator that brings out most headings.

    Counting separators instead would be misled by a title or a column of remarks.
    """
    text = text.rstrip("\x1a\0")  # the end-of-file padding of DOS programs
    if "\0" in text:
        raise GlassError("not a text file; save the table as CSV")
    splits = {separator: _split_at(text, separator) for separator in ",;\t|"
              if separator == "," or separator in text}
    best = max(splits, key=lambda separator: sum(
        is_heading(tidy(cell)) for row in splits[separator] for cell in row if cell))
    if sum(bool(cell) for row in splits[best] for cell in row) > MAX_CELLS:
        raise GlassError(f"more than {MAX_CELLS} cells, which no pin table has")
    _check_quotes(splits[best], best)
    return [[cell and tidy(cell) for cell in row] for row in splits[best]]


def _split_at(text: str, separator: str) -> Rows:
    lines = io.StringIO(text, newline=None)
    if separator == "|" and re.search(f"(?m)^{_MARKDOWN_RULE}$", lines.getvalue()):
        return [_markdown_row(line.strip()) for line in lines]
    csv.field_size_limit(MAX_BYTES)
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def _markdown_row(line: str) -> list[str]:
    if re.fullmatch(_MARKDOWN_RULE, line):
        return []
    cells = []
    for cell in re.split(r"(?<!\\)\|", line.removeprefix("|")):
        cell = cell.strip()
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
    cell = " ".join(cell.split())
    quoted = re.fullmatch(r'="(.*)"|\'(.*)\'|\'(.+)', cell)
    return "".join(quoted.groups("")).strip() if quoted else cell
