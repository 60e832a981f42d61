# SPDX-License-Identifier: GPL-2.0
"""What the end-to-end tests and the benchmark share. See README.md.

Only checks.py imports pytest, which the benchmark does without.
"""

from .board import BANKED, Board
from .display import Display
from .files import DEVICES, DRIVER, SHARED, TOP, read, read_bytes, write
from .kernel import (KernelLog, driver_file, insmod, load_driver, load_drivers, rmmod, sleep_ms,
                     stand_in, unload_driver, unload_drivers, wakes)
from .rig import Rig

__all__ = ["BANKED", "Board", "DEVICES", "DRIVER", "Display", "KernelLog", "Rig", "SHARED", "TOP",
           "driver_file", "insmod", "load_driver", "load_drivers", "read", "read_bytes", "rmmod",
           "sleep_ms", "stand_in", "unload_driver", "unload_drivers", "wakes", "write"]
