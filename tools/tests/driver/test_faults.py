# SPDX-License-Identifier: GPL-2.0
"""Bus errors and lost power: the picture must come right without a further write."""

import errno
import fcntl
import itertools

import pytest

import glass
from emulator import elements
from harness import Board, sleep_ms
from harness.checks import (both_readings, combinations, each, each_family, each_i2c_family, on,
                            raises_errno)
from harness.faults import GLITCHES, change, fail_each_message, pictures, switching
from harness.singles import AFTER_BROWNOUT, HARSH, REGISTERS, each_behaviour

I2C_RETRIES = 0x0701
ERRORS = [errno.EIO, errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT, errno.EAGAIN]
SINGLES = list(map(Board, glass.SINGLES))


@pytest.fixture
def resending(rig):
    """The I2C core sends a message again after lost arbitration."""
    adapter = rig.enter_context(open("/dev/i2c-1", "rb", buffering=0))
    fcntl.ioctl(adapter, I2C_RETRIES, 3)
    rig.callback(fcntl.ioctl, adapter, I2C_RETRIES, 0)


@both_readings
@each()
def test_fault_at_each_byte_of_probe(rig, emu, lcd):
    lcd.unbind()
    emu.brownout()
    rig.clear()
    lcd.bind()
    size = emu.counters().bytes
    lcd.unbind()
    for position in range(size):
        rig.clear()
        with emu.batch():
            emu.brownout()
            emu.fail(position, ERRORS[position % 5], lands=position % 2 == 0)
        lcd.bind()
        assert not emu.state().armed, position
        assert emu.chip().enabled, position
        assert lcd.lit() == set(), position
        undefined = elements([emu.chip().undefined])
        assert {e for e in undefined if e[0] < lcd.outputs and e[1] < lcd.backplanes} == set()
        lcd.unbind()
    lcd.bind()
    lcd.show("12.5")
    lcd.assert_shows("12.5")


@both_readings
@each(straps=[(0,), (0, 1, 8)])
def test_fault_at_each_byte_of_an_update(emu, lcd):
    lcd["refresh_ms"] = 0
    before, after = pictures(lcd.outputs, lcd.backplanes)
    for position in itertools.count():
        change(lcd, before)
        lcd.sync()
        emu.fail(position, ERRORS[position % 5], lands=position % 2 == 0)
        change(lcd, after)
        sleep_ms(100)
        if emu.state().armed:
            break
        assert lcd.lit() == after, position
    emu.mend()
    assert position >= 7


@both_readings
@each(["pca85162", "pca85276", "pca85232"], straps=[(0, 1, 2)])
def test_the_i2c_core_sends_a_message_again(emu, lcd, resending):
    lcd["refresh_ms"] = 0
    end = lcd.outputs // 3
    lcd["input_bank"] = 0
    # Across the end of the selected chip, and lone bytes on it and the next
    for lit in ({(end - 9, 0), (end - 1, 0), (end, 0)}, {(9, 0), (2 * end - 9, 0)}):
        for position in itertools.count():
            for picture in (set(), {(0, 0)}):
                change(lcd, picture)
                lcd.sync()
            emu.fail(position, errno.EAGAIN, lands=True)
            change(lcd, lit | {(0, 0)})
            lcd.sync()
            assert lcd.lit() == lit | {(0, 0)}, position
            if emu.state().armed:
                break
        emu.mend()


@on(Board("bu9792"), Board("pcf8553"))
def test_the_i2c_core_sends_a_part_of_a_frame_again(rig, emu, resending, board):
    emu.behave(**HARSH)
    emu.adapter(max_write_len=10)
    lcd = rig.make(board)
    before, after = pictures(lcd.outputs, 4)
    for position in itertools.count():
        emu.fail(position, errno.EAGAIN, lands=True)
        change(lcd, after)
        lcd.sync()
        assert lcd.lit() == after, position
        if emu.state().armed:
            break
        before, after = after, before
    emu.mend()
    assert position > 18 and lcd.counter("errors") == 0


