# SPDX-License-Identifier: GPL-2.0
"""guest/smoke on Debian's kernels for arm and arm64 and on its Linux 5.10, and the Pis' trees."""

import shutil

import pytest

from support import (HERE, STOCK_OPTIONS, TOP, acpi_table, boot, build_drivers, build_rig,
                     from_other_release, need, run, stock_kernel)

# What the emulator needs on Linux 5.10
LINUX_5_FLAGS = ("-std=gnu11 -Wno-declaration-after-statement -DRIG_LACKS_SWNODE "
                 "-I{0}/compat/include -I{0}/compat -include linux-5.h "
                 "-I{0}/tools/tests/release/guest/linux-5.10 -include linux/devm-helpers.h")


def smoke(machine, kernel, modules, *options):
    output = boot(machine, kernel / "vmlinuz", "./smoke", [HERE / "guest/smoke", *modules],
                  "--append", STOCK_OPTIONS, *options)
    assert output.endswith("all passed")


def smoke_with_device_tree(directory, arch, machine, kernel, base):
    need("device-tree-compiler")
    overlays = {directory / "emulator.dtbo": HERE / "guest/board.dtso",
                directory / "pi.dtbo": TOP / "dt-bindings/raspberrypi.dtso"}
    for overlay, source in overlays.items():
        run("dtc", "-@", "-q", "-I", "dts", "-o", overlay, source)
    run("fdtoverlay", "-i", base, "-o", directory / "board.dtb", *overlays)

    modules = build_drivers(directory / "drivers", kernel / "build", arch=arch)
    modules += build_rig(directory / "rig", kernel / "build", arch=arch)
    smoke(machine, kernel, modules, "--dtb", directory / "board.dtb")


def test_arm_on_virt(own_kernel, tmp_path):
    need("qemu-system-arm")
    kernel = stock_kernel("6.12", "armmp")
    # The modpost that Debian builds for PCs misjudges the size of 32-bit device tables.
    shutil.copy(own_kernel("arm-no-pm") / "scripts/mod/modpost",
                kernel / "build/scripts/mod/modpost.real-lsb-32")
    run("qemu-system-arm", "-nodefaults", "-display", "none", "-m", "256M",
        "-machine", f"virt,highmem=off,dumpdtb={tmp_path}/virt.dtb")
    smoke_with_device_tree(tmp_path, "arm", "virt", kernel, tmp_path / "virt.dtb")


def test_arm64_on_raspi3b(tmp_path):
    need("gcc-aarch64-linux-gnu")
    kernel = stock_kernel("6.12", "arm64")
    smoke_with_device_tree(tmp_path, "arm64", "raspi3b", kernel,
                           kernel / "dtbs/broadcom/bcm2837-rpi-3-b.dtb")


# The later 5.10 has backports of things that compat/ supplies for the earlier.
@pytest.mark.parametrize("suite", ["bullseye", "bullseye-security"])
def test_linux_5_10_on_a_pc(tmp_path, suite):
    need("libelf1")
    kernel = from_other_release("get-kernel", suite, "amd64", r"5\.10\.[0-9-]+-amd64")
    modules = build_drivers(tmp_path / "drivers", kernel / "build")
    modules += build_rig(tmp_path / "rig", kernel / "build", "guest",
                         flags=LINUX_5_FLAGS.format(tmp_path / "rig"))
    smoke("pc", kernel, modules, "--acpi", acpi_table(tmp_path))


def test_overlays_on_each_pi():
    trees = stock_kernel("6.12", "armmp") / "dtbs"
    assert list(trees.glob("bcm2*-rpi-*.dtb"))
    run(TOP / "tools/tests/run", "host", TESTS="pi_overlays", PI_TREES=f"{trees}/bcm2*-rpi-*.dtb")
