# SPDX-License-Identifier: GPL-2.0
"""The modules that `pca85162-glass module` writes, under KASAN and without a device tree.

Unloading and loading the emulator stands for unplugging and replugging a USB adapter.
"""

import re

import pytest

from support import TOP, boot, run, silent

TABLE = r"""SEG,COM1,COM2,COM3,COM4
S0,1D,1E,1G,1F
S1,DP1,1C,1B,1A
S2,2D,2E,2G,2F
S5,°C,2C,2B,2A
S6,*/ #error ??/,"x""; \",W2,W1
"""
# The emulator has a hexadecimal digit for each output. By the table, this is 4.7 and °C.
READING = "c7000f"
FUNCTIONS = r"""
state=/sys/kernel/debug/lcd-emulator
plug() { insmod lcd-emulator.ko "chips=${1:-pca85162}"; }
unplug() { cat $state/violations; rmmod lcd-emulator; }
lit() { echo 1 >$lcd/sync; grep -o ' lit=[0-9a-f]*' $state/state; }
displays() { echo "displays=$(ls /sys/bus/i2c/devices | grep -c '^[0-9]*-003')"; }
nodes() { echo "nodes=$(ls /sys/kernel/software_nodes | grep -c -e board -e plain)"; }
await() {
    for _ in $(seq 200); do
        lcd=$(echo /sys/bus/i2c/devices/*-003?)
        [ -e "$lcd/driver" ] && break
        sleep 0.1
    done
    # A request to bind waits for the device's lock, and so for the end of the probe.
    echo ${lcd##*/} 2>/dev/null >$lcd/driver/bind || true
}
reading() {
    await
    echo 4.7 >$lcd/digits/message
    echo 1 >/sys/class/leds/${lcd##*/}::degc/brightness
    lit
}
insmod seglcd.ko
insmod pca85162.ko
"""


@pytest.fixture(scope="module")
def guest(pc, tmp_path_factory):
    """Gives a function that runs a script, and returns the words that it prints."""
    scratch = tmp_path_factory.mktemp("boards")
    (scratch / "glass.csv").write_text(TABLE)
    files = [*pc.drivers, *pc.rig, pc.kdir / "drivers/i2c/i2c-stub.ko"]
    for name, options in {
        "board": ["--chip", "pca85162", "--bar", "W=2-1", scratch / "glass.csv"],
        "plain": ["--chip", "pca85276", "--backplanes", "2", "--address", "0x39", "--bias", "1/2",
                  "--subaddresses", "0,1", "--parts", "pca85276,pca85262"],
        "wing": ["featherwing", "--label", "front", "--message", "digits=1"],
        "shield": ["--chip", "pca8561", scratch / "glass.csv", "--boost", "--retain", "suspended",
                   "--message", "digits=4.7"],
    }.items():
        run(TOP / "tools/pca85162-glass", "module", "--adapter", "lcd-emu", "--name", name,
            "-o", scratch / name, *options)
        silent("make", "-s", "-C", pc.kdir, f"M={scratch / name}", "W=1")
        files.append(scratch / name / f"{name}.ko")

    def words(script):
        output = boot("pc", pc.image, FUNCTIONS + script, files)
        return [re.sub(r"(?<=lit=)(\w*?)0*$", r"\1", word) for word in output.split()]

    return words


@pytest.mark.parametrize("start, end", [
    ("plug; insmod board.ko", "rmmod board; displays; unplug"),
    ("insmod board.ko; plug", "unplug; displays; rmmod board"),
], ids=["adapter first and last", "module first and last"])
def test_replugging(guest, start, end):
    life = f"""
        {start}; reading; nodes
        unplug; displays
        plug; reading
        unplug; plug; reading
        {end}; nodes
    """
    shown = f"lit={READING}"
    assert guest(life * 2 + "rmmod pca85162") == [
        shown, "nodes=1", "displays=0", shown, shown, "displays=0", "nodes=0"] * 2


def test_other_adapters_and_other_ways_to_go(guest):
    assert guest("""
        insmod board.ko
        insmod i2c-stub.ko chip_addr=0x38; sleep 1; displays
        plug; reading; echo ${lcd##*/}
        rmmod i2c-stub; sleep 1; lit
        rmmod pca85162; insmod pca85162.ko; reading
        echo 0x38 >/sys/bus/i2c/devices/i2c-1/delete_device; displays
        rmmod board
        echo pca85162 0x38 >/sys/bus/i2c/devices/i2c-1/new_device
        insmod board.ko; dmesg | grep -c 'board: cannot add a device at 0x38 on i2c-1: -EBUSY'
        rmmod board; displays
        unplug
    """) == ["displays=0", f"lit={READING}", "1-0038", f"lit={READING}", f"lit={READING}",
             "displays=0", "1", "displays=1"]


def test_unloading_while_the_adapter_comes_or_goes(guest):
    assert guest("""
        for delay in 0 0.01 0.02 0.04 0.06 0.08 0.1 0.12 0.15 0.2; do
            plug; insmod board.ko
            rmmod lcd-emulator & sleep $delay; rmmod board; wait $!
            insmod board.ko; plug; sleep $delay; rmmod board
            insmod board.ko & sleep $delay; rmmod lcd-emulator; wait $!
            rmmod board
        done
        displays; nodes
        plug; insmod board.ko; reading
    """) == ["displays=0", "nodes=0", f"lit={READING}"]


def test_the_other_drivers(guest):
    assert guest("""
        insmod bu9796.ko; insmod pcf8553.ko
        plug bu9796:0x3e:0; insmod wing.ko; await
        cat $lcd/label; lit
        rmmod wing; unplug
        plug pca8561; insmod shield.ko; await
        cat $lcd/digits/message; reading
        rmmod shield; unplug
    """) == ["front", "lit=0003", "4.7", f"lit={READING}"]


def test_icons_and_the_default_wiring(guest):
    assert guest("""
        plug; insmod board.ko; await
        ls /sys/class/leds
        echo 1 >/sys/class/leds/0-0038::w/brightness; lit
        rmmod board; unplug
        plug pca85276:0x39:0,pca85262:0x39:1; insmod plain.ko; await
        cat $lcd/name $lcd/digits/num_chars
        echo 1 >$lcd/digits/message; lit
        rmmod plain; unplug
    """) == ["0-0038::degc", "0-0038::error", "0-0038::w", "0-0038::x", "lit=0000004",
             # At 1:2 a digit takes four outputs, with b on BP1 of the first and c of the third.
             "pca85276", "18", "lit=202", "lit="]
