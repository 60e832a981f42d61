# SPDX-License-Identifier: GPL-2.0
"""Put emulated chips on the bus, apply an overlay, and see what the glass shows."""

import re
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from emulator import PINS, Emulator, Place
from pca85162_glass import firmware
from pca85162_glass.chips import CHIPS
from pca85162_glass.device import DEVICES, PLATFORM_DEVICES
from pca85162_glass.errors import GlassError
from pca85162_glass.glass import Element, Glass

_AUTOPROBE = DEVICES.parent / "drivers_autoprobe"
_ON_PINS = PLATFORM_DEVICES / "lcd"


class Bench(NamedTuple):
    device: Path
    glass: Glass
    emulator: Emulator
    chips: list[Place]

    def lit(self, steady: bool = False) -> set[Element]:
        try:
            return set(map(Element._make, self.emulator.lit(self.chips, steady=steady)))
        except KeyError:
            return set()  # The user has taken a chip off the bus.


def load(modules: Path, *names: str) -> None:
    for name in names:
        if not Path("/sys/module", name.replace("-", "_")).exists():
            subprocess.run(["insmod", modules / f"{name}.ko"], check=True)


@contextmanager
def plug(modules: Path, overlay: Path) -> Iterator[Bench]:
    """Beside the overlay is the wiring that graft.py wrote for it."""
    load(modules, "lcd-emulator", "overlay-loader", "seglcd", "pca85162")
    with Emulator() as emulator, open("/sys/kernel/debug/overlay", "wb", buffering=0) as loader:
        emulator.reset()
        emulator.command(overlay.with_suffix(".wiring").read_text())
        # Chips on the bus are known once the overlay is applied, and must precede the probe.
        _AUTOPROBE.write_text("0")
        with suppress(OSError):  # Then there is no device, and the log says why.
            loader.write(overlay.read_bytes())
        _AUTOPROBE.write_text("1")
        if _ON_PINS.exists():
            device, places = _ON_PINS, [(PINS, 0)]
            load(modules, "ht1621")
        else:
            device, places = _probe_on_bus(modules, emulator)
        if not (device / "driver").exists():
            raise _refusal("the driver did not take the display")
        yield Bench(device, firmware.glass(device, len((device / "ram").read_bytes())), emulator,
                    places)


def _probe_on_bus(modules: Path, emulator: Emulator) -> tuple[Path, list[Place]]:
    device = next((node.parent for node in DEVICES.glob("*-00??/of_node")), None)
    if not device:
        raise _refusal("the kernel made no I2C device of the display's node")

    chips = firmware.chips(device) or []
    # The board's pin or package is as the overlay says. The driver refuses a rate that is not.
    with suppress(OSError):
        rate = (device / "of_node/nxp,frame-frequency-hz").read_bytes()
        emulator.configure(frame_hz=int.from_bytes(rate, "big"))
    for chip in chips:
        _add(emulator, chip, no_ack=(device / "of_node/nxp,no-ack").exists())
    load(modules, *(CHIPS[name].driver for chip in chips for name in chip.names if name in CHIPS))
    (DEVICES.parent / "drivers_probe").write_text(device.name)
    return device, [(chip.address, chip.subaddress) for chip in chips]


def _add(emulator: Emulator, chip: firmware.Chip, no_ack: bool) -> None:
    """Add the first of its parts that can be. If none can, the driver will say what is wrong."""
    for name in chip.names:
        with suppress(OSError):
            emulator.add(name, chip.address, chip.subaddress, no_ack=no_ack)
            return


def _refusal(summary: str) -> GlassError:
    log = subprocess.run(["dmesg", "--notime", "--level=err,warn"], capture_output=True, text=True)
    reasons = re.findall(r"^(?:\w+ \d+-00|\w+ lcd:|i2c).*", log.stdout, re.MULTILINE)
    return GlassError("\n".join([summary, *reasons[-5:]]))
