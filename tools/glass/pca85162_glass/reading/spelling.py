# SPDX-License-Identifier: GPL-2.0
"""Decide what each label stands for, in the light of the whole table.

One cell cannot tell. B1 is a segment beside A1 and C1, but an icon beside 1B. A alone is the unit
of current, but beside B to G it is a segment of a glass with one digit.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Optional

from ..errors import Findings, GlassError, quote
from ..glass import INNER, MARKS, Element
from .backplanes import backplane_name
from .cells import Cell, PinTable
from .labels import Label, Lettering, Part, is_not_available, split_number

# A1E, A0-h, DIG1_A: a prefix, the digit's number, and the segment or mark.
_PREFIXED = re.compile(r"([a-z]{1,5})[-_ ]?([0-9]{1,2})[-_. ]?([a-z][a-z0-9/]*)", re.IGNORECASE)


@dataclass
class Entry:
    """A cell in use, and what it is taken for."""

    element: Element
    cell: Cell
    text: str  # what the cell says, with a digit's number in the plain form: 1E for A1E
    label: Label = None
    prefix: str = ""  # A, for A1E

    @property
    def number_first(self) -> bool:
        return self.text[0].isdigit()

    @property
    def letters(self) -> str:
        """Return "b" for 1B and B1."""
        return (split_number(self.text) or (0, ""))[1]

    def make_icon(self) -> None:
        self.text = self.label = self.cell.says
        self.prefix = ""


def read(table: PinTable, lettering: Lettering, findings: Findings) -> list[Entry]:
    """Return the cells that are in use and can be read."""
    texts = {cell.says.lower() for cell in table.cells.values()}
    respelt = _respell_middle_bars(texts)
    entries = [Entry(element, cell, respelt.get(cell.says.lower(), cell.says))
               for element, cell in table.cells.items()]
    _drop_prefixes(entries, lettering, findings)
    _number_lone_digit(entries, lettering, findings)
    entries = _drop_not_available(entries, findings)
    for entry in entries:
        _read_entry(entry, lettering, findings)
    entries = [entry for entry in entries if entry.label]
    _Sorter(entries, findings).run()
    return entries


def _read_entry(entry: Entry, lettering: Lettering, findings: Findings) -> None:
    cell = entry.cell
    if backplane_name(cell.says):
        findings.errors.append(cell.says_that(
            f"a backplane cannot be on the segment output S{entry.element.output}; name the "
            f"controller's pin, such as BP0, or delete this entry; {cell.icon_hint()}"))
        return
    try:
        entry.label = lettering.read(entry.text)
    except GlassError as error:
        hint = cell.icon_hint()
        if mark := lettering.lone_mark(entry.text):
            hint = f"if that is digit 2, give {cell.option(mark + '2')}; {hint}"
        findings.errors.append(cell.says_that(f"{error}; {hint}"))
    if isinstance(entry.label, str) and entry.text != cell.says:
        entry.label = cell.says  # It keeps its spelling, for the warning that it may be a segment.


def _respell_middle_bars(texts: set[str]) -> dict[str, str]:
    """G13 and G23 are the halves of digit 3's middle bar if H3 shows that digit to have them."""
    numbers = [text[1:] for text in texts if re.fullmatch("h[0-9]+", text)]
    return {f"g{half}{number}": f"g{half}_{number}" for number in numbers for half in "12"
            if {f"g1{number}", f"g2{number}"} <= texts}


def _segments(texts: list[str], lettering: Lettering) -> dict[int, set[str]]:
    """Return the segments that these labels would give each digit."""
    digits: dict[int, set[str]] = defaultdict(set)
    for part in filter(None, map(lettering.part, texts)):
        digits[part.digit] |= set(part.names) - set(MARKS)
    return digits


def _has_digit(digits: dict[int, set[str]], least: int) -> bool:
    return any(len(names) >= least or least <= 4 and names >= {"b", "c"}
               for names in digits.values())


def _is_whole(names: set[str]) -> bool:
    return {name[0] for name in names} >= set("abcdefg")


