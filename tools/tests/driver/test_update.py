# SPDX-License-Identifier: GPL-2.0
"""The files "update" and "label". release/race has the races on two CPUs."""

import contextlib
import errno
import os
import random
import signal
import subprocess
import threading
import time

import pytest

import glass
from harness import Board, sleep_ms, write
from harness.checks import both_linedisps, on, raises_errno, seeds
from harness.faults import GLITCHES, suspend

KG, LB, RED, BAR = (31, 0), (31, 1), (31, 2), [(30, 0), (30, 1), (30, 2)]
ICONS = {"kg": KG, "lb": LB, "red": {"reg": RED, "function": "alarm", "color": 1},
         "fuel": {"reg": BAR[0], "bar-segments": BAR[1:], "label": "fuel"}}
LINE = glass.default_line(16, 4)
LINES = {"digits-weight": LINE[:4], "digits-total": LINE[4:]}
SCALE = Board(lines=LINES, icons=ICONS)
FIRST = b"digits-weight=1.000\tdigits-total=10.00\tkg=0\tlb=1\n"
SECOND = b"digits-weight=2.000\tdigits-total=20.00\tkg=1\tlb=0\n"
SHOWN = {FIRST: glass.picture(LINE, "1.00010.00") | {LB},
         SECOND: glass.picture(LINE, "2.00020.00") | {KG}}


@pytest.fixture
def board():
    return SCALE


def files(lcd):
    return [lcd[f"{name}/message"] for name in LINES] + [
        lcd[f"leds/{lcd['label']}:{name}/brightness"]
        for name in (":kg", ":lb", "red:alarm", "fuel")]


@both_linedisps
def test_all_of_it_is_on_the_glass_in_one_update_when_the_write_returns(lcd):
    updates = lcd.counter("updates")
    lcd["update"] = SECOND[:-1] + b"\tred:alarm=255\tfuel=2\n"
    assert lcd.lit() == SHOWN[SECOND] | {RED, *BAR[:2]}
    assert lcd.counter("updates") - updates == 1
    assert files(lcd) == ["2.000", "20.00", "1", "0", "1", "2"]


@pytest.mark.parametrize("entries, text, brightness", [
    ("digits-weight=\tkg=0", "", "0"),
    ("digits-weight=a=b \tkg=+1", "a=b ", "1"),
    ("digits-weight=1\tkg=1\tdigits-weight=2\tkg=0", "2", "0"),
    ("kg=4294967296\tdigits-weight=23°C", "23°C", "1"),
    ("digits-weight=" + "1" * 4080, "1" * 4080, "0"),
], ids=["empty", "equals", "twice", "large", "longest"])
def test_values(lcd, entries, text, brightness):
    lcd["update"] = FIRST
    lcd["update"] = entries
    assert files(lcd)[:3] == [text, "10.00", brightness]


@pytest.mark.parametrize("rest, code", [
    (b"\tdigits=1\n", errno.ENOENT), (b"\talarm=1\n", errno.ENOENT), (b"\t=1\n", errno.ENOENT),
    (b"\t:kg=1\n", errno.ENOENT), (b"\t1-0038::kg=1\n", errno.ENOENT),
    (b"\tkg =1\n", errno.ENOENT), (b"\tKG=1\n", errno.ENOENT),
    (b"\tfuel=1\n", errno.EBUSY),
    (b"\tkg=\n", errno.EINVAL), (b"\tkg=on\n", errno.EINVAL), (b"\tkg=-1\n", errno.EINVAL),
    (b"\tkg=1 \n", errno.EINVAL), (b"\tkg=1\0x\n", errno.EINVAL), (b"\tkg=1\r\n", errno.EINVAL),
    (b"\tkg=" + b"9" * 30 + b"\n", errno.EINVAL), (b"\tkg\n", errno.EINVAL),
    (b"\t\n", errno.EINVAL), (b"\t\tkg=1\n", errno.EINVAL),
    (b"", errno.EINVAL), (b"\n\n", errno.EINVAL), (b"\nkg=1\n", errno.EINVAL),
    (b"\n\0", errno.EINVAL),
    (b"\tdigits-total=".ljust(4096 - len(SECOND), b"1") + b"\n", errno.EINVAL),
    (b"\tdigits-total=".ljust(4096 - len(SECOND), b"1") + b"\nkg=1\n", errno.EINVAL),
], ids=lambda value: errno.errorcode[value] if isinstance(value, int) else repr(value[:18])[2:-1])
def test_error_changes_nothing(lcd, rest, code):
    lcd["leds/1-0038:fuel/trigger"] = "default-on"
    lcd["update"] = FIRST
    before = files(lcd), lcd.lit()
    with raises_errno(code):
        lcd["update"] = SECOND[:-1] + rest
    lcd.sync()
    assert (files(lcd), lcd.lit()) == before


