# SPDX-License-Identifier: GPL-2.0
"""The options that name the controllers: the family, mixed cascades and frame frequencies."""

import re
import subprocess

import pytest

from glass_support import TOP, static, tool

# By their number of outputs: AN11494 table 1
FAMILY = {
    24: "pcf8566",
    32: "pcf8562 pcf85162 pca85162 pca85262",
    40: "pcf8576 pcf8576c pca8576c pcf8576d pca8576d pca8576f pcf85176 pca85176 pca85276",
    60: "pcf8534a pca8534a pcf85134 pca85134",
    80: "pcf8533 pca8533 pcf85133 pca85133 pca85233",
    160: "pcf8532 pcf85132 pca85132 pca85232",
}
OUTPUTS = {part: outputs for outputs, parts in FAMILY.items() for part in parts.split()}
# The parts, and further options. The first four are in AN11494 table 4, the next is its figure 8.
CASCADES = [
    ("pcf8576d,pcf8562", "--subaddresses 0,1"),
    ("pca85176,pca85162", "--subaddresses 0,1 --frame-frequency-hz 110"),
    ("pcf85176,pcf85162", "--subaddresses 0,7"),
    ("pca85276,pca85276,pca85262", "--subaddresses 0,1,3"),
    ("pca85232,pca85233", "--subaddresses 0,8 --address 0x38,0x39"),
    ("pcf85134,pcf85133", "--subaddresses 1,0"),
    ("pca85162,pca85232", "--subaddresses 7,8 --address 0x39,0x38"),
]


@pytest.fixture
def overlay(tmp_path):
    def run(options, last_output=0):
        table = tmp_path / "table.csv"
        table.write_text(static() + f"S{last_output},1BC\n")
        return tool("overlay", table, *options.split())
    return run


@pytest.mark.parametrize("parts, options", [(part, "") for part in OUTPUTS] + CASCADES)
def test_outputs_count_along_the_chips(overlay, parts, options):
    parts = parts.split(",")
    outputs = sum(map(OUTPUTS.get, parts))
    options += f" --chip {parts[0]} --parts {','.join(parts)}"
    status, source, _ = overlay(options, outputs - 1)
    assert status == 0 and f'compatible = "nxp,{parts[0]}"' in source
    assert re.findall(r'nxp,parts = "(.*)";', source) == ['", "'.join(parts)] * (len(parts) > 1)
    status, _, messages = overlay(options, outputs)
    assert status == 1 and f"end at S{outputs - 1}" in messages


@pytest.mark.parametrize("parts, options, cause", [
    ("pca85232,pca85233", "--subaddresses 0,2", "cannot share an address"),  # AN11494 figure 9
    ("pca85276,pcf85133", "--subaddresses 0,1", "cannot share an address"),
    ("pcf8576,pcf8566", "--subaddresses 0,1", "cannot share an address"),
    ("pca85276,pca85262", "--subaddresses 4,0", "has 0 to 3"),
    ("pca85276,pcf8576d", "--subaddresses 0,1", "takes 960 to 2640 Hz"),
    ("pca85233,pca85162", "--subaddresses 0,8 --address 0x38,0x39 --frame-frequency-hz 220",
     "is 5280 Hz"),
    ("pca85232,pcf85132", "--subaddresses 0,1 --frame-frequency-hz 117", "cannot follow"),
    ("pca85162,pca85232", "--subaddresses 8,0 --address 0x38,0x39", "provides the clock"),
])
def test_a_refusal_names_both_parts(overlay, parts, options, cause):
    status, source, messages = overlay(f"--chip {parts.split(',')[0]} --parts {parts} {options}")
    assert (status, source) == (1, "")
    error, = [line for line in messages.splitlines() if cause in line]
    assert all(re.search(rf"\b{part.upper()}\b", error) for part in parts.split(","))


@pytest.mark.parametrize("options, cause", [
    ("--chip pca85276 --parts pca85276,pca85262", "names 2 chips, and --subaddresses 1"),
    ("--chip pca85276 --parts pcf8577c", "is not one of"),
    ("--chip pca85162 --frame-frequency-hz 110", "no choice"),
    ("--chip pcf85133 --frame-frequency-hz 150", "has 82, 110"),
])
def test_other_refusals(overlay, options, cause):
    status, source, messages = overlay(options)
    assert status and not source and cause in messages


def test_frame_frequencies_and_cascades_fit_the_schema(overlay, tmp_path):
    rates = {"pca85176": (77, 110), "pca85133": (82, 110), "pcf85133": (82, 110),
             "pca85233": (150, 220), "pca85232": (117, 176)}
    sources = [overlay(f"--chip {parts.split(',')[0]} --parts {parts} {options}")[1]
               for parts, options in CASCADES]
    for part, rate in ((part, rate) for part in rates for rate in rates[part]):
        sources.append(overlay(f"--chip {part} --frame-frequency-hz {rate}")[1])
        assert f"nxp,frame-frequency-hz = <{rate}>;" in sources[-1]
    table = tmp_path / "signs.csv"
    table.write_text(static("MINUS/PLUS", "PLUS", "1BC", "COL1", "COL1", "2BC", "BAT", "BAT"))
    sources.append(tool("overlay", "--chip", "pca85162", "--sign", table)[1])
    for row in ("minus = <0 0>;", "plus = <0 0>, <1 0>;", "colon = <3 0>, <4 0>;",
                "reg = <6 0>, <7 0>;"):
        assert row in sources[-1]

    files = [tmp_path / f"{index}.dtso" for index in range(len(sources))]
    for file, source in zip(files, sources):
        file.write_text(source)
    check = subprocess.run([TOP / "tools/check-schema", *files], capture_output=True, text=True)
    assert check.returncode == 0, check.stderr


@pytest.mark.parametrize("options, label, notes", [
    ("", "i2c1", ["--bus names another"]),
    ("--bus i2c_arm --bias 1/2", "i2c_arm", []),
    ("--bus i2c_arm", "i2c_arm", ["keeps its half_bias"]),
    ("--bus 1", "i2c1", []),
])
def test_raspberry_pi(overlay, options, label, notes):
    _, source, messages = overlay("--chip pca85162 " + options)
    assert f"\n&{label} {{\n" in source
    assert re.findall("--bus names another|keeps its half_bias", messages) == notes
