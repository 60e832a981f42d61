# SPDX-License-Identifier: GPL-2.0
"""Writes Documentation/images/glyphs.svg. Run it with PYTHONPATH=tools/glass."""

from pathlib import Path

from pca85162_glass.font import glyph
from pca85162_glass.glass import SEGMENTS
from pca85162_glass.shapes import STROKES

ROWS = [
    ("7 segments", 7,
     ["B", "D", "G g", "I", "K k", "M m", "O", "Q q", "R", "S s $", "Y", "Z z", "?"]),
    ("14 and 16 segments", 14, "АБВГҐДЕЁЄЖЗИІ"), ("", 14, "ЇЙКЛМНОПРСТУФ"),
    ("", 14, "ХЦЧШЩЪЫЬЭЮЯΩΔ")]


def strokes(names, x, y):
    """A path of the segments, each a little shorter than its place in the grid."""
    path = ""
    for name in sorted(names):
        start, end = (complex(x + 15 * across, y + 26 * down)
                      for across, down in (STROKES[name][:2], STROKES[name][2:]))
        gap = (end - start) / abs(end - start) * (5 if name in "hjkm" else 3)
        path += "M" + " ".join(f"{at.real:.0f} {at.imag:.0f}" for at in (start + gap, end - gap))
    return path


def draw():
    shapes, y = [], 10
    for caption, kind, labels in ROWS:
        if caption:
            shapes.append(f'<text x="20" y="{y + 14}">{caption}</text>')
            y += 30
        for index, label in enumerate(labels):
            x, lit = 22 + 54 * index, glyph(label[0], kind)
            shapes.append(f'<path d="{strokes(set(SEGMENTS[kind]) - lit, x, y)}" stroke="#bfcab3"/>'
                          f'<path d="{strokes(lit, x, y)}" stroke="#1c2420"/>'
                          f'<text x="{x + 15}" y="{y + 74}" text-anchor="middle">{label}</text>')
        y += 94
    size = f'width="722" height="{y}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" '
        'stroke-width="4" stroke-linecap="round">',
        f'<rect {size} rx="10" fill="#c9d4bd"/>', *shapes, "</svg>\n"])


if __name__ == "__main__":
    (Path(__file__).parents[3] / "Documentation/images/glyphs.svg").write_text(draw(), "utf-8")
