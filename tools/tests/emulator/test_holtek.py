# SPDX-License-Identifier: GPL-2.0
"""The emulated HT1621, driven by the timing diagrams of its data sheet, revision 1.30."""

import contextlib
import errno
import fcntl
import glob
import os
import struct
import time

import pytest

from emulator import PINS
from emulator_bench import expect, send, start

# Pages 12 and 13, without the last bit
SYS_DIS, SYS_EN, LCD_OFF, LCD_ON = "0000-0000", "0000-0001", "0000-0010", "0000-0011"
TONE_OFF, TONE_ON, IRQ_DIS, IRQ_EN = "0000-1000", "0000-1001", "1000-0000", "1000-1000"
XTAL_32K, RC_256K, EXT_256K = "0001-0100", "0001-1000", "0001-1100"
BIAS_THIRD_4, TEST, NORMAL = "0010-1001", "1110-0000", "1110-0011"
SET_UP = (LCD_OFF, NORMAL, RC_256K, SYS_EN, BIAS_THIRD_4, TONE_OFF, IRQ_DIS)


def clock(emu, bits, low=3340, high=3340):
    with emu.batch():
        for bit in bits.replace(" ", "").replace("-", ""):
            emu.pin("wr", 0)
            emu.pin("data", int(bit), low)
            emu.pin("wr", 1, high)


def frame(emu, bits, **widths):
    with emu.batch():
        emu.pin("cs", 0, 100)
        clock(emu, bits, **widths)
        emu.pin("cs", 1, 250)


def commands(emu, *codes):
    frame(emu, "100" + "".join(code + "0" for code in codes))


def write(emu, address, bits):
    frame(emu, f"101 {address:06b} {bits}")


def light(emu, set_up=SET_UP):
    commands(emu, *set_up)
    write(emu, 0, "1000" + "0000" * 31)
    commands(emu, LCD_ON)


@pytest.fixture
def lit(emu):
    """A chip that shows SEG0 on COM0."""
    emu.add("ht1621")
    light(emu)
    assert emu.lit() == {(0, 0)}
    expect(emu)


def test_power_on(emu):
    emu.add("ht1621")
    chip = emu.chip()
    assert (chip.address, chip.enabled, chip.oscillator, chip.tone) == (PINS, False, False, False)
    assert (chip.undefined, chip.undefined_registers) == (b"\x0f" * 32, {"drive"})
    assert emu.state().lines == {}


def test_ram_and_log(emu, lit):
    emu.history()
    write(emu, 30, "0100 0011")
    assert emu.pictures() == [{(0, 0), (30, 1), (31, 2), (31, 3)}]
    message, = emu.messages()
    assert (message.address, message.clocked, message.changed) == (PINS, 17, True)
    assert message.bits == "101" "011110" "0100" "0011"
    assert (emu.state().clocks, emu.counters().messages) == (17, 1)


@pytest.mark.parametrize("code, backplanes, bias, frame_hz", [
    ("0010-0000", 2, 2, 128), ("0010-0111", 3, 3, 85), ("0010-1010", 4, 2, 64)])
def test_bias_and_backplanes(emu, lit, code, backplanes, bias, frame_hz):
    write(emu, 0, "1111")
    frame(emu, f"100 {code} 1")
    assert (emu.chip().bias, emu.chip().frame_hz) == (bias, frame_hz)
    assert emu.lit() == {(0, row) for row in range(backplanes)}


def test_every_command_code(emu, lit):
    patterns = ("0000-0XXX 0000-100X 0000-11XX 0001-01XX 0001-1XXX 0010-0XXX 0010-10XX 01XX-XXXX "
                "10XX-XXXX 1110-0000 1110-0011").replace("-", "").split()
    for code in (f"{value:08b}" for value in range(256)):
        commands(emu, LCD_OFF, code)
        known = any(all(p in (c, "X") for p, c in zip(pattern, code)) for pattern in patterns)
        assert ("unknown-opcode" not in [v.kind for v in emu.violations()]) == known, code
        emu.clear()


def test_power_down_keeps_the_ram(emu, lit):
    commands(emu, LCD_OFF)
    assert (emu.lit(), emu.chip().oscillator) == (set(), True)
    commands(emu, SYS_DIS)
    assert not emu.chip().oscillator
    commands(emu, SYS_EN, LCD_ON, TONE_ON, IRQ_EN)
    assert (emu.lit(), emu.chip().tone, emu.chip().irq) == ({(0, 0)}, True, True)


