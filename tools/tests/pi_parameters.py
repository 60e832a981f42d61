# SPDX-License-Identifier: GPL-2.0
"""A model of what a Raspberry Pi does with the parameters after dtoverlay=NAME.

It knows only the forms below. A parameter is a property of /__overrides__, which lists pairs of a
node and a target:

    name            the value, as a string
    name:OFFSET     the value, as the cell at that byte. "reg:0" also sets the unit address
    name?           an empty property if the value is true, and none if it is false
    ...=TEXT        with TEXT in place of the value
    ...{a='b',...}  with b in place of the value a. A cell may stand for 'b'. An entry with no a
                    is for every other value, and without one those are refused
    +N...           after the node 0: use fragment N, although it is __dormant__

A fragment that is in use, and whose target is in the overlay itself, is merged first.
"""

import re

import libfdt

_TARGET = re.compile(r"(?P<name>[\w,-]+)(?:(?P<flag>\?)|:(?P<offset>\d+))?"
                     r"(?:=(?P<text>\w+)|\{(?P<table>(?:\w*='[^']*',?)+)\})?")
_TRUTH = {**dict.fromkeys(["true", "yes", "on", "1"], True),
          **dict.fromkeys(["false", "no", "off", "0"], False)}


class Refused(Exception):
    pass


def _look_up(table, value):
    results = dict(re.findall(r"(\w*)='([^']*)'", table))
    if value not in results and "" not in results:
        raise Refused(f"{value} is not in the table")
    return results.get(value, results.get(""))


def _pairs(data):
    """Give each node and target of a parameter, with the cells of a table written as text."""
    pieces = ((int.from_bytes(cell, "big"), text.decode())
              for cell, text in re.findall(rb"(.{4})([^\0]*)\0", data, re.DOTALL))
    for phandle, target in pieces:
        while "{" in target and not target.endswith("}"):
            cell, text = next(pieces)
            target += f"'{cell}',{text}"
        yield phandle, target


def _properties(tree, node):
    found, at = {}, tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        value = tree.get_property_by_offset(at)
        found[value.name] = bytes(value)
        at = tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
    return found


def _assign(tree, phandle, target, value):
    form = _TARGET.fullmatch(target)
    assert form, f"the model does not know {target}"
    node, name = tree.node_offset_by_phandle(phandle), form["name"]
    value = _look_up(form["table"], value) if form["table"] else form["text"] or value

    if form["flag"] and _TRUTH[value]:
        tree.setprop(node, name, b"")
    elif form["flag"]:
        tree.delprop(node, name, libfdt.QUIET_NOTFOUND)
    elif form["offset"]:
        number, at = int(value, 0), int(form["offset"])
        cells = _properties(tree, node).get(name, b"")
        tree.setprop(node, name, cells[:at] + number.to_bytes(4, "big") + cells[at + 4:])
        if (name, at) == ("reg", 0):
            tree.set_name(node, f"{tree.get_name(node).partition('@')[0]}@{number:x}")
    else:
        tree.setprop_str(node, name, value)


def _drop(tree, path):
    node = tree.path_offset(path, libfdt.QUIET_NOTFOUND)
    if node >= 0:
        tree.del_node(node)


def _merge_dormant(tree, number):
    target = tree.getprop(tree.path_offset(f"/fragment@{number}"), "target").as_uint32()
    source = tree.path_offset(f"/fragment@{number}/__dormant__")
    for name, value in _properties(tree, source).items():
        if name != "phandle":
            tree.setprop(tree.node_offset_by_phandle(target), name, value)


def apply(overlay, parameters):
    """Return an overlay that needs no parameters, for the kernel or for fdtoverlay."""
    tree = libfdt.Fdt(overlay)
    tree.resize(len(overlay) + 4096)
    woken = set()
    for parameter in parameters:
        name, equals, value = parameter.partition("=")
        pairs = tree.getprop(tree.path_offset("/__overrides__"), name, libfdt.QUIET_NOTFOUND)
        if isinstance(pairs, int):
            raise Refused(f"there is no parameter {name}")
        for phandle, target in _pairs(bytes(pairs)):
            if phandle:
                _assign(tree, phandle, target, value if equals else "true")
            else:
                assert re.fullmatch(r"(\+\d+)+", target), f"the model does not know {target}"
                woken.update(target.split("+")[1:])
    for number in sorted(woken):
        _merge_dormant(tree, number)

    # An overlay's labels stay its own, and its parameters have done their work.
    for path in "/__symbols__", "/__overrides__", "/__local_fixups__/__overrides__":
        _drop(tree, path)
    # The Pi resolves labels first, so a parameter may delete the one use of a label.
    if isinstance(tree.getprop(tree.path_offset("/fragment@0"), "target", libfdt.QUIET_NOTFOUND),
                  int):
        _drop(tree, "/__fixups__")
    tree.pack()
    return bytes(tree.as_bytearray())
