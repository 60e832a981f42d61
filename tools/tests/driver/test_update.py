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
from harness.checks import both_linedisps, each_family, on, raises_errno, seeds
from harness.faults import GLITCHES, suspend

KG, LB, RED, BAR = (31, 0), (31, 1), (31, 2), [(30, 0), (30, 1), (30, 2)]
ICONS = {"kg": KG, "lb": LB, "red": {"reg": RED, "function": "alarm", "color": 1},
         "fuel": {"reg": BAR[0], "bar-segments": BAR[1:], "label": "fuel"}}
LINE = glass.default_line(16, 4)
LINES = {"digits-weight": LINE[:4], "digits-total": LINE[4:]}
SCALE = Board(lines=LINES, icons=ICONS)
FIRST = b"digits-weight=1.000\tdigits-total=10.00\tkg=0\tlb=1\n"
SECOND = b"digits-weight=2.000\tdigits-total=20.00\tkg=1\tlb=0\n"
BLINKING = b"digits-weight/blink_digits=2-3\tdigits-total/blink_marks=1\tkg/blink=1\t"
SHOWN = {FIRST: glass.picture(LINE, "1.00010.00") | {LB},
         SECOND: glass.picture(LINE, "2.00020.00") | {KG}}


@pytest.fixture
def board():
    return SCALE


def files(lcd):
    return [lcd[f"{name}/message"] for name in LINES] + [
        lcd[f"leds/{lcd.name}:{name}/brightness"] for name in (":kg", ":lb", "red:alarm", "fuel")]


def blinking(lcd):
    return [lcd["digits-weight/blink_digits"], lcd["digits-total/blink_marks"],
            lcd[lcd.icon_file("kg", "blink")]]


@both_linedisps
@each_family(lines=LINES, icons=ICONS)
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
    *((b"\t%s=1\n" % name, errno.ENOENT) for name in (
        b"digits-total/message", b"digits-total/blink_restart", b"digits-total/blink",
        b"kg/brightness", b"kg/blink_digits", b"none/blink", b"/blink", b"kg/", b"kg/blink/",
        b"kg//blink", b"./blink")),
    (b"\tfuel=1\n", errno.EBUSY),
    (b"\tkg/blink=\n", errno.EINVAL), (b"\tkg/blink=2\n", errno.EINVAL),
    (b"\tdigits-total/blink_digits=4\n", errno.EINVAL),
    (b"\tdigits-total/blink_marks=x\n", errno.EINVAL),
    (b"\tkg=\n", errno.EINVAL), (b"\tkg=on\n", errno.EINVAL), (b"\tkg=-1\n", errno.EINVAL),
    (b"\tkg=1 \n", errno.EINVAL), (b"\tkg=1\0x\n", errno.EINVAL), (b"\tkg=1\r\n", errno.EINVAL),
    (b"\tkg=" + b"9" * 30 + b"\n", errno.EINVAL), (b"\tkg\n", errno.EINVAL),
    (b"\t\n", errno.EINVAL), (b"\t\tkg=1\n", errno.EINVAL),
    (b"", errno.EINVAL), (b"\n\n", errno.EINVAL), (b"\nkg=1\n", errno.EINVAL),
    (b"\n\0", errno.EINVAL),
    (b"\tdigits-total=".ljust(4096 - len(BLINKING + SECOND), b"1") + b"\n", errno.EINVAL),
    (b"\tdigits-total=".ljust(4096 - len(BLINKING + SECOND), b"1") + b"\nkg=1\n", errno.EINVAL),
], ids=lambda value: errno.errorcode[value] if isinstance(value, int) else repr(value[:30])[2:-1])
def test_error_changes_nothing(lcd, rest, code):
    lcd["leds/1-0038:fuel/trigger"] = "default-on"
    lcd["update"] = FIRST
    before = files(lcd), blinking(lcd), lcd.lit()
    with raises_errno(code):
        lcd["update"] = BLINKING + SECOND[:-1] + rest
    lcd.sync()
    assert (files(lcd), blinking(lcd), lcd.lit()) == before


