# SPDX-License-Identifier: GPL-2.0
"""The layouts and files that import reads, and those that it refuses."""

import io
import random
import re
import sys
import time
import zipfile

import pytest

from glass_layouts import choose, printed, saved, wiring, workbook
from glass_support import TWO_DIGITS, glass, imported, rows, sheet, tool

PLAIN = "Output,COM1,COM2\nS0,1B,1C\nS1,2B,2C\n"


def run(directory, table, *options):
    (directory / "in").write_bytes(table.encode() if isinstance(table, str) else table)
    status, _, messages = tool("import", directory / "in", "-o", directory / "out", *options)
    assert (directory / "out").exists() == (status == 0)
    return status, messages


def random_case(directory, seed, **fixed):
    """Return the labels of each output as they are, and as they were read if they were."""
    rng = random.Random(seed)
    layout = choose(rng) | fixed
    labels = wiring(rng, layout["backplanes"])
    (directory / "out").unlink(missing_ok=True)
    encoding = [] if "utf-8" in layout["encoding"] else ["--encoding", layout["encoding"]]
    if run(directory, saved(layout, printed(layout, labels)), "--as", "DP1=DP1", *encoding)[0]:
        return labels, None
    return labels, {int(output[1:]): [cell.removeprefix("icon:") for cell in cells]
                    for output, *cells in rows((directory / "out").read_text("utf-8-sig"))
                    if output[0] == "S"}


def test_random_layouts_are_read_without_a_doubt(tmp_path):
    for seed in range(200):
        labels, found = random_case(tmp_path, seed)
        assert found == labels, seed


@pytest.mark.parametrize("blank", ["-", ""])
def test_lost_blanks_are_never_misread_in_silence(tmp_path, blank):
    cases = {seed: random_case(tmp_path, seed, form="blanks lost", joint="/", blank=blank)
             for seed in range(100)}
    assert [seed for seed, (labels, found) in cases.items() if found not in (labels, None)] == []
    assert sum(found == labels for labels, found in cases.values()) > 25


@pytest.mark.parametrize("table", [
    "PIN NO. 1 2 3 4\nOutput S0 S1\nCOM1 COM1 1B 2B\nCOM2 COM2 1C 2C\n",
    "Output     S0  S1\n10 - COM1  1B  2B\n 9 - COM2  1C  2C\n",
    "COM1 COM2\nS0 1B 1C\nS1 2B 2C\n",
    "S0 S1\nCOM 1 1B 2B\nCOM 2 1C 2C\n",
    "Pin Output Segments\n1 COM0\n2 COM1\n3 S0 1B/1C\n4 S1 2B/2C\n",
    "Pin COM2/COM1\n1 COM1\n2 COM2\n3 S0 1C/1B\n4 S1 2C/2B\n",
    "Model:,DE113,Rev,2\nOutput,S0,S1\nCOM A,1B,2B\nCOM B,1C,2C\nNote: 1/2 duty\n",
    "Output,S0\nCOM1,1B\nCOM2,1C\nPin 2 (continued)\nOutput,S1\nCOM1,2B\nCOM2,2C\n2 COM\n",
    "Name,COM1,COM2,SEG1,SEG2\nIC,BP1,BP0,S0,S1\nCOM1,,,1C,2C\nCOM2,,,1B,2B\n",
    "Pin,Output,Segments\n1,BP1,COM0\n2,BP0,COM1\n3,S0,1C/1B\n4,S1,2C/2B\n",
    "Output,LCD_COM0,LCD_COM1\nLCD_SEG0,SEG1B,1С\nLCD_SEG1,SEG2B,2С\n",
    "# PA3 COM1  1B  2B\n# PA4 COM2  1C  2C\n# Output    S0  S1\n",
    "Rows COM1 | 1B 2B\n     COM2 | 1C 2C\nOutput    | S0 S1\n",
    "Output,COM1,COM2\nS0,Readout_1_B,Readout_1_C\nS1,Readout_2_B,Readout_2_C\n",
    "Output,COM1,COM2\nS0,Display0_0_B,Display0_0_C\nS1,Display1_0_B,Display1_0_C\n",
])
def test_other_layouts(tmp_path, table):
    assert imported(tmp_path, table, *["--accept"] * ("Display1" in table)) == glass(PLAIN)


def test_a_long_prefix_makes_no_digit_beside_others_or_in_a_stored_table(tmp_path):
    row = "S2,Channel_1_B,Channel_1_C\n"
    assert len(imported(tmp_path, PLAIN + row, "--accept").icons) == 2
    assert len(glass("Output,COM1,COM2\n" + row).icons) == 2


