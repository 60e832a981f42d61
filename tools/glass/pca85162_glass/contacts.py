# SPDX-License-Identifier: GPL-2.0
"""Show the patterns that bring out open and shorted contacts."""

import sys
import time
from collections.abc import Iterator
from typing import Optional

from .device import Display
from .errors import GlassError, quote
from .glass import Element
from .reading.cells import PinTable

HELP = """What stays dark in its step has an open contact. What lights in a step that is not its
own, or looks grey, is shorted to the contact of that step."""


def run(display: Display, seconds: Optional[float], table: Optional[PinTable]) -> None:
    """Hold each pattern for so many seconds or, if that is None, until Enter."""
    if table and (table.backplanes > display.backplanes
                  or max(table.cells).output >= display.outputs):
        raise GlassError(f"the table has {table.backplanes} backplanes and goes up to "
                         f"S{max(table.cells).output}, but the display has {display.backplanes} "
                         f"and ends at S{display.outputs - 1}")
    print(HELP)
    if seconds is None:
        print("Press Enter for the next step, or Ctrl-C to stop.")
    for title, elements in _steps(display, table):
        display.show(elements)
        print(title, end=" " if seconds is None else "\n", flush=True)
        if seconds is not None:
            time.sleep(seconds)
        elif not sys.stdin.buffer.readline():
            print()
            raise GlassError("the input ended before the last pattern")


def _steps(display: Display, table: Optional[PinTable]) -> Iterator[tuple[str, list[Element]]]:
    def step(contact: str, elements: list[Element]) -> tuple[str, list[Element]]:
        if table:
            names = [quote(table.cells[element].says) for element in elements
                     if element in table.cells]
            contact += ": " + (" ".join(names) or "nothing")
        return contact, elements

    everything = display.elements()
    yield "All on", everything
    yield "All off", []
    for backplane in range(display.backplanes):
        yield step(f"BP{backplane}", everything[backplane::display.backplanes])
    for output in range(display.outputs):
        yield step(f"S{output}", [element for element in everything if element.output == output])
