# SPDX-License-Identifier: GPL-2.0
"""Read a bound display's chips and wiring from its firmware node in sysfs."""

import os
import struct
from pathlib import Path
from typing import NamedTuple, Optional

from .chips import SECOND_ADDRESS
from .errors import GlassError
from .glass import MARKS, SECOND, SEGMENTS, Digit, Element, Glass, Icon, Line

SYSFS = Path("/sys")
_MISSING = 0xffff
# One digit of the data sheets' filling-order figure, by the number of backplanes.
# Each string is an output, with its segments from BP0 on.
_FILLING_ORDER = {
    1: ("c", "b", "a", "f", "g", "e", "d", "dot"),
    2: ("a b", "f g", "e c", "d dot"),
    3: ("b dot c", "a d g", "f e"),
    4: ("a c b dot", "f e g d"),
}


class Chip(NamedTuple):
    names: list[str]  # the part, and then those that it is compatible with
    address: int
    subaddress: int


def chips(device: Path) -> Optional[list[Chip]]:
    """Return the chips in the order of their outputs, or None if sysfs does not tell."""
    node = _of_node(device)
    if not node.exists():
        return None
    addresses = _numbers(node / "reg")
    numbers = _numbers(node / "nxp,subaddresses") or [0]
    compatible = [name.split(",")[-1] for name in _strings(node / "compatible")]
    parts = [[name] for name in _strings(node / "nxp,parts")] or [compatible] * len(numbers)
    # The node may be one that the driver has yet to refuse.
    return [Chip(names, addresses[number // SECOND_ADDRESS], number % SECOND_ADDRESS)
            for names, number in zip(parts, numbers) if number // SECOND_ADDRESS < len(addresses)]


def glass(device: Path, outputs: int) -> Glass:
    """Return the wiring that the driver uses for a display with this many outputs."""
    node = _of_node(device)
    if not node.exists():
        if (device / "of_node").is_symlink():
            raise GlassError(f"cannot find the wiring of {device}, since {node} is not there; a "
                             "container must have it too, or give --table")
        if any(os.path.lexists(device / link) for link in ("firmware_node", "software_node")):
            raise GlassError(f"sysfs does not show the wiring of {device.name}, which ACPI or a "
                             "module declares; give --table, or --backplanes for the default "
                             "wiring")
        return default_glass(4, outputs)

    backplanes = next((_numbers(file)[0] for file in node.glob("*,backplanes")), 4)
    if not any(child.is_dir() for child in node.iterdir()):
        return default_glass(backplanes, outputs)
    lines = [_line(child) for child in _children(node, "digits*")]
    # sysfs does not keep the order of nodes.
    lines.sort(key=lambda line: (sorted(line.elements()), line.node))
    icons = [_icon(led) for leds in _children(node, "leds") for led in _children(leds, "*")]
    return Glass(backplanes, lines, icons)


def _of_node(device: Path) -> Path:
    """The link is relative, so in a bind mount of the device it misses its target."""
    link = device / "of_node"
    if link.exists() or not link.is_symlink():
        return link
    return SYSFS / str(link.readlink()).lstrip("./")


def default_glass(backplanes: int, outputs: int) -> Glass:
    """Return the wiring of a display that describes none."""
    order = _FILLING_ORDER[backplanes]
    digits = [{name: Element(first + offset, backplane) for offset, names in enumerate(order)
               for backplane, name in enumerate(names.split())}
              for first in range(0, outputs - len(order) + 1, len(order))]
    return Glass(backplanes, [Line("digits", 7, digits)])


def _line(node: Path) -> Line:
    digits = _children(node, "*")
    minus = _elements(node / "minus")
    return Line(node.name, len(_elements(digits[0] / "segments")), list(map(_digit, digits)),
                minus[0] if minus else None, _elements(node / "plus"))


def _digit(node: Path) -> Digit:
    segments = _elements(node / "segments")
    digit = {name: element for name, element in zip(SEGMENTS[len(segments)], segments)
             if element.output != _MISSING}
    for mark in MARKS:
        keys = [mark, SECOND[mark]] if mark in SECOND else [mark]
        digit.update(zip(keys, _elements(node / mark)))
    return digit


def _icon(node: Path) -> Icon:
    first, *together = _elements(node / "reg")
    # As the LED core names it, but without the device and the colour.
    function = _strings(node / "function")[:1]
    if function:
        function += map(str, _numbers(node / "function-enumerator"))
    name = _strings(node / "label")[:1] or function or ["led", *map(str, first)]
    return Icon("-".join(name), [first, *_elements(node / "bar-segments")], together=together)


def _children(node: Path, pattern: str) -> list[Path]:
    """Return the enabled nodes that match, in the order of their `reg`."""
    found = [child for child in node.glob(pattern)
             if child.is_dir() and _strings(child / "status") in ([], ["okay"], ["ok"])]
    return sorted(found, key=lambda child: _numbers(child / "reg"))


def _property(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except FileNotFoundError:
        return b""


def _numbers(file: Path) -> list[int]:
    data = _property(file)
    return list(struct.unpack_from(f">{len(data) // 4}I", data))


def _strings(file: Path) -> list[str]:
    return _property(file).decode(errors="replace").split("\0")[:-1]


def _elements(file: Path) -> list[Element]:
    numbers = _numbers(file)
    return list(map(Element, numbers[::2], numbers[1::2]))
