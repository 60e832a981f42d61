# SPDX-License-Identifier: GPL-2.0
"""The guest's kernel: its modules, its log and its clock."""

import contextlib
import os
import subprocess
import time


def sleep_ms(ms):
    time.sleep(ms / 1000)


def insmod(name, *parameters):
    """Load one of the modules that tools/vm/build-modules makes."""
    subprocess.run(["insmod", f"{os.environ['MODULES']}/{name}.ko", *parameters], check=True)


def rmmod(name):
    subprocess.run(["rmmod", name], check=True)


def load_driver(name="pca85162"):
    directory = os.path.dirname(os.environ["DRIVER_MODULE"])
    subprocess.run(["insmod", f"{directory}/{name}.ko"], check=True)


def unload_driver():
    rmmod("pca85162")


def stand_in():
    """Whether the module under test has the linedisp stand-in."""
    return os.environ["DRIVER_MODULE"].endswith("/compat/pca85162.ko")


class KernelLog:
    """Follows the kernel's log from the moment at which it is made."""

    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.fd, 0, os.SEEK_END)

    def close(self):
        os.close(self.fd)

    def take(self):
        """Return the lines that are new since the last call."""
        lines = []
        with contextlib.suppress(BlockingIOError):
            while True:
                record = os.read(self.fd, 8192).decode(errors="replace")
                lines.append(record.partition(";")[2].partition("\n")[0])
        return lines
