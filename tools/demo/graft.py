# SPDX-License-Identifier: GPL-2.0
"""Move the display of any overlay to the emulator's bus.

    graft.py NAME <FLAT >OVERLAY

FLAT is the output of "dtc -O dts", which has one property on a line and a tab
for each level. NAME is the user's file, for messages.
"""

import re
import sys

# A node, up to the brace at its own level. Looking ahead finds the nodes inside others too.
_NODE = re.compile(r"^(?=(\t+)(?:\w+: )*(\S+ \{\n(?:\1\t.*\n|\n)*\1\};\n))", re.MULTILINE)
# The LCD controllers, without the clocks and port expanders that have names like theirs.
_FAMILY = re.compile(r"nxp,pc[af]85([12]?(3[234]|6[26]|76)|5[13]|61)|rohm,bu979[26]")
# Properties that refer to the rest of the user's board.
_BOARD = re.compile(r"^\t+([\w-]+-supply|clocks|(?:assigned-)?clock-\S+|assigned-clocks|pinctrl-\S+"
                    r"|power-domains|reset-gpios) = .*\n", re.MULTILINE)


def displays(tree: str) -> list[str]:
    """Return the source of each enabled node that is compatible with an LCD controller."""
    found = []
    for indent, node in _NODE.findall(tree):
        own = dict(re.findall(rf"^{indent}\t(\S+) = (.*);$", node, re.MULTILINE))
        if (_FAMILY.search(own.get("compatible", ""))
                and own.get("status", '"okay"') in ('"okay"', '"ok"')):
            found.append(node)
    return found


def main(name: str) -> None:
    found = displays(sys.stdin.read())
    if len(found) != 1:
        sys.exit(f"{name}: there must be one enabled node of an LCD controller, such as "
                 f'compatible = "nxp,pca85162", and there are {len(found)}')
    left_out = _BOARD.findall(found[0])
    if left_out:
        print(f"{name}: note: left out {', '.join(left_out)}; the emulated chips are always "
              "powered and use their own clock", file=sys.stderr)
    print("/dts-v1/;\n/plugin/;\n&i2c1 {\n#address-cells = <1>;\n#size-cells = <0>;",
          _BOARD.sub("", found[0]), "};", sep="\n")


if __name__ == "__main__":
    main(sys.argv[1])
