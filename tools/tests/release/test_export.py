# SPDX-License-Identifier: GPL-2.0
"""The drivers as "make export" puts them into a kernel tree: Linux 6.12, and the newest."""

import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support import DRIVERS, MAKE, MODULES, TOP, VM, common, from_other_release, need, run, silent

AUXDISPLAY = "drivers/auxdisplay"
BINDINGS = "Documentation/devicetree/bindings/auxdisplay"
ABI = "Documentation/ABI/testing"
OPTIONS = [f"CONFIG_{driver.upper()}" for driver in DRIVERS]
NEWEST = pytest.param("newest", marks=pytest.mark.newest)


def on(*sources):
    return pytest.mark.parametrize("tree", sources, indirect=True, scope="module")


class Tree:
    """A copy of a kernel source, into which the drivers have been exported twice."""

    def __init__(self, source, path):
        self.source, self.path = source, path
        # The export replaces files and never writes into them, so links will do.
        links = source.stat().st_dev == path.stat().st_dev
        run("cp", "-alT" if links else "-aT", source, path)
        self.export()
        self.after_one_export = self.entries()
        self.export()

    def export(self):
        run("make", "-s", "-C", TOP, "export", f"KSRC={self.path}")

    def entries(self):
        return [(self.path / AUXDISPLAY / name).read_text() for name in ("Kconfig", "Makefile")]

    def added(self, directory, pattern="*"):
        files = (file.relative_to(self.path) for file in (self.path / directory).rglob(pattern)
                 if file.is_file())
        return sorted(file for file in files if not (self.source / file).exists())

    def kunit_options(self):
        """Return the drivers' own options that the .kunitconfig files turn on."""
        text = "".join((self.path / file).read_text()
                       for file in self.added(AUXDISPLAY, ".kunitconfig"))
        options = sorted(set(re.findall(r"^(CONFIG_\w+_KUNIT_TEST)=y", text, re.MULTILINE)))
        assert options
        return options

    def assert_kunit_passed(self, log, directory):
        # Each module prints a document of its own, and the parser reads only one.
        report = ""
        for document in re.split("^(?=KTAP version)", log, flags=re.MULTILINE)[1:]:
            (directory / "ktap").write_text(document)
            report += run("/usr/bin/python3", "-B", self.path / "tools/testing/kunit/kunit.py",
                          "parse", directory / "ktap")
        suites = re.findall(r'\.name = "([^"]+)",\n(?:\t.*\n)*?\t\.test_cases', "".join(
            (self.path / file).read_text() for file in self.added(AUXDISPLAY, "*.c")))
        assert suites
        assert [suite for suite in suites if f"[PASSED] {suite} " not in report] == []


class Rebuild:
    """A copy of a finished kernel, to which the tree's drivers are added.

    kbuild sees the tree and the copy at the paths of the originals. So it compiles only what is
    new, and not another whole kernel.
    """

    def __init__(self, tree, kernel, path, arch, options, value):
        self.path = path
        run("cp", "-aT", kernel, path)
        self.make = ["unshare", "--map-root-user", "--mount", "sh", "-ec",
                     'mount --bind "$0" "$1"; mount --bind "$2" "$3"; shift 3; exec "$@"',
                     tree.path, tree.source, path, kernel, *MAKE, "-C", kernel, f"ARCH={arch}"]
        wanted = {f"{option}={value}" for option in options}
        with open(path / ".config", "a") as config:
            print(*wanted, sep="\n", file=config)
        run(*self.make, "olddefconfig")
        assert wanted | {f"CONFIG_SEGLCD={value}"} <= set((path / ".config").read_text().split())


@pytest.fixture(scope="module")
def tree(request, tmp_path_factory):
    newest = request.param == "newest"
    source = from_other_release("get-source") if newest else common("kernel_source")
    path = tmp_path_factory.mktemp("tree")
    yield Tree(Path(source), path)
    shutil.rmtree(path)


@on("6.12", NEWEST)
def test_files(tree):
    assert tree.entries() == tree.after_one_export
    assert [file.name for file in tree.added(BINDINGS)] == sorted(
        file.name for file in (TOP / "dt-bindings").glob("*.yaml"))
    assert tree.added(ABI)
    assert tree.added(AUXDISPLAY, "*compat*") + tree.added(AUXDISPLAY, "line-display.*") == []


