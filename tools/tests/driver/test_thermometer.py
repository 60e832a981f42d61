# SPDX-License-Identifier: GPL-2.0
"""The manual's battery thermometer, as it is written, with the real rtcwake."""

import os
import subprocess
import time

import pytest

import devicetree
import manual
from harness import TOP, Display


def seconds():
    """The time, which goes on in sleep"""
    return time.clock_gettime(time.CLOCK_BOOTTIME)


class Thermometer:
    """The script. Its sensor is a pipe, at which it waits for the test in each round."""

    def __init__(self, lcd, directory):
        self.sensor = directory / "sensor"
        os.mkfifo(self.sensor)
        self.process = subprocess.Popen(
            [manual.save_script("thermometer", directory), self.sensor], text=True,
            env={**os.environ, "LCD": lcd.path}, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)

    def wait_for_round(self):
        """Return the sensor's file, once the script has opened it."""
        for _ in range(200):
            time.sleep(0.1)
            assert self.process.poll() is None, self.process.stderr.read()
            try:
                return open(os.open(self.sensor, os.O_WRONLY | os.O_NONBLOCK), "w")
            except OSError:
                continue
        pytest.fail("the script does not read its sensor")


@pytest.fixture
def lcd(rig, emu, tmp_path):
    subprocess.run(manual.block("sh", "--retain suspended --message"), shell=True, check=True,
                   cwd=tmp_path, env={**os.environ, "PATH": f"{TOP}/tools:{os.environ['PATH']}"},
                   stderr=subprocess.DEVNULL)
    emu.add("bu9796", 0x3e)
    rig.enter_context(rig.overlay(devicetree.compiled((tmp_path / "lcd.dtso").read_bytes())))
    return Display(emu, None, address=0x3e)


def test_readings_outlast_sleep_but_not_the_script(lcd, emu, tmp_path):
    glass = emu.glass(lcd.path)
    glass.mark()
    thermometer = Thermometer(lcd, tmp_path)
    start = seconds()
    for millidegrees in 21540, -3210:
        with thermometer.wait_for_round() as sensor:
            sensor.write(f"{millidegrees}\n")

    with thermometer.wait_for_round() as sensor:
        assert 120 <= seconds() - start < 124
        assert [event.kind for event in emu.events()].count("suspend") == 2
        assert [shown.text() for shown in glass.pictures()] == ["----", "21.5", "-3.2"]
        # Only one program can have the RTC open, so the next rtcwake fails.
        with open("/dev/rtc0"):
            sensor.write("19000\n")
            sensor.close()
            _, error = thermometer.process.communicate()
    assert thermometer.process.returncode != 0 and "rtcwake: /dev/rtc0" in error

    time.sleep(69)
    assert glass.text() == "19.0"
    time.sleep(2)
    assert [shown.text() for shown in glass.pictures()] == ["----", "21.5", "-3.2", "19.0", 5 * "-"]
