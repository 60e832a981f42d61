# SPDX-License-Identifier: GPL-2.0
"""The udev rule, and the manual's recipes for a service, a container and a late display.

This guest cannot run udev's daemon. So udevadm applies the rule, and the test runs the commands
that it lists. make release-check has the daemon.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import manual
from harness import TOP, insmod, rmmod, sleep_ms
from harness.checks import each_family

LINK = Path("/run/pca85162/front")
GROUP, NOBODY = 985, 65534
FRONT = {"label": "front"}


@pytest.fixture
def udev(rig, tmp_path):
    """Gives a function that handles an event with our rule alone, and returns its properties."""
    (tmp_path / "group").write_text(f"pca85162:x:{GROUP}:\n")
    for source, target in (tmp_path / "group", "/etc/group"), (
            f"{TOP}/packaging", "/usr/lib/udev/rules.d"):
        subprocess.run(["mount", "-n", "--bind", source, target], check=True)
        rig.callback(subprocess.run, ["umount", "-n", target], check=True)
    for directory in LINK.parent, "/run/udev":
        rig.callback(shutil.rmtree, directory, ignore_errors=True)

    def event(action, path, runner=()):
        report = subprocess.run(["udevadm", "test", f"--action={action}", path], check=True,
                                capture_output=True, text=True).stdout
        for command in re.findall(r"^run: '(.*)'$", report, re.MULTILINE):
            program, *arguments = command.split()
            subprocess.run([*runner, program, *arguments], check=True)
        return dict(re.findall(r"^(\w+)=(.*)$", report, re.MULTILINE))

    return event


def as_user(groups, *command):
    return subprocess.run(command, user=NOBODY, group=NOBODY, extra_groups=groups, cwd="/",
                          stderr=subprocess.DEVNULL).returncode == 0


@each_family(properties=FRONT)
def test_link_and_unit_come_and_go(lcd, udev):
    for action in "bind", "add":
        properties = udev(action, lcd.path)
        assert LINK.samefile(lcd.path) and os.listdir(LINK.parent) == ["front"]
        assert properties["SYSTEMD_ALIAS"] == str(LINK) and "SYSTEMD_READY" not in properties
        assert ":systemd:" in properties["CURRENT_TAGS"]
    lcd.unbind()
    assert udev("unbind", lcd.path)["SYSTEMD_READY"] == "0"
    assert os.listdir(LINK.parent) == []


def test_link_without_a_label(lcd, udev):
    udev("bind", lcd.path)
    assert (LINK.parent / "1-0038").samefile(lcd.path)


@each_family(properties=FRONT)
@pytest.mark.parametrize("runner", [[], ["busybox"]], ids=["GNU", "BusyBox"])
def test_only_the_group_may_write(lcd, udev, runner):
    udev("bind", lcd.path, runner)
    for file, text, shown in ("digits/message", "1", "1"), ("update", "digits=2", "2"):
        command = ["sh", "-c", f"echo {text} >{LINK}/{file} && echo 1 >{LINK}/sync"]
        assert not as_user([], *command)
        assert as_user([GROUP], *command)
        lcd.assert_shows(shown)
    for file in "uevent", "name", "label", "power/control", "driver_override":
        assert not (LINK / file).exists() or (LINK / file).stat().st_gid == 0


def test_icon_gets_a_triggers_files_later(rig, udev):
    lcd = rig.make(icons={"alarm": (31, 3)})
    led, = Path(lcd.path, "leds").iterdir()
    (led / "trigger").write_text("timer")
    udev("change", led)
    assert (led / "delay_on").stat().st_gid == GROUP


def test_other_devices_are_left_alone(rig, udev):
    insmod("plain-led")
    rig.callback(rmmod, "plain-led")
    led, = Path("/sys/class/leds").iterdir()
    for device in led, Path("/sys/bus/i2c/devices/i2c-1"):
        udev("add", device)
        assert {file.lstat().st_gid for file in device.iterdir()} == {0}
    assert not LINK.parent.exists()


def test_container(rig, udev, tmp_path):
    lcd = rig.make(properties=FRONT)
    udev("bind", lcd.path)
    subprocess.run([manual.save_script("contained", tmp_path), "sh", "-ec",
                    '[ ! -e /sys ]; echo 12.5 >"$LCD/digits/message"; echo 1 >"$LCD/sync"'],
                   check=True)
    lcd.assert_shows("12.5")


def test_display_that_is_absent_at_boot(rig, board, tmp_path):
    lcd = rig.enter_context(rig.declared(board))
    binder = subprocess.Popen([manual.save_script("bind-display", tmp_path), lcd.name])
    rig.callback(binder.kill)
    sleep_ms(5000)
    assert not lcd.bound and binder.poll() is None
    rig.emu.add(board.part)
    assert binder.wait(5) == 0
    lcd.show("12.5")
    lcd.assert_shows("12.5")
