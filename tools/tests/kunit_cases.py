# SPDX-License-Identifier: GPL-2.0
"""Turns the kernel log in the file $KTAP into one pytest result for each KUnit case.

The parser is the kernel's own, from tools/testing/kunit in its source.
"""

import inspect
import os
import re

import kunit_parser
import kunit_printer
import pytest
from kunit_parser import TestStatus as Status


def cases(test, name):
    """Yield the rows and cases below test, and a group only if it fails where they do not."""
    for subtest in test.subtests:
        yield from cases(subtest, f"{name}.{subtest.name or 'missing'}".lstrip("."))
    broken = test.counts.errors or not test.ok_status()
    explained = any(sub.counts.errors or not sub.ok_status() for sub in test.subtests)
    if not test.subtests or broken and not explained:
        yield pytest.param(test, id=name or "log")


def parse(log):
    # Kernels after 6.12 want to be told where to print.
    if "printer" in inspect.signature(kunit_parser.parse_run_tests).parameters:
        return kunit_parser.parse_run_tests(log, kunit_printer.stdout)
    return kunit_parser.parse_run_tests(log)


with open(os.environ["KTAP"], errors="replace") as log:
    # Each module prints a document of its own.
    before, *documents = re.split(r"^(?=KTAP version)", log.read(), flags=re.MULTILINE)
    CASES = [case for text in documents or [before] for case in cases(parse(text.splitlines()), "")]


@pytest.mark.parametrize("case", CASES)
def test_kunit(case):
    if case.counts.errors or not case.ok_status():
        pytest.fail("\n".join([f"{case.status.name}, {case.counts.errors} errors of form",
                               *case.log]), pytrace=False)
    if case.status == Status.SKIPPED:
        pytest.skip("KUnit skipped it")