@each_family(lines=LINES, icons=ICONS)
def test_screen_and_what_blinks_on_it_change_together(lcd):
    lcd["blink_period_ms"] = 1000
    lcd["update"] = FIRST
    updates = lcd.counter("updates")
    lcd["update"] = BLINKING + SECOND
    assert (lcd.counter("updates") - updates, blinking(lcd)) == (1, ["2-3", "1", "1"])
    assert lcd.watch(1500, 500) == [SHOWN[SECOND], glass.picture(LINE, "2.0  2000"), SHOWN[SECOND]]
    sleep_ms(400)
    lcd["update"] = b"digits-weight/blink_digits=\tdigits-total/blink_marks=\tkg/blink=0\t" + FIRST
    assert [lcd.lit(), *lcd.watch(1000, 500)] == [SHOWN[FIRST]] * 3
    assert blinking(lcd) == ["", "", "0"]


def test_blinking_entries_are_as_writes_to_their_files(lcd):
    lcd.icon("kg", "default-on", "trigger")
    lcd["update"] = BLINKING + b"digits-weight/blink_digits=3,0\tkg/blink=n\tkg/blink=on\n"
    assert blinking(lcd) == ["0,3", "1", "1"]
    lcd["update"] = "red:alarm/blink=1\tfuel/blink=1"
    assert [lcd[f"leds/1-0038:{name}/blink"] for name in ("red:alarm", "fuel")] == ["1", "1"]


def test_icon_that_blinks_takes_a_brightness(lcd):
    lcd["update"] = "kg/blink=1"
    lcd["update"] = SECOND
    lcd["update"] = "kg/blink=0"
    assert lcd.lit() == SHOWN[SECOND]


@pytest.mark.parametrize("timeout", ["timeout_ms", "digits-weight/timeout_ms"])
def test_blinking_entries_count_for_no_timeout(lcd, timeout):
    lcd[timeout] = 1000
    lcd["update"] = "digits-weight=1.000"
    for _ in range(2):
        sleep_ms(400)
        lcd["update"] = "digits-weight/blink_digits=\tdigits-weight/blink_marks=\tkg/blink=0"
        lcd.assert_shows("1.000")
    sleep_ms(300)
    assert lcd.lit() == glass.picture(LINE, "-" * (8 if timeout == "timeout_ms" else 4))


@on(SCALE.but(icons={"one": {"reg": KG, "label": "kg"}, "kg": LB,
                     "two": {"reg": RED, "label": "digits-total"}}))
def test_name_that_fits_two_things(lcd):
    for name in ("kg", "kg/blink", "digits-total"):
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


def test_after_an_error_of_the_bus_it_is_shown_with_the_repair(emu, lcd):
    emu.bus_down(errno.ETIMEDOUT)
    with raises_errno(errno.ETIMEDOUT):
        lcd["update"] = SECOND
    emu.bus_up()
    sleep_ms(100)
    assert lcd.lit() == SHOWN[SECOND]


def keep_waiting(emu, lcd):
    """Make the bus so slow that the next update takes most of a second."""
    lcd["update"] = FIRST
    sleep_ms(100)
    emu.configure(bus_hz=100)


def test_writer_that_is_killed_while_it_waits_leaves_all_of_it(emu, lcd):
    keep_waiting(emu, lcd)
    if not (child := os.fork()):
        lcd["update"] = SECOND
        os._exit(0)
    sleep_ms(100)
    os.kill(child, signal.SIGKILL)
    assert os.waitpid(child, 0)[1] == signal.SIGKILL
    lcd.sync()
    assert lcd.lit() == SHOWN[SECOND]


def test_one_that_waits_at_a_suspend_is_not_taken_again(emu, lcd):
    lcd["digits-weight/timeout_ms"] = 3000
    keep_waiting(emu, lcd)
    writer = threading.Thread(target=write, args=(f"{lcd.path}/update", SECOND))
    writer.start()
    sleep_ms(20)
    lcd["digits-total/message"] = "3"
    assert writer.is_alive()
    emu.configure(bus_hz=0)
    suspend()
    writer.join()
    lcd.sync()
    assert lcd.lit() == glass.picture(LINE, "----3") | {KG}


def test_unbind_while_it_waits(emu, lcd):
    keep_waiting(emu, lcd)
    writer = threading.Thread(target=write, args=(f"{lcd.path}/update", SECOND))
    writer.start()
    sleep_ms(100)
    assert writer.is_alive()
    lcd.unbind()
    writer.join()
    assert lcd.lit() == set()


