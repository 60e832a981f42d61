# SPDX-License-Identifier: GPL-2.0
"""Write a glass and its board as a device tree overlay."""

import json
from collections.abc import Iterable, Sequence
from typing import Optional

from .chips import CHIPS, Board
from .glass import MARKS, SEGMENTS, Element, Glass, Icon, Line, elements_of

_PAIRS_IN_A_ROW = 7


def source(glass: Glass, board: Board) -> str:
    names = filter(None, (board.chip, CHIPS[board.chip].fallback))
    properties = [
        "compatible = " + ", ".join(f'"nxp,{name}"' for name in names) + ";",
        "reg = " + ", ".join(f"<{address:#x}>" for address in board.addresses) + ";",
        f"nxp,backplanes = <{glass.backplanes}>;",
    ]
    if board.half_bias:
        properties.append("nxp,half-bias;")
    if board.subaddresses != [0]:
        properties.append(f"nxp,subaddresses = <{' '.join(map(str, board.subaddresses))}>;")
    children = [_line(line) for line in glass.lines]
    if glass.icons:
        children.append(_node("leds", _cells(2), map(_icon, glass.icons)))

    display = _node(f"lcd@{board.addresses[0]:x}", properties, children)
    target = f"&{{{board.bus}}}" if board.bus.startswith("/") else f"&{board.bus}"
    return "\n".join(["// Made by pca85162-glass. An element is <output backplane>.",
                      "/dts-v1/;", "/plugin/;", "",
                      *_node(target, _cells(1), [display]), ""])


def _node(name: str, properties: list[str], children: Iterable[list[str]] = ()) -> list[str]:
    body = properties + [row for child in children for row in ["", *child]]
    return [name + " {", *(row and "\t" + row for row in body), "};"]


def _cells(address_cells: int) -> list[str]:
    return [f"#address-cells = <{address_cells}>;", "#size-cells = <0>;"]


def _pairs(name: str, elements: Sequence[Optional[Element]]) -> list[str]:
    pairs = [f"<{element.output} {element.backplane}>" if element else "<0xffff 0>"
             for element in elements]
    rows = [", ".join(pairs[start:start + _PAIRS_IN_A_ROW])
            for start in range(0, len(pairs), _PAIRS_IN_A_ROW)]
    indent = (" " * len(f"{name} = ")).replace(" " * 8, "\t")
    return (f"{name} = " + f",\n{indent}".join(rows) + ";").split("\n")


def _line(line: Line) -> list[str]:
    digits = []
    for index, digit in enumerate(line.digits):
        properties = [f"reg = <{index}>;"]
        properties += _pairs("segments", [digit.get(name) for name in SEGMENTS[line.kind]])
        for mark in MARKS:
            if mark in digit:
                properties += _pairs(mark, elements_of(digit, mark))
        digits.append(_node(f"digit@{index:x}", properties))
    signs = _pairs("minus", [line.minus]) if line.minus else []
    if line.plus:
        signs += _pairs("plus", line.plus)
    return _node(line.node, _cells(1) + signs, digits)


def _icon(icon: Icon) -> list[str]:
    first, *others = icon.elements
    function = f'function = "{icon.name}";'
    if icon.text.lower() not in ("", icon.name):
        # In quotes, so that no backslash can continue the comment on the next line.
        function += " // " + json.dumps(icon.text, ensure_ascii=False)
    properties = _pairs("reg", icon.reg()) + [function]
    if others:
        properties += _pairs("bar-segments", others)
    return _node(f"led@{first.output:x},{first.backplane:x}", properties)
