# SPDX-License-Identifier: GPL-2.0
"""Make the pin table of an unknown glass by asking what each element is.

The table is also the saved state: an element that has no answer yet is a "?" in it.
"""

import sys
from collections import Counter
from pathlib import Path
from typing import Optional

from .device import Display
from .errors import GlassError, quote
from .glass import SECOND, Element
from .reading import pintable, spreadsheet
from .reading.labels import UNKNOWN, Lettering, Part

HELP = r"""One element lights at a time. Say what it is, counting digits from 1 at the left:

   -A-      \ | /     3A       segment A of digit 3; 1BC for two that light together
  F   B     H I J     DP3      the point after digit 3; also COL3, COMMA3, APOS3
   -G-     G1- -G2    DP3/COL3 a point that is also the lower dot of a colon
  E   C     K L M     battery  any other word is an icon
   -D-      / | \     Enter    nothing lit

skip: leave it for the next run    back: one step back    help: this text
done: nothing else is connected    quit: stop; the same command resumes
"""


class Notes:
    """The answers so far, kept in a pin table."""

    def __init__(self, path: Path, outputs: int, backplanes: int) -> None:
        self.path = path
        self.outputs = outputs
        self.backplanes = backplanes
        self.answers = {Element(output, backplane): UNKNOWN for output in range(outputs)
                        for backplane in range(backplanes)}
        self.options: list[str] = []
        if path.exists():
            self._load()
        self.save()

    def unknown(self) -> list[Element]:
        return [element for element, text in self.answers.items() if text == UNKNOWN]

    def save(self) -> None:
        options = [[f"# options: {text}"] for text in self.options]
        spreadsheet.save(self.path, options + self._rows())

    def _rows(self) -> spreadsheet.Rows:
        backplanes = range(self.backplanes)
        return [["SEG", *(f"BP{backplane}" for backplane in backplanes)],
                *([f"S{output}", *(self.answers[Element(output, backplane)]
                                   for backplane in backplanes)] for output in range(self.outputs))]

    def _load(self) -> None:
        """Resume only from a table in which saving again would lose nothing."""
        if not self.path.is_file():
            raise GlassError(f"{self.path} is not a file")
        sheet = pintable.sheet_of(spreadsheet.read(str(self.path)))
        self.options = list(sheet.options.values())
        rows = [row for row in sheet.rows if any(row)]
        blank = self._rows()
        if rows and (rows[0] != blank[0] or [(row[0], len(row)) for row in rows]
                     != [(row[0], len(row)) for row in blank]):
            raise GlassError(f"{self.path} is not a table that identify made for {self.outputs} "
                             f"outputs and {self.backplanes} backplanes; it is left alone, so "
                             "name another file with --output")
        for output, row in enumerate(rows[1:]):
            for backplane, text in enumerate(row[1:]):
                self.answers[Element(output, backplane)] = text or "-"


class _Interview:
    def __init__(self, display: Display, notes: Notes) -> None:
        self.display = display
        self.notes = notes
        self.lettering = Lettering()
        self.todo = notes.unknown()
        # What "back" returns to. After resuming, that is the earlier run's answers.
        self.behind = [element for element in notes.answers if self.todo and element < self.todo[0]]
        # An answer that was refused because another element has it.
        self.disputed: Optional[tuple[Element, str]] = None

    def run(self) -> None:
        while self.todo:
            answer = self._ask(self.todo[0])
            word = answer.lower()
            if word == "quit":
                return
            if word == "help":
                print(HELP)
            elif word == "back":
                if self.behind:
                    self.todo.insert(0, self.behind.pop())
                else:
                    print("This is the first element.")
            elif word in ("skip", UNKNOWN):
                self.behind.append(self.todo.pop(0))
            elif word == "done":
                self.notes.answers.update(
                    dict.fromkeys(set(self.todo) & set(self.notes.unknown()), "-"))
                self.notes.save()
                return
            elif self.display.disturbed():
                print("Another program drew on the display. Stop it, and look again.")
            else:
                self._record(self.todo[0], answer or "-")

    def _ask(self, element: Element) -> str:
        self.display.show([element])
        old = self.notes.answers[element]
        was = "" if old == UNKNOWN else f", was {quote(old)}"
        print(f"{element} ({len(self.todo)} to go{was}): ", end="", flush=True)
        line = sys.stdin.buffer.readline()
        if not line:
            print()
            return "quit"
        return spreadsheet.tidy(line.decode(sys.stdin.encoding, "replace"))

    def _record(self, element: Element, answer: str) -> None:
        try:
            self.lettering.read(answer)
        except GlassError as error:
            print(f"{quote(answer)}: {error}. For an icon, write {quote('icon:' + answer)}.")
            return
        meaning = self._meaning(answer)
        shared = {other: common for other, text in self.notes.answers.items()
                  if other != element and (common := meaning & self._meaning(text))}
        rivals = list(shared)
        others = Counter(name for names in shared.values() for name in names)
        # An icon may have any number of elements, and a colon or a comma two.
        if rivals and all(name.startswith("icon:") or name.endswith(tuple(SECOND)) and count == 1
                          for name, count in others.items()):
            print(f"That was the answer for {rivals[0]} too, so they will light together.")
            rivals = []
        if rivals and self.disputed != (element, answer):
            self.disputed = (element, answer)
            print(f"That was the answer for {rivals[0]}. Repeat it if it is right here, and that "
                  "element will be shown again.")
            return
        self.notes.answers.update({element: answer, **dict.fromkeys(rivals, UNKNOWN)})
        self.notes.save()
        self.disputed = None
        self.behind.append(element)
        self.todo = rivals + [other for other in self.todo[1:] if other not in rivals]

    def _meaning(self, text: str) -> set[str]:
        """Return the things that a label names, however it spells them."""
        try:
            label = None if text == UNKNOWN else self.lettering.read(text)
        except GlassError:
            return set()  # edited by hand; overlay will say what is wrong with it
        if isinstance(label, Part):
            return {f"{label.digit} {name}" for name in label.names}
        return {"icon:" + label} if label else set()


def run(display: Display, path: Path) -> None:
    notes = Notes(path, display.outputs, display.backplanes)
    if notes.unknown():
        print(HELP)
    try:
        _Interview(display, notes).run()
    finally:
        left = len(notes.unknown())
        print(f"\n{path} is saved with {left} still to identify; the same command resumes."
              if left else f"\n{path} is complete. Check it with preview, then run overlay.")
