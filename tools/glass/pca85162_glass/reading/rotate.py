# SPDX-License-Identifier: GPL-2.0
"""The option --rotate: turn a line by half a circle."""

from ..glass import SECOND_COLON, SECOND_COMMA, Digit, Element, Line
from ..shapes import STROKES

_OPPOSITE = {name: other for name, (x0, y0, x1, y1) in STROKES.items()
             for other, stroke in STROKES.items() if stroke == (2 - x1, 2 - y1, 2 - x0, 2 - y0)}
_MARKS = {"colon": "colon", SECOND_COLON: SECOND_COLON, "comma": "apostrophe",
          "apostrophe": "comma"}


def turn(line: Line) -> tuple[Line, set[Element]]:
    """Return the line upside down, and the elements for which it has no place any more.

    Those are the points, which end up at the top, the sign, which ends up on the right, the
    marks after the last digit, which end up before the first, and commas of two elements, since
    an apostrophe has only one.
    """
    digits = []
    for position in reversed(range(len(line.digits))):
        digit: Digit = {_OPPOSITE[name]: element for name, element in line.digits[position].items()
                        if name in _OPPOSITE}
        # The marks that were on this digit's left are on its right.
        before = line.digits[position - 1] if position else {}
        digit.update({_MARKS[name]: element for name, element in before.items()
                      if name in _MARKS and not (name == "comma" and SECOND_COMMA in before)})
        digits.append(digit)
    turned = Line(line.node, line.kind, digits)
    return turned, line.elements() - turned.elements()
