# SPDX-License-Identifier: GPL-2.0
"""The option --as: read a label as if its cell said something else."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..errors import Findings, quote
from ..glass import Element
from .cells import PinTable
from .spreadsheet import tidy


def apply(table: PinTable, options: Sequence[str], findings: Findings) -> PinTable:
    """Return the table with each LABEL=CELL applied. All look at the labels as printed."""
    finder = _Finder(table)
    renamed: dict[Element, str] = {}
    for option in options:
        # Either side may hold an equals sign, so take the first split that names a label.
        splits = [(option[:index], tidy(option[index + 1:]))
                  for index, char in enumerate(option[:200]) if char == "=" and index]
        found = next(((elements, text) for label, text in splits
                      if (elements := finder.find(tidy(label)))), None)
        if not found:
            findings.errors.append(f"--as {quote(option)}: " + (
                f"no pin with an output has the label {quote(splits[0][0])}" if splits
                else "expected LABEL=CELL, as in P2=COL2"))
            continue
        elements, text = found
        if any(renamed.get(element, text or "NC") != (text or "NC") for element in elements):
            findings.errors.append(f"--as {quote(option)}: another --as is for the same cell")
        renamed.update(dict.fromkeys(elements, text or "NC"))
    return PinTable(table.backplanes, {element: cell._replace(renamed=renamed.get(element, ""))
                                       for element, cell in table.printed.items()})


class _Finder:
    def __init__(self, table: PinTable) -> None:
        self.printed = table.printed
        self.lone_dashes = set(table.lone_dashes())
        self.by_label: dict[str, list[Element]] = defaultdict(list)
        for element, cell in table.printed.items():
            self.by_label[cell.text.lower()].append(element)

    def find(self, label: str) -> list[Element]:
        """Return the cells of LABEL, or the one cell of LABEL@OUTPUT/BACKPLANE."""
        elements = self.by_label.get(label.lower(), [])
        if elements:
            # Letter case counts only where the table has both, as with m and M.
            exact = [element for element in elements if self.printed[element].text == label]
            if not exact and len({self.printed[element].text for element in elements}) > 1:
                return []
            # Most dashes mean "unused". One that is all that a wired pin has may be a minus.
            lone = [element for element in exact if element in self.lone_dashes]
            return lone or exact or elements
        match = re.fullmatch(r"(.*)@([0-9]{1,5})/([0-3])", label)
        if not match:
            return []
        element = Element(int(match[2]), int(match[3]))
        cell = self.printed.get(element)
        return [element] if cell and match[1].lower() in ("", cell.text.lower()) else []