@on("6.12", NEWEST)
def test_as_modules_with_kunit(tree, own_kernel, tmp_path):
    kernel = own_kernel("uml", KSRC=str(tree.source))
    build = Rebuild(tree, kernel, tmp_path / "build", "um", OPTIONS + tree.kunit_options(), "m")
    silent(*build.make, "modules")
    run(*build.make, "modules_install", f"INSTALL_MOD_PATH={tmp_path}")

    modules = {file.stem: file for file in (tmp_path / "lib").rglob("*.ko")
               if AUXDISPLAY in str(file)}
    for name in DRIVERS:
        assert run("modinfo", "-F", "depends", modules[name]) == "seglcd", name
        assert "SEGLCD" in run("modinfo", "-F", "import_ns", modules[name]).split(), name
    tree.assert_kunit_passed(run(
        VM / "boot", "--kernel", kernel, "--virtual-time", "sh", "-ec",
        'dmesg --clear; modprobe -d "$0" -a "$@"; dmesg --notime', tmp_path, *modules), tmp_path)


@on(NEWEST)
def test_built_in_with_kunit(tree, own_kernel, tmp_path):
    kernel = own_kernel("uml", KSRC=str(tree.source))
    build = Rebuild(tree, kernel, tmp_path / "build", "um", OPTIONS + tree.kunit_options(), "y")
    run(*build.make)
    tree.assert_kunit_passed(
        run(VM / "boot", "--kernel", build.path, "--virtual-time", "dmesg", "--notime"), tmp_path)


@on("6.12")
def test_built_into_a_bare_kernel(tree, own_kernel, tmp_path):
    """Kconfig must select all that the drivers link to."""
    build = Rebuild(tree, own_kernel("bare"), tmp_path / "build", "x86_64",
                    ["CONFIG_GPIOLIB", *OPTIONS], "y")
    silent(*build.make, "vmlinux")
    built_in = (build.path / "modules.builtin").read_text()
    assert [name for name in MODULES if f"/{name}.ko" not in built_in] == []


@on("6.12", NEWEST)
def test_kunit_py_takes_each_kunitconfig(tree, tmp_path):
    """It fails if an option does not survive Kconfig."""
    files = tree.added(AUXDISPLAY, ".kunitconfig")
    assert files
    for file in files:
        run("/usr/bin/python3", "-B", "tools/testing/kunit/kunit.py", "config",
            "--kunitconfig", file, "--build_dir", tmp_path, cwd=tree.path)


@on(NEWEST)
def test_checkpatch(tree):
    need("python3-ply", "python3-git")

    def findings(file):
        return subprocess.run(
            ["scripts/checkpatch.pl", "--strict", "--quiet", "--terse", "--no-summary",
             "--show-types", "--file", file], cwd=tree.path, text=True, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, env=os.environ | {"PATH": "/usr/bin:/bin"}).stdout

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        files = tree.added(AUXDISPLAY) + tree.added(BINDINGS) + tree.added(ABI)
        assert "".join(pool.map(findings, files)) == ""


@on(NEWEST)
def test_dt_binding_check(tree, tmp_path):
    need("python3-ruamel.yaml", "yamllint")
    schemas = [file.name for file in tree.added(BINDINGS)]
    # Debian's Python has the modules that the tree's scripts need.
    path = f"{from_other_release('get-dt-schema')}:/usr/bin:{os.environ['PATH']}"
    silent("make", "-s", "-C", tree.path, f"O={tmp_path}", "dt_binding_check",
           f"DT_SCHEMA_FILES={':'.join(schemas)}", PATH=path)
    assert len(list(tmp_path.rglob("*.example.dtb"))) == len(schemas)


@on(NEWEST)
def test_dt_check_style(tree):
    need("python3-ruamel.yaml")
    silent("/usr/bin/python3", "scripts/dtc/dt-check-style", "--mode=strict", *tree.added(BINDINGS),
           cwd=tree.path)
