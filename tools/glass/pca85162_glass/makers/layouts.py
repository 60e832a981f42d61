# SPDX-License-Identifier: GPL-2.0
"""Find the element of each label, in the layouts that makers use:

    a grid       a lane of labels for each backplane, named by a heading or by its own pin
    a pin list   one lane, whose cell lists a label for each backplane; or static glass
    a label list one label at a time, each with its output and its backplane
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import Findings, GlassError, quote
from ..glass import Element
from ..reading import backplanes, labels, pintable, shape
from ..reading.cells import Cell, PinTable, with_handles
from ..reading.spreadsheet import Rows
from .lanes import View, name_of
from .spellings import is_heading, order, output, respell, shorten_prefixes

MAX_BLOCKS = 64
_NO_OUTPUTS = ("no row or column has the controller's outputs; add one with the heading Output, "
               "and for each pin the output that it is wired to: S0, S1 ...")
_NOTE = re.compile(r"(remark|note|comment|description)s?\b", re.IGNORECASE)


class Found(NamedTuple):
    table: PinTable
    account: list[str]  # how the rows and columns were understood


def find(rows: Rows, findings: Findings) -> Found:
    views = sorted((View(rows, wide) for wide in (False, True)), key=View.score, reverse=True)
    best = views[0].score()
    if not any(best):
        raise GlassError(_NO_OUTPUTS)
    # A table with few outputs to a block looks much the same both ways.
    readings, errors = [], []
    for view in filter(lambda view: any(view.score()), views):
        reader = _Reader(view)
        try:
            found = reader.read()
        except GlassError as error:
            errors += [error] * (view.score() == best)
            continue
        if view.score() == best or errors and reader.findings == Findings():
            readings.append((found, reader.findings))
    if not readings:
        raise errors[0]
    found, own = min(readings, key=lambda reading: (len(reading[1].errors),
                                                    -len(reading[0].table.cells)))
    findings.errors += own.errors
    findings.warnings += own.warnings
    return found


def _is_label(cell: Cell) -> bool:
    return not (labels.is_unused(cell.text) or labels.is_not_available(cell.text) or name_of(cell)
                or order(cell.text))


class _Reader:
    def __init__(self, view: View) -> None:
        self.view = view
        self.findings = Findings()
        self.account: list[str] = []
        self.blocks: list[shape.Block] = []
        self.names: dict[str, Cell] = {}  # the backplanes, each with a cell that names it
        self.lane_names: dict[int, str] = {}  # in a grid
        self.labels: list[tuple[Cell, str, Cell]] = []  # each with its output and backplane
        self.outputs = [cell for outputs in view.outputs.values() for cell in outputs.values()]

    def read(self) -> Found:
        view = self.view
        if len(view.outputs) > MAX_BLOCKS:
            raise GlassError(f"a table can be printed in {MAX_BLOCKS} blocks at most")
        lanes = view.label_lanes()
        if not lanes:
            raise self.outputs[0].error("no labels such as 1A go with these outputs; put the "
                                        "backplane, such as COM1, at the head of the labels")
        if choosers := list(filter(self._chooses_backplanes, view.lanes)):
            self._read_label_list(choosers, [lane for lane in lanes if lane not in choosers])
        elif len(lanes) == len(view.outputs) or all(map(view.lists_backplanes, lanes)):
            self._read_pin_list(lanes)
        else:
            self._read_grid(lanes)

        if not self.names:
            lane = self.blocks[0].label_lanes[0]
            raise next(iter(view.lanes[lane].values())).error(
                f"{view.where([lane])} seems to hold the labels, but has none for any output; see "
                "that each row has one cell under each heading, and that there is one header")
        numbers = self._number_backplanes()
        self.account.append("backplanes: " + ", ".join(
            f"{name} on " * (name != f"BP{number}") + f"BP{number}"
            for name, number in sorted(numbers.items(), key=lambda pair: pair[1])))
        if view.guessed:
            self.findings.warnings.append(view.guessed[0].says_that(
                f"read as the heading of a backplane, like {len(view.guessed) - 1} more, since "
                "nothing else names them; write COM1 and so on to settle it"))
        repeated = pintable.check_outputs([(cell, *found) for cell in self.outputs
                                           if (found := output(cell.text))], self.findings)
        cells: dict[Element, Cell] = {}
        for pin, name, label in self.labels:
            element = Element((output(pin.text) or ("", 0))[1], numbers[name])
            if element in cells and pin not in repeated and choosers:
                self.findings.errors.append(label.says_that(
                    f"{element} is also at {cells[element].place}; write segments that share an "
                    "element in one cell, as in 1B/1C"))
            cells.setdefault(element, respell(label))
        cells = shorten_prefixes(cells)
        self.findings.warnings += [*self._pins_without_output(),
                                   *shape.doubts(view.rows, view.wide, self.blocks)]
        return Found(PinTable(len(numbers), with_handles(dict(sorted(cells.items())))),
                     self.account)

    def _pair(self, groups: list[list[int]]) -> None:
        """Give each lane of outputs its group of lanes, which may be on either side of it."""
        view = self.view
        spans = [(min(lane, *group), max(lane, *group))
                 for lane, group in zip(view.outputs, groups)]
        if len(groups) > len(view.outputs):
            raise GlassError(
                f"there are {len(groups)} blocks of labels ("
                + "; ".join(map(view.where, groups[:8])) + "), but outputs only in "
                f"{view.where(view.outputs)}; give each block its own, with the heading Output, "
                "and name each backplane once in a block")
        if (len(groups) < len(view.outputs)
                or any(one[1] > other[0] for one, other in zip(spans, spans[1:]))):
            raise GlassError(f"the outputs could be in any of {view.where(view.outputs)}; put the "
                             "heading Output on the right ones only")
        for (lane, outputs), group in zip(view.outputs.items(), groups):
            self.blocks.append(shape.Block(lane, group, list(outputs.values())))
            self.account.append(f"{view.where([lane])}: outputs, whose labels are in "
                                + view.where(group))

    def _cells(self, block: shape.Block, lane: int) -> Iterator[tuple[Cell, Cell]]:
        """Return each output of a block with its cell in a lane."""
        for pin, cell in self.view.outputs[block.output_lane].items():
            if label := self.view.cell(lane, pin):
                yield cell, label

    def _read_grid(self, lanes: list[int]) -> None:
        view = self.view
        # Own pins may have slipped sideways, so a header counts for more.
        for header in reversed(view.headers(lanes)):
            self.lane_names.update(header)
        groups: list[dict[str, int]] = [{}]
        for lane in filter(view.names, lanes):
            names = view.names(lane)
            name = self.lane_names.setdefault(lane, next(iter(names.values())))
            self.names.setdefault(name, next(view.lanes[lane][pin] for pin in names
                                             if names[pin] == name))
            if name in groups[-1]:
                groups.append({})
            groups[-1][name] = lane
        backplanes.check_count(self.names)
        if nameless := [lane for lane in lanes if not view.names(lane)]:
            raise GlassError(
                f"there are segments in {view.where(nameless)}, but no heading that names their "
                "backplane; put one such as COM1 at the head of each, and join up any row that "
                "has wrapped")
        for lane in lanes:
            for pin, name in view.names(lane).items():
                cell = view.lanes[lane][pin]
                slipped = not view.wide and len(view.rows[cell.row - 1]) < lanes[-1]
                if name != self.lane_names[lane] and not slipped:
                    raise cell.error(f"it is in line with {self.lane_names[lane]}; give all blocks "
                                     "one order of backplanes")
        if len(groups) > len(view.outputs):
            # A block of nothing but the glass's backplane pins needs no outputs.
            groups = [group for group in groups if any(
                _is_label(cell) for lane in group.values() for cell in view.lanes[lane].values())]
        self._pair([list(group.values()) for group in groups])
        for block, group in zip(self.blocks, groups):
            if missing := self.names.keys() - group.keys():
                raise GlassError(f"the block in {view.where(block.label_lanes)} lacks "
                                 f"{min(missing)}; give every block all the backplanes")
            self.labels += [(pin, name, label) for name, lane in group.items()
                            for pin, label in self._cells(block, lane)]

    def _read_pin_list(self, lanes: list[int]) -> None:
        self._pair([[lane] for lane in self._without_bare_blocks(lanes)])
        cells = [pair for block in self.blocks for pair in self._cells(block, *block.label_lanes)]
        for lane in lanes:
            for place, name in self.view.names(lane).items():
                self.names.setdefault(name, self.view.lanes[lane][place])
        self.names = {name: cell for name, cell in self.names.items() if name[-1].isdigit()}
        names = self._order_in_heading(lanes) or sorted(self.names, key=backplanes.number_in)
        backplanes.check_count(self.names)

        separator = max("/,;| ", key=lambda char: sum(char in cell.text for _, cell in cells))
        lists = [(pin, cell, [text.strip() for text in cell.text.split(separator)])
                 for pin, cell in cells if _is_label(cell)]
        usual = max(Counter(len(texts) for _, _, texts in lists).most_common(),
                    key=lambda pair: pair[::-1], default=(1, 0))[0]
        # A half digit, 1B/1C, is no reason to take static glass for a list.
        if len(names) == 1 or not names and (usual == 1 or len(lists) == 1):
            self.names = {"BP0": self.outputs[0]}
            self.labels = [(pin, "BP0", cell) for pin, cell in cells]
            self.account.append("one label to a pin, so the glass is static")
            return
        if not names:
            first = next(cell for _, cell, texts in lists if len(texts) == usual)
            names = [f"BP{number}" for number in range(usual)]
            self.names = dict.fromkeys(names, first)
            backplanes.check_count(self.names)
            self.findings.warnings.append(first.says_that(
                f"read as one label for each of BP0 to {names[-1]}, since on one backplane no "
                "digit could draw most numerals; nothing says that this is their order, so add a "
                f"heading such as {'/'.join(names)}, or BP0 if the glass is static"))
        self.account.append(f"each cell lists its labels in the order {', '.join(names)}")
        self.findings.errors += [
            cell.says_that(f"a backplane cannot be on the segment output {pin.text}; see that each "
                           "output is in line with its labels")
            for pin, cell in cells if name_of(cell) or order(cell.text)]
        for pin, cell, texts in lists:
            if len(texts) != len(names):
                kind = self.findings.errors if len(texts) > len(names) else self.findings.warnings
                kind.append(cell.says_that(
                    f"it lists {len(texts)} labels for {len(names)} backplanes; write one for "
                    "each, with - for what is unused"))
            self.labels += [(pin, name, cell._replace(text=text))
                            for name, text in zip(names, texts) if text]

    def _without_bare_blocks(self, lanes: list[int]) -> list[int]:
        """A block of nothing but the glass's backplane pins needs no outputs."""
        if len(lanes) <= len(self.view.outputs):
            return lanes
        return [lane for lane in lanes if any(map(_is_label, self.view.lanes[lane].values()))]

    def _order_in_heading(self, lanes: list[int]) -> list[str]:
        """The heading may have slipped out of its lane."""
        found = {lane: [cell for cell in cells.values() if order(cell.text)]
                 for lane, cells in self.view.lanes.items()}
        cells = [cell for lane in lanes for cell in found[lane]] or [
            cell for cells in found.values() for cell in cells if is_heading(cell.text)]
        for cell in cells:
            names = order(cell.text)
            if names != order(cells[0].text):
                raise cell.error(f"the heading at {cells[0].place} has another order; give all "
                                 "blocks one order of backplanes")
            if not self.names.keys() <= set(names) or len(set(names)) < len(names):
                raise cell.error("the backplanes' own pins have other names; name them alike")
            self.names = {name: self.names.get(name, cell._replace(respelt=name)) for name in names}
        return list(self.names) if cells else []

    def _chooses_backplanes(self, lane: int) -> bool:
        """Tell whether a lane gives a backplane for most outputs, by name or by number."""
        view = self.view
        if (lane in view.outputs or not view.names(lane) or view.lists_backplanes(lane)
                or view.is_under_backplane(lane)):
            return False
        pins = view.outputs[min(view.outputs, key=lambda other: abs(other - lane))]
        chosen = sum(bool(name_of(cell) or re.fullmatch("[0-9]", cell.text))
                     for pin, cell in view.lanes[lane].items() if pin in pins)
        return 2 * chosen > max(len(pins), 2) and not view.has_segments(lane)

    def _read_label_list(self, choosers: list[int], lanes: list[int]) -> None:
        if len(lanes) != len(choosers):
            names = self.view.names(choosers[0]).values()
            if len(set(names)) == len(names):
                # This is a grid the other way round, with icons that are called S1 and so on.
                raise GlassError(_NO_OUTPUTS)
            raise GlassError(f"{self.view.where(choosers)} gives a backplane for each output, but "
                             "there is not one label such as 1A to go with each")
        self._pair([[lane] for lane in lanes])
        for block, chooser in zip(self.blocks, choosers):
            self.account.append(f"{self.view.where([chooser])}: the backplane of each label")
            chosen = dict(self._cells(block, chooser))
            for pin, label in self._cells(block, *block.label_lanes):
                cell = chosen.get(pin)
                if cell and re.fullmatch("[0-9]", cell.text):
                    cell = cell._replace(respelt="COM" + cell.text)
                if cell and (name := name_of(cell)):
                    self.names.setdefault(name, cell)
                    self.labels.append((pin, name, label))
                elif _is_label(label):
                    self.findings.errors.append(label.says_that("it has no backplane"))
            block.label_lanes.append(chooser)
        backplanes.check_count(self.names)
        # Here an output stands once for each of its labels.
        self.outputs = list({output(cell.text): cell for cell in self.outputs}.values())

    def _number_backplanes(self) -> dict[str, int]:
        wired = []
        for block in self.blocks:
            for pin, cell in self.view.lanes[block.output_lane].items():
                to = name_of(cell)
                if not to or not to[-1].isdigit():
                    continue
                # The glass's name for this pin is among the labels, or else beside them.
                for lanes in block.label_lanes, self._near(block):
                    found = [name if name in self.names else self.lane_names.get(lane, "")
                             for lane in lanes if lane != block.output_lane
                             and (name := name_of(self.view.cell(lane, pin)))]
                    if found:
                        wired += [(found[0], to, cell)] * (len(found) == 1)
                        break
        own_pins = any(len(self.view.names(lane)) > 1 for block in self.blocks
                       for lane in block.label_lanes)
        # COM1 beside COM1 may well be the glass's name for the pin once more.
        if len(self.names) > 1 and any(name != to or to[0] == "B" for name, to, _ in wired):
            return backplanes.as_wired(
                list(self.names), [(name, backplanes.number_in(to)) for name, to, _ in wired],
                wired[-1][2])
        numbers = backplanes.in_order(self.names)
        if backplanes.may_skip_bp0(numbers) and not own_pins:
            self.findings.warnings.append(self.names["BP1"].says_that(
                "read as the glass's name for its first backplane, which is on the controller's "
                "BP0; if it is the controller's BP1, add BP0 with nothing on it"))
        return numbers

    def _pins_without_output(self) -> Iterator[str]:
        """Return the doubts. A mistyped output is an error."""
        lost = []
        for block in self.blocks:
            lanes = [self.view.lanes[lane] for lane in block.label_lanes]
            outputs = self.view.outputs[block.output_lane]
            # What comes before the first heading or output is a title.
            start = min([*outputs, *(pin for lane in block.label_lanes
                                     for pin in self.view.names(lane))], default=0)
            for pin in sorted({pin for lane in lanes for pin in lane} - outputs.keys()):
                cells = [lane[pin] for lane in lanes
                         if pin in lane and _is_label(lane[pin]) and lane[pin].text != "|"]
                segments = [cell for cell in cells if labels.holds_segments(cell.text)]
                wire = self.view.cell(block.output_lane, pin)
                if not cells or wire and not _is_label(wire):
                    continue
                mistyped = wire and re.fullmatch(r"(?i)(s|seg)\W?\w{1,2}\W?", wire.text) and (
                    wire.text.lower() != "seg")
                if wire and (segments or mistyped):
                    self.findings.errors.append(wire.says_that(
                        "not an output of the controller, such as S0"))
                elif (segments or not wire and self._has_number(block, pin)
                      or pin > start and not self._is_heading_or_note(block, pin)):
                    lost.append((segments or cells)[0])
        if lost:
            more = f", like {', '.join(quote(cell.text) for cell in lost[1:9])}" * (len(lost) > 1)
            yield lost[0].says_that(f"its pin has no output{more}, so it is left out; write the "
                                    "output that it is wired to, such as S0, or NC")

    def _is_heading_or_note(self, block: shape.Block, pin: int) -> bool:
        """Tell whether text that has no output is meant as something other than labels."""
        return any(name_of(cell) or order(cell.text) or _NOTE.match(cell.text)
                   for lane in self._near(block) if (cell := self.view.cell(lane, pin)))

    def _has_number(self, block: shape.Block, pin: int) -> bool:
        """Tell whether this is one of the glass's pins, and no title."""
        return any((cell := self.view.cell(lane, pin)) and cell.text.isdecimal()
                   and any((other := self.view.cell(lane, pin + step)) and other.text.isdecimal()
                           for step in (-1, 1)) for lane in self._near(block))

    def _near(self, block: shape.Block) -> list[int]:
        """Return a block's lanes, with two more on each side unless they are another's."""
        lanes = [block.output_lane, *block.label_lanes]
        others = {lane for other in self.blocks if other is not block
                  for lane in (other.output_lane, *other.label_lanes)}
        return [lane for lane in range(min(lanes) - 2, max(lanes) + 3) if lane not in others]
