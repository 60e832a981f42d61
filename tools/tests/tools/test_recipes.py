# SPDX-License-Identifier: GPL-2.0
"""The manual's programs, as they are written, under make run."""

import shutil
import subprocess

import pytest

import manual
from run_support import TOP, output


@pytest.mark.skipif(not shutil.which("apt-get"), reason="LCDproc comes from Debian")
def test_lcdproc(tmp_path):
    package = subprocess.check_output(TOP / "tools/tests/tools/get-lcdproc", text=True).strip()
    manual.save_script("lcdproc-feed", tmp_path)
    assert output(f"""
        set -e
        # Only the guest sees the package as installed.
        mount -n -t overlay -o lowerdir={package}/usr:/usr overlay /usr
        PATH=$PATH:{tmp_path}
        exec 3< <(pca85162-glass show $LCD --text --watch)
        # Print the line at its next change. A row that waits in a buffer takes over 20 s.
        look() {{ read -t $1 -u 3 line; read -u 3; read -u 3; echo "$line"; }}
        look 300

        lcdproc-feed digits-main 5 2>/tmp/errors &
        until grep -q ' 0100007F:3562 .* 0A ' /proc/net/tcp; do
            kill -0 $! || {{ cat /tmp/errors; false; }}
            sleep 0.5
        done
        for text in -21.5 ' 7'; do
            exec 4<>/dev/tcp/127.0.0.1/13666
            printf '%s\\n' hello 'screen_add s' 'widget_add s w string' \\
                "widget_set s w 1 1 {{$text}}" >&4
            look 15
            exec 4>&-
            look 15
        done
    """).splitlines() == [f"digits-main:{text}" for text in ("", " -21.5", "", " 7", "")]