@on(SCALE.but(icons={"one": {"reg": KG, "label": "kg"}, "kg": LB,
                     "two": {"reg": RED, "label": "digits-total"}}))
def test_name_that_fits_two_things(lcd):
    for name in ("kg", "digits-total"):
        with raises_errno(errno.EINVAL):
            lcd["update"] = f"digits-weight=1\t{name}=1"
    lcd["update"] = "digits-weight=2"
    lcd.assert_shows("2")


@pytest.mark.parametrize("shell", ["bash", "dash", "busybox sh"])
def test_from_a_shell(lcd, shell):
    def run(script):
        return subprocess.run([*shell.split(), "-c", script], cwd=lcd.path,
                              stderr=subprocess.DEVNULL).returncode

    assert not run(r"printf 'digits-weight=%s\tdigits-total=%s\tkg=1\tlb=0\n' 2.000 20.00 >update")
    assert lcd.lit() == SHOWN[SECOND]
    assert run(r"printf 'digits-weight=3\tnone=1\n' >update")
    assert run("printf digits-weight=3 >update")
    assert lcd.lit() == SHOWN[SECOND]
    assert not run("echo digits-weight=3 >update")
    assert lcd["digits-weight/message"] == "3"


def test_it_counts_for_the_timeouts_as_a_message_does(lcd):
    lcd["timeout_ms"] = 2000
    lcd["digits-total/timeout_ms"] = 1000
    lcd["update"] = SECOND
    sleep_ms(1500)
    lcd["update"] = "digits-weight=3.000"
    sleep_ms(1500)
    lcd["update"] = "kg=0"
    assert lcd.lit() == glass.picture(LINE, "3.000----")
    sleep_ms(600)
    assert lcd.lit() == glass.dashes(LINE)


def test_it_goes_to_the_input_bank(lcd):
    lcd["update"] = FIRST
    lcd["input_bank"] = 1
    lcd["update"] = SECOND
    assert lcd.lit() == SHOWN[FIRST]
    lcd["output_bank"] = 1
    assert lcd.lit() == SHOWN[SECOND]


def test_it_waits_for_a_hold(lcd):
    lcd["hold"] = 1
    start = time.monotonic()
    lcd["update"] = SECOND
    assert time.monotonic() - start == pytest.approx(1, abs=.02)
    assert lcd.lit() == SHOWN[SECOND]


def test_after_an_error_of_the_bus_it_is_shown_with_the_repair(emu, lcd):
    emu.bus_down(errno.ETIMEDOUT)
    with raises_errno(errno.ETIMEDOUT):
        lcd["update"] = SECOND
    emu.bus_up()
    sleep_ms(100)
    assert lcd.lit() == SHOWN[SECOND]


def test_writer_that_is_killed_while_it_waits_leaves_all_of_it(lcd):
    lcd["update"] = FIRST
    lcd["hold"] = 1
    if not (child := os.fork()):
        lcd["update"] = SECOND
        os._exit(0)
    sleep_ms(100)
    os.kill(child, signal.SIGKILL)
    assert os.waitpid(child, 0)[1] == signal.SIGKILL
    assert (lcd["hold"], lcd.lit()) == ("1", SHOWN[FIRST])
    lcd["hold"] = 0
    assert lcd.lit() == SHOWN[SECOND]


def test_one_that_waits_at_a_suspend_is_not_taken_again(lcd):
    lcd["digits-weight/timeout_ms"] = 2000
    lcd["hold"] = 1
    writer = threading.Thread(target=write, args=(f"{lcd.path}/update", SECOND))
    writer.start()
    sleep_ms(20)
    lcd["digits-total/message"] = "3"
    suspend()
    writer.join()
    lcd.sync()
    assert lcd.lit() == glass.picture(LINE, "----3") | {KG}