def test_bu9792_needs_ten_bytes_where_messages_are_sent_again(rig, emu, resending):
    emu.adapter(max_write_len=9)
    with rig.declared(Board("bu9792")) as lcd:
        message, = rig.driver_log()
        assert not lcd.bound and "10 are needed" in message


@each_i2c_family(*SINGLES)
def test_each_message_of_the_probe_may_fail(rig, emu, board):
    for position in range(20):
        emu.fail_message(position, errno.EAGAIN, when="middle")
        with rig.display(board) as lcd:
            unused = emu.state().armed
            emu.mend()
            lcd.show("12")
            lcd.assert_shows("12")
        if unused:
            break
    assert 1 < position < 19


@each_i2c_family(*SINGLES)
def test_each_message_of_an_update_may_fail(lcd):
    lcd["refresh_ms"] = 0
    assert fail_each_message(lcd, *pictures(lcd.outputs, 4), GLITCHES) > 0
    assert lcd["status"] == "ok"


@each_i2c_family()
def test_one_glitch_does_not_blank(rig, emu, lcd):
    lcd.show("1")
    rig.clear()
    emu.fail_message(0, errno.ENXIO, when="before")
    lcd["digits/message"] = "2"
    sleep_ms(100)
    assert (lcd.lit(), lcd.counter("errors"), switching(rig)) == (lcd.text("2"), 1, [])


@each_i2c_family(Board("bu9796"), Board("pcf8551"))
@each_behaviour
def test_repair_after_a_power_cut(rig, emu, board, behaviour):
    # Until the display has gone dark, this family is repaired with the display on.
    rig.allowed = {"undefined-shown"} if board.driver == "pca85162" else set()
    emu.behave(**behaviour)
    lcd = rig.make(board)
    lcd["blink_period_ms"] = lcd["blink_hw_periods_ms"].split()[0]
    lcd["blink"] = 1
    before = lcd.chip()
    for ms in (500, 5000):
        emu.cut_power()
        with raises_errno(errno.ENXIO):
            lcd.show(ms)
        sleep_ms(ms)
        assert lcd["status"] == "failed"
        emu.restore_power()
        sleep_ms(2100)
        assert (lcd["status"], emu.lit(steady=True)) == ("ok", lcd.text(str(ms)))
        after = lcd.chip()
        assert (after.blink, after.frame_hz) == (before.blink, before.frame_hz)
        assert not after.shows_undefined


@both_readings
@each(straps=[(0,), (0, 1, 8)])
def test_power_cut_between_any_two_messages(rig, emu, lcd):
    lcd["refresh_ms"] = 0
    rig.allowed = {"undefined-shown"}
    before, after = pictures(lcd.outputs, lcd.backplanes)
    # Cut the update itself, and then the repair that follows an error.
    for in_repair in (False, True):
        for count in itertools.count():
            change(lcd, before)
            lcd.sync()
            errors = lcd.counter("errors")
            with emu.batch():
                emu.cut_power(count)
                if in_repair:
                    emu.fail(0)
            change(lcd, after)
            sleep_ms(300)
            emu.mend()
            if lcd.counter("errors") - errors == in_repair:
                break
            sleep_ms(2000)
            assert lcd.lit() == after, (in_repair, count)
        assert count > 0
        # The cut came after the last message, which only a refresh can mend.
        lcd["refresh_ms"] = 100
        sleep_ms(150)
        lcd["refresh_ms"] = 0
        assert lcd.lit() == after


def test_outage_backs_off_logs_once_and_recovers(rig, emu, lcd):
    lcd["refresh_ms"] = 0
    lcd.show("1")
    sleep_ms(6000)
    rig.log.take()
    emu.bus_down(errno.ETIMEDOUT)
    lcd["digits/message"] = "2"
    sleep_ms(3500)
    rig.clear()
    for value in range(100):
        lcd["digits/message"] = value
        sleep_ms(100)
    assert len(rig.sent()) == 10
    emu.bus_up()
    sleep_ms(1100)
    lcd.assert_shows("99")
    assert rig.driver_log() == ["pca85162 1-0038: update failed (-ETIMEDOUT), retrying",
                                "pca85162 1-0038: display restored"]
    assert lcd.counter("repairs") == 1
    assert lcd.counter("errors") > 10
    rig.clear()
    sleep_ms(5000)
    assert rig.sent() == []


