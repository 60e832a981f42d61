# SPDX-License-Identifier: GPL-2.0
"""The emulator against the data sheets, and against what other projects send to real glass.

Runs in the guest, with lcd-emulator.ko loaded and no driver bound.
"""

import ctypes
import errno
import fcntl
import json
import os
import struct
import time
import unittest
from pathlib import Path
from typing import Any

from emulator import DIRECTORY, Element, Emulator, Message

TOP = Path(os.environ.get("TOP", Path(__file__).resolve().parents[2]))
GLASS = TOP.parent / "shared" / "glass"

# From <linux/i2c.h> and <linux/i2c-dev.h>
I2C_SLAVE_FORCE, I2C_FUNCS, I2C_RDWR, I2C_SMBUS = 0x706, 0x705, 0x707, 0x720
M_RD, M_IGNORE_NAK = 0x0001, 0x1000
FUNC_I2C, FUNC_MANGLING, FUNC_QUICK = 0x1, 0x4, 0x10000
FUNC_WRITE_BYTE, FUNC_WRITE_I2C_BLOCK = 0x40000, 0x8000000
QUICK, BYTE, BYTE_DATA, WORD_DATA, I2C_BLOCK = 0, 1, 2, 3, 8

OUTPUTS = {"pca85162": 32, "pca85262": 32, "pca85276": 40, "pca85232": 160, "pcf8576": 40,
           "pcf8576c": 40, "pcf8566": 24, "pcf8576d": 40, "pcf85176": 40, "pcf8562": 32,
           "pcf85134": 60}


def row(backplane: int, *outputs: int) -> set[Element]:
    return {(output, backplane) for output in outputs}


