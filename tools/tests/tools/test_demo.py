# SPDX-License-Identifier: GPL-2.0
"""make demo: what its tour draws."""

import re
import subprocess

import pytest

from harness.checks import FULL
from run_support import TOP, Terminal, built, make


def pictures(**variables):
    """Return the first picture under each title, without its frame."""
    result = make("demo", **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    steps = re.findall(r"^(\w.*)\n(?:  # .*\n)+╭.*\n((?:│.*\n)+)", result.stdout, re.MULTILINE)
    return {title: [row.strip("│").rstrip() for row in rows.splitlines()] for title, rows in steps}


def test_tour_has_a_signed_reading_and_the_lamp_test():
    shown = pictures()
    assert shown["A signed reading on 3 1/2 digits"] == [
        "             ━━━    ━━━    ━━━",
        "         ┃  ┃   ┃  ┃   ┃  ┃   ┃",
        " ━━━         ━━━    ━━━    ━━━",
        "         ┃      ┃      ┃      ┃",
        "          ●  ━━━    ━━━    ━━━",
        " ■ volt  □ ampere  □ battery"]
    assert shown["The lamp test lights everything, and writes go on behind it"] == [
        "             ━━━    ━━━    ━━━",
        "  ┃      ┃  ┃   ┃  ┃   ┃  ┃   ┃",
        " ━━━         ━━━    ━━━    ━━━",
        "  ┃      ┃  ┃   ┃  ┃   ┃  ┃   ┃",
        "          ●  ━━━ ●  ━━━ ●  ━━━",
        " ■ volt  ■ ampere  ■ battery"]
    assert shown["So the newest reading comes back"] == [
        "             ━━━    ━━━",
        "         ┃      ┃      ┃",
        " ━━━         ━━━    ━━━",
        "         ┃  ┃          ┃",
        "             ━━━ ●  ━━━",
        " ■ volt  □ ampere  □ battery"]
    assert "┃" not in "".join(shown["A reading that does not fit is never cut"][:6])


@pytest.mark.skipif(not FULL, reason="it takes a boot of its own")
def test_picture_in_the_readme():
    drawn = subprocess.check_output([TOP / "tools/demo/tour", "--svg"], env=built(), text=True)
    assert drawn == (TOP / "Documentation/images/demo.svg").read_text()


def test_tour_of_your_own_glass():
    shown = pictures(GLASS=TOP / "tools/demo/meter.csv", GLASS_OPTIONS="--sign")
    assert shown["A signed reading"][2].startswith(" ━━━")
    assert shown["The lamp test lights everything"][1].startswith("  ┃")


@pytest.mark.parametrize("name", ["ht1621-clock"] + FULL * [
    "featherwing", "gauge-4plus6", "lywsd03mmc-b19", "mt-10t", "olimex-1x9", "pca8561ahn-ard",
    "pdc-6x1"])
def test_tour_of_a_module_by_name(name):
    shown = pictures(GLASS=name)
    counting, lamp_test = ("".join(picture) for title, picture in shown.items()
                           if title.startswith(("Your glass", "The lamp test")))
    assert 0 < counting.count("┃") < lamp_test.count("┃")


def test_tour_on_a_terminal_ends_in_a_shell():
    with Terminal("demo", GLASS=TOP / "dt-bindings/examples/clock.dtso") as terminal:
        terminal.wait_for("demo# ", "╭")
        terminal.child.sendline("cat name")
        terminal.wait_for("\npca85162 ")
        assert terminal.finish("exit") == 0