def _doubt_partial_digit(entries: list[Entry], as_icons: bool, findings: Findings) -> None:
    """CH1A to CH1E may be icons, or what there is of a digit."""
    cell, *others = cells = [entry.cell for entry in entries]
    if any(cell.renamed for cell in cells):
        return
    lack = "no digit of that spelling has all seven segments"
    findings.warnings.append(cell.says_that(
        (f"read as an icon, like {len(others)} more, since {lack}" if as_icons
         else f"read as part of a digit, like {len(others)} more, though {lack}")
        + f"; give {cell.option('icon:' + cell.text)} and likewise if they are icons, or the likes "
        f"of {cell.option('1A' if as_icons else cell.text)} if they are segments", others))


def _printed_digits(entries: list[Entry], lettering: Lettering) -> bool:
    return _has_digit(_segments([entry.text for entry in entries if not entry.cell.renamed],
                                lettering), 4)


def _drop_prefixes(entries: list[Entry], lettering: Lettering, findings: Findings) -> None:
    """Read A1E as 1E if the labels with that prefix make up a digit. H2O stays an icon."""
    families: dict[str, list[tuple[Entry, int, str]]] = defaultdict(list)
    for entry in entries:
        if (match := _PREFIXED.fullmatch(entry.text)) and not lettering.part(entry.text):
            # The D1c of D1b/D1c is not the segments d1 and c.
            name = re.sub(f"(?i)/{match[1]}{match[2]}(?=[a-z])", "/", match[3])
            if not re.search("[03-9]", name):
                families[match[1].upper()].append((entry, int(match[2]), name))
    beside_digits = _printed_digits(entries, lettering)
    taken = {number for number, names in _segments(
        [entry.text for entry in entries if not entry.cell.renamed], lettering).items()
        if _has_digit({number: names}, 4)}
    spelt = {prefix: _segments([f"{number}{name}" for _, number, name in family], lettering)
             for prefix, family in families.items()}
    whole = {prefix for prefix, digits in spelt.items() if any(map(_is_whole, digits.values()))}
    for prefix, family in sorted(families.items()):
        digits = spelt[prefix]
        if not _has_digit(digits, 5 if beside_digits else 4):
            continue
        if prefix not in whole:
            # A half digit with a prefix of its own goes with digits that have one too.
            as_icons = beside_digits or bool(whole) and max(map(len, digits.values())) > 3
            _doubt_partial_digit([entry for entry, _, _ in family], as_icons, findings)
            if as_icons:
                continue
        shift = max(taken) + 1 - min(digits) if taken & digits.keys() else 0
        if shift:
            findings.notes.append(
                f"the digits {prefix}{min(digits)} to {prefix}{max(digits)} are "
                f"{min(digits) + shift} to {max(digits) + shift} for --line and --as")
        for entry, number, name in family:
            entry.text, entry.prefix = f"{number + shift}{name}", f"{prefix}{number}"
        taken |= {number + shift for number in digits}


def _number_lone_digit(entries: list[Entry], lettering: Lettering, findings: Findings) -> None:
    """On a glass with one digit, A is 1A and DP is 1DP."""
    bare = {entry.text.lower(): part for entry in entries
            if re.fullmatch("[a-z]+|g[12]", entry.text, re.IGNORECASE)
            and (len(entry.text) == 1 or entry.text[1].isdigit() or lettering.lone_mark(entry.text))
            and (part := lettering.part("1" + entry.text))}
    outer = set(bare) & set("abcdefg")
    if _printed_digits(entries, lettering) or not _has_digit({1: outer}, 4):
        return
    inner = {text for text, part in bare.items() if part.names[0] in INNER} - outer
    if len(inner) < 3:
        # K and M are then units. H or P is the point, unless the table has a DP.
        unwanted = inner - {"h"} | ({"h", "p"} if bare.keys() & {"dp", "dot"} else set())
    else:
        unwanted = set()
        halves = {"a1", "a2", "d1", "d2"}
        bare.update({half: Part(1, (half,)) for half in halves})
    members = [entry for entry in entries if entry.text.lower() in bare.keys() - unwanted]
    if not _is_whole({text for text in bare if len(text) == 1 or text[1].isdigit()}):
        _doubt_partial_digit(members, False, findings)
    for entry in members:
        entry.text = "1" + entry.text


