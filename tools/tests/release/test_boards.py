# SPDX-License-Identifier: GPL-2.0
"""Debian's kernels for arm and arm64, its Linux 5.10, and the Raspberry Pis' device trees."""

import re
import shutil
from fnmatch import fnmatchcase

import pytest

from support import (HERE, STOCK_OPTIONS, STOCK_PC_OPTIONS, TOP, acpi_table, boot, build_drivers,
                     build_rig, from_other_release, need, run, stock_kernel)

# What the emulator needs on Linux 5.10
LINUX_5_FLAGS = ("-std=gnu11 -Wno-declaration-after-statement -DRIG_LACKS_SWNODE "
                 "-I{0}/compat/include -I{0}/compat -include linux-5.h "
                 "-I{0}/tools/tests/release/guest/linux-5.10 -include linux/devm-helpers.h")


def smoke(machine, kernel, modules, *options):
    output = boot(machine, kernel / "vmlinuz", "./smoke", [HERE / "guest/smoke", *modules],
                  "--append", STOCK_PC_OPTIONS if machine == "pc" else STOCK_OPTIONS, *options)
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


def frames(changes):
    """Return the bits of each frame that an HT1621 takes from these changes of its pins."""
    levels, found = {}, []
    for pin, level in changes:
        if pin == "cs" and level == "0" and levels.get("cs") != "0":
            found.append("")
        if pin == "wr" and level == "1" and levels.get("wr") != "1" and levels.get("cs") == "0":
            found[-1] += levels["data"]
        levels[pin] = level
    return found


def decoded(frames):
    """Return the commands, and for each address the last nibble, with COM0 first."""
    commands, ram = [], {}
    for frame in frames:
        assert re.fullmatch("100(.{9})+|101.{6}(.{4})+", frame), frame
        if frame.startswith("100"):
            commands += [int(bits, 2) for bits in re.findall("(.{8}).", frame[3:])]
        else:
            ram.update(enumerate(re.findall(".{4}", frame[9:]), int(frame[3:9], 2)))
    return commands, ram


def test_ht1621_on_the_gpios_of_a_pi(tmp_path):
    """The glass tool's overlay, on the Pi's own GPIO driver. The kernel's trace shows the pins."""
    need("gcc-aarch64-linux-gnu", "device-tree-compiler")
    kernel = stock_kernel("6.12", "arm64")
    (tmp_path / "lcd.dtso").write_text(run(TOP / "tools/pca85162-glass", "overlay", "pdc-6x1"))
    run("dtc", "-@", "-I", "dts", "-o", tmp_path / "lcd.dtbo", tmp_path / "lcd.dtso")
    run("fdtoverlay", "-i", kernel / "dtbs/broadcom/bcm2837-rpi-3-b.dtb",
        "-o", tmp_path / "board.dtb", tmp_path / "lcd.dtbo")
    modules = build_drivers(tmp_path / "drivers", kernel / "build", arch="arm64")
    output = boot("raspi3b", kernel / "vmlinuz", """
        lcd=/sys/bus/platform/devices/lcd
        mount -t tracefs tracefs /sys/kernel/tracing
        echo 1 >/sys/kernel/tracing/events/gpio/gpio_value/enable
        insmod seglcd.ko
        insmod ht1621.ko
        echo 0 >$lcd/refresh_ms
        echo 1 >$lcd/digits/message
        echo 1 >$lcd/sync
        cat $lcd/modalias /sys/kernel/debug/gpio
        echo unloading >/sys/kernel/tracing/trace_marker
        rmmod ht1621
        grep -Eo '[0-9]+ set [01]$|unloading' /sys/kernel/tracing/trace
    """, modules, "--append", STOCK_OPTIONS, "--dtb", tmp_path / "board.dtb")

    # udev loads the module by this name.
    aliases = run("modinfo", "-F", "alias", tmp_path / "drivers/ht1621.ko").split()
    assert any(fnmatchcase(output.split()[0], alias) for alias in aliases)

    first = int(re.search(r"GPIOs (\d+)-\d+, .*pinctrl-bcm2835", output)[1])
    pins = {first + 8: "cs", first + 11: "wr", first + 10: "data"}
    at_rest = {pins[int(number)]: state.strip() for number, state in re.findall(
        r"gpio-(\d+) +\(.*\|.*\) (.*)", output) if int(number) in pins}
    assert at_rest["cs"] == at_rest["wr"] == "out hi ACTIVE LOW"
    assert at_rest["data"] in ("out hi", "out lo")

    def received(trace):
        return decoded(frames((pins[int(number)], level) for number, level in re.findall(
            r"^(\d+) set ([01])$", trace, re.MULTILINE) if int(number) in pins))

    running, unloading = output.split("unloading")
    commands, ram = received(running)
    # The module's first digit has c on COM1 of output 10, and b on COM2.
    assert ram == dict.fromkeys(range(32), "0000") | {10: "0110"}
    # Four backplanes at 1/3 bias, the oscillator on, and the display on
    assert 0x29 in commands and 0x01 in commands
    assert [command for command in commands if command in (0x02, 0x03)][-1] == 0x03
    # The display off, and then the oscillator
    assert received(output)[0][len(commands):][-2:] == [0x02, 0x00], unloading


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
