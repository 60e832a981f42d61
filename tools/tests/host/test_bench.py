# SPDX-License-Identifier: GPL-2.0
"""The benchmark's search for the fewest bytes, and its reading of the bus log."""

import heapq
import itertools
import os
import random
import sys
import unittest

sys.path.append(os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", "..", "bench"))

import minimum  # noqa: E402
from minimum import Rules  # noqa: E402
from protocol import PROTOCOLS, Protocol, counter_after, full_frame  # noqa: E402


def all_runs(rules, chips):
    """Yield (first chip, data bytes, bits written, counter after, spills) for each legal run."""
    outputs, rows = rules.protocol.outputs, rules.backplanes
    for first, start in itertools.product(chips, range(outputs)):
        end = first + 1
        while rules.protocol.runs_on and end in chips:
            end += 1
        pointer, written = first * outputs + start, 0
        for length in itertools.count(1):
            for bit in range(8):
                if pointer + bit // rows < end * outputs:
                    written |= 1 << 8 * (pointer + bit // rows) + bit % rows
            pointer += {1: 8, 2: 4, 3: 3, 4: 2}[rows]
            if pointer > end * outputs:
                if rows == 3 and length == 1:
                    yield first, length, written, None, True
                break
            yield first, length, written, first if pointer // outputs == first else None, False


def brute_force(rules, counter, changes):
    """Dijkstra's search over every run in every order, counting the bytes of the messages."""
    protocol = rules.protocol
    command = 2 if protocol.control_bytes else 1
    runs = list(all_runs(rules, set(changes[0])))
    todo = [sum(int.from_bytes(bits, "little") << 8 * chip * protocol.outputs
                for chip, bits in change.items()) for change in changes]
    order = itertools.count()
    queue, best = [(0, next(order), (0, todo[0], counter, False))], {}

    def offer(cost, *state):
        if cost < best.get(state, cost + 1):
            best[state] = cost
            heapq.heappush(queue, (cost, next(order), state))

    while True:
        cost, _, state = heapq.heappop(queue)
        if cost > best.get(state, cost):
            continue
        index, left, counter, in_message = state
        if not left:
            if index + 1 == len(todo):
                return cost
            offer(cost, index + 1, todo[index + 1], counter, False)
        for first, length, written, after, spills in runs:
            head = cost + (not in_message) + command * (
                protocol.pointer_commands + (first != counter))
            offer(head + protocol.control_bytes + length, index, left & ~written, after, False)
            if protocol.control_bytes and not spills:
                offer(head + 2 * length, index, left & ~written, after, True)


def random_case(rng, updates, most_bits):
    backplanes = rng.randint(1, 4)
    outputs = {1: 8, 2: 4, 3: 3, 4: 2}[backplanes] + rng.randint(0, 9)
    framing = rng.choice([(False, 1), (True, 1), (True, 2)])
    protocol = Protocol(outputs, rng.random() < 0.7, *framing)
    chips = rng.choice([(0,), (0, 1), (0, 1), (0, 1, 2), (0, 2, 3), (6, 7)])
    changes = []
    for _ in range(updates):
        change = {chip: bytearray(outputs) for chip in chips}
        for _ in range(rng.randint(1, most_bits)):
            change[rng.choice(chips)][rng.randrange(outputs)] |= 1 << rng.randrange(backplanes)
        changes.append({chip: bytes(bits) for chip, bits in change.items()})
    return Rules(protocol, backplanes), rng.choice([None, *chips]), changes


def change_of(part, chips, outputs, rows):
    size = PROTOCOLS[part].outputs
    return {chip: bytes(rows if chip * size + output in outputs else 0 for output in range(size))
            for chip in range(chips)}


class Search(unittest.TestCase):
    def test_updates_match_brute_force(self):
        rng = random.Random(1)
        for _ in range(250):
            rules, counter, changes = case = random_case(rng, 1, 7)
            self.assertEqual(minimum.of_update(rules, counter, changes[0]), brute_force(*case),
                             case)

    def test_sequences_match_brute_force(self):
        rng = random.Random(2)
        for _ in range(100):
            case = random_case(rng, 3, 4)
            self.assertEqual(minimum.of_sequence(*case), brute_force(*case), case)

    def test_known_answers(self):
        for what, part, backplanes, chips, counter, outputs, rows, expected in [
            ("nothing", "pca85162", 4, 1, None, [], 15, 0),
            ("a digit", "pca85162", 4, 1, 0, [2, 3], 15, 3),
            ("a digit and a select", "pca85162", 4, 1, None, [2, 3], 15, 4),
            ("an odd pointer", "pca85162", 4, 1, 0, [3, 4], 15, 3),
            ("a bridged gap", "pca85162", 4, 1, 0, [0, 1, 4, 5], 15, 5),
            ("a wide gap", "pca85162", 4, 1, 0, [0, 31], 15, 6),
            ("a frame", "pca85162", 4, 1, None, range(32), 15, 19),
            ("no run-on", "pca85162", 4, 2, None, range(64), 15, 38),
            ("run-on", "pca85276", 4, 2, None, range(80), 15, 43),
            ("the selected chip first", "pca85162", 4, 2, 1, [0, 40], 15, 7),
            ("a digit", "pca85232", 4, 1, 0, [0, 1], 15, 7),
            ("two chained digits", "pca85232", 4, 1, 0, [0, 100], 15, 13),
            ("a byte for a select", "pca85232", 4, 2, 0, [160, 161], 15, 8),
            ("seven bytes and a half", "pcf85134", 1, 1, 0, range(60), 1, 15),
            ("overlapping runs", "pca85162", 3, 1, 0, range(30), 7, 24),
            ("the last BP2", "pca85162", 3, 1, 0, [31], 4, 3),
            ("two runs and the last BP2", "pca85162", 3, 1, 0, range(26, 32), 7, 9),
        ]:
            with self.subTest(what, part=part):
                rules = Rules(PROTOCOLS[part], backplanes)
                change = change_of(part, chips, outputs, rows)
                self.assertEqual(minimum.of_update(rules, counter, change), expected)

    def test_full_frame(self):
        self.assertEqual(full_frame(PROTOCOLS["pca85162"], 4, 1), 19)
        self.assertEqual(full_frame(PROTOCOLS["pca85276"], 4, 1), 23)
        self.assertEqual(full_frame(PROTOCOLS["pca85232"], 1, 2), 56)

    def test_counter_from_the_log(self):
        for part, before, message, after in [
            ("pca85162", None, "e1 00 ff", 1),
            ("pca85162", 0, "1c 61", 0),
            ("pca85162", 0, "1c ff ff", None),
            ("pca85162", 1, "79", 1),
            ("pca85276", 0, "26 ff", None),
            ("pca85276", 0, "27 ff", None),
            ("pca85276", 0, "26 ff ff", None),
            ("pca85276", 1, "25 ff", 1),
            ("pca85232", None, "80 e1 80 09 80 4c 40 e0", 1),
            ("pca85232", 0, "80 09 80 4e c0 ff 80 00 80 40 40 ff", None),
            ("pca85232", None, "00 e1", 1),
            ("pcf85134", 0, "80 38 40 ff ff", None),
        ]:
            with self.subTest(part=part, message=message):
                self.assertEqual(counter_after(PROTOCOLS[part], 4, before, bytes.fromhex(message)),
                                 after)
