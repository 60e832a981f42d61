# SPDX-License-Identifier: GPL-2.0
"""Find a live display in sysfs, borrow it, and give it back as it was."""

import os
import re
import signal
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import GlassError, quote
from .glass import Element

DEVICES = Path("/sys/bus/i2c/devices")
PLATFORM_DEVICES = Path("/sys/bus/platform/devices")
# The files that a LED has whatever its trigger.
_LED_FILES = ("blink", "brightness", "trigger", "uevent")
# A write to these draws, even if they read the same before and after.
_ALWAYS_WRITTEN = ("brightness", "message", "ram", "trigger")


class Display:
    """A display that holds still and shows only what it is told to."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.outputs = len(read(path / "ram"))
        # The driver keeps only the bits of backplanes that exist.
        _write(path / "ram", b"\x0f")
        self.backplanes = read(path / "ram")[0].bit_length()
        self._ram = b""

    def elements(self) -> list[Element]:
        return [Element(output, backplane) for output in range(self.outputs)
                for backplane in range(self.backplanes)]

    def show(self, elements: Iterable[Element]) -> None:
        """Light just these elements, and return when the chips have them."""
        ram = bytearray(self.outputs)
        for output, backplane in elements:
            ram[output] |= 1 << backplane
        self._ram = bytes(ram)
        _write(self.path / "ram", self._ram)
        _write(self.path / "sync", b"1")

    def disturbed(self) -> bool:
        """Tell whether another program has drawn since show()."""
        return read(self.path / "ram") != self._ram


@contextmanager
def borrow(name: str) -> Iterator[Display]:
    path = find(name)
    if not os.access(path / "ram", os.W_OK):
        raise GlassError(f"no permission to write {path / 'ram'}; try sudo")
    undo: list[tuple[Path, bytes]] = []
    drawn: dict[Path, bytes] = {}
    handlers = {number: signal.signal(number, signal.default_int_handler)
                for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)}
    try:
        _pause(path, undo)
        drawn = {file: read(file) for pattern in ("digits*/message", "leds/*/brightness")
                 for file in sorted(path.glob(pattern))}
        yield Display(path)
    finally:
        for number in handlers:
            signal.signal(number, signal.SIG_IGN)
        try:
            # What another program has written meanwhile is newer than the saved picture.
            undo[:0] = [(file, value) for file, old in drawn.items()
                        if file.exists() and (value := read(file)) != old]
            _restore(undo)
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)


def find(name: str) -> Path:
    """Return the real path of the display that has this name or path."""
    displays = {file.parent.name: file.parent for bus in (DEVICES, PLATFORM_DEVICES)
                for file in sorted(bus.glob("*/input_bank"))}
    path = Path(name) if "/" in name else displays.get(name)
    if not path or not (path / "ram").is_file() or not (path / "input_bank").is_file():
        raise GlassError(f"{quote(name)} is not a segment LCD that a driver is bound to; "
                         + (f"try {' or '.join(displays)}" if displays
                            else "there is none (see dmesg)"))
    # Through a bind mount, the directory has another name and its links lead nowhere.
    return next((known for known in displays.values() if known.samefile(path)), path).resolve()


def on_gpios(path: Path) -> bool:
    return (path / "subsystem").resolve().name == "platform"


def _pause(path: Path, undo: list[tuple[Path, bytes]]) -> None:
    """Stop all that moves. `undo` gets the writes that, made in reverse, bring it all back."""
    def change(file: Path, value: bytes) -> None:
        old = read(file)
        if old.strip() != value.strip():
            undo.append((file, old))
            _write(file, value)

    for line in sorted(path.glob("digits*")):
        change(line / "scroll_step_ms", b"0")
        change(line / "blink_digits", b"\n")
        change(line / "blink_marks", b"\n")
        change(line / "timeout_ms", b"0")
    change(path / "timeout_ms", b"0")
    change(path / "blink", b"0")
    change(path / "lamp_test", b"0")

    # The picture comes back through `ram`. Writing `message` again would bring back a reading
    # that a timeout has replaced with dashes.
    undo.append((path / "input_bank", read(path / "input_bank")))
    # The visible bank is restored last, so it is right even if a dead bus keeps us at "both".
    visible = read(path / "output_bank").strip()
    for bank in visible, b"1" if visible == b"0" else b"0":
        _write(path / "input_bank", bank)
        undo += [(path / "ram", read(path / "ram")), (path / "input_bank", bank)]
    _write(path / "input_bank", b"both")

    for led in sorted(path.glob("leds/*")):
        # The trigger display-blink changes this file as it comes and goes, so it is restored last.
        undo.append((led / "blink", read(led / "blink")))
        trigger = (led / "trigger").exists() and re.search(rb"\[(.+?)\]", read(led / "trigger"))
        if trigger and trigger[1] != b"none":
            undo += [(file, read(file)) for file in sorted(led.iterdir()) if _is_setting(file)]
            undo.append((led / "trigger", trigger[1]))
            _write(led / "trigger", b"none")
        _write(led / "blink", b"0")
    change(path / "enable", b"1")


def _is_setting(file: Path) -> bool:
    """Tell whether this is one of a trigger's own settings, such as the timer's delay_on."""
    mode = file.lstat().st_mode
    both = stat.S_IRUSR | stat.S_IWUSR
    return stat.S_ISREG(mode) and mode & both == both and file.name not in _LED_FILES


def _restore(undo: list[tuple[Path, bytes]]) -> None:
    failures = []
    for file, value in reversed(undo):
        try:
            if file.name in _ALWAYS_WRITTEN or read(file) != value:
                _write(file, value)
        except GlassError as error:
            failures.append(str(error))
    if failures:
        raise GlassError(f"the display is not fully restored: {failures[0]}")


def read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise GlassError(f"reading {file}: {error.strerror}") from None


def _write(file: Path, value: bytes) -> None:
    try:
        with open(file, "wb") as stream:
            stream.write(value)
    except OSError as error:
        raise GlassError(f"writing {file}: {error.strerror}") from None
