# SPDX-License-Identifier: GPL-2.0
"""tools/tests/run must fail whenever something went wrong, or nothing was tested."""

import itertools
import os
import re
import subprocess
import textwrap
from pathlib import Path

import pytest

RUN = Path(__file__).parents[1] / "run"
SETTINGS = ("TESTS", "SUITE", "VERBOSE", "PYTEST_ADDOPTS", "KTAP", "FULL")


@pytest.fixture
def run(tmp_path):
    """Runs a suite on the source of a test file, or for kunit on a kernel log."""
    def run(suite, text, **settings):
        name = {"host": "tools/test_sample.py", "kunit": "log"}.get(suite, "test_sample.py")
        (tmp_path / "tools").mkdir(exist_ok=True)
        (tmp_path / name).write_text(textwrap.dedent(text))
        settings.update({"KTAP": tmp_path / name} if suite == "kunit" else {"TEST_DIR": tmp_path})
        inherited = {key: value for key, value in os.environ.items() if key not in SETTINGS}
        result = subprocess.run([RUN, suite], env={**inherited, **settings}, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        print(result.stdout)
        return result.returncode, result.stdout.splitlines()[-1], result.stdout
    return run


@pytest.mark.parametrize("suite, pattern, status, last", [
    ("host", "", 1, "2 passed, 1 failed"),
    ("host", "g*d|fine", 0, "2 passed, 0 failed"),
    ("host", "nothing", 1, "0 passed, 0 failed"),
    ("host", "skipped", 1, "0 passed, 0 failed"),
    ("compat", "good", 1, "0 passed, 0 failed")])
def test_patterns(run, suite, pattern, status, last):
    assert run(suite, """
        import pytest
        def test_good(): pass
        def test_fine(): pass
        def test_bad(): assert False
        def test_skipped(): pytest.skip()
    """, TESTS=pattern)[:2] == (status, last)


@pytest.mark.parametrize("suite", ["kernel", "compat", "host"])
def test_suite_on_its_own_asks_for_its_programs(run, tmp_path, suite):
    query = tmp_path / "dpkg-query"
    query.write_text(f'#!/bin/sh\necho "$@" >>"{tmp_path}/asked"\necho installed\n')
    query.chmod(0o755)
    (tmp_path / "apt-get").symlink_to("/bin/false")
    run(suite, "", PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert {"udev", "bubblewrap"} <= set((tmp_path / "asked").read_text().split())


PRODUCT = """
    import pytest
    from harness.checks import each
    @each(straps=[(0,), (0, 1)])
    @pytest.mark.parametrize("a, b", [(1, [1]), (1, [2]), (2, [1])])
    def test_product(board, a, b): pass
"""


def test_each_pair_of_conditions_meets(run):
    status, _, output = run("host", PRODUCT, VERBOSE="1")
    cases = re.findall(r"\[(\d-b\d)-(\w+)-1:(\d)-([\d,]+)\] PASSED", output)
    assert status == 0 and len(cases) <= 20
    for (i, one), (j, other) in itertools.combinations(enumerate([3, 4, 4, 2]), 2):
        assert len({(case[i], case[j]) for case in cases}) == one * other


def test_full_runs_the_whole_product(run):
    assert run("host", PRODUCT, FULL="1")[:2] == (0, "96 passed, 0 failed")


def test_guests_share_the_tests_and_lose_none(run):
    status, _, output = run("kernel", """
        import pytest
        @pytest.fixture
        def no_kernel_warning(): pass
        @pytest.mark.parametrize("n", range(201))
        def test_n(n): pass
    """, VERBOSE="1")
    assert status == 0
    assert sorted(map(int, re.findall(r"\[(\d+)\] PASSED", output))) == list(range(201))


def test_the_leak_check_alone_is_no_match(run):
    source = "import pytest\n@pytest.mark.last\ndef test_leaks(): pass"
    assert run("kernel", source, TESTS="nothing")[:2] == (1, "0 passed, 0 failed")


@pytest.mark.parametrize("suite", ["host", "kernel"])
def test_file_that_does_not_load(run, suite):
    assert run(suite, "import no_such_module")[:2] == (1, "0 passed, 1 failed")


def test_python_that_ends_early(run):
    assert run("host", "import os\ndef test_end(): os._exit(0)")[:2] == (1, "0 passed, 1 failed")


def test_warning_and_violation_fail_their_own_tests(run):
    status, last, output = run("kernel", """
        from harness import write
        def test_warns(): write("/dev/kmsg", "<4>WARNING: made by a test")
        def test_innocent(lcd): assert lcd.bound
        def test_violates(emu):
            emu.add("pca85162")
            emu.send(0x38, "48")
    """)
    assert (status, last) == (1, "1 passed, 2 failed")
    assert "::test_warns ERROR" in output
    assert "::test_violates ERROR" in output


def test_guest_that_goes_down(run):
    status, last, output = run("kernel", """
        import ctypes
        from harness import read
        def test_switches_off():
            assert "User Mode Linux" in read("/proc/cpuinfo")
            ctypes.CDLL(None).reboot(0x4321fedc)
    """)
    assert (status, last) == (1, "0 passed, 1 failed")
    assert "test_switches_off" in output and "the guest crashed" in output


def test_guest_that_hangs(run):
    status, last, output = run("kernel", "import signal\ndef test_hangs(): signal.pause()",
                               TEST_TIMEOUT="3")
    assert (status, last) == (1, "0 passed, 1 failed")
    assert "did not finish in 3 s" in output


def ktap(plan, *results, verdict="ok 1 suite\n"):
    lines = ["KTAP version 1", "# Subtest: suite", f"1..{plan}", *results]
    return "KTAP version 1\n1..1\n" + "".join(f"    {line}\n" for line in lines) + verdict


@pytest.mark.parametrize("log, status, last", [
    pytest.param(ktap(2, "ok 1 a", "ok 2 b"), 0, "2 passed, 0 failed", id="passes"),
    pytest.param(ktap(2, "ok 1 a", "ok 2 b # SKIP"), 0, "1 passed, 0 failed", id="skip"),
    pytest.param(ktap(1, "ok 1 a # SKIP"), 1, "0 passed, 0 failed", id="only skips"),
    pytest.param(ktap(2, "ok 1 a", "not ok 2 b", verdict="not ok 1 suite\n"), 1,
                 "1 passed, 1 failed", id="failure"),
    pytest.param(ktap(1, "ok 1 a", verdict="not ok 1 suite\n"), 1, "1 passed, 1 failed",
                 id="failed suite"),
    pytest.param(ktap(2, "ok 1 a", verdict=""), 1, "1 passed, 1 failed", id="cut short"),
    pytest.param("", 1, "0 passed, 1 failed", id="empty")])
def test_kunit_results(run, log, status, last):
    assert run("kunit", log)[:2] == (status, last)
