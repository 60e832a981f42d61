# SPDX-License-Identifier: GPL-2.0
"""What the tool has to tell the user."""

from dataclasses import dataclass, field


class GlassError(Exception):
    """Something that the user can put right. It is shown without a traceback."""


@dataclass
class Findings:
    """What reading a table brought up. Reading goes on after an error, so one run shows all."""

    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # it loads, but may be misread
    notes: list[str] = field(default_factory=list)

    def check(self) -> None:
        if self.errors:
            raise GlassError("\n".join(self.errors))


def quote(text: str) -> str:
    """Return foreign text in a form that is short and safe to print."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def some(words: list[str]) -> str:
    """Return a list that is short enough for a message."""
    words = list(dict.fromkeys(words))
    return ", ".join(words[:16]) + (f" and {len(words) - 16} more" if len(words) > 16 else "")