@pytest.mark.parametrize("unused", ["-,", "NC;", "—,"])
def test_unused_with_a_separator_after_it(tmp_path, unused):
    assert imported(tmp_path, f"Output COM1 COM2\nS0 1B, 1C\nS1 {unused} BELL\n", "--accept") == (
        glass("Output,COM1,COM2\nS0,1B,1C\nS1,-,BELL\n"))


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("place", [1, 2, 3])
@pytest.mark.parametrize("output", ["TBD", "S4 (pin 7)", "?", ""])
def test_icons_without_an_output_are_never_dropped_in_silence(tmp_path, output, place, turned):
    cells = rows(PLAIN)
    cells.insert(place, [output, "BELL", "-"])
    status, messages = run(tmp_path, sheet(zip(*cells) if turned else cells))
    assert status == 1
    assert (f"column {place + 1}: " if turned else f"row {place + 1}, ") in messages


@pytest.mark.parametrize("row", ["NC,BELL,-", "Note,drawn from the front,"])
def test_rows_that_are_left_out_on_purpose(tmp_path, row):
    assert imported(tmp_path, PLAIN + row) == glass(PLAIN)


@pytest.mark.parametrize("prefix", ["", "S", "SEG"])
def test_a_backplane_of_icons_that_look_like_outputs(tmp_path, prefix):
    table = f"IC,COM1,COM2,COM3\nS0,1B,1C,{prefix}7\nS1,2B,2C,{prefix}8\n"
    assert imported(tmp_path, table, "--accept") == glass(table.replace("IC", "Output"))


def test_a_label_with_a_space_in_columns(tmp_path):
    found = imported(tmp_path, "Output  COM1  COM2\nS0      1B    1C\nS1            Lo Bat\n")
    assert found == glass("Output,COM1,COM2\nS0,1B,1C\nS1,-,icon:Lo Bat\n")


@pytest.mark.parametrize("headings", ["1,2", "C0,C1"])
def test_backplanes_that_are_only_numbered_are_a_doubt(tmp_path, headings):
    table = PLAIN.replace("COM1,COM2", headings)
    assert "read as the heading of a backplane" in run(tmp_path, table)[1]
    assert imported(tmp_path, table, "--accept") == glass(PLAIN)


@pytest.mark.parametrize("table, cause, mended", [
    ("Pin,COM1,COM2\n1,1B,1C\n2,2B,2C\n", "has the controller's outputs",
     "Pin,COM1,COM2,Output\n1,1B,1C,0\n2,2B,2C,1\n"),
    ("Pin,1,2,3\nCOM1,1B,2B,S1\nCOM2,1C,2C,S2\n", "has the controller's outputs",
     "Pin,1,2,3\nCOM1,1B,2B,S1\nCOM2,1C,2C,S2\nOutput,S0,S1,NC\n"),
    ("S0,1B,1C\nS1,2B,2C\n", "columns 2, 3, but no heading", ",COM1,COM2\nS0,1B,1C\nS1,2B,2C\n"),
    ("Pin,COM1,COM2\nSEG1,1B,1C\nSEG2,2B,2C\n", "from 0 or from 1", PLAIN),
    ("A,B,COM1,COM2\nS0,S2,1B,1C\nS1,S3,2B,2C\n", "put the heading Output",
     "Output,B,COM1,COM2\nS0,S2,1B,1C\nS1,S3,2B,2C\n"),
    (PLAIN.replace("S1", "SI"), "'SI': not an output", PLAIN),
    (PLAIN.replace("S1", ""), "'2B': its pin has no output", PLAIN),
    ("Output,COM\nS0,1B/1C\nS1,2B/2C\n", "a heading such as BP0/BP1",
     "Output,BP0/BP1\nS0,1B/1C\nS1,2B/2C\n"),
    ("IC S0 S1\n- COM1 1B 2B\nCOM2 - 1C 2C\n", "write - in each empty cell",
     "IC - S0 S1\n- COM1 1B 2B\nCOM2 - 1C 2C\n"),
    ("Output,COM1,COM2,COM3,COM4,COM5\nS0,1A,1B,1C,1D,1E\n", "drive 4 backplanes", PLAIN),
    ("Output,COM1,COM2,COM3,COM4,COM5,Hex\nS0,1A,1B,1C,1D,1E,1F\n", "more than four", PLAIN),
    ("Label Output COM\nPin S0 COM1\n1B S0 COM1\n1C S0 COM2\n- 2B S1 COM1\n", "row 5, column 4",
     PLAIN),
    (b"%PDF-1.4", "paste its table", PLAIN),
    (b"PK\x03\x04 and no more", "damaged", PLAIN),
])
def test_a_refusal_names_the_cause_and_its_advice_works(tmp_path, table, cause, mended):
    status, messages = run(tmp_path, table)
    assert status == 1 and cause in messages
    assert imported(tmp_path, mended) == glass(PLAIN)


