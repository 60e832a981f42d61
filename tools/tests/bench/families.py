# SPDX-License-Identifier: GPL-2.0
"""In the guest: what one digit and a still text cost in each family."""

from typing import Any

import guest
from minute import Meter


def digit_cost(rig: Any, lcd: Any) -> int:
    """The most that it costs to light all of one digit, over the places of the line."""
    costs = []
    for count in range(1, len(lcd.line) + 1):
        rig.clear()
        lcd.show("8." * count)
        lcd.assert_shows("8." * count)
        costs.append(sum(int(message.clocked) for message in rig.emu.messages()))
    return max(costs)


def main() -> None:
    emu = guest.start()
    meter = Meter(emu)
    for part in "pca85162", "bu9796", "pcf8553", "ht1621":
        with guest.rig(emu) as rig:
            lcd = rig.make(part)
            lcd.show("12.34")
            for name in "still", "silent":
                minute = meter.minute()
                lcd.assert_shows("12.34")
                print(f"{part}_{name}_traffic", (minute.bytes + minute.clocks) / 60)
                print(f"{part}_{name}_wake_ups", minute.wake_ups / 60)
                lcd["refresh_ms"] = 0
            lcd.show(" ")
            print(f"{part}_digit", digit_cost(rig, lcd))


if __name__ == "__main__":
    main()
