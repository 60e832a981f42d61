# SPDX-License-Identifier: GPL-2.0
"""Describe a display by the driver's binding. overlay.py and module.py write the result down."""

from collections.abc import Sequence
from typing import NamedTuple, Optional, Union

from .board import Board
from .glass import MARKS, SEGMENTS, Element, Glass, Icon, Line, elements_of

# Groups of numbers, each <...> in a device tree; or strings. A flag has neither.
Value = Union[Sequence[tuple[int, ...]], Sequence[str]]
NO_ELEMENT = (0xffff, 0)


class Node(NamedTuple):
    name: str
    properties: dict[str, Value]
    children: Sequence["Node"] = ()
    remark: str = ""  # foreign text: what the pin table called an icon


def display(glass: Glass, board: Board) -> Node:
    properties: dict[str, Value] = {"reg": [(address,) for address in board.addresses],
                                    "nxp,backplanes": [(glass.backplanes,)]}
    if board.frame_hz:
        properties["nxp,frame-frequency-hz"] = [(board.frame_hz,)]
    if board.half_bias:
        properties["nxp,half-bias"] = []
    if set(board.parts) - {board.chip}:
        properties["nxp,parts"] = board.parts
    if board.subaddresses != [0]:
        properties["nxp,subaddresses"] = [tuple(board.subaddresses)]
    children = [_line(line) for line in glass.lines]
    if glass.icons:
        children.append(Node("leds", {}, [_icon(icon) for icon in glass.icons]))
    return Node(f"lcd@{board.addresses[0]:x}", properties, children)


def _pairs(elements: Sequence[Optional[Element]]) -> Value:
    return [element or NO_ELEMENT for element in elements]


def _line(line: Line) -> Node:
    digits = [Node(f"digit@{index:x}", {
        "reg": [(index,)],
        "segments": _pairs([digit.get(name) for name in SEGMENTS[line.kind]]),
        **{mark: _pairs(elements_of(digit, mark)) for mark in MARKS if mark in digit},
    }) for index, digit in enumerate(line.digits)]
    signs = {"minus": _pairs([line.minus] if line.minus else []), "plus": _pairs(line.plus)}
    return Node(line.node, {name: value for name, value in signs.items() if value}, digits)


def _icon(icon: Icon) -> Node:
    first, *others = icon.elements
    properties: dict[str, Value] = {"reg": _pairs(icon.reg()), "function": [icon.name]}
    if others:
        properties["bar-segments"] = _pairs(others)
    return Node(f"led@{first.output:x},{first.backplane:x}", properties,
                remark="" if icon.text.lower() == icon.name else icon.text)
