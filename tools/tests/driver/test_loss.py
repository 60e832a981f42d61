# SPDX-License-Identifier: GPL-2.0
"""A lost chip or bus: nothing believable stays on the glass, and applications are told."""

import contextlib
import errno
import os
import random
import re
import select
import signal
import subprocess
import sys
import threading
import time

import pytest

import glass
import manual
from emulator import Picture, elements
from harness import Board, read, sleep_ms
from harness.checks import each, each_i2c_family, on, raises_errno, seeds
from harness.faults import both_supplies, change, noise, supplied, suspend, wired
from harness.singles import AFTER_BROWNOUT

# Three digits on each of two chips
ACROSS = {"digits": glass.default_line(64, 4)[13:19]}
TWO_CHIPS = [Board(straps=straps, lines=ACROSS) for straps in [(0, 1), (0, 8)]]


@each_i2c_family(*TWO_CHIPS, Board("pca8561"))
@pytest.mark.parametrize("enable", [1, 0])
def test_lost_chip_is_noticed_within_three_seconds(emu, lcd, enable):
    lcd.show("123")
    lcd["enable"] = enable
    sleep_ms(2100)
    emu.silence(*lcd.places[-1])
    sleep_ms(3000)
    assert lcd["status"] == "failed"
    emu.revive(*lcd.places[-1])
    sleep_ms(1100)
    assert (lcd["status"], lcd.lit()) == ("ok", lcd.text("123") if enable else set())


@on(*TWO_CHIPS)
@pytest.mark.parametrize("lost", [0, 1])
def test_lost_chip_leaves_no_part_of_a_reading(rig, emu, lcd, lost):
    other = [lcd.places[1 - lost]]
    lcd.show("123456")
    emu.silence(*lcd.places[lost])
    lcd["digits/message"] = "987654"
    sleep_ms(3000)
    assert emu.lit(other) == set()
    emu.history()
    sleep_ms(20000)
    assert not any(emu.pictures(other))
    assert len(rig.driver_log()) == 2
    emu.revive(*lcd.places[lost])
    sleep_ms(2000)
    lcd.assert_shows("987654")


@pytest.mark.parametrize("lost", [0x38, 0x39], ids=hex)
def test_address_lost_while_the_display_is_off(rig, emu, lost):
    lcd = rig.make(TWO_CHIPS[1])
    lcd.show("123456")
    lcd["enable"] = 0
    emu.silence(lost)
    with raises_errno(errno.ENXIO):
        lcd["enable"] = 1
    for wait in (100, 5000):
        sleep_ms(wait)
        assert (lcd["enable"], lcd.lit()) == ("0", set())
    emu.revive(lost)
    sleep_ms(2000)
    assert (lcd["status"], lcd.lit()) == ("ok", set())
    lcd["enable"] = 1
    lcd.assert_shows("123456")


@on(*TWO_CHIPS)
def test_going_dark_counts_time_and_not_tries(emu, lcd):
    lcd.show("123456")
    emu.silence(*lcd.places[1])
    start = time.monotonic()
    lcd["digits/message"] = "987654"
    tries = 0
    while emu.chip().enabled and tries < 200:
        with pytest.raises(OSError):
            lcd.sync()
        tries += 1
    assert tries > 8
    assert 2 <= time.monotonic() - start < 2.1


def test_dark_master_stops_the_clock_of_a_lost_chip(rig, emu):
    """The manual's warning: a wrong reading counts for more than DC on the lost chip's glass."""
    rig.allowed = {"clock-master"}
    emu.wire(clock_master=0x38)
    lcd = rig.make("pca85232", straps=(0, 8))
    lcd.show("1" * 160)
    emu.silence(0x39)
    lcd["digits/message"] = "2" * 160
    sleep_ms(3000)
    assert not emu.chip(0x38).enabled
    assert [violation.kind for violation in emu.violations()] == ["clock-master"]
    emu.revive(0x39)
    sleep_ms(2000)
    lcd.assert_shows("2" * 160)


def test_first_retry_is_immediate(rig, emu):
    emu.adapter(bus_hz=100_000)
    lcd = rig.make()
    lcd.show("199")
    sleep_ms(100)
    emu.history()
    emu.fail(3)
    lcd["digits/message"] = "200"
    sleep_ms(100)
    assert emu.pictures()[0] == lcd.text("299")
    lcd.assert_shows("200")
    times = [entry.time_ns for entry in emu.log() if isinstance(entry, Picture)]
    # All of the RAM is 25 bytes, or 2.25 ms.
    assert times[-1] - times[0] < 5e6