class Case(unittest.TestCase):
    emu: Emulator

    @classmethod
    def setUpClass(cls) -> None:
        cls.emu = Emulator()
        cls.addClassCleanup(cls.emu.close)
        cls.addClassCleanup(cls.emu.reset)

    def setUp(self) -> None:
        self.emu.reset()

    def start(self, part: str, *subaddresses: int, address: int = 0x38) -> None:
        """Add chips, and leave them disabled at 1:4, with RAM cleared and the first selected."""
        subaddresses = subaddresses or (0,)
        control = part in ("pca85232", "pcf85134")
        pointer = "8000 8040" if part == "pca85232" else "8000"
        with self.emu.batch():
            for subaddress in subaddresses:
                self.emu.add(part, address, subaddress)
            self.emu.feed(0, "")
            self.emu.feed(address, "80c0 80f8 00f0" if control else "c0 f8 70")
            for n in subaddresses:
                head = f"80e{n} {pointer} 40" if control else f"e{n} 00"
                self.emu.feed(address, head + "00" * (OUTPUTS[part] // 2))
            self.emu.feed(address, f"00e{subaddresses[0]}" if control else f"6{subaddresses[0]}")
            self.emu.clear()

    def send(self, *messages: str, address: int = 0x38, error: int = 0) -> None:
        for message in messages:
            self.assertEqual(self.emu.send(address, message), error, message)

    def expect(self, *kinds: str) -> None:
        """Check the violations since the last check."""
        self.assertEqual([violation.kind for violation in self.emu.violations()], list(kinds))
        self.emu.clear()


class PowerOn(Case):
    def test_reset_values(self) -> None:
        for part, outputs, frame in ("pca85162", 32, 110), ("pca85232", 160, 146):
            self.emu.reset()
            self.emu.add(part)
            c = self.emu.chip()
            self.assertEqual((c.enabled, c.backplanes, c.bias, c.blink, c.input_bank,
                              c.output_bank, c.pointer, c.counter, round(c.frame_hz)),
                             (False, 4, 3, 0, 0, 0, 0, 0, frame))
            self.assertEqual(c.undefined_registers, set())
            self.assertEqual(c.undefined, b"\x0f" * outputs)

    def test_every_part_can_be_cleared(self) -> None:
        for part, outputs in OUTPUTS.items():
            with self.subTest(part):
                self.emu.reset()
                address = 0x3f if part == "pcf8566" else 0x39
                self.start(part, address=address)
                chip = self.emu.chip(address)
                self.assertEqual((chip.ram, chip.undefined), (bytes(outputs), bytes(outputs)))

    def test_seed_decides_ram(self) -> None:
        rams = []
        for seed in 1, 2, 1:
            self.emu.reset(seed)
            self.emu.add("pca85162")
            rams.append(self.emu.chip().ram)
        self.assertEqual(rams[0], rams[2])
        self.assertNotEqual(rams[0], rams[1])

    def test_undefined_bits_are_tracked(self) -> None:
        self.emu.add("pca85162")
        self.send("c3 00 00")
        self.assertEqual(self.emu.chip().undefined[:4], bytes([0x8, 0x8, 0xc, 0xf]))

    def test_pca85262_needs_the_dummy_byte(self) -> None:
        self.emu.add("pca85262")
        self.assertEqual(self.emu.chip().undefined_registers,
                         {"mode", "pointer", "counter", "bank", "blink"})
        self.send("40", "40", error=errno.ENXIO)
        self.send("", address=0, error=errno.ENXIO)
        self.send("40")
        self.expect()

    def test_pca85262_without_zero_length_writes(self) -> None:
        self.emu.adapter(zero_length=False)
        self.emu.add("pca85262")
        self.send("40", error=errno.ENXIO)
        self.send("40")

    def test_any_transfer_wakes_the_pca85276(self) -> None:
        self.emu.add("pca85276")
        self.assertTrue(self.emu.chip().deaf)
        self.send("12", address=0x50, error=errno.ENXIO)
        self.send("40")

    def test_relatives_may_come_up_enabled(self) -> None:
        self.emu.add("pcf8576")
        self.emu.add("pcf8576d", 0x39)
        self.emu.behave(reset_on=False)
        self.emu.add("pcf8566", 0x3e)
        self.assertEqual([chip.enabled for chip in self.emu.state().chips.values()],
                         [True, False, False])
        self.expect()
        self.send("00 00")
        self.expect("undefined-shown")


class Ram(Case):
    def test_filling_order(self) -> None:
        for mode, lit in (
                ("c9", row(0, 4, 6, 7, 11)),
                ("ca", {(4, 0), (5, 0), (5, 1), (7, 1)}),
                ("cb", {(4, 0), (4, 2), (5, 0), (6, 1)}),
                ("c8", {(4, 0), (4, 2), (4, 3), (5, 3)})):
            for part, message in (("pca85162", f"{mode} 04 b1"), ("pca85276", f"{mode} 04 b1"),
                                  ("pca85232", f"80{mode} 8000 8044 40 b1"),
                                  ("pcf85134", f"80{mode} 8004 40 b1")):
                with self.subTest(part=part, mode=mode):
                    self.emu.reset()
                    self.start(part)
                    self.send(message)
                    self.assertEqual(self.emu.lit(), lit)
                    self.expect()

    def test_pointer_steps(self) -> None:
        self.start("pca85162")
        for mode, pointer in ("c1", 16), ("c2", 8), ("c3", 6), ("c0", 4):
            self.send(f"{mode} 00 00 00")
            self.assertEqual(self.emu.chip().pointer, pointer)

    def test_mux3_skips_a_bit_unless_writes_overlap(self) -> None:
        self.start("pca85162")
        self.send("c3 00 ff ff")
        self.assertEqual(self.emu.chip().ram[:7], bytes([7, 7, 3, 7, 7, 3, 0]))
        self.send("02 20")
        self.assertEqual(self.emu.chip().ram[:7], bytes([7, 7, 4, 0, 4, 3, 0]))

    def test_banks(self) -> None:
        self.start("pca85162")
        self.send("ca fa 00 c0")
        self.assertEqual((self.emu.chip().ram[0], self.emu.lit()), (0xc, set()))
        self.send("79")
        self.assertEqual(self.emu.lit(), {(0, 0), (0, 1)})
        self.send("49")
        self.assertEqual(self.emu.lit(), {(0, 0)})
        self.send("c8 fb 02 80")
        self.assertEqual(self.emu.lit(), {(0, 2), (0, 3), (2, 0)})
        self.send("44")
        self.assertEqual((self.emu.chip().bias, self.emu.lit()), (2, set()))

    def test_control_bytes(self) -> None:
        self.start("pca85232")
        self.send("bfc9 8009 8040 c080 8000 8041 c080 7f 80")
        self.assertEqual(self.emu.lit(), row(0, 144, 1, 9))
        self.expect()

    def test_prescaler(self) -> None:
        self.start("pca85232")
        for code, hz in enumerate((117, 126, 137, 146, 156, 167, 176, 146)):
            self.send(f"00 {0xe8 + code:x}")
            self.assertEqual(round(self.emu.chip().frame_hz), hz)

    def watch(self, period: float) -> list[set[Element]]:
        """Look at the glass in the middle of each quarter of a period from power-on."""
        seen = []
        time.sleep(period / 8)
        for _ in range(4):
            seen.append(self.emu.lit())
            time.sleep(period / 4)
        return seen

    def test_blinking(self) -> None:
        one, other, dark = {(0, 0)}, {(1, 0)}, set[Element]()
        for part, message, period, second in (
                ("pca85162", "c9 71", 768 / 2640, dark),
                ("pca85262", "c9 72", 1536 / 4800, dark),
                ("pca85276", "c9 77", 3072 / 4800, other),
                ("pcf8576", "c9 71", 32 / 64, dark),
                ("pcf8562", "ca 76", 64 / 77, other)):
            with self.subTest(part):
                self.emu.reset()
                self.start(part)
                self.send("c0 00 82", message)
                self.assertEqual(self.watch(period), [one, one, second, second])
                self.assertEqual(self.emu.lit(steady=True), one)

    def test_blinking_by_the_external_clock_and_without_banks(self) -> None:
        self.emu.wire(clock=True, clock_hz=1536)
        self.emu.switch("clock", True)
        self.start("pca85162")
        self.send("c8 f5 00 20")
        self.assertEqual(self.watch(0.5), [{(0, 2)}, {(0, 2)}, set(), set()])


class Cascades(Case):
    def test_commands_reach_all_and_data_one(self) -> None:
        self.start("pca85162", 0, 2)
        self.start("pca85276", address=0x39)
        self.send("c9 e2 00 80")
        self.assertEqual([(c.enabled, c.pointer) for c in self.emu.state().chips.values()],
                         [(True, 8), (True, 8), (False, 0)])
        self.assertEqual(self.emu.lit(), {(32, 0)})
        self.assertEqual(self.emu.lit([(0x39, 0), (0x38, 2)]), {(40, 0)})
        self.send("e1 00")
        self.send("00 ff", error=errno.EIO)
        self.emu.remove(0x38, 0)
        self.assertEqual(self.emu.lit(), {(0, 0)})

    def test_last_output_moves_the_counter(self) -> None:
        for part, last in ("pca85162", "18"), ("pca85276", "20"):
            for advance, error in (True, errno.EIO), (False, 0):
                self.emu.reset()
                self.emu.behave(advance=advance)
                self.start(part)
                self.send(f"c9 {last} 00")
                self.send("00 80", error=error)
                self.assertEqual(self.emu.lit(), set() if advance else {(0, 0)})
                self.expect("no-select")

    def test_running_on(self) -> None:
        for advance in True, False:
            self.emu.reset()
            self.emu.behave(advance=advance)
            self.start("pca85276", 0, 1)
            self.send("c9 20 01 80", "e0 a4 20 01 80 80")
            self.assertEqual(self.emu.lit(), row(0, 39, 40, 48))
            self.send("e0 24 11 40", "10 80")
            self.assertEqual(self.emu.lit(), row(0, 39, 43, 45, 56))
            self.expect()

    def test_not_running_on(self) -> None:
        self.start("pca85162", 0, 1)
        self.send("c9 18 01 80")
        self.assertEqual(self.emu.lit(), {(31, 0)})
        self.expect("run-on")

    def test_spill_where_no_chip_is(self) -> None:
        for part, last in ("pca85276", 39), ("pca85162", 31):
            self.emu.reset()
            self.start(part, 0, 2)
            self.send(f"cb {last:02x} 3f", error=errno.EIO)
            self.assertEqual(self.emu.lit(), {(last, 2)})
            self.expect()

    def test_spill_without_run_on(self) -> None:
        self.start("pca85162", 0, 1)
        self.send("cb 1f 30")
        self.assertEqual(self.emu.lit(), {(31, 2)})
        self.emu.behave(spill_store=True, spill_ack="never")
        self.send("e0 1f 30", error=errno.EIO)
        self.assertEqual(self.emu.lit(), {(31, 2), (32, 0)})
        self.send("e1 1f 00", error=errno.EIO)
        self.emu.behave(spill_ack="always")
        self.send("e1 1f 00")

    def test_wrap(self) -> None:
        for wrap in True, False:
            self.emu.reset()
            self.emu.behave(wrap=wrap)
            self.start("pca85232", 0, 3)
            self.send("80c8 80e3 8009 804f 40 18", error=0 if wrap else errno.EIO)
            self.assertEqual(self.emu.lit(), {(319, 3), (0, 0)} if wrap else {(319, 3)})
            self.expect()
            self.emu.feed(0x38, "80e3 8009 804e 40 00 00")
            self.expect("run-on")


class Violations(Case):
    def test_messages(self) -> None:
        for part, message, kind in (
                ("pca85162", "20", "unknown-opcode"),
                ("pca85162", "68", "unknown-opcode"),
                ("pca85162", "7c", "unknown-opcode"),
                ("pca85262", "64", "unknown-opcode"),
                ("pca85232", "00 e4", "unknown-opcode"),
                ("pca85232", "00 d0", "unknown-opcode"),
                ("pca85232", "00 70", "unknown-opcode"),
                ("pcf85134", "00 e8", "unknown-opcode"),
                ("pca85276", "28", "pointer-range"),
                ("pca85232", "00 0a", "pointer-range"),
                ("pcf85134", "00 3c", "pointer-range"),
                ("pca85162", "60 00 00", "no-pointer"),
                ("pca85232", "8041 40 00", "no-pointer"),
                ("pca85232", "8000 8040 c000 8044 40 00", "no-pointer"),
                ("pca85232", "00 c0 f8", "shared-control"),
                ("pcf8576", "50", "mode-bit4"),
                ("pcf85134", "00 d0", "mode-bit4"),
                ("pca85162", "50", None),
                ("pca85276", "27", None),
                ("pcf85134", "00 3b", None)):
            with self.subTest(part=part, message=message):
                self.emu.reset()
                self.start(part, 0, 1)
                self.send(message)
                self.expect(*([kind] if kind else []))

    def test_undefined_ram(self) -> None:
        self.emu.add("pca85162")
        self.send("c1 00 00000000", "49")
        self.expect()
        for message in "79", "75":
            self.send(message, message, "f0 78")
            self.expect("undefined-shown")

    def test_undefined_registers(self) -> None:
        self.emu.add("pca85262")
        self.emu.feed(0, "")
        self.emu.feed(0x38, "e0 00 00")
        self.assertIn("data-before-mode", [v.kind for v in self.emu.violations()])
        self.emu.clear()
        self.send("c1 e0 00 00")
        self.expect("undefined-register")
        self.assertEqual(self.emu.chip().undefined, b"\x0f" * 32)
        self.send("f8 e0 00 00000000", "49")
        self.expect("undefined-shown")
        self.send("70")
        self.assertFalse(self.emu.chip().shows_undefined)

    def test_general_call(self) -> None:
        self.emu.feed(0, "", "06")
        self.expect("general-call")

    def test_bus_speed(self) -> None:
        self.start("pcf8576")
        for hz, kinds in (100000, ""), (400000, "bus-speed"):
            self.emu.adapter(bus_hz=hz)
            self.send("40")
            self.expect(*kinds.split())

    def test_suspended(self) -> None:
        self.start("pca85162")
        self.emu.command("suspend 1")
        self.send("40", error=errno.ESHUTDOWN)
        self.emu.command("suspend 0")
        self.send("40")
        self.expect("suspended")

    def power_up(self) -> None:
        self.emu.wire(supplies=True, clock=True)
        self.emu.switch("vdd", True)
        self.emu.switch("vlcd", True)
        self.emu.switch("clock", True)
        self.start("pca85162")

    def test_safe_order(self) -> None:
        self.power_up()
        self.send("48", "40")
        self.emu.switch("clock", False)
        self.emu.switch("vlcd", False)
        self.emu.switch("vdd", False)
        time.sleep(0.2)
        self.assertEqual([event.kind for event in self.emu.events()],
                         ["enable", "disable", "clock-off", "vlcd-off", "vdd-off"])
        self.send("40", error=errno.ENXIO)
        self.expect()

    def test_too_early(self) -> None:
        self.emu.wire(supplies=True)
        self.emu.add("pca85162")
        self.emu.command("switch vdd 1", "switch vlcd 1", "send 0x38 40")
        self.assertEqual(self.emu.messages()[0].error, errno.ENXIO)
        self.expect("too-early")
        time.sleep(0.001)
        self.send("40")
        self.expect()

    def test_clock(self) -> None:
        self.power_up()
        self.send("48")
        self.emu.switch("clock", False)
        self.expect("clock-stopped")
        self.send("40", "48")
        self.expect("no-clock")
        self.emu.switch("clock", True)
        for hz, kinds in (960, ""), (959, "clock-rate"), (4800, ""), (4801, "clock-rate"):
            self.emu.wire(supplies=True, clock=True, clock_hz=hz)
            self.expect(*kinds.split())

    def test_supplies(self) -> None:
        self.power_up()
        self.send("c8 00 ff")
        self.emu.switch("vlcd", False)
        self.assertEqual(self.emu.lit(), set())
        self.expect("supply-dropped", "clock-unpowered")
        time.sleep(0.2)
        self.expect("lone-supply")

    def test_clock_master(self) -> None:
        self.emu.wire(clock_master=0x39)
        self.start("pca85232")
        self.start("pca85232", address=0x39)
        self.emu.command("send 0x39 00c8; send 0x38 00c8; send 0x38 00c0; send 0x39 00c0")
        self.expect()
        self.emu.command("send 0x38 00c8; send 0x39 00c8")
        self.expect("clock-master")
        self.emu.command("send 0x39 00c0; send 0x38 00c0")
        self.expect("clock-master")


class Adapters(Case):
    def setUp(self) -> None:
        super().setUp()
        self.start("pca85162")
        self.bus = os.open(f"/dev/i2c-{self.emu.state().bus}", os.O_RDWR)
        self.addCleanup(os.close, self.bus)
        fcntl.ioctl(self.bus, I2C_SLAVE_FORCE, 0x38)

    def ioctl(self, request: int, argument: bytes) -> int:
        try:
            fcntl.ioctl(self.bus, request, bytearray(argument))
        except OSError as error:
            return error.errno or -1
        return 0

    def transfer(self, *messages: str, address: int = 0x38, flags: int = 0) -> int:
        buffers = [ctypes.create_string_buffer(bytes.fromhex(m)) for m in messages]
        table = ctypes.create_string_buffer(b"".join(
            struct.pack("HHHP", address, flags, len(b) - 1, ctypes.addressof(b)) for b in buffers))
        return self.ioctl(I2C_RDWR, struct.pack("PI4x", ctypes.addressof(table), len(messages)))

    def smbus(self, size: int, command: int = 0, data: str = "") -> int:
        buffer = ctypes.create_string_buffer(bytes.fromhex(data), 34)
        return self.ioctl(I2C_SMBUS,
                          struct.pack("BBIP", 0, command, size, ctypes.addressof(buffer)))

    def functionality(self) -> int:
        mask = FUNC_I2C | FUNC_MANGLING | FUNC_QUICK | FUNC_WRITE_BYTE | FUNC_WRITE_I2C_BLOCK
        return int(struct.unpack_from("L", fcntl.ioctl(self.bus, I2C_FUNCS, bytes(8)))[0]) & mask

    def test_plain(self) -> None:
        self.assertEqual(self.functionality(), 0x8050005)
        self.assertEqual(self.transfer("48", "00 80"), 0)
        self.assertEqual(self.emu.lit(), {(0, 0)})
        self.assertEqual(self.transfer("00", flags=M_RD), errno.ENXIO)
        self.assertEqual(self.emu.counters()[:4], (6, 3, 2, 1))
        self.expect()

    def test_errnos(self) -> None:
        self.emu.adapter(address_errno=errno.EREMOTEIO, data_errno=errno.ETIMEDOUT)
        self.assertEqual(self.transfer("40", address=0x39), errno.EREMOTEIO)
        self.assertEqual(self.transfer("e1 00 00", "48"), errno.ETIMEDOUT)
        self.assertFalse(self.emu.chip().enabled)

    def test_open_sdaack(self) -> None:
        self.emu.add("pca85232", 0x39, no_ack=True)
        self.assertEqual(self.transfer("00 c1", address=0x39), errno.ENXIO)
        self.assertEqual(self.emu.chip(0x39).backplanes, 4)
        self.assertEqual(self.transfer("00 c1", address=0x39, flags=M_IGNORE_NAK), 0)
        self.assertEqual(self.emu.chip(0x39).backplanes, 1)
        self.expect()
        self.emu.adapter(mangling=False)
        self.assertEqual(self.functionality(), 0x8050001)
        self.assertEqual(self.transfer("00 c1", address=0x39, flags=M_IGNORE_NAK), errno.ENXIO)
        self.expect("adapter-limit")

    def test_quirks(self) -> None:
        self.emu.adapter(max_write_len=3, max_messages=1, zero_length=False)
        self.assertEqual(self.functionality(), 0x8040005)
        self.assertEqual(self.transfer("00 00 00"), 0)
        self.expect()
        for messages in ["00 00 00 00"], ["40", "40"], [""]:
            self.assertEqual(self.transfer(*messages), errno.EOPNOTSUPP)
            self.expect("adapter-limit")

    def test_smbus(self) -> None:
        self.emu.adapter("smbus", max_write_len=3)
        self.assertEqual(self.functionality(), 0x8050000)
        self.assertEqual([self.smbus(QUICK), self.smbus(BYTE, 0x48), self.smbus(BYTE_DATA, 2, "12"),
                          self.smbus(I2C_BLOCK, 4, "02 34 56")], [0] * 4)
        self.assertEqual([m.data.hex() for m in self.emu.messages()], ["", "48", "0212", "043456"])
        self.expect()
        self.assertEqual([self.smbus(WORD_DATA), self.smbus(I2C_BLOCK, 0, "03")],
                         [errno.EOPNOTSUPP] * 2)
        self.expect(*["adapter-limit"] * 2)
        self.assertEqual(self.transfer("40"), errno.EOPNOTSUPP)

    def test_lesser_smbus(self) -> None:
        self.emu.adapter("smbus-byte", zero_length=False)
        self.assertEqual(self.functionality(), 0x40000)
        self.assertEqual([self.smbus(QUICK), self.smbus(I2C_BLOCK, 0, "01")],
                         [errno.EOPNOTSUPP] * 2)
        self.expect(*["adapter-limit"] * 2)

    def test_transfer_time(self) -> None:
        self.emu.adapter(bus_hz=1000)
        start = time.monotonic()
        self.assertEqual(self.transfer("00" * 9), 0)
        self.assertAlmostEqual(time.monotonic() - start, 0.090, delta=0.005)


class Faults(Case):
    def setUp(self) -> None:
        super().setUp()
        self.start("pca85162")

    def test_failing_byte(self) -> None:
        self.emu.fail(5, errno.ETIMEDOUT)
        self.send("48")
        self.assertTrue(self.emu.state().armed)
        self.send("00 80 80 80", error=errno.ETIMEDOUT)
        self.assertEqual(self.emu.lit(), row(0, 0))
        self.emu.fail(3, lands=True)
        self.send("00 80 80 80", error=errno.EIO)
        self.assertEqual(self.emu.lit(), row(0, 0, 2))
        self.send("48")
        self.assertEqual(self.emu.counters(), (12, 4, 4, 2, 2, 0))

    def test_bus_stays_down(self) -> None:
        self.emu.fail(0, errno.EBUSY, stays=True)
        self.send("48", "48", error=errno.EBUSY)
        self.emu.bus_up()
        self.send("40")
        self.emu.bus_down(errno.EAGAIN)
        self.send("48", error=errno.EAGAIN)
        self.assertFalse(self.emu.chip().enabled)

    def test_power_cut(self) -> None:
        self.emu.cut_power(after=2)
        self.send("49", "00 ff")
        self.assertEqual(self.emu.lit(), set())
        self.send("41", error=errno.ENXIO)
        self.emu.restore_power()
        chip = self.emu.chip()
        self.assertEqual((chip.backplanes, chip.undefined), (4, b"\x0f" * 32))
        self.send("41")
        self.expect()

    def test_brownout(self) -> None:
        self.emu.brownout(after=1)
        self.send("49", "00 ff")
        self.assertFalse(self.emu.chip().enabled)
        self.send("49")
        self.expect("undefined-shown")
        self.emu.brownout()
        self.assertFalse(self.emu.chip().enabled)

    def test_mend(self) -> None:
        self.emu.command("fail 9; cut; cut 9; brownout 9; down")
        self.emu.mend()
        state = self.emu.state()
        self.assertEqual((state.down, state.cut, state.armed), (False, False, False))
        self.send("40")


class Files(Case):
    def test_log(self) -> None:
        self.start("pca85162")
        self.emu.history()
        self.emu.feed(0x38, "c8 00 80", "00 80", "00 08", "e1 00 ff ff", "40")
        messages = self.emu.messages()
        self.assertEqual([m.changed for m in messages], [True, False, True, False, True])
        self.assertEqual(messages[3], Message(messages[3].time_ns, 0x38, b"\xe1\x00\xff\xff",
                                              errno.EIO, 4, False, False))
        self.assertLessEqual(messages[-1].time_ns, time.monotonic_ns())
        self.assertEqual(self.emu.pictures(), [{(0, 0)}, {(1, 0)}, set()])

    def test_long_messages_fill_the_log(self) -> None:
        data = bytes(range(250)) * 128
        self.emu.feed(0x38, data)
        self.emu.feed(0x38, data)
        self.assertEqual([m.data for m in self.emu.messages()], [data, data])
        for _ in range(130):
            self.emu.command(f"send 0x38 {data.hex()}")
        with open(f"{DIRECTORY}/log", "rb") as log:
            self.assertRegex(os.pread(log.fileno(), 1 << 17, (8 << 20) - (1 << 17)),
                             rb"f9\n\d+ overflow\n$")
        self.emu.clear()
        self.assertEqual(self.emu.log(), [])

    def test_bad_commands_change_nothing(self) -> None:
        self.start("pca85162")
        self.send("40")
        before = self.emu.state()[1:], self.emu.log()
        for line in ("bogus", "add", "add pca9999", "add pca85162 0x38 0", "add pca85162 0x3a",
                     "add pcf8566 0x38 1", "add pca85262 0x39 4", "add pca85162 0x39 0 no-ack",
                     "add pca85232 0x39 0 ack", "add pca85232 0x39 0 no-ack 1", "remove 0x39",
                     "set", "set wrap", "set wrap 2", "set wrap -1", "set bogus 1",
                     "set data_errno 0", "send 0x80", "send 0x38 4", "send 0x38 zz", "seed x",
                     "switch vss 1", "switch vdd 2", "fail", "fail 0 0", "fail 0 4096",
                     "fail 4294967295", "down 0", "cut x", "brownout 1 1", "reset now", "up\0",
                     " " * 65536):
            with self.subTest(line[:30]), self.assertRaises(OSError) as caught:
                self.emu.command("clear", "send 0x38 48", "cut", line)
            self.assertEqual(caught.exception.errno, errno.EINVAL)
        self.assertEqual((self.emu.state()[1:], self.emu.log()), before)


# The segments of each character. One project's 9 has no tail, so there are two.
SEVEN = {" ": "", "0": "a b c d e f", "1": "b c", "2": "a b d e g", "3": "a b c d g",
         "4": "b c f g", "5": "a c d f g", "6": "a c d e f g", "7": "a b c",
         "8": "a b c d e f g", "9": "a b c d f g|a b c f g", "C": "a d e f"}
FOURTEEN = {
    " ": "", "0": "a b c d e f j k", "1": "b c", "2": "a b d e g1 g2", "3": "a b c d g1 g2",
    "4": "b c f g1 g2", "5": "a c d f g1 g2", "8": "a b c d e f g1 g2", "/": "j k",
    "A": "a b c e f g1 g2", "B": "a b c d g2 i l", "E": "a d e f g1", "G": "a c d e f g2",
    "H": "b c e f g1 g2", "I": "a d i l", "K": "e f g1 j m", "L": "d e f", "M": "b c e f h j",
    "N": "b c e f h m", "O": "a b c d e f", "Q": "a b c d e f m", "R": "a b e f g1 g2 m",
    "T": "a i l", "V": "e f j k", "W": "b c e f k m", "X": "h j k m", "Y": "h j l",
    "Z": "a d j k"}
MARKS = {".": "dot", ",": "comma", ":": "colon"}


@unittest.skipUnless(GLASS.is_dir(), f"the wirings of real glass are not in {GLASS}")
class RealGlass(Case):
    def check(self, glass: dict[str, Any], known: dict[str, Any]) -> None:
        part, address = glass["chip"].lower(), glass["address"]
        mode = 0xc8 | glass["backplanes"] & 3
        self.emu.reset()
        self.start(part, *glass["subaddresses"], address=address)
        self.emu.feed(address, f"80{mode:x} 00e0" if part == "pcf85134" else f"{mode:x} 60",
                      *known["wire"].split("|"))
        lit = self.emu.lit()
        if glass.get("mirror_bp1"):
            self.assertEqual({o for o, b in lit if b == 0}, {o for o, b in lit if b == 1})
            lit = {(o, b) for o, b in lit if b == 0}

        line = next(line for line in glass["lines"] if line["name"] == known["line"])
        font = SEVEN if line["type"] == 7 else FOURTEEN
        wanted = {tuple(glass["icons"][name]) for name in known.get("icons", [])}
        digits = iter(line["digits"])
        digit: dict[str, list[int]] = {}
        for character in known["text"]:
            if character in MARKS:
                wanted.add(tuple(digit[MARKS[character]]))
                continue
            digit = next(digits)
            # A 16-segment digit has its top and bottom in two halves.
            forms = [{tuple(digit[name]) for s in form.split()
                      for name in ([s] if s in digit else [f"{s}1", f"{s}2"])}
                     for form in font[character].split("|")]
            wanted |= min(forms, key=lambda form: (len(form - lit), -len(form)))
        self.assertEqual(lit, wanted)

    def test_known_bytes(self) -> None:
        checked = 0
        for path in sorted(GLASS.glob("*.json")):
            glass = json.loads(path.read_text())
            for known in glass["known"]:
                with self.subTest(glass=path.name, text=known["text"], icons=known.get("icons")):
                    self.check(glass, known)
                checked += 1
        self.assertGreater(checked, 0)


if __name__ == "__main__":
    unittest.main()
