# SPDX-License-Identifier: GPL-2.0
"""The pytest plugin of every suite: which tests run, and when one counts as passed."""

import os
import re

import pytest

import pairwise

pytest.register_assert_rewrite("harness")

_passed_so_far = set()


def pytest_collection_modifyitems(config, items):
    """Keep the tests that TESTS names, and in the compat suite only those marked for it.

    Of those, SHARE=1/2 keeps the share of the second of two guests.
    """
    pattern = re.escape(os.environ.get("TESTS", ""))
    pattern = pattern.replace(r"\*", ".*").replace(r"\|", "|")
    compat = os.environ.get("SUITE") == "compat"

    def wanted(item):
        return re.search(pattern, item.nodeid, re.IGNORECASE) and (
            not compat or item.get_closest_marker("both_linedisps"))

    last = [item for item in items if item.get_closest_marker("last")]
    chosen = [item for item in items if wanted(item)]
    if not os.environ.get("FULL"):
        chosen = pairwise.select(chosen)
    share, guests = map(int, os.environ.get("SHARE", "0/1").split("/"))
    items[:] = chosen and [item for item in chosen if item not in last][share::guests] + last


@pytest.hookimpl(tryfirst=True)
def pytest_report_teststatus(report):
    """Count a pass only after the teardown, where violations and kernel warnings show."""
    if report.passed and report.when == "call":
        _passed_so_far.add(report.nodeid)
        return "", "", ""
    if report.passed and report.when == "teardown" and report.nodeid in _passed_so_far:
        return "passed", ".", "PASSED"
    return None
