# SPDX-License-Identifier: GPL-2.0
"""enable, lamp_test, blinking, banks, ram and sync, alike in all families and drive modes."""

import errno
import os
import random

import pytest

import glass
from harness import BANKED, TOP, sleep_ms
from harness.checks import FULL, both_linedisps, combinations, each, each_family, raises_errno

AT_PROBE = {
    "enable": "1", "blink": "0", "blink_mode": "normal", "input_bank": "both", "output_bank": "0",
    "refresh_ms": "2000", "timeout_ms": "0", "status": "ok", "lamp_test": "0",
    "digits/scroll_step_ms": "500", "digits/align": "left", "digits/overflow": "auto",
    "digits/blink_digits": "", "digits/blink_marks": "", "digits/message": "",
    "digits/timeout_ms": "0", "digits/blink_restart": "1", "digits/keep_in_sleep": "0",
}
NO_NUMBER = ["", "x", "-1", "100x", "1 00", "100.0", "4294967396", "9" * 30]
BAD = {
    "enable": ["", "2", "-1", "x"],
    "blink": ["", "2", "maybe"],
    "blink_period_ms": NO_NUMBER + ["0", "49", "60001"],
    "blink_mode": ["", "0", "Normal", "alternat", "alternate x"],
    "input_bank": ["", "2", "-1", "all", "01", "bot"],
    "output_bank": NO_NUMBER + ["2", "256", "both"],
    "sync": ["", "0", "2"],
    "refresh_ms": NO_NUMBER + ["1", "99", "3600001"],
    "timeout_ms": NO_NUMBER + ["1", "99", "3600001"],
    "lamp_test": ["", "2", "x"],
    "digits/timeout_ms": NO_NUMBER + ["1", "99", "3600001"],
    "digits/blink_restart": ["", "2", "x"],
    "digits/keep_in_sleep": ["", "2", "x"],
    "digits/scroll_step_ms": NO_NUMBER,
    "digits/map_seg7": ["", "x" * 128],
    "digits/align": ["", "centre", "1", "rightx"],
    "digits/overflow": ["", "dash", "0"],
    "digits/blink_digits": ["16", "0-16", "3-2", "-1", "x", "1-", "1;2", "4294967296"],
    "digits/blink_marks": ["16", "1,99", "x"],
}
ALONE_AND_CASCADED = [(0,), (1, 0)]
# One takes bare commands, and the other a control byte before each.
NXP_PARTS = glass.MAIN_PARTS if FULL else ["pca85162", "pca85232"]

everywhere = each_family(*combinations(NXP_PARTS, straps=ALONE_AND_CASCADED))


def values(lcd):
    return {name: lcd[name] for name in [*AT_PROBE, "blink_period_ms"]}


