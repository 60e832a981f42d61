# SPDX-License-Identifier: GPL-2.0
"""The pin tables that come with the tool."""

import os
from pathlib import Path


def tables() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).with_name("tables").glob("*.csv"))}


def title(path: Path) -> str:
    """A table's first row is its licence, and the second says what it is for."""
    return path.read_text("utf-8").splitlines()[1].removeprefix("# ")


def locate(name: str) -> str:
    """Return the path of a table. The user's own file comes before a module of that name."""
    return name if os.path.isfile(name) else str(tables().get(name.lower(), name))