@both_readings
@each(["pca85162", "pca85232"], [1, 4])
def test_control_files_return_the_error_and_keep_their_value(emu, lcd):
    lcd["input_bank"] = 0
    lcd.show("12")
    for name, value in [("enable", 0), ("blink", 1), ("output_bank", 1)]:
        # The chips get the command, but the driver cannot know that.
        old = lcd[name]
        emu.fail(2 if lcd.part == "pca85232" else 1, errno.EREMOTEIO, lands=True)
        with raises_errno(errno.EREMOTEIO):
            lcd[name] = value
        assert lcd[name] == old
        sleep_ms(100)
        lcd.assert_shows("12")
        assert emu.chip().blink == 0

    emu.bus_down(errno.EBUSY)
    lcd["digits/message"] = "34"
    for name, value in [("blink_mode", "alternate"), ("blink_period_ms", 99),
                        ("input_bank", 1)]:
        old = lcd[name]
        with raises_errno(errno.EBUSY):
            lcd[name] = value
        assert lcd[name] == old
    with raises_errno(errno.EBUSY):
        lcd.sync()
    emu.bus_up()
    lcd.sync()
    lcd.assert_shows("34")


@both_readings
def test_dead_bus_is_noticed_behind_a_spill(rig, emu):
    lcd = rig.make(backplanes=3)
    emu.bus_down(errno.ENXIO)
    change(lcd, {(31, 2)})
    with raises_errno(errno.ENXIO):
        lcd.sync()
    emu.bus_up()
    sleep_ms(2000)
    assert lcd.lit() == {(31, 2)}


@both_readings
@each(modes=[2, 4])
def test_repair_restores_banks_and_blinking(rig, emu, lcd):
    rig.allowed = {"undefined-shown"}
    lcd.show("1")
    lcd["input_bank"] = 1
    lcd["output_bank"] = 1
    lcd["blink"] = 1
    emu.cut_power()
    lcd["digits/message"] = "2"
    sleep_ms(10000)
    emu.restore_power()
    sleep_ms(2000)
    assert emu.lit(steady=True) == lcd.text("2")
    assert emu.chip().blink == 3
    lcd["blink"] = 0
    lcd["output_bank"] = 0
    lcd.assert_shows("1")


def test_unbind_blanks_the_address_that_still_answers(rig, emu):
    board = Board(straps=(0, 8))
    with rig.chips(board, board.places[:1]):
        emu.add(board.part, 0x39)
        with rig.declared(board) as lcd:
            lcd.show("12")
            emu.remove(0x39)
        assert emu.lit() == set()


@both_readings
@each(straps=[(1, 0, 2, 11)])
def test_missing_chip_is_named(rig, emu, board):
    for missing in board.places:
        others = [place for place in board.places if place != missing]
        with rig.chips(board, others), rig.declared(board) as lcd:
            assert not lcd.bound, missing
            line, = rig.driver_log()
            assert line.endswith("no answer from address %#x, subaddress %d" % missing)
            assert not any(chip.enabled for chip in emu.state().chips.values()), missing


@both_readings
@each(glass.KINDS, [1, 3])
def test_brownout_is_repaired_in_each_drive_mode(rig, emu, lcd):
    rig.allowed = {"undefined-shown"}
    lcd.show("12.5")
    emu.brownout()
    sleep_ms(1900)
    assert lcd.lit() != lcd.text("12.5")
    sleep_ms(200)
    # Nothing is wired to the element that needs the spill at 1:3, so a refresh leaves it out.
    assert lcd.lit() - {(lcd.outputs - 1, 2)} == lcd.text("12.5")


