# SPDX-License-Identifier: GPL-2.0
"""Write a glass and its board as a kernel module, for a host that has no device tree."""

import re
import textwrap
from pathlib import Path
from typing import Optional

from . import nodes
from .board import Board
from .chips import CHIPS
from .errors import GlassError
from .glass import Glass

_MARK = "Made by pca85162-glass"
_TEMPLATE = Path(__file__).with_name("board-module.c")
_PLACEHOLDER = "/* The tool puts adapter_name, nodes and board_info here. */"
_KBUILD = """\
# SPDX-License-Identifier: GPL-2.0
# {mark}. Build with: make -C /lib/modules/$(uname -r)/build M=$PWD
obj-m := {name}.o
"""
_DKMS = """\
# SPDX-License-Identifier: GPL-2.0
# {mark}.
PACKAGE_NAME="{name}"
PACKAGE_VERSION="1"
BUILT_MODULE_NAME[0]="{name}"
DEST_MODULE_LOCATION[0]="/kernel/drivers/auxdisplay"
AUTOINSTALL="yes"
"""
_BOARD_INFO = """\
static const struct i2c_board_info board_info = {{
\tI2C_BOARD_INFO("{chip}", {address:#x}),
\t/* Not .fwnode: i2c_unregister_device() would drop a reference that was never taken. */
\t.swnode = &node0,
}};"""


def files(glass: Glass, board: Board, behaviour: nodes.Behaviour, adapter: str,
          name: str) -> dict[str, str]:
    """Return the contents of each file. `adapter` is how the adapter's name starts."""
    definitions: list[str] = []
    # The root's name is a directory in /sys/kernel/software_nodes, so it must be the module's own.
    _define(nodes.display(glass, board, behaviour)._replace(name=name), None, definitions)
    group = _wrap([f"&node{index}" for index in range(len(definitions))] + ["NULL"])
    definitions.append(f"static const struct software_node *nodes[] = {{\n{group}\n}};")
    definitions += [_BOARD_INFO.format(chip=board.chip, address=board.addresses[0]),
                    "/* How the adapter's name starts */\n"
                    f"static const char adapter_name[] = {_string(adapter)};"]
    template = _TEMPLATE.read_text("ascii").replace("@DRIVER@", CHIPS[board.chip].driver)
    return {
        f"{name}.c": template.replace(_PLACEHOLDER, "\n\n".join(definitions)),
        "Kbuild": _KBUILD.format(mark=_MARK, name=name),
        "dkms.conf": _DKMS.format(mark=_MARK, name=name),
    }


def write(directory: Path, contents: dict[str, str]) -> None:
    """Replace only files that this tool made."""
    for path in (directory / name for name in contents):
        if path.exists() and not (path.is_file() and _MARK.encode() in path.read_bytes()[:200]):
            raise GlassError(f"{path} was not made by this tool; it is left alone, so name "
                             "another directory with --output")
    directory.mkdir(parents=True, exist_ok=True)
    for name, text in contents.items():
        (directory / name).write_bytes(text.encode("ascii"))  # with no CR, on Windows too


def _define(node: nodes.Node, parent: Optional[str], definitions: list[str]) -> None:
    """Append the C for a node, and then for each of its children."""
    symbol = f"node{len(definitions)}"
    rows = [f"/* {nodes.escape(node.remark)} */"] if node.remark else []
    entries = []
    for name, value in node.properties.items():
        array = f"{symbol}_{re.sub('[,-]', '_', name)}"
        strings = [_string(item) for item in value if isinstance(item, str)]
        numbers = [hex(cell) if cell == nodes.NO_ELEMENT[0] or name == "reg" and not parent
                   else str(cell) for item in value if not isinstance(item, str) for cell in item]
        kind, items = ("STRING", strings) if strings else ("U32", numbers)
        if not items:
            entries.append(f'PROPERTY_ENTRY_BOOL("{name}")')
        elif len(items) == 1:
            entries.append(f'PROPERTY_ENTRY_{kind}("{name}", {items[0]})')
        else:
            rows += [f"static const {'char *const' if strings else 'u32'} {array}[] = {{",
                     _wrap(items), "};", ""]
            entries.append(f'PROPERTY_ENTRY_{kind}_ARRAY("{name}", {array})')

    fields = [f'.name = "{node.name}"']
    if parent:
        fields.append(f".parent = &{parent}")
    if entries:
        rows += [f"static const struct property_entry {symbol}_properties[] = {{",
                 *(f"\t{entry}," for entry in entries), "\t{ }", "};", ""]
        fields.append(f".properties = {symbol}_properties")
    rows += [f"static const struct software_node {symbol} = {{",
             *(f"\t{field}," for field in fields), "};"]
    definitions.append("\n".join(rows))
    for child in node.children:
        _define(child, symbol, definitions)


def _wrap(items: list[str]) -> str:
    return textwrap.indent(textwrap.fill(", ".join(items), 88), "\t")


def _string(text: str) -> str:
    return f'"{nodes.escape(text)}"'
