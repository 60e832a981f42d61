# SPDX-License-Identifier: GPL-2.0
"""The kinds of file that only import reads: workbooks, and text with spaces between its cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from itertools import chain

from ..errors import GlassError, quote
from ..reading import spreadsheet
from ..reading.spreadsheet import MAX_BYTES, Rows, Sheet
from . import pasted
from .spellings import is_heading

MAX_SHEETS = 64
_SHEET = re.compile(rb"<(?:\w+:)?sheet\s")


def sheet_of(data: bytes, encoding: str = "", name: str = "") -> Sheet:
    """`name` chooses among a workbook's sheets."""
    if not data.startswith(spreadsheet.WORKBOOK):
        return _split(spreadsheet.decode(data, encoding))
    texts, formulas = _workbook(data)
    if name and name not in texts:
        raise GlassError(f"--sheet: the workbook has {', '.join(map(quote, texts))}")
    sheets = {title: _split(text) for title, text in texts.items() if title == name or not name}
    tables = [title for title, sheet in sheets.items()
              if sum(is_heading(cell) for row in sheet.rows for cell in row if cell) > 1]
    if len(tables) > 1:
        raise GlassError(f"the sheets {', '.join(map(quote, tables))} may each be the table; "
                         "choose one with --sheet")
    title = next(iter(tables or sheets), "")
    if title in formulas:
        raise GlassError(f"{formulas[title]}: this formula has no stored value; open the workbook "
                         "in a spreadsheet, and save it again")
    return sheets.get(title, Sheet([], {}))


def _split(text: str) -> Sheet:
    return spreadsheet.split(text, is_heading, pasted.rows)


def _workbook(data: bytes) -> tuple[dict[str, str], dict[str, str]]:
    """Return each sheet as CSV, and the place of its first formula that has no value, if any."""
    try:
        import openpyxl  # type: ignore[import]
    except ImportError:
        raise GlassError("reading a workbook needs the Python package openpyxl (on Debian, "
                         "python3-openpyxl); or save the table as CSV") from None
    try:
        _check_size(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and the like
            values, sources = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
                for data_only in (True, False))
            texts: dict[str, str] = {}
            formulas: dict[str, str] = {}
            for sheet, source in zip(values.worksheets, sources.worksheets):
                # Programs get the dimensions wrong, and cells would be lost.
                sheet.reset_dimensions()
                source.reset_dimensions()
                texts[sheet.title] = _as_csv(sheet.iter_rows(values_only=True),
                                             MAX_BYTES - sum(map(len, texts.values())))
                for cell, written in zip(chain(*sheet.rows), chain(*source.rows)):
                    # A formula whose value is the empty text has the type "str".
                    if written.data_type == "f" and cell.value is None and cell.data_type != "str":
                        formulas.setdefault(sheet.title, f"row {cell.row}, column {cell.column}")
            return texts, formulas
    except GlassError:
        raise
    except Exception:  # A damaged file brings out errors of every kind.
        raise GlassError("this is not an .xlsx workbook, or a damaged one; save the table as "
                         "CSV") from None


def _check_size(book: zipfile.ZipFile) -> None:
    """openpyxl opens every sheet as it loads a workbook, so they are counted beforehand."""
    if sum(item.file_size for item in book.infolist()) > MAX_BYTES:
        raise _too_large()
    if sum(len(_SHEET.findall(book.read(item))) for item in book.infolist()) > MAX_SHEETS:
        raise GlassError(f"a workbook can have {MAX_SHEETS} sheets at most; save the table's sheet "
                         "alone")


def _too_large() -> GlassError:
    return GlassError("larger than 1 MiB when unpacked; save the table's sheet alone, as CSV")


def _as_csv(cells: Iterable[Sequence[object]], room: int) -> str:
    """A small workbook can have a cell far out, or one long text in every cell."""
    rows: Rows = []
    size = 0
    for row in cells:
        rows.append(["" if value is None else str(value) for value in row])
        size += 1 + len(row) + sum(map(len, rows[-1]))
        if size > room:
            raise _too_large()
    width = max(map(len, rows), default=0)
    if width * sum(map(any, rows)) > room:
        raise _too_large()
    stream = io.StringIO()
    csv.writer(stream).writerows(row + [""] * (width - len(row)) if any(row) else []
                                 for row in rows)
    return stream.getvalue()
