# SPDX-License-Identifier: GPL-2.0
"""The options that a table carries in its rows `# options: ...`."""

import argparse
import re
import shlex
from collections.abc import Mapping
from typing import NoReturn

from ..errors import GlassError

# Options of the form KEY=VALUE that may be repeated. The command line wins key by key.
_KEYED = ("renamings", "bar", "message", "align", "overflow", "trigger")
_MAX_WORDS = 4000
_ENCODING = re.compile(rb"(?i)#\s*options\s*:[^\r\n]{0,1000}--encoding[=\s,;\"']+([\w.-]+)")


class Parser(argparse.ArgumentParser):
    """Reads options that come from a file or an answer, where a mistake is no reason to exit."""

    def __init__(self) -> None:
        super().__init__(add_help=False, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise GlassError(message if message.isprintable() else ascii(message))

    def read(self, text: str, found: argparse.Namespace) -> None:
        try:
            self.parse_args(join_values(shlex.split(text)), found)
        except ValueError as error:
            raise GlassError(str(error).lower()) from None

    def read_rows(self, rows: Mapping[int, str]) -> argparse.Namespace:
        if sum(1 + len(text.split()) for text in rows.values()) > _MAX_WORDS:
            raise GlassError(f"its options have more than {_MAX_WORDS} words")
        found = self.parse_args([])
        for number, text in rows.items():
            try:
                self.read(text, found)
            except GlassError as error:
                raise GlassError(f"row {number}: options: {error}") from None
        return found


def encoding(data: bytes) -> str:
    """Return the table's own --encoding, which is needed before its rows can be read."""
    match = _ENCODING.search(data)
    return match[1].decode() if match else ""


def fill_in(arguments: argparse.Namespace, stored: argparse.Namespace) -> None:
    """Add the stored options that the command has, and that its command line left open."""
    for name, value in vars(stored).items():
        if name not in arguments:
            continue
        given = getattr(arguments, name)
        if name in _KEYED:
            keys = set(map(_key, given))
            setattr(arguments, name, [item for item in value if _key(item) not in keys] + given)
        elif given is None:
            setattr(arguments, name, value)


def _key(option: str) -> str:
    return option[0:1] + option[1:].partition("=")[0]


def join_values(argv: list[str]) -> list[str]:
    """Write --as -=MINUS as one word, or argparse would take the label for an option."""
    joined: list[str] = []
    for word in argv:
        if joined[-1:] in (["--as"], ["--trigger"]) and "=" in word and "--" not in joined:
            joined[-1] += "=" + word
        else:
            joined.append(word)
    return joined
