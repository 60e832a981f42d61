# SPDX-License-Identifier: GPL-2.0
"""Draw a glass as an SVG picture."""

import math
from collections.abc import Mapping, Set
from html import escape

from .glass import SEGMENTS, Digit, Element, Glass, Icon, Line
from .shapes import LEGEND, STROKES, label, mark_captions, mark_spots, sign_strokes

_MARGIN = 20
_MIN_WIDTH = 360
_DIGITS_IN_A_ROW = 12
_FONT_SIZE = 11
_CHAR_WIDTH = 0.61 * _FONT_SIZE
_BACKGROUND, _LIT, _UNLIT, _CAPTION, _LABEL = "#c9d4bd", "#1c2420", "#bcc8b0", "#66725e", "#a01818"


def draw(glass: Glass, lit: Set[Element], labels: bool = False) -> str:
    picture = _Picture(lit, labels)
    for line in glass.lines:
        if len(glass.lines) > 1:
            picture.caption(line.node)
        picture.line(line, glass.labels)
    picture.icons(glass.icons)
    if labels:
        picture.caption(LEGEND)
    return picture.finish()


class _Picture:
    """Grows downwards as things are added."""

    def __init__(self, lit: Set[Element], labels: bool) -> None:
        self.lit = lit
        self.labels = labels
        self.shapes: list[str] = []
        self.texts: list[str] = []
        self.right: float = _MIN_WIDTH
        self.y: float = _MARGIN

    def finish(self) -> str:
        size = f'width="{self.right + _MARGIN:.0f}" height="{self.y + _MARGIN / 2:.0f}"'
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" '
            f'font-size="{_FONT_SIZE}">',
            f'<rect {size} rx="10" fill="{_BACKGROUND}"/>', *self.shapes, *self.texts, "</svg>\n"])

    def caption(self, text: str) -> None:
        self._text(_MARGIN, self.y, text, _CAPTION)
        self.y += 1.5 * _FONT_SIZE

    def line(self, line: Line, names: Mapping[Element, str]) -> None:
        # The distances between the points of a digit's grid; labels need more room.
        across, down = (22, 38) if line.kind == 7 else (26, 40)
        if self.labels:
            across, down = (30, 50) if line.kind == 7 else (68, 76)
        side = 16 if self.labels else 5
        pitch = 2 * across + (86 if self.labels else 30)
        left = _MARGIN
        if line.signs():
            self._sign(line, left + 14, self.y + 5 + down)
            left += 40
        for start in range(0, len(line.digits), _DIGITS_IN_A_ROW):
            depth = 0
            for index, digit in enumerate(line.digits[start:start + _DIGITS_IN_A_ROW]):
                x = left + index * pitch
                self._segments(line.kind, digit, x + side, self.y + 5, across, down)
                marks = x + 2 * side + 2 * across + 8
                self._marks(digit, marks, self.y + 5, down)
                for row, text in enumerate(mark_captions(digit, names), 1):
                    self._text(marks + 4 - _CHAR_WIDTH * len(text),
                               self.y + 2 * down + 14 + 13 * row, text, _CAPTION)
                    depth = max(depth, row)
                self.right = max(self.right, x + pitch)
            self.y += 2 * down + 32 + 13 * depth

    def icons(self, icons: list[Icon]) -> None:
        x: float = _MARGIN
        for icon in icons:
            elements = icon.all_elements()
            wiring = " ".join(map(label, elements)) if self.labels else ""
            boxes = 12 * len(elements) + 3
            width = boxes + _CHAR_WIDTH * len(f"{icon.name} {wiring}".strip())
            if x > _MARGIN and x + width > self.right:
                x = _MARGIN
                self.y += 20
            for index, element in enumerate(elements):
                self._shape(f'rect x="{x + 12 * index:.1f}" y="{self.y - 5:.1f}" width="10" '
                            'height="10"', element)
            self._text(x + boxes, self.y, icon.name,
                       _LIT if self.lit & set(elements) else _CAPTION)
            if wiring:
                self._text(x + boxes + _CHAR_WIDTH * (len(icon.name) + 1), self.y, wiring, _LABEL)
            self.right = max(self.right, x + width)
            x += width + 14
        if icons:
            self.y += 20

    def _sign(self, line: Line, x: float, y: float) -> None:
        bar, upright = sign_strokes(line)
        strokes = [(max(bar, key=self.lit.__contains__), 26, 7)]
        strokes += [(element, 7, 26) for element in upright]
        for element, width, height in sorted(strokes, key=lambda stroke: stroke[0] in self.lit):
            self._shape(f'rect x="{x - width / 2:.1f}" y="{y - height / 2:.1f}" width="{width}" '
                        f'height="{height}"', element)
        for row, element in enumerate(sorted(line.signs())):
            self._label(x - 12, y + 22 + 13 * row, element)

    def _segments(self, kind: int, digit: Digit, x: float, y: float, across: int,
                  down: int) -> None:
        for name in filter(digit.__contains__, SEGMENTS[kind]):
            x0, y0, x1, y1 = STROKES[name]
            start = complex(x + x0 * across, y + y0 * down)
            end = complex(x + x1 * across, y + y1 * down)
            along = (end - start) / abs(end - start)
            half = 4.5 if kind == 7 else 3.2
            gap = 1.2 if x0 == x1 or y0 == y1 else half * math.hypot(1, down / across) + 2
            start, end = start + along * gap, end - along * gap
            # A bar with pointed ends; multiplying by 1j turns a quarter of a circle.
            corners = (start, start + along * half * (1 + 1j), end + along * half * (-1 + 1j),
                       end, end + along * half * (-1 - 1j), start + along * half * (1 - 1j))
            points = " ".join(f"{corner.real:.1f},{corner.imag:.1f}" for corner in corners)
            self._shape(f'polygon points="{points}"', digit[name])
            middle = (start + end) / 2
            self._label(middle.real - _CHAR_WIDTH * len(label(digit[name])) / 2, middle.imag,
                        digit[name])

    def _marks(self, digit: Digit, x: float, y: float, down: int) -> None:
        spots = mark_spots(digit)
        dots = [(element, y + height * down)
                for shape, height in (("upper", 0.55), ("lower", 1.45), ("dot", 2))
                for name, element in spots if name == shape]
        for element, middle in dots:
            self._shape(f'circle cx="{x}" cy="{middle:.1f}" r="4"', element)
        for element, middle in dict(dots).items():
            self._label(x + 8, middle, element)
        tops = {"apostrophe": y - 3, "comma": y + 2 * down + 6}
        for name, element in spots:
            if name in tops:
                self._shape(f'path d="M{x - 2} {tops[name]}h6l-5 12h-3z"', element)
                self._label(x + 8, tops[name] + 8, element)

    def _shape(self, shape: str, element: Element) -> None:
        self.shapes.append(f'<{shape} fill="{_LIT if element in self.lit else _UNLIT}"/>')

    def _label(self, x: float, y: float, element: Element) -> None:
        if self.labels:
            self.texts.append(f'<rect x="{x - 1:.1f}" y="{y - 6:.1f}" height="12" rx="2" '
                              f'width="{_CHAR_WIDTH * len(label(element)) + 2:.1f}" fill="#fff"/>')
            self._text(x, y, label(element), _LABEL)

    def _text(self, x: float, y: float, text: str, colour: str) -> None:
        self.texts.append(f'<text x="{x:.1f}" y="{y + 0.35 * _FONT_SIZE:.1f}" fill="{colour}">'
                          f"{escape(text)}</text>")