@pytest.mark.parametrize("codes, kinds", [
    ([SYS_DIS], ["clock-stopped"]), ([LCD_OFF, SYS_DIS, LCD_ON], ["no-clock"]),
    ([XTAL_32K], ["no-clock"]), ([EXT_256K], ["no-clock"]),
    ([TEST], ["test-mode", "undefined-shown"])])
def test_commands_that_darken_the_glass(emu, lit, codes, kinds):
    commands(emu, *codes)
    assert emu.lit() == set()
    expect(emu, *kinds)


def test_sys_dis_does_nothing_on_the_external_clock(emu, lit):
    commands(emu, LCD_OFF, EXT_256K, SYS_DIS, RC_256K)
    assert emu.chip().oscillator


@pytest.mark.parametrize("bits, kinds", [
    ("", []), ("1", ["short-frame"]), ("100", ["short-frame"]), ("100 0000-0011", ["short-frame"]),
    ("101 000001", ["short-frame"]), ("101 000001 0000 0", ["short-frame"]),
    ("110 000000", ["unknown-opcode"]), ("000", ["unknown-opcode"]),
    ("101 011111 0000 0000 0000", ["run-on"]), ("101 100000 0000", ["pointer-range"])])
def test_bad_frames(emu, lit, bits, kinds):
    frame(emu, bits)
    expect(emu, *kinds)


@pytest.mark.parametrize("wraps", [0, 1])
def test_after_address_31(emu, lit, wraps):
    emu.configure(pointer_wraps=wraps)
    write(emu, 31, "0000 0100")
    assert emu.lit() == {(0, wraps)}
    expect(emu, "run-on")


@pytest.mark.parametrize("widths", [{"low": 3339}, {"high": 3339}])
def test_a_fast_clock(emu, lit, widths):
    frame(emu, "101 000000 1000", **widths)
    expect(emu, "bus-speed")
    emu.configure(wr_pulse_ns=1670)
    frame(emu, "101 000000 1000", **widths)
    expect(emu)


@pytest.mark.parametrize("short, kind", [
    (None, None), ("cs_high", "reset-pulse"), ("cs_setup", "setup-time"), ("setup", "setup-time"),
    ("hold", "hold-time"), ("cs_hold", "hold-time")])
def test_figures_2_and_3(emu, lit, short, kind):
    ns = {name: limit - (name == short) for name, limit in
          dict(cs_high=250, cs_setup=100, setup=120, hold=120, cs_hold=100).items()}
    with emu.batch():
        emu.pin("wr", 0)
        emu.pin("data", 1, 3340)
        emu.pin("cs", 0)
        emu.pin("cs", 1, ns["cs_high"])
        emu.pin("cs", 0, ns["cs_setup"])
        emu.pin("wr", 1, 3340)
        emu.pin("wr", 0, 3340)
        emu.pin("data", 0, ns["setup"])
        emu.pin("wr", 1, ns["hold"])
        emu.pin("data", 1, 3340)
        clock(emu, "1 000000 1000")
        emu.pin("wr", 0, ns["cs_hold"])
        emu.pin("cs", 1)
    expect(emu, *filter(None, [kind]))


def test_undefined_ram_and_bias(emu):
    emu.add("ht1621")
    commands(emu, SYS_EN, BIAS_THIRD_4)
    write(emu, 0, "0000" * 31)
    commands(emu, LCD_ON)
    expect(emu, "undefined-shown")
    emu.brownout()
    light(emu, [SYS_EN])
    expect(emu, "undefined-shown")
    emu.brownout()
    light(emu, [SYS_EN, BIAS_THIRD_4])
    expect(emu)


@pytest.mark.parametrize("missing", [None, *SET_UP[1:]])
def test_a_failed_reset_needs_every_setting(emu, missing):
    emu.behave(power_on_reset=False)
    emu.add("ht1621")
    light(emu, [code for code in SET_UP if code != missing])
    kinds = {violation.kind for violation in emu.violations()}
    assert "undefined-shown" in kinds if missing else not kinds
    emu.clear()


def power(emu, on):
    for rail in ("vdd", "vlcd") if on else ("vlcd", "vdd"):
        emu.switch(rail, on)


def test_supplies(emu):
    emu.wire(supplies=True)
    emu.add("ht1621")
    emu.switch("vlcd", True)
    expect(emu, "supply-order")
    power(emu, True)
    commands(emu, SYS_EN)
    assert not emu.chip().oscillator
    expect(emu, "too-early")
    time.sleep(0.001)
    light(emu)
    commands(emu, LCD_OFF)
    expect(emu)
    power(emu, False)
    expect(emu, "input-unpowered")
    emu.configure(guarded_inputs=1)
    power(emu, True)
    power(emu, False)
    expect(emu)


