# SPDX-License-Identifier: GPL-2.0
"""The fixtures that several files of release tests use."""

import os
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest

pytest.register_assert_rewrite("support")

import support  # noqa: E402


@pytest.fixture(scope="session")
def on_terminal(pytestconfig):
    """A context in which output is not captured."""
    return pytestconfig.pluginmanager.getplugin("capturemanager").global_and_fixture_disabled


@pytest.fixture(scope="session")
def own_kernel(on_terminal):
    """Gives a function that returns a directory of tools/vm/build-kernel, and shows any build."""
    def get(name, **variables):
        with on_terminal():
            result = subprocess.run([support.VM / "build-kernel", name], env=os.environ | variables,
                                    check=True, stdout=subprocess.PIPE, text=True)
        return Path(result.stdout.strip())

    return get


class Pc(NamedTuple):
    """The kernel with two CPUs and KASAN, and what is built for it."""

    kdir: Path
    image: Path
    drivers: list
    rig: list


@pytest.fixture(scope="session")
def pc(own_kernel, tmp_path_factory):
    kdir = own_kernel("pc")
    return Pc(kdir, kdir / "arch/x86/boot/bzImage",
              support.build_drivers(tmp_path_factory.mktemp("drivers"), kdir),
              support.build_rig(tmp_path_factory.mktemp("rig"), kdir, "race"))
