# SPDX-License-Identifier: GPL-2.0
"""make run, as a user types it."""

import json
import os
import re
import shlex
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from harness.checks import FULL
from pca85162_glass.chips import CHIPS
from run_support import (BUILD, CLUSTER_ICONS, CLUSTER_LINES, TOP, Terminal, cluster_table, make,
                         output)

SHOW = "echo 1 >$LCD/sync; pca85162-glass show $LCD --text"

# What an application may need of its machine. One guest tries them all.
FACILITIES = """
import asyncio, errno, json, os, pty, shutil, socket, sys, tempfile
from multiprocessing import Lock
from pathlib import Path

def exchange(family, address):
    with socket.create_server(address, family=family) as server, socket.socket(family) as client:
        client.connect(server.getsockname())
        client.send(b"hello")
        return server.accept()[0].recv(5).decode()

def through_pty():
    master, slave = pty.openpty()
    os.write(master, b"hello\\n")
    with open(os.ttyname(slave)) as terminal:
        return terminal.readline().strip()

def through_file(path):
    Path(path).write_text("hello")
    return Path(path).read_text()

def attempt(function, *arguments):
    try:
        return function(*arguments)
    except OSError as error:
        return errno.errorcode[error.errno]

host_file, host_port, checkout = sys.argv[1:]
print(json.dumps({
    "asyncio": attempt(asyncio.run, asyncio.sleep(0, "hello")),
    "loopback": attempt(exchange, socket.AF_INET, ("127.0.0.1", 0)),
    "unix": attempt(exchange, socket.AF_UNIX, "/tmp/test-socket-%d" % os.getpid()),
    "pty": attempt(through_pty),
    "shm": attempt(through_file, "/dev/shm/file"),
    "semaphore": attempt(lambda: Lock().acquire() and "hello"),
    "tmp": attempt(through_file, tempfile.mkdtemp(dir="/tmp") + "/file"),
    "host's tmp": attempt(Path(host_file).read_text),
    "over host's tmp": attempt(through_file, host_file),
    "system": attempt(through_file, "/var/tmp/pca85162-test"),
    "directory": os.getcwd() == checkout,
    "interfaces": os.listdir("/sys/class/net"),
    "host's server": attempt(socket.create_connection, ("127.0.0.1", host_port)) == "ECONNREFUSED",
    "tool": os.path.realpath(shutil.which("pca85162-glass")),
}))
"""


@pytest.fixture(scope="module")
def facilities():
    with tempfile.TemporaryDirectory(dir="/tmp") as directory, \
            socket.create_server(("127.0.0.1", 0)) as server:
        file = Path(directory, "file")
        file.write_text("the host's")
        found = json.loads(output(shlex.join(
            ["python3", "-c", FACILITIES, str(file), str(server.getsockname()[1]), str(TOP)])))
        return {**found, "afterwards": file.read_text()}


@pytest.mark.parametrize("name", ["asyncio", "loopback", "unix", "pty", "shm", "semaphore", "tmp"])
def test_guest_has(facilities, name):
    assert facilities[name] == "hello"


def test_guest_has_the_tool(facilities):
    assert facilities["tool"] == str(TOP / "tools/pca85162-glass")


def test_no_network_beyond_its_own_loopback(facilities):
    assert facilities["interfaces"] == ["lo"]
    assert facilities["host's server"] is True


def test_hosts_files_are_seen_but_not_changed(facilities):
    assert facilities["directory"]
    assert facilities["host's tmp"] == facilities["afterwards"] == "the host's"
    assert facilities["over host's tmp"] == "hello"
    assert facilities["system"] == "EROFS"


def test_command_arrives_as_typed():
    command = ("cat /proc/$$/cmdline; exit\n"
               "'a  b' \"c $d\" $$ ${e} $(shell false) $(error no) `f` \\n \\\\ # % ; * = °C\t\\")
    assert output(command).split("\0")[-2] == command


def test_reading_on_the_default_glass():
    assert output(f"echo $LCD; echo 19.5 >$LCD/digits-main/message; {SHOW}").splitlines() == [
        "/sys/bus/i2c/devices/1-0038", "digits-main: 19.5", "digits-clock:", "icons:"]


@pytest.mark.parametrize("ending, status", [("exit 7", 7), ("kill -TERM $$", 143)])
def test_failure_fails_make_and_keeps_the_output(ending, status):
    result_file = BUILD / "run/directory/result"
    result_file.unlink(missing_ok=True)
    result = make("run", CMD="mkdir -p $OUT/directory; printf 'a\\0b' >$OUT/directory/result; "
                             f"echo one; echo two >/dev/stderr; {ending}")
    assert result.returncode != 0 and f"Error {status}" in result.stderr
    assert result.stdout == "one\ntwo\n"
    assert result_file.read_bytes() == b"a\0b"