@seeds(2, 20)
def test_no_frame_has_a_part_of_one(emu, lcd, seed):
    """Two writers and a program that syncs, on a slow bus with glitches."""
    def repeat(number, file, values):
        rng = random.Random(3 * seed + number)
        for _ in range(40):
            with contextlib.suppress(OSError):
                lcd[file] = rng.choice(values)
            sleep_ms(rng.choice([0, 1, 7, 50]))

    lcd["update"] = FIRST
    emu.configure(bus_hz=100000)
    threads = [threading.Thread(target=repeat, args=(number, *what)) for number, what in enumerate(
        [("update", [FIRST]), ("update", [SECOND]), ("sync", [1])])]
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


class Model:
    """What the glass of SCALE should show, by the manual. Only its timeouts have been set."""

    def __init__(self, lcd, rng, timeouts):
        self.lcd, self.rng, self.timeouts = lcd, rng, timeouts
        self.texts, self.fields = dict.fromkeys(LINES, ""), dict.fromkeys(LINES, ())
        self.kg, self.kg_blinks, self.deaths = 0, 0, 0
        self.fed = dict.fromkeys(timeouts, time.monotonic())
        for name, ms in timeouts.items():
            lcd[f"{name}/timeout_ms"] = ms

    def expire(self):
        """Get clear of the moments at which timeouts run out, and note those that have."""
        def left(name):
            return self.fed[name] + self.timeouts[name] / 1000 - time.monotonic()

        while any(abs(left(name)) < .1 for name in self.timeouts):
            sleep_ms(50)
        for name in self.timeouts:
            if left(name) < 0:
                for line in LINES if name == "." else [name]:
                    self.deaths += self.texts[line] != "----"
                    self.texts[line] = "----"

    def feed(self, *names):
        self.fed.update({name: time.monotonic() for name in names if name in self.timeouts})

    def update(self, blinking):
        self.expire()
        rng, entries = self.rng, []
        for line in rng.sample(list(LINES), rng.choice([0, 1, 1, 2])):
            self.texts[line] = str(rng.randrange(1000, 10000))
            entries.append(f"{line}={self.texts[line]}")
            self.feed(line, ".")
        if blinking:
            line = rng.choice(list(LINES))
            self.fields[line] = rng.sample(range(4), rng.randrange(3))
            self.kg_blinks = rng.randrange(2)
            entries += [f"{line}/blink_digits={','.join(map(str, self.fields[line]))}",
                        f"kg/blink={self.kg_blinks}"]
        self.kg = rng.randrange(2)
        entries.append(f"kg={self.kg}")
        rng.shuffle(entries)
        self.lcd["update"] = "\t".join(entries)

    def meddle(self):
        self.expire()
        line = self.rng.choice(list(LINES))
        name, value = self.rng.choice([
            ("sync", 1), ("enable", 1), (f"{line}/align", "right"), (f"{line}/overflow", "auto"),
            ("output_bank", 0), ("output_bank", 1)])
        self.lcd[name] = value
        if name == "sync":
            self.feed(".")

    def look(self):
        """Check the glass, and return whether all that is set to blink is dark."""
        self.expire()
        visible = set().union(*(glass.picture(LINES[name], self.texts[name]) for name in LINES))
        visible |= {KG} if self.kg else set()
        dark = visible - ({KG} if self.kg_blinks else set()) - {
            element for name in LINES for digit in self.fields[name]
            for element in LINES[name][digit].values()}
        lit = self.lcd.lit()
        assert lit in (visible, dark), (self.texts, self.fields)
        return lit == dark


@each_family(lines=LINES, icons=ICONS)
@seeds(2, 20)
def test_random_updates_revive_no_reading_and_stop_no_blinking(lcd, seed):
    rng = random.Random(f"{lcd.part} {seed}")
    model = Model(lcd, rng, {"digits-weight": 1500} if seed % 2 else {".": 1500})
    period = int(lcd["blink_period_ms"])
    for _ in range(6):
        model.update(blinking=True)
        # Writes at up to 20 Hz, of which only the first may restart the phase
        end, went_dark = time.monotonic() + 1.6 * period / 1000, False
        while time.monotonic() < end:
            if rng.random() < .8:
                model.update(blinking=False)
            else:
                model.meddle()
            sleep_ms(rng.choice([50, 120]))
            went_dark |= model.look()
        assert went_dark, model.fields
        for pause_ms in rng.sample([300, 900, 1700], 3):
            sleep_ms(pause_ms)
            model.meddle()
            sleep_ms(50)
            model.look()
    assert model.deaths >= 3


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
