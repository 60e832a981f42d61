# SPDX-License-Identifier: GPL-2.0
"""Where the segments of a digit lie, for the terminal and for SVG alike."""

from collections.abc import Mapping

from .glass import MARKS, Digit, Element, Line, elements_of

# Each runs from (x, y) to (x, y) on a grid of 3 by 3 points, with (0, 0) at the top left.
STROKES = {
    "a": (0, 0, 2, 0), "a1": (0, 0, 1, 0), "a2": (1, 0, 2, 0),
    "g": (0, 1, 2, 1), "g1": (0, 1, 1, 1), "g2": (1, 1, 2, 1),
    "d": (0, 2, 2, 2), "d1": (0, 2, 1, 2), "d2": (1, 2, 2, 2),
    "f": (0, 0, 0, 1), "i": (1, 0, 1, 1), "b": (2, 0, 2, 1),
    "e": (0, 1, 0, 2), "l": (1, 1, 1, 2), "c": (2, 1, 2, 2),
    "h": (0, 0, 1, 1), "j": (2, 0, 1, 1), "k": (1, 1, 0, 2), "m": (1, 1, 2, 2),
}
LEGEND = "Labels are output/backplane: 12/3 is S12 and BP3."


def label(element: Element) -> str:
    return f"{element.output}/{element.backplane}"


def mark_captions(digit: Digit, labels: Mapping[Element, str]) -> list[str]:
    """Return the pin table's label for each mark of a digit, followed by the mark."""
    return [labels[digit[mark]][:12] + char for mark, char in zip(MARKS, ".,:'")
            if mark in digit and digit[mark] in labels]


def mark_spots(digit: Digit) -> list[tuple[str, Element]]:
    """Return the shapes of a digit's marks: apostrophe, comma, dot, and a colon's upper and lower.

    An element that two marks share is drawn once, as the dot. A comma's second element is its head,
    which lies where a dot does.
    """
    def own(mark: str) -> list[Element]:
        return [element for element in elements_of(digit, mark) if element != digit.get("dot")]

    colon = own("colon")
    if len(elements_of(digit, "colon")) == 1:
        colon *= 2
    return [*zip(["apostrophe"], own("apostrophe")), *zip(["comma", "dot"], own("comma")),
            *zip(["dot"], elements_of(digit, "dot")), *zip(["upper", "lower"], colon)]


def sign_strokes(line: Line) -> tuple[list[Element], list[Element]]:
    """Return the elements that light the bar of a line's sign, and those that light its upright."""
    own = [element for element in line.plus if element != line.minus]
    bar = [line.minus] if line.minus else []
    return bar + ([] if line.minus in line.plus else own[-1:]), own[:1]