def test_long_output_is_whole_and_background_jobs_are_not_awaited():
    assert output("sleep 1d & seq 100000").split() == list(map(str, range(1, 100001)))


def test_table_with_chip_and_options(tmp_path):
    table = tmp_path / "my glass.csv"
    table.write_text("SEG,COM1,COM2,COM3,COM4\nS38,1D,1E,1G,1F\nS39,BELL,1C,1B,1A\n")
    assert output(f"cat $LCD/name; echo 4 >$LCD/digits-gear/message; {SHOW}", GLASS=table,
                  CHIP="pca85276", GLASS_OPTIONS="--line gear=1").splitlines() == [
        "pca85276", "digits-gear: 4", "icons:"]


# Each guest costs seconds, so by default there is one for each driver.
@pytest.mark.parametrize("part", ["bu9796", "pcf8553"]
                         + FULL * ["bu9792", "pca8553", "pca8561", "pcf8551"])
def test_part_of_another_family(tmp_path, part):
    table = tmp_path / "glass.csv"
    table.write_text("SEG,COM1,COM2,COM3,COM4\nS16,1D,1E,1G,1F\nS17,BELL,1C,1B,1A\n")
    look = "import emulator; print(emulator.Emulator().glass().text())"
    assert output(f"cat $LCD/name; echo 4 >$LCD/digits/message; python3 -Sc '{look}'",
                  GLASS=table, CHIP=part).split() == [part, "4"]


def test_module_by_name():
    assert output(f"echo $LCD; echo -12.5 >$LCD/digits/message; {SHOW}",
                  GLASS="featherwing").splitlines() == [
        "/sys/bus/i2c/devices/1-003e", "digits: -12.5", "icons:"]


def test_mixed_cascade_at_the_rate_of_its_pin(tmp_path):
    table = tmp_path / "glass.csv"
    table.write_text("SEG,COM1,COM2,COM3,COM4\nS79,1D,1E,1G,1F\nS80,BELL,1C,1B,1A\n")
    chips = ("from emulator import Emulator\n"
             "for chip in Emulator().state().chips.values(): print(chip.part, chip.frame_hz)")
    rows = output(f"echo 4 >$LCD/digits/message; {SHOW}; python3 -Sc '{chips}'", GLASS=table,
                  CHIP="pca85133", GLASS_OPTIONS="--parts pca85133,pcf85134 --subaddresses 0,1 "
                  "--frame-frequency-hz 110").splitlines()
    assert rows[:3] == ["digits: 4", "icons:", "pca85133 110.0"]
    assert rows[3].startswith("pcf85134 ")


BOARD = """/dts-v1/;
/plugin/;
#include <dt-bindings/leds/common.h>
&{/soc/i2c@7e804000} {
    #address-cells = <1>;
    #size-cells = <0>;
    rtc@51 { compatible = "nxp,pcf8563"; reg = <0x51>; };
    lcd: display@39 {
        compatible = "nxp,pca85262";
        reg = <0x39>;
        vdd-supply = <&board_3v3>;
        clocks = <&board_clocks 3>;
        nxp,backplanes = <%d>;
        nxp,subaddresses = <2 1>;
        leds {
            #address-cells = <2>;
            #size-cells = <0>;
            led@21,1 { reg = <33 1>; function = LED_FUNCTION_ALARM; };
        };
    };
};
"""


# Prints the glass, the rails that are on and the violations: lit, on a dead bus, and mended.
DEAD_BUS = "python3 -Sc " + shlex.quote("""
import time
from emulator import Emulator
emu = Emulator()
for led in emu.glass().path.glob("leds/*/brightness"):
    led.write_text("1")
for step in emu.bus_up, emu.bus_down, emu.bus_up:
    step()
    time.sleep(6)
    state = emu.state()
    print(*emu.glass().icons() or ["dark"],
          *(rail for rail in ("vdd", "vlcd", "clock") if getattr(state, rail)))
print(emu.violations())
""")


def test_overlay_written_for_another_board(tmp_path):
    """One switch feeds both supplies. The glass is not retained, so a halt leaves it dark."""
    (tmp_path / "board.dtso").write_text(BOARD % 2)
    assert output(f"echo $LCD; {DEAD_BUS}; halt; echo too late", GLASS=tmp_path / "board.dtso",
                  CLOCK="virtual").splitlines() == [
        "/sys/bus/i2c/devices/1-0039", "alarm vdd vlcd clock", "dark", "alarm vdd vlcd clock", "[]",
        "The system is down, and the glass shows:", "icons:"]


