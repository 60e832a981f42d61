# SPDX-License-Identifier: GPL-2.0
"""Of the cases of each test function, pick a few in which every pair of conditions still meets.

A condition is a row of a parametrize(), or a fixture's parameter. A value that has the attribute
"conditions" stands for all of those. With two conditions or fewer, every case is picked.
"""

import itertools
import random


def _conditions(item):
    """Return what sets this case apart. Values are told apart by identity, as they can be lists."""
    values = dict(item.callspec.params) if hasattr(item, "callspec") else {}
    rows = []
    for mark in item.iter_markers("parametrize"):
        names = mark.args[0]
        if isinstance(names, str):
            names = names.replace(",", " ").split()
        rows.append([values.pop(name) for name in names])
    rows += [[value] for value in values.values()]
    return [condition for row in rows
            for condition in getattr(row[0], "conditions", [tuple(map(id, row))])]


def cover(cases, rng):
    """Return the indices of some tuples that between them have each pair that any of them has."""
    pairs = [set(itertools.combinations(enumerate(case), 2)) for case in cases]
    missing = set().union(*pairs)
    order = rng.sample(range(len(cases)), len(cases))
    picked = set()
    while missing:
        best = max(order, key=lambda index: len(pairs[index] & missing))
        picked.add(best)
        missing -= pairs[best]
    return picked


def select(items):
    """Return the picked items in their order. The choice differs by function, but not by run."""
    functions = {}
    for item in items:
        functions.setdefault(item.nodeid.partition("[")[0], []).append(item)
    dropped = set()
    for name, cases in functions.items():
        conditions = [_conditions(case) for case in cases]
        if sum(len(set(values)) > 1 for values in zip(*conditions)) > 2:
            picked = cover(conditions, random.Random(name))
            dropped.update(case for index, case in enumerate(cases) if index not in picked)
    return [item for item in items if item not in dropped]
