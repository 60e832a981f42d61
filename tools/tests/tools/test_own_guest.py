# SPDX-License-Identifier: GPL-2.0
"""Tests of the driver that leave the guest unfit for others."""

import subprocess

from run_support import TOP, built

PREAMBLE = """
import ctypes, os
import devicetree, glass
from emulator import Emulator
from harness import Rig, insmod, load_drivers, sleep_ms

for name in ("slow-shutdown", "lcd-emulator", "overlay-loader"):
    insmod(name)
load_drivers()
emu = Emulator()
rig = Rig(emu)
line = glass.default_line(16, 4)
"""


def in_guest(program):
    """Return what the program prints. Its displays stay to the end, and nothing may warn."""
    modules = built()["PCA85162_MODULES"]
    result = subprocess.run(
        [TOP / "tools/vm/boot", "--virtual-time", "env", f"MODULES={modules}",
         f"DRIVERS={modules}", "PYTHONPATH=tools/tests:tools/emulator",
         "python3", "-u", "-c", f"{PREAMBLE}{program}os._exit(0)"],
        cwd=TOP, env=built(), text=True, capture_output=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_glass_outlasts_a_real_power_off():
    assert in_guest("""
lines = {"digits": line[:3], "digits-speed": line[3:6]}
kept = rig.make(lines=lines, properties={"retain-state-shutdown": True})
other = rig.make(address=0x39, lines=lines)
for lcd in kept, other:
    lcd["digits-speed/timeout_ms"] = 60000
    lcd["update"] = "digits=12.5\\tdigits-speed=88"
    lcd["lamp_test"] = 1

if not os.fork():
    ctypes.CDLL(None).reboot(0x4321fedc)  # RB_POWER_OFF
sleep_ms(5000)
print(kept.lit() == glass.picture(line, "12.5---"), other.lit(), emu.violations())
""") == "True set() []\n"


def test_overlay_that_added_a_line_and_an_icon_is_removed_under_the_driver():
    """The kernel never frees a node that was in use at such a moment, which kmemleak would see."""
    assert in_guest("""
lcd = rig.make(lines={"digits": line[:3]})
lcd.unbind()
more = {"digits-more": glass.line_node(line[3:6]), "leds": glass.leds_node({"lamp": (31, 0)})}
with rig.overlay(devicetree.overlay(more, f"{devicetree.BUS}/lcd@38")):
    lcd.bind()
lcd.icon("lamp", 1)
lcd.show("7", "digits-more")
print(lcd.lit() == glass.picture(line, "   7") | {(31, 0)})
print("OF_NAME=led" in lcd[f"leds/{lcd.name}::lamp/uevent"])
lcd.unbind()
print(os.path.lexists(f"{lcd.path}/digits-more"))
""") == "True\nTrue\nFalse\n"