def test_reset_line_darkens_a_glass_whose_supplies_stay_on(tmp_path):
    (tmp_path / "board.dtso").write_text("""/dts-v1/; /plugin/;
        &{/} { rail: rail { compatible = "regulator-fixed"; }; };
        &i2c7 { #address-cells = <1>; #size-cells = <0>; lcd@3a {
            compatible = "nxp,pcf8553"; reg = <0x3a>; reset-gpios = <&expander 4 1>;
            vdd-supply = <&rail>; vlcd-supply = <&panel_bias>;
            leds { #address-cells = <2>; #size-cells = <0>;
                   led@1,1 { reg = <1 1>; function = "alarm"; }; }; }; };""")
    rows = output(DEAD_BUS, GLASS=tmp_path / "board.dtso", CLOCK="virtual").splitlines()
    assert rows == ["alarm vdd vlcd", "dark vdd vlcd", "alarm vdd vlcd", "[]"]


ON_PINS = """/dts-v1/; /plugin/;
&{/soc} { panel {
    compatible = "holtek,ht1621"; holtek,backplanes = <%d>; vdd-supply = <&panel_power>;
    cs-gpios = <&expander 0 1>; wr-gpios = <&pio 2 7 1>; data-gpios = <&pio 2 8 0>;
    leds { #address-cells = <2>; #size-cells = <0>;
           led@1f,2 { reg = <31 2>; function = "alarm"; }; }; }; };"""


def test_ht1621_on_the_pins_of_another_board(tmp_path):
    (tmp_path / "board.dtso").write_text(ON_PINS % 3)
    assert output(f"echo $LCD; echo 1 >$LCD/leds/lcd::alarm/brightness; {SHOW};"
                  "grep -ow 'vdd=1' /sys/kernel/debug/lcd-emulator/state; poweroff",
                  GLASS=tmp_path / "board.dtso", CLOCK="virtual").splitlines() == [
        "/sys/bus/platform/devices/lcd", "icons: alarm", "vdd=1",
        "The system is down, and the glass shows:", "icons:"]


def grafted(directory, source):
    """Return the overlay for the emulator's board, and the commands that wire it."""
    flat = subprocess.check_output(["dtc", "-q", "-I", "dts", "-O", "dts"], text=True,
                                   input=f"/dts-v1/; /plugin/; {source}")
    overlay = subprocess.check_output(
        [sys.executable, TOP / "tools/demo/graft.py", "name", directory / "wiring"],
        input=flat, text=True)
    return overlay, (directory / "wiring").read_text().splitlines()


PARTS_OF_A_BOARD = """&{/} {
    fixed: a { compatible = "regulator-fixed"; };
    switched: b { compatible = "regulator-fixed"; gpio = <&gpio 4 0>; };
    made: c { compatible = "regulator-fixed"; vin-supply = <&switched>; };
    kept: d { compatible = "regulator-fixed"; gpio = <&gpio 5 0>; regulator-always-on; };
    circle: e { compatible = "regulator-fixed"; vin-supply = <&circle>; };
    crystal: f { compatible = "fixed-clock"; clock-frequency = <2048>; };
};"""
SWITCHED, CLOCKED = "set supplies 1", "set external_clock 1"


@pytest.mark.parametrize("properties, labels, commands", [
    ("vlcd-supply = <&x>", "vdd vdd", [SWITCHED]),
    ("vdd-supply = <&x>; vlcd-supply = <&x>", "vdd vdd vdd", [SWITCHED]),
    ("vdd-supply = <&switched>; vlcd-supply = <&made>", "vdd vdd vdd", [SWITCHED]),
    ("vdd-supply = <&x>; vlcd-supply = <&y>", "vdd vlcd", [SWITCHED]),
    ("vdd-supply = <&x>; vlcd-supply = <&kept>", "vdd vlcd", [SWITCHED, "hold vlcd 1"]),
    ("vdd-supply = <&fixed>; vlcd-supply = <&circle>", "", []),
    ("clocks = <&x 1>", "clock", [CLOCKED, "set clock_hz 1536"]),
    ("clocks = <&crystal>", "clock", [CLOCKED, "set clock_hz 0x800"]),
    ("clocks = <&x>; assigned-clock-rates = <1024>", "clock", [CLOCKED, "set clock_hz 0x400"]),
])
def test_connections(tmp_path, properties, labels, commands):
    """With one switch, the first label is that of the converter which gives it VLCD too."""
    overlay, wiring = grafted(tmp_path, f"""{PARTS_OF_A_BOARD}
        &bus {{ lcd@38 {{ compatible = "nxp,pca85162"; reg = <0x38>; {properties}; }}; }};""")
    assert (re.findall(r"&lcd_(\w+)", overlay), wiring) == (labels.split(), commands)


