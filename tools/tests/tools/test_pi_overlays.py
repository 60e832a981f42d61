# SPDX-License-Identifier: GPL-2.0
"""The overlays, merged into a Raspberry Pi's device tree. README.md explains the two variables."""

import glob
import os
import re
import subprocess
from pathlib import Path

import libfdt
import pytest

import pi_parameters
from devicetree import compiled
from glass import PARTS, SINGLES
from glass_support import THERMOSTAT, TOP, tool
from pi_parameters import Refused

DTMERGE = os.environ.get("DTMERGE")
PI_TREES = os.environ.get("PI_TREES")
BUSES = [f"i2c{number}" for number in range(7)]
# The buses that have a label, and those that have an alias too
STAND_INS = {"oldest": (BUSES[:3], BUSES[:3]), "newer": (BUSES, BUSES), "mainline": (BUSES[:2], [])}
COMPATIBLES = sorted({name for schema in TOP.glob("dt-bindings/*.yaml")
                      for name in re.findall(r"\b(?:nxp,pc[af]|rohm,bu)\d\w+", schema.read_text())})
DEFAULTS = {"compatible": b"nxp,pca85162\0", "reg": b"\0\0\0\x38"}


def stand_in(buses, with_alias):
    aliases = "serial0 = &uart;" + "".join(f"{bus} = &{bus};" for bus in with_alias)
    nodes = "".join(f'{bus}: bus-{bus} {{ status = "disabled"; }};' for bus in buses)
    nodes += "uart: uart { };"
    return compiled(f"/dts-v1/; / {{ aliases {{ {aliases} }}; {nodes} }};".encode())


class Pi:
    """A board's device tree, to which overlays are added as by lines of config.txt."""

    def __init__(self, blob, directory):
        self.tree, self.directory = libfdt.Fdt(blob), directory

    def dtoverlay(self, overlay, *parameters):
        base, added, merged = (self.directory / name for name in ("a.dtb", "b.dtbo", "c.dtb"))
        if DTMERGE:
            command = [DTMERGE, base, merged, added, *parameters]
        else:
            overlay = pi_parameters.apply(overlay, parameters)
            command = ["fdtoverlay", "-i", base, "-o", merged, added]
        base.write_bytes(self.tree.as_bytearray())
        added.write_bytes(overlay)
        result = subprocess.run(command, capture_output=True, text=True)
        if result.returncode:
            raise Refused(result.stdout + result.stderr)
        self.tree = libfdt.Fdt(merged.read_bytes())

    def properties(self, path):
        found, at = {}, self.tree.first_property_offset(self.tree.path_offset(path))
        while at >= 0:
            value = self.tree.get_property_by_offset(at)
            found[value.name] = bytes(value)
            at = self.tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        found.pop("phandle", None)
        return found

    def path_of(self, name, table="/__symbols__"):
        return self.properties(table).get(name, b"").rstrip(b"\0").decode()

    def displays(self, path=""):
        """The properties of each display in the tree, by its path."""
        found = {}
        node = self.tree.first_subnode(self.tree.path_offset(path or "/"), libfdt.QUIET_NOTFOUND)
        while node >= 0:
            name = self.tree.get_name(node)
            child = f"{path}/{name}"
            found |= ({child: self.properties(child)} if name.startswith("lcd@")
                      else self.displays(child))
            node = self.tree.next_subnode(node, libfdt.QUIET_NOTFOUND)
        return found

    def assert_has(self, changes, bus=None, address=0x38):
        """There is one display, as DEFAULTS with the changes, and its bus is enabled."""
        bus = bus or self.path_of("i2c1")
        assert self.displays() == {f"{bus}/lcd@{address:x}": DEFAULTS | changes}
        assert self.properties(bus)["status"] == b"okay\0"


@pytest.fixture(params=sorted(glob.glob(PI_TREES)) if PI_TREES else STAND_INS,
                ids=os.path.basename)
def pi(request, tmp_path):
    blob = Path(request.param).read_bytes() if PI_TREES else stand_in(*STAND_INS[request.param])
    return Pi(blob, tmp_path)


@pytest.fixture(scope="module")
def overlay():
    return compiled((TOP / "dt-bindings/raspberrypi.dtso").read_bytes())


@pytest.mark.parametrize("parameters, changes", [
    ("", {}),
    ("backplanes=1", {"nxp,backplanes": b"\0\0\0\1"}),
    ("half_bias", {"nxp,half-bias": b""}),
    ("lcd_label=front", {"label": b"front\0"}),
    ("half_bias=off", {}),
])
def test_on_the_header(pi, overlay, parameters, changes):
    pi.dtoverlay(overlay, *parameters.split())
    pi.assert_has(changes)


