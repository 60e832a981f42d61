# SPDX-License-Identifier: GPL-2.0
"""Holtek's HT1621, on three GPIOs. Pages are those of its data sheet, revision 1.30.

The library's features run on it through each_family(). The emulator judges the timing of each edge.
"""

import errno
import itertools
import json

import pytest

import devicetree
import glass
from harness import Board, sleep_ms
from harness.checks import (assert_refused, assert_settings, assert_takes_any_picture, each,
                            each_shared, raises_errno)
from harness.faults import both_supplies, shut_down, suspend
from harness.singles import AFTER_BROWNOUT, HARSH

# Pages 9, 12 and 13. X is a bit that the chip ignores.
COMMAND, WRITE = "100", "101"
COMMANDS = {
    "SYS DIS": "0000-0000-X", "SYS EN": "0000-0001-X", "LCD OFF": "0000-0010-X",
    "LCD ON": "0000-0011-X", "TIMER DIS": "0000-0100-X", "WDT DIS": "0000-0101-X",
    "TONE OFF": "0000-1000-X", "RC 256K": "0001-10XX-X", "IRQ DIS": "100X-0XXX-X",
    "NORMAL": "1110-0011-X",
    "BIAS 1/2, 2 COM": "0010-00X0-X", "BIAS 1/3, 2 COM": "0010-00X1-X",
    "BIAS 1/2, 3 COM": "0010-01X0-X", "BIAS 1/3, 3 COM": "0010-01X1-X",
    "BIAS 1/2, 4 COM": "0010-10X0-X", "BIAS 1/3, 4 COM": "0010-10X1-X",
}
BLANK = WRITE + "000000" + "0000" * 32


@pytest.fixture
def board():
    return Board("ht1621")


def frames(rig):
    """The bits of each frame since the last call."""
    found = [message.bits for message in rig.emu.messages()]
    rig.clear()
    return found


def command_name(bits):
    name, = (name for name, code in COMMANDS.items() if all(
        want in ("X", bit) for want, bit in zip(code.replace("-", ""), bits, strict=True)))
    return name


def steps(rig):
    """As frames(), but with the name of each command in place of a frame of commands."""
    found = []
    for bits in frames(rig):
        if bits.startswith(COMMAND):
            found += [command_name(bits[at:at + 9]) for at in range(3, len(bits), 9)]
        else:
            found.append(bits)
    return found


@each(["ht1621"], [2, 3, 4])
@pytest.mark.parametrize("bias", [2, 3])
def test_probe_sets_everything_and_fills_the_ram_before_it_switches_on(rig, emu, board, bias):
    emu.behave(**HARSH)
    lcd = rig.make(board, properties={"holtek,half-bias": True} if bias == 2 else {})
    *before, last = steps(rig)
    assert last == "LCD ON" and "LCD ON" not in before
    assert {"NORMAL", "RC 256K", "SYS EN", "TONE OFF", "IRQ DIS", BLANK,
            f"BIAS 1/{bias}, {board.backplanes} COM"} <= set(before)
    chip = lcd.chip()
    assert (chip.backplanes, chip.bias, chip.undefined_registers) == (board.backplanes, bias, set())
    assert_takes_any_picture(lcd)


def test_bare_node_has_four_backplanes_and_third_bias_also_after_a_brown_out(rig, emu, board):
    emu.behave(**HARSH)
    del board.node["holtek,backplanes"]
    assert_settings(rig, board, backplanes=4, bias=3, enabled=True, oscillator=True, tone=False,
                    irq=False, test_mode=False)


def test_write_has_a5_first_and_then_com0_first(rig, lcd):
    """Pages 7 and 10."""
    for output, values, bits in [(1, b"\1", "000001 1000"), (22, b"\x08\x03", "010110 0001 1100"),
                                 (31, b"\x0e", "011111 0111")]:
        rig.clear()
        lcd.write_ram(values, output)
        lcd.sync()
        assert frames(rig) == [WRITE + bits.replace(" ", "")]


def test_one_digit_costs_17_clocks(rig, emu, lcd):
    lcd["refresh_ms"] = 0
    for count in range(1, len(lcd.line) + 1):
        rig.clear()
        lcd.show("8" * count)
        assert emu.state().clocks == 17, count


def test_lines_rest_with_cs_and_wr_high(emu, lcd):
    lcd.show("12.5")
    assert (emu.state().lines["cs"], emu.state().lines["wr"]) == (1, 1)


def test_enable_0_stops_the_oscillator(rig, lcd):
    """Page 7: LCD OFF, and then SYS DIS."""
    lcd.show("12.5")
    rig.clear()
    lcd["enable"] = 0
    assert steps(rig) == ["LCD OFF", "SYS DIS"]
    lcd.show("3.4")
    sleep_ms(4500)
    assert "SYS EN" not in steps(rig)
    assert (lcd.lit(), lcd.chip().oscillator) == (set(), False)
    lcd["enable"] = 1
    assert lcd.chip().oscillator
    lcd.assert_shows("3.4")


