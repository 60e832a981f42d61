# SPDX-License-Identifier: GPL-2.0
"""Move the display of any overlay to the emulator's board.

    graft.py NAME WIRING <FLAT >OVERLAY

FLAT is the output of "dtc -O dts", which has one property on a line and a tab for each level.
NAME is the user's file, for messages. The file WIRING gets the commands that make the emulator
the board that OVERLAY describes.
"""

import re
import sys
from pathlib import Path
from typing import NamedTuple, Optional

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "glass"))
from pca85162_glass.chips import CHIPS  # noqa: E402

# A node, up to the brace at its own level. Looking ahead finds the nodes inside others too.
_NODE = re.compile(r"^(?=(\t+)((?:\w+: )*)((\S+) \{\n(?:\1\t.*\n|\n)*\1\};\n))", re.MULTILINE)
# Properties that refer to the rest of the user's board.
_BOARD = re.compile(r"^\t+(?:[\w-]+-supply|clocks|(?:assigned-)?clock-\S+|assigned-clocks"
                    r"|pinctrl-\S+|power-domains|[\w-]+-gpios) = .*\n", re.MULTILINE)
# What dtc writes for a label that the overlay leaves to the board
_ELSEWHERE = "0xffffffff"
# For a clock whose rate the file does not give. Every part that takes a clock takes this one.
_CLOCK_HZ = 1536
# The part that is on no bus. The emulator offers its pins to the node /lcd.
_ON_PINS = "holtek,ht1621"
# Puts the pin VLCD on the switch of VDD.
_ONE_SWITCH = """&{/} { converter {
compatible = "pca85162,emulator-converter";
output = "vlcd";
vin-supply = <&lcd_vdd>;
no-enable-pin;
}; };"""


class Node(NamedTuple):
    name: str
    source: str
    properties: dict[str, str]
    references: list[str]  # how a property can point to it

    def cell(self, name: str) -> str:
        """Return the first cell of a property, or nothing."""
        return re.split("[ >]", self.properties.get(name, "").lstrip("<"))[0]

    def is_a(self, compatible: str) -> bool:
        return f'"{compatible}"' in self.properties.get("compatible", "").replace("\\0", '", "')


class Tree:
    def __init__(self, flat: str) -> None:
        self.nodes = []
        for indent, labels, source, name in _NODE.findall(flat):
            own = dict(re.findall(rf"^{indent}\t(\S+)(?: = (.*))?;$", source, re.MULTILINE))
            references = [f"&{label}" for label in re.findall(r"\w+", labels)]
            self.nodes.append(Node(name, source, own,
                                   [*references, own.get("phandle", "<0>").strip("<>")]))

    def displays(self) -> list[Node]:
        """Return each enabled node that is compatible with an LCD controller."""
        return [node for node in self.nodes
                if any(node.is_a(f"{chip.vendor},{name}") for name, chip in CHIPS.items())
                and node.properties.get("status", '"okay"') in ('"okay"', '"ok"')]

    def target(self, node: Node, name: str) -> Node:
        """Return what a property points to. Of a node elsewhere, only the label is known."""
        reference = node.cell(name)
        if reference == _ELSEWHERE:
            reference, = (label for fixups in self.nodes if fixups.name == "__fixups__"
                          for label, uses in fixups.properties.items()
                          if f"/{node.name}:{name}:0" in uses)
        return next((other for other in self.nodes if reference in other.references),
                    Node(reference, "", {}, []))

    def switch(self, node: Node, supply: str) -> Optional[Node]:
        """Return the regulator that switches a supply, unless the file shows that none does."""
        for _ in self.nodes:  # No chain is longer, unless it is a circle.
            node = self.target(node, supply)
            if "regulator-always-on" in node.properties:
                return None
            if not node.is_a("regulator-fixed") or {"gpio", "gpios"} & node.properties.keys():
                return node
            supply = "vin-supply"
            if supply not in node.properties:
                return None
        return None


class Graft:
    """The display's connections on the emulator's board."""

    def __init__(self, tree: Tree, display: Node) -> None:
        self.tree, self.display = tree, display
        self.properties: list[str] = []
        self.other_nodes: list[str] = []
        self.commands: list[str] = []
        self._connect_supplies()
        if "clocks" in display.properties:
            self._connect_clock()
        if "reset-gpios" in display.properties and display.cell("reg"):
            self.commands.append(f"set reset_pin {display.cell('reg')}")
        if display.is_a(_ON_PINS):
            self.commands.append("add ht1621")

    def _connect_supplies(self) -> None:
        switches = {rail: self.tree.switch(self.display, f"{rail}-supply")
                    for rail in ("vdd", "vlcd") if f"{rail}-supply" in self.display.properties}
        if not any(switches.values()):
            return
        self.commands.append("set supplies 1")
        if len(switches) == 1 or switches["vdd"] == switches["vlcd"]:
            self.properties += [f"{rail}-supply = <&lcd_vdd>;" for rail in switches]
            self.other_nodes.append(_ONE_SWITCH)
        else:
            self.properties += [f"{rail}-supply = <&lcd_{rail}>;" for rail in switches]
            self.commands += [f"hold {rail} 1" for rail, switch in switches.items() if not switch]

    def _connect_clock(self) -> None:
        rate = (self.display.cell("assigned-clock-rates")
                or self.tree.target(self.display, "clocks").cell("clock-frequency") or _CLOCK_HZ)
        self.properties.append("clocks = <&lcd_clock>;")
        self.commands += ["set external_clock 1", f"set clock_hz {rate}"]

    def overlay(self) -> str:
        if self.display.is_a(_ON_PINS):
            start = "&{/} { lcd {"
        else:
            start = f"&i2c1 {{ #address-cells = <1>; #size-cells = <0>; {self.display.name} {{"
        _, body = _BOARD.sub("", self.display.source).split("\n", 1)
        return "\n".join(["/dts-v1/;", "/plugin/;", *self.other_nodes,
                          start, *self.properties, body, "};"])


def main(name: str, wiring: str) -> None:
    tree = Tree(sys.stdin.read())
    found = tree.displays()
    if len(found) != 1:
        sys.exit(f"{name}: there must be one enabled node of an LCD controller, such as "
                 f'compatible = "nxp,pca85162", and there are {len(found)}')
    # The driver cannot notice this, since it gets the emulator's pins in any case.
    for pin in "cs-gpios", "wr-gpios", "data-gpios":
        if found[0].is_a(_ON_PINS) and pin not in found[0].properties:
            sys.exit(f"{name}: {found[0].name} has no {pin}")
    graft = Graft(tree, found[0])
    print(graft.overlay())
    Path(wiring).write_text("\n".join(graft.commands))


if __name__ == "__main__":
    main(*sys.argv[1:])
