# SPDX-License-Identifier: GPL-2.0
"""What `module` writes. release/test_board_module.py runs it in a kernel."""

import re
import subprocess

import pytest

from glass_support import THERMOSTAT, static, tool

HOSTILE = ['x"; int y; "', "*/ int z; /*", "a??/", "b\\", "#error é", "%n $(id) `id`"]
# Stand-ins for the kernel's macros, which print what the C compiler makes of the definitions
PRINTER = r"""
#include <stdio.h>
typedef unsigned int u32;
struct property_entry { const char *name, *const *strings; const u32 *numbers; int count; };
struct software_node {
    const char *name; const struct software_node *parent; const struct property_entry *properties;
};
struct i2c_board_info { const char *type; int addr; const struct software_node *swnode; };
#define COUNT(a) (sizeof(a) / sizeof(*a))
#define I2C_BOARD_INFO(t, a) .type = t, .addr = a
#define PROPERTY_ENTRY_BOOL(n) { n }
#define PROPERTY_ENTRY_U32(n, v) { n, 0, (const u32[]){ v }, 1 }
#define PROPERTY_ENTRY_U32_ARRAY(n, a) { n, 0, a, COUNT(a) }
#define PROPERTY_ENTRY_STRING(n, v) { n, (const char *const[]){ v }, 0, 1 }
#define PROPERTY_ENTRY_STRING_ARRAY(n, a) { n, a, 0, COUNT(a) }
#include "definitions.h"
static void path(const struct software_node *node)
{
    if (node->parent)
        path(node->parent), printf("/%s", node->name);
}
int main(void)
{
    printf("%s\n%s %#x", adapter_name, board_info.type, board_info.addr);
    for (const struct software_node **node = nodes; *node; node++)
        for (const struct property_entry *p = (*node)->properties; p && p->name; p++) {
            printf("\n"), path(*node), printf("/%s", p->name);
            for (int i = 0; i < p->count; i++)
                p->strings ? printf(" %s", p->strings[i]) : printf(" %u", p->numbers[i]);
        }
}
"""


@pytest.fixture
def module(tmp_path):
    def run(*options, adapter="CP2112", chip="pca85162"):
        return tool("module", "--chip", chip, f"--adapter={adapter}", "-o", tmp_path / "out",
                    *options)
    return run


def compiled(directory):
    """Return the adapter's name, the device, and each property with its node's path."""
    source = (directory / "out/pca85162-board.c").read_text()
    (directory / "definitions.h").write_text(
        source[source.index("\n", source.rindex("\n#include") + 1):source.index("/* Only the")])
    subprocess.run(["gcc", "-trigraphs", "-Wall", "-Werror", "-xc", "-o", "print", "-"], check=True,
                   input=PRINTER.encode(), cwd=directory)
    return subprocess.check_output(directory / "print").decode().split("\n")


def test_properties(module, tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(static("NEG", "1BC", "COL1", "COL1", "2BC", "BAT", "BAT", "W1", "W2"))
    assert module(table, "--sign", "--bar=W=2-1", "--parts=pca85176,pca85162", "--bias=1/2",
                  "--subaddresses=3,8", "--address=0x39,0x38", "--frame-frequency-hz=110",
                  chip="pca85176")[0] == 0
    none = "65535 0"
    assert compiled(tmp_path) == [
        "CP2112", "pca85176 0x39", "/reg 57 56", "/nxp,backplanes 1", "/nxp,frame-frequency-hz 110",
        "/nxp,half-bias", "/nxp,parts pca85176 pca85162", "/nxp,subaddresses 3 8",
        "/digits/minus 0 0",
        "/digits/digit@0/reg 0", f"/digits/digit@0/segments {none} 1 0 1 0" + f" {none}" * 4,
        "/digits/digit@0/colon 2 0 3 0",
        "/digits/digit@1/reg 1", f"/digits/digit@1/segments {none} 4 0 4 0" + f" {none}" * 4,
        "/leds/led@5,0/reg 5 0 6 0", "/leds/led@5,0/function bat",
        "/leds/led@8,0/reg 8 0", "/leds/led@8,0/function w", "/leds/led@8,0/bar-segments 7 0"]


@pytest.mark.parametrize("adapter", ['"; int x; /* ??/ \\', "é\t1%s"])
def test_text_stays_text(module, tmp_path, adapter):
    table = tmp_path / "table.csv"
    table.write_text(static(*HOSTILE))
    assert module(table, adapter=adapter)[0] == 0
    found = compiled(tmp_path)
    assert found[0] == adapter
    assert re.findall("function (.*)", "\n".join(found)) == [
        "x-int-y", "int-z", "a", "b", "error-e", "percentn-id-id"]


def test_without_a_table(module, tmp_path):
    assert module("--backplanes", "3")[0] == 0
    assert compiled(tmp_path)[2:] == ["/reg 56", "/nxp,backplanes 3"]


def test_dkms_names_the_module_that_kbuild_makes(module, tmp_path):
    assert module("--name", "meter")[0] == 0
    out = tmp_path / "out"
    assert sorted(path.name for path in out.iterdir()) == ["Kbuild", "dkms.conf", "meter.c"]
    assert "\nobj-m := meter.o\n" in (out / "Kbuild").read_text()
    assert subprocess.check_output(
        ["bash", "-euc", '. ./dkms.conf; echo "$PACKAGE_NAME/$PACKAGE_VERSION $BUILT_MODULE_NAME"'],
        cwd=out) == b"meter/1 meter\n"


@pytest.mark.parametrize("options, cause", [
    ([THERMOSTAT, "--backplanes", "2"], "the table has 4"),
    (["--rotate"], "need a TABLE"),
    (["--address", "0x70"], "0x38 or 0x39"),
    (["--adapter="], "1 to 47 bytes"),
    (["--name", "../x"], "lower-case"),
    (["--name", "pca85162"], "driver's name"),
])
def test_a_refusal_writes_nothing(module, tmp_path, options, cause):
    status, _, messages = module(*options)
    assert status and cause in messages and not (tmp_path / "out").exists()


def test_only_its_own_files_are_replaced(module, tmp_path):
    assert module()[0] == module("--backplanes", "2")[0] == 0
    (tmp_path / "out/Kbuild").write_text("obj-m := mine.o\n")
    status, _, messages = module("--backplanes", "1")
    assert status == 1 and "left alone" in messages
    assert (tmp_path / "out/Kbuild").read_text() == "obj-m := mine.o\n"
    assert "/nxp,backplanes 2" in compiled(tmp_path)