@each(["pcf85134"], [2, 3], [range(8)], icons={})
def test_chip_that_returns_in_the_middle_of_a_try(rig, emu, board):
    """It has missed the commands, which its neighbours acknowledged, and then takes its data."""
    emu.adapter(bus_hz=100_000)
    lcd = rig.make(board)
    picture = noise(random.Random(0), lcd.outputs, lcd.backplanes)
    emu.silence(0x38, 7, lose_power=True)
    change(lcd, picture)
    sleep_ms(2500)
    # The emulator's commands wait for the bus, so this lands where the update first pauses.
    revive = threading.Timer(.003, emu.revive, (0x38, 7))
    revive.start()
    lcd.sync()
    revive.join()
    assert lcd.lit() == picture


# Parts that may share an address, and whose clocks suit one another across two
GROUPS = [["pca85162", "pca85262", "pca85276", "pcf85176", "pca8576f"], ["pcf85134", "pca85233"],
          ["pca85232"], ["pcf8532", "pca85132"], ["pcf8576", "pcf8576c"]]


def random_board(rng):
    parts, straps = [], []
    for offset in (0, 8)[:rng.randint(1, 2)]:
        group = rng.choice(GROUPS)
        group = group if rng.random() < .5 else [rng.choice(group)]
        chosen = rng.sample(range(4), rng.randint(1, 3))
        parts += [rng.choice(group) for _ in chosen]
        straps += [offset + strap for strap in chosen]
    return Board(parts=parts, straps=straps, backplanes=rng.choice(glass.MODES),
                 address=rng.choice([0x38, 0x39]))


def longest_lit_ms(emu, places):
    longest, since = 0, None
    for entry in emu.log():
        if isinstance(entry, Picture) and any(any(entry.steady[place]) for place in places):
            since = since or entry.time_ns
        elif isinstance(entry, Picture) and since:
            longest, since = max(longest, entry.time_ns - since), None
    return max(longest, emu.state().time_ns - since if since else 0) / 1e6


def coin(rng):
    return rng.random() < .5


@seeds(50, 150)
def test_random_loss(rig, emu, seed):
    rng = random.Random(seed)
    board = random_board(rng)
    supplies = rng.random() < .3
    emu.behave(wide_ram=coin(rng), refuse_last=coin(rng), advance=coin(rng), wrap=coin(rng),
               far_pointer=rng.choice(["undefined", "ignored", "wraps", "last"]))
    emu.adapter(rng.choice(["i2c", "i2c", "smbus"]), mangling=coin(rng),
                bus_hz=rng.choice([0, 0, 100_000]))
    if all(glass.PARTS[part].clock_range for part in board.parts) and coin(rng):
        properties = wired(emu, supplies)
    else:
        emu.wire(supplies=supplies)
        properties = both_supplies() if supplies else {}
    lcd = rig.make(board, properties=properties)
    change(lcd, noise(rng, lcd.outputs, lcd.backplanes))
    lcd["output_bank"] = rng.randrange(2)
    lcd["blink"] = rng.randrange(2)
    lcd["enable"] = enable = int(rng.random() < .85)
    sleep_ms(rng.uniform(0, 600))

    # A chip or a whole address goes, perhaps in the middle of an update.
    lost = rng.choice(board.places)[:rng.randint(1, 2)]
    others = [place for place in board.places if place[:len(lost)] != lost]
    picture = noise(rng, lcd.outputs, lcd.backplanes)
    change(lcd, picture)
    sleep_ms(rng.uniform(0, 10))
    lose_power = coin(rng)
    emu.silence(*lost, lose_power=lose_power)
    # The driver cannot know that this chip is dark, so it stops the clock just after the supplies.
    if lose_power and supplies and len(lost) == 2:
        rig.allowed = {"clock-unpowered"}
    # The driver learns of it by the next refresh, or at once by a write that reaches every chip.
    deadline = time.monotonic() + 5
    if coin(rng):
        deadline -= 2
        picture ^= set(glass.all_elements(lcd.outputs, lcd.backplanes))
        change(lcd, picture)
    for _ in range(rng.randrange(3)):
        sleep_ms(rng.uniform(0, 600))
        with contextlib.suppress(OSError):
            lcd[rng.choice(["sync", "output_bank", "blink"])] = 1
    time.sleep(deadline - time.monotonic())
    story = f"{board} at {board.address:#x} lost {lost}"
    assert (emu.lit(others, steady=True), lcd["status"]) == (set(), "failed"), story

    rig.clear()
    emu.history()
    if rng.random() < .1:
        suspend()
    sleep_ms(rng.uniform(0, 2000))
    # A part without a proper reset may come up lit for each try, until the first command.
    assert longest_lit_ms(emu, others) <= (5 if supplies else 0), story
    emu.history(False)
    emu.revive(*lost)
    sleep_ms(2000)
    assert lcd["status"] == "ok", story
    assert emu.lit(board.places, steady=True) == (picture if enable else set()), story