def test_cs_must_be_high_once_after_power_on(emu):
    emu.wire(supplies=True)
    emu.add("ht1621")
    emu.pin("cs", 0)
    power(emu, True)
    time.sleep(0.001)
    commands(emu, SYS_EN)
    assert not emu.chip().oscillator
    expect(emu, "not-reset")
    commands(emu, SYS_EN)
    assert emu.chip().oscillator


def test_lines_before_they_are_driven(emu):
    emu.add("ht1621")
    emu.configure(undriven_levels=0)
    emu.pin("wr", 1)
    emu.pin("cs", 1, 250)
    assert [message.bits for message in emu.messages()] == ["0"]
    emu.reset()
    emu.add("ht1621")
    emu.configure(claim_glitch=1)
    emu.pin("cs", 0)
    emu.pin("wr", 1)
    assert emu.state().clocks == 1


def test_a_stray_clock_shifts_the_frame(emu, lit):
    emu.stray_clock(10)
    assert emu.state().armed
    write(emu, 4, "1000")
    assert emu.messages()[0].bits == "101" "000100" "11000"
    assert (emu.lit(), emu.counters().faults) == ({(0, 0), (4, 0), (4, 1)}, 1)


def test_faults(emu, lit):
    for fail, mend in (emu.silence, emu.revive), (emu.bus_down, emu.bus_up):
        fail()
        write(emu, 1, "1000")
        mend()
        assert emu.lit() == {(0, 0)}
    for fail in (emu.cut_power, emu.brownout, lambda: emu.silence(lose_power=True)):
        emu.pin("cs", 0, 100)
        clock(emu, "101 00")
        fail()
        emu.mend()
        clock(emu, "0001 1000")
        emu.pin("cs", 1, 250)
        assert (emu.lit(), emu.chip().undefined) == (set(), b"\x0f" * 32)
        light(emu)
    emu.brownout(after=2)
    write(emu, 1, "1000")
    assert emu.lit() == {(0, 0), (1, 0)}
    write(emu, 1, "1000")
    assert emu.lit() == set()


def test_the_bus_does_not_disturb_a_frame(emu, lit):
    emu.pin("cs", 0, 100)
    clock(emu, "101 000001")
    start(emu, "pca85162")
    send(emu, "c8 00 80")
    clock(emu, "0001")
    emu.pin("cs", 1)
    assert emu.lit() == {(0, 0), (1, 3), (32, 0)}


@contextlib.contextmanager
def gpio_lines(label):
    """Claim CS, WR and DATA as high outputs, by version 2 of <linux/gpio.h>."""
    request = bytearray(592)
    struct.pack_into("3I", request, 0, 0, 1, 2)
    struct.pack_into("QI20xI4xQQ", request, 288, 0x8, 1, 2, 7, 7)
    struct.pack_into("I", request, 560, 3)
    for path in glob.glob("/dev/gpiochip*"):
        with open(path) as chip:
            if fcntl.ioctl(chip, 0x8044b401, bytes(68))[32:64].rstrip(b"\0") == label.encode():
                fcntl.ioctl(chip, 0xc250b407, request)
    fd, = struct.unpack_from("i", request, 588)
    assert fd
    try:
        yield lambda line, level: fcntl.ioctl(fd, 0xc010b40f,
                                              struct.pack("QQ", level << line, 1 << line))
    finally:
        os.close(fd)


@pytest.mark.parametrize("label, line_us, sleep_s, kinds", [
    ("lcd-emulator", 0, 0, {"bus-speed", "setup-time", "hold-time", "reset-pulse"}),
    ("lcd-emulator", 0, 4e-6, set()), ("lcd-emulator-expander", 4, 0, set())])
def test_the_gpio_controllers_keep_the_hosts_time(emu, lit, label, line_us, sleep_s, kinds):
    emu.configure(line_us=line_us)
    edges = [edge for bit in "101" "000010" "0100" for edge in [(1, 0), (2, int(bit)), (1, 1)]]
    with gpio_lines(label) as drive:
        for edge in [(0, 0), *edges, (0, 1)] * 2:
            drive(*edge)
            if sleep_s:
                time.sleep(sleep_s)
    assert {violation.kind for violation in emu.violations()} == kinds
    assert emu.lit() == {(0, 0), (2, 1)}
    emu.clear()


def test_lines_that_fail_cannot_be_claimed(emu):
    emu.bus_down(errno.ENXIO)
    with pytest.raises(OSError) as caught, gpio_lines("lcd-emulator"):
        pass
    assert caught.value.errno == errno.ENXIO
