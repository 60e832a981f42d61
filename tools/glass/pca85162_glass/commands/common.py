# SPDX-License-Identifier: GPL-2.0
"""What several commands need: messages, and the name of a live display."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import GlassError

PROGRAM = "pca85162-glass"


def say(message: str) -> None:
    print(f"{PROGRAM}: {message}", file=sys.stderr)


@contextmanager
def about(path: str) -> Iterator[None]:
    """Put a file's name in front of the errors that are about it."""
    try:
        yield
    except OSError as error:
        raise GlassError(f"{path}: {error.strerror}") from None
    except GlassError as error:
        raise GlassError(f"{path}: {error}") from None


def add_device(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("device", metavar="DEVICE",
                        help="a bound display: a name such as 1-0038 or lcd, or its path in /sys")