def _drop_not_available(entries: list[Entry], findings: Findings) -> list[Entry]:
    """na is an unused cell, but nA is a unit. So may a lone NA be, or a lone na beside ma."""
    found = [entry for entry in entries if is_not_available(entry.text)]
    if len(found) == 1 and not (cell := found[0].cell).renamed:
        is_unit = cell.text in ("NA", "Na") or any(entry.text.lower() in ("ma", "ua", "μa")
                                                   for entry in entries)
        findings.warnings.append(cell.says_that(
            f"read as {'an icon' if is_unit else 'unused'}; give {cell.option('NC')} if it is "
            f"unused, or {cell.option('icon:' + cell.text)} if it is an icon"))
        if is_unit:
            return entries
    unused = {entry.element for entry in found}
    return [entry for entry in entries if entry.element not in unused]


class _Sorter:
    """Finds the labels that look like a segment or a point, where no digit can be meant."""

    def __init__(self, entries: list[Entry], findings: Findings) -> None:
        self.entries = entries
        self.findings = findings
        # A table spells its segments one way, 1A or A1: the way in which it has more letters.
        letters: dict[bool, set[str]] = {True: set(), False: set()}
        for entry, part in self._parts():
            if not entry.cell.renamed:
                letters[entry.number_first] |= set(part.names) & set("abcdefg")
        self.number_first = len(letters[True]) >= len(letters[False])

    def run(self) -> None:
        self._other_spelling()
        for number, parts in self._digits().items():
            self._few_inner_segments(number, parts)
        self._lone_segments()
        self._points_without_a_place()
        self._strays()

    def _parts(self) -> list[tuple[Entry, Part]]:
        return [(entry, entry.label) for entry in self.entries if isinstance(entry.label, Part)]

    def _digits(self) -> dict[int, list[tuple[Entry, Part]]]:
        digits = defaultdict(list)
        for entry, part in self._parts():
            digits[part.digit].append((entry, part))
        return digits

    def _is_odd(self, entry: Entry, part: Part) -> bool:
        """Tell whether this is a segment that is not spelt like the table's others."""
        return (entry.number_first != self.number_first and not entry.cell.renamed
                and part.names[0] not in MARKS)

    def _make_icons(self, entries: list[Entry], cause: str, doubt: Optional[str] = None) -> None:
        """`doubt` is what they would be otherwise, if the user should look."""
        for entry in entries:
            entry.make_icon()
            if doubt:
                self.findings.warnings.append(entry.cell.says_that(
                    f"read as an icon, since {cause}; give {entry.cell.option(doubt)} or the like "
                    f"if it belongs to a digit, or {entry.cell.option('icon:' + entry.text)}"))
        if entries and not doubt:
            self.findings.notes.append(", ".join(quote(entry.text) for entry in entries)
                                       + f": read as icons, since {cause}")

    def _other_spelling(self) -> None:
        """Beside 1A and 2B, one of B1 to B6 that cannot be a segment makes icons of them all."""
        usual: dict[int, set[str]] = defaultdict(set)
        families = defaultdict(list)
        for entry, part in self._parts():
            if self._is_odd(entry, part):
                families[entry.letters or entry.text].append((entry, part))
            else:
                usual[part.digit] |= set(part.names)

        def is_impossible(part: Part) -> bool:
            has = usual.get(part.digit, set())
            starburst = len(has & set(INNER)) > 1
            return bool(has & set(part.names) or has and part.names[0] in INNER and not starburst
                        or part.names == ("g",) and "g1" in has)

        for family in families.values():
            if any(is_impossible(part) for _, part in family):
                self._make_icons([entry for entry, _ in family], "the digits have no such segments "
                                 "left")
                continue
            for entry, part in family:
                if usual.get(part.digit, set()) - set(MARKS):
                    self.findings.warnings.append(entry.cell.says_that(
                        f"read as a segment of digit {part.digit}, though its others are spelt "
                        f"differently; give {entry.cell.option(f'{part.digit}{entry.letters}')} "
                        f"if that is right; {entry.cell.icon_hint()}"))

    def _few_inner_segments(self, number: int, parts: list[tuple[Entry, Part]]) -> None:
        """One or two of G to M do not make a 14-segment digit."""
        names = {name for _, part in parts for name in part.names}
        inner = names & set(INNER)
        if len(inner) >= 3 or inner >= {"g1", "g2"}:
            return
        is_digit = len(names - inner - set(MARKS)) > 1
        for entry, part in parts:
            cell = entry.cell
            if not inner & set(part.names):
                continue
            if entry.letters == "g":  # --inner gave this letter to a half of the middle bar
                entry.label = Part(number, ("g",))
            elif cell.renamed or len(part.names) > 1:
                self.findings.errors.append(cell.says_that(
                    f"digit {number} has too few inner segments for a 14-segment digit; "
                    + cell.icon_hint()))
                entry.label = None
            elif is_digit and entry.letters == "h" and "dot" not in names:
                entry.label = Part(number, ("dot",))
                self.findings.warnings.append(cell.says_that(
                    f"read as the point after digit {number}; give {cell.option(f'DP{number}')} "
                    f"if that is right, or {cell.option(f'COL{number}')} for a colon; "
                    + cell.icon_hint()))
            else:
                # A table that has A1 to G1 may well have L1 too, but 1L is unlike an icon.
                suspect = is_digit and (entry.number_first or entry.letters == "h")
                self._make_icons([entry], f"digit {number} has no other inner segments"
                                 if is_digit else f"there is no digit {number}",
                                 f"DP{number}" if suspect else None)

    def _lone_segments(self) -> None:
        """A digit has more than one segment, unless it is only a minus."""
        for number, parts in self._digits().items():
            segments = [(entry, part) for entry, part in parts if part.names[0] not in MARKS]
            if len({name for _, part in segments for name in part.names}) != 1:
                continue
            for entry, part in segments:
                if part.names != ("g",) and not entry.cell.renamed:
                    self._make_icons([entry], f"digit {number} would have no other segment",
                                     None if self._is_odd(entry, part) else f"1{entry.letters}")

    def _points_without_a_place(self) -> None:
        """P1 is also a usual name for an icon."""
        digits = self._digits()
        for number, parts in digits.items():
            dots = [entry for entry, part in parts if part.names == ("dot",)]
            points = [entry for entry in dots if entry.letters == "p" and not entry.cell.renamed]
            names = {name for _, part in parts for name in part.names}
            if names <= set(MARKS):
                self._make_icons(points, f"there is no digit {number}", "DP1")
            elif len(points) < len(dots) and not names & set(INNER):
                self._make_icons(points, f"digit {number} has another point", f"COL{number}")

    def _strays(self) -> None:
        """Find the icons that are spelt like a segment of a digit that is short of one."""
        digits = {number: {name for _, part in parts for name in part.names}
                  for number, parts in self._digits().items()}
        for entry in self.entries:
            number, letters = split_number(entry.text) or (0, "")
            names, cell = digits.get(number, set()), entry.cell
            if (not isinstance(entry.label, str) or not re.fullmatch("[a-z][12]?", letters)
                    or entry.number_first != self.number_first):
                continue
            missing = [name for name in "abcdefg" if not names & {name, name + "1"}]
            if names & set(INNER) and not names >= set(INNER):
                self.findings.errors.append(cell.says_that(
                    f"no segment is called {letters.upper()}; give the table's letters for the "
                    f"inner segments with --inner, or, {cell.icon_hint()}", cause="--inner"))
            elif 0 < len(missing) < 3 and not cell.renamed:
                self.findings.warnings.append(cell.says_that(
                    f"read as an icon, but digit {number} lacks segment {missing[0]}; give "
                    f"{cell.option(f'{number}{missing[0].upper()}')} if it is that; "
                    + cell.icon_hint()))
