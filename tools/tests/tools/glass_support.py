# SPDX-License-Identifier: GPL-2.0
"""Helpers for the glass tool's tests."""

import contextlib
import csv
import io
import shlex
import tempfile
import unittest
from pathlib import Path

from pca85162_glass import cli
from pca85162_glass.commands import table_options
from pca85162_glass.errors import Findings, GlassError
from pca85162_glass.reading import pintable, wiring

TOP = Path(__file__).resolve().parents[3]
THERMOSTAT = TOP / "tools/demo/thermostat.csv"
TWO_DIGITS = """\
SEG,COM1,COM2,COM3,COM4
S0,1D,1E,1G,1F
S1,DP1,1C,1B,1A
S2,2D,2E,2G,2F
S5,°C,2C,2B,2A
"""
STARBURST = """\
SEG,COM1,COM2,COM3,COM4
S0,1A,1B,1C,1D
S1,1E,1F,1G1,1G2
S2,1H,1I,1J,1K
S3,1L,1M,DP1,-
"""


def rows(table):
    return list(csv.reader(io.StringIO(table)))


def sheet(cells, **options):
    stream = io.StringIO()
    csv.writer(stream, **options).writerows(cells)
    return stream.getvalue()


def transpose(table):
    return sheet(zip(*rows(table)))


def static(*labels):
    return "SEG,COM\n" + sheet([f"S{output}", label] for output, label in enumerate(labels))


def digit(number, letters="ABCDEFG"):
    return [f"{number}{letter}" for letter in letters]


def glass(table, **layout):
    data = table.encode() if isinstance(table, str) else table
    return wiring.build(pintable.parse(data), wiring.Layout(**layout))


def tool(*arguments):
    """Return the exit status, the output and the messages."""
    output, messages = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(messages):
        try:
            status = cli.main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
    output.seek(0)
    return status, output.read(), messages.getvalue()


def read(table, options=""):
    """Return a table's glass and findings, given options as they are typed in a shell."""
    arguments = cli.parse(["preview", "-", *shlex.split(options)])
    findings = Findings()
    data = table.encode() if isinstance(table, str) else table
    found = wiring.build(pintable.parse(data, report=findings), table_options.layout(arguments),
                         findings)
    return found, findings


def imported(directory, table, *options):
    """Return the glass of the plain table that import writes, which must give no warning."""
    source, plain = directory / "maker's", directory / "plain.csv"
    source.write_bytes(table.encode() if isinstance(table, str) else table)
    status, _, messages = tool("import", source, "-o", plain, *options)
    assert status == 0, messages
    status, _, messages = tool("preview", plain)
    assert status == 0 and "warning" not in messages, messages
    with contextlib.redirect_stderr(io.StringIO()):
        return table_options.load(cli.parse(["preview", str(plain)]))


def icons(found):
    return {icon.name: icon.all_elements() for icon in found.icons}


class GlassTest(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = Path(directory.name)

    def file(self, contents, name="table.csv"):
        path = self.directory / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    tool = staticmethod(tool)

    def output(self, *arguments):
        status, output, messages = self.tool(*arguments)
        self.assertEqual(status, 0, messages)
        return output

    def assert_refused(self, table, *words, **layout):
        with self.subTest(words):
            with self.assertRaises(GlassError) as caught:
                glass(table, **layout)
            for word in words:
                self.assertIn(word, str(caught.exception))