def test_unbind_while_it_waits(lcd):
    lcd["hold"] = 1
    writer = threading.Thread(target=write, args=(f"{lcd.path}/update", SECOND))
    writer.start()
    sleep_ms(100)
    lcd.unbind()
    writer.join()
    assert lcd.lit() == set()


@seeds(2, 20)
def test_no_frame_has_a_part_of_one(emu, lcd, seed):
    """Two writers and a program that holds, on a slow bus with glitches."""
    def repeat(number, file, values):
        rng = random.Random(3 * seed + number)
        for _ in range(40):
            with contextlib.suppress(OSError):
                lcd[file] = rng.choice(values)
            sleep_ms(rng.choice([0, 1, 7, 50]))

    lcd["update"] = FIRST
    emu.configure(bus_hz=100000)
    threads = [threading.Thread(target=repeat, args=(number, *what)) for number, what in enumerate(
        [("update", [FIRST]), ("update", [SECOND]), ("hold", [1, 0, 0])])]
    for thread in threads:
        thread.start()
    rng, seen = random.Random(seed), set()
    while any(thread.is_alive() for thread in threads):
        if rng.random() < .05:
            error, when = rng.choice(GLITCHES)
            emu.fail_message(0, error, when=when)
        with open(f"{lcd.debugfs}/frame", "rb") as file:
            seen.add(file.read())
        sleep_ms(11)
    emu.mend()
    assert seen == {glass.ram_bytes(32, lit) for lit in SHOWN.values()}
    sleep_ms(2000)
    assert lcd.lit() in SHOWN.values()


def expected(data):
    """The rules, written from the manual. Returns an error, or the values by their names."""
    if not data.endswith(b"\n") or data.count(b"\n") != 1:
        return errno.EINVAL
    values = {}
    for entry in data[:-1].split(b"\t"):
        name, equals, value = entry.partition(b"=")
        if not equals or b"\0" in name:
            return errno.EINVAL
        if name in (b"kg", b"lb", b"red:alarm", b"fuel"):
            if not value.removeprefix(b"+").isdigit():
                return errno.EINVAL
            value = b"%d" % min(int(value), 3 if name == b"fuel" else 1)
        elif name not in (b"digits-weight", b"digits-total"):
            return errno.ENOENT
        values[name] = value.partition(b"\0")[0]
    return values


@seeds(1, 10)
def test_parser_on_damaged_updates(lcd, seed):
    rng = random.Random(seed)
    names = [b"digits-weight", b"digits-total", b"kg", b"lb", b"red:alarm", b"fuel"]
    state = dict(zip(names, [b"", b"", b"0", b"0", b"0", b"0"]))
    results = set()
    for _ in range(300):
        data = bytearray(b"\t".join(b"%s=%d" % (rng.choice(names), rng.randrange(4))
                                    for _ in range(rng.randint(1, 5))) + b"\n")
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(data))
            data[at:at + rng.randrange(2)] = rng.choice(
                [b"\t", b"\n", b"=", b"\0", b":", b" ", b"+", b"7", b"x", b"%n", b"\t\t"])
        want = expected(bytes(data))
        with raises_errno(want) if isinstance(want, int) else contextlib.nullcontext():
            lcd["update"] = bytes(data)
        state.update({} if isinstance(want, int) else want)
        assert [value.encode() for value in files(lcd)] == list(state.values()), data
        results.add(want if isinstance(want, int) else 0)
    assert results == {0, errno.EINVAL, errno.ENOENT}


def test_label_is_the_devices_name_by_default(lcd):
    assert lcd["label"] == "1-0038"


@pytest.mark.parametrize("label", ["front", "A-z_09".ljust(32, "x")])
def test_label_names_the_icons(rig, label):
    lcd = rig.make(SCALE, properties={"label": label})
    assert lcd["label"] == label
    assert sorted(os.listdir(f"{lcd.path}/leds")) == sorted(
        f"{label}:{name}" for name in (":kg", ":lb", "red:alarm", "fuel"))
    lcd["update"] = SECOND
    assert lcd.lit() == SHOWN[SECOND]
