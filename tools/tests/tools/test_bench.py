# SPDX-License-Identifier: GPL-2.0
"""The benchmark's verdict."""

import subprocess
import sys
from pathlib import Path

import pytest

REPORT = Path(__file__).resolve().parents[1] / "bench/report.py"


def missed(file, figures):
    """Return the titles of the targets that these figures miss."""
    file.write_text("".join(f"{name} {value}\n" for name, value in figures.items()))
    result = subprocess.run([sys.executable, "-B", REPORT, file], capture_output=True, text=True)
    titles = [row[:60].strip() for row in result.stdout.splitlines() if row.endswith("MISSED")]
    assert (result.returncode, result.stderr) == (bool(titles), "")
    return titles


@pytest.mark.parametrize("share, titles", [
    (50, []), (50.1, ["Share of a 100 kHz bus in a flood, 1 PCA85232, %"])])
def test_a_missed_target_fails(tmp_path, share, titles):
    assert missed(tmp_path / "idle", dict(unwritten_wake_ups=0, blink_wake_ups=2, share_1=share,
                                          share_8=45, first_write_1=1, first_write_8=1)) == titles


@pytest.mark.parametrize("change, titles", [
    ({}, []), ({"our_counter_bytes": 101}, ["Ours against LCDd's"]),
    ({"our_shows": "nothing"}, ["3 s after a brown-out under HELLO, we show"])])
def test_a_tenth_of_the_peers_bytes_and_the_right_text(tmp_path, change, titles):
    figures = {f"{who}_{workload}_{unit}": value for who, value in (("our", 100), ("lcdd", 1000))
               for workload in ("still", "counter") for unit in ("bytes", "wake_ups")}
    assert missed(tmp_path / "peer", {**figures, "our_shows": "HELLO", "lcdd_shows": "nothing",
                                      **change}) == titles
