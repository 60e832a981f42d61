# SPDX-License-Identifier: GPL-2.0
"""A display's description: chips for the emulator, and the node that declares them."""

import functools

import glass
from emulator import PINS


class Board:
    """Without lines and icons, the glass has the default wiring.

    part        The name in compatible. By default the first of parts, or else pca85162.
    straps      The value of nxp,subaddresses. By default the chips count from 0.
    lines       A line of glass.py for each node name.
    icons       As glass.leds_node() takes them.
    properties  Added to the node last, so they may replace or contradict the rest.
    parts       For a cascade of different parts, the name of each chip: nxp,parts.
    """

    # Whether the fixture rig makes the emulator HARSH. each_family() sets it.
    harsh = False

    def __init__(self, part=None, backplanes=4, straps=None, lines=None, icons=None,
                 address=None, properties=None, parts=None):
        self._given = dict(part=part, backplanes=backplanes, straps=straps, lines=lines,
                           icons=icons, address=address, properties=properties, parts=parts)
        self.part = part or (parts[0] if parts else "pca85162")
        self.backplanes = backplanes
        self.straps = list(straps or range(len(parts) if parts else 1))
        self.parts = list(parts or [self.part] * len(self.straps))
        self.address = address or glass.ALL_PARTS[self.part].address
        self.places = [((self.address or PINS) ^ strap // 8, strap % 8) for strap in self.straps]
        self.outputs = sum(glass.ALL_PARTS[name].outputs for name in self.parts)
        self.vendor, self.driver = "nxp", "pca85162"
        if self.part not in glass.PARTS:
            row = glass.ALL_PARTS[self.part]
            self.vendor, self.driver = row.vendor, row.driver

    def but(self, **changes):
        """Return a board that differs in these arguments."""
        return Board(**{**self._given, **changes})

    def __str__(self):
        """A name for test ids, such as pca85276-1:3-0,1."""
        names = "+".join(self._given["parts"] or [self.part])
        return f"{names}-1:{self.backplanes}-{','.join(map(str, self.straps))}"

    @functools.cached_property
    def lines(self):
        if self._given["lines"] is None and self._given["icons"] is None:
            return {"digits": glass.default_line(self.outputs, self.backplanes)}
        return self._given["lines"]

    @functools.cached_property
    def node(self):
        lines, icons, parts = (self._given[name] for name in ("lines", "icons", "parts"))
        addresses = [self.address, self.address ^ 1] if max(self.straps) >= 8 else self.address
        return {
            "compatible": f"{self.vendor},{self.part}",
            **({"reg": addresses} if self.address else {}),
            **({} if self.vendor == "rohm" else {f"{self.vendor},backplanes": self.backplanes}),
            **({"nxp,subaddresses": self.straps} if self.part in glass.PARTS else {}),
            **({"nxp,parts": self.parts} if parts else {}),
            **{name: glass.line_node(line) for name, line in (lines or {}).items()},
            **({} if icons is None else {"leds": glass.leds_node(icons)}),
            **(self._given["properties"] or {}),
        }


# With one or two backplanes, a PCA85162 holds both banks itself. No other family does.
BANKED = Board("pca85162", 2)