@pytest.mark.parametrize("part", CHIPS)
def test_every_part_is_found_in_an_overlay(tmp_path, part):
    ours = f"{CHIPS[part].vendor},{part}"
    pins = "cs-gpios = <&a 0>; wr-gpios = <&a 1>; data-gpios = <&a 2>;"
    nodes = "".join(f'node{number} {{ compatible = "{name}"; {pins} }};' for number, name in
                    enumerate(("nxp,pcf8563", ours, "nxp,pcf8574", "nxp,pcf85363")))
    moved, _ = grafted(tmp_path, f"&bus {{ {nodes} }};")
    assert re.findall('"(.*)"', moved) == [ours]


@pytest.mark.parametrize("name, text, variables, words", [
    ("absent.csv", None, {}, "absent.csv: No such file"),
    ("absent.dtso", None, {}, "absent.dtso: no such file"),
    ("twice.csv", "SEG,COM1\nS0,1A\nS0,1B\n", {}, "S0"),
    ("broken.dtso", "/dts-v1/;\n/ { oops };\n", {}, "broken.dtso:2"),
    ("empty.dtso", "/dts-v1/;\n/ { };\n", {}, "there are 0"),
    ("board.dtso", BOARD % 2, {"CHIP": "pca85276"}, "are for a pin table"),
    ("clock.dtso", BOARD % 2, {"CLOCK": "fast"}, "CLOCK is real or virtual"),
    ("refused.dtso", BOARD % 1, {}, "led@21,1"),
    ("pins.dtso", ON_PINS % 2, {}, "led@1f,2"),
    ("pin.dtso", ON_PINS.replace("wr-gpios", "rd-gpios") % 3, {}, "panel has no wr-gpios"),
], ids=lambda value: value if isinstance(value, str) and re.fullmatch(r"\w+\.\w+", value) else "")
def test_bad_glass_is_refused(tmp_path, name, text, variables, words):
    if text:
        (tmp_path / name).write_text(text)
    result = make("run", GLASS=tmp_path / name, CMD="echo the command ran", **variables)
    assert result.returncode != 0 and "the command ran" not in result.stdout
    assert words in result.stdout + result.stderr


def test_chip_that_the_table_names(tmp_path):
    table = tmp_path / "glass.csv"
    table.write_text("# options: --chip pca85276\nSEG,COM1\nS39,BELL\n")
    assert output("cat $LCD/name", GLASS=table) == "pca85276\n"


def test_shell_needs_a_terminal():
    result = make("run")
    assert result.returncode != 0 and "give CMD=" in result.stderr


def test_shell_under_a_live_cluster_at_80_by_24(tmp_path):
    (tmp_path / "cluster.csv").write_text(cluster_table())
    options = " ".join(f"--line {line}" for line in CLUSTER_LINES)
    with Terminal("run", GLASS=tmp_path / "cluster.csv", GLASS_OPTIONS=options) as terminal:
        screen = terminal.wait_for("run# ", "╯")
        assert "━" not in screen and "■" not in screen
        terminal.child.sendline("echo 8 >$LCD/digits-speed/message; "
                                "for led in $LCD/leds/*; do echo 1 >$led/brightness; done; seq 99")
        screen = terminal.wait_for("━", "\n99 ", "╭", "╯", "digits-speed", "digits-odometer",
                                   "digits-clock", *(f"■ {name} " for name in CLUSTER_ICONS))
        assert screen.startswith("╭")
        # The program itself says that it runs: bash can miss a Ctrl-C while it starts one.
        terminal.child.sendline("echo started$? >/tmp/said; tail -f /tmp/said")
        terminal.wait_for("started0")
        terminal.child.sendintr()
        terminal.child.sendline("echo size $(stty size)")
        terminal.wait_for("size 24 80")
        assert terminal.finish("exit 0") == 0


def test_poweroff_in_the_shell():
    with Terminal("run", GLASS="pdc-6x1", GLASS_OPTIONS="--retain shutdown") as terminal:
        terminal.wait_for("run# ")
        assert terminal.finish("echo 42 >$LCD/digits/message; poweroff") == 0
        assert b"digits: 42" in terminal.child.before


def test_interrupt_ends_the_guest():
    with Terminal("run", CMD="tr ' ' '\\n' </proc/cmdline | grep ^init=; sleep 1d") as terminal:
        directory, = re.findall(r"init=(\S+)/init", terminal.wait_for("/init"))
        assert os.path.exists(directory)
        terminal.child.sendintr()
        assert terminal.finish("") != 0
        assert not os.path.exists(directory)
        assert subprocess.run(["pgrep", "-f", directory]).returncode == 1
