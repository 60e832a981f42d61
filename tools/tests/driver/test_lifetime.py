# SPDX-License-Identifier: GPL-2.0
"""Coming and going under load and without memory. KASAN and kmemleak are the judges."""

import errno
import itertools
import os
import random

import glass
from harness import DRIVER, Board, sleep_ms, write
from harness.checks import FULL, both_linedisps, each_family, raises_errno
from harness.kernel import workers

pytestmark = both_linedisps


def busy_display(rig, board):
    return rig.make(board, lines={"digits": glass.default_line(4, 4)}, icons={"beat": {
        "reg": (9, 0), "function": "beat", "bar-segments": (10, 0),
        "linux,default-trigger": "heartbeat"}})


@each_family()
def test_many_binds(rig, board):
    rng = random.Random(11)
    lcd = busy_display(rig, board)
    for _ in range(250 if FULL else 50):
        lcd["digits/scroll_step_ms"] = 10
        lcd["blink_period_ms"] = 50
        lcd["blink"] = 1
        lcd["digits/message"] = "CE 12"
        sleep_ms(rng.randrange(80))
        lcd.unbind()
        assert not lcd.chip().enabled
        lcd.bind()
    lcd.icon("beat", 0)
    lcd.show("42")
    lcd.assert_shows("42")
    lcd.unbind()
    rig.clear()
    sleep_ms(3000)
    assert rig.sent() == []


@each_family()
def test_files_held_open_over_unbind(rig, board):
    lcd = busy_display(rig, board)
    names = ["ram", "sync", "digits/message", "digits/align", lcd.icon_file("beat"),
             lcd.icon_file("beat", "blink")]
    files = [rig.enter_context(open(f"{lcd.path}/{n}", "wb", buffering=0)) for n in names]
    lcd.unbind()
    for file in files:
        with raises_errno(errno.ENODEV):
            file.write(b"1")


def test_each_allocation_of_probe_fails(rig):
    write("/sys/kernel/debug/failslab/verbose", 0)
    write("/sys/kernel/debug/failslab/ignore-gfp-wait", 0)
    nth = rig.enter_context(open("/proc/self/fail-nth", "r+b", buffering=0)).fileno()
    bind = rig.enter_context(open(f"{DRIVER}/bind", "wb", buffering=0)).fileno()
    lcd = busy_display(rig, Board(straps=(0, 8)))
    refused = 0
    for step in itertools.count(1):
        if lcd.bound:
            lcd.unbind()
        os.pwrite(nth, b"%d" % step, 0)
        try:
            os.pwrite(bind, b"1-0038", 0)
        except OSError:
            refused += 1
        left = int(os.pread(nth, 16, 0))
        os.pwrite(nth, b"0", 0)
        if lcd.bound:
            lcd.show("42")
            assert lcd.lit() - {(9, 0), (10, 0)} == lcd.text("42"), step
        else:
            assert lcd.lit() == set(), step
        if left:
            break
    assert lcd.bound
    assert refused > 30


def test_worker_is_not_bound_to_a_cpu(lcd):
    """The kernel puts "u" before the number of an unbound pool."""
    tasks = workers(5000)
    assert tasks and all(task.startswith("kworker/u") for task in tasks), tasks
