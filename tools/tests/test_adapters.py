# SPDX-License-Identifier: GPL-2.0
"""I2C adapters as they really are. The emulator records any transfer beyond their limits."""

import errno
import glob
import os
import random
import subprocess

import glass
from harness import DEVICES, Case, Display, read, sleep_ms, write


class Adapters(Case):
    def exercise(self, parts=glass.MAIN_PARTS + ["pcf85134"], **kwargs):
        rng = random.Random(7)

        @self.each(parts, straps=[(1, 0, 8)], **kwargs)
        def check(lcd):
            for bank in (1, 0):
                ram = bytes(rng.randrange(1 << lcd.backplanes) for _ in range(lcd.outputs))
                lcd.write_ram(ram)
                lcd["output_bank"] = bank
                self.assertEqual(glass.ram_bytes(lcd.outputs, lcd.lit()), ram)
            self.assertEqual(lcd.counter("errors"), 0)

    def test_smbus_only(self):
        self.emu.adapter("smbus")
        self.exercise()

    def test_smbus_without_quick(self):
        self.emu.adapter("smbus", zero_length=False)
        self.exercise(["pca85262", "pca85276"])

    def test_eight_bytes_and_one_message_a_transfer(self):
        self.emu.adapter(max_write_len=8, max_messages=1)
        self.exercise()

    def test_no_zero_length_writes(self):
        self.emu.adapter(zero_length=False)
        self.exercise(["pca85262", "pca85276"])

    def test_any_code_for_a_missing_acknowledge(self):
        for code in (errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT, errno.ECONNREFUSED):
            self.emu.adapter(address_errno=code, data_errno=code)
            self.exercise(["pca85262", "pca85276"], modes=[3])

    def test_no_ack(self):
        self.exercise(["pca85232"], properties={"nxp,no-ack": True})

    def test_slow_bus_still_shows_the_last_write(self):
        self.emu.adapter(bus_hz=10000)
        lcd = self.make()
        for value in range(50):
            lcd["digits/message"] = str(value % 10) * 16
            sleep_ms(3)
        sleep_ms(100)
        self.assertShows(lcd, "9" * 16)

    def test_i2c_stub(self):
        module = f"{os.environ['KERNEL']}/drivers/i2c/i2c-stub.ko"
        subprocess.run(["insmod", module, "chip_addr=0x38"], check=True)
        self.addCleanup(subprocess.run, ["rmmod", "i2c-stub"], check=True)
        bus, = [path for path in glob.glob(f"{DEVICES}/i2c-*") if "stub" in read(f"{path}/name")]
        for part in glass.MAIN_PARTS:
            write(f"{bus}/new_device", f"{part} 0x38")
            lcd = Display(self.emu, [], bus=bus.rpartition("-")[2])
            lcd.show("12.5")
            lcd["enable"] = 0
            self.assertEqual((lcd.counter("updates"), lcd.counter("errors")), (3, 0))
            write(f"{bus}/delete_device", 0x38)
