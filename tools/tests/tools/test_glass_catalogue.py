# SPDX-License-Identifier: GPL-2.0
"""The tables that come with the tool, against the wirings in ../shared."""

import json
import subprocess

import pytest

from glass_support import TOP, TWO_DIGITS, tool
from pca85162_glass import cli
from pca85162_glass.commands import board_options, table_options

WIRINGS = {
    "featherwing": "modules/featherwing-5581-bu9796",
    "gauge-4plus6": "glass/gauge-4plus6-mux4",
    "ht1621-clock": "ht1621/clock-4digit",
    "lywsd03mmc-b19": "modules/xiaomi-lywsd03mmc-b19-bu9792",
    "mt-10t": "glass/melt-mt10t-mux2",
    "olimex-1x9": "olimex/mod-lcd-1x9",
    "pca8561ahn-ard": "modules/pca8561ahn-ard",
    "pdc-6x1": "ht1621/pdc-6x1",
}


def test_list():
    assert [row.split()[0] for row in tool("list")[1].splitlines()] == list(WIRINGS)


@pytest.mark.parametrize("name", WIRINGS)
def test_needs_no_option_and_gives_no_warning(name):
    status, source, messages = tool("overlay", name)
    assert status == 0 and "digit@1" in source and "warning" not in messages


@pytest.mark.parametrize("name", WIRINGS)
def test_wiring(name):
    path = TOP.parent / f"shared/{WIRINGS[name]}.json"
    if not path.exists():
        pytest.skip(f"there is no {path}")
    known = json.loads(path.read_text())
    arguments = cli.parse(["overlay", name])
    found = table_options.load(arguments)
    board = board_options.board(arguments)
    assert known["chip"].lower().startswith(board.chip)
    assert (board.addresses, board.half_bias, found.backplanes) == (
        [known["address"]] if "address" in known else [], known["bias"] == "1/2",
        known["backplanes"])

    # The wirings list signs, apostrophes and the steps of a bar graph among the icons.
    icons = {icon.name + str(step) * (len(icon.elements) > 1): list(element)
             for icon in found.icons for step, element in enumerate(icon.all_elements(), 1)}
    for line in found.lines:
        icons.update({"minus": list(line.minus)} if line.minus else {})
        icons.update({f"apostrophe{number}": list(digit.pop("apostrophe"))
                      for number, digit in enumerate(line.digits, 1) if "apostrophe" in digit})
    assert icons == {icon.replace("_", "-"): element for icon, element in known["icons"].items()}
    for digit in (digit for line in known["lines"] for digit in line["digits"]):
        if isinstance(digit.get("colon", [0])[0], list):
            digit["colon"], digit["colon2"] = sorted(digit["colon"])
    lines = [(line.node, line.kind, json.loads(json.dumps(line.digits))) for line in found.lines]
    assert lines == [
        (f"digits-{line['name']}" if known["lines"][1:] else "digits", line["type"], line["digits"])
        for line in known["lines"]]


def test_a_file_of_that_name_comes_first_but_no_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "featherwing").write_text(TWO_DIGITS)
    (tmp_path / "mt-10t").mkdir()
    assert "degc" in tool("preview", "featherwing")[1]
    assert "[10]" in tool("preview", "mt-10t")[2]


def test_the_overlays_fit_the_schemas(tmp_path):
    files = [tmp_path / f"{name}.dtso" for name in WIRINGS]
    for file in files:
        file.write_text(tool("overlay", file.stem)[1])
    check = subprocess.run([TOP / "tools/check-schema", *files], capture_output=True, text=True)
    assert check.returncode == 0, check.stderr
