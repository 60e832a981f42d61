# SPDX-License-Identifier: GPL-2.0
"""Each way of installing, in a scratch Debian 12 system that is then booted."""

import os
import re
import shutil

import pytest

import manual
from support import (DRIVERS, HERE, MAKE, MODULES, STOCK_PC_OPTIONS, TOP, VM, acpi_table, boot,
                     need, released_checkout, rig_sources, run, silent)

SERIES = ["6.1", "6.12"]
# The program that the manual's service runs
METER = """#!/bin/sh -e
[ "$(id -u)" != 0 ]
echo digits=4.2 >"$LCD/update"
exec sleep infinity
"""


class System:
    def __init__(self, root):
        self.root = root

    def run(self, *command):
        """Run a command as its root. The mounts end with that."""
        return run("unshare", "--map-root-user", "--mount", "sh", "-ec",
                   'mount --rbind /dev "$0/dev"; mount --rbind /proc "$0/proc"; '
                   'exec /usr/sbin/chroot "$0" "$@"',
                   self.root, "env", "-i", "PATH=/usr/sbin:/usr/bin", "HOME=/root", *command)

    def release(self, series):
        directory, = (self.root / "lib/modules").glob(f"{series}.*")
        return directory.name

    def headers(self, series):
        return f"/lib/modules/{self.release(series)}/build"

    def keep_headers_of(self, series):
        """DKMS passes over the other kernel."""
        other, = set(SERIES) - {series}
        (self.root / self.headers(other)[1:]).unlink()

    def install(self, package):
        shutil.copy(package, self.root / "tmp/package.deb")
        self.run("dpkg", "-i", "/tmp/package.deb")

    def assert_dkms_has(self, package, series):
        release = self.release(series)
        assert self.run("dkms", "status", "-k", release) == (
            f"pca85162/{version(package)}, {release}, x86_64: installed")
        # DKMS goes on when its "make clean" fails.
        log, = self.root.glob(f"var/lib/dkms/pca85162/*/{release}/x86_64/log/make.log")
        assert not re.search(r"\*\*\*|warning:", log.read_text())
        for module in MODULES:
            assert "/dkms/" in self.run("modinfo", "-k", release, "-n", module)

    def assert_purges(self):
        self.run("dpkg", "--purge", "pca85162-dkms")
        for module in MODULES:
            silent("find", self.root / "usr", self.root / "var/lib", "-name", f"*{module}*")

    def clone(self):
        """Only what is committed gets here."""
        run("git", "clone", "-q", "--bare", "--no-local", TOP, self.root / "srv/pca85162.git")
        self.run("git", "clone", "-q", "file:///srv/pca85162.git", "/root/pca85162")
        return "/root/pca85162"

    def boot(self, series, installed_by, tests=""):
        """Run the tests of guest/installed.py that pytest's -k picks."""
        files = [*(HERE / "guest").glob("*.py"), TOP / "tools/emulator/emulator.py",
                 *(self.root / "opt" / series).rglob("*.ko")]
        boot("pc", self.root / f"boot/vmlinuz-{self.release(series)}", f"""
            mkdir /dev/shm
            export INSTALLED_BY={installed_by} TMPDIR=/run PYTEST_DISABLE_PLUGIN_AUTOLOAD=1
            python3 -B -m pytest -v --tb=short -p no:cacheprovider installed.py -k '{tests}'
        """, files, "--root", self.root, "--acpi", self.root / "opt/board.aml",
             "--append", STOCK_PC_OPTIONS)


def version(package):
    return run("dpkg-deb", "--field", package, "Version")


def build_package(checkout, directory):
    run("make", "-s", "-C", checkout, "deb", PCA85162_BUILD=str(directory))
    package, = directory.glob("pca85162-dkms_*.deb")
    return package


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return build_package(TOP, tmp_path_factory.mktemp("package"))


@pytest.fixture(scope="module")
def new_system(tmp_path_factory):
    """It has no driver. In /opt are the emulator and the board, for each kernel."""
    need("git")
    system = System(tmp_path_factory.mktemp("system"))
    run("tar", "-C", system.root, "--no-same-owner", "--exclude=./dev/*", "-xpf",
        run(VM / "debian/get-system"))
    acpi_table(system.root / "opt")
    (system.root / "usr/local/bin/meter").write_text(METER)
    (system.root / "usr/local/bin/meter").chmod(0o755)
    (system.root / "etc/systemd/system/meter.service").write_text(
        manual.block("ini", "run-pca85162"))
    system.run("systemctl", "enable", "meter")
    for series in SERIES:
        rig_sources(system.root / "opt" / series, "guest")
        system.run(*MAKE, "-C", system.headers(series), f"M=/opt/{series}", "modules")
    yield system
    shutil.rmtree(system.root)


@pytest.fixture
def system(new_system, tmp_path):
    run("cp", "-a", new_system.root, tmp_path / "root")
    yield System(tmp_path / "root")
    shutil.rmtree(tmp_path / "root")


def test_package(system, package):
    system.keep_headers_of("6.12")
    system.install(package)
    for name in "pca85162.dtso", "pca85162.dtbo", "pca85162-clock.dtso", "pca85162-clock.dtbo":
        assert (system.root / "usr/share/pca85162/overlays" / name).exists()
    system.assert_dkms_has(package, "6.12")
    system.boot("6.12", "package")
    system.assert_purges()


def test_upgrade(system, package, tmp_path):
    released = build_package(released_checkout(tmp_path / "released"), tmp_path)
    run("dpkg", "--compare-versions", version(released), "lt", version(package))
    system.keep_headers_of("6.1")

    system.install(released)
    assert "installed" in system.run("dkms", "status", f"pca85162/{version(released)}")
    system.run("pca85162-glass", "--help")
    group = system.run("getent", "group", "pca85162")
    system.install(package)

    system.assert_dkms_has(package, "6.1")
    silent("find", system.root / "usr/src", system.root / "var/lib/dkms",
           "-name", f"*{version(released)}")
    assert system.run("getent", "group", "pca85162") == group
    # In the release, the library was a part of pca85162.ko, which each driver needed.
    for driver in DRIVERS:
        needs = system.run("modinfo", "-k", system.release("6.1"), "-F", "depends", driver)
        assert needs == "seglcd", driver
    system.boot("6.1", "package")
    system.assert_purges()


def test_dkms_install_from_a_clone(system):
    """Over the last release, with the changelog's step between."""
    clone, release = system.clone(), system.release("6.1")
    system.run("git", "-C", clone, "checkout", "-q", os.environ["RELEASED"])
    system.run("dkms", "install", clone, "-k", release)
    system.run(*re.search("`(dkms remove .*?)`", (TOP / "CHANGELOG.md").read_text())[1].split())

    system.run("git", "-C", clone, "checkout", "-q", "-")
    system.run("dkms", "install", clone, "-k", release)
    system.boot("6.1", "dkms", "autoload")


def test_make_install_from_a_clone(system):
    clone = system.clone()
    system.run(*MAKE, "-C", clone, f"KDIR={system.headers('6.12')}", "install")
    system.run("rm", "-r", clone)
    system.boot("6.12", "make", "autoload or software_nodes or group_access or glass_tool")
