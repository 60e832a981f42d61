# SPDX-License-Identifier: GPL-2.0
"""The one exception that is meant for the user."""


class GlassError(Exception):
    """Something that the user can put right. It is shown without a traceback."""


def quote(text: str) -> str:
    """Return foreign text in a form that is short and safe to print."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
