# SPDX-License-Identifier: GPL-2.0
"""Print a known glass in the ways that makers do, and save it in the ways that people do."""

import io

from glass_support import sheet

DIGIT = {1: ["A", "B", "C", "DP", "D", "E", "F", "G"], 2: ["A B", "F G", "E D", "C DP"],
         3: ["B C DP", "A G D", "F E -"], 4: ["F G E D", "A B C DP"]}
ICONS = ["BELL", "kWh", "MAX", "°C"]
TITLES = ["LCD pin assignment", "Table 3: 4 COM, 1/3 bias", "Part 1234 rev 2", "PIN CONNECTION"]
FORMS = [",", ";", "\t", "markdown", "spaces", "columns", "xlsx"]


def wiring(rng, backplanes):
    """Return the labels of each output, in the order of the glass's pins."""
    count = rng.randint(2, 4)
    pins = [["-" if name == "-" or (name, number) == ("DP", count) else
             f"DP{number}" if name == "DP" else f"{number}{name}" for name in pin.split()]
            for number in range(1, count + 1) for pin in DIGIT[backplanes]]
    pins = [pin for pin in pins if set(pin) != {"-"}] + [ICONS[:backplanes]]
    return dict(zip(rng.choice([range(len(pins)), range(len(pins))[::-1]]), pins))


def choose(rng):
    """Return a layout."""
    layout = {name: rng.choice(values) for name, values in {
        "backplanes": [1, 2, 3, 4, 4], "kind": ["grid", "grid", "grid", "pins", "labels"],
        "wide": [False, True], "first": [0, 1], "downwards": [False, True],
        "named by": ["headings", "pins", "both", "merged"], "own pins": ["first", "last"],
        "heading": ["Output", "IC", "PCF8576", "Driver pin", "", "SEG"],
        "prefix": ["S", "S", "SEG"], "outputs": ["first", "last", "after pins"],
        "pins": ["none", "first", "last"], "addresses": [False, False, True],
        "blocks": [1, 1, 2, 3], "blocks are": ["stacked", "beside"],
        "blank": ["-", "", "NC", "—"], "joint": ["/", ", ", " "],
        "title": ["", *TITLES], "empty rows": [False, True], "form": FORMS,
        "encoding": ["utf-8", "utf-8-sig", "utf-16", "cp1252"], "newline": ["\n", "\r\n"],
    }.items()}
    if layout["kind"] != "grid" or layout["backplanes"] == 1:
        layout["named by"] = rng.choice(["headings", "both"])
    if layout["kind"] == "labels":
        layout["named by"], layout["blocks"] = "headings", 1
    if layout["named by"] == "pins":
        layout["blocks"] = 1
    if layout["form"] in ("spaces", "columns"):
        layout["joint"] = "/"
    if layout["form"] == "spaces":
        # Single spaces cannot show where a cell is empty.
        layout["blank"] = layout["blank"] or "-"
        if layout["wide"] and layout["named by"] == "merged":
            layout["named by"] = "headings"
    return layout


def _block(layout, pins):
    """Return a block with a row for each pin. `pins` has each one's number, output and labels."""
    order = list(range(layout["backplanes"]))[::-1 if layout["downwards"] else 1]
    names = [f"COM{layout['first'] + index}" for index in order]
    heads = {"pins": [[""] * len(names)],
             "merged": [["COM"] + [""] * (len(names) - 1), [name[3:] for name in names]],
             }.get(layout["named by"], [names])
    body = [(number, output, [labels[index] for index in order]) for number, output, labels in pins]
    if layout["kind"] == "pins":
        heads = [["/".join(names)]]
        body = [(number, output, [layout["joint"].join(labels) if output else min(
            labels, key=lambda label: label == "-")]) for number, output, labels in body]
    elif layout["kind"] == "labels":
        heads = [["Segment", "COM"]]
        body = [(number, output, [label, name]) for number, output, labels in body
                for label, name in zip(labels, names) if label != "-"]

    def row(number, output, labels, address):
        labels = [layout["blank"] if label == "-" else label for label in labels]
        before = [number] * (layout["pins"] == "first")
        after = [number] * (layout["pins"] == "last")
        return {"first": [output, *before, *labels, *after],
                "after pins": [*before, output, *labels, *after],
                "last": [*before, *labels, *after, output],
                }[layout["outputs"]] + [address] * layout["addresses"]

    return [row("Pin", layout["heading"], heads[0], "Addr"),
            *(row("", "", head, "") for head in heads[1:]),
            *(row(str(number), output, labels, f"{number:02X}H" if output else "")
              for number, output, labels in body)]


def _turn(rows):
    width = max(map(len, rows))
    return [list(row) for row in zip(*(row + [""] * (width - len(row)) for row in rows))]


def printed(layout, outputs):
    """Return the rows of a maker's table."""
    count = layout["backplanes"]
    pins = [(f"{layout['prefix']}{output}", labels) for output, labels in outputs.items()]
    if layout["named by"] in ("pins", "both"):
        own = [("", [f"COM{layout['first'] + index}" if index == pin else "-"
                     for index in range(count)]) for pin in range(count)]
        pins = own + pins if layout["own pins"] == "first" else pins + own
    pins = [(number, *pin) for number, pin in enumerate(pins, 1)]
    size = -(-len(pins) // layout["blocks"])
    blocks = [_block(layout, pins[start:start + size]) for start in range(0, len(pins), size)]
    if layout["wide"]:
        blocks = list(map(_turn, blocks))
    if layout["blocks are"] == "beside":
        blocks = [_turn([column for block in blocks for column in _turn(block)])]
    gap = [[]] * layout["empty rows"]
    return [[layout["title"]]] * bool(layout["title"]) + [row for block in blocks
                                                          for row in gap + block]


def workbook(**sheets):
    import openpyxl
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def saved(layout, rows):
    """Return the file."""
    form = layout["form"]
    if form == "xlsx":
        return workbook(Pins=rows)
    if form == "markdown":
        lines = ["| " + " | ".join(row) + " |" if row[1:] else "".join(row) for row in rows]
        header = next(index for index, row in enumerate(rows) if row[1:])
        lines.insert(header + 1, "|---" * len(rows[header]) + "|")
    elif form == "spaces":
        lines = [" ".join(cell or "-" for cell in row) for row in rows]
    elif form == "blanks lost":
        lines = [" ".join(filter(None, row)) for row in rows]
    elif form == "columns":
        width = max(len(cell) for row in rows if row[1:] for cell in row) + 2
        lines = ["".join(cell.ljust(width) for cell in row).rstrip() for row in rows]
    else:
        lines = sheet(rows, delimiter=form).splitlines()
    return "".join(line + layout["newline"] for line in lines).encode(layout["encoding"])
