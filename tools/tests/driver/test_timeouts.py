# SPDX-License-Identifier: GPL-2.0
"""The display's timeout and a line's own: a dead reading turns to dashes, and stays dead."""

import pytest

import glass
from harness import BANKED, Board, read_bytes, sleep_ms
from harness.checks import both_linedisps, each_family, on

_free = iter(glass.all_elements(30, 2))
WEIGHT, PRICE = glass.make_line(_free, 4), glass.make_line(_free, 3)
KG, SPARE = (31, 0), (30, 0)
GLASS = dict(lines={"digits": WEIGHT, "digits-price": PRICE}, icons={"kg": KG})

everywhere = each_family(BANKED, **GLASS)
with_and_without_banks = on(BANKED.but(**GLASS), Board(**GLASS))
either_timeout = pytest.mark.parametrize("timeout", ["timeout_ms", "digits/timeout_ms"])


def shown(weight, price=""):
    return glass.picture(WEIGHT, weight) | glass.picture(PRICE, price)


def weight(lit):
    return lit & {element for digit in WEIGHT for element in digit.values()}


def run_out(lcd, timeout, text="1.250"):
    lcd[timeout] = 500
    lcd.show(text)
    sleep_ms(550)
    assert weight(lcd.lit()) == shown("----")


def draw(lcd, lit):
    lcd.write_ram(glass.ram_bytes(lcd.outputs, lit))
    lcd.sync()


@everywhere
@either_timeout
def test_dashes_replace_the_line_in_both_banks(lcd, timeout):
    lcd.icon("kg", 1)
    lcd["input_bank"] = 1
    lcd.show("8.8.8.8.")
    lcd["input_bank"] = 0
    lcd[timeout] = 1000
    lcd.show("1.250")
    sleep_ms(950)
    assert lcd.lit() == shown("1.250") | {KG}
    sleep_ms(100)
    dead = shown("----", "---" if timeout == "timeout_ms" else "") | {KG}
    for bank in 0, 1:
        lcd["input_bank"] = lcd["output_bank"] = bank
        assert (lcd.lit(), lcd.ram()) == (dead, glass.ram_bytes(lcd.outputs, dead))
        assert (lcd["digits/message"], lcd["digits/state"]) == ("1.250", "dashes")


@everywhere
def test_one_new_line_does_not_bring_back_the_others(lcd):
    lcd["timeout_ms"] = 1000
    lcd["update"] = "digits=1.250\tdigits-price=2.99"
    sleep_ms(1100)
    lcd["update"] = "digits-price=3.49"
    assert lcd.lit() == shown("----", "3.49")


@with_and_without_banks
@either_timeout
@pytest.mark.parametrize("text", ["1.250", "CE 1250 C"], ids=["still", "moving"])
@both_linedisps
def test_no_other_write_brings_the_old_text_back(emu, lcd, timeout, text):
    run_out(lcd, timeout, text)
    emu.history()
    for name, value in [
            ("sync", 1), ("digits-price/message", "1"), ("update", "digits-price=2\tkg=1"),
            ("update", "digits/blink_digits=\tdigits/blink_marks=0"), ("ram", None),
            (timeout, 9000), (timeout, 0), (timeout, 9000), (timeout, 0),
            ("digits/align", "right"), ("digits/overflow", "scroll"), ("digits/overflow", "once"),
            ("digits/scroll_step_ms", 50), ("digits/keep_in_sleep", 1),
            ("digits/map_seg7", read_bytes(f"{lcd.path}/digits/map_seg7")),
            ("input_bank", 1), ("output_bank", 1), ("input_bank", "both"), ("output_bank", 0),
            ("enable", 0), ("enable", 1), ("blink_mode", "alternate"), ("blink", 1)]:
        if name == "ram":
            lcd.write_ram(b"\1", SPARE[0])
        else:
            lcd[name] = value
        sleep_ms(120)
        assert weight(lcd.lit()) == (set() if (name, value) == ("enable", 0) else shown("----")), \
            (name, value)
    assert all(weight(lit) <= shown("----") for lit in emu.pictures())
    assert (lcd["digits/message"], lcd["digits/state"]) == (text, "dashes")
    lcd.show("1.250")
    assert weight(lcd.lit()) == shown("1.250")


@with_and_without_banks
@either_timeout
def test_lamp_test_does_not_bring_it_back(lcd, timeout):
    lcd[timeout] = 500
    lcd.show("1.250")
    lcd["lamp_test"] = 1
    sleep_ms(550)
    lcd[timeout] = 0
    lcd["lamp_test"] = 0
    assert weight(lcd.lit()) == shown("----")


@with_and_without_banks
def test_ram_draws_over_the_displays_dashes_until_they_come_again(lcd):
    run_out(lcd, "timeout_ms")
    draw(lcd, shown("77") | {SPARE})
    assert lcd.watch(400, 200) == [shown("77") | {SPARE}] * 2
    sleep_ms(300)
    assert lcd.lit() == shown("----", "---") | {SPARE}


