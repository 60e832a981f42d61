# SPDX-License-Identifier: GPL-2.0
"""Names for icons that need no quoting in a device tree, a path or a shell."""

import re
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable

from ..errors import GlassError

# A LED's name has 63 bytes, of which the device's name takes up to 15.
MAX_ICON_NAME = 48

_SYMBOLS = {"°": "deg", "%": "percent", "+": "plus", "μ": "u", "ω": "ohm", "ß": "ss", ":": "-"}
# Punctuation is spelt out only where a name would otherwise be empty, or the same as another.
_PUNCTUATION = {
    "[]": "brackets", "()": "parentheses", "{}": "braces", "->": "right", "<-": "left",
    "!": "exclamation", '"': "quote", "#": "hash", "$": "dollar", "&": "and", "'": "apostrophe",
    "(": "open", ")": "close", "*": "star", ",": "comma", "-": "minus", ".": "point",
    "/": "slash", ":": "colon", ";": "semicolon", "<": "less", "=": "equals", ">": "greater",
    "?": "question", "@": "at", "[": "left-bracket", "\\": "backslash", "]": "right-bracket",
    "^": "caret", "`": "grave", "{": "left-brace", "|": "bar", "}": "right-brace", "~": "tilde",
}
_LATIN = str.maketrans(dict(zip(
    "абвгґдеёєжзиіїйклмнопрстуўфхцчшщъыьэюя" "αβγδεζηθικλνξοπρσςτυφχψ",
    ("a,b,v,g,g,d,e,e,ye,zh,z,i,i,yi,y,k,l,m,n,o,p,r,s,t,u,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya,"
     "a,v,g,d,e,z,i,th,i,k,l,n,x,o,p,r,s,s,t,y,f,ch,ps").split(","))))


def icon_name(text: str) -> str:
    """Return the name of an icon that has no rival for it."""
    text = unicodedata.normalize("NFKC", text).lower()
    name = _plain(text) or _plain(_spell_out(text))
    if not name:
        raise GlassError("an icon needs a name")
    if len(name) > MAX_ICON_NAME >= len(text):
        # A code point takes five characters, so a few words in another script do not fit.
        name = _plain(text.translate(_LATIN)) or name
        if len(name) > MAX_ICON_NAME:
            name = f"{name[:MAX_ICON_NAME - 9].rstrip('-')}-{zlib.crc32(text.encode()):08x}"
    if len(name) > MAX_ICON_NAME:
        raise GlassError(f"an icon's name can have {MAX_ICON_NAME} characters, and this one has "
                         f"{len(text)}")
    return name


def readable(text: str) -> str:
    """Return the label that import writes for an icon: euro for €, minus P for -P, vt for Вт.

    icon_name() cannot do this, since the names that a stored table gives must stay.
    """
    def word(char: str) -> str:
        if char.isascii() or char.lower() in _SYMBOLS or unicodedata.category(char)[0] != "S":
            return char
        return f" {unicodedata.name(char, char).lower().removesuffix(' sign')} "

    spelt = re.sub("[\u2010-\u2015\u2212]", "-", text)
    spelt = re.sub(r"^[-+]+(?![-+>])|(?<![-+<])[-+]+$",
                   lambda signs: signs[0].replace("-", " minus ").replace("+", " plus "), spelt)
    spelt = " ".join("".join(map(word, spelt)).split())
    if spelt.lower() != (latin := spelt.lower().translate(_LATIN)) and _plain(latin):
        spelt = latin
    return spelt if len(_plain(spelt.lower())) <= MAX_ICON_NAME else text


def distinct_names(texts: Iterable[str]) -> dict[str, str]:
    """Return a name for each text. Texts that would share one, like m and M, get longer ones."""
    rivals: dict[str, list[str]] = defaultdict(list)
    for text in sorted(set(texts)):
        rivals[icon_name(text)].append(text)
    names = {group[0]: name for name, group in rivals.items() if len(group) == 1}
    taken = set(names.values())
    for name, group in rivals.items():
        if len(group) == 1:
            continue
        for index, (text, longer) in enumerate(zip(group, _tell_apart(name, group)), 1):
            while longer in taken or len(longer) > MAX_ICON_NAME:
                longer = f"{name[:MAX_ICON_NAME - 7]}-{index}"
                index += len(group)
            names[text] = longer
            taken.add(longer)
    return names


def _tell_apart(name: str, texts: list[str]) -> list[str]:
    if len({text.lower() for text in texts}) > 1:
        return [_plain(_spell_out(text.lower())) for text in texts]
    differing = next((chars for chars in zip(*texts) if len(set(chars)) > 1), texts)
    return [("small-" if char.islower() else "capital-") + name for char in differing]


def _spell_out(text: str) -> str:
    return re.sub("|".join(map(re.escape, _PUNCTUATION)),
                  lambda match: f"-{_PUNCTUATION[match[0]]}-", text)


def _plain(text: str) -> str:
    name = ""
    for char in text:
        plain = unicodedata.normalize("NFD", char)[0]  # without its accent
        if char in _SYMBOLS:
            name += _SYMBOLS[char]
        elif plain.isascii():
            name += plain if plain.isalnum() or plain == "_" else "-"
        else:
            name += f"u{ord(char):04x}"
    return re.sub("-+", "-", name).strip("-")
