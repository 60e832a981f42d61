# SPDX-License-Identifier: GPL-2.0
"""The checks inside the guest. The argument is how the driver was installed.

Prints "ok NAME" or "not ok NAME" for each, and "done" after the last.
"""

import errno
import grp
import os
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import stress
from display import ALARM, DRIVER, Display, Element, picture
from emulator import Emulator

MODULES = Path(__file__).parent / os.uname().release
NOBODY = 65534


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


@contextmanager
def unprivileged(groups: list[int]) -> Iterator[None]:
    os.setgroups(groups)
    os.setegid(NOBODY)
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)


class Checks:
    """Each check starts where the one before has left the system."""

    def __init__(self, installed_by: str) -> None:
        self.installed_by = installed_by
        run("insmod", MODULES / "lcd-emulator.ko", "chips=pca85162:0x38,pca85162:0x39")
        self.emulator = Emulator()
        self.bus = self.emulator.state().bus
        self.adapter = Path(f"/sys/bus/i2c/devices/i2c-{self.bus}")
        self.display = Display(f"{self.bus}-0038", 0x38)
        self.acpi_display = Display("i2c-TEST0001:00", 0x39)

    def expect(self, display: Display, wanted: set[Element]) -> None:
        display.write("sync", "1")
        lit = self.emulator.lit([(display.address, 0)])
        assert lit == wanted, f"missing {sorted(wanted - lit)}, stray {sorted(lit - wanted)}"
        assert not self.emulator.violations(), self.emulator.violations()[:5]

    def text_and_icon(self, display: Display, text: str) -> None:
        display.write("digits/message", text)
        display.write(f"{display.led}/brightness", "1")
        self.expect(display, picture(text) | {ALARM})

    def modprobe(self) -> None:
        run("modprobe", "pca85162")
        assert DRIVER.exists()
        file = run("modinfo", "-n", "pca85162")
        assert ("/dkms/" in file) == (self.installed_by != "make"), file
        run("rmmod", "pca85162")

    def autoload_and_text(self) -> None:
        (self.adapter / "new_device").write_text("pca85162 0x38")
        run("udevadm", "settle")
        self.display.write("digits/message", "3.141592653589793\n")
        self.expect(self.display, picture("3.141592653589793"))
        (self.adapter / "delete_device").write_text("0x38")
        assert not self.emulator.lit([(0x38, 0)])

    def boot_text_rule(self) -> None:
        def check_defaults() -> None:
            run("udevadm", "settle")
            assert self.display.read("refresh_ms") == "1000"
            assert self.display.read("digits/overflow") == "dashes"
            self.expect(self.display, picture("boot".rjust(16)))

        rule = Path("/run/udev/rules.d/70-display.rules")
        rule.parent.mkdir(exist_ok=True)
        rule.write_text((MODULES.parent / rule.name).read_text())
        run("udevadm", "control", "--reload")
        (self.adapter / "new_device").write_text("pca85162 0x38")
        check_defaults()

        # As when udev starts after the driver
        self.display.write("refresh_ms", "0")
        self.display.write("digits/message", "1")
        run("udevadm", "trigger", "--action=add", self.display.path)
        check_defaults()

        (self.adapter / "delete_device").write_text("0x38")
        rule.unlink()
        run("udevadm", "control", "--reload")

    def software_nodes(self) -> None:
        run("insmod", MODULES / "lcd-board.ko", f"bus={self.bus}")
        run("udevadm", "settle")
        assert self.display.read("digits/num_chars") == "2"
        for _ in range(3):
            self.text_and_icon(self.display, "1.2")
            self.display.rebind()
            run("udevadm", "settle")
        self.text_and_icon(self.display, "1.2")

    def acpi(self) -> None:
        assert self.acpi_display.read("digits/num_chars") == "4"
        self.text_and_icon(self.acpi_display, "7.5")

    def scrolling(self) -> None:
        self.display.write(f"{self.display.led}/brightness", "0")
        self.display.write("digits/scroll_step_ms", "0")
        self.display.write("digits/message", "123456")
        self.expect(self.display, picture("12"))
        self.display.write("digits/scroll_step_ms", "200")
        end = time.monotonic() + 30
        while self.emulator.lit([(0x38, 0)]) != picture("56"):
            assert time.monotonic() < end, "the end of the text never came"

    def group_access(self) -> None:
        display = self.display
        run("modprobe", "ledtrig-timer")
        display.write(f"{display.led}/trigger", "timer")
        run("udevadm", "settle")
        files = {"enable": "1", "hold": "0", "lamp_test": "0", "ram": "\0", "digits/align": "left",
                 "digits/timeout_ms": "0", "digits/blink_restart": "1", "digits/message": "42",
                 "digits/scroll_step_ms": "0", f"{display.led}/delay_on": "100",
                 f"{display.led}/trigger": "display-blink", f"{display.led}/brightness": "0"}

        def refused(file: str, value: str) -> bool:
            try:
                display.write(file, value)
            except OSError as error:
                return error.errno == errno.EACCES
            return False

        with unprivileged([]):
            assert all(refused(file, value) for file, value in files.items())
        with unprivileged([grp.getgrnam("pca85162").gr_gid]):
            for file, value in files.items():
                display.write(file, value)
            assert refused("uevent", "change") and refused("status", "ok")
        self.expect(display, picture("42"))

    def glass_tool(self) -> None:
        assert "overlay" in run("pca85162-glass", "--help")

    def concurrent_writers(self) -> None:
        # Not to spend the two processors on udev's rule for every bind and trigger.
        run("udevadm", "control", "--exit")
        display = self.acpi_display
        print("#", stress.run(display))
        last = display.read("digits/message")
        assert len(last) == 4, last
        self.expect(display, picture(last))

    def rmmod(self) -> None:
        run("rmmod", "pca85162")
        assert not self.emulator.lit()

    def chosen(self) -> list[Callable[[], None]]:
        checks = [self.modprobe, self.autoload_and_text]
        if self.installed_by != "dkms":
            checks += [self.boot_text_rule, self.software_nodes, self.group_access, self.glass_tool]
        if self.installed_by == "package":
            checks += [self.acpi, self.scrolling, self.concurrent_writers, self.rmmod]
        return checks


def main() -> None:
    assert os.cpu_count() == 2
    for check in Checks(sys.argv[1]).chosen():
        name = check.__name__.replace("_", " ")
        try:
            check()
            print("ok", name)
        except Exception:
            traceback.print_exc()
            print("not ok", name)
    print("done")


if __name__ == "__main__":
    main()
