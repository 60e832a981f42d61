# SPDX-License-Identifier: GPL-2.0
"""Bus errors and lost power: the picture must come right without a further write."""

import errno
import fcntl
import itertools
import random

import glass
from emulator import elements
from harness import Board, Case, sleep_ms

I2C_RETRIES = 0x0701
ERRORS = [errno.EIO, errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT, errno.EAGAIN]


def pictures(outputs, backplanes):
    """Two pictures that differ at both ends and in the middle, the last element included."""
    rng = random.Random(outputs)
    first = {e for e in glass.all_elements(outputs, backplanes) if rng.random() < .5}
    return first, first ^ {(0, 0), (outputs // 2, backplanes - 1), (outputs - 1, backplanes - 1),
                           (outputs - 2, 0)}


class FaultCase(Case):
    def change(self, lcd, picture):
        lcd.write_ram(glass.ram_bytes(lcd.outputs, picture))


class EveryPosition(FaultCase):
    def test_probe(self):
        @self.each()
        def check(lcd):
            lcd.unbind()
            self.emu.brownout()
            self.clear()
            lcd.bind()
            size = self.emu.counters().bytes
            lcd.unbind()
            refused = 0
            for position in range(size):
                self.clear()
                with self.emu.batch():
                    self.emu.brownout()
                    self.emu.fail(position, ERRORS[position % 5], lands=position % 2 == 0)
                try:
                    lcd.bind()
                except OSError:
                    refused += 1
                    self.assertFalse(self.emu.chip().enabled, position)
                else:
                    # Only the dummy byte and the spill at 1:3 may fail unnoticed.
                    self.assertLessEqual(lcd.lit(), {(lcd.outputs - 1, 2)}, position)
                    undefined = elements([self.emu.chip().undefined])
                    self.assertLessEqual({e for e in undefined if e[1] < lcd.backplanes},
                                         {(lcd.outputs - 1, 2)}, position)
                    lcd.unbind()
                    self.emu.clear()
            self.assertGreaterEqual(refused, size - (10 if lcd.backplanes == 3 else 1))
            lcd.bind()
            lcd.show("12.5")
            self.assertShows(lcd, "12.5")

    def test_update(self):
        @self.each(straps=[(0,), (0, 1, 8)])
        def check(lcd):
            before, after = pictures(lcd.outputs, lcd.backplanes)
            unnoticed = 0
            for position in itertools.count():
                self.change(lcd, before)
                lcd.sync()
                errors, error = lcd.counter("errors"), ERRORS[position % 5]
                self.emu.fail(position, error, lands=position % 2 == 0)
                self.change(lcd, after)
                sleep_ms(100)
                if self.emu.state().armed:
                    break
                wrong = lcd.lit() ^ after
                if lcd.counter("errors") == errors:
                    # The documented exception: it looked like the spill's missing acknowledge.
                    self.assertEqual(lcd.backplanes, 3)
                    self.assertIn(error, ERRORS[:3])
                    wrong -= {(lcd.outputs - 1, 2)}
                    unnoticed += 1
                self.assertEqual(wrong, set(), position)
            self.emu.mend()
            self.assertGreaterEqual(position, 7)
            self.assertLessEqual(unnoticed, 6)

    def test_the_i2c_core_sends_a_message_again(self):
        adapter = self.enterContext(open("/dev/i2c-1", "rb", buffering=0))
        fcntl.ioctl(adapter, I2C_RETRIES, 3)
        self.addCleanup(fcntl.ioctl, adapter, I2C_RETRIES, 0)

        @self.each(["pca85162", "pca85276", "pca85232"], straps=[(0, 1, 2)])
        def check(lcd):
            end = lcd.outputs // 3
            lcd["input_bank"] = 0
            # Across the end of the selected chip, and lone bytes on it and the next
            for change in ({(end - 9, 0), (end - 1, 0), (end, 0)}, {(9, 0), (2 * end - 9, 0)}):
                for position in itertools.count():
                    for picture in (set(), {(0, 0)}):
                        self.change(lcd, picture)
                        lcd.sync()
                    self.emu.fail(position, errno.EAGAIN, lands=True)
                    self.change(lcd, change | {(0, 0)})
                    lcd.sync()
                    self.assertEqual(lcd.lit(), change | {(0, 0)}, position)
                    if self.emu.state().armed:
                        break
                self.emu.mend()

    def test_power_cut_between_any_two_messages(self):
        self.allowed = {"undefined-shown"}

        @self.each(straps=[(0,), (0, 1, 8)])
        def check(lcd):
            before, after = pictures(lcd.outputs, lcd.backplanes)
            # Cut the update itself, and then the repair that follows an error.
            for in_repair in (False, True):
                for count in itertools.count():
                    self.change(lcd, before)
                    lcd.sync()
                    errors = lcd.counter("errors")
                    with self.emu.batch():
                        self.emu.cut_power(count)
                        if in_repair:
                            self.emu.fail(0)
                    self.change(lcd, after)
                    sleep_ms(300)
                    self.emu.mend()
                    if lcd.counter("errors") - errors == in_repair:
                        break
                    sleep_ms(2000)
                    self.assertEqual(lcd.lit(), after, (in_repair, count))
                self.assertGreater(count, 0)
                # The cut came after the last message, which only a refresh can mend.
                lcd["refresh_ms"] = 100
                sleep_ms(150)
                lcd["refresh_ms"] = 0
                self.assertEqual(lcd.lit(), after)


class Outage(FaultCase):
    def test_backs_off_logs_once_and_recovers(self):
        lcd = self.make()
        lcd.show("1")
        sleep_ms(6000)
        self.log.take()
        self.emu.bus_down(errno.ETIMEDOUT)
        lcd["digits/message"] = "2"
        sleep_ms(3000)
        self.clear()
        for value in range(100):
            lcd["digits/message"] = value
            sleep_ms(100)
        self.assertIn(len(self.sent()), (9, 10))
        self.emu.bus_up()
        sleep_ms(1100)
        self.assertShows(lcd, "99")
        self.assertEqual(self.driver_log(), [
            "pca85162 1-0038: update failed (-ETIMEDOUT), retrying",
            "pca85162 1-0038: display restored"])
        self.assertEqual(lcd.counter("repairs"), 1)
        self.assertGreater(lcd.counter("errors"), 10)
        self.clear()
        sleep_ms(5000)
        self.assertEqual(self.sent(), [])

    def test_control_files_return_the_error_and_keep_their_value(self):
        @self.each(["pca85162", "pca85232"], [1, 4])
        def check(lcd):
            lcd["input_bank"] = 0
            lcd.show("12")
            for name, value in [("enable", 0), ("blink", 1), ("output_bank", 1)]:
                # The chips get the command, but the driver cannot know that.
                old = lcd[name]
                self.emu.fail(2 if lcd.part == "pca85232" else 1, errno.EREMOTEIO, lands=True)
                with self.assertErrno(errno.EREMOTEIO):
                    lcd[name] = value
                self.assertEqual(lcd[name], old)
                sleep_ms(100)
                self.assertShows(lcd, "12")
                self.assertEqual(self.emu.chip().blink, 0)

            self.emu.bus_down(errno.EBUSY)
            lcd["digits/message"] = "34"
            for name, value in [("blink_mode", "alternate"), ("blink_period_ms", 99),
                                ("input_bank", 1)]:
                old = lcd[name]
                with self.assertErrno(errno.EBUSY):
                    lcd[name] = value
                self.assertEqual(lcd[name], old)
            with self.assertErrno(errno.EBUSY):
                lcd.sync()
            self.emu.bus_up()
            lcd.sync()
            self.assertShows(lcd, "34")

    def test_dead_bus_is_noticed_behind_a_spill(self):
        lcd = self.make(backplanes=3)
        self.emu.bus_down(errno.ENXIO)
        self.change(lcd, {(31, 2)})
        with self.assertErrno(errno.ENXIO):
            lcd.sync()
        self.emu.bus_up()
        sleep_ms(2000)
        self.assertEqual(lcd.lit(), {(31, 2)})

    def test_repair_restores_banks_and_blinking(self):
        self.allowed = {"undefined-shown"}

        @self.each(modes=[2, 4])
        def check(lcd):
            lcd.show("1")
            lcd["input_bank"] = 1
            lcd["output_bank"] = 1
            lcd["blink"] = 1
            self.emu.cut_power()
            lcd["digits/message"] = "2"
            sleep_ms(10000)
            self.emu.restore_power()
            sleep_ms(2000)
            self.assertEqual(self.emu.lit(steady=True), lcd.text("2"))
            self.assertEqual(self.emu.chip().blink, 3)
            lcd["blink"] = 0
            lcd["output_bank"] = 0
            self.assertShows(lcd, "1")

    def test_lost_chip_does_not_freeze_a_reading_on_the_others(self):
        for straps, lost in [((0, 1), 0), ((0, 1), 1), ((0, 8), 1)]:
            with self.subTest(straps=straps, lost=lost), self.display(straps=straps) as lcd:
                lcd.show("1" * 32)
                self.emu.remove(*lcd.places[lost])
                lcd["digits/message"] = "2" * 32
                sleep_ms(3000)
                self.assertEqual(self.emu.lit(), set())
                self.emu.history()
                sleep_ms(5000)
                self.assertFalse(any(self.emu.pictures()))
                self.emu.history(False)
                self.emu.add("pca85162", *lcd.places[lost])
                sleep_ms(2000)
                self.assertShows(lcd, "2" * 32)

    def test_unbind_blanks_the_address_that_still_answers(self):
        board = Board(straps=(0, 8))
        with self.chips(board, board.places[:1]):
            self.emu.add(board.part, 0x39)
            with self.declared(board) as lcd:
                lcd.show("12")
                self.emu.remove(0x39)
            self.assertEqual(self.emu.lit(), set())

    def test_missing_chip_is_named(self):
        for part, backplanes in itertools.product(glass.MAIN_PARTS, glass.MODES):
            board = Board(part, backplanes, (1, 0, 2, 11))
            for missing in board.places:
                others = [place for place in board.places if place != missing]
                with self.subTest(part=part, backplanes=backplanes, missing=missing), \
                        self.chips(board, others), self.declared(board) as lcd:
                    self.assertFalse(lcd.bound)
                    self.assertRegex("\n".join(self.driver_log()),
                                     "^[^\n]*no answer from address %#x, subaddress %d$" % missing)
                    self.assertFalse(any(c.enabled for c in self.emu.state().chips.values()))


class Refresh(FaultCase):
    def test_repairs_a_silent_brownout(self):
        self.allowed = {"undefined-shown"}

        @self.each(glass.PARTS, [1, 3])
        def check(lcd):
            lcd.show("12.5")
            lcd["refresh_ms"] = 500
            self.emu.brownout()
            sleep_ms(400)
            self.assertNotEqual(lcd.lit(), lcd.text("12.5"))
            sleep_ms(130)
            self.assertShows(lcd, "12.5")

    def test_never_disturbs_a_healthy_display(self):
        @self.each(straps=[(0,), (0, 1, 8)])
        def check(lcd):
            lcd["input_bank"] = 1
            lcd["digits/message"] = "8." * len(lcd.line)
            lcd["output_bank"] = 1
            lcd["refresh_ms"] = 100
            updates = lcd.counter("updates")
            self.clear()
            sleep_ms(350)
            self.assertEqual(lcd.counter("updates") - updates, 3)
            self.assertFalse(any(message.changed for message in self.emu.messages()))
            lcd["refresh_ms"] = 0
            self.clear()
            sleep_ms(350)
            self.assertEqual(self.sent(), [])

    def test_writes_do_not_put_it_off(self):
        self.allowed = {"undefined-shown", "no-select"}
        lcd = self.make()
        lcd["refresh_ms"] = 500
        self.emu.brownout()
        for value in range(11):
            lcd["refresh_ms"] = 500
            lcd.show(value)
            sleep_ms(50)
        self.assertShows(lcd, "10")
