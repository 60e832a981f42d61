# SPDX-License-Identifier: GPL-2.0
"""Add up the allocations that memory.py traced."""

from collections.abc import Iterator
from typing import NamedTuple

from records import Block, Memory
from verdict import Verdict

KMALLOC_SIZES = sorted([96, 192, *(8 << shift for shift in range(20))])
NODE_SITES = ("__kernfs_new_node", "__d_alloc", "alloc_inode")
# It grows the table of all sysfs inode numbers now and then, whoever happens to ask.
SHARED_SITE = "radix_tree_node_alloc"
# sysfs copies what is written, and the line-display library keeps a copy of a message.
WRITE_SITES = {"kernfs_fop_write_iter", "linedisp_display"}
TARGETS = {"small": ("1 PCA85162", 8), "large": ("8 PCA85232", 96)}


class Held(NamedTuple):
    """In bytes"""

    traced: int
    requested: int  # less what lock debugging adds
    rounded: int
    nodes: int  # of sysfs and debugfs, as traced


def debug_overheads(sizes: list[str], plain_sizes: list[str]) -> dict[str, int]:
    """What lock debugging adds to each caller's block, from nm's lists of module/*sizes.o."""
    debug, plain = ({words[0].removesuffix("_size"): int(words[3])
                     for words in map(str.split, lines) if words[0].endswith("_size")}
                    for lines in (sizes, plain_sizes))
    return {site: debug[site] - plain[site] for site in debug}


def _plain_size(block: Block, overheads: dict[str, int]) -> int:
    # devm_kmalloc() asks for a rounded size, and those blocks are left as they are.
    if block.size in KMALLOC_SIZES:
        return block.size
    return block.size - sum(overhead for site, overhead in overheads.items()
                            if block.site.startswith(site))


def _held(blocks: list[Block], overheads: dict[str, int]) -> Held:
    own = [block for block in blocks if block.site not in (*NODE_SITES, SHARED_SITE)]
    plain = [_plain_size(block, overheads) for block in own]
    return Held(sum(block.size for block in own), sum(plain),
                sum(next(size for size in KMALLOC_SIZES if size >= asked) for asked in plain),
                sum(block.size for block in blocks if block.site in NODE_SITES))


def table(memory: Memory, overheads: dict[str, int]) -> Iterator[str]:
    held = {name: _held(blocks, overheads) for name, blocks in memory.held.items()}
    rows = {title: held[name] for name, (title, _) in TARGETS.items()}
    for name, title in (("icon", "an icon more"), ("line", "a line of 4 more")):
        rows[title] = Held(*(more - base for more, base in zip(held[name], held["base"])))

    yield "Bytes that binding holds: the driver with its devices, and their sysfs and debugfs nodes"
    yield f"{'':18}{'as traced':>11}{'without lockdep':>17}{'slab-rounded':>14}{'nodes':>8}"
    for title, row in rows.items():
        yield f"  {title:16}{row.traced:11}{row.requested:17}{row.rounded:14}{row.nodes:8}"


def verdicts(memory: Memory, overheads: dict[str, int]) -> Iterator[Verdict]:
    stray = memory.timed_blocks + [block for block in memory.written_blocks
                                   if block.site not in WRITE_SITES]
    # The writes' own allocations prove that the trace works.
    works = bool(memory.written_blocks and memory.timed_updates and memory.written_updates)
    yield Verdict(works and not stray,
                  f"No allocation in an update: {len(stray)} in {memory.timed_updates} made by "
                  f"timers and {memory.written_updates} by writes"
                  + "".join(sorted({f", {block.site}" for block in stray})))
    for name, (title, kib) in TARGETS.items():
        held = _held(memory.held[name], overheads)
        yield Verdict(held.rounded <= kib * 1024,
                      f"{title} in {kib} KiB: {held.rounded / 1024:.1f} slab-rounded, "
                      f"not counting {held.nodes / 1024:.1f} of nodes")
