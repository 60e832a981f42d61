# SPDX-License-Identifier: GPL-2.0
"""The Debian package, unpacked but not installed. make release-check installs it."""

import hashlib
import os
import re
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[3]
MANUAL = "usr/share/doc/pca85162-dkms"
# Without the variables of the make that runs the tests, and the checkout's Python packages
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not re.fullmatch("MAKE.*|MFLAGS|PYTHONPATH|COLUMNS", name)}
ENVIRONMENT["LC_ALL"] = "C.UTF-8"


def run(*command, **variables):
    result = subprocess.run(command, env=ENVIRONMENT | variables, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def files(directory, *patterns):
    return {path.relative_to(directory) for pattern in patterns for path in directory.glob(pattern)
            if path.is_file() and not path.name.endswith((".pyc", ".mod.c"))}


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    build = tmp_path_factory.mktemp("build")
    run("make", "-C", TOP, "deb", PCA85162_BUILD=build)
    path, = build.glob("pca85162-dkms_*_all.deb")
    return path


@pytest.fixture(scope="module")
def root(package):
    run("dpkg-deb", "--raw-extract", package, package.parent / "root")
    return package.parent / "root"


@pytest.fixture(scope="module")
def source(root):
    path, = root.glob("usr/src/pca85162-*")
    return path


def test_lintian(package):
    assert run("lintian", "--allow-root", "--fail-on", "error,warning", package) == ""


def test_one_version(package, root, source):
    version = run("dpkg-deb", "--field", package, "Version").strip()
    assert source.name == f"pca85162-{version}"
    assert f'PACKAGE_VERSION="{version}"' in (source / "dkms.conf").read_text()
    assert run(root / "usr/bin/pca85162-glass", "--version") == f"pca85162-glass {version}\n"


def test_maintainer_scripts(root):
    postinst, prerm = ((root / "DEBIAN" / name).read_text() for name in ("postinst", "prerm"))
    assert "groupadd" in postinst and "/usr/lib/dkms/common.postinst" in postinst
    assert "dkms remove" in prerm


@pytest.mark.parametrize("path", [
    "usr/lib/udev/rules.d/60-pca85162.rules",
    "usr/share/pca85162/overlays/pca85162.dtbo",
    "usr/share/pca85162/overlays/pca85162.dtso",
    "usr/share/pca85162/overlays/pca85162-clock.dtbo",
    f"{MANUAL}/CHANGELOG.md",
    f"{MANUAL}/install.md",
    f"{MANUAL}/ABI/testing/sysfs-driver-pca85162",
    f"{MANUAL}/dt-bindings/segment-glass.yaml",
])
def test_has(root, path):
    assert (root / path).stat().st_size > 0


def test_has_all_of_the_tool(root):
    everything = "pca85162_glass/**/*"
    assert files(root / "usr/share/pca85162", everything) == files(TOP / "tools/glass", everything)


def test_has_all_of_the_source(source):
    wanted = files(TOP, "Kbuild", "Makefile", "dkms.conf", *(
        f"{directory}/**/{name}" for directory in ("drivers", "compat")
        for name in ("*.[ch]", "Makefile", "Kbuild")))
    assert files(source, "**/*") == wanted


def test_dkms_knows_each_module(source):
    """Kconfig is the second opinion: it has an option for each."""
    options = re.findall(r"^config (\w+)(?<!_KUNIT_TEST)$", (TOP / "Kconfig").read_text(), re.M)
    names, places = run("bash", "-ec", """. "$0"; echo "${BUILT_MODULE_NAME[@]}"
        echo "${DEST_MODULE_LOCATION[@]}" """, source / "dkms.conf").splitlines()
    assert sorted(names.upper().split()) == sorted(options)
    assert places.split() == ["/kernel/drivers/auxdisplay"] * len(options)


def without_code(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", without_code(page), re.MULTILINE)}


def test_links_of_the_manual(root):
    manual = root / MANUAL
    links = [(page, *link.partition("#")[::2]) for page in manual.rglob("*.md")
             for link in re.findall(r"\]\(([^):]+)\)", without_code(page))]
    dead = []
    for page, path, anchor in links:
        target = (page.parent / path).resolve() if path else page
        if not (target.is_relative_to(manual) and target.exists()
                and (not anchor or anchor in anchors(target))):
            dead.append(f"{page.relative_to(manual)}: {path}#{anchor}")
    assert links and not dead, "\n".join(dead)


def test_manual_page_has_each_option(root):
    tool = root / "usr/bin/pca85162-glass"
    page = run("man", "-l", root / "usr/share/man/man1/pca85162-glass.1.gz")
    commands = re.findall(r"^    ([a-z]+)\b", run(tool, "--help").split("options:")[0], re.M)
    assert "overlay" in commands
    for command in commands:
        section, = re.findall(rf"^THE {command.upper()} COMMAND\n((?: .*\n|\n)+)", page, re.M)
        assert set(re.findall("--[a-z-]+", run(tool, command, "--help"))) == set(
            re.findall("--[a-z-]+", section))


def test_yocto_recipe_has_the_checksum_of_the_licence():
    checksum = hashlib.md5((TOP / "COPYING").read_bytes()).hexdigest()
    assert f"file://COPYING;md5={checksum}" in (TOP / "Documentation/install.md").read_text()
