# SPDX-License-Identifier: GPL-2.0
"""What is on a glass, and which element drives each part of it."""

from dataclasses import dataclass, field
from typing import NamedTuple

INNER = ("g1", "g2", "h", "i", "j", "k", "l", "m")
# For each kind of digit, its segments in the order of the `segments` property.
SEGMENTS = {
    7: ("a", "b", "c", "d", "e", "f", "g"),
    14: ("a", "b", "c", "d", "e", "f") + INNER,
    16: ("a1", "a2", "b", "c", "d1", "d2", "e", "f") + INNER,
}
MARKS = ("dot", "comma", "colon", "apostrophe")


class Element(NamedTuple):
    """Where an output crosses a backplane: one bit of the display RAM."""

    output: int
    backplane: int

    def __str__(self) -> str:
        return f"S{self.output} BP{self.backplane}"


# The elements of a digit's segments and marks, by name. What the digit lacks has no entry.
Digit = dict[str, Element]


@dataclass
class Line:
    node: str  # "digits" or "digits-NAME"
    kind: int  # a key of SEGMENTS
    digits: list[Digit]  # from the left


@dataclass
class Icon:
    name: str
    elements: list[Element]  # several for a bar graph
    text: str = ""  # what the pin table called it


@dataclass
class Glass:
    backplanes: int
    lines: list[Line] = field(default_factory=list)
    icons: list[Icon] = field(default_factory=list)

    def elements(self) -> set[Element]:
        return ({element for line in self.lines for digit in line.digits
                 for element in digit.values()}
                | {element for icon in self.icons for element in icon.elements})


def halves(segment: str, kind: int) -> list[str]:
    """Return the segments that make up `segment` in a digit that may have it in two halves."""
    return [segment] if segment in SEGMENTS[kind] else [segment + "1", segment + "2"]
