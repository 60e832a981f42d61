# SPDX-License-Identifier: GPL-2.0
"""What users have stored for the last release still loads: pin tables, overlays, config.txt."""

import json
import os
import subprocess
import sys

import libfdt
import pytest

import pi_parameters
from devicetree import compiled
from glass_support import TOP, tool
from run_support import built

# For the Raspberry Pi overlay: the released manual's line, and each kind of parameter
CONFIG_LINES = ["", "chip=pcf8576,backplanes=2", "chip=bu9796,addr=0x3e,backplanes=4,half_bias",
                "chip=pca8561,half_bias,lcd_label=front", "address=0x39,backplanes=3"]
# The released schema took these, though they did nothing.
IDLE_PROPERTIES = b"""/dts-v1/; /plugin/; &i2c1 { #address-cells = <1>; #size-cells = <0>;
    lcd@38 { compatible = "nxp,pca85162"; reg = <0x38>;
        leds { #address-cells = <2>; #size-cells = <0>;
            led@0,0 { reg = <0 0>; function = "alarm"; retain-state-shutdown; panic-indicator; };
}; }; };"""
# Lights all that each overlay describes, and prints what it found.
GUEST = """
import json, sys
from pathlib import Path
from emulator import Emulator
from harness import insmod, load_drivers

insmod("lcd-emulator")
insmod("overlay-loader")
load_drivers()
emu, found = Emulator(), {}
for name, (path, part, address) in json.loads(sys.argv[1]).items():
    emu.reset()
    emu.add(part, address)
    with open("/sys/kernel/debug/overlay", "wb", buffering=0) as loader:
        loader.write(Path(path).read_bytes())
        lcd = Path(f"/sys/bus/i2c/devices/1-{address:04x}")
        assert (lcd / "driver").exists(), name
        lines = {line.name: int((line / "num_chars").read_text()) for line in lcd.glob("digits*")}
        icons = list(lcd.glob("leds/*/brightness"))
        for line in lines:
            (lcd / line / "message").write_text("1" * lines[line])
        for icon in icons:
            icon.write_text("1")
        (lcd / "sync").write_text("1")
        found[name] = dict(lines=lines, icons=len(icons), lit=len(emu.lit()))
    assert emu.violations() == [], name
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """The files of the last release."""
    directory = tmp_path_factory.mktemp("released")
    archive = subprocess.run(["bash", "-c", '. tools/vm/common.sh; git archive "$RELEASED"'],
                             cwd=TOP, capture_output=True)
    if archive.returncode:
        pytest.skip("the released commit is not here")
    subprocess.run(["tar", "-x", "-C", directory], input=archive.stdout, check=True)
    return directory


@pytest.fixture(scope="module")
def tables(released):
    """For each released table, the arguments that make an overlay, and what they made then."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    found = {}
    for table in released.glob("tools/**/*.csv"):
        chip = [] if "--chip" in table.read_text() else ["--chip", "pca85162"]
        arguments = ["overlay", "--bus", "i2c1", *chip, table]
        found[table.name] = arguments, compiled(subprocess.check_output(
            [sys.executable, released / "tools/pca85162-glass", *arguments], env=environment,
            stderr=subprocess.DEVNULL))
    assert len(found) > 5
    return found


def test_tables_give_the_overlays_that_they_gave(tables):
    for name, (arguments, before) in tables.items():
        status, source, messages = tool(*arguments)
        assert status == 0, messages
        assert compiled(source.encode()) == before, name


def children(tree, node):
    found, child = {}, tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while child >= 0:
        found[tree.get_name(child)] = child
        child = tree.next_subnode(child, libfdt.QUIET_NOTFOUND)
    return found


def describe(blob, path):
    """Save an overlay for the guest. Return its chip, the digits of its lines, and its icons."""
    tree = libfdt.Fdt(blob)
    # The guest's bus is on, and a running kernel warns of a change to its status.
    tree.delprop(tree.path_offset("/fragment@0/__overlay__"), "status", libfdt.QUIET_NOTFOUND)
    path.write_bytes(tree.as_bytearray())
    lcd = tree.path_offset("/fragment@0/__overlay__/lcd")
    sizes = {name: len(children(tree, node)) for name, node in children(tree, lcd).items()}
    icons = sizes.pop("leds", 0)
    return (str(path), tree.getprop(lcd, "compatible").as_str().partition(",")[2],
            tree.getprop(lcd, "reg").as_uint32()), sizes, icons


def test_overlays_load(released, tables, tmp_path):
    pi = compiled((released / "dt-bindings/raspberrypi.dtso").read_bytes())
    overlays = {
        **{name: blob for name, (_, blob) in tables.items()},
        **{path.name: compiled(path.read_bytes())
           for path in released.glob("dt-bindings/examples/*.dtso")},
        **{f"pi,{line}": pi_parameters.apply(pi, filter(None, line.split(",")))
           for line in CONFIG_LINES},
        "idle": compiled(IDLE_PROPERTIES),
    }
    described = {name: describe(blob, tmp_path / name) for name, blob in overlays.items()}
    modules = built()["PCA85162_MODULES"]
    result = subprocess.run(
        [TOP / "tools/vm/boot", "--virtual-time", "env", f"MODULES={modules}", f"DRIVERS={modules}",
         "PYTHONPATH=tools/tests:tools/emulator", "python3", "-c", GUEST,
         json.dumps({name: chip for name, (chip, _, _) in described.items()})],
        cwd=TOP, env=built(), text=True, capture_output=True)
    assert result.returncode == 0, result.stdout + result.stderr

    found = json.loads(result.stdout)
    for name, (_, lines, icons) in described.items():
        if lines or icons:
            assert found[name]["lines"] == lines, name
        else:
            assert list(found[name]["lines"]) == ["digits"], name
        assert found[name]["icons"] == icons, name
        assert found[name]["lit"] >= sum(found[name]["lines"].values()) + icons, name
