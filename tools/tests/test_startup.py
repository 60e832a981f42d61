# SPDX-License-Identifier: GPL-2.0
"""Binding, the first picture, and leaving the glass blank."""

import os
import subprocess

import glass
import harness
from harness import DEVICES, Board, Case, Display, sleep_ms, write


class Startup(Case):
    def test_every_part_in_every_mode_alone_and_cascaded(self):
        self.emu.history()

        @self.each(glass.PARTS, straps=[(0,), (0, 1, 2)])
        def check(lcd):
            sleep_ms(3000)
            self.assertFalse(any(self.emu.pictures()[-1:]))
            self.assertEqual(lcd.lit(), set())
            for chip in self.emu.state().chips.values():
                self.assertEqual((chip.enabled, chip.backplanes), (True, lcd.backplanes))
                self.assertEqual(chip.undefined_registers, frozenset())
            count = len(lcd.line)
            self.assertEqual(lcd["digits/num_chars"], str(count))
            for text in ("8." * count, ("1234567890" * count)[:count], "12.5"):
                lcd.show(text)
                self.assertShows(lcd, text)
            lcd.unbind()
            self.assertEqual(lcd.lit(), set())

    def test_bytes_of_a_pca85162(self):
        self.make()
        self.assertEqual(self.sent(), ["40", "F8 F0 E0 00" + " 00" * 16, "48"])

    def test_bytes_of_a_static_pca85262(self):
        self.make("pca85262", 1)
        self.assertEqual(self.emu.messages()[0].address, 0)
        self.assertEqual(self.sent(), ["", "41", "F8 F0 E0 00 00 00 00 00",
                                       "FA E0 00 00 00 00 00", "49"])

    def test_bytes_of_a_pca85232(self):
        self.make("pca85232")
        self.assertEqual(self.sent(), ["00 C0", "80 EB 80 F8 80 F0 80 E0 80 00 80 40 40" +
                                       " 00" * 80, "00 C8"])

    def test_half_bias(self):
        @self.each(modes=[2], properties={"nxp,half-bias": True})
        def half(lcd):
            self.assertEqual(self.emu.chip().bias, 2)

        @self.each(modes=[2])
        def third(lcd):
            self.assertEqual(self.emu.chip().bias, 3)

    def test_frame_frequency(self):
        for hz in (117, 126, 137, 146, 156, 167, 176):
            with self.display("pca85232", properties={"nxp,frame-frequency-hz": hz}):
                self.assertEqual(round(self.emu.chip().frame_hz), hz)

    def test_defaults_of_a_bare_node(self):
        board = Board()
        del board.node["nxp,backplanes"], board.node["nxp,subaddresses"]
        with self.chips(board), self.declared(board) as lcd:
            lcd.show("12.5")
            self.assertShows(lcd, "12.5")

    def test_fallback_compatibles(self):
        for part, fallback in (("pca85176", "pcf85176"), ("pcf85162", "pca85162")):
            compatible = {"compatible": [f"nxp,{part}", f"nxp,{fallback}"]}
            with self.display(fallback, properties=compatible) as lcd:
                lcd.show("42")
                self.assertShows(lcd, "42")

    def test_new_device(self):
        for name, part in glass.PARTS.items():
            board = Board(name)
            with self.subTest(name), self.chips(board):
                write(f"{DEVICES}/i2c-1/new_device", f"{name} {part.address}")
                try:
                    lcd = Display(self.emu, board.places, board.lines, part.address)
                    lcd.show("12.5")
                    self.assertShows(lcd, "12.5")
                finally:
                    write(f"{DEVICES}/i2c-1/delete_device", part.address)

    def test_new_device_at_a_wrong_address(self):
        write(f"{DEVICES}/i2c-1/new_device", "pca85162 0x3a")
        write(f"{DEVICES}/i2c-1/delete_device", 0x3a)
        self.assertEqual(self.driver_log(),
                         ["pca85162 1-003a: error -EINVAL: address 0x3a is not 0x38 or 0x39"])

    def test_several_displays(self):
        displays = {"1": self.make(), "2.": self.make("pca85232", 1, address=0x39),
                    "3": self.make("pcf8566", 3)}
        for text, lcd in displays.items():
            lcd.show(text)
        displays["1"]["enable"] = 0
        self.assertEqual(displays.pop("1").lit(), set())
        for text, lcd in displays.items():
            self.assertShows(lcd, text)

    def test_rmmod_blanks(self):
        lcd = self.make()
        lcd.show("88")
        harness.unload_driver()
        self.addCleanup(harness.load_driver)
        self.assertEqual(lcd.lit(), set())
        self.assertFalse(self.emu.chip().enabled)

    def test_autoload_by_alias(self):
        directory = f"/run/root/lib/modules/{os.uname().release}"
        os.makedirs(directory)
        os.symlink(os.environ["DRIVER_MODULE"], f"{directory}/pca85162.ko")
        subprocess.run(["depmod", "-b", "/run/root"], check=True, capture_output=True)
        self.addCleanup(lambda: os.path.exists(harness.DRIVER) or harness.load_driver())

        def autoload(lcd):
            self.assertFalse(lcd.bound)
            subprocess.run(["modprobe", "-d", "/run/root", lcd["modalias"]], check=True)
            lcd.show("7")
            self.assertShows(lcd, "7")

        board = Board("pca85276")
        with self.chips(board):
            harness.unload_driver()
            with self.declared(board) as lcd:
                autoload(lcd)
            harness.unload_driver()
            write(f"{DEVICES}/i2c-1/new_device", "pca85276 0x38")
            autoload(lcd)
            write(f"{DEVICES}/i2c-1/delete_device", 0x38)
