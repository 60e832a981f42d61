# SPDX-License-Identifier: GPL-2.0
"""Under "make run GLASS=olimex-1x9": LCDproc's server on the emulated module, in our place.

Its driver Olimex_MOD_LCD1x9 works on the real module, and shares nothing with this project.
"""

import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from emulator import Emulator

_PORT = 13666
# All else is LCDd's default. Its heartbeat and its own screen would cover the text.
_SETTINGS = f"""[server]
DriverPath={{drivers}}/
Driver=Olimex_MOD_LCD1x9
Bind=127.0.0.1
Port={_PORT}
ServerScreen=blank
Heartbeat=off
[Olimex_MOD_LCD1x9]
Device=/dev/i2c-1
"""


def release(emu: Emulator, display: Path) -> None:
    """Unbind our driver, and leave the chip as it is after power-on."""
    (display / "driver/unbind").write_text(display.name)
    # LCDd exits if the byte that fills the RAM is refused, so the real chip must acknowledge it.
    emu.reading("sheets")
    emu.brownout()
    emu.clear()


def _connect(server: "subprocess.Popen[bytes]") -> socket.socket:
    while server.poll() is None:
        time.sleep(0.1)
        try:
            return socket.create_connection(("127.0.0.1", _PORT))
        except ConnectionRefusedError:
            continue
    raise RuntimeError(f"LCDd ended with {server.returncode}: {server.communicate()[1]!r}")


@contextmanager
def running(package: str) -> Iterator[Callable[[str], None]]:
    """Takes what get-lcdproc prints. Gives a function that sends LCDd a text to show."""
    drivers, = Path(package).glob("usr/lib/*/lcdproc")
    Path("/run/LCDd.conf").write_text(_SETTINGS.format(drivers=drivers))
    with subprocess.Popen([f"{package}/usr/sbin/LCDd", "-f", "-u", "root", "-r", "1",
                           "-c", "/run/LCDd.conf"],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as server:
        try:
            with _connect(server) as client:
                client.sendall(b"hello\nscreen_add s\nwidget_add s w string\n")
                yield lambda text: client.sendall(f"widget_set s w 1 1 {{{text}}}\n".encode())
        finally:
            server.terminate()
