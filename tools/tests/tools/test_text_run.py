# SPDX-License-Identifier: GPL-2.0
"""Text with no setting written, as a user sees it under make run."""

import json
import shlex
import subprocess

import devicetree
import text_cases
import text_table
from harness import Board
from run_support import output

# For each line, message and number of steps, it prints the glass in the middle of each step.
WATCH = """
import json, sys, time
from emulator import Emulator

emu = Emulator()
glass = emu.glass()
for line, message, steps in json.loads(sys.argv[1]):
    (glass.path / line / "message").write_bytes(message.encode())
    seen = []
    for _ in range(steps):
        time.sleep(0.25)
        seen.append(dict(lit=sorted(emu.lit()), text=glass.now().text(line)))
        time.sleep(0.25)
    print(json.dumps(seen))
    (glass.path / line / "message").write_bytes(b"\\n")
"""


def watch(glass, writes):
    command = shlex.join(["python3", "-c", WATCH, json.dumps(writes)])
    return [json.loads(row) for row in output(command, GLASS=glass, CLOCK="virtual").splitlines()]


def test_every_row_of_the_table(tmp_path):
    lines = text_table.lines()
    board = Board("pca85232", lines={},
                  properties={line.node: text_cases.node(line) for line in lines.values()})
    source = tmp_path / "lines.dtso"
    subprocess.run(["dtc", "-q", "-I", "dtb", "-O", "dts", "-o", source], check=True,
                   input=devicetree.overlay({"lcd@38": board.node}))
    rows = [(lines[name], message, text_table.expected(lines[name], shown))
            for name, message, shown in text_table.ROWS]

    seen = watch(source, [(line.node, message, len(expected)) for line, message, expected in rows])
    for (_, message, expected), steps in zip(rows, seen, strict=True):
        assert [set(map(tuple, step["lit"])) for step in steps] == expected, message


def test_the_bundled_thermometer():
    rows = [("digits-humidity", "100", "--"), ("digits-humidity", "99", "99"),
            ("digits-temperature", "-12.5°C", "---"), ("digits-temperature", "-12.5", "---"),
            ("digits-temperature", "-9.5", "-9.5"), ("digits-temperature", "9.5", "9.5"),
            ("digits-temperature", "1.25", "1_25"), ("digits-temperature", "104.5", "104.5")]
    seen = watch("lywsd03mmc-b19", [(line, message, 8) for line, message, _ in rows])
    for (_, message, text), steps in zip(rows, seen, strict=True):
        assert [step["text"] for step in steps] == [text] * 8, message