def test_driver_times_all_blinking(lcd):
    assert lcd["blink_hw_periods_ms"] == ""
    period = int(lcd["blink_period_ms"])
    lcd.show("12")
    lcd["blink"] = 1
    assert lcd.watch(2 * period, period // 2) == [lcd.text("12"), set()] * 2


def test_gpios_that_sleep(rig, emu, board):
    emu.configure(line_us=100)
    lcd = rig.make(board)
    lcd.show("12.5")
    sleep_ms(2500)
    lcd.assert_shows("12.5")
    suspend()
    lcd.sync()
    lcd.assert_shows("12.5")


@pytest.mark.parametrize("power_on_reset", [1, 0], ids="reset {}".format)
@pytest.mark.parametrize("pointer_wraps", [1, 0], ids="wraps {}".format)
@pytest.mark.parametrize("claim_glitch", [0, 1], ids="glitch {}".format)
@pytest.mark.parametrize("undriven_levels", [7, 0, 2, 5], ids="levels {}".format)
@pytest.mark.parametrize("supplies", ["none", "open inputs", "guarded inputs"])
def test_every_setting_of_the_emulated_chip(rig, emu, board, power_on_reset, pointer_wraps,
                                            claim_glitch, undriven_levels, supplies):
    emu.configure(power_on_reset=power_on_reset, pointer_wraps=pointer_wraps,
                  claim_glitch=claim_glitch, undriven_levels=undriven_levels,
                  supplies=supplies != "none", guarded_inputs=supplies == "guarded inputs",
                  lit_power_off=0)
    lcd = rig.make(board, properties={} if supplies == "none" else both_supplies())
    assert lcd.lit() == set()
    text = "8." * len(lcd.line)
    lcd.show(text)
    lcd.assert_shows(text)
    suspend()
    lcd.sync()
    lcd.assert_shows(text)


def test_stray_edge_in_an_update_is_repaired_by_the_refresh(rig, emu, lcd):
    rig.allowed = AFTER_BROWNOUT
    garbled = 0
    for clock, text in zip(range(1, 18), itertools.cycle("25")):
        emu.stray_clock(clock)
        lcd.show(text)
        garbled += lcd.lit() != lcd.text(text)
        sleep_ms(2300)
        assert lcd.lit() == lcd.text(text), clock
    assert emu.counters().faults == 17 and garbled > 8


def test_stray_edge_in_a_refresh_is_repaired_by_the_next(rig, emu, lcd):
    """Shifted commands may switch on the tone, another clock or the test mode."""
    def refresh():
        rig.clear()
        while not emu.state().clocks:
            sleep_ms(40)
        sleep_ms(20)
        return emu.state().clocks

    rig.allowed = AFTER_BROWNOUT
    lcd.show("12.5")
    lcd["refresh_ms"] = 100
    refresh()
    healthy = lcd.chip()._replace(pointer=0)
    for clock in range(1, refresh(), 3):
        emu.stray_clock(clock)
        refresh()
        assert emu.counters().faults == 1
        refresh()
        assert lcd.chip()._replace(pointer=0) == healthy, clock


@pytest.mark.parametrize("properties, words", [
    ({"holtek,backplanes": 1}, "holtek,backplanes is 1"),
    ({"holtek,backplanes": 5}, "holtek,backplanes is 5"),
    ({"holtek,backplanes": True}, "holtek,backplanes"),
    ({"holtek,backplanes": [2, 3]}, "holtek,backplanes"),
    ({"holtek,backplanes": 2, "leds": glass.leds_node({"bell": (0, 2)})}, "reg <0 2>"),
], ids=str)
def test_bad_property_is_refused(rig, board, properties, words):
    assert_refused(rig, board.but(properties=properties), "/lcd", words)


def test_clock_is_refused(rig, board):
    clocks = {"clocks": devicetree.phandle("/lcd-emulator")}
    assert_refused(rig, board.but(properties=clocks), "clocks")


def test_missing_pins_are_refused(rig, emu, board):
    emu.pins_to("another")
    assert_refused(rig, board, "cs-gpios")
    with rig.declared(board) as lcd, raises_errno(errno.ENOENT):
        lcd.bind()


def test_unbind_and_rebind(rig, lcd):
    for text in "1", "2.5":
        lcd.show(text)
        lcd.assert_shows(text)
        rig.clear()
        lcd.unbind()
        sleep_ms(3000)
        assert steps(rig) == ["LCD OFF", "SYS DIS"]
        lcd.bind()
        assert (lcd.lit(), lcd.chip().oscillator) == (set(), True)


def test_missing_chip_leaves_status_ok_and_is_served_when_it_comes(rig, board):
    with rig.declared(board) as lcd:
        lcd.show("12.5")
        sleep_ms(5000)
        assert (lcd["status"], lcd.counter("errors"), rig.driver_log()) == ("ok", 0, [])
        with rig.chips(board):
            sleep_ms(3000)
            lcd.assert_shows("12.5")


@each_shared("path", "ht1621/*.json")
def test_real_module_gets_the_bits_of_its_own_software(rig, board, path):
    real = json.loads(path.read_text())
    line, = real["lines"]
    lcd = rig.make(board, lines={"digits": line["digits"]}, icons=real["icons"])
    for known in real["known"]:
        lcd.show(known["text"])
        wire = "".join(f"{byte:08b}" for byte in bytes.fromhex(known["ram"]))
        ram = bytes(int(wire[at:at + 4][::-1], 2) for at in range(0, len(wire), 4))
        assert lcd.chip().ram == ram.ljust(32, b"\0"), known["text"]


@pytest.mark.parametrize("shared", [False, True], ids=["switched", "shared"])
def test_idle_pins_neither_feed_the_chip_nor_draw_from_its_pull_ups(rig, emu, shared):
    """Page 5: no pin may be above VDD, and each has a pull-up of about 80 kOhm."""
    emu.wire(supplies=True)
    if shared:
        emu.command("hold vdd 1", "hold vlcd 1")
        rig.callback(emu.command, "hold vlcd 0", "hold vdd 0")
    lcd = rig.make("ht1621", properties=both_supplies())
    lcd["enable"] = 0
    assert emu.state().lines == dict(cs=1, wr=1, data=1)

    shut_down(lcd)
    assert emu.state().lines == dict.fromkeys(["cs", "wr", "data"], int(shared))
