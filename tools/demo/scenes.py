# SPDX-License-Identifier: GPL-2.0
"""What the demo types. The commands run in the display's directory in sysfs."""

from typing import NamedTuple

from pca85162_glass.glass import Glass


class Step(NamedTuple):
    title: str
    commands: list[str]
    seconds: float = 1.5
    pictures: int = 1  # how many different ones the glass must show in that time


# By the name of the example overlay or pin table. The shell gets the last one.
EXAMPLES = {
    "meter": [
        Step("A signed reading on 3 1/2 digits", [
            "echo -1.999 >digits/message",
            "echo 1 >leds/1-0038::volt/brightness"], 2),
        Step("The lamp test lights everything, and writes go on behind it", [
            "echo 1 >lamp_test",
            "echo -12.3 >digits/message"]),
        Step("So the newest reading comes back", ["echo 0 >lamp_test"]),
    ],
    "instrument": [
        Step("An instrument: two lines, icons and a bar graph", [
            "echo -12.345 >digits-main/message",
            "echo 09:41 >digits-sub/message",
            "echo 1 >leds/1-0038::volt/brightness",
            "echo 7 >leds/1-0038::level/brightness"], 2.5),
        Step("A reading and its unit change together", [
            r"printf 'digits-main=470.02\tvolt=0\tohm=1\n' >update"], 2.5),
        Step("A reading that does not fit is never cut", ["echo 14999999.85 >digits-main/message"]),
        Step("Blinking", ["echo 470.02 >digits-main/message", "echo 1 >blink"], 2.5, 2),
    ],
    "clock": [
        Step("A clock with a blinking colon", [
            "echo 12:34 >digits/message",
            "echo 1000 >blink_period_ms",
            "echo 1 >digits/blink_marks"], 3, 2),
    ],
    "alphanumeric": [
        Step("A number; its point takes no digit", ["echo 3.1415926 >digits/message"]),
        Step("Longer text scrolls", ["echo HELLO FROM LINUX >digits/message"], 5, 3),
    ],
}


def for_own(glass: Glass) -> list[Step]:
    """Return steps that suit any glass."""
    def counting(length: int) -> str:
        return ("1234567890" * length)[:length]

    numbers = [f"echo {counting(len(line.digits))} >{line.node}/message" for line in glass.lines]
    icons = ['for led in leds/*; do cat "$led/max_brightness" >"$led/brightness"; done']
    signed = [f"echo -{counting(len(line.digits))} >{line.node}/message"
              for line in glass.lines if line.minus]
    steps = [
        Step("Your glass: each line counts from the left, and every icon is on",
             numbers + icons * bool(glass.icons), 3),
        *[Step("A signed reading", signed)] * bool(signed),
        Step("The lamp test lights everything", ["echo 1 >lamp_test"]),
        Step("Blinking", ["echo 0 >lamp_test", "echo 1 >blink"], 2.5, 2),
        Step("Steady again", ["echo 0 >blink"], 0.5),
    ]
    if glass.lines:
        line = glass.lines[0]
        words = " ".join(["HELLO"] * (len(line.digits) // 6 + 2))
        steps[-1:] = [Step("Longer text scrolls",
                           ["echo 0 >blink", f"echo {words} >{line.node}/message"], 4, 2)]
    return steps
