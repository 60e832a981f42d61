# SPDX-License-Identifier: GPL-2.0
"""Describe a display by the driver's binding. overlay.py and module.py write the result down."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Optional, Union

from .board import Board
from .chips import CHIPS
from .glass import MARKS, SEGMENTS, Element, Glass, Icon, Line, elements_of

# Groups of numbers, each <...> in a device tree; or strings. A flag has neither.
Value = Union[Sequence[tuple[int, ...]], Sequence[str]]
NO_ELEMENT = (0xffff, 0)


class Node(NamedTuple):
    name: str
    properties: dict[str, Value]
    children: Sequence["Node"] = ()
    remark: str = ""  # foreign text: what the pin table called an icon


class Behaviour(NamedTuple):
    """What a description says beyond the chips and the wiring."""

    label: str = ""
    retain: Sequence[str] = ()  # "suspended", "shutdown"
    defaults: Mapping[str, Mapping[str, str]] = {}  # by the name of a file, and the line's node
    triggers: Mapping[str, str] = {}  # by the icon's name


def display(glass: Glass, board: Board, behaviour: Behaviour) -> Node:
    properties: dict[str, Value] = {}
    if not board.on_gpios:
        properties["reg"] = [(address,) for address in board.addresses]
    if behaviour.label:
        properties["label"] = [behaviour.label]
    vendor = CHIPS[board.chip].vendor
    has_modes = len(CHIPS[board.chip].backplanes) > 1
    numbers = {"backplanes": board.driven_backplanes(glass) if has_modes else None,
               "frame-frequency-hz": board.frame_hz,
               "drive-current-percent": board.drive_current_percent}
    flags = {"half-bias": board.half_bias, "frame-inversion": board.frame_inversion,
             "boost": board.boost}
    properties.update({f"{vendor},{name}": [(value,)] for name, value in numbers.items() if value})
    properties.update({f"{vendor},{name}": [] for name, value in flags.items() if value})
    if set(board.parts) - {board.chip}:
        properties["nxp,parts"] = board.parts
    if board.subaddresses != [0]:
        properties["nxp,subaddresses"] = [tuple(board.subaddresses)]
    properties.update({f"retain-state-{state}": [] for state in behaviour.retain})
    children = [_line(line, behaviour.defaults) for line in glass.lines]
    if glass.icons:
        children.append(Node("leds", {}, [_icon(icon, behaviour.triggers.get(icon.name))
                                          for icon in glass.icons]))
    return Node("lcd" if board.on_gpios else f"lcd@{board.addresses[0]:x}", properties, children)


def escape(text: str) -> str:
    """Leave nothing that could end a string or a comment, or make a trigraph, in C or for dtc."""
    return "".join(chr(byte) if re.fullmatch(rb"[-\w .,:()+%#!\[\]]", bytes([byte]))
                   else f"\\{byte:03o}" for byte in text.encode("utf-8", "surrogateescape"))


def _pairs(elements: Sequence[Optional[Element]]) -> Value:
    return [element or NO_ELEMENT for element in elements]


def _line(line: Line, defaults: Mapping[str, Mapping[str, str]]) -> Node:
    digits = [Node(f"digit@{index:x}", {
        "reg": [(index,)],
        "segments": _pairs([digit.get(name) for name in SEGMENTS[line.kind]]),
        **{mark: _pairs(elements_of(digit, mark)) for mark in MARKS if mark in digit},
    }) for index, digit in enumerate(line.digits)]
    properties = {"minus": _pairs([line.minus] if line.minus else []), "plus": _pairs(line.plus),
                  **{f"linux,default-{name}": [values[line.node]]
                     for name, values in defaults.items() if values.get(line.node)}}
    return Node(line.node, {name: value for name, value in properties.items() if value}, digits)


def _icon(icon: Icon, trigger: Optional[str]) -> Node:
    first, *others = icon.elements
    properties: dict[str, Value] = {"reg": _pairs(icon.reg()), "function": [icon.name]}
    if others:
        properties["bar-segments"] = _pairs(others)
    if trigger:
        properties["linux,default-trigger"] = [trigger]
    return Node(f"led@{first.output:x},{first.backplane:x}", properties,
                remark="" if icon.text.lower() == icon.name else icon.text)
