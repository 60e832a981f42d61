# SPDX-License-Identifier: GPL-2.0
"""Write a glass as a plain table, in the one spelling that leaves nothing to guess."""

import re
import shlex
from collections import defaultdict
from collections.abc import Sequence

from ..errors import Findings, GlassError
from ..glass import SECOND_COLON, SECOND_COMMA, Element, Glass
from ..reading import pintable, wiring
from ..reading.cells import Remark
from ..reading.names import readable
from ..reading.spreadsheet import FORMULA, Rows

MARK = "Made by pca85162-glass import"
_MARK_LABELS = {"dot": "DP", "comma": "COMMA", SECOND_COMMA: "COMMA", "colon": "COL",
                SECOND_COLON: "COL", "apostrophe": "APOS"}


def table(glass: Glass, bars: Sequence[str], options: Sequence[list[str]]) -> tuple[Rows, Glass]:
    """Return the rows, and the glass that they give.

    `glass` has its bar graphs still as single icons. `options` are to be stored as they are.
    """
    cells, layout = _labels(glass)
    layout.bars = bars
    body = [["Output", *(f"BP{backplane}" for backplane in range(glass.backplanes))]]
    body += [[f"S{output}", *(cells.get(Element(output, backplane), "-")
                              for backplane in range(glass.backplanes))]
             for output in sorted({element.output for element in cells})]

    # --as with a label's own text says that someone has looked at it.
    confirmed: dict[str, None] = {}
    while True:
        findings = Findings()
        layout.renamings = list(confirmed)
        result = wiring.build(pintable.find(body, findings), layout, findings)
        findings.check()
        doubted = {warning.cells[0].renaming(warning.cells[0].text): None
                   for warning in findings.warnings if isinstance(warning, Remark)}
        if doubted.keys() <= confirmed.keys():
            break
        confirmed.update(doubted)
    if result.lines != glass.lines or result.elements() != glass.elements():
        raise GlassError("a plain table cannot say this reading; give --as for the labels of its "
                         "digits that have few segments")

    stored = [*options, *(["--line", line] for line in layout.lines), *[["--sign"]] * layout.sign,
              *(["--bar", bar] for bar in bars), *(["--as", label] for label in confirmed)]
    return [[f"# {MARK}"], *([f"# options: {_join(words)}"] for words in stored), *body], result


def _join(words: list[str]) -> str:
    text = shlex.join(["=".join(words)] if words[-1].startswith("-") else words)
    # shlex has put each semicolon in quotes. Ending and reopening them there changes no word.
    return re.sub(f";{FORMULA}", ";''", text)


def _labels(glass: Glass) -> tuple[dict[Element, str], wiring.Layout]:
    """The digits are numbered from the left as they are mounted, so only --line and --sign stay."""
    words: dict[Element, list[str]] = defaultdict(list)
    lines = []
    first = 1
    for line in glass.lines:
        for number, digit in enumerate(line.digits, first):
            for name in sorted(digit, key=lambda name: (name != "dot", name)):
                words[digit[name]].append(f"{_MARK_LABELS[name]}{number}" if name in _MARK_LABELS
                                          else f"{number}{name.upper()}")
        if line.minus:
            words[line.minus].append(f"MINUS{first}")
        for element in line.plus:
            words[element].append(f"PLUS{first}")
        if line.node != "digits":
            lines.append(f"{line.node.removeprefix('digits-')}={first}-"
                         f"{first + len(line.digits) - 1}")
        first += len(line.digits)

    taken = {icon.text for icon in glass.icons}
    for icon in glass.icons:
        text = readable(icon.text)
        text = icon.text if text in taken else text
        taken.add(text)
        words.update({element: [f"icon:{text}"] for element in icon.all_elements()})
    return ({element: "/".join(texts) for element, texts in words.items()},
            wiring.Layout(lines, sign=any(line.signs() for line in glass.lines)))
