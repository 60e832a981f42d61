# SPDX-License-Identifier: GPL-2.0
"""What all the tests before this one have left behind."""

import os

import pytest

from harness import DRIVER, read, sleep_ms, unload_drivers, write

KMEMLEAK = "/sys/kernel/debug/kmemleak"


@pytest.mark.last
def test_kmemleak_finds_nothing():
    assert os.path.exists(DRIVER)
    unload_drivers()
    # kmemleak reports an object once it is 5 s old and has been the same in two scans.
    for _ in range(2):
        sleep_ms(6000)
        write(KMEMLEAK, b"scan")
    leaks = read(KMEMLEAK)
    assert not leaks, leaks
