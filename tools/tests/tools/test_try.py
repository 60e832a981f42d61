# SPDX-License-Identifier: GPL-2.0
"""The README's first command and the examples of try.md, as they are written, under make run."""

import json
import re
import shlex
import subprocess
import time

import pytest

import manual
from run_support import TIMEOUT, TOP, built, make, output

TRIGGERS = """
import json, socket, time
from emulator import Emulator

glass = Emulator().glass()

def changes(icon, seconds, *writes, then=lambda: None):
    "The milliseconds at which the icon went on, off, on and so on"
    led = glass.path / f"leds/1-0038::{icon}"
    glass.mark()
    start = time.monotonic_ns()
    for name, value in map(lambda write: write.split("="), writes):
        (led / name).write_text(value)
    then()
    time.sleep(seconds)
    first, *rest = glass.pictures()
    (led / "trigger").write_text("none")
    assert [shown.icons() for shown in [first, *rest]] == ([set(), {icon}] * 9)[:len(rest) + 1]
    return [(shown.time_ns - start) / 1e6 for shown in rest]

def packet():
    time.sleep(1)
    socket.socket(type=socket.SOCK_DGRAM).sendto(b"x", ("127.0.0.1", 9))

print(json.dumps({
    "pattern": changes("heat", 1.9, "trigger=pattern", "pattern=1 300 1 0 0 700 0 0"),
    "oneshot": changes("cool", 2, "trigger=oneshot", "delay_on=400", "delay_off=100", "shot=1"),
    "link": changes("battery", 2, "trigger=netdev", "device_name=lo", "link=1"),
    "traffic": changes("battery", 2, "trigger=netdev", "device_name=lo", "interval=100", "rx=1",
                       then=packet),
}))
"""


def test_first_command_of_the_readme():
    command = re.search(r"^```sh\n(.*?)^```", (TOP / "README.md").read_text(), re.M | re.S)[1]
    shown = output(f"set -e\n{command}echo 1 >$LCD/sync; pca85162-glass show $LCD --text")
    assert "digits-main: 12.5" in shown.splitlines()


def test_first_command_of_the_page():
    command, *rows = manual.block("console", "make -s run CMD='echo -21.5").splitlines()
    assert subprocess.check_output(command.removeprefix("$ "), shell=True, cwd=TOP, text=True,
                                   env=built(), timeout=TIMEOUT).splitlines() == rows


def test_dead_bus_sleep_and_power_off(tmp_path):
    commands, rows = manual.block("console", "rtcwake").split("poweroff'\n")
    script = re.sub(r"^\$ ", "", commands, flags=re.M).replace("/tmp/", f"{tmp_path}/")
    assert subprocess.check_output(["sh", "-ec", f"{script}poweroff'"], cwd=TOP, text=True,
                                   env=built(), stderr=subprocess.DEVNULL, timeout=TIMEOUT) == rows


def test_python_example_takes_no_hour_and_can_fail(tmp_path):
    script = manual.save_script("test-display.py", tmp_path)
    built()
    start = time.monotonic()
    result = make("run", CLOCK="virtual", CMD=f"python3 {script} && cut -d. -f1 /proc/uptime && "
                                              f"echo 0 >$LCD/enable && python3 {script}")
    assert int(result.stdout.split()[0]) > 3600 > 10 * (time.monotonic() - start)
    assert result.returncode != 0 and '== "-21.5"\n' in result.stdout


def test_shell_example_passes_and_can_fail(tmp_path):
    script = manual.save_script("test-bus", tmp_path)
    result = make("run", CMD=f"exec 2>/dev/null; sh {script} && echo 0 >$LCD/enable && "
                             f"sh {script}")
    assert result.stdout.splitlines() == [
        "The application hears of it.", "failed", "digits-main: -21.5", "digits-main: -22.0",
        "The application hears of it.", "failed"]
    assert result.returncode != 0


def test_triggers_drive_icons():
    seen = json.loads(output(shlex.join(["python3", "-c", TRIGGERS]), CLOCK="virtual"))
    expected = {"pattern": [0, 300, 1000, 1300], "oneshot": [0, 400], "link": [0]}
    for name, times in expected.items():
        assert len(seen[name]) == len(times), seen
        assert all(0 <= at - due < 80 for at, due in zip(seen[name], times)), seen
    on, off = seen["traffic"]
    assert 1000 <= on < 1300 and 80 < off - on < 140


# Prints what the glass showed around each sleep, and how long that was.
SLEEP = """
import subprocess, sys
from emulator import Emulator
glass = Emulator().glass()
for command in sys.argv[1:]:
    glass.mark()
    subprocess.run(command, shell=True, check=True, stdout=subprocess.DEVNULL)
    shown = glass.pictures()
    print(*(picture.text("digits-main") or "dark" for picture in shown),
          (shown[2].time_ns - shown[1].time_ns) / 1e9)
"""


@pytest.mark.parametrize("clock, alarm", [("virtual", 60), ("real", 2)])
def test_sleep_and_reboot(clock, alarm):
    """The alarm comes after the other sleep, and again. A reboot does not repeat the command."""
    sleeps = ["echo mem >/sys/power/state", *[f"rtcwake -m mem -s {alarm}"] * 2]
    rows = output("cd $LCD; echo digits-main=1 >update; echo 2 >digits-main/message;"
                  "pca85162-glass show $LCD --text | grep main;"
                  f"{shlex.join(['python3', '-Sc', SLEEP, *sleeps])}; reboot; exit 1",
                  CLOCK=clock).splitlines()
    assert rows[0] == "digits-main: 2"
    for row, seconds in zip(rows[1:4], [5, alarm, alarm]):
        pictures, _, slept = row.rpartition(" ")
        assert pictures == "2 dark 2"
        # rtcwake adds up to a second. The real clock goes on while the host is busy.
        if clock == "virtual":
            assert seconds <= float(slept) < seconds + 1.1
        else:
            assert float(slept) > seconds - 1
    assert rows[4:] == ["The system is down, and the glass shows:", "digits-main:",
                        "digits-clock:", "icons:"]
