# SPDX-License-Identifier: GPL-2.0
"""What the release tests share: running programs, getting kernels, building and booting."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]
VM = TOP / "tools/vm"
# Each driver is a file or a directory beside the library.
DRIVERS = sorted(path.stem for path in (TOP / "drivers/auxdisplay").iterdir()
                 if path.name != "seglcd" and (path.suffixes == [".c"] or path.is_dir()))
MODULES = ["seglcd", *DRIVERS]
DRIVER_SOURCES = ["Makefile", "Kbuild", "drivers", "compat"]
MAKE = ["make", "-s", f"-j{os.cpu_count()}"]
CROSS_COMPILE = {"x86_64": "", "arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-"}
# Or kbuild says that it skips BTF.
NO_BTF = "CONFIG_DEBUG_INFO_BTF_MODULES="
# Debian's kernels have no KASAN, but can poison what is freed.
STOCK_OPTIONS = "slub_debug=FZP mitigations=off cryptomgr.notests"
# On a busy host a PC guest measures its clock as far too slow, and udelay() then ends early.
# This figure holds for hosts of up to 5 GHz, at Debian's 250 ticks a second.
STOCK_PC_OPTIONS = f"{STOCK_OPTIONS} lpj=20000000"


def attempt(*command, cwd=None, **variables):
    return subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True,
                          text=True, errors="replace")


def checked(result):
    if result.returncode:
        pytest.fail(f"{' '.join(map(str, result.args))[:500]}\nended with {result.returncode}:\n"
                    f"{result.stdout[-12000:]}{result.stderr[-16000:]}", pytrace=False)
    return result


def run(*command, **options):
    """Return the output of a command that must succeed. Options in capitals are its variables."""
    return checked(attempt(*command, **options)).stdout.strip()


def silent(*command, **options):
    """Run a command that must succeed and print nothing."""
    result = checked(attempt(*command, **options))
    if result.stdout or result.stderr:
        pytest.fail(f"unwanted output:\n{result.stdout}{result.stderr}", pytrace=False)


def common(*command):
    """Call a function of tools/vm/common.sh."""
    return run("bash", "-c", '. "$0" && "$@"', VM / "common.sh", *command)


def need(*packages):
    common("need", *packages)


def from_other_release(script, *arguments):
    """Run one of tools/vm/debian/ for a release of Debian that the mirror need not serve."""
    result = attempt(VM / "debian" / script, *arguments)
    if result.returncode and "the mirror has no" in result.stderr:
        pytest.skip(result.stderr.strip().splitlines()[-1])
    return Path(checked(result).stdout.strip())


def stock_kernel(series, flavour="amd64"):
    """Return the directory of one of Debian 12's kernels, as get-kernel describes it."""
    release = {"6.1": r"6\.1\.0-[0-9]+", "6.12": r"6\.12\.[0-9]+\+deb12"}[series]
    architecture = "armhf" if flavour == "armmp" else flavour
    need("libelf1")
    return Path(run(VM / "debian/get-kernel", "host", architecture, f"{release}-{flavour}"))


def copy_sources(directory, *paths, top=TOP):
    """Copy parts of the checkout, without what has been built in them."""
    built = shutil.ignore_patterns("*.o", "*.ko", "*.mod", "*.mod.c", ".*.cmd", "__pycache__")
    for path in paths:
        (directory / path).parent.mkdir(parents=True, exist_ok=True)
        if (top / path).is_dir():
            shutil.copytree(top / path, directory / path, ignore=built, dirs_exist_ok=True)
        else:
            shutil.copy(top / path, directory / path)
    return directory


def released_checkout(directory):
    """The last release, over which this one must upgrade."""
    need("git")
    run("git", "clone", "-q", "--no-checkout", TOP, directory)
    run("git", "-C", directory, "checkout", "-q", os.environ["RELEASED"])
    return directory


def for_processor(arch):
    prefix = CROSS_COMPILE[arch]
    return [f"ARCH={arch}", f"CROSS_COMPILE={prefix}", f"CC=ccache {prefix}gcc", NO_BTF]


def build_drivers(directory, kdir, *arguments, arch="x86_64"):
    """Build as a user would, with W=1 and no warning, and return the modules in load order."""
    copy_sources(directory, *DRIVER_SOURCES)
    silent(*MAKE, "-C", directory, f"KDIR={kdir}", "W=1", *for_processor(arch), *arguments)
    modules = [directory / f"{name}.ko" for name in MODULES]
    assert set(directory.glob("*.ko")) == set(modules)
    return modules


def rig_sources(directory, *boards, flags=""):
    """Lay the emulator out for kbuild, with the board modules in these directories of ours."""
    paths = ["tools/emulator", *(f"tools/tests/release/{board}" for board in boards)]
    copy_sources(directory, "compat", *paths)
    (directory / "Kbuild").write_text(
        f"obj-m := {'/ '.join(paths)}/\nsubdir-ccflags-y := {flags}\n")


def build_rig(directory, kdir, *boards, flags="", arch="x86_64"):
    """Build what rig_sources() lays out, and return the modules."""
    rig_sources(directory, *boards, flags=flags)
    run(*MAKE, "-C", kdir, f"M={directory}", *for_processor(arch), "modules")
    return list(directory.rglob("*.ko"))


def acpi_table(directory):
    need("acpica-tools")
    run("iasl", "-p", directory / "board", HERE / "guest/board.asl")
    return directory / "board.aml"


def boot(machine, image, script, files, *options):
    """Run a shell script under QEMU, until a command fails, and return what it prints."""
    return run(VM / "boot", "--qemu", machine, "--kernel", image, *options,
               *(word for file in files for word in ("--file", file)), "sh", "-ec", script)
