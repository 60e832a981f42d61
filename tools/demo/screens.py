# SPDX-License-Identifier: GPL-2.0
"""The two ways to show the glass: as a transcript, or live on a terminal."""

import os
import subprocess
import sys
from collections.abc import Set

from pca85162_glass import terminal
from pca85162_glass.glass import Element, Glass

LOOK_EVERY = 0.04
# The rows under a live glass: the picture shrinks to leave the first, and is cut for the second.
_TEXT_ROWS, _MIN_TEXT_ROWS = 6, 3


def set_size(rows: int, columns: int) -> None:
    """Tell the guest's terminal the size of the host's."""
    if not rows or not columns:  # A serial line, for one, does not know its size.
        rows, columns = 24, 80
    subprocess.run(["stty", "rows", str(rows), "columns", str(columns)], check=True)


class Transcript:
    """Prints one picture under another."""

    def begin(self, glass: Glass) -> None:
        self.glass = glass

    def show(self, lit: Set[Element]) -> None:
        print(*terminal.draw(self.glass, lit, terminal.Style()), sep="\n", flush=True)


class Live:
    """Keeps the glass at the top of the terminal, while text scrolls below it."""

    def __init__(self) -> None:
        self.style = terminal.Style.of(sys.stdout)
        self.rows = os.get_terminal_size().lines

    def begin(self, glass: Glass) -> None:
        self.glass = glass
        top = len(self._picture(set())) + 1
        self._write(f"\x1b[r\x1b[H\x1b[J\x1b[{top};{self.rows}r\x1b[{top}H")

    def show(self, lit: Set[Element]) -> None:
        # In one write, which saves and restores the cursor, as a shell may be using it.
        rows = "".join(f"\x1b[{number}H{row}\x1b[K"
                       for number, row in enumerate(self._picture(lit), 1))
        self._write(f"\x1b7\x1b[0m{rows}\x1b8")

    def end(self) -> None:
        self._write("\x1b7\x1b[r\x1b8")

    def _picture(self, lit: Set[Element]) -> list[str]:
        rows = terminal.draw(self.glass, lit, self.style._replace(
            width=self.style.width - 1, height=self.rows - _TEXT_ROWS))
        room = max(self.rows - _MIN_TEXT_ROWS, 1)
        return rows if len(rows) <= room else rows[:room - 1] + ["(The rest needs more rows.)"]

    @staticmethod
    def _write(text: str) -> None:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode())
        sys.stdout.flush()
