# SPDX-License-Identifier: GPL-2.0
"""The tests inside a Debian system that has the drivers installed. ../test_install.py runs them."""

import errno
import grp
import os
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import stress
from display import ALARM, DRIVER, Display, picture
from emulator import PINS, Emulator

NOBODY = 65534
# For each module, a part and its address
FAMILIES = {"pca85162": ("pca85162", 0x38), "bu9796": ("bu9796", 0x3e),
            "pcf8553": ("pcf8553", 0x3a)}


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


@contextmanager
def unprivileged(groups):
    os.setgroups(groups)
    os.setegid(NOBODY)
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)


@pytest.fixture(scope="module")
def emu():
    subprocess.run(["/lib/systemd/systemd-udevd", "--daemon"], check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    run("insmod", "lcd-emulator.ko",
        "chips=pca85162:0x38,pca85162:0x39,pcf8553:0x3a,bu9796:0x3e,ht1621")
    with Emulator() as emulator:
        yield emulator


@pytest.fixture(scope="module")
def board(emu):
    run("insmod", "lcd-board.ko", f"bus={emu.state().bus}")
    run("udevadm", "settle")


@pytest.fixture
def lcd(emu, board):
    """The display that software nodes describe."""
    return Display(f"{emu.state().bus}-0038", 0x38, "front")


@pytest.fixture
def acpi_lcd(board):
    return Display("i2c-TEST0001:00", 0x39)


def expect(emu, display, wanted):
    display.write("sync", "1")
    assert emu.lit([(display.address, 0)]) == wanted
    assert emu.violations() == []


def wait_until(condition, failure):
    end = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < end, failure
        time.sleep(0.05)


def text_and_icon(emu, display, text):
    display.write("digits/message", text)
    display.write(f"{display.led}/brightness", "1")
    expect(emu, display, picture(text) | {ALARM})


def refused(display, file, value):
    try:
        display.write(file, value)
    except OSError as error:
        return error.errno == errno.EACCES
    return False


def group():
    return [grp.getgrnam("pca85162").gr_gid]


@pytest.mark.parametrize("module", FAMILIES)
def test_autoload(emu, module):
    """This comes first, while no driver is loaded."""
    assert ("/dkms/" in run("modinfo", "-n", module)) == (os.environ["INSTALLED_BY"] != "make")
    assert not Path("/sys/module/seglcd").exists()
    part, address = FAMILIES[module]
    bus = emu.state().bus
    adapter = Path(f"/sys/bus/i2c/devices/i2c-{bus}")
    display = Display(f"{bus}-{address:04x}", address)

    (adapter / "new_device").write_text(f"{part} {address}")
    run("udevadm", "settle")
    assert (display.path / "driver").resolve().name == module
    # DKMS alone installs no udev rule.
    if os.environ["INSTALLED_BY"] == "dkms":
        display.write("digits/message", "3.1415926\n")
    else:
        with unprivileged(group()):
            display.write("digits/message", "3.1415926\n")
    expect(emu, display, picture("3.1415926"))

    (adapter / "delete_device").write_text(f"{address}")
    assert not emu.lit([(address, 0)])
    run("modprobe", "--remove", module)


def test_software_nodes(emu, lcd):
    assert lcd.read("digits/num_chars") == "2"
    for _ in range(3):
        text_and_icon(emu, lcd, "1.2")
        lcd.rebind()
        run("udevadm", "settle")
    text_and_icon(emu, lcd, "1.2")


def test_acpi(emu, acpi_lcd):
    assert acpi_lcd.read("digits/num_chars") == "4"
    text_and_icon(emu, acpi_lcd, "7.5")


def test_ht1621(emu, board):
    """A PC has no firmware that names the chip, so the driver is chosen and loaded by hand."""
    Path("/sys/bus/platform/devices/lcd/driver_override").write_text("ht1621")
    run("modprobe", "ht1621")
    run("udevadm", "settle")
    display = Display("lcd", PINS)
    display.path = Path("/run/pca85162/lcd")
    with unprivileged(group()):
        display.write("digits/message", "3.1415926\n")
        assert refused(display, "driver_override", "other")
    expect(emu, display, picture("3.1415926"))
    run("rmmod", "ht1621")


def test_scrolling(emu, lcd):
    lcd.write(f"{lcd.led}/brightness", "0")
    lcd.write("digits/scroll_step_ms", "0")
    lcd.write("digits/message", "123456")
    expect(emu, lcd, picture("--"))
    lcd.write("digits/overflow", "scroll")
    lcd.write("digits/scroll_step_ms", "200")
    wait_until(lambda: emu.lit([(0x38, 0)]) == picture("56"), "the end of the text never came")


def test_group_access(emu, lcd):
    run("modprobe", "ledtrig-timer")
    lcd.write(f"{lcd.led}/trigger", "timer")
    run("udevadm", "settle")
    files = {"enable": "1", "lamp_test": "0", "ram": "\0", "digits/align": "left",
             "digits/timeout_ms": "0", "digits/blink_restart": "1", "update": "digits=42\n",
             "digits/scroll_step_ms": "0", f"{lcd.led}/blink": "0", f"{lcd.led}/delay_on": "100",
             f"{lcd.led}/trigger": "display-blink", f"{lcd.led}/brightness": "0"}

    with unprivileged([]):
        assert all(refused(lcd, file, value) for file, value in files.items())
    with unprivileged(group()):
        for file, value in files.items():
            lcd.write(file, value)
        assert refused(lcd, "uevent", "change") and refused(lcd, "status", "ok")
    expect(emu, lcd, picture("42"))


@pytest.fixture
def systemctl(tmp_path):
    """Starts systemd, as process 1 of a namespace and without the system's own units."""
    for name in "sysinit", "basic":
        (tmp_path / f"{name}.target").write_text("[Unit]\nDefaultDependencies=no\n")
    with subprocess.Popen(
            ["unshare", "--pid", "--mount-proc", "--kill-child", "/lib/systemd/systemd",
             "--unit=basic.target"],
            env={"container": "test", "SYSTEMD_UNIT_PATH": f"/etc/systemd/system:{tmp_path}",
                 "SYSTEMD_GENERATOR_PATH": "/nonexistent", "PATH": "/usr/bin"}) as unshare:
        def ask(*arguments):
            return run("nsenter", f"--pid=/proc/{unshare.pid}/ns/pid_for_children",
                       f"--mount=/proc/{unshare.pid}/ns/mnt", "systemctl", *arguments)

        try:
            wait_until(Path("/run/systemd/private").exists, "systemd did not start")
            yield ask
        finally:
            unshare.kill()


def test_service_follows_the_display(emu, lcd, systemctl):
    """The manual's unit. Its program shows 4.2, unless it is root."""
    def state():
        return systemctl("show", "--value", "--property=ActiveState", "meter")

    for _ in range(2):
        wait_until(lambda: emu.lit([(0x38, 0)]) == picture("4.2"), "the service shows nothing")
        assert state() == "active" and Path("/run/pca85162/front").samefile(lcd.path)
        (DRIVER / "unbind").write_text(lcd.name)
        wait_until(lambda: state() == "inactive", "the service outlives its display")
        assert not os.path.lexists("/run/pca85162/front")
        (DRIVER / "bind").write_text(lcd.name)


def test_glass_tool():
    assert "overlay" in run("pca85162-glass", "--help")


def test_concurrent_writers(emu, acpi_lcd):
    assert os.cpu_count() == 2
    # Not to spend the two processors on udev's rule for every bind and trigger.
    run("udevadm", "control", "--exit")
    stress.run(acpi_lcd)
    last = acpi_lcd.read("digits/message")
    assert len(last) == 4
    expect(emu, acpi_lcd, picture(last))


def test_rmmod(emu, lcd):
    text_and_icon(emu, lcd, "8")
    run("rmmod", "pca85162", "seglcd")
    assert not emu.lit()