@pytest.mark.parametrize("parameters, changes", [
    ("chip=bu9796", {"compatible": b"rohm,bu9796\0"}),
    ("chip=bu9792 backplanes=4 half_bias", {"compatible": b"rohm,bu9792\0", "rohm,half-bias": b""}),
    ("chip=bu9796 half_bias", {"compatible": b"rohm,bu9796\0", "rohm,half-bias": b""}),
    ("chip=pcf8566 backplanes=2 half_bias",
     {"compatible": b"nxp,pcf8566\0", "nxp,backplanes": b"\0\0\0\2", "nxp,half-bias": b""}),
])
@pytest.mark.parametrize("order", [list, reversed])
def test_part_gets_only_its_makers_properties(pi, overlay, parameters, changes, order):
    pi.dtoverlay(overlay, *order([*parameters.split(), "addr=0x3e"]))
    pi.assert_has(changes | {"reg": b"\0\0\0\x3e"}, address=0x3e)


def test_without_the_pis_tools(pi, overlay, tmp_path):
    """U-Boot applies an overlay as fdtoverlay does, and knows no parameters."""
    (tmp_path / "base").write_bytes(pi.tree.as_bytearray())
    (tmp_path / "overlay").write_bytes(overlay)
    subprocess.run(["fdtoverlay", "-i", "base", "-o", "both", "overlay"], cwd=tmp_path, check=True)
    Pi((tmp_path / "both").read_bytes(), tmp_path).assert_has({})


@pytest.mark.parametrize("name", ["addr", "address"])
def test_address(pi, overlay, name):
    pi.dtoverlay(overlay, f"{name}=0x39")
    pi.assert_has({"reg": b"\0\0\0\x39"}, address=0x39)


def test_each_chip_of_the_schemas(pi, overlay):
    assert {compatible.partition(",")[2] for compatible in COMPATIBLES} == {*PARTS, *SINGLES}
    for compatible in COMPATIBLES:
        pi.dtoverlay(overlay, f"chip={compatible.partition(',')[2]}")
        pi.assert_has({"compatible": f"{compatible}\0".encode()})


@pytest.mark.parametrize("chip", ["pcf8574", "pcf8576x"])
def test_unknown_chip(pi, overlay, chip):
    with pytest.raises(Refused):
        pi.dtoverlay(overlay, f"chip={chip}")


@pytest.mark.parametrize("bus", BUSES)
def test_bus_by_number(pi, overlay, bus):
    """On a board without that bus, the display must not end up on another."""
    if path := pi.path_of(bus, "/aliases"):
        pi.dtoverlay(overlay, bus)
        pi.assert_has({}, path)
    else:
        with pytest.raises(Refused):
            pi.dtoverlay(overlay, bus)


def test_bus_by_path(pi, overlay):
    pi.dtoverlay(overlay, f"i2c-path={pi.path_of('i2c0')}")
    pi.assert_has({}, pi.path_of("i2c0"))


def test_two_displays(pi, overlay):
    pi.dtoverlay(overlay)
    pi.dtoverlay(overlay, "addr=0x39")
    bus = pi.path_of("i2c1")
    assert pi.displays() == {f"{bus}/lcd@38": DEFAULTS,
                             f"{bus}/lcd@39": DEFAULTS | {"reg": b"\0\0\0\x39"}}


@pytest.mark.parametrize("path", sorted(TOP.glob("dt-bindings/examples/*.dtso")),
                         ids=lambda path: path.stem)
def test_example(pi, path):
    pi.dtoverlay(compiled(path.read_bytes()))
    assert [display.rpartition("/")[0] for display in pi.displays()] == [pi.path_of("i2c1")]


@pytest.mark.parametrize("on_top", [False, True], ids=["alone", "on top"])
def test_generated_overlay_keeps_half_bias(pi, overlay, on_top):
    """The manual and the glass tool both warn of this."""
    _, source, _ = tool("overlay", "--chip", "pca85162", "--bus", "i2c1", THERMOSTAT)
    if on_top:
        pi.dtoverlay(overlay, "half_bias")
    pi.dtoverlay(compiled(source.encode()))
    assert {path: "nxp,half-bias" in properties for path, properties in pi.displays().items()} == {
        f"{pi.path_of('i2c1')}/lcd@38": on_top}
