# SPDX-License-Identifier: GPL-2.0
"""The emulator, driven by a program that works on a real module and that we did not write."""

import json
import shlex
import shutil
import subprocess

import pytest

from run_support import TOP, output

PROGRAM = """
import json, sys, time
from emulator import Emulator
sys.path.append("tools/tests/bench")
import lcdd

emu = Emulator()
glass = emu.glass()
lcdd.release(emu, glass.path)
seen = []
with lcdd.running(sys.argv[1]) as show:
    for text in sys.argv[2:]:
        show(text)
        time.sleep(1)
        seen.append(glass.text())
first = emu.messages()[0]
print(json.dumps([seen, emu.counters().errors, first.data.hex(),
                  [(v.kind, v.time_ns - first.time_ns < 1e6) for v in emu.violations()]]))
"""
# Between them they use all nine digits and all 14 segments. The two fonts agree on these letters.
TEXTS = ["ACEHLMNPU", "TVWXZ", "H", ""]


@pytest.mark.skipif(not shutil.which("apt-get"), reason="LCDproc comes from Debian")
def test_lcdd_shows_its_text_on_the_olimex_module():
    package = subprocess.check_output(TOP / "tools/tests/tools/get-lcdproc", text=True).strip()
    printed = output(shlex.join(["python3", "-Sc", PROGRAM, package, *TEXTS]),
                     GLASS="olimex-1x9", CLOCK="virtual")
    seen, errors, first_message, violations = json.loads(printed)
    assert (seen, errors) == (TEXTS, 0)
    # Its first command switches the display on, before it has filled the RAM.
    assert first_message.startswith("c8") and violations == [["undefined-shown", True]]
