# SPDX-License-Identifier: GPL-2.0
"""The examples in the manual's pages, for the tests that run them as they stand."""

import re
from pathlib import Path

PAGES = Path(__file__).resolve().parents[2] / "Documentation"


def block(language, text):
    """The one block in that language, on whichever page, that has the text."""
    found, = (code for page in PAGES.glob("*.md") for code in re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL) if text in code)
    return found


def save_script(name, directory):
    """Save the script that has a comment which starts with its name, and return its path."""
    path = Path(directory, name)
    path.write_text(block(r"\w+", f"\n# {name} "))
    path.chmod(0o755)
    return path
