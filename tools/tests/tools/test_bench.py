# SPDX-License-Identifier: GPL-2.0
"""The benchmark's search for the fewest bytes, its reading of the bus log, and its verdict."""

import heapq
import itertools
import os
import random
import subprocess
import sys

import pytest

BENCH = os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", "bench")
sys.path.append(BENCH)

from minimum import Rules, of_update  # noqa: E402
from protocol import PROTOCOLS, Protocol, chained_runs, counter_after  # noqa: E402


def all_runs(rules, chips):
    """Yield (first chip, data bytes, bits written, counter after, refused) for each legal run."""
    protocol, outputs, rows = rules.protocol, rules.protocol.outputs, rules.backplanes
    for first, start in itertools.product(chips, range(outputs)):
        end = first + 1
        while protocol.runs_on and end in chips:
            end += 1
        unanswered = end % protocol.subaddresses not in chips
        pointer, written = first * outputs + start, 0
        for length in range(1, rules.max_message + 2 - protocol.run_cost):
            for bit in range(8):
                if pointer + bit // rows < end * outputs:
                    written |= 1 << 8 * (pointer + bit // rows) + bit % rows
            pointer += {1: 8, 2: 4, 3: 3, 4: 2}[rows]
            over = pointer - end * outputs
            refused = unanswered and (protocol.runs_on and over >= 0 if rules.note else over > 0)
            if (over > 0 and rows != 3) or (length > 1 and (over > 0 or refused)):
                break
            after = pointer // outputs if over < 0 and pointer % outputs else None
            yield first, length, written, after, refused


def brute_force(rules, counter, change):
    """Dijkstra's search over every run in every order, counting the bytes of the messages."""
    protocol = rules.protocol
    command = 2 if protocol.control_bytes else 1
    head = 1 + command * protocol.pointer_commands + protocol.control_bytes
    follower = command + (1 if len(change) == 1 else head + 1)
    runs = list(all_runs(rules, set(change)))
    todo = sum(int.from_bytes(bits, "little") << 8 * chip * protocol.outputs
               for chip, bits in change.items())
    order = itertools.count()
    queue, seen = [(0, next(order), todo, counter)], set()

    while True:
        cost, _, left, counter = heapq.heappop(queue)
        if not left:
            return cost
        if (left, counter) in seen:
            continue
        seen.add((left, counter))
        for first, length, written, after, refused in runs:
            more = head + command * (first != counter) + length
            if refused:
                more, after = 2 * (head + command + 1) + follower, first
            if left & written:
                heapq.heappush(queue, (cost + more, next(order), left & ~written, after))


def random_case(rng):
    backplanes = rng.randint(1, 4)
    outputs = {1: 8, 2: 4, 3: 3, 4: 2}[backplanes] + rng.randint(1, 9)
    framing = rng.choice([(False, 1), (True, 1), (True, 2)])
    protocol = Protocol(outputs, rng.random() < 0.7, *framing)
    chips = rng.choice([(0,), (0, 1), (0, 1), (0, 1, 2), (0, 2, 3), (0, 6, 7)])
    change = {chip: bytearray(outputs) for chip in chips}
    for _ in range(rng.randint(1, 8)):
        change[rng.choice(chips)][rng.randrange(outputs)] |= 1 << rng.randrange(backplanes)
    rules = Rules(protocol, backplanes, rng.random() < 0.5,
                  protocol.run_cost + rng.choice([1, 2, 3, 50]))
    return rules, rng.choice([None, *chips]), {chip: bytes(bits) for chip, bits in change.items()}


def test_search_matches_brute_force():
    rng = random.Random(1)
    for _ in range(400):
        case = random_case(rng)
        assert of_update(*case) == brute_force(*case), case


KNOWN = {
    "nothing": ("pca85162", 4, 1, False, None, [], 15, 0),
    "a digit": ("pca85162", 4, 1, False, 0, [2, 3], 15, 3),
    "a digit and a select": ("pca85162", 4, 1, False, None, [2, 3], 15, 4),
    "an odd pointer": ("pca85162", 4, 1, False, 0, [3, 4], 15, 3),
    "a bridged gap": ("pca85162", 4, 1, False, 0, [0, 1, 4, 5], 15, 5),
    "a wide gap": ("pca85162", 4, 1, False, 0, [0, 31], 15, 6),
    "a frame, with RAM to spare": ("pca85162", 4, 1, True, None, range(32), 15, 19),
    "no run-on": ("pca85162", 4, 2, False, None, range(64), 15, 38),
    "run-on": ("pca85276", 4, 2, False, None, range(80), 15, 43),
    "the selected chip first": ("pca85162", 4, 2, False, 1, [0, 40], 15, 7),
    "two digits, not chained": ("pca85232", 4, 1, False, 0, [0, 100], 15, 14),
    "a byte for a select": ("pca85232", 4, 2, False, 0, [160, 161], 15, 8),
    "60 bytes": ("pca85232", 4, 1, False, 0, range(110), 15, 61),
    "one more": ("pca85232", 4, 1, False, 0, range(112), 15, 68),
    "seven bytes and a half": ("pcf85134", 1, 1, False, 0, range(60), 1, 16),
    "a refused byte": ("pca85276", 4, 1, True, 0, [39], 15, 4 + 4 + 2),
    "one in a cascade": ("pca85276", 4, 2, True, 1, [79], 15, 4 + 4 + 4),
    "one that the next chip acknowledges": ("pca85276", 4, 2, True, 0, [39], 15, 3),
    "overlapping runs": ("pca85162", 3, 1, False, 0, range(30), 7, 24),
    "the last BP2, with RAM to spare": ("pca85162", 3, 1, True, 0, [31], 4, 3),
    "the last BP2, refused": ("pca85162", 3, 1, False, 0, [31], 4, 4 + 4 + 2),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_minimum(name):
    part, backplanes, chips, note, counter, outputs, rows, expected = KNOWN[name]
    size = PROTOCOLS[part].outputs
    change = {chip: bytes(rows * (chip * size + output in outputs) for output in range(size))
              for chip in range(chips)}
    assert of_update(Rules(PROTOCOLS[part], backplanes, note), counter, change) == expected


@pytest.mark.parametrize("part, before, message, after", [
    ("pca85162", None, "e1 00 ff", 1),
    ("pca85162", 0, "1c 61", 0),
    ("pca85162", 0, "1c ff ff", None),
    ("pca85162", 0, "1f ff", None),
    ("pca85162", 1, "79", 1),
    ("pca85276", 0, "26 ff", None),
    ("pca85276", 0, "26 ff ff", 1),
    ("pca85276", 1, "27 ff", None),
    ("pca85232", None, "80 e1 80 09 80 4c 40 e0", 1),
    ("pca85232", None, "00 e1", 1),
    ("pcf85134", 0, "80 38 40 ff ff", None),
])
def test_counter_from_the_log(part, before, message, after):
    assert counter_after(PROTOCOLS[part], 4, [0, 1], before, bytes.fromhex(message)) == after


def test_chained_runs():
    assert chained_runs(PROTOCOLS["pcf85134"], bytes.fromhex("80 00 c0 ff 80 20 40 ff ff")) == 1


@pytest.mark.parametrize("share, status", [(50, 0), (50.1, 1)])
def test_a_missed_target_fails(tmp_path, share, status):
    (tmp_path / "idle").write_text(
        "still_wake_ups 0\nunwritten_wake_ups 0\nblink_wake_ups 2\n"
        f"share_1 {share}\nshare_8 45\nfirst_write_1 1\nfirst_write_8 1\n")
    result = subprocess.run([sys.executable, "-B", f"{BENCH}/report.py", tmp_path / "idle"],
                            capture_output=True, text=True)
    assert (result.returncode, result.stdout.count("MISSED"), result.stderr) == (status, status, "")