@each_family(Board("bu9796"), Board("pcf8551"), Board("pca8561"))
@each_behaviour
def test_brownout_is_repaired_within_three_seconds(rig, emu, board, behaviour):
    emu.behave(**behaviour)
    lcd = rig.make(board)
    lcd.show("12.5")
    emu.history()
    sleep_ms(4100)
    assert (emu.pictures(), lcd.counter("repairs")) == ([], 0)

    # A part that can be read is reset before it is switched on.
    readable = board.part in REGISTERS
    if not (readable and behaviour["power_on_reset"]):
        rig.allowed = AFTER_BROWNOUT
    emu.brownout()
    assert lcd.lit() != lcd.text("12.5")
    sleep_ms(3000)
    lcd.assert_shows("12.5")
    assert not lcd.chip().shows_undefined
    assert (lcd["status"], lcd.counter("repairs")) == ("ok", readable)


@each_family(*combinations(["pcf8576", "pca85276"], [4]))
def test_brownout_of_a_disabled_display_is_repaired(rig, emu, lcd):
    """Some parts come up lit."""
    rig.allowed = AFTER_BROWNOUT
    lcd.show("12.5")
    lcd["enable"] = 0
    for _ in range(4):
        emu.brownout()
        sleep_ms(3000)
        assert (lcd.chip().enabled, lcd["status"]) == (False, "ok")
    rig.clear()
    emu.history()
    lcd["enable"] = 1
    assert emu.pictures() == [lcd.text("12.5")]


@both_readings
@pytest.mark.parametrize("straps", [(0, 1), (0, 8)], ids=str)
@pytest.mark.parametrize("lost", [0, 1])
def test_brownout_of_one_chip_of_two_is_repaired(rig, emu, straps, lost):
    rig.allowed = {"undefined-shown"}
    lcd = rig.make(straps=straps, lines={"digits": glass.default_line(64, 4)[13:18]})
    lcd.show("123.46")
    emu.silence(*lcd.places[lost], lose_power=True)
    sleep_ms(10)
    emu.revive(*lcd.places[lost])
    assert set() < lcd.lit() < lcd.text("123.46")
    sleep_ms(3000)
    lcd.assert_shows("123.46")


@each_i2c_family()
def test_refresh_leaves_the_blinking_of_the_chips_alone(rig, emu, lcd):
    lcd.show("12.5")
    lcd["blink_period_ms"] = period = int(lcd["blink_hw_periods_ms"].split()[0])
    lcd["blink"] = 1
    rate = lcd.chip().blink
    rig.clear()
    emu.history()
    seen = lcd.watch(8 * period, period // 4)
    assert rate and lcd.chip().blink == rate
    assert rig.emu.messages() and (emu.pictures(), switching(rig)) == ([], [])
    assert 15 <= seen.count(set()) == len(seen) - seen.count(lcd.text("12.5")) <= 18


@both_readings
@each(straps=[(0,), (0, 1, 8)])
def test_refresh_never_disturbs_a_healthy_display(rig, emu, lcd):
    lcd["input_bank"] = 1
    lcd["digits/message"] = "8." * len(lcd.line)
    lcd["output_bank"] = 1
    lcd["refresh_ms"] = 100
    updates = lcd.counter("updates")
    rig.clear()
    sleep_ms(350)
    assert lcd.counter("updates") - updates == 3
    assert not any(message.changed for message in emu.messages())
    lcd["refresh_ms"] = 0
    rig.clear()
    sleep_ms(350)
    assert rig.sent() == []


def test_writes_do_not_put_a_refresh_off(rig, emu):
    rig.allowed = {"undefined-shown", "no-select"}
    lcd = rig.make()
    lcd["refresh_ms"] = 500
    emu.brownout()
    for value in range(11):
        lcd["refresh_ms"] = 500
        lcd.show(value)
        sleep_ms(50)
    lcd.assert_shows("10")
