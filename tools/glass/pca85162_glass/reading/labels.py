# SPDX-License-Identifier: GPL-2.0
"""What the text in one cell of a pin table stands for."""

import re
from typing import NamedTuple, Optional, Union

from ..errors import GlassError, quote
from ..glass import INNER, MARKS, SECOND
from .names import icon_name

UNKNOWN = "?"

_UNUSED = re.compile(r"[-_/\\.\u2010-\u2015\u2212]*|n[./]?c\.?|n/a", re.IGNORECASE)
_MARKS = {"dp": "dot", "p": "dot", "dot": "dot", "comma": "comma", "col": "colon",
          "colon": "colon", "apos": "apostrophe", "apostrophe": "apostrophe"}
_OUTER = ("a", "b", "c", "d", "e", "f", "g", "a1", "a2", "d1", "d2")
_NUMBER_FIRST = re.compile(r"(?P<digit>[0-9]{1,4})[-_. ]?(?P<name>[a-z][a-z12]*)")
_NAME_FIRST = re.compile(r"(?P<name>[a-z]+|[a-z][12](?=[-_. ]))[-_. ]?(?P<digit>[0-9]{1,4})")
_SHARING = ("only segments of one digit can share an element, and a mark needs its own, but for a "
            "point that is half of its digit's colon or comma, as in DP2/COL2")


class Part(NamedTuple):
    """The segments or the marks that share one element."""

    digit: int
    names: tuple[str, ...]


# An icon is given by its text, and an unused cell by None.
Label = Union[Part, str, None]


def is_unused(text: str) -> bool:
    return bool(_UNUSED.fullmatch(text))


def is_not_available(text: str) -> bool:
    """Tell whether this is na, which is mostly an unused cell. nA is a unit."""
    return bool(re.fullmatch(r"na|Na|NA|[nN]\.[aA]\.?", text))


def split_number(text: str) -> Optional[tuple[int, str]]:
    """Return (3, "a") for 3A or A3."""
    match = _NUMBER_FIRST.fullmatch(text.lower()) or _NAME_FIRST.fullmatch(text.lower())
    return (int(match["digit"]), match["name"]) if match else None


def is_like_a_segment(text: str) -> bool:
    text = re.sub(r"(?i)^[a-z]{1,5}(?=[0-9]+[-_. ]?[a-g]$)", "", text)  # A1E is 1E
    _, name = split_number(text) or (0, "")
    return bool(re.fullmatch("[a-g]+|dp", name))


def holds_segments(text: str) -> bool:
    """Tell whether this is like a segment, or like a list in which most are. DE113 is a product."""
    if re.fullmatch("(?i)[a-z]{2,}[-_ ]?[0-9]{3,}[a-z]?", text):
        return False
    words = re.split("[/,;+& ]+", text)
    segments = sum(is_like_a_segment(re.sub("(?i)^[a-z]{2,5}[-_](?=[0-9].)", "", word))
                   for word in words)
    return is_like_a_segment(text) or segments * 2 > sum(not is_unused(word) for word in words)


class Lettering:
    """Reads labels, given a table's letters for the inner segments of a 14-segment digit."""

    def __init__(self, inner: str = "") -> None:
        letters = re.findall(r"[a-z][12]?", inner.lower()) if inner else list(INNER)
        if (len(letters) != len(INNER) or len(set(letters)) != len(INNER)
                or set(letters) & (set(_OUTER) - {"g"})
                or not re.fullmatch(r"(?:[a-z][12]?[, ]*)*", inner.lower())):
            raise GlassError(f"--inner {quote(inner)}: give eight different letters from G on, "
                             f"the table's for {','.join(INNER).upper()} in this order")
        self._names = {**_MARKS, **{name: name for name in _OUTER}, **dict(zip(letters, INNER))}

    def read(self, text: str) -> Label:
        if not text.isprintable():
            raise GlassError("it holds a control character")
        if is_unused(text):
            return None
        if text == UNKNOWN:
            raise GlassError("this element is not identified yet; run identify again, or put - "
                             "here to leave it unused")
        if self.lone_mark(text):
            raise GlassError("add the number of the digit to its left")
        if text.lower().startswith("icon:"):
            text = text[len("icon:"):].strip()
        elif part := self._part(text) or self._list(text):
            return part
        icon_name(text)  # to refuse one that cannot be named
        return text

    def part(self, text: str) -> Optional[Part]:
        """Return the segments or the mark that a label names, if it does so without fault."""
        try:
            return self._part(text) or self._list(text)
        except GlassError:
            return None

    def lone_mark(self, text: str) -> str:
        """Return the label of a mark that lacks its digit, such as DP. P alone is an icon."""
        return text.upper() if text.lower() in _MARKS and text.lower() != "p" else ""

    def _part(self, text: str) -> Optional[Part]:
        digit, name = split_number(text) or (0, "")
        if name in self._names:
            return Part(digit, (self._names[name],))
        # 1BC. Only outer segments may run together, or CH1 and ALM1 could not be icons.
        letters = re.findall(r"[adg][12]|[a-g]", name)
        if (letters and "".join(letters) == name and len(set(letters)) == len(letters)
                and all(letter in self._names for letter in letters)):
            return Part(digit, tuple(self._names[letter] for letter in letters))
        return None

    def _list(self, text: str) -> Optional[Part]:
        """Read 1B/1C, 1B/C or DP2/COL2."""
        words = [word for word in re.split(r"[/,;+& ]", text) if word]
        parts = [self._part(word) for word in words]
        first = next(filter(None, parts), None)
        if not first:
            return None
        names: list[str] = []
        for word, part in zip(words, parts):
            part = part or self._part(f"{first.digit}{word}")
            if not part:
                raise GlassError(f"{quote(word)} is not a segment, but the rest is")
            names += [name for name in part.names if name not in names]
            if part.digit != first.digit:
                raise GlassError(_SHARING)
        shared_point = len(names) > 1 and set(names) - set(SECOND) == {"dot"}
        if set(names) & set(MARKS) and not shared_point:
            raise GlassError(_SHARING)
        return Part(first.digit, tuple(names))