def write_quietly(lcd, name, value):
    """A control file returns the error of the bus."""
    with contextlib.suppress(OSError):
        lcd[name] = value


def random_fault(rng, emu):
    rng.choice([emu.brownout, emu.bus_down, emu.cut_power, emu.mend, emu.mend, suspend,
                lambda: emu.fail(rng.randrange(20), lands=coin(rng))])()


def revivals(emu, line, died):
    """The dead texts that the line changed to. died has the time at which each of them did."""
    own = {element for digit in line for element in digit.values()}
    dead = {frozenset(glass.picture(line, text)): text for text in died}
    found, before = [], None
    for entry in emu.log():
        if isinstance(entry, Picture):
            lit = frozenset(elements(entry.steady.values()) & own)
            if lit != before and lit in dead and entry.time_ns > died[dead[lit]]:
                found.append(dead[lit])
            before = lit
    return found


SCALE = {"digits": glass.default_line(32, 4)[:3], "digits-total": glass.default_line(32, 4)[3:6]}
LAMP = (31, 0)


@each_i2c_family(lines=SCALE, icons={"lamp": LAMP})
@seeds(6, 40)
def test_random_faults_revive_nothing_and_stop_no_blinking(rig, emu, board, seed):
    rng = random.Random(f"{board}{seed}")
    rig.allowed = AFTER_BROWNOUT | {"data-before-mode", "undefined-register", "no-select"}
    emu.configure(lit_power_off=1)
    lcd = rig.make(board, properties={**(supplied(emu) if coin(rng) else {}),
                                      **({"retain-state-suspended": True} if coin(rng) else {})})
    lcd.icon("lamp", 1)
    lcd["blink_period_ms"] = period = rng.choice([700, 1000])
    blinker = ["blink", "digits/blink_digits", lcd.icon_file("lamp", "blink")][seed % 3]
    lcd[blinker] = 1
    emu.history()

    numbers = map(str, rng.sample(range(200, 1000), 100))
    texts, died = dict.fromkeys(SCALE, ""), {}

    def write_line(name):
        lcd[f"{name}/message"] = texts[name] = next(numbers)

    def let_die():
        name = rng.choice([None, *SCALE])
        file = f"{name}/timeout_ms" if name else "timeout_ms"
        lcd[file] = 300
        sleep_ms(350)
        for each_name in [name] if name else SCALE:
            died[texts[each_name]] = time.monotonic_ns()
            texts[each_name] = "---"
        lcd[file] = 0

    for name in SCALE:
        write_line(name)
    for _ in range(6):
        random_fault(rng, emu)
        sleep_ms(rng.uniform(0, 1500))
        if coin(rng):
            let_die()
        write_line(rng.choice(list(SCALE)))
        write_quietly(lcd, *rng.choice([("sync", 1), ("enable", 1), ("output_bank", seed % 2)]))
    emu.mend()
    sleep_ms(3000)
    died.pop("---", None)
    assert [revivals(emu, line, died) for line in SCALE.values()] == [[], []]

    # The writes that follow must not keep anything lit that is set to blink.
    write_line("digits")
    whole = {LAMP}.union(*(glass.picture(SCALE[name], text) for name, text in texts.items()))
    blinking = [whole, set(lcd.line[1].values()), {LAMP}][seed % 3]
    seen = set()
    for _ in range(20):
        lcd["digits/message"] = texts["digits"]
        sleep_ms(period / 10)
        seen.add(frozenset(lcd.lit()))
    assert seen == {frozenset(whole), frozenset(whole - blinking)}