@pytest.mark.parametrize("table", [
    "Output COM1 COM2\nS0 1B 1C\n", "Output,COM,\n,0,1\nS0,1B,1C\n", None,
    "Pin,COM1,COM2\n1,1B,1C\n", "S0,1B,1C\nS1,2B,2C\n", PLAIN.replace("S1", "SI"),
    "Pin,Output,Segments\n1,,COM0\n2,,COM1\n3,S0,1B/1C\n4,S1,2B/2C\n"])
def test_overlay_points_to_import(tmp_path, table):
    (tmp_path / "in").write_bytes(table.encode() if table else workbook(Pins=rows(PLAIN)))
    status, output, messages = tool("overlay", "--chip", "pca85162", tmp_path / "in")
    assert (status, output) == (1, "") and re.search(r"\bimport\b", messages)


def test_the_sheet_with_a_table_is_found_or_chosen(tmp_path):
    assert imported(tmp_path, workbook(Notes=[["Rev 2"]], Pins=rows(PLAIN))) == glass(PLAIN)
    (tmp_path / "plain.csv").unlink()
    book = workbook(Old=rows(TWO_DIGITS), New=rows(PLAIN))
    assert "'Old', 'New' may each be the table" in run(tmp_path, book)[1]
    assert "the workbook has 'Old', 'New'" in run(tmp_path, book, "--sheet", "Newer")[1]
    assert imported(tmp_path, book, "--sheet", "New") == glass(PLAIN)


def test_a_workbook_without_openpyxl(tmp_path, monkeypatch):
    book = workbook(Pins=rows(PLAIN))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "needs the Python package openpyxl" in run(tmp_path, book)[1]


def altered_workbook(old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(Pins=rows(PLAIN)))) as book, \
            zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as altered:
        for name in book.namelist():
            altered.writestr(name, book.read(name).replace(old, new))
    return stream.getvalue()


@pytest.mark.parametrize("row", [["=A3", "BELL"], ["S2", "=B3"]])
def test_a_formula_without_a_value(tmp_path, row):
    status, messages = run(tmp_path, workbook(Pins=[*rows(PLAIN), row]))
    assert status == 1 and re.search("row 4, column [12]: this formula has no stored", messages)
    assert imported(tmp_path, workbook(Sums=[row], Pins=rows(PLAIN))) == glass(PLAIN)


def test_formulas_with_values(tmp_path):
    book = altered_workbook(b"</sheetData>", b'<row r="4"><c r="A4" t="str"><f>X1</f><v>S2</v></c>'
                            b'<c r="B4" t="str"><f>X2</f><v></v></c>'
                            b'<c r="C4" t="str"><f>X3</f><v>BELL</v></c></row></sheetData>')
    assert imported(tmp_path, book) == glass(PLAIN + "S2,-,BELL")


def many_sheets(count):
    return workbook(Pins=rows(PLAIN), **{f"Page{number}": [] for number in range(count - 1)})


def test_sheets_up_to_the_limit(tmp_path):
    assert imported(tmp_path, many_sheets(64)) == glass(PLAIN)


TOO_MUCH = {
    "sheets": (lambda: many_sheets(65), "64 sheets"),
    "combining marks": (lambda: PLAIN + "S2,a" + "\u0301\u0316" * 200000, "1000 characters"),
    "entity": (lambda: "|SEG|COM|\n|-|-|\n|S0|&#" + "1" * 5000 + ";|\n", "1000 characters"),
    "one too many": (lambda: PLAIN + "S2,-,-," + "x" * 1001, "1000 characters"),
    "options": (lambda: "# options: " + "x" * 1001 + "\n" + PLAIN, "1000 characters"),
    "cells": (lambda: PLAIN + "S1,1A,1B\n" * 20000, "50000 cells"),
    "cell in a workbook": (lambda: workbook(Pins=[["x" * 1001], *rows(PLAIN)]), "1000 characters"),
    "unpacked": (lambda: altered_workbook(b"<sheetData>", b"<sheetData>" + b" " * 2**21), "1 MiB"),
    "far cell": (lambda: altered_workbook(b'<row r="3"', b'<row r="999999999"'), "1 MiB"),
    "one text often": (lambda: workbook(Pins=[["x" * 900] * 50] * 50), "1 MiB"),
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_limits_refuse_at_once(tmp_path, name):
    table, cause = TOO_MUCH[name][0](), TOO_MUCH[name][1]
    start = time.process_time()
    status, messages = run(tmp_path, table)
    assert status == 1 and cause in messages
    status, _, messages = tool("preview", tmp_path / "in")
    assert status == 1 and (cause in messages or "workbook" in messages)
    assert time.process_time() - start < 5


def test_a_cell_at_the_limit(tmp_path):
    assert imported(tmp_path, "x" * 1000 + "\n" + PLAIN) == glass(PLAIN)
