# SPDX-License-Identifier: GPL-2.0
"""Write a glass and its board as a device tree overlay."""

import json

from . import nodes
from .board import Board
from .chips import CHIPS
from .glass import Glass

# As on a Raspberry Pi's header
DEFAULT_BUS = "i2c1"
DEFAULT_GPIOS = (8, 11, 10)
DEFAULT_GPIO_CONTROLLER = "gpio"

_GROUPS_IN_A_ROW = 7
# The pins in the order of --gpios, each with its flags. 1 is GPIO_ACTIVE_LOW.
_PINS = {"cs": 1, "wr": 1, "data": 0}


class _Cells(str):
    """What stands between < and >, where that is more than numbers."""


def source(glass: Glass, board: Board, behaviour: nodes.Behaviour) -> str:
    display = nodes.display(glass, board, behaviour)
    chip = CHIPS[board.chip]
    compatible = [f"{chip.vendor},{name}" for name in (board.chip, chip.fallback) if name]
    display = display._replace(
        properties={"compatible": compatible, **_gpios(board), **display.properties})
    parent = "/" if board.on_gpios else board.bus or DEFAULT_BUS
    target = nodes.Node(f"&{{{parent}}}" if parent.startswith("/") else f"&{parent}", {}, [display])
    return "\n".join(["// Made by pca85162-glass. An element is <output backplane>.",
                      "/dts-v1/;", "/plugin/;", "", *_node(target), ""])


def _gpios(board: Board) -> dict[str, nodes.Value]:
    if not board.on_gpios:
        return {}
    controller = board.gpio_controller or DEFAULT_GPIO_CONTROLLER
    return {f"{pin}-gpios": [_Cells(f"&{controller} {line} {flags}")]
            for (pin, flags), line in zip(_PINS.items(), board.gpios or DEFAULT_GPIOS)}


def _node(node: nodes.Node) -> list[str]:
    body = []
    if node.children and "reg" in node.children[0].properties:
        body += [f"#address-cells = <{len(node.children[0].properties['reg'][0])}>;",
                 "#size-cells = <0>;"]
    for name, value in node.properties.items():
        body += _property(name, value, hexadecimal=name == "reg" and node.name.startswith("lcd@"))
        if name == "function" and node.remark:
            # In quotes, so that no backslash can continue the comment on the next line.
            body[-1] += " // " + json.dumps(node.remark, ensure_ascii=False)
    body += [row for child in node.children for row in ["", *_node(child)]]
    return [node.name + " {", *(row and "\t" + row for row in body), "};"]


def _property(name: str, value: nodes.Value, hexadecimal: bool) -> list[str]:
    if not value:
        return [name + ";"]
    if isinstance(value[0], _Cells):
        return [f"{name} = <{value[0]}>;"]

    def number(cell: int) -> str:
        return hex(cell) if hexadecimal or cell == nodes.NO_ELEMENT[0] else str(cell)

    groups = [f'"{nodes.escape(group)}"' if isinstance(group, str)
              else f"<{' '.join(map(number, group))}>" for group in value]
    rows = [", ".join(groups[start:start + _GROUPS_IN_A_ROW])
            for start in range(0, len(groups), _GROUPS_IN_A_ROW)]
    indent = (" " * len(f"{name} = ")).replace(" " * 8, "\t")
    return (f"{name} = " + f",\n{indent}".join(rows) + ";").split("\n")
