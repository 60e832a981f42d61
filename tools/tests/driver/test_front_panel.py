# SPDX-License-Identifier: GPL-2.0
"""The manual's front panel with no application, as it is written."""

import fcntl
import os
import shutil
import socket
import struct
import subprocess
import time

import pytest

import glass
import manual
from harness import Board, sleep_ms
from harness.faults import shut_down

LINK_ICON = (31, 0)
# From <linux/sockios.h> and <linux/if.h>
SIOCSIFFLAGS, IFF_UP = 0x8914, 1


@pytest.fixture
def board():
    line = glass.default_line(8, 4)
    line[1]["colon"] = (30, 0)
    return Board(lines={"digits": line}, icons={"link": LINK_ICON},
                 properties={"label": "front", "retain-state-shutdown": True})


def test_clock_follows_the_time_and_turns_to_dashes_when_it_dies(rig, lcd, tmp_path):
    clock = subprocess.Popen([manual.save_script("panel-clock", tmp_path)],
                             env=os.environ | {"LCD": lcd.path, "TZ": "UTC"})
    rig.callback(clock.kill)
    # The guest's RTC takes the time to be its own when it sets an alarm, so put that back.
    ahead = time.time() - time.clock_gettime(time.CLOCK_BOOTTIME)
    rig.callback(lambda: time.clock_settime(time.CLOCK_REALTIME,
                                            time.clock_gettime(time.CLOCK_BOOTTIME) + ahead))
    # The next minute begins within these seven seconds, which are longer than the timeout.
    time.clock_settime(time.CLOCK_REALTIME, time.time() // 60 * 60 + 115)
    for ms in 2000, 7000:
        sleep_ms(ms)
        lcd.assert_shows(time.strftime("%H:%M", time.gmtime()))
    clock.kill()
    clock.wait()
    sleep_ms(5100)
    lcd.assert_shows("----")


def set_loopback(flags):
    with socket.socket(type=socket.SOCK_DGRAM) as handle:
        fcntl.ioctl(handle, SIOCSIFFLAGS, struct.pack("16sh22x", b"lo", flags))


def test_link_icon(rig, lcd, tmp_path):
    """The guest cannot run udev's daemon, and its only interface is the loopback."""
    (tmp_path / "70-panel.rules").write_text(manual.block("udev", "netdev").replace("eth0", "lo"))
    subprocess.run(["mount", "-n", "--bind", tmp_path, "/usr/lib/udev/rules.d"], check=True)
    rig.callback(subprocess.run, ["umount", "-n", "/usr/lib/udev/rules.d"], check=True)
    rig.callback(shutil.rmtree, "/run/udev", ignore_errors=True)
    rig.callback(set_loopback, IFF_UP)

    subprocess.run(["udevadm", "test", "--action=add", "/sys/class/leds/front::link"], check=True,
                   capture_output=True)
    for flags, lit in (IFF_UP, {LINK_ICON}), (0, set()), (IFF_UP, {LINK_ICON}):
        set_loopback(flags)
        sleep_ms(200)
        assert lcd.lit() == lit


@pytest.mark.parametrize("action, shapes", [("poweroff", "cdeg aefg aefg"), ("reboot", "g g g g")])
def test_text_at_halt(rig, lcd, tmp_path, action, shapes):
    os.makedirs("/run/pca85162", exist_ok=True)
    rig.callback(shutil.rmtree, "/run/pca85162")
    os.symlink(lcd.path, "/run/pca85162/front")
    lcd["digits/timeout_ms"] = 5000
    lcd.show("12:34")

    subprocess.run([manual.save_script("panel-halt", tmp_path), action], check=True)
    shut_down(lcd)
    sleep_ms(6000)
    assert lcd.lit() == {digit[segment] for digit, shape in zip(lcd.line, shapes.split())
                         for segment in shape}
