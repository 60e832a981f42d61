# SPDX-License-Identifier: GPL-2.0
"""In the guest: the bytes of one digit and the wake-ups, on a BU9796 and a PCF8553."""

from typing import Any

import guest
from idle import wake_up_meter


def digit_bytes(rig: Any, lcd: Any) -> int:
    """The most that it costs to light all of one digit, over the places of the line."""
    costs = []
    for count in range(1, len(lcd.line) + 1):
        rig.clear()
        lcd.show("8." * count)
        lcd.assert_shows("8." * count)
        costs.append(int(rig.emu.counters().bytes))
    return max(costs)


def main() -> None:
    emu = guest.start()
    report_wake_ups = wake_up_meter()
    for part in "bu9796", "pcf8553":
        with guest.rig(emu) as rig:
            lcd = rig.make(part)
            print(f"{part}_digit", digit_bytes(rig, lcd))
            report_wake_ups(f"{part}_wake_ups")


if __name__ == "__main__":
    main()
