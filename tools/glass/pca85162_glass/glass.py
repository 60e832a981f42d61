# SPDX-License-Identifier: GPL-2.0
"""What is on a glass, and which element drives each part of it."""

from dataclasses import dataclass, field
from typing import NamedTuple, Optional

INNER = ("g1", "g2", "h", "i", "j", "k", "l", "m")
# For each kind of digit, its segments in the order of the `segments` property.
SEGMENTS = {
    7: ("a", "b", "c", "d", "e", "f", "g"),
    14: ("a", "b", "c", "d", "e", "f") + INNER,
    16: ("a1", "a2", "b", "c", "d1", "d2", "e", "f") + INNER,
}
MARKS = ("dot", "comma", "colon", "apostrophe")
# A colon or a comma may have two elements, and the second has a key of its own in the digit.
# Either of the two may also be the digit's dot.
SECOND_COLON = "colon2"
SECOND_COMMA = "comma2"
SECOND = {"colon": SECOND_COLON, "comma": SECOND_COMMA}
MARK_KEYS = (*MARKS, *SECOND.values())


class Element(NamedTuple):
    """Where an output crosses a backplane: one bit of the display RAM."""

    output: int
    backplane: int

    def __str__(self) -> str:
        return f"S{self.output} BP{self.backplane}"


# The elements of a digit's segments and marks, by name. What the digit lacks has no entry.
Digit = dict[str, Element]


def elements_of(digit: Digit, name: str) -> list[Element]:
    """Return the elements of a segment or mark: none if the digit lacks it, two for some marks."""
    keys = (name, SECOND[name]) if name in SECOND else (name,)
    return [digit[key] for key in keys if key in digit]


@dataclass
class Line:
    node: str  # "digits" or "digits-NAME"
    kind: int  # a key of SEGMENTS
    digits: list[Digit]  # from the left
    minus: Optional[Element] = None
    plus: list[Element] = field(default_factory=list)  # up to two, of which one may be `minus`
    # What the pin table calls each digit. Empty for a line that came from no table.
    names: list[str] = field(default_factory=list, compare=False)

    def signs(self) -> set[Element]:
        return {*self.plus, self.minus} if self.minus else set(self.plus)

    def elements(self) -> set[Element]:
        return {element for digit in self.digits for element in digit.values()} | self.signs()


@dataclass
class Icon:
    name: str
    elements: list[Element]  # one for each step of brightness, so several for a bar graph
    text: str = ""  # what the pin table called it
    together: list[Element] = field(default_factory=list)  # these light with elements[0]

    def reg(self) -> list[Element]:
        """Return the elements that brightness 1 lights."""
        return self.elements[:1] + self.together

    def all_elements(self) -> list[Element]:
        return self.reg() + self.elements[1:]


@dataclass
class Glass:
    backplanes: int
    lines: list[Line] = field(default_factory=list)
    icons: list[Icon] = field(default_factory=list)
    # What the pin table calls each element. Empty for a glass that came from no table.
    labels: dict[Element, str] = field(default_factory=dict, compare=False)

    def elements(self) -> set[Element]:
        return ({element for line in self.lines for element in line.elements()}
                | {element for icon in self.icons for element in icon.all_elements()})


def halves(segment: str, kind: int) -> list[str]:
    """Return the segments that make up `segment` in a digit that may have it in two halves."""
    return [segment] if segment in SEGMENTS[kind] else [segment + "1", segment + "2"]
