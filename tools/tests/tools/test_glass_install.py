# SPDX-License-Identifier: GPL-2.0
"""The tool as pip installs it, and on a Python that lacks what Windows does."""

import os
import shutil
import subprocess
import sys

import pytest

from glass_support import TOP, TWO_DIGITS, tool
from pca85162_glass import __version__

ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]
LIKE_WINDOWS = """
import os, signal, sys
for name in "fcntl termios tty pty pwd grp resource readline curses".split():
    sys.modules[name] = None
for name in "SIGHUP SIGPIPE SIGWINCH SIGALRM SIGKILL SIGQUIT pthread_sigmask".split():
    delattr(signal, name)
for name in "uname fork getuid geteuid fchmod O_NONBLOCK O_DIRECTORY O_CLOEXEC".split():
    delattr(os, name)
from pca85162_glass.cli import main
sys.exit(main())
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, **{"env": ENVIRONMENT, **options})
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_install(tmp_path, source):
    copy, pip = tmp_path / "copy", [sys.executable, "-m", "pip"]
    shutil.copytree(TOP / "tools/glass", copy / "tools/glass")
    if source == "wheel":
        run(*pip, "wheel", *OFFLINE, "-w", tmp_path, copy / "tools/glass")
        package, = tmp_path.glob("*.whl")
    else:
        for command in ["init"], ["add", "."], ["commit", "-m", "test"]:
            run("git", "-c", "user.name=test", "-c", "user.email=test@invalid", *command, cwd=copy)
        package = f"git+file://{copy}#subdirectory=tools/glass"
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    run(tmp_path / "venv/bin/python", "-m", "pip", "install", "-I", *OFFLINE, package)
    shutil.rmtree(copy)

    program = tmp_path / "venv/bin/pca85162-glass"
    assert run(program, "--version").decode() == f"pca85162-glass {__version__}\n"
    assert run(program, "overlay", "featherwing").decode() == tool("overlay", "featherwing")[1]
    run(program, "module", "featherwing", "--adapter", "CP2112", "-o", tmp_path / "module")


def test_without_what_windows_lacks(tmp_path):
    def windows(*words):
        return run(sys.executable, "-B", "-X", "warn_default_encoding", "-W", "error", "-c",
                   LIKE_WINDOWS, *words, cwd=tmp_path,
                   env={**os.environ, "PYTHONIOENCODING": "cp1252"})

    (tmp_path / "in.csv").write_text(TWO_DIGITS.replace("°C", "kΩ"), "utf-8")
    windows("import", "in.csv", "-o", "plain.csv", "--chip", "pca85162")
    assert b"kohm" in windows("preview", "plain.csv")
    assert b'function = "kohm"' in windows("overlay", "plain.csv")
    windows("module", "plain.csv", "--adapter", "CP2112", "-o", "module")
    assert b'"kohm"' in (tmp_path / "module/pca85162-board.c").read_bytes()
    assert b"featherwing" in windows("list")
