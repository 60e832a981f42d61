# SPDX-License-Identifier: GPL-2.0
"""Print what was measured and whether each target is met. Times never decide the exit status.

    report.py DIRECTORY [--full]
"""

import os
import pathlib
import sys

import records
import report_memory
import report_planning
import report_traffic


def main() -> int:
    directory = pathlib.Path(sys.argv[1])

    def lines(name: str) -> list[str]:
        return (directory / name).read_text().splitlines()

    traffic = [records.read_traffic(line) for line in lines("traffic")]
    rows = report_traffic.rows_of(traffic)
    times = report_planning.read(lines("planning"))
    memory = records.read_memory(lines("memory")[0])
    overheads = report_memory.debug_overheads(lines("sizes"), lines("plain-sizes"))

    full_table = "\n".join(report_traffic.full_table(rows)) + "\n"
    (directory / "table.txt").write_text(full_table)
    if "--full" in sys.argv[2:]:
        print(full_table)

    verdicts = [*report_traffic.verdicts(traffic, rows), *report_planning.verdicts(times),
                *report_memory.verdicts(memory, overheads)]
    for section in (report_traffic.summary(rows), report_planning.table(times),
                    report_memory.table(memory, overheads), verdicts):
        print(*section, sep="\n", end="\n\n")
    print(f"{sum(row.updates for row in rows)} updates, the glass right after each. "
          f"Every case is in {os.path.relpath(directory / 'table.txt')}")
    return any(verdict.met is False and verdict.binding for verdict in verdicts)


if __name__ == "__main__":
    sys.exit(main())
