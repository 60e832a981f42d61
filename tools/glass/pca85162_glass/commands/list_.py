# SPDX-License-Identifier: GPL-2.0
"""The command `list`."""

import argparse

from .. import catalogue

SUMMARY = "name the modules whose pin tables come with the tool"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "These names serve wherever a table does, as in: overlay featherwing"


def run(arguments: argparse.Namespace) -> None:
    for name, path in catalogue.tables().items():
        print(f"{name:16}{catalogue.title(path)}")