@both_linedisps
@each_family()
def test_values_at_probe(lcd):
    assert {name: lcd[name] for name in AT_PROBE} == AT_PROBE
    assert lcd["digits/num_chars"] == str(lcd.outputs // 2)
    assert not os.path.exists(f"{lcd.path}/hold")


@pytest.mark.parametrize("name", BAD)
@both_linedisps
def test_bad_values_change_nothing(rig, lcd, name):
    lcd["refresh_ms"] = 0
    lcd["digits/blink_digits"] = 15
    lcd.show("12.5")
    before = values(lcd)
    rig.clear()
    for value in BAD[name]:
        print("writing", repr(value))
        with raises_errno(errno.EINVAL):
            lcd[name] = value
    assert values(lcd) == before
    lcd.sync()
    assert rig.sent() == []


@both_linedisps
def test_extremes_and_spellings(lcd):
    for name, value, reads in [
            ("enable", "off", "0"), ("enable", "Y", "1"), ("blink", "on", "1"),
            ("blink", b"n", "0"), ("blink_period_ms", 50, "50"),
            ("blink_period_ms", 60000, "60000"), ("blink_mode", b"alternate", "alternate"),
            ("input_bank", 0, "0"), ("input_bank", 1, "1"), ("output_bank", 1, "1"),
            ("refresh_ms", 100, "100"), ("refresh_ms", 3600000, "3600000"),
            ("timeout_ms", 100, "100"), ("timeout_ms", 3600000, "3600000"),
            ("digits/scroll_step_ms", 1, "1"), ("digits/scroll_step_ms", 2**32 - 1, "4294967295"),
            ("digits/align", "right", "right"), ("digits/overflow", "dashes", "dashes"),
            ("digits/overflow", "auto", "auto"), ("digits/keep_in_sleep", "on", "1"),
            ("digits/blink_digits", "3,2,15", "2-3,15"), ("digits/blink_digits", "", ""),
            ("digits/blink_marks", "0-15", "0-15")]:
        lcd[name] = value
        assert lcd[name] == reads, name


@both_linedisps
def test_permissions(lcd):
    for name, mode in [("blink_hw_periods_ms", 0o444), ("digits/num_chars", 0o444),
                       ("status", 0o444), ("sync", 0o200), ("ram", 0o644)]:
        assert os.stat(f"{lcd.path}/{name}").st_mode & 0o777 == mode


@both_linedisps
def test_every_file_is_documented(lcd):
    path = f"{TOP}/Documentation/ABI/testing/sysfs-driver-pca85162"
    with open(path) as file:
        documented = {line.strip().rpartition("/")[2] for line in file if line[:5] == "What:"}
    files = {*os.listdir(lcd.path), *os.listdir(f"{lcd.path}/digits")}
    files -= {"driver", "modalias", "name", "of_node", "power", "subsystem", "uevent"}
    assert {name for name in files - documented if "linedisp" not in name} == set()


@everywhere
def test_enable_keeps_the_picture(lcd):
    lcd["digits/message"] = "12"
    lcd["enable"] = 0
    assert lcd.lit() == set()
    lcd["enable"] = 1
    lcd.assert_shows("12")
    lcd["enable"] = 0
    lcd["digits/message"] = "3.4"
    lcd["enable"] = 1
    lcd.assert_shows("3.4")
    lcd.unbind()
    assert not any(chip.enabled for chip in lcd.emu.state().chips.values())


@each_family(BANKED)
def test_lamp_test_is_steady_and_loses_nothing(lcd):
    everything = set(glass.all_elements(lcd.outputs, lcd.backplanes))
    lcd.show("1")
    lcd["digits/blink_digits"] = 0
    lcd["blink"] = 1
    lcd["lamp_test"] = 1
    assert lcd.lit() == everything
    lcd["digits/message"] = "2"
    assert lcd.watch(2400, 300) == [everything] * 8
    assert lcd.ram() == glass.ram_bytes(lcd.outputs, lcd.text("2"))
    lcd["enable"] = 0
    assert lcd.lit() == set()
    lcd["enable"] = 1
    assert lcd.lit() == everything
    lcd["blink"] = 0
    lcd["digits/blink_digits"] = ""
    lcd["lamp_test"] = 0
    lcd.assert_shows("2")


def test_lamp_test_keeps_its_value_on_an_error(emu, lcd):
    lcd.show("1")
    emu.fail(3, errno.ETIMEDOUT, lands=True)
    with raises_errno(errno.ETIMEDOUT):
        lcd["lamp_test"] = 1
    sleep_ms(10)
    assert lcd["lamp_test"] == "0"
    lcd.assert_shows("1")


@each_family(BANKED, lines={"digits": glass.default_line(16, 2)})
def test_upgrade_from_hold_by_drawing_in_the_hidden_bank(emu, lcd):
    lcd.show("1")
    emu.history()
    lcd["input_bank"] = 1
    lcd["digits/message"] = "2"
    sleep_ms(1500)
    lcd.write_ram(b"\1", 31)
    sleep_ms(1500)
    assert all(lit == lcd.text("1") for lit in emu.pictures())
    lcd["output_bank"] = 1
    assert lcd.lit() == lcd.text("2") | {(31, 0)}
    lcd["input_bank"] = "both"
    lcd.show("3")
    assert lcd.lit() == lcd.text("3") | {(31, 0)}

    # The next time, the hidden bank is the other one.
    lcd["input_bank"] = 0
    lcd.show("4")
    lcd.write_ram(b"\2", 31)
    lcd.sync()
    assert lcd.lit() == lcd.text("3") | {(31, 0)}
    lcd["output_bank"] = 0
    lcd["input_bank"] = "both"
    assert lcd.lit() == lcd.text("4") | {(31, 1)}


@everywhere
def test_flip_is_complete_when_it_returns(lcd):
    full = "8." * len(lcd.line)
    lcd.show("1")
    lcd["input_bank"] = 1
    lcd.show("2")
    lcd.assert_shows("1")
    lcd["digits/message"] = full
    lcd["output_bank"] = 1
    lcd.assert_shows(full)
    lcd["output_bank"] = 0
    lcd.assert_shows("1")
    lcd["input_bank"] = "both"
    lcd["digits/message"] = "3"
    lcd["output_bank"] = 1
    lcd.assert_shows("3")


@each(["pca85162"], lines={"digits": glass.default_line(16, 1)})
@both_linedisps
def test_scrolling_stays_in_its_bank(lcd):
    lcd["digits/overflow"] = "scroll"
    lcd.show("77")
    lcd["input_bank"] = 1
    lcd["digits/message"] = "1234"
    lcd["input_bank"] = 0
    sleep_ms(1200)
    lcd.assert_shows("77")
    lcd["output_bank"] = 1
    lcd.assert_shows("34")


@everywhere
def test_driver_times_other_periods(lcd):
    lcd.show("8")
    lcd["blink_period_ms"] = 400
    lcd["blink"] = 1
    on, off = lcd.text("8"), set()
    assert lcd.watch(700, 100) == [on, on, off, off, on, on, off]
    lcd["blink"] = 1
    assert lcd.watch(300, 100) == [on, on, off]
    lcd["blink"] = 0
    assert lcd.watch(400, 200) == [on, on]


@pytest.mark.parametrize("period", [50, 1000, 60000])
def test_long_and_short_periods_keep_time(rig, emu, lcd, period):
    lcd["refresh_ms"] = 0
    lcd["blink_period_ms"] = period
    lcd["blink"] = 1
    start = emu.state().time_ns
    rig.clear()
    sleep_ms(10.4 * period)
    times = [(m.time_ns - start) / 1e6 for m in emu.messages()]
    assert len(times) == 20
    for index, time in enumerate(times, 1):
        assert time == pytest.approx(index * period / 2, abs=22)


@everywhere
def test_alternate(rig, lcd):
    lcd["refresh_ms"] = 0
    lcd.show("12")
    lcd["input_bank"] = 1
    lcd["digits/message"] = "1"
    lcd["input_bank"] = "both"
    lcd["blink_mode"] = "alternate"
    lcd["blink"] = 1
    first, second = lcd.text("12"), lcd.text("1")
    period = int(lcd["blink_period_ms"])
    rig.clear()
    seen = lcd.watch(period, period // 4)
    assert set(map(frozenset, seen)) == {frozenset(first), frozenset(second)}
    assert (rig.sent() == []) == (lcd.backplanes <= 2)
    lcd["blink_period_ms"] = 400
    assert lcd.watch(600, 200) == [first, second, first]
    lcd.show("3")
    assert lcd.watch(400, 200) == [lcd.text("3")] * 2
    assert lcd["output_bank"] == "0"


@each_family()
def test_disabled_display_stays_dark_and_quiet(rig, lcd):
    lcd["refresh_ms"] = 0
    lcd.show("8")
    lcd["blink_period_ms"] = 100
    lcd["digits/blink_digits"] = 0
    lcd["blink"] = 1
    lcd["enable"] = 0
    rig.clear()
    assert not any(lcd.watch(300, 50))
    assert rig.sent() == []


@each_family(*combinations(straps=ALONE_AND_CASCADED))
def test_any_offset_and_length(board, lcd):
    rng = random.Random(str(board))
    assert os.stat(f"{lcd.path}/ram").st_size == lcd.outputs
    model = bytearray(lcd.outputs)
    for offset in (0, lcd.outputs - 1, rng.randrange(lcd.outputs)):
        data = rng.randbytes(rng.randint(1, lcd.outputs - offset))
        lcd.write_ram(data, offset)
        model[offset:offset + len(data)] = [b % (1 << lcd.backplanes) for b in data]
        lcd.sync()
        assert lcd.ram() == model
        assert glass.ram_bytes(lcd.outputs, lcd.lit()) == model


def test_past_the_end(lcd):
    assert lcd.write_ram(b"\1\1\1", 31) == 1
    with raises_errno(errno.EFBIG):
        lcd.write_ram(b"\1", 32)
    assert lcd.ram() == bytes(31) + b"\1"


@each(["pca85162"])
def test_reads_follow_the_input_bank(lcd):
    lcd["input_bank"] = 1
    lcd.write_ram(b"\1")
    for input_bank, output_bank, value in [(1, 0, 1), (0, 1, 0), ("both", 1, 1),
                                           ("both", 0, 0)]:
        lcd["input_bank"] = input_bank
        lcd["output_bank"] = output_bank
        assert lcd.ram()[0] == value


@each_family(*combinations(NXP_PARTS))
@both_linedisps
def test_still_picture_and_repeated_text_are_free(rig, lcd):
    lcd["refresh_ms"] = 0
    lcd.show("1.2.3.4.")
    rig.clear()
    sleep_ms(2000)
    lcd.show("1.2.3.4.")
    lcd["enable"] = 1
    assert rig.sent() == []


@both_linedisps
def test_flood_is_one_update_a_frame(rig, emu, lcd):
    sleep_ms(100)
    rig.clear()
    start, updates = emu.state().time_ns, lcd.counter("updates")
    for value in range(1000, 1300):
        lcd["digits/message"] = value
        sleep_ms(1)
    sleep_ms(20)
    lcd.assert_shows("1299")
    times = [message.time_ns for message in emu.messages()]
    assert len(times) == lcd.counter("updates") - updates
    assert times[0] - start < 1e6
    assert len(times) > 25
    assert min(b - a for a, b in zip(times, times[1:])) >= 1e9 / 110


def test_counters(rig, emu):
    lcd = rig.make("pca85276")
    lcd.show("12")
    assert lcd.counter("bytes") == emu.counters().bytes
    assert [lcd.counter(name) for name in ("updates", "errors", "repairs")] == [2, 0, 0]
