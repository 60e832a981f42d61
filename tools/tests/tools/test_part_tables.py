# SPDX-License-Identifier: GPL-2.0
"""The tables of parts in the driver, the schema, the tool and the tests agree.

The emulator's is left out, so that it stays a second reading of NXP's documents.
"""

import re
import subprocess

import yaml

from glass import PARTS
from glass_support import TOP
from pca85162_glass.chips import PCA85162_FAMILY

DRIVER = TOP / "drivers/auxdisplay/pca85162"
HEADERS = {
    "linux/types.h": "#include <stdbool.h>\ntypedef unsigned char u8; typedef unsigned short u16;"
                     "typedef unsigned int u32;",
    "linux/array_size.h": "#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))",
    "linux/math.h": "#define DIV_ROUND_UP(a, b) 0\n#define DIV_ROUND_CLOSEST(a, b) 0",
    "linux/string.h": "#include <string.h>",
    "kunit/visibility.h": "#define EXPORT_SYMBOL_IF_KUNIT(name)",
    "linux/errno.h": "#include <asm/errno.h>",
    "linux/compiler_attributes.h": "#define __printf(a, b)",
    "linux/bits.h": "#define BITS_PER_BYTE 8", "linux/export.h": "", "linux/time64.h": "",
}
PRINTER = r"""
#include <stdio.h>
#include "part.c"

int main(void)
{
    for (int i = 0; i < PCA85162_NUM_PARTS; i++) {
        const struct pca85162_part *p = &pca85162_parts[i];

        printf("%s %d %d %d %d %d %d %d", p->name, p->outputs, p->columns, p->subaddresses,
               p->address, p->clock_hz, p->min_clock_hz, p->max_clock_hz);
        if (p->fast_clock_hz)
            printf(" %d %d", p->clock_hz / 24, p->fast_clock_hz / 24);
        for (int hz = 0; p->has_prescaler && hz < 1000; hz++)
            if (pca85162_find_prescaler(hz) >= 0)
                printf(" %d", hz);
        puts("");
    }
}
"""


def test_the_drivers_table(tmp_path):
    for name, text in {**HEADERS, "print.c": PRINTER}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    subprocess.run(["cc", "-I.", "-I", DRIVER, "print.c"], cwd=tmp_path, check=True)
    rows = map(str.split, subprocess.check_output(tmp_path / "a.out", text=True).splitlines())
    assert {name: list(map(int, row)) for name, *row in rows} == {
        name: [*part[:5], *(part.clock_range or (0, 0)), *sorted(part.frame_hz)]
        for name, part in PARTS.items()}


def test_each_name_leads_to_its_own_part():
    rows = (DRIVER / "part-list.h").read_text()
    pairs = re.findall(r'^PCA85162_PART\((\w+), "(\w+)"', rows, re.M)
    assert sorted((a.lower(), b.lower()) for a, b in pairs) == sorted(zip(PARTS, PARTS))


def test_the_tools_table():
    assert {name: (chip.outputs, chip.columns, chip.subaddresses, chip.addresses[0],
                   chip.prescaled_clock_hz or 24 * chip.frame_hz[0],
                   chip.frame_hz if len(chip.frame_hz) > 1 else (), chip.clock_range)
            for name, chip in PCA85162_FAMILY.items()} == PARTS


def test_the_schemas_table():
    text = (TOP / "dt-bindings/nxp,pca85162.yaml").read_text()
    schema = yaml.safe_load(text)
    names = schema["properties"]["compatible"]["oneOf"][0]["enum"]
    assert names == [f"nxp,{name}" for name in sorted(PARTS)]
    assert {name: int(outputs) for name, outputs in re.findall(r"nxp,(\w+) +# (\d+) outputs", text)
            } == {name: part.outputs for name, part in PARTS.items()}

    # What the conditions on compatible lay down for each part
    rules = {name: {} for name in PARTS}
    for rule in schema["allOf"]:
        condition = rule.get("if", {})
        match = condition.get("not", condition) if "properties" not in condition else condition
        if "compatible" in match.get("properties", {}):
            contains = match["properties"]["compatible"]["contains"]
            named = contains.get("enum") or [contains["const"]]
            for name in PARTS:
                branch = "then" if (f"nxp,{name}" in named) == (match is condition) else "else"
                rules[name].update(rule.get(branch, {}).get("properties", {}))

    for name, part in PARTS.items():
        rule = rules[name]
        assert rule["reg"]["items"][0]["items"][0]["enum"] == [part.address, part.address + 1], name
        straps = {4: {"items": {"enum": [0, 1, 2, 3, 8, 9, 10, 11]}}, 8: None}[part.subaddresses]
        assert rule.get("nxp,subaddresses") == straps, name
        assert rule["nxp,frame-frequency-hz"] == (
            {"enum": sorted(part.frame_hz), "default": part.frame_hz[0]} if part.frame_hz
            else False), name
