# SPDX-License-Identifier: GPL-2.0
"""What a table calls its backplanes, and which of the controller's each one is."""

import re
from collections.abc import Mapping, Sequence
from typing import Optional

from .cells import Cell

# A heading may carry the number of the glass's pin: "10 - COM1", "COM1 (pin 10)".
_PIN = r"(?:pin ?)?[0-9]{1,3}"
_BACKPLANE = re.compile(
    rf"(?:{_PIN}[-\u2010-\u2015:=/.) ]+\(?)?(com|common|bp|backplane)[-_. ]?([0-9]{{0,2}})\)?"
    rf"(?: ?\({_PIN}\)|(?<=[0-9]) ?[-\u2010-\u2015:=/] ?{_PIN})?", re.IGNORECASE)


def backplane_name(text: str) -> Optional[str]:
    """Return a backplane's name in one spelling: "COM1", "BP0", or "COM" if it has no number."""
    match = _BACKPLANE.fullmatch(text)
    if not match:
        return None
    return ("COM" if match[1][0] in "cC" else "BP") + (match[2] and str(int(match[2])))


def number_in(name: str) -> int:
    return int(name.lstrip("COMBP") or 0)


def check_count(cells: Mapping[str, Cell]) -> None:
    """No other fault is worth mending in a table that has too many backplanes."""
    if len(cells) > 4:
        raise sorted(cells.values())[4].error(
            "the glass has more than four backplanes, and these controllers drive 4 backplanes at "
            "most")


def as_wired(names: Sequence[str], wired: Sequence[tuple[str, int]], place: Cell) -> dict[str, int]:
    """Return the controller's backplane for each name. A backplane may be on several pins."""
    numbers = dict(wired)
    if len(set(wired)) != len(names) or sorted(numbers.values()) != list(range(len(names))):
        raise place.error(f"name the controller's pin for all {len(names)} backplanes or for none, "
                          f"using BP0 to BP{len(names) - 1}, each for one backplane")
    return numbers


def in_order(cells: Mapping[str, Cell]) -> dict[str, int]:
    """Return the controller's backplane for each name, where the lowest is BP0."""
    if set(cells) in ({"COM"}, {"BP"}):
        return dict.fromkeys(cells, 0)
    for name, cell in cells.items():
        if name.isalpha() or name[0] != next(iter(cells))[0]:
            raise cell.error("name all backplanes alike: COM1, COM2 ... or BP0, BP1 ...")
    names = sorted(cells, key=number_in)
    first = min(number_in(names[0]), 1)
    for index, name in enumerate(names):
        if number_in(name) != first + index:
            raise cells[name].error(f"backplane {first + index} is missing before this one")
    return {name: index for index, name in enumerate(names)}


def may_skip_bp0(numbers: Mapping[str, int]) -> bool:
    """BP1 to BP3 may be the glass's own names, or those of the controller."""
    return numbers.get("BP1") == 0 and len(numbers) < 4
