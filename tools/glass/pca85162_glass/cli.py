# SPDX-License-Identifier: GPL-2.0
"""The command line."""

import argparse
import importlib
import io
import os
import sys
from typing import Optional

from . import __version__
from .commands import stored, table_options
from .commands.common import PROGRAM, say
from .errors import GlassError

# The modules in commands/, in the order of --help. Those with a name of Python's end in _.
COMMANDS = (
    "list",
    "import",
    "overlay",
    "module",
    "preview",
    "identify",
    "test",
    "show",
)


def main(argv: Optional[list[str]] = None) -> int:
    arguments = parse(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A label may hold what the output's code page lacks, above all on Windows.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Or Python complains when it flushes on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (GlassError, OSError) as error:
        for line in str(error).split("\n"):
            say(line)
        return 1
    return 0


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, epilog=table_options.HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Work out, check and describe how a segment LCD is wired to its controller.")
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        command = importlib.import_module(f".commands.{name}" + "_" * (name in ("import", "list")),
                                          __package__)
        subparser = commands.add_parser(
            name, help=command.SUMMARY, formatter_class=argparse.RawDescriptionHelpFormatter,
            description=command.SUMMARY[0].upper() + command.SUMMARY[1:] + ".")
        subparser.set_defaults(run=command.run, usage_error=subparser.error)
        command.add_arguments(subparser)
    argv = stored.join_values(argv)
    if argv[:1] != ["preview"]:
        return parser.parse_args(argv)
    # Left to itself, argparse takes no option between TABLE and TEXT.
    end = argv.index("--") if "--" in argv else len(argv)
    arguments: argparse.Namespace = commands.choices["preview"].parse_intermixed_args(argv[1:end])
    arguments.text += argv[end + 1:]
    return arguments
