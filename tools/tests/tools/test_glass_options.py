# SPDX-License-Identifier: GPL-2.0
"""The properties that options give, and options that a table carries."""

import csv
import re
import shlex
import subprocess

import pytest

from glass_support import TWO_DIGITS, rows, sheet, tool
from test_glass_module import compiled

TEXTS = ['"; }; /include/ "x', "*/ ??/ \\", "  23°C\\n", "a=b,c", "%s $(id) @DRIVER@"]


@pytest.fixture
def run(tmp_path):
    def run(options, table=TWO_DIGITS, command="overlay"):
        (tmp_path / "table.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        return tool(command, tmp_path / "table.csv", *shlex.split(options))
    return run


@pytest.mark.parametrize("options, node, properties", [
    ("--chip bu9796", "lcd@3e", ['compatible = "rohm,bu9796"', "reg = <0x3e>"]),
    ("--chip bu9792 --bias 1/2 --frame-frequency-hz 53 --frame-inversion "
     "--drive-current-percent 50", "lcd@3e",
     ['compatible = "rohm,bu9792"', "reg = <0x3e>", "rohm,frame-frequency-hz = <53>",
      "rohm,drive-current-percent = <50>", "rohm,half-bias", "rohm,frame-inversion"]),
    ("--chip pca8553 --address 0x3b --bias 1/2 --frame-frequency-hz 256 --frame-inversion --boost",
     "lcd@3b", ['compatible = "nxp,pca8553"', "reg = <0x3b>", "nxp,backplanes = <4>",
                "nxp,frame-frequency-hz = <256>", "nxp,half-bias", "nxp,frame-inversion",
                "nxp,boost"]),
    ("--chip pcf8551 --label Front_1 --retain shutdown,suspended", "lcd@38",
     ['compatible = "nxp,pcf8551"', "reg = <0x38>", 'label = "Front_1"', "nxp,backplanes = <4>",
      "retain-state-suspended", "retain-state-shutdown"]),
    ("--chip pca8561 --address 0x3b", "lcd@3b",
     ['compatible = "nxp,pca8561"', "reg = <0x3b>", "nxp,backplanes = <4>"]),
    ("--chip ht1621", "&{/} {\n\n\tlcd",
     ['compatible = "holtek,ht1621"', "cs-gpios = <&gpio 8 1>", "wr-gpios = <&gpio 11 1>",
      "data-gpios = <&gpio 10 0>", "holtek,backplanes = <4>"]),
    ("--chip ht1621 --gpios 0,27,3 --gpio-controller &pio --bias 1/2 --retain shutdown", "lcd",
     ['compatible = "holtek,ht1621"', "cs-gpios = <&pio 0 1>", "wr-gpios = <&pio 27 1>",
      "data-gpios = <&pio 3 0>", "holtek,backplanes = <4>", "holtek,half-bias",
      "retain-state-shutdown"]),
])
def test_properties(run, options, node, properties):
    found = run(options)[1].split(node + " {")[1].split("digits {")[0]
    assert [text.strip() for text in found.split(";")[:-1]] == properties


@pytest.mark.parametrize("options, cause", [
    ("--chip bu9796 --address 0x38", "is at 0x3e"),
    ("--chip pcf8551 --address 0x39", "is at 0x38 ("),
    ("--chip pcf8553 --subaddresses 0,1", "cannot be in a cascade"),
    ("--chip pca85162 --parts pca85162,bu9796 --subaddresses 0,1", "BU9796 cannot be in a"),
    ("--chip pcf8553 --frame-frequency-hz 160", "has 32, 64, 96, 128\n"),
    ("--chip bu9796 --boost", "no such setting"),
    ("--chip pca85162 --frame-inversion", "no such setting"),
    ("--chip pca8561 --drive-current-percent 50", "no such setting"),
    ("--chip pca8561 --address 0x3c", "is at 0x38 or 0x39 or 0x3a or 0x3b"),
    ("--chip ht1621 --address 0x38", "--address: the HT1621 is on GPIOs"),
    ("--chip ht1621 --bus 1", "--bus: the HT1621 is on GPIOs"),
    ("--chip ht1621 --subaddresses 0,1", "cannot be in a cascade"),
    ("--chip ht1621 --frame-frequency-hz 64", "no choice"),
    ("--chip ht1621 --gpios 8,11", "three different numbers"),
    ("--chip ht1621 --gpios 8,11,8", "three different numbers"),
    ("--chip ht1621 --gpio-controller 'a 1>'", "not a label"),
    ("--chip pca85162 --gpios 1,2,3", "--gpios: the PCA85162 is on an I2C bus"),
    ("--chip bu9796 --gpio-controller pio", "is on an I2C bus"),
    ("--chip bu9796 --label a:b", "1 to 32"),
    ("--chip bu9796 --label " + "a" * 33, "1 to 32"),
    ("--chip bu9796 --retain off", "not suspended"),
    ("--chip bu9796 --message top=1", "no line 'top'; the table has digits"),
    ("--chip bu9796 --message 'digits=1\n2'", "one line"),
    ("--chip bu9796 --trigger bell=timer", "no icon 'bell'"),
    ("--chip bu9796 --trigger degc=", "trigger's name"),
    ("", "--chip is required"),
])
def test_refusal(run, options, cause):
    status, output, messages = run(options)
    assert status and not output and cause in messages


@pytest.mark.parametrize("chip, outputs", [("bu9796", 20), ("bu9792", 36), ("pcf8553", 40),
                                           ("pca8553", 40), ("pcf8551", 36), ("pca8561", 18),
                                           ("ht1621", 32)])
def test_outputs(run, chip, outputs):
    assert [run(f"--chip {chip}", TWO_DIGITS + f"S{last},BELL")[0]
            for last in (outputs - 1, outputs)] == [0, 1]


def test_static_glass_on_an_ht1621_gets_its_smallest_mode(run):
    _, source, messages = run("--chip ht1621", "SEG,COM\nS0,1B\nS1,1C\n")
    assert "holtek,backplanes = <2>;" in source and "less contrast" in messages


def test_no_module_for_an_ht1621(tmp_path):
    status, _, messages = tool("module", "pdc-6x1", "-o", tmp_path / "out")
    assert status == 1 and "on GPIOs" in messages and not (tmp_path / "out").exists()


def test_import_keeps_the_gpios(run, tmp_path):
    options = "--chip ht1621 --gpios 0,6,5 --gpio-controller pio"
    assert run(f"{options} -o {tmp_path}/plain.csv", command="import")[0] == 0
    assert tool("overlay", tmp_path / "plain.csv")[1] == run(options)[1] != ""


@pytest.mark.parametrize("text", TEXTS)
def test_a_message_stays_text(run, tmp_path, text):
    table = sheet([["# options: --chip bu9796 --line top=1-2 --trigger '°C=a\"b' --message "
                    + shlex.quote(f"top={text}")]]) + TWO_DIGITS
    source = subprocess.check_output(["cpp", "-undef", "-trigraphs", "-xassembler-with-cpp"],
                                     input=run("", table)[1].encode())
    subprocess.run(["dtc", "-@", "-o", tmp_path / "blob"], input=source, check=True)
    node = "/fragment@0/__overlay__/lcd@3e"
    assert subprocess.check_output(
        ["fdtget", "-ts", tmp_path / "blob", f"{node}/digits-top", "linux,default-message",
         f"{node}/leds/led@5,0", "linux,default-trigger"]).decode() == f'{text}\na"b\n'

    assert run(f"--adapter x -o {tmp_path}/out", table, "module")[0] == 0
    assert {"bu9796 0x3e", f"/digits-top/linux,default-message {text}",
            '/leds/led@5,0/linux,default-trigger a"b'} <= set(compiled(tmp_path))
    assert '"pre: bu9796"' in (tmp_path / "out/pca85162-board.c").read_text()


OPTIONS = "--chip pcf8553 --line a=2,1 --retain suspended,shutdown --message 'a= 1, 2'"


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("cells", [
    [f"# options: {OPTIONS}", "", ""], f"#Options: {OPTIONS}".split(","),
    ["", "# options:", OPTIONS], ["# options:", "--chip", "pcf8553", OPTIONS[15:]],
], ids=["one cell", "split at commas", "beside", "a cell each"])
def test_options_row_as_spreadsheets_save_it(run, separator, cells):
    expected = run(OPTIONS)[1]
    assert 'default-message = " 1, 2"' in expected
    for quoting in csv.QUOTE_MINIMAL, csv.QUOTE_ALL:
        for table in [cells, *rows(TWO_DIGITS)], [*rows(TWO_DIGITS), [], cells]:
            text = sheet(table, delimiter=separator, quoting=quoting)
            assert run("", text.encode("utf-8-sig"))[1] == expected


def test_the_command_line_wins(run):
    table = ("# options: --chip bu9796 --bias 1/2 --reverse --line a=1 --line b=2 --label x\n"
             "# options: --retain shutdown --as °C=BELL --as DP1=COL1 --message b=2\n" + TWO_DIGITS)
    given = "--chip pca85162 --bias 1/3 --no-reverse --line b=1-2 --retain none --as °C=FAN"
    assert run(given, table)[:2] == run(given + " --label x --as DP1=COL1 --message b=2")[:2]
    assert "digits-b, from the left: [2]" in run("", table, "preview")[2]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_stored_table_in_another_encoding(run, tmp_path, encoding):
    """It is refused, and either step of the changelog gives the overlay that it always gave."""
    table = "# options: --chip pca85162 --message digits=5°C\n" + TWO_DIGITS + "S6,Tür,µA\n"
    expected, data = run("", table)[1], table.encode(encoding)
    assert 'function = "tur"; // "Tür"' in expected and '"5\\302\\260C"' in expected
    for command, options in ("overlay", ""), ("import", f"-o {tmp_path}/new.csv"):
        status, output, messages = run(options, data, command)
        assert (status, output) == (1, "")
        assert re.fullmatch(".*--encoding, such as cp1252 or utf-16\n", messages)

    assert run(f"--encoding {encoding}", data)[1] == expected
    assert run(f"--encoding {encoding} --accept -o {tmp_path}/new.csv", data, "import")[0] == 0
    converted = tool("overlay", tmp_path / "new.csv")[1]
    assert re.sub(" //.*", "", converted) == re.sub(" //.*", "", expected)


def test_stored_encoding(run):
    table = "# options: --encoding cp1251\n" + TWO_DIGITS.replace("°C", "Вт")
    assert "u0432u0442" in run("", table.encode("cp1251"), "preview")[1]


@pytest.mark.parametrize("row, cause", [
    ("--chip x", "invalid choice"), ("--output /x", "unrecognized"), ("--help", "unrecognized"),
    ("--message 'a", "no closing quotation"), ("--svg", "unrecognized"),
])
def test_bad_options_row(run, row, cause):
    status, _, messages = run("", f"Title\n# options: {row}\n{TWO_DIGITS}", "preview")
    assert status == 1 and "row 2: options:" in messages and cause in messages


def test_wait_needs_a_terminal(monkeypatch):
    with open("/dev/null") as nothing:
        monkeypatch.setattr("sys.stdin", nothing)
        status, _, messages = tool("test", "1-0038", "--wait")
    assert status == 1 and "not a terminal" in messages


def test_align_and_overflow_of_one_line_or_of_all(run, tmp_path):
    table = "# options: --chip pca85162 --line a=1 --line b=2 --align b=right\n" + TWO_DIGITS

    def defaults(options):
        return [re.findall(r'default-(\w+) = "(\w+)"', line)
                for line in run(options, table)[1].split("digits-")[1:]]

    assert defaults("--overflow dashes --overflow a=once") == [
        [("overflow", "once")], [("align", "right"), ("overflow", "dashes")]]
    assert defaults("--align left") == [[("align", "left")]] * 2
    assert "there is no line" in run("--align c=left", table)[2]
    assert "is not left or right" in run("--align b=top", table)[2]

    assert run(f"--adapter x -o {tmp_path}/out", table, "module")[0] == 0
    assert "/digits-b/linux,default-align right" in compiled(tmp_path)
