# SPDX-License-Identifier: GPL-2.0
"""Builds against Debian's headers, which have no device tree and no line-display library."""

import pytest

from support import (DRIVER_SOURCES, DRIVERS, MAKE, attempt, build_drivers, copy_sources, run,
                     silent, stock_kernel)


@pytest.mark.parametrize("series, others", [("6.1", []), ("6.12", ["kunit", "tools"])],
                         ids=["6.1 with what DKMS has", "6.12 in a checkout"])
def test_no_warnings_and_kbuild_cleans_up(tmp_path, series, others):
    kdir = stock_kernel(series) / "build"
    sources = set(copy_sources(tmp_path, *DRIVER_SOURCES, *others).rglob("*"))
    build_drivers(tmp_path, kdir)
    for name in DRIVERS:
        assert run("modinfo", "-F", "depends", tmp_path / f"{name}.ko") == "seglcd", name
    silent(*MAKE, "-C", kdir, f"M={tmp_path}", "clean")
    assert set(tmp_path.rglob("*")) == sources


def test_kernel_without_nls_is_told_what_it_lacks(tmp_path):
    copy_sources(tmp_path, *DRIVER_SOURCES)
    (tmp_path / "no-nls.h").write_text("#undef CONFIG_NLS\n#undef CONFIG_NLS_MODULE\n")
    result = attempt(*MAKE, "-C", tmp_path, f"KDIR={stock_kernel('6.1')}/build",
                     f"KCFLAGS=-include {tmp_path}/no-nls.h")
    assert result.returncode and "needs a kernel with CONFIG_NLS" in result.stderr
