# SPDX-License-Identifier: GPL-2.0
"""Builds for kernels that lack something."""

import re

import pytest

from support import (CROSS_COMPILE, DRIVER_SOURCES, HERE, MAKE, MODULES, TOP, build_drivers,
                     copy_sources, for_processor, run, silent, stock_kernel)


def assert_lacks(kdir, options):
    assert re.findall(f"^CONFIG_({'|'.join(options.split())})=", (kdir / ".config").read_text(),
                      re.MULTILINE) == []


def test_early_6_1_without_cleanup_h(tmp_path):
    """The header finds compat/ by its own place, so it goes into the copy."""
    header = (HERE / "early-6.1.h").relative_to(TOP)
    copy_sources(tmp_path, header)
    build_drivers(tmp_path, stock_kernel("6.1") / "build", f"KCFLAGS=-include {tmp_path / header}")


def test_6_1_with_the_help_for_linux_5(tmp_path):
    """5.15 has some of what 5.10 lacks, and 6.1 has all of it."""
    build_drivers(tmp_path, stock_kernel("6.1") / "build",
                  f"KCFLAGS=-include {tmp_path}/compat/linux-5.h")


@pytest.mark.parametrize("name, lacks", [("arm-no-pm", "PM LEDS_TRIGGERS"),
                                         ("arm-no-leds", "NEW_LEDS DEBUG_FS")])
def test_compiles(own_kernel, tmp_path, name, lacks):
    """These kernels are only prepared, so they have no symbols to link to."""
    kdir = own_kernel(name)
    assert_lacks(kdir, lacks)
    copy_sources(tmp_path, *DRIVER_SOURCES)
    silent(*MAKE, "-C", kdir, f"M={tmp_path}", "W=1", *for_processor("arm"),
           *(f"{module}.o" for module in MODULES))
    assert "linedisp_register" in run("nm", "-u", tmp_path / "seglcd.o").split()


def test_links_on_a_bare_kernel(own_kernel, tmp_path):
    kdir = own_kernel("bare")
    assert_lacks(kdir, "OF PM NEW_LEDS DEBUG_FS REGULATOR COMMON_CLK GPIOLIB")
    build_drivers(tmp_path, kdir)


def test_14_segment_font_for_linux_5_is_the_kernels(own_kernel, tmp_path):
    def font(name, header):
        (tmp_path / f"{name}.c").write_text(f"#include {header}\nSEG14_DEFAULT_MAP(font);\n")
        run(*MAKE, "-C", own_kernel("arm-no-pm"), f"M={tmp_path}", *for_processor("arm"),
            f"{name}.o")
        dump = run(f"{CROSS_COMPILE['arm']}readelf", "-x", ".data", tmp_path / f"{name}.o")
        return re.findall("^  0x.*", dump, re.MULTILINE)

    (tmp_path / "Kbuild").write_text("obj-m := ours.o theirs.o\n")
    theirs = font("theirs", "<linux/map_to_14segment.h>")
    # 128 glyphs of two bytes, and 16 bytes a line
    assert len(theirs) == 16
    assert font("ours", f'"{TOP}/compat/include/linux/map_to_14segment.h"') == theirs
