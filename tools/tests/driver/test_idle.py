# SPDX-License-Identifier: GPL-2.0
"""While the glass stands still and refresh_ms is 0, the driver does not wake."""

import pytest

from harness import Board, sleep_ms, wakes
from harness.checks import both_linedisps, each_i2c_family, on

# Four digits with banks in the chip, and sixteen without
both_kinds = on(Board("pca85162", 1), Board("pca85162", 4))


@pytest.fixture(autouse=True)
def no_refresh(lcd):
    lcd["refresh_ms"] = 0


@both_linedisps
@each_i2c_family()
def test_no_timer_runs_when_none_is_in_use(lcd):
    lcd.show("12.5")
    lcd["blink"] = 1
    assert wakes(10000) == 0
    for name, used, unused in [("timeout_ms", 500, 0), ("digits/blink_marks", 1, "")]:
        lcd.show("12.5")
        lcd[name] = used
        assert wakes(1000) > 0
        lcd[name] = unused
        assert wakes(10000) == 0


@pytest.mark.parametrize("name, covered, uncovered", [
    ("enable", 0, 1), ("lamp_test", 1, 0), ("timeout_ms", 100, 0), ("digits/timeout_ms", 100, 0)])
def test_text_does_not_scroll_while_it_is_covered(lcd, name, covered, uncovered):
    lcd["digits/overflow"] = "scroll"
    lcd.show("1234567890" * 2)
    lcd[name] = covered
    sleep_ms(100)
    assert wakes(10000) == 0
    lcd[name] = uncovered
    if "timeout" in name:
        lcd.show("1234567890" * 2)
    assert len(set(map(frozenset, lcd.watch(2000, 500)))) == 4


@both_kinds
def test_field_that_is_lit_only_in_the_hidden_bank(lcd):
    lcd["blink_period_ms"] = 1000
    lcd["digits/blink_marks"] = 0
    lcd.show("12")
    lcd["input_bank"] = 1
    lcd.show("3.4")
    assert wakes(10000) == 0
    lcd["output_bank"] = 1
    assert lcd.watch(2000, 500) == [lcd.text("3.4"), lcd.text("34")] * 2
    lcd["output_bank"] = 0
    lcd["blink_period_ms"] = lcd["blink_hw_periods_ms"].split()[0]
    lcd["blink_mode"] = "alternate"
    lcd["blink"] = 1
    assert wakes(1000) > 0
