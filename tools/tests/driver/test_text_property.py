# SPDX-License-Identifier: GPL-2.0
"""With no setting, no line shows a believable wrong reading. text_property.py is the judge."""

import itertools
import random
import time
from collections import Counter

import pytest

import emulator
import text_cases
import text_property
from harness import Board, sleep_ms
from harness.checks import each_shared, seeds

STEP_MS = 500
# While a frame is on the bus, the glass has a part of each of two pictures.
FRAME_MS = 50


def display(rig, lines, backplanes, straps=None):
    lcd = rig.make(Board("pca85232", backplanes, straps, lines={},
                         properties={line.node: text_cases.node(line) for line in lines}))
    rig.emu.history()
    return lcd


def record(rig, lcd, lines, messages, ms):
    """Write the messages. Return each line's pictures, with the milliseconds that each stood."""
    for line, message in zip(lines, messages):
        lcd[f"{line.node}/message"] = message
    lcd.sync()
    rig.clear()
    changes = [(time.monotonic_ns(), lcd.lit())]
    sleep_ms(ms)
    changes += [(entry.time_ns, emulator.elements(entry.steady[place] for place in lcd.places))
                for entry in rig.emu.log() if isinstance(entry, emulator.Picture)]
    end = time.monotonic_ns()

    for line in lines:
        own = line.elements()
        runs = [(next(run)[0], lit)
                for lit, run in itertools.groupby(changes, lambda change: change[1] & own)]
        yield [(lit, (until - since) / 1e6)
               for (since, lit), (until, _) in zip(runs, [*runs[1:], (end, None)])]


def check_readings(rig, lcd, lines, rng, rounds):
    outcomes = Counter()
    for _ in range(rounds):
        messages = [text_property.random_reading(rng, line) for line in lines]
        for line, message, pictures in zip(lines, messages,
                                           record(rig, lcd, lines, messages, 5 * STEP_MS)):
            assert len(pictures) == 1, (message, line)
            (lit, _), = pictures
            is_whole = text_property.says(line, lit, message)
            assert is_whole or lit == text_property.dashes(line), (message, line)
            assert is_whole or not text_property.surely_fits(line, message), (message, line)
            outcomes[is_whole] += 1
    assert outcomes[True] and outcomes[False], outcomes


def check_sentences(rig, lcd, lines, rng, rounds):
    rests = 0
    for _ in range(rounds):
        messages = [text_property.random_sentence(rng, line) for line in lines]
        # Long enough for a pass, with both its rests
        steps = max(len(message) - len(line.digits) for line, message in zip(lines, messages)) + 8
        for line, message, pictures in zip(lines, messages,
                                           record(rig, lcd, lines, messages, steps * STEP_MS)):
            for lit, ms in pictures:
                if ms > 2 * STEP_MS + FRAME_MS or len(pictures) == 1:
                    assert not text_property.invented_numbers(line, lit, message), (
                        message, text_property.seen(line, lit), line)
                    rests += 1
    assert rests >= rounds * len(lines)


@each_shared("path", "[ghmo]*/*.json")  # glass/, ht1621/, modules/ and olimex/
def test_real_wirings(rig, path):
    backplanes, lines = text_cases.real_lines(path)
    lcd = display(rig, lines, backplanes)
    rng = random.Random(path.stem)
    check_readings(rig, lcd, lines, rng, 16)
    check_sentences(rig, lcd, lines, rng, 4)


@seeds(2, 12)
def test_random_wirings(rig, seed):
    rng = random.Random(seed)
    backplanes = 4 - seed % 4
    lines = text_property.random_lines(rng, backplanes)
    lcd = display(rig, lines, backplanes, range(4))
    check_readings(rig, lcd, lines, rng, 16)
    check_sentences(rig, lcd, lines, rng, 6)


@pytest.mark.parametrize("check", [check_readings, check_sentences])
def test_the_checks_notice_text_that_is_stopped_anywhere(rig, check):
    line = text_cases.make_line(text_cases.free_elements(), "full.|full.|full.")
    lcd = display(rig, [line], 4)
    lcd["digits/overflow"] = "scroll"
    lcd["digits/scroll_step_ms"] = 0
    with pytest.raises(AssertionError, match="Line"):
        check(rig, lcd, [line], random.Random(0), 16)
