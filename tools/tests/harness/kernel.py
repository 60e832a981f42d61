# SPDX-License-Identifier: GPL-2.0
"""The guest's kernel: its modules, its log and its clock."""

import contextlib
import os
import subprocess
import time
from pathlib import Path

from .files import TOP, write

TRACING = "/sys/kernel/tracing"


def sleep_ms(ms):
    time.sleep(ms / 1000)


def workers(ms):
    """Let things settle, and name the task of each run of the driver's work in the next ms."""
    events = f"{TRACING}/events/workqueue/workqueue_execute_start/enable"
    sleep_ms(100)
    write(events, 1)
    open(f"{TRACING}/trace", "w").close()
    sleep_ms(ms)
    write(events, 0)
    with open(f"{TRACING}/trace") as file:
        return [line.split()[0] for line in file if "seglcd_work" in line]


def wakes(ms):
    return len(workers(ms))


def insmod(name, *parameters):
    """Load one of the modules that tools/vm/build-modules makes."""
    subprocess.run(["insmod", f"{os.environ['MODULES']}/{name}.ko", *parameters], check=True)


def rmmod(name):
    subprocess.run(["rmmod", name], check=True)


def driver_file(name):
    """The library or a driver, as built for this suite."""
    return f"{os.environ['DRIVERS']}/{name}.ko"


def driver_names():
    """Each driver is a file or a directory beside the library."""
    sources = Path(TOP, "drivers/auxdisplay").iterdir()
    return sorted({path.stem for path in sources if os.path.exists(driver_file(path.stem))}
                  - {"seglcd"})


def load_driver(name="pca85162"):
    subprocess.run(["insmod", driver_file(name)], check=True)


def unload_driver(name="pca85162"):
    rmmod(name)


def load_drivers():
    for name in "seglcd", *driver_names():
        load_driver(name)


def unload_drivers():
    subprocess.run(["rmmod", *driver_names(), "seglcd"], check=True)


def stand_in():
    """Whether the library under test has the linedisp stand-in."""
    return os.environ["DRIVERS"].endswith("/compat")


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
