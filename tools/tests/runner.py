# SPDX-License-Identifier: GPL-2.0
"""Run tests, and print a line for each that starts with ok, FAIL or skip.

    runner.py host
    runner.py kunit MODULES
    runner.py kernel|compat MODULES     the end-to-end tests, with that linedisp

TESTS in the environment selects the tests whose names contain it.
"""

import os
import re
import subprocess
import sys
import time
import traceback
import unittest

HERE = os.path.dirname(os.path.abspath(__file__))
TOOLS = os.path.dirname(HERE)
SUITE = sys.argv[1]


def report(verdict, name, detail=""):
    text = "".join(f"    {line}\n" for line in detail.splitlines())
    print(f"{verdict:4} {SUITE}: {name}\n{text}", end="", flush=True)


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Result(unittest.TestResult):
    """One verdict for a test, however many subtests it has."""

    def startTest(self, test):
        super().startTest(test)
        self.failures.clear()
        self.errors.clear()
        self.skipped.clear()

    def stopTest(self, test):
        super().stopTest(test)
        problems = self.failures + self.errors
        if problems:
            report("FAIL", test.id(), "\n".join(f"{t}\n{text[:3000]}" for t, text in problems[:3]))
        elif self.skipped:
            report("skip", f"{test.id()} ({self.skipped[0][1]})")
        else:
            report("ok", test.id())

    def addError(self, test, err):
        # A class's set-up is no test, and gets no stopTest().
        if isinstance(test, unittest.TestCase):
            super().addError(test, err)
        else:
            report("FAIL", str(test), "".join(traceback.format_exception(*err)))

    def addSkip(self, test, reason):
        if isinstance(test, unittest.TestCase):
            super().addSkip(test, reason)
        else:
            report("skip", f"{test} ({reason})")


def unit_tests(directory):
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{os.environ.get('TESTS', '')}*"]
    loader.discover(directory).run(Result())


def kunit(modules):
    run("insmod", f"{modules}/pca85162.ko")
    run("dmesg", "--clear")
    run("insmod", f"{modules}/pca85162-kunit.ko")
    notes, cases = [], 0
    for line in run("dmesg", "--notime").splitlines():
        case = re.match(r" {4}(not )?ok \d+ (.*)", line)
        if case:
            report("FAIL" if case[1] else "ok", case[2], "\n".join(notes) if case[1] else "")
            notes, cases = [], cases + 1
        else:
            notes.append(line)
    if not cases:
        report("FAIL", "no case ran", "\n".join(notes))


def check_leaks():
    # kmemleak reports an object once it is 5 s old and has been the same in two scans.
    for _ in range(2):
        time.sleep(6)
        with open("/sys/kernel/debug/kmemleak", "w") as file:
            file.write("scan")
    with open("/sys/kernel/debug/kmemleak") as file:
        leaks = file.read()
    report("FAIL" if leaks else "ok", "kmemleak finds nothing", leaks[:6000])


def end_to_end(modules):
    os.environ["MODULES"] = modules
    os.environ["DRIVER_MODULE"] = f"{modules}/{'compat/' if SUITE == 'compat' else ''}pca85162.ko"
    run("insmod", f"{modules}/lcd-emulator.ko")
    run("insmod", f"{modules}/overlay-loader.ko")
    run("insmod", os.environ["DRIVER_MODULE"])
    unit_tests(HERE)
    run("rmmod", "pca85162")
    check_leaks()


sys.path += [TOOLS, f"{TOOLS}/emulator"]
if SUITE == "host":
    unit_tests(f"{HERE}/host")
elif SUITE == "kunit":
    kunit(sys.argv[2])
else:
    end_to_end(sys.argv[2])