def test_status_wakes_poll_at_each_change(rig, emu, lcd):
    lcd["refresh_ms"] = 0
    status = rig.enter_context(open(f"{lcd.path}/status", "rb", buffering=0))
    poller = select.poll()
    poller.register(status, select.POLLPRI)

    def news(ms):
        return os.pread(status.fileno(), 16, 0) if poller.poll(ms) else None

    assert status.read() == b"ok\n"
    lcd.show("1")
    emu.bus_down()
    # With nothing to send, nothing is checked.
    lcd.sync()
    assert news(5000) is None
    lcd["digits/message"] = "2"
    assert news(20) == b"failed\n"
    assert news(5000) is None
    emu.bus_up()
    assert news(2000) == b"ok\n"
    lcd.assert_shows("2")
    assert news(5000) is None
    assert os.stat(status.name).st_mode & 0o222 == 0


def test_the_manuals_monitor(rig, emu, lcd):
    source = manual.block("python", "# monitor DISPLAY")
    monitor = rig.enter_context(subprocess.Popen([sys.executable, "-S", "-c", source, lcd.path],
                                                 stdout=subprocess.PIPE, bufsize=0))
    rig.callback(monitor.kill)

    def printed(seconds):
        return select.select([monitor.stdout], [], [], seconds)[0] and monitor.stdout.readline()

    def wakeups():
        return re.findall(r"ctxt_switches:\s*(\d+)", read(f"/proc/{monitor.pid}/status"))

    assert printed(60) == b"ok\n"
    sleep_ms(100)
    before = wakeups()
    assert not printed(10)
    assert wakeups() == before
    emu.silence()
    assert printed(3) == b"failed\n"
    emu.revive()
    assert printed(2) == b"ok\n"


def stall(rig, emu):
    """Return a display whose every transfer takes five seconds to fail."""
    emu.adapter(failure_ms=5000)
    lcd = rig.make()
    emu.bus_down(errno.ETIMEDOUT)
    rig.callback(emu.bus_up)
    lcd["digits/message"] = "1"
    return lcd


def test_writers_on_a_slow_dead_bus_can_be_killed(rig, emu):
    lcd = stall(rig, emu)
    writers = []
    for name in ("sync", "enable", "blink"):
        if not (pid := os.fork()):
            try:
                lcd[name] = 1
            finally:
                os._exit(0)
        writers.append(pid)
    sleep_ms(500)
    start = time.monotonic()
    for pid in writers:
        os.kill(pid, signal.SIGKILL)
    assert [os.waitpid(pid, 0)[1] for pid in writers] == [signal.SIGKILL] * 3
    assert time.monotonic() - start < .1
    emu.bus_up()
    sleep_ms(7000)
    assert emu.lit(steady=True) == lcd.text("1")


def test_suspend_with_writers_on_a_slow_dead_bus(rig, emu):
    lcd = stall(rig, emu)
    results = []

    def writer():
        try:
            lcd.sync()
        except OSError as error:
            results.append(error.errno)

    # One after another, they would take longer than the freezer's 20 s.
    writers = [threading.Thread(target=writer) for _ in range(6)]
    for thread in writers:
        thread.start()
        rig.callback(thread.join)
    sleep_ms(500)
    assert results == []
    suspend()
    assert "suspend" in [event.kind for event in emu.events()]
    for thread in writers:
        thread.join()
    assert results == [errno.ETIMEDOUT] * 6
    emu.bus_up()
    sleep_ms(7000)
    lcd.assert_shows("1")


def test_suspend_with_many_writers_on_one_descriptor(rig, emu):
    """They queue for the file's lock, so the freezer must not wait for an update for each."""
    lcd = rig.make("bu9796")
    emu.configure(bus_hz=1500)
    file = rig.enter_context(open(f"{lcd.path}/lamp_test", "wb", buffering=0))
    writers = [threading.Thread(target=os.pwrite, args=(file.fileno(), b"%d" % (count % 2), 0))
               for count in range(300)]
    for thread in writers:
        thread.start()
        rig.callback(thread.join)
    rig.callback(emu.configure, bus_hz=0)
    start = time.monotonic_ns()
    suspend()
    assert next(event.time_ns for event in emu.events() if event.kind == "suspend") - start < 1e9
    assert sum(thread.is_alive() for thread in writers) > 250
