# SPDX-License-Identifier: GPL-2.0
"""Builds against Debian's headers, which have no device tree and no line-display library."""

import pytest

from support import build_drivers, stock_kernel


@pytest.mark.parametrize("series", ["6.1", "6.12"])
def test_no_warnings(tmp_path, series):
    build_drivers(tmp_path, stock_kernel(series) / "build")
