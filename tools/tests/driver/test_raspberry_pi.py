# SPDX-License-Identifier: GPL-2.0
"""The driver on what the Raspberry Pi overlay's parameters make of it."""

import libfdt
import pytest

import devicetree
import pi_parameters
from glass import PARTS, SINGLES
from harness import TOP, Board, Display, read_bytes

# For each list of parameters, the chip that it describes and the bias
CASES = {
    "": (Board(), 3),
    "chip=pcf8576,addr=0x39,backplanes=2,half_bias,i2c1": (Board("pcf8576", 2, address=0x39), 2),
    f"i2c-path={devicetree.BUS},address=0x39,backplanes=3": (Board(backplanes=3, address=0x39), 3),
    "chip=bu9796,addr=0x3e,half_bias": (Board("bu9796"), 2),
    "chip=pca8561,backplanes=2,half_bias": (Board("pca8561", 2), 2),
    **{f"chip={name},addr={part.address:#x}": (Board(name), 3)
       for name, part in (PARTS | SINGLES).items()},
}


@pytest.fixture(scope="module")
def overlay():
    """Without the bus's status: it is on, and a running kernel warns of a change to it."""
    tree = libfdt.Fdt(devicetree.compiled(read_bytes(f"{TOP}/dt-bindings/raspberrypi.dtso")))
    tree.delprop(tree.path_offset("/fragment@0/__overlay__"), "status")
    return bytes(tree.as_bytearray())


@pytest.mark.parametrize("parameters", CASES)
def test_shows_text(rig, emu, overlay, parameters):
    board, bias = CASES[parameters]
    blob = pi_parameters.apply(overlay, filter(None, parameters.split(",")))
    with rig.chips(board), rig.overlay(blob):
        lcd = Display(emu, board.places, board.lines, board.address)
        lcd.show("12.5")
        lcd.assert_shows("12.5")
        assert lcd["name"] == board.part
        assert emu.chip(board.address).bias == bias