@with_and_without_banks
def test_ram_does_not_draw_over_a_lines_own_dashes(lcd):
    run_out(lcd, "digits/timeout_ms")
    draw(lcd, shown("77", "1"))
    assert lcd.lit() == shown("----", "1")
    assert lcd.ram() == glass.ram_bytes(lcd.outputs, shown("----", "1"))
    lcd.show("2")
    draw(lcd, shown("77"))
    lcd.assert_shows("77")


@with_and_without_banks
@either_timeout
@both_linedisps
def test_message_ends_the_dashes_only_in_its_banks(lcd, timeout):
    run_out(lcd, timeout)
    lcd["input_bank"] = 1
    lcd.show("7")
    assert weight(lcd.lit()) == shown("----")
    lcd["output_bank"] = 1
    assert weight(lcd.lit()) == shown("7")
    lcd["output_bank"] = 0
    assert weight(lcd.lit()) == shown("----")


@with_and_without_banks
@either_timeout
def test_dashes_blink_as_text_does(lcd, timeout):
    lcd["digits/blink_digits"] = "2-3"
    lcd[timeout] = 100
    lcd.show("1.250")
    lcd["blink_period_ms"] = 400
    sleep_ms(400)
    assert list(map(weight, lcd.watch(800, 200))) == [shown("----"), shown("--")] * 2
    lcd["digits/blink_digits"] = ""
    lcd["blink"] = 1
    assert list(map(weight, lcd.watch(800, 200))) == [shown("----"), set()] * 2


@with_and_without_banks
def test_flip_does_not_flash_a_dead_reading(rig, emu, lcd):
    lcd.show("1234")
    lcd["input_bank"] = 0
    lcd["timeout_ms"] = 100
    sleep_ms(150)
    rig.clear()
    lcd["output_bank"] = 1
    lcd["output_bank"] = 0
    assert not any(message.changed for message in emu.messages())
    assert lcd.lit() == shown("----", "---")


@with_and_without_banks
def test_dashes_cover_alternate_blinking(lcd):
    lcd.show("12.34")
    lcd["input_bank"] = 1
    lcd.show("1234")
    lcd["blink_mode"] = "alternate"
    lcd["blink"] = 1
    lcd["timeout_ms"] = 100
    sleep_ms(150)
    assert lcd.watch(1200, 200) == [shown("----", "---")] * 6


@with_and_without_banks
@both_linedisps
def test_what_keeps_the_displays_timeout_from_running_out(lcd):
    lcd["timeout_ms"] = 300
    for sign in (lambda: lcd.write_ram(b"\0", SPARE[0]), lcd.sync,
                 lambda: lcd.__setitem__("digits-price/message", ""),
                 lambda: lcd.__setitem__("update", "digits-price=")):
        lcd["digits/message"] = "12"
        for _ in range(3):
            sleep_ms(250)
            lcd.assert_shows("12")
            sign()
    lcd["digits/scroll_step_ms"] = 50
    lcd["digits/message"] = "CE 1234567"
    for name, value in [("enable", 1), ("timeout_ms", 300), ("digits/align", "right"),
                        (lcd.icon_file("kg"), 0), ("update", "kg=0"), ("timeout_ms", 310)]:
        sleep_ms(45)
        lcd[name] = value
    sleep_ms(70)
    assert lcd.lit() == shown("----", "---")


@with_and_without_banks
@both_linedisps
def test_only_its_own_message_keeps_a_line_alive(lcd):
    lcd["digits/timeout_ms"] = 500
    for _ in range(3):
        lcd["digits/message"] = "88"
        sleep_ms(450)
        lcd.assert_shows("88")
    for _ in range(3):
        lcd.show("123", "digits-price")
        lcd.write_ram(b"\0", SPARE[0])
        lcd["digits/align"] = "left"
        sleep_ms(30)
    assert lcd.lit() == shown("----", "123")


@on(Board(**GLASS))
@either_timeout
def test_switching_on_starts_the_count_and_the_longest_is_on_time(lcd, timeout):
    lcd["refresh_ms"] = 3600000
    lcd.show("12")
    sleep_ms(5000)
    lcd[timeout] = 3600000
    sleep_ms(3599900)
    lcd.assert_shows("12")
    sleep_ms(200)
    assert weight(lcd.lit()) == shown("----")


@on(Board(**GLASS))
def test_upgrade_by_writing_every_line_each_time(lcd):
    run_out(lcd, "timeout_ms")
    lcd.show("2.500")
    assert lcd.lit() == shown("2.500", "---")
    lcd["update"] = "digits=2.500\tdigits-price="
    assert lcd.lit() == shown("2.500")


@on(Board(**GLASS))
def test_upgrade_by_giving_each_line_its_own_timeout(lcd):
    lcd["digits-price/timeout_ms"] = 60000
    lcd.show("3.49", "digits-price")
    run_out(lcd, "digits/timeout_ms")
    lcd.show("2.500")
    assert lcd.lit() == shown("2.500", "3.49")
