# SPDX-License-Identifier: GPL-2.0
"""tools/check-schema as a user runs it. Lint runs its checks of the schemas themselves."""

import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]


def test_names_what_it_lacks_and_installs_nothing(tmp_path):
    """The PATH has what a system without dt-schema has, and an apt-get that tells of its use."""
    for program in "dirname", "dtc", "id":
        (tmp_path / program).symlink_to(f"/usr/bin/{program}")
    (tmp_path / "apt-get").write_text("#!/bin/sh\necho apt-get was run >&2\n")
    (tmp_path / "apt-get").chmod(0o755)
    result = subprocess.run([TOP / "tools/check-schema", TOP / "dt-bindings/raspberrypi.dtso"],
                            env={"PATH": str(tmp_path), "HOME": str(tmp_path), "KSRC": "linux"},
                            capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr == "check-schema: install these packages first: dt-schema\n"
