# SPDX-License-Identifier: GPL-2.0
"""The manual's lines of shell, Python, C and Rust, on the glass of make run."""

import shutil
import subprocess

import pytest

import manual
from run_support import output

C_PROGRAM = """
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>
%s
int main(void)
{
    int update = open("update", O_WRONLY);

    return show(update, -1.5, 1) != 0 || show(update, 1e99, 0) != -1;
}
"""
RUST_PROGRAM = """
use std::{fs::File, io::Write};
fn main() -> std::io::Result<()> {
    let (lcd, degrees) = (".", std::env::args().count() as f64 - 2.5);
    write!(File::create("digits-clock/message")?, "{degrees}")?;
    assert!(write!(File::create("update")?, "digits-main={degrees}\\n").is_err());
    %s
    Ok(())
}
"""


def shown_after(*commands):
    """Return the main line, the clock and the icons that the glass has after each command."""
    look = "echo 1 >sync; pca85162-glass show $LCD --text | grep -v ^digits:"
    rows = output("\n".join(["set -e; cd $LCD", *(f"{command}\n{look}" for command in commands)]))
    values = [row.partition(":")[2].strip() for row in rows.splitlines()]
    return list(zip(*[iter(values)] * 3))


def test_shell_c_and_python(tmp_path):
    subprocess.run(["gcc", "-Wall", "-Wextra", "-Werror", "-xc", "-o", tmp_path / "c", "-"],
                   input=C_PROGRAM % manual.block("c", "int show("), text=True, check=True)
    say = manual.save_script("say", tmp_path)
    assert shown_after(manual.block("sh", "cool=1"), tmp_path / "c",
                       f"{say} $'1\\tcool=0\\n'; grep -qx '1 cool=0 ' digits-main/message; {say} 7"
                       ) == [("19.0", "12:45", "cool"), ("-1.5", "12:45", "heat cool"),
                             ("7", "12:45", "cool")]


@pytest.mark.skipif(not shutil.which("rustc"), reason="there is no rustc")
def test_rust(tmp_path):
    subprocess.run(["rustc", "-o", tmp_path / "rust", "-"], text=True, check=True,
                   input=RUST_PROGRAM % manual.block("rust", "/update"))
    assert shown_after(tmp_path / "rust") == [("-1.5", "5", "heat")]
